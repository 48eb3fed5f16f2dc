"""Proves a plan best: cuts at the root, columns fixed by reduced cost, then branching."""

from __future__ import annotations

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..control import Engine, Watch
from ..text import tr
from .branching import branch_and_cut, live_columns
from .mip import solve_mip
from .model import Rows
from .relaxation import Point, Relaxation
from .search import Formulation, Incumbent, PlanT

_STALL_GAIN = 0.03  # of the gap: if so many rounds gain less, branching starts
_ROOT_SHARE = 0.5  # of the time left
_STALL_ROUNDS = 3


def prove(
    formulation: Formulation[PlanT],
    best: Incumbent[PlanT],
    engine: Engine,
    watch: Watch,
    improve: Callable[[], PlanT | None] = lambda: None,
) -> None:
    """Works on `best` until it is closed or the time is up.

    `improve` is a heuristic of fixed length. It runs on the second core during the root.
    """
    columns = formulation.core
    if best.plan:
        columns = np.union1d(columns, formulation.columns_of(best.plan))
    relaxation = Relaxation(formulation.program, columns, engine)
    watch.stage(tr("Raising the lower bound"))
    with ThreadPoolExecutor(1) as pool:
        improved = pool.submit(improve)
        point = _solve_root(formulation, relaxation, best, watch)
        best.offer(improved.result())
    if point.x is None or best.closed or watch.expired():
        return
    watch.stage(tr("Closing the gap"))
    best.offer(formulation.round(point.x, 0))
    if engine is Engine.HIGHS:
        branch_and_cut(formulation, relaxation, point, best, watch)
        return
    for size in (1.5, 4):
        keep = _most_promising(formulation, point, best, int(size * len(relaxation.program.rows)))
        _solve_on(keep, formulation, relaxation, best, watch, node_limit=200)
    program = relaxation.program
    keep = live_columns(point, program.upper, program.lower, best.cutoff)
    best.raise_bound(_solve_on(keep, formulation, relaxation, best, watch))


def _solve_root(
    formulation: Formulation[PlanT], relaxation: Relaxation, best: Incumbent[PlanT], watch: Watch
) -> Point:
    program = relaxation.program
    root_watch = watch.part(_ROOT_SHARE * watch.remaining_s())
    bounds: list[float] = []
    live = program.upper > 0
    while True:
        point = relaxation.solve(watch, best.cutoff)
        best.raise_bound(point.bound)
        if point.x is None:
            return point
        bounds.append(point.bound)
        live &= live_columns(point, program.upper, program.lower, best.cutoff) | ~program.integer
        relaxation.tidy()
        if len(bounds) > _STALL_ROUNDS:
            gain = bounds[-1] - bounds[-1 - _STALL_ROUNDS]
            gap = min(best.cost - bounds[-1], 0.05 * abs(bounds[-1]))
            if gain <= _STALL_GAIN * gap or root_watch.expired():
                return point
        cuts = formulation.cuts(point.x, live, thorough=True)
        if not relaxation.recall_cuts(point.x) and not len(cuts):
            return point
        relaxation.add_cuts(cuts)
        relaxation.upper = program.upper * live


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
    while not best.closed:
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
        best.offer(formulation.round(answer.x, 0))
        if node_limit is not None:
            break
        best.raise_bound(bound)
        program = program.with_rows(program.rows.plus(outcome))
    return bound
