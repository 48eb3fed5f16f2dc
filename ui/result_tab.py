"""The Results tab: one result at a time, on the map and in a panel, and what to do with it."""

from __future__ import annotations

import contextlib
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QGridLayout, QVBoxLayout, QWidget

from ..core.basics.text import tr
from ..core.results.figures import PROBLEM, ResultKind
from ..core.results.result import Result
from ..core.results.run import Run
from ..core.settings.green import SPLITTER_SITES, SplitterSites
from ..core.settings.running import GEOPACKAGE
from ..core.studies.layers import one_scenario
from ..gis.algorithms.provider import Compare, FieldPack, Recheck
from ..gis.jobs.job import Outcome
from ..gis.map.project import (
    add_result,
    layers_from,
    ready_for_filters,
    result_layers,
    show_scenario,
)
from .canvas import extent_of, zoom_to
from .highlight import PathHighlighter
from .results import ResultPanel
from .study import StudyPanel
from .widgets import button, scrolling, text_label


class ResultTab(QWidget):
    run_wanted = pyqtSignal(object, dict)  # an algorithm, and its parameters
    open_wanted = pyqtSignal(object)
    build_on_wanted = pyqtSignal(object)

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self.iface = iface
        self.outcome: Outcome | None = None
        self.highlighter: PathHighlighter | None = None
        self._area, self._busy = scrolling(QWidget()), False
        self.open_button = button(tr("Open result…"), self._open)
        self.recheck_button = button(tr("Re-check"), lambda: self._run(Recheck))
        self.extend_button = button(
            tr("Build on it"), lambda: self.build_on_wanted.emit(self._path())
        )
        self.compare_button = button(tr("Compare with…"), self._compare)
        self.pack_button = button(tr("Export field pack…"), self._pack)
        self.recheck_button.setToolTip(Recheck.summary)
        self.extend_button.setToolTip(
            tr("Locks this result, to solve the rest again or add homes.")
        )
        grid = QGridLayout()
        for place, widget in enumerate(
            (self.recheck_button, self.extend_button, self.compare_button, self.open_button)
        ):
            grid.addWidget(widget, *divmod(place, 3))
        grid.addWidget(self.pack_button, 1, 1, 1, 2)
        column = QVBoxLayout(self)
        column.addWidget(self._area, 1)
        column.addLayout(grid)
        self.clear()

    @property
    def panel(self) -> Any:
        return self._area.widget()

    def set_busy(self, busy: bool) -> None:
        self._busy = busy
        run = (
            self.outcome.result.run if self.outcome and self.outcome.result and not busy else Run()
        )
        green = run.get(PROBLEM) is ResultKind.GREEN_FIELD
        self.open_button.setEnabled(not busy)
        self.recheck_button.setEnabled(green)
        self.extend_button.setEnabled(green and run[SPLITTER_SITES] == SplitterSites.STREET)
        for widget in (self.compare_button, self.pack_button):
            widget.setEnabled(green or run.get(PROBLEM) is ResultKind.COPPER_FIELD)

    def clear(self) -> None:
        self._highlight(None, None)
        self.outcome = None
        self._area.setWidget(text_label(tr("Solve, or open an earlier result.")))
        self.set_busy(self._busy)

    def show_outcome(self, outcome: Outcome, result: Result, path: Path) -> None:
        self.outcome = outcome
        with ready_for_filters(path) if "scenarios" in result.tables else contextlib.nullcontext():
            layers = add_result(QgsProject.instance(), path, [*result.tables, "run"])
        if "scenarios" in result.tables:
            self._area.setWidget(StudyPanel(result, outcome.warnings))
            self.panel.chosen.connect(lambda number: self._choose(result, path, number))
            solved = [cost is not None for cost in result.tables["scenarios"].column("cost")]
            self.panel.table.setCurrentCell(solved.index(True) if any(solved) else 0, 0)
        else:
            self._area.setWidget(ResultPanel(result, path, outcome.warnings))
            self._highlight(result, layers.get("demand"))
        canvas, links = (
            self.iface.mapCanvas(),
            next(
                (layers[n] for n in ("fiber_links", "link_changes", "cables") if n in layers), None
            ),
        )
        if links is not None and not canvas.extent().intersects(extent_of(canvas, links)):
            zoom_to(canvas, links)
        self.set_busy(self._busy)

    def _choose(self, study: Result, path: Path, number: int) -> None:
        for layer in layers_from(QgsProject.instance(), path):
            show_scenario(layer, number)
        self._highlight(
            one_scenario(study, number), result_layers(QgsProject.instance(), path).get("demand")
        )

    def _highlight(self, result: Result | None, demand: QgsVectorLayer | None) -> None:
        if self.highlighter:
            self.highlighter.remove()
        self.highlighter = None
        if result and demand is not None and "fiber_links" in result.tables:
            self.highlighter = PathHighlighter(self.iface.mapCanvas(), result, demand)
            self.iface.setActiveLayer(demand)

    def _path(self) -> Path:
        return self.outcome.path if self.outcome and self.outcome.path else Path()

    def _run(self, algorithm: Any, **given: str) -> None:
        self.run_wanted.emit(algorithm, {"DESIGN": str(self._path()), "OUTPUT": None} | given)

    def _open(self) -> None:
        if path := QFileDialog.getOpenFileName(
            self, tr("Open result"), str(self._path().parent), GEOPACKAGE
        )[0]:
            self.open_wanted.emit(Path(path))

    def _compare(self) -> None:
        if path := QFileDialog.getOpenFileName(
            self, tr("Compare with"), str(self._path().parent), GEOPACKAGE
        )[0]:
            self._run(Compare, OTHER_DESIGN=path)

    def _pack(self) -> None:
        if folder := QFileDialog.getExistingDirectory(
            self, tr("Folder for the field pack"), str(self._path().parent)
        ):
            self.export_pack(Path(folder))

    def export_pack(self, folder: Path) -> None:
        self._run(FieldPack, OUTPUT=str(folder))
