"""Finds good cabinets and rings at any size, by simulated annealing (Kirkpatrick et al. 1983).

A state is a list of rings, and each point takes its cheapest cabinet. A move changes one cabinet
or two legs. There is no guarantee, and only states that meet H are ever offered as plans.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from ....base.arrays import Array
from ....base.control import Watch
from ..costs import Costs, Plan
from ..problem import Ring, legs

Rings = list[Ring]
_FINE = 20  # for each metre beyond H, in metres of cable
_FLAT_FINE = 0.01  # of H, added to any excess, so that the search does not settle just beyond it
_FULL_RING = 0.8  # of H: a first ring leaves room for the direct fibers
_HEAT = 0.1  # of the cost, divided by the cabinets to the power below: about what a move changes
_HEAT_POWER = 1.4
_MOVES_PER_STEP = 1000
_COOLING = 0.02  # the last temperature, as a share of the first
# A throw from 0 to 1 picks the first move whose mark it is below. The rest reconnect two legs.
_DROP, _ADD, _SHIFT, _SWAP_NEAR, _SWAP_FAR, _REINSERT = 0.05, 0.1, 0.4, 0.55, 0.7, 0.8
_REVERSE_SHARE, _TWO_RING_SHARE = 0.4, 0.8  # of those, and of what is left of them


class Annealer:
    """A path longer than H is allowed on the way, at a fine for each metre too many."""

    def __init__(self, costs: Costs, seed: int) -> None:
        self.costs, self.counts = costs, costs.problem.counts
        self.random = random.Random(seed)  # noqa: S311  # nosec B311: a search, not a secret
        self._unit = max(costs.problem.cable_cost_per_m, costs.problem.cabinet_cost / 1e3, 1e-9)
        self._fine = _FINE * self._unit
        self._ring = lru_cache(max(200, 2_000_000 // costs.size))(self._judge_ring)
        self.last: Rings = []

    def forget(self) -> None:
        """Frees the caches, which are most of the memory."""
        self._ring.cache_clear()
        self.costs.offer.cache_clear()

    def _judge_ring(self, ring: Ring) -> tuple[float, Array]:
        """Returns the ring's own cost, and what serving each site from it costs, fines included."""
        ways, length_m = self.costs.ways_round(ring)
        offers = [self.costs.offer(cabinet) for cabinet in ring]
        over = np.array(ways)[:, None] - [offer.room_m for offer in offers]
        service = (self._fined(over) + [offer.cost for offer in offers]).min(0)
        own_fine = len(ring) * float(self._fined(np.array(max(ways) - self.costs.limit_m)))
        return self.costs.ring_cost(ring, length_m) + own_fine, service

    def _fined(self, over_m: Array) -> Array:
        return np.where(over_m > 0, self._fine * (over_m + _FLAT_FINE * self.costs.limit_m), 0.0)

    def _judge(self, rings: Rings) -> tuple[float, Array]:
        own, services = zip(*map(self._ring, rings))
        service = np.minimum.reduce(services)
        return self.costs.constant + sum(own) + float(service.sum()), service

    def starts(self, watch: Watch) -> Iterator[Rings]:
        """Cabinets close to the central, which suits a tight H; then cabinets spread out."""
        count = self.counts[0]
        nearest = (1 + np.argsort(self.costs.offer(0).length_m[1:], kind="stable")).tolist()
        locked = sorted(self.costs.problem.locked)
        nearest = locked + [site for site in nearest if site not in locked]
        yield [
            tuple(nearest[k : count if k + 3 == count else k + 2]) for k in range(0, count - 1, 2)
        ]
        chosen, need = locked, self.costs.offer(0).length_m * self._unit
        for site in locked:
            need = np.minimum(need, self.costs.offer(site).cost)
        for _ in range(count - len(locked)):
            trials = [self._far_site(need, chosen) for _ in range(1 if watch.expired() else 4)]
            left = [np.minimum(need, self.costs.offer(site).cost) for site in trials]
            best = int(np.argmin([rest.sum() for rest in left]))
            chosen, need = [*chosen, trials[best]], left[best]
        yield self.rings_through(chosen)

    def rings_through(self, cabinets: list[int]) -> Rings:
        """Makes rings by cheapest insertion, with a new ring whenever one comes close to H."""
        chosen = sorted(cabinets, key=lambda site: -self.costs.offer(0).length_m[site])
        rings: Rings = []
        while chosen:
            site = chosen.pop(0)
            grown = self.insert(rings, site) if rings else []
            fits = grown and all(
                max(self.costs.ways_round(r)[0]) < _FULL_RING * self.costs.limit_m for r in grown
            )
            if fits or not chosen:
                rings = grown
            else:
                mate = min(chosen, key=self.costs.offer(site).length_m.item)
                chosen.remove(mate)
                rings.append((site, mate))
        return rings

    def first(self, watch: Watch) -> Plan | None:
        starts = list(self.starts(watch))
        self.last = min(starts, key=lambda rings: self._judge(rings)[0])
        return min(filter(None, map(self.costs.plan, starts)), key=lambda p: p.cost, default=None)

    def anneal(
        self,
        rings: Rings,
        watch: Watch,
        moves: float = math.inf,
        heat: float = 1.0,
        found: Callable[[Plan], object] = lambda _: None,
    ) -> Plan | None:
        """Returns the best plan that it meets while it cools over so many moves.

        With no number of moves, it cools over the watch's effort, or else over its time.
        """
        if math.isinf(moves) and watch.effort is not None:
            moves = _MOVES_PER_STEP * watch.effort
        cost, service = self._judge(rings)
        best = self.costs.plan(rings)
        hottest = (
            heat * _HEAT * (best.cost if best else cost) / max(self.counts[0], 4) ** _HEAT_POWER
        )
        for left in watch.countdown(moves):
            trial = self.move(rings, service)
            if not self.is_whole(trial):
                continue
            trial_cost, trial_service = self._judge(trial)
            temperature = hottest * _COOLING ** (1 - left)
            if trial_cost < cost - temperature * math.log(1 - self.random.random()):
                rings, cost, service = trial, trial_cost, trial_service
                plan = self.costs.plan(rings) if best is None or cost < best.cost - 1e-6 else None
                if plan and (best is None or plan.cost < best.cost):
                    best = plan
                    found(plan)
        self.last = rings
        return best

    def is_whole(self, rings: Rings) -> bool:
        return sum(map(len, rings)) in self.counts and min(map(len, rings)) > 1

    def move(self, rings: Rings, service: Array) -> Rings:
        dice, chosen = self.random.random(), [cabinet for ring in rings for cabinet in ring]
        cabinet = self.random.choice(chosen)
        if cabinet in self.costs.problem.locked and not _DROP <= dice < _ADD:
            dice = self.random.uniform(_SWAP_FAR, 1)  # it may change its ring, and no more
        if len(self.counts) > 1 and dice < _ADD:
            if dice < _DROP or len(chosen) == self.costs.size - 1:
                return self._remove(rings, cabinet)
            return self.insert(rings, self._far_site(service, chosen))
        if dice < _SWAP_FAR and len(chosen) < self.costs.size - 1:
            site = (
                self._near_site(cabinet, chosen)
                if dice < _SWAP_NEAR
                else self._far_site(service, chosen)
            )
            if dice < _SHIFT or len(chosen) == 2:
                return [tuple(site if old == cabinet else old for old in ring) for ring in rings]
            return self.insert(self._remove(rings, cabinet), site)
        if dice < _REINSERT and len(chosen) > 2:
            return self.insert(self._remove(rings, cabinet), cabinet, anywhere=True)
        return self._reconnect(rings)

    def _near_site(self, cabinet: int, chosen: list[int]) -> int:
        length_m = self.costs.offer(cabinet).length_m.copy()
        length_m[[0, *chosen]] = np.inf
        free = self.costs.size - 1 - len(chosen)
        rank = int(min(free, 6 + 1.5 * free / len(chosen)) * self.random.random() ** 2)
        # `argpartition` would break ties in another way on another processor.
        nearer = np.flatnonzero(length_m <= np.partition(length_m, rank)[rank])
        return int(nearer[np.argsort(length_m[nearer], kind="stable")[rank]])

    def _far_site(self, need: Array, chosen: list[int]) -> int:
        """Draws a free site. The dearer one is to serve now, the likelier it is."""
        weight = np.minimum(need, 1e12)
        weight += 0.2 * weight.mean() + 1e-9
        weight[[0, *chosen]] = 0
        total = weight.cumsum()
        return int(np.searchsorted(total, self.random.random() * total[-1], side="right"))

    def _remove(self, rings: Rings, cabinet: int) -> Rings:
        rest = [tuple(site for site in ring if site != cabinet) for ring in rings]
        whole = [ring for ring in rest if len(ring) > 1]
        lone = [ring[0] for ring in rest if len(ring) == 1]
        return self.insert(whole, lone[0]) if lone and whole else rest

    def insert(self, rings: Rings, site: int, *, anywhere: bool = False) -> Rings:
        to_site = self.costs.offer(site).length_m.item
        options = sorted(
            (
                to_site(start) + to_site(end) - self.costs.offer(start).length_m.item(end),
                number,
                place,
            )
            for number, ring in enumerate(rings)
            for place, (start, end) in enumerate(legs(ring))
        )
        _, number, place = self.random.choice(options[:5]) if anywhere else options[0]
        ring = rings[number]
        return [*rings[:number], (*ring[:place], site, *ring[place:]), *rings[number + 1 :]]

    def _reconnect(self, rings: Rings) -> Rings:
        """Cuts two legs and joins them the other way: this reverses, splits, merges or crosses."""
        rest = self.random.sample(rings, len(rings))
        ring = rest.pop()
        cut = self.random.randrange(len(ring) + 1)
        if self.random.random() < _REVERSE_SHARE:
            low, high = sorted((cut, self.random.randrange(len(ring) + 1)))
            return [*rest, ring[:low] + ring[low:high][::-1] + ring[high:]]
        other = (
            rest.pop()[:: self.random.choice((1, -1))]
            if rest and self.random.random() < _TWO_RING_SHARE
            else ()
        )
        other_cut = self.random.randrange(len(other) + 1)
        parts = (ring[:cut] + other[other_cut:], other[:other_cut] + ring[cut:])
        return [*rest, *(part for part in parts if part)]
