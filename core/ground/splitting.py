"""Finds the place on the streets that is nearest to a point, and makes a vertex there."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from ..base.geometry.plane import length_of
from ..base.geometry.segments import SAME_PLACE_M, Segments
from .ground import Ground, Node
from .routing.graph import Route
from .works import Crossing

_M_PER_DEGREE = 111_320.0


class Spot(NamedTuple):
    edge: int
    step: int  # the segment of the edge's shape
    lonlat: Array
    distance_m: float  # from the point


def metres_from(origin: Array, lonlat: Array) -> Array:
    """Returns metres east and north.

    Close by that is exact enough, and far quicker than geodesics.
    """
    east, north = (lonlat - origin).T
    east = ((east + 180) % 360 - 180) * np.cos(np.radians(origin[1]))
    return _M_PER_DEGREE * np.column_stack([east, north])


def nearest_spot(ground: Ground, lonlat: Array, *, across_too: bool = False) -> Spot:
    """Finds the nearest place on the streets, which is on no crossing unless that is wanted.

    No part of an edge is further than half its length from both ends, which rules most out.
    """
    streets = np.flatnonzero(ground.is_street & (across_too | ~ground.is_across))
    to_end_m = np.hypot(*metres_from(lonlat, ground.lonlat).T)[ground.ends[streets]].min(1)
    edges = streets[to_end_m - 0.51 * ground.length_m[streets] <= to_end_m.min()].tolist()
    shapes = [ground.shapes[edge] for edge in edges]
    line, step, share, distance_m = _nearest_segment(lonlat, shapes)
    start, end = shapes[line][step : step + 2]
    end = end - 360 * np.round((end - start) / 360)  # across the antimeridian
    return Spot(edges[line], step, start + share * (end - start), distance_m)


def with_vertex(ground: Ground, spot: Spot, snap_m: float = SAME_PLACE_M) -> tuple[Ground, int]:
    """Returns a ground that has a vertex at the spot, and that vertex.

    An end of the edge is used if it lies within `snap_m`, or if the spot is beside a bridge or a
    tunnel. Otherwise the edge ends at a new, last vertex, and a new, last edge goes on from there.
    Both halves keep the edge's method, price by the metre, capacity and rules.
    """
    edge, shape = spot.edge, ground.shapes[spot.edge]
    first = np.vstack([shape[: spot.step + 1], spot.lonlat])
    second = np.vstack([spot.lonlat, shape[spot.step + 1 :]])
    halves_m = np.array([length_of(first), length_of(second)])
    is_beside_structure = ground.works[edge].structure and spot.distance_m > SAME_PLACE_M
    if halves_m.min() <= snap_m or is_beside_structure:
        return ground, int(ground.ends[edge, halves_m.argmin()])

    def repeated(values: Array) -> Array:
        return np.append(values, values[edge])

    vertex, added = len(ground.lonlat), len(ground.ends)
    ends = np.vstack([ground.ends, (vertex, ground.ends[edge, 1])])
    length_m, shapes = repeated(ground.length_m), [*ground.shapes, _tidy(second)]
    ends[edge, 1], shapes[edge] = vertex, _tidy(first)
    length_m[[edge, added]] = halves_m * ground.length_m[edge] / halves_m.sum()
    place, around = spot.lonlat[None], ground.surroundings
    is_in_the_way = (
        around.is_at_junction(place)
        | around.is_in_building(place)
        | around.is_in_carriageway(place)
    )
    is_open = ground.siting.is_open(place)[0] and not is_in_the_way[0]
    return replace(
        ground,
        lonlat=np.vstack([ground.lonlat, spot.lonlat]),
        kind=np.append(ground.kind, Node.STREET if is_open else Node.BARRED),
        ends=ends,
        length_m=length_m,
        shapes=shapes,
        names=[*ground.names, ground.names[edge]],
        works=[*ground.works, ground.works[edge]],
        is_way_in=repeated(ground.is_way_in),
        dig_factor=repeated(ground.dig_factor),
        price_per_m=repeated(ground.price_per_m),
        capacity=repeated(ground.capacity),
        crossings=[
            c._replace(edge=added) if c.edge == edge and _is_on_second(c, first, second) else c
            for c in ground.crossings
        ],
        barred=ground.barred | {added} if edge in ground.barred else ground.barred,
    ), vertex


def _is_on_second(crossing: Crossing, first: Array, second: Array) -> bool:
    place = np.array(crossing.lonlat)
    return _nearest_segment(place, [first, second])[0] == 1


def _nearest_segment(lonlat: Array, shapes: list[Array]) -> tuple[int, int, float, float]:
    """Returns the nearest shape, its nearest segment, the share along that, and the metres."""
    segments = Segments.of_lines([metres_from(lonlat, shape) for shape in shapes])
    share, distance_m = segments.foot(np.zeros((1, 2)), np.arange(len(segments.ends)))
    best = int(np.argmin(distance_m))
    line = int(segments.line[best])
    step = best - int(np.searchsorted(segments.line, line))
    return line, step, share[best], float(distance_m[best])


def _tidy(shape: Array) -> Array:
    return shape[np.append(True, np.diff(shape, axis=0).any(1))]


def through_both(ground: Ground, edge: int, start: int, route: Route) -> Route:
    """Returns a route from `start` as it runs after `with_vertex` has cut the `edge`."""
    if edge not in route:
        return route
    place, vertex = route.index(edge), start
    for earlier in route[:place]:
        vertex = int(ground.ends[earlier].sum()) - vertex
    halves = edge, len(ground.ends) - 1
    halves = halves if vertex == ground.ends[edge, 0] else halves[::-1]
    return (*route[:place], *halves, *route[place + 1 :])
