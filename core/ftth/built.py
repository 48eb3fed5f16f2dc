"""The part of a design that stands in the ground already."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from .problem import Area, Cable, Design, Drop, Tap, Terminal

Part = TypeVar("Part", Area, Cable, Drop, Tap, Terminal)


def some_cables(cables: Sequence[Cable], wanted: Callable[[int], object]) -> tuple[Cable, ...]:
    """Those at the `wanted` positions, which must include their parents."""
    place = {old: new for new, old in enumerate(filter(wanted, range(len(cables))))}
    return tuple(
        cable._replace(parent=None if cable.parent is None else place[cable.parent])
        for cable in map(cables.__getitem__, place)
    )


def joined(lists: Iterable[Sequence[Cable]]) -> tuple[Cable, ...]:
    whole: list[Cable] = []
    for cables in lists:
        first = len(whole)
        whole += [c if c.parent is None else c._replace(parent=first + c.parent) for c in cables]
    return tuple(whole)


def built_cables(cables: Sequence[Cable]) -> tuple[Cable, ...]:
    return tuple(
        cable._replace(taps=tuple(tap for tap in cable.taps if tap.built))
        for cable in some_cables(cables, lambda number: cables[number].built)
    )


def built_part(design: Design) -> Design:
    def part(area: Area) -> Area:
        terminals = (
            terminal._replace(drops=tuple(drop for drop in terminal.drops if drop.built))
            for terminal in area.terminals
            if terminal.built
        )
        area = area._replace(ports=area.built_ports or area.ports, built_ports=0)
        return area._replace(terminals=tuple(terminals), cables=built_cables(area.cables))

    areas = tuple(part(area) for area in design.areas if area.built)
    return replace(design, areas=areas, feeders=built_cables(design.feeders))


def _older(part: Part) -> Part:
    return part._replace(built=part.built + 1)


def all_built(design: Design) -> Design:
    def cables(laid: Iterable[Cable]) -> tuple[Cable, ...]:
        return tuple(_older(cable)._replace(taps=tuple(map(_older, cable.taps))) for cable in laid)

    def whole(area: Area) -> Area:
        terminals = (_older(t)._replace(drops=tuple(map(_older, t.drops))) for t in area.terminals)
        area = _older(area)._replace(built_ports=0)
        return area._replace(terminals=tuple(terminals), cables=cables(area.cables))

    return replace(design, areas=tuple(map(whole, design.areas)), feeders=cables(design.feeders))
