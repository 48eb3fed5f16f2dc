"""The cells of the price list, with the keys and the clipboard of a spreadsheet."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import QEvent, QItemSelection, QItemSelectionModel, QLocale, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QApplication, QHeaderView, QLineEdit, QMenu, QTableView

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.prices import clipboard, drafts
from ...core.prices.drafts import BLANK, Cell
from ...core.settings.plant.prices import COLUMNS
from .cell_editors import CellDelegate
from .model import PriceModel

_WIDTHS_IN_DIGITS = (12, 36, 14, 9, 9, 30, 7, 10, 10, 7)
_Key = QKeySequence.StandardKey


class PriceGrid(QTableView):
    refused = pyqtSignal(str)
    list_pasted = pyqtSignal(object, object)  # the draft of a whole list, and notes on it

    def __init__(self, model: PriceModel) -> None:
        super().__init__()
        self._model, self._is_committing = model, False
        self.setModel(model)
        self.setAccessibleName(tr("Price list"))
        self.setItemDelegate(CellDelegate(model, self))
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._fit_columns()
        self._commands: list[tuple[Any, str, Callable[[], None]]] = [
            (_Key.Cut, tr("Cut"), self.cut),
            (_Key.Copy, tr("Copy"), self.copy),
            (_Key.Paste, tr("Paste"), self.paste),
            (_Key.Delete, tr("Clear the cells"), self.clear_cells),
            (_Key.Undo, tr("Undo"), model.undo),
            (_Key.Redo, tr("Redo"), model.redo),
        ]
        model.about_to_be_read.connect(self.finish_typing)

    def _fit_columns(self) -> None:
        """The description and the conditions share the width that the others leave."""
        digit = self.fontMetrics().horizontalAdvance("0")
        widths = [digit * count + 8 for count in _WIDTHS_IN_DIGITS]
        spare = self.viewport().width() - sum(widths) if self.isVisible() else 0
        for column in (drafts.DESCRIPTION, drafts.WHERE):
            widths[column] = max(widths[column] + spare // 2, 16 * digit)
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_columns()

    def _command_for(self, event: Any) -> Callable[[], None] | None:
        if self.state() == QTableView.State.EditingState:
            return None
        return next((act for key, _, act in self._commands if event.matches(key)), None)

    def event(self, event: Any) -> bool:
        """Keeps its keys from QGIS, which would paste or delete features with them."""
        if event.type() == QEvent.Type.ShortcutOverride and self._command_for(event):
            event.accept()
            return True
        return bool(super().event(event))

    def keyPressEvent(self, event: Any) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if command := self._command_for(event):
            command()
        elif is_enter and self.state() != QTableView.State.EditingState:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: Any, hint: Any) -> None:
        """Enter leads to the cell below."""
        super().closeEditor(editor, hint)
        if hint == CellDelegate.EndEditHint.SubmitModelCache:
            self.go_to(self.currentIndex().row() + 1, self.currentIndex().column())

    def contextMenuEvent(self, event: Any) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for key, title, command in self._commands:
            menu.addAction(title, command).setShortcut(QKeySequence(key))
        menu.popup(event.globalPos())

    def commitData(self, editor: Any) -> None:
        """An edit makes others read the list, which must not end the same typing again."""
        self._is_committing = True
        super().commitData(editor)
        self._is_committing = False

    def finish_typing(self) -> None:
        line = self.indexWidget(self.currentIndex())
        if isinstance(line, QLineEdit) and not self._is_committing:
            text, index = line.text(), self.currentIndex()
            self.closeEditor(line, CellDelegate.EndEditHint.NoHint)
            self._model.setData(index, text)

    def go_to(self, row: int, column: int) -> None:
        index = self._model.index(min(row, len(self._model.rows)), max(column, 0))
        self.selectionModel().setCurrentIndex(
            index, QItemSelectionModel.SelectionFlag.ClearAndSelect
        )

    def _picked(self) -> list[tuple[int, int]]:
        indexes = self.selectedIndexes() or [self.currentIndex()]
        return sorted((own.row(), own.column()) for own in indexes if own.isValid())

    def _picked_rows(self) -> list[int]:
        self.finish_typing()
        return sorted({row for row, _ in self._picked() if row < len(self._model.rows)})

    def copy(self) -> None:
        """Copies the selected cells. The whole list takes its header along."""
        rows, columns = self._picked_rows(), sorted({column for _, column in self._picked()})
        block: list[list[Cell]] = [[self._model.rows[r][c] for c in columns] for r in rows]
        if len(rows) == len(self._model.rows) > 1 and len(columns) == len(COLUMNS):
            block.insert(0, list(COLUMNS))
        if block:
            QApplication.clipboard().setText(clipboard.copied(block, QLocale().decimalPoint()))

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def clear_cells(self) -> None:
        self._model.put({(row, column): BLANK[column] for row, column in self._picked()})

    def paste(self) -> None:
        """A list with its header replaces the table. Other cells go to the cursor."""
        text, picked = QApplication.clipboard().text(), self._picked()
        top, left = picked[0] if picked else (len(self._model.rows), 0)
        try:
            if whole := clipboard.pasted_list(text):
                self.list_pasted.emit(*whole)
                return
            block = clipboard.pasted_block(text, left)
        except InputError as error:
            self.refused.emit(tr("Nothing was pasted. {0}").format(error))
            return
        cells = {
            (top + r, left + c): own for r, row in enumerate(block) for c, own in enumerate(row)
        }
        if len(cells) == 1:  # it fills all that is selected, but adds no item below a column
            last = len(self._model.rows) - 1
            filled = (place for place in picked if place[0] <= last)
            cells |= {at: clipboard.pasted_block(text, at[1])[0][0] for at in filled}
        self._model.put(cells)

    def add_row(self) -> None:
        """Adds a row below the selected ones, or else at the end."""
        picked, rows = self._picked_rows(), self._model.rows
        at = picked[-1] + 1 if picked else len(rows)
        self._model.edit((*rows[:at], BLANK, *rows[at:]))
        self.go_to(at, drafts.CODE)
        self.setFocus()

    def delete_rows(self) -> None:
        if picked := self._picked_rows():
            gone = set(picked)
            self._model.edit(row for n, row in enumerate(self._model.rows) if n not in gone)
            self.go_to(picked[0], self.currentIndex().column())

    def move_rows(self, step: int) -> None:
        """Moves the selected rows one place up (-1) or down (1)."""
        picked, rows, model = self._picked_rows(), list(self._model.rows), self._model
        if not picked or picked[0] + step < 0 or picked[-1] + step >= len(rows):
            return
        for row in picked[::-step]:
            rows[row], rows[row + step] = rows[row + step], rows[row]
        model.edit(rows)
        self.go_to(picked[0] + step, self.currentIndex().column())
        for row in picked:
            whole = QItemSelection(
                model.index(row + step, 0), model.index(row + step, len(BLANK) - 1)
            )
            self.selectionModel().select(whole, QItemSelectionModel.SelectionFlag.Select)
