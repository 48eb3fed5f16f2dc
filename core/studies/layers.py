"""A study as one result: the `scenarios` table, and each design's layers under its number."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..base.control import Status
from ..base.errors import NoDesignError
from ..plant.plant import Plant
from ..results import figures
from ..results.columns import Feature
from ..results.layers import boxes, ground, lines
from ..results.layers.studies import SCENARIO, SCENARIOS, table_of_runs
from ..results.result import Result
from ..results.run import Figures, Run
from ..results.table import Layer, Table
from .sweep import Scenario

_FOR_CREWS: tuple[Layer[Any], ...] = (
    *(boxes.CLOSURES, boxes.CHAMBERS, lines.LINK_FIBERS, lines.TAPS),
    *(ground.STREETS, ground.BARRIERS, ground.ALL_COPPER),
)


def _outline(number: int, scenario: Scenario[Any]) -> Run:
    """Returns what there is to say of a scenario, whether or not it has a design."""
    is_ruled_out = isinstance(scenario.failure, NoDesignError)
    outcome: Figures = {
        figures.COST: None,
        figures.LOWER_BOUND: None,
        figures.STATUS: Status.INFEASIBLE if is_ruled_out else Status.UNKNOWN,
        figures.REASON: scenario.failure and str(scenario.failure),
        figures.SECONDS: round(scenario.seconds, 2),
    }
    return Run({figures.SCENARIO_NUMBER: number}) | scenario.settings | outcome


def study_result(
    scenarios: Sequence[Scenario[Any]], result_of: Callable[[Scenario[Any]], Result]
) -> Result:
    merged: dict[Layer[Any], Table[Any]] = {}
    runs, warnings = [], list[str]()
    for number, scenario in enumerate(scenarios, 1):
        runs.append(_outline(number, scenario))
        if not scenario.solution:
            continue
        result = result_of(scenario)
        runs[-1] |= result.run
        warnings += scenario.solution.warnings
        for table in result.tables():
            repeats_links = table.layer is lines.CABLES and lines.LINKS in result
            if table.layer not in _FOR_CREWS and not repeats_links:
                for feature in table:
                    feature[SCENARIO] = number
                empty = table.holding(()).with_columns(SCENARIO, first=True)
                merged.setdefault(table.layer, empty).extend(table)
    table = table_of_runs(SCENARIOS, runs)
    for column in table.columns:  # these are numbers even if no scenario has a design
        if column.name in (figures.COST.name, figures.LOWER_BOUND.name):
            column.kind = float
    run = Run({figures.SCENARIO_COUNT: len(runs)})
    run[figures.VARIED] = " ".join(figure.name for figure in scenarios[0].settings)
    sources = (own[figures.COPPER_SOURCE] for own in runs if figures.COPPER_SOURCE in own)
    run |= {figures.COPPER_SOURCE: next(sources, None)}
    return Result([*merged.values(), table], run, dict.fromkeys(warnings))


def one_scenario(study: Result, number: int) -> Plant:
    def is_its(feature: Feature) -> bool:
        return feature[SCENARIO] in (number, None)

    plant = Plant((table.where(is_its) for table in study.tables()), study.run)
    plant.run |= plant[SCENARIOS][0].run
    return plant
