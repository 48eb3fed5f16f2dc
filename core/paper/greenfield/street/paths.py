"""The ground on which splitters are planned: lengths and routes once the trenches are chosen."""

from __future__ import annotations

from typing import Protocol

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ....base.arrays import Array
from ....ground.ground import Ground
from ....ground.routing.graph import Route
from ....ground.routing.rooted import OUTSIDE, depths, parents, tree_edges
from ..problem import Problem


class Paths(Protocol):
    rank: Array  # of each site, on a walk round the tree
    depth_m: Array
    spur_cost: Array  # of the trench that only a splitter at this site would need

    def between(self, sources: Array, targets: Array) -> Array: ...

    def route(self, start: int, end: int) -> Route | None: ...


class TrenchPaths:
    """Lengths along the trench tree, each in constant time from a table of range minima."""

    def __init__(self, ground: Ground, dug: Array, price: Array) -> None:
        graph = ground.graph(price + 1e-3 * ground.length_m)
        up = np.where(dug == OUTSIDE, tree_edges(graph, np.flatnonzero(dug != OUTSIDE)), dug)
        above, depth = parents(ground, up), depths(ground, up)
        self._vertex = vertex = ground.site_vertex
        tree = sparse.csr_matrix((np.ones(len(up)), (above, np.arange(len(up)))), (len(up),) * 2)
        order = csgraph.depth_first_order(tree, vertex[0])[0]
        self.rank, self.depth_m = np.argsort(order)[vertex], depth[vertex]
        spurs = price.copy()
        spurs[dug[dug >= 0]] = 0
        self.spur_cost = depths(ground, up, spurs)[vertex]
        # Two ways part at the shallowest parent among the vertices between them on the walk.
        minima = [depth[above[order]]]
        for level in range(len(order).bit_length()):
            minima.append(np.minimum(minima[-1], np.roll(minima[-1], -(2**level))))
        self._minima = np.array(minima)
        self._up, self._above = up.tolist(), above.tolist()
        self._steps = depths(ground, up, np.ones(len(ground.ends))).tolist()

    def between(self, sources: Array, targets: Array) -> Array:
        first, second = self.rank[sources, None], self.rank[targets]
        high, span = np.maximum(first, second), np.abs(first - second)
        level = np.frexp(np.maximum(span, 1))[1] - 1
        fork = np.minimum(
            self._minima[level, np.minimum(high - span + 1, high)],
            self._minima[level, high + 1 - (1 << level)],
        )
        return np.where(
            span > 0, self.depth_m[sources, None] + self.depth_m[targets] - 2 * fork, 0.0
        )

    def route(self, start: int, end: int) -> Route:
        at = [int(self._vertex[start]), int(self._vertex[end])]
        halves: tuple[list[int], list[int]] = [], []
        while at[0] != at[1]:
            side = int(self._steps[at[1]] > self._steps[at[0]])
            halves[side].append(self._up[at[side]])
            at[side] = self._above[at[side]]
        return (*halves[0], *reversed(halves[1]))


class TablePaths:
    """For a distance table: links are straight, and nothing is dug."""

    def __init__(self, problem: Problem) -> None:
        self._distances = distances = problem.distances
        spanning = csgraph.minimum_spanning_tree(distances.neighbours())
        self.rank = np.argsort(csgraph.depth_first_order(spanning, 0, directed=False)[0])
        self.depth_m = distances.between(np.array([0]), np.arange(len(distances)))[0]
        self.spur_cost = np.zeros(len(distances))

    def between(self, sources: Array, targets: Array) -> Array:
        return self._distances.between(sources, targets)

    def route(self, start: int, end: int) -> None:
        """Returns no route, since a table knows none."""
