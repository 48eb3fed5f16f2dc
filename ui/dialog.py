"""The solve dialog. It is not modal, and a run goes on when it is closed."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingContext,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ..core.basics.errors import FiberPlanError
from ..core.basics.text import tr
from ..core.results.summary import headline
from ..core.settings.ftth import OWN_PRESET, PON_CLASS
from ..core.settings.green import LOCK, LOCKED
from ..core.settings.ground import BARRIERS
from ..core.settings.inputs import AREA, CENTRAL, CENTRAL_POINT, DEMAND, LONG_DROP, ROADS
from ..core.settings.openstreetmap import OUTLINE
from ..core.settings.optics import PRESET, PRESET_FILE, SPLITTERS
from ..core.settings.pack import SHEETS
from ..core.settings.running import GEOPACKAGE, OUTPUT, TIME_LIMIT
from ..core.settings.studies import EXPORTS
from ..core.settings.values import Parameters
from ..gis.algorithms.base import Algorithm
from ..gis.algorithms.parameters import Reader
from ..gis.algorithms.provider import (
    ArchitectureStudy,
    CentralStudy,
    CheckData,
    CopperField,
    CopperStudy,
    Ftth,
    GreenField,
    GreenStudy,
    OpenStreetMap,
)
from ..gis.jobs.job import Outcome, UnsavedError
from ..gis.map.project import add_area, add_sample
from ..gis.setup import installer
from ..gis.setup.about import ICON, NAME, SAMPLE, SAMPLE_TOWN
from ..gis.storage.drafts import free_path
from ..gis.storage.geopackage import read_result
from ..gis.storage.presets import save_preset
from .canvas import zoom_to
from .editors import narrow
from .form import Form
from .get_area import GetArea
from .help import show_manual, show_system_check
from .result_tab import ResultTab
from .runner import Runner
from .widgets import Notice, button, scrolling, text_label

MODES: tuple[type[Algorithm], ...] = (
    Ftth,
    GreenField,
    CopperField,
    ArchitectureStudy,
    GreenStudy,
    CopperStudy,
    CentralStudy,
)


class SolveDialog(QDialog):
    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self.iface, self.project = iface, QgsProject.instance()
        self._unsaved: UnsavedError | None = None
        self.setWindowTitle(NAME)
        self.setWindowIcon(QIcon(str(ICON)))
        self.tabs, self.notice, self.runner = QTabWidget(), Notice(), Runner()
        self.tabs.addTab(self._design_tab(), tr("Design"))
        self.results = ResultTab(iface)
        self.tabs.addTab(self.results, tr("Results"))
        self.results.run_wanted.connect(self.run)
        self.results.open_wanted.connect(self.open_result)
        self.results.build_on_wanted.connect(self._build_on)
        self.save_button = button(tr("Save the result elsewhere…"), self._save_elsewhere)
        self.save_button.hide()
        column = QVBoxLayout(self)
        column.addLayout(self._solver_row())
        column.addWidget(self.tabs, 1)
        for widget in (self.notice, self.save_button, self.runner):
            column.addWidget(widget)
        column.addLayout(self._buttons())
        self.runner.busy.connect(self._set_busy)
        self.runner.failed.connect(self._show_error)
        self.runner.cancelled.connect(
            lambda: self.notice.say(tr("Cancelled. Nothing was written."))
        )
        self._connections = [
            (self.project.readProject, self._restore),
            (self.project.cleared, self._leave_project),
            (QApplication.instance().focusChanged, self._explain),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)
        self._restore()
        self._show_missing(installer.missing())
        line = self.fontMetrics().height()
        self.resize(35 * line, min(42 * line, self.screen().availableGeometry().height() - 90))

    def _design_tab(self) -> QWidget:
        self.mode = narrow(QComboBox())
        self.mode.setAccessibleName(tr("Problem"))
        for algorithm in MODES:
            self.mode.addItem(algorithm.title, algorithm.identifier)
        self.form = Form(
            [s for mode in MODES for s in mode.settings if s not in EXPORTS] + [LONG_DROP, *SHEETS],
            self.iface.mapCanvas(),
        )
        for editor in self.form.editors.values():
            editor.refused.connect(lambda text: self.notice.say(text, error=True))
        self.mode.currentIndexChanged.connect(self._show_mode)
        self.form.add_button(SPLITTERS, button(tr("Save as preset…"), self._save_preset))
        self.area_button = GetArea(self.iface.mapCanvas(), self.form[AREA])
        self.area_button.sample_wanted.connect(self.load_sample)
        self.area_button.wanted.connect(self.get_area)
        self.help_line = text_label()
        self.help_line.setMinimumHeight(2 * self.fontMetrics().height())
        tab, top = QWidget(), QHBoxLayout()
        top.addWidget(self.mode, 1)
        top.addWidget(self.area_button)
        column = QVBoxLayout(tab)
        column.addLayout(top)
        column.addWidget(scrolling(self.form), 1)
        column.addWidget(self.help_line)
        return tab

    def _solver_row(self) -> QHBoxLayout:
        self.solver_notice, row = Notice(), QHBoxLayout()
        self.install_button = button(tr("Install solvers"), self._install)
        row.addWidget(self.solver_notice, 1)
        row.addWidget(self.install_button)
        return row

    def _install(self) -> None:
        self.runner.start(tr("Install solvers"), installer.install, self._show_missing)

    def _show_missing(self, names: list[str]) -> None:
        self.solver_notice.say(tr("Not installed: {0}.").format(", ".join(names)) if names else "")
        self.install_button.setVisible(bool(names))

    def _help(self) -> None:
        is_study = "study" in self.mode.currentData()
        show_manual(
            self, "results" if self.tabs.currentIndex() else "studies" if is_study else "tutorial"
        )

    def _buttons(self) -> QHBoxLayout:
        self.solve_button = button(tr("&Solve"), self.solve)
        self.solve_button.setDefault(True)
        self.check_button = button(
            tr("Check &data"), lambda: self.run(CheckData, {OUTPUT.name: None})
        )
        row = QHBoxLayout()
        row.addWidget(button(tr("&Help"), self._help))
        row.addWidget(button(tr("System check"), lambda: show_system_check(self)))
        row.addStretch()
        row.addWidget(self.check_button)
        row.addWidget(self.solve_button)
        row.addWidget(button(tr("Close"), self.close))
        return row

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.form.guess_layers(self.project)

    def hideEvent(self, event: Any) -> None:
        self.form.release_map()
        self.form.store(self.project, self.mode.currentData())
        super().hideEvent(event)

    def shut_down(self) -> None:
        self.runner.abandon()
        self.results.clear()
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self.close()
        self.deleteLater()

    def _restore(self) -> None:
        self.mode.setCurrentIndex(max(0, self.mode.findData(self.form.restore(self.project))))
        self.form.guess_layers(self.project)
        self._show_mode()

    def _leave_project(self) -> None:
        self.results.clear()
        self._restore()

    def _show_mode(self) -> None:
        self.form.show_only((*MODES[self.mode.currentIndex()].settings, LONG_DROP, *SHEETS))

    def _explain(self, _old: QWidget | None, new: QWidget | None) -> None:
        self.help_line.setText(self.form.help_for(new) or self.help_line.text())

    def _set_busy(self, busy: bool) -> None:
        for widget in (self.solve_button, self.check_button, self.save_button, self.install_button):
            widget.setEnabled(not busy)
        self.results.set_busy(busy)
        if busy:
            self.notice.say("")

    def _build_on(self, path: Path) -> None:
        self.form[LOCKED].set_value(str(path))
        self.form[OUTPUT].set_value(None)
        self.mode.setCurrentIndex(MODES.index(GreenField))
        self.tabs.setCurrentIndex(0)
        self.form.reveal(LOCK)

    def show_outcome(self, outcome: Outcome) -> None:
        outcome.finish(self.project)
        text = tr("Saved as {0}").format(outcome.path)
        if outcome.result and outcome.path and "roads" in outcome.result.tables:
            self._use_area(add_area(self.project, outcome.path, outcome.result.tables))
            text = f"{headline(outcome.result.run)}. {tr('Now click the central on the map.')}"
            self.notice.say("\n".join([text, *outcome.warnings]))
        elif outcome.result and outcome.path:
            self._unsaved, text = None, headline(outcome.result.run) + "."
            self.save_button.hide()
            self.results.show_outcome(outcome, outcome.result, outcome.path)
            self.tabs.setCurrentIndex(1)
        else:
            self.notice.say("\n".join([text, *outcome.warnings]))
        level = Qgis.MessageLevel.Warning if outcome.warnings else Qgis.MessageLevel.Success
        self._announce(" ".join([text, *outcome.warnings[:1]]), level)

    def load_sample(self) -> None:
        is_ftth = PON_CLASS in MODES[self.mode.currentIndex()].settings
        self._use_area(add_sample(self.project, SAMPLE_TOWN if is_ftth else SAMPLE))

    def get_area(self, source: Parameters) -> None:
        self.run(OpenStreetMap, {OUTLINE.name: None, OUTPUT.name: None} | source)

    def _use_area(self, layers: Mapping[str, QgsVectorLayer]) -> None:
        """Picks the layers of a new area. The central of the last one would lie elsewhere."""
        self.form[CENTRAL_POINT].set_value(None)
        for setting in (DEMAND, ROADS, CENTRAL, BARRIERS):
            found = layers.get(setting.name.lower())
            self.form[setting].set_value(None if found is None else {"layer": found.id()})
        zoom_to(
            self.iface.mapCanvas(), layers["demand" if layers["demand"].featureCount() else "roads"]
        )

    def solve(self) -> None:
        self.run(MODES[self.mode.currentIndex()], {})

    def run(self, mode: type[Algorithm], given: Parameters) -> None:
        """Starts an algorithm on the form's settings, and on those `given` in their place."""
        self.form.store(self.project, self.mode.currentData())
        algorithm, context = mode(), QgsProcessingContext()
        algorithm.initAlgorithm()
        context.setProject(self.project)
        try:
            parameters = self.form.parameters(mode.settings) | given
            parameters[OUTPUT.name] = parameters.get(OUTPUT.name) or str(
                self._new_file(mode.identifier)
            )
            job = algorithm.make_job(parameters, context)
        except FiberPlanError as error:
            self._show_error(error)
            return
        self.runner.start(mode.title, job.run, self.show_outcome, job.values.get(TIME_LIMIT))

    def _save_preset(self) -> None:
        path = QFileDialog.getSaveFileName(self, tr("Save as preset"), "", PRESET_FILE.accepts)[0]
        if path:
            self.save_preset(Path(path).with_suffix(".json"))

    def save_preset(self, path: Path) -> None:
        algorithm = (
            Ftth() if PON_CLASS in MODES[self.mode.currentIndex()].settings else GreenField()
        )
        settings = [
            s
            for s in algorithm.settings
            if s.in_preset or s.name in (PRESET.name, PRESET_FILE.name)
        ]
        algorithm.initAlgorithm()
        try:
            reader = Reader(algorithm, self.form.parameters(settings), QgsProcessingContext())
            save_preset(path, reader.values(settings), settings)
        except FiberPlanError as error:
            self._show_error(error)
        else:
            self.form[OWN_PRESET if PON_CLASS in settings else PRESET_FILE].set_value(str(path))

    def _new_file(self, name: str) -> Path:
        """Beside the project, or in the profile: never in a folder that QGIS empties on exit."""
        folder = Path(self.project.homePath() or QgsApplication.qgisSettingsDirPath()) / "fiberplan"
        path = folder / f"{name}_{datetime.now():%Y-%m-%d_%H%M%S}.gpkg"
        return free_path(path) if path.exists() else path

    def _announce(self, text: str, level: Any) -> None:
        self.iface.messageBar().pushMessage(NAME, escape(text), level, 10)

    def _show_error(self, error: FiberPlanError) -> None:
        self.notice.say(str(error), error=True)
        if isinstance(error, UnsavedError):
            self._unsaved = error
            self.save_button.show()
        if not self.isVisible():
            self._announce(str(error), Qgis.MessageLevel.Critical)

    def _save_elsewhere(self) -> None:
        path = QFileDialog.getSaveFileName(self, tr("Save the result"), "", GEOPACKAGE)[0]
        if path:
            self.save_unsaved(Path(path))

    def save_unsaved(self, path: Path) -> None:
        if self._unsaved is None:
            return
        job, result = self._unsaved.job, self._unsaved.result
        try:
            job.aim_at(path, self.project)
        except FiberPlanError as error:
            self._show_error(error)
            return
        self.runner.start(
            tr("Save the result"), lambda watch: job.save(result, watch), self.show_outcome
        )

    def open_result(self, path: Path) -> None:
        def read(_watch: object) -> Outcome:
            result, _ = read_result(path)
            return Outcome(path, result, warnings=result.warnings)

        self.runner.start(tr("Open result"), read, self.show_outcome)
