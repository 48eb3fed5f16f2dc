"""Small widgets that the panels share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import QByteArray, QRectF, Qt
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtSvg import QSvgRenderer
from qgis.PyQt.QtWidgets import (
    QFrame,
    QLabel,
    QPushButton,
    QScrollArea,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)


def text_label(text: str = "") -> QLabel:
    """A label that never reads its text as HTML."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def button(text: str, action: Callable[[], object]) -> QPushButton:
    made = QPushButton(text)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: action())
    return made


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(content)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    return area


class Notice(QLabel):
    """A coloured line for an error or a warning. It sets both colours, so any theme will do."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.hide()

    def say(self, text: str, *, error: bool = False) -> None:
        fill, edge = ("#fde3d6", "#d55e00") if error else ("#fff4d1", "#e69f00")
        self.setStyleSheet(
            f"color: #222; background: {fill}; border: 1px solid {edge}; padding: 6px"
        )
        self.setText(text)
        self.setVisible(bool(text))


class Chart(QWidget):
    """An SVG picture as wide as there is room for, and as high as that needs."""

    def __init__(self, svg: str) -> None:
        super().__init__()
        self._renderer = QSvgRenderer()
        self.load(svg)

    def load(self, svg: str) -> None:
        self.svg = svg
        self._renderer.load(QByteArray(svg.encode()))
        self._fit()
        self.update()

    def _size(self) -> tuple[float, float]:
        natural = self._renderer.defaultSize()
        scale = min(self.width() / natural.width(), self.fontMetrics().height() / 14)
        return scale * natural.width(), scale * natural.height()

    def _fit(self) -> None:
        self.setFixedHeight(round(self._size()[1]))

    def resizeEvent(self, _event: Any) -> None:
        self._fit()

    def paintEvent(self, _event: Any) -> None:
        painter, (width, height) = QPainter(self), self._size()
        self._renderer.render(painter, QRectF((self.width() - width) / 2, 0, width, height))
        painter.end()


def read_only_table(titles: list[str], cells: list[list[str]]) -> QTableWidget:
    table = QTableWidget(len(cells), len(titles))
    table.setHorizontalHeaderLabels(titles)
    table.verticalHeader().hide()
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
    table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
    table.setTabKeyNavigation(False)
    for row, texts in enumerate(cells):
        for column, text in enumerate(texts):
            table.setItem(row, column, QTableWidgetItem(text))
    table.resizeColumnsToContents()
    table.resizeRowsToContents()
    table.setFixedHeight((min(len(cells), 8) + 2) * table.rowHeight(0) + 8)
    return table
