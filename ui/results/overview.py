"""The panel of one result: its figures, its bill, and what is selected on the map."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis.PyQt.QtWidgets import QTabWidget, QWidget

from ...core.base.text import tr
from ...core.paper.bill import take_off
from ...core.plant.plant import Plant
from ...core.results.columns import Column
from ...core.results.figures import PROBLEM, ResultKind
from ...core.results.layers.boxes import BUILDINGS
from ...core.results.layers.crew import LOSS_FLAGS, PROGRESS, Progress
from ...core.results.layers.findings import BILL
from ...core.results.layers.lines import CABLES, LINKS
from ...core.results.layers.studies import FIGURE_CHANGES, FigureChange
from ...core.results.reports.bounds import scope_of
from ...core.results.reports.charts import histogram
from ...core.results.reports.summary import amount, headline, indicators, label_of
from ...core.results.result import Result
from ...core.settings.optics import LOSS_BUDGET
from ...core.settings.paper.copper import MAX_DISTANCE
from ..common.widgets import (
    Chart,
    Notice,
    fact_grid,
    heading,
    page,
    scrolling,
    text_label,
    whole_table,
)
from .bill_page import BillPage


class ResultPanel(QTabWidget):
    def __init__(self, result: Result, path: Path, warnings: list[str], names: list[str]) -> None:
        """Shows a result. `names` are those of the two designs of a comparison."""
        super().__init__()
        self.setDocumentMode(True)
        self.setTabBarAutoHide(True)
        self.headline, self.notice = heading(headline(result.run)), Notice()
        saved = text_label(tr("Saved as {0}").format(path.name))
        saved.setToolTip(escape(str(path)))
        parts = [self.headline, self.notice, fact_grid(indicators(result.run))]
        parts += [text_label(scope)] if (scope := scope_of(result.run)) else []
        parts += [_changes(result, names)] if FIGURE_CHANGES in result else []
        parts += [_progress(result)] if PROGRESS in result else []
        self.addTab(scrolling(page(*parts, *map(Chart, _charts(result)), saved)), tr("Summary"))
        self.notice.say("\n".join(warnings))
        is_of_the_paper = LINKS in result and CABLES in result
        bill = take_off(Plant.of(result)).averaged_lines() if is_of_the_paper else result[BILL]
        self.bill = BillPage(bill) if bill else None
        if self.bill:
            self.addTab(self.bill, tr("Bill"))


def _rounded(change: FigureChange) -> tuple[float, float, float]:
    """Rounds them so that the two figures, as shown, differ by the change as shown."""
    decimals = int(abs(change.first) < 100)
    first, second = (round(value, decimals) for value in (change.first, change.second))
    return first, second, round(second - first, decimals)


def _changes(result: Result, names: list[str]) -> QWidget:
    cells = [
        [
            label_of(change.indicator),
            *(amount(value, 1 if value % 1 else 0) for value in _rounded(change)),
        ]
        for change in result[FIGURE_CHANGES]
    ]
    caption = tr("From “{0}” (base) to “{1}”").format(*names) if names else ""
    titles = [tr("Indicator"), tr("Base"), tr("Compared"), tr("Change")]
    return page(text_label(caption), whole_table(titles, cells))


def _progress(result: Result) -> QWidget:
    """Ducts and poles get a column only where there are any."""
    cabinets = result[PROGRESS]

    def shares(done: Column[Any], whole: Column[Any]) -> list[str]:
        return [f"{amount(own[done])} / {amount(own[whole])}" for own in cabinets]

    columns = {tr("Cabinet"): [own.cabinet or tr("No cabinet") for own in cabinets]}
    columns[tr("Dug, m")] = shares(Progress.dug_m, Progress.trench_m)
    if any(own.duct_m for own in cabinets):
        columns[tr("In ducts, m")] = shares(Progress.duct_done_m, Progress.duct_m)
    if any(own.aerial_m for own in cabinets):
        columns[tr("On poles, m")] = shares(Progress.aerial_done_m, Progress.aerial_m)
    columns[tr("Homes ready")] = shares(Progress.homes_ready, Progress.homes)
    columns[tr("Far off")] = [str(own.loss_flags or "") for own in cabinets]
    notes = [flag.message for flag in result[LOSS_FLAGS][:50]]
    if any(own.built_homes for own in cabinets):
        notes.insert(0, tr("These figures are of the new work alone."))
    cells = [list(line) for line in zip(*columns.values())]
    return page(whole_table(list(columns), cells), *map(text_label, notes))


def _charts(result: Result) -> list[str]:
    if BUILDINGS not in result:
        return []
    if result.run[PROBLEM] is ResultKind.COPPER_FIELD:
        lengths = [point.distance_m / 1000 for point in result[BUILDINGS]]
        most = result.run[MAX_DISTANCE] / 1000
        return [histogram(lengths, most, tr("Fiber path, km"), tr("Points"), f"H = {most:g} km")]
    budget = result.run[LOSS_BUDGET]
    limit = tr("budget {0:g} dB").format(budget)
    losses = [point.loss_db for point in result[BUILDINGS] if point.loss_db is not None]
    return [histogram(losses, budget, tr("Loss, dB"), tr("Points"), limit)]
