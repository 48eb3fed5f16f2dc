"""One benchmark measurement a process, so that peak memory is its own.

Usage: bench_cases.py FUNCTION JSON-ARGUMENTS. The last line printed is the result, as JSON.
"""

from __future__ import annotations

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import checkout

Row = dict[str, Any]
STYLED = {
    "ftth": ("central", "cabinets", "terminals", "demand", "cables", "trenches", "serving_areas"),
    "greenfield": ("central", "splitters", "demand", "fiber_links", "trenches"),
    "copperfield": ("central", "cabinets", "demand", "fiber_links", "risks", "copper", "trenches"),
}


def _problem(kind: str, case: Row) -> Any:
    from fiberplan.core.ground.distances.matrix import MatrixDistances
    from fiberplan.core.paper.copperfield import problem as copper
    from fiberplan.core.paper.copperfield.copper import copper_on_rings
    from fiberplan.core.paper.greenfield import problem as green
    from fiberplan.core.plant.optics.rules import Optics

    data = json.loads((checkout.SHARED / "instances" / f"{case['instance']}.json").read_text())
    distances = MatrixDistances(data["metres"])
    ids = tuple(map(str, range(len(distances))))
    if kind == "greenfield":
        optics = Optics(
            min_speed_mbps=case["min_speed_mbps"], loss_budget_db=case["loss_budget_db"]
        )
        return green.Problem(ids, distances, optics, alpha=case["alpha"])
    settings = case["cabinets"], case["copper_reach_m"], case["max_distance_m"]
    rings = copper_on_rings(distances, data["copper_rings"])
    return copper.Problem(ids, distances, rings, *settings, frozenset(case["premises"]))


def matrix_case(kind: str, case: Row, method: str, time_s: float) -> Row:
    """`method` is AUTOMATIC, CBC, or PAPER for the paper's formulation on CBC."""
    from importlib import import_module

    from fiberplan.core.base.control import Engine, Limits
    from fiberplan.core.base.solver.locate import choose_engine

    product, paper = (
        import_module(f"fiberplan.core.paper.{kind}.{name}") for name in ("solve", "paper")
    )
    choose_engine(Engine.AUTOMATIC)  # imports highspy: no import is timed, on either side
    problem, started = _problem(kind, case), time.perf_counter()
    if method == "PAPER":
        cost, bound = paper.solve_as_published(problem, time_s)
    else:
        solution = product.solve(problem, Limits(time_s, Engine[method]))
        cost, bound = solution.cost, solution.lower_bound
    return {"cost": cost, "bound": bound, "seconds": time.perf_counter() - started}


def _layers(name: str, every: int = 1, most: int = 10**9) -> Row:
    from qgis.core import QgsFeatureRequest, QgsVectorLayer

    checkout.start_qgis()
    given = checkout.area(checkout.SHARED / "data" / f"{name}.gpkg")
    given["DEMAND"] = QgsVectorLayer(given["DEMAND"], "demand")
    if every > 1:  # a copy: to filter a layer, QGIS 3.22 opens its file for writing
        wanted = f"fid % {every} = 0 AND fid <= {every * most}"
        request = QgsFeatureRequest().setFilterExpression(wanted)
        given["DEMAND"] = given["DEMAND"].materialize(request)
    return given


def area_case(algorithm: str, name: str, settings: Row, every: int = 1) -> Row:
    return _designed(algorithm, _layers(name, every) | settings)


def _designed(algorithm: str, given: Row) -> Row:
    """From the layers to a drawn map, through the Processing algorithm."""
    from qgis.core import QgsProcessingFeedback, QgsProject

    from fiberplan.core.results.layers.boxes import BUILDINGS
    from fiberplan.gis.map.picture import render_map
    from fiberplan.gis.map.project import add_result
    from fiberplan.gis.storage.geopackage import read_result

    started, feedback, stages = time.perf_counter(), QgsProcessingFeedback(), dict[str, float]()
    feedback.setProgressText = lambda stage: stages.setdefault(stage, time.perf_counter() - started)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "result.gpkg"
        outputs = checkout.run(algorithm, feedback, **given, OUTPUT=path)
        written_s = time.perf_counter() - started
        layers = add_result(QgsProject.instance(), path, STYLED[algorithm])
        extent = layers[BUILDINGS].extent()
        extent.scale(1.1)
        render_map(list(layers.values()), extent, layers[BUILDINGS].crs(), 1400)
        seconds = time.perf_counter() - started
        run = read_result(path, {})[0].run.row | {"file_megabytes": path.stat().st_size / 1e6}
    times = {"seconds": seconds, "written_s": written_s, "stages": stages}
    return run | times | {"cost": outputs["COST"], "bound": outputs["LOWER_BOUND"]}


def city(path: str, settings: Row) -> Row:
    """A GeoPackage with the layers `demand`, `roads` and `centrals`."""
    checkout.start_qgis()
    given = checkout.area(Path(path)) | settings
    return _designed("ftth", given | {"CENTRAL": f"{path}|layername=centrals"})


def parts_of_porto(folder: str, settings: Row) -> Row:
    """Writes a compact tenth of Porto with the roads around it, and for each central the
    buildings that are nearest to it along the roads. Returns the files' paths."""
    import numpy as np
    from qgis.core import QgsApplication, QgsProcessingContext, QgsRectangle, QgsVectorLayer

    from fiberplan.core.base.control import Watch
    from fiberplan.gis.inputs.networks.ftth import read_problem

    given: Row = _layers("porto") | settings | {"OUTPUT": "unused.gpkg"}
    centre = next(QgsVectorLayer(given["CENTRAL"]).getFeatures())
    buildings = sorted(
        given["DEMAND"].getFeatures(), key=lambda f: f.geometry().distance(centre.geometry())
    )
    tenth, box = buildings[: len(buildings) // 10], QgsRectangle(centre.geometry().boundingBox())
    for building in tenth:
        box.combineExtentWith(building.geometry().boundingBox())
    box.scale(1.1)
    corners = [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]
    ids = [building["id"] for building in tenth]
    paths: Row = {"tenth": _extract(f"{folder}/tenth.gpkg", ids, centre["name"], corners)}

    algorithm = QgsApplication.processingRegistry().algorithmById("fiberplan:ftth")
    job = algorithm.make_job(given, QgsProcessingContext())
    problem = read_problem(job.read_site(Watch()), job.rules)[1]
    nearest, paths["by_central"] = problem.graph.tree(np.array(problem.roots))[2], []
    for central, root in enumerate(problem.roots):
        ids = [problem.ids[s] for s in problem.buildings if nearest[problem.vertex_of[s]] == root]
        paths["by_central"].append(_extract(f"{folder}/{central}.gpkg", ids, problem.ids[central]))
    return paths


def _extract(path: str, ids: list[Any], central: str, box: list[float] | None = None) -> str:
    from osgeo import gdal

    source = str(checkout.SHARED / "data" / "porto.gpkg")
    gdal.VectorTranslate(path, source, layers=["roads"], spatFilter=box)
    for layer, where in (
        ("demand", f"id IN ({','.join(map(str, ids))})"),
        ("centrals", f"name = '{central}'"),
    ):
        gdal.VectorTranslate(path, source, layers=[layer], where=where, accessMode="update")
    return path


def islands(settings: Row, places: list[list[float]]) -> Row:
    """Malta, with centrals at these longitudes and latitudes."""
    from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

    given, centrals = _layers("malta"), QgsVectorLayer("Point?crs=EPSG:4326", "centrals", "memory")
    for lon, lat in places:
        feature = QgsFeature()
        feature.setGeometry(QgsGeometry.fromWkt(f"Point({lon} {lat})"))
        centrals.dataProvider().addFeature(feature)
    return _designed("ftth", given | settings | {"CENTRAL": centrals})


def outward(name: str, settings: Row, shares: list[float]) -> Row:
    """The cost of designs for the buildings nearest to the central along the roads."""
    from qgis.core import QgsApplication, QgsProcessingContext

    from fiberplan.core.base.control import Limits, Watch
    from fiberplan.core.ftth.solve import solve
    from fiberplan.gis.inputs.networks.ftth import read_problem

    given = _layers(name) | settings | {"OUTPUT": "unused.gpkg"}
    algorithm = QgsApplication.processingRegistry().algorithmById("fiberplan:ftth")
    job = algorithm.make_job(given, QgsProcessingContext())
    problem = read_problem(job.read_site(Watch()), job.rules)[1]
    order = sorted(problem.buildings, key=lambda s: problem.from_central_m[problem.vertex_of[s]])
    parts = (set(order[: round(share * len(order))]) for share in shares)
    return {"costs": [solve(problem.serving(part), Limits(4)).cost for part in parts]}


def _scenarios(path: Path) -> list[Row]:
    from fiberplan.core.results.layers.studies import SCENARIOS
    from fiberplan.gis.storage.geopackage import read_result

    return [own.run.row for own in read_result(path, {SCENARIOS: ""})[0][SCENARIOS]]


def curve(name: str, settings: Row) -> Row:

    given, started = _layers(name), time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "curve.gpkg"
        checkout.run("coveragestudy", **given, **settings, OUTPUT=path)
        seconds = time.perf_counter() - started
        rows = _scenarios(path)
    return {"seconds": seconds, "points": rows}


def in_the_desktop(name: str, settings: Row) -> Row:
    """Designs an area, and opens, draws and edits it in real QGIS. Needs xvfb-run and xdotool."""
    scripts = Path(__file__).parent
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "design.gpkg"
        checkout.run("ftth", **_layers(name) | settings, OUTPUT=path)
        command = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24", "sh", f"{scripts}/open_qgis.sh"]
        command += ["--nologo", "--code", f"{scripts}/bench_desktop.py"]
        variables = os.environ | {"BENCH_DESIGN": str(path), "QT_QPA_PLATFORM": "xcb"}
        subprocess.run(command, env=variables, check=False, capture_output=True)
        if path.with_suffix(".txt").exists():
            sys.exit(path.with_suffix(".txt").read_text())
        return dict(json.loads(path.with_suffix(".json").read_text()))


def from_openstreetmap() -> Row:
    """With the central in Vaduz."""
    from fiberplan.gis.storage.geopackage import read_result

    checkout.start_qgis()
    source, started = checkout.SHARED / "data" / "liechtenstein.osm.pbf", time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        found = checkout.run("openstreetmap", SOURCE=source, OUTPUT=Path(folder) / "area.gpkg")
        import_s, path = time.perf_counter() - started, Path(folder) / "design.gpkg"
        given = {name: found[f"{name}_LAYER"] for name in ("DEMAND", "ROADS", "BARRIERS")}
        given |= {"HOMES_FIELD": "homes", "CENTRAL_POINT": "9.5215,47.1392 [EPSG:4326]"}
        outputs = checkout.run("ftth", **given, OUTPUT=path)
        times = {"import_s": import_s, "seconds": time.perf_counter() - started - import_s}
        return read_result(path)[0].run.row | times | {"bound": outputs["LOWER_BOUND"]}


def rule_based(name: str, settings: Row) -> Row:
    """Under the prices and rules of the same settings, and through the same check."""
    from qgis.core import QgsApplication, QgsProcessingContext
    from rule_based import rule_based_design

    from fiberplan.core.base.control import Watch
    from fiberplan.core.paper.greenfield.verify import Audit, verify
    from fiberplan.core.results.figures import COST_OF_TRENCH

    given, started = _layers(name) | settings | {"OUTPUT": "unused.gpkg"}, time.perf_counter()
    algorithm = QgsApplication.processingRegistry().algorithmById("fiberplan:greenfield")
    _, _, problem = algorithm.make_job(given, QgsProcessingContext()).read(Watch())
    design = rule_based_design(problem, problem.distances)
    verify(problem, design)
    costs = Audit(problem, design).costs()
    figures = {
        "cost": sum(costs.values()),
        "street_trench_m": costs[COST_OF_TRENCH] / settings["TRENCH_COST"],
    }
    return figures | {"bound": 0, "seconds": time.perf_counter() - started}


def study(kind: str, lists: Row, cases: list[Row], together: bool) -> Row:
    """A grid on Kadıköy's roads, as one study or case by case."""

    given, started = _layers("kadikoy45"), time.perf_counter()
    given |= {"RING_FIELD": "ring", "RING_ORDER_FIELD": "ring_pos"} if kind == "copperfield" else {}
    names = {"alpha": "ALPHA", "min_speed_mbps": "MIN_SPEED", "cabinets": "CABINETS"}
    names |= {"copper_reach_m": "COPPER_REACH", "max_distance_m": "MAX_DISTANCE"}
    with tempfile.TemporaryDirectory() as folder:
        path, rows = Path(folder) / "result.gpkg", []
        if together:
            checkout.run(f"{kind}study", **given, **lists, OUTPUT=path)
            rows = _scenarios(path)
        for case in () if together else cases:
            checkout.run(
                kind, **given, **{names[n]: case[n] for n in names if n in case}, OUTPUT=path
            )
    costs = [
        next(r["cost"] for r in rows if all(r[n] == c[n] for n in names if n in c))
        for c in cases
        if rows
    ]
    return {"seconds": time.perf_counter() - started, "costs": costs}


def start_up() -> Row:
    """What loading the plugin adds, with QGIS itself up already."""
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    application.processingRegistry()
    __import__("qgis.gui")
    started = time.perf_counter()
    plugin = sys.modules["fiberplan"].classFactory(None)
    plugin.initProcessing()
    print(json.dumps({"seconds": time.perf_counter() - started, "megabytes": 0}), flush=True)
    os._exit(0)


def field_pack(algorithm: str, name: str, settings: Row) -> Row:
    given = _layers(name)
    with tempfile.TemporaryDirectory() as folder:
        design = checkout.run(algorithm, **given, **settings, OUTPUT=Path(folder) / "design.gpkg")
        started = time.perf_counter()
        checkout.run("fieldpack", DESIGN=design["OUTPUT"], OUTPUT=Path(folder) / "pack")
        return {"seconds": time.perf_counter() - started}


def distance_matrix(method: str) -> Row:
    """1,000 points of Lauf, from the layers to the matrix in memory."""
    import numpy as np
    from qgis.core import QgsCoordinateTransformContext, QgsVectorLayer
    from qgis_routing import qgis_distances

    from fiberplan.core.base.control import Watch
    from fiberplan.core.ground.distances.interface import full_matrix
    from fiberplan.core.settings.values import Values
    from fiberplan.gis.inputs.places.site import Site
    from fiberplan.gis.inputs.sources.source import Source

    given = _layers("lauf", 5, 1000)
    demand, roads = given["DEMAND"], QgsVectorLayer(given["ROADS"])
    started = time.perf_counter()
    if method == "QGIS":
        points = [feature.geometry().asPoint() for feature in demand.getFeatures()]
        qgis_distances(roads, np.array([[point.x(), point.y()] for point in points]))
    else:
        sources = (Source.of(layer, QgsCoordinateTransformContext()) for layer in (demand, roads))
        full_matrix(
            Site(Values(dict(zip(("DEMAND", "ROADS"), sources))), Watch()).survey().distances
        )
    return {"seconds": time.perf_counter() - started}


if __name__ == "__main__":
    row = globals()[sys.argv[1]](*json.loads(sys.argv[2]))
    peaks = (
        resource.getrusage(who).ru_maxrss
        for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    )
    print(json.dumps(row | {"megabytes": sum(peaks) / 1024}), flush=True)
    os._exit(0)  # QGIS's own clean-up is no part of the measurement
