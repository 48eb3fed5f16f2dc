"""The styles of an FTTH design. A town shows areas, cabinets and feeders, and zoom brings more."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsFillSymbol, QgsProperty, QgsVectorLayer
from qgis.PyQt.QtCore import QPointF
from qgis.PyQt.QtGui import QColor

from ...core.base.text import tr
from ...core.results.result import CROWDED_POINTS, Result, Table
from ..base.compat import FILL_PROPERTY, OFFSET_PROPERTY, STROKE_PROPERTY, WIDTH_PROPERTY
from .ground import add_methods
from .symbols import (
    BLACK,
    BLUE,
    DARK,
    ORANGE,
    VERMILION,
    WHITE,
    YELLOW,
    Rule,
    add_rule,
    draw,
    equals,
    label,
    line,
    marker,
)

_AREA_COLOURS = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#56b4e9",
    "#d55e00",
    "#999933",
    "#7b5ea7",
)
# Things appear at these scales.
_AREA_SCALE, _TERMINAL_SCALE, _STREET_SCALE, _LABEL_SCALE = 30000, 9000, 4000, 2100


def _scale(result: Result, scale: float) -> float:
    """A village shows more from afar than a town."""
    return scale if len(result.tables["demand"].rows) > CROWDED_POINTS else 1.6 * scale


def _layered(layer: QgsVectorLayer, rules: list[tuple[Rule, float]]) -> None:
    draw(layer, [])
    for rule, scale in rules:
        add_rule(layer, rule, scale)


def side_by_side(symbol: Any, step_mm: float) -> Any:
    """Boxes at one place are numbered by `slot`, and each next one is drawn further right."""
    offset = QgsProperty.fromExpression(f"to_string({step_mm} * coalesce(\"slot\", 0)) || ',0'")
    for part in symbol.symbolLayers():
        part.setDataDefinedProperty(OFFSET_PROPERTY, offset)
    return symbol


def _cabinets(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    draw(layer, [(tr("Cabinet"), "", side_by_side(marker("square", 3.4, VERMILION), 4))])
    label(layer, '"name"', 150000, 9.5, priority=9, bold=True)


def _terminals(layer: QgsVectorLayer, _table: Table, result: Result) -> None:
    rules = [
        (tr("Terminal"), equals("indoors", 0), side_by_side(marker("triangle", 2.8, YELLOW), 3.4)),
        (
            tr("Indoor terminal"),
            equals("indoors", 1),
            side_by_side(marker("pentagon", 2.8, ORANGE), 3.2),
        ),
    ]
    draw(layer, rules, up_to_scale=_scale(result, _TERMINAL_SCALE))
    label(layer, '"name"', _scale(result, _STREET_SCALE * 0.8), 7.5, priority=7, bold=True)


def _demand(layer: QgsVectorLayer, table: Table, result: Result) -> None:
    rules = [(tr("Building"), "", marker("circle", 1.5, WHITE))]
    if any(table.column("long_drop")):
        rules.append((tr("Long drop"), equals("long_drop", 1), marker("diamond", 2.4, ORANGE)))
    draw(layer, rules, up_to_scale=_scale(result, _STREET_SCALE))
    homes = "if(\"homes\" > 1, ' (' || \"homes\" || ')', '')"
    label(layer, f'coalesce("address", "id") || {homes}', _LABEL_SCALE * 0.75, 6.5, priority=3)


def _closures(layer: QgsVectorLayer, _table: Table, result: Result) -> None:
    draw(
        layer,
        [(tr("Closure"), "", marker("circle", 1.9, BLACK))],
        up_to_scale=_scale(result, _TERMINAL_SCALE),
    )
    label(layer, '"name"', _LABEL_SCALE, 7, priority=6)


def _splitters(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    """They are inside the cabinets and terminals, so the layer starts switched off."""
    symbol = marker("diamond", 2.0, BLUE)
    for part in symbol.symbolLayers():
        part.setOffset(QPointF(0, 3))
    draw(layer, [(tr("Splitter"), "", symbol)], up_to_scale=_STREET_SCALE)


def _cables(layer: QgsVectorLayer, table: Table, result: Result) -> None:
    feeder = line(VERMILION, 0.8, casing=0.3)
    # Close up, the feeder moves aside, since distribution often lies in the same trench.
    beside = QgsProperty.fromExpression(
        f"if(@map_scale < {_scale(result, _TERMINAL_SCALE)}, 0.9, 0)"
    )
    for part in feeder.symbolLayers():
        part.setDataDefinedProperty(OFFSET_PROPERTY, beside)
    middle = (
        tr("Microduct bundle") if "bundle" in table.column("kind") else tr("Distribution cable")
    )
    thin = line(BLUE, 0.55, casing=0)
    thin.symbolLayer(0).setDataDefinedProperty(
        WIDTH_PROPERTY, QgsProperty.fromExpression(f"if(@map_scale < {_TERMINAL_SCALE}, 0.6, 0.3)")
    )
    _layered(
        layer,
        [
            (
                (tr("Drop cable"), equals("tier", "drop"), line(DARK, 0.18, casing=0)),
                _scale(result, _STREET_SCALE),
            ),
            ((middle, equals("tier", "distribution"), thin), _AREA_SCALE),
            ((tr("Feeder cable"), equals("tier", "feeder"), feeder), 0),
        ],
    )
    size = "\"size\" || if(\"kind\" = 'bundle', '×', 'F')"
    label(
        layer,
        f"if(\"tier\" = 'drop', NULL, \"name\" || ' ' || {size})",
        _LABEL_SCALE,
        7,
        priority=4,
    )


def _serving_areas(layer: QgsVectorLayer, _table: Table, result: Result) -> None:
    """The fill is faint, so that the streets show through."""
    colours = ", ".join(f"'{colour}'" for colour in _AREA_COLOURS)
    colour = f'array_get(array({colours}), coalesce("colour", 0))'

    def area(fill_alpha: int, width: float, dash: str) -> QgsFillSymbol:
        symbol = QgsFillSymbol.createSimple(
            {
                "outline_color": BLUE,
                "outline_width": str(width),
                "outline_style": dash,
                "joinstyle": "round",
            }
        )
        fill, part = QColor(BLUE), symbol.symbolLayer(0)
        fill.setAlpha(fill_alpha)
        part.setFillColor(fill)
        alpha = f"if(@map_scale < {_STREET_SCALE}, 0.4, 1) * {fill_alpha}"
        faint = f"set_color_part({colour}, 'alpha', {alpha})"
        part.setDataDefinedProperty(FILL_PROPERTY, QgsProperty.fromExpression(faint))
        part.setDataDefinedProperty(STROKE_PROPERTY, QgsProperty.fromExpression(colour))
        return symbol

    _layered(
        layer,
        [
            ((tr("Cabinet's area"), equals("tier", "cabinet"), area(60, 0.35, "solid")), 0),
            (
                (tr("Terminal's area"), equals("tier", "terminal"), area(40, 0.15, "dash")),
                _scale(result, _STREET_SCALE),
            ),
        ],
    )


def _trenches(layer: QgsVectorLayer, table: Table, result: Result) -> None:
    rules = [
        (tr("Street trench"), equals("kind", "street"), line("#d9c9a3", 2.2, casing=0)),
        (tr("Drop trench"), equals("kind", "drop"), line("#d9c9a3", 0.9, casing=0)),
    ]
    draw(layer, rules, up_to_scale=_scale(result, _STREET_SCALE))
    add_methods(layer, table, _AREA_SCALE)


STYLES: dict[str, Callable[[QgsVectorLayer, Table, Result], None]] = {
    "cabinets": _cabinets,
    "terminals": _terminals,
    "splitters": _splitters,
    "demand": _demand,
    "closures": _closures,
    "cables": _cables,
    "trenches": _trenches,
    "serving_areas": _serving_areas,
}
