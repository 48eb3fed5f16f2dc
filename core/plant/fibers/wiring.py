"""Every joint of an FTTH design, from each port at the central to each home.

A source's ports go to its strands in the order in which `Strands` numbered them, so ports and
fibers run in sequence. A box that stands at its source has no cable, and is patched directly.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...base.text import tr
from ...results.layers.boxes import CENTRAL_SITES, Terminal
from ...results.layers.lines import CableKind, Tier
from ...settings.optics import FIBER_LOSS
from ..plant import Plant, Service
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


class Connection(NamedTuple):
    """How the homes of one service get their light."""

    service: Service
    ports: range  # of the terminal; empty with microduct
    feeds: list[Feed]
    loss_db: float
    drop_m: float


class _Output(NamedTuple):
    """A strand that leaves a central or a cabinet."""

    age: int
    target: str
    way: list[Strand]  # empty if the target is patched directly


def _end(strand: Strand) -> End:
    return End(*strand, is_cable=True)


def _branch_sites(plant: Plant) -> dict[str, str]:
    """Bundles branch with no closure, so such a place goes by the first that starts there."""
    first: dict[tuple[str, float | None], str] = {}
    return {
        cable.name: first.setdefault((cable.parent, cable.at_m), cable.name)
        for cable in plant.street_cables
        if cable.kind is CableKind.BUNDLE and cable.parent
    }


class Wiring:
    """`joints` are of fibers, and `couplings` of microduct tubes.

    `patches` repeat, at the port where it starts, each joint that leads to a box at the same place.
    """

    def __init__(self, plant: Plant) -> None:
        self.plant, self.strands, self.branch_at = plant, Strands(plant), _branch_sites(plant)
        self.joints, self.couplings, self.patches = list[Joint](), list[Joint](), list[Joint]()
        self.feeds: dict[str, list[Feed]] = defaultdict(list)  # for each box
        self.connections: dict[str, list[Connection]] = defaultdict(list)  # for each cabinet
        self._homes_joined = Counter[str]()
        is_alone = len(plant.centrals) == 1 and CENTRAL_SITES not in plant  # also once extended
        for central in plant.centrals:
            self._central(central.id, OLT if is_alone else f"{OLT} {central.id}")
        for cabinet in plant.cabinets:
            self._cabinet(cabinet.name)
        for terminal in plant.terminals:
            self._terminal(terminal)

    def _note(self, joints: list[Joint], joint: Joint, age: int) -> None:
        """Records a joint and its age.

        The package that replaces a cabinet has to make the built joints in it again.
        """
        work, cabinet = Work.BUILT if age else Work.NEW, self.plant.cabinet_named.get(joint.site)
        if age and cabinet and work_on(cabinet) is Work.REPLACE:
            work, joint = Work.MOVE, joint._replace(package=joint.site)
        joints.append(joint._replace(work=work) if self.plant.is_extension else joint)

    def _outputs(self, tier: Tier, source: str, targets: Iterable[str]) -> list[_Output]:
        """Lists what leaves a source in the order of its ports, which is the oldest first."""
        found = []
        for age, strand in self.strands.leaving[tier, source]:
            way, target = self.strands.follow(strand)
            found.append(_Output(age, target, way))
        for target in (target for target in targets if not self.plant.taps_for[target]):
            found += [_Output(age, target, []) for age in self._strand_ages(tier, target)]
        return sorted(found, key=lambda output: -output.age)

    def _strand_ages(self, tier: Tier, target: str) -> list[int]:
        if tier is Tier.FEEDER:
            return self.plant.feeder_ages(target)
        ages = self.plant.fiber_ages(target)
        return ages if target in self.plant.terminal_named else ages[:1]  # one tube holds them all

    def _central(self, central: str, olt: str) -> None:
        cabinets = (cabinet.name for cabinet in self.plant.cabinets_of[central])
        for port, output in enumerate(self._outputs(Tier.FEEDER, central, cabinets), 1):
            self._send(central, "", Feed(End(olt, port), port), port, output)

    def _send(self, site: str, package: str, feed: Feed, port: int, output: _Output) -> None:
        """Leads the light from a port along the street cables, with a splice at each branch."""
        age, target, way = output
        end = feed.end
        if not way:
            self._note(self.patches, Joint(site, end, End(target, ""), package, port, target), age)
        for step, strand in enumerate(way):
            at = self.plant.cable_named[strand.cable].from_name if step else site
            joint = Joint(at, end, _end(strand), package, None if step else port, target)
            self._note(self.joints, joint, age)
            end = _end(strand)
        self.feeds[target].append(feed._replace(end=end, strands=tuple(way), age=age))

    def _split(self, box: str, cabinet: str) -> list[Feed]:
        """Joins what arrives to the box's splitters, and returns the light at each port."""
        ports = []
        for feed, splitter in zip(self.feeds[box], self.plant.splitters_in[box]):
            name = splitter.name
            self._note(self.joints, Joint(box, feed.end, End(name, "in"), cabinet), feed.age)
            ports += [feed._replace(end=End(name, n + 1)) for n in range(splitter.ports)]
        return ports or self.feeds[box]

    def _cabinet(self, cabinet: str) -> None:
        split = enumerate(self._split(cabinet, cabinet), 1)
        ports = (feed._replace(cabinet_port=port) for port, feed in split)
        for output in self._outputs(Tier.DISTRIBUTION, cabinet, self.plant.outlets_of(cabinet)):
            if output.target in self.plant.terminal_named:
                feed = next(ports)
                self._send(cabinet, cabinet, feed, feed.cabinet_port, output)
            else:
                (service,) = self.plant.services_on[output.target]
                self._blow(service, output, [next(ports) for _ in range(service.homes)])

    def _blow(self, service: Service, output: _Output, feeds: list[Feed]) -> None:
        """Leads a building's own cable through its tube, unspliced all the way."""
        building, _, cabinet, drop = service
        way, cable = output.way, self.plant.cable_named[drop]
        ends = [End(drop, ""), *map(_end, way), End(building.id, "")]
        sites = [cabinet, *(self.branch_at[strand.cable] for strand in way[1:]), building.id]
        for site, source, target in zip(sites, ends, ends[1:]) if way else ():
            coupling = Joint(site, source, target, cabinet, serves=building.known_as)
            self._note(self.couplings, coupling, output.age)
        feeds = [feed._replace(strands=tuple(way), age=output.age) for feed in feeds]
        loss_db = self._loss_db(service, cable.length_m + cable.loops_m)
        connection = Connection(service, range(0), feeds, loss_db, cable.length_m)
        self._connect(connection, cabinet, [feed.cabinet_port for feed in feeds], drop)

    def _terminal(self, terminal: Terminal) -> None:
        plant, name, cabinet = self.plant, terminal.name, terminal.cabinet
        feeds, first = self._split(name, cabinet), 1
        for service in plant.services_on[name]:
            ports = range(first, first + service.homes)
            loss_db = service.building.loss_db or 0.0
            if terminal.indoors:
                way = (step for tap in plant.taps_for[name][-1:] for step in plant.way_to(tap))
                path_m = terminal.distribution_m or sum(metres for _, metres in way)
                loss_db = self._loss_db(service, path_m)
            drop = plant.cable_named.get(f"{name}-{first}")
            own, drop_m = feeds[first - 1 : ports.stop - 1], drop.length_m if drop else 0.0
            connection = Connection(service, ports, own, loss_db, drop_m)
            self._connect(connection, name, ports, drop.name if drop else "")
            first = ports.stop
        for port, feed in enumerate([] if terminal.splitters else feeds[first - 1 :], first):
            spare = Joint(name, feed.end, End(name, port), cabinet, port, tr("spare"))
            self._note(self.joints, spare, feed.age)

    def _connect(self, connection: Connection, site: str, ports: Sequence[int], drop: str) -> None:
        """Joins each home to its port: by a fiber of the drop cable, or directly if indoors."""
        (building, _, cabinet, _), loss_db = connection.service, connection.loss_db
        self.connections[cabinet].append(connection)
        serves = building.known_as
        for fiber, (port, feed) in enumerate(zip(ports, connection.feeds), 1):
            self._homes_joined[building.id] += 1
            home = End(building.id, f"home {self._homes_joined[building.id]}")
            target = End(drop, fiber, is_cable=True) if drop else home
            first = Joint(site, feed.end, target, cabinet, port, serves, None if drop else loss_db)
            self._note(self.joints, first, building.age)
            if drop:
                last = Joint(building.id, target, home, cabinet, None, serves, loss_db)
                self._note(self.joints, last, building.age)

    def _loss_db(self, service: Service, from_cabinet_m: float) -> float:
        """Returns the loss on a service's own path.

        A tower may hang on several cabinets, while the building holds the first path alone.
        """
        building, db_per_m = service.building, self.plant.run[FIBER_LOSS] / 1000
        path_m = self.plant.cabinet_named[service.cabinet].feeder_m + from_cabinet_m
        return (building.loss_db or 0.0) + db_per_m * (path_m - (building.path_m or 0.0))
