"""Lists the fiber rings that H allows, where there are few enough.

A ring that leaves room for another is kept for the ring model. A larger one is a whole design
by itself, so it is only compared with the best.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ....base.arrays import Array
from ....base.control import Watch
from ....base.solver.incumbent import Incumbent
from ....ground.distances.matrix import shortest_chains
from ..costs import Costs, Offer, Plan
from .path_bound import PathBound

_MOST_CELLS = 35_000_000  # rings × sites, in single precision
_BLOCKS_PER_STEP = 20
_BLOCK_CELLS = 150_000
_TRIED_WITH_PAIRS = 4  # cabinets; smaller rings are few enough as they are
_WORTH_QUANTILES, _SAMPLE = (0.3, 0.1, 0.5, 0.2, 0.4, 0.05, 0.3), 40
_ROUNDING = 1e-5  # the sums are in single precision


@dataclass(frozen=True)
class RingList:
    cabinets: Array  # one ring a row, padded with 0
    cost: Array
    service: Array  # what serving each site from the ring costs; infinite where H forbids it


def lone_sizes(counts: range) -> range:
    """Returns the cabinet counts of the rings that no second ring fits beside."""
    return range(max(counts[0], counts[-1] - 1), counts[-1] + 1)


class RingLister:
    def __init__(self, costs: Costs, offers: Offer, watch: Watch) -> None:
        self.costs, self.offers, self.watch = costs, offers, watch
        self._length_m, self._home_m = offers.length_m, shortest_chains(offers.length_m)
        self._most, self._block = _MOST_CELLS // costs.size, _BLOCK_CELLS // costs.size
        near = 1 + np.flatnonzero(self._length_m[0, 1:] <= costs.limit_m)
        self._paths = [near[:, None].astype(np.int16)]  # from the central, by number of cabinets

    def shared_rings(self, best: Incumbent[Plan] | None = None) -> RingList | None:
        """Lists the rings that leave room for another.

        It returns None if there are too many, or time runs out.

        Once there is a `best` plan, large rings that leave room for a pair alone are not listed,
        but tried with each pair.
        """
        largest = self.costs.problem.counts[-1] - 2
        found = [np.zeros((0, max(largest, 2)), np.int16)]
        for size in range(2, largest + 1):
            paths = self._paths_of(size - 1)
            if paths is None:
                return None
            is_tried = best and best.plan and size == largest >= _TRIED_WITH_PAIRS
            pairs = self._pairs(np.vstack(found)) if is_tried else None
            for block in self._blocks(paths):
                rings = self._grown(block, *np.nonzero(self._next_sites(block, last=True)))
                if best and pairs:
                    for own in self._blocks(rings):
                        self._try_with_pairs(own, pairs, best)
                else:
                    found.append(np.pad(rings, ((0, 0), (0, largest - size))))
                if sum(map(len, found)) > self._most or self.watch.expired():
                    return None
        rings = np.vstack(found)
        cost, service = np.empty(len(rings)), np.empty((len(rings), self.costs.size), np.float32)
        for rows in self._blocks(np.arange(len(rings))):
            if self.watch.expired():
                return None
            cost[rows], service[rows] = self._priced(rings[rows], np.float32)
        return RingList(rings, cost, service)

    def _pairs(self, rings: Array) -> RingList:
        """Lists the rings of two cabinets, and an empty one if a design may do without."""
        pairs, counts = rings[rings[:, 2] == 0, :2], self.costs.problem.counts
        pairs = np.pad(pairs, ((0, int(counts[-1] - 2 in counts)), (0, 0)))
        return RingList(pairs, *self._priced(pairs, np.float32))

    def _try_with_pairs(self, rings: Array, pairs: RingList, best: Incumbent[Plan]) -> None:
        """Tries each ring together with each pair that a bound does not rule out.

        Each point's cost is capped at a `worth`, and a pair may save on that, which gives a lower
        bound for any worths. Good worths are like the rings' own costs, and the rings of one block
        are alike.
        """
        cost, service = self._priced(rings, np.float32)
        cutoff, hopeful = best.cutoff - self.costs.constant, np.ones((1, len(pairs.cost)), bool)
        for number, quantile in enumerate(_WORTH_QUANTILES):
            sample = np.minimum(service[:: 1 + len(rings) // _SAMPLE], cutoff)
            worth = np.quantile(sample, quantile, axis=0).astype(np.float32)
            saving = (worth - pairs.service).clip(0).sum(1) * (1 + _ROUNDING) - pairs.cost
            least = cost + np.minimum(service, worth).sum(1) * (1 - _ROUNDING)
            kept = least - saving.max(initial=-np.inf) < cutoff
            hopeful = (hopeful[kept] if number else hopeful) & (least[kept, None] - saving < cutoff)
            rings, cost, service = rings[kept], cost[kept], service[kept]
            if not hopeful.any():
                return
        for ring, pair in (block.T for block in self._blocks(np.argwhere(hopeful))):
            total = np.minimum(service[ring], pairs.service[pair]).sum(1) * (1 - _ROUNDING)
            total = total + cost[ring] + pairs.cost[pair]
            for tried in np.flatnonzero(total < best.cutoff - self.costs.constant):
                first, second = rings[ring[tried]].tolist(), pairs.cabinets[pair[tried]].tolist()
                if set(first).isdisjoint(second):
                    best.offer(self.costs.plan([tuple(own) for own in (first, second) if own[0]]))

    def try_lone_rings(self, best: Incumbent[Plan], watch: Watch) -> bool:
        """Offers the best design of one large ring. Returns False if it could not try them all."""
        bound, tries = PathBound(self.costs, self.offers), watch.steps(_BLOCKS_PER_STEP)
        sizes = lone_sizes(self.costs.problem.counts)
        return all(self._try_from(self._paths[0], size, bound, best, tries) for size in sizes)

    def _try_from(
        self, paths: Array, size: int, bound: PathBound, best: Incumbent[Plan], tries: Iterator[int]
    ) -> bool:
        """Tries the rings that begin with these paths.

        It goes depth first and a block at a time, so that the paths need not fit in memory.
        """
        if paths.shape[1] == size - 1:
            return self._close(paths, best, tries)
        for block in self._blocks(paths):
            if next(tries, None) is None:
                return False
            hopeful = block[bound.least(block, size) < best.cutoff]
            longer = self._grown(hopeful, *np.nonzero(self._next_sites(hopeful, last=False)))
            if not self._try_from(longer, size, bound, best, tries):
                return False
        return True

    def _close(self, paths: Array, best: Incumbent[Plan], tries: Iterator[int]) -> bool:
        # Paths through the same sites come together, and share the work of their bound.
        for block in self._blocks(paths[np.lexsort(np.sort(paths, axis=1).T)]):
            if next(tries, None) is None:
                return False
            for rings in self._blocks(self._promising(block, best.cutoff)):
                cost, service = self._priced(rings, np.float64)
                cheapest = rings[np.argmin(cost + service.sum(1))]
                best.offer(self.costs.plan([tuple(cheapest.tolist())]))
        return True

    def _promising(self, paths: Array, cutoff: float) -> Array:
        """Returns the rings, one cabinet longer, that would beat `cutoff` if H let them serve."""
        problem, cost = self.costs.problem, self.offers.cost.astype(np.float32)
        path, site = np.nonzero(self._next_sites(paths, last=True))
        sites = np.sort(paths, axis=1)
        fresh = np.append(True, (sites[1:] != sites[:-1]).any(1))
        group = fresh.cumsum()[path] - 1
        served = cost[sites[fresh]].min(1)
        needed = np.zeros(served.shape, bool)
        needed[group, site] = True
        rows, last = np.nonzero(needed)
        service = np.zeros(served.shape)
        service[rows, last] = np.minimum(served[rows], cost[last]).sum(1)
        length_m = self._walked_m(paths)[path] + self._length_m[paths[path, -1], site]
        least = problem.cable_cost_per_m * (length_m + self._length_m[0, site])
        least += (1 - _ROUNDING) * service[group, site]
        least += self.costs.constant + problem.cabinet_cost * (paths.shape[1] + 1)
        return self._grown(paths, path[least < cutoff], site[least < cutoff])

    def _paths_of(self, size: int) -> Array | None:
        while len(self._paths) < size:
            longer = [np.zeros((0, len(self._paths) + 1), np.int16)]
            for block in self._blocks(self._paths[-1]):
                longer.append(self._grown(block, *np.nonzero(self._next_sites(block, last=False))))
                if sum(map(len, longer)) > self._most or self.watch.expired():
                    return None
            self._paths.append(np.vstack(longer))
        return self._paths[size - 1]

    def _next_sites(self, paths: Array, *, last: bool) -> Array:
        """Finds for each path the sites that H lets follow.

        The `last` closes a ring, one way round.
        """
        limit_m, from_central_m = self.costs.limit_m, self._length_m[0]
        reach_m = self._walked_m(paths)[:, None] + self._length_m[paths[:, -1]]
        # The first cabinet's way back runs through all the others.
        back_m = reach_m - from_central_m[paths[:, :1]] + (from_central_m if last else self._home_m)
        fits = (reach_m <= limit_m) & (back_m <= limit_m)
        fits &= np.arange(self.costs.size) > (paths[:, :1] if last else 0)
        np.put_along_axis(fits, paths.astype(int), False, 1)
        return fits

    def _walked_m(self, paths: Array) -> Array:
        return self._length_m[0, paths[:, 0]] + self._length_m[paths[:, :-1], paths[:, 1:]].sum(1)

    @staticmethod
    def _grown(paths: Array, path: Array, site: Array) -> Array:
        return np.column_stack([paths[path], site.astype(np.int16)])

    def _blocks(self, rows: Array) -> Iterator[Array]:
        return (rows[first : first + self._block] for first in range(0, len(rows), self._block))

    def _priced(self, rings: Array, precision: type) -> tuple[Array, Array]:
        """Returns each padded ring's own cost, and what serving each site from it costs."""
        problem, closed = self.costs.problem, np.pad(rings, ((0, 0), (1, 1)))
        walked = self._length_m[closed[:, :-1], closed[:, 1:]].cumsum(1)
        ways = np.where(rings > 0, np.maximum(walked, walked[:, -1:] - walked)[:, :-1], np.inf)
        cost: Array = self.offers.cost.astype(precision)
        service = np.full((len(rings), self.costs.size), np.inf, precision)
        for cabinet, way in zip(rings.T, ways.T):
            allowed = self.offers.room_m[cabinet] >= way[:, None]
            np.minimum(service, cost[cabinet], out=service, where=allowed)
        own = problem.cable_cost_per_m * walked[:, -1] + problem.cabinet_cost * (rings > 0).sum(1)
        return own, service
