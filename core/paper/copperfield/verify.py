"""Checks a design against the rules. It shares no logic with the solvers."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...base.text import tr
from ...base.violations import Violation, reject
from ...ground.distances.along_roads import RoadDistances, dug_cost, laid_m
from ...results.figures import (
    COST_OF_CABINET,
    COST_OF_CABLE,
    COST_OF_TRENCH,
    DIRECT_M,
    PREMISE_M,
    RING_M,
    Figure,
)
from .problem import Design, Problem, Supply, legs

_TOLERANCE_M = 1e-3


class Audit:
    """Recomputes every length and the cost from the design alone."""

    def __init__(self, problem: Problem, design: Design) -> None:
        self.problem, self.design = problem, design
        self.ring_legs = [leg for ring in design.rings for leg in legs(ring)]
        self.direct = [(s.cabinet, s.site) for s in design.services if s.supply is Supply.FIBER]
        self.premise = sorted({(min(link), max(link)) for link in design.premise_links})
        self._laid = [(*leg, design.detours.get(leg)) for leg in self.ring_legs]
        self._laid += [(*link, design.direct_routes.get(link[1])) for link in self.direct]
        self._laid += [(*link, None) for link in self.premise]
        length_m = laid_m(problem.distances, self._laid)
        self.leg_m = dict(zip(self.ring_legs, length_m))
        self.direct_m = dict(zip(self.direct, length_m[len(self.ring_legs) :]))
        self.premise_m = dict(zip(self.premise, length_m[len(self._laid) - len(self.premise) :]))
        self.ways_m: dict[int, tuple[float, float]] = {}
        for ring in design.rings:
            lengths = [self.leg_m[leg] for leg in legs(ring)]
            for place, cabinet in enumerate(ring, 1):
                self.ways_m[cabinet] = (sum(lengths[:place]), sum(lengths[place:]))
        copper_m = {cabinet: problem.copper.from_site(cabinet) for cabinet in self.ways_m}
        self.last_m: dict[int, float] = {}  # from each point to its cabinet
        self.fiber_m: dict[int, float] = {}  # what counts against H
        for service in design.services:
            site, cabinet = service.site, service.cabinet
            direct_m = self.direct_m[cabinet, site] if service.supply is Supply.FIBER else 0.0
            on_copper = service.supply is Supply.COPPER and cabinet in copper_m
            self.last_m[site] = float(copper_m[cabinet][site]) if on_copper else direct_m
            self.fiber_m[site] = max(self.ways_m.get(cabinet, (math.inf,))) + direct_m

    def lengths_m(self) -> dict[Figure[float], float]:
        return {
            RING_M: math.fsum(self.leg_m.values()),
            DIRECT_M: math.fsum(self.direct_m.values()),
            PREMISE_M: math.fsum(self.premise_m.values()),
        }

    def costs(self) -> dict[Figure[float], float]:
        return {
            COST_OF_CABLE: self.problem.cable_cost_per_m * sum(self.lengths_m().values()),
            COST_OF_CABINET: self.problem.cabinet_cost * len(self.ways_m),
            COST_OF_TRENCH: dug_cost(self.problem.distances, self._laid, self.problem.ground),
        }

    def dug(self) -> set[int]:
        roads = self.problem.distances
        return (
            set().union(*roads.routes_of(self._laid)) if isinstance(roads, RoadDistances) else set()
        )

    def violations(self) -> Iterator[Violation]:
        yield from self._rings()
        yield from self._services()
        yield from self._premises()

    def _too_far(self, site: int, length_m: float) -> Iterator[Violation]:
        if length_m > self.problem.max_distance_m + _TOLERANCE_M:
            message = tr("Its fiber path is {0:.0f} m, above {1:.0f}.")
            yield Violation(site, message.format(length_m, self.problem.max_distance_m))

    def _rings(self) -> Iterator[Violation]:
        cabinets = Counter(cabinet for ring in self.design.rings for cabinet in ring)
        if sum(cabinets.values()) not in self.problem.counts:
            yield Violation(0, tr("There are {0} cabinets.").format(sum(cabinets.values())))
        for site in self.problem.locked - cabinets.keys():
            yield Violation(site, tr("Its cabinet is locked, but missing."))
        for ring in self.design.rings:
            for cabinet in ring:
                if len(ring) < 2 or cabinet == 0 or cabinets[cabinet] > 1:
                    yield Violation(
                        cabinet, tr("A cabinet is on one ring, with at least one other.")
                    )
                yield from self._too_far(cabinet, max(self.ways_m[cabinet]))

    def _services(self) -> Iterator[Violation]:
        served = Counter(service.site for service in self.design.services)
        for site in range(len(self.problem.ids)):
            if served[site] != min(site, 1):
                yield Violation(site, tr("It is served {0} times.").format(served[site]))
        for service in self.design.services:
            site, reach_m = service.site, self.problem.copper_reach_m
            own = service.supply is Supply.CABINET
            if service.cabinet not in self.ways_m or own != (service.cabinet == site):
                yield Violation(site, tr("It has no cabinet for its kind of service."))
            elif service.supply is Supply.COPPER and self.last_m[site] > reach_m + _TOLERANCE_M:
                message = tr("Its copper is {0:.0f} m long, above {1:.0f} m.")
                yield Violation(site, message.format(self.last_m[site], reach_m))
            else:
                yield from self._too_far(site, self.fiber_m[site])

    def _premises(self) -> Iterator[Violation]:
        premises, partner = sorted(self.problem.premises), dict(self.design.premise_links)
        on_fiber = {site for _, site in self.direct}
        for site in premises:
            others = np.array([other for other in premises if other != site])
            nearest_m = self.problem.distances.between(np.array([site]), others).min()
            other = partner.get(site, site)
            link_m = self.premise_m.get((min(site, other), max(site, other)), math.inf)
            if site not in on_fiber or other not in others or link_m > nearest_m + _TOLERANCE_M:
                message = tr(
                    "A premise node needs a direct fiber, and a link to the nearest other."
                )
                yield Violation(site, message)
            else:
                yield from self._too_far(site, self.fiber_m.get(other, math.inf) + link_m)


def verify(problem: Problem, design: Design, cost: float | None = None) -> float:
    """Returns the cost.

    It raises `VerificationError` if a rule is broken, or a given `cost` is wrong.
    """
    audit = Audit(problem, design)
    total = sum(audit.costs().values())
    reject(problem.ids, list(audit.violations()), cost, total)
    return total
