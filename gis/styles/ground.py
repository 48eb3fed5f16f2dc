"""The styles of the ground: roads, buildings, water and railways, and what crosses them."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import QgsFillSymbol, QgsLineSymbol, QgsVectorLayer

from ...core.base.text import tr
from ...core.ground.works import Method, Obstacle
from ...core.results.result import Result, Table
from .symbols import (
    GREEN,
    GREY,
    PURPLE,
    WHITE,
    add_rule,
    draw,
    equals,
    label,
    label_streets,
    line,
    marker,
)

Style = Callable[[QgsVectorLayer, Table, Result], None]
_IS_DUG = "coalesce(\"method\", 'trench') = 'trench'"
_WATER = "#a9cfe8"
_MINOR = "\"highway\" IN ('track', 'path', 'footway', 'cycleway', 'steps', 'bridleway')"


def route_line(method: Method, colour: str, width: float) -> QgsLineSymbol:
    """A trench is a band, a duct is a row of blocks, and poles are dots, also in grey print."""
    symbol = line(colour, width, "dash" if method is Method.DUCT else "solid", casing=0)
    if method is not Method.TRENCH:
        symbol.symbolLayer(0).setUseCustomDashPattern(True)
        symbol.symbolLayer(0).setCustomDashVector(
            [1.6, 0.8] if method is Method.DUCT else [0.05, 3]
        )
    return symbol


def add_methods(layer: QgsVectorLayer, trenches: Table, up_to_scale: float) -> None:
    """Sets apart the stretches that need no digging."""
    for rule in layer.renderer().rootRule().children() if "method" in trenches.fields else ():
        rule.setFilterExpression(f"{rule.filterExpression()} AND {_IS_DUG}")
    for method, text, symbol in (
        (Method.DUCT, tr("In existing duct"), route_line(Method.DUCT, GREEN, 2.4)),
        (Method.AERIAL, tr("On poles"), route_line(Method.AERIAL, PURPLE, 2.0)),
    ):
        if any(row.get("method") == method for row in trenches.rows):
            add_rule(layer, (text, equals("method", method.value), symbol), up_to_scale)


def crossings(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    draw(layer, [(tr("Crossing"), "", marker("cross_fill", 3.0, PURPLE))], up_to_scale=20000)
    label(layer, "\"kind\" || coalesce(': ' || \"name\", '')", 4000, 7, priority=6)


def _fill(colour: str, outline: str) -> QgsFillSymbol:
    return QgsFillSymbol.createSimple(
        {"color": colour, "outline_color": outline, "outline_width": "0.1"}
    )


def hatched() -> QgsFillSymbol:
    return QgsFillSymbol.createSimple({"color": GREY, "style": "b_diagonal", "outline_color": GREY})


def _roads(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    draw(layer, [(tr("Road"), f"NOT {_MINOR}", line("#a8a8a8", 0.4, casing=0))])
    add_rule(layer, (tr("Track or path"), _MINOR, line("#b8b8b8", 0.2, "dash", casing=0)), 30000)
    label_streets(layer)


def _barriers(layer: QgsVectorLayer, table: Table, result: Result) -> None:
    """A design's legend has only the kinds that it holds, while an input layer may gain any."""
    looks = {
        Obstacle.WATER: (tr("Water"), line(_WATER, 0.6, casing=0)),
        Obstacle.RAILWAY: (tr("Railway"), line("#666666", 0.6, "dash", casing=0)),
        Obstacle.MOTORWAY: (tr("Motorway"), line("#e8c0a0", 1.0, casing=0)),
    }
    is_input, held = "roads" in result.tables, set(table.column("kind"))
    rules = [
        (text, equals("kind", kind.value), symbol)
        for kind, (text, symbol) in looks.items()
        if is_input or kind.value in held
    ]
    if is_input or held - {kind.value for kind in looks}:
        rules.append((tr("Other barrier"), "ELSE", line(GREY, 0.4, "dash dot", casing=0)))
    draw(layer, rules)


def _buildings(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    draw(layer, [(tr("Building"), "", _fill("#e6e2dc", "#c4beb6"))], up_to_scale=12000)


def _water(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    draw(layer, [(tr("Water"), "", _fill("#d4e8f5", _WATER))])


def _demand(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    rules = [
        (tr("One home"), '"homes" <= 1', marker("circle", 1.0, GREY, GREY)),
        (tr("Several homes"), '"homes" > 1', marker("circle", 1.6, WHITE)),
    ]
    draw(layer, rules, up_to_scale=30000)


BACKDROP: dict[str, Style] = {
    "roads": _roads,
    "barriers": _barriers,
    "buildings": _buildings,
    "water": _water,
}
STYLES: dict[str, Style] = {"demand": _demand}
