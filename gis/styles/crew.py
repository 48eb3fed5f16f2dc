"""Styles for work in the field: the status of each part, the sheet index, and the loss margin."""

from __future__ import annotations

from qgis.core import QgsEditorWidgetSetup, QgsFillSymbol, QgsVectorLayer

from ...core.base.text import tr
from ...core.ground.works import Method
from ...core.handover.progress.entries import ENTRIES, KEYS, STATES
from ...core.plant.work import route_titles
from ...core.results.result import Result, Table
from ..base.compat import LINE_GEOMETRY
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
_SHAPES = {"demand": ("circle", 2.4), "closures": ("diamond", 2.2), "splitters": ("triangle", 4.0)}
_SHAPES["terminals"] = _SHAPES["splitters"]
_SHOWN: tuple[str, ...] = (
    "name",
    "id",
    "address",
    "street",
    "cabinet",
    "loss_db",
    "size",
    "ports",
    "length_m",
)
_SHOWN += ("method", "built_ports")


def _draw_work(layer: QgsVectorLayer, table: Table, rules: list[Rule]) -> None:
    """What an extension is built on is small and pale. Ducts are dashed, and poles dotted."""
    work = "TRUE"
    if any(row.get("built") for row in table.rows):
        work = (
            '("built" = 0 OR "built_ports" > 0)' if "built_ports" in table.fields else '"built" = 0'
        )
        is_line = layer.geometryType() == LINE_GEOMETRY
        pale = line(_PALE, 0.4, casing=0) if is_line else marker("circle", 1.6, _PALE, GREY)
        rules = [(text, f"{condition} AND {work}", symbol) for text, condition, symbol in rules]
        rules.insert(0, (tr("Built before"), f"NOT coalesce({work}, FALSE)", pale))
    draw(layer, rules)
    for method in (Method.DUCT, Method.AERIAL):
        if any(row.get("method") == method for row in table.rows):
            title, condition = (
                route_titles()["street", method.value],
                equals("method", method.value),
            )
            add_rule(layer, (title, f"{condition} AND {work}", route_line(method, BLACK, 0.8)))


def style_status(layer: QgsVectorLayer, name: str, table: Table) -> None:
    """Draws by status, with a form in which only the crew's own fields can be changed."""
    titles = (tr("planned"), tr("built"), tr("tested"))
    if name == "trenches":
        symbols = [line(colour, 2.4, casing=0) for colour in ("#e4dcc8", "#f2c879", "#a9cfe8")]
    elif layer.geometryType() == LINE_GEOMETRY:
        symbols = [line(VERMILION, 0.5, "dash"), line(ORANGE, 0.7), line(BLUE, 1.2)]
    else:
        symbols = [
            marker(*_SHAPES.get(name, ("square", 4.0)), fill) for fill in (WHITE, ORANGE, BLUE)
        ]
    rules = [
        (title, equals("status", state), symbol)
        for title, state, symbol in zip(titles, STATES, symbols)
    ]
    _draw_work(layer, table, rules)
    choices = {"map": [{title: state} for title, state in zip(titles, STATES)]}
    column, form = layer.fields().indexOf, layer.editFormConfig()
    layer.setEditorWidgetSetup(column("status"), QgsEditorWidgetSetup("ValueMap", choices))
    layer.setEditorWidgetSetup(
        column("notes"), QgsEditorWidgetSetup("TextEdit", {"IsMultiline": True})
    )
    for field, title in zip(ENTRIES, (tr("Status"), tr("Measured loss, dB"), tr("Notes"))):
        layer.setFieldAlias(column(field), title)
    for field in set(layer.fields().names()) - set(ENTRIES):
        form.setReadOnly(column(field), True)
        if field not in _SHOWN:
            layer.setEditorWidgetSetup(column(field), QgsEditorWidgetSetup("Hidden", {}))
    layer.setEditFormConfig(form)
    key = f'"{KEYS.get(name, "name")}"'
    layer.setDisplayExpression(f'coalesce("address", {key})' if column("address") >= 0 else key)


def home_status(layer: QgsVectorLayer, table: Table, _result: Result) -> None:
    rules = [
        (tr("planned"), equals("status", "planned"), marker("circle", 1.0, GREY, GREY)),
        (tr("ready"), equals("status", "ready"), marker("diamond", 2.2, ORANGE)),
        (tr("connected"), equals("status", "built"), marker("circle", 2.0, BLUE)),
    ]
    _draw_work(layer, table, rules)
    label(layer, '"name"', 1500, 7)


def trench_status(layer: QgsVectorLayer, table: Table, _result: Result) -> None:
    rules = [
        (tr("planned"), equals("status", "planned"), line(GREY, 0.3, casing=0)),
        (tr("done"), equals("status", "built"), line(BLUE, 0.9)),
    ]
    _draw_work(layer, table, rules)


def style_sheets(layer: QgsVectorLayer) -> None:
    outline = QgsFillSymbol.createSimple(
        {"style": "no", "outline_color": "#555555", "outline_width": "0.2"}
    )
    draw(layer, [(tr("Sheet"), "", outline)])
    label(layer, '"sheet"', 0, 9, priority=10)


def style_margin(layer: QgsVectorLayer) -> None:
    rules = [
        (tr("Over 6 dB to spare"), '"margin_db" > 6', marker("circle", 1.8, GREEN)),
        (tr("4 to 6 dB"), '"margin_db" <= 6 AND "margin_db" >= 4', marker("diamond", 2.6, ORANGE)),
        (tr("Under 4 dB"), '"margin_db" < 4', marker("triangle", 3.2, VERMILION)),
    ]
    draw(layer, rules)
    label(layer, "round(\"margin_db\", 1) || ' dB'", 2500, 7)
