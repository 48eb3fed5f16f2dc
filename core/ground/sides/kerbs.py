"""The edges of the carriageways, along which the trenches of the two sides run.

They are the boundary of the union of all carriageways on one level. So they join round every
corner, however acute, go round dead ends and roundabouts, and never lie in another carriageway.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import LineString, MultiLineString, MultiPolygon, Point, Polygon
from shapely.ops import unary_union
from shapely.prepared import prep

from ...base.arrays import Array, firsts, members
from ...base.geometry.segments import SegmentIndex, Segments, components
from ..buildings.outlines import Outlines
from .carriageways import LEAST_HALF_M, Carriageways

_ARC_STEPS = 4  # to a quarter circle
_FROM_WALL_M = 0.5
_WIDEST_MEDIAN_M, _LEAST_DUAL_M = 12.0, 30.0
_PARALLEL = 0.95  # the least cosine between the two halves of a dual carriageway
_LEAST_ISLAND_M2, _LEAST_ISLAND_HALF_M = 150.0, 1.5  # nobody digs a traffic island
_SAMPLE_M, _SLACK_M = 5.0, 0.05
_FLAT, _MITRE = 2, 2  # shapely's styles of cap and join


def paved_area(roads: Carriageways, level: int, buildings: Outlines | None, sites: Array) -> Any:
    """Returns the ground between the sides of all streets on that level."""
    numbers = np.flatnonzero(roads.level == level).tolist()
    strips = {n: LineString(roads.shapes[n]).buffer(roads.half_m[n], _ARC_STEPS) for n in numbers}
    area = unary_union(
        [*strips.values(), *_medians(roads, level, strips, sites), *_mouths(roads, level)]
    )
    if buildings is not None and level == 0:
        area = _clear_of(buildings, area, roads)
    return unary_union([_without_islands(part) for part in _polygons(area)])


def kerbs_of(roads: Carriageways, level: int, area: Any) -> Segments:
    """Returns the boundary of a level's area, in which each segment's `line` is its carriageway.

    It is left open where a street goes on at another level, as at the end of a bridge.
    """
    rings = [ring for part in _polygons(area) for ring in (part.exterior, *part.interiors)]
    drawn = Segments.of_lines([np.asarray(ring.coords) for ring in rings])
    kerbs, _ = Segments.tidy(drawn.xy, drawn.ends, drawn.line)
    own, middles, mouths = roads.on_level(level), kerbs.middles(), _mouth_lines(roads, level)
    segment, share = roads.owners(middles, own)
    goes_on = (own.degree() == 1) & (roads.segments.degree() > 1)
    is_open = (share % 1 == 0) & goes_on[own.ends[segment, np.round(share).astype(int)]]
    if len(mouths.ends):
        point, mouth, _, away_m = SegmentIndex(mouths).within(
            middles, roads.half_m.max() + _SLACK_M
        )
        is_open[point[away_m <= roads.half_m[mouths.line[mouth]] + _SLACK_M]] = True
    return replace(kerbs, line=own.line[segment]).only(~is_open)


def _polygons(area: Any) -> list[Any]:
    return [part for part in getattr(area, "geoms", [area]) if part.area > 0]


def _mouth_lines(roads: Carriageways, level: int) -> Segments:
    """Returns the first metres of each street that leaves a junction for another level.

    They reach just past the junction's edge, and so open the side that would run across them.
    """
    every, is_junction = roads.segments, roads.on_level(level).degree() > 1
    segment, end = np.nonzero(is_junction[every.ends] & (roads.level[every.line] != level)[:, None])
    vertex, away = every.ends[segment, end], every.headings()[segment] * (1 - 2 * end)[:, None]
    tips = every.xy[vertex] + (roads.widest_half_m[vertex, None] + _SLACK_M) * away
    return Segments.between(every.xy[vertex], tips, every.line[segment])


def _mouths(roads: Carriageways, level: int) -> Iterator[Any]:
    mouths = _mouth_lines(roads, level)
    for ends, half_m in zip(mouths.xy[mouths.ends], roads.half_m[mouths.line]):
        yield LineString(ends).buffer(half_m, cap_style=_FLAT)


def _medians(
    roads: Carriageways, level: int, strips: dict[int, Any], sites: Array
) -> Iterator[Any]:
    """Yields the gaps between the halves of dual carriageways. One with a site in it is none."""
    half_m, index = _WIDEST_MEDIAN_M / 2, cKDTree(sites)
    for numbers in _dual_carriageways(roads, level):
        both = unary_union([strips[number] for number in numbers])
        closed = both.buffer(half_m, _ARC_STEPS).buffer(-half_m - _SLACK_M, _ARC_STEPS)
        for gap in _polygons(closed.difference(both)):
            low, high = np.reshape(gap.bounds, (2, 2))
            near = sites[index.query_ball_point((low + high) / 2, np.hypot(*(high - low)) / 2)]
            holds = prep(gap).contains
            if not any(holds(Point(*site)) for site in near):
                yield gap.buffer(_SLACK_M, 1)


def _dual_carriageways(roads: Carriageways, level: int) -> list[list[int]]:
    """Groups the lines that run side by side for some way, and are halves of the same street."""
    own = roads.on_level(level)
    streets: dict[object, int] = {}
    # Two nameless lanes may well run side by side, so those must also be one-way.
    names = (line.name or line.is_one_way or -number - 1 for number, line in enumerate(roads.lines))
    street = np.array([streets.setdefault(name, len(streets)) for name in names])
    segment, share = own.pieces(_SAMPLE_M)
    reach_m = 2 * roads.half_m[own.line[segment]] + _WIDEST_MEDIAN_M
    piece, other, at, away_m = SegmentIndex(own).within(own.at(segment, share), reach_m)
    first, second, headings = own.line[segment[piece]], own.line[other], own.headings()
    is_partner = (street[first] == street[second]) & (at % 1 > 0)
    is_partner &= np.abs((headings[segment[piece]] * headings[other]).sum(1)) > _PARALLEL
    is_partner &= away_m > roads.half_m[first]
    rows = np.flatnonzero(is_partner)
    rows = rows[firsts(piece[rows])]
    group = components(len(roads.lines), np.column_stack([first[rows], second[rows]]))
    side_by_side_m = _SAMPLE_M * np.bincount(group[first[rows]], minlength=group.max() + 1) / 2
    groups = members(group, group.max() + 1)
    return [groups[own].tolist() for own in np.flatnonzero(side_by_side_m >= _LEAST_DUAL_M)]


def _clear_of(buildings: Outlines, area: Any, roads: Carriageways) -> Any:
    """Moves the area's edge in where a building stands on it, but never past the centre line."""
    own, corners = roads.on_level(0), buildings.walls.xy
    wall, share = buildings.walls.pieces(_SAMPLE_M)
    points = np.vstack([corners[buildings.walls.ends[:, 0]], buildings.walls.at(wall, share)])
    outline = np.append(buildings.walls.line, buildings.walls.line[wall])
    point, segment, _, away_m = SegmentIndex(own).within(points, roads.half_m.max() + _FROM_WALL_M)
    is_in_the_way = away_m < roads.half_m[own.line[segment]] + _FROM_WALL_M
    if not is_in_the_way.any():
        return area
    standing = [
        buildings.polygon(number).buffer(_FROM_WALL_M, join_style=_MITRE, mitre_limit=2)
        for number in np.unique(outline[point[is_in_the_way]]).tolist()
    ]
    cores = [
        LineString(roads.shapes[number]).buffer(LEAST_HALF_M, _ARC_STEPS)
        for number in np.unique(own.line[segment[is_in_the_way]]).tolist()
    ]
    left = area.difference(unary_union(standing).difference(unary_union(cores)))
    centres = prep(MultiLineString([shape.tolist() for shape in roads.shapes]))
    return MultiPolygon([part for part in _polygons(left) if centres.intersects(part)])


def _without_islands(polygon: Any) -> Any:
    def is_worth_digging(hole: Any) -> bool:
        return hole.area >= _LEAST_ISLAND_M2 and hole.area >= _LEAST_ISLAND_HALF_M * hole.length

    holes = [ring for ring in polygon.interiors if is_worth_digging(Polygon(ring))]
    return Polygon(polygon.exterior, holes)
