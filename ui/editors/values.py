"""The editors for numbers, choices, text, files and tables."""

from __future__ import annotations

import re
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
)
from qgis.gui import (
    QgsFileWidget,
    QgsProjectionSelectionWidget,
)
from qgis.PyQt.QtCore import QLocale, QRegularExpression
from qgis.PyQt.QtGui import QRegularExpressionValidator
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.reading.numerals import as_amount, may_be_thousands
from ...core.settings.setting import Kind, Setting
from .base import Editor, narrow

_MOST_ROWS_SHOWN = 8


def local_number(value: float, decimals: int = 6) -> str:
    """Writes a number as the user's locale does, without grouping or trailing zeros."""
    return f"{value:.{decimals}f}".rstrip("0").rstrip(".").replace(".", QLocale().decimalPoint())


def _unambiguous(setting: Setting, text: str) -> str:
    """Refuses a number in which the locale's thousands separator might be a decimal mark."""
    if re.fullmatch(rf"[1-9]\d{{0,2}}{re.escape(QLocale().groupSeparator())}\d{{3}}", text):
        message = tr("“{label}”: {text} can be read in two ways. Leave out thousands separators.")
        raise InputError(message.format(label=setting.label, text=text))
    return text


class NumberEditor(Editor):
    """A line that may be left empty. It takes a decimal point or a decimal comma."""

    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QLineEdit())
        pattern = r"\d{0,12}" if setting.kind is Kind.COUNT else r"\d{0,12}([.,]\d{0,6})?"
        self.main.setValidator(QRegularExpressionValidator(QRegularExpression(pattern), self))
        self.main.editingFinished.connect(self.changed)
        self.show_inherited(None)
        self.set_value(None)

    def show_inherited(self, value: Any) -> None:
        text = self.setting.empty
        if value is not None:
            text = tr("{0} (preset)").format(local_number(value))
        elif (self.setting.default, self.setting.fallback) != (None, None):
            text = local_number(self.setting.default or self.setting.fallback or 0)
        self.main.setPlaceholderText(text)

    def value(self) -> float | None:
        _unambiguous(self.setting, self.main.text())
        return self.stored()

    def stored(self) -> float | None:
        text = self.main.text().replace(",", ".")
        if not text.strip("."):
            return None
        return int(text) if self.setting.kind is Kind.COUNT else float(text)

    def set_value(self, value: Any) -> None:
        if value is None and not self.setting.in_preset:  # a default would overrule the preset
            value = self.setting.default
        self.main.setText("" if value is None else local_number(value))


class SwitchEditor(Editor):
    """One that a preset may set follows the preset until it is clicked."""

    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QCheckBox())
        self.main.clicked.connect(self.changed)
        self._inherited = bool(setting.default or setting.fallback)
        self.set_value(None)

    def show_inherited(self, value: Any) -> None:
        own = self.value()
        self._inherited = (
            bool(self.setting.default or self.setting.fallback) if value is None else value
        )
        self.set_value(own)

    def value(self) -> bool | None:
        follows = self.setting.in_preset and self.main.isChecked() == self._inherited
        return None if follows else self.main.isChecked()

    def set_value(self, value: Any) -> None:
        self.main.setChecked(self._inherited if value is None else bool(value))


class ChoiceEditor(Editor):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, narrow(QComboBox()))
        self._skip = int(setting.default is None)  # the entry for "empty"
        self.main.addItems([tr("as the preset says")] * self._skip + list(setting.options))
        self.main.currentIndexChanged.connect(self.changed)
        self.set_value(None)

    def show_inherited(self, value: Any) -> None:
        if self._skip:
            known = value is not None and self.main.currentIndex() == 0
            text = tr("{0} (preset)").format(self.setting.options[value]) if known else ""
            self.main.setItemText(0, text or tr("as the preset says"))

    def value(self) -> int | None:
        return (
            self.main.currentIndex() - self._skip
            if self.main.currentIndex() >= self._skip
            else None
        )

    def set_value(self, value: Any) -> None:
        self.main.setCurrentIndex(
            value + self._skip
            if value in range(len(self.setting.options))
            else self.setting.default or 0
        )


class TextEditor(Editor):
    def __init__(self, setting: Setting, *more: QWidget) -> None:
        super().__init__(setting, QLineEdit(setting.default or ""), *more)
        self.main.setPlaceholderText(setting.empty)
        self.main.textChanged.connect(self.changed)

    def show_inherited(self, value: Any) -> None:
        self.main.setPlaceholderText(str(value or self.setting.fallback or self.setting.empty))

    def value(self) -> str | None:
        return self.main.text().strip() or None

    def set_value(self, value: Any) -> None:
        self.main.setText(value or self.setting.default or "")


class CrsEditor(Editor):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QgsProjectionSelectionWidget())
        self.main.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self._box = narrow(self.main.findChild(QComboBox))  # the wheel guard lives with it
        self.set_value(None)

    def value(self) -> str | None:
        crs = self.main.crs()
        return (crs.authid() or f"WKT:{crs.toWkt()}") if crs.isValid() else None

    def set_value(self, value: Any) -> None:
        self.main.setCrs(QgsCoordinateReferenceSystem(value or ""))


class FileEditor(Editor):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QgsFileWidget())
        modes = QgsFileWidget.StorageMode
        self.main.setStorageMode(modes.GetFile if setting.kind is Kind.FILE else modes.SaveFile)
        self.main.setFilter(setting.accepts)
        self.main.lineEdit().setPlaceholderText(setting.empty)
        self.main.fileChanged.connect(self.changed)

    def value(self) -> str | None:
        return self.main.filePath() or None

    def set_value(self, value: Any) -> None:
        self.main.setFilePath(value or "")


class TableEditor(Editor):
    """Shows the preset's rows until they are changed. A cleared row is dropped."""

    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QTableWidget(0, len(setting.options)))
        self.main.setHorizontalHeaderLabels(setting.options)
        self.main.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.main.verticalHeader().hide()
        self.main.setTabKeyNavigation(False)
        self.main.cellChanged.connect(self._keep_a_spare_row)
        self.main.itemDelegate().closeEditor.connect(self.changed)
        self._inherited: list[str] = []
        self._asks_for_prices = True

    def ask_for_prices(self, asks: bool) -> None:
        """Shows or hides a catalogue's last column. Its prices are kept while it is hidden."""
        self._asks_for_prices = asks
        self.main.setColumnHidden(self.main.columnCount() - 1, not asks)

    def _cells(self) -> list[str]:
        cells = []
        for row in range(self.main.rowCount()):
            items = [self.main.item(row, column) for column in range(self.main.columnCount())]
            texts = ["" if item is None else item.text().strip() for item in items]
            cells += texts if any(texts) else []
        return cells

    def _keep_a_spare_row(self, row: int) -> None:
        self.main.setRowCount(max(self.main.rowCount(), row + 2))
        self._fit()

    def _fit(self) -> None:
        """Grows with its rows, so that none scrolls out of sight while the next is typed."""
        rows = self.main.verticalHeader()
        rows.setDefaultSectionSize(self.fontMetrics().height() + 6)
        shown = min(max(self.main.rowCount(), 3), _MOST_ROWS_SHOWN)
        header = self.main.horizontalHeader().sizeHint().height()
        frame = 2 * self.main.frameWidth()
        self.main.setFixedHeight(header + shown * rows.defaultSectionSize() + frame + 2)

    def show_inherited(self, value: Any) -> None:
        own = self.stored()
        cells = (cell for row in value or self.setting.fallback or () for cell in row)
        self._inherited = [cell if isinstance(cell, str) else local_number(cell) for cell in cells]
        self.set_value(own)

    def value(self) -> list[str | float]:
        cells = self.stored() or []
        if not self._asks_for_prices:
            width = self.main.columnCount()
            rows = (cells[n : n + width] for n in range(0, len(cells), width))
            cells = [c for *size, price in rows if any(size) for c in (*size, self._or_0(price))]
        return [self._read(_unambiguous(self.setting, cell)) for cell in cells]

    def _or_0(self, price: str) -> str:
        try:
            return (
                "0" if as_amount(self._read(_unambiguous(self.setting, price))) is None else price
            )
        except InputError:
            return "0"

    @staticmethod
    def _read(cell: str) -> str | float:
        """Reads a cell.

        The locale says what a comma is. Three decimals stay in doubt if a 0 pads them.
        """
        text = cell.replace(QLocale().decimalPoint(), ".")
        return float(text) if may_be_thousands(text) and not text.endswith("0") else text

    def stored(self) -> list[str] | None:
        return None if self._cells() in ([], self._inherited) else self._cells()

    def set_value(self, value: Any) -> None:
        cells, width = value or self._inherited, self.main.columnCount()
        self.main.setRowCount(0)
        self.main.setRowCount(len(cells) // width + 1)
        for number, cell in enumerate(cells):
            self.main.setItem(*divmod(number, width), QTableWidgetItem(str(cell)))
        self._fit()
