"""The network as it stands in the ground: boxes, cables, trenches and buildings, connected.

A solver's design is turned into a plant, and a stored design is read into one. The parts name
each other, as they do in the file, and the lookups here follow those names. A lookup is worked
out when it is first used, so a part keeps its name after that.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from ..results.columns import F
from ..results.figures import EXTRA_COST
from ..results.layers import boxes, existing, lines
from ..results.layers.boxes import Building, Cabinet, Splitter, Terminal
from ..results.layers.lines import Cable, Link, Tap, Tier
from ..results.result import Result
from ..results.table import Layer, Table

K = TypeVar("K")
V = TypeVar("V")


def grouped(parts: Iterable[V], key: Callable[[V], K]) -> dict[K, list[V]]:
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
    outlet: str  # the name of that terminal or cable


class _Parts(Generic[F]):
    """Makes a layer an attribute of the plant."""

    def __init__(self, layer: Layer[F]) -> None:
        self._layer = layer

    def __get__(self, plant: Plant, owner: type) -> Table[F]:
        return plant[self._layer]


class Plant(Result):
    """A result that holds one design. Parts that its problem does not have are empty tables."""

    centrals = _Parts(boxes.CENTRAL)
    cabinets = _Parts(boxes.CABINETS)
    terminals = _Parts(boxes.TERMINALS)
    splitters = _Parts(boxes.SPLITTERS)
    closures = _Parts(boxes.CLOSURES)
    chambers = _Parts(boxes.CHAMBERS)
    poles = _Parts(existing.POLES)
    assets = _Parts(existing.ASSETS)
    buildings = _Parts(boxes.BUILDINGS)
    cables = _Parts(lines.CABLES)
    taps = _Parts(lines.TAPS)
    links = _Parts(lines.LINKS)
    link_fibers = _Parts(lines.LINK_FIBERS)
    trenches = _Parts(lines.TRENCHES)
    crossings = _Parts(lines.CROSSINGS)

    @staticmethod
    def of(result: Result, *replacing: Table[Any]) -> Plant:
        """Returns the plant in a result, with any tables in place of those of their layers."""
        return Plant([*result.tables(), *replacing], result.run, result.warnings)

    @property
    def is_extension(self) -> bool:
        return EXTRA_COST in self.run

    @property
    def own_chambers(self) -> Table[boxes.Chamber]:
        """The chambers that the design builds: none of an owner's, and no break-in."""
        return self.chambers.where(
            lambda own: not own.existing and own.kind is not boxes.ChamberKind.BREAK_IN
        )

    def outline(self) -> list[Any]:
        """Returns the shapes of the centrals and the trenches, which span all the rest."""
        return self.centrals.shapes() + self.trenches.shapes()

    @cached_property
    def cabinet_named(self) -> dict[str, Cabinet]:
        return {cabinet.name: cabinet for cabinet in self.cabinets}

    @cached_property
    def terminal_named(self) -> dict[str, Terminal]:
        return {terminal.name: terminal for terminal in self.terminals}

    @cached_property
    def splitter_named(self) -> dict[str, Splitter]:
        return {splitter.name: splitter for splitter in self.splitters}

    @cached_property
    def cable_named(self) -> dict[str, Cable]:
        return {cable.name: cable for cable in self.cables}

    @cached_property
    def building_with_id(self) -> dict[str, Building]:
        return {building.id: building for building in self.buildings}

    @cached_property
    def cabinets_of(self) -> dict[str, list[Cabinet]]:
        """The cabinets that each central feeds."""
        return grouped(self.cabinets, lambda cabinet: cabinet.central)

    @cached_property
    def splitters_in(self) -> dict[str, list[Splitter]]:
        """The splitters of each box, in the order of their ports."""
        return grouped(self.splitters, lambda splitter: splitter.id)

    @cached_property
    def links_from(self) -> dict[str, list[Link]]:
        """The links that leave each piece of equipment in one of the paper's designs."""
        return grouped(self.links, lambda link: link.from_name)

    @cached_property
    def street_cables(self) -> list[Cable]:
        return [cable for cable in self.cables if cable.tier is not Tier.DROP]

    @cached_property
    def drops_to(self) -> dict[str, list[Cable]]:
        """The drop cables of each building."""
        drops = (cable for cable in self.cables if cable.tier is Tier.DROP)
        return grouped(drops, lambda drop: drop.to_name)

    @cached_property
    def branches_of(self) -> dict[str, list[Cable]]:
        """The street cables that are spliced to each cable. Those from a source are under ""."""
        return grouped(self.street_cables, lambda cable: cable.parent)

    @cached_property
    def taps_on(self) -> dict[str, list[Tap]]:
        """What leaves each cable."""
        return grouped(self.taps, lambda tap: tap.cable)

    @cached_property
    def taps_for(self) -> dict[str, list[Tap]]:
        """What arrives at each cabinet or outlet. One that stands at its source has no tap."""
        return grouped(self.taps, lambda tap: tap.target)

    def taps_behind(self, cable: Cable) -> Iterator[Tap]:
        """Yields the taps whose strands run through the start of this cable."""
        yield from self.taps_on[cable.name]
        for branch in self.branches_of[cable.name]:
            yield from self.taps_behind(branch)

    def way_to(self, tap: Tap) -> Iterator[tuple[Cable, float]]:
        """Yields the cables from a tap back to its source, each with the metres that are used."""
        name, metres, passed = tap.cable, tap.at_m, set[str]()
        while name not in passed and (cable := self.cable_named.get(name)):
            yield cable, metres
            passed.add(name)  # an edit by hand may have made a loop
            name, metres = cable.parent, cable.at_m or 0.0

    @cached_property
    def services(self) -> list[Service]:
        """Every home of an FTTH design once: outlet by outlet, and in the order of the ports."""
        by_port = sorted(self.buildings, key=lambda building: building.port or 0)
        outdoors, services = grouped(by_port, lambda building: building.terminal), []
        for terminal in self.terminals:
            if not terminal.indoors:
                served = [(building, building.homes) for building in outdoors[terminal.name]]
            elif block := self.building_with_id.get(terminal.building):
                served = [(block, terminal.used_ports)]
            else:
                continue
            services += [Service(*homes, terminal.cabinet, terminal.name) for homes in served]
        for cable in self.cables:
            is_blown = cable.tier is Tier.DROP and cable.from_name == cable.cabinet
            if is_blown and (building := self.building_with_id.get(cable.to_name)):
                services.append(Service(building, cable.used_fibers, cable.cabinet, cable.name))
        return services

    @cached_property
    def services_on(self) -> dict[str, list[Service]]:
        """The services of each outlet."""
        return grouped(self.services, lambda service: service.outlet)

    @cached_property
    def services_of(self) -> dict[str, list[Service]]:
        """The services of each cabinet."""
        return grouped(self.services, lambda service: service.cabinet)

    def outlets_of(self, cabinet: str) -> list[str]:
        """Lists the cabinet's terminals, or else its blown cables."""
        return list(dict.fromkeys(service.outlet for service in self.services_of[cabinet]))

    def fiber_ages(self, outlet: str) -> list[int]:
        """Lists the age of each fiber that an outlet takes from its cabinet, the oldest first."""
        terminal, services = self.terminal_named.get(outlet), self.services_on[outlet]
        ages = [service.building.age for service in services for _ in range(service.homes)]
        if not terminal or (terminal.fibers == terminal.used_ports and not terminal.splitters):
            return ages
        if taps := self.taps_for[outlet]:
            return sorted((tap.age for tap in taps for _ in range(tap.fibers)), reverse=True)
        # A splitter is as old as its first home. Earlier releases bought some that had none.
        splitters = self.splitters_in[outlet]
        firsts = ages[:: splitters[0].ports if splitters else 1] + [terminal.age] * terminal.fibers
        are_built = [splitter.built for splitter in splitters] or [False] * terminal.fibers
        return [max(age, is_built) for age, is_built in zip(firsts, are_built)]

    def feeder_ages(self, cabinet: str) -> list[int]:
        """Lists the same for the fibers that a cabinet takes from its central.

        Each feeds a splitter, whose ports are taken in order. So it is as old as the first of them.
        """
        ages = [age for outlet in self.outlets_of(cabinet) for age in self.fiber_ages(outlet)]
        split = next((splitter.ports for splitter in self.splitters_in[cabinet]), 1)
        return sorted(ages, reverse=True)[:: max(split, 1)]
