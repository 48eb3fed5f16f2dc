"""The ground as a result holds it: streets and barriers, to print and to route along again."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import Any

import numpy as np
from scipy.spatial import cKDTree
from shapely import wkb

from ..base.arrays import Array
from ..base.geometry.plane import Plane, ground_m, middle
from ..base.geometry.segments import SAME_PLACE_M
from ..ground.buildings.outlines import Outline
from ..ground.ground import Ground
from ..ground.roads.barriers import Barrier
from ..ground.roads.line import Line
from ..ground.roads.noding import EarlierWay
from ..ground.routing.chains import chains
from ..ground.surroundings import Surroundings
from ..ground.works import Lie, Works
from ..results.columns import Feature
from ..results.figures import ResultKind
from ..results.layers import ground as layers
from ..results.layers.existing import OWNERS_POLES
from ..results.layers.lines import TrenchKind
from ..results.table import Table
from .plant import Plant

_AROUND_M = 500


def street_table(
    ground: Ground | None, around: list[int] | None = None, dug: Collection[int] = ()
) -> Table[layers.Street]:
    """Lists all streets, or those `around` some edges, each from junction to junction.

    Of the crossings that every run offers anew, only the `dug` ones are listed.
    """
    table = layers.STREETS.table()
    if ground is None or around == []:
        return table
    is_offer = np.array([works.is_offer for works in ground.works], bool)
    is_offer[[*dug, *(around or ()), *ground.barred]] = False
    wanted = ground.is_street & ~is_offer
    if ground.surroundings.carriageways:
        table = table.with_columns(layers.Street.lie)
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
            lie=works.lie,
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
            street.method,
            street.road_class,
            street.surface,
            street.structure,
            street.takes_drops,
            street.lie,
        )
        factor = 1.0 if street.dig_factor is None else max(0.0, street.dig_factor)
        lines.append(Line(street.shape, int(bool(street.structure)), street.name, factor, works))
    return lines


def stored_barriers(plant: Plant) -> list[Barrier]:
    return [Barrier(own.shape, own.kind, own.name) for own in plant[layers.BARRIERS].drawn()]


def stored_ways_in(plant: Plant) -> list[EarlierWay]:
    """Lists the ways in. Either end of one may be its foot, so each is listed both ways round.

    A planned aerial drop from a pole that has turned out unsafe is left out.
    """
    sites = {central.id: central.place for central in plant.centrals.drawn()}
    sites |= {building.id: building.place for building in plant.buildings.drawn()}
    blocked = {pole.name for pole in plant[OWNERS_POLES] if pole.blocked}
    unsafe = [pole.place for pole in plant.poles.drawn() if pole.existing and pole.name in blocked]

    def is_on_unsafe_pole(shape: Array) -> bool:
        return any(ground_m(shape[[0, -1]], place).min() <= SAME_PLACE_M for place in unsafe)

    return [
        EarlierWay(sites.get(trench.building, shape[-1]), shape, trench.passes_through)
        for trench in plant.trenches.drawn()
        if trench.kind is TrenchKind.WAY_IN
        and (trench.built or not is_on_unsafe_pole(trench.shape))
        for shape in (trench.shape, trench.shape[::-1])
    ]


def surroundings_tables(around: Surroundings) -> Iterator[Table[Any]]:
    """Yields the carriageways, buildings and plots, as far as the run has them."""
    if around.carriageways:
        yield layers.CARRIAGEWAYS.table(
            layers.Carriageway(
                line.lonlat,
                name=line.name,
                road_class=line.works.road_class,
                width_m=line.width_m,
                level=line.level,
                dig_factor=line.dig_factor,
            )
            for line in around.carriageways.lines
        )
    if around.buildings:
        outlines = (layers.Outline(own.wkb()) for own in around.buildings.given)
        yield layers.OUTLINES.table(outlines, ResultKind.FTTH)
    if around.plots:
        yield layers.PLOTS.table(Feature(own.wkb()) for own in around.plots.given)


def stored_carriageways(plant: Plant) -> list[Line]:
    return [
        Line(
            own.shape,
            own.level,
            own.name,
            max(0.0, own.dig_factor),
            Works(road_class=own.road_class),
            width_m=own.width_m,
        )
        for own in plant[layers.CARRIAGEWAYS].drawn()
    ]


def stored_outlines(table: Table[Any]) -> list[Outline]:
    areas = (wkb.loads(bytes(shape)) for shape in table.shapes())
    return [
        Outline([np.asarray(ring.coords)[:, :2] for ring in (part.exterior, *part.interiors)])
        for area in areas
        for part in getattr(area, "geoms", [area])
        if part.area > 0
    ]


def dug_streets(plant: Plant, trench_per_m: float, across_per_m: float) -> Iterator[Line]:
    """Yields the trenches on the sides and across, which new sides may not follow exactly."""
    for trench in plant.trenches.drawn():
        is_across = trench.kind is TrenchKind.CROSSING
        if (is_across or trench.side) and not trench.role:
            usual_per_m = across_per_m if is_across else trench_per_m
            lie = Lie.ACROSS if is_across else Lie.SIDE
            works = Works(
                trench.method, trench.road_class, trench.surface, None, not is_across, lie
            )
            per_m = trench.unit_price or trench.cost / trench.length_m
            factor = per_m / usual_per_m if usual_per_m else 1.0
            yield Line(trench.shape, 0, trench.street, factor, works)
