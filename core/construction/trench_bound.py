"""A lower bound on the cost of any trenches that join given vertices: Wong's (1984) dual ascent.

Direct the trenches away from the central. They must then enter every set of vertices that holds
a terminal and not the central. So the cheapest arc into such a set may be added to the bound, if
that amount is taken off every arc into it: no arc's price is then claimed twice. A terminal's set
is all that reaches it over arcs whose price is used up, and grows until it meets the central.
"""

from __future__ import annotations

import heapq

import numpy as np
from scipy.sparse import csgraph

from ..basics.arrays import Array
from ..basics.control import Watch
from ..roads.graph import Graph
from ..roads.network import Network

_MAY_EXCEED = 1.3  # how much larger than the next a cut may grow; strict order is slower


def trench_bound(network: Network, price: Array, vertices: Array, watch: Watch) -> float:
    """Valid whenever it is stopped. Half of the spanning tree stands in if that is early."""
    root = int(network.site_vertex[0])
    terminals = np.union1d(vertices, root)
    if not price.any() or len(terminals) < 2:
        return 0.0
    graph = Graph(len(network.lonlat), network.ends, price)
    halved = float(csgraph.minimum_spanning_tree(graph.borders(terminals)[0]).sum()) / 2
    # For each vertex, the arcs into it: [where from, the price that no cut has claimed yet].
    into = [[[other, float(price[edge])] for other, _, edge in arcs] for arcs in graph.adjacent]
    active = set(terminals.tolist())
    waiting, total = [(0, vertex) for vertex in sorted(active - {root})], 0.0
    while waiting and not watch.expired():
        _, start = heapq.heappop(waiting)
        inside, arcs, fresh = {start}, [], [start]
        while start in active:
            for vertex in fresh:
                for arc in into[vertex]:
                    if arc[0] not in inside and arc[1] <= 1e-9:
                        inside.add(int(arc[0]))
                        fresh.append(int(arc[0]))
                    arcs.append(arc)
                if vertex != start and vertex in active:
                    active.discard(start)  # whatever joins that one joins this one too
                    break
            else:
                arcs = [arc for arc in arcs if arc[0] not in inside]
                if waiting and len(arcs) > _MAY_EXCEED * waiting[0][0] + 1:  # small cuts waste less
                    heapq.heappush(waiting, (len(arcs), start))
                    break
                step = min(arc[1] for arc in arcs)
                total += step
                for arc in arcs:
                    arc[1] -= step
                fresh = sorted({int(arc[0]) for arc in arcs if arc[1] <= 1e-9})
                inside.update(fresh)
    return max(total, halved - 1e-3)
