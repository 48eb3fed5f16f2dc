"""The plugin's panel. It docks beside the map or floats, and a run goes on when it is closed."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import Qgis, QgsProcessingContext, QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import (
    QApplication,
    QFileDialog,
    QHBoxLayout,
    QMenu,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ..core.base.arrays import Array
from ..core.base.control import Watch
from ..core.base.errors import FiberPlanError
from ..core.base.text import tr
from ..core.results.figures import ResultKind
from ..core.results.reports.summary import headline
from ..core.settings.inputs import CENTRAL, CENTRAL_POINT
from ..core.settings.openstreetmap import OUTLINE
from ..core.settings.running import DESIGN, GEOPACKAGE, OUTPUT, TIME_LIMIT
from ..core.settings.values import Parameters
from ..gis.algorithms.base import Algorithm
from ..gis.algorithms.data import CheckData, OpenStreetMap
from ..gis.jobs.job import Outcome, UnsavedError, refuse_unsaved_edits
from ..gis.keeping.visit import Visit
from ..gis.keeping.waiting import hold_for, leave_for
from ..gis.map.project import add_area, new_file, remove_drafts, show_results
from ..gis.map.runs import Entry
from ..gis.setup import installer
from ..gis.setup.about import NAME
from ..gis.storage.geopackage import read_overview
from .common.double_click import DoubleClickGuard
from .common.help import show_manual, show_system_check
from .common.runner import Runner
from .common.widgets import Notice, Tone, button, row_of
from .design.design_tab import DesignTab
from .map.credit import Credit
from .project.keeper import Keeper
from .results.result_tab import ResultTab

if TYPE_CHECKING:  # these need the solvers, and the panel must open without them
    from ..gis.jobs.rework import Workpiece
    from .editing.edit_session import EditSession
    from .editing.edit_tab import EditTab

_WIDTH_IN_LINES = 25


def _ask_for_central() -> str:
    return " " + tr("Now click the central on the map.")


class SolveDialog(QgsDockWidget):
    def __init__(self, iface: Any, keeper: Keeper) -> None:
        super().__init__(NAME, iface.mainWindow())
        self.setObjectName("fiberplanPanel")
        self.iface, self.project = iface, QgsProject.instance()
        self._unsaved: UnsavedError | None = None
        self._keeper, self._guard = keeper, DoubleClickGuard(self)
        self._session: EditSession | None = None
        self.tabs, self.notice, self.runner, self._reader = (
            QTabWidget(),
            Notice(),
            Runner(),
            Runner(),
        )
        self.design, self.results = DesignTab(iface.mapCanvas(), self._buttons()), ResultTab(iface)
        self.form, self.mode, self._credit = (
            self.design.form,
            self.design.mode,
            Credit(iface.mapCanvas()),
        )
        self.tabs.addTab(self.design, tr("Design"))
        self.tabs.addTab(self.results, tr("Results"))
        self.tabs.setCornerWidget(self._help_button())
        self.solver_notice, self.install_button = (
            Notice(),
            button(tr("Install solvers"), self._install),
        )
        self.save_button = button(tr("Save the result elsewhere…"), self._save_elsewhere)
        self.save_button.hide()
        self.setWidget(QWidget())
        column = QVBoxLayout(self.widget())
        column.setContentsMargins(2, 2, 2, 2)
        column.addLayout(row_of(self.solver_notice, self.install_button))
        column.addWidget(self.tabs, 1)
        for widget in (self.notice, self.save_button, self.runner, self._reader):
            column.addWidget(widget)
        self._connect()
        self._guard.watch(self.widget())
        self._enter_project()
        self._show_missing(installer.missing())
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        width = _WIDTH_IN_LINES * self.fontMetrics().height()
        iface.mainWindow().resizeDocks([self], [width], Qt.Orientation.Horizontal)

    def _connect(self) -> None:
        self.design.refused.connect(self.show_error)
        self.design.area_button.wanted.connect(self.get_area)
        self.results.run_wanted.connect(self.run)
        self.results.open_wanted.connect(self.open_result)
        self.results.edit_wanted.connect(self._edit)
        self.results.move_wanted.connect(self._move_cabinet)
        self.results.build_on_wanted.connect(partial(self._to_design, self.design.build_on))
        self.results.settings_wanted.connect(partial(self._to_design, self.design.load_settings))
        self.results.assumptions_wanted.connect(self._show_assumptions)
        self.design.business_wanted.connect(self._work_out_business)
        for setting in (CENTRAL, CENTRAL_POINT):
            self.form[setting].changed.connect(self._stop_asking_for_central)
        self.runner.busy.connect(self._set_busy)
        self.runner.cancelled.connect(
            lambda: self.notice.say(tr("Cancelled. Nothing was written."))
        )
        for runner in (self.runner, self._reader):
            runner.failed.connect(self.show_error)
        # The toolbox marks its layers as results only after it has added them.
        self._after_loading = QTimer(self)
        self._after_loading.setSingleShot(True)
        self._after_loading.timeout.connect(self._notice_results)
        self._connections = [
            (self._keeper.entered, self._enter_project),
            (self._keeper.saving, self._store),
            (self._keeper.gathered, self._follow_copies),
            (self.project.layersAdded, self._layers_added),
            (QApplication.instance().focusChanged, self.design.explain),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    def _help_button(self) -> QPushButton:
        made = QPushButton(tr("&Help"))
        made.setFlat(True)
        made.setMenu(QMenu(made))
        made.menu().addAction(tr("Manual"), self._help)
        made.menu().addAction(tr("System check"), lambda: show_system_check(self))
        return made

    def _help(self) -> None:
        for_design = "studies" if "study" in self.mode.currentData() else "tutorial"
        show_manual(self, "workbench" if self.tabs.currentIndex() else for_design)

    def _buttons(self) -> QHBoxLayout:
        self.solve_button = button(tr("&Solve"), self.solve)
        self.solve_button.setDefault(True)
        self.check_button = button(
            tr("Check &data"), lambda: self.run(CheckData, {OUTPUT.name: None})
        )
        return row_of(self.check_button, self.solve_button)

    def _install(self) -> None:
        self.runner.start(tr("Install solvers"), installer.install, self._show_missing)

    def _show_missing(self, names: list[str]) -> None:
        self.solver_notice.say(tr("Not installed: {0}.").format(", ".join(names)) if names else "")
        self.install_button.setVisible(bool(names))

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.form.guess_layers(self.project)
        self.form.show_on_map(True)

    def hideEvent(self, event: Any) -> None:
        self.form.show_on_map(False)
        self.design.store()
        super().hideEvent(event)

    def shut_down(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self._after_loading.stop()
        self.runner.abandon()
        self._reader.abandon()
        if self._session:
            self._session.keep()
        self.stop_editing()
        self.results.clear()
        self._credit.remove()
        self.form.show_on_map(False)
        self.close()
        self.iface.removeDockWidget(self)
        self.deleteLater()

    def _enter_project(self) -> None:
        self._reader.abandon()
        self.stop_editing()
        self.notice.say("")
        self.results.clear()
        self.design.restore()

    def _store(self) -> None:
        self.design.store()
        if self._session and (entry := self._session.keep(with_project=True)):
            message = tr("The project holds your edits so far as the run “{0}”.")
            self.notice.succeed(message.format(entry.name))

    def _follow_copies(self) -> None:
        self.design.restore()
        self.results.follow_copies()

    def _layers_added(self, _layers: object) -> None:
        self._after_loading.start(0)

    def _notice_results(self) -> None:
        self.form.leave_out_results(self.project)
        known = self.results.runs.entries()
        self.results.runs.take_in_loaded()
        if self.results.runs.entries() != known:
            self.results.refresh()

    def _set_busy(self, busy: bool) -> None:
        for widget in (self.solve_button, self.check_button, self.save_button, self.install_button):
            widget.setEnabled(not busy)
        self.design.area_button.setEnabled(not busy)
        self.results.set_busy(busy)
        if self.editing:
            self.editing.setEnabled(not busy)
        if busy:
            self.notice.say("")

    def _to_design(self, take: Callable[[Entry], None], entry: Entry) -> None:
        try:
            take(entry)
        except FiberPlanError as error:
            self.show_error(error)
        else:
            self.tabs.setCurrentWidget(self.design)

    def _show_assumptions(self) -> None:
        self.tabs.setCurrentWidget(self.design)
        self.design.show_assumptions()

    def _work_out_business(self) -> None:
        if self.results.business_button.isEnabled():
            self.results.business_button.click()
        elif self.is_idle():
            self.notice.say(tr("First solve an FTTH design, or click one under Results."))

    def _finished(self, outcome: Outcome, entry: Entry | None) -> None:
        outcome.finish(self.project)
        text = tr("Saved as {0}").format(outcome.path)
        if outcome.result and entry:
            self._unsaved, text = None, headline(outcome.result.run) + "."
            self.save_button.hide()
            hold_for(Visit.current, entry)
            if entry.kind != ResultKind.OPENSTREETMAP:
                self.results.runs.add(entry)
            self._show(outcome)
            self.results.refresh()
        else:
            self.notice.succeed(text, outcome.warnings)
        if not self.isVisible():
            level = Qgis.MessageLevel.Warning if outcome.warnings else Qgis.MessageLevel.Success
            self._keeper.announce(" ".join([text, *outcome.warnings[:1]]), level)

    def _show(self, outcome: Outcome) -> None:
        result, path = outcome.result, outcome.path
        if result and path and "roads" in result.tables:
            self.design.use_area(add_area(self.project, path, result.tables))
            self.notice.succeed(f"{headline(result.run)}.{_ask_for_central()}", outcome.warnings)
        elif result and path:
            self.results.show_outcome(outcome, result, path)
            self.form.leave_out_results(self.project)
            self.tabs.setCurrentWidget(self.results)

    def _stop_asking_for_central(self) -> None:
        if self.form[CENTRAL].stored() or self.form[CENTRAL_POINT].stored():
            self.notice.setText(self.notice.text().replace(_ask_for_central(), ""))

    def get_area(self, source: Parameters) -> None:
        self.run(OpenStreetMap, {OUTLINE.name: None, OUTPUT.name: None} | source)

    def solve(self) -> None:
        self.run(self.design.algorithm, {})

    def run(self, mode: type[Algorithm], given: Parameters, name: str = "") -> None:
        """Starts an algorithm on the form's settings, and on those `given` in their place."""
        self.design.store()
        algorithm, context = mode(), QgsProcessingContext()
        algorithm.initAlgorithm()
        context.setProject(self.project)
        try:
            parameters = self.form.parameters(mode.settings) | given
            parameters[OUTPUT.name] = parameters.get(OUTPUT.name) or str(
                new_file(self.project, mode.identifier)
            )
            job = algorithm.make_job(parameters, context)
        except FiberPlanError as error:
            self.show_error(error)
            return
        origin = self.results.runs.find(Path(given.get(DESIGN.name, "")))
        settings = origin.settings if origin else self.form.snapshot(mode.settings)
        name = name or self._next_name(mode)
        self.start(mode.title, job.run, name, settings, job.values.get(TIME_LIMIT))

    def _next_name(self, mode: type[Algorithm]) -> str:
        return f"{mode.title.split(':')[0]} {1 + len(self.results.runs.entries())}"

    def start(
        self,
        title: str,
        work: Callable[[Watch], Outcome],
        name: str = "",
        settings: dict[str, Any] | None = None,
        time_limit_s: float | None = None,
        before_showing: Callable[[], None] = lambda: None,
    ) -> None:
        """The outcome goes to the project that is open now, whichever is open when it comes."""
        visit = Visit.current

        def finished(outcome: Outcome) -> None:
            entry = outcome.entry(name, settings)
            if visit is Visit.current:
                before_showing()
            if visit.is_open(self.project):
                self._finished(outcome, entry)
            elif outcome.path:
                self.tell(leave_for(visit, outcome.path, entry))

        self.runner.start(title, work, finished, time_limit_s)

    def tell(self, text: str) -> None:
        self.notice.say(text)
        self._keeper.announce(text, Qgis.MessageLevel.Info)

    def show_error(self, error: FiberPlanError) -> None:
        self.notice.say(str(error), Tone.ERROR)
        if isinstance(error, UnsavedError):
            self._unsaved = error
            self.save_button.show()
        if not self.isVisible():
            self._keeper.announce(str(error), Qgis.MessageLevel.Critical)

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
            self.show_error(error)
            return
        self.start(tr("Save the result"), partial(job.save, result))

    def open_result(self, path: Path) -> None:
        """Runs can be looked at while a solve goes on."""

        def read(_watch: object) -> Outcome:
            result = read_overview(path)
            return Outcome(path, result, warnings=result.warnings)

        self._reader.abandon()
        self.notice.say("")
        self._reader.start(tr("Open result"), read, self._show)

    def is_idle(self) -> bool:
        return self.runner.task is None and self._reader.task is None

    def _edit(self, entry: Entry) -> None:
        if self.editing:
            self.tabs.setCurrentWidget(self.editing)
            self.notice.say(tr("Save or discard these changes first."))
            return
        if not self._is_saved(entry):
            return

        def opening(watch: Watch) -> Workpiece:
            from ..gis.jobs.rework import open_for_editing

            return open_for_editing(Path(entry.path), watch)

        self.runner.start(tr("Edit"), opening, partial(self._start_editing, Visit.current, entry))

    def _move_cabinet(self, entry: Entry, name: str, lonlat: Array) -> None:
        from ..gis.jobs.rework import MovedCabinetJob

        if self.is_idle() and self._is_saved(entry):
            job = MovedCabinetJob(
                Path(entry.path), name, lonlat, new_file(self.project, entry.kind)
            )
            self.start(tr("Edit"), job.run, tr("{0}, edited").format(entry.name), entry.settings)

    def _is_saved(self, entry: Entry) -> bool:
        try:
            refuse_unsaved_edits(entry.path, self.project)
        except FiberPlanError as error:
            self.show_error(error)
            return False
        return True

    def _start_editing(self, visit: Visit, entry: Entry, piece: Workpiece) -> None:
        from .editing.edit_session import EditSession

        if visit is Visit.current:
            self._session = EditSession(self, entry, piece, self.stop_editing)
            self._guard.watch(self._session.tab)
            self.form.leave_out_results(self.project)
            self.tabs.setCurrentIndex(self.tabs.addTab(self._session.tab, tr("Edit")))

    @property
    def editing(self) -> EditTab | None:
        return self._session.tab if self._session else None

    def stop_editing(self) -> None:
        if self._session:
            tab, self._session = self._session.tab, None
            tab.leave()
            self.tabs.removeTab(self.tabs.indexOf(tab))
            tab.deleteLater()
            self.notice.say("")
            remove_drafts(self.project)
            show_results(self.project, shown=True)
