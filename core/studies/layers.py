"""A study as one result: the `scenarios` table, and each design's layers under its number."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..base.control import Status
from ..base.errors import NoDesignError
from ..results.figures import COPPER_SOURCE, SCENARIO_COUNT, VARIED
from ..results.result import Result, Table, table_of
from ..results.run import Figures, Run
from .sweep import Scenario

_FOR_CREWS = ("closures", "cable_fibers", "cable_taps", "streets", "barriers", "copper_plant")


def study_result(
    scenarios: Sequence[Scenario[Any]], result_of: Callable[[Scenario[Any]], Result]
) -> Result:
    tables: dict[str, Table] = {}
    rows, warnings = [], list[str]()
    for number, scenario in enumerate(scenarios, 1):
        status = (
            Status.INFEASIBLE if isinstance(scenario.failure, NoDesignError) else Status.UNKNOWN
        )
        row = {
            "scenario": number,
            **scenario.settings,
            "cost": None,
            "lower_bound": None,
            "status": status.value,
        }
        row |= {
            "reason": scenario.failure and str(scenario.failure),
            "seconds": round(scenario.seconds, 2),
        }
        if scenario.solution:
            result = result_of(scenario)
            row |= result.run.row
            warnings += scenario.solution.warnings
            for name, table in result.tables.items():
                repeats_links = name == "cables" and "fiber_links" in result.tables
                if name not in _FOR_CREWS and not repeats_links:
                    merged = tables.setdefault(
                        name, Table(table.geometry, {"scenario": int} | table.fields)
                    )
                    for values, shape in zip(table.rows, table.shapes):
                        merged.add(shape, scenario=number, **values)
        rows.append(row)
    tables["scenarios"] = table_of(rows)
    tables["scenarios"].fields |= {"cost": float, "lower_bound": float}
    sources = (row[COPPER_SOURCE.name] for row in rows if COPPER_SOURCE.name in row)
    run: Figures = {
        SCENARIO_COUNT: len(rows),
        VARIED: " ".join(scenarios[0].settings),
        COPPER_SOURCE: next(sources, None),
    }
    return Result(tables, Run(run), list(dict.fromkeys(warnings)))


def one_scenario(study: Result, number: int) -> Result:
    tables = {
        name: table.where(lambda row: row.get("scenario", number) == number)
        for name, table in study.tables.items()
    }
    return Result(tables, study.run | Run.stored(tables["scenarios"].rows[0]))
