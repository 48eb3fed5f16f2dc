"""What equipment and cables cost, in the form that the solvers work with."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.control import Engine
from ..design import Area, Design, Outlet, StreetCable
from ..problem import Problem
from ..rules import Catalogue, Rules


class Size(NamedTuple):
    room: int  # the ports or strands that may be used
    price: float
    size: int


def _worthwhile(sizes: Iterable[Size]) -> list[Size]:
    """By room. One that a larger one undercuts is left out."""
    kept: list[Size] = []
    for size in sorted(sizes, key=lambda size: (-size.room, size.price)):
        if size.room and (not kept or size.price < kept[-1].price):
            kept.append(size)
    return kept[::-1]


def fitting(sizes: Sequence[Size], needed: int) -> Size:
    return next(size for size in sizes if size.room >= needed)


def centrals_in_use(design: Design) -> set[int]:
    """Their vertices. A cabinet with no feeder stands at its central."""
    fed = {tap.target for cable in design.feeders for tap in cable.taps}
    own = {area.vertex for number, area in enumerate(design.areas) if number not in fed}
    return own | {cable.start for cable in design.feeders if cable.parent is None}


class Wiring:
    """The prices of one tier of cables."""

    def __init__(self, rules: Rules, catalogue: Catalogue, *, spliced: bool = True) -> None:
        self.sizes = _worthwhile(
            Size(rules.usable_strands(i.size), i.price, i.size) for i in catalogue
        )
        self.price_of = {item.size: item.price for item in catalogue}
        self.splice = rules.splice_cost if spliced else 0.0
        self.closure = rules.closure_cost if spliced else 0.0

    def per_m(self, strands: Array) -> Array:
        """Of full cables of the largest size, and one for the rest."""
        full, rest = np.divmod(strands, self.sizes[-1].room)
        rooms, prices = zip((0, 0.0), *(size[:2] for size in self.sizes))
        return full * prices[-1] + np.array(prices)[np.searchsorted(rooms, rest)]

    def cost(self, cables: Sequence[StreetCable], edge_m: Sequence[float]) -> float:
        """Of the cables and their splices."""
        strands, total = [sum(tap.strands for tap in cable.taps) for cable in cables], 0.0
        for number, cable in reversed(list(enumerate(cables))):
            total += self.price_of[cable.size] * sum(map(edge_m.__getitem__, cable.route))
            if cable.parent is not None:
                strands[cable.parent] += strands[number]
                total += self.splice * strands[number]
        return total


class Prices:
    """With `most_homes` no box serves more than so many, as far as single buildings allow."""

    def __init__(
        self, problem: Problem, engine: Engine = Engine.AUTOMATIC, most_homes: float = math.inf
    ) -> None:
        self.problem, self.engine, self.most_homes = problem, engine, most_homes
        self.rules = rules = problem.rules
        self.feeder = Wiring(rules, rules.cables)
        self.distribution = Wiring(rules, rules.distribution, spliced=not rules.is_microduct)
        self.cabinets = _worthwhile(
            Size(rules.usable_ports(i.size), i.price, i.size) for i in rules.cabinets
        )
        self.per_feeder_fiber = rules.olt_port_cost + rules.splitter_price(rules.cabinet_split)
        boxes = () if rules.is_microduct else rules.usable_terminals
        self.terminal_price = {
            item.size: item.price + self._splitters_price(item.size) for item in boxes
        }
        # In a cascade, the most ports of a cabinet that one of its outputs takes.
        self.ports_per_output = max(
            (item.size / self._fibers(item.size) for item in boxes if rules.is_cascade), default=1
        )
        self.terminal_room = rules.terminal_room
        if most_homes < rules.terminal_room:
            outdoors = (homes for homes in problem.homes if not rules.is_large(homes))
            self.terminal_room = max(int(most_homes), 1, *outdoors)
        self.bare_terminals = _worthwhile(
            Size(min(rules.usable_ports(ports), self.terminal_room), price, ports)
            for ports, price in self.terminal_price.items()
        )
        # In a cascade a terminal's size also decides how much of a cabinet it takes.
        self.terminals = _worthwhile(
            Size(
                min(rules.usable_ports(ports), self.terminal_room),
                price + (self.least_share(ports) if rules.is_cascade else 0.0),
                ports,
            )
            for ports, price in self.terminal_price.items()
        )

    def _fibers(self, ports: int) -> int:
        return math.ceil(ports / self.rules.terminal_split)

    def _splitters_price(self, ports: int) -> float:
        return self._fibers(ports) * self.rules.splitter_price(self.rules.terminal_split)

    def least_share(self, ports: int) -> float:
        """The least that so many ports cost in cabinets, their splitters and OLT ports."""
        per_port = min(size.price / size.room for size in self.cabinets)
        per_output = self.per_feeder_fiber / self.rules.cabinet_split
        return ports * per_port + self._fibers(ports) * per_output

    def outputs(self, terminal: Outlet) -> int:
        return self._fibers(terminal.ports) if self.rules.is_cascade else terminal.homes

    def strands(self, terminal: Outlet) -> int:
        return 1 if self.rules.is_microduct else self.outputs(terminal)

    def ports_taken(self, terminals: Iterable[Outlet]) -> int:
        return sum(t.ports if self.rules.is_cascade else t.homes for t in terminals)

    def feeder_fibers(self, area: Area) -> int:
        return math.ceil(sum(map(self.outputs, area.outlets)) / self.rules.cabinet_split)

    def area_cost(self, area: Area) -> float:
        """Of all but its feeder, its trenches and its connections."""
        return self._own_cost(area) + self.distribution.closure * len(
            {cable.start for cable in area.cables if cable.parent is not None} - self.boxes([area])
        )

    def boxes(self, areas: Iterable[Area]) -> set[int]:
        """The vertices at which a cable may be spliced with no closure."""
        vertices = set()
        for area in areas:
            vertices.add(area.vertex)
            vertices.update(() if self.rules.is_microduct else (t.vertex for t in area.outlets))
        return vertices

    def _own_cost(self, area: Area) -> float:
        edge_m = self.problem.edge_m
        drop_m = sum(edge_m[e] for t in area.outlets for drop in t.drops for e in drop.route)
        if self.rules.is_microduct:
            drop_m += self._blown_m(area)
        return (
            next(item.price for item in self.rules.cabinets if item.size == area.ports)
            + self.feeder_fibers(area) * self.per_feeder_fiber
            + sum(self.terminal_price.get(terminal.ports, 0.0) for terminal in area.outlets)
            + self.rules.drop_cost_per_m * drop_m
            + self.distribution.cost(area.cables, edge_m)
        )

    def _blown_m(self, area: Area) -> float:
        """The cables inside the tubes. Bundles form a tree, so each vertex has one depth."""
        depth_m, ends = {area.vertex: 0.0}, self.problem.ground.end_list
        for cable in area.cables:
            vertex = cable.start
            for edge in cable.route:
                onward = sum(ends[edge]) - vertex
                depth_m[onward], vertex = depth_m[vertex] + self.problem.edge_m[edge], onward
        return sum(depth_m[terminal.vertex] for terminal in area.outlets)

    def cost(self, design: Design) -> float:
        spliced = design.feeders if self.rules.is_microduct else design.cables()
        joints = {cable.start for cable in spliced if cable.parent is not None}
        return (
            sum(map(self._own_cost, design.areas))
            + self.feeder.cost(design.feeders, self.problem.edge_m)
            + self.rules.closure_cost * len(joints - self.boxes(design.areas))
            + float(self.problem.ground.dig_cost[list(design.dug())].sum())
            + sum(self.problem.central_at[root].price for root in centrals_in_use(design))
            + self.rules.connection_cost * sum(drop.homes for drop in design.drops())
        )
