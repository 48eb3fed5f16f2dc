"""Finds good trees fast, with no guarantee. Each move solves a large neighbourhood exactly.

One move rebuilds the tree for an order of the points (`intervals.py`). Two others are assignment
problems: one deals the ports out again, and one swaps the points among the places of the tree.
Simulated annealing (Kirkpatrick et al. 1983) accepts a worse tree now and then.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.optimize import linear_sum_assignment

from ....base.arrays import Array
from ....base.control import Watch
from ..trees import LEAF, Area, Tree, children_of, top_down
from .intervals import best_for_order

_MOST_DETOUR = 0.6  # a second try expects paths up to this much longer than the shortest
_BLUR = 0.25  # the noise on each link's cost at full heat, in median links
_TOLERANCE = 0.4  # the usual rise in cost that is accepted at full heat, in median links
_ORDER_BLUR = (0.7, 1.3)  # factors on the distances, so that one tree gives many orders
_HEATS = (1.0, 0.5, 0.5)


class TreeSearch:
    def __init__(self, area: Area, seed: int) -> None:
        self.area = area
        self.random = np.random.default_rng(seed)

    def first(self) -> Tree | None:
        """Returns a tree along the minimum spanning tree."""
        return self.along(spanning_parents(self.area.length_m), self.area.cost) or self.area.star()

    def along(self, parent: Array, cost: Array) -> Tree | None:
        """Returns the best tree for an order that fits `parent`, which may break any limit."""
        order = self._order(parent)
        best = None
        for detour in (1.0, 1.0 + _MOST_DETOUR * self.random.random()):
            parents, kinds = best_for_order(self.area, order, cost, detour)
            tree = self.area.tree(parents, kinds)
            if tree and (best is None or tree.cost < best.cost):
                best = tree
            if min(self.area.levels_and_paths(parents, kinds)[0]) >= 0:
                break
        return best

    def improve(self, tree: Tree, rounds: int, watch: Watch, heat: float = 1.0) -> Tree:
        """Anneals: rebuilds the tree under blurred costs, then polishes it under the true ones."""
        best = tree = self.polish(tree)
        link = self.area.cost[tree.parent, np.arange(self.area.size)][1:]
        scale = heat * float(np.median(link))
        for number in range(rounds):
            if watch.expired():
                break
            warmth = 1 - number / rounds
            blur = self.random.normal(0, _BLUR * heat * warmth, self.area.cost.shape)
            trial = self.along(tree.parent, self.area.cost + scale * (blur + blur.T))
            if trial is None:
                continue
            trial = self.polish(trial)
            if trial.cost < tree.cost - _TOLERANCE * scale * warmth * math.log(
                1 - self.random.random()
            ):
                tree = trial
                best = min(best, tree, key=lambda candidate: candidate.cost)
        return best

    def reheated(self, tree: Tree, rounds: int, watch: Watch) -> Tree:
        """Anneals up to three times, since no one heat suits every problem."""
        for heat in _HEATS[: rounds // 4]:
            tree = self.improve(tree, rounds // 3, watch, heat)
        return tree

    def polish(self, tree: Tree) -> Tree:
        while True:
            start = tree.cost
            for move in (self._reassign_ports, self._swap_places, self._swap_places):
                trial = self.area.tree(*move(tree))
                if trial and trial.cost <= tree.cost:
                    tree = trial
            if tree.cost >= start - 1e-9:
                return tree

    def _order(self, parent: Array) -> Array:
        """Walks the tree so that each subtree starts near where the last one ended."""
        children = children_of(parent)
        size = self.area.size
        gap = self.area.length_m * self.random.uniform(*_ORDER_BLUR, size)
        to_subtree = gap.T.copy()
        for node in reversed(top_down(children)[1:]):
            np.minimum(to_subtree[parent[node]], to_subtree[node], out=to_subtree[parent[node]])
        order: list[int] = []
        last = int(self.random.integers(size))
        stack = [list(children[0])]  # a negative entry is the hub itself
        while stack:
            if not stack[-1]:
                stack.pop()
                continue
            item = min(stack[-1], key=lambda i: to_subtree[i, last] if i > 0 else gap[last, -i])
            stack[-1].remove(item)
            if item > 0 and children[item]:
                stack.append([-item, *children[item]])
            else:
                last = abs(item)
                order.append(last)
        return np.array(order)

    def _reassign_ports(self, tree: Tree) -> tuple[Array, Array]:
        """Gives every node the best free port that can still carry its subtree."""
        catalogue, size = self.area.catalogue, self.area.size
        parent, split = tree.parent.tolist(), np.maximum(catalogue.ports[tree.kind], 1).tolist()
        order = top_down(children_of(tree.parent))[1:]
        need = list(split)
        for node in reversed(order):
            need[parent[node]] = max(need[parent[node]], split[parent[node]] * need[node])
        # A node asks for what it needs, or for all that it has now, so as to offer more below.
        offer = [catalogue.most_split] * size
        greedy = (self.random.random(size) < self.random.random()).tolist()
        for node in order:
            if greedy[node]:
                need[node] = offer[parent[node]]
            offer[node] = need[node] // split[node]
        kind = tree.kind.copy()
        fee = np.zeros(size)
        if catalogue.levels.steps:
            cheapest = int(np.argmin(catalogue.price[:-1]))
            ports = int(catalogue.ports[cheapest])
            for node in order:
                if kind[node] == LEAF and need[node] >= ports:
                    kind[node], fee[node] = cheapest, catalogue.price[cheapest]
                    offer[node] = need[node] // ports
        slots = np.repeat(np.arange(size), np.minimum(catalogue.ports[kind], size))
        costs = self.area.cost[1:, slots] + fee[slots] - self.area.cost[1:, :1]
        costs[np.array(need[1:], float)[:, None] > np.array(offer, float)[slots]] = 0.0
        nodes, chosen = linear_sum_assignment(np.minimum(costs, 0.0))
        gains = costs[nodes, chosen] < 0
        parents = np.zeros(size, int)
        parents[nodes[gains] + 1] = slots[chosen[gains]]
        return parents, kind

    def _swap_places(self, tree: Tree) -> tuple[Array, Array]:
        """Keeps the tree's shape, and deals out the points of places that do not touch."""
        size, parent = self.area.size, tree.parent
        children = children_of(parent)
        free = [False] + [True] * (size - 1)
        places = []
        for node in self.random.permutation(size).tolist():
            if free[node]:
                places.append(node)
                for other in (parent[node], *children[node]):
                    free[other] = False
        to_point = self.area.cost[:, places]
        costs = to_point[parent]
        np.add.at(costs, parent[1:], to_point[1:])
        _, chosen = linear_sum_assignment(costs[places])
        point = np.arange(size)
        point[places] = np.array(places)[chosen]
        parents, kind = np.empty(size, int), np.empty(size, int)
        parents[point], kind[point] = point[parent], tree.kind
        return parents, kind


def spanning_parents(weight: Array) -> Array:
    """Returns Prim's tree from node 0. scipy's takes no directed weights, and no weight of zero."""
    parent, gap = np.zeros(len(weight), int), weight[0].astype(float)
    outside = np.arange(len(weight)) > 0
    while outside.any():
        node = int(np.argmin(np.where(outside, gap, np.inf)))
        outside[node] = False
        closer = outside & (weight[node] < gap)
        parent[closer], gap[closer] = node, weight[node, closer]
    return parent
