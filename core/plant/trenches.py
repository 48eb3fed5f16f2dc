"""The trenches and crossings of any design, and their metres."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ..base.text import tr
from ..ground.ground import Ground
from ..ground.works import Method
from ..results.figures import AERIAL_M, DROP_TRENCH_M, DUCT_M, STREET_TRENCH_M, Figure
from ..results.layers.lines import Crossing, Trench, TrenchKind


def trench_on(ground: Ground, edge: int) -> Trench:
    """Returns the trench along one edge, still without its price and its cables."""
    works = ground.works[edge]
    return Trench(
        ground.shapes[edge],
        length_m=ground.length_m.item(edge),
        kind=TrenchKind.WAY_IN if ground.is_way_in[edge] else TrenchKind.STREET,
        street=ground.names[edge],
        method=works.method,
        road_class=works.road_class,
        surface=works.surface,
        route=(edge,),
    )


def crossings_on(ground: Ground, dug: Collection[int]) -> list[Crossing]:
    """Lists the permits that those edges need."""
    return [
        Crossing(
            crossing.lonlat,
            kind=crossing.kind,
            crosses=crossing.barrier,
            name=crossing.name,
            street=ground.names[crossing.edge],
            length_m=crossing.length_m,
            cost=crossing.price,
            route=(crossing.edge,),
        )
        for crossing in ground.crossings
        if crossing.needs_permit and crossing.edge in dug
    ]


def method_titles() -> dict[Method, str]:
    """Names each way in which cable runs along a street."""
    titles = tr("Street trench"), tr("In existing duct"), tr("On poles")
    return dict(zip(Method, titles))


def route_title(trench: Trench) -> str:
    return tr("Drop trench") if trench.kind is TrenchKind.WAY_IN else method_titles()[trench.method]


def route_metres(trenches: Iterable[Trench]) -> dict[str, float]:
    """Adds up the metres under each title, and gives the title its unit."""
    metres = dict.fromkeys((*method_titles().values(), tr("Drop trench")), 0.0)
    for trench in trenches:
        metres[route_title(trench)] += trench.length_m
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
    return found
