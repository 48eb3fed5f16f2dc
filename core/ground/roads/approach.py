"""Finds the part of the roads that the central stands on, and where each site is nearest to it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, firsts
from ...base.geometry.plane import ground_m
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments
from ..buildings.obstacles import Enclosures
from ..works import Lie, Trespass
from .barriers import Barriers
from .noding import Streets

_STUB_SHARE = 0.1
_SEARCH_M = (60.0, 180.0, 500.0)  # for a way round a barrier; most are found at once


@dataclass(frozen=True)
class Approach:
    """How each site could reach the streets."""

    centrals: int  # so many of the first sites
    islands: list[int]  # the connected parts of the streets that are used
    setback_m: Array  # to those parts
    foot: Array  # where the way in meets it, as longitude and latitude
    nearest_road_m: Array  # to any part
    nearest_island: Array  # the part that that is


def nearest_ties(streets: Streets, segments: Segments, xy: Array) -> tuple[Array, Array, Array]:
    """Finds the nearest place that a way in can reach from each point.

    It returns the segment, the share and the distance.

    That is no crossing. Nor is it a bridge or a tunnel, unless the point is drawn on it or its way
    in exists already. The distance is infinite where barriers shut the point off from every road.
    """
    index = SegmentIndex(segments)
    segment, share, distance = index.nearest(xy)
    open_to_drops = streets.of_segments(lambda line: line.works.takes_drops, segments)
    is_no_street = streets.of_segments(
        lambda line: line.works.lie is Lie.ACROSS or bool(line.works.role), segments
    )
    is_closed = ~open_to_drops[segment] & ((distance > SAME_PLACE_M) | is_no_street[segment])
    if is_closed.any() and open_to_drops.any():
        other, *place = SegmentIndex(segments.only(open_to_drops)).nearest(xy[is_closed])
        segment[is_closed] = np.flatnonzero(open_to_drops)[other]
        share[is_closed], distance[is_closed] = place
    if streets.barriers is not None:
        off_road = np.flatnonzero(distance > SAME_PLACE_M)
        shut = off_road[streets.barriers.block(xy[off_road], segments.at(segment, share)[off_road])]
        distance[shut] = np.inf
        if len(shut) and open_to_drops.any():
            own = segments.only(open_to_drops)
            for point, other, *place in _around_barriers(streets.barriers, own, xy[shut]):
                segment[shut[point]] = np.flatnonzero(open_to_drops)[other]
                share[shut[point]], distance[shut[point]] = place
    if earlier := earlier_ways(streets, index, xy):
        point, feet = list(earlier), np.array([shape[0] for shape, _ in earlier.values()])
        segment[point], share[point], _ = index.nearest(feet)
        distance[point] = np.hypot(*(xy[point] - feet).T)
    return segment, share, distance


def earlier_ways(
    streets: Streets, index: SegmentIndex, xy: Array
) -> dict[int, tuple[Array, Trespass | None]]:
    """Finds by point the ways in that exist, still start on a street and still lead to it.

    Each is its line in the plane, and what it passes through.
    """
    ways, plane = streets.earlier_ways_in, streets.plane
    if not ways:
        return {}
    shapes = plane.project_lines([way.shape for way in ways])
    feet, tips = (np.array([shape[end] for shape in shapes]) for end in (0, -1))
    sites = plane.project(np.array([way.site for way in ways]))
    is_sound = np.hypot(*(tips - sites).T) <= SAME_PLACE_M
    if buildings := streets.surroundings.buildings:
        way, wall, _, _ = buildings.index.within(tips, 2 * SAME_PLACE_M)
        is_sound[way[Enclosures(buildings, sites).is_own(way, buildings.walls.line[wall])]] = True
    sound = np.flatnonzero(is_sound & (index.nearest(feet)[2] <= SAME_PLACE_M))
    if not len(sound):
        return {}
    gap_m, nearest = cKDTree(sites[sound]).query(xy)
    found = ((point, sound[nearest[point]]) for point in np.flatnonzero(gap_m <= SAME_PLACE_M))
    return {int(point): (shapes[way], ways[way].trespass) for point, way in found}


def _around_barriers(
    barriers: Barriers, segments: Segments, xy: Array
) -> Iterator[tuple[Array, ...]]:
    """Yields the nearest places with no barrier in between.

    Each is a point, a segment, a share and a distance.
    """
    index, left = SegmentIndex(segments), np.arange(len(xy))
    for radius_m in _SEARCH_M:
        point, segment, share, distance = index.within(xy[left], radius_m)
        free = np.flatnonzero(~barriers.block(xy[left][point], segments.at(segment, share)))
        free = free[firsts(point[free])]
        yield left[point[free]], segment[free], share[free], distance[free]
        left = np.delete(left, point[free])
        if not len(left):
            return


def approach(
    streets: Streets, lonlat: Array, max_setback_m: float, *, centrals: int = 1
) -> Approach:
    """Picks the parts of the streets to use: those of the first sites, which are the centrals,
    or else the one that most sites are on."""
    xy, islands = streets.plane.project(lonlat), streets.islands()
    segment, _, nearest_m = nearest_ties(streets, streets.segments, xy)
    nearest_island = islands[segment]
    voters = (nearest_m <= max_setback_m) & (np.arange(len(xy)) >= centrals)
    votes = np.bincount(nearest_island[voters], minlength=islands.max() + 1)
    used = nearest_island[:centrals].tolist() or [int(np.argmax(votes))]
    if centrals:
        # A central may itself lie nearest to a stub, with the real network in reach.
        size_m = np.bincount(islands, streets.segments.length_m())
        central, near, _, _ = SegmentIndex(streets.segments).within(xy[:centrals], max_setback_m)
        for site, other in zip(central.tolist(), islands[near].tolist()):
            if (
                votes[used[site]] < votes[other]
                and size_m[used[site]] < _STUB_SHARE * size_m[other]
            ):
                used[site] = other
    own = streets.segments.only(np.isin(islands, used))
    segment, share, found_m = nearest_ties(streets, own, xy)
    foot = streets.plane.lonlat(own.at(segment, share))
    return Approach(
        centrals,
        used,
        np.where(np.isinf(found_m), np.inf, ground_m(lonlat, foot)),
        foot,
        nearest_m,
        nearest_island,
    )
