"""What is asked of an FTTH design."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..base.arrays import Array
from ..base.ranking import as_last_resort
from ..ground.ground import Ground
from ..ground.routing.graph import Graph, Route
from ..ground.surroundings import Surroundings
from ..ground.zones import NO_ZONE, Zones
from ..results.layers.lines import Tier
from .design import Area, Design, Drop, Outlet, edges_of
from .pricing.tariff import Tariff
from .rules import Rules


class Central(NamedTuple):
    room: float = math.inf  # homes
    price: float = 0.0  # paid if it feeds any cabinet


class WayIn(NamedTuple):
    """One way for a building to join the streets. It has no length if that stands on them."""

    foot: int  # a vertex
    length_m: float
    dig_cost: float
    row: int = -1  # among the ground's `ways`, if it is one of several


@dataclass(frozen=True)
class Problem:
    """The first sites are the centrals. A site with homes is a building."""

    ids: tuple[str, ...]
    ground: Ground
    homes: tuple[int, ...]
    rules: Rules
    centrals: tuple[Central, ...] = (Central(),)
    locks: Locks = field(default_factory=lambda: Locks())
    # The homes of each building for which a search found no way, though one may exist.
    given_up: Mapping[int, int] = field(default_factory=dict)
    known_trenches: Collection[int] = ()  # good ones, which came with the choice of the ways in
    zones: Zones = field(default_factory=Zones)
    zone_of: Mapping[int, int] = field(default_factory=dict)  # for each site that lies in one
    shunned: frozenset[int] = frozenset()  # ducts and spans that a search found too small
    is_imported: bool = False  # what is built was planned by other rules, and need not meet ours
    found_indoors: Mapping[int, bool] = field(default_factory=dict)  # `is_large`, as it was built

    @cached_property
    def tariff(self) -> Tariff:
        return Tariff(self.rules)

    @cached_property
    def connection_cost(self) -> float:
        """The price of the work inside all the buildings."""
        return math.fsum(self.tariff.connection(self.homes[site]) for site in self.buildings)

    def connection_of(self, drop: Drop) -> float:
        """Prices the drop's share of the work inside its building."""
        homes = max(self.homes[drop.site], 1)
        return self.tariff.connection(homes) * drop.homes / homes

    def least_drop_rate(self, site: int) -> float:
        """Bounds the price of a metre of drop cable to the site. A large one may take several."""
        homes = self.homes[site]
        shares = range(1, min(homes, self.rules.drop_room) + 1) if self.is_large(site) else [homes]
        return min(map(self.tariff.drop, shares))

    @cached_property
    def buildings(self) -> list[int]:
        return [site for site, homes in enumerate(self.homes) if homes]

    @cached_property
    def open_homes(self) -> list[int]:
        """The homes of each site that nothing locked serves.

        A block of flats may have some left.
        """
        homes = list(self.homes)
        for drop in self.locks.drops():
            homes[drop.site] -= drop.homes
        return homes

    @cached_property
    def open_buildings(self) -> list[int]:
        return [site for site in self.buildings if self.open_homes[site] > 0]

    @cached_property
    def vertex_of(self) -> list[int]:
        return list(self.ground.site_vertex.tolist())

    @cached_property
    def buildings_at(self) -> Counter[int]:
        """The number of buildings that stand at each vertex."""
        return Counter(self.vertex_of[site] for site in self.buildings)

    @property
    def roots(self) -> list[int]:
        return self.vertex_of[: len(self.centrals)]

    @cached_property
    def central_at(self) -> dict[int, Central]:
        """The central at each vertex that has one."""
        return dict(zip(self.roots, self.centrals))

    @cached_property
    def graph(self) -> Graph:
        return self.ground.graph()

    @cached_property
    def from_central_m(self) -> Array:
        """For each vertex, the shortest way from any central."""
        return self.graph.tree(np.array(self.roots))[0]

    @cached_property
    def edge_m(self) -> list[float]:
        return list(self.ground.length_m.tolist())

    @cached_property
    def way_in(self) -> dict[int, int]:
        """For each vertex off the street, the edge that leads there."""
        edges = np.flatnonzero(self.ground.is_way_in)
        return dict(zip(self.ground.ends[edges, 1].tolist(), edges.tolist()))

    @cached_property
    def dig_weight(self) -> Array:
        """Ranks the edges by their `dig_cost`, and the barred ones behind any cabled detour."""
        ground, rules = self.ground, self.rules
        per_m = sum(self.tariff.cable(Tier.FEEDER, item.size) for item in rules.cables)
        per_m += sum(self.tariff.cable(Tier.DISTRIBUTION, item.size) for item in rules.distribution)
        cabling = (1 + per_m) * ground.length_m.sum()
        avoided = ground.barred | ground.closed | self.shunned
        return as_last_resort(self.dig_estimate, avoided, ground.length_m, cabling)

    @cached_property
    def dig_estimate(self) -> Array:
        """The `dig_cost` of each edge with half the price of its poles, as most have two edges."""
        return self.ground.dig_cost + self.ground.pole_cost[self.ground.ends].sum(1) / 2

    def bare(self) -> Problem:
        """Drops what only a drawing needs, so that another process gets the problem quickly."""
        ways = self.ground.ways and self.ground.ways._replace(shapes=(), works=())
        drawn: dict[str, Any] = {"shapes": (), "names": (), "works": ()}
        ground = replace(self.ground, **drawn, surroundings=Surroundings(), ways=ways)
        return replace(self, ground=ground, locks=Locks(), zones=Zones(), zone_of={})

    def serving(self, sites: Collection[int]) -> Problem:
        """Returns the problem with no other buildings than these."""
        return replace(self, homes=tuple(n * (site in sites) for site, n in enumerate(self.homes)))

    def with_given_up(self) -> Problem:
        """Returns the problem with every building that some design might serve.

        A bound on the choice of homes has to count them all.
        """
        homes = (self.given_up.get(site, count) for site, count in enumerate(self.homes))
        return replace(self, homes=tuple(homes), given_up={}) if self.given_up else self

    def walk(self, start: int, route: Route) -> list[int]:
        """Returns the vertices of a route, as far as its edges join up."""
        vertices = [start]
        for edge in route:
            ends = self.ground.end_list[edge]
            if vertices[-1] not in ends:
                break
            vertices.append(sum(ends) - vertices[-1])
        return vertices

    def blown_route(self, area: Area, place: int) -> Route:
        """Lists the edges from the cabinet to the end of one tube, bundle by bundle."""
        goal, way = area.outlets[place].vertex, list[int]()
        cable = next((c for c in area.cables if any(tap.target == place for tap in c.taps)), None)
        while cable is not None:
            vertex, steps = cable.start, 0
            while vertex != goal and steps < len(cable.route):
                vertex, steps = sum(self.ground.end_list[cable.route[steps]]) - vertex, steps + 1
            way[:0], goal = cable.route[:steps], cable.start
            cable = None if cable.parent is None else area.cables[cable.parent]
        return tuple(way)

    def new_cables(self, design: Design) -> Iterator[tuple[int, Route, str]]:
        """Yields the start, the route and the name of each cable and bundle that is to be laid."""
        yield from ((c.start, c.route, c.name) for c in design.cables() if not c.is_built)
        for area in design.areas:
            for place, outlet in enumerate(area.outlets):
                start, blown = outlet.vertex, tuple[int, ...]()
                if self.rules.architecture.has_tubes and not outlet.is_built:
                    blown = self.blown_route(area, place)
                    start = area.vertex if blown else start
                for drop in (drop for drop in outlet.drops if not drop.is_built):
                    yield start, blown + drop.route, outlet.name

    def owners_housings(self, design: Design) -> set[int]:
        """Finds the chambers, poles and break-ins at which the design needs no new chamber."""
        existing = self.ground.existing
        return existing.housings(design.dug()) if existing else set()

    def tie_in(self, site: int) -> int:
        """Returns the vertex at which the site meets the street."""
        edge = self.way_in.get(self.vertex_of[site])
        return self.vertex_of[site] if edge is None else self.ground.end_list[edge][0]

    def setback_m(self, site: int) -> float:
        edge = self.way_in.get(self.vertex_of[site])
        return 0.0 if edge is None else self.edge_m[edge]

    def ways_of(self, site: int) -> list[WayIn]:
        """Lists the ways by which some design may join the site to the streets."""
        edge = self.way_in.get(self.vertex_of[site])
        if edge is None:
            return [WayIn(self.vertex_of[site], 0.0, 0.0)]
        given = WayIn(self.tie_in(site), self.edge_m[edge], self.ground.dig_cost.item(edge))
        return self._choices.get(edge) or [given]

    @cached_property
    def _choices(self) -> dict[int, list[WayIn]]:
        """The ways that may take the place of each edge, where there are several."""
        ways, found = self.ground.ways, defaultdict(list)
        if ways is not None:
            given = self.ground.price_per_m[ways.edge]
            costs = ways.length_m * (given if ways.price_per_m is None else ways.price_per_m)
            columns = (own.tolist() for own in (ways.foot, ways.length_m, costs))
            for edge, *way in zip(ways.edge.tolist(), *columns, range(len(costs))):
                found[edge].append(WayIn(*way))
        return {edge: own for edge, own in found.items() if len(own) > 1}

    @property
    def has_a_choice_of_ways(self) -> bool:
        return bool(self._choices)

    def is_large(self, site: int) -> bool:
        return self.found_indoors.get(site, self.rules.is_large(self.homes[site]))

    def zone_served(self, part: Area | Outlet) -> int:
        """Returns the zone in which most of a box's buildings lie."""
        drops = part.drops() if isinstance(part, Area) else part.drops
        zones = Counter(self.zone_of.get(drop.site, NO_ZONE) for drop in drops if self.zone_of)
        return max(zones, key=zones.__getitem__, default=NO_ZONE)

    @cached_property
    def zone_at(self) -> Array:
        """The zone that holds each vertex."""
        return self.zones.at(self.ground.lonlat)

    def is_indoors(self, outlet: Outlet) -> bool:
        return bool(outlet.drops) and self.is_large(outlet.drops[0].site)

    def has_own_outlets(self, site: int) -> bool:
        """Tells whether the building shares no terminal: it is large, or there are none."""
        return self.is_large(site) or not self.rules.architecture.has_terminals


@dataclass(frozen=True)
class Locks:
    """What a solve must take over as it is."""

    areas: tuple[Area, ...] = ()
    cabinets: frozenset[int] = frozenset()  # vertices
    terminals: tuple[Outlet, ...] = ()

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
        """The edges of locked areas, which no other distribution may use."""
        return edges_of(Design(self.areas).cables())
