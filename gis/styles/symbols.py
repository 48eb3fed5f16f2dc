"""The parts that styles are made of.

Everything has a white casing and a dark core, so it reads on paper and over aerial photos.
Classes differ in shape, width or dash as well as in colour, so they survive grey print.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from html import escape
from typing import Any

from qgis.core import (
    QgsExpression,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSimpleMarkerSymbolLayer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...core.results.columns import Column, T
from ...core.results.layers import field_titles
from ...core.results.layers.ground import Street
from ...core.results.reports.charts import PALETTE
from ...core.results.result import Result
from ...core.results.table import Layer, Table
from ..base.compat import BESIDE_LINE, LABEL_ALONG, LABEL_AROUND, LINE_GEOMETRY

BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK, YELLOW = PALETTE
WHITE, GREY, DARK = "#ffffff", "#8c8c8c", "#222222"
Rule = tuple[str, str, Any]  # legend text, filter, symbol
Style = Callable[[QgsVectorLayer, Result], None]


def marker(shape: str, size: float, fill: str, outline: str = DARK) -> QgsMarkerSymbol:
    def layer(**more: str) -> dict[str, str]:
        return {"name": shape, "size": str(size), "color": fill, "joinstyle": "round", **more}

    casing = str(min(0.9, 0.3 * size))
    symbol = QgsMarkerSymbol.createSimple(layer(outline_color=WHITE, outline_width=casing))
    core = layer(outline_color=outline, outline_width="0.25")
    symbol.appendSymbolLayer(QgsSimpleMarkerSymbolLayer.create(core))
    return symbol


def line(colour: str, width: float, dash: str = "solid", casing: float = 0.5) -> QgsLineSymbol:
    rounded = {"capstyle": "round", "joinstyle": "round"}
    core = {"color": colour, "width": str(width), "line_style": dash, **rounded}
    if dash != "solid":
        core["capstyle"] = "flat"
    if not casing:
        return QgsLineSymbol.createSimple(core)
    symbol = QgsLineSymbol.createSimple({"color": WHITE, "width": str(width + casing), **rounded})
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer.create(core))
    return symbol


def equals(column: Column[T], value: T) -> str:
    return f"{column} = {QgsExpression.quotedValue(column.stored(value))}"


def has_field(layer: QgsVectorLayer, column: Column[Any]) -> bool:
    return column.name in layer.fields().names()


def draw(layer: QgsVectorLayer, rules: Sequence[Rule], *, up_to_scale: float = 0) -> None:
    """Sets a layer's rules.

    Later rules draw over earlier ones, and for lines all casings go underneath.
    """
    root = QgsRuleBasedRenderer.Rule(None)
    for number, (text, condition, symbol) in enumerate(rules):
        if layer.geometryType() == LINE_GEOMETRY:
            symbol.symbolLayer(symbol.symbolLayerCount() - 1).setRenderingPass(number + 1)
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, int(up_to_scale), condition, text))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def add_rule(layer: QgsVectorLayer, rule: Rule, up_to_scale: float = 0) -> None:
    """Adds a rule on top of those that `draw` gave, with a scale of its own."""
    text, condition, symbol = rule
    root = layer.renderer().rootRule()
    symbol.symbolLayer(symbol.symbolLayerCount() - 1).setRenderingPass(len(root.children()) + 1)
    root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, int(up_to_scale), condition, text))


def text_format(size_pt: float, colour: str = DARK) -> QgsTextFormat:
    text, halo = QgsTextFormat(), QgsTextBufferSettings()
    text.setSize(size_pt)
    text.setColor(QColor(colour))
    halo.setEnabled(True)
    halo.setSize(0.8)
    text.setBuffer(halo)
    return text


def label_settings(
    expression: str, up_to_scale: float, size_pt: float, priority: int, *, along: bool
) -> QgsPalLayerSettings:
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression = expression, True
    settings.setFormat(text_format(size_pt))
    settings.placement = LABEL_ALONG if along else LABEL_AROUND
    settings.dist = 0.8 if along else 2.0
    if along:
        settings.lineSettings().setPlacementFlags(BESIDE_LINE)
    settings.priority = priority
    settings.scaleVisibility, settings.minimumScale = bool(up_to_scale), up_to_scale
    return settings


def label(
    layer: QgsVectorLayer,
    expression: str | Column[Any],
    up_to_scale: float,
    size_pt: float = 8,
    priority: int = 5,
    *,
    bold: bool = False,
    distance_mm: float | None = None,
) -> None:
    along = layer.geometryType() == LINE_GEOMETRY
    settings = label_settings(str(expression), up_to_scale, size_pt, priority, along=along)
    settings.dist = distance_mm or settings.dist
    if bold:
        text = settings.format()
        font = text.font()
        font.setBold(True)
        text.setFont(font)
        settings.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def label_streets(layer: QgsVectorLayer, condition: str = "") -> None:
    name = f"if({condition}, {Street.name}, NULL)" if condition else str(Street.name)
    settings, text = (
        label_settings(name, 6000, 8, 6, along=True),
        text_format(8, "#444444"),
    )
    font = text.font()
    font.setItalic(True)
    text.setFont(font)
    settings.setFormat(text)
    settings.dist = 1.6
    settings.lineSettings().setMergeLines(True)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def title_fields(layer: QgsVectorLayer, declared: Layer[Any]) -> None:
    titles = field_titles(declared)
    for number, name in enumerate(layer.fields().names()):
        if name in titles:
            layer.setFieldAlias(number, titles[name])
    layer.updateFields()  # in QGIS 3.22 a new alias hides the field's tick box until then


def map_tip(layer: QgsVectorLayer, table: Table[Any]) -> None:
    """Lists the fields. Values are escaped, since a map tip is a web page."""
    rows, titles = [], field_titles(table.layer)
    for column in table.columns:
        value = str(column)
        if column.stored_as is float:
            value = f"round({value}, 1)"
        elif column.stored_as is str:
            value = f"replace({value}, array('&', '<', '>'), array('&amp;', '&lt;', '&gt;'))"
        title = escape(titles.get(column.name, column.name))
        rows.append(f"<tr><td>{title}&nbsp;</td><td><b>[% {value} %]</b></td></tr>")
    layer.setMapTipTemplate(f"<table>{''.join(rows)}</table>")
