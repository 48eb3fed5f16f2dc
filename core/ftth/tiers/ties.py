"""The first tier, where buildings have a choice: the way by which each joins the streets."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ...ground.digging.ties import tie
from ..problem import Problem, WayIn
from .prices import Prices
from .trenches import laying_price

_REACH_SHARE = 0.9  # leaves room for trenches that are not the shortest way


def with_chosen_ways(problem: Problem, watch: Watch) -> Problem:
    """Returns the problem with the ways in that suit the trenches, which it also notes."""
    if not problem.has_a_choice_of_ways:
        return problem
    rows, edges = chosen_ways(problem, watch)
    return replace(problem, ground=problem.ground.with_ways(rows), known_trenches=edges)


def chosen_ways(problem: Problem, watch: Watch) -> tuple[Array, list[int]]:
    """Returns the chosen ones among the ground's `ways`, and the edges that join them up."""
    if not problem.has_a_choice_of_ways:
        return np.zeros(0, int), []
    sites = {problem.vertex_of[site]: site for site in problem.buildings}
    is_reached = np.isfinite(problem.from_central_m)
    reached = [site for vertex, site in sites.items() if is_reached[vertex]]
    ways = [_usable(problem, site) for site in reached]
    entries = [
        [(way.foot, way.dig_cost + per_m * way.length_m) for way in own]
        for own, per_m in zip(ways, map(problem.least_drop_rate, reached))
    ]
    opening = {root: central.price for root, central in problem.central_at.items()}
    tied = tie(problem.ground, laying_price(Prices(problem)), opening, entries, watch)
    rows = [own[entry].row for own, entry in zip(ways, tied.entries) if own[entry].row >= 0]
    return np.array(rows, int), tied.edges


def _usable(problem: Problem, site: int) -> list[WayIn]:
    """Lists the ways on which the building is sure to be served, if it is on its first one.

    Such a way is within the reach, and starts where its terminal may stand.
    """
    first, *others = problem.ways_of(site)
    rules, needs_a_site = problem.rules, not problem.has_own_outlets(site)
    usable = [
        way
        for way in others
        if problem.from_central_m[way.foot] + way.length_m <= _REACH_SHARE * rules.reach_m
        and not (needs_a_site and way.length_m > rules.max_drop_m)
        and (problem.ground.terminal_sites[way.foot] or not needs_a_site)
    ]
    return [first, *usable]
