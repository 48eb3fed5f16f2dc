"""A lower bound on every design whose one ring begins with a given path.

The path's cabinets serve each point at some cost, as far as H allows on the shortest ring that
could follow. Each cabinet that is still to come can save at most what it would save alone, from the
earliest place in the ring that it could have. The ring also grows by the longest of their detours,
and so by their mean. The bound takes the best few of those savings, less their share of a detour.

It still holds if each point's cost is first capped at any value, which stops several cabinets from
all claiming the same large saving. Nor can any point cost less than its best offer
from all that may follow, which rules out a path that leaves some point beyond H.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph

from ....base.arrays import Array
from ....ground.routing.graph import TINY_M
from ..costs import Costs, Offer

_CAP_QUANTILE = 0.25  # of the direct fibers that a point could have
_ROUNDING = 1e-5  # the sums are in single precision


class PathBound:
    def __init__(self, costs: Costs, offers: Offer) -> None:
        self._problem, self._limit_m, self._constant = costs.problem, costs.limit_m, costs.constant
        self._length_m, self._cost = offers.length_m, offers.cost.astype(np.float32)
        self._room_m = (offers.room_m + 0.05).astype(np.float32)
        dense = csgraph.csgraph_from_dense(offers.length_m + TINY_M)
        self._chain_m = csgraph.floyd_warshall(dense) - 1e-6
        fibers = self._problem.cable_cost_per_m * offers.length_m
        self._cap = np.quantile(fibers, _CAP_QUANTILE, axis=0).astype(np.float32)

    def least(self, paths: Array, size: int) -> Array:
        """Bounds the cost of each row of `paths`, as the start of a ring of `size` cabinets."""
        rate, more, home_m = self._problem.cable_cost_per_m, size - paths.shape[1], self._chain_m[0]
        steps_m = self._length_m[np.pad(paths, ((0, 0), (1, 0)))[:, :-1], paths]
        walked_m, last = steps_m.cumsum(1), paths[:, -1]
        ring_m = walked_m[:, -1] + home_m[last]
        ways_m = np.maximum(walked_m, ring_m[:, None] - walked_m).astype(np.float32)
        served = np.where(self._room_m[paths] >= ways_m[..., None], self._cost[paths], np.inf).min(
            1
        )

        reach_m = walked_m[:, -1:] + self._chain_m[last]
        fits = (reach_m <= self._limit_m) & (reach_m + home_m - steps_m[:, :1] <= self._limit_m)
        fits[:, 0] = False
        np.put_along_axis(fits, paths.astype(int), False, 1)
        path, site = np.nonzero(fits)
        way_m = np.maximum(reach_m[path, site], home_m[site]).astype(np.float32)
        offered = np.where(self._room_m[site] >= way_m[:, None], self._cost[site], np.inf)
        detour = rate * (reach_m[path, site] + home_m[site] - ring_m[path]) / more

        best_offer, firsts = served.copy(), np.flatnonzero(np.diff(path, prepend=-1))
        if len(path):
            best_offer[path[firsts]] = np.minimum.reduceat(offered, firsts)
        service = (1 - _ROUNDING) * np.minimum(served, best_offer).sum(1)
        worth, gains = np.minimum(served, self._cap), np.full(fits.shape, -np.inf)
        gains[path, site] = (1 + _ROUNDING) * (worth[path] - offered).clip(0).sum(1) - detour
        saved = np.partition(gains, -more, axis=1)[:, -more:].sum(1)
        service = np.maximum(service, (1 - _ROUNDING) * worth.sum(1) - saved)
        return self._constant + self._problem.cabinet_cost * size + rate * ring_m + service
