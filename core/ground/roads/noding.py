"""Joins drawn lines into a network: at shared vertices, at crossings and across small gaps.

shapely's `unary_union` also nodes lines, but knows no levels or tolerance, and forgets which line
each piece came from.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array, members
from ...base.control import Watch
from ...base.errors import InputError
from ...base.geometry.plane import Plane, middle
from ...base.geometry.segments import (
    SAME_PLACE_M,
    SegmentIndex,
    Segments,
    components,
    crossing_shares,
)
from ...base.text import tr
from ..existing.inventory import Laid
from ..surroundings import Surroundings
from ..works import Trespass
from .barriers import Barriers
from .line import Line


class EarlierWay(NamedTuple):
    """A way in that a stored design has, in longitude and latitude."""

    site: Array
    shape: Array  # from the street
    trespass: Trespass | None = None


@dataclass(frozen=True)
class Streets:
    plane: Plane
    lines: Sequence[Line]
    segments: Segments
    closed_gaps: Array  # the two ends of each, in the plane
    earlier_ways_in: Sequence[EarlierWay] | None = None  # None unless a design is built on
    barriers: Barriers | None = None
    surroundings: Surroundings = field(default_factory=Surroundings)
    laid: Laid | None = None  # an owner's ducts and poles, whose lines have a role

    def without_roles(self, segments: Segments) -> Segments:
        """Leaves out an owner's ducts and spans, and the trenches that lead to them."""
        if self.laid is None:
            return segments
        return segments.only(self.of_segments(lambda line: not line.works.role, segments))

    def of_segments(
        self, attribute: Callable[[Line], object], among: Segments | None = None
    ) -> Array:
        """Returns an attribute of each segment's line, for all segments or `among` some pieces."""
        return np.array([attribute(line) for line in self.lines])[(among or self.segments).line]

    def islands(self) -> Array:
        """Returns for each segment the connected part that it belongs to."""
        return components(len(self.segments.xy), self.segments.ends)[self.segments.ends[:, 0]]


def join_lines(
    lines: Sequence[Line], gap_m: float, watch: Watch, *, at_crossings: bool = True
) -> Streets:
    # Of two lines on top of each other the first stays, so put the cheaper one first.
    lines = sorted(lines, key=lambda line: line.dig_factor)
    shapes = [line.lonlat for line in lines]
    plane = Plane(middle(np.vstack(shapes)))
    drawn = Segments.of_lines(plane.project_lines(shapes))
    segments, _ = Segments.tidy(drawn.xy, drawn.ends, drawn.line)
    if not len(segments.ends):
        raise InputError(tr("None of the lines has any length. Choose another layer."))
    level = np.array([line.level for line in lines])
    if at_crossings:
        watch.check_cancel()
        pairs = _same_level_pairs(segments, level)
        touched = _join_touches(segments, pairs)
        watch.check_cancel()
        pairs = pairs if touched is segments else _same_level_pairs(touched, level)
        segments = _join_crossings(touched, pairs)
    watch.check_cancel()
    segments, gaps = _close_gaps(segments, level, max(gap_m, SAME_PLACE_M))
    return Streets(plane, lines, segments, gaps)


def with_lines(streets: Streets, lines: Sequence[Line]) -> Streets:
    """Adds lines to the streets.

    The new lines join whatever they touch or cross on the ground. No other joint changes.
    """
    new = Segments.of_lines(streets.plane.project_lines([line.lonlat for line in lines]))
    return with_segments(streets, lines, new)


def with_segments(streets: Streets, lines: Sequence[Line], new: Segments) -> Streets:
    """Does the same for lines that are given as segments in the streets' plane."""
    count = len(streets.lines)
    segments = streets.segments.plus(replace(new, line=count + new.line))
    lines = [*streets.lines, *lines]
    level = np.array([line.level for line in lines])
    for join in (_join_touches, _join_crossings):
        pairs = _same_level_pairs(segments, level)
        segments = join(segments, pairs[(segments.line[pairs] >= count).any(1)])
    return replace(streets, lines=lines, segments=segments)


def _join_touches(segments: Segments, pairs: Array) -> Segments:
    """Makes each vertex that lies on a segment of its own level a vertex of that segment."""
    pairs = np.vstack([pairs, pairs[:, ::-1]])
    vertex, segment = segments.ends[pairs[:, 0]].ravel(), np.repeat(pairs[:, 1], 2)
    apart = (segments.ends[segment, 0] != vertex) & (segments.ends[segment, 1] != vertex)
    vertex, segment = vertex[apart], segment[apart]
    share, distance = segments.foot(segments.xy[vertex], segment)
    touch = distance <= SAME_PLACE_M
    if not touch.any():
        return segments
    return segments.split(segment[touch], share[touch], segments.xy[vertex[touch]])[0]


def _join_crossings(segments: Segments, pairs: Array) -> Segments:
    first, second = segments.ends[pairs[:, 0]], segments.ends[pairs[:, 1]]
    apart = (first[:, :, None] != second[:, None, :]).all((1, 2))
    pairs, (a, b), (c, d) = pairs[apart], segments.xy[first[apart].T], segments.xy[second[apart].T]
    shares = crossing_shares(a, b, c, d)
    crossing = ((shares > 0) & (shares < 1)).all(1)
    pairs, shares = pairs[crossing], shares[crossing]
    xy = segments.at(pairs[:, 0], shares[:, 0])
    return segments.split(pairs.ravel(), shares.ravel(), np.repeat(xy, 2, axis=0))[0]


def _same_level_pairs(segments: Segments, level: Array) -> Array:
    pairs = SegmentIndex(segments).near_pairs()
    levels = level[segments.line[pairs]]
    return pairs[levels[:, 0] == levels[:, 1]]


def _close_gaps(segments: Segments, level: Array, gap_m: float) -> tuple[Segments, Array]:
    """Joins each loose end to the nearest line in range that it is not already joined to."""
    touching = [found // 2 for found in members(segments.ends.ravel(), len(segments.xy))]
    loose = np.flatnonzero(segments.degree() == 1)
    own = np.array([touching[vertex][0] for vertex in loose], int)
    point, segment, share, _ = SegmentIndex(segments).within(segments.xy[loose], gap_m)
    target_level = level[segments.line[segment]]
    # A ramp may land on the ground or on the end of a bridge, but nothing joins it from below.
    at_end = np.zeros(len(point), bool)
    for side in segments.ends[segment].T:
        near = np.hypot(*(segments.xy[side] - segments.xy[loose[point]]).T) <= gap_m
        at_end |= near & np.isin(side, loose)
    allowed = (target_level == level[segments.line[own[point]]]) | (target_level == 0) | at_end
    chosen: dict[int, int] = {}
    for row in np.flatnonzero(allowed & (segment != own[point])).tolist():
        end = int(loose[point[row]])
        if end not in chosen and segment[row] not in _around(segments, touching, end, 2 * gap_m):
            chosen[end] = row
    rows = np.array(list(chosen.values()), int)
    feet = segments.at(segment[rows], share[rows])
    gaps = np.stack([segments.xy[loose[point[rows]]], feet], axis=1)
    segments_split, _ = segments.split(segment[rows], share[rows], feet)
    bridging = len(segments_split.xy) + np.arange(2 * len(rows)).reshape(-1, 2)
    closed, vertex = Segments.tidy(
        np.vstack([segments_split.xy, gaps.reshape(-1, 2)]),
        np.vstack([segments_split.ends, bridging]),
        np.concatenate([segments_split.line, segments.line[own[point[rows]]]]),
    )
    distinct = np.unique(np.sort(vertex[bridging], axis=1), axis=0)
    return closed, closed.xy[distinct[distinct[:, 0] != distinct[:, 1]]]


def _around(segments: Segments, touching: list[Array], start: int, reach_m: float) -> set[int]:
    """Finds the segments that begin within `reach_m` of a vertex, along the lines."""
    found: set[int] = set()
    waiting = [(0.0, start)]
    while waiting and waiting[0][0] <= reach_m:
        walked_m, vertex = heapq.heappop(waiting)
        for segment in set(touching[vertex].tolist()) - found:
            found.add(segment)
            other = int(segments.ends[segment].sum()) - vertex
            step_m = float(np.hypot(*(segments.xy[other] - segments.xy[vertex])))
            heapq.heappush(waiting, (walked_m + step_m, other))
    return found
