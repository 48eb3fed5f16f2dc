"""The bill of one result. A click on a line asks for its features."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from qgis.PyQt.QtCore import QModelIndex, QRect, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QFont, QFontMetrics, QPalette
from qgis.PyQt.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QVBoxLayout,
    QWidget,
)

from ...core.base.text import tr
from ...core.plant.bill import by_group, total_of
from ...core.results.layers.findings import BillLine
from ...core.results.reports.charts import money_chart
from ...core.results.reports.summary import amount
from ...core.results.table import Table
from ...gis.map.bill_features import BillFeatures
from ..common.widgets import Chart, heading, page, scrolling, text_label

_CELLS = Qt.ItemDataRole.UserRole  # a row's title, its reckoning and its total
_PAD_PX = 4
_WRAPPED = Qt.TextFlag.TextWordWrap


def _quantity(value: float) -> str:
    """A small quantity keeps its decimals, since 0.4 km are not 0."""
    is_whole = abs(value) >= 100 or round(value, 3) % 1 == 0
    return amount(value, 0 if is_whole else 1 if abs(value) >= 10 else 2)


def _cells_of(line: BillLine) -> list[str]:
    price = line.unit_price or 0.0
    decimals = 2 if round(price, 2) == price or abs(price) >= 10 else 4
    reckoning = f"{_quantity(line.quantity)} {line.unit} × {amount(price, decimals)}"
    title = line.item if line.code in ("", line.item) else f"{line.code}  {line.item}"
    return [title, reckoning, amount(line.total or 0.0)]


class _LineDelegate(QStyledItemDelegate):
    """Gives an item the whole width, and puts its figures below it."""

    def _laid_out(self, option: Any, index: QModelIndex, area: QRect) -> tuple[QFont, QRect, QRect]:
        title, reckoning, total = index.data(_CELLS)
        font = QFont(option.font)
        font.setBold(not reckoning)
        metrics, area = QFontMetrics(font), area.adjusted(_PAD_PX, _PAD_PX, -_PAD_PX, 0)
        beside_total = area.width() - metrics.horizontalAdvance(total) - 2 * _PAD_PX

        def box(text: str, top: int, width: int) -> QRect:
            needed = metrics.boundingRect(QRect(0, 0, width, 0), _WRAPPED, text)
            return QRect(area.left(), top, width, needed.height() if text else 0)

        upper = box(title, area.top(), area.width() if reckoning else beside_total)
        return font, upper, box(reckoning, upper.bottom() + 1, beside_total)

    def sizeHint(self, option: Any, index: QModelIndex) -> QSize:
        area = QRect(0, 0, self.parent().viewport().width(), 0)
        return QSize(0, self._laid_out(option, index, area)[2].bottom() + 1 + _PAD_PX)

    def paint(self, painter: Any, option: Any, index: QModelIndex) -> None:
        title, reckoning, total = index.data(_CELLS)
        font, upper, lower = self._laid_out(option, index, option.rect)
        is_picked, role = option.state & QStyle.StateFlag.State_Selected, QPalette.ColorRole
        fill = role.Highlight if is_picked else role.Base if reckoning else role.Window
        ink = option.palette.color(role.HighlightedText if is_picked else role.Text)
        painter.save()
        painter.fillRect(option.rect, option.palette.color(fill))
        painter.setFont(font)
        painter.setPen(ink)
        painter.drawText(upper, _WRAPPED, title)
        corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom
        painter.drawText(option.rect.adjusted(0, 0, -_PAD_PX, -_PAD_PX), corner, total)
        painter.setOpacity(0.7)
        painter.drawText(lower, _WRAPPED, reckoning)
        painter.setOpacity(0.12)
        painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        painter.restore()


class _Lines(QListWidget):
    """It shows all its rows, since the page scrolls."""

    def __init__(self) -> None:
        super().__init__()
        self.setItemDelegate(_LineDelegate(self))
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setAccessibleName(tr("Bill"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def add(self, cells: list[str]) -> None:
        item = QListWidgetItem(" ".join(filter(None, cells)), self)
        item.setData(_CELLS, cells)

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        height = sum(map(self.sizeHintForRow, range(self.count())))
        self.setFixedHeight(height + 2 * self.frameWidth())
        self.doItemsLayout()


class BillPage(QWidget):
    """Of an extension it shows the new work alone."""

    picked = pyqtSignal(object)  # the numbers of some of `features.lines`

    def __init__(self, bill: Table[BillLine]) -> None:
        super().__init__()
        self.features, self.rows = BillFeatures(bill), _Lines()
        self.status = text_label()
        self.let_go()
        self.lines_of_row: list[list[int]] = []
        number_of = {line: number for number, line in enumerate(self.features.lines)}
        totals = defaultdict[str, float](float)
        for group, lines in by_group(self.features.lines).items():
            self.rows.add([group, "", amount(total_of(lines))])
            self.lines_of_row.append([number_of[line] for line in lines])
            for line in lines:
                self.rows.add(_cells_of(line))
                self.lines_of_row.append([number_of[line]])
                totals[line.item] += line.total or 0.0
        title = [heading(tr("New work"))] if bill.has(BillLine.new_total) else []
        self._scroll = scrolling(page(*title, Chart(money_chart(totals)), self.rows))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._scroll, 1)
        column.addWidget(self.status)
        self.rows.itemSelectionChanged.connect(self._pick)

    def let_go(self) -> None:
        self.rows.clearSelection()
        self.status.setText(tr("Click a line or a heading to select its features on the map."))

    def _pick(self) -> None:
        for item in self.rows.selectedItems():
            middle = self.rows.mapToParent(self.rows.visualItemRect(item).center())
            self._scroll.ensureVisible(0, middle.y(), 0, 3 * self.fontMetrics().height())
            self.picked.emit(self.lines_of_row[self.rows.row(item)])
