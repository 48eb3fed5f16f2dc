"""Chooses the cables of one tier on a tree: their sizes, and where they branch.

It is dynamic programming over the taps and forks. The state at each is the size of the cable that
arrives, and the last box before it. That cable goes on uncut into one branch. Each other branch
gets a cable of its own, in the cheapest of three ways:

- spliced off here, which needs a closure unless a cabinet or a terminal stands here;
- spliced off at the last box, and laid beside the first cable from there;
- laid all the way from the source, with no splice.

Sizes are chosen as if all strands below came by the cable that arrives. At the end each cable is
cut back to its last use, and given the smallest size that holds what it really carries.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..design import CableTap, StreetCable
from .prices import CablePrices, Size, fitting
from .tree import Tree

_NO_CABLE = Size(0, 0.0, 0)
_MOST_BOXES_BACK = 3  # forks in a row with no closure; more are too rare to be worth the time
_NEVER = float("inf")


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
    ) -> None:
        self.tree, self.cable_prices, self.depth_m = tree, cable_prices, tree.depth_m
        self.source, self.sizes = next(iter(tree.depth_m)), [_NO_CABLE, *cable_prices.sizes]
        self.below = tree.skeleton({v for v in tree.depth_m if v in taps or v in boxes})
        self.boxes = {
            v for v in self.below if v in boxes or v == self.source or not cable_prices.closure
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
        with_box = self._options(
            vertex, vertex, 0.0 if vertex in self.boxes else self.cable_prices.closure
        )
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
            self.fresh[branch, box] = self._fresh(branch, box)
        all_fresh = price + sum(self.fresh[branch, box].cost for branch in branches)
        options = []
        for number, size in enumerate(self.sizes):
            best = _Choice(all_fresh if size.room >= self.need[vertex] else _NEVER, box, None)
            for branch in branches if best.cost < _NEVER and size.room else ():
                if branch not in self.home_runs:
                    cost = all_fresh - self.fresh[branch, box].cost
                    cost += size.price * (self.depth_m[branch] - self.depth_m[vertex])
                    cost += self.choices[branch, box][number].cost
                    best = _Choice(cost, box, branch) if cost <= best.cost else best
            options.append(best)
        return options

    def _fresh(self, branch: int, box: int) -> _Fresh:
        starts = [(self.source, 0.0)]
        if branch not in self.home_runs and box != self.source:
            starts.append((box, self.cable_prices.splice * self.need[branch]))
        depth_m, choices = self.depth_m, self.choices[branch, box]
        return min(
            _Fresh(
                splices + size.price * (depth_m[branch] - depth_m[start]) + choice.cost, start, n
            )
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
) -> list[StreetCable]:
    """Lays cables from the tree's one root to the `taps` at each vertex.

    A splice in one of the `boxes` needs no closure.
    """
    laid, depth_m = _Planner(tree, taps, boxes, cable_prices).retrace(), tree.depth_m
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
