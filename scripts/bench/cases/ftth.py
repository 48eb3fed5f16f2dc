"""Measurements of the FTTH network that need more than a town and its settings."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import checkout

from ..rows import Row
from .designs import designed, layers_of, scenarios_in


def city(path: str, settings: Row) -> Row:
    """Designs for a GeoPackage with the layers `demand`, `roads` and `centrals`."""
    checkout.start_qgis()
    given = checkout.area(Path(path)) | settings
    return designed("ftth", given | {"CENTRAL": f"{path}|layername=centrals"})


def parts_of_porto(folder: str, settings: Row) -> Row:
    """Writes a compact tenth of Porto with the roads around it, and for each central the
    buildings that are nearest to it along the roads. Returns the files' paths."""
    import numpy as np
    from qgis.core import QgsApplication, QgsProcessingContext, QgsRectangle, QgsVectorLayer

    from fiberplan.core.base.control import Watch
    from fiberplan.gis.inputs.networks.ftth import read_problem

    given: Row = layers_of("porto") | settings | {"OUTPUT": "unused.gpkg"}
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
    """Designs Malta, with centrals at these longitudes and latitudes."""
    from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

    given, centrals = (
        layers_of("malta"),
        QgsVectorLayer("Point?crs=EPSG:4326", "centrals", "memory"),
    )
    for lon, lat in places:
        feature = QgsFeature()
        feature.setGeometry(QgsGeometry.fromWkt(f"Point({lon} {lat})"))
        centrals.dataProvider().addFeature(feature)
    return designed("ftth", given | settings | {"CENTRAL": centrals})


def outward(name: str, settings: Row, shares: list[float]) -> Row:
    """Prices designs for the buildings nearest to the central along the roads."""
    from qgis.core import QgsApplication, QgsProcessingContext

    from fiberplan.core.base.control import Limits, Watch
    from fiberplan.core.ftth.solve import solve
    from fiberplan.gis.inputs.networks.ftth import read_problem

    given = layers_of(name) | settings | {"OUTPUT": "unused.gpkg"}
    algorithm = QgsApplication.processingRegistry().algorithmById("fiberplan:ftth")
    job = algorithm.make_job(given, QgsProcessingContext())
    problem = read_problem(job.read_site(Watch()), job.rules)[1]
    order = sorted(problem.buildings, key=lambda s: problem.from_central_m[problem.vertex_of[s]])
    parts = (set(order[: round(share * len(order))]) for share in shares)
    return {"costs": [solve(problem.serving(part), Limits(4)).cost for part in parts]}


def curve(name: str, settings: Row) -> Row:
    given, started = layers_of(name), time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "curve.gpkg"
        checkout.run("coveragestudy", **given, **settings, OUTPUT=path)
        seconds = time.perf_counter() - started
        rows = scenarios_in(path)
    return {"seconds": seconds, "points": rows}


def with_untidy_plant(name: str, settings: Row) -> Row:
    """Designs with made-up ducts and poles. Then it blocks the duct that is first to survey."""
    import untidy_plant
    from osgeo import ogr

    with tempfile.TemporaryDirectory() as folder:
        plant, first, second = (
            Path(folder) / f"{own}.gpkg" for own in ("plant", "first", "second")
        )
        streets = untidy_plant.streets_of(checkout.SHARED / "data" / f"{name}.gpkg")
        given = layers_of(name) | settings | untidy_plant.write_plant(streets, plant)
        row = designed("ftth", given, first)
        ogr.Open(str(first), update=True).ExecuteSQL(
            "UPDATE owner_ducts SET blocked = 1 WHERE name = "
            "(SELECT name FROM assets WHERE kind = 'duct' ORDER BY rank LIMIT 1)"
        )
        started = time.perf_counter()
        checkout.run("reroute", DESIGN=first, OUTPUT=second)
        return row | {"blocked_s": time.perf_counter() - started}


def in_the_desktop(name: str, settings: Row) -> Row:
    """Designs an area, and opens, draws and edits it in real QGIS. Needs xvfb-run and xdotool."""
    scripts = checkout.ROOT / "scripts"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "design.gpkg"
        checkout.run("ftth", **layers_of(name) | settings, OUTPUT=path)
        command = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24", "sh", f"{scripts}/open_qgis.sh"]
        command += ["--nologo", "--code", f"{scripts}/bench/desktop.py"]
        variables = os.environ | {"BENCH_DESIGN": str(path), "QT_QPA_PLATFORM": "xcb"}
        subprocess.run(command, env=variables, check=False, capture_output=True)
        if path.with_suffix(".txt").exists():
            sys.exit(path.with_suffix(".txt").read_text())
        return dict(json.loads(path.with_suffix(".json").read_text()))


def from_openstreetmap(real_streets: Row | None = None) -> Row:
    """Imports Liechtenstein, and designs it with the central in Vaduz."""
    from fiberplan.core.ground.works import Trespass
    from fiberplan.core.results.layers.lines import TRENCHES
    from fiberplan.gis.storage.geopackage import read_result

    checkout.start_qgis()
    source, started = checkout.SHARED / "data" / "liechtenstein.osm.pbf", time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        found = checkout.run("openstreetmap", SOURCE=source, OUTPUT=Path(folder) / "area.gpkg")
        import_s, path = time.perf_counter() - started, Path(folder) / "design.gpkg"
        given = {name: found[f"{name}_LAYER"] for name in ("DEMAND", "ROADS", "BARRIERS")}
        given |= {"HOMES_FIELD": "homes", "CENTRAL_POINT": "9.5215,47.1392 [EPSG:4326]"}
        if real_streets:
            given |= real_streets | {"BUILDINGS": found["BUILDINGS_LAYER"]}
        outputs = checkout.run("ftth", **given, OUTPUT=path)
        times = {"import_s": import_s, "seconds": time.perf_counter() - started - import_s}
        result = read_result(path)[0]
    drops = [own.passes_through for own in result[TRENCHES] if own.building]
    counts = {"drops": len(drops), "through": drops.count(Trespass.BUILDING)}
    return result.run.row | times | counts | {"bound": outputs["LOWER_BOUND"]}
