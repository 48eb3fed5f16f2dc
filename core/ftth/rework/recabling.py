"""Says whether a tier's cables still fit their equipment, and lays new ones beside built ones."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence

from ..design import CableTap, StreetCable
from ..fittings.splices import SpliceRoom, splices_of
from ..problem import Problem
from ..tiers.cabling import lay_cables
from ..tiers.prices import CablePrices
from ..tiers.tree import Tree

Needs = Mapping[int, tuple[int, int]]  # for each target: its vertex, and the strands that it takes


def delivers(problem: Problem, cables: Sequence[StreetCable], source: int, needs: Needs) -> bool:
    """Tells whether the cables bring just those strands, and the new ones end in use."""
    along, received, used = list[list[int]](), Counter[int](), set[tuple[int, int]]()
    for number, cable in enumerate(cables):
        along.append(problem.walk(cable.start, cable.route))
        if cable.start not in ([source] if cable.parent is None else along[cable.parent]):
            return False
        used.add((-1 if cable.parent is None else cable.parent, cable.start))
        for tap in cable.taps:
            if tap.target not in needs or needs[tap.target][0] not in along[-1]:
                return False
            received[tap.target] += tap.strands
            used.add((number, needs[tap.target][0]))
    new = (number for number, cable in enumerate(cables) if not cable.is_built)
    return all((number, along[number][-1]) in used for number in new) and all(
        received[target] == strands or vertex == source
        for target, (vertex, strands) in needs.items()
    )


def missing_taps(built: Sequence[StreetCable], needs: Needs) -> dict[int, list[CableTap]]:
    """Returns, by vertex, the strands that the built cables do not bring yet."""
    received, taps = Counter[int](), defaultdict(list)
    for tap in (tap for cable in built for tap in cable.taps):
        received[tap.target] += tap.strands
    for target, (vertex, strands) in needs.items():
        if strands > received[target]:
            taps[vertex].append(CableTap(target, strands - received[target]))
    return taps


class _Built:
    """Built cables, with the strands that are still dark in each."""

    def __init__(self, problem: Problem, cables: Sequence[StreetCable], room: SpliceRoom) -> None:
        self.room = room
        self.cables, self.free = list(cables), [cable.size for cable in cables]
        self.passing = defaultdict(list)
        for number, cable in enumerate(cables):
            self.take(number, sum(tap.strands for tap in cable.taps))
            for vertex in problem.walk(cable.start, cable.route)[1:]:
                self.passing[vertex].append(number)

    def _back_from(self, number: int | None) -> list[int]:
        return [] if number is None else [number, *self._back_from(self.cables[number].parent)]

    def take(self, number: int, strands: int) -> None:
        for earlier in self._back_from(number):
            self.free[earlier] -= strands

    def with_room(self, vertex: int, strands: int, onward: int) -> int | None:
        """Finds a cable there that has so many dark strands all the way back to its source.

        The boxes on that way must have room to splice them, and this vertex those that go `onward`.
        """
        for number in self.passing.get(vertex, ()):
            splices = self.splices_for(number, strands) + Counter({vertex: onward})
            is_dark = all(self.free[own] >= strands for own in self._back_from(number))
            if is_dark and all(count <= self.room.at(box) for box, count in splices.items()):
                return number
        return None

    def splices_for(self, number: int, strands: int) -> Counter[int]:
        """Counts the splices, by vertex, that bring so many more strands into the cable."""
        branches = self._back_from(number)[:-1]
        return Counter([self.cables[own].start for own in branches] * strands)


def wired(
    problem: Problem,
    cable_prices: CablePrices,
    built: Sequence[StreetCable],
    tree: Tree,
    taps: Mapping[int, Sequence[CableTap]],
    boxes: Collection[int],
    room: SpliceRoom,
    cable_room: Mapping[int, float],
) -> list[StreetCable]:
    """Returns the built cables, and new ones for the `taps`.

    Taps move up the tree until a built cable has room for them all, or else up to the source.
    New cables are laid from there.
    """
    old = _Built(problem, built, room if cable_prices.needs_box else SpliceRoom())
    waiting = {vertex: {vertex: own} for vertex, own in taps.items()}
    for vertex in reversed(tree.depth_m):
        own = waiting.pop(vertex, None)
        if own is None:
            continue
        strands = sum(tap.strands for here in own.values() for tap in here)
        onward = strands - sum(tap.strands for tap in own.get(vertex, ()))
        # An imported cable may lie in a carriageway, where no new closure may.
        is_shut = onward and cable_prices.needs_box and problem.ground.is_in_carriageway[vertex]
        may_open = vertex in tree.above and (vertex in boxes or not is_shut)
        host = old.with_room(vertex, strands, onward) if may_open else None
        if host is None and vertex in tree.above:
            waiting.setdefault(tree.above[vertex], {}).update(own)
            continue
        if host is not None:
            old.take(host, strands)
            old.room = old.room.after(old.splices_for(host, strands) + Counter({vertex: onward}))
            cable = old.cables[host]
            old.cables[host] = cable._replace(taps=(*cable.taps, *own.get(vertex, ())))
        laid = lay_cables(
            tree.seen_from(vertex, own), own, boxes, cable_prices, old.room, cable_room
        )
        first, old.room = len(old.cables), old.room.after(splices_of(laid))
        for cable in laid:
            parent = host if cable.parent is None else first + cable.parent
            old.cables.append(cable._replace(parent=parent))
    return old.cables
