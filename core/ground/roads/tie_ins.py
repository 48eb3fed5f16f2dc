"""The road network that the central stands on, with every site tied into it by a way in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, pieces
from ...base.geometry.plane import ground_m
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments, merge_places
from ..ground import Ground, Node
from ..works import Works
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


def _tie_ins(streets: Streets, segments: Segments, xy: Array) -> tuple[Array, Array, Array]:
    """Finds the nearest place that a way in can reach from each point.

    It returns the segment, the share and the distance.

    That is no bridge or tunnel, unless the point is drawn on it, or its way in exists already.
    The distance is infinite where barriers shut the point off from every road nearby.
    """
    index = SegmentIndex(segments)
    segment, share, distance = index.nearest(xy)
    open_to_drops = np.array([line.works.takes_drops for line in streets.lines])[segments.line]
    is_closed = ~open_to_drops[segment] & (distance > SAME_PLACE_M)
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
    if streets.earlier_ways_in is not None and len(streets.earlier_ways_in):
        point, *place = _earlier_ties(streets, index, xy)
        segment[point], share[point], distance[point] = place
    return segment, share, distance


def _earlier_ties(streets: Streets, index: SegmentIndex, xy: Array) -> tuple[Array, ...]:
    """Finds the ways in that exist and still meet a street.

    It returns the point, the segment, the share and the distance of each.
    """
    feet, tips = (
        streets.plane.project(ends) for ends in np.swapaxes(streets.earlier_ways_in, 0, 1)
    )
    gap_m, way_in = cKDTree(tips).query(xy)
    segment, share, off_street_m = index.nearest(feet[way_in])
    point = np.flatnonzero((gap_m <= SAME_PLACE_M) & (off_street_m <= SAME_PLACE_M))
    return point, segment[point], share[point], np.hypot(*(xy - feet[way_in])[point].T)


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
        free = free[np.unique(point[free], return_index=True)[1]]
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
    segment, _, nearest_m = _tie_ins(streets, streets.segments, xy)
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
    segment, share, found_m = _tie_ins(streets, own, xy)
    foot = streets.plane.lonlat(own.at(segment, share))
    return Approach(
        centrals,
        used,
        np.where(np.isinf(found_m), np.inf, ground_m(lonlat, foot)),
        foot,
        nearest_m,
        nearest_island,
    )


def tie_in(streets: Streets, islands: Sequence[int] | None, lonlat: Array) -> Ground:
    """Joins each site to the nearest place along the islands' streets, or along any."""
    own = streets.segments
    own = own if islands is None else own.only(np.isin(streets.islands(), islands))
    places, place_of = merge_places(streets.plane.project(lonlat))
    segment, share, distance = _tie_ins(streets, own, places)
    own, ties = own.split(segment, share, own.at(segment, share))
    set_back = np.flatnonzero(distance > SAME_PLACE_M)
    place_vertex = ties.copy()
    place_vertex[set_back] = len(own.xy) + np.arange(len(set_back))
    points = streets.plane.lonlat(np.vstack([own.xy, places[set_back]]))

    along, lines = stretches(own, streets, ties)
    chains = along + np.column_stack([ties, place_vertex])[set_back].tolist()
    flat = np.concatenate([np.zeros(0, int), *chains]).astype(int)
    bounds = np.cumsum([0] + [len(chain) for chain in chains])
    walked = np.concatenate([[0.0], np.cumsum(ground_m(points[flat[:-1]], points[flat[1:]]))])
    ends = np.column_stack([flat[bounds[:-1]], flat[bounds[1:] - 1]])
    kept = np.union1d(ends, place_vertex)
    return Ground(
        lonlat=points[kept],
        kind=np.where(kept < len(own.xy), Node.STREET, Node.BUILDING),
        ends=np.searchsorted(kept, ends),
        length_m=walked[bounds[1:] - 1] - walked[bounds[:-1]],
        is_way_in=np.arange(len(chains)) >= len(along),
        dig_factor=np.array([streets.lines[n].dig_factor for n in lines] + [1.0] * len(set_back)),
        price_per_m=np.zeros(len(chains)),
        capacity=np.full(len(chains), np.inf),
        names=[streets.lines[n].name for n in lines] + [""] * len(set_back),
        shapes=pieces(points[flat], bounds),
        site_vertex=np.searchsorted(kept, place_vertex[place_of]),
        works=[streets.lines[n].works for n in lines] + [Works()] * len(set_back),
    )


def stretches(
    segments: Segments, streets: Streets, ties: Array
) -> tuple[list[list[int]], list[int]]:
    """Chains of vertices with no junction, tie-in or change of street, and a line of each."""
    kinds: dict[tuple[str, float, Works], int] = {}
    kind = np.array(
        [kinds.setdefault((n.name, n.dig_factor, n.works), len(kinds)) for n in streets.lines]
    )
    # Half-edge 2s leaves the first end of segment s, and 2s + 1 leaves the second.
    origin = segments.ends.ravel()
    order = np.argsort(origin, kind="stable")
    passing = segments.degree() == 2
    passing[ties] = False
    one, other = order[passing[origin[order]]].reshape(-1, 2).T
    alike = kind[segments.line[one // 2]] == kind[segments.line[other // 2]]
    onward = np.full(len(origin), -1)
    onward[one[alike]], onward[other[alike]] = other[alike], one[alike]
    chains, lines, done = [], [], set()
    following, vertex = onward.tolist(), origin.tolist()
    for first in np.flatnonzero(onward < 0).tolist():
        if first in done:
            continue
        chain, half = [vertex[first]], first
        while half >= 0:
            arrival = half ^ 1
            chain.append(vertex[arrival])
            half = following[arrival]
        done.add(arrival)
        if chain[0] != chain[-1]:  # a loop leads nowhere
            chains.append(chain)
            lines.append(int(segments.line[first // 2]))
    return chains, lines
