"""Solves a green-field problem. The method follows from its rules and its size."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.control import Engine, Limits, Progress, Solution, Watch
from ...base.errors import NoDesignError, NoDesignInTimeError, SolverError
from ...base.solver.incumbent import Incumbent
from ...base.solver.locate import choose_engine
from ...base.text import listing, tr
from ...ground.distances.along_roads import RoadDistances
from .digging import least_trench_cost, plan_trenches
from .problem import Design, Problem
from .street.solve import solve_buildable
from .tree_solve import solve_tree
from .trees import design_of
from .verify import Checked, checked, verify


def solve(
    problem: Problem,
    limits: Limits | None = None,
    progress: Progress | None = None,
    *,
    start: Design | None = None,
    known_bound: float = 0.0,
) -> Solution[Design]:
    """Returns the best verified design found within the limits, with a bound on every other design.

    `start` is tried first, and ignored if it breaks a rule. The caller vouches for `known_bound`.
    """
    limits = limits or Limits()
    watch = Watch.of(limits, progress)
    engine = choose_engine(limits.engine)
    watch.stage(tr("Finding a first design"))
    _refuse_if_out_of_reach(problem)
    best: Incumbent[Checked] = Incumbent(
        watch, checked(problem, start) if start else None, known_bound
    )
    roads = problem.distances
    if problem.buildable:
        solve_buildable(problem, best, engine, watch)
    elif isinstance(roads, RoadDistances) and problem.has_trenches:
        _solve_in_trenches(problem, roads, best, engine, watch)
    else:
        found = solve_tree(problem, best.plan, best.bound, engine, watch)
        best.offer(Checked(design_of(problem, found.plan), found.cost) if found.plan else None)
        best.raise_bound(found.final_bound())
    if best.plan is None and watch.setbacks:
        raise SolverError(watch.setbacks[0])
    if best.plan is None:
        raise _no_design(problem, proven=best.closed)
    verify(problem, best.plan.design, best.cost)
    return Solution(best.plan.design, best.cost, best.final_bound(), tuple(watch.setbacks[:1]))


def _solve_in_trenches(
    problem: Problem, roads: RoadDistances, best: Incumbent[Checked], engine: Engine, watch: Watch
) -> None:
    """Solves under the paper's rules with shared trenches.

    Fibers and trenches are bounded each on its own.
    """
    ground, undug = roads.ground, replace(problem, ground=None)
    up = plan_trenches(problem, ground, watch.share(0.2))
    weight = np.full(len(ground.ends), np.inf)
    weight[up[up >= 0]] = ground.length_m[up[up >= 0]]
    for distances, share in ((RoadDistances(ground, weight), 0.55), (roads, 0.7)):
        if best.plan and watch.expired():
            break
        part = watch.share(share)
        found = solve_tree(replace(undug, distances=distances), None, 0.0, engine, part)
        if found.plan:
            best.offer(checked(problem, _laid(design_of(problem, found.plan), distances)))
        if distances is roads:
            best.raise_bound(found.final_bound() + least_trench_cost(problem, ground, watch))


def _laid(design: Design, roads: RoadDistances) -> Design:
    ends = np.array([(design.site_of(item.feeder), item.site) for item in design.fed()])
    routes = roads.routes(*ends.T)
    return Design.of([replace(item, route=route) for item, route in zip(design.fed(), routes)])


def _refuse_if_out_of_reach(problem: Problem) -> None:
    optics, path_m = (
        problem.optics,
        problem.distances.from_central() * (np.array(problem.homes) > 0),
    )
    too_far = [problem.ids[site] for site in problem.points if path_m[site] > optics.max_reach_m]
    if too_far:
        raise NoDesignError(
            tr(
                "No design exists: {points} lie beyond the reach of {reach:.0f} m. Raise the reach "
                "to {needed:.0f} m, or leave those points out."
            ).format(
                points=listing(too_far), reach=optics.max_reach_m, needed=np.ceil(path_m.max())
            )
        )
    # A large building has at least one splitter on its path.
    least_db = min((kind.loss_db for kind in optics.splitters), default=np.inf)
    needed_db = {
        site: optics.fiber_loss_db_per_km * path_m[site] / 1000
        + (least_db if problem.is_large(site) else 0)
        for site in problem.points
    }
    too_weak = [problem.ids[site] for site, loss in needed_db.items() if loss > optics.usable_db]
    if too_weak:
        raise NoDesignError(
            tr(
                "No design exists: even the shortest fiber loses more than the loss budget of "
                "{budget:g} dB allows on its way to {points}. Raise the budget to at least "
                "{needed:.2f} dB, or leave those points out."
            ).format(
                budget=optics.loss_budget_db,
                points=listing(too_weak),
                needed=np.ceil(
                    100 * (max(needed_db.values()) + optics.joint_loss_db + optics.margin_db)
                )
                / 100,
            )
        )


def _no_design(problem: Problem, proven: bool) -> Exception:
    if proven:
        return NoDesignError(
            tr(
                "No design exists within the loss budget of {budget:g} dB and the limits on "
                "splitting. Raise the budget, or lower the minimum speed."
            ).format(budget=problem.optics.loss_budget_db)
        )
    return NoDesignInTimeError(
        tr(
            "No design was found in time, though one may exist. "
            "Raise the time limit, or ease a limit."
        )
    )
