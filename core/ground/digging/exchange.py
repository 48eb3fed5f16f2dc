"""Improves a tree of trenches by key-path exchanges (Uchoa and Werneck 2010).

They count the change in the fibers' lengths too: each vertex has a pull, the cost of a metre more
between it and the central.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ..ground import Ground
from ..routing.graph import Graph
from ..routing.rooted import OUTSIDE, depths, parents, tree_edges


class Exchange:
    """Digs one more street, which closes a loop, and gives up what saves most on that loop."""

    def __init__(self, ground: Ground, price: Array, up: Array, pull: Array) -> None:
        self.price, self.length_m = price.tolist(), ground.length_m.tolist()
        self.ends = ground.end_list
        self.up, self.above = up.tolist(), parents(ground, up).tolist()
        self.load = pull.tolist()  # the pull of each vertex and of all below it
        # Any smaller load is rounding, and means that nothing hangs there.
        self.least = 0.5 * pull[pull > 0].min(initial=1.0)
        order = np.argsort(-depths(ground, up, np.ones(len(self.ends))), kind="stable")
        self._leaves_first = order[up[order] >= 0].tolist()
        for vertex in self._leaves_first:
            self.load[self.above[vertex]] += self.load[vertex]

    def sweep(self, graph: Graph, watch: Watch) -> Array:
        """Tries each edge outside the tree once, with the shortest ways from its ends to it."""
        up = np.array(self.up)
        inward = tree_edges(graph, np.flatnonzero(up != OUTSIDE)).tolist()
        for edge in np.setdiff1d(np.arange(len(self.ends)), np.append(up, inward)).tolist():
            if watch.expired():
                break
            (first, before), (second, after) = (self._way_in(v, inward) for v in self.ends[edge])
            self._try(first[::-1] + second, [*before[::-1], edge, *after])
        return np.array(self.up)

    def _way_in(self, vertex: int, inward: list[int]) -> tuple[list[int], list[int]]:
        """Returns the vertices and edges from a vertex to the tree."""
        vertices, edges = [vertex], []
        while inward[vertices[-1]] >= 0:
            edges.append(inward[vertices[-1]])
            vertices.append(sum(self.ends[edges[-1]]) - vertices[-1])
        return vertices, edges

    def _try(self, vertices: list[int], edges: list[int]) -> None:
        """Digs this way between two places of the tree, if giving up some stretch pays for it."""
        inside = [self.up[vertex] != OUTSIDE for vertex in vertices]
        if vertices[0] == vertices[-1] or not (inside[0] and inside[-1]) or any(inside[1:-1]):
            return  # an earlier exchange of this sweep has changed the tree here
        sides = self._sides(vertices[0], vertices[-1])
        loop_m = sum(self.length_m[self.up[vertex]] for side in sides for vertex in side[:-1])
        loop_m += sum(self.length_m[edge] for edge in edges)
        options = [(*self._best_cut(side, loop_m), way) for side, way in zip(sides, (1, -1))]
        change, last, way = min(options)
        if change + sum(self.price[edge] for edge in edges) < -1e-6:
            own, other = sides[::way]
            self._apply(own, other, last, vertices[::way], edges[::way])

    def _sides(self, first: int, second: int) -> list[list[int]]:
        """Returns the ways up from two vertices, as far as the vertex where they meet."""
        sides, seen = [[first], [second]], {first: 0, second: 1}
        while True:
            for number, side in enumerate(sides):
                vertex = self.above[side[-1]]
                if vertex != side[-1]:
                    side.append(vertex)
                    if seen.setdefault(vertex, number) != number:
                        return [way[: way.index(vertex) + 1] for way in sides]

    def _best_cut(
        self, side: list[int], loop_m: float, movable: int | None = None
    ) -> tuple[float, int]:
        """Returns the best change in cost, and the last vertex to be fed the other way round.

        Cutting the side above a vertex sends all that hangs on it, and below it, round the loop.
        What lay `depth_m` from the top of the loop then lies `loop_m - depth_m` from there. The
        trench is saved from that vertex up to the next on which anything hangs. Only the
        lowest `movable` vertices may be sent round.
        """
        depth_m = sum(self.length_m[self.up[vertex]] for vertex in side[:-1])
        best, last = (math.inf, 0), 0
        more_fiber = trench_saved = load_below = 0.0
        for place, vertex in enumerate(side[:-1]):
            hanging, load_below = self.load[vertex] - load_below, self.load[vertex]
            if hanging > self.least:
                if movable is not None and place >= movable:
                    break
                more_fiber += hanging * (loop_m - 2 * depth_m)
                trench_saved, last = 0.0, place
            trench_saved += self.price[self.up[vertex]]
            depth_m -= self.length_m[self.up[vertex]]
            best = min(best, (more_fiber - trench_saved, last))
        return best

    def _apply(
        self, own: list[int], other: list[int], last: int, vertices: list[int], edges: list[int]
    ) -> None:
        """Cuts the `own` side above `last`, turns the part below round, and feeds it by the new
        way from the `other` side."""
        moved = self.load[own[last]]
        for vertex in own[last + 1 : -1]:
            self.load[vertex] -= moved
            if self.load[vertex] < self.least:
                self.up[vertex], self.above[vertex], self.load[vertex] = OUTSIDE, vertex, 0.0
        for lower, upper in reversed(list(zip(own[:last], own[1:]))):
            self.up[upper], self.above[upper] = self.up[lower], lower
            self.load[upper] = moved - self.load[lower]
        for vertex, edge, onward in zip(vertices, edges, vertices[1:]):
            self.up[vertex], self.above[vertex], self.load[vertex] = edge, onward, moved
        for vertex in other[:-1]:
            self.load[vertex] += moved


class ExchangeWithinLimits(Exchange):
    """For a tree with no vertex further from the central than its limit, which stays so."""

    def __init__(
        self, ground: Ground, price: Array, up: Array, pull: Array, limit_m: Array
    ) -> None:
        super().__init__(ground, price, up, pull)
        self.limit_m = limit_m.tolist()
        # How far from the central a vertex may lie, with all that is below it within its limit.
        self.deepest_m = list(self.limit_m)
        self.below: list[set[int]] = [set() for _ in self.up]
        for vertex in self._leaves_first:
            self.below[self.above[vertex]].add(vertex)
            self.deepest_m[vertex] = self._deepest_m(vertex)

    def _deepest_m(self, vertex: int, without: int | None = None) -> float:
        """Returns how deep a vertex may lie, by its limit and its branches `without` one."""
        branches = (
            self.deepest_m[onward] - self.length_m[self.up[onward]]
            for onward in self.below[vertex]
            if onward != without
        )
        return min([self.limit_m[vertex], *branches])

    def _way_up(self, vertex: int) -> Iterator[int]:
        """Yields the vertices on the way to the central, without the central itself."""
        while self.up[vertex] >= 0:
            yield vertex
            vertex = self.above[vertex]

    def _best_cut(
        self, side: list[int], loop_m: float, movable: int | None = None
    ) -> tuple[float, int]:
        best = super()._best_cut(side, loop_m)
        if best[0] >= 0:  # of no use even without limits
            return best
        top_m = sum(self.length_m[self.up[vertex]] for vertex in self._way_up(side[-1]))
        round_m = top_m + loop_m - sum(self.length_m[self.up[vertex]] for vertex in side[:-1])
        for place, (lower, vertex) in enumerate(zip([None, *side], side[:-1])):
            if round_m > self._deepest_m(vertex, without=lower):
                return super()._best_cut(side, loop_m, movable=place)
            round_m += self.length_m[self.up[vertex]]
        return best

    def _apply(
        self, own: list[int], other: list[int], last: int, vertices: list[int], edges: list[int]
    ) -> None:
        changed = {*own[:-1], *vertices[:-1]}
        for vertex in changed:
            self.below[self.above[vertex]].discard(vertex)
        super()._apply(own, other, last, vertices, edges)
        for vertex in changed:
            if self.up[vertex] >= 0:
                self.below[self.above[vertex]].add(vertex)
        stump = next((v for v in own[last + 1 :] if self.up[v] != OUTSIDE), own[last])
        for vertex in (*self._way_up(stump), *self._way_up(own[last])):
            self.deepest_m[vertex] = self._deepest_m(vertex)
