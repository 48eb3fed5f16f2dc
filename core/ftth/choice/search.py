"""Searches for the best homes for a goal. There is no guarantee, but a bound."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...base.bounds import is_refuted, withdrawn_bound
from ...base.control import PROOF_GAP, Limits, Solution, Watch
from ...base.errors import InputError
from ...base.text import tr
from ...results.reports.summary import amount
from ..design import Design
from ..goal import Goal
from ..problem import Problem
from ..proof.prizes import Frontier
from ..tiers.trenches import led_on, trenches_under
from ..verify import verify
from .chooser import Choice, Chooser, costs_to_add

# Trenches are chosen for this much more than the goal, so that the next homes stay within reach.
_MARGINS = (1.25, 1.08, 1.0, 1.15, 1.03, 1.0)
_SEARCH_SHARE, _IMPROVING_SHARE = 0.55, 0.45  # of the time that is left


class Chosen(NamedTuple):
    """`bound` is on the goal's own measure: the worth, the cost, or the worth less the cost.

    It is None if the design refutes it.
    """

    solution: Solution[Design]
    sites: frozenset[int]
    bound: float | None
    is_proven: bool
    cost_to_add: dict[int, float]  # for each building that is left out


def choose(problem: Problem, goal: Goal, limits: Limits, progress: Watch) -> Chosen:
    watch = Watch.of(limits, progress)
    goal = goal.among(problem.buildings)
    chooser = Chooser(problem, goal, watch)
    best = _search(chooser, watch)
    if best is None or (goal.is_what_pays and not goal.must and chooser.merit(best)[0] < 0):
        best = _last_resort(chooser, limits, watch)
    verify(problem.serving(best.sites), best.design, best.cost, goal=goal)
    watch.stage(tr("Raising the lower bound"))
    return _with_bound(chooser, best, watch)


def _search(chooser: Chooser, watch: Watch) -> Choice | None:
    best, untrimmed = None, None
    part = watch.share(_SEARCH_SHARE)
    for number, margin in enumerate(_MARGINS):
        if number > (best is None) and part.expired():
            break
        watch.stage(tr("Choosing the homes"))
        if choice := chooser.attempt(margin, part):
            fitted = chooser.fitted(choice, part)
            if chooser.merit(fitted) > chooser.merit(best):
                best, untrimmed = fitted, choice
    if untrimmed and not watch.expired():
        watch.stage(tr("Improving the design"))
        better = chooser.improved(untrimmed, watch.share(_IMPROVING_SHARE))
        best = max(best, chooser.fitted(better, watch.overtime(2)), key=chooser.merit)
    return best


def _last_resort(chooser: Chooser, limits: Limits, watch: Watch) -> Choice:
    goal, least = chooser.goal, chooser.least(limits, watch)
    if goal.is_what_pays and not goal.must and chooser.merit(least)[0] < 0:
        raise InputError(
            tr("No homes were found that pay for their network. Raise “Value of a home”.")
        )
    if goal.budget is not None and least.cost > goal.budget:
        message = (
            tr("A budget of {0} does not pay for the homes that must be served. It takes {1}.")
            if goal.must
            else tr("A budget of {0} buys no home. The first takes {1}.")
        )
        raise InputError(message.format(amount(goal.budget), amount(math.ceil(least.cost))))
    return least


def _with_bound(chooser: Chooser, best: Choice, watch: Watch) -> Chosen:
    """Adds to the best choice a bound on all other choices."""
    goal, frontier = chooser.goal, Frontier(chooser.problem, chooser.goal)
    worth = goal.worth_of(best.sites)
    if goal.is_what_pays:
        bound = frontier.most_gain(1.0, watch)
        short, whole = bound - (worth - best.cost), best.cost
    else:
        frontier.raise_at(worth, chooser.pruning(chooser.up).price_at(worth), watch)
        if goal.budget is None:
            worth = goal.least_worth or 0.0
            bound = frontier.least_cost(worth)
            short, whole = best.cost - bound, best.cost
        else:
            bound = frontier.most_worth(goal.budget)
            short, whole = bound - worth, worth
    solution = Solution(best.design, best.cost, frontier.least_cost(worth))
    has_bound = not (solution.warnings or is_refuted(0.0, short, whole))
    if not has_bound:
        solution = Solution(best.design, best.cost, 0.0, (withdrawn_bound(),))
    trenches = trenches_under(chooser.problem, chooser.anchors_of(best.sites), best.design.dug())
    up = led_on(chooser.problem, trenches, list(chooser.whole.tree.edge.values()))
    left_out = costs_to_add(chooser, up, best.sites)
    is_proven = has_bound and short <= PROOF_GAP * whole
    return Chosen(solution, best.sites, bound if has_bound else None, is_proven, left_out)
