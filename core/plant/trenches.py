"""The trenches and crossings of any design, and their metres."""

from __future__ import annotations

from collections.abc import Collection, Iterable

import numpy as np

from ..base.geometry.segments import Segments
from ..base.text import tr
from ..ground.ground import Ground
from ..ground.works import Crossing as Passage
from ..ground.works import Lie, Method
from ..results.figures import (
    AERIAL_M,
    DROP_TRENCH_M,
    DUCT_M,
    ROAD_CROSSING_M,
    STREET_TRENCH_M,
    Figure,
)
from ..results.layers.lines import Crossing, Trench, TrenchKind
from ..results.table import Table

SIDES = {
    "north": tr("north side"),
    "east": tr("east side"),
    "south": tr("south side"),
    "west": tr("west side"),
}


def trench_on(ground: Ground, edge: int) -> Trench:
    """Returns the trench along one edge, still without its price and its cables."""
    works = ground.works[edge]
    return Trench(
        ground.shapes[edge],
        length_m=ground.length_m.item(edge),
        kind=kind_of(ground, edge),
        street=ground.names[edge],
        method=works.method,
        road_class=works.road_class,
        surface=works.surface,
        passes_through=works.trespass,
        asset=works.asset,
        role=works.role,
        rent=works.rent,
        route=(edge,),
    )


def kind_of(ground: Ground, edge: int) -> TrenchKind:
    if ground.is_way_in[edge]:
        return TrenchKind.WAY_IN
    return TrenchKind.CROSSING if ground.is_across[edge] else TrenchKind.STREET


def sides_of(ground: Ground, edges: Iterable[int]) -> dict[int, str]:
    """Says for each edge that is on a side of a street which one that is, by the compass."""
    roads, plane = ground.surroundings.carriageways, ground.surroundings.plane
    edges = [edge for edge in edges if ground.works[edge].lie is Lie.SIDE]
    if roads is None or plane is None or not edges:
        return {}
    steps = Segments.of_lines(plane.project_lines([ground.shapes[edge] for edge in edges]))
    outward = roads.outward(steps.middles())
    weighted = outward * (steps.length_m() / np.hypot(*outward.T).clip(1e-9))[:, None]
    east, north = (np.bincount(steps.line, own, len(edges)) for own in weighted.T)
    quarters = np.round(np.arctan2(east, north) / (np.pi / 2)).astype(int) % len(SIDES)
    return dict(zip(edges, np.array(list(SIDES))[quarters].tolist()))


def with_side_column(trenches: Table[Trench], ground: Ground) -> Table[Trench]:
    return trenches.with_columns(Trench.side) if ground.surroundings.carriageways else trenches


def crossings_on(ground: Ground, dug: Collection[int]) -> list[Crossing]:
    """Lists the permits that those edges need."""
    needed = (own for own in ground.crossings if own.needs_permit and own.edge in dug)
    return [crossing_of(ground, own) for own in needed]


def crossing_of(ground: Ground, crossing: Passage) -> Crossing:
    return Crossing(
        crossing.lonlat,
        kind=crossing.kind,
        crosses=crossing.barrier,
        name=crossing.name,
        street=ground.names[crossing.edge],
        length_m=crossing.length_m,
        cost=crossing.price,
        route=(crossing.edge,),
    )


def method_titles() -> dict[Method, str]:
    """Names each way in which cable runs along a street."""
    titles = tr("Street trench"), tr("In existing duct"), tr("On poles")
    return dict(zip(Method, titles))


def route_title(trench: Trench) -> str:
    if trench.kind is TrenchKind.CROSSING and trench.method is Method.TRENCH:
        return tr("Road crossing")
    if trench.kind is TrenchKind.WAY_IN:
        return tr("Aerial drop") if trench.method is Method.AERIAL else tr("Drop trench")
    return method_titles()[trench.method]


def route_metres(trenches: Iterable[Trench]) -> dict[str, float]:
    """Adds up the metres under each title, and gives the title its unit."""
    metres = dict.fromkeys((*method_titles().values(), tr("Drop trench")), 0.0)
    for trench in trenches:
        title = route_title(trench)
        metres[title] = metres.get(title, 0.0) + trench.length_m
    return {f"{title}, m": length_m for title, length_m in metres.items()}


def trench_figures(trenches: Collection[Trench]) -> dict[Figure[float], float]:
    """Sums the trenches up. The metres along streets include those in ducts and on poles."""
    found = {
        figure: float(sum(trench.length_m for trench in trenches if trench.kind is kind))
        for figure, kind in (
            (STREET_TRENCH_M, TrenchKind.STREET),
            (DROP_TRENCH_M, TrenchKind.WAY_IN),
        )
    }
    for figure, method in ((DUCT_M, Method.DUCT), (AERIAL_M, Method.AERIAL)):
        if metres := sum(trench.length_m for trench in trenches if trench.method is method):
            found[figure] = metres
    if across := [trench for trench in trenches if trench.kind is TrenchKind.CROSSING]:
        found[ROAD_CROSSING_M] = sum(trench.length_m for trench in across)
    return found
