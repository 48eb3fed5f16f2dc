"""The layers of what stands: cabinets, terminals, splitters, closures and the buildings served."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ...base.points import Point
from ...plant.optics.light import Signal
from ...results.result import POINT, Row, Table
from ..design import Area, Drop, Outlet
from ..naming import closures_of
from ..rules import price_in
from ..verify import Audit
from .scope import Scope

_BOX = {"splitters": int, "splices": int, "street": str, "price": float, "slot": int}
_STATE = {"locked": int, "built": int}
_FIELDS: dict[str, dict[str, type]] = {
    "cabinets": {"name": str, "central": str, "ports": int, "used_ports": int, "homes": int}
    | {"terminals": int, "olt_ports": int, "feeder_m": float, **_BOX, **_STATE, "frozen": int}
    | {"built_ports": int, "built_price": float},
    "terminals": {"name": str, "cabinet": str, "ports": int, "used_ports": int, "indoors": int}
    | {"building": str, "fibers": int, **_BOX, **_STATE},
    "splitters": {"id": str, "name": str, "ports": int, "used_ports": int, "fed_by": str}
    | {
        "level": int,
        "loss_db": float,
        "price": float,
        "indoors": int,
        "cabinet": str,
        **_STATE,
    },
    "closures": {
        "name": str,
        "kind": str,
        "splices": int,
        "cabinet": str,
        "street": str,
        "built": int,
    },
    "demand": {"id": str, "address": str, "homes": int, "terminal": str, "port": int}
    | {"cabinet": str, "central": str, "drop_cable_m": float, "path_m": float, "loss_db": float}
    | {"margin_db": float, "speed_mbps": float, "attenuator": int, "long_drop": int, "built": int},
}


class Equipment:
    """`name_at` gives the box in which a cable that starts at a vertex is spliced."""

    def __init__(self, audit: Audit, sites: Sequence[Point], scope: Scope) -> None:
        self.scope = scope
        self.audit, self.sites, self.problem, self.rules = audit, sites, audit.problem, audit.rules
        self.tables = {name: Table(POINT, dict(fields)) for name, fields in _FIELDS.items()}
        self.name_at: dict[int, str] = {}
        self._standing: dict[int, int] = defaultdict(int)
        self._central_at = {vertex: sites[n].id for n, vertex in enumerate(self.problem.roots)}
        self._buildings: dict[int, Row] = {}
        for number, area in scope.each_area():
            self._cabinet(number, area)
        for number, area in scope.each_area():
            for place, terminal in sorted(enumerate(area.outlets), key=lambda e: e[1].name):
                self._terminal(number, place, terminal)
        self._closures()
        scope.watch.check_cancel()
        for site in scope.without_drop:
            self._buildings[site] = self._address(site) | {
                "attenuator": 0,
                "long_drop": 0,
                "built": 0,
            }
        for site, row in sorted(self._buildings.items()):
            self.tables["demand"].add(sites[site].lonlat, **row)

    def central_of(self, area: int) -> str:
        return self._central_at.get(self.audit.feeders.fed_from[area], "")

    def _box(self, layer: str, box: Area | Outlet, **row: object) -> None:
        """`slot` counts the boxes at one place, so that the map can draw them side by side."""
        vertex, name = box.vertex, box.name
        first = self.name_at.setdefault(vertex, name) == name
        self.tables[layer].add(
            self.problem.ground.lonlat[vertex],
            name=name,
            splices=self.audit.splices[vertex] * first,
            street=self.problem.ground.street_at(vertex),
            slot=self._standing[vertex],
            ports=box.ports,
            locked=int(box.locked),
            built=box.age,
            **row,
        )
        self._standing[vertex] += 1

    def _splitters(
        self, box: Area | Outlet, ratio: int, used: int, count: int, **row: object
    ) -> None:
        built = self.scope.built_splitters.get(box.name, count if box.is_built else 0)
        for number in range(count):
            self.tables["splitters"].add(
                self.problem.ground.lonlat[box.vertex],
                id=box.name,
                name=f"{box.name}-S{number + 1}",
                ports=ratio,
                used_ports=min(ratio, max(0, used - number * ratio)),
                price=self.rules.splitter_price(ratio),
                locked=int(box.locked),
                built=int(number < built),
                **row,
            )

    def _light(self, signal: Signal) -> Row:
        return {"level": signal.stages, "loss_db": signal.loss_db(self.rules.optics)}

    def _cabinet(self, number: int, area: Area) -> None:
        audit, split, central = self.audit, self.rules.cabinet_split, self.central_of(number)
        fibers = audit.feeder_fibers(area)
        self._box(
            "cabinets",
            area,
            central=central,
            frozen=int(area.frozen),
            used_ports=audit.ports_taken(area),
            homes=area.homes,
            terminals=len(self.rules.architecture.terminals(area)),
            olt_ports=fibers,
            feeder_m=audit.feeders.path_m[number],
            splitters=fibers * (split > 1),
            price=price_in(self.rules.cabinets, area.ports),
            built_ports=area.built_ports or None,
            built_price=price_in(self.rules.cabinets, area.built_ports)
            if area.built_ports
            else None,
        )
        light = self._light(audit.leaving_cabinet(number)) | {"fed_by": central, "indoors": 0}
        outputs = sum(map(audit.fibers_of, area.outlets))
        self._splitters(area, split, outputs, fibers * (split > 1), cabinet=area.name, **light)

    def _terminal(self, number: int, place: int, terminal: Outlet) -> None:
        audit, cabinet = self.audit, self.audit.design.areas[number].name
        indoors = [drop.site for drop in terminal.drops if self.problem.is_large(drop.site)]
        leaving, count = audit.leaving_outlet(number, place), audit.splitters_in(terminal)
        if self.rules.architecture.has_terminals:
            self._box(
                "terminals",
                terminal,
                cabinet=cabinet,
                used_ports=terminal.homes,
                indoors=len(indoors),
                building=self.problem.ids[indoors[0]] if indoors else None,
                splitters=count,
                fibers=audit.fibers_of(terminal),
                price=price_in(self.rules.terminals, terminal.ports),
            )
        light = self._light(leaving) | {"fed_by": cabinet, "indoors": len(indoors)}
        self._splitters(
            terminal, self.rules.terminal_split, terminal.homes, count, cabinet=cabinet, **light
        )
        port = 1
        for drop in terminal.drops:
            row = self._building(drop, leaving.after(audit.length_of(drop.route)))
            row |= {"cabinet": cabinet, "central": self.central_of(number)}
            row |= (
                {}
                if self.rules.architecture.has_tubes
                else {"terminal": terminal.name, "port": port}
            )
            row["drop_cable_m"] = audit.drop_cable_m(number, place, drop.route)
            self._buildings.setdefault(drop.site, row)  # a large one shows its first terminal
            port += drop.homes

    def _address(self, site: int) -> Row:
        point = self.sites[site]
        return {
            "id": point.id,
            "address": point.values.get("address"),
            "homes": self.problem.homes[site],
        }

    def _building(self, drop: Drop, signal: Signal) -> Row:
        optics, problem = self.rules.optics, self.problem
        loss_db, is_far = (
            signal.loss_db(optics),
            problem.setback_m(drop.site) > self.rules.max_drop_m,
        )
        return self._address(drop.site) | {
            "path_m": signal.path_m,
            "loss_db": loss_db,
            "margin_db": optics.loss_budget_db - loss_db,
            "speed_mbps": signal.speed_mbps(optics),
            "attenuator": int(loss_db < optics.min_loss_db and signal.split > 1),
            "long_drop": int(is_far and bool(drop.route)),
            "built": drop.age,
        }

    def _closures(self) -> None:
        problem, wanted = self.problem, {area.name for _, area in self.scope.areas} | {""}
        for vertex, (name, cabinet) in sorted(closures_of(self.audit).items(), key=lambda e: e[1]):
            self.name_at[vertex] = name
            if cabinet in wanted:
                self.tables["closures"].add(
                    problem.ground.lonlat[vertex],
                    name=name,
                    kind="branch",
                    splices=self.audit.splices[vertex],
                    cabinet=cabinet or None,
                    street=problem.ground.street_at(vertex),
                    built=int(vertex in self.scope.built_closures),
                )
