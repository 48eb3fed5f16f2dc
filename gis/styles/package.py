"""The styles of a work package's maps, made for grey print.

The package's own work is black, and that of others grey. `@package` is its cabinet, or '' for the
feeder network, and `@enclosures` names the boxes in which it has joints.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsExpression, QgsFillSymbol, QgsVectorLayer

from ...core.base.text import tr
from ...core.ground.works import Method
from ...core.plant.plant import Plant
from ...core.plant.trenches import SIDES, method_titles, route_title
from ...core.results.layers.boxes import (
    BUILDINGS,
    CABINETS,
    CHAMBERS,
    CLOSURES,
    NAME,
    PACKAGE,
    TERMINALS,
    Building,
)
from ...core.results.layers.crew import LABEL
from ...core.results.layers.existing import POLES
from ...core.results.layers.findings import SERVING_AREAS, AreaTier, ServingArea
from ...core.results.layers.lines import (
    CABLES,
    CROSSINGS,
    TRENCHES,
    Cable,
    Crossing,
    Tier,
    Trench,
    TrenchKind,
)
from ...core.results.table import Layer
from .built import mark_replaced, tell_built
from .existing import chamber_rules, pole_rules
from .ftth import NAME_AND_SIZE, side_by_side
from .ground import IS_AERIAL_DROP, aerial_drop, mark_trespasses, road_crossing, route_line
from .symbols import BLACK, DARK, GREY, WHITE, Rule, add_rule, draw, equals, label, line, marker

OWN = f"coalesce({PACKAGE}, '') = @package"
_OPENED = f"({OWN} OR array_contains(@enclosures, {NAME}))"
_OTHER, _FAINT, _BAND = f"NOT ({OWN})", "#787878", "#b4b4b4"
_ROUTE_GREYS = {Method.TRENCH: _BAND, Method.DUCT: GREY, Method.AERIAL: _FAINT}
_LOCATOR_SCALE = 12000  # from here on, other cabinets would crowd the map
_ROOMY_SCALE = 1600  # up to here, a building's label names its terminal and port too
_OWN_CABINET = f"@package IN ('', {NAME})"
_IS_FEEDER, _IS_DISTRIBUTION, _IS_DROP = (equals(Cable.tier, tier) for tier in Tier)
_IS_WAY_IN, _IS_ACROSS = (
    equals(Trench.kind, own) for own in (TrenchKind.WAY_IN, TrenchKind.CROSSING)
)
_LABELLED_FROM_M = 40
Layers = Mapping[Layer[Any], QgsVectorLayer]


def _own(text: object, condition: str = OWN) -> str:
    return f"if({condition}, {text}, NULL)"


def _cable_rules(*, is_sheet: bool) -> list[Rule]:
    rules = [
        (
            tr("Cable of another package"),
            f"{_IS_DISTRIBUTION} AND {_OTHER}",
            line(GREY, 0.35, "dot", casing=0),
        ),
        (tr("Distribution cable"), f"{_IS_DISTRIBUTION} AND {OWN}", line(BLACK, 0.55, casing=0)),
        (tr("Feeder cable"), _IS_FEEDER, line(BLACK, 0.7 if is_sheet else 0.4, "dash", casing=0)),
    ]
    if not is_sheet:
        del rules[0]
    else:
        rules[-1][2].symbolLayer(0).setOffset(1.1)  # it shares its trench
        drop = f"{_IS_DROP} AND {OWN}"
        rules.append((tr("Drop cable"), drop, line(DARK, 0.18, casing=0)))
    return rules


def _trench_rules(plant: Plant) -> list[Rule]:
    street, used = f"NOT {_IS_WAY_IN}", set(map(route_title, plant.trenches))
    rules = [
        (tr("Route of another package"), f"{street} AND {_OTHER}", line("#e8e8e8", 1.4, casing=0))
    ]
    for method, title in method_titles().items():
        condition = f"{street} AND {OWN} AND {equals(Trench.method, method)}"
        if title in used:
            rules.append((title, condition, route_line(method, _ROUTE_GREYS[method], 2.2)))
    dug = f"{_IS_WAY_IN} AND {OWN} AND NOT ({IS_AERIAL_DROP})"
    rules.append((tr("Drop trench"), dug, line(_BAND, 1.1, casing=0)))
    if tr("Aerial drop") in used:
        rules.append((tr("Aerial drop"), f"{IS_AERIAL_DROP} AND {OWN}", aerial_drop(_FAINT)))
    if tr("Road crossing") in used:
        across = f"{_IS_ACROSS} AND {OWN} AND {equals(Trench.method, Method.TRENCH)}"
        rules.append((tr("Road crossing"), across, road_crossing(_BAND, 2.6)))
    return rules


def _where_to_dig() -> str:
    """Returns an expression for the length of a crossing, or the side of a longer trench."""
    sides = " ".join(
        f"WHEN {equals(Trench.side, side)} THEN {QgsExpression.quotedString(words)}"
        for side, words in SIDES.items()
    )
    across = f"WHEN {_IS_ACROSS} THEN round({Trench.length_m}) || ' m'"
    return f"CASE {across} WHEN {Trench.length_m} < {_LABELLED_FROM_M} THEN NULL {sides} END"


def style_for_sheets(layers: Layers, plant: Plant) -> None:
    draw(layers[TRENCHES], _trench_rules(plant))
    mark_trespasses(layers[TRENCHES], plant.trenches, OWN)
    layers[TRENCHES].setLabelsEnabled(False)
    if plant.trenches.has(Trench.side):
        label(layers[TRENCHES], _own(_where_to_dig()), 0, 6.5, priority=3, distance_mm=1.6)
    draw(layers[CABLES], _cable_rules(is_sheet=True))
    wanted = f"{_IS_FEEDER} OR ({_IS_DISTRIBUTION} AND {OWN})"
    label(layers[CABLES], f"if({wanted}, {NAME_AND_SIZE}, NULL)", 0, 7, priority=5)
    draw(layers[BUILDINGS], [(tr("Building"), OWN, marker("circle", 1.4, WHITE))])
    box = f"regexp_substr({Building.terminal}, '([^-]*)$') || '·' || {Building.port}"
    text = f"concat({LABEL}, if(@map_scale < {_ROOMY_SCALE}, '\\n' || {box}, ''))"
    label(layers[BUILDINGS], _own(text), 0, 6.5, priority=4, distance_mm=0.9)
    boxes = [(tr("Terminal"), _OPENED, side_by_side(marker("triangle", 3.2, WHITE), 3.8))]
    draw(
        layers[TERMINALS],
        [(tr("Other terminal"), f"NOT {_OPENED}", marker("triangle", 1.8, _FAINT, _FAINT)), *boxes],
    )
    label(layers[TERMINALS], _own(NAME, _OPENED), 0, 7.5, priority=9, bold=True)
    draw(layers[CLOSURES], [(tr("Closure"), _OPENED, marker("circle", 2.2, BLACK))])
    label(layers[CLOSURES], _own(NAME, _OPENED), 0, 7.5, priority=8, bold=True)
    if CHAMBERS in layers:
        draw(layers[CHAMBERS], chamber_rules(plant.chambers, 3.4, OWN))
        label(layers[CHAMBERS], _own(NAME), 0, 7, priority=7)
    if POLES in layers:  # a package hangs cable on the poles of others too
        other = tr("Pole of another package"), _OTHER, marker("circle", 1.5, _BAND, _FAINT)
        draw(layers[POLES], [other, *pole_rules(_BAND, OWN)])
        label(layers[POLES], _own(NAME), 0, 6.5, priority=6)
    draw(layers[CROSSINGS], [(tr("Crossing"), OWN, marker("cross_fill", 3.4, GREY))])
    label(layers[CROSSINGS], _own(Crossing.kind), 0, 7, priority=7)
    _cabinets(layers[CABINETS])


def _cabinets(layer: QgsVectorLayer) -> None:
    own = _OWN_CABINET
    rules = [
        (tr("Cabinet"), own, side_by_side(marker("square", 3.8, BLACK), 4)),
    ]
    draw(layer, rules)
    add_rule(
        layer,
        (tr("Other cabinet"), f"NOT ({own})", side_by_side(marker("square", 2.4, _FAINT), 4)),
        _LOCATOR_SCALE,
    )
    name = f"if({own} OR @map_scale < {_LOCATOR_SCALE}, {NAME}, NULL)"
    label(layer, name, 0, 9, priority=10, bold=True)


def style_for_overviews(layers: Layers) -> None:
    def fill(colour: str) -> QgsFillSymbol:
        return QgsFillSymbol.createSimple({"color": colour, "outline_color": GREY})

    area = equals(ServingArea.tier, AreaTier.CABINET)
    rules = [("", area, fill("0,0,0,8")), ("", f"{area} AND {NAME} = @package", fill("0,0,0,36"))]
    draw(layers[SERVING_AREAS], rules)
    draw(layers[CABLES], _cable_rules(is_sheet=False))
    layers[CABLES].setLabelsEnabled(False)
    _cabinets(layers[CABINETS])


def style_as_extension(layers: Layers, plant: Plant) -> None:
    """Adds to either style. Every built route is drawn, since new cable may go into any."""
    shown: dict[Layer[Any], str] = {TRENCHES: "TRUE", TERMINALS: "TRUE", CLOSURES: _OPENED}
    shown[CABINETS] = f"({_OWN_CABINET} OR @map_scale < {_LOCATOR_SCALE})"
    shown[CABLES] = f"({OWN} OR {_IS_FEEDER})"
    for declared, layer in layers.items():
        tell_built(layer, declared, shown.get(declared, OWN))
    if any(cabinet.built_ports for cabinet in plant.cabinets):
        mark_replaced(layers[CABINETS])
