"""A study's charts, its main columns, and the one-file HTML report."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..base.geometry.plane import Plane
from ..base.text import tr
from ..results.figures import COST_GROUPS, CREDIT, PROBLEM, VARIED, ResultKind
from ..results.reports.bounds import scope_of_bounds
from ..results.reports.charts import PALETTE, bar_chart, line_chart, value_at
from ..results.reports.page import figure_html, page_html, section_html, table_html
from ..results.reports.summary import amount, headline
from ..results.result import CROWDED_POINTS, Result, Row, Table
from ..results.run import Run
from ..settings.inputs import DEMAND
from .layers import one_scenario

_MAP_SIZE = 1000
_STYLE = f"""figure {{ width: 300px }}
polyline.main {{ fill: none; stroke: {PALETTE[0]}; stroke-width: 7 }}
polyline.branch {{ fill: none; stroke: #555; stroke-width: 3 }}
.demand {{ fill: #fff; stroke: #222; stroke-width: 2 }}
.splitters, .cabinets {{ fill: {PALETTE[4]} }}
"""


def _titles() -> dict[str, str]:
    return {
        "scenario": "#",
        "architecture": tr("Architecture"),
        "alpha": "α",
        "min_speed_mbps": tr("Min. Mbit/s"),
        "copper_reach_m": "γ, m",
        "cabinets": "p",
        "max_distance_m": "H, m",
        "central": tr("Central"),
        "from_centre_m": tr("From the centre, m"),
        "coverage_percent": tr("Coverage, %"),
        "cost": tr("Cost"),
        "home_count": tr("Homes served"),
        "cost_per_home_connected": tr("Cost per home connected"),
        "cabinet_count": tr("Cabinets"),
        "terminal_count": tr("Terminals"),
        "status": tr("Status"),
        "speed_mbps_avg": tr("Average Mbit/s"),
        "loss_db_avg": tr("Average dB"),
        "splitter_mix": tr("Splitters"),
        "fiber_share_percent": tr("Nodes on fiber, %"),
        "copper_m": tr("Copper in use, m"),
        "reason": tr("Reason"),
    }


def overview(study: Result) -> tuple[list[str], list[list[str]]]:
    """The titles and the cells of the columns that are worth a first look."""
    table = study.tables["scenarios"]
    names = [name for name in _titles() if any(row.get(name) is not None for row in table.rows)]

    def text(value: object) -> str:
        if isinstance(value, (int, float)):
            return amount(value) if abs(value) >= 100 else f"{value:.3g}"
        return str(value or "")

    return [_titles()[name] for name in names], [
        [text(row[name]) for name in names] for row in table.rows
    ]


def study_charts(study: Result) -> list[str]:
    """Cost and service against each setting that varies."""
    rows, titles = (
        [row for row in study.tables["scenarios"].rows if row["cost"] is not None],
        _titles(),
    )
    if study.run[PROBLEM] is ResultKind.FTTH_STUDY:
        parts = {f.label: [row[f.name] for row in rows] for f in COST_GROUPS}
        return [bar_chart([row["architecture"] for row in rows], parts)] if rows else []
    if study.run[PROBLEM] is ResultKind.COVERAGE_STUDY:
        return [coverage_chart(study)]
    varied = [
        n for n in study.run[VARIED].split() if n != "central" and len({row[n] for row in rows}) > 1
    ]
    charts = []
    for measure in ("cost", "speed_mbps_avg", "fiber_share_percent") if rows else ():
        for name in varied if measure in rows[0] else ():
            series = defaultdict(list)
            for row in rows:
                key = "; ".join(
                    f"{titles[other]} {row[other]:g}" for other in varied if other != name
                )
                series[key].append((row[name], row[measure]))
            charts.append(
                line_chart(series, titles[name], titles[measure], joined=name != "from_centre_m")
            )
    return charts


def coverage_chart(study: Result, marked: int | None = None) -> str:
    """With a ring round the `marked` scenario."""
    rows = study.tables["scenarios"].rows
    series = {
        tr("Designs"): [(0.0, 0.0), *((row["home_count"], row["cost"]) for row in rows)],
    }
    if bounds := [(row["home_count"], row["lower_bound"]) for row in rows if row["lower_bound"]]:
        series[tr("Lower bound")] = [(0.0, 0.0), *bounds]
    ring = None if marked is None else series[tr("Designs")][marked]
    return line_chart(series, tr("Homes passed"), tr("Cost"), ring=ring)


def scenario_at(study: Result, share: float) -> int:
    """The one nearest to a place on `coverage_chart`, given as a share of its width."""
    homes = np.array(study.tables["scenarios"].column("home_count"))
    return 1 + int(np.abs(homes - value_at(share, 0, homes.max())).argmin())


def _lines_of(result: Result) -> Table:
    return result.tables.get("fiber_links") or result.tables["cables"]


def _map(design: Result, plane: Plane, low: np.ndarray, span_m: float) -> str:
    def drawn(lonlat: np.ndarray) -> list[tuple[int, int]]:
        xy = (plane.project(lonlat) - low) / span_m * _MAP_SIZE
        return list(dict.fromkeys((round(x), _MAP_SIZE - round(y)) for x, y in xy.tolist()))

    links, parts = _lines_of(design), []
    for row, shape in zip(links.rows, links.shapes):
        main = row["kind"] == "ring" or row.get("level") == 1 or row.get("tier") == "feeder"
        points = " ".join(f"{x},{y}" for x, y in (drawn(shape) if shape is not None else ()))
        parts.append(f'<polyline class="{"main" if main else "branch"}" points="{points}"/>')
    small = len(design.tables["demand"].rows) > CROWDED_POINTS
    for name, radius in (
        ("demand", 0 if small else 6),
        ("splitters", 2 if small else 10),
        ("cabinets", 13),
        ("central", 18),
    ):
        for shape in design.tables[name].shapes if name in design.tables and radius else ():
            for x, y in drawn(shape) if shape is not None else ():
                parts.append(f'<circle class="{name}" cx="{x}" cy="{y}" r="{radius}"/>')
    return f'<svg viewBox="-30 -30 {_MAP_SIZE + 60} {_MAP_SIZE + 60}">{"".join(parts)}</svg>'


def _caption(row: Row, varied: list[str]) -> str:
    settings = [
        f"{_titles()[name]} {row[name]}"
        for name in varied
        if name in _titles() and name != "from_centre_m"
    ]
    return f"#{row['scenario']}: {'; '.join(settings)}. {headline(Run.stored(row))}"


def report_html(study: Result) -> str:
    titles, cells = overview(study)
    solved, figures = [row for row in study.tables["scenarios"].rows if row["cost"] is not None], []
    if solved:
        lonlat = np.vstack([shape for shape in _lines_of(study).shapes if shape is not None])
        plane = Plane(lonlat[0])
        xy = plane.project(lonlat[:: 1 + len(lonlat) // 50_000])
        for row in solved:
            picture = _map(
                one_scenario(study, row["scenario"]),
                plane,
                xy.min(0),
                np.ptp(xy, axis=0).max() or 1,
            )
            caption = _caption(row, study.run[VARIED].split())
            figures.append(figure_html(picture, caption))
    key = tr(
        "Black: the central. Orange: splitters or cabinets. Blue: fiber from the central, or rings."
    )
    sections = [section_html(tr("Scenarios"), table_html(titles, cells), text=scope_of_bounds())]
    sections.append(section_html(tr("Charts"), *study_charts(study)))
    sections.append(section_html(tr("Maps"), *figures, text=key))
    title = tr("FiberPlan study of “{0}”").format(study.run[DEMAND])
    return page_html(title, sections, study.run.get(CREDIT), _STYLE)
