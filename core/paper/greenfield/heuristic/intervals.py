"""The cheapest tree whose every subtree is a run of consecutive points in a given order.

Every tree has orders that fit it. So ordering a tree and solving again can only improve it, and
this picks hubs and splitter types exactly. It is dynamic programming, from the deepest level up:

    subtree(level, root, before, after) = least, over splitter types and over the ports given to
        each side, of: price + cover(the `before` points on its left) + cover(the `after` points)

where covering a side cuts it into runs, each a subtree of the next level on one link. The whole
order is then cut into the runs that hang on the central. Points are numbered by their place in
the order. Time is linear in their number, for a given widest run.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....base.arrays import Array, cheapest_runs
from ..trees import LEAF, Area

_WIDEST_RUN = 64  # memory grows with its square, and time with its cube


class _Run(NamedTuple):
    """A subtree: its root's place in the order, and how many points it has on each side."""

    level: int
    root: int
    before: int
    after: int


class _Side:
    """The cost of covering the points to the right of each hub with subtrees of one level.

    The left side is the same, on the mirrored order. `subtrees` is [root, before, after], `band`
    is that of `_band`, and `span` is the most points that a side can hold.
    """

    def __init__(self, subtrees: Array, band: Array, ports: int, span: int) -> None:
        self.subtrees, self.band = subtrees, band
        self.hung = self._hang_runs(min(span, (ports - 1) * subtrees.shape[1] + 1))
        self.covered = self._cover(ports, span)

    def _hang_runs(self, skips: int) -> Array:
        """Prices each run with its link to a hub, by hub, skip and size - 1.

        The run starts `skip` points further out than the hub's neighbour, and takes the best of its
        points as the root.
        """
        count, width = self.subtrees.shape[:2]
        starts = np.minimum(np.arange(count)[:, None] + 1 + np.arange(skips), count - 1)
        hung = np.full((count, skips, width), np.inf, np.float32)
        for near in range(min(width, count - 1)):  # the points between the start and the root
            roots = self.subtrees[:, near, : width - near][np.minimum(starts + near, count - 1)]
            roots += self.band[:, 1 + near : 1 + near + skips, None]
            np.minimum(hung[:, :, near:], roots, out=hung[:, :, near:])
        return hung

    def _cover(self, ports: int, span: int) -> list[Array]:
        """Prices the `size` points next to each hub in so many runs, as [runs][hub, size]."""
        count, skips, width = self.hung.shape
        covered = [np.full((count, span + 1), np.inf, np.float32)]
        covered[0][:, 0] = 0.0
        for children in range(min(ports, span)):
            before, now = covered[-1], covered[-1].copy()
            for size in range(1, min(width, span) + 1):  # of the outermost run
                reach = min(skips, span + 1 - size, children * width + 1)
                window = now[:, size : size + reach]
                np.minimum(window, before[:, :reach] + self.hung[:, :reach, size - 1], out=window)
            covered.append(now)
        return covered

    def on(self, children: int) -> Array:
        return self.covered[min(children, len(self.covered) - 1)]

    def runs(self, hub: int, size: int, children: int) -> list[tuple[int, int, int]]:
        """Retraces `covered`: each run's root offset, and its points nearer and further."""
        found = []
        children = min(children, len(self.covered) - 1)
        while size:
            children -= 1
            sizes = np.arange(
                max(1, size + 1 - self.hung.shape[1]), min(size, self.hung.shape[2]) + 1
            )
            costs = self.covered[children][hub, size - sizes]
            run = int(sizes[np.argmin(costs + self.hung[hub, size - sizes, sizes - 1])])
            size -= run
            near = np.arange(run)
            offsets = size + 1 + near
            costs = self.subtrees[hub + offsets, near, run - 1 - near] + self.band[hub, offsets]
            pick = int(np.argmin(costs))
            found.append((size + 1 + pick, pick, run - 1 - pick))
        return found


class _Subtrees:
    """The cost of every subtree at every level, and how each is made."""

    def __init__(self, area: Area, order: Array, cost: Array, detour: float) -> None:
        self.catalogue, levels = area.catalogue, area.catalogue.levels
        count = len(order)
        widths = [min(capacity, count, _WIDEST_RUN) for capacity in levels.capacity]
        bands = [_band(cost, way, 2 * widths[0]) for way in (order, order[::-1])]
        # within[level][point]: whether light at that level reaches it
        self.within = [detour * area.nearest_m[order] <= reach for reach in levels.reach_m]
        # subtrees[level][root, points on its left, points on its right]
        self.subtrees: dict[int, Array] = {}
        self.sides: dict[int, tuple[_Side, _Side]] = {}
        for level in reversed(range(len(levels))):
            width = widths[level]
            table = np.full((count, width, width), np.inf, np.float32)
            for step in levels.steps:
                if step.source == level:
                    self._try_splitter(table, step.kind, step.target)
            table[:, 0, 0] = np.where(self.within[level] | (level == 0), 0.0, np.inf)
            self.subtrees[level] = table
            feeding = [step for step in levels.steps if step.target == level]
            if feeding:
                ports = max(int(self.catalogue.ports[step.kind]) for step in feeding)
                span = max(widths[step.source] for step in feeding) - 1
                mirrored = table[::-1].transpose(0, 2, 1)
                self.sides[level] = (
                    _Side(mirrored, bands[1], ports, span),
                    _Side(table, bands[0], ports, span),
                )

    def _try_splitter(self, table: Array, kind: int, target: int) -> None:
        """Lowers `table` where this splitter, with some division of its ports, does better."""
        left, right = self.sides[target]
        ports, width = int(self.catalogue.ports[kind]), table.shape[1]
        price = np.where(self.within[target], self.catalogue.price[kind], np.inf)
        price = price.astype(np.float32)[:, None]
        for children in range(min(ports, width - 1) + 1):
            lefts = (left.on(children)[::-1, :width] + price)[
                :, : children * left.hung.shape[2] + 1
            ]
            rights = right.on(ports - children)[:, :width]
            part = table[:, : lefts.shape[1]]
            np.minimum(part, lefts[:, :, None] + rights[:, None, :], out=part)

    def open_up(self, run: _Run) -> tuple[int, list[_Run]]:
        """Returns the splitter type at the run's root, and the runs that hang on it."""
        level, root, before, after = run
        mirror = len(self.subtrees[0]) - 1 - root
        options = []
        for step in self.catalogue.levels.steps:
            if step.source == level and self.within[step.target][root]:
                left, right = self.sides[step.target]
                ports = int(self.catalogue.ports[step.kind])
                for children in range(min(ports, before) + 1):
                    cost = (
                        left.on(children)[mirror, before] + right.on(ports - children)[root, after]
                    )
                    cost += self.catalogue.price[step.kind]
                    options.append((cost, step.kind, step.target, children, ports - children))
        _, kind, target, on_left, on_right = min(options)
        left, right = self.sides[target]
        below = [
            _Run(target, root - at, far, near)
            for at, near, far in left.runs(mirror, before, on_left)
        ]
        below += [
            _Run(target, root + at, near, far)
            for at, near, far in right.runs(root, after, on_right)
        ]
        return kind, below


def _band(cost: Array, order: Array, width: int) -> Array:
    """Returns band[i, k], the cost of a link from the i-th point to the one k places on."""
    ahead = np.arange(len(order))[:, None] + np.arange(width + 1)
    band = cost[order[:, None], order[np.minimum(ahead, len(order) - 1)]]
    return np.where(ahead < len(order), band, np.inf).astype(np.float32)


def best_for_order(
    area: Area, order: Array, cost: Array, detour: float = 1.0
) -> tuple[Array, Array]:
    """Parents and splitter types. Loss is judged on shortest paths, stretched by `detour`."""
    tables = _Subtrees(area, order, cost, detour)
    parent, kind = np.zeros(area.size, int), np.full(area.size, LEAF)
    waiting = _feeder_runs(tables.subtrees[0] + cost[0, order][:, None, None])
    while waiting:
        run = waiting.pop()
        if run.before or run.after:
            kind[order[run.root]], below = tables.open_up(run)
            parent[order[[child.root for child in below]]] = order[run.root]
            waiting += below
    return parent, kind


def _feeder_runs(fed: Array) -> list[_Run]:
    """Cuts the order into runs that each take a fiber from the central.

    `fed` is [root, before, after]: a subtree of level 0 with that fiber.
    """
    count, width = fed.shape[:2]
    cost = np.full((count, width), np.inf)  # [first point, size - 1]
    lead = np.zeros((count, width), int)  # the points before the best root
    for before in range(width):
        costs = fed[before:, before, : width - before]
        better = costs < cost[: count - before, before:]
        cost[: count - before, before:][better] = costs[better]
        lead[: count - before, before:][better] = before
    found = []
    for first, size in cheapest_runs(cost):
        before = int(lead[first, size - 1])
        found.append(_Run(0, first + before, before, size - 1 - before))
    return found
