"""The panels of a study and of a business case: their tables, charts and exports."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QVBoxLayout, QWidget

from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...core.handover.business import report
from ...core.results.figures import PROBLEM, ResultKind
from ...core.results.reports.bounds import scope_of_bounds
from ...core.results.reports.summary import headline, indicators
from ...core.results.result import Result
from ...core.settings.handover.business import WORKBOOK
from ...core.studies.report import coverage_chart, overview, scenario_at, study_charts
from ..common.widgets import (
    Chart,
    Notice,
    Tone,
    button,
    fact_grid,
    heading,
    page,
    read_only_table,
    row_of,
    text_label,
    whole_table,
)


class Exports(QWidget):
    """Buttons that write a report and a table."""

    def __init__(self, write: Callable[..., None], table: tuple[str, str], notice: Notice) -> None:
        super().__init__()
        self._write, self._notice = write, notice
        self.setLayout(
            row_of(
                button(tr("Export report…"), lambda: self._ask("HTML (*.html)", ".html")),
                button(tr("Export table…"), lambda: self._ask(*table)),
            )
        )
        self.layout().setContentsMargins(0, 0, 0, 0)

    def _ask(self, file_filter: str, suffix: str) -> None:
        path = QFileDialog.getSaveFileName(self, tr("Export"), "", file_filter)[0]
        if path:
            self.export(Path(path).with_suffix(suffix))

    def export(self, path: Path) -> None:
        try:
            self._write(path, as_table=path.suffix != ".html")
        except FiberPlanError as error:
            self._notice.say(str(error), Tone.ERROR)
        else:
            self._notice.succeed(tr("Saved as {0}").format(path))


def _export_study(study: Result, path: Path, *, as_table: bool) -> None:
    from ...gis.jobs.studies import export_study  # it needs the solvers

    export_study(study, path, as_table=as_table)


def _export_case(case: Result, path: Path, *, as_table: bool) -> None:
    from ...gis.jobs.business import export_case

    export_case(case, path, as_table=as_table)


class StudyPanel(QWidget):
    chosen = pyqtSignal(int)

    def __init__(self, study: Result, warnings: list[str]) -> None:
        super().__init__()
        self._study, self.notice = study, Notice()
        self.table = read_only_table(*overview(study))
        self.table.currentCellChanged.connect(lambda row: self.chosen.emit(row + 1))
        exports = Exports(partial(_export_study, study), ("CSV (*.csv)", ".csv"), self.notice)
        self.export, self.charts = exports.export, [Chart(svg) for svg in study_charts(study)]
        hint = text_label(tr("Click a scenario to put it on the map."))
        parts = [hint, self.notice, self.table, exports, *self.charts]
        if study.run[PROBLEM] is ResultKind.COVERAGE_STUDY:
            hint.setText(tr("Click the curve to put that design on the map."))
            parts = [hint, *self.charts, self.table, exports, self.notice]
            self.charts[0].clicked.connect(self._choose_at)
            self.chosen.connect(lambda number: self.charts[0].load(coverage_chart(study, number)))
        column = QVBoxLayout(self)
        for widget in (*parts, text_label(scope_of_bounds())):
            column.addWidget(widget)
        self.notice.say("\n".join(warnings))
        column.addStretch()

    def _choose_at(self, share: float) -> None:
        self.table.setCurrentCell(scenario_at(self._study, share) - 1, 0)


class BusinessPanel(QWidget):
    assumptions_wanted = pyqtSignal()

    def __init__(self, case: Result, warnings: list[str]) -> None:
        super().__init__()
        self.headline, self.notice = heading(headline(case.run)), Notice()
        self.exports = Exports(
            partial(_export_case, case), (WORKBOOK.accepts, ".xlsx"), self.notice
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(
            page(
                *(self.headline, self.notice, fact_grid(indicators(case.run))),
                *(button(tr("Change the assumptions"), self.assumptions_wanted.emit), self.exports),
                *(Chart(svg) for svg, _ in report.charts(case)),
                *(whole_table(*report.verdict_cells(t)) for t in report.verdict_tables(case)),
                text_label(report.conventions()),
            )
        )
        self.notice.say("\n".join(warnings))
