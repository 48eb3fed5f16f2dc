"""Finds the edges along which lines were drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, members
from ...base.geometry.plane import Plane, middle
from ...base.geometry.segments import SAME_PLACE_M
from ..ground import Ground
from .graph import Route

_ON_VERTEX_M = 1.5 * SAME_PLACE_M
_LENGTH_SLACK_M, _LENGTH_SLACK = 0.1, 1e-3
_MOST_STEPS = 2000


class Match(NamedTuple):
    start: int
    route: Route


class Matcher:
    """A line counts if its corners include the vertices at which it starts, turns off and ends.

    Between two such vertices its length tells which way it took.
    """

    def __init__(self, ground: Ground) -> None:
        self._plane = Plane(middle(ground.lonlat))
        self._vertices = cKDTree(self._plane.project(ground.lonlat))
        self._ends, self._length_m = ground.end_list, ground.length_m.tolist()
        halves = members(ground.ends.ravel(), len(ground.lonlat))
        self._edges_at = [(own // 2).tolist() for own in halves]

    def vertices_at(self, lonlat: Array) -> list[int]:
        """Returns the vertex at each place, or -1 where there is none."""
        return self._nearest(self._plane.project(lonlat)) if len(lonlat) else []

    def _nearest(self, xy: Array) -> list[int]:
        gap_m, vertex = self._vertices.query(xy)
        return list(np.where(gap_m <= _ON_VERTEX_M, vertex, -1).tolist())

    def routes(self, lines: Sequence[Array | None]) -> list[Match | None]:
        """Matches each line to edges.

        The match is None for a line that leaves the network anywhere.
        """
        shapes = [line for line in lines if line is not None]
        if not shapes:
            return [None] * len(lines)
        xy = self._plane.project(np.concatenate(shapes))
        vertices = self._nearest(xy)
        walked_m = np.append(0, np.hypot(*np.diff(xy, axis=0).T).cumsum()).tolist()
        bounds = np.cumsum([0, *map(len, shapes)]).tolist()
        found = (self._route(vertices[a:b], walked_m[a:b]) for a, b in zip(bounds, bounds[1:]))
        return [None if line is None else next(found) for line in lines]

    def _route(self, vertices: list[int], walked_m: list[float]) -> Match | None:
        if min(vertices[0], vertices[-1]) < 0:
            return None
        route, last, last_m = list[int](), vertices[0], walked_m[0]
        for vertex, metres in zip(vertices, walked_m):
            if vertex >= 0 and vertex != last:
                way = self._way(last, vertex, metres - last_m)
                if way is not None:  # otherwise the vertex is of a street that passes above it
                    route += way
                    last, last_m = vertex, metres
        return Match(vertices[0], tuple(route)) if last == vertices[-1] else None

    def _way(self, start: int, end: int, length_m: float) -> Route | None:
        """Finds a way of that length.

        It searches breadth first, since one edge nearly always does.
        """
        slack_m = _LENGTH_SLACK_M + _LENGTH_SLACK * length_m
        ways: list[tuple[int, float, Route]] = [(start, length_m, ())]
        for vertex, left_m, route in ways:
            for edge in self._edges_at[vertex]:
                onward, rest_m = sum(self._ends[edge]) - vertex, left_m - self._length_m[edge]
                if onward == end and abs(rest_m) <= slack_m:
                    return (*route, edge)
                if rest_m > -slack_m and edge not in route and len(ways) < _MOST_STEPS:
                    ways.append((onward, rest_m, (*route, edge)))
        return None
