"""Measurements of the paper's problems, and of the yardsticks that they are held against."""

from __future__ import annotations

import json
import tempfile
import time
from pathlib import Path
from typing import Any

import checkout

from ..rows import Row
from .designs import layers_of, scenarios_in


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
    """Solves one case of a distance matrix.

    `method` is AUTOMATIC, CBC, or PAPER for the paper's formulation on CBC.
    """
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


def rule_based(name: str, settings: Row) -> Row:
    """Designs by rules, under the same settings and through the same check."""
    from qgis.core import QgsApplication, QgsProcessingContext

    from fiberplan.core.base.control import Watch
    from fiberplan.core.paper.greenfield.verify import Audit, verify
    from fiberplan.core.results.figures import COST_OF_TRENCH

    from ..rule_based import rule_based_design

    given, started = layers_of(name) | settings | {"OUTPUT": "unused.gpkg"}, time.perf_counter()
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
    """Solves a grid on Kadıköy's roads, as one study or case by case."""
    given, started = layers_of("kadikoy45"), time.perf_counter()
    given |= {"RING_FIELD": "ring", "RING_ORDER_FIELD": "ring_pos"} if kind == "copperfield" else {}
    names = {"alpha": "ALPHA", "min_speed_mbps": "MIN_SPEED", "cabinets": "CABINETS"}
    names |= {"copper_reach_m": "COPPER_REACH", "max_distance_m": "MAX_DISTANCE"}
    with tempfile.TemporaryDirectory() as folder:
        path, rows = Path(folder) / "result.gpkg", []
        if together:
            checkout.run(f"{kind}study", **given, **lists, OUTPUT=path)
            rows = scenarios_in(path)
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


def distance_matrix(method: str) -> Row:
    """Times 1,000 points of Lauf, from the layers to the matrix in memory."""
    import numpy as np
    from qgis.core import QgsCoordinateTransformContext, QgsVectorLayer

    from fiberplan.core.base.control import Watch
    from fiberplan.core.ground.distances.interface import full_matrix
    from fiberplan.core.settings.values import Values
    from fiberplan.gis.inputs.places.site import Site
    from fiberplan.gis.inputs.sources.source import Source

    from ..qgis_routing import qgis_distances

    given = layers_of("lauf", 5, 1000)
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
