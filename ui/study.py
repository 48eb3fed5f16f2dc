"""The panel of a study: its table, its charts, and its exports."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QHBoxLayout, QVBoxLayout, QWidget

from ..core.basics.errors import FiberPlanError
from ..core.basics.text import tr
from ..core.results.result import Result
from ..core.studies.report import overview, study_charts
from ..gis.jobs.studies import export_study
from .widgets import Chart, Notice, Tone, button, read_only_table, text_label


class StudyPanel(QWidget):
    chosen = pyqtSignal(int)

    def __init__(self, study: Result, warnings: list[str]) -> None:
        super().__init__()
        self._study, self.notice = study, Notice()
        self.table = read_only_table(*overview(study))
        self.table.currentCellChanged.connect(lambda row: self.chosen.emit(row + 1))
        exports = QHBoxLayout()
        exports.addWidget(button(tr("Export report…"), lambda: self._ask("HTML (*.html)", ".html")))
        exports.addWidget(button(tr("Export table…"), lambda: self._ask("CSV (*.csv)", ".csv")))
        column = QVBoxLayout(self)
        for widget in (
            text_label(tr("Click a scenario to put it on the map.")),
            self.notice,
            self.table,
        ):
            column.addWidget(widget)
        self.notice.say("\n".join(warnings))
        column.addLayout(exports)
        for svg in study_charts(study):
            column.addWidget(Chart(svg))
        column.addStretch()

    def _ask(self, file_filter: str, suffix: str) -> None:
        path = QFileDialog.getSaveFileName(self, tr("Export"), "", file_filter)[0]
        if path:
            self.export(Path(path).with_suffix(suffix))

    def export(self, path: Path) -> None:
        try:
            export_study(self._study, path, as_table=path.suffix == ".csv")
        except FiberPlanError as error:
            self.notice.say(str(error), Tone.ERROR)
        else:
            self.notice.succeed(tr("Saved as {0}").format(path))
