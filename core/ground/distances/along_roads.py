"""Distances between sites along the road network, worked out when they are asked for."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Optional

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base.arrays import Array
from ..ground import Ground
from ..routing.graph import TINY_M, Route
from .interface import Distances, symmetric

Laid = tuple[int, int, Optional[Route]]  # from a site, to a site, by a route or the shortest path
_CELLS_PER_CALL = 400_000  # keeps each native call short, and the interface alive


class RoadDistances:
    """Links follow the shortest paths. A `weight` is an edge's length, or infinite to close it."""

    def __init__(self, ground: Ground, weight: Array | None = None) -> None:
        self.ground = ground
        self.graph = ground.graph(weight)
        # Searches leave the ways in out, which halves the graph.
        tie, setback_m = np.arange(len(ground.lonlat)), np.zeros(len(ground.lonlat))
        street_end, site_end = ground.ends[ground.is_way_in].T
        tie[site_end], setback_m[site_end] = street_end, ground.length_m[ground.is_way_in]
        on_street = np.flatnonzero(tie == np.arange(len(tie)))
        self._streets = self.graph.matrix[on_street][:, on_street]
        self._tie = np.searchsorted(on_street, tie[ground.site_vertex])
        self.setback_m = setback_m[ground.site_vertex]
        self._length_m = ground.length_m.tolist()
        self._sites_at: dict[int, list[int]] = {}
        for site, vertex in enumerate(ground.site_vertex.tolist()):
            self._sites_at.setdefault(vertex, []).append(site)
        self._routes: dict[tuple[int, int], Route] = {}

    def __len__(self) -> int:
        return len(self._tie)

    def between(self, sources: Array, targets: Array, limit_m: float = math.inf) -> Array:
        return self._search(self._streets, self._tie, sources, targets, limit_m)

    def walked_m(self, start: int, end: int, route: Route) -> float:
        at, ends = int(self.ground.site_vertex[start]), self.ground.end_list
        for edge in route:
            at = sum(ends[edge]) - at if at in ends[edge] else -1
        arrives = at == self.ground.site_vertex[end]
        return math.fsum(map(self._length_m.__getitem__, route)) if arrives else math.inf

    def among(self, sites: Array) -> Array:
        """Searches only the streets near the sites, and those that join them to one of them."""
        return self._among(self._streets, self._tie, sites, wide=True)

    def sketch(self, sites: Array) -> Array:
        """Hops from one site's tie-in to the next, and searches no street."""
        return self._among(self._hops, np.arange(len(self)), sites, wide=False)

    @cached_property
    def _hops(self) -> sparse.csr_matrix:
        near = self.neighbours().tocoo()
        along_m = np.maximum(
            near.data - self.setback_m[near.row] - self.setback_m[near.col], TINY_M
        )
        return sparse.csr_matrix((along_m, (near.row, near.col)), near.shape)

    def _among(self, graph: sparse.csr_matrix, tie: Array, sites: Array, *, wide: bool) -> Array:
        ties = tie[sites]
        reach_m, previous = csgraph.dijkstra(graph, True, ties[len(ties) // 2], True)
        kept = np.zeros(graph.shape[0], bool)
        for vertex in ties.tolist():
            while vertex >= 0 and not kept[vertex]:
                kept[vertex], vertex = True, previous[vertex]
        if wide:
            margin_m = 0.2 * np.median(reach_m[ties]) + 60
            kept |= np.isfinite(csgraph.dijkstra(graph, True, ties, limit=margin_m, min_only=True))
        return symmetric(self._search(graph[kept][:, kept], (kept.cumsum() - 1)[tie], sites, sites))

    def _search(
        self,
        streets: sparse.csr_matrix,
        tie: Array,
        sources: Array,
        targets: Array,
        limit_m: float = math.inf,
    ) -> Array:
        starts, ends = tie[sources], tie[targets]
        step = max(1, _CELLS_PER_CALL // streets.shape[0])
        length_m = np.empty((len(sources), len(targets)))
        for first in range(0, len(sources), step):
            rows = slice(first, first + step)
            length_m[rows] = csgraph.dijkstra(streets, True, starts[rows], limit=limit_m)[:, ends]
        length_m += self.setback_m[sources, None] + self.setback_m[targets]
        vertex = self.ground.site_vertex
        length_m[vertex[sources, None] == vertex[targets]] = 0.0
        return length_m

    def from_central(self) -> Array:
        return self.between(np.array([0]), np.arange(len(self)))[0]

    def neighbours(self) -> sparse.csr_matrix:
        return self._neighbours

    @cached_property
    def _neighbours(self) -> sparse.csr_matrix:
        places, first, place = np.unique(
            self.ground.site_vertex, return_index=True, return_inverse=True
        )
        near = self.graph.borders(places)[0].tocoo()
        twins = np.flatnonzero(first[place] != np.arange(len(self)))
        rows = np.concatenate([first[near.row], twins])
        columns = np.concatenate([first[near.col], first[place[twins]]])
        weights = np.concatenate([near.data, np.full(len(twins), TINY_M)])
        graph = sparse.csr_matrix((weights, (rows, columns)), shape=(len(self), len(self)))
        return graph.maximum(graph.T).tocsr()

    def routes(self, starts: Array, ends: Array) -> list[Route]:
        """Returns the edges of a shortest path for each link."""
        vertex = self.ground.site_vertex
        links = list(zip(vertex[starts].tolist(), vertex[ends].tolist()))
        wanted = defaultdict(list)
        for start, end in links:
            if (start, end) not in self._routes:
                wanted[start].append(end)
        for start, targets in wanted.items():
            for end, route in self.graph.routes(start, targets).items():
                self._routes[start, end] = route
        return [self._routes[link] for link in links]

    def routes_of(self, links: Sequence[Laid]) -> list[Route]:
        """Returns each link's own route, or else the shortest."""
        plain = np.array([link[:2] for link in links if link[2] is None], int).reshape(-1, 2)
        shortest = iter(self.routes(*plain.T))
        return [next(shortest) if route is None else route for _, _, route in links]

    def pairs(self, starts: Array, ends: Array) -> Array:
        routes = self.routes(starts, ends)
        return np.array([sum(map(self._length_m.__getitem__, route)) for route in routes], float)

    def closest(self, site: int, among: Array) -> tuple[int, float]:
        vertex = self.ground.site_vertex
        for radius_m, at, _, _ in self.graph.nearby(int(vertex[site])):
            for other in self._sites_at.get(at, ()):
                if among[other]:
                    return other, radius_m
        wanted = vertex[among]
        reached = self.graph.tree_until(vertex[site], radius_m, lambda found: found[wanted].any())
        length_m = reached[0][vertex]
        other = int(np.argmin(np.where(among, length_m, np.inf)))
        return other, float(length_m[other])

    def around(self, site: int, most: int) -> tuple[list[int], list[float], float]:
        sites: list[int] = []
        lengths: list[float] = []
        for radius_m, vertex, _, _ in self.graph.nearby(int(self.ground.site_vertex[site])):
            here = [other for other in self._sites_at.get(vertex, ()) if other != site]
            sites += here
            lengths += [radius_m] * len(here)
            if len(sites) >= most:
                break
        return sites[:most], lengths[:most], radius_m


def laid_m(distances: Distances, links: Sequence[Laid]) -> list[float]:
    """Measures each link. It is infinite if its route does not lead from its start to its end."""
    plain = np.array([link[:2] for link in links if link[2] is None], int).reshape(-1, 2)
    shortest = iter(distances.pairs(*plain.T).tolist())
    walk = distances.walked_m if isinstance(distances, RoadDistances) else lambda *_: math.inf
    return [
        next(shortest) if route is None else walk(start, end, route) for start, end, route in links
    ]


def dug_cost(distances: Distances, links: Sequence[Laid], priced: Ground | None) -> float:
    """Prices the trenches under the links. Each edge that any link uses is paid for once."""
    if priced is None or not isinstance(distances, RoadDistances):
        return 0.0
    return float(priced.dig_cost[list(set().union(*distances.routes_of(links)))].sum())
