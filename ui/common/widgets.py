"""Small widgets that the panels share."""

from __future__ import annotations

import enum
from collections.abc import Callable, Iterable, Sequence
from html import escape
from typing import Any

from qgis.PyQt.QtCore import QByteArray, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtSvg import QSvgRenderer
from qgis.PyQt.QtWidgets import (
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def text_label(text: str = "") -> QLabel:
    """Returns a label that never reads its text as HTML."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def button(text: str, action: Callable[[], object], tip: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setToolTip(tip)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: action())
    return made


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(content)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    return area


class Tone(enum.Enum):
    """The colours of a notice: its fill and its edge."""

    SUCCESS = "#dff3ea", "#009e73"
    WARNING = "#fff4d1", "#e69f00"
    ERROR = "#fde3d6", "#d55e00"


class Notice(QLabel):
    """A coloured line. It sets both colours, so any theme will do."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.say("")

    def say(self, text: str, tone: Tone = Tone.WARNING) -> None:
        self.tone, (fill, edge) = tone, tone.value
        self.setStyleSheet(
            f"color: #222; background: {fill}; border: 1px solid {edge}; padding: 6px"
        )
        self.setText(text)
        self.setVisible(bool(text))

    def succeed(self, text: str, warnings: Sequence[str] = ()) -> None:
        self.say("\n".join([text, *warnings]), Tone.WARNING if warnings else Tone.SUCCESS)


class Chart(QWidget):
    """An SVG picture as wide as there is room for, and as high as that needs."""

    clicked = pyqtSignal(float)  # at this share of its width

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

    def mousePressEvent(self, event: Any) -> None:
        self.clicked.emit(0.5 + (event.pos().x() - self.width() / 2) / self._size()[0])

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


def whole_table(titles: list[str], cells: list[list[str]], stretched: int = 0) -> QTableWidget:
    """Returns a table that shows all its rows, since the panel scrolls.

    One column takes the width that is left.
    """
    table = read_only_table(titles, cells)
    table.setWordWrap(False)
    table.horizontalHeader().setSectionResizeMode(stretched, QHeaderView.ResizeMode.Stretch)
    table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    for row, texts in enumerate(cells):
        table.setRowHeight(row, table.fontMetrics().height() + 6)
        for column, text in enumerate(texts):
            table.item(row, column).setToolTip(f"<p>{escape(text)}</p>")
            if column > stretched:
                table.item(row, column).setTextAlignment(_RIGHT)
    height = table.horizontalHeader().sizeHint().height() + table.verticalHeader().length()
    table.setFixedHeight(height + 2 * table.frameWidth())
    return table


def fact_grid(facts: Iterable[tuple[str, str]]) -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(2)
    for row, (name, value) in enumerate(facts):
        figure = text_label(value)
        figure.setAlignment(_RIGHT)
        grid.addWidget(text_label(name), row, 0)
        grid.addWidget(figure, row, 1)
    return grid


def heading(text: str = "") -> QLabel:
    label = text_label(text)
    label.setStyleSheet("font-weight: bold")
    return label


def page(*parts: QWidget | QLayout) -> QWidget:
    """Returns a page with the widgets one below the other, at the top."""
    made = QWidget()
    column = QVBoxLayout(made)
    column.setContentsMargins(4, 4, 4, 4)
    for part in parts:
        (column.addLayout if isinstance(part, QLayout) else column.addWidget)(part)
    column.addStretch()
    return made


def row_of(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row
