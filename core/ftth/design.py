"""An FTTH design in the compact form that the searches work on.

Its parts are immutable, and refer to the vertices and edges of a problem by number, so that a trial
design shares most of them with the one before. The typed plant is made from the final design.

A part's `age` counts the extensions that it has been through, so a part that is only planned has
the age 0. Built parts come first in every list, and may use up their spares. They never change,
except that a cabinet may be enlarged.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:  # it needs scipy, and the plugin must load without that
    from ..ground.routing.graph import Route


class Drop(NamedTuple):
    """The cable from an outlet to one building."""

    site: int
    homes: int
    route: Route  # from the outlet; empty indoors
    age: int = 0

    @property
    def is_built(self) -> bool:
        return self.age > 0


class Outlet(NamedTuple):
    """A place where strands leave the distribution for buildings.

    An outlet is a terminal, or else the point at which one building's tube leaves its bundle.
    """

    vertex: int
    ports: int
    drops: tuple[Drop, ...]
    name: str = ""
    age: int = 0
    locked: bool = False  # it keeps its place and its homes
    least_fibers: int = 0  # it keeps these whatever its homes, as earlier releases lit every port

    @property
    def is_built(self) -> bool:
        return self.age > 0

    @property
    def homes(self) -> int:
        return sum(map(attrgetter("homes"), self.drops))


class CableTap(NamedTuple):
    """Strands that leave a distribution cable for an outlet, or a feeder for a cabinet."""

    target: int  # a position among the area's outlets, or among the design's areas
    strands: int
    age: int = 0

    @property
    def is_built(self) -> bool:
        return self.age > 0


class StreetCable(NamedTuple):
    """A feeder, a distribution cable or a bundle of tubes."""

    size: int
    start: int  # a vertex
    route: Route
    parent: int | None  # the cable of the same list that it branches from, if any
    taps: tuple[CableTap, ...]
    name: str = ""
    age: int = 0

    @property
    def is_built(self) -> bool:
        return self.age > 0


class Area(NamedTuple):
    """A cabinet, with all that it serves."""

    vertex: int
    ports: int
    outlets: tuple[Outlet, ...]
    cables: tuple[StreetCable, ...]
    name: str = ""
    age: int = 0
    locked: bool = False  # it keeps its place
    frozen: bool = False  # it keeps everything
    built_ports: int = 0  # the ports that it was built with, if this design enlarges it
    below_fill: bool = False  # no way was found to give it the least fill

    @property
    def is_built(self) -> bool:
        return self.age > 0

    @property
    def homes(self) -> int:
        return sum(outlet.homes for outlet in self.outlets)

    def drops(self) -> Iterator[Drop]:
        return (drop for outlet in self.outlets for drop in outlet.drops)

    def dug(self) -> set[int]:
        return edges_of(self.cables) | edges_of(self.drops())


class PlacedClosure(NamedTuple):
    """It holds all the splices at its vertex."""

    size: int = 0  # 0: it is from no catalogue, and holds any number
    name: str = ""
    is_built: bool = False


class PlacedChamber(NamedTuple):
    """It lies at a vertex, or else so many metres from the first end of an edge."""

    vertex: int = -1
    edge: int = -1
    at_m: float = 0.0
    for_closure: bool = False
    name: str = ""
    is_built: bool = False


@dataclass(frozen=True)
class Design:
    """Closures and chambers follow from the cables. `fittings/fitted.py` adds them."""

    areas: tuple[Area, ...] = ()
    feeders: tuple[StreetCable, ...] = ()
    closures: Mapping[int, PlacedClosure] = field(default_factory=dict)  # by vertex
    chambers: tuple[PlacedChamber, ...] = ()

    def outlets(self) -> Iterator[Outlet]:
        return (outlet for area in self.areas for outlet in area.outlets)

    def drops(self) -> Iterator[Drop]:
        return itertools.chain.from_iterable(outlet.drops for outlet in self.outlets())

    def cables(self) -> Iterator[StreetCable]:
        yield from self.feeders
        for area in self.areas:
            yield from area.cables

    def count_below_fill(self) -> int:
        return sum(area.below_fill and not area.is_built for area in self.areas)

    def dug(self) -> set[int]:
        return edges_of(self.cables()) | edges_of(self.drops())

    def built_trenches(self) -> set[int]:
        if not any(area.is_built for area in self.areas):
            return set()
        laid: Iterable[StreetCable | Drop] = itertools.chain(self.cables(), self.drops())
        return edges_of(part for part in laid if part.is_built)


def edges_of(laid: Iterable[StreetCable | Drop]) -> set[int]:
    return set(itertools.chain.from_iterable(map(attrgetter("route"), laid)))
