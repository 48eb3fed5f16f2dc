"""What each work package says: one for each cabinet, and one for the feeder network."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from ...base.text import tr
from ...plant.fibers.joints import End, Joint, continues, in_words, joint_line
from ...plant.fibers.strands import Strand, spans
from ...plant.fibers.wiring import Feed, Wiring
from ...plant.inspection.inspection import where
from ...plant.work import Work, with_new, work_on
from ...results.result import Result, Row, Table
from .places import Place, places_of

FEEDER_FILE = "feeder"
_LEAST_RUN = 3  # so many joints in sequence share a line
_NOT_IN_A_FILE_NAME = re.compile(r"[^\w\- ]|^(?=(con|prn|aux|nul|com\d|lpt\d)$)", re.IGNORECASE)
Cells = list[list[str]]


class Enclosure(NamedTuple):
    name: str
    title: str
    place: Place
    notes: list[str]
    cells: Cells  # port, from, to, what it serves, and the work unless all of it is to be done
    has_work: bool


def file_names(cabinets: Iterable[str]) -> dict[str | None, str]:
    """A cabinet's name is the user's text, and some systems tell no case apart."""
    names: dict[str | None, str] = {None: FEEDER_FILE}
    taken = {FEEDER_FILE}
    for cabinet in cabinets:
        name = _NOT_IN_A_FILE_NAME.sub("_", cabinet.strip())[:60]
        while name.casefold() in taken:
            name += "_"
        names[cabinet] = name
        taken.add(name.casefold())
    return {cabinet: f"{name}.pdf" for cabinet, name in names.items()}


def natural(text: str) -> list[object]:
    """A key that puts house 9 before house 10."""
    parts = re.split(r"(\d{1,18})", text.casefold())
    return [int(part) if number % 2 else part for number, part in enumerate(parts)]


def _by(field: str, rows: Iterable[Row]) -> dict[str | None, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[field]].append(row)
    return groups


class Packages:
    """Its methods take a cabinet's name, or None for the feeder network."""

    def __init__(self, result: Result) -> None:
        self.tables, self.wiring, self.places = result.tables, Wiring(result), places_of(result)
        self.strands, self.is_extension = self.wiring.strands, self.wiring.is_extension
        self._taps_for = _by("target", self.tables["cable_taps"].rows)
        self._starting = defaultdict(list)
        for name, row in self.strands.cables.items():
            self._starting[self.wiring.branch_at.get(name, row["from_name"])].append(row)
        self._splitters = _by("id", self.tables["splitters"].rows)
        self._joints_at: dict[str, list[tuple[Joint, bool]]] = defaultdict(list)
        self._sites: dict[str | None, dict[str, None]] = defaultdict(dict)
        self.services = defaultdict(list)
        # A cabinet that stands at the central makes its own patches there.
        patches = [p._replace(cabinet=p.cabinet or p.serves) for p in self.wiring.patches]
        fibers = [*self.wiring.joints, *patches]
        for joints, are_tubes in ((fibers, False), (self.wiring.couplings, True)):
            for joint in (j for j in joints if self.places[j.site].layer != "demand"):
                self._joints_at[joint.site].append((joint, are_tubes))
        for joint in (*self.wiring.joints, *self.wiring.patches, *self.wiring.couplings):
            if joint.site in self._joints_at:
                self._sites[joint.cabinet][joint.site] = None
        for service in self.wiring.services:
            self.services[service.cabinet].append(service)

    def enclosures(self, cabinet: str | None) -> Iterator[Enclosure]:
        """All in which the package has joints. Each shows those of other packages as theirs."""
        order = ("central", "cabinets", "closures", "cables", "terminals")

        def rank(name: str) -> tuple[int, list[object]]:
            return order.index(self.places[name].layer), natural(name)

        for name in sorted({*self._sites[cabinet], *filter(None, [cabinet])}, key=rank):
            place = self.places[name]
            joints = [joint for joint, _ in self._joints_at[name]]
            has_work = any(j.cabinet == cabinet and j.work is not Work.BUILT for j in joints)
            cells = self._joint_cells(name, cabinet) + self._spare_cells(name, place)
            if not self.is_extension and all(joint.cabinet == cabinet for joint in joints):
                cells = [line[:-1] for line in cells]
            notes = [*self._work_notes(place, cabinet, has_work), *self._cable_notes(name)]
            yield Enclosure(name, self._title(name, place, cabinet), place, notes, cells, has_work)

    def work(self, row: Row) -> list[str]:
        """The word for a part of an extension. Other designs have none."""
        return [work_on(row).label] if self.is_extension else []

    def _work_notes(self, place: Place, cabinet: str | None, has_work: bool) -> list[str]:
        if work_on(place.row) is Work.REPLACE and owner_of(place) == cabinet:
            return [replacement(place.row)]
        return [] if has_work else [tr("This package has no work here.")]

    def _title(self, name: str, place: Place, cabinet: str | None) -> str:
        row = place.row
        kind = {
            "central": tr("Central"),
            "closures": tr("Closure"),
            "cables": tr("Microduct branch"),
            "cabinets": tr("Cabinet, {0} ports"),
            "terminals": tr("Indoor terminal, {0} ports")
            if row.get("indoors")
            else tr("Terminal, {0} ports"),
        }[place.layer].format(row.get("ports"))
        splitters = self._splitters.get(name)
        held = [f"{len(splitters)} × 1:{splitters[0]['ports']}"] if splitters else []
        if row.get("built") and (new := sum(not one["built"] for one in splitters or ())):
            held = [tr("{0} (new: {1})").format(*held, new)]
        owner = owner_of(place)
        work = self.work(row) if owner == cabinet else [_work_for(cabinet, work_on(row), owner)]
        return " · ".join([name, kind, *held, *work])

    def _cable_notes(self, site: str) -> Iterator[str]:
        """For each cable that is opened here: what is cut, what passes, and what is spare."""
        opened = {tap["cable"]: tap["at_m"] for tap in self._taps_for.get(site, ())}
        starting = self._starting.get(site, [])
        opened |= {row["parent"]: row["at_m"] for row in starting if row["parent"]}
        for name, at_m in opened.items():
            cable, used = self.strands.cables[name], self.strands.in_cable(name)
            leaves_m = {strand.number: self._leaves_m(strand) for strand in used}
            sources = (joint.source for joint, _ in self._joints_at[site])
            cut = {int(end.number) for end in sources if end.is_cable and end.name == name}
            on = [n for n, metres in leaves_m.items() if metres >= at_m and n not in cut]
            parts = {tr("cut here {0}"): self.numbered(cable, cut), tr("pass uncut {0}"): spans(on)}
            parts[tr("end earlier {0}")] = spans(leaves_m.keys() - {*cut, *on})
            parts[tr("spare {0}")] = spans(self.spare(cable))
            said = "; ".join(text.format(own) for text, own in parts.items() if own)
            yield tr("In: {0}: {1}").format(", ".join([sized(cable), *self.work(cable)]), said)
        for cable in starting:
            spare = spans(self.spare(cable)) or tr("none")
            yield tr("Out: {0}, {1:.0f} m: spare {2}").format(
                ", ".join([sized(cable), *self.work(cable)]), cable["length_m"], spare
            )

    def _leaves_m(self, strand: Strand) -> float:
        onward = self.strands.onward[strand]
        if isinstance(onward, Strand):
            return float(self.strands.cables[onward.cable]["at_m"])
        return float(next(t["at_m"] for t in self._taps_for[onward] if t["cable"] == strand.cable))

    def numbered(self, cable: Row, numbers: Collection[int]) -> str:
        """Strands of a cable. In a built one, those that were dark so far are named apart."""
        new = [n for n in numbers if Strand(cable["name"], n) in self.strands.new]
        return with_new(numbers, new if cable["built"] else ())

    def spare(self, cable: Row) -> set[int]:
        used = {strand.number for strand in self.strands.in_cable(cable["name"])}
        return set(range(1, cable["size"] + 1)) - used

    def _joint_cells(self, site: str, cabinet: str | None) -> Cells:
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
            [*joint_line(part, is_tube), _work_for(cabinet, part[0].work, part[0].cabinet)]
            for run, is_tube in runs
            for part in ([run] if len(run) >= _LEAST_RUN else [[joint] for joint in run])
        ]

    def _spare_cells(self, name: str, place: Place) -> Cells:
        cells, splitters = [], self._splitters.get(name, [])
        for row in splitters if place.layer == "cabinets" else ():
            if free := spans(range(row["used_ports"] + 1, row["ports"] + 1)):
                cells.append(["", f"{row['name']} · {free}", tr("spare"), ""])
        if place.layer == "terminals":
            taken = {joint.port for joint, _ in self._joints_at[name]}
            if free := spans(set(range(1, place.row["ports"] + 1)) - taken):
                cells.append([free, "", tr("spare"), ""])
        return [[*line, ""] for line in cells]

    def homes(self, cabinet: str) -> Iterator[tuple[Place, list[str]]]:
        """Address, homes, box and port, drop, way from the cabinet, its port, OLT port, loss."""
        for service in sorted(self.services[cabinet], key=lambda s: natural(where(s.building))):
            feeds, ports = service.feeds, spans(service.ports)
            place = self.places[service.building["id"]]
            yield (
                place,
                [
                    place.address if place.is_landmark else place.in_full,
                    str(len(feeds)),
                    " · ".join(filter(None, (service.box, ports))),
                    f"{service.drop_m:.0f}",
                    self._way(feeds),
                    spans({feed.cabinet_port for feed in feeds}),
                    spans({feed.olt_port for feed in feeds}),
                    f"{service.loss_db:.2f}",
                ],
            )

    def cabinets(self) -> Iterator[tuple[Place, list[str]]]:
        """The like for the feeder network: name, place, homes, fibers, OLT ports and metres."""
        for row in self.tables["cabinets"].rows:
            place, feeds = self.places[row["name"]], self.wiring.feeds[row["name"]]
            ports = f"{row['central']} · {self._olt_ports(row)}"
            figures = [str(row["homes"]), self._way(feeds), ports, f"{row['feeder_m']:.0f}"]
            yield place, [row["name"], place.address, *figures]

    def fed_by(self, cabinet: str) -> str:
        feeds, central = self.wiring.feeds[cabinet], self.places[cabinet].row["central"]
        ports = tr("OLT port {0}").format(self._olt_ports(self.places[cabinet].row))
        return f"{central}, {ports} → {self._way(feeds)}"

    def _olt_ports(self, cabinet: Row) -> str:
        feeds = self.wiring.feeds[cabinet["name"]]
        new = [feed.olt_port for feed in feeds if cabinet["built"] and not feed.age]
        return with_new([feed.olt_port for feed in feeds], new)

    def _way(self, feeds: Sequence[Feed]) -> str:
        """An arrow leads to the next cable, and a plus stands between ways side by side."""
        along = defaultdict(list)
        for feed in feeds:
            along[tuple(strand.cable for strand in feed.strands)].append(feed)
        ways = [self._one_way(own) for own in along.values()]
        return " + ".join(f"({way})" if len(ways) > 1 and "→" in way else way for way in ways)

    def _one_way(self, feeds: Sequence[Feed]) -> str:
        numbers = defaultdict(set)
        for strand in (strand for feed in feeds for strand in feed.strands):
            numbers[strand.cable].add(strand.number)
        steps = []
        for name, own in numbers.items():
            cable = self.strands.cables[name]
            is_tube = cable["kind"] == "bundle"
            steps += [cable["from_name"]] if cable["parent"] and not is_tube else []
            tube = in_words(End(name, min(own), is_cable=True), is_microduct=True)
            steps.append(tube if is_tube else f"{name}\u00a0#{spans(own)}")
        return " → ".join(steps) or tr("patched directly")

    def closures(self) -> Table:
        """For the sheets: with the places where microduct bundles branch."""
        table = self.tables["closures"].where(bool)
        for name in dict.fromkeys(self.wiring.branch_at.values()):
            place = self.places[name]
            own = {field: place.row[field] for field in ("cabinet", "built")}
            table.add(place.lonlat, name=name, kind="branch", **own)
        return table

    def own(self, layer: str, cabinet: str | None) -> Table:
        return self.tables[layer].where(lambda row: row["cabinet"] == cabinet)


def owner_of(place: Place) -> str | None:
    """The package whose bill holds the box at a place."""
    return place.row.get("name" if place.layer == "cabinets" else "cabinet")


def _work_for(reader: str | None, work: Work | None, owner: str | None) -> str:
    """What the package `reader` says of a piece of work. Only the `owner` is told to do it."""
    if owner == reader or work is Work.BUILT:
        return (work or Work.NEW).label
    return tr("package {0}").format(owner) if owner else tr("feeder package")


def replacement(cabinet: Row) -> str:
    message = tr(
        "Replace the built cabinet of {0} ports by one of {1}. Move its splitters and its joints "
        "over, each to the port that it has now."
    )
    return message.format(cabinet["built_ports"], cabinet["ports"])


def sized(cable: Row) -> str:
    unit = tr("{0} tubes") if cable["kind"] == "bundle" else tr("{0} fibers")
    return f"{cable['name']}, {unit.format(cable['size'])}"
