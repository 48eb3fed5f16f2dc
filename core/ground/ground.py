"""The ground: every stretch along which cable may be laid, with its price and its rules."""

from __future__ import annotations

import enum
import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from .existing.inventory import Existing
from .routing.graph import Graph
from .siting import Siting
from .surroundings import Surroundings
from .works import Crossing, Lie, Works

_TO_CLEAR_SITE_M = 60.0


class Node(enum.IntEnum):
    """The kind of a vertex, from which it follows which boxes may stand there."""

    STREET = 0  # terminals, and cabinets unless sites are offered for those
    BARRED = 1  # on a street, but where no box may stand: by the user's wish, or at a junction
    BUILDING = 2  # off the street, where only ways in lead; no outdoor box


class Ways(NamedTuple):
    """Every way in that a design may choose. Each can take the place of its building's `edge`."""

    edge: Array
    foot: Array  # a vertex
    length_m: Array
    shapes: Sequence[Array]
    works: Sequence[Works]
    price_per_m: Array | None = None  # once the ground is priced


@dataclass(frozen=True)
class Ground:
    """A graph in arrays. An edge is a stretch of street between junctions and tie-ins, or a way in.

    Several edges may join the same two vertices, such as a duct beside a trench: each is a lane
    with its own method, price and capacity. A way in runs from its tie-in, `ends[edge, 0]`, to its
    building. Where there are several `ways` to choose from, the edge is the chosen one.
    """

    # For each vertex:
    lonlat: Array
    kind: Array  # a `Node`
    # For each edge:
    ends: Array
    length_m: Array
    shapes: Sequence[Array]
    names: Sequence[str]
    works: Sequence[Works]  # the method, and what the surface is like
    is_way_in: Array
    dig_factor: Array  # multiplies the price of a street
    price_per_m: Array
    capacity: Array  # in cables; infinite where there is no limit
    # For each site. Sites at one place share a vertex.
    site_vertex: Array

    crossings: Sequence[Crossing] = ()  # what is paid by the piece
    barred: frozenset[int] = frozenset()  # edges to dig only where nothing else will do
    siting: Siting = field(default_factory=Siting)
    surroundings: Surroundings = field(default_factory=Surroundings)
    ways: Ways | None = None  # None: the ways in are given, and are no decisions
    existing: Existing = field(default_factory=Existing)

    def priced(self, street_per_m: float, way_in_per_m: float, across_per_m: float = 0) -> Ground:
        """Returns the ground at these prices for a metre along a street, to a site, and across."""
        per_m = np.where(self.is_across, across_per_m, street_per_m) * self.dig_factor
        ways = self.ways and self.ways._replace(
            price_per_m=np.full(len(self.ways.edge), float(way_in_per_m))
        )
        return replace(self, price_per_m=np.where(self.is_way_in, way_in_per_m, per_m), ways=ways)

    @cached_property
    def is_across(self) -> Array:
        """Whether each edge is dug across a carriageway."""
        return np.array([works.lie is Lie.ACROSS for works in self.works], bool)

    @cached_property
    def is_street(self) -> Array:
        """Whether each edge is no way in, and has no role among an owner's ducts and poles."""
        has_role = [bool(works.role) for works in self.works] if self.existing else False
        return ~self.is_way_in & ~np.array(has_role)

    @cached_property
    def is_in_carriageway(self) -> Array:
        """Whether each vertex lies in a carriageway. One on a bridge or in a tunnel does not.

        Nor does one of an owner's ducts or poles, which can be reached where it is.
        """
        found = self.surroundings.is_in_carriageway(self.lonlat)
        found[[*self.existing.in_ducts, *self.existing.poles]] = False
        if found.any():
            found[self.ends[[bool(works.structure) for works in self.works]]] = False
        return found

    @cached_property
    def under_carriageways(self) -> frozenset[int]:
        """The stretches on the ground that pass a centre line, found from their shapes alone."""
        if self.surroundings.carriageways is None:
            return frozenset()
        edges = [e for e, works in enumerate(self.works) if works.takes_drops or self.is_across[e]]
        edges = [edge for edge in edges if not self.is_way_in[edge]]
        passing = self.surroundings.pass_centre_lines([self.shapes[edge] for edge in edges])
        return frozenset(np.array(edges, int)[passing].tolist())

    def with_ways(self, rows: Array) -> Ground:
        """Returns the ground in which these of its `ways` lead to their buildings."""
        if self.ways is None or not len(rows):
            return self
        ways, edges = self.ways, self.ways.edge[rows]
        ends, length_m, lonlat = self.ends.copy(), self.length_m.copy(), self.lonlat.copy()
        ends[edges, 0], length_m[edges] = ways.foot[rows], ways.length_m[rows]
        shapes, works = list(self.shapes), list(self.works)
        for edge, row in zip(edges.tolist(), rows.tolist()):
            shapes[edge], works[edge] = ways.shapes[row], ways.works[row]
            lonlat[ends[edge, 1]] = ways.shapes[row][-1]
        per_m = self.price_per_m.copy()
        if ways.price_per_m is not None:
            per_m[edges] = ways.price_per_m[rows]
        return replace(
            self,
            lonlat=lonlat,
            ends=ends,
            length_m=length_m,
            shapes=shapes,
            works=works,
            price_per_m=per_m,
        )

    def with_dug(self, edges: Iterable[int]) -> Ground:
        """Returns the ground once these edges are dug: they cost nothing, and are not barred."""
        dug, per_m = set(edges), self.price_per_m.copy()
        per_m[list(dug)] = 0
        crossings = [c._replace(price=0.0) if c.edge in dug else c for c in self.crossings]
        ways = self.ways
        if ways is not None and ways.price_per_m is not None:
            ways = ways._replace(price_per_m=ways.price_per_m * ~np.isin(ways.edge, list(dug)))
        return replace(
            self,
            price_per_m=per_m,
            crossings=crossings,
            barred=self.barred - dug,
            ways=ways,
            existing=self.existing.with_paid(dug, self.vertices_of(dug)),
        )

    def vertices_of(self, edges: Collection[int]) -> set[int]:
        return set(self.ends[list(edges)].ravel().tolist())

    def cost_of(self, edges: Collection[int]) -> float:
        """Prices the edges, and once each the poles that they meet."""
        cost, poles = float(self.dig_cost[list(edges)].sum()), self.existing.pole_price
        if not poles:
            return cost
        return cost + math.fsum(poles[vertex] for vertex in poles.keys() & self.vertices_of(edges))

    @cached_property
    def usual_price_per_m(self) -> float:
        return float(np.median(self.price_per_m[self.is_street]))

    @cached_property
    def pole_cost(self) -> Array:
        """The price of the pole at each vertex, where there is one."""
        cost, poles = np.zeros(len(self.lonlat)), self.existing.pole_price
        cost[list(poles)] = list(poles.values())
        return cost

    @cached_property
    def closed(self) -> frozenset[int]:
        """The full and blocked edges. The ground has only those that an earlier design uses."""
        return frozenset(np.flatnonzero(self.capacity == 0).tolist())

    @cached_property
    def limited(self) -> dict[int, float]:
        """The capacity of each edge that has one."""
        edges = np.flatnonzero(np.isfinite(self.capacity))
        return dict(zip(edges.tolist(), self.capacity[edges].tolist()))

    @cached_property
    def dig_cost(self) -> Array:
        """The price of each edge, by the metre and by the piece. A design pays it once."""
        cost, links = (
            self.length_m * self.price_per_m + self.crossing_cost,
            self.existing.link_price,
        )
        cost[list(links)] += list(links.values())
        return cost

    @cached_property
    def crossing_cost(self) -> Array:
        edges = np.array([crossing.edge for crossing in self.crossings], int)
        return np.bincount(edges, [crossing.price for crossing in self.crossings], len(self.ends))

    @cached_property
    def over_barriers(self) -> frozenset[int]:
        """The edges that pass a barrier, on which no drop may lie."""
        return frozenset(crossing.edge for crossing in self.crossings if crossing.barrier)

    def graph(self, weight: Array | None = None) -> Graph:
        """Returns the graph of the edges, weighted by their lengths unless a `weight` is given."""
        return Graph(len(self.lonlat), self.ends, self.length_m if weight is None else weight)

    def graph_for_drops(self, *, with_limited: bool = True) -> Graph:
        """Returns the graph of lengths without the edges that pass a barrier.

        Unless it is `with_limited` ones, it also lacks those that a drop could overfill.
        """
        length_m = self.length_m.copy()
        length_m[[*self.over_barriers, *(() if with_limited else self.limited)]] = np.inf
        return self.graph(length_m)

    def sited(self, siting: Siting, max_drop_m: float = math.inf) -> Ground:
        """Returns the ground under the user's rules for where boxes stand.

        The way to an offered site will hold street cables, so it becomes a spur of the street,
        unless another site shares it. Set the prices afterwards.
        """
        sites = list(siting.offered or ())
        offered = self.site_vertex[sites]
        alone = np.setdiff1d(offered, np.delete(self.site_vertex, sites))
        is_spur = self.is_way_in & np.isin(self.ends[:, 1], alone)
        kind, works, is_open = self.kind.copy(), list(self.works), siting.is_open(self.lonlat)
        for edge in np.flatnonzero(is_spur).tolist():
            works[edge] = Works(takes_drops=False)
        kind[(kind == Node.STREET) & ~self._has_room_for_a_box(max_drop_m)] = Node.BARRED
        kind[alone] = Node.STREET
        kind[(kind == Node.STREET) & ~is_open] = Node.BARRED
        is_way_in = self.is_way_in & ~is_spur
        ground = replace(self, kind=kind, works=works, is_way_in=is_way_in, siting=siting)
        return ground.without_sites([*offered[~is_open[offered]].tolist(), *self._no_ground()])

    def _no_ground(self) -> list[int]:
        """Lists the poles, and the chambers at which no cabinet could stand."""
        chambers, around = np.array(list(self.existing.chambers), int), self.surroundings
        if not len(chambers):
            return list(self.existing.poles)
        lonlat = self.lonlat[chambers]
        in_the_way = around.is_in_carriageway(lonlat) | around.is_at_junction(lonlat)
        in_the_way |= around.is_in_building(lonlat)
        return [*self.existing.poles, *chambers[in_the_way].tolist()]

    def _has_room_for_a_box(self, max_drop_m: float) -> Array:
        """Tells whether each vertex is clear of carriageways, buildings and junctions.

        A tie-in counts as clear if its building would otherwise have no terminal nearby.
        """
        around, lonlat = self.surroundings, self.lonlat
        is_free = ~self.is_in_carriageway
        is_clear = is_free & ~around.is_at_junction(lonlat) & ~around.is_in_building(lonlat)
        posts = [*self.existing.chambers, *self.existing.poles]
        is_clear[posts] = False  # they take a box wherever they are, yet no building relies on one
        clear = np.flatnonzero(is_clear & (self.kind == Node.STREET))
        is_clear[posts] = True
        if is_clear.all() or not len(clear):
            return is_free
        to_clear_m = self.graph_for_drops(with_limited=False).tree(clear, _TO_CLEAR_SITE_M)[0]
        feet = self.ways.foot if self.ways else self.ends[self.is_way_in, 0]
        way_m = self.ways.length_m if self.ways else self.length_m[self.is_way_in]
        ties = np.append(feet, self.site_vertex)
        setback_m = np.append(way_m, np.zeros(len(self.site_vertex)))
        stranded = ties[np.isinf(to_clear_m[ties]) | (to_clear_m[ties] + setback_m > max_drop_m)]
        is_clear[stranded] |= is_free[stranded]
        return is_clear

    def without_sites(self, cabinets: Iterable[int] = (), terminals: Iterable[int] = ()) -> Ground:
        """Returns the ground with no cabinet, or no terminal, allowed at these vertices."""
        siting = replace(
            self.siting,
            no_cabinets=self.siting.no_cabinets.union(cabinets),
            no_terminals=self.siting.no_terminals.union(terminals),
        )
        return replace(self, siting=siting)

    @cached_property
    def cabinet_sites(self) -> Array:
        """Whether a cabinet may stand outdoors at each vertex."""
        if self.siting.offered is None:
            allowed = self.kind == Node.STREET
        else:
            allowed = np.zeros(len(self.kind), bool)
            allowed[self.site_vertex[list(self.siting.offered)]] = True
        allowed[list(self.siting.no_cabinets)] = False
        return allowed

    @cached_property
    def terminal_sites(self) -> Array:
        """Whether a terminal may stand outdoors at each vertex."""
        allowed = self.kind == Node.STREET
        allowed[list(self.siting.no_terminals)] = False
        return allowed

    def street_sites(self) -> Array:
        """Returns the vertices on the streets that are junctions, tie-ins or sites."""
        marked = np.bincount(self.ends.ravel(), minlength=len(self.lonlat)) > 2
        marked[self.site_vertex] = True
        marked[self.ends[self.is_way_in, 0]] = True
        return np.flatnonzero(marked & (self.kind != Node.BUILDING))

    def shape_of(self, start: int, route: Sequence[int]) -> Array:
        """Returns the line along a route from the vertex `start`. Any line has two points."""
        vertex = int(start)
        if not len(route):
            return self.lonlat[[vertex, vertex]]
        parts = [self.lonlat[vertex : vertex + 1]]
        for edge in route:
            first, second = self.end_list[edge]
            is_forward = first == vertex
            parts.append(self.shapes[edge][1:] if is_forward else self.shapes[edge][-2::-1])
            vertex = second if is_forward else first
        return np.concatenate(parts)

    def street_at(self, vertex: int) -> str | None:
        """Returns the name of a street that meets the vertex, if any has a name."""
        return self._street_names.get(vertex)

    @cached_property
    def _street_names(self) -> dict[int, str]:
        return {v: name for ends, name in zip(self.end_list, self.names) if name for v in ends}

    @cached_property
    def end_list(self) -> list[list[int]]:
        """The `ends` as lists, which are quicker for loops that read one edge at a time."""
        return list(self.ends.tolist())
