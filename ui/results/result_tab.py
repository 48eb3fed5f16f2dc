"""The Results tab: the runs, the one that is shown, and what to do with it."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QFileDialog,
    QGridLayout,
    QInputDialog,
    QMenu,
    QPushButton,
    QStackedLayout,
    QVBoxLayout,
    QWidget,
)

from ...core.base.text import tr
from ...core.plant.tracing.ftth import inspect_ftth
from ...core.plant.tracing.inspection import Inspection
from ...core.plant.tracing.links import inspect_links
from ...core.results.figures import PROBLEM, ResultKind
from ...core.results.result import Result, Row
from ...core.results.run import Run
from ...core.settings.handover.pack import FIELD_FILE, ONE_CABINET
from ...core.settings.inputs import ROADS
from ...core.settings.paper.green import SPLITTER_SITES, SplitterSites
from ...core.settings.running import DESIGN, GEOPACKAGE
from ...core.settings.studies import OTHER_DESIGN
from ...core.studies.layers import one_scenario
from ...gis.algorithms.designs import FieldPack, Progress, Recheck, Reroute
from ...gis.algorithms.studies import BusinessCase, Compare
from ...gis.inputs.sources.source import same_file
from ...gis.jobs.job import Outcome
from ...gis.keeping.paths import found_again
from ...gis.keeping.visit import Visit
from ...gis.keeping.waiting import let_go
from ...gis.map import project as on_map
from ...gis.map.runs import Entry, Runs
from ...gis.setup.about import NAME
from ...gis.storage.geopackage import read_area
from ...gis.storage.occupancy import column_in
from ..common.widgets import button, page, row_of, scrolling, text_label
from ..map.canvas import extent_of, zoom_to
from ..map.map_tools import PickTool, ToolButton
from .inspector import Inspector
from .overview import ResultPanel
from .run_list import RunList
from .study import BusinessPanel, StudyPanel

_DESIGNS = (ResultKind.FTTH, ResultKind.GREEN_FIELD, ResultKind.COPPER_FIELD)
# These have no settings to load.
_DERIVED = (ResultKind.COMPARISON, ResultKind.PROGRESS, ResultKind.BUSINESS_CASE)


class ResultTab(QWidget):
    run_wanted = pyqtSignal(object, dict, str)  # an algorithm, its parameters, and a name
    open_wanted = pyqtSignal(object)
    edit_wanted = pyqtSignal(object)  # a run's entry, as for the next two
    build_on_wanted = pyqtSignal(object)
    settings_wanted = pyqtSignal(object)
    move_wanted = pyqtSignal(object, str, object)  # a copper field's entry, a cabinet, a place
    assumptions_wanted = pyqtSignal()

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self.iface, self.project = iface, QgsProject.instance()
        self.outcome: Outcome | None = None
        self.inspector: Inspector | None = None
        self.panel: Any = None
        self.runs, self._busy, self._stack = Runs(self.project), False, QStackedLayout()
        self.list = RunList(self.runs)
        self.list.chosen.connect(self._open_other)
        self.list.itemSelectionChanged.connect(self._enable)
        self.list.renamed.connect(self._title_group)
        self.compare_button = button(tr("Compare"), self._compare)
        self.compare_button.setToolTip(tr("Pick two runs with Ctrl+click. The older is the base."))
        self.settings_button = button(
            tr("Load settings"), lambda: self.settings_wanted.emit(self.list.picked()[0])
        )
        self.remove_button = button(tr("Remove"), self._remove)
        self.remove_button.setToolTip(tr("Takes it off the list and the map. Its file stays."))
        self.open_button = button(tr("Open…"), self._open)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.addWidget(self.list)
        column.addLayout(
            row_of(self.compare_button, self.settings_button, self.remove_button, self.open_button)
        )
        column.addLayout(self._stack, 1)
        column.addLayout(self._actions())
        self.clear()

    def _actions(self) -> QGridLayout:
        self.edit_button = button(tr("Edit"), lambda: self.edit_wanted.emit(self.entry()))
        self.edit_button.setToolTip(tr("Drag cabinets and terminals. This run stays as it is."))
        self.recheck_button = button(
            tr("Re-check"), lambda: self._derive(Recheck, tr("{0}, checked"))
        )
        self.recheck_button.setToolTip(Recheck.summary)
        self.reroute_button = button(
            tr("Re-route"), lambda: self._derive(Reroute, tr("{0}, re-routed"))
        )
        self.reroute_button.setToolTip(Reroute.summary)
        self.extend_button = button(
            tr("Add homes"), lambda: self.build_on_wanted.emit(self.entry())
        )
        self.extend_button.setToolTip(
            tr("Counts this design as built, and serves more homes from it.")
        )
        self.business_button = button(tr("Business case"), self._business_case)
        self.business_button.setToolTip(BusinessCase.summary)
        self.pack_button = QPushButton(tr("Field pack"))
        self.pack_button.setMenu(menu := QMenu(self.pack_button))
        self._pack_all = menu.addAction(tr("Export all…"), self._pack)
        self._pack_one = menu.addAction(tr("Export one cabinet…"), self._pack_cabinet)
        menu.addAction(tr("Read a crew's progress…"), self._read_progress)
        self.move_button = ToolButton(
            tr("Drag a cabinet"), PickTool(self.iface.mapCanvas(), drags=True)
        )
        self.move_button.setToolTip(
            tr("Drop it on another point. That makes a new run, with the cabinet locked.")
        )
        self.move_button.setSizePolicy(self.edit_button.sizePolicy())
        self.move_button.tool.dragged.connect(
            lambda held, _under, place: self.move_wanted.emit(self.entry(), held.name, place)
        )
        grid = QGridLayout()
        grid.addWidget(self.move_button, 1, 0)
        grid.addWidget(self.recheck_button, 0, 0)
        for place, widget in enumerate(
            (
                self.edit_button,
                self.extend_button,
                self.reroute_button,
                self.business_button,
                self.pack_button,
            )
        ):
            grid.addWidget(widget, *divmod(place, 3))
        return grid

    def entry(self) -> Entry | None:
        return self.runs.find(self._design()) if self.outcome else None

    def _run(self) -> Run:
        return self.outcome.result.run if self.outcome and self.outcome.result else Run()

    def _design(self) -> Path:
        """What the buttons work on: the run that is shown, or the design of a business case."""
        if self._run().get(PROBLEM) is not ResultKind.BUSINESS_CASE:
            return self._path()
        return self._named(self._run()[DESIGN])

    def _named(self, path: str) -> Path:
        """A run that the shown one names. Both may have moved since."""
        return Path(found_again(str(self.runs.now_at(Path(path))), self._path().parent))

    def follow_copies(self) -> None:
        if self.outcome:
            self.outcome.path = self.runs.now_at(self._path())
        self.refresh()

    def set_busy(self, busy: bool) -> None:
        self._busy = busy
        self._enable()

    def _enable(self) -> None:
        run, picked, is_listed = self._run(), self.list.picked(), self.entry() is not None
        kind = ResultKind.FTTH if run.get(PROBLEM) is ResultKind.BUSINESS_CASE else run.get(PROBLEM)
        is_ftth, is_green = kind is ResultKind.FTTH, kind is ResultKind.GREEN_FIELD
        on_street = is_ftth or (is_green and run[SPLITTER_SITES] == SplitterSites.STREET)
        is_copper = kind is ResultKind.COPPER_FIELD
        self.recheck_button.setVisible(is_green or is_copper)
        self.business_button.setVisible(not is_copper)
        self.edit_button.setVisible(not (is_green or is_copper))
        self.move_button.setVisible(is_copper)
        self.extend_button.setText(tr("Build on it") if is_copper else tr("Add homes"))
        if not is_copper:
            self.move_button.release()
        for widget, applies in (
            (self.open_button, True),
            (self.compare_button, len(picked) == 2 and all(e.kind in _DESIGNS for e in picked)),
            (self.settings_button, len(picked) == 1 and picked[0].kind not in _DERIVED),
            (self.remove_button, picked),
            (self.edit_button, is_ftth and is_listed),
            (self.business_button, is_ftth),
            (self.recheck_button, is_green or is_copper),
            (self.move_button, is_copper),
            (self.reroute_button, on_street or is_copper),
            (self.extend_button, (on_street or is_copper) and is_listed),
            (self.pack_button, True),
            (self._pack_all, kind in _DESIGNS),
            (self._pack_one, is_ftth and self._design().is_file()),
        ):
            widget.setEnabled(bool(applies) and not self._busy)

    def _set_panel(self, panel: QWidget, *, scrolls: bool = False) -> None:
        self._inspect(None)
        if old := self._stack.takeAt(0):
            old.widget().hide()
            old.widget().deleteLater()
        self.panel = panel
        self._stack.addWidget(scrolling(panel) if scrolls else panel)

    def clear(self) -> None:
        self.outcome = None
        self._set_panel(page(text_label(tr("Solve, click a run, or open an earlier result."))))
        self.refresh()

    def clear_selection(self) -> None:
        if self.inspector:
            self.inspector.select(None)

    def refresh(self) -> None:
        self.runs.take_in_loaded()
        self.list.refresh(self._path() if self.outcome else None)
        self._enable()

    def show_outcome(self, outcome: Outcome, result: Result, path: Path) -> None:
        self.outcome, is_study = outcome, "scenarios" in result.tables
        self.runs.take_in_loaded()
        for group in on_map.result_groups(self.project):
            if not same_file(str(on_map.path_of(group)), str(path)):
                on_map.unload(self.project, group)
        with on_map.ready_for_filters(path) if is_study else contextlib.nullcontext():
            layers = on_map.add_result(self.project, path, [*result.tables, "run"])
        if is_study:
            self._set_panel(StudyPanel(result, outcome.warnings), scrolls=True)
            self.panel.chosen.connect(partial(self._choose, result))
            solved = [cost is not None for cost in result.tables["scenarios"].column("cost")]
            first = len(solved) // 2 if "cost_to_add" in layers else [*solved, True].index(True)
            self.panel.table.setCurrentCell(first % len(solved), 0)
        elif "cash_flow" in result.tables:
            self._set_panel(BusinessPanel(result, outcome.warnings), scrolls=True)
            self.panel.assumptions_wanted.connect(self.assumptions_wanted)
        else:
            self._set_panel(ResultPanel(result, path, outcome.warnings, self._compared(result.run)))
            self._inspect(_inspection(result, self._path), layers)
        canvas = self.iface.mapCanvas()
        links = next(
            (
                layers[n]
                for n in ("fiber_links", "link_changes", "cables", "trench_status", "phases")
                if n in layers
            ),
            None,
        )
        if links is not None and not canvas.extent().intersects(extent_of(canvas, links)):
            zoom_to(canvas, links)
        if [entry.path for entry in self.list.picked()] != [str(path)]:
            self.refresh()
        self._title_group()
        self._enable()

    def _compared(self, run: Run) -> list[str]:
        paths = [self._named(path) for path in map(run.get, (DESIGN, OTHER_DESIGN)) if path]
        entries = ((path, self.runs.find(path)) for path in paths if len(paths) == 2)
        return [entry.name if entry else path.stem for path, entry in entries]

    def _title_group(self) -> None:
        for group in on_map.result_groups(self.project):
            if entry := self.runs.find(on_map.path_of(group)):
                group.setName(f"{NAME}: {entry.name}")

    def _choose(self, study: Result, number: int) -> None:
        path = self._path()
        for layer in on_map.layers_from(self.project, path):
            on_map.show_scenario(layer, number)
        scenario = one_scenario(study, number)
        inspect = partial(inspect_links, scenario) if "fiber_links" in study.tables else None
        self._inspect(inspect, on_map.result_layers(self.project, path))

    def _inspect(
        self,
        inspect: Callable[[str, Row], Inspection] | None,
        layers: Mapping[str, QgsVectorLayer] | None = None,
    ) -> None:
        self.move_button.tool.layers = (
            [layers["cabinets"]] if layers and "cabinets" in layers else []
        )
        if self.inspector:
            self.inspector.remove()
            self.inspector.deleteLater()
        self.inspector = None
        if inspect and layers and "demand" in layers:
            self.inspector = Inspector(self.iface.mapCanvas(), layers, inspect)
            self.iface.setActiveLayer(layers["demand"])
            if isinstance(self.panel, ResultPanel):
                self.panel.addTab(self.inspector, tr("Inspect"))
                self.inspector.has_answer.connect(
                    partial(self.panel.setCurrentWidget, self.inspector)
                )

    def _path(self) -> Path:
        return self.outcome.path if self.outcome and self.outcome.path else Path()

    def _open_other(self, path: Path) -> None:
        is_shown = path == self._path() and on_map.result_layers(self.project, path)
        if not is_shown:
            self.open_wanted.emit(path)

    def _derive(self, algorithm: Any, name: str, **given: object) -> None:
        entry = self.entry()
        parameters = {"DESIGN": str(self._design()), "OUTPUT": None} | given
        if algorithm is Reroute:  # the form's roads may be those of another town
            parameters[ROADS.name] = None
        self.run_wanted.emit(
            algorithm, parameters, name.format(entry.name if entry else self._design().stem)
        )

    def _business_case(self) -> None:
        self._derive(BusinessCase, tr("{0}, business case"))

    def _open(self) -> None:
        folder = str(self._path().parent)
        if path := QFileDialog.getOpenFileName(self, tr("Open result"), folder, GEOPACKAGE)[0]:
            self.open_wanted.emit(Path(path))

    def _compare(self) -> None:
        older, newer = self.list.picked()
        given = {DESIGN.name: older.path, OTHER_DESIGN.name: newer.path, "OUTPUT": None}
        self.run_wanted.emit(Compare, given, f"{older.name} → {newer.name}")

    def _remove(self) -> None:
        paths = [Path(entry.path) for entry in self.list.picked()]
        is_shown = any(path == self._path() for path in paths)
        for group in on_map.result_groups(self.project):
            if any(same_file(str(on_map.path_of(group)), str(path)) for path in paths):
                on_map.unload(self.project, group)
        for path in paths:
            self.runs.remove(path)
            let_go(Visit.current, path)
        (self.clear if is_shown else self.refresh)()

    def _pack(self, cabinet: str | None = None) -> None:
        title, folder = tr("Folder for the field pack"), str(self._path().parent)
        if folder := QFileDialog.getExistingDirectory(self, title, folder):
            self.export_pack(Path(folder), cabinet)

    def _pack_cabinet(self) -> None:
        names = sorted(map(str, column_in(self._design(), "cabinets", "name")))
        name, chosen = QInputDialog.getItem(self, tr("Field pack"), tr("Cabinet"), names, 0, False)
        if chosen:
            self._pack(name)

    def export_pack(self, folder: Path, cabinet: str | None = None) -> None:
        self._derive(FieldPack, "", OUTPUT=str(folder), **{ONE_CABINET.name: cabinet})

    def _read_progress(self) -> None:
        folder = str(self._path().parent)
        if path := QFileDialog.getOpenFileName(self, FIELD_FILE.help, folder, GEOPACKAGE)[0]:
            self.read_progress(Path(path))

    def read_progress(self, path: Path) -> None:
        name = f"{tr('Progress')} {date.today().isoformat()}"
        self.run_wanted.emit(Progress, {FIELD_FILE.name: str(path), "OUTPUT": None}, name)


def _inspection(
    result: Result, path: Callable[[], Path]
) -> Callable[[str, Row], Inspection] | None:
    def of_ftth(layer: str, row: Row) -> Inspection:
        cabinet = row["name" if layer == "cabinets" else "cabinet"]
        return inspect_ftth(read_area(path(), cabinet), layer, row)

    if result.run[PROBLEM] is ResultKind.FTTH:
        return of_ftth
    return partial(inspect_links, result) if "fiber_links" in result.tables else None
