"""Finds rows that every splitter tree meets, but a fractional solution `x` does not.

`arcs.py` describes the layered graph. Each arc is a column, and `role[point, role]` is the column
that says that the point plays that role. There are three families of rows:

- Stars. Of any k points, a hub feeds at most min(k, ports). The one that feeds it counts as well,
  where the splitter has k ports or more, since a hub never feeds its own parent.
- Connections. Light reaches every point, so a whole fiber enters any set of vertices that holds
  the point and not the central. A minimum cut finds the set that least enters.
- Capacities, in `capacity_cuts.py`.

`used` are the arcs on which `x` is above 0. Rows need only hold the `live` or `candidates` arcs,
since all others are fixed at 0.
"""

from __future__ import annotations

import numpy as np

from ....base.arrays import Array
from ....base.solver.flows import sink_sides
from ....base.solver.model import Cuts, Rows
from .arcs import Arcs
from .capacity_cuts import CapacityCuts

_VIOLATION = 0.02  # a row that is missed by less hardly moves the bound
# The most rows of one round. More would slow each LP by more than they gain.
_MOST_CONNECTIONS, _QUICK_CAPACITIES, _THOROUGH_CAPACITIES = 40, 10, 20


class Separator:
    def __init__(self, arcs: Arcs, role: Array, width: int) -> None:
        self.arcs, self.role, self.width = arcs, role, width
        self.role_vertex = np.arange(arcs.size)[:, None] * arcs.level_count + arcs.role_level
        self._capacities = CapacityCuts(arcs)

    def cuts(self, x: Array, live: Array, thorough: bool) -> Rows:
        cuts, count = Cuts(self.width), len(self.arcs.cost)
        used, candidates = np.flatnonzero(x[:count] > 1e-6), np.flatnonzero(live[:count])
        for vertex, group in self._overfull_stars(x, used):
            self._add_star(cuts, vertex, group, live)
        if not thorough or len(cuts) < self.arcs.size:  # stars are cheap, so they go first
            for point, side in self._weak_connections(x, used):
                self._add_connection(cuts, point, side, candidates)
            most = max(_THOROUGH_CAPACITIES, self.arcs.size // 2) if thorough else _QUICK_CAPACITIES
            self._capacities.add(cuts, x, used, candidates, most)
        return cuts.rows()

    def _overfull_stars(self, x: Array, used: Array) -> list[tuple[int, Array]]:
        """Finds hub vertices, each with a group of points of which it feeds too many."""
        arcs = self.arcs
        inner = used[arcs.tail[used] > 0]
        vertices, row = np.unique(arcs.tail_vertex[inner], return_inverse=True)
        nodes, levels = np.divmod(vertices, arcs.level_count)
        hub = x[self.role[nodes]] * (arcs.role_level == levels[:, None])  # [vertex, role]
        feeds, fed_by = np.zeros((2, len(vertices), arcs.size))  # [vertex, point]
        np.add.at(feeds, (row, arcs.head[inner]), x[inner])
        into = used[np.isin(arcs.head_vertex[used], vertices)]
        row = np.searchsorted(vertices, arcs.head_vertex[into])
        np.add.at(fed_by, (row, arcs.tail[into]), x[into])

        single = (feeds + fed_by - hub.sum(1)[:, None] > _VIOLATION) & (feeds > 0)
        groups = [(vertices[row], np.array([point])) for row, point in zip(*np.nonzero(single))]
        # Of all groups of k points, the k that it feeds most are the likeliest to be too many.
        ranked = np.argsort(-feeds, axis=1, kind="stable")[:, : arcs.role_ports.max()]
        room = hub @ np.minimum.outer(arcs.role_ports, 1 + np.arange(ranked.shape[1]))
        excess = np.take_along_axis(feeds, ranked, 1).cumsum(1) - room  # [vertex, k - 1]
        excess[:, :1] = 0
        for row in np.flatnonzero(excess.max(1, initial=0) > _VIOLATION):
            groups.append((vertices[row], ranked[row, : 1 + np.argmax(excess[row])]))
        return groups

    def _add_star(self, cuts: Cuts, vertex: int, group: Array, live: Array) -> None:
        arcs, (node, level) = self.arcs, divmod(vertex, self.arcs.level_count)
        inside = np.zeros(arcs.size, bool)
        inside[group] = True
        out, into = arcs.leaving[vertex], arcs.entering[vertex]
        out = out[inside[arcs.head[out]] & live[out]]
        into = into[inside[arcs.tail[into]] & (arcs.role_ports[arcs.role[into]] >= len(group))]
        roles = np.flatnonzero(arcs.role_level == level)
        ports = np.minimum(arcs.role_ports[roles], len(group))
        cuts.at_least(0, (self.role[node, roles], ports), (out, -1), (into, -1))

    def _weak_connections(self, x: Array, used: Array) -> list[tuple[int, Array]]:
        """Finds points, each with a mask of the vertices into which less than one fiber flows.

        Each point gets a copy of the graph, in which all arcs into it end at one sink.
        """
        arcs, span = self.arcs, self.arcs.size * self.arcs.level_count
        points = np.arange(1, arcs.size)
        wanted = (arcs.head_vertex[used] >= 0) | (arcs.head[used] == points[:, None])
        copy, which = np.nonzero(wanted & (arcs.tail[used] != points[:, None]))
        arc, offsets = used[which], np.arange(len(points)) * span
        # No hub runs at level 0, so that vertex of a point is free to be its sink.
        sinks = points * arcs.level_count
        head = np.where(arcs.head[arc] == points[copy], sinks[copy], arcs.head_vertex[arc])
        tail, head = arcs.tail_vertex[arc] + offsets[copy], head + offsets[copy]
        marked = sink_sides(tail, head, x[arc], offsets, sinks + offsets)
        sides = np.zeros(len(points) * span, bool)
        sides[: len(marked)] = marked
        inflow = np.bincount(copy, x[arc] * (sides[head] & ~sides[tail]), len(points))
        sides = sides.reshape(len(points), span)
        return [
            (points[number], sides[number].copy())
            for number in np.argsort(inflow, kind="stable")[:_MOST_CONNECTIONS]
            if inflow[number] <= 1 - _VIOLATION and not sides[number, 0]
        ]

    def _add_connection(self, cuts: Cuts, point: int, side: Array, candidates: Array) -> None:
        """Adds a cut by which a fiber must reach the point.

        It is stated as "fibers inside <= other hubs inside", which has fewer terms.

        That is the same row, since each hub inside and the point have exactly one feed.
        """
        arcs = self.arcs
        side[point * arcs.level_count : (point + 1) * arcs.level_count] = True
        hubs = side[self.role_vertex] & (arcs.role_level >= 0)
        hubs[point] = False
        out = np.concatenate([arcs.leaving[vertex] for vertex in np.flatnonzero(side)])
        ends = arcs.head_vertex[out]
        inside = out[(arcs.head[out] == point) | ((ends >= 0) & side[ends])]
        cuts.at_least(0, (self.role[hubs], 1), (np.intersect1d(inside, candidates, True), -1))
