"""Tells the ground which of its vertices and edges are an owner's ducts, chambers and poles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.segments import SAME_PLACE_M
from ..ground import Ground, Node
from ..roads.noding import Streets
from ..works import Method, Role
from .inventory import Existing, Post


def vertices_at(xy: Array, places: Array) -> Array:
    """Finds the row of `xy` at each place, or -1 where there is none."""
    if not (len(places) and len(xy)):
        return np.full(len(places), -1)
    away_m, nearest = cKDTree(xy).query(places)
    return np.where(away_m <= 2 * SAME_PLACE_M, nearest, -1)


def places_of(streets: Streets, posts: Sequence[Post]) -> Array:
    return streets.plane.project(np.array([post.lonlat for post in posts]).reshape(-1, 2))


def stops_of(streets: Streets, xy: Array) -> Array:
    """Finds the rows of `xy` at which an edge must end, since a duct is open or a pole stands."""
    if streets.laid is None:
        return np.zeros(0, int)
    places = streets.plane.project(streets.laid.entries), places_of(streets, streets.laid.poles)
    rows = vertices_at(xy, np.vstack(places))
    return rows[rows >= 0]


def with_existing(ground: Ground, streets: Streets) -> Ground:
    """A box may stand at a chamber or hang on a pole, and nowhere else along a duct.

    A way in that starts at a pole runs through the air.
    """
    if (laid := streets.laid) is None:
        return ground
    outdoors = np.flatnonzero(ground.kind != Node.BUILDING)
    xy = streets.plane.project(ground.lonlat[outdoors])

    def by_vertex(posts: Sequence[Post]) -> dict[int, Post]:
        rows = vertices_at(xy, places_of(streets, posts)).tolist()
        return {int(outdoors[row]): post for row, post in zip(rows, posts) if row >= 0}

    def ends_among(role: Role, vertices: set[int]) -> dict[int, int]:
        edges = (edge for edge, works in enumerate(ground.works) if works.role is role)
        return {e: v for e in edges for v in ground.end_list[e] if v in vertices}

    chambers, poles = by_vertex(laid.chambers), by_vertex(laid.poles)
    in_ducts = set(ground.ends[[own.role is Role.DUCT for own in ground.works]].ravel().tolist())
    existing = Existing(
        laid.inventory,
        chambers,
        poles,
        frozenset(by_vertex([Post(place, "") for place in laid.entries])),
        frozenset(in_ducts),
        ends_among(Role.BREAK_IN, in_ducts),
        ends_among(Role.RISER, set(poles)),
    )
    kind, works, ways = ground.kind.copy(), list(ground.works), ground.ways
    kind[list(in_ducts - chambers.keys())] = Node.BARRED
    kind[[vertex for vertex, pole in poles.items() if not pole.room]] = Node.BARRED
    for edge in np.flatnonzero(ground.is_way_in & np.isin(ground.ends[:, 0], list(poles))):
        works[edge] = works[edge]._replace(method=Method.AERIAL)
    if ways is not None:
        flown = [
            own._replace(method=Method.AERIAL) if foot in poles else own
            for own, foot in zip(ways.works, ways.foot.tolist())
        ]
        ways = ways._replace(works=flown)
    capacity = np.array([own.capacity for own in works], float)
    return replace(ground, kind=kind, works=works, ways=ways, capacity=capacity, existing=existing)
