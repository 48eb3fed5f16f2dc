"""The coverage curve: a design for each share of the homes, from all of them down."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...base.control import Limits, Request, Solution, Watch
from ...base.text import tr
from ..design import Design
from ..goal import Goal
from ..problem import Problem
from ..proof.prizes import Frontier
from ..verify import verify
from .chooser import Choice, Chooser, costs_to_add

_MARGIN = 1.1
_DESIGN_SHARE = 0.75  # of the time; the rest is for the bounds


class Curve(NamedTuple):
    points: list[tuple[frozenset[int], Solution[Design]]]  # from the fewest homes up
    cost_to_add: dict[int, float]


def coverage_curve(
    problem: Problem, goal: Goal, count: int, limits: Limits, progress: Watch
) -> Curve:
    """Designs for a series of coverages.

    The point before, trimmed, competes with each new design, so fewer homes never cost more.
    """
    watch = Watch.of(limits, progress)
    goal, design_s = goal.among(problem.buildings), _DESIGN_SHARE * limits.time_s
    chooser, found = Chooser(problem, goal, watch), list[Choice]()
    everything, part = goal.worth_of(problem.buildings), watch.part(design_s)
    for step in range(count, 0, -1):
        watch.stage(tr("Scenario {0} of {1}").format(count + 1 - step, count), 1 - step / count)
        least_worth = everything * step / count
        chooser.goal = replace(goal, least_worth=least_worth)
        choices = []
        if found:
            pruning = chooser.pruning(found[-1].trenches.up, found[-1].sites)
            choices.append(chooser.trimmed(found[-1], pruning.reaching(least_worth), watch))
        if not found or progress.request() is Request.CONTINUE:
            # The last points are small, and need less than an even share of the time.
            own = watch.part(2 * part.remaining_s() / (step + 1))
            choices += filter(None, [chooser.attempt(_MARGIN, own)])
        best = min(choices, key=lambda choice: choice.cost)
        if not found or _is_below(goal, best, found[-1]):
            verify(problem.serving(best.sites), best.design, best.cost, goal=chooser.goal)
            found.append(best)
    watch.stage(tr("Raising the lower bound"), 1.0)
    frontier, pruning = Frontier(problem, goal), chooser.pruning(chooser.whole.up)
    for number, choice in enumerate(found):
        worth, own = goal.worth_of(choice.sites), watch.share(1 / (len(found) - number))
        frontier.raise_at(worth, pruning.price_at(worth), own)
    points = [
        (sites, Solution(design, cost, frontier.least_cost(goal.worth_of(sites))))
        for sites, design, cost, _ in reversed(found)
    ]
    return Curve(points, costs_to_add(chooser, chooser.whole.up))


def _is_below(goal: Goal, choice: Choice, other: Choice) -> bool:
    return choice.cost < other.cost and goal.worth_of(choice.sites) < goal.worth_of(other.sites)
