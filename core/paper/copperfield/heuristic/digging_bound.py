"""A lower bound on the whole cost of a copper field with trenches, in three parts.

1. Each point pays for cuts round itself, up to a prize (`construction/prize_bound.py`). A point on
   a direct fiber owes what it paid. A point on copper gets it back as a credit.
2. A trench reaches each point, or a place from which copper can serve it. A dual ascent on those
   groups collects from the prices that are left. In a town that is too little to be worth its time.
3. The cabinets are chosen for the least fiber less credits, as in `town_bound.py`.

Prizes are set so that no cabinet can collect more than a given credit, and a few values are tried.
"""

from __future__ import annotations

import numpy as np

from ....base.arrays import Array
from ....base.control import Watch
from ....ground.digging.prize_bound import PrizeAscent
from ....ground.digging.trench_bound import Arcs, arcs_into, dual_ascent
from ....ground.ground import Ground
from ..costs import Costs

_CREDIT_SHARES = (0.4, 0.25, 0.6, 1.0, 0.1, 0.0)  # of the trench bound, for each cabinet
_MOST_GROUPS = 300


class TrenchBound:
    """No design digs less than `total`, less the `credit` of each point that copper can serve.

    `least` is that, with the largest credits that its cabinets could collect.
    """

    def __init__(self, costs: Costs, ground: Ground, watch: Watch) -> None:
        self._vertex, self._most = ground.site_vertex, costs.problem.counts[-1]
        self._near = [self._places(costs, site) for site in range(1, costs.size)]
        graph, self._root = ground.graph(ground.dig_cost), int(self._vertex[0])
        groups = sorted({tuple(np.unique(self._vertex[near]).tolist()) for near in self._near})
        self.total, self.credit, self.least = 0.0, np.zeros(costs.size), 0.0
        whole = self._paid(
            arcs_into(graph), np.full(costs.size, ground.dig_cost.sum()), watch
        ).sum()
        for share in _CREDIT_SHARES:
            if watch.expired():
                break
            arcs = arcs_into(graph)
            credit = self._paid(arcs, self._prizes(share * whole / self._most), watch)
            more = dual_ascent(arcs, [self._root], groups * (len(groups) <= _MOST_GROUPS), watch)
            self._offer(credit.sum() + more, credit)

    @staticmethod
    def _places(costs: Costs, site: int) -> Array:
        """Lists the places of which a trench must reach one for this site.

        They are its own, and those from which copper can serve it.
        """
        is_bound = costs.is_premise[site] or site in costs.problem.locked
        return np.array([site]) if is_bound else np.flatnonzero(costs.covered_by(site))

    def _collected(self, credit: Array) -> Array:
        """Returns the credit that a cabinet at each site collects from the other sites."""
        others = (near[near != site] for site, near in enumerate(self._near, 1))
        counts, sites = zip(*((len(near), near) for near in others))
        return np.bincount(np.concatenate(sites), np.repeat(credit[1:], counts), len(credit))

    def _prizes(self, most_credit: float) -> Array:
        served = self._collected(np.ones(len(self._vertex)))
        crowds = [served[near].max() if len(near) > 1 else 0 for near in self._near]
        return np.append(0, most_credit / np.maximum(crowds, 1e-6))

    def _paid(self, arcs: Arcs, prizes: Array, watch: Watch) -> Array:
        """Returns what each site has paid. Those at one place share what the place pays."""
        at_place = np.bincount(self._vertex[1:], prizes[1:], len(arcs))
        own = {vertex: float(at_place[vertex]) for vertex in self._vertex[1:].tolist()}
        ascent = PrizeAscent(arcs, [self._root], own)
        ascent.run(watch)
        spent = [
            1 - ascent.left[vertex] / (own[vertex] or 1) for vertex in self._vertex[1:].tolist()
        ]
        return prizes * np.append(0, spent)

    def _offer(self, total: float, credit: Array) -> None:
        least = total - np.sort(self._collected(credit))[-self._most :].sum()
        if least > self.least:
            self.total, self.credit, self.least = total, credit, float(least)
