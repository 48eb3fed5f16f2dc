"""Bounds for the choice of homes.

Let a unit of worth bring in a `price`. No design then gains more, over its cost, than `most_gain`:

- A building brings in its worth, less the least that its own drop and ports can cost: its prize.
- Each metre of street that is dug holds some cable, a drop at least.
- Trenches, and the prizes of the buildings that they miss, cost at least what the dual ascent of
  `ground/digging/prize_bound.py` collects.

So every design has cost >= price * worth - most_gain(price), at any price. Each such line bounds
the cost of a worth from below, and the worth of a budget from above.
"""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np

from ...base.control import Watch
from ...ground.digging.prize_bound import PrizeAscent
from ...ground.digging.trench_bound import arcs_into, target_of
from ..goal import Goal
from ..problem import Problem
from ..tiers.prices import Prices

_PRICE_STEP, _PRICES_TRIED = 1.12, 6


def least_own_cost(prices: Prices, site: int, *, with_trench: bool = True) -> float:
    """Bounds what a building costs in any design.

    That is its connections, its shares of full boxes, and the cable from the street.
    """
    problem = prices.problem
    sizes = prices.indoor_terminals if problem.is_large(site) else prices.terminals
    per_home = min((size.price / size.room for size in sizes), default=0.0)
    per_home += prices.least_share_of_a_home
    cost = problem.homes[site] * per_home + prices.tariff.connection(problem.homes[site])
    if problem.vertex_of[site] in problem.roots:
        return cost
    shared, per_m = problem.buildings_at[problem.vertex_of[site]], prices.least_cable_rate
    ways = (way.dig_cost * with_trench + per_m * way.length_m for way in problem.ways_of(site))
    return float(cost + min(ways) / shared)


class Frontier:
    """The lines that have been found, as {price: most gain}.

    They cover the buildings that a search has given up too, since a better one might serve them.
    """

    def __init__(self, problem: Problem, goal: Goal) -> None:
        problem = problem.with_given_up()
        self.goal, self.lines, prices = goal, dict[float, float](), Prices(problem)
        self._problem, ground = problem, problem.ground
        self._own = {site: least_own_cost(prices, site) for site in problem.buildings}
        weight = problem.ground.dig_cost + prices.least_cable_rate * ground.length_m
        self._graph, self._cable_per_m = ground.graph(weight), prices.least_cable_rate

    def most_gain(self, price: float, watch: Watch) -> float:
        """Bounds what any design gains at this price. The bound is valid whenever it is stopped."""
        problem, prizes, total = self._problem, defaultdict[int, float](float), 0.0
        into, targets = arcs_into(self._graph), {root: root for root in problem.roots}
        for site, own in self._own.items():
            prize, is_needed = price * self.goal.worth[site] - own, site in self.goal.must
            if is_needed or prize > 0:
                total += prize
                vertex = problem.vertex_of[site]
                if vertex not in targets:
                    targets[vertex] = target_of(into, self._entries(site))
                prizes[targets[vertex]] += math.inf if is_needed else prize
        gain = total - PrizeAscent(into, problem.roots, prizes).run(watch)
        self.lines[price] = min(gain, self.lines.get(price, math.inf))
        return self.lines[price]

    def _entries(self, site: int) -> list[tuple[int, float]]:
        ways = self._problem.ways_of(site)
        return [(way.foot, way.dig_cost + self._cable_per_m * way.length_m) for way in ways]

    def raise_at(self, worth: float, price: float, watch: Watch) -> None:
        """Raises the bound at one worth.

        The best line at a worth has the price of its last homes. It walks there from a guess.
        """
        step, best = 1 / _PRICE_STEP, price * worth - self.most_gain(price, watch)
        for _ in range(_PRICES_TRIED):
            if watch.expired():
                break
            if (found := price * step * worth - self.most_gain(price * step, watch)) > best:
                price, best = price * step, found
            else:
                step = _PRICE_STEP if step == 1 / _PRICE_STEP else step**-0.5

    def least_cost(self, worth: float) -> float:
        return max([0.0, *(price * worth - gain for price, gain in self.lines.items())])

    def most_worth(self, budget: float) -> float:
        everything = self.goal.worth_of(self._own)
        worth = min([everything, *((budget + g) / p for p, g in self.lines.items() if p > 0)])
        is_whole = not (np.array(self.goal.worth) % 1).any()
        return math.floor(worth + 1e-6) if is_whole else worth
