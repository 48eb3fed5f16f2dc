"""The plugin's panel. It docks beside the map or floats, and a run goes on when it is closed."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QApplication,
    QFileDialog,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ..core.base.errors import FiberPlanError
from ..core.base.text import tr
from ..core.results.layers.ground import ROADS
from ..core.results.reports.summary import headline
from ..core.settings.inputs import CENTRAL, CENTRAL_POINT
from ..core.settings.openstreetmap import OUTLINE
from ..core.settings.running import GEOPACKAGE, OUTPUT
from ..core.settings.values import Parameters
from ..gis.algorithms.data import CheckData, OpenStreetMap
from ..gis.jobs.job import Outcome
from ..gis.map.project import add_area
from ..gis.map.runs import Entry
from ..gis.setup.about import NAME
from .common.double_click import DoubleClickGuard
from .common.help import help_button
from .common.widgets import button, row_of
from .design.design_tab import DesignTab
from .editing.editing import Editing
from .map.credit import Credit
from .project.keeper import Keeper
from .results.result_tab import ResultTab
from .work.launcher import Launcher
from .work.messages import Messages
from .work.solver_notice import SolverNotice

_WIDTH_IN_LINES = 25


def _ask_for_central() -> str:
    return " " + tr("Now click the central on the map.")


class SolveDialog(QgsDockWidget):
    """Lays out the panel's parts and connects them. The work is done in the parts."""

    def __init__(self, iface: Any, keeper: Keeper) -> None:
        super().__init__(NAME, iface.mainWindow())
        self.setObjectName("fiberplanPanel")
        self.iface, self.project, canvas = iface, QgsProject.instance(), iface.mapCanvas()
        self.solve_button = button(tr("&Solve"), self.solve)
        self.solve_button.setDefault(True)
        self.check_button = button(tr("Check &data"), self._check_data)
        self.save_button = button(tr("Save the result elsewhere…"), self._save_elsewhere)
        self.design = DesignTab(canvas, row_of(self.check_button, self.solve_button))
        self.form, self.mode = self.design.form, self.design.mode
        self.notice = Messages(keeper, self.isVisible)
        self.launcher = Launcher(self.form, self.notice)
        self.results = ResultTab(iface, self.launcher)
        self.editing = Editing(self.launcher, canvas)
        self.solver_notice = SolverNotice(self.launcher.runner, self)
        self._credit, self._guard = Credit(canvas), DoubleClickGuard(self)
        self._lay_out()
        self._connect_parts()
        self._connect_project(keeper)
        self._enter_project()
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        width = _WIDTH_IN_LINES * self.fontMetrics().height()
        iface.mainWindow().resizeDocks([self], [width], Qt.Orientation.Horizontal)

    def _lay_out(self) -> None:
        self.tabs = QTabWidget()
        self.tabs.addTab(self.design, tr("Design"))
        self.tabs.addTab(self.results, tr("Results"))
        self.tabs.setCornerWidget(help_button(self, self._manual_page))
        self.setWidget(QWidget())
        column = QVBoxLayout(self.widget())
        column.setContentsMargins(2, 2, 2, 2)
        column.addWidget(self.solver_notice)
        column.addWidget(self.tabs, 1)
        for widget in (self.notice, self.save_button, self.launcher.runner, self.launcher.reader):
            column.addWidget(widget)
        self.save_button.hide()
        self._guard.watch(self.widget())

    def _connect_parts(self) -> None:
        design, launcher, next_steps = self.design, self.launcher, self.results.next_steps
        design.refused.connect(launcher.fail)
        design.area_button.wanted.connect(self.get_area)
        design.business_wanted.connect(next_steps.work_out_business)
        for setting in (CENTRAL, CENTRAL_POINT):
            self.form[setting].changed.connect(self._stop_asking_for_central)
        # What was said of papers or of wrong cells holds for the list of that time.
        self.form.prices.model.list_changed.connect(lambda: self.notice.say(""))
        launcher.starting.connect(design.store)
        launcher.ready.connect(self._show_outcome)
        launcher.has_unsaved.connect(self.save_button.setVisible)
        for widget in (self.solve_button, self.check_button, self.save_button, design.area_button):
            launcher.runner.busy.connect(widget.setDisabled)
        next_steps.is_held_up = self.editing.insists_on_ending
        next_steps.edit_wanted.connect(self.editing.open)
        next_steps.move_wanted.connect(self.editing.move_cabinet)
        next_steps.build_on_wanted.connect(partial(self._to_design, design.build_on))
        self.results.history.settings_wanted.connect(partial(self._to_design, design.load_settings))
        self.results.assumptions_wanted.connect(self._show_assumptions)
        self.editing.wanted_in_front.connect(self._show_edit_tab)
        self.editing.ended.connect(lambda tab: self.tabs.removeTab(self.tabs.indexOf(tab)))

    def _connect_project(self, keeper: Keeper) -> None:
        """Follows the project. These signals outlive the panel, so `shut_down` disconnects them."""
        self._connections = [
            (keeper.entered, self._enter_project),
            (keeper.saving, self.design.store),
            (keeper.saving, self.editing.keep_with_project),
            (keeper.gathered, self.design.restore),
            (keeper.gathered, self.results.follow_copies),
            (keeper.layers_added, self._leave_out_results),
            (keeper.layers_added, self.results.take_in_loaded),
            (QApplication.instance().focusChanged, self.design.explain),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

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
        self.launcher.runner.abandon()
        self.launcher.reader.abandon()
        self.editing.keep_and_end()
        self.results.clear()
        self._credit.remove()
        self.form.prices.close_table()
        self.form.show_on_map(False)
        self.close()
        self.iface.removeDockWidget(self)
        self.deleteLater()

    def _enter_project(self) -> None:
        self.launcher.reader.abandon()
        self.editing.end()
        self.notice.say("")
        self.results.enter_project()
        self.design.restore()

    def _leave_out_results(self) -> None:
        self.form.leave_out_results(self.project)

    def solve(self) -> None:
        self.launcher.run(self.design.algorithm, {})

    def get_area(self, source: Parameters) -> None:
        self.launcher.run(OpenStreetMap, {OUTLINE.name: None, OUTPUT.name: None} | source)

    def _check_data(self) -> None:
        self.launcher.run(CheckData, {OUTPUT.name: None})

    def _save_elsewhere(self) -> None:
        if path := QFileDialog.getSaveFileName(self, tr("Save the result"), "", GEOPACKAGE)[0]:
            self.launcher.save_unsaved(Path(path))

    def _manual_page(self) -> str:
        if self.tabs.currentWidget() is not self.design:
            return "how-to/workbench"
        return "how-to/studies" if "study" in self.mode.currentData() else "tutorial"

    def _show_outcome(self, outcome: Outcome) -> None:
        result, path = outcome.result, outcome.path
        if result and path and ROADS in result:
            self.design.use_area(add_area(self.project, path))
            self.notice.succeed(f"{headline(result.run)}.{_ask_for_central()}", outcome.warnings)
        elif result and path:
            self.results.show_outcome(outcome, result, path)
            self._leave_out_results()
            self.tabs.setCurrentWidget(self.results)

    def _stop_asking_for_central(self) -> None:
        if self.form[CENTRAL].stored() or self.form[CENTRAL_POINT].stored():
            self.notice.setText(self.notice.text().replace(_ask_for_central(), ""))

    def _to_design(self, take: Callable[[Entry], None], entry: Entry) -> None:
        prices = self.form.prices.model
        before = prices.in_force
        try:
            take(entry)
        except FiberPlanError as error:
            self.launcher.fail(error)
        else:
            self.tabs.setCurrentWidget(self.design)
            if before != prices.in_force and before in prices.set_aside:
                message = tr(
                    "The prices are now those of “{0}”. To bring your list back, click Edit… "
                    "beside Price list, and then Other prices."
                )
                self.notice.say(message.format(entry.name))

    def _show_assumptions(self) -> None:
        self.tabs.setCurrentWidget(self.design)
        self.design.show_assumptions()

    def _show_edit_tab(self, tab: QWidget) -> None:
        if self.tabs.indexOf(tab) < 0:
            self.results.clear_selection()
            self._guard.watch(tab)
            self._leave_out_results()
            self.tabs.addTab(tab, tr("Edit"))
        self.tabs.setCurrentWidget(tab)
