"""A study as one result: the `scenarios` table, and each design's layers under its number."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..basics.errors import NoDesignError
from ..results.result import Result, Table, table_of
from .sweep import Scenario

_FOR_CREWS = ("cables", "closures", "cable_fibers", "streets")


def study_result(
    scenarios: Sequence[Scenario[Any]], result_of: Callable[[Scenario[Any]], Result]
) -> Result:
    tables: dict[str, Table] = {}
    rows, warnings = [], list[str]()
    for number, scenario in enumerate(scenarios, 1):
        status = "infeasible" if isinstance(scenario.failure, NoDesignError) else "unknown"
        row = {
            "scenario": number,
            **scenario.settings,
            "cost": None,
            "lower_bound": None,
            "status": status,
        }
        row |= {
            "reason": scenario.failure and str(scenario.failure),
            "seconds": round(scenario.seconds, 2),
        }
        if scenario.solution:
            result = result_of(scenario)
            row |= result.run
            warnings += scenario.solution.warnings
            for name, table in result.tables.items():
                if name not in _FOR_CREWS:
                    merged = tables.setdefault(
                        name, Table(table.geometry, {"scenario": int} | table.fields)
                    )
                    for values, shape in zip(table.rows, table.shapes):
                        merged.add(shape, scenario=number, **values)
        rows.append(row)
    tables["scenarios"] = table_of(rows)
    tables["scenarios"].fields |= {"cost": float, "lower_bound": float}
    run = {"scenario_count": len(rows), "varied": " ".join(scenarios[0].settings)}
    return Result(
        tables,
        run
        | {"copper_source": next((r["copper_source"] for r in rows if "copper_source" in r), None)},
        list(dict.fromkeys(warnings)),
    )


def one_scenario(study: Result, number: int) -> Result:
    tables = {}
    for name, table in study.tables.items():
        kept = [k for k, row in enumerate(table.rows) if row["scenario"] == number]
        tables[name] = Table(
            table.geometry,
            table.fields,
            [table.rows[k] for k in kept],
            [table.shapes[k] for k in kept],
        )
    return Result(tables, study.run | tables["scenarios"].rows[0])
