"""The print layouts: an overview with the sheet index, and one sheet for each cell of it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis import core
from qgis.core import QgsLayoutPoint, QgsLayoutSize, QgsPrintLayout, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QPolygonF

from ...core.base.text import tr
from ...core.results.layers import boxes, existing, ground, lines
from ...core.results.layers.crew import LABEL, SHEETS, Sheet
from ...core.results.table import Layer
from ..base.compat import METRES, detach_legend, set_text_size
from ..map.project import MapLayers, declaration_of
from ..styles.symbols import text_format

PAPERS_MM = ((420, 297), (297, 210))
_MARGIN, _PANEL, _LEGEND_LINE_MM = 12, 66, 4.4
Layers = tuple[Layer[Any], ...]  # from the top of the map down
BACKDROP: Layers = (
    ground.STREETS,
    ground.BARRIERS,
    ground.OUTLINES,
    ground.CARRIAGEWAYS,
    ground.PLOTS,
    ground.WATER,
)
ON_SHEETS: Layers = (
    *(boxes.CENTRAL, lines.CROSSINGS, boxes.SPLITTERS, boxes.CABINETS, boxes.TERMINALS),
    *(boxes.CLOSURES, existing.POLES, boxes.CHAMBERS, boxes.BUILDINGS),
    *(lines.CABLES, lines.TRENCHES),
    *BACKDROP,
)
_ON_OVERVIEW: Layers = (
    *(SHEETS, boxes.CENTRAL, boxes.CABINETS, lines.CABLES),
    *(ground.STREETS, ground.BARRIERS, ground.WATER),
)


@dataclass(frozen=True)
class Format:
    paper: int
    scale: int
    title: str
    credit: str = ""  # with the design's date, at the foot of every page
    currency: str = ""
    has_prices: bool = True  # a package for bidders has none

    @property
    def map_mm(self) -> tuple[float, float]:
        width, height = PAPERS_MM[self.paper]
        return width - 2 * _MARGIN - _PANEL, height - 2 * _MARGIN

    @property
    def cell_m(self) -> tuple[float, float]:
        """A little less than the map shows, so that neighbouring sheets overlap."""
        width, height = ((side - 10) * self.scale / 1000 for side in self.map_mm)
        return width, height


@dataclass(frozen=True)
class Caption:
    text: str  # may hold expressions
    size_pt: float
    box: tuple[float, ...]  # left, top, width and height
    framed: bool = False


class Page:
    """A layout, and its captions. QGIS cannot make a label item outside the main thread, so a
    print draws the captions itself."""

    def __init__(
        self, project: QgsProject, form: Format, name: str, layers: list[QgsVectorLayer]
    ) -> None:
        self.layout, self.form = QgsPrintLayout(project), form
        self.captions: list[Caption] = []
        self.layout.initializeDefaults()
        self.layout.setName(f"{form.title}: {name}")
        self.layout.pageCollection().page(0).setPageSize(QgsLayoutSize(*PAPERS_MM[form.paper]))
        # As a variable, the user's title cannot be read as an expression.
        core.QgsExpressionContextUtils.setLayoutVariable(self.layout, "design", form.title)
        self.map = self.place(core.QgsLayoutItemMap(self.layout), _MARGIN, _MARGIN, *form.map_mm)
        self.map.setFrameEnabled(True)
        self.map.setCrs(layers[0].crs())
        self.map.setLayers(layers)
        self.map.setKeepLayerSet(True)
        self.map.zoomToExtent(layers[0].extent().buffered(50))
        self.left = 2 * _MARGIN + form.map_mm[0] - 5

    def place(self, item: Any, x: float, y: float, width: float, height: float) -> Any:
        self.layout.addLayoutItem(item)
        item.attemptResize(QgsLayoutSize(width, height))
        item.attemptMove(QgsLayoutPoint(x, y))
        return item

    def text(self, text: str, size_pt: float, *box: float, framed: bool = False) -> None:
        self.captions.append(Caption(text, size_pt, box, framed))

    def with_labels(self) -> QgsPrintLayout:
        """Returns the layout, for the user to edit. Call it on the main thread."""
        core.QgsExpressionContextUtils.setLayoutVariable(self.layout, "credit", self.form.credit)
        self.text("[% @credit %]", 7, _MARGIN, _MARGIN + self.form.map_mm[1], 100, 8)
        for caption in self.captions:
            label = self.place(core.QgsLayoutItemLabel(self.layout), *caption.box)
            label.setText(caption.text)
            set_text_size(label, caption.size_pt)
            label.setHAlign(Qt.AlignmentFlag.AlignHCenter)
            label.setVAlign(Qt.AlignmentFlag.AlignVCenter)
            label.setFrameEnabled(caption.framed)
        return self.layout

    def furnish(self, heading: str, segment_m: float) -> None:
        """Places the legend, north arrow, scale bar and title block, down the right side."""
        left, bottom, width = self.left, _MARGIN + self.form.map_mm[1], _PANEL - 7
        legend = self.place(core.QgsLayoutItemLegend(self.layout), left, _MARGIN, width, 100)
        legend.setLinkedMap(self.map)
        detach_legend(legend)
        legend.model().rootGroup().removeAllChildren()
        for layer in self.map.layers():
            node = legend.model().rootGroup().addLayer(layer)
            core.QgsLegendRenderer.setNodeLegendStyle(node, core.QgsLegendStyle.Style.Hidden)
        count = sum(len(layer.renderer().legendSymbolItems()) for layer in self.map.layers())
        share = min(1.0, (bottom - 70 - _MARGIN) / (_LEGEND_LINE_MM * count))  # to fit the page
        set_text_size(legend.rstyle(core.QgsLegendStyle.Style.SymbolLabel), 7.5 * share)
        legend.setSymbolHeight(3 * share)
        style, top = core.QgsLegendStyle.Style.Symbol, core.QgsLegendStyle.Side.Top
        legend.setStyleMargin(style, top, 1.2 * share)
        legend.adjustBoxSize()
        corners = ((0, 0), (3, 10), (0, 8), (-3, 10))
        outline = QPolygonF([QPointF(left + width - 4 + x, bottom - 52 + y) for x, y in corners])
        arrow = core.QgsLayoutItemPolygon(outline, self.layout)
        arrow.setSymbol(core.QgsFillSymbol.createSimple({"color": "black"}))
        self.layout.addLayoutItem(arrow)
        self.text("N", 9, left + width - 8, bottom - 58, 8, 6)
        bar = core.QgsLayoutItemScaleBar(self.layout)
        bar.setLinkedMap(self.map)
        bar.setUnits(METRES)
        bar.setUnitLabel("m")
        bar.setNumberOfSegmentsLeft(0)
        bar.setNumberOfSegments(2)
        bar.setUnitsPerSegment(segment_m)
        bar.setHeight(2)
        bar.setTextFormat(text_format(7))
        self.place(bar, left, bottom - 52, 45, 10)
        self.map.setId("map")
        scale = "1:[% round(map_get(item_variables('map'), 'map_scale')) %]"
        date = "[% format_date(now(), 'yyyy-MM-dd') %]"
        facts = f"[% @design %]\n{scale} · {self.map.crs().authid()}\nFiberPlan · {date}"
        self.text(heading, 13, left, bottom - 38, width, 13, framed=True)
        self.text(facts, 7.5, left, bottom - 25, width, 25, framed=True)


def round_m(metres: float) -> float:
    return max(
        step * 10**power
        for power in range(7)
        for step in (1, 2, 5)
        if step * 10**power <= max(metres, 1)
    )


def _show_at(layer: QgsVectorLayer, scale: float) -> None:
    """Symbols and labels that wait for a closer zoom on screen are all wanted on a sheet."""
    for rule in layer.renderer().rootRule().children():
        if rule.minimumScale():
            rule.setMinimumScale(max(rule.minimumScale(), scale))
    if layer.labeling() is not None and declaration_of(layer) is not lines.TRENCHES:
        settings = layer.labeling().settings()
        settings.minimumScale = max(settings.minimumScale, scale)
        if declaration_of(layer) is boxes.BUILDINGS:
            settings.fieldName, settings.dist = str(LABEL), 1.0
        layer.setLabeling(core.QgsVectorLayerSimpleLabeling(settings))


def build_pages(project: QgsProject, layers: MapLayers, form: Format) -> tuple[Page, Page]:
    on_sheets, on_overview = (
        [layers[own] for own in shown if own in layers] for shown in (ON_SHEETS, _ON_OVERVIEW)
    )
    for layer in on_sheets:
        _show_at(layer, 1.01 * form.scale)
    index = Page(project, form, tr("overview"), on_overview)
    page = Page(project, form, tr("sheets"), on_sheets)
    page.map.setScale(form.scale)
    page.map.setAtlasDriven(True)
    page.map.setAtlasScalingMode(core.QgsLayoutItemMap.AtlasScalingMode.Fixed)
    page.layout.atlas().setCoverageLayer(layers[SHEETS])
    page.layout.atlas().setEnabled(True)
    width, height = form.map_mm
    across, down = _MARGIN + width / 2 - 10, _MARGIN + height / 2 - 6
    for side, arrow, box in (
        (Sheet.north, "▲ ", (across, _MARGIN - 6, 20, 6)),
        (Sheet.south, "▼ ", (across, _MARGIN + height, 20, 6)),
        (Sheet.west, "◀\\n", (_MARGIN - 7, down, 7, 12)),
        (Sheet.east, "▶\\n", (_MARGIN + width, down, 7, 12)),
    ):
        page.text(f"[% '{arrow}' || {side} %]", 8, *box)
    heading = tr("Sheet {0} of {1}").format(f"[% {Sheet.sheet} %]", "[% @atlas_totalfeatures %]")
    index.furnish(tr("Overview"), round_m(index.map.scale() * 0.02))
    page.furnish(heading, round_m(form.scale * 0.02))
    return index, page
