"""The Results tab: the runs, the one that is shown, and what to do with it."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QStackedLayout,
    QVBoxLayout,
    QWidget,
)

from ...core.base.text import tr
from ...core.plant.inspection.ftth import inspect_ftth
from ...core.plant.inspection.inspection import Inspection
from ...core.plant.inspection.links import inspect_links
from ...core.results.figures import PROBLEM, ResultKind
from ...core.results.result import Result, Row
from ...core.studies.layers import one_scenario
from ...gis.jobs.job import Outcome
from ...gis.map import project as on_map
from ...gis.storage.geopackage import read_area
from ..common.widgets import page, scrolling, text_label
from ..map.canvas import extent_of, zoom_to
from ..work.launcher import Launcher
from .history import History
from .inspector import Inspector
from .next_steps import NextSteps
from .overview import ResultPanel
from .shown import ShownRun
from .study import BusinessPanel, StudyPanel

# The map moves to the first of these that a result has, if that is out of sight.
_ZOOMED_TO = ("fiber_links", "link_changes", "cables", "trench_status", "phases")


class ResultTab(QWidget):
    assumptions_wanted = pyqtSignal()

    def __init__(self, iface: Any, launcher: Launcher) -> None:
        super().__init__()
        self._iface, self._project, self._runs = iface, launcher.project, launcher.runs
        self._shown, self._stack = ShownRun(self._runs), QStackedLayout()
        self.inspector: Inspector | None = None
        self.panel: Any = None
        self.history = History(self._shown, launcher)
        self.next_steps = NextSteps(self._shown, launcher, iface.mapCanvas())
        self.history.shown_removed.connect(self.clear)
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

    def clear_selection(self) -> None:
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
        self._shown.outcome, is_study = outcome, "scenarios" in result.tables
        self._runs.take_in_loaded()
        on_map.unload_others(self._project, path)
        with on_map.ready_for_filters(path) if is_study else contextlib.nullcontext():
            layers = on_map.add_result(self._project, path, [*result.tables, "run"])
        if is_study:
            self._show_study(result, outcome.warnings, is_curve="cost_to_add" in layers)
        elif "cash_flow" in result.tables:
            self._set_panel(BusinessPanel(result, outcome.warnings), scrolls=True)
            self.panel.assumptions_wanted.connect(self.assumptions_wanted)
        else:
            compared = self._shown.compared_names()
            self._set_panel(ResultPanel(result, path, outcome.warnings, compared))
            self._inspect(_inspection(result, lambda: self._shown.path), layers)
        self._bring_into_sight(layers)
        if [entry.path for entry in self.history.list.picked()] != [str(path)]:
            self.history.refresh()
        self._runs.name_groups()
        self.next_steps.refresh()

    def _show_study(self, study: Result, warnings: list[str], *, is_curve: bool) -> None:
        """A coverage curve opens at its middle, and any other study at its first design."""
        self._set_panel(StudyPanel(study, warnings), scrolls=True)
        self.panel.chosen.connect(partial(self._show_scenario, study))
        costs = study.tables["scenarios"].column("cost")
        solved = (row for row, cost in enumerate(costs) if cost is not None)
        self.panel.table.setCurrentCell(len(costs) // 2 if is_curve else next(solved, 0), 0)

    def _show_scenario(self, study: Result, number: int) -> None:
        path = self._shown.path
        for layer in on_map.layers_from(self._project, path):
            on_map.show_scenario(layer, number)
        scenario = one_scenario(study, number)
        inspect = partial(inspect_links, scenario) if "fiber_links" in study.tables else None
        self._inspect(inspect, on_map.result_layers(self._project, path))

    def _bring_into_sight(self, layers: Mapping[str, QgsVectorLayer]) -> None:
        canvas = self._iface.mapCanvas()
        layer = next((layers[name] for name in _ZOOMED_TO if name in layers), None)
        if layer is not None and not canvas.extent().intersects(extent_of(canvas, layer)):
            zoom_to(canvas, layer)

    def _set_panel(self, panel: QWidget, *, scrolls: bool = False) -> None:
        self._inspect(None, {})
        if old := self._stack.takeAt(0):
            old.widget().hide()
            old.widget().deleteLater()
        self.panel = panel
        self._stack.addWidget(scrolling(panel) if scrolls else panel)

    def _inspect(
        self,
        inspect: Callable[[str, Row], Inspection] | None,
        layers: Mapping[str, QgsVectorLayer],
    ) -> None:
        """Points the inspector and the tool that drags cabinets at these layers."""
        cabinets = [layers["cabinets"]] if "cabinets" in layers else []
        self.next_steps.move_button.tool.layers = cabinets
        if self.inspector:
            self.inspector.remove()
            self.inspector.deleteLater()
        self.inspector = None
        if inspect and "demand" in layers:
            self.inspector = Inspector(self._iface.mapCanvas(), layers, inspect)
            self._iface.setActiveLayer(layers["demand"])
            if isinstance(self.panel, ResultPanel):
                self.panel.addTab(self.inspector, tr("Inspect"))
                self.inspector.has_answer.connect(
                    partial(self.panel.setCurrentWidget, self.inspector)
                )


def _inspection(
    result: Result, path: Callable[[], Path]
) -> Callable[[str, Row], Inspection] | None:
    def of_ftth(layer: str, row: Row) -> Inspection:
        cabinet = row["name" if layer == "cabinets" else "cabinet"]
        return inspect_ftth(read_area(path(), cabinet), layer, row)

    if result.run[PROBLEM] is ResultKind.FTTH:
        return of_ftth
    return partial(inspect_links, result) if "fiber_links" in result.tables else None
