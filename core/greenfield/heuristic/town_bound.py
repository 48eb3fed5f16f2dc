"""A lower bound for whole towns, by Lagrangian relaxation of "each point is served once".

What remains is to grow the most profitable subtrees, level by level, which is a recursion over
each point's near neighbours. A link between points that are not near is not left out, but
priced from below: a hub sells a port, and a far point buys one. The price grows with the
distance from the central, which by the triangle inequality overcharges no link.
"""

from __future__ import annotations

import numpy as np

from ...basics.arrays import Array, ragged_ranges
from ...basics.control import Watch
from ...distances.interface import Distances
from ...solver.incumbent import Incumbent
from ..trees import Catalogue, Tree

_STEPS = 500
_NEAR = 24
_MOST_CHILDREN = 40


class _Relaxation:
    def __init__(self, catalogue: Catalogue, distances: Distances, watch: Watch) -> None:
        self.catalogue, self.levels = catalogue, catalogue.levels
        size, rate = len(distances), catalogue.cable_cost_per_m
        self.direct = rate * distances.between(np.array([0]), np.arange(size))[0]
        self.direct += catalogue.olt_port_cost
        self.depth = rate * distances.from_central() + catalogue.olt_port_cost
        self.radius = np.zeros(size)  # no feeder that is not listed is cheaper
        links = []
        for point in range(1, size):
            if watch.expired():
                break
            hubs, lengths, radius_m = distances.around(point, _NEAR)
            self.radius[point] = rate * radius_m
            links += [(hub, rate * metres, point) for hub, metres in zip(hubs, lengths) if hub]
        hub, cost, point = np.array(sorted(links)).reshape(-1, 3).T
        hub, point = hub.astype(int), point.astype(int)
        rank = ragged_ranges(np.zeros(size, int), np.bincount(hub, minlength=size))
        kept = rank < _MOST_CHILDREN
        np.minimum.at(self.radius, point[~kept], cost[~kept])
        self.child = np.zeros((size, _MOST_CHILDREN), int)
        self.link = np.full(self.child.shape, np.inf, np.float32)
        self.child[hub[kept], rank[kept]], self.link[hub[kept], rank[kept]] = (
            point[kept],
            cost[kept],
        )
        self.nearest = self.radius.copy()
        np.minimum.at(self.nearest, point, cost)
        self.slope = np.array(self.levels.capacity) / self.levels.capacity[0]

    def solve(self, worth: Array, toll: Array) -> tuple[float, Array, Array]:
        """The bound, how often each point is served, and ports bought less sold at each level."""
        count, size = len(self.levels), len(worth)
        price = self.slope[:, None] * self.depth + toll[:, None]
        value, role = np.zeros((count, size)), np.full((count, size), -1)
        ranked: dict[int, tuple[Array, Array, Array]] = {}
        for level in reversed(range(count)):
            for number, step in enumerate(self.levels.steps):
                if step.source == level:
                    _, gain, sale = ranked[step.target]
                    ports = self.catalogue.ports[step.kind]
                    total = np.minimum(gain[:, :ports], 0).sum(1) + ports * sale
                    total += self.catalogue.price[step.kind]
                    role[level, total < value[level]] = number
                    np.minimum(value[level], total, out=value[level])
            value[level] -= worth
            if level:
                sale = np.minimum(-price[level], 0)
                gain = self.link + value[level][self.child] - sale[:, None]
                order = np.argsort(gain, axis=1)
                children = np.take_along_axis(self.child, order, 1)
                ranked[level] = children, np.take_along_axis(gain, order, 1), sale
        entry = value + price + (1 - self.slope[:, None]) * self.radius
        entry[0] = value[0] + self.direct
        entry[:, 0] = 0
        use = ((entry == entry.min(0)) & (entry < 0)).astype(float)
        balance = use.sum(1)
        for number, step in enumerate(self.levels.steps):
            hubs = np.flatnonzero((role[step.source] == number) & (use[step.source] > 0))
            children, gain, sale = ranked[step.target]
            ports, times = self.catalogue.ports[step.kind], use[step.source, hubs]
            taken = gain[hubs, :ports] < 0
            fed = (taken * times[:, None]).ravel()
            use[step.target] += np.bincount(children[hubs, :ports].ravel(), fed, size)
            balance[step.target] -= (times * (ports - taken.sum(1)) * (sale[hubs] < 0)).sum()
        return float(worth.sum() + np.minimum(entry.min(0), 0).sum()), use.sum(0), balance


def town_bound(
    catalogue: Catalogue, distances: Distances, best: Incumbent[Tree], watch: Watch
) -> None:
    """Raises the bound of `best` until the steps have died down or time is up.

    One point's multiplier sways thousands of subtrees, so plain subgradient steps stall at once.
    Each multiplier gets its own step size (Adam), and their running mean gives the best bounds.
    """
    relaxation = _Relaxation(catalogue, distances, watch)
    size, count = len(distances), len(catalogue.levels)
    start = relaxation.depth / catalogue.levels.capacity[0] + 0.5 * relaxation.nearest
    mean = trial = np.append(start, np.zeros(count))
    scale = relaxation.nearest + 0.2 * relaxation.radius + catalogue.price.max() / size
    scale = np.append(scale, np.full(count, 0.3 * scale.mean()))
    scale[[0, size]] = 0
    drift, spread = np.zeros(len(trial)), np.ones(len(trial))
    time_s = watch.remaining_s()
    for number in range(_STEPS):
        if best.closed or watch.expired():
            break
        left = min(1 - number / _STEPS, watch.remaining_s() / time_s if np.isfinite(time_s) else 1)
        if number % 10 == 0:  # the links are held in single precision
            best.raise_bound(relaxation.solve(mean[:size], mean[size:])[0] * (1 - 1e-6))
        _, served, balance = relaxation.solve(trial[:size], trial[size:])
        slope = np.append(1 - served, balance)
        drift, spread = 0.5 * (drift + slope), 0.98 * spread + 0.02 * slope**2
        trial = trial + 0.05 * left**2 * scale * drift / np.sqrt(spread + 1e-3)
        mean = 0.9 * mean + 0.1 * trial
