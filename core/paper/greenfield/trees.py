"""Splitter trees under the paper's rules, in the compact form that the solvers work on."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array
from ...ground.distances.matrix import shortest_chains
from ...plant.optics.levels import Levels
from .problem import CENTRAL, Design, Problem, Service, Splitter

LEAF = -1


@dataclass(frozen=True)
class Tree:
    """For each node its parent, and its splitter type or LEAF. Node 0 is the central."""

    parent: Array
    kind: Array
    cost: float


def children_of(parent: Array) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in parent]
    for node, above in enumerate(parent.tolist()):
        if node:
            children[above].append(node)
    return children


def top_down(children: list[list[int]], start: int = 0) -> list[int]:
    order = [start]
    for node in order:
        order += children[node]
    return order


class Catalogue:
    """The splitter types at the problem's prices."""

    def __init__(self, problem: Problem) -> None:
        kinds = problem.optics.splitters
        self.levels = Levels(problem.optics)
        self.most_split = problem.optics.most_split
        self.cable_cost_per_m = problem.cable_cost_per_m
        self.olt_port_cost = problem.olt_port_cost
        # The last entry stands for LEAF.
        self.ports = np.array([kind.ports for kind in kinds] + [0])
        self.price = np.array([problem.price(kind) + problem.site_cost for kind in kinds] + [0.0])
        # For each type, the smaller ones that are no worse in any way, smallest first.
        self._substitutes = [
            sorted(
                (other.ports, number)
                for number, other in enumerate(kinds)
                if other.ports < kind.ports
                and other.loss_db <= kind.loss_db
                and problem.price(other) <= problem.price(kind)
            )
            for kind in kinds
        ]

    def smallest(self, kind: int, children: int) -> int:
        """Returns the type that does the job of `kind` for so many children (section 3.4)."""
        if children == 0:
            return LEAF
        return next((other for ports, other in self._substitutes[kind] if ports >= children), kind)

    def least_children(self, kind: int) -> int:
        """Returns the fewest children for this type. With fewer, a smaller type would do."""
        return 1 + max((ports for ports, _ in self._substitutes[kind]), default=0)


class Area:
    """The central and some demand points, few enough for a full table of lengths."""

    def __init__(self, catalogue: Catalogue, length_m: Array) -> None:
        self.catalogue = catalogue
        self.length_m = length_m
        self.cost = length_m * catalogue.cable_cost_per_m
        self.cost[0, 1:] += catalogue.olt_port_cost
        self.cost[1:, 0] += catalogue.olt_port_cost
        # A link that is no shorter and no cheaper than the direct one is never needed.
        self.needless = (length_m >= length_m[0]) & (self.cost >= self.cost[0])
        self.nearest_m = shortest_chains(length_m)
        self.size = len(length_m)

    def levels_and_paths(self, parent: Array, kind: Array) -> tuple[list[int], list[float]]:
        """Returns each node's path, after the level that leaves it or -1 if it breaks a limit."""
        levels = self.catalogue.levels
        above, kinds = parent.tolist(), kind.tolist()
        link_m = self.length_m[parent, np.arange(self.size)].tolist()
        level, path_m = [0] + [-1] * (self.size - 1), [0.0] * self.size
        for node in top_down(children_of(parent))[1:]:
            path_m[node] = path_m[above[node]] + link_m[node]
            own = level[above[node]]
            if kinds[node] != LEAF:
                own = levels.after.get((own, kinds[node]), -1)
            level[node] = own if own >= 0 and path_m[node] <= levels.reach_m[own] else -1
        return level, path_m

    def fitted(self, parent: Array, kind: Array) -> Array:
        counts = np.bincount(parent[1:], minlength=self.size).tolist()
        pairs = zip(kind.tolist()[1:], counts[1:])
        return np.array([LEAF] + [self.catalogue.smallest(*pair) for pair in pairs])

    def tree(self, parent: Array, kind: Array) -> Tree | None:
        """Returns the tree with its smallest splitters.

        Nodes that break a limit are fed directly.
        """
        parent = parent.copy()
        while True:
            parent[self.needless[parent, np.arange(self.size)]] = 0
            kind = self.fitted(parent, kind)
            broken = np.array(self.levels_and_paths(parent, kind)[0]) < 0
            if not broken.any():
                links = self.cost[parent, np.arange(self.size)].sum()
                return Tree(parent, kind, float(links + self.catalogue.price[kind].sum()))
            first = broken & ~broken[parent]
            if not first.any() or (first & (parent == 0) & (kind == LEAF)).any():
                return None
            parent[(first[parent] & (parent[parent] == 0)) | first] = 0

    def star(self) -> Tree | None:
        return self.tree(np.zeros(self.size, int), np.full(self.size, LEAF))


def design_of(problem: Problem, tree: Tree) -> Design:
    hubs = [node for node in top_down(children_of(tree.parent)) if tree.kind[node] != LEAF]
    index = {0: CENTRAL} | {node: number for number, node in enumerate(hubs)}
    parent = tree.parent.tolist()
    return Design(
        tuple(
            Splitter(node, problem.optics.splitters[tree.kind[node]], index[parent[node]])
            for node in hubs
        ),
        tuple(
            Service(node, index[node if node in index else parent[node]])
            for node in range(1, len(parent))
        ),
    )
