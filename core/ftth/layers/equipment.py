"""The parts that stand: cabinets, terminals, splitters, closures and the buildings served."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ...base.points import Point
from ...ground.zones import NO_ZONE
from ...plant.optics.light import Signal
from ...results.layers.boxes import Building, Cabinet, Closure, Splitter, Terminal
from ..design import Area, Drop, Outlet
from ..naming import closures_of
from ..verify import Audit
from .scope import Scope


class Equipment:
    """`name_at` gives the box in which a cable that starts at a vertex is spliced."""

    def __init__(self, audit: Audit, sites: Sequence[Point], scope: Scope) -> None:
        self.audit, self.sites, self.scope = audit, sites, scope
        self.problem, self.rules, self.ground = audit.problem, audit.rules, audit.problem.ground
        self.tariff = audit.problem.tariff
        self.cabinets, self.terminals = list[Cabinet](), list[Terminal]()
        self.splitters, self.closures = list[Splitter](), list[Closure]()
        self.name_at: dict[int, str] = {}
        self._standing: dict[int, int] = defaultdict(int)
        self._central_at = {vertex: sites[n].id for n, vertex in enumerate(self.problem.roots)}
        self._served: dict[int, Building] = {}
        for number, area in scope.each_area():
            self._add_cabinet(number, area)
        for number, area in scope.each_area():
            for place, outlet in sorted(enumerate(area.outlets), key=lambda e: e[1].name):
                self._add_outlet(number, place, outlet)
        self._add_closures()
        scope.watch.check_cancel()
        by_site = {site: self._building(site) for site in scope.without_drop} | self._served
        self.buildings = [by_site[site] for site in sorted(by_site)]

    def _central_of(self, area: int) -> str:
        return self._central_at.get(self.audit.feeders.fed_from[area], "")

    def _set_up(self, box: Cabinet | Terminal, own: Area | Outlet) -> None:
        """Fills in what both kinds of box have. The first at a place holds its splices."""
        vertex = own.vertex
        box.name, box.ports, box.locked, box.age = own.name, own.ports, own.locked, own.age
        is_first = self.name_at.setdefault(vertex, own.name) == own.name
        box.splices = self.audit.splices.at[vertex] * (
            is_first and vertex not in self.audit.design.closures
        )
        box.street, box.slot = self.ground.street_at(vertex) or "", self._standing[vertex]
        self._standing[vertex] += 1

    def _add_splitters(
        self, box: Cabinet | Terminal, ratio: int, used: int, leaving: Signal
    ) -> None:
        built = self.scope.built_splitters.get(box.name, 0)
        price = (
            self.tariff.terminal_splitter(box.indoors)
            if isinstance(box, Terminal)
            else self.tariff.cabinet_splitter()
        )
        for number in range(box.splitters):
            splitter = Splitter(
                box.shape,
                id=box.name,
                name=f"{box.name}-S{number + 1}",
                ports=ratio,
                used_ports=min(ratio, max(0, used - number * ratio)),
                fed_by=box.central if isinstance(box, Cabinet) else box.cabinet,
                level=leaving.stages,
                loss_db=leaving.loss_db(self.rules.optics),
                price=price,
                indoors=box[Terminal.indoors],
                cabinet=box.name if isinstance(box, Cabinet) else box.cabinet,
                locked=box.locked,
                built=number < built,
            )
            self.splitters.append(splitter)

    def _add_cabinet(self, number: int, area: Area) -> None:
        audit, rules, fibers = self.audit, self.rules, self.audit.feeder_fibers(area)
        cabinet = Cabinet(
            self.ground.lonlat[area.vertex],
            central=self._central_of(number),
            frozen=area.frozen,
            used_ports=audit.ports_taken(area),
            homes=area.homes,
            terminals=len(rules.architecture.terminals(area)),
            olt_ports=fibers,
            feeder_m=audit.feeders.path_m[number],
            splitters=fibers * (rules.cabinet_split > 1),
            price=self.tariff.cabinet(area.ports),
        )
        cabinet.below_fill = area.below_fill
        if (zone := self.problem.zone_served(area)) != NO_ZONE:
            cabinet.area = self.problem.zones.names[zone]
        if area.built_ports:
            cabinet.built_ports = area.built_ports
            cabinet.built_price = self.tariff.cabinet(area.built_ports)
        self._set_up(cabinet, area)
        self.cabinets.append(cabinet)
        outputs = sum(map(audit.fibers_of, area.outlets))
        self._add_splitters(cabinet, rules.cabinet_split, outputs, audit.leaving_cabinet(number))

    def _add_outlet(self, number: int, place: int, outlet: Outlet) -> None:
        audit, cabinet = self.audit, self.audit.design.areas[number].name
        leaving, port = audit.leaving_outlet(number, place), 1
        if self.rules.architecture.has_terminals:
            self._add_terminal(cabinet, outlet, leaving, audit.areas[number].path_m[place])
        for drop in outlet.drops:
            building = self._lit(
                drop, leaving.after(audit.length_of(drop.route) + audit.drop_loop_m(drop))
            )
            building.cabinet, building.central = cabinet, self._central_of(number)
            building.drop_cable_m = audit.drop_cable_m(number, place, drop.route)
            if self.rules.architecture.has_terminals:
                building.terminal, building.port = outlet.name, port
            self._served.setdefault(drop.site, building)  # a large one shows its first terminal
            port += drop.homes

    def _add_terminal(self, cabinet: str, outlet: Outlet, leaving: Signal, path_m: float) -> None:
        blocks = [drop.site for drop in outlet.drops if self.problem.is_large(drop.site)]
        terminal = Terminal(
            self.ground.lonlat[outlet.vertex],
            cabinet=cabinet,
            used_ports=outlet.homes,
            indoors=bool(blocks),
            building=self.problem.ids[blocks[0]] if blocks else "",
            splitters=self.audit.splitters_in(outlet),
            fibers=self.audit.fibers_of(outlet),
            distribution_m=path_m,
            price=self.tariff.terminal(outlet.ports, bool(blocks)),
        )
        self._set_up(terminal, outlet)
        self.terminals.append(terminal)
        self._add_splitters(terminal, self.rules.terminal_split, outlet.homes, leaving)

    def _building(self, site: int) -> Building:
        point = self.sites[site]
        building = Building(point.lonlat, id=point.id, address=point.address)
        building.homes, building.attenuator, building.long_drop = (
            self.problem.homes[site],
            False,
            False,
        )
        return building

    def _lit(self, drop: Drop, signal: Signal) -> Building:
        """Returns the drop's building, with the light that arrives there."""
        optics, building = self.rules.optics, self._building(drop.site)
        loss_db = building.loss_db = signal.loss_db(optics)
        building.path_m, building.speed_mbps = signal.path_m, signal.speed_mbps(optics)
        building.margin_db = optics.loss_budget_db - loss_db
        building.attenuator = loss_db < optics.min_loss_db and signal.split > 1
        is_far = self.problem.setback_m(drop.site) > self.rules.max_drop_m
        building.long_drop, building.age = is_far and bool(drop.route), drop.age
        return building

    def _add_closures(self) -> None:
        wanted = {area.name for _, area in self.scope.areas} | {""}
        placed, named = self.audit.design.closures, closures_of(self.problem, self.audit.design)
        for vertex, (name, cabinet) in sorted(named.items(), key=lambda entry: entry[1]):
            self.name_at[vertex] = name
            if cabinet in wanted:
                closure = Closure(
                    self.ground.lonlat[vertex],
                    name=name,
                    splices=self.audit.splices.at[vertex],
                    size=placed[vertex].size or None,
                    cabinet=cabinet,
                    street=self.ground.street_at(vertex) or "",
                    built=placed[vertex].is_built,
                )
                self.closures.append(closure)
