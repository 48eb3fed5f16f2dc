"""The layers of what is laid: cables of all three tiers, and the trenches that hold them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from ...ground.routing.chains import chains
from ...ground.routing.graph import Route
from ...plant.streets import WORKS_FIELDS, works_of
from ...plant.trenches import crossing_table
from ...results.result import LINE, Table
from ..design import Area, Outlet, StreetCable
from ..rules import price_in
from ..verify import Audit, Traced
from .equipment import Equipment

_CABLE_FIELDS: dict[str, type] = {
    "name": str,
    "tier": str,
    "kind": str,
    "size": int,
    "used_fibers": int,
    "length_m": float,
    "slack_m": float,
    "cabinet": str,
    "from_name": str,
    "to_name": str,
    "parent": str,
    "at_m": float,
    "splices": int,
    "unit_price": float,
    "built": int,
}
_TRENCH_FIELDS: dict[str, type] = {
    "length_m": float,
    "kind": str,
    "fibers": int,
    "street": str,
    "cost": float,
    "cabinet": str,
    "unit_price": float,
    **WORKS_FIELDS,
    "built": int,
    "barred": int,
}


class Lines:
    def __init__(self, audit: Audit, equipment: Equipment, slack_percent: float) -> None:
        self.audit, self.equipment, self.slack = audit, equipment, slack_percent / 100
        self.problem, self.ground, self.rules = audit.problem, audit.problem.ground, audit.rules
        self.cables = Table(LINE, dict(_CABLE_FIELDS))
        self.taps = Table(
            None, {"cable": str, "target": str, "fibers": int, "at_m": float, "built": int}
        )
        self._fibers: Counter[int] = Counter()
        # A trench is in the bill of the cabinet whose distribution it holds, or else whose drop.
        self._owner: dict[int, str] = {}
        self._street_cables(audit.design.feeders, audit.feeders, audit.design.areas, None)
        for number, area in equipment.scope.each_area():
            self._street_cables(area.cables, audit.areas[number], area.outlets, area)
        for number, area in equipment.scope.each_area():
            self._drops(number, area)

    @property
    def tables(self) -> dict[str, Table]:
        return {
            "crossings": crossing_table(self.ground, self.audit.dug, self._owner),
            "cables": self.cables,
            "trenches": self.trenches(self.audit.dug),
            "cable_taps": self.taps,
        }

    def _add(self, start: int, route: Route, length_m: float, fibers: int, **row: object) -> None:
        shape = self.ground.shape_of(start, route) if route else None
        self.cables.add(shape, length_m=length_m, slack_m=self.slack * length_m, **row)
        for edge in route:
            self._fibers[edge] += fibers
            if row["cabinet"]:
                self._owner.setdefault(edge, str(row["cabinet"]))

    def _street_cables(
        self,
        cables: Sequence[StreetCable],
        traced: Traced,
        targets: Sequence[Area] | Sequence[Outlet],
        area: Area | None,
    ) -> None:
        is_bundle = area is not None and self.rules.architecture.has_tubes

        def along_m(cable: StreetCable, vertex: int) -> float:
            steps = self.problem.walk(cable.start, cable.route).index(vertex)
            return self.audit.length_of(cable.route[:steps])

        centrals = dict(zip(self.problem.roots, self.problem.ids))
        for number, cable in sorted(enumerate(cables), key=lambda entry: entry[1].name):
            is_spliced, strands = cable.parent is not None, traced.strands[number]
            source = area.name if area else centrals.get(cable.start)
            self._add(
                cable.start,
                cable.route,
                traced.length_m[number],
                0 if is_bundle else cable.size,
                name=cable.name,
                tier="distribution" if area else "feeder",
                kind="bundle" if is_bundle else "cable",
                size=cable.size,
                built=cable.age,
                used_fibers=strands,
                cabinet=area.name if area else None,
                from_name=self.equipment.name_at.get(cable.start) if is_spliced else source,
                parent=None if cable.parent is None else cables[cable.parent].name,
                at_m=None if cable.parent is None else along_m(cables[cable.parent], cable.start),
                splices=strands * (is_spliced and not is_bundle),
                unit_price=price_in(
                    self.rules.distribution if area else self.rules.cables, cable.size
                ),
            )
            for target, fibers, age in cable.taps:
                self.taps.add(
                    cable=cable.name,
                    target=targets[target].name,
                    fibers=fibers,
                    built=age,
                    at_m=along_m(cable, targets[target].vertex),
                )

    def _drops(self, number: int, area: Area) -> None:
        """With microduct a building's cable is drawn all the way from the cabinet."""
        is_blown = self.rules.architecture.has_tubes
        for place, terminal in sorted(enumerate(area.outlets), key=lambda entry: entry[1].name):
            blown, port = self._way_to(area, place) if is_blown else (), 1
            for drop in terminal.drops:
                if drop.route or is_blown:
                    self._add(
                        area.vertex if is_blown else terminal.vertex,
                        (*blown, *drop.route),
                        self.audit.drop_cable_m(number, place, drop.route),
                        drop.homes,
                        name=terminal.name if is_blown else f"{terminal.name}-{port}",
                        tier="drop",
                        kind="cable",
                        size=drop.homes,
                        used_fibers=drop.homes,
                        cabinet=area.name,
                        from_name=area.name if is_blown else terminal.name,
                        to_name=self.problem.ids[drop.site],
                        splices=0,
                        built=drop.age,
                        unit_price=self.rules.drop_cost_per_m,
                    )
                port += drop.homes

    def _way_to(self, area: Area, place: int) -> Route:
        """The edges from the cabinet to one tube's end, bundle by bundle."""
        goal, way = area.outlets[place].vertex, list[int]()
        cable = next((c for c in area.cables if any(tap.target == place for tap in c.taps)), None)
        while cable is not None:
            vertex, steps = cable.start, 0
            while vertex != goal and steps < len(cable.route):
                vertex, steps = sum(self.ground.end_list[cable.route[steps]]) - vertex, steps + 1
            way[:0], goal = cable.route[:steps], cable.start
            cable = None if cable.parent is None else area.cables[cable.parent]
        return tuple(way)

    def trenches(self, edges: Iterable[int]) -> Table:
        """Each runs from junction to junction, or to where its price or its cabinet changes."""
        ground, costs = (self.ground, (self.ground.dig_cost - self.ground.crossing_cost).tolist())
        table, built = Table(LINE, dict(_TRENCH_FIELDS)), self.equipment.scope.built.dug
        factors, drops, kinds, barred = (ground.dig_factor.tolist(), [], {}, ground.barred)
        for edge in sorted(edges):
            if ground.is_way_in[edge]:
                drops.append((ground.end_list[edge][0], (edge,)))
            else:
                alike = ground.names[edge], ground.works[edge], factors[edge]
                kinds[edge] = alike, self._owner.get(edge), edge in built, edge in barred
        self.equipment.scope.watch.check_cancel()
        for start, route in (*chains(ground, kinds), *drops):
            first, length_m = route[0], self.audit.length_of(route)
            cost = math.fsum(map(costs.__getitem__, route))
            table.add(
                ground.shape_of(start, route) if len(route) > 1 else ground.shapes[first],
                length_m=length_m,
                kind="street" if first in kinds else "drop",
                fibers=max(map(self._fibers.__getitem__, route)),
                street=ground.names[first] or None,
                cost=cost,
                cabinet=self._owner.get(first),
                unit_price=round(cost / length_m, 6),
                built=int(first in built),
                barred=int(first in barred),
                **works_of(ground, first),
            )
        return table
