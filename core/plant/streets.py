"""The ground as a result holds it: streets and barriers, to print and to route along again."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import Array
from ..base.geometry.plane import Plane, middle
from ..ground.ground import Ground
from ..ground.roads.barriers import Barrier
from ..ground.roads.noding import Line
from ..ground.routing.chains import chains
from ..ground.works import Method, Obstacle, Works
from ..results.result import LINE, Result, Row, Table

_AROUND_M = 500
WORKS_FIELDS: dict[str, type] = {"method": str, "road_class": str, "surface": str}
_ROUTING_FIELDS: dict[str, type] = {"dig_factor": float, "structure": str, "takes_drops": int}


def works_of(ground: Ground, edge: int) -> Row:
    method, road_class, surface, *_ = ground.works[edge]
    return {"method": method.value, "road_class": road_class or None, "surface": surface or None}


def street_table(
    ground: Ground | None, around: list[int] | None = None, barred: Collection[int] = ()
) -> Table:
    """From junction to junction: all streets, or those `around` some edges."""
    table = Table(LINE, {"name": str, **WORKS_FIELDS, **_ROUTING_FIELDS, "barred": int})
    if ground is None or around == []:
        return table
    wanted = ~ground.is_way_in
    if around:
        xy = Plane(middle(ground.lonlat)).project(ground.lonlat)
        near = cKDTree(xy[ground.ends[around].ravel()]).query(xy)[0] <= _AROUND_M
        wanted &= near[ground.ends].any(1)
    kinds = {
        edge: (
            ground.names[edge],
            ground.dig_factor.item(edge),
            ground.works[edge],
            edge in barred,
        )
        for edge in np.flatnonzero(wanted).tolist()
    }
    for start, route in chains(ground, kinds):
        name, factor, works, is_barred = kinds[route[0]]
        table.add(
            ground.shape_of(start, route),
            name=name or None,
            **works_of(ground, route[0]),
            dig_factor=factor,
            structure=works.structure and works.structure.value,
            takes_drops=int(works.takes_drops),
            barred=int(is_barred),
        )
    return table


def barrier_table(barriers: Sequence[Barrier]) -> Table:
    table = Table(LINE, {"kind": str, "name": str})
    for lonlat, kind, name in barriers:
        table.add(lonlat, kind=kind.value, name=name or None)
    return table


def _member(kinds: type[Method | Obstacle], value: object) -> Any:
    return next((kind for kind in kinds if kind.value == value), None)


def stored_streets(result: Result) -> list[Line]:
    """A street that the user drew, or that release 1.0.0 wrote, is a plain one."""
    lines = []
    for row, shape in result.tables["streets"].drawn():
        works = Works(
            _member(Method, row.get("method")) or Method.TRENCH,
            row.get("road_class") or "",
            row.get("surface") or "",
            _member(Obstacle, row.get("structure")),
            row.get("takes_drops") != 0,
        )
        factor = 1.0 if row.get("dig_factor") is None else max(0.0, row["dig_factor"])
        lines.append(Line(shape, int(bool(works.structure)), row["name"] or "", factor, works))
    return lines


def stored_barriers(result: Result) -> list[Barrier]:
    table = result.tables.get("barriers")
    return [
        Barrier(shape, _member(Obstacle, row["kind"]) or Obstacle.OTHER, row["name"] or "")
        for row, shape in (table.drawn() if table else ())
    ]


def stored_ways_in(result: Result) -> Array:
    """[drop, its foot or its site, longitude or latitude]. Either end may be the foot."""
    drops = [shape for row, shape in result.tables["trenches"].drawn() if row["kind"] == "drop"]
    return np.array([shape[ends] for shape in drops for ends in ([0, -1], [-1, 0])])
