"""Places terminals on a tree of trenches, and gives each building one.

It is dynamic programming from the leaves to the root. A *label* stands for one way to deal with a
subtree. The rest of the tree sees only which buildings still wait for a terminal, whether a
terminal has ports to offer, and whether a cable must come in. Labels that look alike from outside
compete, and only the most promising few go on: a beam search, with no guarantee. The label in
which no one waits always goes on too, so the search cannot run into a dead end.

Depths are metres from the root. A drop that runs up from depth a to a fork at depth f, and down to
a terminal at depth t, is (a - f) + (t - f) long.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...base.control import Watch
from ...ground.routing.graph import Route
from ..access import Anchor
from ..design import Drop, Outlet
from .loads import Room
from .prices import Prices, Size, fitting
from .tree import Tree

_SLACK_CLASS_M = 25.0  # labels whose most urgent building differs by less count as alike
_OFFER_SHARE = 0.8  # of a port's price, since a free port may never find a home
_CHECK_EVERY = 200  # vertices, between two looks at the watch
_SLACK_M = 1e-7


@dataclass(frozen=True)
class Tuning:
    """Guesses about the tiers that are not designed yet. Other guesses give other designs."""

    width: int = 6  # the labels that go on from each vertex
    price_factor: float = 1.0  # on each terminal
    cable_factor: float = 1.0  # on the cheapest cable
    closure_share: float = 0.6  # at a fork with no terminal; a second cable often does for less
    port_factor: float = 0.0  # of the least price of a port, as a surcharge on each one


# For when terminals take too many ports of their cabinets.
EVER_FULLER = (Tuning(), Tuning(port_factor=2.0), Tuning(port_factor=30.0, width=12))


class _Waiting(NamedTuple):
    least_depth_m: float  # of a terminal above it
    homes: int
    site: int


class _Box:
    """A terminal that some labels have placed."""

    __slots__ = ("depth_m", "vertex")

    def __init__(self, vertex: int, depth_m: float) -> None:
        self.vertex, self.depth_m = vertex, depth_m


class _Label(NamedTuple):
    cost: float
    cables: int  # the branches below that need a cable
    waiting: tuple[_Waiting, ...]  # the most urgent first
    load: int  # their homes
    free: int  # the ports on offer
    box: Any  # the terminal that offers them
    trail: Any  # the choices so far: None, (trail, trail), or (trail, box, buildings)
    passing: int = 0  # the drops that touch this vertex, which a pole must have room for


_NOTHING = _Label(0.0, 0, (), 0, 0, None, None)


class _Beam:
    def __init__(self, prices: Prices, tuning: Tuning, reach_m: float, room: Room) -> None:
        self.width, self.reach_m, self.room = tuning.width, reach_m, room
        surcharge = tuning.port_factor * max(1.0, min(s.price / s.size for s in prices.terminals))
        self.sizes = [
            size._replace(price=size.price * tuning.price_factor + surcharge * size.size)
            for size in prices.terminals
        ]
        self.port_price = min(size.price / size.room for size in self.sizes)
        self.closed_to_drops = prices.problem.ground.over_barriers
        self.drop_rate = prices.drop_rate
        self.longest_m = min(prices.rules.max_drop_m, reach_m, 1e7)
        self.cable_rate = prices.distribution.sizes[0].price * tuning.cable_factor
        self.fork_price = prices.distribution.closure() * tuning.closure_share

    def joined(self, first: list[_Label], second: list[_Label], depth_m: float) -> list[_Label]:
        """Pairs the labels of two branches, with and without using the ports on offer."""
        labels = []
        for a in first:
            for b in second:
                both = a.waiting and b.waiting
                waiting = (
                    tuple(sorted(a.waiting + b.waiting, reverse=True))
                    if both
                    else a.waiting or b.waiting
                )
                offer = a if a.free >= b.free else b
                trail = (a.trail, b.trail) if a.trail and b.trail else a.trail or b.trail
                label = _Label(
                    a.cost + b.cost,
                    a.cables + b.cables,
                    waiting,
                    a.load + b.load,
                    offer.free,
                    offer.box,
                    trail,
                    a.passing + b.passing,
                )
                labels.append(label)
                if label.free and waiting and (served := self._served(label, depth_m)):
                    labels.append(served)
        return labels

    def _served(self, label: _Label, depth_m: float) -> _Label | None:
        """Gives the ports on offer to the most urgent buildings that they can reach."""
        box, free, taken, left = label.box, label.free, [], []
        down_m = box.depth_m - depth_m
        # The way by this terminal is longer than the building's own depth, by twice `down_m`.
        deepest_m = min(depth_m - down_m, self.reach_m - self.longest_m - 2 * down_m) + _SLACK_M
        for building in label.waiting:
            if building.homes <= free and building.least_depth_m <= deepest_m:
                free -= building.homes
                taken.append(building)
            else:
                left.append(building)
        if not taken:
            return None
        cost = label.cost + self.drop_rate * down_m * len(taken)
        load = label.load - label.free + free
        trail = label.trail, box, taken
        return _Label(cost, label.cables, tuple(left), load, free, box, trail, label.passing)

    def with_terminals(self, label: _Label, vertex: int, depth_m: float) -> Iterator[_Label]:
        """Yields labels with a terminal of each size here, and more while homes still wait."""
        while label.waiting:
            start = label
            for size in self.sizes:
                label = self._with_terminal(start, size, _Box(vertex, depth_m))
                yield label

    def _with_terminal(self, label: _Label, size: Size, box: _Box) -> _Label:
        free, taken, left = size.room, [], []
        for building in label.waiting:
            if building.homes <= free:
                free -= building.homes
                taken.append(building)
            else:
                left.append(building)
        load, trail = label.load - size.room + free, (label.trail, box, taken)
        passing = label.passing + max(label.cables - 1, 0)  # the branches are counted no longer
        return _Label(label.cost + size.price, 1, tuple(left), load, free, box, trail, passing)

    def on_pole(self, labels: list[_Label], vertex: int) -> list[_Label]:
        """Keeps the labels whose drops and cables fit on the pole, or else the lightest."""
        if (room := self.room.on_pole.get(vertex)) is None:
            return labels
        loads = [label.passing + max(label.cables, 1) for label in labels]
        return [label for label, load in zip(labels, loads) if load <= max(room, min(loads))]

    def along(self, labels: list[_Label], vertex: int, edge: int) -> list[_Label]:
        """Keeps the labels whose drops fit along the edge, and offers only ports that still do."""
        room = (
            0 if edge in self.closed_to_drops else max(self.room.along.get(edge, math.inf) - 1, 0)
        )
        on_pole = self.room.on_pole.get(vertex, math.inf)
        if math.isinf(min(room, on_pole)):
            return labels
        kept = []
        for label in (label for label in labels if len(label.waiting) <= room):
            left = min(room - len(label.waiting), on_pole - label.passing - max(label.cables, 1))
            kept.append(label._replace(free=int(max(min(label.free, left), 0))))
        return kept

    def moved_up(self, labels: Iterable[_Label], length_m: float, depth_m: float) -> list[_Label]:
        """Moves the labels along one edge, to `depth_m`.

        A label ends if some building can go no further.
        """
        moved, drop, cable = [], self.drop_rate * length_m, self.cable_rate * length_m
        for cost, cables, waiting, load, free, box, trail, _ in labels:
            if not waiting or waiting[0].least_depth_m <= depth_m + _SLACK_M:
                cost += drop * len(waiting) + (cable if cables else 0.0)
                cost += self.fork_price if cables > 1 else 0.0
                if free and box.depth_m - depth_m > self.longest_m:
                    free = 0
                moved.append(
                    _Label(cost, min(cables, 1), waiting, load, free, box, trail, len(waiting))
                )
        return moved

    def pruned(self, labels: list[_Label], depth_m: float, width: int) -> list[_Label]:
        """Keeps the best labels, by their cost with what their ports will cost or save."""
        best: dict[tuple[int, int, int, float], tuple[float, _Label]] = {}
        for label in labels:
            cost, cables, waiting, load, free, box, _, _ = label
            promise = cost + self.port_price * load
            if free:
                worth = self.port_price - self.drop_rate * (box.depth_m - depth_m)
                promise -= _OFFER_SHARE * free * max(worth, 0.0)
            slack = (depth_m - waiting[0].least_depth_m) // _SLACK_CLASS_M if waiting else -1
            key = cables, load, free, slack
            if key not in best or promise < best[key][0]:
                best[key] = promise, label
        ranked = [label for _, label in sorted(best.values(), key=lambda entry: entry[0])]
        kept = ranked[:width]
        if all(label.waiting for label in kept):
            kept += [label for label in ranked if not label.waiting][:1]
        return kept


def place_terminals(
    prices: Prices,
    tree: Tree,
    anchors: Mapping[int, Anchor],
    allowed: Callable[[int], bool],
    tuning: Tuning,
    reach_m: float,
    watch: Watch,
    room: Room | None = None,
) -> list[Outlet] | None:
    """Places terminals for the buildings of `anchors`, with paths from the root up to `reach_m`.

    It returns None if too few vertices are `allowed`. `room` is what the feeders leave in ducts
    and on poles, if that is known.
    """
    problem, terminals = prices.problem, list[Outlet]()
    outdoors = {}
    for site, anchor in anchors.items():
        if problem.has_own_outlets(site):
            terminals += own_outlets(prices, site, anchor)
        else:
            outdoors[site] = anchor
    if not outdoors:
        return terminals
    beam = _Beam(prices, tuning, reach_m, room or Room.beside_one_feeder(problem.ground))
    arrived: dict[int, list[list[_Label]]] = defaultdict(list)
    for vertex in {terminal.vertex for terminal in terminals}:
        arrived[vertex].append([_NOTHING._replace(cables=1)])
    for vertex, waiting in _waiting_at(prices, tree, outdoors, beam.longest_m).items():
        label = _NOTHING._replace(waiting=waiting, load=sum(b.homes for b in waiting))
        arrived[vertex].append([label._replace(passing=len(waiting))])
    trails = _search(beam, tree, arrived, allowed, watch)
    if trails is None:
        return None
    for box, sites in _choices(trails).items():
        drops = [drop_to(prices, tree, box.vertex, site, anchors[site]) for site in sorted(sites)]
        size = fitting(prices.terminals, sum(drop.homes for drop in drops))
        terminals.append(Outlet(box.vertex, size.size, tuple(drops)))
    return terminals


def own_outlets(prices: Prices, site: int, anchor: Anchor) -> Iterator[Outlet]:
    """Yields the terminals inside a large building, or with microduct any building's tubes."""
    homes, rules = prices.problem.open_homes[site], prices.rules
    while homes:
        if not rules.architecture.has_terminals:
            ports = taken = min(homes, rules.outlet_room)
        else:
            size = _first_of_cheapest(prices.indoor_terminals, homes)
            ports, taken = size.size, min(homes, size.room)
        yield Outlet(anchor.vertex, ports, (Drop(site, taken, anchor.route),))
        homes -= taken


def _first_of_cheapest(sizes: list[Size], homes: int) -> Size:
    """Picks a large building's first terminal, as if the rest were of the one cheapest size."""

    def total(first: Size) -> float:
        rest = max(0, homes - first.room)
        return first.price + min(size.price * math.ceil(rest / size.room) for size in sizes)

    return min(reversed(sizes), key=total)


def _waiting_at(
    prices: Prices, tree: Tree, anchors: Mapping[int, Anchor], longest_m: float
) -> dict[int, tuple[_Waiting, ...]]:
    """Groups the buildings by their anchor.

    A building too far from the street has no slack, and so gets a terminal at its tie-in.
    """
    found = defaultdict(list)
    for site, anchor in anchors.items():
        least_m = tree.depth_m[anchor.vertex] - max(0.0, longest_m - anchor.length_m)
        found[anchor.vertex].append(_Waiting(least_m, prices.problem.homes[site], site))
    return {vertex: tuple(sorted(waiting, reverse=True)) for vertex, waiting in found.items()}


def _search(
    beam: _Beam,
    tree: Tree,
    arrived: dict[int, list[list[_Label]]],
    allowed: Callable[[int], bool],
    watch: Watch,
) -> list[Any] | None:
    """Runs the beam from the leaves up, and returns the trail of the best label at each root."""
    trails = []
    for count, (vertex, depth_m) in enumerate(reversed(tree.depth_m.items())):
        if count % _CHECK_EVERY == 0 and watch.expired():
            beam.width = min(beam.width, 2)  # out of time: finish as fast as will do
        labels, *others = arrived.pop(vertex, [[_NOTHING]])
        for other in others:
            labels = beam.on_pole(beam.joined(labels, other, depth_m), vertex)
            if len(labels) > 2 * beam.width:
                labels = beam.pruned(labels, depth_m, 2 * beam.width)
        if allowed(vertex):
            labels = labels + [
                new for old in labels for new in beam.with_terminals(old, vertex, depth_m)
            ]
        if vertex in tree.above:
            above_m = tree.depth_m[tree.above[vertex]]
            labels = beam.along(labels, vertex, tree.edge[vertex])
            labels = beam.moved_up(labels, depth_m - above_m, above_m)
            arrived[tree.above[vertex]].append(beam.pruned(labels, above_m, beam.width))
        else:
            labels = [label for label in labels if not label.waiting]
            trails.append(min(labels, key=lambda label: label.cost, default=_NOTHING).trail)
        if not labels:
            return None
    return trails


def _choices(trails: list[Any]) -> dict[_Box, list[int]]:
    """Collects the buildings of each terminal on the trails."""
    sites: dict[_Box, list[int]] = {}
    while trails:
        trail = trails.pop()
        if trail and len(trail) == 2:
            trails += trail
        elif trail:
            earlier, box, taken = trail
            trails.append(earlier)
            for building in taken:
                sites.setdefault(box, []).append(building.site)
    return sites


def drop_to(prices: Prices, tree: Tree, vertex: int, site: int, anchor: Anchor) -> Drop:
    """Routes a drop along the tree and on to the building, less any way there and back."""
    there: Route = tree.route(vertex, anchor.vertex)
    onward = anchor.route
    while there and onward and there[-1] == onward[0]:
        there, onward = there[:-1], onward[1:]
    return Drop(site, prices.problem.homes[site], there + onward)
