"""A study's charts, its main columns, and the one-file HTML report."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from ..base.control import Status
from ..base.geometry.plane import Plane
from ..base.text import tr
from ..plant.plant import Plant
from ..results import figures
from ..results.figures import COST, HOME_COUNT, LOWER_BOUND, PROBLEM, Figure, ResultKind
from ..results.layers.lines import CABLES, LINKS, Link, LinkKind, Tier
from ..results.layers.studies import SCENARIOS
from ..results.reports.bounds import scope_of_bounds
from ..results.reports.charts import PALETTE, bar_chart, line_chart, value_at
from ..results.reports.page import figure_html, page_html, section_html, table_html
from ..results.reports.summary import amount, headline
from ..results.result import CROWDED_POINTS, Result
from ..results.run import Run
from ..results.table import Table
from ..settings.inputs import DEMAND
from .layers import one_scenario

_MAP_SIZE = 1000
_STYLE = f"""figure {{ width: 300px }}
polyline.main {{ fill: none; stroke: {PALETTE[0]}; stroke-width: 7 }}
polyline.branch {{ fill: none; stroke: #555; stroke-width: 3 }}
.demand {{ fill: #fff; stroke: #222; stroke-width: 2 }}
.splitters, .cabinets {{ fill: {PALETTE[4]} }}
"""


_MEAN_SPEED = replace(figures.SPEED.parts[1], label=tr("Average Mbit/s"))
_MEAN_LOSS = replace(figures.LOSS.parts[1], label=tr("Average dB"))
_SETTINGS: tuple[Figure[Any], ...] = (
    *(figures.ARCHITECTURE_NAME, figures.ALPHA_USED, figures.MIN_SPEED_MBPS),
    *(figures.COPPER_REACH_M, figures.CABINETS_ASKED, figures.MAX_DISTANCE_M),
    *(figures.CENTRAL_TRIED, figures.FROM_CENTRE_M, figures.COVERAGE_PERCENT),
)
_FIRST_LOOK: tuple[Figure[Any], ...] = (
    *(figures.SCENARIO_NUMBER, *_SETTINGS, COST, HOME_COUNT, figures.COST_PER_HOME_CONNECTED),
    *(figures.CABINET_COUNT, figures.TERMINAL_COUNT, figures.STATUS, _MEAN_SPEED, _MEAN_LOSS),
    *(figures.SPLITTER_MIX, figures.FIBER_SHARE_PERCENT, figures.COPPER_M, figures.REASON),
)


def scenario_runs(study: Result) -> list[Run]:
    return [scenario.run for scenario in study[SCENARIOS]]


def _settings_of(study: Result) -> list[Figure[Any]]:
    return [figure for figure in _SETTINGS if figure.name in study.run[figures.VARIED].split()]


def overview(study: Result) -> tuple[list[str], list[list[str]]]:
    """Returns the titles and the cells of the columns that are worth a first look."""
    runs = scenario_runs(study)
    shown = [figure for figure in _FIRST_LOOK if any(figure in run for run in runs)]

    def text(value: object) -> str:
        if isinstance(value, (int, float)):
            return amount(value) if abs(value) >= 100 else f"{value:.3g}"
        return str(value.value if isinstance(value, Status) else value or "")

    cells = [[text(run.get(figure)) for figure in shown] for run in runs]
    return [figure.label for figure in shown], cells


def study_charts(study: Result) -> list[str]:
    """Draws cost and service against each setting that varies."""
    runs = [run for run in scenario_runs(study) if COST in run]
    if not runs:
        return []
    if study.run[PROBLEM] is ResultKind.FTTH_STUDY:
        parts = {group.label: [run[group] for run in runs] for group in figures.COST_GROUPS}
        return [bar_chart([run[figures.ARCHITECTURE_NAME] for run in runs], parts)]
    if study.run[PROBLEM] is ResultKind.COVERAGE_STUDY:
        return [coverage_chart(study)]
    numbers = (setting for setting in _settings_of(study) if setting is not figures.CENTRAL_TRIED)
    varied = [setting for setting in numbers if len({run[setting] for run in runs}) > 1]
    measures = [own for own in (COST, _MEAN_SPEED, figures.FIBER_SHARE_PERCENT) if own in runs[0]]
    return [_chart(runs, setting, own, varied) for own in measures for setting in varied]


def _chart(runs: list[Run], x: Figure[Any], y: Figure[Any], varied: list[Figure[Any]]) -> str:
    """Draws one line for each combination of the other settings."""
    series = defaultdict(list)
    for run in runs:
        key = "; ".join(f"{other.label} {run[other]:g}" for other in varied if other is not x)
        series[key].append((run[x], run[y]))
    return line_chart(series, x.label, y.label, joined=x is not figures.FROM_CENTRE_M)


def coverage_chart(study: Result, marked: int | None = None) -> str:
    """Draws the coverage curve. The `marked` scenario gets a ring round it."""
    runs = scenario_runs(study)
    series = {tr("Designs"): [(0.0, 0.0), *((run[HOME_COUNT], run[COST]) for run in runs)]}
    if bounds := [(run[HOME_COUNT], run[LOWER_BOUND]) for run in runs if run[LOWER_BOUND]]:
        series[tr("Lower bound")] = [(0.0, 0.0), *bounds]
    ring = None if marked is None else series[tr("Designs")][marked]
    return line_chart(series, tr("Homes passed"), tr("Cost"), ring=ring)


def scenario_at(study: Result, share: float) -> int:
    """Finds the one nearest to a place on `coverage_chart`, given as a share of its width."""
    homes = np.array([run[HOME_COUNT] for run in scenario_runs(study)])
    return 1 + int(np.abs(homes - value_at(share, 0, homes.max())).argmin())


def _lines_of(result: Result) -> Table[Any]:
    return result[LINKS] if LINKS in result else result[CABLES]


def _map(design: Plant, plane: Plane, low: np.ndarray, span_m: float) -> str:
    def drawn(lonlat: np.ndarray) -> list[tuple[int, int]]:
        xy = (plane.project(lonlat) - low) / span_m * _MAP_SIZE
        return list(dict.fromkeys((round(x), _MAP_SIZE - round(y)) for x, y in xy.tolist()))

    parts = []
    for line in _lines_of(design):
        if isinstance(line, Link):
            is_main = line.kind is LinkKind.RING or line.level == 1
        else:
            is_main = line.tier is Tier.FEEDER
        points = " ".join(f"{x},{y}" for x, y in (() if line.shape is None else drawn(line.shape)))
        parts.append(f'<polyline class="{"main" if is_main else "branch"}" points="{points}"/>')
    is_crowded = len(design.buildings) > CROWDED_POINTS
    dots: list[tuple[Table[Any], int]] = [] if is_crowded else [(design.buildings, 6)]
    dots += [
        (design.splitters, 2 if is_crowded else 10),
        (design.cabinets, 13),
        (design.centrals, 18),
    ]
    for table, radius in dots:
        for x, y in (place for shape in table.shapes() for place in drawn(shape)):
            parts.append(f'<circle class="{table.layer.name}" cx="{x}" cy="{y}" r="{radius}"/>')
    return f'<svg viewBox="-30 -30 {_MAP_SIZE + 60} {_MAP_SIZE + 60}">{"".join(parts)}</svg>'


def _caption(run: Run, settings: list[Figure[Any]]) -> str:
    said = (f"{own.label} {run[own]}" for own in settings if own is not figures.FROM_CENTRE_M)
    return f"#{run[figures.SCENARIO_NUMBER]}: {'; '.join(said)}. {headline(run)}"


def _maps(study: Result) -> list[str]:
    solved, maps = [run for run in scenario_runs(study) if COST in run], []
    if solved:
        lonlat = np.vstack(_lines_of(study).shapes())
        plane = Plane(lonlat[0])
        xy = plane.project(lonlat[:: 1 + len(lonlat) // 50_000])
        for run in solved:
            design = one_scenario(study, run[figures.SCENARIO_NUMBER])
            picture = _map(design, plane, xy.min(0), np.ptp(xy, axis=0).max() or 1)
            maps.append(figure_html(picture, _caption(run, _settings_of(study))))
    return maps


def report_html(study: Result) -> str:
    titles, cells = overview(study)
    key = tr(
        "Black: the central. Orange: splitters or cabinets. Blue: fiber from the central, or rings."
    )
    sections = [section_html(tr("Scenarios"), table_html(titles, cells), text=scope_of_bounds())]
    sections.append(section_html(tr("Charts"), *study_charts(study)))
    sections.append(section_html(tr("Maps"), *_maps(study), text=key))
    title = tr("FiberPlan study of “{0}”").format(study.run[DEMAND])
    return page_html(title, sections, study.run.get(figures.CREDIT), _STYLE)
