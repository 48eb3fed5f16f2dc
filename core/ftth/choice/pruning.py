"""Chooses buildings on a fixed tree of trenches, by estimated costs.

Each stretch and each building is a node, which can be had only with the one above it. Horn's (1972)
rule orders them: the group with the most worth for its cost is joined to the group above it, until
all are joined to the root. Each group that reaches the root is then the best buy that is left, so
its cost for each unit of worth is what its homes cost to add.

A budget seldom ends where a group does. So the part of the order around that point is solved as a
knapsack on a tree, by dynamic programming in depth-first order (Johnson and Niemi 1983).
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

import numpy as np

from ...base.arrays import Array
from ..access import Anchor
from ..goal import Goal
from ..proof.prizes import least_own_cost
from ..tiers.prices import Prices
from ..tiers.tree import Tree

_USUAL_DROP_M = 35.0  # along the street, from the terminal to a building's tie-in
_EMPTY_PORTS = 1.15  # real boxes are not quite full
_WINDOW = 1500  # the buildings on each side of the cut that the knapsack may decide on
_STEPS_OF_WORTH = 4  # a usual building counts so many steps, where worths are not whole
_MOST_STEPS = 15_000


class Pruning:
    """Node 0 is the root. A node comes after the one `above` it."""

    def __init__(
        self,
        prices: Prices,
        up: Array,
        anchors: Mapping[int, Anchor],
        goal: Goal,
        served: Collection[int] = (),
    ) -> None:
        """Orders the buildings.

        The buildings that are `served` already come first, as do those that must be.
        """
        problem = prices.problem
        tree = Tree.of(problem, up, (anchor.vertex for anchor in anchors.values()))
        self.above, self.cost, self.worth, self.site = [0], [0.0], [0.0], [-1]
        node_at, cable = dict[int, int](), prices.distribution.sizes[0].price
        for root, central in problem.central_at.items():
            node_at[root] = len(self.above)
            self._add(0, central.price)
        for vertex, above in tree.above.items():
            edge, node_at[vertex] = tree.edge[vertex], len(self.above)
            self._add(node_at[above], problem.dig_estimate[edge] + cable * problem.edge_m[edge])
        for site, anchor in anchors.items():
            equipment = least_own_cost(prices, site, with_trench=False)
            street = problem.least_drop_rate(site) * _USUAL_DROP_M * bool(anchor.route)
            way_in = problem.ground.dig_cost[list(anchor.route)].sum()
            own = _EMPTY_PORTS * equipment + street + way_in
            self._add(node_at[anchor.vertex], own, goal.worth[site], site)
        self._node_of = {site: node for node, site in enumerate(self.site) if site >= 0}
        first = self._with_ways(site for site in (*goal.must, *served) if site in anchors)
        self.order, self.price = sorted(first), [0.0] * len(self.above)
        self._fixed = len(self.order)
        self._order_by_horn(first)
        self.summed_cost = np.cumsum(np.array(self.cost)[self.order])
        self.summed_worth = np.cumsum(np.array(self.worth)[self.order])

    def _add(self, above: int, cost: float, worth: float = 0.0, site: int = -1) -> None:
        self.above.append(above)
        self.cost.append(float(cost))
        self.worth.append(worth)
        self.site.append(site)

    def _with_ways(self, sites: Iterator[int]) -> set[int]:
        nodes = {0}
        for node in map(self._node_of.__getitem__, sites):
            while node not in nodes:
                nodes.add(node)
                node = self.above[node]
        return nodes

    def cost_of(self, sites: Collection[int]) -> float:
        return sum(map(self.cost.__getitem__, self._with_ways(iter(sites))))

    def own_cost(self, site: int) -> float:
        return self.cost[self._node_of[site]]

    def cost_to_add(self, site: int) -> float:
        """Returns the building's share of the cheapest group with which it can be added."""
        node = self._node_of[site]
        return self.price[node] * self.worth[node] if self.worth[node] else math.inf

    def _order_by_horn(self, first: set[int]) -> None:
        count, cost, worth = len(self.above), self.cost.copy(), self.worth.copy()
        leader = [0 if node in first else node for node in range(count)]
        following, last = [0] * count, list(range(count))  # each group as a linked list

        def price(node: int) -> float:
            return cost[node] / worth[node] if worth[node] else math.inf

        waiting = [(price(node), node) for node in range(count) if node not in first]
        heapq.heapify(waiting)
        while waiting:
            own, node = heapq.heappop(waiting)
            if leader[node] != node or own != price(node):
                continue
            group = self.above[node]
            while leader[group] != group:
                leader[group] = leader[leader[group]]
                group = leader[group]
            leader[node] = group
            if group:
                following[last[group]], last[group] = node, last[node]
                cost[group], worth[group] = cost[group] + cost[node], worth[group] + worth[node]
                heapq.heappush(waiting, (price(group), group))
            while node and not group:
                self.order.append(node)
                self.price[node], node = own, following[node]

    def _sites(self, nodes: Collection[int]) -> set[int]:
        return {self.site[node] for node in nodes} - {-1}

    def paying(self, worth_price: float) -> set[int]:
        """Finds all the buildings that pay if a unit of worth brings in so much."""
        return self._sites([node for node in self.order if self.price[node] <= worth_price])

    def price_at(self, worth: float) -> float:
        """Returns what a unit of worth costs once so much is served."""
        place = max(self._fixed, int(np.searchsorted(self.summed_worth, worth)))
        prices = (self.price[node] for node in self.order[place::-1])
        return next((price for price in prices if price < math.inf), 0.0)

    def within(self, budget: float) -> set[int]:
        start, table = self._around(int(np.searchsorted(self.summed_cost, budget)))
        steps = int(np.searchsorted(table.least, budget - self.summed_cost[start - 1], "right")) - 1
        return self._sites([*self.order[:start], *table.nodes(max(steps, 0))])

    def reaching(self, worth: float) -> set[int]:
        start, table = self._around(int(np.searchsorted(self.summed_worth, worth)))
        needed = worth - self.summed_worth[start - 1]
        steps, most = max(0, math.ceil(needed / table.step - 1e-9)), len(table.least) - 1
        while True:  # the steps are rounded, so more may be needed
            nodes = table.nodes(min(steps, most))
            short = needed - math.fsum(map(self.worth.__getitem__, nodes))
            if short <= 1e-12 * worth or steps >= most:
                return self._sites([*self.order[:start], *nodes])
            steps += math.ceil(short / table.step)

    def _around(self, cut: int) -> tuple[int, _Knapsack]:
        """Returns the start of a window round the cut, and the exact choices within it.

        All buildings before the window are taken, and all after it are left.
        """
        buildings = np.cumsum(np.array(self.site)[self.order] >= 0)
        middle = buildings[min(max(cut, self._fixed), len(buildings) - 1)]
        start, end = np.searchsorted(buildings, [middle - _WINDOW, middle + _WINDOW], "right")
        start = max(int(start), self._fixed)
        return start, _Knapsack(self, self.order[start:end])


class _Knapsack:
    """`least[k]` is the least cost of at least k steps of worth."""

    def __init__(self, tree: Pruning, nodes: list[int]) -> None:
        worth = np.array(tree.worth)[nodes]
        is_whole = not (worth % 1).any() and worth.sum() <= _MOST_STEPS
        self.step = 1.0 if is_whole else float(worth[worth > 0].mean()) / _STEPS_OF_WORTH
        steps = np.maximum(np.round(worth / self.step), worth > 0).astype(int)
        self._steps, below = dict(zip(nodes, steps.tolist())), defaultdict(list)
        for node in nodes:
            below[tree.above[node] if tree.above[node] in self._steps else 0].append(node)
        self.least = np.append(0.0, np.full(steps.sum(), np.inf))
        # On leaving a node: where it was entered, and for each k whether to take it.
        self._tour: list[tuple[int, int, Array | None]] = []
        waiting, entered = below[0], list[tuple[int, Array]]()
        while waiting:
            node = waiting.pop()
            if node > 0:
                entered.append((len(self._tour), self.least))
                self._tour.append((node, 0, None))
                gain = self._steps[node]
                kept = self.least[: len(self.least) - gain]
                self.least = np.append(np.full(gain, self.least[0]), kept) + tree.cost[node]
                waiting += [-node, *below[node]]
            else:
                place, without = entered.pop()
                self._tour.append((-node, place, np.packbits(self.least < without)))
                self.least = np.minimum(self.least, without)

    def nodes(self, steps: int) -> list[int]:
        taken, place = [], len(self._tour) - 1
        while place >= 0:
            node, entry, is_taken = self._tour[place]
            if is_taken is None:
                taken.append(node)
                steps = max(0, steps - self._steps[node])
            elif not is_taken.item(steps // 8) >> (7 - steps % 8) & 1:
                place = entry
            place -= 1
        return taken
