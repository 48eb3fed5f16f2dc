"""Solves a copper-field problem. The method follows from its size, and from how tight H is."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...base.control import Engine, Limits, Progress, Solution, Watch
from ...base.errors import NoDesignError, NoDesignInTimeError, SolverError
from ...base.solver.exact import prove
from ...base.solver.incumbent import Incumbent
from ...base.solver.locate import choose_engine
from ...base.solver.worker import beside
from ...base.text import listing, tr
from ...ground.distances.along_roads import RoadDistances
from .costs import Costs, Plan
from .exact.edge_model import EdgeModel
from .exact.ring_list import RingLister
from .exact.ring_model import solve_over_rings
from .heuristic.annealing import Annealer
from .heuristic.digging import Digger, Dug
from .heuristic.digging_bound import TrenchBound
from .heuristic.town_bound import fixed_part, town_bound
from .problem import Design, Problem, Ring
from .verify import verify

_MOST_SITES_EXACT = 200
_WORTH_A_CORE = 1000  # sites, from which the bound is worked out in a second process
_LEAST_BOUND_S = 0.5  # enough for a district, whose gap would else be near 100%
_LOOSENING, _TIGHT_SHARE = 2, 0.15  # H is tight if twice as much saves this share of the cost
_FIBER_SHARE, _TOWN_FIBER_SHARE, _BOUND_SHARE = 0.3, 0.08, 0.85  # of the time
_OWN_BOUND_SHARE, _TRENCH_BOUND_SHARE, _LONE_RING_SHARE = 0.4, 0.6, 0.5  # of the time that is left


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
    roads, costs = problem.distances, Costs(problem)
    is_dug = problem.has_trenches and isinstance(roads, RoadDistances)
    is_town = costs.size > _MOST_SITES_EXACT
    is_large = costs.size >= _WORTH_A_CORE
    with beside(_bound_of, (problem,), watch.share(_BOUND_SHARE), is_large=is_large) as bound:
        fiber_share = _TOWN_FIBER_SHARE if is_town else _FIBER_SHARE
        part = watch.share(fiber_share) if is_dug else watch
        watch.stage(tr("Finding a first design"))
        best = _least_fiber(costs, start, 0.0 if is_dug else known_bound, engine, part, watch)
        design = costs.design(best.plan) if best.plan else Design((), ())
        verify(replace(problem, ground=None), design, best.cost)
        if not (is_dug or is_town):
            return Solution(design, best.cost, best.final_bound(), tuple(watch.setbacks[:1]))
        whole: Incumbent[Dug] = Incumbent(watch, bound=max(known_bound, best.final_bound()))
        whole.offer(Dug(design, verify(problem, design)))
        if not (is_pending := bound.is_beside):
            _raise(whole, best, bound.result(watch.share(_OWN_BOUND_SHARE, _LEAST_BOUND_S)))
        watch.stage(tr("Improving the design"))
        _improve(costs, whole, start, watch)
        if is_pending:
            _raise(whole, best, bound.result(watch))
    design = whole.plan.design if whole.plan else design
    verify(problem, design, whole.cost)
    return Solution(design, whole.cost, whole.final_bound(), tuple(watch.setbacks[:1]))


def _bound_of(problem: Problem, watch: Watch) -> tuple[float, float]:
    """Returns a bound on the trenches alone, and one on the whole cost."""
    costs, trenches = Costs(problem), None
    if problem.ground and problem.has_trenches:
        part = watch.share(_TRENCH_BOUND_SHARE)
        trenches = TrenchBound(costs, problem.ground, part)
    least = trenches.least if trenches else 0.0
    annealer = Annealer(costs, watch.seed + 1)
    first = annealer.first(watch)
    plan = annealer.anneal(annealer.last, watch.share(0.1), 1000) or first
    if plan is None:
        return least, least
    whole = town_bound(costs, plan.cost, watch, trenches.credit if trenches else None)
    return least, whole + (trenches.total if trenches else 0.0)


def _raise(whole: Incumbent[Dug], fiber: Incumbent[Plan], bounds: tuple[float, float]) -> None:
    whole.raise_bound(max(bounds[0] + fiber.final_bound(), bounds[1]))


def _improve(costs: Costs, best: Incumbent[Dug], start: Design | None, watch: Watch) -> None:
    problem, roads = costs.problem, costs.problem.distances
    if problem.ground and problem.has_trenches and isinstance(roads, RoadDistances):
        digger = Digger(costs, roads, problem.ground.dig_cost)
        best.offer(digger.priced(start) if start else None)
        if best.plan and not best.closed:
            digger.improve(best.plan, watch, best.offer)
    elif best.plan and not best.closed:
        plan = Annealer(costs, watch.seed).anneal(
            list(best.plan.design.rings),
            watch,
            found=lambda better: watch.figures(min(better.cost, best.cost), best.bound),
        )
        best.offer(Dug(costs.design(plan), plan.cost) if plan else None)


def _least_fiber(
    costs: Costs,
    start: Design | None,
    known_bound: float,
    engine: Engine,
    part: Watch,
    watch: Watch,
) -> Incumbent[Plan]:
    """Minimises the fiber, with no thought for trenches.

    A town gets a first plan only, and it is an error if there is none.
    """
    problem = costs.problem
    annealer = Annealer(costs, watch.seed)
    floor = fixed_part(costs) + problem.cabinet_cost * problem.counts[0]
    best: Incumbent[Plan] = Incumbent(part, bound=max(floor, known_bound))
    best.offer(annealer.first(watch))
    if start and sum(map(len, start.rings)) in problem.counts:
        best.offer(costs.plan(start.rings))
    if best.plan is None and _out_of_reach(costs):
        best.raise_bound(math.inf)
    for again, own in enumerate((part, watch)):  # with no plan, the rest of the time looks for one
        if best.closed or (best.plan and again):
            break
        if costs.size <= _MOST_SITES_EXACT:
            _solve_exactly(annealer, best, engine, own)
        else:
            share = 0.15 if own is watch and best.plan else 0.7
            annealer.anneal(annealer.last, own.share(share), found=best.offer)
    if best.plan is None and watch.setbacks:
        raise SolverError(watch.setbacks[0])
    if best.plan is None:
        raise _no_design(costs, annealer, watch, proven=best.closed)
    return best


def _solve_exactly(annealer: Annealer, best: Incumbent[Plan], engine: Engine, watch: Watch) -> None:
    costs = annealer.costs
    steps = costs.size * costs.problem.counts[0]
    best.offer(annealer.anneal(annealer.last, watch, 2 * steps))
    if best.closed or watch.expired():
        return
    offers = costs.all_offers()
    watch.stage(tr("Raising the lower bound"))
    lister = RingLister(costs, offers, watch)
    rings = lister.shared_rings()
    if rings is None and _is_tight(best, costs, 2 * steps, watch):
        rings = lister.shared_rings(best)
    if rings is None:
        if not watch.expired():
            model = EdgeModel(costs, offers, watch)
            prove(model, best, engine, watch, lambda side: _restarts(annealer, steps, side))
    elif lister.try_lone_rings(best, watch.share(_LONE_RING_SHARE)):
        solve_over_rings(costs, rings, best, engine, watch)
    else:
        # Designs of one large ring and all the others are bounded each on their own.
        several = best.part()
        solve_over_rings(costs, rings, several, engine, watch.share(0.7))
        lone = best.part()
        if not watch.expired():
            prove(EdgeModel(costs, offers, watch, lone_ring=True), lone, engine, watch)
        if not several.closed and not watch.expired():
            several = best.part(several.bound)
            solve_over_rings(costs, rings, several, engine, watch)
        best.raise_bound(min(several.final_bound(), lone.final_bound()))


def _is_tight(best: Incumbent[Plan], costs: Costs, steps: int, watch: Watch) -> bool:
    """Tells whether H adds much to the cost.

    The edge model all but ignores H in its relaxation, so only then is it quicker to go through
    every ring.
    """
    if best.plan is None or watch.expired():
        return False
    loose = replace(costs.problem, max_distance_m=_LOOSENING * costs.problem.max_distance_m)
    plan = Annealer(Costs(loose), watch.seed).anneal(list(best.plan.rings), watch, steps)
    return plan is not None and plan.cost < (1 - _TIGHT_SHARE) * best.cost


def _restarts(annealer: Annealer, steps: int, watch: Watch) -> Plan | None:
    plans = [annealer.anneal(annealer.last, watch, 15 * min(steps, 600)) for _ in range(4)]
    return min(filter(None, plans), key=lambda plan: plan.cost, default=None)


def _out_of_reach(costs: Costs) -> list[int]:
    """Finds the points that no cabinet can serve, even one on a shortest path from the central."""
    path_m = costs.problem.distances.from_central()
    return [
        site
        for site in np.flatnonzero(path_m > costs.limit_m).tolist()
        if costs.is_premise[site] or path_m[costs.covered_by(site)].min() > costs.limit_m
    ]


def _needs_m(costs: Costs, rings: list[Ring]) -> np.ndarray:
    """Returns for each site the least H at which these rings serve it."""
    needs, cabinets = [], np.zeros(costs.size)
    for ring in rings:
        for cabinet, way in zip(ring, costs.ways_round(ring)[0]):
            offer = costs.offer(cabinet)
            needs.append(np.where(np.isinf(offer.cost), np.inf, way + costs.limit_m - offer.room_m))
            cabinets[cabinet] = way
    return np.maximum(np.min(needs, axis=0), cabinets)


def _no_design(costs: Costs, annealer: Annealer, watch: Watch, proven: bool) -> Exception:
    problem, rings = costs.problem, annealer.last
    spare = watch.part(2.0)
    for _ in range(12):  # press H down on the rings found so far
        needs = _needs_m(costs, rings)
        trial = Annealer(Costs(replace(problem, max_distance_m=0.97 * needs.max())), watch.seed)
        plan = trial.anneal(rings, spare, 1000)
        if plan is None:
            break
        rings = list(plan.rings)
    needs = _needs_m(costs, rings)
    sites = _out_of_reach(costs) or 1 + np.flatnonzero(needs[1:] > costs.limit_m)
    figures = {
        "limit": problem.max_distance_m,
        "points": listing(problem.ids[site] for site in sites),
        "works": math.ceil(needs.max() / 10) * 10,
    }
    if proven:
        message = tr(
            "No design exists within the longest distance H = {limit:.0f} m. Out of reach: "
            "{points}. H = {works} m works."
        )
        return NoDesignError(message.format(**figures))
    message = tr(
        "No design was found in time, though one may exist. Raise the time limit, or the longest "
        "distance: H = {works} m works."
    )
    return NoDesignInTimeError(message.format(**figures))
