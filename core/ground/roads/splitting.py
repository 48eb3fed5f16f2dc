"""Finds the place on the streets that is nearest to a point, and makes a vertex there."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.geometry.plane import length_of
from ...base.geometry.segments import SAME_PLACE_M, Segments
from .graph import Route
from .network import Network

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


def nearest_spot(network: Network, lonlat: Array) -> Spot:
    """No part of an edge is further than half its length from both ends, which rules most out."""
    streets = np.flatnonzero(~network.is_drop)
    to_end_m = np.hypot(*metres_from(lonlat, network.lonlat).T)[network.ends[streets]].min(1)
    edges = streets[to_end_m - 0.51 * network.length_m[streets] <= to_end_m.min()].tolist()
    shapes = [network.shapes[edge] for edge in edges]
    segments = Segments.of_lines([metres_from(lonlat, shape) for shape in shapes])
    share, distance_m = segments.foot(np.zeros((1, 2)), np.arange(len(segments.ends)))
    best = int(np.argmin(distance_m))
    line = int(segments.line[best])
    step = best - int(np.searchsorted(segments.line, line))
    start, end = shapes[line][step : step + 2]
    end = end - 360 * np.round((end - start) / 360)  # across the antimeridian
    return Spot(edges[line], step, start + share[best] * (end - start), float(distance_m[best]))


def with_vertex(network: Network, spot: Spot, snap_m: float = SAME_PLACE_M) -> tuple[Network, int]:
    """An end of the edge will do within `snap_m`, and on a bridge or in a tunnel.

    Otherwise the edge now ends at a new, last vertex, and a new, last edge goes on from there.
    """
    edge, shape = spot.edge, network.shapes[spot.edge]
    first = np.vstack([shape[: spot.step + 1], spot.lonlat])
    second = np.vstack([spot.lonlat, shape[spot.step + 1 :]])
    lengths = length_of(first), length_of(second)
    if min(lengths) <= snap_m or (network.works[edge].structure and spot.distance_m > SAME_PLACE_M):
        return network, int(network.ends[edge, int(np.argmin(lengths))])
    vertex, added = len(network.lonlat), len(network.ends)
    ends = np.vstack([network.ends, (vertex, network.ends[edge, 1])])
    length_m, shapes = np.append(network.length_m, 0.0), [*network.shapes, _tidy(second)]
    ends[edge, 1], shapes[edge] = vertex, _tidy(first)
    length_m[[edge, added]] = np.array(lengths) * network.length_m[edge] / sum(lengths)

    def lies_on_second(place: tuple[float, float]) -> bool:
        halves = Segments.of_lines([metres_from(np.array(place), half) for half in (first, second)])
        return bool(
            halves.line[halves.foot(np.zeros((1, 2)), np.arange(len(halves.ends)))[1].argmin()]
        )

    return replace(
        network,
        lonlat=np.vstack([network.lonlat, spot.lonlat]),
        ends=ends,
        length_m=length_m,
        is_drop=np.append(network.is_drop, False),
        dig_factor=np.append(network.dig_factor, network.dig_factor[edge]),
        names=[*network.names, network.names[edge]],
        shapes=shapes,
        works=[*network.works, network.works[edge]],
        crossings=[
            c._replace(edge=added) if c.edge == edge and lies_on_second(c.lonlat) else c
            for c in network.crossings
        ],
    ), vertex


def _tidy(shape: Array) -> Array:
    return shape[np.append(True, np.diff(shape, axis=0).any(1))]


def through_both(network: Network, edge: int, start: int, route: Route) -> Route:
    """A route from `start`, after `with_vertex` has just cut the `edge` in two."""
    if edge not in route:
        return route
    place, vertex = route.index(edge), start
    for earlier in route[:place]:
        vertex = int(network.ends[earlier].sum()) - vertex
    halves = edge, len(network.ends) - 1
    halves = halves if vertex == network.ends[edge, 0] else halves[::-1]
    return (*route[:place], *halves, *route[place + 1 :])
