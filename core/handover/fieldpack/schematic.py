"""Each cable tree, splitter tree or ring, as the boxes of an indented diagram."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ...base.points import CENTRAL_ID
from ...base.text import tr
from ...plant.fibers.strands import Strand, spans
from ...plant.plant import Plant, grouped
from ...plant.work import Work, work_on
from ...results.layers.boxes import BUILT, SPLITTERS
from ...results.layers.lines import Cable, CableKind, Link, LinkKind, Tier
from .packages import Packages, sized


@dataclass(frozen=True)
class Box:
    depth: int
    title: str
    link: str = ""  # what is written on the line that leads to it
    points: tuple[str, ...] = ()
    is_cable: bool = False  # it is written out, with no frame
    is_built: bool = False


class StraightLines:
    """The straight-line diagrams of an FTTH design: each cable, and down it all that it feeds."""

    def __init__(self, packages: Packages) -> None:
        self._packages, self._plant, self._strands = packages, packages.plant, packages.strands

    def of(self, cabinet: str) -> list[list[Box]]:
        """Returns one for a cabinet. The feeder network, which is "", has one for each central."""
        plant = self._plant
        if cabinet:
            return [self._from(cabinet, Tier.DISTRIBUTION, plant.outlets_of(cabinet))]
        return [
            self._from(central.id, Tier.FEEDER, [own.name for own in plant.cabinets_of[central.id]])
            for central in plant.centrals
        ]

    def _from(self, source: str, tier: Tier, targets: list[str]) -> list[Box]:
        patched = (name for name in targets if not self._plant.taps_for[name])
        boxes = [self._box(source, 0, ""), *(self._box(name, 1, tr("patched")) for name in patched)]
        for cable in self._plant.branches_of[""]:
            if (cable.tier, cable.from_name) == (tier, source):
                boxes += self._along(cable, 1, "")
        return boxes

    def _along(self, cable: Cable, depth: int, link: str) -> Iterator[Box]:
        plant, numbers = self._plant, defaultdict(list)
        for strand in self._strands.used_in(cable):
            onward = self._strands.onward[strand]
            numbers[onward.cable if isinstance(onward, Strand) else onward].append(strand.number)
        spare = tr("spare {0}").format(spans(self._strands.spare_in(cable)) or "–")
        facts = [*self._packages.work(cable), f"{cable.length_m:.0f} m", spare]
        if cable.parent and cable.kind is not CableKind.BUNDLE:
            facts.append(tr("spliced in {0}").format(cable.from_name))
        yield Box(depth, sized(cable), link, tuple(facts), True, cable.built)
        branches = {branch.name: branch for branch in plant.branches_of[cable.name]}
        stops = {tap.target: tap.at_m for tap in plant.taps_on[cable.name]}
        stops |= {name: branch.at_m or 0.0 for name, branch in branches.items()}
        for stop in sorted(stops, key=stops.__getitem__):
            link = f"{stops[stop]:.0f} m · #{self._strands.numbered(cable, numbers[stop])}"
            if stop in branches:
                yield from self._along(branches[stop], depth + 1, link)
            else:
                yield self._box(stop, depth + 1, link)

    def _box(self, name: str, depth: int, link: str) -> Box:
        """Makes one box of the schematic.

        With microduct a box is a building's own cable, and is as new as the building.
        """
        buildings = [service.building for service in self._plant.services_on[name]]
        place = self._packages.places.get(name)
        part = place.part if place else buildings[0]
        served = [
            f"{own.known_as} ({Work.NEW.label})" if part[BUILT] and not own.built else own.known_as
            for own in buildings
        ]
        points = *self._packages.work(part), *(served or [self._packages.places[name].address])
        is_built = work_on(part) is Work.BUILT
        return Box(depth, name, link, tuple(filter(None, points)), is_built=is_built)


def diagrams(plant: Plant) -> list[list[Box]]:
    return _trees(plant) if SPLITTERS in plant else _rings(plant)


def _trees(plant: Plant) -> list[list[Box]]:
    def leaving(name: str) -> list[Link]:
        return sorted(plant.links_from[name], key=lambda link: link.from_port)

    def port(link: Link) -> str:
        text = f"{link.from_port}: {plant.building_with_id[link.to_name].known_as}"
        return f"{text} ×{link.fibers}" if link.fibers > 1 else text

    def boxes(link: Link, depth: int) -> Iterator[Box]:
        name, label = link.to_name, f"{link.from_port} · {link.length_m:.0f} m"
        if link.kind is LinkKind.DROP:
            yield Box(depth, plant.building_with_id[name].known_as, label)
            return
        homes = tuple(port(onward) for onward in leaving(name) if onward.kind is LinkKind.DROP)
        yield Box(depth, f"{name}  1:{plant.splitter_named[name].ports}", label, homes)
        for onward in leaving(name):
            if onward.kind is not LinkKind.DROP:
                yield from boxes(onward, depth + 1)

    return [
        [Box(0, tr("OLT port {0}").format(link.from_port)), *boxes(link, 1)]
        for link in leaving(CENTRAL_ID)
    ]


def _rings(plant: Plant) -> list[list[Box]]:
    served = grouped(plant.buildings, lambda point: point.served_by)

    def stop(link: Link) -> Box:
        points = (f"{p.known_as} ({p.service.value})" for p in served[link.to_id] if p.service)
        return Box(0, link.to_name, f"{link.length_m:.0f} m", tuple(points))

    legs = (link for link in plant.links if link.kind is LinkKind.RING)
    return [
        [Box(0, tr("Central, ring {0}").format(ring)), *map(stop, links)]
        for ring, links in grouped(legs, lambda link: link.fiber_ring).items()
    ]
