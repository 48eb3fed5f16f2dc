"""A PDF file, and what can be drawn on its pages."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsLayoutExporter,
    QgsLayoutRenderContext,
    QgsMapRendererCustomPainterJob,
    QgsMapSettings,
)
from qgis.PyQt.QtCore import QByteArray, QMarginsF, QPointF, QRectF, QSize, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QPageSize, QPainter, QPdfWriter, QPen
from qgis.PyQt.QtSvg import QSvgRenderer

from ...core.base.text import tr
from ..base.compat import ALWAYS_TEXT, VECTOR_MAP_FLAGS
from ..setup.about import NAME
from .atlas import Page

_DPI = 300
_DOTS_PER_MM = _DPI / 25.4
_MM_PER_PT = 25.4 / 72
_MEASURING_PX = 200


@functools.lru_cache(maxsize=4096)
def width_mm(text: str, size_pt: float, bold: bool = False) -> float:
    font = QFont()
    font.setBold(bold)
    font.setPixelSize(_MEASURING_PX)
    return float(QFontMetricsF(font).horizontalAdvance(text) / _MEASURING_PX * size_pt * _MM_PER_PT)


def _in_dots(rectangle: tuple[float, ...]) -> QRectF:
    return QRectF(*(side * _DOTS_PER_MM for side in rectangle))


class Document:
    """Pages measured in millimetres."""

    def __init__(self, writer: QPdfWriter, painter: QPainter, size_mm: tuple[int, int]) -> None:
        self._writer, self.painter, self._pages = writer, painter, 0
        self.width, self.height = size_mm

    def new_page(self) -> None:
        if self._pages:
            self._writer.newPage()
        self._pages += 1
        self._use_pen()

    def _use_pen(self, colour: str = "black", width: float = 0.2) -> None:
        self.painter.setPen(QPen(QColor(colour), width * _DOTS_PER_MM))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size_pt: float = 7,
        *,
        bold: bool = False,
        width: float = 500,
        to_left: bool = False,
    ) -> None:
        """Writes text that starts at x, or ends there.

        Text that is too wide is set smaller, never cut.
        """
        font, needed = QFont(), width_mm(text, size_pt, bold)
        font.setBold(bold)
        font.setPointSizeF(size_pt * min(1, width / (needed or 1)))
        self.painter.setFont(font)
        self.painter.drawText(QPointF(x - to_left * min(needed, width), y) * _DOTS_PER_MM, text)

    def line(self, *points: tuple[float, float], colour: str = "black", width: float = 0.2) -> None:
        self._use_pen(colour, width)
        for start, end in zip(points, points[1:]):
            self.painter.drawLine(QPointF(*start) * _DOTS_PER_MM, QPointF(*end) * _DOTS_PER_MM)
        self._use_pen()

    def box(self, *rectangle: float) -> None:
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRect(_in_dots(rectangle))

    def shade(self, *rectangle: float, colour: str = "#ececec") -> None:
        self.painter.fillRect(_in_dots(rectangle), QColor(colour))

    def picture(self, svg: str, x: float, y: float, width: float) -> None:
        renderer = QSvgRenderer(QByteArray(svg.encode()))
        shape = renderer.viewBoxF().height() / renderer.viewBoxF().width()
        renderer.render(self.painter, _in_dots((x, y, width, shape * width)))

    @contextlib.contextmanager
    def within(self, *rectangle: float) -> Iterator[QSize]:
        """Moves the painter into a rectangle, and gives its size in dots."""
        area = _in_dots(rectangle)
        self.painter.save()
        try:
            self.painter.translate(area.topLeft())
            self.painter.setClipRect(QRectF(0, 0, area.width(), area.height()))
            yield area.size().toSize()
        finally:
            self.painter.restore()

    def map(self, settings: QgsMapSettings, *rectangle: float) -> None:
        with self.within(*rectangle) as size:
            settings.setOutputSize(size)
            settings.setOutputDpi(_DPI)
            settings.setFlags(VECTOR_MAP_FLAGS)
            settings.setTextRenderFormat(ALWAYS_TEXT)
            variables = QgsExpressionContext(settings.expressionContext())
            variables.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
            settings.setExpressionContext(variables)
            QgsMapRendererCustomPainterJob(settings, self.painter).renderSynchronously()
        self.box(*rectangle)

    def layout(self, page: Page) -> None:
        layout = page.layout
        context = layout.renderContext()
        context.setDpi(_DPI)
        context.setTextRenderFormat(ALWAYS_TEXT)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagUseAdvancedEffects, False)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagForceVectorOutput, True)
        QgsLayoutExporter(layout).renderPage(self.painter, 0)
        self._use_pen(width=0.3)
        variables, font = layout.createExpressionContext(), QFont()
        for caption in page.captions:
            font.setPointSizeF(caption.size_pt)
            self.painter.setFont(font)
            self.painter.drawText(
                _in_dots(caption.box),
                Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                QgsExpression.replaceExpressionText(caption.text, variables),
            )
            if caption.framed:
                self.box(*caption.box)


@contextlib.contextmanager
def document(path: Path, size_mm: tuple[int, int]) -> Iterator[Document]:
    writer = QPdfWriter(str(path))
    writer.setResolution(_DPI)
    writer.setCreator(NAME)
    writer.setPageSize(
        QPageSize(
            QSizeF(*size_mm), QPageSize.Unit.Millimeter, "", QPageSize.SizeMatchPolicy.ExactMatch
        )
    )
    writer.setPageMargins(QMarginsF(0, 0, 0, 0))
    painter = QPainter(writer)
    try:
        yield Document(writer, painter, size_mm)
    finally:
        painter.end()
    if (
        not path.exists() or b"%%EOF" not in path.read_bytes()[-32:]
    ):  # Qt says nothing of a full disk
        raise OSError(tr("the PDF is incomplete"))


def is_own(path: Path) -> bool:
    """Tells whether FiberPlan wrote it.

    Qt names the creator at the start, in one of two encodings.
    """
    with path.open("rb") as file:
        start = file.read(2048)
    return any(NAME.encode(code) in start for code in ("utf-16-be", "ascii"))
