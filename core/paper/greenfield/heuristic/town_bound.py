"""A lower bound for whole towns under the paper's rules, by Lagrangian relaxation (Fisher 1981).

The rule "each point is served exactly once" is dropped. Instead each point has a `worth`, which
any subtree that serves it collects. For any worths,

    bound = sum of worths + least cost of (subtrees, less the worths that they collect),

since a true design is one such choice and collects each worth once. The cheapest subtree below a
point, at a level, follows by recursion from those of its near neighbours at the next level.

Links between points that are not near cannot all be listed. They are priced from below instead:
a hub sells a port at `port_price`, and a far point buys one. With d the distance from the central
and any `slope` from 0 to 1, a far link from h to p costs at least
slope * (d[p] - d[h]) + (1 - slope) * radius[p], by the triangle inequality and since h is not
among p's near neighbours. A `toll` for each level is added to both sides, and so cancels in a
true design, where each far link is one port sold and one bought.

Arrays are indexed [point], [level, point] or [hub, neighbour]. Point 0 is the central.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....base.arrays import Array, ragged_ranges
from ....base.control import Watch
from ....base.solver.incumbent import Incumbent
from ....ground.distances.interface import Distances
from ..trees import Catalogue, Tree

_NEAR = 24  # the hubs listed for each point; more give a better bound and slower steps
_MOST_CHILDREN = 40  # the points listed for each hub
_STEPS = 500
_STEPS_PER_BOUND = 10  # the mean is tried only so often, as that costs a whole step
_STEP_SIZE = 0.05  # at the start, as a share of a multiplier's scale
_RADIUS_SHARE = 0.2  # keeps a worth moving where the nearest link has no length
_TOLL_SHARE = 0.3  # a toll acts on every point, so it moves less than a worth
_LEAST_SPREAD = 1e-3  # against a division by zero
_SINGLE_PRECISION = 1e-6  # the links are float32, so the bound gives up this share


@dataclass(frozen=True)
class _Children:
    """What each hub can do with its ports at one level, most profitable first."""

    point: Array  # [hub, rank]
    gain: Array  # [hub, rank]: link + subtree - sale; only a negative one beats selling the port
    sale: Array  # [hub]: what selling a port adds to the cost, 0 or less


class _Relaxation:
    def __init__(self, catalogue: Catalogue, distances: Distances, watch: Watch) -> None:
        self.catalogue, self.levels = catalogue, catalogue.levels
        size, rate = len(distances), catalogue.cable_cost_per_m
        self.direct = rate * distances.between(np.array([0]), np.arange(size))[0]
        self.direct += catalogue.olt_port_cost
        self.depth = rate * distances.from_central() + catalogue.olt_port_cost
        # A fiber that can serve few points gets a small share of the way from the central.
        self.slope = np.array(self.levels.capacity) / self.levels.capacity[0]
        self._list_near_links(distances, watch)

    def _list_near_links(self, distances: Distances, watch: Watch) -> None:
        """Fills `child` and `link`. No link to a point that is left out is below its `radius`."""
        size, rate = len(distances), self.catalogue.cable_cost_per_m
        self.radius, links = np.zeros(size), []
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
        self.child[hub[kept], rank[kept]] = point[kept]
        self.link[hub[kept], rank[kept]] = cost[kept]
        self.nearest = self.radius.copy()  # the cheapest link into each point
        np.minimum.at(self.nearest, point, cost)

    def solve(self, worth: Array, toll: Array) -> tuple[float, Array, Array]:
        """Solves the relaxation.

        It returns the bound, how often each point is served, and the ports bought less those sold
        at each level.
        """
        port_price = self.slope[:, None] * self.depth + toll[:, None]
        subtree, step_taken, children = self._cheapest_subtrees(worth, port_price)
        # A subtree that hangs on no near hub buys a port, or at level 0 a fiber from the central.
        with_feed = subtree + port_price + (1 - self.slope[:, None]) * self.radius
        with_feed[0] = subtree[0] + self.direct
        with_feed[:, 0] = 0
        best = with_feed.min(0)  # each point has one feed, at one level
        roots = ((with_feed == best) & (with_feed < 0)).astype(float)
        bound = float(worth.sum() + np.minimum(best, 0).sum())
        return bound, *self._count_uses(roots, step_taken, children)

    def _cheapest_subtrees(
        self, worth: Array, port_price: Array
    ) -> tuple[Array, Array, dict[int, _Children]]:
        """Finds each subtree's cost less its worths, and how it is made, from the deepest level up.

        `step_taken` is the splitter at its root, as an index into the steps, or -1 for a leaf.
        """
        subtree, step_taken = np.zeros(port_price.shape), np.full(port_price.shape, -1)
        children: dict[int, _Children] = {}
        for level in reversed(range(len(self.levels))):
            for number, step in enumerate(self.levels.steps):
                if step.source == level:
                    below, ports = children[step.target], self.catalogue.ports[step.kind]
                    total = np.minimum(below.gain[:, :ports], 0).sum(1) + ports * below.sale
                    total += self.catalogue.price[step.kind]
                    step_taken[level, total < subtree[level]] = number
                    np.minimum(subtree[level], total, out=subtree[level])
            subtree[level] -= worth
            if level:
                children[level] = self._ranked(subtree[level], port_price[level])
        return subtree, step_taken, children

    def _ranked(self, subtree: Array, port_price: Array) -> _Children:
        sale = np.minimum(-port_price, 0)
        gain = self.link + subtree[self.child] - sale[:, None]
        order = np.argsort(gain, axis=1)
        point = np.take_along_axis(self.child, order, 1)
        return _Children(point, np.take_along_axis(gain, order, 1), sale)

    def _count_uses(
        self, roots: Array, step_taken: Array, children: dict[int, _Children]
    ) -> tuple[Array, Array]:
        """Follows the chosen subtrees down. The counts give the direction of the next step."""
        uses, bought = roots.copy(), roots.sum(1)
        for number, step in enumerate(self.levels.steps):
            hubs = np.flatnonzero((step_taken[step.source] == number) & (uses[step.source] > 0))
            below, ports = children[step.target], self.catalogue.ports[step.kind]
            times, taken = uses[step.source, hubs], below.gain[hubs, :ports] < 0
            fed = (taken * times[:, None]).ravel()
            uses[step.target] += np.bincount(below.point[hubs, :ports].ravel(), fed, uses.shape[1])
            sold = (ports - taken.sum(1)) * (below.sale[hubs] < 0)
            bought[step.target] -= (times * sold).sum()
        return uses.sum(0), bought


def town_bound(
    catalogue: Catalogue, distances: Distances, best: Incumbent[Tree], watch: Watch
) -> None:
    """Raises the bound of `best` until the steps have died down or time is up.

    One point's multiplier sways thousands of subtrees, so plain subgradient steps stall at once.
    Each multiplier gets its own step size, as in Adam (Kingma and Ba 2015), and their running
    mean gives the best bounds. Any multipliers give a valid bound.
    """
    relaxation, size = _Relaxation(catalogue, distances, watch), len(distances)
    trial, scale = _first_multipliers(relaxation)
    # `drift` and `spread` are running means of the gradient and of its square.
    mean, drift, spread = trial, np.zeros(len(trial)), np.ones(len(trial))
    for number, left in enumerate(watch.countdown(_STEPS)):
        if best.closed:
            break
        if number % _STEPS_PER_BOUND == 0:
            bound = relaxation.solve(mean[:size], mean[size:])[0]
            best.raise_bound(bound * (1 - _SINGLE_PRECISION))
        _, served, bought = relaxation.solve(trial[:size], trial[size:])
        gradient = np.append(1 - served, bought)
        drift = _blended(drift, gradient, steps=2)
        spread = _blended(spread, gradient**2, steps=50)
        trial = trial + _STEP_SIZE * left**2 * scale * drift / np.sqrt(spread + _LEAST_SPREAD)
        mean = _blended(mean, trial, steps=10)
    if not best.closed and mean is not trial:  # the last steps count too
        best.raise_bound(relaxation.solve(mean[:size], mean[size:])[0] * (1 - _SINGLE_PRECISION))


def bound_of(catalogue: Catalogue, distances: Distances, watch: Watch) -> float:
    best: Incumbent[Tree] = Incumbent(watch)
    town_bound(catalogue, distances, best, watch)
    return best.bound


def _blended(mean: Array, newest: Array, steps: int) -> Array:
    """Returns a running mean that remembers about so many steps."""
    return mean + (newest - mean) / steps


def _first_multipliers(relaxation: _Relaxation) -> tuple[Array, Array]:
    """Returns the first worths and tolls, and how far each is likely to move.

    A point is first worth its share of a full tree's feeder, and half of its cheapest link.
    """
    size, levels = len(relaxation.depth), relaxation.levels
    worth = relaxation.depth / levels.capacity[0] + relaxation.nearest / 2
    scale = relaxation.nearest + _RADIUS_SHARE * relaxation.radius
    scale += relaxation.catalogue.price.max() / size
    scale = np.append(scale, np.full(len(levels), _TOLL_SHARE * scale.mean()))
    worth[0] = scale[0] = scale[size] = 0  # the central has no worth, and level 0 no toll
    return np.append(worth, np.zeros(len(levels))), scale
