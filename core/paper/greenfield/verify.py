"""Checks a design against the rules. It shares no logic with the solvers."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...base.text import tr
from ...base.violations import Violation, reject
from ...ground.distances.along_roads import dug_cost, laid_m
from ...plant.optics.light import Signal, faults_of
from ...results.figures import (
    COST_OF_CABLE,
    COST_OF_OLT_PORT,
    COST_OF_SITE,
    COST_OF_SPLITTER,
    COST_OF_TRENCH,
    Figure,
)
from .problem import CENTRAL, Design, Problem, Service

_TOLERANCE = 1e-6


class Audit:
    """Recomputes lengths, ports, speed, loss and cost from the tree alone (section 3.4)."""

    def __init__(
        self, problem: Problem, design: Design, drawn_m: Sequence[float] | None = None
    ) -> None:
        """Traces the design.

        `drawn_m` gives the length of each link of `design.fed()`, in place of its route's.
        """
        self.problem, self.design = problem, design
        self._links = [
            (design.site_of(item.feeder), item.site, item.route) for item in design.fed()
        ]
        length_m = list(laid_m(problem.distances, self._links) if drawn_m is None else drawn_m)
        self.feed_m, self.service_m = (
            length_m[: len(design.splitters)],
            length_m[len(design.splitters) :],
        )
        self.used_ports = Counter(splitter.feeder for splitter in design.splitters)
        for service in design.services:
            self.used_ports[service.feeder] += self.fibers(service)
        self.output = self._trace()

    def fibers(self, service: Service) -> int:
        """Counts the ports that a service takes.

        Under the paper's rules a splitter's own point takes no port.
        """
        portless = (
            not self.problem.buildable and self.design.site_of(service.feeder) == service.site
        )
        return 0 if portless else service.homes

    def _trace(self) -> dict[int, Signal]:
        """Works out what leaves each splitter that the central's light reaches."""
        below: dict[int, list[int]] = {}
        for number, splitter in enumerate(self.design.splitters):
            below.setdefault(splitter.feeder, []).append(number)
        output, lit = {CENTRAL: Signal()}, [CENTRAL]
        for feeder in lit:
            before = output[feeder]
            for number in below.get(feeder, ()):
                kind = self.design.splitters[number].kind
                output[number] = before.after(self.feed_m[number]).split_by(kind)
                lit.append(number)
        return output

    def received(self, service: int) -> Signal | None:
        signal = self.output.get(self.design.services[service].feeder)
        return signal and signal.after(self.service_m[service])

    def paid_sites(self) -> set[int]:
        return {s.site for s in self.design.splitters if not self.problem.is_large(s.site)}

    def costs(self) -> dict[Figure[float], float]:
        problem, design = self.problem, self.design
        fiber_m = self.feed_m + [m * s.homes for m, s in zip(self.service_m, design.services)]
        return {
            COST_OF_CABLE: problem.cable_cost_per_m * math.fsum(fiber_m),
            COST_OF_SPLITTER: math.fsum(
                problem.price(splitter.kind) for splitter in design.splitters
            ),
            COST_OF_TRENCH: dug_cost(problem.distances, self._links, problem.ground),
            COST_OF_SITE: problem.site_cost * len(self.paid_sites()),
            COST_OF_OLT_PORT: problem.olt_port_cost * self.used_ports[CENTRAL],
        }

    def violations(self, *, complete: bool = True) -> Iterator[Violation]:
        """Yields each broken rule. A design that is not `complete` may leave homes unserved."""
        yield from self._coverage(complete)
        yield from self._splitters()
        yield from self._street_rules() if self.problem.buildable else self._paper_rules()
        yield from self._signals()
        yield from self._locks()

    def _coverage(self, complete: bool) -> Iterator[Violation]:
        served: Counter[int] = Counter()
        for service in self.design.services:
            served[service.site] += service.homes
        for site, homes in enumerate(self.problem.homes):
            if served[site] > homes or (complete and served[site] < homes):
                yield Violation(site, tr("Homes served: {0} of {1}.").format(served[site], homes))

    def _splitters(self) -> Iterator[Violation]:
        for number, splitter in enumerate(self.design.splitters):
            site, ports = splitter.site, splitter.kind.ports
            if splitter.kind not in self.problem.optics.splitters:
                yield Violation(site, tr("Splitter 1:{0} is not in the table.").format(ports))
            if self.used_ports[number] > ports:
                message = tr("A splitter with {0} ports feeds {1} fibers.")
                yield Violation(site, message.format(ports, self.used_ports[number]))
            if number not in self.output:
                yield Violation(site, tr("The splitter has no path to the central."))

    def _paper_rules(self) -> Iterator[Violation]:
        feeder_of = {service.site: service.feeder for service in self.design.services}
        for number, splitter in enumerate(self.design.splitters):
            if feeder_of.get(splitter.site) != number:
                yield Violation(
                    splitter.site, tr("A splitter must stand alone on a point that it serves.")
                )

    def _street_rules(self) -> Iterator[Violation]:
        problem, design = self.problem, self.design
        allowed = set(problem.candidates)
        for splitter in design.splitters[len(problem.locked.splitters) :]:
            if splitter.site not in allowed and not problem.is_large(splitter.site):
                yield Violation(splitter.site, tr("No splitter may stand here."))
        for item in design.fed():
            source = design.site_of(item.feeder)
            if problem.is_large(source) and source != item.site:
                yield Violation(item.site, tr("It is fed from a splitter inside another building."))
        for service, length_m in zip(design.services, self.service_m):
            indoors = design.site_of(service.feeder) == service.site
            if (
                problem.is_large(service.site)
                and not indoors
                and service not in problem.locked.services
            ):
                yield Violation(service.site, tr("A large building needs splitters of its own."))
            if service.feeder != CENTRAL and length_m > problem.max_last_link_m + _TOLERANCE:
                message = tr("Its last link is {0:.0f} m long, above {1:g} m.")
                yield Violation(service.site, message.format(length_m, problem.max_last_link_m))

    def _signals(self) -> Iterator[Violation]:
        optics = self.problem.optics
        for number, service in enumerate(self.design.services):
            signal = self.received(number)
            if signal is None or math.isinf(signal.path_m):
                yield Violation(service.site, tr("It has no path to the central."))
                continue
            for fault in faults_of(signal, optics):
                yield Violation(service.site, fault)

    def _locks(self) -> Iterator[Violation]:
        locked, design = self.problem.locked, self.design
        splitters, services = len(locked.splitters), len(locked.services)
        now = Design(design.splitters[:splitters], design.services[:services]).fed()
        for item, found in itertools.zip_longest(locked.fed(), now):
            if item != found:
                yield Violation(item.site, tr("What was locked here has changed."))


@dataclass(frozen=True)
class Checked:
    design: Design
    cost: float


def checked(problem: Problem, design: Design) -> Checked | None:
    """Returns the design with its cost, or None if it breaks a rule."""
    audit = Audit(problem, design)
    return None if any(audit.violations()) else Checked(design, sum(audit.costs().values()))


def verify(problem: Problem, design: Design, cost: float | None = None) -> None:
    """Raises `VerificationError` unless the design meets every rule, and costs `cost` if given."""
    audit = Audit(problem, design)
    reject(problem.ids, list(audit.violations()), cost, sum(audit.costs().values()))
