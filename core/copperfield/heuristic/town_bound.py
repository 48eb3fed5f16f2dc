"""A lower bound for whole towns: the p-median relaxation, solved in its Lagrangian dual.

It drops H and all but the first and last leg of a ring. Each point knows only its cheapest
cabinet sites, and its multiplier is capped at the cost of the next one, so the rest cannot count.
"""

from __future__ import annotations

import numpy as np

from ...basics.arrays import Array
from ...basics.control import Watch
from ..costs import Costs

_MOST_PAIRS = 4_000_000
_BLOCK = 64


def _cheapest_sites(costs: Costs, watch: Watch) -> tuple[Array, Array]:
    """For as many points as time allows: cabinet sites and their costs, the dearest one last."""
    size, problem = costs.size, costs.problem
    keep = int(min(size - 2, max(30, min(3 * size / problem.counts[0], _MOST_PAIRS / size))))
    sites, prices = [np.zeros((0, keep + 1), np.int32)], [np.zeros((0, keep + 1))]
    for first in range(1, size, _BLOCK):
        if watch.expired():
            break
        points = np.arange(first, min(first + _BLOCK, size))
        cost = problem.cable_cost_per_m * problem.distances.between(points, np.arange(size))
        for row, point in enumerate(points.tolist()):
            if not costs.is_premise[point]:
                cost[row, costs.covered_by(point)] = 0
        cost[:, 0] = np.inf
        sites.append(np.argpartition(cost, keep, axis=1)[:, : keep + 1].astype(np.int32))
        prices.append(np.take_along_axis(cost, sites[-1], 1))
    return np.vstack(sites), np.vstack(prices)


def fixed_part(costs: Costs) -> float:
    """What every design pays: premise links, and two legs from the central."""
    two_legs_m = np.sort(costs.offer(0).length_m[1:])[:2].sum()
    return float(costs.constant + costs.problem.cable_cost_per_m * two_legs_m)


def town_bound(costs: Costs, target: float, watch: Watch) -> float:
    """Subgradient ascent towards `target`, the cost of a known design."""
    counts, fixed = costs.problem.counts, fixed_part(costs)
    sites, prices = _cheapest_sites(costs, watch.part(0.65 * watch.remaining_s()))
    best, step, stalled = fixed + costs.problem.cabinet_cost * counts[0], 1.0, 0
    if not len(sites):
        return best
    cap = prices[:, -1]
    direction: Array
    worth, direction = np.quantile(prices, 0.15, axis=1), np.zeros(len(cap))
    while step > 1e-3 and not watch.expired():
        point, rank = np.nonzero(prices < worth[:, None])
        site = sites[point, rank]
        net = costs.problem.cabinet_cost - np.bincount(
            site, worth[point] - prices[point, rank], costs.size
        )
        order = 1 + np.argsort(net[1:], kind="stable")
        opened = np.zeros(costs.size, bool)
        opened[order[: int(np.clip((net[1:] < 0).sum(), counts[0], counts[-1]))]] = True
        bound = fixed + float(worth.sum() + net[opened].sum())
        stalled = 0 if bound > best else stalled + 1
        best, step = max(best, bound), step * (0.7 if stalled % 10 == 9 else 1)
        direction = 0.7 * direction + 1 - np.bincount(point, opened[site], len(cap))
        direction[((worth >= cap) & (direction > 0)) | ((worth <= 0) & (direction < 0))] = 0
        if not direction.any():
            break
        worth = np.clip(worth + step * (target - bound) * direction / (direction**2).sum(), 0, cap)
    return best
