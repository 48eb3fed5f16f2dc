"""Proves a plan best: cuts at the root, columns fixed by reduced cost, then branching.

A column whose reduced cost lifts the root's bound above the best plan is in no better one, so it
can go. HiGHS then runs our own branch and cut. CBC, whose every LP costs a process, gets what is
left as one integer program.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..control import Engine, Watch
from ..text import tr
from .branching import branch_and_cut
from .incumbent import Formulation, Incumbent, PlanT
from .mip import solve_mip
from .model import Rows
from .relaxation import Point, Relaxation

_STALL_GAIN = 0.03  # of the gap: if so many rounds gain less, branching starts
_ROOT_SHARE = 0.5  # of the time left
_STALL_ROUNDS = 3


def prove(
    formulation: Formulation[PlanT],
    best: Incumbent[PlanT],
    engine: Engine,
    watch: Watch,
    improve: Callable[[Watch], PlanT | None] = lambda _watch: None,
) -> None:
    """Works on `best` until it is closed or the time is up.

    `improve` is a heuristic of fixed length. It runs on the second core during the root.
    """
    columns = formulation.core
    if best.plan:
        columns = np.union1d(columns, formulation.columns_of(best.plan))
    relaxation = Relaxation(formulation.program, columns, engine)
    watch.stage(tr("Raising the lower bound"))
    side_watch = watch.part()
    with ThreadPoolExecutor(1) as pool:
        improved = pool.submit(improve, side_watch)
        point = _solve_root(formulation, relaxation, best, watch)
        if best.closed:
            side_watch.stop()  # and its plan is ignored, since it depends on how far it got
        else:
            best.offer(improved.result())
    if point.x is None or best.closed or watch.expired():
        return
    watch.stage(tr("Closing the gap"))
    best.offer(formulation.round(point.x, watch.seed))
    if best.closed:
        return
    if engine is Engine.HIGHS:
        branch_and_cut(formulation, relaxation, point, best, watch)
        return
    for size in (1.5, 4):
        keep = _most_promising(formulation, point, best, int(size * len(relaxation.program.rows)))
        _solve_on(keep, formulation, relaxation, best, watch, node_limit=200)
    keep = relaxation.live(point, best.cutoff)
    best.rule_out_below(_solve_on(keep, formulation, relaxation, best, watch))


def _solve_root(
    formulation: Formulation[PlanT], relaxation: Relaxation, best: Incumbent[PlanT], watch: Watch
) -> Point:
    program = relaxation.program
    root_watch = watch.share(_ROOT_SHARE)
    values: list[float] = []
    while True:
        point = relaxation.solve(watch, best.cutoff, rough=True)
        best.rule_out_below(point.bound)
        if point.x is None:
            return point
        values.append(float((program.cost * point.x).sum()))
        relaxation.fix(point, best.cutoff)
        relaxation.tidy()
        if _stalled(values, best.cost) or root_watch.expired():
            break
        cuts = formulation.cuts(point.x, relaxation.upper > 0, thorough=True)
        if relaxation.recall_cuts(point.x) or len(cuts):
            relaxation.add_cuts(cuts)
        elif point.bound >= values[-1] - 1e-6 * abs(values[-1]):
            break
    point = relaxation.solve(watch, best.cutoff)
    best.rule_out_below(point.bound)
    if point.x is not None and not len(program.fractional(point.x)):
        outcome = formulation.check(point.x)
        best.offer(None if isinstance(outcome, Rows) else outcome)
    return point


def _stalled(values: list[float], cost: float) -> bool:
    if len(values) <= _STALL_ROUNDS:
        return False
    gap = min(abs(cost - values[-1]), 0.05 * abs(values[-1]))
    return max(values[-_STALL_ROUNDS:]) - values[-1 - _STALL_ROUNDS] <= _STALL_GAIN * gap


def _most_promising(
    formulation: Formulation[PlanT], point: Point, best: Incumbent[PlanT], count: int
) -> Array:
    keep = (formulation.rank <= 0) | (point.reduced < 1e-6)
    others = np.flatnonzero(~keep)
    keep[others[np.argsort(point.reduced[others], kind="stable")[:count]]] = True
    if best.plan:
        keep[formulation.columns_of(best.plan)] = True
    return keep


def _solve_on(
    keep: Array,
    formulation: Formulation[PlanT],
    relaxation: Relaxation,
    best: Incumbent[PlanT],
    watch: Watch,
    node_limit: int | None = None,
) -> float:
    """Has CBC solve on the `keep` columns. Returns a bound for solutions that use only those."""
    program = relaxation.current()
    program = replace(program, upper=program.upper * (keep | ~program.integer))
    bound = -math.inf
    for _ in watch.steps():
        if best.closed:
            break
        answer = solve_mip(
            program, Engine.CBC, watch, best.cutoff, node_limit, formulation.rank <= 0
        )
        bound = max(bound, answer.bound)
        if answer.x is None:
            break
        outcome = formulation.check(answer.x)
        if not isinstance(outcome, Rows):
            best.offer(outcome)
            break
        best.offer(formulation.round(answer.x, watch.seed))
        if node_limit is not None:
            break
        best.rule_out_below(bound)
        program = program.with_rows(program.rows.plus(outcome))
    return bound
