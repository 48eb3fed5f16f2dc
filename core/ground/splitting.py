"""Finds the place on the streets that is nearest to a point, and makes a vertex there."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from ..base.geometry.plane import length_of
from ..base.geometry.segments import SAME_PLACE_M, Segments
from .ground import Ground
from .routing.graph import Route

_M_PER_DEGREE = 111_320.0


class Spot(NamedTuple):
    edge: int
    step: int  # the segment of the edge's shape
    lonlat: Array
    distance_m: float  # from the point


def metres_from(origin: Array, lonlat: Array) -> Array:
    """East and north. Close by it is exact enough, and far quicker than geodesics."""
    east, north = (lonlat - origin).T
    east = ((east + 180) % 360 - 180) * np.cos(np.radians(origin[1]))
    return _M_PER_DEGREE * np.column_stack([east, north])


def nearest_spot(ground: Ground, lonlat: Array) -> Spot:
    """No part of an edge is further than half its length from both ends, which rules most out."""
    streets = np.flatnonzero(~ground.is_way_in)
    to_end_m = np.hypot(*metres_from(lonlat, ground.lonlat).T)[ground.ends[streets]].min(1)
    edges = streets[to_end_m - 0.51 * ground.length_m[streets] <= to_end_m.min()].tolist()
    shapes = [ground.shapes[edge] for edge in edges]
    segments = Segments.of_lines([metres_from(lonlat, shape) for shape in shapes])
    share, distance_m = segments.foot(np.zeros((1, 2)), np.arange(len(segments.ends)))
    best = int(np.argmin(distance_m))
    line = int(segments.line[best])
    step = best - int(np.searchsorted(segments.line, line))
    start, end = shapes[line][step : step + 2]
    end = end - 360 * np.round((end - start) / 360)  # across the antimeridian
    return Spot(edges[line], step, start + share[best] * (end - start), float(distance_m[best]))


def with_vertex(ground: Ground, spot: Spot, snap_m: float = SAME_PLACE_M) -> tuple[Ground, int]:
    """An end of the edge will do within `snap_m`, and on a bridge or in a tunnel.

    Otherwise the edge now ends at a new, last vertex, and a new, last edge goes on from there.
    """
    edge, shape = spot.edge, ground.shapes[spot.edge]
    first = np.vstack([shape[: spot.step + 1], spot.lonlat])
    second = np.vstack([spot.lonlat, shape[spot.step + 1 :]])
    lengths = length_of(first), length_of(second)
    if min(lengths) <= snap_m or (ground.works[edge].structure and spot.distance_m > SAME_PLACE_M):
        return ground, int(ground.ends[edge, int(np.argmin(lengths))])
    vertex, added = len(ground.lonlat), len(ground.ends)
    ends = np.vstack([ground.ends, (vertex, ground.ends[edge, 1])])
    length_m, shapes = np.append(ground.length_m, 0.0), [*ground.shapes, _tidy(second)]
    ends[edge, 1], shapes[edge] = vertex, _tidy(first)
    length_m[[edge, added]] = np.array(lengths) * ground.length_m[edge] / sum(lengths)

    def lies_on_second(place: tuple[float, float]) -> bool:
        halves = Segments.of_lines([metres_from(np.array(place), half) for half in (first, second)])
        return bool(
            halves.line[halves.foot(np.zeros((1, 2)), np.arange(len(halves.ends)))[1].argmin()]
        )

    return replace(
        ground,
        lonlat=np.vstack([ground.lonlat, spot.lonlat]),
        ends=ends,
        length_m=length_m,
        is_way_in=np.append(ground.is_way_in, False),
        dig_factor=np.append(ground.dig_factor, ground.dig_factor[edge]),
        names=[*ground.names, ground.names[edge]],
        shapes=shapes,
        works=[*ground.works, ground.works[edge]],
        crossings=[
            c._replace(edge=added) if c.edge == edge and lies_on_second(c.lonlat) else c
            for c in ground.crossings
        ],
    ), vertex


def _tidy(shape: Array) -> Array:
    return shape[np.append(True, np.diff(shape, axis=0).any(1))]


def through_both(ground: Ground, edge: int, start: int, route: Route) -> Route:
    """A route from `start`, after `with_vertex` has just cut the `edge` in two."""
    if edge not in route:
        return route
    place, vertex = route.index(edge), start
    for earlier in route[:place]:
        vertex = int(ground.ends[earlier].sum()) - vertex
    halves = edge, len(ground.ends) - 1
    halves = halves if vertex == ground.ends[edge, 0] else halves[::-1]
    return (*route[:place], *halves, *route[place + 1 :])
