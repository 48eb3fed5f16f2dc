"""Each cable tree, splitter tree or ring, as the boxes of an indented diagram."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ...base.points import CENTRAL_ID
from ...base.text import tr
from ...plant.fibers.strands import Strand, spans
from ...plant.inspection.inspection import where
from ...plant.work import Work, work_on
from ...results.result import Result, Row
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
        self._packages, self._strands = packages, packages.strands
        self._branches, self._taps = defaultdict(list), defaultdict(list)
        self._on_box = defaultdict(list)
        for cable in self._strands.cables.values():
            self._branches[cable["parent"]].append(cable)
        for tap in packages.tables["cable_taps"].rows:
            self._taps[tap["cable"]].append(tap)
        for service in packages.wiring.services:
            self._on_box[service.box].append(service.building)
        self._tapped = set(packages.tables["cable_taps"].column("target"))

    def of(self, cabinet: str | None) -> list[list[Box]]:
        """One for a cabinet. None stands for the feeder network, which has one for each central."""
        tables, found = self._packages.tables, []
        tier = "distribution" if cabinet else "feeder"
        for source in [cabinet] if cabinet else tables["central"].column("id"):
            if cabinet:
                near = dict.fromkeys(service.box for service in self._packages.services[cabinet])
            else:
                rows = tables["cabinets"].rows
                near = dict.fromkeys(row["name"] for row in rows if row["central"] == source)
            boxes = [self._box(source, 0, "")]
            boxes += [self._box(n, 1, tr("patched")) for n in near if n not in self._tapped]
            for cable in self._branches[None]:
                if (cable["tier"], cable["from_name"]) == (tier, source):
                    boxes += self._along(cable, 1, "")
            found.append(boxes)
        return found

    def _along(self, cable: Row, depth: int, link: str) -> Iterator[Box]:
        name, numbers = cable["name"], defaultdict(list)
        for strand in self._strands.in_cable(name):
            onward = self._strands.onward[strand]
            numbers[onward.cable if isinstance(onward, Strand) else onward].append(strand.number)
        spare = tr("spare {0}").format(spans(self._packages.spare(cable)) or "–")
        facts = [*self._packages.work(cable), f"{cable['length_m']:.0f} m", spare]
        if cable["parent"] and cable["kind"] != "bundle":
            facts.append(tr("spliced in {0}").format(cable["from_name"]))
        yield Box(depth, sized(cable), link, tuple(facts), True, bool(cable["built"]))
        stops = {tap["target"]: tap["at_m"] for tap in self._taps[name]}
        stops |= {branch["name"]: branch["at_m"] for branch in self._branches[name]}
        for stop in sorted(stops, key=stops.__getitem__):
            link = f"{stops[stop]:.0f} m · #{self._packages.numbered(cable, numbers[stop])}"
            if stop in self._strands.cables:
                yield from self._along(self._strands.cables[stop], depth + 1, link)
            else:
                yield self._box(stop, depth + 1, link)

    def _box(self, name: str, depth: int, link: str) -> Box:
        """With microduct a box is a building's own cable, and is as new as the building."""
        buildings, place = self._on_box[name], self._packages.places.get(name)
        row = place.row if place else buildings[0]
        served = [
            f"{where(own)} ({Work.NEW.label})" if row["built"] and not own["built"] else where(own)
            for own in buildings
        ]
        points = *self._packages.work(row), *(served or [self._packages.places[name].address])
        return Box(
            depth, name, link, tuple(filter(None, points)), is_built=work_on(row) is Work.BUILT
        )


def diagrams(result: Result) -> list[list[Box]]:
    return _trees(result) if "splitters" in result.tables else _rings(result)


def _trees(result: Result) -> list[list[Box]]:
    splitters = {row["name"]: row for row in result.tables["splitters"].rows}
    addresses = {row["id"]: where(row) for row in result.tables["demand"].rows}
    leaving = defaultdict(list)
    for link in sorted(result.tables["fiber_links"].rows, key=lambda link: link["from_port"]):
        leaving[link["from_name"]].append(link)

    def port(link: Row) -> str:
        return f"{link['from_port']}: {addresses[link['to_name']]}" + (
            f" ×{link['fibers']}" if link["fibers"] > 1 else ""
        )

    def boxes(link: Row, depth: int) -> Iterator[Box]:
        name, label = link["to_name"], f"{link['from_port']} · {link['length_m']:.0f} m"
        if link["kind"] == "drop":
            yield Box(depth, addresses[name], label)
            return
        homes = tuple(port(onward) for onward in leaving[name] if onward["kind"] == "drop")
        yield Box(depth, f"{name}  1:{splitters[name]['ports']}", label, homes)
        for onward in leaving[name]:
            if onward["kind"] != "drop":
                yield from boxes(onward, depth + 1)

    return [
        [Box(0, tr("OLT port {0}").format(link["from_port"])), *boxes(link, 1)]
        for link in leaving[CENTRAL_ID]
    ]


def _rings(result: Result) -> list[list[Box]]:
    served = defaultdict(list)
    for point in result.tables["demand"].rows:
        served[point["served_by"]].append(f"{where(point)} ({point['service']})")
    rings: dict[int, list[Box]] = {}
    for link in result.tables["fiber_links"].rows:
        if link["kind"] == "ring":
            ring = rings.setdefault(
                link["fiber_ring"], [Box(0, tr("Central, ring {0}").format(link["fiber_ring"]))]
            )
            ring.append(
                Box(0, link["to_name"], f"{link['length_m']:.0f} m", tuple(served[link["to_id"]]))
            )
    return list(rings.values())
