"""The panel of one result: its figures, its bill, and what is selected on the map."""

from __future__ import annotations

from collections import Counter, defaultdict
from html import escape
from pathlib import Path

from qgis.PyQt.QtWidgets import QTabWidget, QWidget

from ...core.base.text import tr
from ...core.handover.fieldpack.bom import grouped_bill, to_pay
from ...core.results.figures import PROBLEM, ResultKind
from ...core.results.groups import Group
from ...core.results.reports.bounds import scope_of
from ...core.results.reports.charts import histogram, money_chart
from ...core.results.reports.summary import amount, headline, indicators, label_of
from ...core.results.result import Result, Row, Table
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


class ResultPanel(QTabWidget):
    def __init__(self, result: Result, path: Path, warnings: list[str], names: list[str]) -> None:
        """`names` are those of the two designs of a comparison."""
        super().__init__()
        self.setDocumentMode(True)
        self.setTabBarAutoHide(True)
        self.headline, self.notice = heading(headline(result.run)), Notice()
        saved = text_label(tr("Saved as {0}").format(path.name))
        saved.setToolTip(escape(str(path)))
        parts = [self.headline, self.notice, fact_grid(indicators(result.run))]
        parts += [text_label(scope)] if (scope := scope_of(result.run)) else []
        parts += [_changes(result, names)] if "changes" in result.tables else []
        parts += [_progress(result)] if "progress" in result.tables else []
        self.addTab(scrolling(page(*parts, *map(Chart, _charts(result)), saved)), tr("Summary"))
        self.notice.say("\n".join(warnings))
        if bill := grouped_bill(result):
            self.addTab(scrolling(_bill_page(bill)), tr("Bill"))


def _rounded(change: Row) -> tuple[float, float, float]:
    """So that the two figures, as shown, differ by the change as shown."""
    decimals = int(abs(change["first"]) < 100)
    first, second = (round(change[name], decimals) for name in ("first", "second"))
    return first, second, round(second - first, decimals)


def _changes(result: Result, names: list[str]) -> QWidget:
    cells = [
        [
            label_of(row["indicator"]),
            *(amount(value, 1 if value % 1 else 0) for value in _rounded(row)),
        ]
        for row in result.tables["changes"].rows
    ]
    caption = tr("From “{0}” (base) to “{1}”").format(*names) if names else ""
    titles = [tr("Indicator"), tr("Base"), tr("Compared"), tr("Change")]
    return page(text_label(caption), whole_table(titles, cells))


def _progress(result: Result) -> QWidget:
    """Ducts and poles get a column only where there are any."""
    rows = result.tables["progress"].rows

    def shares(done: str, whole: str) -> list[str]:
        return [f"{amount(row[done])} / {amount(row[whole])}" for row in rows]

    columns = {tr("Cabinet"): [row["cabinet"] or tr("No cabinet") for row in rows]}
    columns[tr("Dug, m")] = shares("dug_m", "trench_m")
    for title, method in ((tr("In ducts, m"), "duct"), (tr("On poles, m"), "aerial")):
        if any(row.get(f"{method}_m") for row in rows):
            columns[title] = shares(f"{method}_done_m", f"{method}_m")
    columns[tr("Homes ready")] = shares("homes_ready", "homes")
    columns[tr("Far off")] = [str(row["loss_flags"] or "") for row in rows]
    notes = result.tables["loss_flags"].column("message")[:50]
    if any(row.get("built_homes") for row in rows):
        notes.insert(0, tr("These figures are of the new work alone."))
    cells = [list(line) for line in zip(*columns.values())]
    return page(whole_table(list(columns), cells), *map(text_label, notes))


def _bill_page(bill: Table) -> QWidget:
    """Of an extension, the new work alone."""
    is_new = "new_total" in bill.fields
    groups, items = defaultdict(list), Counter[str]()
    for row in to_pay(bill).where(lambda row: row["total"] is not None).rows:
        groups[row["group"]].append(row)
        items[row["item"]] += row["total"]
    cells, headings = list[list[str]](), []
    for group, rows in groups.items():
        headings.append(len(cells))
        cells.append([Group(group).label, "", amount(sum(row["total"] for row in rows))])
        for row in rows:
            unit = "\u00a0m" if row["unit"] == "m" else ""
            cells.append([row["item"], amount(row["quantity"]) + unit, amount(row["total"])])
    table = whole_table(
        [tr("New work") if is_new else tr("Item"), tr("Quantity"), tr("Total")], cells
    )
    bold = table.font()
    bold.setBold(True)
    for line in headings:
        for column in range(table.columnCount()):
            table.item(line, column).setFont(bold)
    table.resizeColumnToContents(2)
    return page(Chart(money_chart(items)), table)


def _charts(result: Result) -> list[str]:
    if "demand" not in result.tables:
        return []
    if result.run[PROBLEM] is ResultKind.COPPER_FIELD:
        lengths = [metres / 1000 for metres in result.tables["demand"].column("distance_m")]
        most = result.run[MAX_DISTANCE] / 1000
        return [histogram(lengths, most, tr("Fiber path, km"), tr("Points"), f"H = {most:g} km")]
    budget = result.run[LOSS_BUDGET]
    limit = tr("budget {0:g} dB").format(budget)
    losses = [loss for loss in result.tables["demand"].column("loss_db") if loss is not None]
    return [histogram(losses, budget, tr("Loss, dB"), tr("Points"), limit)]
