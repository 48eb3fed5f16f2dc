"""The styles of the ground: roads, buildings, water and railways, and what crosses them."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsLineSymbol,
    QgsProperty,
    QgsSimpleLineSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...core.base.text import tr
from ...core.ground.works import Method, Obstacle
from ...core.plant.trenches import route_title
from ...core.results.layers import ground
from ...core.results.layers.boxes import BUILDINGS, Building
from ...core.results.layers.ground import Barrier, Carriageway, Road
from ...core.results.layers.lines import Crossing, Trench, TrenchKind
from ...core.results.result import Result
from ...core.results.table import Layer, Table
from ..base.compat import METRES_AT_SCALE, STROKE_WIDTH
from .symbols import (
    DARK,
    GREEN,
    GREY,
    PURPLE,
    VERMILION,
    WHITE,
    Rule,
    Style,
    add_rule,
    draw,
    equals,
    label,
    label_streets,
    line,
    marker,
)

_IS_DUG = f"coalesce({Trench.method}, '{Method.TRENCH.value}') = '{Method.TRENCH.value}'"
IS_AERIAL_DROP = (
    f"{equals(Trench.kind, TrenchKind.WAY_IN)} AND {equals(Trench.method, Method.AERIAL)}"
)
_WATER, _SAND = "#a9cfe8", "#d9c9a3"
_PLUM = "#94427a"  # dark enough to stand apart from a trench in grey print
_MINOR = f"{Road.highway} IN ('track', 'path', 'footway', 'cycleway', 'steps', 'bridleway')"


def route_line(method: Method, colour: str, width: float) -> QgsLineSymbol:
    """Returns the symbol for a route.

    A trench is a band, a duct is a row of blocks, and poles are dots, also in grey print.
    """
    symbol = line(colour, width, "dash" if method is Method.DUCT else "solid", casing=0)
    if method is not Method.TRENCH:
        symbol.symbolLayer(0).setUseCustomDashPattern(True)
        symbol.symbolLayer(0).setCustomDashVector(
            [1.6, 0.8] if method is Method.DUCT else [0.05, 3]
        )
    return symbol


def aerial_drop(colour: str) -> QgsLineSymbol:
    """Returns dots as on poles, but small and close, since a drop is short."""
    symbol = route_line(Method.AERIAL, colour, 1.1)
    symbol.symbolLayer(0).setCustomDashVector([0.05, 2.1])
    return symbol


def add_methods(layer: QgsVectorLayer, trenches: Table[Trench], up_to_scale: float) -> None:
    """Sets apart the stretches that need no digging."""
    rules = layer.renderer().rootRule().children()
    for rule in rules if trenches.has(Trench.method) else ():
        rule.setFilterExpression(f"{rule.filterExpression()} AND {_IS_DUG}")
    drop_scale = min((rule.minimumScale() for rule in rules), default=0)
    for method, text, symbol in (
        (Method.DUCT, tr("In existing duct"), route_line(Method.DUCT, GREEN, 2.4)),
        (Method.AERIAL, tr("On poles"), route_line(Method.AERIAL, _PLUM, 2.0)),
    ):
        if method in trenches.values(Trench.method):
            condition = f"{equals(Trench.method, method)} AND NOT ({IS_AERIAL_DROP})"
            add_rule(layer, (text, condition, symbol), up_to_scale)
    if tr("Aerial drop") in map(route_title, trenches):
        add_rule(layer, (tr("Aerial drop"), IS_AERIAL_DROP, aerial_drop(_PLUM)), drop_scale)


def road_crossing(colour: str, width: float) -> QgsLineSymbol:
    """Returns the symbol for a trench across a carriageway: a band between two rails."""
    symbol = line(colour, width, casing=0)
    symbol.symbolLayer(0).setPenCapStyle(Qt.PenCapStyle.FlatCap)
    for side in (-1, 1):
        rail = QgsSimpleLineSymbolLayer(QColor(DARK), 0.3)
        rail.setOffset(side * width / 2)
        symbol.appendSymbolLayer(rail)
    return symbol


def trench_rules(trenches: Table[Trench], street_mm: float, drop_mm: float) -> list[Rule]:
    rules = [
        (
            tr("Street trench"),
            equals(Trench.kind, TrenchKind.STREET),
            line(_SAND, street_mm, casing=0),
        ),
        (tr("Drop trench"), equals(Trench.kind, TrenchKind.WAY_IN), line(_SAND, drop_mm, casing=0)),
    ]
    if TrenchKind.CROSSING in trenches.values(Trench.kind):
        across = equals(Trench.kind, TrenchKind.CROSSING)
        rules.append((tr("Road crossing"), across, road_crossing(_SAND, street_mm)))
    return rules


def mark_trespasses(
    layer: QgsVectorLayer, trenches: Table[Trench], condition: str = "TRUE"
) -> None:
    if any(trenches.values(Trench.passes_through)):
        wanted = f"{Trench.passes_through} IS NOT NULL AND {condition}"
        add_rule(layer, (tr("Drop through others' property"), wanted, line(VERMILION, 1.8, "dot")))


def _carriageways(layer: QgsVectorLayer, _result: Result) -> None:
    """Draws each at its true width, up to just inside the trenches on its sides."""
    symbol = line("#ededed", 2, casing=0)
    band = symbol.symbolLayer(0)
    band.setWidthUnit(METRES_AT_SCALE)
    band.setDataDefinedProperty(
        STROKE_WIDTH, QgsProperty.fromExpression(f"{Carriageway.width_m} - 1")
    )
    draw(layer, [(tr("Carriageway"), "", symbol)])
    label_streets(layer)


def crossings(layer: QgsVectorLayer, _result: Result) -> None:
    draw(layer, [(tr("Crossing"), "", marker("cross_fill", 3.0, PURPLE))], up_to_scale=20000)
    label(layer, f"{Crossing.kind} || coalesce(': ' || {Crossing.name}, '')", 4000, 7, priority=6)


def _fill(colour: str, outline: str) -> QgsFillSymbol:
    return QgsFillSymbol.createSimple(
        {"color": colour, "outline_color": outline, "outline_width": "0.1"}
    )


def hatched() -> QgsFillSymbol:
    return QgsFillSymbol.createSimple({"color": GREY, "style": "b_diagonal", "outline_color": GREY})


def _roads(layer: QgsVectorLayer, _result: Result) -> None:
    draw(layer, [(tr("Road"), f"NOT {_MINOR}", line("#a8a8a8", 0.4, casing=0))])
    add_rule(layer, (tr("Track or path"), _MINOR, line("#b8b8b8", 0.2, "dash", casing=0)), 30000)
    label_streets(layer)


def _barriers(layer: QgsVectorLayer, result: Result) -> None:
    """Styles the barriers.

    A design's legend has only the kinds that it holds, while an input layer may gain any.
    """
    looks = {
        Obstacle.WATER: (tr("Water"), line(_WATER, 0.6, casing=0)),
        Obstacle.RAILWAY: (tr("Railway"), line("#666666", 0.6, "dash", casing=0)),
        Obstacle.MOTORWAY: (tr("Motorway"), line("#e8c0a0", 1.0, casing=0)),
    }
    is_input, held = ground.ROADS in result, set(result[ground.BARRIERS].values(Barrier.kind))
    rules = [
        (text, equals(Barrier.kind, kind), symbol)
        for kind, (text, symbol) in looks.items()
        if is_input or kind in held
    ]
    if is_input or held - set(looks):
        rules.append((tr("Other barrier"), "ELSE", line(GREY, 0.4, "dash dot", casing=0)))
    draw(layer, rules)


def _buildings(layer: QgsVectorLayer, _result: Result) -> None:
    draw(layer, [(tr("Building"), "", _fill("#e6e2dc", "#c4beb6"))], up_to_scale=12000)


def _plots(layer: QgsVectorLayer, _result: Result) -> None:
    draw(layer, [(tr("Plot"), "", _fill("0,0,0,0", "#a9b89c"))], up_to_scale=5000)


def _water(layer: QgsVectorLayer, _result: Result) -> None:
    draw(layer, [(tr("Water"), "", _fill("#d4e8f5", _WATER))])


def _demand(layer: QgsVectorLayer, _result: Result) -> None:
    rules = [
        (tr("One home"), f"{Building.homes} <= 1", marker("circle", 1.0, GREY, GREY)),
        (tr("Several homes"), f"{Building.homes} > 1", marker("circle", 1.6, WHITE)),
    ]
    draw(layer, rules, up_to_scale=30000)


BACKDROP: dict[Layer[Any], Style] = {
    ground.ROADS: _roads,
    ground.BARRIERS: _barriers,
    ground.OUTLINES: _buildings,
    ground.CARRIAGEWAYS: _carriageways,
    ground.PLOTS: _plots,
    ground.WATER: _water,
}
STYLES: dict[Layer[Any], Style] = {BUILDINGS: _demand}
