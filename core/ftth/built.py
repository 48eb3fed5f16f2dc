"""The part of a design that stands in the ground already."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from .design import Area, CableTap, Design, Drop, Outlet, StreetCable

Part = TypeVar("Part", Area, StreetCable, Drop, CableTap, Outlet)


def some_cables(
    cables: Sequence[StreetCable], wanted: Callable[[int], object]
) -> tuple[StreetCable, ...]:
    """Returns the cables at the `wanted` positions, which must include their parents."""
    place = {old: new for new, old in enumerate(filter(wanted, range(len(cables))))}
    return tuple(
        cable._replace(parent=None if cable.parent is None else place[cable.parent])
        for cable in map(cables.__getitem__, place)
    )


def joined(lists: Iterable[Sequence[StreetCable]]) -> tuple[StreetCable, ...]:
    whole: list[StreetCable] = []
    for cables in lists:
        first = len(whole)
        whole += [c if c.parent is None else c._replace(parent=first + c.parent) for c in cables]
    return tuple(whole)


def built_cables(cables: Sequence[StreetCable]) -> tuple[StreetCable, ...]:
    return tuple(
        cable._replace(taps=tuple(tap for tap in cable.taps if tap.is_built))
        for cable in some_cables(cables, lambda number: cables[number].is_built)
    )


def built_part(design: Design) -> Design:
    def part(area: Area) -> Area:
        outlets = (
            outlet._replace(drops=tuple(drop for drop in outlet.drops if drop.is_built))
            for outlet in area.outlets
            if outlet.is_built
        )
        area = area._replace(ports=area.built_ports or area.ports, built_ports=0)
        return area._replace(outlets=tuple(outlets), cables=built_cables(area.cables))

    areas = tuple(part(area) for area in design.areas if area.is_built)
    closures = {vertex: own for vertex, own in design.closures.items() if own.is_built}
    chambers = tuple(own for own in design.chambers if own.is_built)
    return Design(areas, built_cables(design.feeders), closures, chambers)


def _older(part: Part) -> Part:
    return part._replace(age=part.age + 1)


def all_built(design: Design) -> Design:
    def cables(laid: Iterable[StreetCable]) -> tuple[StreetCable, ...]:
        return tuple(_older(cable)._replace(taps=tuple(map(_older, cable.taps))) for cable in laid)

    def whole(area: Area) -> Area:
        outlets = (_older(t)._replace(drops=tuple(map(_older, t.drops))) for t in area.outlets)
        area = _older(area)._replace(built_ports=0)
        return area._replace(outlets=tuple(outlets), cables=cables(area.cables))

    closures = {vertex: own._replace(is_built=True) for vertex, own in design.closures.items()}
    chambers = tuple(own._replace(is_built=True) for own in design.chambers)
    return Design(tuple(map(whole, design.areas)), cables(design.feeders), closures, chambers)
