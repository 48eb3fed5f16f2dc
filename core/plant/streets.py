"""The ground as a result holds it: streets and barriers, to print and to route along again."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import Array
from ..base.geometry.plane import Plane, middle
from ..ground.ground import Ground
from ..ground.roads.barriers import Barrier
from ..ground.roads.noding import Line
from ..ground.routing.chains import chains
from ..ground.works import Works
from ..results.layers import ground as layers
from ..results.layers.lines import TrenchKind
from ..results.table import Table
from .plant import Plant

_AROUND_M = 500


def street_table(ground: Ground | None, around: list[int] | None = None) -> Table[layers.Street]:
    """Lists all streets, or those `around` some edges, each from junction to junction."""
    table = layers.STREETS.table()
    if ground is None or around == []:
        return table
    wanted = ~ground.is_way_in
    if around:
        xy = Plane(middle(ground.lonlat)).project(ground.lonlat)
        near = cKDTree(xy[ground.ends[around].ravel()]).query(xy)[0] <= _AROUND_M
        wanted &= near[ground.ends].any(1)
    kinds = {
        e: (ground.names[e], ground.dig_factor.item(e), ground.works[e], e in ground.barred)
        for e in np.flatnonzero(wanted).tolist()
    }
    for start, route in chains(ground, kinds):
        name, factor, works, is_barred = kinds[route[0]]
        street = layers.Street(
            ground.shape_of(start, route),
            name=name,
            method=works.method,
            road_class=works.road_class,
            surface=works.surface,
            dig_factor=factor,
            structure=works.structure,
            takes_drops=works.takes_drops,
            barred=is_barred,
        )
        table.append(street)
    return table


def barrier_table(barriers: Sequence[Barrier]) -> Table[layers.Barrier]:
    return layers.BARRIERS.table(
        layers.Barrier(lonlat, kind=kind, name=name) for lonlat, kind, name in barriers
    )


def stored_streets(plant: Plant) -> list[Line]:
    lines = []
    for street in plant[layers.STREETS].drawn():
        works = Works(
            street.method, street.road_class, street.surface, street.structure, street.takes_drops
        )
        factor = 1.0 if street.dig_factor is None else max(0.0, street.dig_factor)
        lines.append(Line(street.shape, int(bool(street.structure)), street.name, factor, works))
    return lines


def stored_barriers(plant: Plant) -> list[Barrier]:
    return [Barrier(own.shape, own.kind, own.name) for own in plant[layers.BARRIERS].drawn()]


def stored_ways_in(plant: Plant) -> Array:
    """Returns [way in, its foot or its site, longitude or latitude]. Either end may be the foot."""
    shapes = plant.trenches.where(lambda trench: trench.kind is TrenchKind.WAY_IN).shapes()
    return np.array([shape[ends] for shape in shapes for ends in ([0, -1], [-1, 0])])
