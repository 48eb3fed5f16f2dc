"""Styles for work in the field: the status of each part, the sheet index, and the loss margin."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsEditorWidgetSetup, QgsFillSymbol, QgsVectorLayer

from ...core.base.text import tr
from ...core.ground.works import Method
from ...core.handover.progress.entries import STATES, key_column
from ...core.plant.trenches import method_titles
from ...core.results.columns import Column
from ...core.results.layers import boxes, crew, existing
from ...core.results.layers.boxes import BUILT, Building, Cabinet
from ...core.results.layers.crew import ENTRIES, NOTES, STATUS, PartStatus, Sheet, State
from ...core.results.layers.lines import TRENCHES, Cable, Trench
from ...core.results.result import Result
from ...core.results.table import Layer, Table
from ..base.compat import LINE_GEOMETRY
from .existing import IS_BREAK_IN, IS_EXISTING, existing_chamber
from .ground import route_line
from .symbols import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    VERMILION,
    WHITE,
    Rule,
    add_rule,
    draw,
    equals,
    label,
    line,
    marker,
)

_PALE = "#c8c8c8"
_SHAPES: dict[Layer[Any], tuple[str, float]] = {
    boxes.BUILDINGS: ("circle", 2.4),
    boxes.CLOSURES: ("diamond", 2.2),
    boxes.CHAMBERS: ("square", 3.2),
    existing.POLES: ("hexagon", 3.0),
    boxes.SPLITTERS: ("triangle", 4.0),
    boxes.TERMINALS: ("triangle", 4.0),
}
_IN_THE_FORM: tuple[Column[Any], ...] = (
    *(boxes.NAME, boxes.ID, boxes.PACKAGE, Building.address, Building.loss_db, Cable.size),
    *(Cabinet.ports, Cabinet.built_ports, Trench.street, Trench.length_m, Trench.method),
    *(Trench.asset, boxes.Chamber.kind, boxes.Chamber.existing),
)


def _draw_work(layer: QgsVectorLayer, table: Table[Any], rules: list[Rule]) -> None:
    """Draws a layer by its work.

    What an extension is built on is small and pale. Ducts are dashed, and poles dotted.
    """
    work = "TRUE"
    if any(table.values(BUILT)):
        work = equals(BUILT, False)
        if table.has(Cabinet.built_ports):
            work = f"({work} OR {Cabinet.built_ports} > 0)"
        is_line = layer.geometryType() == LINE_GEOMETRY
        pale = line(_PALE, 0.4, casing=0) if is_line else marker("circle", 1.6, _PALE, GREY)
        rules = [(text, f"{condition} AND {work}", symbol) for text, condition, symbol in rules]
        rules.insert(0, (tr("Built before"), f"NOT coalesce({work}, FALSE)", pale))
    draw(layer, rules)
    for method in (Method.DUCT, Method.AERIAL):
        if method in table.values(Trench.method):
            condition = f"{equals(Trench.method, method)} AND {work}"
            add_rule(layer, (method_titles()[method], condition, route_line(method, BLACK, 0.8)))


def style_status(layer: QgsVectorLayer, table: Table[Any]) -> None:
    """Draws by status, with a form in which only the crew's own fields can be changed."""
    titles = dict(zip(STATES, (tr("planned"), tr("built"), tr("tested"))))
    if table.layer is TRENCHES:
        symbols = [line(colour, 2.4, casing=0) for colour in ("#e4dcc8", "#f2c879", "#a9cfe8")]
    elif layer.geometryType() == LINE_GEOMETRY:
        symbols = [line(VERMILION, 0.5, "dash"), line(ORANGE, 0.7), line(BLUE, 1.2)]
    else:
        shape, size = _SHAPES.get(table.layer, ("square", 4.0))
        symbols = [marker(shape, size, fill) for fill in (WHITE, ORANGE, BLUE)]
    rules = [(titles[state], equals(STATUS, state), own) for state, own in zip(STATES, symbols)]
    if table.layer is boxes.CHAMBERS:
        rules = _with_owners_chambers(rules, table)
    _draw_work(layer, table, rules)
    _set_up_form(layer, titles)
    key = str(key_column(table.layer))
    has_address = table.has(Building.address)
    layer.setDisplayExpression(f"coalesce({Building.address}, {key})" if has_address else key)


def _with_owners_chambers(rules: list[Rule], chambers: Table[boxes.Chamber]) -> list[Rule]:
    """An owner's chamber has no status to show, and a break-in has a shape of its own."""
    if not any(own.existing or own.kind is boxes.ChamberKind.BREAK_IN for own in chambers):
        return rules
    to_build = f"NOT {IS_EXISTING} AND NOT {IS_BREAK_IN}"
    found = [(text, f"{condition} AND {to_build}", symbol) for text, condition, symbol in rules]
    for (text, condition, _), fill in zip(rules, (WHITE, ORANGE, BLUE)):
        title = f"{tr('Break-in')}: {text}"
        found.append((title, f"{condition} AND {IS_BREAK_IN}", marker("diamond", 4.0, fill)))
    return [*found, (tr("Existing chamber"), IS_EXISTING, existing_chamber(2.4))]


def _set_up_form(layer: QgsVectorLayer, titles: dict[str, str]) -> None:
    number_of, form = layer.fields().indexOf, layer.editFormConfig()
    choices = QgsEditorWidgetSetup("ValueMap", {"map": [{titles[own]: own} for own in STATES]})
    layer.setEditorWidgetSetup(number_of(STATUS.name), choices)
    several_lines = QgsEditorWidgetSetup("TextEdit", {"IsMultiline": True})
    layer.setEditorWidgetSetup(number_of(NOTES.name), several_lines)
    for entry in ENTRIES:
        layer.setFieldAlias(number_of(entry.name), entry.title)
    for name in set(layer.fields().names()) - {entry.name for entry in ENTRIES}:
        form.setReadOnly(number_of(name), True)
        if name not in (column.name for column in _IN_THE_FORM):
            layer.setEditorWidgetSetup(number_of(name), QgsEditorWidgetSetup("Hidden", {}))
    layer.setEditFormConfig(form)


def allow_marks(layer: QgsVectorLayer) -> None:
    """Lets a crew tick a duct or a pole of the owner's, and change nothing else of it."""
    form = layer.editFormConfig()
    for number, name in enumerate(layer.fields().names()):
        form.setReadOnly(number, name != existing.OwnersDuct.blocked.name)
    layer.setEditFormConfig(form)
    layer.setDisplayExpression(str(boxes.NAME))


def home_status(layer: QgsVectorLayer, result: Result) -> None:
    status = PartStatus.status
    rules = [
        (tr("planned"), equals(status, State.PLANNED), marker("circle", 1.0, GREY, GREY)),
        (tr("ready"), equals(status, State.READY), marker("diamond", 2.2, ORANGE)),
        (tr("connected"), equals(status, State.BUILT), marker("circle", 2.0, BLUE)),
    ]
    _draw_work(layer, result[crew.HOME_STATUS], rules)
    label(layer, PartStatus.name, 1500, 7)


def trench_status(layer: QgsVectorLayer, result: Result) -> None:
    rules = [
        (tr("planned"), equals(PartStatus.status, State.PLANNED), line(GREY, 0.3, casing=0)),
        (tr("done"), equals(PartStatus.status, State.BUILT), line(BLUE, 0.9)),
    ]
    _draw_work(layer, result[crew.TRENCH_STATUS], rules)


def style_sheets(layer: QgsVectorLayer) -> None:
    outline = QgsFillSymbol.createSimple(
        {"style": "no", "outline_color": "#555555", "outline_width": "0.2"}
    )
    draw(layer, [(tr("Sheet"), "", outline)])
    label(layer, Sheet.sheet, 0, 9, priority=10)


def style_margin(layer: QgsVectorLayer) -> None:
    margin = Building.margin_db
    rules = [
        (tr("Over 6 dB to spare"), f"{margin} > 6", marker("circle", 1.8, GREEN)),
        (tr("4 to 6 dB"), f"{margin} <= 6 AND {margin} >= 4", marker("diamond", 2.6, ORANGE)),
        (tr("Under 4 dB"), f"{margin} < 4", marker("triangle", 3.2, VERMILION)),
    ]
    draw(layer, rules)
    label(layer, f"round({margin}, 1) || ' dB'", 2500, 7)
