"""The parts that are laid: cables of all three tiers, and the trenches that hold them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from ...ground.routing.chains import chains
from ...ground.works import Role
from ...plant.trenches import crossings_on, sides_of, trench_on
from ...results.layers.boxes import Chamber
from ...results.layers.lines import Cable, CableKind, Crossing, Tap, Tier, Trench
from ..checks.tracing import Traced
from ..design import Area, Outlet, StreetCable
from ..verify import Audit
from .assets import UsedPlant
from .chambers import chambers_of
from .equipment import Equipment


class Lines:
    def __init__(self, audit: Audit, equipment: Equipment, slack_percent: float) -> None:
        self.audit, self.equipment, self.slack = audit, equipment, slack_percent / 100
        self.problem, self.ground, self.rules = audit.problem, audit.problem.ground, audit.rules
        self.cables, self.taps = list[Cable](), list[Tap]()
        self._fibers: Counter[int] = Counter()
        # A trench is in the bill of the cabinet whose distribution it holds, or else whose drop.
        self._owner: dict[int, str] = {}
        self._street_cables(audit.design.feeders, audit.feeders, audit.design.areas, None)
        for number, area in equipment.scope.each_area():
            self._street_cables(area.cables, audit.areas[number], area.outlets, area)
        for number, area in equipment.scope.each_area():
            self._drops(number, area)

    def _lay(self, cable: Cable, start: int) -> None:
        cable.shape = self.ground.shape_of(start, cable.route) if cable.route else None
        cable.slack_m = self.slack * cable.length_m
        self.cables.append(cable)
        fibers = 0 if cable.kind is CableKind.BUNDLE else cable.size
        for edge in cable.route:
            self._fibers[edge] += fibers
            if cable.cabinet:
                self._owner.setdefault(edge, cable.cabinet)

    def _along_m(self, cable: StreetCable, vertex: int) -> float:
        steps = self.problem.walk(cable.start, cable.route).index(vertex)
        return self.audit.length_of(cable.route[:steps])

    def _street_cables(
        self,
        cables: Sequence[StreetCable],
        traced: Traced,
        targets: Sequence[Area] | Sequence[Outlet],
        area: Area | None,
    ) -> None:
        """Lays the distribution of an area, or with None the feeders."""
        is_bundle = area is not None and self.rules.architecture.has_tubes
        tier = Tier.DISTRIBUTION if area else Tier.FEEDER
        centrals = dict(zip(self.problem.roots, self.problem.ids))
        for number, own in sorted(enumerate(cables), key=lambda entry: entry[1].name):
            cable = Cable(
                name=own.name,
                tier=tier,
                kind=CableKind.BUNDLE if is_bundle else CableKind.CABLE,
                size=own.size,
                used_fibers=traced.strands[number],
                length_m=traced.length_m[number],
                loops_m=traced.loops_m[number],
                cabinet=area.name if area else "",
                from_name=area.name if area else centrals.get(own.start, ""),
                unit_price=self.problem.tariff.cable(tier, own.size),
                age=own.age,
                route=own.route,
            )
            if own.parent is not None:
                parent = cables[own.parent]
                cable.parent, cable.at_m = parent.name, self._along_m(parent, own.start)
                cable.from_name = self.equipment.name_at.get(own.start, "")
                cable.splices = 0 if is_bundle else cable.used_fibers
            self._lay(cable, own.start)
            for place, fibers, age in own.taps:
                target, at_m = targets[place].name, self._along_m(own, targets[place].vertex)
                self.taps.append(
                    Tap(cable=own.name, target=target, fibers=fibers, at_m=at_m, age=age)
                )

    def _drops(self, number: int, area: Area) -> None:
        """Adds the area's drop cables.

        With microduct a building's cable is drawn all the way from the cabinet.
        """
        is_blown = self.rules.architecture.has_tubes
        for place, outlet in sorted(enumerate(area.outlets), key=lambda entry: entry[1].name):
            source: Area | Outlet = area if is_blown else outlet
            blown, port = self.problem.blown_route(area, place) if is_blown else (), 1
            for drop in outlet.drops:
                if drop.route or is_blown:
                    cable = Cable(
                        name=outlet.name if is_blown else f"{outlet.name}-{port}",
                        tier=Tier.DROP,
                        size=self.rules.drop_size(drop.homes),
                        used_fibers=drop.homes,
                        length_m=self.audit.drop_cable_m(number, place, drop.route),
                        loops_m=self.audit.drop_loop_m(drop),
                        cabinet=area.name,
                        from_name=source.name,
                        to_name=self.problem.ids[drop.site],
                        unit_price=self.problem.tariff.drop(drop.homes),
                        age=drop.age,
                        route=(*blown, *drop.route),
                    )
                    self._lay(cable, source.vertex)
                port += drop.homes

    @cached_property
    def used_plant(self) -> UsedPlant:
        return UsedPlant(self.audit, self.cables, self._owner, self.equipment.scope.built.dug)

    def chambers(self) -> list[Chamber]:
        design = self.audit.design
        new = chambers_of(self.problem, design, self._owner) if design.chambers else []
        return [*new, *(self.used_plant.chambers() if self.ground.existing else ())]

    def crossings(self) -> list[Crossing]:
        crossings = crossings_on(self.ground, self.audit.dug)
        for crossing in crossings:
            crossing.cabinet = self._owner.get(crossing.route[0], "")
        return crossings

    def trenches(self, edges: Iterable[int]) -> list[Trench]:
        """Joins edges into trenches.

        Each runs from junction to junction, or to where its price, side or cabinet changes. A
        span, a way in, and the trench to a duct or a pole each stand alone.
        """
        ground, built = self.ground, self.equipment.scope.built.dug
        costs, factors = (
            (ground.length_m * ground.price_per_m).tolist(),
            ground.dig_factor.tolist(),
        )
        kinds, single, trenches = {}, [], []
        edges = sorted(edges)
        sides = sides_of(ground, edges)
        along = self.used_plant.cables_along if ground.existing else {}
        for edge in edges:
            if ground.is_way_in[edge] or ground.works[edge].role not in (None, Role.DUCT):
                single.append((ground.end_list[edge][0], (edge,)))
            else:
                in_duct = len(along[edge]) if ground.works[edge].role else 0
                alike = (
                    ground.names[edge],
                    ground.works[edge],
                    factors[edge],
                    sides.get(edge),
                    in_duct,
                )
                kinds[edge] = alike, self._owner.get(edge), edge in built, edge in ground.barred
        self.equipment.scope.watch.check_cancel()
        for start, route in (*chains(ground, kinds), *single):
            first, trench = route[0], trench_on(ground, route[0])
            if len(route) > 1:
                trench.shape, trench.route = ground.shape_of(start, route), route
                trench.length_m = self.audit.length_of(route)
            trench.cost = math.fsum(map(costs.__getitem__, route))
            trench.unit_price = round(trench.cost / trench.length_m, 6)
            trench.fibers = max(map(self._fibers.__getitem__, route))
            trench.cables = max(len(along.get(edge, ())) for edge in route)
            trench.cabinet, trench.side = self._owner.get(first, ""), sides.get(first, "")
            trench.built, trench.barred = first in built, first in ground.barred
            trenches.append(trench)
        return trenches
