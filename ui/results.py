"""The results panel: the figures of one result, and its chart."""

from __future__ import annotations

from html import escape
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from ..core.basics.text import tr
from ..core.results.charts import histogram
from ..core.results.figures import PROBLEM, ResultKind
from ..core.results.result import Result
from ..core.results.summary import amount, headline, indicators, label_of
from ..core.settings.copper import MAX_DISTANCE
from ..core.settings.optics import LOSS_BUDGET
from .widgets import Chart, Notice, read_only_table, text_label


class ResultPanel(QWidget):
    def __init__(self, result: Result, path: Path, warnings: list[str]) -> None:
        super().__init__()
        column = QVBoxLayout(self)
        self.headline = text_label(headline(result.run))
        self.headline.setStyleSheet("font-weight: bold")
        self.notice = Notice()
        column.addWidget(self.headline)
        column.addWidget(self.notice)
        self.notice.say("\n".join(warnings))
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        for row, (name, value) in enumerate(indicators(result.run)):
            figure = text_label(value)
            figure.setAlignment(Qt.AlignmentFlag.AlignRight)
            grid.addWidget(text_label(name), row, 0)
            grid.addWidget(figure, row, 1)
        column.addLayout(grid)
        if "changes" in result.tables:
            titles = [tr("Indicator"), tr("This design"), tr("Other design"), tr("Change")]
            cells = [
                [
                    label_of(row["indicator"]),
                    *(amount(row[name], 1) for name in ("first", "second", "change")),
                ]
                for row in result.tables["changes"].rows
            ]
            column.addWidget(read_only_table(titles, cells))
        for svg in _charts(result):
            column.addWidget(Chart(svg))
        if "fiber_links" in result.tables:
            column.addWidget(
                text_label(tr("Select a demand point to see its path to the central."))
            )
        saved = text_label(tr("Saved as {0}").format(path.name))
        saved.setToolTip(escape(str(path)))
        column.addWidget(saved)
        column.addStretch()


def _charts(result: Result) -> list[str]:
    if "demand" not in result.tables:
        return []
    if result.run[PROBLEM] is ResultKind.COPPER_FIELD:
        lengths = [metres / 1000 for metres in result.tables["demand"].column("distance_m")]
        most = result.run[MAX_DISTANCE] / 1000
        return [histogram(lengths, most, tr("Fiber path, km"), tr("Points"), f"H = {most:g} km")]
    budget = result.run[LOSS_BUDGET]
    limit = tr("budget {0:g} dB").format(budget)
    losses = result.tables["demand"].column("loss_db")
    return [histogram(losses, budget, tr("Loss, dB"), tr("Points"), limit)]
