"""A design whose equipment is being changed. `finished` makes the cables follow."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...base.errors import InputError
from ...base.text import tr
from ...ground.routing.graph import Graph, Route
from ..built import built_cables, joined, some_cables
from ..design import Area, Design, Drop, Outlet, StreetCable, edges_of
from ..fittings.fitted import fitted
from ..fittings.splices import SpliceRoom
from ..naming import cables_named_after, named, numbered
from ..problem import Problem
from ..tiers.feeders import feeder_boxes
from ..tiers.loads import Loads
from ..tiers.prices import CablePrices, Prices, Size
from .recabling import Needs, delivers, missing_taps, wired
from .router import Router

_RELIEFS = 8  # rounds in which cables are led round what they overfill


def _grown(sizes: list[Size], size: int, room: int, needed: int) -> int:
    """Returns the size of a box for what is needed.

    A box stays as it is while it has room, and then grows as far as the catalogue goes.
    """
    return size if needed <= room else next((s for s in sizes if s.room >= needed), sizes[-1]).size


class Draft:
    """Cabinets and terminals go by their names. `notes` say what followed from a change.

    Cables try once to get off a street that was barred: the edges that they are `leaving`. One that
    stays dug, for want of another way, is a trench like any other in later edits.
    """

    def __init__(self, problem: Problem, design: Design, leaving: Collection[int] = ()) -> None:
        self.problem, self.rules, self.prices = problem, problem.rules, Prices(problem)
        self.areas = {area.name: area for area in design.areas}
        self.cabinet_of = {t.name: area.name for area in design.areas for t in area.outlets}
        self.built_trenches = design.built_trenches()
        self._leaving = set(leaving) - self.built_trenches
        if problem.ground.closed:
            self._leaving |= (problem.ground.closed & design.dug()) - self.built_trenches
        # The edges that feeders, and that distribution cables, were found to overfill.
        self._full_for_feeders, self._full = set[int](), set[int]()
        self.router = Router(problem, design.dug(), self._leaving)
        self.touched = {
            area.name
            for area in (design.areas if self._leaving else ())
            if not self._leaving.isdisjoint(Design((area,)).dug())
        }
        self.kept_small: Collection[str] = ()  # built cabinets that may not be enlarged
        self.notes: list[str] = []
        self._before = design

    def outlets(self) -> Iterator[Outlet]:
        return (outlet for area in self.areas.values() for outlet in area.outlets)

    def outlet(self, name: str) -> Outlet:
        return next(t for t in self.areas[self.cabinet_of[name]].outlets if t.name == name)

    @cached_property
    def outlet_of(self) -> dict[int, str]:
        """The outlet of each building that is served.

        A large one has several, and this is the last.
        """
        return {drop.site: t.name for t in self.outlets() for drop in t.drops}

    def put_area(self, area: Area) -> None:
        """Puts the area into the draft.

        A built cabinet uses up its spares before it is enlarged.
        """
        sizes, taken = self.prices.cabinets, self.prices.ports_taken(area.outlets)
        if area.is_built:
            built_ports = area.built_ports or area.ports
            ports = max(built_ports, _grown(sizes, built_ports, built_ports, taken))
            area = area._replace(ports=ports, built_ports=built_ports * (ports > built_ports))
        else:
            room = self.rules.room_in_cabinet(area.ports)
            ports = _grown(sizes, area.ports, room, taken)
            if self.rules.is_below_fill(ports, taken):
                ports = self.prices.cabinet_for(taken).size
            area = area._replace(ports=ports)
        self.areas[area.name] = area
        self.touched.add(area.name)

    def put_outlet(self, outlet: Outlet) -> None:
        """Puts the outlet in place of the one of that name."""
        if self.rules.architecture.has_terminals and not outlet.is_built:
            room = self.rules.room_in_terminal(outlet.ports)
            ports = _grown(self.prices.sizes_for(outlet), outlet.ports, room, outlet.homes)
            outlet = outlet._replace(ports=ports, least_fibers=0)
        area = self.areas[self.cabinet_of[outlet.name]]
        outlets = (outlet if t.name == outlet.name else t for t in area.outlets)
        self.put_area(area._replace(outlets=tuple(outlets)))
        self.outlet_of.update((drop.site, outlet.name) for drop in outlet.drops)

    def new_cabinet(self, vertex: int, name: str = "", *, locked: bool = False) -> str:
        """Adds a cabinet, and returns its name.

        It takes no name that the terminals of a renamed cabinet still bear.
        """
        borne = {outlet.partition("-")[0] for outlet in self.cabinet_of}
        name = name or _next_name("C", borne | self.areas.keys())
        self.put_area(Area(vertex, self.prices.cabinets[0].size, (), (), name, locked=locked))
        return name

    def attach(self, cabinet: str, outlet: Outlet, name: str = "") -> str:
        """Adds a terminal, under this `name` or the cabinet's next one."""
        prefix, area = f"{cabinet}-{self.rules.architecture.outlet_letter}", self.areas[cabinet]
        taken = [other for other in self.cabinet_of if other.startswith(prefix)]
        outlet = outlet._replace(name=name or _next_name(prefix, taken))
        self.areas[cabinet] = area._replace(outlets=(*area.outlets, outlet))
        self.cabinet_of[outlet.name] = cabinet
        self.put_outlet(outlet)
        return outlet.name

    def detach(self, name: str) -> Outlet:
        outlet, area = self.outlet(name), self.areas[self.cabinet_of.pop(name)]
        self.put_area(area._replace(outlets=tuple(t for t in area.outlets if t.name != name)))
        for drop in outlet.drops:
            self.outlet_of.pop(drop.site, None)
        return outlet

    def disconnect(self, site: int) -> None:
        if name := self.outlet_of.pop(site, None):
            outlet = self.outlet(name)
            drops = tuple(drop for drop in outlet.drops if drop.site != site)
            self.put_outlet(outlet._replace(drops=drops))

    def connect(self, site: int, name: str, route: Route = ()) -> None:
        """Connects a building to an outlet.

        With no `route`, the drop gets one when the draft is finished.
        """
        self.disconnect(site)
        outlet, drop = self.outlet(name), Drop(site, self.problem.homes[site], route)
        self.put_outlet(outlet._replace(drops=(*outlet.drops, drop)))

    def free_ports(self, outlet: Outlet) -> int:
        return self.rules.room_in_terminal(outlet.ports, is_built=outlet.is_built) - outlet.homes

    def has_room(self, cabinet: str, ports: int) -> bool:
        """Tells whether the cabinet has room for more ports, if need be by growing."""
        area = self.areas[cabinet]
        built_ports = (area.built_ports or area.ports) * area.is_built
        as_built = self.rules.room_in_cabinet(built_ports, is_built=True)
        most = as_built if cabinet in self.kept_small else max(as_built, self.rules.cabinet_room)
        return self.prices.ports_taken(area.outlets) + ports <= most

    def may_serve(self, cabinet: str, site: int) -> bool:
        """Tells whether the building lies in no zone, or in one where the cabinet has homes."""
        zone_of = self.problem.zone_of
        drops = self.areas[cabinet].drops()
        return site not in zone_of or any(zone_of.get(d.site) == zone_of[site] for d in drops)

    def central_has_room(self, cabinet: str, homes: int) -> bool:
        """Tells whether the cabinet's central has room.

        A new cabinet has no central yet, and takes one with room.
        """
        root = self._central_of.get(cabinet)
        central = self.problem.central_at.get(-1 if root is None else root)
        if central is None or np.isinf(central.room):
            return True
        own = (area for name, area in self.areas.items() if self._central_of.get(name) == root)
        return homes + sum(area.homes for area in own) <= central.room

    @cached_property
    def _central_of(self) -> dict[str, int]:
        """For each earlier cabinet, the vertex at which its feeder starts, or else its own."""
        areas, feeders = self._before.areas, self._before.feeders
        return {area.name: area.vertex for area in areas} | {
            areas[tap.target].name: root
            for cable, root in zip(feeders, _sources(feeders))
            for tap in cable.taps
            if 0 <= tap.target < len(areas)
        }

    def reserved_by(self, cabinets: Iterable[str]) -> set[int]:
        """Returns the edges that no other cabinet's distribution may use.

        Built trenches may be shared.
        """
        cables = (cable for name in cabinets for cable in self.areas[name].cables)
        return edges_of(cables) - self.built_trenches

    def nearest_cabinets(
        self, vertices: list[int], among: Collection[str]
    ) -> list[tuple[float, str | None]]:
        """Returns for each vertex the cost of reaching the nearest area, and its cabinet."""
        owner: dict[int, str] = {}
        for area in map(self.areas.__getitem__, among):
            ends = self.problem.ground.ends[list(edges_of(area.cables))]
            owner |= dict.fromkeys([area.vertex, *ends.ravel().tolist()], area.name)
        if not owner:
            return [(np.inf, None)] * len(vertices)
        avoided = self.reserved_by(self.areas.keys() - set(among))
        graph = self.router.graph(self.prices.distribution.sizes[0].price, (), avoided)
        cost, _, source = graph.tree(np.array(list(owner)))
        return [(float(cost[vertex]), owner.get(source[vertex])) for vertex in vertices]

    def finished(self) -> Design:
        """Makes the design of the draft. What still fits its equipment stays as it is.

        Where a duct or a pole gets too many cables, new feeders give way first, and then new
        distribution. What finds no other way stays, and shows as a broken rule.
        """
        design = self._cabled()
        for _ in range(_RELIEFS):
            over = Loads.of(self.problem.ground, design).over()
            in_feeders = over & _new_edges(design.feeders) - self._full_for_feeders
            in_areas = {a.name: over & _new_edges(a.cables) - self._full for a in design.areas}
            if in_feeders:
                self._full_for_feeders |= in_feeders
            elif any(in_areas.values()):
                self._full.update(*in_areas.values())
                self.touched.update(name for name, edges in in_areas.items() if edges)
            else:
                break
            design = self._cabled()
        return named(self.problem, fitted(self.problem, design))

    def _cabled(self) -> Design:
        self.wire_areas()
        for name in self.touched & self.areas.keys():
            area = self.areas[name]
            outlets = tuple(map(self._with_drops, area.outlets))
            is_below = self.rules.is_below_fill(area.ports, self.prices.ports_taken(outlets))
            self.areas[name] = area._replace(
                outlets=outlets, below_fill=area.below_fill and is_below
            )
        return self._with(self._feeders())

    def _with(self, feeders: Sequence[StreetCable]) -> Design:
        """Returns the areas as they are now, with these feeders."""
        return replace(self._before, areas=tuple(self.areas.values()), feeders=tuple(feeders))

    def wire_areas(self) -> None:
        self._remove_unused()
        touched = [area for name, area in self.areas.items() if name in self.touched]
        stale = [
            a for a in touched if not self._stay(a.cables, a.vertex, self._needs(a), self._full)
        ]
        # A trench that two areas share already is a broken rule on show, and no reason to dig.
        shared = {
            area.name: edges_of(area.cables) & self.reserved_by(self.areas.keys() - {area.name})
            for area in stale
        }
        for area in stale:
            self.areas[area.name] = area._replace(cables=built_cables(area.cables))
        for area in stale:
            cable_prices, boxes = self.prices.distribution, self.prices.boxes(area)
            avoided = self.reserved_by(self.areas.keys() - {area.name}) - shared[area.name]
            beside = self._with(self._before.feeders)
            loads, own = Loads.of(self.problem.ground, beside), edges_of(area.cables)
            full = loads.full() - (own - edges_of(built_cables(area.cables))) | self._full
            graph = self.router.graph(cable_prices.sizes[0].price, own, avoided, full)
            rooms = SpliceRoom.beside(self.rules, beside), loads.room().along
            cables = self._laid(
                cable_prices, graph, area.cables, area.vertex, self._needs(area), boxes, *rooms
            )
            self.areas[area.name] = area._replace(cables=cables_named_after(cables, area.cables))

    def _stay(
        self, cables: Sequence[StreetCable], source: int, needs: Needs, full: set[int]
    ) -> bool:
        is_clear = not self._leaving or self._leaving.isdisjoint(edges_of(cables))
        is_clear = is_clear and not (full and full & _new_edges(cables))
        return is_clear and delivers(self.problem, cables, source, needs)

    def _remove_unused(self) -> None:
        message = tr("{0} served no home any more, and was removed.")
        for name in sorted(self.touched & self.areas.keys()):
            for outlet in self.areas[name].outlets:
                if not (outlet.drops or outlet.is_built):
                    self.notes.append(message.format(self.detach(outlet.name).name))
            if not (self.areas[name].outlets or self.areas[name].is_built):
                self.notes.append(message.format(self.areas.pop(name).name))
        if not self.areas:
            raise InputError(tr("No cabinet would be left to serve any home. Add one first."))

    def _needs(self, area: Area) -> Needs:
        return {n: (t.vertex, self.prices.strands(t)) for n, t in enumerate(area.outlets)}

    def _laid(
        self,
        cable_prices: CablePrices,
        graph: Graph,
        earlier: tuple[StreetCable, ...],
        source: int,
        needs: Needs,
        boxes: Collection[int],
        room: SpliceRoom,
        cable_room: Mapping[int, float],
    ) -> list[StreetCable]:
        built = built_cables(earlier)
        taps = missing_taps(built, needs)
        tree = self.router.tree(graph, source, taps)
        if tree is None:
            raise InputError(tr("No road joins these places. Choose one on the same network."))
        self.router.dig(tree.edge.values())
        return wired(self.problem, cable_prices, built, tree, taps, boxes, room, cable_room)

    def _with_drops(self, outlet: Outlet) -> Outlet:
        def routed(drop: Drop) -> Drop:
            vertices = self.problem.walk(outlet.vertex, drop.route)
            arrives = vertices[len(drop.route) :] == [self.problem.vertex_of[drop.site]]
            if arrives and self._leaving.isdisjoint(drop.route):
                return drop
            return drop._replace(route=self.router.drop(outlet.vertex, drop.site))

        return outlet._replace(drops=tuple(map(routed, outlet.drops)))

    def _feeders(self) -> tuple[StreetCable, ...]:
        """Lays the feeders.

        A cabinet stays with its central. Only the feeders of a central that changes are laid.
        """
        areas, cable_prices, earlier = (
            list(self.areas.values()),
            self.prices.feeder,
            self._renumbered(),
        )
        source = _sources(earlier)
        fed_from = {tap.target: root for c, root in zip(earlier, source) for tap in c.taps}
        needs = self._by_central(areas, fed_from)
        lists = {r: some_cables(earlier, [own == r for own in source].__getitem__) for r in needs}
        for root, cables in lists.items():
            if not self._stay(cables, root, needs[root], self._full_for_feeders):
                beside = self._with(joined((lists | {root: built_cables(cables)}).values()))
                loads, boxes = (
                    Loads.of(self.problem.ground, beside),
                    feeder_boxes(self.prices, areas),
                )
                rate, full = cable_prices.sizes[0].price, loads.full() | self._full_for_feeders
                graph = self.router.graph(rate, edges_of(earlier), full=full)
                rooms = SpliceRoom.beside(self.rules, beside, for_feeders=True), loads.room().along
                laid = self._laid(cable_prices, graph, cables, root, needs[root], boxes, *rooms)
                lists[root] = cables_named_after(laid, cables)
        return joined(lists.values())

    def _renumbered(self) -> tuple[StreetCable, ...]:
        """Returns the earlier feeders.

        Their taps are on today's cabinets, or on -1 if one is gone.
        """
        number = {name: place for place, name in enumerate(self.areas)}
        now = {old: number.get(area.name, -1) for old, area in enumerate(self._before.areas)}
        return tuple(
            cable._replace(taps=tuple(t._replace(target=now.get(t.target, -1)) for t in cable.taps))
            for cable in self._before.feeders
        )

    def _by_central(self, areas: list[Area], fed_from: Mapping[int, int]) -> Mapping[int, Needs]:
        """Shares the cabinets out among the centrals.

        A cabinet that has no central yet takes the cheapest one with room.
        """
        problem, left = self.problem, {r: c.room for r, c in self.problem.central_at.items()}
        roots = [
            fed_from.get(number, area.vertex if area.name in self._central_of else -1)
            for number, area in enumerate(areas)
        ]
        for root, area in zip(roots, areas):
            left[root] = left.get(root, 0) - area.homes
        needs: dict[int, dict[int, tuple[int, int]]] = defaultdict(dict)
        for number, (root, area) in enumerate(zip(roots, areas)):
            own = root
            if root not in problem.central_at:
                own = self._central_for(area, left, {*roots, *needs})
            left[own] -= area.homes * (own != root)
            needs[own][number] = area.vertex, self.prices.feeder_fibers(area)
        return needs

    def _central_for(self, area: Area, left: Mapping[int, float], in_use: set[int]) -> int:
        roots = self.problem.roots
        if len(roots) == 1:
            return roots[0]
        cost = self.router.graph(self.prices.feeder.sizes[0].price).tree(area.vertex)[0]
        for root in set(roots) - in_use:
            cost[root] += self.problem.central_at[root].price
        short = {root: max(0.0, area.homes - left[root]) for root in roots}
        return min(roots, key=lambda root: (np.isinf(cost[root]), short[root], cost[root]))


def off_barred_streets(
    leaving: Collection[int], finish: Callable[[Collection[int]], Design]
) -> Design:
    """Makes a design that leaves barred streets.

    `finish` makes a design whose cables keep off the given edges where they can.

    Where homes need a barred stretch anyway, a detour round it is dug for nothing. So a second pass
    leaves only those edges that the first could clear.
    """
    design = finish(leaving)
    needed = design.dug().intersection(leaving) if leaving else ()
    return finish(set(leaving).difference(needed)) if needed else design


def _new_edges(cables: Iterable[StreetCable]) -> set[int]:
    return edges_of(cable for cable in cables if not cable.is_built)


def _sources(cables: Iterable[StreetCable]) -> list[int]:
    source: list[int] = []
    for cable in cables:
        source.append(cable.start if cable.parent is None else source[cable.parent])
    return source


def _next_name(prefix: str, names: Collection[str]) -> str:
    return numbered(prefix, [*names, ""], [0] * (len(names) + 1))[-1]
