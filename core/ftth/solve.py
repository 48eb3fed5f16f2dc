"""Solves an FTTH problem: trenches, terminals, cabinets and cables, then a bound, then better."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..base.control import PROOF_GAP, Engine, Limits, Progress, Solution, Watch
from ..base.errors import NoDesignError, NoDesignInTimeError
from ..base.solver.incumbent import Incumbent
from ..base.solver.locate import choose_engine
from ..base.solver.mip import solve_mip
from ..base.solver.worker import beside
from ..base.text import listing, tr
from ..ground.zones import NO_ZONE
from .access import Anchor, anchors_of
from .design import Design, edges_of
from .problem import Problem
from .proof.bound import bound_of, fixed_cost, trench_bound
from .proof.exact import ExactModel
from .tiers.assembly import assemble, first_outlets, no_terminal_sites
from .tiers.cabinets import TooFewSitesError, TooManyCabinetsError
from .tiers.feeders import OverCapacityError
from .tiers.improvement import Improver
from .tiers.loads import Loads, OverloadedError
from .tiers.prices import Prices
from .tiers.terminals import EVER_FULLER
from .tiers.tree import Tree
from .tiers.trenches import Trenches, plan_trenches, shared_out, trenches_under
from .tiers.zones import areas_of_zones
from .verify import Audit, verify

_TRENCH_SHARE, _BOUND_SHARE = 0.4, 0.5  # of the time that is left
# Of the reach, for the trenches: all, then with room for cables that double back, then none,
# which means shortest paths.
_REACH_SHARES = (1.0, 0.85, 0.0)
_WORTH_A_CORE = 2000  # buildings, from which the bound is worked out in a second process
_SHRINKING, _SHRINKING_S = 0.67, 180.0  # of the largest area in each try, and for all tries
_TRIES, _DESIGNS = 8, 2  # the most, where ducts and poles have limits
_SHARING_S = 60.0  # for moving branches between centrals


class OutOfReachError(NoDesignInTimeError):
    """Each of these buildings could be served alone, but no design was found that reaches all."""

    def __init__(self, problem: Problem, sites: list[int]) -> None:
        message = tr("No way within reach was found from a cabinet site to: {0}.")
        super().__init__(message.format(listing(problem.ids[site] for site in sites)))
        self.sites = sites


class _Priced(NamedTuple):
    design: Design
    cost: float


def solve(
    problem: Problem,
    limits: Limits | None = None,
    progress: Progress | None = None,
    start: Design | None = None,
    unnarrowed: Problem | None = None,
) -> Solution[Design]:
    """Returns the best verified design found within the limits, with a bound on every other design.

    The problem must hold no building that `access.ruled_out` names. The result is never dearer
    than a valid `start`, and one that breaks rules still lends its trenches. Where the
    problem allows fewer sites than its rules do, the bound is worked out on the `unnarrowed` one.
    """
    limits = limits or Limits()
    watch, engine = Watch.of(limits, progress), choose_engine(limits.engine)
    watch.leave_out_of_gap(fixed_cost(problem))
    prices, anchors = Prices(problem, engine), anchors_of(problem)
    _refuse_too_little_room(problem)
    best: Incumbent[_Priced] = Incumbent(watch)
    is_large = len(problem.buildings) >= _WORTH_A_CORE
    bounded = unnarrowed.serving(set(problem.buildings)) if unnarrowed else problem
    with beside(bound_of, (bounded.bare(),), watch, is_large=is_large) as bound:
        narrowed, trenches, design = (
            _cheapest_start(prices, anchors, start, watch)
            if start
            else first_design(prices, anchors, watch)
        )
        best.offer(_Priced(design, prices.cost(design)))
        if not (is_pending := bound.is_beside):
            watch.stage(tr("Raising the lower bound"))
            best.raise_bound(bound.result(watch.share(_BOUND_SHARE)))

        def found(better: Design, cost: float) -> None:
            best.offer(_Priced(better, cost))
            if bound.is_done:
                best.raise_bound(bound.result(watch))

        if not best.closed:
            watch.stage(tr("Improving the design"))
            is_edited = bool(start or problem.locks)
            improver = Improver(
                narrowed, trenches, anchors, design, watch.seed, is_edited=is_edited
            )
            improver.run(watch, found)
        if is_pending:
            watch.stage(tr("Raising the lower bound"))
            best.raise_bound(bound.result(watch))
    is_plain = not (problem.locks or problem.ground.barred or problem.zones or unnarrowed)
    if is_plain and not (best.closed or watch.expired()):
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
    most, each = problem.rules.most_cabinets, problem.rules.cabinet_room
    zones = {problem.zone_of[site] for site in problem.buildings if site in problem.zone_of}
    if most < (fewest := max(math.ceil(homes / each), len(zones))):
        message = tr(
            "These homes need {0} cabinets at least, and at most {1:.0f} are allowed "
            "(MAX_CABINETS). Allow more, add a larger cabinet, or give a coverage."
        )
        raise NoDesignError(message.format(fewest, most))


def _cheapest_start(
    prices: Prices, anchors: Mapping[int, Anchor], start: Design, watch: Watch
) -> tuple[Prices, Trenches, Design]:
    """Returns the cheapest of the given design, a new one in its trenches, and a wholly new one."""
    problem, failure = prices.problem, no_terminal_sites()
    trenches = trenches_under(problem, anchors, start.dug())
    found = [] if any(Audit(problem, start).faults()) else [(prices, trenches, start)]
    for anew in (partial(_first_on, trenches), first_design):
        try:
            first = anew(prices, anchors, watch)
        except NoDesignInTimeError as error:
            failure = error
            continue
        if fault := next(Audit(problem, first[2]).faults(), None):
            message = tr(
                "No design was found that keeps the locks. {0}: {1} Move it, or unlock it."
            )
            failure = NoDesignInTimeError(message.format(fault.subject, fault.message))
        else:
            found.append(first)
    if not found:
        raise failure
    return min(found, key=lambda first: prices.rank(first[2]))


def first_design(
    prices: Prices, anchors: Mapping[int, Anchor], watch: Watch
) -> tuple[Prices, Trenches, Design]:
    """Designs the network, and again without the ducts and spans that turn out too small.

    The trenches are chosen before the cables are counted. Where the cables do not fit, or where a
    feeder has to be dug round, other trenches may do better. The last try shuns every limit.
    """
    problem, found = prices.problem, list[tuple[Prices, Trenches, Design]]()
    for tries_left in reversed(range(_TRIES)):
        try:
            found.append(_within_reach(prices, anchors, watch))
            too_small = _dug_round(*found[-1])
        except OverloadedError as error:
            if not (tries_left or found):
                raise
            too_small = error.edges if tries_left > 1 or found else set(problem.ground.limited)
        except NoDesignInTimeError:
            if not found:
                raise
            break
        if found and (len(found) == _DESIGNS or not too_small or watch.expired()):
            break
        problem = replace(problem, shunned=problem.shunned | too_small)
        prices = Prices(problem, prices.engine, prices.most_homes)
    return min(found, key=lambda first: prices.rank(first[2]))


def _dug_round(prices: Prices, trenches: Trenches, design: Design) -> set[int]:
    """Finds the full edges on the planned ways to the cabinets, which the feeders had to leave."""
    problem, vertices = prices.problem, [area.vertex for area in design.areas]
    if not problem.ground.limited:
        return set()
    planned = set(Tree.of(problem, trenches.up, vertices).edge.values())
    return (planned & Loads.of(problem.ground, design).full()) - edges_of(design.feeders)


def _within_reach(
    prices: Prices, anchors: Mapping[int, Anchor], watch: Watch
) -> tuple[Prices, Trenches, Design]:
    """Designs on the cheapest trenches, or on more direct ones if those leave no room for a design.

    Where those overfill a central, both remedies are tried: other trenches, and longer feeders.
    The prices that are returned keep areas as small as the centrals' capacities need them.
    """
    failure = no_terminal_sites()
    for reach_share in _REACH_SHARES:
        if 0 < reach_share < 1 and not isinstance(failure, OutOfReachError):
            continue
        watch.stage(tr("Choosing the trenches"))
        part = watch.share(_TRENCH_SHARE)
        trenches = plan_trenches(prices, anchors, part, reach_share)
        balanced = shared_out(prices, trenches, anchors, watch.overtime(_SHARING_S))
        found = []
        for option in filter(None, (balanced, trenches)):
            try:
                found.append(_first_on(option, prices, anchors, watch))
            except OverloadedError:
                if option is trenches and not found:
                    raise
            except NoDesignInTimeError as error:
                # Leaving a few buildings out is the better remedy.
                if isinstance(error, OutOfReachError) or not isinstance(failure, OutOfReachError):
                    failure = _closer(failure, error)
        if found:
            return min(found, key=lambda first: prices.rank(first[2]))
    raise failure


def _closer(earlier: NoDesignInTimeError, later: NoDesignInTimeError) -> NoDesignInTimeError:
    """Picks the failure to report: the later one, unless the earlier took fewer cabinets."""
    if isinstance(earlier, TooManyCabinetsError) and isinstance(later, TooManyCabinetsError):
        return min(earlier, later, key=lambda error: error.fewest)
    return later


def _first_on(
    trenches: Trenches, prices: Prices, anchors: Mapping[int, Anchor], watch: Watch
) -> tuple[Prices, Trenches, Design]:
    for narrowed in _ever_smaller_areas(prices, watch.overtime(_SHRINKING_S)):
        try:
            return narrowed, trenches, design_on(narrowed, trenches, anchors, watch)
        except OverCapacityError:
            continue
        except (TooFewSitesError, TooManyCabinetsError):
            if narrowed is prices:  # or else it is the capacities that ask for so many cabinets
                raise
    raise OverCapacityError


def _ever_smaller_areas(prices: Prices, watch: Watch) -> Iterator[Prices]:
    """Yields prices that allow ever smaller areas, which are easier to share out among centrals."""
    yield prices
    largest = max(central.room for central in prices.problem.centrals)
    homes = int(min(largest, _SHRINKING * prices.rules.cabinet_room))
    while homes and not watch.expired():
        yield Prices(prices.problem, prices.engine, homes)
        homes = int(_SHRINKING * homes)


def design_on(
    prices: Prices, trenches: Trenches, anchors: Mapping[int, Anchor], watch: Watch
) -> Design:
    """Designs terminals, cabinets and cables on the trenches.

    A building that ends up out of reach gets a terminal at its own anchor in the next try.
    """
    problem, anchors = prices.problem, dict(anchors)
    while True:
        design, too_far = _tiers_on(prices, trenches, anchors, watch)
        if design:
            return design
        loose = [site for site in too_far if site in anchors and anchors[site].length_m < math.inf]
        if not loose:
            raise OutOfReachError(problem, sorted(set(too_far)))
        anchors |= {site: anchors[site]._replace(length_m=math.inf) for site in loose}


def _tiers_on(
    prices: Prices, trenches: Trenches, anchors: Mapping[int, Anchor], watch: Watch
) -> tuple[Design | None, list[int]]:
    """Returns what `assemble` does. Where cabinets are too many, it tries fuller terminals."""
    problem = prices.problem
    watch.stage(tr("Placing terminals"))
    of_zones = areas_of_zones(prices, trenches, anchors, watch)
    free = {site: anchor for site, anchor in anchors.items() if site not in problem.zone_of}
    locked = [own for own in problem.locks.terminals if problem.zone_served(own) == NO_ZONE]
    taken = problem.locks.taken_edges | edges_of(Design(tuple(of_zones)).cables())
    failures = []
    for tuning in EVER_FULLER if prices.architecture.splits_in_terminal else EVER_FULLER[:1]:
        terminals = first_outlets(prices, trenches, free, taken, watch, tuning)
        if terminals is None:
            raise no_terminal_sites()
        watch.stage(tr("Placing cabinets"))
        try:
            return assemble(prices, trenches, [*terminals, *locked], watch, of_zones)
        except TooManyCabinetsError as error:
            failures.append(error)
    raise min(failures, key=lambda error: error.fewest)


def _solve_exactly(prices: Prices, best: Incumbent[_Priced], engine: Engine, watch: Watch) -> None:
    problem = prices.problem
    # A better design cannot afford more cabinets than this.
    each = prices.cabinets[0].price + prices.per_feeder_fiber
    affordable = (best.cost - fixed_cost(problem) - trench_bound(problem, watch)) / max(each, 1e-9)
    most = min(affordable + 1e-9, sum(problem.homes), problem.rules.most_cabinets)
    model = ExactModel.of(prices, int(most))
    if model is None:
        return
    watch.stage(tr("Closing the gap"))
    # The cutoff lies above the best cost. So a model that wrongly excludes that design gives a
    # bound above its cost, which is seen, where a lower cutoff would give a false proof.
    answer = solve_mip(model.model.program(), engine, watch, best.cost * (1 + PROOF_GAP) + 1)
    design = None if answer.x is None else model.design(answer.x)
    if design and not any((audit := Audit(problem, design)).faults()):
        best.offer(_Priced(design, audit.cost()))
    if not problem.has_a_choice_of_ways:  # the model knows only the chosen ones
        best.raise_bound(answer.bound)
