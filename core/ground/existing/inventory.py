"""An owner's ducts, chambers and poles: as they were given, and as the ground holds them."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...base.arrays import Array
from ..works import Role


class Duct(NamedTuple):
    """One line of a duct. A duct in several parts has one of these for each."""

    lonlat: Array
    name: str
    capacity: float = math.inf  # the cables that it still takes
    rent: float | None = None  # for a metre and a year
    is_blocked: bool = False

    @property
    def room(self) -> float:
        return 0 if self.is_blocked else self.capacity


class Post(NamedTuple):
    """A chamber or a pole."""

    lonlat: Array
    name: str
    capacity: float = math.inf
    is_blocked: bool = False
    is_new: bool = False  # a place where a pole may be set; it has a name once it is used

    @property
    def room(self) -> float:
        return 0 if self.is_blocked else self.capacity


class UsedLine(NamedTuple):
    """A span, or a trench to a duct or a pole, that an earlier design has."""

    role: Role
    lonlat: Array


@dataclass(frozen=True)
class Inventory:
    """What there is, and the rules for using it."""

    ducts: Sequence[Duct] = ()
    chambers: Sequence[Post] = ()
    poles: Sequence[Post] = ()
    tolerance_m: float = 2.0
    max_span_m: float = 60.0
    max_aerial_drop_m: float = 40.0
    may_break_in: bool = False
    may_set_poles: bool = False
    # What an earlier design uses is offered again, so that its cables are found where they lie.
    used_lines: Sequence[UsedLine] = ()
    used_ducts: Collection[str] = ()

    def __bool__(self) -> bool:
        return bool(self.ducts or self.poles or self.may_set_poles)


class Laid(NamedTuple):
    """The inventory as it lies among the streets. Each `Post` has its place there."""

    inventory: Inventory
    chambers: Sequence[Post]
    poles: Sequence[Post]
    entries: Array  # the places at which a duct is open: its chambers, and its ends
    loose_ends: Sequence[Post]  # of ducts, with no chamber and no other duct; named after the duct
    lone_poles: Sequence[Post]  # which no span reaches


@dataclass(frozen=True)
class Existing:
    """The inventory on the ground, by vertex and by edge, with what is paid by the piece."""

    inventory: Inventory = field(default_factory=Inventory)
    chambers: Mapping[int, Post] = field(default_factory=dict)
    poles: Mapping[int, Post] = field(default_factory=dict)
    entries: frozenset[int] = frozenset()
    in_ducts: frozenset[int] = frozenset()  # every vertex of a duct
    break_ins: Mapping[int, int] = field(default_factory=dict)  # for each such edge, its vertex
    risers: Mapping[int, int] = field(default_factory=dict)  # and the pole of each of these
    link_price: Mapping[int, float] = field(default_factory=dict)  # of those two kinds of edge
    pole_price: Mapping[int, float] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.inventory)

    def priced(self, *, break_in: float, riser: float, pole: float, new_pole: float) -> Existing:
        links = dict.fromkeys(self.break_ins, break_in) | dict.fromkeys(self.risers, riser)
        poles = {vertex: new_pole if own.is_new else pole for vertex, own in self.poles.items()}
        return replace(self, link_price=links, pole_price=poles)

    def with_paid(self, edges: Collection[int], vertices: Collection[int]) -> Existing:
        """Returns it once these edges and the poles at these vertices cost nothing more."""
        links = {edge: price for edge, price in self.link_price.items() if edge not in edges}
        poles = {at: price for at, price in self.pole_price.items() if at not in vertices}
        return replace(self, link_price=links, pole_price=poles)

    def housings(self, dug: Collection[int]) -> set[int]:
        """Finds the vertices at which cables can be reached with no new chamber."""
        opened = (vertex for edge, vertex in self.break_ins.items() if edge in dug)
        return {*self.chambers, *self.poles, *opened}
