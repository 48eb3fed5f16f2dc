"""Shortest paths over weighted edges, with scipy's csgraph."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base.arrays import Array

Route = tuple[int, ...]
TINY_M = 1e-9  # stands for zero in sparse graphs, where zero means "no edge"
_LOCAL_STEPS = 400


class Graph:
    """Undirected. Edges of infinite weight are absent, and of parallel ones the lightest counts."""

    def __init__(self, count: int, ends: Array, weight: Array) -> None:
        self.count, self.ends, self.weight = count, ends, weight
        present = np.flatnonzero(np.isfinite(weight))
        pairs = ends[present].astype(np.int64).reshape(-1, 2)
        keys = (pairs * count + pairs[:, ::-1]).ravel()  # of each edge in both directions
        order = np.argsort(keys, kind="stable")
        keys, edges = keys[order], present[order // 2]
        is_first = np.diff(keys, prepend=-1) != 0
        # Parallel edges are few, so only they are sorted by weight.
        parallel = np.flatnonzero(~is_first | ~np.roll(is_first, -1))
        edges[parallel] = edges[parallel[np.lexsort((weight[edges[parallel]], keys[parallel]))]]
        self._keys, self._edges = keys[is_first], edges[is_first]
        tails, heads = np.divmod(self._keys, count)
        self.matrix = sparse.csr_matrix(
            (
                np.maximum(weight[self._edges], TINY_M),
                heads.astype(np.int32),
                np.searchsorted(tails, np.arange(count + 1)).astype(np.int32),
            ),
            shape=(count, count),
        )

    def edges_between(self, tails: Array, heads: Array) -> Array:
        keys = np.asarray(tails, np.int64) * self.count + heads
        return self._edges[np.searchsorted(self._keys, keys)]

    def tree(self, sources: Array | int, limit: float = math.inf) -> tuple[Array, Array, Array]:
        """Finds the shortest ways from the sources.

        It returns for each vertex how far the nearest source is, the next vertex there, and that
        source.
        """
        return csgraph.dijkstra(
            self.matrix, True, sources, return_predecessors=True, limit=limit, min_only=True
        )

    def tree_until(
        self, start: int, radius: float, enough: Callable[[Array], object]
    ) -> tuple[Array, Array]:
        """Distances and next vertices, ever further beyond `radius` until `enough` is reached."""
        for limit in (2.5 * radius, 8 * radius, math.inf):
            distance, previous, _ = self.tree(start, limit)
            if enough(np.isfinite(distance)):
                break
        return distance, previous

    def route_in(self, previous: Array, end: int) -> Route:
        """Returns the edges from the source of a `tree` to `end`."""
        chain = [end]
        while (before := previous.item(chain[-1])) >= 0:
            chain.append(before)
        vertices = np.array(chain[::-1])
        return tuple(self.edges_between(vertices[:-1], vertices[1:]).tolist())

    def nearby(self, start: int) -> Iterator[tuple[float, int, int, int]]:
        """Yields the closest few hundred vertices in turn: (distance, vertex, vertex before, edge).

        For a search that ends close by, scipy's set-up alone costs more than this.
        """
        waiting, reached = [(0.0, start, -1, -1)], set[int]()
        while waiting and len(reached) < _LOCAL_STEPS:
            distance, vertex, _, _ = entry = heapq.heappop(waiting)
            if vertex not in reached:
                reached.add(vertex)
                yield entry
                for other, weight, edge in self.adjacent[vertex]:
                    if other not in reached:
                        heapq.heappush(waiting, (distance + weight, other, vertex, edge))

    def routes(self, start: int, ends: Iterable[int]) -> dict[int, Route]:
        wanted = set(ends)
        missing, reached = set(wanted), {}
        for distance, vertex, before, edge in self.nearby(start):
            reached[vertex], radius = (before, edge), distance
            missing.discard(vertex)
            if not missing:
                break
        if missing:
            _, previous = self.tree_until(start, radius, lambda found: found[list(missing)].all())
            return {end: self.route_in(previous, end) for end in wanted}
        found = {}
        for end in wanted:
            route, vertex = [], end
            while vertex != start:
                vertex, edge = reached[vertex]
                route.append(edge)
            found[end] = tuple(reversed(route))
        return found

    @cached_property
    def adjacent(self) -> list[list[tuple[int, float, int]]]:
        """For each vertex, its (neighbour, weight, edge)."""
        arcs = list(
            zip(self.matrix.indices.tolist(), self.matrix.data.tolist(), self._edges.tolist())
        )
        bounds = self.matrix.indptr.tolist()
        return [arcs[low:high] for low, high in zip(bounds, bounds[1:])]

    def borders(
        self, targets: Array
    ) -> tuple[sparse.csr_matrix, dict[tuple[int, int], int], Array]:
        """Returns Mehlhorn's graph on distinct `targets`, which holds their minimum spanning tree.

        Two targets are joined where their nearest vertices meet. Also returns the edge at which
        each pair meets, and the `previous` array that leads from there to both.
        """
        distance, previous, source = self.tree(targets)
        number = np.zeros(self.count, int)
        number[targets] = np.arange(len(targets))
        across = distance[self.ends].sum(1) + self.weight
        edges = np.flatnonzero(np.isfinite(across) & (np.diff(source[self.ends]).ravel() != 0))
        meeting = Graph(len(targets), number[source[self.ends[edges]]], across[edges])
        pairs = zip(*(side.tolist() for side in np.divmod(meeting._keys, len(targets))))
        return meeting.matrix, dict(zip(pairs, edges[meeting._edges].tolist())), previous
