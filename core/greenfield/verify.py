"""Checks a design against the rules. It shares no logic with the solvers."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..text import tr
from ..violations import Violation, reject
from .problem import CENTRAL, Design, Problem, Service, Splitter

_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Signal:
    """The light at one place in the tree."""

    path_m: float = 0.0
    splitter_loss_db: float = 0.0
    split: int = 1
    stages: int = 0


class Audit:
    """Recomputes lengths, ports, speed, loss and cost from the tree alone (section 3.4)."""

    def __init__(self, problem: Problem, design: Design) -> None:
        self.problem, self.design = problem, design
        fed: list[Splitter | Service] = [*design.splitters, *design.services]
        starts = np.array([design.site_of(item.feeder) for item in fed], int)
        length_m = problem.distances.pairs(starts, np.array([item.site for item in fed], int))
        self.feed_m = length_m[: len(design.splitters)].tolist()
        self.service_m = length_m[len(design.splitters) :].tolist()
        self.used_ports = Counter(splitter.feeder for splitter in design.splitters)
        self.used_ports.update(
            service.feeder
            for service in design.services
            if design.site_of(service.feeder) != service.site
        )
        self.output = self._trace()

    def _trace(self) -> dict[int, Signal]:
        """What leaves each splitter that the central's light reaches."""
        below: dict[int, list[int]] = {}
        for number, splitter in enumerate(self.design.splitters):
            below.setdefault(splitter.feeder, []).append(number)
        output, lit = {CENTRAL: Signal()}, [CENTRAL]
        for feeder in lit:
            before = output[feeder]
            for number in below.get(feeder, ()):
                kind = self.design.splitters[number].kind
                output[number] = Signal(
                    before.path_m + self.feed_m[number],
                    before.splitter_loss_db + kind.loss_db,
                    before.split * kind.ports,
                    before.stages + 1,
                )
                lit.append(number)
        return output

    def received(self, service: int) -> Signal | None:
        signal = self.output.get(self.design.services[service].feeder)
        return signal and Signal(
            signal.path_m + self.service_m[service],
            signal.splitter_loss_db,
            signal.split,
            signal.stages,
        )

    def loss_db(self, signal: Signal) -> float:
        return (
            signal.splitter_loss_db
            + self.problem.optics.fiber_loss_db_per_km * signal.path_m / 1000
        )

    def speed_mbps(self, signal: Signal) -> float:
        return self.problem.optics.line_rate_mbps / signal.split

    def costs(self) -> dict[str, float]:
        return {
            "cable": self.problem.cable_cost_per_m * math.fsum(self.feed_m + self.service_m),
            "splitter": math.fsum(self.problem.price(s.kind) for s in self.design.splitters),
        }

    def violations(self) -> Iterator[Violation]:
        yield from self._coverage()
        yield from self._splitters()
        yield from self._signals()

    def _coverage(self) -> Iterator[Violation]:
        served = Counter(service.site for service in self.design.services)
        for site in range(len(self.problem.ids)):
            if served[site] != min(site, 1):
                yield Violation(site, tr("It is served {0} times.").format(served[site]))

    def _splitters(self) -> Iterator[Violation]:
        standing = Counter(splitter.site for splitter in self.design.splitters)
        feeder_of = {service.site: service.feeder for service in self.design.services}
        for number, splitter in enumerate(self.design.splitters):
            site, ports = splitter.site, splitter.kind.ports
            if splitter.kind not in self.problem.optics.splitters:
                yield Violation(site, tr("Splitter 1:{0} is not in the table.").format(ports))
            if self.used_ports[number] > ports:
                message = tr("A splitter with {0} ports feeds {1} fibers.")
                yield Violation(site, message.format(ports, self.used_ports[number]))
            if number not in self.output:
                yield Violation(site, tr("The splitter has no path to the central."))
            if site == 0 or standing[site] > 1 or feeder_of.get(site) != number:
                yield Violation(site, tr("A splitter must stand alone on a point that it serves."))

    def _signals(self) -> Iterator[Violation]:
        optics = self.problem.optics
        for number, service in enumerate(self.design.services):
            signal = self.received(number)
            if signal is None:
                yield Violation(service.site, tr("It has no path to the central."))
                continue
            speed, loss = self.speed_mbps(signal), self.loss_db(signal)
            if speed < optics.min_speed_mbps - _TOLERANCE:
                message = tr("Its speed is {0:.1f} Mbit/s, below {1:g}.")
                yield Violation(service.site, message.format(speed, optics.min_speed_mbps))
            if loss > optics.loss_budget_db + _TOLERANCE:
                message = tr("Its loss is {0:.2f} dB, above {1:g}.")
                yield Violation(service.site, message.format(loss, optics.loss_budget_db))


def verify(problem: Problem, design: Design, cost: float | None = None) -> None:
    """Raises `VerificationError` unless the design meets every rule, and costs `cost` if given."""
    audit = Audit(problem, design)
    reject(problem.ids, list(audit.violations()), cost, sum(audit.costs().values()))
