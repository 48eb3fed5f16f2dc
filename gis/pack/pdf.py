"""Draws the pack's two PDF files."""

from __future__ import annotations

import contextlib
import itertools
import textwrap
from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsExpression, QgsLayoutExporter, QgsLayoutRenderContext
from qgis.PyQt.QtCore import QMarginsF, QPointF, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QPageSize, QPainter, QPdfWriter, QPen

from ...core.basics.control import Watch
from ...core.basics.text import tr
from ...core.fieldpack.schematic import Box
from ...core.results.result import Row, Table
from ..setup.compat import ALWAYS_TEXT
from .atlas import Page

_DPI = 300
_DOTS_PER_MM = _DPI / 25.4
_MARGIN, _LINE = 12.0, 3.4


class Document:
    """Pages measured in millimetres."""

    def __init__(self, writer: QPdfWriter, painter: QPainter, size_mm: tuple[int, int]) -> None:
        self._writer, self.painter, self._pages = writer, painter, 0
        self.width, self.height = size_mm

    def new_page(self, heading: str = "") -> None:
        if self._pages:
            self._writer.newPage()
        self._pages += 1
        self.painter.setPen(QPen(QColor("black"), 0.2 * _DOTS_PER_MM))
        self.text(_MARGIN, _MARGIN, heading, 11, bold=True)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size_pt: float = 7,
        *,
        bold: bool = False,
        width: float = 500,
    ) -> None:
        """Text that is too wide is set smaller, never cut."""
        font = QFont()
        font.setBold(bold)
        font.setPointSizeF(size_pt)
        self.painter.setFont(font)
        needed = self.painter.fontMetrics().horizontalAdvance(text) / _DOTS_PER_MM
        if needed > width:
            font.setPointSizeF(size_pt * width / needed)
            self.painter.setFont(font)
        self.painter.drawText(QPointF(x, y) * _DOTS_PER_MM, text)

    def line(self, *points: tuple[float, float]) -> None:
        for start, end in zip(points, points[1:]):
            self.painter.drawLine(QPointF(*start) * _DOTS_PER_MM, QPointF(*end) * _DOTS_PER_MM)

    def box(self, *rectangle: float) -> None:
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRect(QRectF(*(side * _DOTS_PER_MM for side in rectangle)))

    def layout(self, page: Page) -> None:
        self.new_page()
        layout = page.layout
        context = layout.renderContext()
        context.setDpi(_DPI)
        context.setTextRenderFormat(ALWAYS_TEXT)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagUseAdvancedEffects, False)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagForceVectorOutput, True)
        QgsLayoutExporter(layout).renderPage(self.painter, 0)
        self.painter.setPen(QPen(QColor("black"), 0.3 * _DOTS_PER_MM))
        variables, font = layout.createExpressionContext(), QFont()
        for caption in page.captions:
            font.setPointSizeF(caption.size_pt)
            self.painter.setFont(font)
            self.painter.drawText(
                QRectF(*(side * _DOTS_PER_MM for side in caption.box)),
                Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                QgsExpression.replaceExpressionText(caption.text, variables),
            )
            if caption.framed:
                self.box(*caption.box)


@contextlib.contextmanager
def document(path: Path, size_mm: tuple[int, int]) -> Iterator[Document]:
    writer = QPdfWriter(str(path))
    writer.setResolution(_DPI)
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


def _end(row: Row, side: str) -> str:
    if row[f"{side}_device"]:
        return f"{row[f'{side}_device']} · {row[f'{side}_port']}"
    parts = (row[f"{side}_{part}"] for part in ("cable", "fiber", "tube_colour", "fiber_colour"))
    return "{} #{} {}/{}".format(*parts)


def splice_sheets(pdf: Document, splices: Table, watch: Watch) -> None:
    columns, rows = int((pdf.width - 2 * _MARGIN) // 125), int((pdf.height - 2.5 * _MARGIN) / _LINE)
    place = 0
    for site, joints in itertools.groupby(splices.rows, key=lambda row: row["site"]):
        watch.check_cancel()
        for number, row in enumerate(joints):
            heading = number == 0 or place % rows == 0
            place += heading and place % rows == rows - 1  # no heading alone at the foot
            if place % (rows * columns) == 0:
                pdf.new_page(
                    tr("Splices: cable #fiber tube/fiber colour, and what the meter should read")
                )
            x, y = _MARGIN + 130 * (place // rows % columns), 1.7 * _MARGIN + _LINE * (place % rows)
            if heading:
                pdf.line((x, y - 2.6), (x + 122, y - 2.6))
                pdf.text(x, y, site, bold=True, width=120)
                place, y = place + 1, y + _LINE
            pdf.text(x + 3, y, _end(row, "from"), width=49)
            pdf.text(x + 54, y, f"→ {_end(row, 'to')}", width=52)
            if row["expected_loss_db"] is not None:
                pdf.text(x + 108, y, f"{row['expected_loss_db']:.2f} dB")
            place += 1


def schematic(pdf: Document, diagrams: list[list[Box]], watch: Watch) -> None:
    top, foot, y = 1.8 * _MARGIN, pdf.height - _MARGIN, float("inf")
    for boxes in diagrams:
        watch.check_cancel()
        indent = min(27.0, 150 / max(box.depth for box in boxes) if boxes[-1].depth else 0)
        stems: dict[
            int, float
        ] = {}  # where the line down from the last box at each depth has got to
        for number, box in enumerate(boxes):
            x = _MARGIN + indent * box.depth
            notes = textwrap.wrap(
                ",  ".join(p.replace(" ", "\u00a0") for p in box.points),
                int((pdf.width - x - 62) / 1.5),
            )
            if y + (30 if number == 0 else 6) > foot:
                pdf.new_page(
                    tr("Schematic: port and length on each line, served points beside each box")
                )
                y, stems = top, dict.fromkeys(stems, top - 3)
            if box.depth:
                pdf.line(
                    (x - indent + 3, stems[box.depth - 1]), (x - indent + 3, y + 3), (x, y + 3)
                )
                pdf.text(x - indent + 4, y + 2.2, box.link, 6.5, width=indent - 5)
            elif number:
                pdf.line((x + 3, stems[0]), (x + 3, y))
                pdf.text(x + 5, y - 1.2, box.link, 6.5)
            pdf.box(x, y, 42, 6)
            pdf.text(x + 2, y + 4.1, box.title, 8, bold=True, width=38)
            stems[box.depth] = y + 6
            for note in notes or [""]:
                if y + 6 > foot:
                    pdf.new_page(box.title)
                    y, stems = top, dict.fromkeys(stems, top - 3)
                pdf.text(x + 45, y + 4.1, note, width=pdf.width - x - 45 - _MARGIN)
                y += _LINE
            y += 5 if indent else 8
        y += 4
