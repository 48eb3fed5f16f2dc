"""Moves branches of a forest of trenches from overfull centrals to centrals with room.

The forest that digs least knows no capacities. Here a branch is cut off and joined to another
central's tree by the cheapest way, and the trench that only led to it is given up. Each step takes
the move that costs least for each excess home. It is greedy, with no guarantee.
Trees are held as in `routing/rooted.py`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ..ground import Ground
from ..routing.graph import Graph
from ..routing.rooted import OUTSIDE, ROOT, depths, parents, tree_edges
from .trenches import paths_to


class _Move(NamedTuple):
    cost_per_home: float
    branch: int  # its top vertex
    gate: int  # the vertex of the branch that gets the new way
    edge: int  # the first of that way, or ROOT if the gate is the new central itself
    onward: Array  # the rest of the way, as `up`


class _Forest:
    def __init__(self, ground: Ground, price: Array, homes: Array, up: Array) -> None:
        self.ground, self.price, self.up = ground, price, up
        self.above = above = parents(ground, up).tolist()
        members = np.flatnonzero(up != OUTSIDE)
        steps = depths(ground, up, np.ones(len(price)))
        self.top_down = members[np.argsort(steps[members], kind="stable")].tolist()
        is_passed = np.bincount(np.array(above)[up >= 0], minlength=len(up)) == 1
        is_passed &= (homes == 0) & (up >= 0)
        self.root = np.full(len(up), -1)
        self.spared = np.zeros(len(up))  # the digging above a vertex that only it needs
        for vertex in self.top_down:
            self.root[vertex] = vertex if up[vertex] == ROOT else self.root[above[vertex]]
            if up[vertex] >= 0:
                self.spared[vertex] = price[up[vertex]]
                self.spared[vertex] += self.spared[above[vertex]] * is_passed[above[vertex]]
        self.load = homes.astype(float)  # the homes at and below each vertex
        for vertex in reversed(self.top_down):
            self.load[above[vertex]] += self.load[vertex] * (up[vertex] >= 0)

    def homes_of(self, central: int) -> float:
        return float(self.load[central]) if self.up[central] == ROOT else 0.0

    def moves_to(self, central: int, room: float, opening: float, excess: Array) -> Iterator[_Move]:
        """Yields the best move of a branch to this central, if any fits. `excess` is by root."""
        cost, edge, onward = self._ways_to(central)
        gate = np.arange(len(cost))
        for vertex in reversed(self.top_down):  # a branch leaves by its cheapest gate
            if cost[vertex] < cost[above := self.above[vertex]]:
                cost[above], gate[above] = cost[vertex], gate[vertex]
        relief = np.minimum(self.load, excess[self.root]) * (self.up >= 0)
        branches = np.flatnonzero((relief > 0) & (self.load <= room) & np.isfinite(cost))
        if len(branches):
            per_home = (cost + opening - self.spared)[branches] / relief[branches]
            best = int(branches[per_home.argmin()])
            yield _Move(float(per_home.min()), best, int(gate[best]), int(edge[gate[best]]), onward)

    def _ways_to(self, central: int) -> tuple[Array, Array, Array]:
        """Finds ways from the other trees to this central's that touch no tree in between.

        It returns each vertex's cost and first edge, and all the ways as `up`.
        """
        ends, is_other = self.ground.ends, (self.root >= 0) & (self.root != central)
        cost, edge = np.full(len(self.up), math.inf), np.full(len(self.up), ROOT)
        if is_other[central]:  # it is closed, and another central's trench passes it
            cost[central] = 0
            return cost, edge, self.up
        graph = Graph(len(self.up), ends, np.where(is_other[ends].any(1), math.inf, self.price))
        sources = np.union1d(np.flatnonzero(self.root == central), central)
        distance = graph.tree(sources)[0]
        for here, there in (ends.T, ends.T[::-1]):
            through = distance[there] + self.price
            for leaving in np.flatnonzero(is_other[here] & np.isfinite(through)).tolist():
                if through[leaving] < cost[here[leaving]]:
                    cost[here[leaving]], edge[here[leaving]] = through[leaving], leaving
        return cost, edge, tree_edges(graph, sources)

    def after(self, move: _Move) -> Array:
        """Returns the forest after a move.

        The way from the gate up to the top of its branch turns round.
        """
        up, ends, vertex, edge = self.up.copy(), self.ground.end_list, move.gate, move.edge
        while True:
            up[vertex], edge = edge, self.up[vertex]
            if vertex == move.branch:
                break
            vertex = self.above[vertex]
        vertex = move.gate
        while up[vertex] >= 0 and up[vertex := sum(ends[up[vertex]]) - vertex] == OUTSIDE:
            up[vertex] = move.onward[vertex]
        return up


def within_capacities(
    ground: Ground,
    price: Array,
    homes: Array,
    up: Array,
    centrals: Mapping[int, tuple[float, float]],
    watch: Watch,
) -> Array | None:
    """Finds a forest in which no central has too many `homes`.

    The centrals are given by vertex, as (room, price).

    It may keep some excess that no move can take. None if there is nothing to move.
    """
    wanted, moved = np.flatnonzero(homes), None
    while not watch.expired():
        forest = _Forest(ground, price, homes, paths_to(ground, up, wanted))
        room = {root: most - forest.homes_of(root) for root, (most, _) in centrals.items()}
        excess = np.zeros(len(homes) + 1)  # the last is for what is in no tree
        excess[list(room)] = np.negative(list(room.values())).clip(0)
        moves = [
            move
            for root, (_, opening) in centrals.items()
            if excess.any() and room[root] > 0
            for move in forest.moves_to(
                root, room[root], opening * (not forest.homes_of(root)), excess
            )
        ]
        if not moves:
            break
        up = moved = forest.after(min(moves, key=lambda move: move.cost_per_home))
    return None if moved is None else paths_to(ground, moved, wanted)
