"""A lower bound for whole towns: a p-median problem, relaxed as by Fisher (1981).

Dropping H, and all ring fiber but two legs from the central, leaves: open p cabinets, and give
each point one. The rule "exactly one" is then dropped too, and each point pays `worth` instead:

    bound = fixed part + sum of worths + the p lowest of
            (cabinet price - sum over points of max(0, worth - cost of serving it from there))

That holds for any worths. Each point lists only its cheapest cabinet sites, and its worth is
capped at the cost of the last of them, so no site that is left out could have gained from it.
"""

from __future__ import annotations

import numpy as np

from ....base.arrays import Array
from ....base.control import Watch
from ..costs import Costs

_MOST_PAIRS = 4_000_000  # of a point and a listed site, for memory's sake
_LEAST_SITES = 30
_AREAS_LISTED = 3  # a point lists as many sites as so many cabinets serve
_BLOCK = 64  # the points measured between two looks at the watch
_WIDER, _USUAL_QUANTILE = 1.1, 0.7  # of the radius in which the sample found its sites
_REMOTE_SHARE = 4  # a point that finds under one in so many of its sites searches on
_BY_COPPER = -1.0  # sorts before every fiber
_LISTING_SHARE = 0.65  # of the time
_FIRST_QUANTILE = 0.15  # a point is first worth this quantile of its listed costs
_MOMENTUM = 0.7  # the share of the last direction that is kept, against zigzags
_PATIENCE = 10  # after so many steps with no gain, the step shrinks
_SHRINK = 0.7
_LEAST_STEP = 1e-3


def _cheapest_sites(costs: Costs, watch: Watch) -> tuple[Array, Array, Array]:
    """Lists the cheapest sites of as many points as time allows.

    It returns the sites by point and rank, their costs with the dearest last, and whether each is
    by copper. Searches end a little beyond what a sample of points needed.
    """
    size, problem = costs.size, costs.problem
    wanted = min(_AREAS_LISTED * size / problem.counts[0], _MOST_PAIRS / size)
    keep, every = int(min(size - 2, max(_LEAST_SITES, wanted))), np.arange(size)
    sample = problem.distances.between(every[1 :: 1 + size // _BLOCK], every)
    limit_m = _WIDER * np.quantile(np.partition(sample, keep, axis=1)[:, keep], _USUAL_QUANTILE)
    found = [(np.zeros((0, keep + 1), np.int32), np.zeros((0, keep + 1)))]
    for first in range(1, size, _BLOCK):
        if watch.expired():
            break
        points = every[first : first + _BLOCK]
        length_m = problem.distances.between(points, every, limit_m)
        remote = (length_m <= limit_m).sum(1) <= keep // _REMOTE_SHARE
        length_m[~remote] = np.minimum(length_m[~remote], limit_m)
        length_m[remote] = problem.distances.between(points[remote], every) if remote.any() else 0
        cost = problem.cable_cost_per_m * length_m
        for row, point in enumerate(points.tolist()):
            if not costs.is_premise[point]:
                cost[row, costs.covered_by(point)] = _BY_COPPER
        cost[:, 0] = np.inf
        sites = np.argpartition(cost, keep, axis=1)[:, : keep + 1].astype(np.int32)
        found.append((sites, np.take_along_axis(cost, sites, 1)))
    sites, prices = map(np.vstack, zip(*found))
    return sites, prices.clip(0), prices == _BY_COPPER


def fixed_part(costs: Costs) -> float:
    """Returns what every design pays: premise links, and two legs from the central."""
    two_legs_m = np.sort(costs.offer(0).length_m[1:])[:2].sum()
    return float(costs.constant + costs.problem.cable_cost_per_m * two_legs_m)


def _relaxed(costs: Costs, sites: Array, prices: Array, worth: Array) -> tuple[float, Array]:
    """Returns the bound for these worths, and how many cabinets serve each point.

    The bound is without the fixed part.
    """
    counts = costs.problem.counts
    point, rank = np.nonzero(prices < worth[:, None])
    site = sites[point, rank]
    collected = np.bincount(site, worth[point] - prices[point, rank], costs.size)
    net = costs.problem.cabinet_cost - collected
    order = 1 + np.argsort(net[1:], kind="stable")
    opened = np.zeros(costs.size, bool)
    opened[order[: int(np.clip((net[1:] < 0).sum(), counts[0], counts[-1]))]] = True
    return float(worth.sum() + net[opened].sum()), np.bincount(point, opened[site], len(worth))


def town_bound(costs: Costs, target: float, watch: Watch, credit: Array | None = None) -> float:
    """Bounds the cost by subgradient ascent.

    Its steps are in proportion to the way left to `target`, a design's cost.

    Each site that copper can serve takes its `credit` off the cost.
    """
    fixed = fixed_part(costs)
    sites, prices, by_copper = _cheapest_sites(costs, watch.share(_LISTING_SHARE))
    if credit is not None:  # the same as charging it to every fiber, and taking all of it off
        prices = prices + credit[1 : 1 + len(prices), None] * ~by_copper
        fixed -= float(credit.sum())
    best = fixed + costs.problem.cabinet_cost * costs.problem.counts[0]
    if not len(sites):
        return best
    worth, cap = np.quantile(prices, _FIRST_QUANTILE, axis=1), prices[:, -1]
    direction: Array = np.zeros(len(cap))
    step, stalled = 1.0, 0
    while step > _LEAST_STEP and not watch.expired():
        relaxed, served = _relaxed(costs, sites, prices, worth)
        bound = fixed + relaxed
        stalled = 0 if bound > best else stalled + 1
        best = max(best, bound)
        if stalled % _PATIENCE == _PATIENCE - 1:
            step *= _SHRINK
        direction = _MOMENTUM * direction + 1 - served
        direction[((worth >= cap) & (direction > 0)) | ((worth <= 0) & (direction < 0))] = 0
        if not direction.any():
            break
        worth = np.clip(worth + step * (target - bound) * direction / (direction**2).sum(), 0, cap)
    return best
