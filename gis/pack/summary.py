"""Lays out the two pages for a manager."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from qgis.core import QgsVectorLayer

from ...core.base.arrays import Array
from ...core.base.text import tr
from ...core.handover.fieldpack.covering import sheet_around
from ...core.handover.fieldpack.summary import (
    assumptions,
    extension_figures,
    in_plain_words,
    key_figures,
)
from ...core.plant.bill import to_pay
from ...core.plant.plant import Plant
from ...core.results.figures import EXTRA_COST
from ...core.results.groups import group_title
from ...core.results.layers.findings import BillLine
from ...core.results.reports.bounds import bound_in_words
from ...core.results.reports.charts import money_chart
from ...core.results.reports.summary import amount
from ...core.results.table import Table
from .atlas import Format
from .booklet import LINE, MARGIN, Booklet, Column, wrapped
from .maps import Legend, draw_map

_A4_UPRIGHT = (210, 297)
_CHART_MM, _CHART_HEIGHT_MM = 150, 68
_MOST_GROUPS = 10
_FACTS = (Column("", 3), Column("", 2, True))


def summary_pages(
    plant: Plant, bill: Table[BillLine], layers: Sequence[QgsVectorLayer], area: Array, form: Format
) -> Booklet:
    book, run = Booklet(_A4_UPRIGHT, form.title, form.credit), plant.run
    book.page(form.title)
    if EXTRA_COST in run:
        columns = Column("", 3), Column(tr("New work"), 1, True), Column(tr("Built"), 1, True)
        book.table(columns, extension_figures(plant), tr("The extension in figures"))
    else:
        book.table(_FACTS, key_figures(plant), tr("The network in figures"), in_plain_words(run))
    legend = Legend(layers, book.width)
    frame = MARGIN, book.y, book.width, book.foot - book.y - LINE - legend.extra_mm
    book.add(partial(draw_map, layers, sheet_around(area, frame[2:]), frame, {}))
    book.add(partial(legend.draw, MARGIN, book.foot + 1))
    book.page(form.title)
    items, groups = defaultdict[str, float](float), defaultdict[str, float](float)
    for line in to_pay(bill):
        if line.total:
            # FiberPlan's own items have their size or surface after a comma.
            name = f"{line.code} {line.item}" if line.code else line.item.partition(",")[0]
            items[name] += line.total
            groups[group_title(line.group)] += line.total
    total = sum(groups.values())
    shares = [
        [name, f"{amount(n)} ({100 * n / (total or 1):.0f}%)"] for name, n in _largest(groups)
    ]
    title = tr("Where the extra cost goes") if EXTRA_COST in run else tr("Where the money goes")
    book.table(_FACTS, shares, title)
    top = book.y
    book.add(lambda document: document.picture(money_chart(items), MARGIN, top, _CHART_MM))
    book.y += _CHART_HEIGHT_MM
    book.subheading(tr("How close to the least cost"))
    book.paragraph(bound_in_words(run))
    book.y += LINE
    book.table(_FACTS, assumptions(run), tr("Assumptions"))
    _warnings(book, plant.warnings)
    return book


def _largest(groups: dict[str, float]) -> list[tuple[str, float]]:
    """Keeps as many groups as the page has room for, in their order, and the rest as one."""
    if len(groups) <= _MOST_GROUPS:
        return list(groups.items())
    rest = sorted(groups, key=groups.__getitem__, reverse=True)[_MOST_GROUPS - 1 :]
    kept = [(name, total) for name, total in groups.items() if name not in rest]
    return [*kept, (tr("All else"), sum(groups[name] for name in rest))]


def _warnings(book: Booklet, warnings: Sequence[str]) -> None:
    """Prints as many warnings as the page holds."""
    if warnings:
        book.subheading(tr("To be checked"))
    for number, warning in enumerate(warnings):
        if book.y + LINE * (len(wrapped(warning, book.width - 2)) + 1) > book.foot:
            book.paragraph(tr("The design's file has {0} more.").format(len(warnings) - number))
            return
        book.paragraph(warning)
