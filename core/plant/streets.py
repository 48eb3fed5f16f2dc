"""The ground as a result holds it: streets and barriers, to print and to route along again."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import Array
from ..base.geometry.plane import Plane, middle
from ..ground.roads.barriers import Barrier
from ..ground.roads.chains import chains
from ..ground.roads.network import Network
from ..ground.roads.noding import Line
from ..ground.roads.works import Method, Obstacle, Works
from ..results.result import LINE, Result, Row, Table

_AROUND_M = 500
WORKS_FIELDS: dict[str, type] = {"method": str, "road_class": str, "surface": str}
_ROUTING_FIELDS: dict[str, type] = {"dig_factor": float, "structure": str, "takes_drops": int}


def works_of(network: Network, edge: int) -> Row:
    method, road_class, surface, *_ = network.works[edge]
    return {"method": method.value, "road_class": road_class or None, "surface": surface or None}


def street_table(
    network: Network | None, around: list[int] | None = None, barred: Collection[int] = ()
) -> Table:
    """From junction to junction: all streets, or those `around` some edges."""
    table = Table(LINE, {"name": str, **WORKS_FIELDS, **_ROUTING_FIELDS, "barred": int})
    if network is None or around == []:
        return table
    wanted = ~network.is_drop
    if around:
        xy = Plane(middle(network.lonlat)).project(network.lonlat)
        near = cKDTree(xy[network.ends[around].ravel()]).query(xy)[0] <= _AROUND_M
        wanted &= near[network.ends].any(1)
    kinds = {
        edge: (
            network.names[edge],
            network.dig_factor.item(edge),
            network.works[edge],
            edge in barred,
        )
        for edge in np.flatnonzero(wanted).tolist()
    }
    for start, route in chains(network, kinds):
        name, factor, works, is_barred = kinds[route[0]]
        table.add(
            network.shape_of(start, route),
            name=name or None,
            **works_of(network, route[0]),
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


def stored_drops(result: Result) -> Array:
    """[drop, its foot or its site, longitude or latitude]. Either end may be the foot."""
    drops = [shape for row, shape in result.tables["trenches"].drawn() if row["kind"] == "drop"]
    return np.array([shape[ends] for shape in drops for ends in ([0, -1], [-1, 0])])
