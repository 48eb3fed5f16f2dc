"""Solves an FTTH problem: trenches, terminals, cabinets and cables, then a bound, then better."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..basics.control import PROOF_GAP, Engine, Limits, Progress, Solution, Watch
from ..basics.errors import NoDesignError, NoDesignInTimeError
from ..basics.text import listing, tr
from ..solver.incumbent import Incumbent
from ..solver.locate import choose_engine
from ..solver.mip import solve_mip
from ..solver.worker import beside
from .access import Anchor, anchors_of
from .problem import Design, Problem
from .proof.bound import bound_of, fixed_cost, trench_bound
from .proof.exact import ExactModel
from .tiers.assembly import assemble, first_terminals, no_terminal_sites
from .tiers.feeders import OverCapacityError
from .tiers.ground import Ground, choose_ground, ground_under
from .tiers.improvement import Improver
from .tiers.prices import Prices
from .verify import Audit, verify

_TRENCH_SHARE, _BOUND_SHARE = 0.4, 0.5  # of the time that is left
# Of the reach, for the trenches: all, then with room for cables that double back, then none,
# which means shortest paths.
_REACH_SHARES = (1.0, 0.85, 0.0)
_WORTH_A_CORE = 2000  # buildings, from which the bound is worked out in a second process
_SHRINKING, _SHRINKING_S = 0.67, 180.0  # of the largest area in each try, and for all tries


class OutOfReachError(NoDesignInTimeError):
    """Each of these buildings could be served alone, but no design was found that reaches all."""

    def __init__(self, problem: Problem, sites: list[int]) -> None:
        message = tr("No way within reach was found from a cabinet site to: {0}.")
        super().__init__(message.format(listing(problem.ids[site] for site in sites)))
        self.sites = sites


class _Plan(NamedTuple):
    design: Design
    cost: float


def solve(
    problem: Problem,
    limits: Limits | None = None,
    progress: Progress | None = None,
    start: Design | None = None,
) -> Solution[Design]:
    """The best verified design found within the limits, with a bound on every other design.

    The problem must hold no building that `access.ruled_out` names. A valid design to `start`
    from is improved in place of a fresh one, unless that is cheaper from the outset.
    """
    limits = limits or Limits()
    watch, engine = Watch(limits.time_s, progress), choose_engine(limits.engine)
    watch.leave_out_of_gap(fixed_cost(problem))
    prices, anchors = Prices(problem, engine), anchors_of(problem)
    _refuse_too_little_room(problem)
    best: Incumbent[_Plan] = Incumbent(watch)
    is_large = len(problem.buildings) >= _WORTH_A_CORE
    with beside(bound_of, (problem.bare(),), limits.time_s, is_large=is_large) as bound:
        narrowed, ground, design = first_design(prices, anchors, watch)
        if start and prices.cost(start) <= prices.cost(design):
            ground, design = ground_under(problem, anchors, start.dug()), start
        best.offer(_Plan(design, prices.cost(design)))
        if not (is_pending := bound.is_beside):
            watch.stage(tr("Raising the lower bound"))
            best.raise_bound(bound.result(watch.part(_BOUND_SHARE * watch.remaining_s())))

        def found(better: Design, cost: float) -> None:
            best.offer(_Plan(better, cost))
            if bound.is_done:
                best.raise_bound(bound.result(watch))

        if not best.closed:
            watch.stage(tr("Improving the design"))
            is_edited = design is start or bool(problem.locks)
            Improver(narrowed, ground, anchors, design, is_edited=is_edited).run(watch, found)
        if is_pending:
            watch.stage(tr("Raising the lower bound"))
            best.raise_bound(bound.result(watch))
    if not (best.closed or watch.expired() or problem.locks or problem.barred):
        _solve_exactly(prices, best, engine, watch)
    design = best.plan.design if best.plan else design
    verify(problem, design, best.cost, watch)
    return Solution(
        design, best.cost, best.final_bound(), tuple(watch.setbacks[:1]), fixed_cost(problem)
    )


def _refuse_too_little_room(problem: Problem) -> None:
    room, homes = sum(central.room for central in problem.centrals), sum(problem.homes)
    if room < homes:
        message = tr(
            "The centrals have room for {0:.0f} homes, and there are {1}. Raise a capacity, add a "
            "central, or give a coverage."
        )
        raise NoDesignError(message.format(room, homes))


def first_design(
    prices: Prices, anchors: Mapping[int, Anchor], watch: Watch
) -> tuple[Prices, Ground, Design]:
    """On the cheapest trenches, or on more direct ones if those leave no room for a design.

    The prices that are returned keep areas as small as the centrals' capacities need them.
    """
    failure = no_terminal_sites()
    for reach_share in _REACH_SHARES:
        if 0 < reach_share < 1 and not isinstance(failure, OutOfReachError):
            continue
        watch.stage(tr("Choosing the trenches"))
        part = watch.part(_TRENCH_SHARE * watch.remaining_s())
        ground = choose_ground(prices, anchors, part, reach_share)
        for narrowed in _ever_smaller_areas(prices, watch.overtime(_SHRINKING_S)):
            try:
                return narrowed, ground, design_on(narrowed, ground, anchors, watch)
            except NoDesignInTimeError as error:
                # Leaving a few buildings out is the better remedy.
                if isinstance(error, OutOfReachError) or not isinstance(failure, OutOfReachError):
                    failure = error
                if not isinstance(error, OverCapacityError):
                    break
    raise failure


def _ever_smaller_areas(prices: Prices, watch: Watch) -> Iterator[Prices]:
    """Small areas are easier to share out among the centrals."""
    yield prices
    largest = max(central.room for central in prices.problem.centrals)
    homes = int(min(largest, _SHRINKING * prices.rules.cabinet_room))
    while homes and not watch.expired():
        yield Prices(prices.problem, prices.engine, homes)
        homes = int(_SHRINKING * homes)


def design_on(
    prices: Prices, ground: Ground, anchors: Mapping[int, Anchor], watch: Watch
) -> Design:
    """A building that ends up out of reach gets a terminal at its own anchor in the next try."""
    problem, anchors = prices.problem, dict(anchors)
    while True:
        watch.stage(tr("Placing terminals"))
        terminals = first_terminals(prices, ground, anchors, problem.locks.taken_edges, watch)
        if terminals is None:
            raise no_terminal_sites()
        watch.stage(tr("Placing cabinets"))
        design, too_far = assemble(prices, ground, [*terminals, *problem.locks.terminals], watch)
        if design:
            return design
        loose = [site for site in too_far if site in anchors and anchors[site].length_m < math.inf]
        if not loose:
            raise OutOfReachError(problem, sorted(set(too_far)))
        anchors |= {site: anchors[site]._replace(length_m=math.inf) for site in loose}


def _solve_exactly(prices: Prices, best: Incumbent[_Plan], engine: Engine, watch: Watch) -> None:
    problem = prices.problem
    # A better design cannot afford more cabinets than this.
    each = prices.cabinets[0].price + prices.per_feeder_fiber
    affordable = (best.cost - fixed_cost(problem) - trench_bound(problem, watch)) / max(each, 1e-9)
    model = ExactModel.of(prices, int(min(affordable + 1e-9, sum(problem.homes))))
    if model is None:
        return
    watch.stage(tr("Closing the gap"))
    # The cutoff lies above the best cost. So a model that wrongly excludes that design gives a
    # bound above its cost, which is seen, where a lower cutoff would give a false proof.
    answer = solve_mip(model.model.program(), engine, watch, best.cost * (1 + PROOF_GAP) + 1)
    design = None if answer.x is None else model.design(answer.x)
    if design and not any((audit := Audit(problem, design)).faults()):
        best.offer(_Plan(design, audit.cost()))
    best.raise_bound(answer.bound)
