"""Water, railways and motorways: no drop crosses them, and a trench does so at a price."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.plane import Plane
from ...base.geometry.segments import SegmentIndex, Segments, merge_places
from ..works import Obstacle

_AT_END_M = 0.1


class Barrier(NamedTuple):
    lonlat: Array
    kind: Obstacle
    name: str = ""


class Barriers:
    def __init__(self, plane: Plane, lines: Sequence[Barrier]) -> None:
        self.lines = lines
        self.segments = Segments.of_lines(plane.project_lines([line.lonlat for line in lines]))
        # A barrier that merely ends at a road, as a motorway does at its junction, is not crossed.
        tips = self.segments.xy[self.segments.degree() == 1]
        places, place_of = merge_places(tips)
        self._loose_ends = cKDTree(places[np.bincount(place_of) == 1])

    @cached_property
    def _index(self) -> SegmentIndex:
        return SegmentIndex(self.segments)

    def crossed_by(self, starts: Array, ends: Array) -> tuple[Array, Array, Array]:
        """Finds where straight lines cross barriers.

        It returns the line, the barrier and the place in the plane for each crossing.

        A line that only ends on a barrier counts too, since it may go on from there.
        """
        lines, segment, shares = self._index.crossed_by(starts, ends)
        barriers, xy = self.segments.line[segment], self.segments.at(segment, shares[:, 1])
        real = self._loose_ends.query(xy)[0] > _AT_END_M if self._loose_ends.n else slice(None)
        return lines[real], barriers[real], xy[real]

    def course_at(self, xy: Array) -> Array:
        """Returns the direction of the barrier that is nearest to a place."""
        start, end = self.segments.xy[self.segments.ends[self._index.nearest(xy[None])[0][0]]]
        return end - start

    def block(self, starts: Array, ends: Array) -> Array:
        return np.isin(np.arange(len(starts)), self.crossed_by(starts, ends)[0])
