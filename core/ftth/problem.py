"""What is asked of an FTTH design, and what one looks like."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from ..ground.roads.graph import Graph, Route
from ..ground.roads.network import Network
from ..ground.sites.siting import Siting
from .rules import Rules

_BARRED_PER_M = 1e7


class Central(NamedTuple):
    room: float = math.inf  # homes
    price: float = 0.0  # paid if it feeds any cabinet


@dataclass(frozen=True)
class Problem:
    """The first sites are the centrals. A site with homes is a building."""

    ids: tuple[str, ...]
    network: Network
    homes: tuple[int, ...]
    rules: Rules
    dig_cost: Array  # for each edge, paid once
    cabinet_sites: Array  # for each vertex, whether a cabinet may stand there
    terminal_sites: Array  # likewise outdoors; a large building may hold its own
    centrals: tuple[Central, ...] = (Central(),)
    siting: Siting = field(default_factory=Siting)  # what those two follow from
    barred: frozenset[int] = frozenset()  # edges to dig only where nothing else reaches a building
    locks: Locks = field(default_factory=lambda: Locks())
    # The homes of each building for which a search found no way, though one may exist.
    given_up: Mapping[int, int] = field(default_factory=dict)

    @cached_property
    def buildings(self) -> list[int]:
        return [site for site, homes in enumerate(self.homes) if homes]

    @cached_property
    def open_homes(self) -> list[int]:
        """For each site, those that nothing locked serves. A block of flats may have some left."""
        homes = list(self.homes)
        for drop in self.locks.drops():
            homes[drop.site] -= drop.homes
        return homes

    @cached_property
    def open_buildings(self) -> list[int]:
        return [site for site in self.buildings if self.open_homes[site] > 0]

    @cached_property
    def vertex_of(self) -> list[int]:
        return list(self.network.site_vertex.tolist())

    @cached_property
    def buildings_at(self) -> Counter[int]:
        """For each vertex, how many stand there."""
        return Counter(self.vertex_of[site] for site in self.buildings)

    @property
    def roots(self) -> list[int]:
        return self.vertex_of[: len(self.centrals)]

    @cached_property
    def central_at(self) -> dict[int, Central]:
        """By vertex."""
        return dict(zip(self.roots, self.centrals))

    @cached_property
    def graph(self) -> Graph:
        return Graph(len(self.network.lonlat), self.network.ends, self.network.length_m)

    @cached_property
    def from_central_m(self) -> Array:
        """For each vertex, the shortest way from any central."""
        return self.graph.tree(np.array(self.roots))[0]

    @cached_property
    def edge_m(self) -> list[float]:
        return list(self.network.length_m.tolist())

    @cached_property
    def drop_edge(self) -> dict[int, int]:
        """For each vertex off the street, the edge that leads there."""
        edges = np.flatnonzero(self.network.is_drop)
        return dict(zip(self.network.ends[edges, 1].tolist(), edges.tolist()))

    @cached_property
    def dig_weight(self) -> Array:
        """`dig_cost`, with the barred edges dearer than any detour."""
        weight, barred = self.dig_cost.copy(), list(self.barred)
        weight[barred] += _BARRED_PER_M * (1 + self.network.length_m[barred])
        return weight

    def bare(self) -> Problem:
        """With nothing that only a drawing needs, to be handed quickly to another process."""
        network = replace(self.network, shapes=(), names=(), works=())
        return replace(self, network=network, locks=Locks(), siting=Siting())

    def serving(self, sites: Collection[int]) -> Problem:
        """With no other buildings."""
        return replace(self, homes=tuple(n * (site in sites) for site, n in enumerate(self.homes)))

    def with_given_up(self) -> Problem:
        """With every building that some design might serve, for a bound on the choice of homes."""
        homes = (self.given_up.get(site, count) for site, count in enumerate(self.homes))
        return replace(self, homes=tuple(homes), given_up={}) if self.given_up else self

    def walk(self, start: int, route: Route) -> list[int]:
        """The vertices of a route, as far as its edges join up."""
        vertices = [start]
        for edge in route:
            ends = self.network.end_list[edge]
            if vertices[-1] not in ends:
                break
            vertices.append(sum(ends) - vertices[-1])
        return vertices

    def tie_in(self, site: int) -> int:
        """The vertex at which the site meets the street."""
        edge = self.drop_edge.get(self.vertex_of[site])
        return self.vertex_of[site] if edge is None else self.network.end_list[edge][0]

    def setback_m(self, site: int) -> float:
        edge = self.drop_edge.get(self.vertex_of[site])
        return 0.0 if edge is None else self.edge_m[edge]

    def is_large(self, site: int) -> bool:
        return self.rules.is_large(self.homes[site])


class Drop(NamedTuple):
    site: int
    homes: int
    route: Route  # from the terminal; empty indoors
    built: int = 0


class Terminal(NamedTuple):
    """With microduct it is no box, but the place where one building's tube leaves its bundle."""

    vertex: int
    ports: int
    drops: tuple[Drop, ...]
    name: str = ""
    built: int = 0
    locked: bool = False  # it keeps its place and its homes

    @property
    def homes(self) -> int:
        return sum(map(attrgetter("homes"), self.drops))


class Tap(NamedTuple):
    """Strands that leave a cable for a terminal of its area, or from a feeder for an area."""

    target: int
    strands: int
    built: int = 0


class Cable(NamedTuple):
    size: int
    start: int  # a vertex
    route: Route
    parent: int | None  # the cable of the same list that it is spliced to, if any
    taps: tuple[Tap, ...]
    name: str = ""
    built: int = 0


class Area(NamedTuple):
    """A cabinet, with all that it serves."""

    vertex: int
    ports: int
    terminals: tuple[Terminal, ...]
    cables: tuple[Cable, ...]
    name: str = ""
    built: int = 0
    locked: bool = False  # it keeps its place
    frozen: bool = False  # it keeps everything
    built_ports: int = 0  # the ports that it was built with, if this design enlarges it

    @property
    def homes(self) -> int:
        return sum(terminal.homes for terminal in self.terminals)


@dataclass(frozen=True)
class Locks:
    """What a solve must take over as it is."""

    areas: tuple[Area, ...] = ()
    cabinets: frozenset[int] = frozenset()  # vertices
    terminals: tuple[Terminal, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.areas or self.cabinets or self.terminals)

    def drops(self) -> list[Drop]:
        loose = (drop for terminal in self.terminals for drop in terminal.drops)
        return [*Design(self.areas).drops(), *loose]

    def vertices(self) -> list[int]:
        return [
            *self.cabinets,
            *(a.vertex for a in self.areas),
            *(t.vertex for t in self.terminals),
        ]

    @cached_property
    def taken_edges(self) -> set[int]:
        """Those that no other distribution may use."""
        return edges_of(Design(self.areas).cables())


@dataclass(frozen=True)
class Design:
    """Closures are not listed: there is one wherever a cable is spliced outside any box.

    `built` counts the extensions that a part has been through. What is built comes before all that
    is not, and may use up its spares. It never changes, except that a cabinet may be enlarged.
    """

    areas: tuple[Area, ...] = ()
    feeders: tuple[Cable, ...] = ()
    closure_names: Mapping[int, str] = field(default_factory=dict)  # those given so far, by vertex

    def drops(self) -> Iterator[Drop]:
        return itertools.chain.from_iterable(t.drops for a in self.areas for t in a.terminals)

    def cables(self) -> Iterator[Cable]:
        yield from self.feeders
        for area in self.areas:
            yield from area.cables

    def dug(self) -> set[int]:
        return edges_of(self.cables()) | edges_of(self.drops())

    def built_trenches(self) -> set[int]:
        if not any(area.built for area in self.areas):
            return set()
        laid: Iterable[Cable | Drop] = itertools.chain(self.cables(), self.drops())
        return edges_of(part for part in laid if part.built)


def edges_of(laid: Iterable[Cable | Drop]) -> set[int]:
    return set(itertools.chain.from_iterable(map(attrgetter("route"), laid)))
