"""Finds what feeds each cable, and so its tier and its direction.

Cables are followed outwards from their sources, nearest first. Where two lie in one trench the
metres are equal, and the doubts below decide. They count as metres too.
"""

from __future__ import annotations

import heapq
import itertools
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...ground.routing.graph import Route
from ...results.layers.lines import Tier
from .records import DrawnCable

_SPLICE, _MID_SPAN, _THINNER, _OTHER_SIZE = 0.1, 0.3, 0.5, 0.05
_FEEDER_IN_TERMINAL, _NO_BOX = 5.0, 20.0
_AGAINST_NAME, _AGAINST_FIELD = 1e4, 1e5


@dataclass(eq=False)
class Run:
    """A cable on the ground."""

    cable: DrawnCable
    vertices: list[int]
    route: Route
    metres: list[float]  # to each vertex
    cabinet: str  # the label that its field or its name gives

    def turned(self) -> Run:
        metres = [self.metres[-1] - own for own in reversed(self.metres)]
        return replace(self, vertices=self.vertices[::-1], route=self.route[::-1], metres=metres)

    def halves(self, at: int) -> tuple[Run, Run]:
        cable, rest = (
            replace(self.cable, used=None),
            [m - self.metres[at] for m in self.metres[at:]],
        )
        first = Run(
            cable, self.vertices[: at + 1], self.route[:at], self.metres[: at + 1], self.cabinet
        )
        return first, Run(replace(cable), self.vertices[at:], self.route[at:], rest, self.cabinet)


class Source(NamedTuple):
    vertex: int
    label: str
    number: int


@dataclass(eq=False)
class Fed:
    """A cable in the direction of its light."""

    drawn: Run
    run: Run
    source: Source
    parent: Fed | None
    cost: float  # of the way to its start

    def cost_to(self, vertex: int) -> float:
        return self.cost + self.run.metres[self.run.vertices.index(vertex, 1)]

    def line(self) -> Iterator[Fed]:
        """Yields the cable, and all that lead to it."""
        own: Fed | None = self
        while own:
            yield own
            own = own.parent


Doubt = Callable[[Run, Source, "Fed | None"], float]


def passing(cables: Iterable[Fed]) -> dict[int, list[Fed]]:
    """Lists by vertex the cables that bring light there."""
    found = defaultdict(list)
    for fed in cables:
        for vertex in dict.fromkeys(fed.run.vertices[1:]):
            found[vertex].append(fed)
    return found


def _grown(runs: Sequence[Run], sources: Sequence[Source], doubt: Doubt) -> list[Fed]:
    """Returns the cables that the sources reach, each after its parent."""
    starting, order = defaultdict(list), itertools.count()
    for run in runs:
        starting[run.vertices[0]].append((run, run))
        starting[run.vertices[-1]].append((run, run.turned()))
    waiting, found = list[tuple[float, int, Fed]](), dict[Run, Fed]()

    def offer(vertex: int, source: Source, parent: Fed | None, cost: float) -> None:
        for drawn, run in starting.get(vertex, ()):
            if drawn not in found:
                fed = Fed(drawn, run, source, parent, cost + doubt(run, source, parent))
                heapq.heappush(waiting, (fed.cost, next(order), fed))

    for source in sources:
        offer(source.vertex, source, None, 0.0)
    while waiting:
        fed = heapq.heappop(waiting)[2]
        if found.setdefault(fed.drawn, fed) is fed:
            for vertex, metres in zip(fed.run.vertices[1:], fed.run.metres[1:]):
                offer(vertex, fed.source, fed, fed.cost + metres)
    return list(found.values())


class Feeding:
    """`left` are the cables that no tier has taken so far."""

    def __init__(
        self,
        runs: Iterable[Run],
        boxes: Collection[int],
        terminals: Collection[int],
        *,
        has_tubes: bool,
    ) -> None:
        """`boxes` are the vertices of all of them, and `terminals` those with no other kind."""
        self.left, self._boxes, self._terminals = list(runs), boxes, terminals
        self._has_tubes = has_tubes

    def _splicing(self, run: Run, parent: Fed | None) -> float:
        named = run.cable.parent
        doubt = _AGAINST_NAME * bool(named and named != (parent and parent.run.cable.label))
        if parent is None:
            return doubt
        size, before = run.cable.size or 0, parent.run.cable.size or 0
        doubt += _SPLICE + _MID_SPAN * (parent.run.vertices[-1] != run.vertices[0])
        doubt += _THINNER * (before < size) + _OTHER_SIZE * (before != size)
        return doubt + _NO_BOX * (run.vertices[0] not in self._boxes and not self._has_tubes)

    def _as_feeder(self, run: Run, _source: Source, parent: Fed | None) -> float:
        doubt = self._splicing(run, parent)
        if run.cable.tier is Tier.FEEDER:
            return doubt
        ends = sum(run.vertices[end] in self._terminals for end in (0, -1))
        return doubt + _FEEDER_IN_TERMINAL * ends + _AGAINST_NAME * bool(run.cabinet)

    def _as_distribution(self, run: Run, source: Source, parent: Fed | None) -> float:
        is_foreign = run.cabinet not in ("", source.label)
        return self._splicing(run, parent) + _AGAINST_FIELD * is_foreign

    def _reached(
        self, barred: Tier, sources: Sequence[Source], doubt: Doubt, *, cuts: bool
    ) -> list[Fed]:
        """With `cuts`, a cable whose ends get no light is cut at a box that has some."""
        at_source = {source.vertex for source in sources}
        while True:
            runs = [run for run in self.left if run.cable.tier is not barred]
            found = _grown(runs, sources, doubt)
            reached, lit = {fed.drawn for fed in found}, set(passing(found))
            lit = lit if self._has_tubes else lit.intersection(self._boxes)
            halves = {}
            for run in (run for run in runs if run not in reached):
                inner = list(enumerate(run.vertices))[1:-1]
                places = [at for at, vertex in inner if vertex in at_source]
                places += [at for at, vertex in inner if vertex in lit and cuts]
                if places:
                    halves[run] = run.halves(places[0])
            if not halves:
                return found
            self.left = [half for run in self.left for half in halves.get(run, (run,))]

    def _take(self, cables: list[Fed]) -> list[Fed]:
        taken = {fed.drawn for fed in cables}
        self.left = [run for run in self.left if run not in taken]
        return cables

    def feeders(
        self, centrals: Sequence[Source], cabinets: Mapping[int, str], *, are_many: bool
    ) -> list[Fed]:
        """Takes the cables on the way to the `cabinets`, which give their centrals by vertex.

        Where nothing splits the light, feeders `are_many`, and several may end at one cabinet.
        """
        has_tiers = all(run.cable.tier for run in self.left)
        found = self._reached(Tier.DISTRIBUTION, centrals, self._as_feeder, cuts=has_tiers)
        at, roots = passing(found), {central.vertex for central in centrals}
        needed = [fed for fed in found if fed.run.cable.tier is Tier.FEEDER]
        for vertex, central in cabinets.items():
            if vertex not in roots and at[vertex]:
                needed.append(best_at(vertex, at[vertex], central))
        doubtless = (fed for fed in found if not any(own.run.cabinet for own in fed.line()))
        for fed in doubtless:
            first, last = fed.run.vertices[0], fed.run.vertices[-1]
            if fed.parent is None and first not in cabinets:
                is_feeder = last in cabinets or (are_many and last not in self._terminals)
            else:
                is_feeder = are_many and last in cabinets and first not in self._terminals
            needed += [fed] * is_feeder
        kept = {own for fed in needed for own in fed.line()}
        return self._take([fed for fed in found if fed in kept])

    def distribution(self, cabinets: Sequence[Source]) -> list[Fed]:
        return self._take(self._reached(Tier.FEEDER, cabinets, self._as_distribution, cuts=True))


def best_at(vertex: int, cables: Iterable[Fed], label: str) -> Fed:
    """Picks the cable that most likely feeds a box: one of the source that the box names, one that
    ends there, or else the one with the shortest way."""
    return min(
        cables,
        key=lambda fed: (
            bool(label) and fed.source.label != label,
            fed.cost_to(vertex) + _MID_SPAN * (fed.run.vertices[-1] != vertex),
        ),
    )
