"""A lower bound on the cost of any trenches that join given vertices: Wong's (1984) dual ascent.

Direct the trenches away from the central. They must then enter every set of vertices that holds
a target and not the central. So the cheapest arc into such a set may be added to the bound, if
that amount is taken off every arc into it: no arc's price is then claimed twice. A target's set
is all that reaches it over arcs whose price is used up, and grows until it meets the central.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.sparse import csgraph

from ...base.arrays import Array
from ...base.control import Watch
from ..ground import Ground
from ..routing.graph import Graph

# For each vertex, the arcs into it: [where from, the price that no cut has claimed yet].
Arcs = list[list[list[Any]]]
_MAY_EXCEED = 1.3  # how much larger than the next a cut may grow; strict order is slower


def trench_bound(ground: Ground, price: Array, vertices: Array, watch: Watch) -> float:
    """Bounds the price of trenches that reach the vertices.

    It is valid whenever it is stopped, and half of the spanning tree stands in if that is early.
    """
    root = int(ground.site_vertex[0])
    targets = np.union1d(vertices, root)
    if not price.any() or len(targets) < 2:
        return 0.0
    graph = ground.graph(price)
    halved = float(csgraph.minimum_spanning_tree(graph.borders(targets)[0]).sum()) / 2
    groups = [[vertex] for vertex in targets.tolist() if vertex != root]
    return max(dual_ascent(graph, [root], groups, watch), halved - 1e-3)


def arcs_into(graph: Graph) -> Arcs:
    return [
        [[other, float(graph.weight[edge])] for other, _, edge in arcs] for arcs in graph.adjacent
    ]


def target_of(into: Arcs, entries: Sequence[tuple[int, float]]) -> int:
    """Returns the vertex that stands for a building, which has a price from each of its feet.

    Only what a way costs more than the cheapest is charged. No trench leads on from a building.
    """
    least = min(price for _, price in entries)
    if len(entries) == 1:
        return entries[0][0]
    into.append([[foot, price - least] for foot, price in entries])
    return len(into) - 1


def dual_ascent(
    graph: Graph | Arcs, roots: Sequence[int], groups: Sequence[Sequence[int]], watch: Watch
) -> float:
    """Bounds the weight of any edges that join one vertex of each group to some root.

    Arcs that are given in place of a graph keep what is left of their prices.
    """
    into = arcs_into(graph) if isinstance(graph, Graph) else list(graph)
    targets = [target_of(into, [(vertex, 0.0) for vertex in group]) for group in groups]
    active = {*roots, *targets}
    waiting, total = [(0, vertex) for vertex in sorted(active - set(roots))], 0.0
    while waiting and not watch.expired():
        _, start = heapq.heappop(waiting)
        most_arcs = _MAY_EXCEED * waiting[0][0] + 1 if waiting else math.inf
        gain, arcs_left = _grow(into, start, active, most_arcs)
        total += gain
        if arcs_left:
            heapq.heappush(waiting, (arcs_left, start))
        else:
            active.discard(start)
    return total


def _grow(into: Arcs, start: int, active: set[int], most_arcs: float) -> tuple[float, int]:
    """Raises the cuts round one target, while they are small: small cuts waste less.

    Returns the gain, and the size of the cut at which it paused. That is 0 once it has met a root
    or another active target, since whatever joins that one joins this one too.
    """
    inside, arcs, fresh, gain = {start}, [], [start], 0.0
    while True:
        for vertex in fresh:
            if vertex != start and vertex in active:
                return gain, 0
            for arc in into[vertex]:
                if arc[0] not in inside:
                    if arc[1] <= 1e-9:
                        inside.add(arc[0])
                        fresh.append(arc[0])
                    else:
                        arcs.append(arc)
        arcs = [arc for arc in arcs if arc[0] not in inside]
        if not arcs or len(arcs) > most_arcs:
            return gain, len(arcs)
        step = min(arc[1] for arc in arcs)
        gain += step
        for arc in arcs:
            arc[1] -= step
        fresh = sorted({arc[0] for arc in arcs if arc[1] <= 1e-9})
        inside.update(fresh)
