"""Solves under buildable rules: trenches, then splitters, then an exact model if one fits."""

from __future__ import annotations

import numpy as np

from ....base.control import Engine, Watch
from ....base.solver.incumbent import Incumbent
from ....base.solver.mip import solve_mip
from ....base.solver.worker import beside
from ....base.text import tr
from ....ground.distances.along_roads import RoadDistances
from ....plant.optics.levels import Levels
from ..digging import least_trench_cost, open_prices, plan_trenches
from ..problem import Problem
from ..verify import Audit, Checked, checked
from . import flow_model
from .paths import Paths, TablePaths, TrenchPaths
from .replanning import PlanSearch

_WORTH_A_CORE = 2000  # points, from which the trenches are bounded in a second process
_TRIES_PER_STEP = 10
_STALE_TRIES = 150  # for each tree, in a row


def solve_buildable(
    problem: Problem, best: Incumbent[Checked], engine: Engine, watch: Watch
) -> None:
    ground = problem.distances.ground if isinstance(problem.distances, RoadDistances) else None
    paths: Paths
    is_large = ground is not None and len(problem.points) >= _WORTH_A_CORE
    with beside(
        least_trench_cost, (problem, ground), watch.overtime(), is_large=is_large
    ) as trenches:
        if ground:
            dug = plan_trenches(problem, ground, watch.share(0.25))
            paths = TrenchPaths(ground, dug, open_prices(problem, ground))
        else:
            paths = TablePaths(problem)
        search = PlanSearch(problem, paths, watch.seed)
        first = checked(problem, search.design()) if search.build(watch) else None
        best.offer(first)
        watch.stage(tr("Raising the lower bound"))
        bound = sum(Audit(problem, problem.locked).costs().values()) + _fiber_bound(problem)
        if ground:
            bound += trenches.result(watch.share(0.3))
    best.raise_bound(bound)
    exact = (
        ground
        and not problem.locked.fed()
        and flow_model.column_count(problem, ground) <= flow_model.MOST_COLUMNS
    )
    if first:
        watch.stage(tr("Improving the design"))
        rest, stale = first.cost - search.cost(), 0
        for _ in watch.steps(_TRIES_PER_STEP):
            if best.closed or stale >= (20 if exact else _STALE_TRIES) * len(search.roots):
                break
            stale += 1
            if search.improve():
                stale = 0
                watch.figures(rest + search.cost(), best.bound)
        best.offer(checked(problem, search.design()))
    if ground and exact and not best.closed and not watch.expired():
        watch.stage(tr("Closing the gap"))
        model = flow_model.FlowModel(problem, ground)
        answer = solve_mip(model.model.program(), engine, watch, best.cutoff)
        if answer.x is not None:
            best.offer(checked(problem, model.design(answer.x)))
        best.raise_bound(answer.bound)


def _fiber_bound(problem: Problem) -> float:
    """Bounds the cost of fiber and splitters.

    Each home pays at least its share of a full tree at the best level that reaches it.

    On top of its share of the way from the central, it pays for its drop alone. Homes beside
    locked splitters may find a spare port, and are only charged the drop.
    """
    levels, kinds, homes = (
        Levels(problem.optics),
        problem.optics.splitters,
        np.array(problem.open_homes()),
    )
    nearest_m, own_m = problem.distances.from_central(), np.zeros(len(homes))
    if isinstance(problem.distances, RoadDistances):
        vertex = problem.distances.ground.site_vertex
        feeders = [
            0,
            *problem.candidates,
            *(splitter.site for splitter in problem.locked.splitters),
        ]
        outdoors = ~np.isin(vertex, vertex[feeders]) & ~np.array(
            [problem.is_large(n) for n in range(len(homes))]
        )
        own_m = problem.distances.setback_m * outdoors
    rate, split = problem.cable_cost_per_m, np.array(levels.split)
    equipment = np.append(problem.olt_port_cost, np.full(len(levels) - 1, np.inf))
    for step in levels.steps:
        share = (equipment[step.source] + problem.price(kinds[step.kind])) / kinds[step.kind].ports
        equipment[step.target] = min(equipment[step.target], share)
    shares = equipment + rate * (nearest_m - own_m)[:, None] / split
    shared = np.where(nearest_m[:, None] <= levels.reach_m, shares, np.inf).min(1)
    per_home = rate * own_m + (0 if problem.locked.splitters else shared)
    return float((homes[homes > 0] * per_home[homes > 0]).sum())
