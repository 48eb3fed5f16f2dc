"""The Results tab: the runs, the one that is shown, and what to do with it."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from functools import partial
from operator import itemgetter
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QStackedLayout,
    QVBoxLayout,
    QWidget,
)

from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...core.plant.inspection.ftth import inspect_ftth
from ...core.plant.inspection.inspection import Inspection
from ...core.plant.inspection.links import inspect_links
from ...core.plant.plant import Plant, grouped
from ...core.plant.work import owner_of
from ...core.results.columns import Feature
from ...core.results.figures import COST, PROBLEM, ResultKind
from ...core.results.layers.boxes import BUILDINGS, CABINETS
from ...core.results.layers.business import CASH_FLOW, PHASES
from ...core.results.layers.crew import TRENCH_STATUS
from ...core.results.layers.findings import COST_TO_ADD
from ...core.results.layers.lines import CABLES, LINKS
from ...core.results.layers.studies import ROUTE_CHANGES, SCENARIOS
from ...core.results.reports.summary import amount
from ...core.results.result import Result
from ...core.results.table import Layer
from ...core.studies.layers import one_scenario
from ...gis.jobs.job import Outcome
from ...gis.map import project as on_map
from ...gis.storage.geopackage import read_area
from ..common.widgets import page, scrolling, text_label
from ..map.canvas import extent_of, zoom_to
from ..map.highlight import Highlight
from ..work.launcher import Launcher
from .history import History
from .inspector import Inspect, Inspector
from .next_steps import NextSteps
from .overview import ResultPanel
from .shown import ShownRun
from .study import BusinessPanel, StudyPanel

# The map moves to the first of these that a result has, if that is out of sight.
_ZOOMED_TO: tuple[Layer[Any], ...] = (LINKS, ROUTE_CHANGES, CABLES, TRENCH_STATUS, PHASES)


class ResultTab(QWidget):
    assumptions_wanted = pyqtSignal()

    def __init__(self, iface: Any, launcher: Launcher) -> None:
        super().__init__()
        self._iface, self._project, self._runs = iface, launcher.project, launcher.runs
        self._shown, self._stack = ShownRun(self._runs), QStackedLayout()
        self.inspector: Inspector | None = None
        self.panel: Any = None
        self._launcher, self._is_just_entered = launcher, False
        self.highlight = Highlight(iface.mapCanvas())
        self.history = History(self._shown, launcher)
        self.next_steps = NextSteps(self._shown, launcher, iface.mapCanvas())
        self.history.shown_removed.connect(self.clear)
        self.highlight.overtaken.connect(self._let_go_of_the_bill)
        launcher.runs_changed.connect(self.refresh)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.addWidget(self.history)
        column.addLayout(self._stack, 1)
        column.addWidget(self.next_steps)
        self.clear()

    @property
    def outcome(self) -> Outcome | None:
        return self._shown.outcome

    def clear(self) -> None:
        self._shown.outcome = None
        self._set_panel(page(text_label(tr("Solve, click a run, or open an earlier result."))))
        self.refresh()

    def enter_project(self) -> None:
        self.clear()
        self._is_just_entered = True
        if self.isVisible():
            QTimer.singleShot(0, self._take_up_the_map)  # once the project has loaded

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self._take_up_the_map()

    def _take_up_the_map(self) -> None:
        """Shows the run that a project was saved with.

        Among several none is chosen, since showing one takes the others off the map.
        """
        is_due, self._is_just_entered = self._is_just_entered, False
        groups = on_map.result_groups(self._project)
        if is_due and not self.outcome and self._launcher.is_idle() and len(groups) == 1:
            path = on_map.path_of(groups[0])
            if groups[0].isVisible() and path.is_file() and self._runs.find(path):
                self._launcher.open_result(path)

    def clear_selection(self) -> None:
        self.highlight.clear()
        self._let_go_of_the_bill()
        if self.inspector:
            self.inspector.select(None)

    def refresh(self) -> None:
        self.history.refresh()
        self.next_steps.refresh()

    def follow_copies(self) -> None:
        self._shown.follow_copy()
        self.refresh()

    def take_in_loaded(self) -> None:
        """Lists the results that the toolbox has put on the map."""
        known = self._runs.entries()
        self._runs.take_in_loaded()
        if self._runs.entries() != known:
            self.refresh()

    def show_outcome(self, outcome: Outcome, result: Result, path: Path) -> None:
        self._shown.outcome, is_study = outcome, SCENARIOS in result
        self._runs.take_in_loaded()
        on_map.unload_others(self._project, path)
        with on_map.ready_for_filters(path) if is_study else contextlib.nullcontext():
            layers = on_map.add_result(self._project, path, result.layer_names())
        if is_study:
            self._show_study(result, outcome.warnings, is_curve=COST_TO_ADD in result)
        elif CASH_FLOW in result:
            self._set_panel(BusinessPanel(result, outcome.warnings), scrolls=True)
            self.panel.assumptions_wanted.connect(self.assumptions_wanted)
        else:
            compared = self._shown.compared_names()
            self._set_panel(ResultPanel(result, path, outcome.warnings, compared))
            self._inspect(_inspection(result, lambda: self._shown.path), layers)
            if self.panel.bill:
                self.panel.bill.picked.connect(self._select_lines)
        self._bring_into_sight(layers)
        if [entry.path for entry in self.history.list.picked()] != [str(path)]:
            self.history.refresh()
        self._runs.name_groups()
        self.next_steps.refresh()

    def _show_study(self, study: Result, warnings: list[str], *, is_curve: bool) -> None:
        """Shows a study.

        A coverage curve opens at its middle, and any other study at its first design.
        """
        self._set_panel(StudyPanel(study, warnings), scrolls=True)
        self.panel.chosen.connect(partial(self._show_scenario, study))
        costs = [scenario.run.get(COST) for scenario in study[SCENARIOS]]
        solved = (row for row, cost in enumerate(costs) if cost is not None)
        self.panel.table.setCurrentCell(len(costs) // 2 if is_curve else next(solved, 0), 0)

    def _show_scenario(self, study: Result, number: int) -> None:
        path = self._shown.path
        for layer in on_map.layers_from(self._project, path):
            on_map.show_scenario(layer, number)
        scenario = one_scenario(study, number)
        inspect = partial(inspect_links, scenario) if LINKS in study else None
        self._inspect(inspect, on_map.result_layers(self._project, path))

    def _select_lines(self, numbers: list[int]) -> None:
        """Selects the features that these lines of the bill count."""
        bill, path = self.panel.bill, self._shown.path
        try:
            found = grouped(
                (bill.features.of_line(n, self._project, path) for n in numbers), itemgetter(0)
            )
        except FiberPlanError as error:
            self.highlight.clear()
            bill.status.setText(str(error))
            return
        wanted = {layer: " OR ".join(f"({e})" for _, e in own) for layer, own in found.items()}
        with self.inspector.looking_away() if self.inspector else contextlib.nullcontext():
            self.highlight.clear()
            for layer in on_map.result_layers(self._project, path).values():
                layer.removeSelection()
            self.highlight.show(wanted)
        self._iface.setActiveLayer(next(iter(wanted)))
        counts = (f"{layer.name()}: {amount(layer.selectedFeatureCount())}" for layer in wanted)
        bill.status.setText(tr("Selected on the map. {0}").format("; ".join(counts)))

    def _let_go_of_the_bill(self) -> None:
        if isinstance(self.panel, ResultPanel) and self.panel.bill:
            self.panel.bill.let_go()

    def _inspector_answers(self) -> None:
        self.highlight.unmark()
        self._let_go_of_the_bill()
        self.panel.setCurrentWidget(self.inspector)

    def _bring_into_sight(self, layers: on_map.MapLayers) -> None:
        canvas = self._iface.mapCanvas()
        layer = next((layers[own] for own in _ZOOMED_TO if own in layers), None)
        if layer is not None and not canvas.extent().intersects(extent_of(canvas, layer)):
            zoom_to(canvas, layer)

    def _set_panel(self, panel: QWidget, *, scrolls: bool = False) -> None:
        self._inspect(None, {})
        self.highlight.clear()
        if old := self._stack.takeAt(0):
            old.widget().hide()
            old.widget().deleteLater()
        self.panel = panel
        self._stack.addWidget(scrolling(panel) if scrolls else panel)

    def _inspect(self, inspect: Inspect | None, layers: on_map.MapLayers) -> None:
        """Points the inspector and the tool that drags cabinets at these layers."""
        cabinets = [layers[CABINETS]] if CABINETS in layers else []
        self.next_steps.move_button.tool.layers = cabinets
        if self.inspector:
            self.inspector.remove()
            self.inspector.deleteLater()
        self.inspector = None
        if inspect and BUILDINGS in layers:
            self.inspector = Inspector(self._iface.mapCanvas(), layers, inspect)
            self._iface.setActiveLayer(layers[BUILDINGS])
            if isinstance(self.panel, ResultPanel):
                self.panel.addTab(self.inspector, tr("Inspect"))
                self.inspector.has_answer.connect(self._inspector_answers)


def _inspection(result: Result, path: Callable[[], Path]) -> Inspect | None:
    def of_ftth(part: Feature) -> Inspection:
        return inspect_ftth(read_area(path(), owner_of(part)), part)

    if result.run[PROBLEM] is ResultKind.FTTH:
        return of_ftth
    return partial(inspect_links, Plant.of(result)) if LINKS in result else None
