"""The network as it stands in the ground: boxes, cables, trenches and buildings, connected.

A solver's design is turned into a plant, and a stored design is read into one. The parts name
each other, as they do in the file, and the lookups here follow those names. A lookup is worked
out when it is first used, so a plant is not changed after that.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from ..results.figures import PROBLEM, ResultKind
from ..results.layers import boxes, lines
from ..results.layers.boxes import Building, Cabinet, Splitter, Terminal
from ..results.layers.lines import Cable, Tap, Tier
from ..results.result import Result
from ..results.table import F, Layer, Table

K = TypeVar("K")


def grouped(parts: Iterable[F], key: Callable[[F], K]) -> dict[K, list[F]]:
    """Groups the parts in their order. Any other key gives an empty list."""
    groups = defaultdict(list)
    for part in parts:
        groups[key(part)].append(part)
    return groups


class Service(NamedTuple):
    """The homes of one building on one terminal, or on one cable that is blown from a cabinet."""

    building: Building
    homes: int
    cabinet: str
    box: str  # the name of that terminal or cable


class Plant:
    """A table that this problem's designs do not have is empty."""

    def __init__(self, problem: ResultKind, tables: Iterable[Table[Any]] = ()) -> None:
        self.problem = problem
        self._given = {table.layer: table for table in tables}
        self._tables = list[Table[Any]]()
        self.centrals = self._table(boxes.CENTRAL)
        self.cabinets = self._table(boxes.CABINETS)
        self.terminals = self._table(boxes.TERMINALS)
        self.splitters = self._table(boxes.SPLITTERS)
        self.closures = self._table(boxes.CLOSURES)
        self.buildings = self._table(boxes.BUILDINGS)
        self.cables = self._table(lines.CABLES)
        self.taps = self._table(lines.TAPS)
        self.links = self._table(lines.LINKS)
        self.link_fibers = self._table(lines.LINK_FIBERS)
        self.trenches = self._table(lines.TRENCHES)
        self.crossings = self._table(lines.CROSSINGS)

    def _table(self, layer: Layer[F]) -> Table[F]:
        self._tables.append(self._given.get(layer, layer.table(problem=self.problem)))
        return self._tables[-1]

    @staticmethod
    def of(result: Result) -> Plant:
        return Plant(result.run[PROBLEM], result.all_tables())

    def tables(self) -> list[Table[Any]]:
        """Returns the tables that a result of this problem stores."""
        return [table for table in self._tables if self.problem in table.layer.only]

    @cached_property
    def cabinet_named(self) -> dict[str, Cabinet]:
        return {cabinet.name: cabinet for cabinet in self.cabinets}

    @cached_property
    def terminal_named(self) -> dict[str, Terminal]:
        return {terminal.name: terminal for terminal in self.terminals}

    @cached_property
    def cable_named(self) -> dict[str, Cable]:
        return {cable.name: cable for cable in self.cables}

    @cached_property
    def building_with_id(self) -> dict[str, Building]:
        return {building.id: building for building in self.buildings}

    @cached_property
    def terminals_of(self) -> dict[str, list[Terminal]]:
        """The terminals of each cabinet."""
        return grouped(self.terminals, lambda terminal: terminal.cabinet)

    @cached_property
    def splitters_in(self) -> dict[str, list[Splitter]]:
        """The splitters of each box, in the order of their ports."""
        return grouped(self.splitters, lambda splitter: splitter.id)

    @cached_property
    def branches_of(self) -> dict[str, list[Cable]]:
        """The street cables that are spliced to each cable. Those from a source are under ""."""
        street_cables = (cable for cable in self.cables if cable.tier is not Tier.DROP)
        return grouped(street_cables, lambda cable: cable.parent)

    @cached_property
    def taps_on(self) -> dict[str, list[Tap]]:
        """What leaves each cable."""
        return grouped(self.taps, lambda tap: tap.cable)

    @cached_property
    def taps_for(self) -> dict[str, list[Tap]]:
        """What arrives at each box. One that stands at its source has no tap."""
        return grouped(self.taps, lambda tap: tap.target)

    def taps_behind(self, cable: Cable) -> Iterator[Tap]:
        """Yields the taps whose strands run through the start of this cable."""
        yield from self.taps_on[cable.name]
        for branch in self.branches_of[cable.name]:
            yield from self.taps_behind(branch)

    def way_to(self, tap: Tap) -> Iterator[tuple[Cable, float]]:
        """Yields the cables from a tap back to its source, each with the metres that are used."""
        name, metres = tap.cable, tap.at_m
        while cable := self.cable_named.get(name):
            yield cable, metres
            name, metres = cable.parent, cable.at_m or 0.0

    @cached_property
    def services(self) -> list[Service]:
        """Every home of an FTTH design once: box by box, and in the order of the ports."""
        by_port = sorted(self.buildings, key=lambda building: building.port or 0)
        outdoors = grouped(by_port, lambda building: building.terminal)
        services = []
        for terminal in self.terminals:
            if terminal.indoors:
                served = [(self.building_with_id[terminal.building], terminal.used_ports)]
            else:
                served = [(building, building.homes) for building in outdoors[terminal.name]]
            services += [Service(*homes, terminal.cabinet, terminal.name) for homes in served]
        for cable in self.cables:
            if cable.tier is Tier.DROP and cable.from_name not in self.terminal_named:
                building = self.building_with_id[cable.to_name]
                services.append(Service(building, cable.size, cable.cabinet, cable.name))
        return services
