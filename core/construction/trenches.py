"""Chooses the streets to dig: a Steiner tree that also keeps the fibers in it short.

    cost = price of the edges dug + sum over vertices of pull * distance from the central

The start is the shortest path tree or Mehlhorn's (1988), which is within a factor of two for
its own weights, the price plus a usual pull.
Key-path exchanges (Uchoa and Werneck 2010) then improve it: dig one more way, which closes a loop,
and give up another stretch of that loop. Here they also count the change in the fibers' lengths.
There is no guarantee; `trench_bound.py` gives the bound. Trees are held as in `roads/rooted.py`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csgraph

from ..basics.arrays import Array
from ..basics.control import Watch
from ..roads.graph import TINY_M, Graph
from ..roads.network import Network
from ..roads.rooted import OUTSIDE, ROOT, depths, parents, tree_edges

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
            up = repair(_Exchange(digging, up, pull).sweep(graph, watch))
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


class _Exchange:
    """Digs one more street, which closes a loop, and gives up what saves most on that loop."""

    def __init__(self, digging: Digging, up: Array, pull: Array) -> None:
        network = digging.network
        self.price, self.length_m = digging.price.tolist(), network.length_m.tolist()
        self.ends = network.end_list
        self.up, self.above = up.tolist(), parents(network, up).tolist()
        self.load = pull.tolist()  # the pull of each vertex and of all below it
        # Any smaller load is rounding, and means that nothing hangs there.
        self.least = 0.5 * pull[pull > 0].min(initial=1.0)
        for vertex in np.argsort(-depths(network, up, np.ones(len(self.ends)))).tolist():
            if self.up[vertex] >= 0:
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
        """The vertices and edges from a vertex to the tree."""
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
        """The ways up from two vertices, as far as the vertex where they meet."""
        sides, seen = [[first], [second]], {first: 0, second: 1}
        while True:
            for number, side in enumerate(sides):
                vertex = self.above[side[-1]]
                if vertex != side[-1]:
                    side.append(vertex)
                    if seen.setdefault(vertex, number) != number:
                        return [way[: way.index(vertex) + 1] for way in sides]

    def _best_cut(self, side: list[int], loop_m: float) -> tuple[float, int]:
        """The best change in cost, and the last vertex that would be fed the other way round.

        Cutting the side above a vertex sends all that hangs on it, and below it, round the loop.
        What lay `depth_m` from the top of the loop then lies `loop_m - depth_m` from there. The
        trench is saved from that vertex up to the next on which anything hangs.
        """
        depth_m = sum(self.length_m[self.up[vertex]] for vertex in side[:-1])
        best, last = (math.inf, 0), 0
        more_fiber = trench_saved = load_below = 0.0
        for place, vertex in enumerate(side[:-1]):
            hanging, load_below = self.load[vertex] - load_below, self.load[vertex]
            if hanging > self.least:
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
