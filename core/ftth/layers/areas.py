"""Serving areas: for each central, cabinet and terminal, the ground nearest to its buildings.

The buildings' Voronoi cells cover the plane with no overlap. They are joined by owner, cut back to
the surroundings of the owner's own network, and shrunk a little, so that neighbours stay apart.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy.spatial import Voronoi
from shapely.geometry import MultiLineString, MultiPoint, Polygon
from shapely.ops import transform, unary_union

from ...basics.arrays import Array
from ...basics.control import Watch
from ...geometry.plane import Plane, middle
from ...results.result import AREA, Table

COLOURS = 8
_CABINET_M, _TERMINAL_M = 70.0, 22.0  # how far an area reaches beyond its network
_APART_M = 0.75
_CLOSED_M = 60.0  # gaps of up to twice this inside a cabinet's area are filled
_ROUNDNESS = 3  # segments in a quarter circle
_FAR_M = 1e6


class _Cells:
    """scipy's Voronoi diagram, since shapely has one only from version 1.8."""

    def __init__(self, xy: Array) -> None:
        corners = xy.mean(0) + _FAR_M * np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])
        self.diagram, self.count = Voronoi(np.vstack([xy, corners])), len(xy)

    def regions(self, owners: Sequence[str | None]) -> dict[str, Any]:
        """Each owner's cells as one shape, from the borders between them and all others."""
        borders, owners = defaultdict(list), [*owners, None, None, None, None]
        for (first, second), ridge in zip(
            self.diagram.ridge_points.tolist(), self.diagram.ridge_vertices
        ):
            if owners[first] != owners[second]:
                borders[owners[first]].append(ridge)
                borders[owners[second]].append(ridge)
        return {owner: self._inside(ridges) for owner, ridges in borders.items() if owner}

    def _inside(self, ridges: list[list[int]]) -> Any:
        """The borders close into rings. What lies inside an odd number of them is inside."""
        onward = defaultdict(list)
        for first, second in ridges:
            onward[first].append(second)
            onward[second].append(first)
        region = Polygon()
        for start in onward:
            ring = [start]
            while onward[ring[-1]]:
                ring.append(onward[ring[-1]].pop())
                onward[ring[-1]].remove(ring[-2])
                if ring[-1] in ring[:-1] and (len(onward[ring[-1]]) > 0 or ring[-1] == start):
                    first = ring.index(ring[-1])
                    part = Polygon(self.diagram.vertices[ring[first:]]).buffer(0)
                    region = region.symmetric_difference(part) if region.area else part
                    del ring[first + 1 :]
        return region

    def colours(self, owners: Sequence[str]) -> dict[str, int]:
        """Greedily: each owner takes the colour with which it shares the fewest borders."""
        borders: dict[str, Counter[str]] = {owner: Counter() for owner in sorted(set(owners))}
        for pair in self.diagram.ridge_points.tolist():
            if max(pair) < self.count and owners[pair[0]] != owners[pair[1]]:
                borders[owners[pair[0]]][owners[pair[1]]] += 1
                borders[owners[pair[1]]][owners[pair[0]]] += 1
        colours: dict[str, int] = {}
        for number, (owner, others) in enumerate(borders.items()):
            clashes = Counter[int]()
            for other in others.keys() & colours.keys():
                clashes[colours[other]] += others[other]
            colours[owner] = min(
                ((number + n) % COLOURS for n in range(COLOURS)), key=clashes.__getitem__
            )
        return colours


def serving_areas(tables: Mapping[str, Table], watch: Watch) -> Table:
    fields = {"name": str, "tier": str, "homes": int, "cabinet": str, "colour": int}
    table, demand = Table(AREA, fields), tables["demand"]
    if not demand.rows:
        return table
    plane = Plane(middle(np.vstack(demand.shapes)))
    xy = plane.project(np.vstack(demand.shapes))
    seeds = np.unique(xy.round(2), axis=0, return_index=True)[1]  # one building for each place
    cells = _Cells(xy[seeds])
    rows = [demand.rows[seed] for seed in seeds]
    colours = cells.colours([row["cabinet"] for row in rows])
    members: dict[str, list[int]] = defaultdict(list)
    for number, row in enumerate(demand.rows):
        for tier in ("cabinet", "terminal"):
            members[row[tier]].append(number)

    def add(tier: str, name: str, shape: Any, homes: int, cabinet: str | None) -> None:
        watch.check_cancel()
        if not shape.is_empty:
            lonlat = transform(lambda x, y: plane.lonlat(np.column_stack([x, y])).T, shape)
            colour = colours.get(cabinet or "")
            table.add(lonlat.wkb, name=name, tier=tier, homes=homes, cabinet=cabinet, colour=colour)

    regions, lines = (
        cells.regions([row["cabinet"] for row in rows]),
        _lines(tables["cables"], plane),
    )
    by_central: dict[str, list[tuple[Any, int]]] = defaultdict(list)
    for cabinet in (row for row in tables["cabinets"].rows if row["name"] in regions):
        name = cabinet["name"]
        shape = _cut_back(regions[name], _surroundings(xy[members[name]], lines[name]))
        add("cabinet", name, shape, cabinet["homes"], name)
        by_central[cabinet["central"]].append((shape, cabinet["homes"]))
    for central, parts in by_central.items():
        whole = unary_union([shape.buffer(1.5 * _APART_M, 1) for shape, _ in parts])
        add(
            "central",
            central,
            whole.buffer(-1.5 * _APART_M, 1),
            sum(homes for _, homes in parts),
            None,
        )
    regions = cells.regions([row["terminal"] for row in rows])
    for terminal in (row for row in tables["terminals"].rows if row["name"] in regions):
        near = MultiPoint(xy[members[terminal["name"]]].tolist()).convex_hull.buffer(
            _TERMINAL_M, _ROUNDNESS
        )
        shape = _cut_back(regions[terminal["name"]], near)
        add("terminal", terminal["name"], shape, terminal["used_ports"], terminal["cabinet"])
    return table


def _lines(cables: Table, plane: Plane) -> dict[str, list[Array]]:
    """Each cabinet's distribution, in the plane."""
    lines = defaultdict(list)
    for row, shape in zip(cables.rows, cables.shapes):
        if row["tier"] == "distribution" and shape is not None:
            lines[row["cabinet"]].append(plane.project(shape))
    return lines


def _surroundings(buildings: Array, lines: list[Array]) -> Any:
    """Buildings close together are thinned out first, which makes the outline much quicker."""
    step_m = _CABINET_M / 3
    spots = MultiPoint((np.unique((buildings / step_m).round(), axis=0) * step_m).tolist())
    streets = MultiLineString([line.tolist() for line in lines]).simplify(step_m / 2)
    wide = [shape.buffer(_CABINET_M + _CLOSED_M, _ROUNDNESS) for shape in (spots, streets)]
    return unary_union(wide).buffer(-_CLOSED_M, _ROUNDNESS)


def _cut_back(region: Any, near: Any) -> Any:
    return region.intersection(near).buffer(-_APART_M, 1)
