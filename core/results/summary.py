"""The figures of a run, in words."""

from __future__ import annotations

from typing import Any

from ..basics.control import Status, relative_gap
from ..basics.text import tr
from ..settings.building import CURRENCY
from .figures import (
    COMMON_PERCENT,
    COST,
    DEMAND_POINTS,
    DUG_M,
    EXTRA_COST,
    FIXED_COST,
    HOME_COUNT,
    HOMES_READY,
    INDICATORS,
    LOWER_BOUND,
    NEW_HOMES,
    OFF_ROAD_M,
    PROBLEM,
    SCENARIO_COUNT,
    SPREADS,
    STATUS,
    TRENCH_M,
    VIOLATION_COUNT,
    Figure,
    ResultKind,
)
from .run import Run


def amount(value: float, decimals: int = 0) -> str:
    """Digits grouped by spaces, which no locale misreads."""
    return f"{value:,.{decimals}f}".replace(",", "\u00a0")


def gap_of(run: Run) -> float:
    fixed = run.get(FIXED_COST) or 0.0
    return relative_gap(run[COST] - fixed, run[LOWER_BOUND] - fixed)


def headline(run: Run) -> str:
    if run[PROBLEM] is ResultKind.CHECK:
        return tr("Data checked")
    if run[PROBLEM] is ResultKind.OPENSTREETMAP:
        return tr("{0} demand points from OpenStreetMap").format(amount(run[DEMAND_POINTS]))
    if run[PROBLEM] is ResultKind.COMPARISON:
        return tr("{0:.1f}% of the network is in common").format(run[COMMON_PERCENT])
    if run[PROBLEM] is ResultKind.PROGRESS:
        counts = map(amount, (run[DUG_M], run[TRENCH_M], run[HOMES_READY], run[HOME_COUNT]))
        return tr("{0} of {1} m dug, and {2} of {3} homes ready").format(*counts)
    if SCENARIO_COUNT in run:
        return tr("Study of {0} scenarios").format(run[SCENARIO_COUNT])
    cost = f"{amount(run[COST])} {run.get(CURRENCY) or ''}".strip()
    if run[STATUS] is Status.INVALID:
        return tr("Cost {cost}: rules broken, see “violations”").format(cost=cost)
    if EXTRA_COST in run:
        extra = f"{amount(run[EXTRA_COST])} {run.get(CURRENCY) or ''}".strip()
        return tr("Extra cost {cost}, for {homes} new homes").format(
            cost=extra, homes=run[NEW_HOMES]
        )
    if run.get(OFF_ROAD_M):
        message = tr("Cost {cost}: edited, with {metres} m of trench off the roads")
        return message.format(cost=cost, metres=amount(run[OFF_ROAD_M]))
    if VIOLATION_COUNT in run and not run[LOWER_BOUND]:
        return tr("Cost {cost}: edited, and meets every rule").format(cost=cost)
    if run[STATUS] is Status.OPTIMAL:
        return tr("Cost {cost}: optimal, proven").format(cost=cost)
    gap = 100 * gap_of(run)
    return tr("Cost {cost}: feasible, gap to the lower bound {gap:.2f}%").format(cost=cost, gap=gap)


def comparable() -> list[Figure[Any]]:
    """Every indicator, and each part of every spread."""
    return [*INDICATORS, *(part for spread in SPREADS for part in spread.parts)]


def label_of(name: str) -> str:
    return next(figure.label for figure in comparable() if figure.name == name)


def indicators(run: Run) -> list[tuple[str, str]]:
    """(label, value) for each indicator that the run has."""
    lines = []
    for figure in INDICATORS:
        value = run.get(figure)
        if isinstance(value, str):
            items = (item.replace(" ", "\u00a0") for item in value.split(", "))
            lines.append((figure.label, ", ".join(items)))  # it wraps between items only
        elif value or (value == 0 and not figure.name.startswith(("cost_of_", "lower_", "fixed_"))):
            lines.append(
                (figure.label, amount(value, 1 if figure.name.endswith("_percent") else 0))
            )
    for spread in SPREADS:
        if spread.parts[0] in run:
            lines.append(
                (spread.label, "\u00a0/\u00a0".join(amount(run[part], 1) for part in spread.parts))
            )
    return lines
