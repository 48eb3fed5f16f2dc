"""What each work package says: one for each cabinet, and one for the feeder network."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...base.text import tr
from ...plant.fibers.joints import End, Joint
from ...plant.fibers.strands import Strand, spans, with_new
from ...plant.fibers.wiring import Feed, Wiring
from ...plant.plant import Plant, grouped
from ...plant.work import Work, owner_of, work_on
from ...results.columns import F, Feature
from ...results.layers.boxes import BUILT, PACKAGE, Building, Cabinet, Central, Closure, Terminal
from ...results.layers.lines import Cable, CableKind
from ...results.table import Table
from .places import Landmarks, Place, places_of
from .splicing import continues, in_words, joint_line

FEEDER_FILE = "feeder"
_LEAST_RUN = 3  # so many joints in sequence share a line
_NOT_IN_A_FILE_NAME = re.compile(r"[^\w\- ]|^(?=(con|prn|aux|nul|com\d|lpt\d)$)", re.IGNORECASE)
_ENCLOSURE_ORDER = (Central, Cabinet, Closure, Cable, Terminal)
Cells = list[list[str]]


class Enclosure(NamedTuple):
    name: str
    title: str
    place: Place
    notes: list[str]
    cells: Cells  # port, from, to, what it serves, and the work unless all of it is to be done
    has_work: bool


def file_names(cabinets: Iterable[str]) -> dict[str, str]:
    """Gives each cabinet a safe and distinct file name.

    A cabinet's name is the user's text, and some systems tell no case apart.
    """
    names = {"": FEEDER_FILE}
    taken = {FEEDER_FILE}
    for cabinet in cabinets:
        name = _NOT_IN_A_FILE_NAME.sub("_", cabinet.strip())[:60]
        while name.casefold() in taken:
            name += "_"
        names[cabinet] = name
        taken.add(name.casefold())
    return {cabinet: f"{name}.pdf" for cabinet, name in names.items()}


def natural(text: str) -> list[object]:
    """Returns a key that puts house 9 before house 10."""
    parts = re.split(r"(\d{1,18})", text.casefold())
    return [int(part) if number % 2 else part for number, part in enumerate(parts)]


class Packages:
    """Its methods take a cabinet's name, or "" for the feeder network."""

    def __init__(self, plant: Plant) -> None:
        self.plant, self.wiring, self.places = plant, Wiring(plant), places_of(plant)
        self.strands, wiring = self.wiring.strands, self.wiring
        self.landmarks = Landmarks(plant)
        self._starting = grouped(
            plant.street_cables, lambda cable: wiring.branch_at.get(cable.name, cable.from_name)
        )
        self._joints_at: dict[str, list[tuple[Joint, bool]]] = defaultdict(list)
        self._sites: dict[str, set[str]] = defaultdict(set)
        # A cabinet that stands at the central makes its own patches there.
        patches = [
            patch._replace(package=patch.package or patch.serves) for patch in wiring.patches
        ]
        for joints, are_tubes in (([*wiring.joints, *patches], False), (wiring.couplings, True)):
            for joint in joints:
                if not isinstance(self.places[joint.site].part, Building):
                    self._joints_at[joint.site].append((joint, are_tubes))
        for joint in (*wiring.joints, *wiring.patches, *wiring.couplings):
            if joint.site in self._joints_at:
                self._sites[joint.package].add(joint.site)

    def enclosures(self, cabinet: str) -> Iterator[Enclosure]:
        """Yields all in which the package has joints. Those of other packages show as theirs."""

        def rank(name: str) -> tuple[int, list[object], str]:
            return _ENCLOSURE_ORDER.index(type(self.places[name].part)), natural(name), name

        for name in sorted({*self._sites[cabinet], *filter(None, [cabinet])}, key=rank):
            place, joints = self.places[name], [joint for joint, _ in self._joints_at[name]]
            has_work = any(j.package == cabinet and j.work is not Work.BUILT for j in joints)
            cells = self._joint_cells(name, cabinet) + self._spare_cells(name, place.part)
            if not self.plant.is_extension and all(joint.package == cabinet for joint in joints):
                cells = [line[:-1] for line in cells]
            notes = [*_work_notes(place.part, cabinet, has_work), *self._cable_notes(name)]
            title = self._title(name, place.part, cabinet)
            yield Enclosure(name, title, place, notes, cells, has_work)

    def work(self, part: Feature) -> list[str]:
        """Returns the word for a part of an extension. Other designs have none."""
        return [work_on(part).label] if self.plant.is_extension else []

    def _title(self, name: str, part: Feature, cabinet: str) -> str:
        is_indoors = part[Terminal.indoors]
        kind = {
            Central: tr("Central"),
            Closure: tr("Closure, {0} splices") if part[Closure.size] else tr("Closure"),
            Cable: tr("Microduct branch"),
            Cabinet: tr("Cabinet, {0} ports"),
            Terminal: tr("Indoor terminal, {0} ports") if is_indoors else tr("Terminal, {0} ports"),
        }[type(part)].format(part[Terminal.ports] or part[Closure.size])
        splitters = self.plant.splitters_in[name]
        held = [f"{len(splitters)} × 1:{splitters[0].ports}"] if splitters else []
        if part[BUILT] and (new := sum(not splitter.built for splitter in splitters)):
            held = [tr("{0} (new: {1})").format(*held, new)]
        owner = owner_of(part)
        work = self.work(part) if owner == cabinet else [_work_for(cabinet, work_on(part), owner)]
        return " · ".join([name, kind, *held, *work])

    def _cable_notes(self, site: str) -> Iterator[str]:
        """Says for each cable that is opened here what is cut, what passes, and what is spare."""
        starting, strands = self._starting[site], self.strands
        opened = {tap.cable: tap.at_m for tap in self.plant.taps_for[site]}
        opened |= {cable.parent: cable.at_m or 0.0 for cable in starting if cable.parent}
        for name, at_m in opened.items():
            cable = self.plant.cable_named[name]
            leaves_m = {strand.number: self._leaves_m(strand) for strand in strands.used_in(cable)}
            sources = (joint.source for joint, _ in self._joints_at[site])
            cut = {int(end.number) for end in sources if end.is_cable and end.name == name}
            on = [n for n, metres in leaves_m.items() if metres >= at_m and n not in cut]
            parts = {
                tr("cut here {0}"): strands.numbered(cable, cut),
                tr("pass uncut {0}"): spans(on),
                tr("end earlier {0}"): spans(leaves_m.keys() - {*cut, *on}),
                tr("spare {0}"): spans(strands.spare_in(cable)),
            }
            said = "; ".join(text.format(own) for text, own in parts.items() if own)
            yield tr("In: {0}: {1}").format(", ".join([sized(cable), *self.work(cable)]), said)
        for cable in starting:
            spare = spans(strands.spare_in(cable)) or tr("none")
            yield tr("Out: {0}, {1:.0f} m: spare {2}").format(
                ", ".join([sized(cable), *self.work(cable)]), cable.length_m + cable.loops_m, spare
            )

    def _leaves_m(self, strand: Strand) -> float:
        onward = self.strands.onward[strand]
        if isinstance(onward, Strand):
            return self.plant.cable_named[onward.cable].at_m or 0.0
        return next(tap.at_m for tap in self.plant.taps_for[onward] if tap.cable == strand.cable)

    def _joint_cells(self, site: str, cabinet: str) -> Cells:
        def order(entry: tuple[Joint, bool]) -> tuple[object, ...]:
            joint, is_tube = entry
            is_onward = joint.port is None and joint.target.is_cable
            place = (joint.target.name, joint.target.number) if is_onward else (joint.port or 0,)
            return is_tube, is_onward, place

        runs: list[tuple[list[Joint], bool]] = []
        for joint, is_tube in sorted(self._joints_at[site], key=order):
            if runs and not is_tube and continues(runs[-1][0][-1], joint):
                runs[-1][0].append(joint)
            else:
                runs.append(([joint], is_tube))
        return [
            [*joint_line(part, is_tube), _work_for(cabinet, part[0].work, part[0].package)]
            for run, is_tube in runs
            for part in ([run] if len(run) >= _LEAST_RUN else [[joint] for joint in run])
        ]

    def _spare_cells(self, name: str, part: Feature) -> Cells:
        cells = []
        for splitter in self.plant.splitters_in[name] if isinstance(part, Cabinet) else ():
            if free := spans(range(splitter.used_ports + 1, splitter.ports + 1)):
                cells.append(["", f"{splitter.name} · {free}", tr("spare"), "", ""])
        if isinstance(part, Terminal):
            taken = {joint.port for joint, _ in self._joints_at[name]}
            if free := spans(set(range(1, part.ports + 1)) - taken):
                cells.append([free, "", tr("spare"), "", ""])
        return cells

    def homes(self, cabinet: str) -> Iterator[tuple[Place, list[str]]]:
        """Lists address, homes, box and port, drop, way, cabinet port, OLT port and loss."""
        connections = self.wiring.connections[cabinet]
        for service, ports, feeds, loss_db, drop_m in sorted(
            connections, key=lambda own: natural(own.service.building.known_as)
        ):
            place = self.places[service.building.id]
            cells = [
                place.address if place.is_landmark else place.in_full,
                str(service.homes),
                " · ".join(filter(None, (service.outlet, spans(ports)))),
                f"{drop_m:.0f}",
                self._way(feeds),
                spans({feed.cabinet_port for feed in feeds}),
                spans({feed.olt_port for feed in feeds}),
                f"{loss_db:.2f}",
            ]
            yield place, cells

    def cabinets(self) -> Iterator[tuple[Place, list[str]]]:
        """Lists name, place, homes, fibers, OLT ports and metres, for the feeder network."""
        for cabinet in self.plant.cabinets:
            place, feeds = self.places[cabinet.name], self.wiring.feeds[cabinet.name]
            ports = f"{cabinet.central} · {self._olt_ports(cabinet)}"
            figures = [str(cabinet.homes), self._way(feeds), ports, f"{cabinet.feeder_m:.0f}"]
            yield place, [cabinet.name, place.address, *figures]

    def fed_by(self, cabinet: Cabinet) -> str:
        ports = tr("OLT port {0}").format(self._olt_ports(cabinet))
        return f"{cabinet.central}, {ports} → {self._way(self.wiring.feeds[cabinet.name])}"

    def _olt_ports(self, cabinet: Cabinet) -> str:
        feeds = self.wiring.feeds[cabinet.name]
        new = [feed.olt_port for feed in feeds if cabinet.built and not feed.age]
        return with_new([feed.olt_port for feed in feeds], new)

    def _way(self, feeds: Sequence[Feed]) -> str:
        """Writes a way in words.

        An arrow leads to the next cable, and a plus stands between ways side by side.
        """
        along = grouped(feeds, lambda feed: tuple(strand.cable for strand in feed.strands))
        ways = [self._one_way(own) for own in along.values()]
        return " + ".join(f"({way})" if len(ways) > 1 and "→" in way else way for way in ways)

    def _one_way(self, feeds: Sequence[Feed]) -> str:
        numbers = defaultdict(set)
        for strand in (strand for feed in feeds for strand in feed.strands):
            numbers[strand.cable].add(strand.number)
        steps = []
        for name, own in numbers.items():
            cable = self.plant.cable_named[name]
            if cable.kind is CableKind.BUNDLE:
                steps.append(in_words(End(name, min(own), is_cable=True), is_tube=True))
            else:
                steps += [cable.from_name] * bool(cable.parent) + [f"{name}\u00a0#{spans(own)}"]
        return " → ".join(steps) or tr("patched directly")

    def closures(self) -> Table[Closure]:
        """Returns those for the sheets, which also show the places where bundles branch."""
        bundles = map(
            self.plant.cable_named.__getitem__, dict.fromkeys(self.wiring.branch_at.values())
        )
        branches = (
            Closure(b.place, name=b.name, cabinet=b.cabinet, built=b.built) for b in bundles
        )
        return self.plant.closures.holding([*self.plant.closures, *branches])


def in_package(table: Table[F], cabinet: str) -> Table[F]:
    return table.where(lambda part: part[PACKAGE] == cabinet)


def _work_notes(box: Feature, cabinet: str, has_work: bool) -> list[str]:
    if isinstance(box, Cabinet) and work_on(box) is Work.REPLACE and box.name == cabinet:
        return [replacement(box)]
    return [] if has_work else [tr("This package has no work here.")]


def _work_for(reader: str, work: Work | None, owner: str) -> str:
    """Returns what the package `reader` says of some work. Only the `owner` is told to do it."""
    if owner == reader or work is Work.BUILT:
        return (work or Work.NEW).label
    return tr("package {0}").format(owner) if owner else tr("feeder package")


def replacement(cabinet: Cabinet) -> str:
    message = tr(
        "Replace the built cabinet of {0} ports by one of {1}. Move its splitters and its joints "
        "over, each to the port that it has now."
    )
    return message.format(cabinet.built_ports, cabinet.ports)


def sized(cable: Cable) -> str:
    unit = tr("{0} tubes") if cable.kind is CableKind.BUNDLE else tr("{0} fibers")
    return f"{cable.name}, {unit.format(cable.size)}"
