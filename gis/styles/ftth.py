"""The styles of an FTTH design. A town shows areas, cabinets and feeders, and zoom brings more."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsFillSymbol, QgsProperty, QgsVectorLayer
from qgis.PyQt.QtCore import QPointF
from qgis.PyQt.QtGui import QColor

from ...core.base.text import tr
from ...core.results.layers import boxes, lines
from ...core.results.layers.boxes import Building, Cabinet, Chamber, Closure, Terminal
from ...core.results.layers.findings import SERVING_AREAS, AreaTier, ServingArea
from ...core.results.layers.lines import Cable, CableKind, Tier
from ...core.results.result import CROWDED_POINTS, Result
from ...core.results.table import Layer
from ..base.compat import FILL_PROPERTY, OFFSET_PROPERTY, STROKE_PROPERTY, WIDTH_PROPERTY
from .existing import chamber_rules
from .ground import add_methods, mark_trespasses, trench_rules
from .symbols import (
    BLACK,
    BLUE,
    DARK,
    ORANGE,
    VERMILION,
    WHITE,
    YELLOW,
    Style,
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
KNOWN_AS = f"coalesce({Building.address}, {Building.id})"
_STRANDS = f"if({equals(Cable.kind, CableKind.BUNDLE)}, '×', 'F')"
NAME_AND_SIZE = f"{Cable.name} || ' ' || {Cable.size} || {_STRANDS}"


def _scale(result: Result, scale: float) -> float:
    """Returns the scale from which something shows. A village shows more from afar than a town."""
    return scale if len(result[boxes.BUILDINGS]) > CROWDED_POINTS else 1.6 * scale


def side_by_side(symbol: Any, step_mm: float) -> Any:
    """Boxes at one place are numbered by `slot`, and each next one is drawn further right."""
    offset = QgsProperty.fromExpression(
        f"to_string({step_mm} * coalesce({Terminal.slot}, 0)) || ',0'"
    )
    for part in symbol.symbolLayers():
        part.setDataDefinedProperty(OFFSET_PROPERTY, offset)
    return symbol


def _cabinets(layer: QgsVectorLayer, _result: Result) -> None:
    draw(layer, [(tr("Cabinet"), "", side_by_side(marker("square", 3.4, VERMILION), 4))])
    label(layer, Cabinet.name, 150000, 9.5, priority=9, bold=True)


def _terminals(layer: QgsVectorLayer, result: Result) -> None:
    rules = [
        (
            tr("Terminal"),
            equals(Terminal.indoors, False),
            side_by_side(marker("triangle", 2.8, YELLOW), 3.4),
        ),
        (
            tr("Indoor terminal"),
            equals(Terminal.indoors, True),
            side_by_side(marker("pentagon", 2.8, ORANGE), 3.2),
        ),
    ]
    draw(layer, rules, up_to_scale=_scale(result, _TERMINAL_SCALE))
    label(layer, Terminal.name, _scale(result, _STREET_SCALE * 0.8), 7.5, priority=7, bold=True)


def _demand(layer: QgsVectorLayer, result: Result) -> None:
    rules = [(tr("Building"), "", marker("circle", 1.5, WHITE))]
    if any(building.long_drop for building in result[boxes.BUILDINGS]):
        rules.append(
            (tr("Long drop"), equals(Building.long_drop, True), marker("diamond", 2.4, ORANGE))
        )
    draw(layer, rules, up_to_scale=_scale(result, _STREET_SCALE))
    homes = f"if({Building.homes} > 1, ' (' || {Building.homes} || ')', '')"
    label(layer, f"{KNOWN_AS} || {homes}", _LABEL_SCALE * 0.75, 6.5, priority=3)


def _closures(layer: QgsVectorLayer, result: Result) -> None:
    draw(
        layer,
        [(tr("Closure"), "", marker("circle", 1.9, BLACK))],
        up_to_scale=_scale(result, _TERMINAL_SCALE),
    )
    label(layer, Closure.name, _LABEL_SCALE, 7, priority=6)


def _chambers(layer: QgsVectorLayer, result: Result) -> None:
    """Draws a hollow square, in which a closure shows as its dot."""
    rules = chamber_rules(result[boxes.CHAMBERS], 2.9)
    draw(layer, rules, up_to_scale=_scale(result, _TERMINAL_SCALE))
    label(
        layer, f"if({Chamber.closure} IS NULL, {Chamber.name}, NULL)", _LABEL_SCALE, 7, priority=5
    )


def _splitters(layer: QgsVectorLayer, _result: Result) -> None:
    """Styles the splitters.

    They are inside the cabinets and terminals, so the layer starts switched off.
    """
    symbol = marker("diamond", 2.0, BLUE)
    for part in symbol.symbolLayers():
        part.setOffset(QPointF(0, 3))
    draw(layer, [(tr("Splitter"), "", symbol)], up_to_scale=_STREET_SCALE)


def _cables(layer: QgsVectorLayer, result: Result) -> None:
    feeder = line(VERMILION, 0.8, casing=0.3)
    # Close up, the feeder moves aside, since distribution often lies in the same trench.
    beside = QgsProperty.fromExpression(
        f"if(@map_scale < {_scale(result, _TERMINAL_SCALE)}, 0.9, 0)"
    )
    for part in feeder.symbolLayers():
        part.setDataDefinedProperty(OFFSET_PROPERTY, beside)
    has_bundles = CableKind.BUNDLE in result[lines.CABLES].values(Cable.kind)
    middle = tr("Microduct bundle") if has_bundles else tr("Distribution cable")
    thin = line(BLUE, 0.55, casing=0)
    thin.symbolLayer(0).setDataDefinedProperty(
        WIDTH_PROPERTY, QgsProperty.fromExpression(f"if(@map_scale < {_TERMINAL_SCALE}, 0.6, 0.3)")
    )
    is_drop = equals(Cable.tier, Tier.DROP)
    draw(layer, [])
    add_rule(
        layer,
        (tr("Drop cable"), is_drop, line(DARK, 0.18, casing=0)),
        _scale(result, _STREET_SCALE),
    )
    add_rule(layer, (middle, equals(Cable.tier, Tier.DISTRIBUTION), thin), _AREA_SCALE)
    add_rule(layer, (tr("Feeder cable"), equals(Cable.tier, Tier.FEEDER), feeder))
    label(layer, f"if({is_drop}, NULL, {NAME_AND_SIZE})", _LABEL_SCALE, 7, priority=4)


def _serving_areas(layer: QgsVectorLayer, result: Result) -> None:
    """Styles the serving areas. The fill is faint, so that the streets show through."""
    colours = ", ".join(f"'{colour}'" for colour in _AREA_COLOURS)
    colour = f"array_get(array({colours}), coalesce({ServingArea.colour}, 0))"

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

    large, small = (equals(ServingArea.tier, own) for own in (AreaTier.CABINET, AreaTier.TERMINAL))
    draw(layer, [])
    add_rule(layer, (tr("Cabinet's area"), large, area(60, 0.35, "solid")))
    add_rule(
        layer, (tr("Terminal's area"), small, area(40, 0.15, "dash")), _scale(result, _STREET_SCALE)
    )


def _trenches(layer: QgsVectorLayer, result: Result) -> None:
    rules = trench_rules(result[lines.TRENCHES], 2.2, 0.9)
    draw(layer, rules, up_to_scale=_scale(result, _STREET_SCALE))
    add_methods(layer, result[lines.TRENCHES], _AREA_SCALE)
    mark_trespasses(layer, result[lines.TRENCHES])


STYLES: dict[Layer[Any], Style] = {
    boxes.CABINETS: _cabinets,
    boxes.TERMINALS: _terminals,
    boxes.SPLITTERS: _splitters,
    boxes.BUILDINGS: _demand,
    boxes.CLOSURES: _closures,
    boxes.CHAMBERS: _chambers,
    lines.CABLES: _cables,
    lines.TRENCHES: _trenches,
    SERVING_AREAS: _serving_areas,
}
