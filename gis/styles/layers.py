"""Gives each layer of a result its style, and its place on the map."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsEditorWidgetSetup, QgsFillSymbol, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ...core.base.text import tr
from ...core.ground.works import Lie
from ...core.results.columns import Column
from ...core.results.figures import COVERAGE_PERCENT, CREDIT, EXTRA_COST
from ...core.results.layers import boxes, findings, lines
from ...core.results.layers.boxes import ID, Cabinet
from ...core.results.layers.business import PHASES
from ...core.results.layers.crew import HOME_STATUS, LOSS_FLAGS, TRENCH_STATUS, LossFlag
from ...core.results.layers.existing import OwnersDuct
from ...core.results.layers.findings import BrokenRule, Finding
from ...core.results.layers.ground import (
    ALL_COPPER,
    BARRED_SITES,
    BARRIERS,
    CABINET_SITES,
    GIVEN_AREAS,
    ROADS,
    STREETS,
    Street,
)
from ...core.results.layers.studies import (
    BOX_CHANGES,
    CLOSED_GAPS,
    ISLANDS,
    LONE_POLES,
    LONG_WAYS_IN,
    LOOSE_ENDS,
    ROUTE_CHANGES,
    SCENARIOS,
    ClosedGap,
)
from ...core.results.result import Result
from ...core.results.table import Layer, Table
from . import built, business, crew, existing, ftth, ground, paper, studies
from .symbols import (
    BLACK,
    BLUE,
    DARK,
    GREEN,
    ORANGE,
    PURPLE,
    VERMILION,
    WHITE,
    Style,
    add_rule,
    draw,
    equals,
    label,
    label_streets,
    line,
    map_tip,
    marker,
    title_fields,
)

RESULT_KEY, SHOWN_KEY, CREDIT_KEY = "fiberplan/result", "fiberplan/shown", "fiberplan/credit"
_METRES = f"round({ClosedGap.length_m}, 1) || ' m'"


def _central(layer: QgsVectorLayer, _result: Result) -> None:
    draw(layer, [(tr("Central"), "", marker("star", 7, BLACK, WHITE))])
    label(layer, ID, 0, 10, priority=10)


def _streets(layer: QgsVectorLayer, result: Result) -> None:
    has_sides = result[STREETS].has(Street.lie)
    is_own_line = equals(Street.lie, Lie.LINE) if has_sides else ""
    rules = [(tr("Street"), is_own_line, line("#b8b8b8", 0.5, casing=0))]
    if has_sides:
        side = equals(Street.lie, Lie.SIDE)
        rules.append((tr("Side of a street"), side, line("#c8c8c8", 0.2, casing=0)))
    draw(layer, rules)
    if any(street.barred for street in result[STREETS]):
        add_rule(layer, (tr("Barred street"), equals(Street.barred, True), line(BLACK, 1.6, "dot")))
    label_streets(layer, is_own_line)


def _plain(text: str, symbol: Callable[[], Any], labelled: str | Column[str] = "") -> Style:
    def style(layer: QgsVectorLayer, _result: Result) -> None:
        draw(layer, [(text, "", symbol())])
        if labelled:
            label(layer, labelled, 5000)

    return style


def _fault(size: float) -> Callable[[], Any]:
    return lambda: marker("cross_fill", size, VERMILION)


def _outline() -> QgsFillSymbol:
    look = {"style": "no", "outline_color": DARK, "outline_width": "0.5", "outline_style": "dash"}
    return QgsFillSymbol.createSimple(look)


# From the top of the map to the bottom. FTTH designs and imported areas replace some of these.
STYLES: dict[Layer[Any], Style] = {
    findings.VIOLATIONS: _plain(
        tr("Broken rule"), _fault(5), f"wordwrap({BrokenRule.message}, 28)"
    ),
    findings.FINDINGS: _plain(
        tr("Finding"),
        lambda: marker("diamond", 4, VERMILION, WHITE),
        f"wordwrap({Finding.message}, 28)",
    ),
    LOSS_FLAGS: _plain(tr("Reading far off"), _fault(4.4), LossFlag.message),
    HOME_STATUS: crew.home_status,
    TRENCH_STATUS: crew.trench_status,
    SCENARIOS: studies.centrals_tried,
    BOX_CHANGES: studies.box_changes,
    ROUTE_CHANGES: studies.route_changes,
    boxes.CENTRAL: _central,
    boxes.CENTRAL_SITES: _plain(tr("Not opened"), lambda: marker("star", 5, WHITE), ID),
    boxes.UNSERVED: _plain(tr("Unserved"), _fault(3.6), ID),
    CLOSED_GAPS: _plain(tr("Closed gap"), lambda: marker("circle", 3, GREEN), _METRES),
    LOOSE_ENDS: _plain(tr("Loose duct end"), lambda: marker("diamond", 3.6, ORANGE), boxes.NAME),
    LONE_POLES: _plain(
        tr("Pole with no span"), lambda: marker("triangle", 3.6, PURPLE), boxes.NAME
    ),
    LONG_WAYS_IN: _plain(tr("Long drop"), lambda: line(BLUE, 0.7, "dash"), _METRES),
    ISLANDS: _plain(tr("Not joined to the network"), lambda: line(VERMILION, 1.0)),
    lines.CROSSINGS: ground.crossings,
    boxes.SPLITTERS: paper.splitters,
    boxes.CABINETS: paper.cabinets,
    boxes.TERMINALS: ftth.STYLES[boxes.TERMINALS],
    boxes.BUILDINGS: paper.demand,
    boxes.CLOSURES: paper.closures,
    **existing.USED,
    boxes.CHAMBERS: ftth.STYLES[boxes.CHAMBERS],
    lines.CABLES: paper.cables,
    lines.LINKS: paper.links,
    findings.RISKS: _plain(
        tr("One dig cuts a cabinet off"), lambda: line(VERMILION, 3.4, casing=0)
    ),
    findings.COPPER_IN_USE: paper.copper,
    ALL_COPPER: _plain(tr("All copper"), lambda: line(ORANGE, 0.3, "dot", casing=0)),
    findings.COST_TO_ADD: business.cost_to_add,
    lines.TRENCHES: paper.trenches,
    **existing.OWNED,
    PHASES: business.phases,
    GIVEN_AREAS: _plain(tr("Your serving area"), _outline),
    findings.SERVING_AREAS: ftth.STYLES[findings.SERVING_AREAS],
    CABINET_SITES: _plain(tr("Cabinet site"), lambda: marker("square", 2, WHITE)),
    BARRED_SITES: _plain(tr("Barred"), ground.hatched),
    STREETS: _streets,
    **ground.BACKDROP,
}


def memory_layer(table: Table[Any]) -> QgsVectorLayer:
    """Returns an empty layer with the table's fields."""
    kinds = {str: "string(0)", int: "long", float: "double"}
    fields = "".join(f"&field={own.name}:{kinds[own.stored_as]}" for own in table.columns)
    uri = f"{table.geometry}?crs=EPSG:4326{fields}&index=yes"
    return QgsVectorLayer(uri, table.layer.name, "memory")


def _is_shown_at_first(declared: Layer[Any], ftth_result: Result) -> bool:
    if declared is STREETS:
        return any(street.barred for street in ftth_result[STREETS])
    if declared is boxes.UNSERVED:  # what a choice leaves out shows with its cost to add
        return COVERAGE_PERCENT not in ftth_result.run
    return declared not in (boxes.SPLITTERS, BARRIERS)


def apply_style(layer: QgsVectorLayer, declared: Layer[Any], result: Result) -> None:
    """Styles a layer. A style carries its custom properties into any project."""
    table, is_ftth, is_input = result[declared], boxes.TERMINALS in result, ROADS in result
    styles = STYLES | (ground.STYLES if is_input else ftth.STYLES if is_ftth else {})
    styles[declared](layer, result)
    if is_ftth:
        layer.setCustomProperty(SHOWN_KEY, int(_is_shown_at_first(declared, result)))
        if EXTRA_COST in result.run:
            built.tell_built(layer, declared)
        if any(table.values(Cabinet.built_ports)):
            built.mark_replaced(layer)
    if not is_input:
        layer.setCustomProperty(RESULT_KEY, declared.name)
        title_fields(layer, declared)
    if credit := result.run.get(CREDIT):
        layer.setCustomProperty(CREDIT_KEY, credit)
    map_tip(layer, table)
    check_box = QgsEditorWidgetSetup("CheckBox", {"CheckedState": "1", "UncheckedState": "0"})
    for column in table.among(Cabinet.locked, Cabinet.frozen, Street.barred, OwnersDuct.blocked):
        layer.setEditorWidgetSetup(layer.fields().indexOf(column.name), check_box)


def style_documents(result: Result) -> dict[str, str]:
    """Returns a QML document for each layer that has a style, by the layer's name."""
    documents = {}
    for table in result.tables():
        if table.layer in STYLES and table.geometry:
            layer, document = memory_layer(table), QDomDocument()
            apply_style(layer, table.layer, result)
            layer.exportNamedStyle(document)
            documents[table.layer.name] = document.toString()
    return documents
