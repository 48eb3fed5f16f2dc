"""Existing ducts and pole lines. They make roads beside them cheap, and are routes elsewhere.

They are added to roads that are joined already, so no way along the roads is lost or made dearer.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.alongside import BESIDE_M, Pieces, alongside
from ...base.geometry.segments import SegmentIndex, Segments
from ..roads.barriers import Barriers
from ..roads.line import Line
from ..roads.noding import Streets, with_lines
from ..sides.carriageways import LEAST_HALF_M, Carriageways
from ..works import Lie, Method, Works

ACCESS = "access_trench"  # the road class of a trench between a road and a route off the roads
_ACCESS_M = 60.0
_DRAWN_WITHIN_M = 5.0  # how far off its true place a duct may be drawn
_SLACK_M = 0.5
_NORTH_EAST = np.array([0.61, 0.79])  # at an odd angle, which few streets have


def with_ducts(
    streets: Streets, ducts: Streets, factor: float, method: Method, sites: Array
) -> Streets:
    """Adds existing ducts to the streets.

    The `ducts` cost `factor` times the trench price. The `sites` are in longitude and latitude.

    A route off the roads takes no drops yet. A trench may be dug to it from the road at each of
    its ends, and from the road in front of each site nearby.
    """
    plane, roads = streets.plane, streets.segments
    drawn = replace(ducts.segments, xy=plane.project(ducts.plane.lonlat(ducts.segments.xy)))
    if carriageways := streets.surroundings.carriageways:
        drawn = _onto_one_side(drawn, carriageways)
    passes = _Passes(streets.barriers, drawn)
    pieces = Pieces.near(_led_to_corners(drawn, roads, streets.barriers), roads)
    to_road_m = alongside(pieces.segments, roads, passes.are_parted)[1]
    in_road = np.isfinite(to_road_m)
    if in_road.any():
        covering = pieces.segments.only(in_road)
        streets = _made_cheap(streets, covering, to_road_m[in_road], passes, factor, method)
    if in_road.all():
        return streets
    routes = pieces.only(~in_road)
    takes_drops = streets.of_segments(lambda line: line.works.takes_drops, roads)
    index = SegmentIndex(roads.only(takes_drops) if takes_drops.any() else roads)
    joints, is_there = _joints(routes.segments, pieces.segments, index, streets.barriers)
    whole = routes.rejoined(routes.segments.line)
    existing = np.concatenate([whole.xy[whole.ends], joints[is_there]])
    dug = np.concatenate([joints[~is_there], _accesses(whole, index, plane.project(sites))])
    added = [
        Line(shape, dig_factor=dig_factor, works=works, off_road=True)
        for ends, dig_factor, works in (
            (existing, factor, Works(method, takes_drops=False)),
            (dug, 1.0, Works(road_class=ACCESS, takes_drops=False)),
        )
        for shape in plane.lonlat(ends.reshape(-1, 2)).reshape(-1, 2, 2)
    ]
    return with_lines(streets, added)


def _onto_one_side(ducts: Segments, roads: Carriageways) -> Segments:
    """Moves the ducts that lie in a carriageway to its nearer side, so that the other is dug.

    One that is drawn on the centre line goes to the side that is further north-east. A duct that
    passes across the street stays as it is.
    """
    pieces = Pieces.near(ducts, roads.segments).segments
    road, away_m = alongside(pieces, roads.segments)
    half_m = roads.half_m[roads.segments.line[road]]
    inside, xy = np.flatnonzero(away_m < half_m), pieces.xy.copy()
    for vertex in pieces.ends[inside].T:
        across = roads.segments.headings()[road[inside]][:, ::-1] * (1, -1)
        across *= np.sign(across @ _NORTH_EAST)[:, None]
        start = roads.segments.xy[roads.segments.ends[road[inside], 0]]
        off_m = ((pieces.xy[vertex] - start) * across).sum(1)
        side_m = np.where(off_m < -_SLACK_M, -1, 1) * half_m[inside]
        xy[vertex] = pieces.xy[vertex] + (side_m - off_m)[:, None] * across
    return Segments.tidy(xy, pieces.ends, pieces.line)[0]


class _Passes:
    """The places where ducts pass barriers. One that ends at a barrier does not pass it."""

    def __init__(self, barriers: Barriers | None, ducts: Segments) -> None:
        self._barriers = barriers
        if barriers:
            _, barrier, xy = barriers.crossed_by(*ducts.xy[ducts.ends.T])
            goes_on = cKDTree(ducts.xy[ducts.degree() == 1]).query(xy)[0] > _SLACK_M
            self._passed, self._places = barrier[goes_on], xy[goes_on]

    def are_parted(self, starts: Array, ends: Array) -> Array:
        """Tells whether each straight line meets a barrier that no duct passes close by."""
        parted = np.zeros(len(starts), bool)
        if self._barriers:
            for line, barrier, xy in zip(*self._barriers.crossed_by(starts, ends)):
                to_duct_m = np.hypot(*(self._places[self._passed == barrier] - xy).T)
                parted[line] |= not (to_duct_m <= 2 * BESIDE_M).any()
        return parted


def _led_to_corners(ducts: Segments, roads: Segments, barriers: Barriers | None) -> Segments:
    """Extends a duct that stops just short of a junction or a road's end to lie abreast."""
    degree, lines = roads.degree(), np.repeat(roads.line, 2)
    vertex_and_line = np.unique([roads.ends.ravel(), lines], axis=1)
    corners = roads.xy[(degree != 2) | (np.bincount(vertex_and_line[0], minlength=len(degree)) > 1)]
    segment, side = np.nonzero(ducts.degree()[ducts.ends] == 1)
    if not (len(corners) and len(segment)):
        return ducts
    tips = ducts.ends[segment, side]
    starts, onward = ducts.xy[tips], ducts.headings()[segment] * (2 * side - 1)[:, None]
    to_corner_m, corner = cKDTree(corners).query(starts)
    ahead_m = ((corners[corner] - starts) * onward).sum(1)
    ends = starts + ahead_m[:, None] * onward
    led = (to_corner_m <= BESIDE_M) & (ahead_m > 0) & (ahead_m <= _DRAWN_WITHIN_M + _SLACK_M)
    if barriers:
        led &= ~barriers.block(starts, ends)
    xy = ducts.xy.copy()
    xy[tips[led]] = ends[led]
    return replace(ducts, xy=xy)


def _made_cheap(
    streets: Streets,
    ducts: Segments,
    to_road_m: Array,
    passes: _Passes,
    factor: float,
    method: Method,
) -> Streets:
    """Gives the roads that the ducts lie in cheap twins, cut only where a duct starts or ends.

    Of two roads side by side, a duct lies in the nearer. It takes a road across a barrier only if
    it passes that barrier itself.
    """
    pieces = Pieces.near(streets.segments, ducts)
    roads = pieces.segments
    duct, distance_m = alongside(roads, ducts, passes.are_parted)
    # The outside of a right-angled bend is √2 times as far off as the straight road.
    covered = distance_m <= np.maximum(_DRAWN_WITHIN_M, np.sqrt(2) * to_road_m[duct] + _SLACK_M)
    if streets.surroundings.carriageways:  # the other side of a narrow street is as close as that
        is_side = streets.of_segments(lambda line: line.works.lie is Lie.SIDE, roads)
        covered &= ~is_side | (distance_m <= np.sqrt(2) * to_road_m[duct] + LEAST_HALF_M)
    covered &= factor <= streets.of_segments(lambda line: line.dig_factor, roads)
    covered[covered] = ~passes.are_parted(*roads.xy[roads.ends[covered].T])
    twinned, twin = np.unique(roads.line[covered], return_inverse=True)
    twins = [
        replace(line, dig_factor=factor, works=line.works._replace(method=method))
        for line in map(streets.lines.__getitem__, twinned)
    ]
    line = roads.line.copy()
    line[covered] = len(streets.lines) + twin
    return replace(streets, lines=[*streets.lines, *twins], segments=pieces.rejoined(line))


def _joints(
    routes: Segments, ducts: Segments, roads: SegmentIndex, barriers: Barriers | None
) -> tuple[Array, Array]:
    """Finds the joints from the routes' ends to the roads.

    It returns them as [joint, end, xy], and whether each is there already.

    It is where the duct goes on in the road, or stops just short of it.
    """
    goes_on = ducts.degree() > routes.degree()
    tips = np.flatnonzero((routes.degree() == 1) | ((routes.degree() > 0) & goes_on))
    joints, length_m = _to_nearest(routes.xy[tips], roads)
    is_there = length_m <= np.where(goes_on[tips], BESIDE_M + _DRAWN_WITHIN_M, _DRAWN_WITHIN_M)
    if barriers:
        is_there &= ~barriers.block(joints[:, 0], joints[:, 1])
    return joints[length_m <= _ACCESS_M], is_there[length_m <= _ACCESS_M]


def _accesses(routes: Segments, roads: SegmentIndex, sites: Array) -> Array:
    """Finds trenches from the road in front of each site to a route nearby, as [trench, end, xy].

    One that would run along a road is replaced by the shortest way from there to the route.
    """
    trenches, length_m = _to_nearest(_to_nearest(sites, roads)[0][:, 1], SegmentIndex(routes))
    trenches, length_m = trenches[length_m <= _ACCESS_M], length_m[length_m <= _ACCESS_M]
    along_road = _to_nearest(trenches.mean(1), roads)[1] < length_m / 8
    trenches[along_road] = _to_nearest(trenches[along_road, 1], roads)[0]
    return trenches


def _to_nearest(points: Array, index: SegmentIndex) -> tuple[Array, Array]:
    """Returns each point's shortest line to the segments, as [point, end, xy], and its length."""
    if not len(points):
        return np.zeros((0, 2, 2)), np.zeros(0)
    segment, share, distance_m = index.nearest(points)
    return np.stack([points, index.segments.at(segment, share)], axis=1), distance_m
