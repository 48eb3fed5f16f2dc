"""The places at which a trench may pass under a carriageway, straight from side to side."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, firsts
from ...base.geometry.segments import SegmentIndex, Segments
from ..roads.noding import Streets
from ..works import Lie
from .carriageways import Carriageways

_APART_M = 6.0  # no offer is made this close to another crossing
_SAME_CROSSING_M = 2.5
_KERB_M, _PAVEMENT_M, _OTHER_HALF_M = 1.0, 5.0, 25.0  # how far past its own edge a side may lie
_DUAL_PARALLEL = 0.95
_PARALLEL = 0.75  # the least cosine between the centre line and a side that a crossing may join
_FROM_JUNCTION_M = (0.5, 1.0, 2.0, 3.5, 5.0, 7.0, 10.0, 14.0, 20.0, 28.0, 40.0)  # past the corner


class _Stations(NamedTuple):
    """Places on the centre lines, each with its direction and its carriageway."""

    xy: Array
    heading: Array
    road: Array


class _Spans(NamedTuple):
    """Crossings, each with its carriageway. The other arrays have a column for each end."""

    road: Array
    segment: Array
    share: Array

    def only(self, which: Array) -> _Spans:
        return _Spans(*(array[which] for array in self))


class _Caster:
    """Finds the two sides of a street, by rays at right angles to its centre line."""

    def __init__(self, streets: Streets, roads: Carriageways) -> None:
        self.roads, self.segments = roads, streets.segments
        self._sides = np.flatnonzero(streets.of_segments(lambda line: line.works.lie is Lie.SIDE))
        self._is_raised = streets.of_segments(lambda line: line.level != 0)
        self._index, self._headings = (
            SegmentIndex(self.segments.only(self._sides)),
            self.segments.headings(),
        )

    def spans(self, stations: _Stations) -> tuple[_Spans, Array]:
        """Returns a crossing for each station, and whether it has found both sides."""
        across = stations.heading[:, ::-1] * (1, -1)
        ends = [self._first_side(stations, across * sign) for sign in (1, -1)]
        segment, share = (np.column_stack(pair) for pair in zip(*ends))
        alignment = np.abs((self._headings[segment] * stations.heading[:, None]).sum(2))
        is_found = ((segment >= 0) & (alignment > _PARALLEL)).all(1)
        return _Spans(stations.road, segment, share), is_found

    def _first_side(self, stations: _Stations, direction: Array) -> tuple[Array, Array]:
        """Returns the segment that each ray meets first on its own level, or -1, and the share."""
        segment, share = np.full(len(direction), -1), np.zeros(len(direction))
        is_raised = self.roads.level[stations.road] != 0
        for beyond_m in (_KERB_M, _PAVEMENT_M, _OTHER_HALF_M):
            left = np.flatnonzero(segment < 0)
            starts, reach_m = stations.xy[left], self.roads.half_m[stations.road[left]] + beyond_m
            tips = starts + reach_m[:, None] * direction[left]
            if beyond_m == _OTHER_HALF_M:  # any other ray that long runs down a side street
                is_dual = self._meets_other_half(
                    starts + direction[left], tips, stations.heading[left]
                )
                left, starts, tips = left[is_dual], starts[is_dual], tips[is_dual]
            ray, side, shares = self._index.crossed_by(starts, tips)
            rows = np.flatnonzero(self._is_raised[self._sides[side]] == is_raised[left[ray]])
            rows = rows[firsts(ray[rows])]
            segment[left[ray[rows]]] = self._sides[side[rows]]
            share[left[ray[rows]]] = shares[rows, 1].clip(0, 1)
        return segment, share

    def _meets_other_half(self, starts: Array, tips: Array, heading: Array) -> Array:
        ray, centre, _ = self.roads.index.crossed_by(starts, tips)
        alignment = np.abs((self.roads.segments.headings()[centre] * heading[ray]).sum(1))
        return np.isin(np.arange(len(starts)), ray[alignment > _DUAL_PARALLEL])

    def ends_of(self, spans: _Spans) -> Array:
        return self.segments.at(spans.segment.ravel(), spans.share.ravel()).reshape(-1, 2, 2)


def with_junction_crossings(streets: Streets, roads: Carriageways) -> Streets:
    """Adds a crossing on each arm of each junction, as close to the corner as the sides allow."""
    caster, every = _Caster(streets, roads), roads.segments
    tips = np.array([shape[[0, -1]] for shape in roads.shapes]).reshape(-1, 2)
    vertex = cKDTree(every.xy).query(tips)[1]
    arms, found = np.flatnonzero(every.degree()[vertex] > 2), []
    corner_m = _narrowest_half_m(roads)[vertex]
    for past_m in _FROM_JUNCTION_M:
        stations, fits = _along_arms(roads, arms, corner_m[arms] + past_m)
        spans, is_found = caster.spans(stations)
        found.append(spans.only(is_found & fits))
        arms = arms[fits & ~is_found]
    spans = _Spans(*map(np.concatenate, zip(*found)))
    return _with_spans(streets, caster, spans, _SAME_CROSSING_M, is_offer=False)


def _narrowest_half_m(roads: Carriageways) -> Array:
    narrowest = np.full(len(roads.segments.xy), np.inf)
    np.minimum.at(narrowest, roads.segments.ends, roads.half_m[roads.segments.line, None])
    return narrowest


def _along_arms(roads: Carriageways, arms: Array, away_m: Array) -> tuple[_Stations, Array]:
    """Returns a station so far along each arm, and whether the arm is that long.

    Arm 2n leaves the start of carriageway n, and arm 2n + 1 leaves its end.
    """
    steps = Segments.of_lines(roads.shapes)
    walked_m = np.append(0, steps.length_m().cumsum())
    bounds = np.searchsorted(steps.line, np.arange(len(roads.shapes) + 1))
    road, from_end = np.divmod(arms, 2)
    start_m, end_m = walked_m[bounds[road]], walked_m[bounds[road + 1]]
    at_m = np.where(from_end, end_m - away_m, start_m + away_m)
    step = (np.searchsorted(walked_m, at_m) - 1).clip(bounds[road], bounds[road + 1] - 1)
    xy = steps.at(step, (at_m - walked_m[step]) / np.diff(walked_m)[step])
    return _Stations(xy, steps.headings()[step], road), away_m < end_m - start_m


def with_offered_crossings(streets: Streets, sites: Array) -> Streets:
    """Adds a crossing opposite each site and each path's mouth, unless another is close by."""
    roads = streets.surroundings.carriageways
    is_side = streets.of_segments(lambda line: line.works.lie is Lie.SIDE)
    if roads is None or not is_side.any():
        return streets
    every = streets.segments
    is_line = streets.of_segments(lambda line: line.works.lie is Lie.LINE)
    mouths = np.intersect1d(every.ends[is_side], every.ends[is_line])
    open_to_drops = every.only(streets.of_segments(lambda line: line.works.takes_drops))
    wanted = every.xy[mouths]
    if len(sites) and len(open_to_drops.ends):
        segment, share, _ = SegmentIndex(open_to_drops).nearest(streets.plane.project(sites))
        on_side = streets.of_segments(lambda line: line.works.lie is Lie.SIDE, open_to_drops)
        wanted = np.vstack([wanted, open_to_drops.at(segment, share)[on_side[segment]]])
    ground = roads.on_level(0)
    if not (len(wanted) and len(ground.ends)):
        return streets
    segment, share = roads.owners(wanted, ground)
    caster = _Caster(streets, roads)
    stations = _Stations(
        ground.at(segment, share), ground.headings()[segment], ground.line[segment]
    )
    spans, is_found = caster.spans(stations)
    return _with_spans(streets, caster, spans.only(is_found), _APART_M, is_offer=True)


def _with_spans(
    streets: Streets, caster: _Caster, spans: _Spans, apart_m: float, *, is_offer: bool
) -> Streets:
    """Adds those of the crossings that lie far enough from the earlier ones.

    Crossings join the sides, but never each other: no box or joint can lie in the carriageway.
    """
    every = streets.segments
    earlier = every.only(streets.of_segments(lambda line: line.works.lie is Lie.ACROSS)).middles()
    spans = spans.only(_spaced(earlier, caster.ends_of(spans).mean(1), apart_m))
    ends = caster.ends_of(spans)
    cut = every.cut(spans.segment.ravel(), spans.share.ravel(), ends.reshape(-1, 2))
    added = Segments.between(ends[:, 0], ends[:, 1], len(streets.lines) + spans.road)
    lines = caster.roads.derived(lie=Lie.ACROSS, takes_drops=False, is_offer=is_offer)
    return replace(streets, lines=[*streets.lines, *lines], segments=cut.plus(added))


def _spaced(earlier: Array, xy: Array, apart_m: float) -> Array:
    """Picks places in their order, each so far from the `earlier` ones and from those picked."""
    is_kept = np.ones(len(xy), bool)
    if len(earlier) and len(xy):
        is_kept = cKDTree(earlier).query(xy)[0] >= apart_m
    for first, second in sorted(cKDTree(xy).query_pairs(apart_m)):
        is_kept[second] &= not is_kept[first]
    return is_kept
