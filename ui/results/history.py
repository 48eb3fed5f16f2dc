"""The project's runs, with the buttons that open, compare and remove them."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QVBoxLayout, QWidget

from ...core.base.text import tr
from ...core.results.figures import ResultKind
from ...core.settings.running import DESIGN, GEOPACKAGE, OUTPUT
from ...core.settings.studies import OTHER_DESIGN
from ...gis.algorithms.designs import ImportNetwork
from ...gis.algorithms.studies import Compare
from ...gis.keeping.visit import Visit
from ...gis.keeping.waiting import let_go
from ...gis.map.project import groups_of, new_file, result_layers, unload
from ..common.widgets import button, row_of
from ..work.launcher import Launcher
from .run_list import RunList
from .shown import ShownRun

_DESIGNS = (ResultKind.FTTH, ResultKind.GREEN_FIELD, ResultKind.COPPER_FIELD)
_WITHOUT_SETTINGS = (ResultKind.COMPARISON, ResultKind.PROGRESS, ResultKind.BUSINESS_CASE)


class History(QWidget):
    settings_wanted = pyqtSignal(object)  # a run's entry
    shown_removed = pyqtSignal()

    def __init__(self, shown: ShownRun, launcher: Launcher) -> None:
        super().__init__()
        self._shown, self._launcher = shown, launcher
        self._project, self._runs = launcher.project, launcher.runs
        self.list = RunList(self._runs)
        self.list.chosen.connect(self._open_unless_shown)
        self.list.itemSelectionChanged.connect(self._enable)
        self.list.renamed.connect(self._runs.name_groups)
        self.compare_button = button(
            tr("Compare"),
            self._compare,
            tr("Pick two runs with Ctrl+click. The older is the base."),
        )
        self.settings_button = button(
            tr("Load settings"), lambda: self.settings_wanted.emit(self.list.picked()[0])
        )
        self.remove_button = button(
            tr("Remove"), self._remove, tr("Takes it off the list and the map. Its file stays.")
        )
        self.open_button = button(tr("Open…"), self._ask_for_file)
        self.import_button = button(
            tr("Import a built network…"), self._import_network, ImportNetwork.summary
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.list)
        column.addLayout(
            row_of(self.compare_button, self.settings_button, self.remove_button, self.open_button)
        )
        column.addWidget(self.import_button)
        launcher.runner.busy.connect(self._enable)

    def refresh(self) -> None:
        self._runs.take_in_loaded()
        self.list.refresh(self._shown.path if self._shown.outcome else None)
        self._enable()

    def _enable(self) -> None:
        is_free = self._launcher.runner.task is None
        kinds = [entry.kind for entry in self.list.picked()]
        are_two_designs = len(kinds) == 2 and all(kind in _DESIGNS for kind in kinds)
        has_settings = len(kinds) == 1 and kinds[0] not in _WITHOUT_SETTINGS
        self.open_button.setEnabled(is_free)
        self.import_button.setEnabled(is_free)
        self.compare_button.setEnabled(is_free and are_two_designs)
        self.settings_button.setEnabled(is_free and has_settings)
        self.remove_button.setEnabled(is_free and bool(kinds))

    def _open_unless_shown(self, path: Path) -> None:
        if not (path == self._shown.path and result_layers(self._project, path)):
            self._launcher.open_result(path)

    def _ask_for_file(self) -> None:
        start = str(self._shown.path.parent)
        if path := QFileDialog.getOpenFileName(self, tr("Open result"), start, GEOPACKAGE)[0]:
            self._launcher.open_result(Path(path))

    def _import_network(self) -> None:
        """Opens the algorithm's own dialog, and then shows what it made."""
        from qgis import processing

        if not hasattr(processing, "execAlgorithmDialog"):
            self._launcher.messages.say(tr("Switch the plugin “Processing” on, and try again."))
            return
        given = {OUTPUT.name: str(new_file(self._project, ImportNetwork.identifier))}
        made = processing.execAlgorithmDialog(f"fiberplan:{ImportNetwork.identifier}", given)
        if path := made.get(OUTPUT.name):
            for group in groups_of(self._project, Path(path)):  # the dialog loads in any order
                unload(self._project, group)
            self._launcher.open_result(Path(path))

    def _compare(self) -> None:
        older, newer = self.list.picked()
        given = {DESIGN.name: older.path, OTHER_DESIGN.name: newer.path, OUTPUT.name: None}
        self._launcher.run(Compare, given, f"{older.name} → {newer.name}")

    def _remove(self) -> None:
        paths = [Path(entry.path) for entry in self.list.picked()]
        for path in paths:
            for group in groups_of(self._project, path):
                unload(self._project, group)
            self._runs.remove(path)
            let_go(Visit.current, path)
        if self._shown.path in paths:
            self.shown_removed.emit()
        else:
            self._launcher.runs_changed.emit()
