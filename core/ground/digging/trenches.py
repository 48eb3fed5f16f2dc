"""Chooses the streets to dig: a Steiner tree that also keeps the fibers in it short.

    cost = price of the edges dug + sum over vertices of pull * distance from the central

The start is the shortest path tree or Mehlhorn's (1988), which is within a factor of two for
its own weights, the price plus a usual pull.
Exchanges then improve it, with no guarantee; `trench_bound.py` gives the bound.
Trees are held as in `routing/rooted.py`.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csgraph

from ...base.arrays import Array
from ...base.control import Watch
from ..ground import Ground
from ..routing.graph import TINY_M, Graph
from ..routing.rooted import OUTSIDE, ROOT, depths, parents, tree_edges
from .exchange import Exchange, ExchangeWithinLimits

_PULLS, _PULL_GROWTH = 12, 3  # enough for one home to outweigh the price of a trench
_KNOWN_SHARE = 1e-6  # of its weight, for an edge of a known tree
_GRAFT_SHARE = 50  # one in so many far vertices is repaired at once; that often mends the others


@dataclass(frozen=True)
class Digging:
    ground: Ground
    price: Array  # of digging each edge
    pull: Array  # for each vertex to join, the cost of each metre from the central; 0: not joined
    limit_m: Array  # how far along the trench each vertex may lie; at least its shortest path
    known: Collection[int] = ()  # the edges of a good tree, from which the search may start

    def cost(self, up: Array) -> float:
        return float(self.price[up[up >= 0]].sum() + (self.pull * depths(self.ground, up)).sum())


def paths_to(ground: Ground, up: Array, vertices: Array) -> Array:
    """Returns `up` with only the ways from these vertices to the central."""
    kept, above = np.zeros(len(up), bool), parents(ground, up).tolist()
    for vertex in vertices.tolist():
        while not kept[vertex]:
            kept[vertex], vertex = True, above[vertex]
    return np.where(kept, up, OUTSIDE)


def with_hub(ground: Ground, price: Array, centrals: Mapping[int, float]) -> tuple[Ground, Array]:
    """Adds a last vertex, joined to each central by an edge of no length at its opening price.

    One tree from that hub then holds the trees of all centrals.
    """
    hub, count = len(ground.lonlat), len(centrals)
    joined = replace(
        ground,
        lonlat=np.vstack([ground.lonlat, ground.lonlat[:1]]),
        ends=np.vstack([ground.ends, np.column_stack([np.full(count, hub), list(centrals)])]),
        length_m=np.append(ground.length_m, np.full(count, TINY_M)),
        site_vertex=np.array([hub]),
    )
    return joined, np.append(price, list(centrals.values()))


def choose_forest(digging: Digging, centrals: Mapping[int, float], watch: Watch) -> Array:
    """Chooses trees from several centrals, given by vertex with the price of opening each."""
    hub, spokes = len(digging.ground.lonlat), len(digging.ground.ends)
    joined, price = with_hub(digging.ground, digging.price, centrals)
    whole = Digging(
        joined, price, np.append(digging.pull, 0), np.append(digging.limit_m, 0), digging.known
    )
    up = choose_trenches(whole, watch)[:hub]
    return np.where(up >= spokes, ROOT, up)


def choose_trenches(digging: Digging, watch: Watch) -> Array:
    """Chooses a cheap tree of trenches, and returns it as `up`.

    Limits come second, because exchanges shorten most long ways anyway.

    What stays too far is mended in two ways, of which neither is always the cheaper.
    """
    search = _Search(digging, watch)
    best = search.improved(min(search.starts(), key=digging.cost), search.free_exchange)
    if not len(search.too_far(best)):
        return best
    trees = [search.shortest, search.improved(search.grafted(best), search.limited_exchange)]
    pulled = search.pulled_in(best)
    if not watch.expired():
        trees.append(search.improved(search.grafted(pulled), search.limited_exchange))
    return min(trees, key=digging.cost)


class _Search:
    def __init__(self, digging: Digging, watch: Watch) -> None:
        self.digging, self.ground, self.watch = digging, digging.ground, watch
        ground, self.root = self.ground, int(self.ground.site_vertex[0])
        self.wanted = np.union1d(np.flatnonzero(digging.pull), self.root)
        self.limit_m = np.where(digging.pull > 0, digging.limit_m + 1e-6, np.inf)
        by_length = Graph(len(ground.lonlat), ground.ends, ground.length_m)
        self.shortest = paths_to(ground, tree_edges(by_length, self.root), self.wanted)
        weight = digging.price + np.median(digging.pull[self.wanted]) * ground.length_m
        self.graph = Graph(len(ground.lonlat), ground.ends, weight)
        watch.check_cancel()

    def starts(self) -> list[Array]:
        trees = [mehlhorn(self.graph, self.wanted, self.root)]
        if known := list(self.digging.known):
            weight = self.graph.weight.copy()
            weight[known] *= _KNOWN_SHARE
            trees.append(tree_edges(self.ground.graph(weight), self.root))
        return [self.shortest, *(paths_to(self.ground, tree, self.wanted) for tree in trees)]

    def too_far(self, up: Array) -> Array:
        """Finds the vertices that lie deeper than their limit, the furthest first."""
        depth_m = depths(self.ground, up)
        far = np.flatnonzero(depth_m > self.limit_m)
        return far[np.argsort(-depth_m[far], kind="stable")]

    def free_exchange(self, up: Array) -> Exchange:
        return Exchange(self.ground, self.digging.price, up, self.digging.pull)

    def limited_exchange(self, up: Array) -> Exchange:
        digging = self.digging
        return ExchangeWithinLimits(self.ground, digging.price, up, digging.pull, self.limit_m)

    def improved(self, up: Array, exchange: Callable[[Array], Exchange]) -> Array:
        while not self.watch.expired():
            swept = exchange(up).sweep(self.graph, self.watch)
            if self.digging.cost(swept) >= self.digging.cost(up) - 1e-6:
                break
            up = swept
        return up

    def pulled_in(self, up: Array) -> Array:
        """Shortens the ways that are too long.

        What lies too far pulls ever harder, so the cheapest short cuts are the first to pay.
        """
        pull = self.digging.pull.copy()
        for _ in range(_PULLS):
            if self.watch.expired() or not len(far := self.too_far(up)):
                break
            pull[far] *= _PULL_GROWTH
            up = Exchange(self.ground, self.digging.price, up, pull).sweep(self.graph, self.watch)
        return up

    def grafted(self, up: Array) -> Array:
        """Moves vertices that lie too far onto their shortest paths."""
        while len(far := self.too_far(up)):
            self.watch.check_cancel()
            graft = paths_to(self.ground, self.shortest, far[: 1 + len(far) // _GRAFT_SHARE])
            up = paths_to(self.ground, np.where(graft == OUTSIDE, up, graft), self.wanted)
        return up


def mehlhorn(graph: Graph, targets: Array, root: int) -> Array:
    """Takes the streets under the targets' spanning tree, and returns a spanning tree of those."""
    meeting, edge_of, previous = graph.borders(targets)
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
