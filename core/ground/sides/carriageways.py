"""The carriageways: the centre lines of the streets that have two sides, with their widths."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, firsts
from ...base.geometry.plane import Plane
from ...base.geometry.segments import SegmentIndex, Segments
from ..roads.line import Line

LEAST_HALF_M = 1.0  # a side comes no closer to the centre line, whatever stands in its way
_WIDER_NEIGHBOUR_M = 6.0  # by so much the half of a road further off may exceed the nearest one's
_STRAIGHT_ON = 0.98  # the cosine from which one line goes on from another
_PAST_CORNER_M = 2.0  # how far round the corner of a junction no box stands


class Carriageways:
    """Each of the `lines` runs from a junction or a change of street to the next."""

    def __init__(self, plane: Plane, lines: Sequence[Line]) -> None:
        self.lines, self.shapes = lines, plane.project_lines([line.lonlat for line in lines])
        drawn = Segments.of_lines(self.shapes)
        self.segments = Segments.tidy(drawn.xy, drawn.ends, drawn.line)[0]
        self.half_m = np.array([line.width_m / 2 for line in lines])
        self.level = np.array([line.level for line in lines])

    @cached_property
    def index(self) -> SegmentIndex:
        return SegmentIndex(self.segments)

    @cached_property
    def widest_half_m(self) -> Array:
        """For each vertex, the half of the widest street that meets it."""
        widest = np.zeros(len(self.segments.xy))
        np.maximum.at(widest, self.segments.ends, self.half_m[self.segments.line, None])
        return widest

    def on_level(self, level: int) -> Segments:
        return self.segments.only(self.level[self.segments.line] == level)

    def holds(self, xy: Array) -> Array:
        """Tells whether each place is closer to a centre line on the ground than any side comes."""
        point, segment, _, _ = self.index.within(xy, 0.9 * LEAST_HALF_M)
        return np.isin(np.arange(len(xy)), point[self.level[self.segments.line[segment]] == 0])

    def passed_by(self, lines: Sequence[Array]) -> Array:
        steps = Segments.of_lines(lines)
        step, centre, _ = self.index.crossed_by(*steps.xy[steps.ends.T])
        return np.unique(steps.line[step[self.level[self.segments.line[centre]] == 0]])

    def is_at_junction(self, xy: Array) -> Array:
        """Tells whether each place is at a junction's corner, where a box would block the view."""
        junctions, found = np.flatnonzero(self.segments.degree() > 2), self._is_at_two_streets(xy)
        if len(junctions):
            away_m, nearest = cKDTree(self.segments.xy[junctions]).query(xy)
            found |= away_m < np.sqrt(2) * self.widest_half_m[junctions[nearest]] + _PAST_CORNER_M
        return found

    def _is_at_two_streets(self, xy: Array) -> Array:
        """Finds the corners of acute junctions, which lie far from where the centre lines meet."""
        point, segment, share, away_m = self.index.within(xy, self.half_m.max() + _PAST_CORNER_M)
        road = self.segments.line[segment]
        is_beside = (away_m < self.half_m[road] + _PAST_CORNER_M) & (share % 1 > 0)
        is_beside &= self.level[road] == 0
        point, road, heading = (
            point[is_beside],
            road[is_beside],
            self.segments.headings()[segment[is_beside]],
        )
        nearest = np.searchsorted(point, point)
        is_other = (road != road[nearest]) & (
            np.abs((heading * heading[nearest]).sum(1)) < _STRAIGHT_ON
        )
        return np.isin(np.arange(len(xy)), point[is_other])

    def owners(self, xy: Array, among: Segments) -> tuple[Array, Array]:
        """Finds for each place the segment whose edge is nearest, and the share along it."""
        index = SegmentIndex(among)
        radius_m = index.nearest(xy)[2] + _WIDER_NEIGHBOUR_M
        point, segment, share, distance_m = index.within(xy, radius_m)
        order = np.lexsort((distance_m - self.half_m[among.line[segment]], point))
        best = order[firsts(point[order])]
        return segment[best], share[best]

    def outward(self, xy: Array) -> Array:
        """Returns the direction from its centre line to each place on a side."""
        return xy - self.segments.at(*self.owners(xy, self.segments))

    def derived(self, **works: object) -> list[Line]:
        """Returns a line for each carriageway, for a side of it or a crossing, with these works."""
        return [
            replace(line, width_m=0.0, works=line.works._replace(**works))  # type: ignore[arg-type]
            for line in self.lines
        ]
