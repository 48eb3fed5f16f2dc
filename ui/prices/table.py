"""The price list with its buttons and its messages, as one widget."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtWidgets import QFileDialog, QMenu, QPushButton, QVBoxLayout, QWidget

from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...core.prices import drafts
from ...core.prices.drafts import Fault
from ...core.prices.renewal import renewed
from ...core.prices.sheets import Draft
from ...core.settings.plant.prices import LIST_FILE, SHEET_FILES
from ...gis.inputs.prices import EXAMPLE_LIST, read_draft_file
from ...gis.storage.price_files import write_price_rows
from ..common.widgets import Notice, Tone, button, row_of, text_label
from .cell_editors import help_at
from .grid import PriceGrid
from .model import PriceModel, Rows, item_count


@cache
def example_rows() -> Rows:
    return tuple(read_draft_file(EXAMPLE_LIST)[0].rows)


class PriceTable(QWidget):
    def __init__(self, model: PriceModel) -> None:
        super().__init__()
        self.model, self.grid = model, PriceGrid(model)
        self.state_line, self.help_line = text_label(), text_label()
        self.help_line.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.notice, self.fault_notice = Notice(), Notice()
        self.next_fault_button = button(tr("Next wrong cell"), self._go_to_next_fault)
        self.undo_button = button(tr("Undo"), model.undo)
        self.redo_button = button(tr("Redo"), model.redo)
        self.lists_button = QPushButton(tr("Other prices"))
        self.lists_button.setAutoDefault(False)
        self.lists_button.setMenu(QMenu(self.lists_button))
        self.lists_button.menu().aboutToShow.connect(self._offer_lists)
        self._lay_out()
        self.grid.refused.connect(lambda text: self.notice.say(text, Tone.ERROR))
        self.grid.list_pasted.connect(self._take)
        self.grid.selectionModel().currentChanged.connect(self._explain)
        model.changed.connect(self._show_state)
        for signal in (model.edited, model.list_changed):
            signal.connect(self.notice.clear)
            signal.connect(self.notice.hide)
        self._show_state()

    def _lay_out(self) -> None:
        grid = self.grid
        tools = row_of(
            button(tr("Import…"), self._ask_to_import),
            button(tr("Export…"), self._ask_to_export),
            self.lists_button,
        )
        tools.addStretch()
        for widget in (
            button(tr("Add row"), grid.add_row),
            button(tr("Delete rows"), grid.delete_rows),
            button(tr("Move up"), partial(grid.move_rows, -1)),
            button(tr("Move down"), partial(grid.move_rows, 1)),
            self.undo_button,
            self.redo_button,
        ):
            tools.addWidget(widget)
        faults = row_of(self.fault_notice, self.next_fault_button)
        faults.setStretch(0, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(tools)
        column.addWidget(self.state_line)
        column.addWidget(grid, 1)
        column.addWidget(self.notice)  # below the cells, which then stay under the pointer
        column.addLayout(faults)
        column.addWidget(self.help_line)

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.model.watch(True)

    def hideEvent(self, event: Any) -> None:
        self.grid.finish_typing()
        self.model.watch(False)
        super().hideEvent(event)

    def _show_state(self) -> None:
        model = self.model
        if not model.in_force:
            text = tr(
                "This list equals the simple prices in the settings. Your first edit makes it "
                "your own list, which then replaces them."
            )
        elif model.in_force == example_rows():
            text = tr("These prices are examples. Enter your own.")
        elif model.own is None:
            text = tr(
                "This list comes with the preset file, or with the design that is built on. Your "
                "first edit makes it your own."
            )
        else:
            text = tr("Your own list. It replaces every other price, and is kept with the project.")
        self.state_line.setText(text)
        self.undo_button.setEnabled(model.can_undo)
        self.redo_button.setEnabled(model.can_redo)
        self._explain()

    def _explain(self) -> None:
        """Gives the help for the cell at the cursor, and its fault or else the first."""
        index, faults = self.grid.currentIndex(), self.model.faults
        general = tr(
            "Paste cells from a spreadsheet at the cursor, or a whole list with its header."
        )
        self.help_line.setText(help_at(self.model, index) if index.isValid() else general)
        fault: Fault | None = faults.get((index.row(), index.column()))
        fault = fault or next(iter(faults.values()), None)
        self.fault_notice.say(str(fault.error) if fault else self.model.settings_error, Tone.ERROR)
        self.next_fault_button.setVisible(bool(faults))

    def _go_to_next_fault(self) -> None:
        index, places = self.grid.currentIndex(), sorted(self.model.faults)
        self.grid.go_to(
            *next((at for at in places if at > (index.row(), index.column())), places[0])
        )
        self.grid.setFocus()

    def _offer_lists(self) -> None:
        menu, model = self.lists_button.menu(), self.model
        menu.clear()
        menu.addAction(tr("Load the example list"), self.load_example)
        simple = menu.addAction(tr("Go back to the simple prices"), model.use_simple_prices)
        simple.setEnabled(bool(model.in_force))
        if model.inherited and model.own is not None:
            menu.addAction(tr("Go back to the preset's list"), lambda: model.choose(None))
        menu.addSeparator()
        for rows in model.set_aside:
            codes = ", ".join(str(row[drafts.CODE])[:20] for row in rows[:2])
            title = tr("Bring back your list of {0} items ({1}, …)").format(item_count(rows), codes)
            title = " · ".join(filter(None, (title, model.labels[rows]))).replace("&", "&&")
            menu.addAction(title, lambda own=rows: model.choose(own))

    def load_example(self) -> None:
        self.model.choose(example_rows())
        self.notice.say(tr("These prices are examples. Enter your own."))

    def _take(self, draft: Draft, notes: Sequence[str], source: str = "") -> None:
        self.grid.finish_typing()
        old = self.model.in_force
        # The example's codes mean other things than a contract's.
        rows, on_rules = renewed(() if old == example_rows() else old, draft)
        self.model.choose(tuple(rows), source)
        said = tr("Items read: {0}.").format(len(rows))
        notes = [*notes, *on_rules, *self.model.take_currency(draft.currency)]
        if not all(row[drafts.PER] for row in rows):
            notes.append(tr("Now say in the column “per” what each item counts."))
        self.notice.succeed(said, notes)

    def _ask_to_import(self) -> None:
        if path := QFileDialog.getOpenFileName(self, tr("Price list"), "", SHEET_FILES)[0]:
            self.import_file(Path(path))

    def import_file(self, path: Path) -> None:
        try:
            self._take(*read_draft_file(path), path.name)
        except FiberPlanError as error:
            self.notice.say(str(error), Tone.ERROR)

    def _ask_to_export(self) -> None:
        kinds = ";;".join(reversed(LIST_FILE.accepts.split(";;")))  # Excel drops a CSV's leading 0
        name, kind = QFileDialog.getSaveFileName(self, tr("Price list"), "", kinds)
        if name:
            has_ending = name.lower().endswith((".csv", ".xlsx"))
            self.export_file(Path(name if has_ending else name + kind[kind.rindex(".") : -1]))

    def export_file(self, path: Path) -> None:
        """Writes the rows as they are, so that wrong ones can be mended in a spreadsheet too."""
        self.grid.finish_typing()
        try:
            write_price_rows(path, [row for row in self.model.rows if row != drafts.BLANK])
        except FiberPlanError as error:
            self.notice.say(str(error), Tone.ERROR)
        else:
            self.notice.succeed(tr("Saved as {0}").format(path))
