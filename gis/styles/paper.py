"""The styles of green-field and copper-field designs."""

from __future__ import annotations

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...core.base.text import tr
from ...core.results.figures import ATTENUATOR_COUNT, COPPER_SOURCE, SCENARIO_COUNT
from ...core.results.layers import boxes, lines
from ...core.results.layers.boxes import Building, Cabinet, Closure, ClosureKind, Splitter, Supply
from ...core.results.layers.lines import Cable, CableKind, Link, LinkKind, Trench, TrenchKind
from ...core.results.result import CROWDED_POINTS, Result
from ...core.results.table import Table
from .ftth import KNOWN_AS
from .ground import add_methods, trench_rules
from .symbols import (
    BLACK,
    BLUE,
    GREEN,
    ORANGE,
    PURPLE,
    SKY,
    VERMILION,
    WHITE,
    YELLOW,
    add_rule,
    draw,
    equals,
    label,
    line,
    marker,
)

_SPLITTER_LOOKS = {
    2: ("triangle", 3.2, YELLOW),
    4: ("diamond", 3.6, ORANGE),
    8: ("square", 3.0, SKY),
    16: ("pentagon", 4.0, GREEN),
    32: ("hexagon", 4.2, PURPLE),
}
_LEVEL_LOOKS = (
    (BLUE, 1.3, "solid"),
    (VERMILION, 0.8, "solid"),
    (BLACK, 0.45, "solid"),
    (GREEN, 0.45, "dash"),
)


def _detail_scale(result: Result, scale: float) -> float:
    """Returns 0, for "always", unless the result is a whole town."""
    points = len(result[boxes.BUILDINGS]) / (result.run.get(SCENARIO_COUNT) or 1)
    return scale if points > CROWDED_POINTS else 0


def splitters(layer: QgsVectorLayer, result: Result) -> None:
    table, rules = result[boxes.SPLITTERS], []
    for ports in sorted({splitter.ports for splitter in table}):
        symbol = marker(*_SPLITTER_LOOKS.get(ports, ("octagon", 4.4, BLUE)))
        rules.append((tr("Splitter 1:{0}").format(ports), equals(Splitter.ports, ports), symbol))
    # A splitter at every other house would hide the links of a whole district.
    is_dense = 4 * len(table) > len(result[boxes.BUILDINGS])
    rules = rules or [(tr("Other"), "ELSE", marker("octagon", 4.4, WHITE))]
    draw(layer, rules, up_to_scale=_detail_scale(result, 4000 if is_dense else 12000))
    text = f"{Splitter.name} || ' (1:' || {Splitter.ports} || ')'"
    label(layer, text, _detail_scale(result, 2500) or 25000, priority=8)


def demand(layer: QgsVectorLayer, result: Result) -> None:
    rules, service = [(tr("Demand point"), "", marker("circle", 1.8, WHITE))], Building.service
    if boxes.CABINETS in result:
        rules = [
            (tr("At a cabinet"), equals(service, Supply.CABINET), marker("square", 1.8, BLACK)),
            (tr("On copper"), equals(service, Supply.COPPER), marker("circle", 2.0, ORANGE)),
            (tr("On a direct fiber"), equals(service, Supply.FIBER), marker("diamond", 2.4, SKY)),
            (tr("Premise node"), equals(Building.premise, True), marker("triangle", 3.0, PURPLE)),
        ]
    elif result.run.get(ATTENUATOR_COUNT):
        symbol = marker("half_square", 2.6, BLACK)
        rules.append((tr("Needs an attenuator"), equals(Building.attenuator, True), symbol))
    draw(layer, rules, up_to_scale=_detail_scale(result, 8000))
    name = KNOWN_AS if result[boxes.BUILDINGS].has(Building.address) else str(Building.id)
    label(layer, name, _detail_scale(result, 2100) or 5000, 7, priority=3)


def _ring_colour(ring: int) -> str:
    colours = (BLUE, GREEN, PURPLE, SKY, "#332288", "#882255", "#999933")
    if ring <= len(colours):
        return colours[ring - 1]
    return str(QColor.fromHsv(ring * 137 % 360, 200, 170).name())


def cabinets(layer: QgsVectorLayer, result: Result) -> None:
    rules = []
    for ring in sorted({cabinet.fiber_ring for cabinet in result[boxes.CABINETS]}):
        title, symbol = (
            tr("Cabinet on ring {0}").format(ring),
            marker("square", 3.6, _ring_colour(ring)),
        )
        rules.append((title, equals(Cabinet.fiber_ring, ring), symbol))
    draw(layer, rules)
    label(layer, f"{Cabinet.name} || ' (R' || {Cabinet.fiber_ring} || ')'", 100000, 9, priority=8)


def _ring_links(layer: QgsVectorLayer, table: Table[Link]) -> None:
    rules = [(tr("Direct fiber"), equals(Link.kind, LinkKind.DIRECT), line(BLACK, 0.35))]
    is_ring = equals(Link.kind, LinkKind.RING)
    for ring in sorted({link.fiber_ring for link in table if link.fiber_ring is not None}):
        condition = f"{is_ring} AND {equals(Link.fiber_ring, ring)}"
        rules.append((tr("Ring {0}").format(ring), condition, line(_ring_colour(ring), 1.2)))
    if LinkKind.PREMISE in table.values(Link.kind):
        symbol = line(PURPLE, 0.6, "dash dot")
        rules.append((tr("Premise link"), equals(Link.kind, LinkKind.PREMISE), symbol))
    draw(layer, rules)
    label(layer, f"if({is_ring}, 'R' || {Link.fiber_ring}, NULL)", 50000, priority=4)


def copper(layer: QgsVectorLayer, result: Result) -> None:
    is_generated = result.run[COPPER_SOURCE] == "generated"
    text = tr("Copper in use (generated)") if is_generated else tr("Copper in use")
    rule = text, "", line(ORANGE, 0.7, "dot", casing=0.3)
    draw(layer, [rule], up_to_scale=_detail_scale(result, 12000))


def links(layer: QgsVectorLayer, result: Result) -> None:
    if boxes.CABINETS in result:
        _ring_links(layer, result[lines.LINKS])
        return
    deepest = min(max(result[lines.LINKS].values(Link.level), default=1), len(_LEVEL_LOOKS))
    texts = [tr("Level 1: from the central"), tr("Level 2"), tr("Level 3"), tr("Level 4 and on")]
    rules = [
        (text, f"{Link.level} {'=' if level < deepest else '>='} {level}", line(*look))
        for level, text, look in zip(range(1, deepest + 1), texts, _LEVEL_LOOKS)
    ]
    draw(layer, rules)


def closures(layer: QgsVectorLayer, _result: Result) -> None:
    is_branch = equals(Closure.kind, ClosureKind.BRANCH)
    rules = [
        (tr("Branch closure"), is_branch, marker("circle", 1.8, BLACK)),
        (tr("Drop tap"), equals(Closure.kind, ClosureKind.TAP), marker("circle", 0.9, BLACK)),
    ]
    draw(layer, rules, up_to_scale=5000)
    label(layer, f"if({is_branch}, {Closure.name}, NULL)", 2100, 7)


def cables(layer: QgsVectorLayer, _result: Result) -> None:
    street, size = equals(Cable.kind, CableKind.STREET), Cable.size
    middling = f"{street} AND {size} >= 12 AND {size} < 48"
    rules = [
        (tr("Cable, 48 fibers or more"), f"{street} AND {size} >= 48", line(BLUE, 1.1)),
        (tr("Cable, 12 to 47 fibers"), middling, line(VERMILION, 0.65)),
        (tr("Cable, under 12 fibers"), f"{street} AND {size} < 12", line(BLACK, 0.3)),
        (tr("Drop cable"), equals(Cable.kind, CableKind.DROP), line(BLACK, 0.2, "dot", casing=0.3)),
    ]
    draw(layer, rules)
    label(layer, f"if({street}, {Cable.name} || ' ' || {size} || 'F', NULL)", 3000, 7, priority=4)


def trenches(layer: QgsVectorLayer, result: Result) -> None:
    street, table = equals(Trench.kind, TrenchKind.STREET), result[lines.TRENCHES]
    rules = trench_rules(table, 2.6, 1.2)
    draw(layer, rules, up_to_scale=_detail_scale(result, 8000))
    add_methods(layer, table, 0)
    if any(trench.off_road for trench in table):
        symbol = line(VERMILION, 3.4, "dash")
        add_rule(layer, (tr("Off the roads"), equals(Trench.off_road, True), symbol))
    label(layer, f"if({street}, {Trench.fibers} || ' F', NULL)", 1000, 7, priority=2)
