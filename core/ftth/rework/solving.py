"""Gives a design its bound: as it stands, extended, or solved again around its locks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from ...base.control import Limits, Solution, Status, Watch
from ...base.errors import InputError
from ...base.text import listing, tr
from ...ground.sites.survey import Survey
from ...ground.works import Role
from ..access import ruled_out, without
from ..built import all_built, built_part
from ..design import Design
from ..fault import Fault
from ..naming import named_after
from ..problem import Problem
from ..proof.bound import fixed_cost, lower_bound
from ..solve import OutOfReachError, solve
from ..tiers.prices import Prices
from ..verify import Audit, verify
from .extension import extended, extension_bounds
from .locks import locked_problem, with_cut_off_branches
from .snapshot import Snapshot

T = TypeVar("T")


class Solved(NamedTuple):
    survey: Survey
    problem: Problem
    solution: Solution[Design]
    faults: Sequence[Fault] = ()  # only of a design that was edited by hand


def among_reachable(
    survey: Survey, problem: Problem, limits: Limits, work: Callable[[Problem, Limits], T]
) -> tuple[Survey, Problem, T]:
    """Works on the buildings that can be served. The others join the survey's unserved.

    Some are proven to be out of reach. For others the search merely finds no way, and those stay
    on record in the problem's `given_up`.
    """
    deadline = Watch(limits.time_s)
    if reasons := ruled_out(problem):
        survey, problem = without(survey, problem, reasons)
    while True:
        try:
            return survey, problem, work(problem, replace(limits, time_s=deadline.remaining_s()))
        except OutOfReachError as error:
            reason = (
                tr("No way within reach was found, with the slack loops along it.")
                if problem.rules.slack_loop_m
                else tr("No way within reach was found by the allowed sites for cabinets.")
            )
            given_up = {**problem.given_up, **{site: problem.homes[site] for site in error.sites}}
            survey, problem = without(survey, problem, dict.fromkeys(error.sites, reason))
            problem = replace(problem, given_up=given_up)


def solve_reachable(
    survey: Survey,
    problem: Problem,
    limits: Limits,
    watch: Watch,
    start: Design | None = None,
    unnarrowed: Problem | None = None,
) -> Solved:
    def work(reachable: Problem, left: Limits) -> Solution[Design]:
        return solve(reachable, left, watch, start if reachable is problem else None, unnarrowed)

    return Solved(*among_reachable(survey, problem, limits, work))


def may_save_nothing(solved: Solved) -> bool:
    """Tells whether the ducts and poles in use save less than the gap leaves in doubt."""
    ground, solution = solved.problem.ground, solved.solution
    used = [edge for edge in solution.design.dug() if ground.works[edge].role]
    routes = [edge for edge in used if ground.works[edge].role in (Role.DUCT, Role.SPAN)]
    inventory, per_m = ground.existing.inventory, ground.usual_price_per_m
    if not (inventory.ducts or inventory.poles):
        return False
    spans = [edge for edge, works in enumerate(ground.works) if works.role is Role.SPAN]
    new = [vertex for vertex, pole in ground.existing.poles.items() if pole.is_new]
    if new and spans:  # without the plant, a line of new poles may be the cheaper way
        on_poles = ground.price_per_m[spans].min() + ground.pole_cost[new[0]] / inventory.max_span_m
        per_m = min(per_m, on_poles)
    saving = ground.length_m[routes].sum() * per_m - ground.cost_of(used)
    return solution.status is not Status.OPTIMAL and saving < solution.cost - solution.lower_bound


def cheaper_of(with_plant: Solved, dug: Solved) -> Solved:
    """Picks between the designs with and without an owner's plant."""
    own, other = with_plant.solution, dug.solution
    if other.cost >= own.cost or dug.problem.homes != with_plant.problem.homes:
        return with_plant
    inventory = with_plant.problem.ground.existing.inventory
    unused = replace(dug.problem.ground.existing, inventory=inventory)
    problem = replace(dug.problem, ground=replace(dug.problem.ground, existing=unused))
    note = tr("No design with the existing ducts and poles was found that is cheaper than digging.")
    # The grounds may offer different tie-ins, so only the lower of the bounds holds for both.
    bound = min(own.lower_bound, other.lower_bound)
    solution = replace(other, lower_bound=bound, warnings=(*other.warnings, note))
    return Solved(dug.survey, problem, solution)


def as_it_stands(
    snapshot: Snapshot, limits: Limits, watch: Watch, notes: Sequence[str] = ()
) -> Solved:
    """Verifies an edited design.

    An edit may add places for equipment, so the bound is worked out again.
    """
    audit, built = Audit(snapshot.problem, snapshot.design), built_part(snapshot.design)
    faults, fixed, bound = list(audit.faults()), fixed_cost(snapshot.problem), 0.0
    watch.stage(tr("Raising the lower bound"))
    part = Watch.of(limits, watch.part())
    if built.areas and not faults:
        fixed, bound = extension_bounds(snapshot.problem, built, part)
    elif not faults:
        bound = lower_bound(Prices(snapshot.problem), part)
    solution = Solution(snapshot.design, audit.cost(), bound, tuple(notes), fixed)
    return Solved(snapshot.survey, snapshot.problem, solution, faults)


def extend(snapshot: Snapshot, sites: list[int], limits: Limits, watch: Watch) -> Solved:
    """Serves the `sites` from the snapshot's design, all of which counts as built."""
    snapshot, ids = (
        replace(snapshot, design=all_built(snapshot.design)),
        {snapshot.problem.ids[s] for s in sites},
    )
    audit = Audit(snapshot.problem, snapshot.design)
    if faults := [f"{f.subject}: {f.message}" for f in audit.faults() if f.subject not in ids]:
        message = tr("The built design breaks today's rules. {0} Use its own settings.")
        raise InputError(message.format(listing(faults, 3)))
    if not sites:
        raise InputError(
            tr(
                "The demand holds no new home that a road reaches. Choose a layer, a selection or "
                "a planning area that has some."
            )
        )
    watch.stage(tr("Serving the new homes"))
    part = Watch.of(limits, watch.part())
    built, (snapshot, notes) = snapshot.design, extended(snapshot, sites, part)
    verify(snapshot.problem, snapshot.design, built=built)
    return as_it_stands(snapshot, part.limits_left(), watch, notes)


def solve_around(snapshot: Snapshot, limits: Limits, watch: Watch) -> Solved:
    """Solves again around what is locked. What stays at its place keeps its name."""
    if any(area.is_built for area in snapshot.design.areas):
        raise InputError(
            tr("This design extends a built network, so it cannot be solved again as a whole.")
        )
    snapshot, notes = with_cut_off_branches(snapshot)
    problem = locked_problem(snapshot)
    unnarrowed = (
        snapshot.problem if snapshot.removed_cabinets or snapshot.removed_terminals else None
    )
    solved = solve_reachable(snapshot.survey, problem, limits, watch, snapshot.design, unnarrowed)
    design = named_after(solved.solution.design, snapshot.design)
    warnings = (*solved.solution.warnings, *notes)
    return solved._replace(solution=replace(solved.solution, design=design, warnings=warnings))
