"""Chooses the streets to dig: a Steiner tree that also keeps the fibers in it short.

    cost = price of the edges dug + sum over vertices of pull * distance from the central

The start is the shortest path tree or Mehlhorn's (1988), which is within a factor of two for
its own weights, the price plus a usual pull.
Exchanges then improve it, with no guarantee; `trench_bound.py` gives the bound.
Trees are held as in `roads/rooted.py`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csgraph

from ..basics.arrays import Array
from ..basics.control import Watch
from ..roads.graph import TINY_M, Graph
from ..roads.network import Network
from ..roads.rooted import OUTSIDE, ROOT, depths, parents, tree_edges
from .exchange import Exchange

_IDLE_SWEEPS = 2  # a repair may undo one sweep's gain, so one idle sweep is not the end
_PULL_AFTER_REPAIR = 3  # so that the next sweep does not undo the repair
_GRAFT_SHARE = 50  # one in so many far vertices is repaired at once; that often mends the others


@dataclass(frozen=True)
class Digging:
    network: Network
    price: Array  # of digging each edge
    pull: Array  # for each vertex to join, the cost of each metre from the central; 0: not joined
    limit_m: Array  # how far along the trench each vertex may lie; at least its shortest path

    def cost(self, up: Array) -> float:
        return float(self.price[up[up >= 0]].sum() + (self.pull * depths(self.network, up)).sum())


def _paths_to(network: Network, up: Array, vertices: Array) -> Array:
    """`up` with only the ways from these vertices to the central."""
    kept, above = np.zeros(len(up), bool), parents(network, up).tolist()
    for vertex in vertices.tolist():
        while not kept[vertex]:
            kept[vertex], vertex = True, above[vertex]
    return np.where(kept, up, OUTSIDE)


def choose_forest(digging: Digging, centrals: Mapping[int, float], watch: Watch) -> Array:
    """Trees from several centrals, given by vertex with the price of opening each.

    A hub is joined to each by an edge of that price and no length, so one tree holds them all.
    """
    network, count = digging.network, len(centrals)
    hub, spokes = len(network.lonlat), len(network.ends)
    joined = replace(
        network,
        lonlat=np.vstack([network.lonlat, network.lonlat[:1]]),
        ends=np.vstack([network.ends, np.column_stack([np.full(count, hub), list(centrals)])]),
        length_m=np.append(network.length_m, np.full(count, TINY_M)),
        site_vertex=np.array([hub]),
    )
    price = np.append(digging.price, list(centrals.values()))
    whole = Digging(joined, price, np.append(digging.pull, 0), np.append(digging.limit_m, 0))
    up = choose_trenches(whole, watch)[:hub]
    return np.where(up >= spokes, ROOT, up)


def choose_trenches(digging: Digging, watch: Watch) -> Array:
    """The tree as `up`. It starts from Mehlhorn's tree or from shortest paths, and is improved."""
    network, root = digging.network, int(digging.network.site_vertex[0])
    count, wanted = len(network.lonlat), np.union1d(np.flatnonzero(digging.pull), root)
    shortest = tree_edges(Graph(count, network.ends, network.length_m), root)
    graph = Graph(
        count, network.ends, digging.price + np.median(digging.pull[wanted]) * network.length_m
    )
    pull = digging.pull.copy()
    watch.check_cancel()

    def within_limits(up: Array) -> Array:
        """Moves vertices that lie too far onto their shortest paths."""
        up = _paths_to(network, up, wanted)
        while len(far := wanted[depths(network, up)[wanted] > digging.limit_m[wanted] + 1e-6]):
            watch.check_cancel()
            pull[far] *= _PULL_AFTER_REPAIR
            furthest = far[np.argsort(-depths(network, up)[far])[: 1 + len(far) // _GRAFT_SHARE]]
            graft = _paths_to(network, shortest, furthest)
            up = _paths_to(network, np.where(graft == OUTSIDE, up, graft), wanted)
        return up

    def improved(up: Array, repair: Callable[[Array], Array]) -> Array:
        best = up = repair(up)
        stalled = 0
        while stalled < _IDLE_SWEEPS and not watch.expired():
            up = repair(Exchange(network, digging.price, up, pull).sweep(graph, watch))
            stalled += 1
            if digging.cost(up) < digging.cost(best) - 1e-6:
                best, stalled = up, 0
        return best

    # Limits come second: exchanges shorten most long ways by themselves, at far less cost.
    starts = (_paths_to(network, up, wanted) for up in (shortest, _mehlhorn(graph, wanted, root)))
    free = improved(min(starts, key=digging.cost), lambda up: up)
    return min(improved(free, within_limits), within_limits(shortest), key=digging.cost)


def _mehlhorn(graph: Graph, terminals: Array, root: int) -> Array:
    """The streets under the terminals' spanning tree, and then a spanning tree of those."""
    meeting, edge_of, previous = graph.borders(terminals)
    touched = np.zeros(graph.count, bool)
    for pair in zip(*(side.tolist() for side in csgraph.minimum_spanning_tree(meeting).nonzero())):
        for vertex in graph.ends[edge_of[pair]].tolist():
            while vertex >= 0 and not touched[vertex]:
                touched[vertex], vertex = True, previous[vertex]
    among = Graph(
        graph.count, graph.ends, np.where(touched[graph.ends].all(1), graph.weight, np.inf)
    )
    weight = np.full(len(graph.ends), np.inf)
    weight[among.edges_between(*csgraph.minimum_spanning_tree(among.matrix).nonzero())] = 1.0
    return tree_edges(Graph(graph.count, graph.ends, weight), root)
