"""The cheapest tree whose every subtree is a run of consecutive points in a given order.

This is dynamic programming over levels, and picks hubs and splitter types exactly. Every tree
has orders that fit it, so ordering a tree and solving again can only improve it.
"""

from __future__ import annotations

import numpy as np

from ...basics.arrays import Array
from ..trees import LEAF, Area

_WIDEST_RUN = 64


class _Side:
    """The cost of hanging runs at one level on a hub, on one side of it."""

    def __init__(self, subtrees: Array, band: Array, ports: int, span: int) -> None:
        count, width = subtrees.shape[:2]
        self.subtrees, self.band = subtrees, band
        # hung[hub, skip, size - 1]: a run that starts `skip` points further out than the hub's
        # neighbour.
        skips = min(span, (ports - 1) * width + 1)
        starts = np.minimum(np.arange(count)[:, None] + 1 + np.arange(skips), count - 1)
        self.hung = np.full((count, skips, width), np.inf, np.float32)
        for near in range(min(width, count - 1)):
            roots = subtrees[:, near, : width - near][np.minimum(starts + near, count - 1)]
            roots += band[:, 1 + near : 1 + near + skips, None]
            np.minimum(self.hung[:, :, near:], roots, out=self.hung[:, :, near:])
        # covered[children][hub, size]: the `size` points next to the hub, on so many ports.
        self.covered = [np.full((count, span + 1), np.inf, np.float32)]
        self.covered[0][:, 0] = 0.0
        for children in range(min(ports, span)):
            before, now = self.covered[-1], self.covered[-1].copy()
            for size in range(1, min(width, span) + 1):
                reach = min(skips, span + 1 - size, children * width + 1)
                window = now[:, size : size + reach]
                np.minimum(window, before[:, :reach] + self.hung[:, :reach, size - 1], out=window)
            self.covered.append(now)

    def on(self, children: int) -> Array:
        return self.covered[min(children, len(self.covered) - 1)]

    def runs(self, hub: int, size: int, children: int) -> list[tuple[int, int, int]]:
        """The chosen runs, as (offset of the root, points nearer the hub, points further)."""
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


class _Tables:
    def __init__(self, area: Area, order: Array, cost: Array, detour: float) -> None:
        self.catalogue, levels = area.catalogue, area.catalogue.levels
        count = len(order)
        widths = [min(capacity, count, _WIDEST_RUN) for capacity in levels.capacity]
        bands = [_band(cost, way, 2 * widths[0]) for way in (order, order[::-1])]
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

    def open_up(
        self, level: int, root: int, before: int, after: int
    ) -> tuple[int, list[tuple[int, int, int, int]]]:
        """The root's splitter type, and its subtrees as (level, root, before, after)."""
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
            (target, root - at, far, near) for at, near, far in left.runs(mirror, before, on_left)
        ]
        below += [
            (target, root + at, near, far) for at, near, far in right.runs(root, after, on_right)
        ]
        return kind, below


def _band(cost: Array, order: Array, width: int) -> Array:
    """band[i, k]: the cost of a link from the i-th point to the one k places on."""
    ahead = np.arange(len(order))[:, None] + np.arange(width + 1)
    band = cost[order[:, None], order[np.minimum(ahead, len(order) - 1)]]
    return np.where(ahead < len(order), band, np.inf).astype(np.float32)


def best_for_order(
    area: Area, order: Array, cost: Array, detour: float = 1.0
) -> tuple[Array, Array]:
    """Parents and splitter types. Loss is judged on shortest paths, stretched by `detour`."""
    tables = _Tables(area, order, cost, detour)
    parent, kind = np.zeros(area.size, int), np.full(area.size, LEAF)
    waiting = _feeder_runs(tables.subtrees[0] + cost[0, order][:, None, None])
    while waiting:
        level, root, before, after = waiting.pop()
        if before or after:
            kind[order[root]], below = tables.open_up(level, root, before, after)
            parent[order[[run[1] for run in below]]] = order[root]
            waiting += below
    return parent, kind


def _feeder_runs(fed: Array) -> list[tuple[int, int, int, int]]:
    """Cuts the order into the runs that each take one fiber from the central."""
    count, width = fed.shape[:2]
    runs = np.full((count, width), np.inf)  # by first point and size - 1
    lead = np.zeros((count, width), int)
    for before in range(width):
        costs = fed[before:, before, : width - before]
        better = costs < runs[: count - before, before:]
        runs[: count - before, before:][better] = costs[better]
        lead[: count - before, before:][better] = before
    rest = np.full(count + width + 1, np.inf)
    rest[count] = 0.0
    for first in reversed(range(count)):
        runs[first] += rest[first + 1 : first + 1 + width]
        rest[first] = runs[first].min()
    found, first = [], 0
    while first < count:
        extra = int(np.argmin(runs[first]))
        before = int(lead[first, extra])
        found.append((0, first + before, before, extra - before))
        first += extra + 1
    return found
