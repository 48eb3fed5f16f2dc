"""Finds the spans between poles, and the places where new poles may be set."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.segments import SegmentIndex, Segments
from ..roads.noding import Streets
from ..roads.stretches import stretches
from ..works import Obstacle
from .clearance import thinned

_ASIDE_M = 8.0  # a span may stray so much further from the streets than its poles stand
_SAMPLE_M = 2.0
# Of the longest span. Places lie twice as close as poles must, so that a line can take a bend.
_NEW_POLE_SPACING = 0.45


def places_for_poles(streets: Streets, roads: Segments, poles: Array, max_span_m: float) -> Array:
    """Picks places along the `roads` that are clear of buildings, and not close to other poles."""
    samples = [np.zeros((0, 2))]
    for chain in stretches(roads, streets.lines, np.zeros(0, int), with_loops=True)[0]:
        corners = roads.xy[chain]
        along_m = np.append(0, np.hypot(*np.diff(corners, axis=0).T).cumsum())
        at_m = np.arange(_SAMPLE_M / 2, along_m[-1], _SAMPLE_M)
        samples.append(np.column_stack([np.interp(at_m, along_m, own) for own in corners.T]))
    xy, around = np.vstack(samples), streets.surroundings
    xy = xy[thinned(xy, _NEW_POLE_SPACING * max_span_m, poles)]
    lonlat = streets.plane.lonlat(xy)
    return xy[~around.is_in_building(lonlat) & ~around.is_in_carriageway(lonlat)]


def spans_between(
    streets: Streets, roads: SegmentIndex, poles: Array, is_new: Array, max_span_m: float
) -> Array:
    """Returns the pairs of poles that a cable can join, along the streets and over no building.

    A cable hangs on each existing pole that it passes. So a pair is left out if such a pole
    stands between the two, and has spans to both.
    """
    pairs = cKDTree(poles).query_pairs(max_span_m, output_type="ndarray")
    if not len(pairs):
        return pairs
    pairs = pairs[np.lexsort(pairs.T)]
    starts, ends = poles[pairs.T]
    furthest_m = roads.nearest(poles)[2][pairs].max(1) + _ASIDE_M
    is_clear = ~passes_a_building(streets, starts, ends)
    for share in (0.25, 0.5, 0.75):
        is_clear &= roads.nearest(starts + share * (ends - starts))[2] <= furthest_m
    if streets.barriers:
        span, barrier, _ = streets.barriers.crossed_by(starts, ends)
        is_water = np.array([own.kind is Obstacle.WATER for own in streets.barriers.lines])
        is_clear[span[~is_water[barrier] | is_new[pairs[span]].any(1)]] = False
    pairs = pairs[is_clear]
    return pairs[~_skips_a_pole(poles, is_new, pairs)]


def passes_a_building(streets: Streets, starts: Array, ends: Array) -> Array:
    buildings = streets.surroundings.buildings
    passing = buildings.index.crossed_by(starts, ends)[0] if buildings and len(starts) else ()
    return np.isin(np.arange(len(starts)), passing)


def _skips_a_pole(poles: Array, is_new: Array, pairs: Array) -> Array:
    """A pole is between two others if it lies in the circle that has their span as its diameter."""
    joined: list[set[int]] = [set() for _ in poles]
    for one, other in pairs.tolist():
        joined[one].update([other] * (not is_new[other]))
        joined[other].update([one] * (not is_new[one]))
    return np.array(
        [
            any((poles[a] - poles[c]) @ (poles[b] - poles[c]) < 0 for c in joined[a] & joined[b])
            for a, b in pairs.tolist()
        ],
        bool,
    )
