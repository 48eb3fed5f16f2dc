"""What is asked of an FTTH design, and what one looks like."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Array
from ..roads.graph import Graph, Route
from ..roads.network import Network
from .rules import Rules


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
    central_count: int = 1

    @cached_property
    def buildings(self) -> list[int]:
        return [site for site, homes in enumerate(self.homes) if homes]

    @cached_property
    def vertex_of(self) -> list[int]:
        return list(self.network.site_vertex.tolist())

    @property
    def roots(self) -> list[int]:
        return self.vertex_of[: self.central_count]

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


class Terminal(NamedTuple):
    """With microduct it is no box, but the place where one building's tube leaves its bundle."""

    vertex: int
    ports: int
    drops: tuple[Drop, ...]
    name: str = ""

    @property
    def homes(self) -> int:
        return sum(drop.homes for drop in self.drops)


class Tap(NamedTuple):
    """Strands that leave a cable for a terminal of its area, or from a feeder for an area."""

    target: int
    strands: int


class Cable(NamedTuple):
    size: int
    start: int  # a vertex
    route: Route
    parent: int | None  # the cable of the same list that it is spliced to, if any
    taps: tuple[Tap, ...]
    name: str = ""


class Area(NamedTuple):
    """A cabinet, with all that it serves."""

    vertex: int
    ports: int
    terminals: tuple[Terminal, ...]
    cables: tuple[Cable, ...]
    name: str = ""


@dataclass(frozen=True)
class Design:
    """Closures are not listed: there is one wherever a cable is spliced outside any box."""

    areas: tuple[Area, ...] = ()
    feeders: tuple[Cable, ...] = ()

    def drops(self) -> Iterator[Drop]:
        return (drop for area in self.areas for box in area.terminals for drop in box.drops)

    def cables(self) -> Iterator[Cable]:
        yield from self.feeders
        for area in self.areas:
            yield from area.cables
