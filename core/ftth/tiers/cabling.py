"""Chooses the cables of one tier on a tree: their sizes, and where they branch.

It is dynamic programming over the taps and forks. The state at each is the size of the cable that
arrives, and the last box before it. That cable goes on uncut into one branch. Each other branch
gets a cable of its own, in the cheapest of three ways:

- spliced off here, which needs a closure unless a cabinet or a terminal stands here;
- spliced off at the last box, and laid beside the first cable from there;
- laid all the way from the source, with no splice.

Sizes are chosen as if all strands below came by the cable that arrives. At the end each cable is
cut back to its last use, and given the smallest size that holds what it really carries.

The state does not count the splices in a box. So where a box ends up too full, the plan is made
again: a terminal then counts as no box, and a closure takes only smaller branches. Nor
does it count cables. Where a duct gets too many, laying them side by side there is priced out, so
that one larger cable takes their place.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..design import CableTap, StreetCable
from ..fittings.splices import SpliceRoom, splices_of, strands_in
from .prices import CablePrices, Size, fitting
from .tree import Tree

_NO_CABLE = Size(0, 0.0, 0)
_MOST_BOXES_BACK = 3  # forks in a row with no closure; more are too rare to be worth the time
_NEVER = float("inf")
_PRICED_OUT = 1e8


class _Choice(NamedTuple):
    cost: float
    box: int  # the last box, as seen from the branches: this vertex, if it has or gets one
    through: int | None  # the branch into which the arriving cable goes on


class _Fresh(NamedTuple):
    cost: float
    start: int
    size: int  # its position among the sizes


@dataclass
class _Laid:
    start: int
    parent: _Laid | None
    end: int
    taps: list[CableTap] = field(default_factory=list)
    strands: int = 0
    number: int = -1


class _Planner:
    def __init__(
        self,
        tree: Tree,
        taps: Mapping[int, Sequence[CableTap]],
        boxes: Collection[int],
        cable_prices: CablePrices,
        largest_branch: Callable[[int], float],
        crowded: Collection[int],
    ) -> None:
        self.crowding = _crowding(tree, crowded)
        self.largest_branch = largest_branch  # the most strands that a vertex may splice off
        self.tree, self.cable_prices, self.depth_m = tree, cable_prices, tree.depth_m
        self.source, self.sizes = next(iter(tree.depth_m)), [_NO_CABLE, *cable_prices.sizes]
        self.below = tree.skeleton({v for v in tree.depth_m if v in taps or v in boxes})
        self.boxes = {
            v for v in self.below if v in boxes or v == self.source or not cable_prices.closure()
        }
        self.laid: list[_Laid] = []
        self.taps: dict[int, list[CableTap]] = {}
        self.need: dict[int, int] = {}  # the strands that arrive at each vertex
        self.home_runs: set[int] = set()  # branches that must have a cable from the source
        self._count_strands(taps)
        self.choices: dict[tuple[int, int], list[_Choice]] = {}  # [vertex, last box][size]
        self.fresh: dict[tuple[int, int], _Fresh] = {}  # [branch, last box]
        last_boxes = self._last_boxes()
        for vertex in reversed(self.below):
            self._choose(vertex, last_boxes[vertex])

    def _count_strands(self, taps: Mapping[int, Sequence[CableTap]]) -> None:
        """Counts the strands that arrive at each vertex.

        What the largest cable cannot hold comes from the source by cables of its own.
        """
        room = self.sizes[-1].room
        for vertex, branches in reversed(self.below.items()):
            own = [] if vertex == self.source else list(taps.get(vertex, ()))
            while sum(tap.strands for tap in own) > room:
                full, own = _first_strands(own, room)
                self.laid.append(_Laid(self.source, None, vertex, full))
            self.taps[vertex] = own
            need = sum(tap.strands for tap in own) + sum(self.need[b] for b in branches)
            for branch in sorted(branches, key=lambda branch: -self.need[branch]):
                if need > room or vertex == self.source:
                    self.home_runs.add(branch)
                    need -= self.need[branch]
            self.need[vertex] = need

    def _last_boxes(self) -> dict[int, list[int]]:
        """Lists for each vertex where the last box before it may be, the nearest first."""
        found = {self.source: [self.source]}
        for vertex, branches in self.below.items():
            earlier = [] if vertex in self.boxes else found[vertex][: _MOST_BOXES_BACK - 1]
            found |= {branch: [vertex, *earlier] for branch in branches}
        return found

    def _choose(self, vertex: int, last_boxes: list[int]) -> None:
        needs = sorted(self.need[b] for b in self.below[vertex] if b not in self.home_runs)
        closure = (
            0.0 if vertex in self.boxes else self.cable_prices.closure(sum(needs[:-1]), vertex)
        )
        with_box = self._options(vertex, vertex, closure)
        for last in last_boxes:
            self.choices[vertex, last] = with_box
            if vertex not in self.boxes and last in last_boxes[: _MOST_BOXES_BACK - 1]:
                without = self._options(vertex, last, 0.0)
                self.choices[vertex, last] = [
                    b if b.cost <= a.cost else a for a, b in zip(with_box, without)
                ]

    def _options(self, vertex: int, box: int, price: float) -> list[_Choice]:
        """Finds for each size that arrives the best branch for it to go on into."""
        branches = self.below[vertex]
        for branch in branches:
            self.fresh[branch, box] = self._fresh(vertex, branch, box)
        all_fresh = price + sum(self.fresh[branch, box].cost for branch in branches)
        options, is_opened = [], self.taps[vertex] or price
        loop_m = self.cable_prices.loop_m if is_opened else 0.0
        for number, size in enumerate(self.sizes):
            cut = all_fresh + loop_m * size.price
            best = _Choice(cut if size.room >= self.need[vertex] else _NEVER, box, None)
            for branch in branches if best.cost < _NEVER and size.room else ():
                if branch not in self.home_runs:
                    cost = cut - self.fresh[branch, box].cost
                    cost += size.price * (self.depth_m[branch] - self.depth_m[vertex])
                    cost += self.choices[branch, box][number].cost
                    best = _Choice(cost, box, branch) if cost <= best.cost else best
            options.append(best)
        return options

    def _fresh(self, fork: int, branch: int, box: int) -> _Fresh:
        starts = [(self.source, 0.0)]
        may_splice = box != self.source and self.need[branch] <= self.largest_branch(box)
        if may_splice and branch not in self.home_runs:
            starts.append((box, self.cable_prices.splice * self.need[branch]))
        if crowding := self.crowding:
            starts = [(at, price + crowding[fork] - crowding[at]) for at, price in starts]
        depth_m, choices = self.depth_m, self.choices[branch, box]
        end_m = depth_m[branch] + self.cable_prices.loop_m
        return min(
            _Fresh(splices + size.price * (end_m - depth_m[start]) + choice.cost, start, n)
            for start, splices in starts
            for n, (size, choice) in enumerate(zip(self.sizes, choices))
        )

    def retrace(self) -> list[_Laid]:
        """Yields every cable, each after its parent."""
        waiting = [(self.source, self.source, 0, _Laid(self.source, None, self.source))]
        while waiting:
            vertex, last, size, cable = waiting.pop()
            if self.taps[vertex]:
                cable.taps += self.taps[vertex]
                cable.end = vertex
            _, box, through = self.choices[vertex, last][size]
            for branch in self.below[vertex]:
                if branch == through:
                    waiting.append((branch, box, size, cable))
                    continue
                _, start, own_size = self.fresh[branch, box]
                # A cable that began at that very box hands over to what fed it there.
                parent = cable.parent if cable.start == start else cable
                self.laid.append(_Laid(start, None if start == self.source else parent, start))
                waiting.append((branch, box, own_size, self.laid[-1]))
        return self.laid


def _crowding(tree: Tree, crowded: Collection[int]) -> dict[int, float]:
    """Adds up for each vertex the surcharge for a second cable on the way from the source."""
    found = dict.fromkeys(tree.depth_m, 0.0) if crowded else {}
    for vertex, above in tree.above.items() if crowded else ():
        found[vertex] = found[above] + _PRICED_OUT * (tree.edge[vertex] in crowded)
    return found


def _first_strands(taps: list[CableTap], count: int) -> tuple[list[CableTap], list[CableTap]]:
    """Returns so many strands of the taps, and the rest."""
    first, rest = [], []
    for target, strands, _ in taps:
        taken = min(strands, count)
        count -= taken
        first += [CableTap(target, taken)] if taken else []
        rest += [CableTap(target, strands - taken)] if strands > taken else []
    return first, rest


def lay_cables(
    tree: Tree,
    taps: Mapping[int, Sequence[CableTap]],
    boxes: Collection[int],
    cable_prices: CablePrices,
    room: SpliceRoom | None = None,
    cable_room: Mapping[int, float] | None = None,
) -> list[StreetCable]:
    """Lays cables from the tree's one root to the `taps` at each vertex.

    A splice in one of the `boxes` needs no closure, as far as the box has `room`. An edge gets no
    more cables than its `cable_room`, if any plan on this tree avoids that.
    """
    room = room if room and cable_prices.needs_box else SpliceRoom()
    terminals = {vertex for vertex in boxes if vertex in room.terminals}
    boxes, narrowed = set(boxes), dict[int, float]()
    if not room.in_terminal:
        boxes, terminals = boxes - terminals, set()

    def largest_branch(vertex: int) -> float:
        return math.inf if vertex in terminals else narrowed.get(vertex, room.at(vertex))

    crowded = set[int]()
    while True:
        planner = _Planner(tree, taps, boxes, cable_prices, largest_branch, crowded)
        cables = _cut_back(planner.retrace(), tree, cable_prices)
        if cable_room:
            along = Counter(edge for cable in cables for edge in cable.route if edge in cable_room)
            if more := {e for e, count in along.items() if count > max(cable_room[e], 1)} - crowded:
                crowded |= more
                continue
        overfull = [
            vertex
            for vertex, count in splices_of(cables).items()
            if count > (room.in_terminal if vertex in terminals else room.at(vertex))
        ]
        if not overfull:
            return cables
        for vertex in overfull:
            if vertex in terminals:
                terminals.remove(vertex)
                boxes.remove(vertex)
            else:
                own = (n for c, n in zip(cables, strands_in(cables)) if c.start == vertex)
                narrowed[vertex] = min(max(own), largest_branch(vertex)) - 1


def _cut_back(laid: list[_Laid], tree: Tree, cable_prices: CablePrices) -> list[StreetCable]:
    """Ends each cable at its last use, and gives it the smallest size that holds its strands."""
    depth_m = tree.depth_m
    for cable in reversed(laid):
        cable.strands += sum(tap.strands for tap in cable.taps)
        if cable.parent and cable.strands:
            cable.parent.strands += cable.strands
            cable.parent.end = max(cable.parent.end, cable.start, key=depth_m.__getitem__)
    cables: list[StreetCable] = []
    for cable in (cable for cable in laid if cable.strands):
        cable.number = len(cables)
        size, route = (
            fitting(cable_prices.sizes, cable.strands).size,
            tree.route(cable.start, cable.end),
        )
        parent = cable.parent.number if cable.parent else None
        cables.append(StreetCable(size, cable.start, route, parent, tuple(cable.taps)))
    return cables
