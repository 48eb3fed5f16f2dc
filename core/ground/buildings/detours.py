"""Finds the shortest way from a site to the streets that goes round what stands in between.

A shortest way among polygons bends only at their corners. So it is found by A* from corner to
corner, with the straight distance to the streets as the estimate, which is never too high.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex
from .obstacles import Enclosures, Obstacles

_FROM_CORNER_M = 0.7
_MOST_CORNERS = 150  # the nearest ones; a way round more than these is no drop trench


class Detours:
    """The ways end on the `streets`, and keep out of the foreign ones among the `enclosures`."""

    def __init__(
        self, obstacles: Obstacles, streets: SegmentIndex, enclosures: Sequence[Enclosures]
    ) -> None:
        self._obstacles, self._streets, self._enclosures = obstacles, streets, enclosures
        corners = [own.outlines.corners(_FROM_CORNER_M) for own in enclosures]
        self._corners = cKDTree(np.vstack(corners))

    def way(self, site: int, longest_m: float) -> Array | None:
        """Returns the line from the streets to the site, or None if none is that short."""
        start = self._obstacles.sites[site]
        near = self._corners.query(start, _MOST_CORNERS, distance_upper_bound=longest_m)[1]
        nodes = np.vstack([start, self._corners.data[near[near < self._corners.n]]])
        segment, share, to_street_m = self._streets.nearest(nodes)
        feet, walls = self._streets.segments.at(segment, share), self._walls(site, longest_m)
        walked_m, before = np.full(len(nodes), np.inf), np.full(len(nodes), -1)
        walked_m[0], waiting = 0.0, [(to_street_m[0], 0)]
        while waiting:
            estimate_m, node = heapq.heappop(waiting)
            if estimate_m > walked_m[node] + to_street_m[node]:
                continue  # a shorter way here was found since
            onward_m = walked_m[node] + np.hypot(*(nodes - nodes[node]).T)
            better = np.flatnonzero((onward_m < walked_m) & (onward_m + to_street_m <= longest_m))
            is_clear = _is_clear(nodes[node], np.vstack([feet[node], nodes[better]]), walls)
            if is_clear[0]:
                return np.vstack([feet[node], nodes[_back(before, node)]])
            for other in better[is_clear[1:]].tolist():
                walked_m[other], before[other] = onward_m[other], node
                heapq.heappush(waiting, (walked_m[other] + to_street_m[other], other))
        return None

    def _walls(self, site: int, radius_m: float) -> Array:
        """Returns what the site's way may not pass, as [wall, end, xy]."""
        place, lines = self._obstacles.sites[site : site + 1], self._obstacles.lines
        found = [
            lines.segments.xy[lines.segments.ends[np.unique(lines.within(place, radius_m)[1])]]
        ]
        for own in self._enclosures:
            walls, near = (
                own.outlines.walls,
                np.unique(own.outlines.index.within(place, radius_m)[1]),
            )
            near = near[own.is_foreign(np.full(len(near), site), walls.line[near])]
            found.append(walls.xy[walls.ends[near]])
        return np.concatenate(found)


def _back(before: Array, node: int) -> list[int]:
    nodes = [node]
    while before[nodes[-1]] >= 0:
        nodes.append(int(before[nodes[-1]]))
    return nodes


def _is_clear(start: Array, ends: Array, walls: Array) -> Array:
    """Tells for each line from `start` whether it passes none of the walls before its end."""
    (x, y), (wall_x, wall_y) = (ends - start).T[:, :, None], (walls[:, 0] - start).T
    step_x, step_y = (walls[:, 1] - walls[:, 0]).T
    with np.errstate(divide="ignore", invalid="ignore"):
        across = x * step_y - y * step_x
        along_line = (wall_x * step_y - wall_y * step_x) / across
        along_wall = (wall_x * y - wall_y * x) / across
        last = 1 - 2 * SAME_PLACE_M / np.hypot(x, y)
    is_passed = (along_line > 0) & (along_line < last) & (along_wall >= 0) & (along_wall <= 1)
    return ~is_passed.any(1)
