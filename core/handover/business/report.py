"""A business case's charts and tables, for the panel, the report and the spreadsheet."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

import numpy as np
from shapely import wkb

from ...base.geometry.plane import Plane
from ...base.text import printable, tr
from ...results.figures import CREDIT, DESIGN_NAME, INDICATORS, NPV
from ...results.reports.charts import line_chart, ramp_colour
from ...results.reports.page import figure_html, page_html, section_html, table_html
from ...results.reports.summary import amount, headline, indicators
from ...results.reports.workbook import Cell, Cells, Formula, cells_of, column_letter
from ...results.result import Result, Table
from ...settings.handover.business import ASSUMPTIONS, DISCOUNT_RATE

_MAP_SIZE = 640


def _points(table: Table, x: str, y: str) -> list[tuple[float, float]]:
    return list(zip(table.column(x), table.column(y)))


def charts(case: Result) -> list[tuple[str, str]]:
    """Each with its caption."""
    flow, curve = case.tables["cash_flow"], _points(case.tables["curve"], "homes", "cost")
    series = {
        tr("Net cash flow"): _points(flow, "year", "net"),
        tr("Balance"): _points(flow, "year", "balance"),
    }
    found = [
        (line_chart(series, tr("Year"), tr("Cash flow")), tr("What comes in, less what goes out.")),
        (
            line_chart({"": curve}, tr("Homes passed"), tr("Cost")),
            tr("The cheapest homes first. An estimate on this design's trenches."),
        ),
    ]
    for varied, title in (("take_up", tr("Take-up, %")), ("trench_price", tr("Trench price, %"))):
        own = [
            (r["percent"], r["npv"])
            for r in case.tables["sensitivity"].rows
            if r["varied"] == varied
        ]
        chart = line_chart({"": own}, title, tr("Net present value"))
        found.append((chart, tr("With the same design and the same phases.")))
    return found


def _cells(table: Table, titles: dict[str, str]) -> tuple[list[str], list[list[str]]]:
    def text(name: str, value: float | str | None) -> str:
        if value is None or isinstance(value, str):
            return value or "–"
        return amount(value, int(name.endswith("_percent")))

    return list(titles.values()), [[text(n, row[n]) for n in titles] for row in table.rows]


def verdict_cells(table: Table, *, in_full: bool = False) -> tuple[list[str], list[list[str]]]:
    """Of the phases, or of the centrals."""
    titles = (
        {"cabinet": tr("Cabinet"), "year": tr("Year")}
        if "year" in table.fields
        else {"central": tr("Central")}
    )
    if in_full and "year" in table.fields and len(set(table.column("central"))) > 1:
        titles["central"] = tr("Central")
    titles |= {"homes": tr("Homes"), "cost": tr("Cost"), "npv": tr("NPV")}
    more = {"irr_percent": tr("IRR, %"), "payback_year": tr("Pays back in year")}
    more |= {"peak_funding": tr("Peak funding"), "break_even_percent": tr("Break-even take-up, %")}
    more["subsidy"] = tr("Subsidy needed")
    return _cells(table, titles | more if in_full else titles)


def verdict_tables(case: Result) -> list[Table]:
    centrals = case.tables["centrals"]
    return [centrals] * (len(centrals.rows) > 1) + [case.tables["phases"]]


def _flow_cells(case: Result) -> tuple[list[str], list[list[str]]]:
    titles = {"year": tr("Year"), "homes_passed": tr("Homes passed"), "customers": tr("Customers")}
    titles |= {"revenue": tr("Revenue"), "building": tr("Construction")}
    titles |= {"connecting": tr("Connecting customers"), "running": tr("Running cost")}
    titles |= {"net": tr("Net cash flow"), "balance": tr("Balance"), "discounted": tr("Discounted")}
    return _cells(case.tables["cash_flow"], titles)


def conventions() -> str:
    return tr(
        "Money moves once a year, and year 0 is not discounted. A cabinet's whole bill is paid in "
        "its year, and its customers come from the next. A shared trench or feeder is paid by the "
        "first cabinets that need it. There is no tax, no inflation and no value left at the end. "
        "A case that does not pay back has no internal rate of return. Payback is counted "
        "without discounting. The upper bound is the most that any order of this design's cabinets "
        "could reach, under these assumptions. Another design may reach more."
    )


def example_warning(case: Result) -> list[str]:
    examples = [s.label for s in ASSUMPTIONS if s.default and case.run.get(s) == s.default]
    message = tr("These are still the example values, so enter your own: {0}.")
    return [message.format(", ".join(examples))] if examples else []


def _map(case: Result) -> str:
    drawn = [(row, wkb.loads(bytes(shape))) for row, shape in case.tables["phases"].drawn()]
    if not drawn:
        return ""
    plane, last = Plane(np.array(drawn[0][1].bounds[:2])), max(row["year"] for row, _ in drawn)
    corners = plane.project(np.array([area.bounds for _, area in drawn]).reshape(-1, 2))
    scale = _MAP_SIZE / np.ptp(corners, axis=0).max()

    def placed(lonlat: object) -> list[list[int]]:
        xy = (plane.project(np.array(lonlat)) - [corners[:, 0].min(), corners[:, 1].max()]) * scale
        return list(np.round(xy * [1, -1]).astype(int).tolist())

    def parts() -> Iterator[str]:
        for row, area in drawn:
            rings = (ring for part in area.geoms for ring in (part.exterior, *part.interiors))
            path = "".join("M" + " ".join(f"{x},{y}" for x, y in placed(r.coords)) for r in rings)
            fill = f'fill="{ramp_colour(row["year"], last)}" fill-opacity=".55" fill-rule="evenodd"'
            yield f'<path d="{path}" {fill} stroke="#fff"/>'
        for row, area in drawn:
            ((x, y),) = placed(area.representative_point().coords)
            name = escape(printable(f"{row['cabinet']}: {row['year']}"))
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
        section_html(tr("Cash flow"), table_html(*_flow_cells(case))),
        section_html(tr("Assumptions"), table_html([], assumed), text=conventions()),
    ]
    title = tr("Business case of “{0}”").format(case.run[DESIGN_NAME])
    return page_html(title, sections, case.run.get(CREDIT))


def sheets(case: Result) -> dict[str, Cells]:
    """The net flow and the value are formulas, so that a reader can check them."""
    table = case.tables["cash_flow"]
    flow, at = cells_of(table), {name: column_letter(n) for n, name in enumerate(table.fields)}
    summary: list[list[Cell]] = [
        [tr("Item"), tr("Value")],
    ]
    summary += [[s.title, case.run[s], s.help] for s in ASSUMPTIONS if s in case.run]
    rate = f"summary!$B${1 + [row[0] for row in summary].index(DISCOUNT_RATE.title)}"
    for line, row in enumerate(table.rows, 2):
        cell = {name: f"{letter}{line}" for name, letter in at.items()}
        formulas = {
            "net": "{revenue}-{building}-{connecting}-{running}".format(**cell),
            "balance": f"SUM({at['net']}$2:{cell['net']})",
            "discounted": f"{cell['net']}/(1+{rate}/100)^{cell['year']}",
        }
        for name, text in formulas.items():
            flow[line - 1][list(at).index(name)] = Formula(text, row[name])
    total = "SUM(cash_flow!{0}2:{0}{1})".format(at["discounted"], len(flow))
    summary.append([NPV.label, Formula(total, case.run[NPV])])
    summary += [[f.label, case.run[f]] for f in INDICATORS if f in case.run and f is not NPV]
    others = {
        name: cells_of(case.tables[name]) for name in ("phases", "centrals", "sensitivity", "curve")
    }
    return {"summary": summary, "cash_flow": flow, **others}
