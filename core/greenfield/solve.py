"""Solves a green-field problem. The method follows from its size."""

from __future__ import annotations

import numpy as np

from ..control import Engine, Limits, Progress, Solution, Watch
from ..distances import full_matrix, spanning_tree_m
from ..errors import NoDesignError, NoDesignInTimeError
from ..solver.exact import prove
from ..solver.locate import choose_engine
from ..solver.search import Incumbent
from ..text import listing, tr
from .arcs import most_arcs
from .heuristic import TreeSearch
from .layered import LayeredModel
from .problem import Design, Problem
from .town import Town, solve_town
from .trees import LEAF, Area, Catalogue, Tree, design_of
from .verify import Audit, verify

_MOST_SITES_EXACT = 220
_MOST_ARCS = 700_000


def solve(
    problem: Problem,
    limits: Limits | None = None,
    progress: Progress | None = None,
    *,
    start: Design | None = None,
    known_bound: float = 0.0,
) -> Solution[Design]:
    """The best verified design found within the limits, with a bound on every other design.

    `start` is tried first, and ignored if it breaks a rule. The caller vouches for `known_bound`.
    """
    limits = limits or Limits()
    watch = Watch(limits.time_s, progress)
    engine = choose_engine(limits.engine)
    watch.stage(tr("Finding a first design"))
    _refuse_if_out_of_reach(problem)
    best: Incumbent[Tree] = Incumbent(watch, bound=known_bound)
    best.raise_bound(problem.cable_cost_per_m * spanning_tree_m(problem.distances))
    best.offer(_as_tree(problem, start) if start else None)
    catalogue, size = Catalogue(problem), len(problem.ids)
    if size <= _MOST_SITES_EXACT and most_arcs(catalogue, size) <= _MOST_ARCS:
        area = Area(catalogue, full_matrix(problem.distances))
        _solve_whole(area, best, engine, watch)
    else:
        solve_town(Town(catalogue, problem.distances), best, watch)
    if best.plan is None:
        raise _no_design(problem, proven=best.closed)
    solution = Solution(design_of(problem, best.plan), best.cost, best.final_bound())
    verify(problem, solution.design, solution.cost)
    return solution


def _as_tree(problem: Problem, design: Design) -> Tree | None:
    audit = Audit(problem, design)
    if any(audit.violations()):
        return None
    parent, kind = np.zeros(len(problem.ids), int), np.full(len(problem.ids), LEAF)
    for service in design.services:
        parent[service.site] = design.site_of(service.feeder)
    for splitter in design.splitters:
        parent[splitter.site] = design.site_of(splitter.feeder)
        kind[splitter.site] = problem.optics.splitters.index(splitter.kind)
    return Tree(parent, kind, sum(audit.costs().values()))


def _solve_whole(area: Area, best: Incumbent[Tree], engine: Engine, watch: Watch) -> None:
    search = TreeSearch(area, seed=0)
    first = search.first()
    best.offer(first and search.polish(first))
    if best.closed or watch.expired():
        return
    start, rounds = best.plan, area.size**2 // 60
    model = LayeredModel(area, watch)
    prove(model, best, engine, watch, lambda: start and search.improve(start, rounds, watch))


def _refuse_if_out_of_reach(problem: Problem) -> None:
    path_m = problem.distances.from_central()
    beyond = np.flatnonzero(path_m > problem.optics.reach_m(0.0))
    if len(beyond):
        needed_db = problem.optics.fiber_loss_db_per_km * path_m.max() / 1000
        raise NoDesignError(
            tr(
                "No design exists: even a fiber with no splitter loses more than the loss budget "
                "of {budget:g} dB on its way to {points}. Raise the budget to at least "
                "{needed:.2f} dB, or leave those points out."
            ).format(
                budget=problem.optics.loss_budget_db,
                points=listing(problem.ids[site] for site in beyond),
                needed=np.ceil(100 * needed_db) / 100,
            )
        )


def _no_design(problem: Problem, proven: bool) -> Exception:
    if proven:
        return NoDesignError(
            tr(
                "No design exists within the loss budget of {budget:g} dB. Raise the budget."
            ).format(budget=problem.optics.loss_budget_db)
        )
    return NoDesignInTimeError(
        tr("No design was found in time, though one may exist. Raise the time limit.")
    )
