"""Chooses where each building joins the streets, together with the trenches along them.

That is a Steiner tree problem in which the buildings are leaves with several edges each. Dual
ascent, as for the bound, uses up the prices of the arcs that good trees take, and the first tree
is grown along those. Two local searches then take turns: the exchange of key paths with the ways
in as they are, and giving up a small branch to join its buildings again at least cost.
"""

from __future__ import annotations

import heapq
import math
import random
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ..ground import Ground
from ..routing.graph import Graph
from ..routing.rooted import OUTSIDE, ROOT, depths
from .exchange import Exchange
from .trench_bound import arcs_into, dual_ascent, target_of
from .trenches import mehlhorn, paths_to, with_hub

# The feet by which a building may join, each with its price.
Entries = Sequence[tuple[int, float]]
# For each vertex, the (neighbour, price, edge) by which a trench may come to it.
_Arcs = Sequence[Sequence[tuple[int, float, int]]]
_MOST_REJOINED = 10  # buildings on a branch that is given up
_ASCENT_SHARE = 0.4  # of the time
_LEAST_GAIN = 2e-4  # of the cost, for another round
_USED_UP_SHARE = 0.01  # of its price, for an arc that the ascent has used up
_SLIGHT_PULL = 1e-6


class Tied(NamedTuple):
    entries: list[int]  # for each building, the position of the one that it takes
    edges: list[int]


def tie(
    ground: Ground,
    price: Array,
    roots: Mapping[int, float],
    buildings: Sequence[Entries],
    watch: Watch,
) -> Tied:
    """Joins every building to one of the `roots`, which come with the price of opening each."""
    hub, edge_count = len(ground.lonlat), len(ground.ends)
    ground, price = with_hub(ground, price, roots)
    graph = ground.graph(price)
    forest = _Forest(ground, graph, hub, buildings)
    ascent = watch.share(_ASCENT_SHARE)
    arcs, entries = _after_ascent(graph, hub, buildings, ascent)
    if ascent.expired():  # half an ascent is a worse guide than none
        feet = np.unique([hub, *(own[0][0] for own in buildings)])
        forest.start_from(paths_to(ground, mehlhorn(graph, feet, hub), feet))
    else:
        forest.grow(arcs, entries, watch)
    order = random.Random(watch.seed)  # noqa: S311  # nosec B311: a search, not a secret
    cost = forest.cost()
    for _ in watch.steps():
        forest.rejoin_branches(order, watch)
        forest.exchange(watch)
        cost, before = forest.cost(), cost
        if before - cost <= _LEAST_GAIN * cost:
            break
    return Tied(forest.entry, [edge for edge in forest.up if 0 <= edge < edge_count])


def _after_ascent(
    graph: Graph, hub: int, buildings: Sequence[Entries], watch: Watch
) -> tuple[_Arcs, list[Entries]]:
    """Returns the arcs and the entries, each at what the ascent has left of its price and a bit."""
    into = arcs_into(graph)
    targets = [target_of(into, entries) for entries in buildings]
    dual_ascent(into, [hub], [[target] for target in targets], watch)
    arcs = [
        [
            (other, left + _USED_UP_SHARE * price, edge)
            for (other, price, edge), (_, left) in zip(own, used)
        ]
        for own, used in zip(graph.adjacent, into)
    ]
    entries = [
        [
            (foot, left + _USED_UP_SHARE * price)
            for (foot, price), (_, left) in zip(own, into[target])
        ]
        if len(own) > 1
        else own
        for own, target in zip(buildings, targets)
    ]
    return arcs, entries


class _Forest:
    """A tree from the hub, held as `up`, in which every leaf has a building on it."""

    def __init__(
        self, ground: Ground, graph: Graph, hub: int, buildings: Sequence[Entries]
    ) -> None:
        self.ground, self.graph, self.buildings = ground, graph, buildings
        self.price, self.ends = graph.weight.tolist(), ground.end_list
        self.up = [OUTSIDE] * graph.count
        self.up[hub] = ROOT
        self.below: list[list[int]] = [[] for _ in self.up]
        self.on: list[list[int]] = [[] for _ in self.up]  # the buildings that join at each vertex
        self.entry = [-1] * len(buildings)

    def cost(self) -> float:
        ways = (own[entry][1] for own, entry in zip(self.buildings, self.entry))
        return math.fsum(ways) + math.fsum(self.price[edge] for edge in self.up if edge >= 0)

    def start_from(self, up: Array) -> None:
        """Takes a tree that reaches the first foot of every building."""
        self._take(up)
        for building in range(len(self.buildings)):
            self._join(building, 0, ())

    def grow(self, arcs: _Arcs, entries: Sequence[Entries], watch: Watch) -> None:
        """Joins the buildings one by one, those with the least choice first."""
        for building in sorted(range(len(entries)), key=lambda own: len(entries[own])):
            watch.check_cancel()
            _, entry, way = self._cheapest_way(entries[building], arcs, math.inf)
            self._join(building, entry, way)

    def _cheapest_way(
        self, entries: Entries, arcs: _Arcs, most: float
    ) -> tuple[float, int, list[tuple[int, int]]]:
        """Searches from a building's feet to the tree.

        It returns the cost, which is infinite beyond `most`, the entry, and the new vertices with
        their edges from the tree down.
        """
        waiting = [(price, foot, -1, -1, entry) for entry, (foot, price) in enumerate(entries)]
        heapq.heapify(waiting)
        came: dict[int, tuple[int, int]] = {}
        while waiting and waiting[0][0] < most:
            cost, vertex, lower, edge, entry = heapq.heappop(waiting)
            if vertex in came:
                continue
            came[vertex] = lower, edge
            if self.up[vertex] != OUTSIDE:
                way = []
                while came[vertex][0] >= 0:
                    way.append(came[vertex])
                    vertex = way[-1][0]
                return cost, entry, way
            for other, price, onward in arcs[vertex]:
                if other not in came:
                    heapq.heappush(waiting, (cost + price, other, vertex, onward, entry))
        return math.inf, -1, []

    def _join(self, building: int, entry: int, way: Iterable[tuple[int, int]]) -> None:
        for vertex, edge in way:
            self.up[vertex] = edge
            self.below[sum(self.ends[edge]) - vertex].append(vertex)
        self.entry[building] = entry
        self.on[self.buildings[building][entry][0]].append(building)

    def _part(self, building: int) -> tuple[float, int, list[tuple[int, int]]]:
        """Takes a building off, with the trench that only it needs. It returns them as a way."""
        entry = self.entry[building]
        (vertex, saved), way = self.buildings[building][entry], []
        self.on[vertex].remove(building)
        while (edge := self.up[vertex]) >= 0 and not (self.on[vertex] or self.below[vertex]):
            way.append((vertex, edge))
            self.up[vertex], above = OUTSIDE, sum(self.ends[edge]) - vertex
            self.below[above].remove(vertex)
            vertex, saved = above, saved + self.price[edge]
        return saved, entry, way[::-1]

    def rejoin_branches(self, order: random.Random, watch: Watch) -> None:
        """Tries each building alone, and then each small branch, for a cheaper way to join."""
        for building, entries in enumerate(self.buildings):
            if len(entries) > 1 and not watch.expired():
                self._rejoin([building])
        for top in self._leaves_first():
            if watch.expired():
                return
            is_fork = len(self.on[top]) + len(self.below[top]) > 1
            if is_fork and (buildings := self._on_branch(top)):
                order.shuffle(buildings)
                self._rejoin(buildings)

    def _leaves_first(self) -> list[int]:
        up = np.array(self.up)
        order = np.argsort(-depths(self.ground, up, np.ones(len(self.ends))), kind="stable")
        return list(order[up[order] >= 0].tolist())

    def _on_branch(self, top: int) -> list[int]:
        """Lists the buildings at and below a vertex, or none if they are too many."""
        vertices, found = [top], list[int]()
        for vertex in vertices:
            found += self.on[vertex]
            vertices += self.below[vertex]
            if len(found) > _MOST_REJOINED:
                return []
        return found

    def _rejoin(self, buildings: list[int]) -> None:
        """Takes the buildings off and joins them again, and undoes that unless it saves."""
        parted = [self._part(building) for building in buildings]
        left, joined = math.fsum(saved for saved, _, _ in parted) * (1 - 1e-9), []
        for building in buildings:
            cost, entry, way = self._cheapest_way(
                self.buildings[building], self.graph.adjacent, left
            )
            if math.isinf(cost):
                break
            self._join(building, entry, way)
            left -= cost
            joined.append(building)
        else:
            return
        for building in reversed(joined):
            self._part(building)
        for building, (_, entry, way) in zip(reversed(buildings), reversed(parted)):
            self._join(building, entry, way)

    def exchange(self, watch: Watch) -> None:
        pull = _SLIGHT_PULL * np.array([len(own) for own in self.on], float)
        up = Exchange(self.ground, self.graph.weight, np.array(self.up), pull).sweep(
            self.graph, watch
        )
        self._take(up)

    def _take(self, up: Array) -> None:
        self.up, self.below = up.tolist(), [[] for _ in self.up]
        for vertex, edge in enumerate(self.up):
            if edge >= 0:
                self.below[sum(self.ends[edge]) - vertex].append(vertex)
