"""What it costs to serve points from cabinets, in the form that the solvers work on."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...base.arrays import Array
from ...ground.distances.interface import Distances
from .problem import Design, Problem, Ring, Service, Supply, legs

SLACK_M = 1e-6
_CACHED_NUMBERS = 12_000_000


@dataclass(frozen=True)
class Plan:
    rings: tuple[Ring, ...]
    cost: float


@dataclass(frozen=True)
class Offer:
    """What a cabinet at one site can do for each site."""

    length_m: Array
    cost: Array
    room_m: Array  # the longest way round at which the cabinet may still serve the site


class Costs:
    """Rings and direct fibers may be held to some `ways`, and each such fiber may pay a `toll`."""

    def __init__(
        self, problem: Problem, ways: Distances | None = None, toll: Array | None = None
    ) -> None:
        self.problem, self._ways = problem, ways or problem.distances
        self._toll = 0.0 if toll is None else toll
        self.size = len(problem.ids)
        self.limit_m = problem.max_distance_m + SLACK_M
        self.is_premise = np.isin(np.arange(self.size), list(problem.premises))
        self.premise_links: list[tuple[int, int]] = []
        self._onward_m = np.zeros(self.size)  # premise links that hang on each site (41)
        laid = {}
        for site in sorted(problem.premises):
            others = self.is_premise & (np.arange(self.size) != site)
            nearest, length_m = problem.distances.closest(site, others)
            self.premise_links.append((site, nearest))
            self._onward_m[nearest] = max(self._onward_m[nearest], length_m)
            laid[frozenset((site, nearest))] = length_m
        self.constant = problem.cable_cost_per_m * sum(laid.values())
        self.offer = lru_cache(_CACHED_NUMBERS // self.size)(self._offer)

    def _offer(self, cabinet: int) -> Offer:
        length_m = self._ways.between(np.array([cabinet]), np.arange(self.size))[0]
        free = self.covered_by(cabinet) & ~self.is_premise
        free[0] = True
        room_m = self.limit_m - np.where(free, 0.0, length_m + self._onward_m)
        cost = np.where(free, 0.0, self.problem.cable_cost_per_m * length_m + self._toll)
        room_m[list(self.problem.locked - {cabinet})] = -self.limit_m  # so each needs its own
        if self.is_premise[cabinet]:  # it needs a fiber from a cabinet elsewhere (33)
            cost[cabinet], room_m[cabinet] = np.inf, -1.0
        return Offer(length_m, cost, room_m)

    def covered_by(self, site: int) -> Array:
        covered = np.isfinite(self.problem.copper.from_site(site, self.problem.copper_reach_m))
        covered[site] = True
        return covered

    def all_offers(self) -> Offer:
        """Returns every offer, as the rows of three matrices."""
        offers = [self.offer(site) for site in range(self.size)]
        length_m = np.array([offer.length_m for offer in offers])
        return Offer(
            np.minimum(length_m, length_m.T),
            np.array([offer.cost for offer in offers]),
            np.array([offer.room_m for offer in offers]),
        )

    def ways_round(self, ring: Ring) -> tuple[list[float], float]:
        """Measures each cabinet's longer way to the central, and the ring's length."""
        steps = (self.offer(start).length_m.item(end) for start, end in legs(ring))
        *walked, total = itertools.accumulate(steps)
        return [max(metres, total - metres) for metres in walked], total

    def ring_cost(self, ring: Ring, length_m: float) -> float:
        return self.problem.cable_cost_per_m * length_m + self.problem.cabinet_cost * len(ring)

    def service_costs(self, rings: Sequence[Ring]) -> Array:
        return np.array(
            [
                np.where(self.offer(cabinet).room_m >= way, self.offer(cabinet).cost, np.inf)
                for ring in rings
                for cabinet, way in zip(ring, self.ways_round(ring)[0])
            ]
        )

    def plan(self, rings: Sequence[Ring]) -> Plan | None:
        """Serves every point from the rings at least cost, or returns None if H forbids them."""
        if any(max(self.ways_round(ring)[0]) > self.limit_m for ring in rings):
            return None
        cost = self.constant + float(self.service_costs(rings).min(0).sum())
        cost += sum(self.ring_cost(ring, self.ways_round(ring)[1]) for ring in rings)
        ordered = tuple(sorted(min(ring, ring[::-1]) for ring in rings))
        return Plan(ordered, cost) if np.isfinite(cost) else None

    def design(self, plan: Plan) -> Design:
        cabinets = [cabinet for ring in plan.rings for cabinet in ring]
        reach_m = self.problem.copper_reach_m
        copper_m = np.array([self.problem.copper.from_site(site, reach_m) for site in cabinets])
        fiber_m = np.array([self.offer(site).length_m for site in cabinets])
        fiber_m[np.isinf(self.service_costs(plan.rings))] = np.inf
        services = []
        for site in range(1, self.size):
            if site in cabinets and not self.is_premise[site]:
                services.append(Service(site, Supply.CABINET, site))
            elif np.isfinite(copper_m[:, site].min()) and not self.is_premise[site]:
                services.append(Service(site, Supply.COPPER, cabinets[copper_m[:, site].argmin()]))
            else:
                services.append(Service(site, Supply.FIBER, cabinets[fiber_m[:, site].argmin()]))
        return Design(plan.rings, tuple(services), tuple(self.premise_links))
