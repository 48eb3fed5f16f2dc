"""Valid inequalities of the layered graph that a fractional tree violates."""

from __future__ import annotations

import math

import numpy as np

from ...basics.arrays import Array
from ...solver.flows import sink_sides
from ...solver.model import Cuts, Rows
from .arcs import Arcs

_VIOLATION = 0.02
_SAME_GROUP = 0.8  # of two groups that share more than this, one gets a cut


class Separator:
    def __init__(self, arcs: Arcs, role: Array, width: int) -> None:
        self.arcs, self.role, self.width = arcs, role, width
        self.role_vertex = np.arange(arcs.size)[:, None] * arcs.level_count + arcs.role_level
        # Arcs of one class count alike in every capacity cut.
        pairs = np.column_stack([arcs.offered, arcs.served])
        classes, arc_class = np.unique(pairs, axis=0, return_inverse=True)
        self.arc_class = arc_class.ravel()
        offered, served = classes.T
        self.divisors = np.unique(classes[classes > 1]).astype(float)
        # [group size, divisor], then [an arc that enters, leaves or stays inside; its class]
        shares = np.arange(arcs.size)[:, None] / self.divisors
        terms = np.array([served, -offered, served - offered]) / self.divisors[:, None, None]
        self.rounded = _round_up(terms, shares[:, :, None, None])
        self.rhs = np.ceil(shares - 1e-9)

    def cuts(self, x: Array, live: Array, thorough: bool) -> Rows:
        cuts = Cuts(self.width)
        count = len(self.arcs.cost)
        used, candidates = np.flatnonzero(x[:count] > 1e-6), np.flatnonzero(live[:count])
        self._stars(cuts, x, used, live)
        if not thorough or len(cuts) < self.arcs.size:
            self._connections(cuts, x, used, candidates)
            self._capacities(
                cuts, x, used, candidates, max(20, self.arcs.size // 2) if thorough else 10
            )
        return cuts.rows()

    def _stars(self, cuts: Cuts, x: Array, used: Array, live: Array) -> None:
        """Of any group of points a hub feeds no more than it has ports, and never its parent."""
        arcs = self.arcs
        inner = used[arcs.tail[used] > 0]
        vertices, row = np.unique(arcs.tail_vertex[inner], return_inverse=True)
        fed = np.zeros((len(vertices), arcs.size))
        np.add.at(fed, (row, arcs.head[inner]), x[inner])
        nodes, levels = np.divmod(vertices, arcs.level_count)
        hub = x[self.role[nodes]] * (arcs.role_level == levels[:, None])
        back = np.zeros_like(fed)
        into = used[np.isin(arcs.head_vertex[used], vertices)]
        np.add.at(
            back, (np.searchsorted(vertices, arcs.head_vertex[into]), arcs.tail[into]), x[into]
        )
        single = (fed + back - hub.sum(1)[:, None] > _VIOLATION) & (fed > 0)
        groups = [(vertex, np.array([point])) for vertex, point in zip(*np.nonzero(single))]
        ranked = np.argsort(-fed, axis=1, kind="stable")[:, : arcs.role_ports.max()]
        room = hub @ np.minimum.outer(arcs.role_ports, 1 + np.arange(ranked.shape[1]))
        excess = np.take_along_axis(fed, ranked, 1).cumsum(1) - room
        excess[:, :1] = 0
        for vertex in np.flatnonzero(excess.max(1, initial=0) > _VIOLATION):
            groups.append((vertex, ranked[vertex, : 1 + np.argmax(excess[vertex])]))
        for vertex, group in groups:
            inside = np.zeros(arcs.size, bool)
            inside[group] = True
            out = arcs.leaving[vertices[vertex]]
            out = out[inside[arcs.head[out]] & live[out]]
            roles = np.flatnonzero(arcs.role_level == levels[vertex])
            into = arcs.entering[vertices[vertex]]
            into = into[inside[arcs.tail[into]] & (arcs.role_ports[arcs.role[into]] >= len(group))]
            ports = np.minimum(arcs.role_ports[roles], len(group))
            cuts.at_least(0, (self.role[nodes[vertex], roles], ports), (out, -1), (into, -1))

    def _connections(self, cuts: Cuts, x: Array, used: Array, candidates: Array) -> None:
        """Light must reach each point: a whole fiber enters any set of vertices that holds it."""
        arcs = self.arcs
        span = arcs.size * arcs.level_count
        points = np.arange(1, arcs.size)
        wanted = (arcs.head_vertex[used] >= 0) | (arcs.head[used] == points[:, None])
        copy, which = np.nonzero(wanted & (arcs.tail[used] != points[:, None]))
        arc = used[which]
        # No hub runs at level 0, so that vertex of a point is free to be its sink.
        sinks = points * arcs.level_count
        head = np.where(arcs.head[arc] == points[copy], sinks[copy], arcs.head_vertex[arc])
        offsets = np.arange(len(points)) * span
        marked = sink_sides(
            arcs.tail_vertex[arc] + offsets[copy],
            head + offsets[copy],
            x[arc],
            offsets,
            sinks + offsets,
        )
        sides = np.zeros(len(points) * span, bool)
        sides[: len(marked)] = marked
        crossing = sides[head + offsets[copy]] & ~sides[arcs.tail_vertex[arc] + offsets[copy]]
        inflow = np.bincount(copy, x[arc] * crossing, len(points))
        for number in np.argsort(inflow, kind="stable")[:40]:
            side = sides[offsets[number] : offsets[number] + span]
            if inflow[number] > 1 - _VIOLATION or side[0]:
                continue
            point, side = points[number], side.copy()
            side[sinks[number] : sinks[number] + arcs.level_count] = True
            # Stated as "fibers inside <= hubs inside", which has fewer terms.
            hubs = side[self.role_vertex] & (arcs.role_level >= 0)
            hubs[point] = False
            out = np.concatenate([arcs.leaving[vertex] for vertex in np.flatnonzero(side)])
            ends = arcs.head_vertex[out]
            inside = out[(arcs.head[out] == point) | ((ends >= 0) & side[ends])]
            cuts.at_least(0, (self.role[hubs], 1), (np.intersect1d(inside, candidates, True), -1))

    def _capacities(self, cuts: Cuts, x: Array, used: Array, candidates: Array, most: int) -> None:
        """The fibers that enter a group of points serve it and all that leaves it, rounded up."""
        if not len(self.divisors):
            return
        arcs = self.arcs
        joined = self._grow_groups(x, used)
        groups = (joined <= np.arange(len(joined))[:, None, None]).reshape(-1, arcs.size)
        violation = self._shortfalls(joined, x, used).reshape(-1, len(self.divisors))
        sizes, divisor, violation = groups.sum(1), violation.argmax(1), violation.max(1)
        tail, head = arcs.tail[candidates], arcs.head[candidates]
        waiting = np.argsort(-violation, kind="stable")[: 20 * most]
        waiting = waiting[violation[waiting] >= 2 * _VIOLATION]
        for _ in range(most):
            if not len(waiting):
                break
            group = waiting[0]
            shared = groups[waiting][:, groups[group]].sum(1)
            waiting = waiting[shared <= _SAME_GROUP * np.maximum(sizes[waiting], sizes[group])]
            enter, leave, stay = self.rounded[sizes[group], divisor[group]]
            table = np.array([np.zeros_like(enter), enter, leave, stay])
            case = groups[group][head] + 2 * groups[group][tail]
            values = table[case, self.arc_class[candidates]]
            cuts.at_least(
                self.rhs[sizes[group], divisor[group]],
                (candidates[values != 0], values[values != 0]),
            )

    def _grow_groups(self, x: Array, used: Array) -> Array:
        """[seed, point]: the step at which the fractional tree pulls the point into the group."""
        size = self.arcs.size
        tie = np.zeros((size, size))
        np.add.at(tie, (self.arcs.tail[used], self.arcs.head[used]), x[used])
        tie += tie.T
        seeds = np.arange(size - 1)
        pull, newest = np.zeros((len(seeds), size)), seeds + 1
        pull[:, 0] = -np.inf
        joined = np.full(pull.shape, len(seeds))  # the central never joins
        for step in seeds:
            joined[seeds, newest] = step
            pull += tie[newest]
            pull[seeds, newest] = -np.inf
            newest = pull.argmax(1)
        return joined

    def _shortfalls(self, joined: Array, x: Array, used: Array) -> Array:
        """[size - 1, seed, divisor]: by how much `x` misses each group's rounded row."""
        arcs, count = self.arcs, len(joined)
        classes, arc_class = np.unique(self.arc_class[used], return_inverse=True)
        # An arc enters, leaves or stays in a group, and changes that only when an end joins it.
        tail, head = joined[:, arcs.tail[used]], joined[:, arcs.head[used]]
        first, second, case = np.minimum(tail, head), np.maximum(tail, head), tail < head
        shape = (count + 1, count, 3, len(classes))
        seed, flow = np.arange(count)[:, None], np.tile(x[used], count)
        changes = sum(
            sign
            * np.bincount(
                np.ravel_multi_index((step, seed, way, arc_class), shape).ravel(),
                flow,
                math.prod(shape),
            )
            for step, way, sign in ((first, case, 1), (second, case, -1), (second, 2, 1))
        )
        flows = np.reshape(changes, (count + 1, count, -1))[:count].cumsum(0)
        rounded = self.rounded[1:, :, :, classes].reshape(count, len(self.divisors), -1)
        return self.rhs[1:, None] - flows @ rounded.transpose(0, 2, 1)


def _round_up(terms: Array, rhs: Array) -> Array:
    """Mixed-integer rounding of `terms @ x >= rhs` for whole x; `rhs` becomes its ceiling."""
    part = rhs - np.ceil(rhs - 1e-9) + 1
    whole = np.floor(terms + 1e-9)
    return whole + np.clip((terms - whole) / part, 0, 1)
