"""Counts the splices at each place, and says how many more each place can take."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..built import built_cables
from ..design import Design, StreetCable
from ..rules import Rules


def strands_in(cables: Sequence[StreetCable]) -> list[int]:
    """Counts the strands that are in use where each cable starts."""
    strands = [sum(tap.strands for tap in cable.taps) for cable in cables]
    for number, cable in reversed(list(enumerate(cables))):
        if cable.parent is not None:
            strands[cable.parent] += strands[number]
    return strands


def splices_of(*tiers: Sequence[StreetCable]) -> Counter[int]:
    """Counts the splices at each vertex. Each tier is the cables of one source."""
    splices = Counter[int]()
    for cables in tiers:
        for cable, strands in zip(cables, strands_in(cables)):
            if cable.parent is not None:
                splices[cable.start] += strands
    return splices


def spliced_tiers(rules: Rules, design: Design) -> list[Sequence[StreetCable]]:
    """Lists the feeders, and the distribution unless that is tubes."""
    areas = () if rules.architecture.has_tubes else design.areas
    return [design.feeders, *(area.cables for area in areas)]


def built_splices(tiers: Iterable[Sequence[StreetCable]]) -> Counter[int]:
    return splices_of(*map(built_cables, tiers))


@dataclass(frozen=True)
class SpliceRoom:
    """The room for the splices of the cables that are laid next."""

    in_closure: float = math.inf
    in_terminal: float = math.inf
    terminals: Collection[int] = ()  # those that hold no splice yet
    left: Mapping[int, float] = field(default_factory=dict)  # where a new closure is no measure

    @staticmethod
    def beside(rules: Rules, design: Design, *, for_feeders: bool = False) -> SpliceRoom:
        """Returns the room that the boxes and cables of the design leave.

        A built box keeps its splices, so no closure can be added there.
        """
        in_terminal = 0 if for_feeders and rules.express_feeders else rules.terminal_splices
        if math.isinf(min(rules.closure_room, in_terminal)):
            return SpliceRoom()
        tiers = spliced_tiers(rules, design)
        held, terminals = splices_of(*tiers), {outlet.vertex for outlet in design.outlets()}
        room = dict.fromkeys(held, rules.closure_room)
        room |= dict.fromkeys(built_splices(tiers), in_terminal)
        room |= {v: own.size or math.inf for v, own in design.closures.items() if own.is_built}
        left = {vertex: most - held[vertex] for vertex, most in room.items()}
        left |= {
            area.vertex: math.inf for area in design.areas if area.vertex not in design.closures
        }
        return SpliceRoom(rules.closure_room, in_terminal, terminals - left.keys(), left)

    def with_terminals(self, vertices: Iterable[int]) -> SpliceRoom:
        return replace(self, terminals=set(vertices) - self.left.keys())

    def after(self, splices: Mapping[int, int]) -> SpliceRoom:
        """Returns the room that is left once these splices are made."""
        left = {vertex: self.at(vertex) - count for vertex, count in splices.items()}
        terminals = set(self.terminals) - left.keys()
        return replace(self, terminals=terminals, left={**self.left, **left})

    def at(self, vertex: int) -> float:
        """Returns the most splices there, if need be in a new closure."""
        return self.left.get(vertex, self.in_closure)
