"""The list of the project's runs."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from ...core.base.text import tr
from ...core.results.reports.bounds import scope_of_bounds
from ...core.results.reports.summary import amount
from ...gis.map.runs import Entry, Runs

_ROWS = 5


def _status(entry: Entry) -> str:
    if not Path(entry.path).exists():
        return tr("file missing")
    if entry.stopped and entry.status in (None, "feasible"):
        return tr("stopped")
    words = {"optimal": tr("optimal"), "feasible": tr("feasible"), "invalid": tr("rules broken")}
    return words.get(entry.status or "", "")


class RunList(QTreeWidget):
    """The newest is on top. A double click renames."""

    chosen = pyqtSignal(object)
    renamed = pyqtSignal()

    def __init__(self, runs: Runs) -> None:
        super().__init__()
        self.runs, self._entries = runs, list[Entry]()
        self.setHeaderLabels([tr("Run"), tr("Cost"), tr("Per home"), tr("Status")])
        self.setAccessibleName(tr("Runs"))
        self.setToolTip(
            tr("Click a run to show it, Ctrl+click a second to compare, or double-click to rename.")
        )
        self.setRootIsDecorated(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # derived runs differ at the end
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setEditTriggers(QTreeWidget.EditTrigger.EditKeyPressed)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.itemDoubleClicked.connect(lambda item: self.editItem(item, 0))
        self.itemChanged.connect(self._rename)
        self.itemSelectionChanged.connect(self._choose)

    def refresh(self, shown: Path | None) -> None:
        self.blockSignals(True)
        self.clear()
        self._entries, current = self.runs.entries()[::-1], self.runs.find(shown) if shown else None
        for entry in self._entries:
            figures = (
                "" if value is None else amount(value)
                for value in (entry.cost, entry.cost_per_home)
            )
            item = QTreeWidgetItem(self, [entry.name, *figures, _status(entry)])
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            for column in (1, 2):
                item.setTextAlignment(
                    column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                )
            item.setToolTip(3, scope_of_bounds() if entry.status == "optimal" else "")
            if entry == current:
                self.setCurrentItem(item)
        self.blockSignals(False)
        rows, row_height = min(max(len(self._entries), 1), _ROWS), max(self.sizeHintForRow(0), 1)
        self.setFixedHeight(
            self.header().sizeHint().height() + rows * row_height + 2 * self.frameWidth() + 2
        )
        self.setVisible(bool(self._entries))

    def picked(self) -> list[Entry]:
        """Returns the selected runs, oldest first."""
        rows = sorted(map(self.indexOfTopLevelItem, self.selectedItems()), reverse=True)
        return [self._entries[row] for row in rows]

    def _choose(self) -> None:
        if len(picked := self.picked()) == 1:
            self.chosen.emit(Path(picked[0].path))

    def _rename(self, item: QTreeWidgetItem) -> None:
        row, name = self.indexOfTopLevelItem(item), item.text(0).strip()
        if not name:
            item.setText(0, self._entries[row].name)
        elif name != self._entries[row].name:
            self._entries[row] = replace(self._entries[row], name=name)
            self.runs.rename(Path(self._entries[row].path), name)
            self.renamed.emit()
