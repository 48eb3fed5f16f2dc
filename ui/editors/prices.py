"""The line in the form that says which prices are in force, and opens their table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QDialog, QVBoxLayout

from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...core.settings.setting import PriceRows, Setting
from ...gis.inputs.prices import read_draft_file
from ...gis.setup.about import NAME
from ..common.help import show_manual
from ..common.widgets import Tone, button, row_of, text_label
from ..prices.model import Own, PriceModel, item_count, rows_of
from ..prices.table import PriceTable, example_rows
from .base import Editor

_WINDOW_IN_LINES = (72, 38)


def _own(stored: Iterable[Sequence[Any]] | None) -> Own:
    return None if stored is None else rows_of(stored)


class PriceListEditor(Editor):
    save_wanted = pyqtSignal()  # as a preset
    load_wanted = pyqtSignal()

    def __init__(self, setting: Setting) -> None:
        self.model, self.summary = PriceModel(), text_label()
        self.button = button(tr("Edit…"), self.open_table)
        super().__init__(setting, self.summary, self.button)
        self.setFocusProxy(self.button)
        self.table: PriceTable | None = None
        self._has_only_examples = True
        self.model.changed.connect(self._summarise)
        self.model.changed.connect(self.changed)
        self._summarise()

    @property
    def is_in_force(self) -> bool:
        return bool(self.model.in_force)

    def show_simple_prices(self, *, are_examples: bool) -> None:
        """Follows the settings, whose prices hold while there is no list."""
        self._has_only_examples = are_examples
        if not self.is_in_force:
            self.model.refresh()

    def _summarise(self) -> None:
        model, wrong = self.model, len(self.model.faults)
        if not self.is_in_force:
            are_examples = self._has_only_examples
            text = tr("example prices of the preset") if are_examples else tr("simple prices")
        elif model.in_force == example_rows():
            text = tr("example list, {0} items")
        else:
            text = tr("own list, {0} items") if model.own else tr("saved list, {0} items")
        text = text.format(item_count(model.in_force))
        self.summary.setText(tr("{0}; wrong cells: {1}").format(text, wrong) if wrong else text)
        self.summary.setStyleSheet(f"color: {Tone.ERROR.value[1]}" if wrong else "")

    def open_table(self) -> PriceTable:
        if self.table is None:
            self.table = PriceTable(self.model)
            self._put_into_a_window(self.table)
        window = self.table.window()
        window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
        window.show()
        window.raise_()
        window.activateWindow()
        self.table.grid.setFocus()
        return self.table

    def _put_into_a_window(self, table: PriceTable) -> None:
        window = QDialog(self)
        window.setWindowTitle(f"{NAME}: {self.setting.label}")
        window.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        window.setSizeGripEnabled(True)
        buttons = row_of(
            button(tr("Manual"), lambda: show_manual(window, "how-to/prices")),
            button(tr("Load a preset…"), self.load_wanted.emit),
            button(tr("Save as preset…"), self.save_wanted.emit),
            button(tr("Close"), window.close),
        )
        buttons.insertStretch(1)
        column = QVBoxLayout(window)
        column.addWidget(table)
        column.addLayout(buttons)
        width, height = (lines * self.fontMetrics().height() for lines in _WINDOW_IN_LINES)
        screen = self.screen().availableSize()
        window.resize(min(width, screen.width() - 40), min(height, screen.height() - 80))

    def say(self, text: str, tone: Tone) -> None:
        """Repeats a message in the table's window, which may hide the panel."""
        if self.table and self.table.isVisible():
            self.table.notice.say(text, tone)

    def close_table(self) -> None:
        if self.table:
            self.table.window().close()

    def value(self) -> PriceRows | None:
        rows = self.model.checked()
        return None if self.model.own is None else rows

    def stored(self) -> PriceRows | None:
        self.model.about_to_be_read.emit()
        return None if self.model.own is None else list(map(list, self.model.own))

    def set_value(self, value: Any) -> None:
        """Takes rows, or the path of a file."""
        try:
            draft = read_draft_file(value)[0] if isinstance(value, str) else None
            self.model.replace(_own(draft.rows if draft else value))
            self.model.take_currency(draft.currency if draft else "")
        except FiberPlanError as error:
            self.refused.emit(str(error))

    def enter_project(
        self, stored: PriceRows | None, set_aside: list[PriceRows], labels: list[str]
    ) -> None:
        lists = dict(zip(map(rows_of, set_aside), chain(labels, repeat(""))))
        if (_own(stored), list(lists)) != (self.model.own, self.model.set_aside) or not stored:
            self.model.start_with(_own(stored), lists)

    def show_inherited(self, value: Any) -> None:
        self.model.inherit(rows_of(value or ()))
