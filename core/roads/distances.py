"""Distances between sites along the road network, worked out when they are asked for."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..arrays import Array
from ..distances import TINY_M
from .graph import Graph, Route
from .network import Network

_CELLS_PER_CALL = 400_000  # keeps each native call short, and the interface alive


class RoadDistances:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.graph = Graph(len(network.lonlat), network.ends, network.length_m)
        # Searches leave the drops out, which halves the graph.
        tie, drop_m = np.arange(len(network.lonlat)), np.zeros(len(network.lonlat))
        street_end, site_end = network.ends[network.is_drop].T
        tie[site_end], drop_m[site_end] = street_end, network.length_m[network.is_drop]
        on_street = np.flatnonzero(tie == np.arange(len(tie)))
        self._streets = self.graph.matrix[on_street][:, on_street]
        self._tie = np.searchsorted(on_street, tie[network.site_vertex])
        self.drop_m = drop_m[network.site_vertex]
        self._routes: dict[tuple[int, int], Route] = {}

    def __len__(self) -> int:
        return len(self._tie)

    def between(self, sources: Array, targets: Array) -> Array:
        streets, starts, ends = self._streets, self._tie[sources], self._tie[targets]
        if len(sources) > 8:
            streets, starts, ends = _surroundings(streets, starts, ends)
        step = max(1, _CELLS_PER_CALL // streets.shape[0])
        length_m = np.empty((len(sources), len(targets)))
        for first in range(0, len(sources), step):
            rows = slice(first, first + step)
            length_m[rows] = csgraph.dijkstra(streets, True, starts[rows])[:, ends]
        length_m += self.drop_m[sources, None] + self.drop_m[targets]
        vertex = self.network.site_vertex
        length_m[vertex[sources, None] == vertex[targets]] = 0.0
        return length_m

    def from_central(self) -> Array:
        return self.between(np.array([0]), np.arange(len(self)))[0]

    def neighbours(self) -> sparse.csr_matrix:
        places, first, place = np.unique(
            self.network.site_vertex, return_index=True, return_inverse=True
        )
        near = self.graph.borders(places)[0].tocoo()
        twins = np.flatnonzero(first[place] != np.arange(len(self)))
        rows = np.concatenate([first[near.row], twins])
        columns = np.concatenate([first[near.col], first[place[twins]]])
        weights = np.concatenate([near.data, np.full(len(twins), TINY_M)])
        graph = sparse.csr_matrix((weights, (rows, columns)), shape=(len(self), len(self)))
        return graph.maximum(graph.T).tocsr()

    def routes(self, starts: Array, ends: Array) -> list[Route]:
        """The edges of a shortest path for each link."""
        vertex = self.network.site_vertex
        links = list(zip(vertex[starts].tolist(), vertex[ends].tolist()))
        wanted = defaultdict(list)
        for start, end in links:
            if (start, end) not in self._routes:
                wanted[start].append(end)
        for start, targets in wanted.items():
            for end, route in self.graph.routes(start, targets).items():
                self._routes[start, end] = route
        return [self._routes[link] for link in links]

    def pairs(self, starts: Array, ends: Array) -> Array:
        length_m = self.network.length_m.tolist()
        routes = self.routes(starts, ends)
        return np.array([sum(map(length_m.__getitem__, route)) for route in routes], float)


def _surroundings(
    streets: sparse.csr_matrix, starts: Array, ends: Array
) -> tuple[sparse.csr_matrix, Array, Array]:
    """The part of the graph that shortest paths among these vertices can use."""
    sites = np.union1d(starts, ends)
    # No path is longer than twice this, so all of it lies within this of one of its ends.
    radius = csgraph.dijkstra(streets, True, sites[len(sites) // 2])[sites].max()
    near = csgraph.dijkstra(streets, True, sites, limit=radius + 1.0, min_only=True)
    kept = np.flatnonzero(np.isfinite(near))
    return streets[kept][:, kept], np.searchsorted(kept, starts), np.searchsorted(kept, ends)
