"""The figures of a run, in words."""

from __future__ import annotations

from typing import Any

from ...base.control import Status, relative_gap
from ...base.text import tr
from ...settings.building import CURRENCY
from ...settings.handover.business import YEARS
from ..figures import (
    COMMON_PERCENT,
    COST,
    DEMAND_POINTS,
    DUG_M,
    EXTRA_COST,
    FIXED_COST,
    GAIN,
    HOME_COUNT,
    HOMES_READY,
    IMPORTED_WITH,
    INDICATORS,
    LOWER_BOUND,
    NEW_HOMES,
    NPV,
    OFF_ROAD_M,
    PAYBACK_YEAR,
    PROBLEM,
    SCENARIO_COUNT,
    SPREADS,
    STATUS,
    TRENCH_M,
    UPPER_BOUND,
    VIOLATION_COUNT,
    WORTH,
    Figure,
    ResultKind,
)
from ..run import Run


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
    if run[PROBLEM] is ResultKind.BUSINESS_CASE:
        return _business_headline(run)
    if run[STATUS] is Status.INVALID:
        return tr("Cost {cost}: invalid, see the layer “Rules broken”").format(cost=cost)
    if EXTRA_COST in run:
        extra = f"{amount(run[EXTRA_COST])} {run.get(CURRENCY) or ''}".strip()
        return tr("Extra cost {cost}, for {homes} new homes").format(
            cost=extra, homes=run[NEW_HOMES]
        )
    if IMPORTED_WITH in run:
        message = tr("Built network of {homes} homes, which would cost {cost}")
        return message.format(homes=amount(run[HOME_COUNT]), cost=cost)
    if UPPER_BOUND in run:
        return _goal_headline(run, cost)
    if run.get(OFF_ROAD_M):
        message = tr("Cost {cost}: edited, with {metres} m of trench off the roads")
        return message.format(cost=cost, metres=amount(run[OFF_ROAD_M]))
    if VIOLATION_COUNT in run and not run.get(LOWER_BOUND):
        return tr("Cost {cost}: edited, and meets every rule").format(cost=cost)
    if run[STATUS] is Status.OPTIMAL:
        return tr("Cost {cost}: optimal, proven for these routes and rules").format(cost=cost)
    if not run.get(LOWER_BOUND):
        return tr("Cost {cost}: feasible, with no lower bound").format(cost=cost)
    gap = 100 * gap_of(run)
    return tr("Cost {cost}: feasible, gap to the lower bound {gap:.2f}%").format(cost=cost, gap=gap)


def _goal_headline(run: Run, cost: str) -> str:
    passed = tr("{0} homes for {1}").format(amount(run[HOME_COUNT]), cost)
    if GAIN in run:
        message = tr("{0}: they gain {1}, and on these routes no design gains more than {2}")
        return message.format(passed, amount(run[GAIN]), amount(run[UPPER_BOUND]))
    if WORTH in run:
        message = tr("{0}: they weigh {1}, and on these routes the budget buys at most {2}")
        return message.format(passed, amount(run[WORTH]), amount(run[UPPER_BOUND]))
    return tr("{0}: on these routes the budget buys at most {1}").format(
        passed, amount(run[UPPER_BOUND])
    )


def _business_headline(run: Run) -> str:
    value = f"{amount(run[NPV])} {run.get(CURRENCY) or ''}".strip()
    if PAYBACK_YEAR in run and run[NPV] < 0:
        message = tr(
            "Net present value {0}: the money is back in year {1}, but earns less than the "
            "discount rate"
        )
        return message.format(value, run[PAYBACK_YEAR])
    if PAYBACK_YEAR in run:
        return tr("Net present value {0}: it pays back in year {1}").format(
            value, run[PAYBACK_YEAR]
        )
    return tr("Net present value {0}: it does not pay back within {1} years").format(
        value, run[YEARS]
    )


def comparable() -> list[Figure[Any]]:
    """Lists every indicator, and each part of every spread."""
    return [*INDICATORS, *(part for spread in SPREADS for part in spread.parts)]


def label_of(name: str) -> str:
    return next(figure.label for figure in comparable() if figure.name == name)


def indicators(run: Run) -> list[tuple[str, str]]:
    """Returns (label, value) for each indicator that the run has."""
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
