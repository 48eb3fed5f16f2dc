"""What equipment and cables cost, in the form that the solvers work with."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.control import Engine
from ...results.layers.lines import Tier
from ..architectures.architecture import CableExtras
from ..design import Area, Design, Drop, Outlet, StreetCable
from ..fittings.loops import coils, paths_m
from ..fittings.splices import splices_of
from ..problem import Problem

_AT_CHAMBER_SHARE = 0.1  # of the price of the smallest cabinet


class Size(NamedTuple):
    room: int  # the ports or strands that may be used
    price: float
    size: int


def _worthwhile(sizes: Iterable[Size]) -> list[Size]:
    """Sorts the sizes by room, and leaves out each one that a larger one undercuts."""
    kept: list[Size] = []
    for size in sorted(sizes, key=lambda size: (-size.room, size.price)):
        if size.room and (not kept or size.price < kept[-1].price):
            kept.append(size)
    return kept[::-1]


def fitting(sizes: Sequence[Size], needed: int) -> Size:
    return next(size for size in sizes if size.room >= needed)


def _centrals_in_use(design: Design) -> set[int]:
    """Finds the vertices of the centrals that feed a cabinet.

    One with no feeder stands at its central.
    """
    fed = {tap.target for cable in design.feeders for tap in cable.taps}
    own = {area.vertex for number, area in enumerate(design.areas) if number not in fed}
    return own | {cable.start for cable in design.feeders if cable.parent is None}


def _closure_sizes(problem: Problem) -> list[Size]:
    tariff, sizes = problem.tariff, [item.size for item in problem.rules.closures] or [0]
    return _worthwhile(Size(size or 1, tariff.closure(size), size) for size in sizes)


class CablePrices:
    """The prices of one tier of cables."""

    def __init__(self, problem: Problem, tier: Tier, extras: CableExtras) -> None:
        rules = problem.rules
        catalogue = rules.cables if tier is Tier.FEEDER else rules.distribution
        self.price_of = {item.size: problem.tariff.cable(tier, item.size) for item in catalogue}
        self.sizes = _worthwhile(
            Size(rules.usable_strands(size), price, size) for size, price in self.price_of.items()
        )
        self.splice, self.needs_box, self.loop_m, self.per_strand_m = extras
        self.from_box = tier is not Tier.FEEDER
        self._closures = _closure_sizes(problem) if self.needs_box else [Size(1, 0.0, 0)]
        is_buried = self.needs_box and rules.has_chambers
        self._chamber = problem.tariff.chamber(for_closure=True) if is_buried else 0.0
        self._housed = problem.ground.existing.housings(problem.ground.existing.break_ins)

    def closure(self, splices: int = 1, vertex: int = -1) -> float:
        """Prices a closure for so many splices, with its chamber unless the vertex has one."""
        size = next((s for s in self._closures if s.room >= splices), self._closures[-1])
        return size.price + self._chamber * (vertex not in self._housed)

    def per_m(self, strands: Array) -> Array:
        """Prices a metre of full cables of the largest size, and of one for the rest."""
        full, rest = np.divmod(strands, self.sizes[-1].room)
        rooms, prices = zip((0, 0.0), *(size[:2] for size in self.sizes))
        return full * prices[-1] + np.array(prices)[np.searchsorted(rooms, rest)]

    def cost(
        self, cables: Sequence[StreetCable], targets: Sequence[int], edge_m: Sequence[float]
    ) -> float:
        """Prices the cables with their splices and loops. The `targets` are vertices."""
        total = self.splice * sum(splices_of(cables).values())
        for cable in cables:
            total += self.price_of[cable.size] * sum(map(edge_m.__getitem__, cable.route))
        if self.loop_m:
            for cable, loops in zip(cables, coils(cables, targets, from_box=self.from_box)):
                total += self.price_of[cable.size] * self.loop_m * len(loops)
        return total


class Prices:
    """Prices the boxes and cables of a problem, and whole designs made of them.

    With `most_homes` no box serves more than so many homes, as far as single buildings allow.
    """

    def __init__(
        self, problem: Problem, engine: Engine = Engine.AUTOMATIC, most_homes: float = math.inf
    ) -> None:
        self.problem, self.engine, self.most_homes = problem, engine, most_homes
        self.rules, self.tariff = rules, tariff = problem.rules, problem.tariff
        self.architecture = rules.architecture
        # The price of the drop cable that most buildings take, for estimates.
        homes = Counter(problem.homes[site] for site in problem.buildings).most_common(1)
        self.drop_rate = tariff.drop(min(homes[0][0] if homes else 1, rules.drop_room))
        feeding, splicing = (
            CableExtras(tariff.splice(tier), needs_box=True, loop_m=rules.slack_loop_m)
            for tier in (Tier.FEEDER, Tier.DISTRIBUTION)
        )
        extras = self.architecture.distribution_extras(splicing, self.drop_rate)
        self.feeder = CablePrices(problem, Tier.FEEDER, feeding)
        self.distribution = CablePrices(problem, Tier.DISTRIBUTION, extras)
        self.per_feeder_fiber = tariff.olt_port() + tariff.cabinet_splitter()
        self._every_cabinet = [
            Size(rules.room_in_cabinet(item.size), tariff.cabinet(item.size), item.size)
            for item in sorted(rules.cabinets, reverse=True)
        ]
        self.cabinets = _worthwhile(self._every_cabinet)
        self.surcharge = 0.0  # on each cabinet: the last that kept their number within its limit
        self.terminals = self.terminal_sizes(indoors=False)
        self.indoor_terminals = self.terminal_sizes(indoors=True)

    def terminal_sizes(self, *, indoors: bool, with_shares: bool = True) -> list[Size]:
        """Lists the terminals, each with as many splitters as it may have.

        `with_shares`, each also costs the part of a cabinet that it takes however full it is.
        """
        rules, most, sizes = self.rules, self._most_homes_on_a_terminal(indoors), []
        is_split = self.architecture.splits_in_terminal
        for item in rules.usable_terminals(indoors):
            room = min(rules.room_in_terminal(item.size), most)
            fewer = range(rules.terminal_split, room, rules.terminal_split) if is_split else ()
            for homes in (*fewer, room):
                price = self._terminal_price(item.size, self._fibers(homes), indoors)
                share = self._least_share(item.size, homes * is_split)
                sizes.append(Size(homes, price + share * with_shares, item.size))
        return _worthwhile(sizes)

    def cabinet_for(self, ports: int) -> Size:
        """Picks the cheapest cabinet that holds the ports, with the least fill if any has that.

        If none holds them, it is the largest.
        """
        taken = min(ports, self.rules.cabinet_room)
        holding = (size for size in self._every_cabinet if size.room >= taken)
        return min(holding, key=lambda s: (self.rules.is_below_fill(s.size, taken), s.price))

    def preference(self, vertex: int) -> float:
        """Returns what a cabinet's place may cost more, and still be chosen, at a chamber."""
        is_chamber = vertex in self.problem.ground.existing.chambers
        return _AT_CHAMBER_SHARE * self.cabinets[0].price * is_chamber

    def sizes_for(self, outlet: Outlet) -> list[Size]:
        return self.indoor_terminals if self.problem.is_indoors(outlet) else self.terminals

    def _most_homes_on_a_terminal(self, indoors: bool) -> int:
        room = self.rules.most_homes_on_a_terminal(indoors)
        if self.most_homes >= room:
            return room
        outdoors = (homes for homes in self.problem.homes if not self.rules.is_large(homes))
        return max(int(self.most_homes), 1, *outdoors)

    def _fibers(self, homes: int) -> int:
        return self.architecture.fibers(homes, self.rules.terminal_split)

    def _terminal_price(self, ports: int, fibers: int, indoors: bool) -> float:
        splitters = fibers * self.tariff.terminal_splitter(indoors)
        return self.tariff.terminal(ports, indoors) + splitters

    def terminal_price(self, terminal: Outlet) -> float:
        """Prices a terminal with its splitters."""
        indoors = self.problem.is_indoors(terminal)
        return self._terminal_price(terminal.ports, self.outputs(terminal), indoors)

    @cached_property
    def least_drop_rate(self) -> float:
        """Bounds the price of a metre of any building's drop cable."""
        one_of_each = {self.problem.homes[site]: site for site in self.problem.buildings}
        return min(map(self.problem.least_drop_rate, one_of_each.values()), default=0.0)

    @cached_property
    def least_cable_rate(self) -> float:
        """Bounds the price of a metre of any cable."""
        sizes = (*self.feeder.sizes, *self.distribution.sizes)
        return min(self.least_drop_rate, *(size.price for size in sizes))

    def _least_share(self, ports: int, homes: int) -> float:
        """Bounds what such an outlet costs in cabinets, their splitters and OLT ports."""
        per_port = min(size.price / size.room for size in self.cabinets)
        per_output = self.per_feeder_fiber / self.rules.cabinet_split
        taken = self.architecture.cabinet_ports(ports, homes)
        return taken * per_port + self._fibers(homes) * per_output

    @property
    def least_share_of_a_home(self) -> float:
        """Bounds the same for a home, as far as the `terminal_sizes` do not hold it."""
        return 0.0 if self.architecture.splits_in_terminal else self._least_share(0, homes=1)

    def outputs(self, outlet: Outlet) -> int:
        return max(self._fibers(outlet.homes), outlet.least_fibers)

    def strands(self, outlet: Outlet) -> int:
        return self.architecture.strands(self.outputs(outlet))

    def ports_taken(self, outlets: Iterable[Outlet]) -> int:
        return sum(self.architecture.cabinet_ports(each.ports, each.homes) for each in outlets)

    def feeder_fibers(self, area: Area) -> int:
        return math.ceil(sum(map(self.outputs, area.outlets)) / self.rules.cabinet_split)

    def boxes(self, area: Area) -> set[int]:
        """Finds the vertices of the cabinet and its terminals, where a splice needs no closure."""
        return {area.vertex, *(terminal.vertex for terminal in self.architecture.terminals(area))}

    def closures(self, area: Area) -> dict[int, int]:
        """Counts the splices at each vertex at which the area's own boxes cannot hold them."""
        if not self.distribution.needs_box:
            return {}
        boxes, most = self.boxes(area), self.rules.terminal_splices
        return {
            vertex: count
            for vertex, count in splices_of(area.cables).items()
            if vertex not in boxes or (count > most and vertex != area.vertex)
        }

    def area_cost(self, area: Area) -> float:
        """Prices an area without its feeder, trenches, pulling chambers and connections."""
        closures = (self.distribution.closure(n, at) for at, n in self.closures(area).items())
        return self._own_cost(area) + sum(closures)

    def _own_cost(self, area: Area) -> float:
        """Closures are left out too, since another area's box may stand in for one."""
        terminals = self.architecture.terminals(area)
        outlets = [outlet.vertex for outlet in area.outlets]
        return (
            self.tariff.cabinet(area.ports)
            + self.feeder_fibers(area) * self.per_feeder_fiber
            + sum(map(self.terminal_price, terminals))
            + sum(self.tariff.drop(drop.homes) * self.drop_m(drop) for drop in area.drops())
            + self._blown_cost(area)
            + self.distribution.cost(area.cables, outlets, self.problem.edge_m)
        )

    def drop_m(self, drop: Drop) -> float:
        """Measures a drop from its outlet, with its loop. An indoor terminal has no drop cable."""
        has_cable = bool(drop.route) or self.architecture.has_tubes
        loop_m = self.rules.slack_loop_m * has_cable
        return loop_m + sum(map(self.problem.edge_m.__getitem__, drop.route))

    def _blown_cost(self, area: Area) -> float:
        """Prices the cables inside the tubes, if there are any."""
        if not self.architecture.has_tubes:
            return 0.0
        tubes = zip(area.outlets, self.from_cabinet_m(area))
        return sum(self.tariff.drop(tube.homes) * length_m for tube, length_m in tubes)

    def from_cabinet_m(self, area: Area) -> list[float]:
        """Measures the way of the light to each of the area's outlets."""
        outlets, loop_m = [outlet.vertex for outlet in area.outlets], self.distribution.loop_m
        return paths_m(self.problem, area.cables, outlets, loop_m, from_box=True)

    def from_central_m(self, design: Design) -> list[float]:
        """Measures the way of the light to each cabinet."""
        cabinets, loop_m = [area.vertex for area in design.areas], self.feeder.loop_m
        return paths_m(self.problem, design.feeders, cabinets, loop_m, from_box=False)

    def rank(self, design: Design) -> tuple[int, float]:
        """Ranks designs by their cabinets that lack the least fill, and then by their cost."""
        return design.count_below_fill(), self.cost(design)

    def cost(self, design: Design) -> float:
        problem, tariff = self.problem, self.tariff
        return (
            sum(map(self._own_cost, design.areas))
            + self.feeder.cost(design.feeders, [a.vertex for a in design.areas], problem.edge_m)
            + sum(tariff.closure(closure.size) for closure in design.closures.values())
            + sum(tariff.chamber(for_closure=own.for_closure) for own in design.chambers)
            + problem.ground.cost_of(design.dug())
            + sum(problem.central_at[root].price for root in _centrals_in_use(design))
            + sum(map(problem.connection_of, design.drops()))
        )
