"""The styles of a central study, and of a comparison of two designs."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsVectorLayer

from ...core.base.text import tr
from ...core.results.figures import CENTRAL_TRIED, COST
from ...core.results.layers.studies import SCENARIOS, BoxChange, Change, RouteChange
from ...core.results.reports.summary import amount
from ...core.results.result import Result
from .symbols import (
    BLUE,
    ORANGE,
    VERMILION,
    WHITE,
    draw,
    equals,
    label,
    line,
    marker,
)


def centrals_tried(layer: QgsVectorLayer, result: Result) -> None:
    """Draws a place for the central the larger and darker, the cheaper it is."""
    costs = [row.run[COST] for row in result[SCENARIOS] if COST in row.run] or [0]
    edges, cost = np.linspace(min(costs), max(costs), 5).tolist(), f'"{COST.name}"'
    looks = ((7, "#08306b"), (5.5, "#2171b5"), (4.2, "#6baed6"), (3, "#deebf7"))
    rules = []
    for low, high, look in zip(edges, edges[1:], looks):
        condition = f"{cost} >= {low!r} AND {cost} <= {high!r}"
        rules.append((f"{amount(low)} – {amount(high)}", condition, marker("circle", *look)))
    draw(layer, [*rules, (tr("No design"), f"{cost} IS NULL", marker("cross_fill", 3, VERMILION))])
    central = f'"{CENTRAL_TRIED.name}"'
    label(layer, f"{central} || coalesce(': ' || round({cost}), '')", 0, priority=9)


def route_changes(layer: QgsVectorLayer, _result: Result) -> None:
    change = RouteChange.change
    rules = [
        (tr("Kept"), equals(change, Change.KEPT), line("#8c8c8c", 0.5)),
        (tr("Added"), equals(change, Change.ADDED), line(BLUE, 1.1)),
        (tr("Removed"), equals(change, Change.REMOVED), line(VERMILION, 0.7, "dash")),
    ]
    draw(layer, rules)


def box_changes(layer: QgsVectorLayer, _result: Result) -> None:
    change = BoxChange.change
    rules = [
        (tr("Added"), equals(change, Change.ADDED), marker("circle", 3.0, BLUE)),
        (tr("Removed"), equals(change, Change.REMOVED), marker("circle", 3.0, WHITE, VERMILION)),
        (tr("Resized"), equals(change, Change.RESIZED), marker("diamond", 4.0, ORANGE)),
    ]
    draw(layer, rules)
    sizes = f"': ' || {BoxChange.ports_before} || ' → ' || {BoxChange.ports_after}"
    label(layer, f"concat({BoxChange.name}, {sizes})", 50000)
