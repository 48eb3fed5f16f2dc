"""The outlines of buildings or of plots, with quick answers for many points and lines at once."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import MultiPolygon, Polygon

from ...base.arrays import Array, ragged_ranges
from ...base.geometry.plane import Plane
from ...base.geometry.segments import SegmentIndex, Segments

ON_WALL_M = 0.3  # an address at an entrance is drawn on the wall, or a little outside it
_SAME_DEGREES = 2e-7


class Outline(NamedTuple):
    """One valid polygon in longitude and latitude: its closed outer ring, and then its holes."""

    rings: Sequence[Array]

    def wkb(self) -> bytes:
        return bytes(MultiPolygon([Polygon(self.rings[0], self.rings[1:])]).wkb)


def distinct_outlines(outlines: Sequence[Outline]) -> list[Outline]:
    """Leaves out each outline that has the box and the number of corners of an earlier one."""
    if not outlines:
        return []
    boxes = np.array(
        [[*own.rings[0].min(0), *own.rings[0].max(0), len(own.rings[0])] for own in outlines]
    )
    twins = cKDTree(boxes).query_pairs(_SAME_DEGREES, p=np.inf, output_type="ndarray")
    return [outlines[number] for number in np.setdiff1d(range(len(outlines)), twins[:, 1])]


class Outlines:
    """The `line` of each of the `walls` is the number of its outline. Outlines may overlap."""

    def __init__(self, plane: Plane, given: Sequence[Outline]) -> None:
        self.given = given
        rings = [ring for outline in given for ring in outline.rings]
        counts = [len(outline.rings) for outline in given]
        self._rings, self._first_ring = plane.project_lines(rings), np.cumsum([0, *counts])
        walls = Segments.of_lines(self._rings)
        self.walls = Segments(
            walls.xy, walls.ends, np.repeat(range(len(given)), counts)[walls.line]
        )
        self._first_wall = np.searchsorted(self.walls.line, np.arange(len(given) + 1))

    def __len__(self) -> int:
        return len(self.given)

    @cached_property
    def index(self) -> SegmentIndex:
        return SegmentIndex(self.walls)

    def polygon(self, number: int) -> Any:
        shell, *holes = self._rings[self._first_ring[number] : self._first_ring[number + 1]]
        return Polygon(shell, holes)

    def holding(self, xy: Array) -> tuple[Array, Array]:
        """Finds the outlines that each point lies in, as arrays of point and outline.

        A ray from a point inside crosses an odd number of walls. Only the points within an
        outline's circle are tested.
        """
        corners = self.walls.xy[self.walls.ends[:, 0]]
        low, high = (f.reduceat(corners, self._first_wall[:-1]) for f in (np.minimum, np.maximum))
        near = cKDTree(xy).query_ball_point((low + high) / 2, np.hypot(*(high - low).T) / 2)
        outline = np.repeat(np.arange(len(self)), [len(points) for points in near])
        point = np.fromiter(itertools.chain.from_iterable(near), int, len(outline))
        counts = np.diff(self._first_wall)[outline]
        pair = np.repeat(np.arange(len(point)), counts)
        walls = ragged_ranges(self._first_wall[outline], counts)
        start, end = self.walls.xy[self.walls.ends[walls].T] - xy[point[pair]]
        rises = end[:, 1] > start[:, 1]
        spans_ray = (start[:, 1] > 0) != (end[:, 1] > 0)
        is_to_the_east = (start[:, 0] * end[:, 1] > start[:, 1] * end[:, 0]) == rises
        is_inside = np.bincount(pair, spans_ray & is_to_the_east, len(point)) % 2 == 1
        return point[is_inside], outline[is_inside]

    def at(self, xy: Array) -> tuple[Array, Array]:
        """Finds the outlines that each point lies in or, if there is none, on the wall of."""
        point, outline = self.holding(xy)
        outside = np.setdiff1d(np.arange(len(xy)), point)
        beside, wall, _, _ = self.index.within(xy[outside], ON_WALL_M)
        return np.append(point, outside[beside]), np.append(outline, self.walls.line[wall])

    def corners(self, away_m: float) -> Array:
        """Returns a place just outside each corner that juts out. Shortest ways bend only there."""
        return np.vstack([_jutting_corners(ring, away_m) for ring in self._outer_rings()])

    def _outer_rings(self) -> list[Array]:
        return [self._rings[first] for first in self._first_ring[:-1]]


def _jutting_corners(ring: Array, away_m: float) -> Array:
    steps = np.diff(ring, axis=0)
    is_wall = steps.any(1)
    corners, leaving = ring[:-1][is_wall], steps[is_wall] / np.hypot(*steps[is_wall].T)[:, None]
    arriving = np.roll(leaving, 1, axis=0)
    turn = arriving[:, 0] * leaving[:, 1] - arriving[:, 1] * leaving[:, 0]
    twice_area = ((corners - ring[0])[:, 0] * steps[is_wall][:, 1]).sum() - (
        (corners - ring[0])[:, 1] * steps[is_wall][:, 0]
    ).sum()
    juts = turn * twice_area > 1e-6
    outward = (arriving - leaving)[juts]
    return corners[juts] + away_m * outward / np.hypot(*outward.T)[:, None]
