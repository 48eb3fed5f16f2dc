"""A business case's charts and tables, for the panel, the report and the spreadsheet."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

import numpy as np
from shapely import wkb

from ...base.geometry.plane import Plane
from ...base.text import printable, tr
from ...results.columns import Column
from ...results.figures import CREDIT, DESIGN_NAME, INDICATORS, NPV, YEARLY_RENT
from ...results.layers import business as layers
from ...results.layers.business import Investment, Varied, Year
from ...results.reports.charts import line_chart, ramp_colour
from ...results.reports.page import figure_html, page_html, section_html, table_html
from ...results.reports.summary import amount, headline, indicators
from ...results.reports.workbook import Cell, Cells, Formula, cells_of, column_letter
from ...results.result import Result
from ...results.table import Layer, Table
from ...settings.handover.business import ASSUMPTIONS, DISCOUNT_RATE

_MAP_SIZE = 640


def charts(case: Result) -> list[tuple[str, str]]:
    """Returns each chart with its caption."""
    flow, curve = case[layers.CASH_FLOW], [(p.homes, p.cost) for p in case[layers.CURVE]]
    series = {
        column.title: [(year.year, year[column]) for year in flow]
        for column in (Year.net, Year.balance)
    }
    found = [
        (line_chart(series, tr("Year"), tr("Cash flow")), tr("What comes in, less what goes out.")),
        (
            line_chart({"": curve}, tr("Homes passed"), tr("Cost")),
            tr("The cheapest homes first. An estimate on this design's trenches."),
        ),
    ]
    for varied, title in zip(Varied, (tr("Take-up, %"), tr("Trench price, %"))):
        own = [(row.percent, row.npv) for row in case[layers.SENSITIVITY] if row.varied is varied]
        chart = line_chart({"": own}, title, tr("Net present value"))
        found.append((chart, tr("With the same design and the same phases.")))
    return found


def _cells(table: Table[Any], columns: Sequence[Column[Any]]) -> tuple[list[str], list[list[str]]]:
    def text(column: Column[Any], value: float | str | None) -> str:
        if value is None or isinstance(value, str):
            return value or "–"
        return amount(value, int(column.unit == "%"))

    cells = [[text(column, row[column]) for column in columns] for row in table]
    return [column.title for column in columns], cells


def verdict_cells(
    table: Table[Investment], *, in_full: bool = False
) -> tuple[list[str], list[list[str]]]:
    """Returns the titles and the cells for the phases, or for the centrals."""
    columns: list[Column[Any]] = [Investment.central]
    if table.has(Investment.year):
        has_several = in_full and len({phase.central for phase in table}) > 1
        columns = [Investment.cabinet, Investment.year, *columns * has_several]
    columns += [Investment.homes, Investment.cost, Investment.npv]
    details = table.columns[table.columns.index(Investment.npv) + 1 :]
    return _cells(table, columns + details * in_full)


def verdict_tables(case: Result) -> list[Table[Investment]]:
    centrals = case[layers.BY_CENTRAL]
    return [centrals] * (len(centrals) > 1) + [case[layers.PHASES]]


def conventions() -> str:
    return tr(
        "Money moves once a year, and year 0 is not discounted. A cabinet's whole bill is paid in "
        "its year, and its customers come from the next. A shared trench or feeder is paid by the "
        "first cabinets that need it. There is no tax, no inflation and no value left at the end. "
        "A case that does not pay back has no internal rate of return. Payback is counted "
        "without discounting. The upper bound is the most that any order of this design's cabinets "
        "could reach, under these assumptions. Another design may reach more."
    )


def _on_rent(case: Result) -> str:
    text = tr(
        "The rent of ducts and poles is a running cost from the year after they are first used, "
        "and is not in the cost of construction."
    )
    return f" {text}" if YEARLY_RENT in case.run else ""


def example_warning(case: Result) -> list[str]:
    examples = [s.label for s in ASSUMPTIONS if s.default and case.run.get(s) == s.default]
    message = tr("These are still the example values, so enter your own: {0}.")
    return [message.format(", ".join(examples))] if examples else []


def _map(case: Result) -> str:
    drawn = [(row, wkb.loads(bytes(row.shape))) for row in case[layers.PHASES].drawn()]
    if not drawn:
        return ""
    plane, last = Plane(np.array(drawn[0][1].bounds[:2])), max(row.year for row, _ in drawn)
    corners = plane.project(np.array([area.bounds for _, area in drawn]).reshape(-1, 2))
    scale = _MAP_SIZE / np.ptp(corners, axis=0).max()

    def placed(lonlat: object) -> list[list[int]]:
        xy = (plane.project(np.array(lonlat)) - [corners[:, 0].min(), corners[:, 1].max()]) * scale
        return list(np.round(xy * [1, -1]).astype(int).tolist())

    def parts() -> Iterator[str]:
        for row, area in drawn:
            rings = (ring for part in area.geoms for ring in (part.exterior, *part.interiors))
            path = "".join("M" + " ".join(f"{x},{y}" for x, y in placed(r.coords)) for r in rings)
            fill = f'fill="{ramp_colour(row.year, last)}" fill-opacity=".55" fill-rule="evenodd"'
            yield f'<path d="{path}" {fill} stroke="#fff"/>'
        for row, area in drawn:
            ((x, y),) = placed(area.representative_point().coords)
            name = escape(printable(f"{row.cabinet}: {row.year}"))
            yield f'<text x="{x}" y="{y}" text-anchor="middle" font-size="11">{name}</text>'

    width, height = np.ptp(corners, axis=0) * scale + 40
    frame = f'viewBox="-20 -20 {width:.0f} {height:.0f}" width="{width:.0f}"'
    return f"<svg {frame}>{''.join(parts())}</svg>"


def report_html(case: Result) -> str:
    assumed = [
        (s.title, f"{case.run[s]:,.12g}".replace(",", "\u00a0"), s.help)
        for s in ASSUMPTIONS
        if s in case.run
    ]
    sections = [
        section_html(
            headline(case.run), table_html([], indicators(case.run)), text=" ".join(case.warnings)
        ),
        section_html(tr("Charts"), *(figure_html(*chart) for chart in charts(case))),
        section_html(
            tr("Phases"),
            figure_html(_map(case), tr("Each cabinet's area, with the year in which it is built.")),
            *(table_html(*verdict_cells(table, in_full=True)) for table in verdict_tables(case)),
        ),
        section_html(tr("Cash flow"), table_html(*_cells(case[layers.CASH_FLOW], Year.columns))),
        section_html(
            tr("Assumptions"), table_html([], assumed), text=conventions() + _on_rent(case)
        ),
    ]
    title = tr("Business case of “{0}”").format(case.run[DESIGN_NAME])
    return page_html(title, sections, case.run.get(CREDIT))


def sheets(case: Result) -> dict[str, Cells]:
    """Makes the sheets of the workbook.

    The net flow and the value are formulas, so that a reader can check them.
    """
    table = case[layers.CASH_FLOW]
    flow, at = cells_of(table), {column: column_letter(n) for n, column in enumerate(table.columns)}
    summary: list[list[Cell]] = [
        [tr("Item"), tr("Value")],
    ]
    summary += [[s.title, case.run[s], s.help] for s in ASSUMPTIONS if s in case.run]
    rate = f"summary!$B${1 + [row[0] for row in summary].index(DISCOUNT_RATE.title)}"
    for line, year in enumerate(table, 2):
        cell = {column: f"{letter}{line}" for column, letter in at.items()}
        parts = Year.revenue, Year.building, Year.connecting, Year.running
        formulas = {
            Year.net: "-".join(map(cell.__getitem__, parts)),
            Year.balance: f"SUM({at[Year.net]}$2:{cell[Year.net]})",
            Year.discounted: f"{cell[Year.net]}/(1+{rate}/100)^{cell[Year.year]}",
        }
        for column, text in formulas.items():
            flow[line - 1][table.columns.index(column)] = Formula(text, year[column])
    total = "SUM(cash_flow!{0}2:{0}{1})".format(at[Year.discounted], len(flow))
    summary.append([NPV.label, Formula(total, case.run[NPV])])
    summary += [[f.label, case.run[f]] for f in INDICATORS if f in case.run and f is not NPV]
    others: list[Layer[Any]] = [layers.PHASES, layers.BY_CENTRAL, layers.SENSITIVITY, layers.CURVE]
    return {"summary": summary, table.layer.name: flow} | {
        layer.name: cells_of(case[layer]) for layer in others
    }
