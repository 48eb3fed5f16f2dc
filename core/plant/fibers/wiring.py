"""Every joint of an FTTH design, from each port at the central to each home.

A source's ports go to its strands in the order in which `Strands` numbered them, so ports and
fibers run in sequence. A box that stands at its source has no cable, and is patched directly.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...base.text import tr
from ...results.figures import EXTRA_COST
from ...results.result import Result, Row
from ...settings.optics import FIBER_LOSS
from ..inspection.inspection import where
from ..work import Work, work_on
from .joints import OLT, End, Joint
from .strands import Strand, Strands


class Feed(NamedTuple):
    """Light that arrives somewhere, and the way that it came."""

    end: End
    olt_port: int
    cabinet_port: int = 0
    strands: tuple[Strand, ...] = ()  # since the cabinet, or since the central
    age: int = 0  # of these strands; 0 is new


class Service(NamedTuple):
    """The homes of one building on one terminal, or on one microduct cable."""

    building: Row
    cabinet: str
    box: str
    ports: range  # of the terminal; empty with microduct
    feeds: list[Feed]
    loss_db: float
    drop_m: float


class _Output(NamedTuple):
    age: int
    box: str
    first: Strand | None  # None: the box is patched directly


def _end(strand: Strand) -> End:
    return End(*strand, is_cable=True)


def _branch_sites(cables: Mapping[str, Row]) -> dict[str, str]:
    """Bundles branch with no closure, so such a place goes by the first that starts there."""
    first: dict[tuple[str, float], str] = {}
    return {
        name: first.setdefault((row["parent"], row["at_m"]), name)
        for name, row in cables.items()
        if row["kind"] == "bundle" and row["parent"]
    }


class Wiring:
    """`joints` are of fibers, and `couplings` of microduct tubes. `patches` repeat, at the port
    where it starts, each joint that leads to a box at the same place."""

    def __init__(self, result: Result) -> None:
        tables, self._db_per_m = result.tables, result.run[FIBER_LOSS] / 1000
        self.strands, self.is_extension = Strands(tables), EXTRA_COST in result.run
        self.joints, self.couplings, self.services = list[Joint](), list[Joint](), list[Service]()
        self.feeds: dict[str, list[Feed]] = defaultdict(list)  # for each box
        self.patches, self.branch_at = list[Joint](), _branch_sites(self.strands.cables)
        self._cabinets = {row["name"]: row for row in tables["cabinets"].rows}
        self._terminals = {row["name"]: row for row in tables["terminals"].rows}
        self._buildings = {row["id"]: row for row in tables["demand"].rows}
        self._drops = {row["name"]: row for row in tables["cables"].rows if row["tier"] == "drop"}
        self._taps = {row["target"]: row for row in tables["cable_taps"].rows}
        self._splitters, self._homes_on = defaultdict(list), defaultdict(list)
        self._boxes_of, self._homes_joined = defaultdict(list), Counter[str]()
        for row in tables["splitters"].rows:
            self._splitters[row["id"]].append(row)
        for row in sorted(tables["demand"].rows, key=lambda row: row["port"] or 0):
            self._homes_on[row["terminal"]].append(row)
        for name, row in (self._terminals or self._drops).items():
            self._boxes_of[row["cabinet"]].append(name)
        self._outputs = {name: self._outputs_of(name) for name in self._cabinets}
        centrals = tables["central"].column("id")
        is_alone = len(centrals) == 1 and "central_sites" not in tables  # also after an extension
        for central in centrals:
            self._central(central, OLT if is_alone else f"{OLT} {central}")
        for cabinet in self._cabinets:
            self._cabinet(cabinet)
        for terminal in self._terminals.values():
            self._terminal(terminal)

    def _note(self, joints: list[Joint], joint: Joint, age: int) -> None:
        """The package that replaces a cabinet has to make the built joints in it again."""
        work = Work.BUILT if age else Work.NEW
        if age and work_on(self._cabinets.get(joint.site, {})) is Work.REPLACE:
            work, joint = Work.MOVE, joint._replace(cabinet=joint.site)
        joints.append(joint._replace(work=work) if self.is_extension else joint)

    def _served(self, terminal: Row) -> list[tuple[Row, int]]:
        """Its buildings in the order of its ports, each with the homes that it has there."""
        if terminal["indoors"]:
            return [(self._buildings[terminal["building"]], terminal["used_ports"])]
        return [(row, row["homes"]) for row in self._homes_on[terminal["name"]]]

    def _ages(self, box: str) -> list[int]:
        """Of each fiber that a box takes, the oldest first."""
        if box in self._cabinets:
            split = next((row["ports"] for row in self._splitters[box]), 1)
            return [output.age for output in self._outputs[box] for _ in self._blown(output)][
                ::split
            ]
        if terminal := self._terminals.get(box):
            if terminal["fibers"] != terminal["used_ports"] or terminal["splitters"]:
                return [terminal["built"]] * terminal["fibers"]
            return [row["built"] for row, homes in self._served(terminal) for _ in range(homes)]
        return [self._drops[box]["built"]]

    def _blown(self, output: _Output) -> range:
        """The fibers of an output: one, or with microduct those of the building's cable."""
        return range(1, 1 + (1 if self._terminals else self._drops[output.box]["size"]))

    def _leaving(self, tier: str, source: str, boxes: Sequence[str]) -> list[_Output]:
        found = [
            _Output(age, self.strands.follow(strand)[1], strand)
            for age, strand in self.strands.leaving[tier, source]
        ]
        near = (box for box in boxes if box not in self._taps)
        found += [_Output(age, box, None) for box in near for age in self._ages(box)]
        return sorted(found, key=lambda output: -output.age)

    def _outputs_of(self, cabinet: str) -> list[_Output]:
        return self._leaving("distribution", cabinet, self._boxes_of[cabinet])

    def _central(self, central: str, olt: str) -> None:
        own = [name for name, row in self._cabinets.items() if row["central"] == central]
        for port, output in enumerate(self._leaving("feeder", central, own), 1):
            self._send(central, None, Feed(End(olt, port), port), port, output)

    def _send(self, site: str, cabinet: str | None, feed: Feed, port: int, output: _Output) -> None:
        """From a port along the street cables, with a splice wherever they branch."""
        way = self.strands.follow(output.first)[0] if output.first else []
        end = feed.end
        if not way:
            patch = Joint(site, end, End(output.box, ""), cabinet, port, output.box)
            self._note(self.patches, patch, output.age)
        for strand in way:
            is_first = strand == output.first
            at = site if is_first else self.strands.cables[strand.cable]["from_name"]
            own_port = port if is_first else None
            joint = Joint(at, end, _end(strand), cabinet, own_port, output.box)
            self._note(self.joints, joint, output.age)
            end = _end(strand)
        self.feeds[output.box].append(feed._replace(end=end, strands=tuple(way), age=output.age))

    def _split(self, box: str, cabinet: str) -> list[Feed]:
        """Joins what arrives to the box's splitters, and returns the light at each port."""
        ports = []
        for feed, splitter in zip(self.feeds[box], self._splitters[box]):
            name = splitter["name"]
            self._note(self.joints, Joint(box, feed.end, End(name, "in"), cabinet), feed.age)
            ports += [feed._replace(end=End(name, n + 1)) for n in range(splitter["ports"])]
        return ports or self.feeds[box]

    def _cabinet(self, cabinet: str) -> None:
        split = enumerate(self._split(cabinet, cabinet), 1)
        ports = (feed._replace(cabinet_port=port) for port, feed in split)
        for output in self._outputs[cabinet]:
            if self._terminals:
                feed = next(ports)
                self._send(cabinet, cabinet, feed, feed.cabinet_port, output)
            else:
                self._blow(cabinet, output, [next(ports) for _ in self._blown(output)])

    def _blow(self, cabinet: str, output: _Output, feeds: list[Feed]) -> None:
        """A building's own cable, through its tube and unspliced all the way."""
        drop = self._drops[output.box]
        building = self._buildings[drop["to_name"]]
        way = self.strands.follow(output.first)[0] if output.first else []
        ends = [End(output.box, ""), *map(_end, way), End(building["id"], "")]
        sites = [cabinet, *(self.branch_at[strand.cable] for strand in way[1:]), building["id"]]
        for site, source, target in zip(sites, ends, ends[1:]) if way else ():
            coupling = Joint(site, source, target, cabinet, serves=where(building))
            self._note(self.couplings, coupling, output.age)
        feeds = [feed._replace(strands=tuple(way), age=output.age) for feed in feeds]
        loss_db = self._loss_db(building, cabinet, drop["length_m"])
        service = Service(building, cabinet, output.box, range(0), feeds, loss_db, drop["length_m"])
        self._connect(service, cabinet, [feed.cabinet_port for feed in feeds], output.box)

    def _terminal(self, terminal: Row) -> None:
        name, cabinet = terminal["name"], terminal["cabinet"]
        feeds, first = self._split(name, cabinet), 1
        for building, homes in self._served(terminal):
            ports, own = range(first, first + homes), feeds[first - 1 : first - 1 + homes]
            loss_db = building["loss_db"]
            if terminal["indoors"]:
                loss_db = self._loss_db(building, cabinet, sum(self._stretches_m(name)))
            drop = f"{name}-{first}" if f"{name}-{first}" in self._drops else None
            drop_m = self._drops[drop]["length_m"] if drop else 0.0
            service = Service(building, cabinet, name, ports, own, loss_db, drop_m)
            self._connect(service, name, ports, drop)
            first += homes
        for port, feed in enumerate([] if terminal["splitters"] else feeds[first - 1 :], first):
            spare = Joint(name, feed.end, End(name, port), cabinet, port, tr("spare"))
            self._note(self.joints, spare, feed.age)

    def _connect(self, service: Service, site: str, ports: Sequence[int], drop: str | None) -> None:
        self.services.append(service)
        building, cabinet, serves = service.building["id"], service.cabinet, where(service.building)
        for fiber, (port, feed) in enumerate(zip(ports, service.feeds), 1):
            self._homes_joined[building] += 1
            home = End(building, f"home {self._homes_joined[building]}")
            target = End(drop, fiber, is_cable=True) if drop else home
            reading = None if drop else service.loss_db
            first = Joint(site, feed.end, target, cabinet, port, serves, reading)
            self._note(self.joints, first, service.building["built"])
            if drop:
                last = Joint(building, target, home, cabinet, None, serves, service.loss_db)
                self._note(self.joints, last, service.building["built"])

    def _stretches_m(self, terminal: str) -> Iterator[float]:
        """Along each cable between the terminal and its cabinet."""
        tap = self._taps.get(terminal)
        at_m, cable = (tap["at_m"], tap["cable"]) if tap else (0.0, None)
        while cable:
            yield at_m
            at_m, cable = (self.strands.cables[cable][field] for field in ("at_m", "parent"))

    def _loss_db(self, building: Row, cabinet: str, from_cabinet_m: float) -> float:
        """A tower may hang on several cabinets, while its row holds the first path alone."""
        path_m = self._cabinets[cabinet]["feeder_m"] + from_cabinet_m
        return float(building["loss_db"] + self._db_per_m * (path_m - building["path_m"]))
