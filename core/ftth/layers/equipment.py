"""The layers of what stands: cabinets, terminals, splitters, closures and the buildings served."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ...basics.points import Point
from ...optics.light import Signal
from ...results.result import POINT, Row, Table
from ..naming import driving_order, numbered
from ..problem import Area, Drop, Terminal
from ..verify import Audit, price_in

_BOX = {"splitters": int, "splices": int, "street": str, "price": float, "slot": int}
_FIELDS: dict[str, dict[str, type]] = {
    "cabinets": {"name": str, "central": str, "ports": int, "used_ports": int, "homes": int}
    | {"terminals": int, "olt_ports": int, "feeder_m": float, **_BOX},
    "terminals": {"name": str, "cabinet": str, "ports": int, "used_ports": int, "indoors": int}
    | {"building": str, **_BOX},
    "splitters": {"id": str, "name": str, "ports": int, "used_ports": int, "fed_by": str}
    | {
        "level": int,
        "loss_db": float,
        "price": float,
        "indoors": int,
        "locked": int,
        "cabinet": str,
    },
    "closures": {"name": str, "kind": str, "splices": int, "cabinet": str, "street": str},
    "demand": {"id": str, "address": str, "homes": int, "terminal": str, "port": int}
    | {"cabinet": str, "central": str, "drop_cable_m": float, "path_m": float, "loss_db": float}
    | {"margin_db": float, "speed_mbps": float, "attenuator": int, "long_drop": int},
}


class Equipment:
    """`name_at` gives the box in which a cable that starts at a vertex is spliced."""

    def __init__(self, audit: Audit, sites: Sequence[Point]) -> None:
        self.audit, self.sites, self.problem, self.rules = audit, sites, audit.problem, audit.rules
        self.tables = {name: Table(POINT, dict(fields)) for name, fields in _FIELDS.items()}
        self.name_at: dict[int, str] = {}
        self._standing: dict[int, int] = defaultdict(int)
        self._central_at = {vertex: sites[n].id for n, vertex in enumerate(self.problem.roots)}
        self._buildings: dict[int, Row] = {}
        areas = sorted(enumerate(audit.design.areas), key=lambda entry: entry[1].name)
        for number, area in areas:
            self._cabinet(number, area)
        for number, area in areas:
            for place, terminal in sorted(enumerate(area.terminals), key=lambda e: e[1].name):
                self._terminal(number, place, terminal)
        self._closures()
        for site, row in sorted(self._buildings.items()):
            self.tables["demand"].add(sites[site].lonlat, **row)

    def central_of(self, area: int) -> str:
        return self._central_at.get(self.audit.feeders.fed_from[area], "")

    def _box(self, layer: str, vertex: int, name: str, **row: object) -> None:
        """`slot` counts the boxes at one place, so that the map can draw them side by side."""
        first = self.name_at.setdefault(vertex, name) == name
        self.tables[layer].add(
            self.problem.network.lonlat[vertex],
            name=name,
            splices=self.audit.splices[vertex] * first,
            street=self.problem.network.street_at(vertex),
            slot=self._standing[vertex],
            **row,
        )
        self._standing[vertex] += 1

    def _splitters(
        self, box: Area | Terminal, ratio: int, used: int, count: int, **row: object
    ) -> None:
        for number in range(count):
            self.tables["splitters"].add(
                self.problem.network.lonlat[box.vertex],
                id=box.name,
                name=f"{box.name}-S{number + 1}",
                ports=ratio,
                used_ports=min(ratio, max(0, used - number * ratio)),
                price=self.rules.splitter_price(ratio),
                locked=0,
                **row,
            )

    def _light(self, signal: Signal) -> Row:
        return {"level": signal.stages, "loss_db": signal.loss_db(self.rules.optics)}

    def _cabinet(self, number: int, area: Area) -> None:
        audit, split, central = self.audit, self.rules.cabinet_split, self.central_of(number)
        fibers = audit.feeder_fibers(area)
        self._box(
            "cabinets",
            area.vertex,
            area.name,
            central=central,
            ports=area.ports,
            used_ports=audit.ports_taken(area),
            homes=sum(terminal.homes for terminal in area.terminals),
            terminals=0 if self.rules.is_microduct else len(area.terminals),
            olt_ports=fibers,
            feeder_m=audit.feeders.path_m[number],
            splitters=fibers * (split > 1),
            price=price_in(self.rules.cabinets, area.ports),
        )
        light = self._light(audit.leaving_cabinet(number)) | {"fed_by": central, "indoors": 0}
        outputs = sum(map(audit.fibers_of, area.terminals))
        self._splitters(area, split, outputs, fibers * (split > 1), cabinet=area.name, **light)

    def _terminal(self, number: int, place: int, terminal: Terminal) -> None:
        audit, cabinet = self.audit, self.audit.design.areas[number].name
        indoors = [drop.site for drop in terminal.drops if self.problem.is_large(drop.site)]
        leaving, count = audit.leaving_terminal(number, place), audit.splitters_in(terminal)
        if not self.rules.is_microduct:
            self._box(
                "terminals",
                terminal.vertex,
                terminal.name,
                cabinet=cabinet,
                ports=terminal.ports,
                used_ports=terminal.homes,
                indoors=len(indoors),
                building=self.problem.ids[indoors[0]] if indoors else None,
                splitters=count,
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
            row |= {} if self.rules.is_microduct else {"terminal": terminal.name, "port": port}
            row["drop_cable_m"] = audit.drop_cable_m(number, place, drop.route)
            self._buildings.setdefault(drop.site, row)  # a large one shows its first terminal
            port += drop.homes

    def _building(self, drop: Drop, signal: Signal) -> Row:
        optics, problem = self.rules.optics, self.problem
        loss_db, is_far = (
            signal.loss_db(optics),
            problem.setback_m(drop.site) > self.rules.max_drop_m,
        )
        return {
            "id": problem.ids[drop.site],
            "address": self.sites[drop.site].values.get("address"),
            "homes": problem.homes[drop.site],
            "path_m": signal.path_m,
            "loss_db": loss_db,
            "margin_db": optics.loss_budget_db - loss_db,
            "speed_mbps": signal.speed_mbps(optics),
            "attenuator": int(loss_db < optics.min_loss_db and signal.split > 1),
            "long_drop": int(is_far and bool(drop.route) and not self.rules.is_microduct),
        }

    def _closures(self) -> None:
        """Each belongs to the first cabinet that splices in it, or else to the feeders."""
        problem, design, left = self.problem, self.audit.design, set(self.audit.closures)
        owners = [(area.name, [area.vertex], area.cables) for area in design.areas]
        for cabinet, starts, cables in [
            *owners * (not self.rules.is_microduct),
            ("", problem.roots, design.feeders),
        ]:
            vertices = sorted({cable.start for cable in cables if cable.parent is not None} & left)
            left -= set(vertices)
            rank = driving_order(problem, starts, cables) if vertices else {}
            names = numbered(
                f"{cabinet or 'F'}-M", [""] * len(vertices), [rank.get(v, 0) for v in vertices]
            )
            for name, vertex in sorted(zip(names, vertices)):
                self.name_at[vertex] = name
                self.tables["closures"].add(
                    problem.network.lonlat[vertex],
                    name=name,
                    kind="branch",
                    splices=self.audit.splices[vertex],
                    cabinet=cabinet or None,
                    street=problem.network.street_at(vertex),
                )
