"""What each work package says: one for each cabinet, and one for the feeder network."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..basics.text import tr
from ..results.result import Result, Row, Table
from ..tracing.inspection import where
from ..tracing.strands import FIBERS_IN_A_TUBE, Strand, spans
from .joints import End, Joint, in_words
from .places import Place, places_of
from .schematic import Box
from .wiring import Feed, Wiring

FEEDER_FILE = "feeder"
_LEAST_RUN = 3  # so many joints in sequence share a line
_NOT_IN_A_FILE_NAME = re.compile(r"[^\w\- ]|^(?=(con|prn|aux|nul|com\d|lpt\d)$)", re.IGNORECASE)
Cells = list[list[str]]


class Enclosure(NamedTuple):
    name: str
    title: str
    place: Place
    notes: list[str]
    cells: Cells  # port, from, to, what it serves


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
        self.strands = self.wiring.strands
        self._branches = _by("parent", self.strands.cables.values())
        self._taps = _by("cable", self.tables["cable_taps"].rows)
        self._taps_for = _by("target", self.tables["cable_taps"].rows)
        self._starting = defaultdict(list)
        for name, row in self.strands.cables.items():
            self._starting[self.wiring.branch_at.get(name, row["from_name"])].append(row)
        self._splitters = _by("id", self.tables["splitters"].rows)
        self._joints_at: dict[str, list[tuple[Joint, bool]]] = defaultdict(list)
        self._sites: dict[str | None, dict[str, None]] = defaultdict(dict)
        self._services, self._on_box = defaultdict(list), defaultdict(list)
        fibers = [*self.wiring.joints, *self.wiring.patches]
        for joints, are_tubes in ((fibers, False), (self.wiring.couplings, True)):
            for joint in (j for j in joints if self.places[j.site].layer != "demand"):
                self._joints_at[joint.site].append((joint, are_tubes))
                self._sites[joint.cabinet][joint.site] = None
        for service in self.wiring.services:
            self._services[service.cabinet].append(service)
            self._on_box[service.box].append(service)

    def enclosures(self, cabinet: str | None) -> Iterator[Enclosure]:
        """All in which the package has work. Each shows that of other packages too."""
        order = ("central", "cabinets", "closures", "cables", "terminals")

        def rank(name: str) -> tuple[int, list[object]]:
            return order.index(self.places[name].layer), natural(name)

        for name in sorted({*self._sites[cabinet], *filter(None, [cabinet])}, key=rank):
            place = self.places[name]
            title, cells = self._title(name, place), self._joint_cells(name)
            notes = list(self._cable_notes(name))
            yield Enclosure(name, title, place, notes, cells + self._spare_cells(name, place))

    def _title(self, name: str, place: Place) -> str:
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
        return " · ".join([name, kind, *held])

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
            parts = {tr("cut here {0}"): cut, tr("pass uncut {0}"): on}
            parts[tr("end earlier {0}")] = leaves_m.keys() - {*cut, *on}
            parts[tr("spare {0}")] = self._spare(cable)
            said = "; ".join(text.format(spans(own)) for text, own in parts.items() if own)
            yield tr("In: {0}: {1}").format(sized(cable), said)
        for cable in starting:
            spare = spans(self._spare(cable)) or tr("none")
            yield tr("Out: {0}, {1:.0f} m: spare {2}").format(
                sized(cable), cable["length_m"], spare
            )

    def _leaves_m(self, strand: Strand) -> float:
        onward = self.strands.onward[strand]
        if isinstance(onward, Strand):
            return float(self.strands.cables[onward.cable]["at_m"])
        return float(next(t["at_m"] for t in self._taps_for[onward] if t["cable"] == strand.cable))

    def _spare(self, cable: Row) -> set[int]:
        used = {strand.number for strand in self.strands.in_cable(cable["name"])}
        return set(range(1, cable["size"] + 1)) - used

    def _joint_cells(self, site: str) -> Cells:
        def order(entry: tuple[Joint, bool]) -> tuple[object, ...]:
            joint, is_tube = entry
            is_onward = joint.port is None and joint.target.is_cable
            place = (joint.target.name, joint.target.number) if is_onward else (joint.port or 0,)
            return is_tube, is_onward, place

        runs: list[tuple[list[Joint], bool]] = []
        for joint, is_tube in sorted(self._joints_at[site], key=order):
            if runs and not is_tube and _continues(runs[-1][0][-1], joint):
                runs[-1][0].append(joint)
            else:
                runs.append(([joint], is_tube))
        return [
            _joint_line(part, is_tube)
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
        return cells

    def homes(self, cabinet: str) -> Iterator[tuple[Place, list[str]]]:
        """Address, homes, box and port, drop, way from the cabinet, its port, OLT port, loss."""
        for service in sorted(self._services[cabinet], key=lambda s: natural(where(s.building))):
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
            ports = f"{row['central']} · {spans(feed.olt_port for feed in feeds)}"
            figures = [str(row["homes"]), self._way(feeds), ports, f"{row['feeder_m']:.0f}"]
            yield place, [row["name"], place.address, *figures]

    def fed_by(self, cabinet: str) -> str:
        feeds, central = self.wiring.feeds[cabinet], self.places[cabinet].row["central"]
        ports = tr("OLT port {0}").format(spans(feed.olt_port for feed in feeds))
        return f"{central}, {ports} → {self._way(feeds)}"

    def _way(self, feeds: Sequence[Feed]) -> str:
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

    def diagram(self, cabinet: str | None) -> list[list[Box]]:
        """A straight-line diagram: each cable, and down it all that it feeds."""
        sources = [cabinet] if cabinet else self.tables["central"].column("id")
        tier = "distribution" if cabinet else "feeder"
        found = []
        for source in sources:
            boxes = [Box(0, source, points=(self.places[source].address,))]
            if cabinet:
                near = dict.fromkeys(service.box for service in self._services[cabinet])
            else:
                rows = self.tables["cabinets"].rows
                near = dict.fromkeys(row["name"] for row in rows if row["central"] == source)
            boxes += [self._box(n, 1, tr("patched")) for n in near if n not in self._taps_for]
            for cable in self._branches.get(None, ()):
                if (cable["tier"], cable["from_name"]) == (tier, source):
                    boxes += self._along(cable, 1, "")
            found.append(boxes)
        return found

    def _along(self, cable: Row, depth: int, link: str) -> Iterator[Box]:
        name, numbers = cable["name"], defaultdict(list)
        for strand in self.strands.in_cable(name):
            onward = self.strands.onward[strand]
            numbers[onward.cable if isinstance(onward, Strand) else onward].append(strand.number)
        facts = [
            f"{cable['length_m']:.0f} m",
            tr("spare {0}").format(spans(self._spare(cable)) or "–"),
        ]
        if cable["parent"] and cable["kind"] != "bundle":
            facts.append(tr("spliced in {0}").format(cable["from_name"]))
        yield Box(depth, sized(cable), link, tuple(facts), is_cable=True)
        stops = {tap["target"]: tap["at_m"] for tap in self._taps.get(name, ())}
        stops |= {branch["name"]: branch["at_m"] for branch in self._branches.get(name, ())}
        for stop in sorted(stops, key=stops.__getitem__):
            link = f"{stops[stop]:.0f} m · #{spans(numbers[stop])}"
            if stop in self.strands.cables:
                yield from self._along(self.strands.cables[stop], depth + 1, link)
            else:
                yield self._box(stop, depth + 1, link)

    def _box(self, name: str, depth: int, link: str) -> Box:
        served = [where(service.building) for service in self._on_box.get(name, ())]
        return Box(depth, name, link, tuple(served or [self.places[name].address]))

    def closures(self) -> Table:
        """For the sheets: with the places where microduct bundles branch."""
        table = self.tables["closures"].where(bool)
        for name in dict.fromkeys(self.wiring.branch_at.values()):
            place = self.places[name]
            table.add(place.lonlat, name=name, kind="branch", cabinet=place.row["cabinet"])
        return table

    def own(self, layer: str, cabinet: str | None) -> Table:
        return self.tables[layer].where(lambda row: row["cabinet"] == cabinet)


def sized(cable: Row) -> str:
    unit = tr("{0} tubes") if cable["kind"] == "bundle" else tr("{0} fibers")
    return f"{cable['name']}, {unit.format(cable['size'])}"


def _continues(last: Joint, joint: Joint) -> bool:
    """Whether both ends are the next ones, in the same tubes and on the way to the same box."""

    def follows(before: End, end: End) -> bool:
        if not isinstance(before.number, int) or end != before._replace(number=before.number + 1):
            return False
        return not end.is_cable or before.number % FIBERS_IN_A_TUBE != 0

    is_next = follows(last.source, joint.source) and follows(last.target, joint.target)
    return is_next and last.serves == joint.serves


def _joint_line(run: list[Joint], is_tube: bool) -> list[str]:
    first, last = run[0], run[-1]
    return [
        spans(joint.port for joint in run if joint.port),
        in_words(first.source, last.source, is_microduct=is_tube),
        in_words(first.target, last.target, is_microduct=is_tube),
        first.serves,
    ]
