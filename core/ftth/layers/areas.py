"""Serving areas: for each central, cabinet and terminal, the ground nearest to its buildings.

The buildings' Voronoi cells cover the plane with no overlap. They are joined by owner, cut back to
the surroundings of the owner's own network, and shrunk a little, so that neighbours stay apart.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from scipy.spatial import Voronoi, cKDTree
from shapely.geometry import LineString, Polygon, box
from shapely.ops import unary_union

from ...base.arrays import Array
from ...base.control import Watch
from ...base.geometry.plane import Plane, middle
from ...base.geometry.polygons import in_degrees
from ...base.geometry.segments import Segments
from ...base.solver.worker import beside
from ...results.result import MULTIPOLYGON, Row, Table

COLOURS = 8
_FIELDS: dict[str, type] = {"name": str, "tier": str, "homes": int, "cabinet": str, "colour": int}
_CABINET_M, _TERMINAL_M = 35.0, 22.0  # how far an area reaches beyond its network
_GRID_M = 50.0
_APART_M = 0.25
_JOINED_M = 1.5 * _APART_M  # closes that gap again, inside a central's area
_CLOSED_M = 80.0  # gaps of up to twice this inside a cabinet's area are filled
_ROUNDNESS = 3  # segments in a quarter circle
_FAR_M = 1e6
_WORTH_A_CORE = 3000  # terminals, from which a second process draws their areas
_SPARED_M = 250.0  # buildings further from an area than this do not shape it


class _Cells:
    """scipy's Voronoi diagram, since shapely has one only from version 1.8."""

    def __init__(self, xy: Array) -> None:
        corners = xy.mean(0) + _FAR_M * np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])
        self.diagram, self.count = Voronoi(np.vstack([xy, corners])), len(xy)

    def regions(self, owners: Sequence[str | None]) -> Iterator[tuple[str, Any]]:
        """Each owner's cells as one shape, from the borders between them and all others."""
        borders, owners = defaultdict(list), [*owners, None, None, None, None]
        for (first, second), ridge in zip(
            self.diagram.ridge_points.tolist(), self.diagram.ridge_vertices
        ):
            if owners[first] != owners[second]:
                borders[owners[first]].append(ridge)
                borders[owners[second]].append(ridge)
        return ((owner, self._inside(ridges)) for owner, ridges in borders.items() if owner)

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


class _Areas:
    """The seeds of the cells are the buildings, and points along cables that pass no building."""

    def __init__(
        self, tables: Mapping[str, Table], watch: Watch, others: Array | None = None
    ) -> None:
        """`others` are the places of buildings whose areas are not drawn, but must be spared."""
        self.tables, self.watch, demand = tables, watch, tables["demand"]
        self.plane = Plane(middle(np.vstack(demand.shapes)))
        buildings = self.plane.project(np.vstack(demand.shapes))
        along, cabinets = _along_cables(tables["cables"], self.plane)
        lonely = np.flatnonzero(cKDTree(buildings).query(along)[0] > _GRID_M)
        self.xy = np.vstack([buildings, along[lonely]])
        if others is not None and len(others):
            spared = self.plane.project(others)
            is_near = cKDTree(self.xy).query(spared, distance_upper_bound=_SPARED_M)[0] < _SPARED_M
            self.xy = np.vstack([self.xy, spared[is_near]])
        owners = demand.column("cabinet") + [cabinets[point] for point in lonely]
        self.owners = {
            tier: own + [None] * (len(self.xy) - len(own))
            for tier, own in (("cabinet", owners), ("terminal", demand.column("terminal")))
        }
        self.seeds = np.unique(self.xy.round(2), axis=0, return_index=True)[1]  # one for each place
        watch.check_cancel()
        self.cells = _Cells(self.xy[self.seeds])
        watch.check_cancel()
        self.colours = self.cells.colours(
            [self.owners["cabinet"][seed] or "" for seed in self.seeds]
        )
        self._added: list[tuple[Any, Row]] = []

    def shapes(self, tier: str, surroundings: Callable[[Array], Any]) -> dict[str, Any]:
        points, owners = defaultdict(list), self.owners[tier]
        for number, owner in enumerate(owners):
            points[owner].append(number)
        shapes = {}
        for name, region in self.cells.regions([owners[seed] for seed in self.seeds]):
            self.watch.check_cancel()
            shapes[name] = _cut_back(region, surroundings(self.xy[points[name]]))
        return shapes

    def add_cabinets(self, surroundings: Callable[[Array], Any] | None = None) -> dict[str, Any]:
        shapes = self.shapes("cabinet", surroundings or _surroundings)
        for row in self.tables["cabinets"].rows:
            name = row["name"]
            self.add(shapes.get(name), name=name, tier="cabinet", homes=row["homes"], cabinet=name)
        return shapes

    def add_terminals(self) -> None:
        shapes = self.shapes("terminal", _around_buildings)
        for row in self.tables["terminals"].rows:
            name, homes, cabinet = row["name"], row["used_ports"], row["cabinet"]
            self.add(shapes.get(name), name=name, tier="terminal", homes=homes, cabinet=cabinet)

    def add(self, shape: Any, **row: Any) -> None:
        if shape is not None and not shape.is_empty:
            self._added.append((shape, row | {"colour": self.colours.get(row.get("cabinet", ""))}))

    def table(self) -> Table:
        table = Table(MULTIPOLYGON, dict(_FIELDS))
        shapes = in_degrees([shape for shape, _ in self._added], self.plane)
        for shape, (_, row) in zip(shapes, self._added):
            table.add(shape, **row)
        return table


def cabinet_areas(tables: Mapping[str, Table], others: Array) -> Table:
    """Of the cabinets in these tables alone."""
    if not tables["cabinets"].rows:
        return Table(MULTIPOLYGON, dict(_FIELDS))
    areas = _Areas(tables, Watch(), others)
    areas.add_cabinets()
    return areas.table()


def copper_areas(tables: Mapping[str, Table]) -> Table:
    """Of a copper-field design, whose points name their cabinets by id."""
    cabinets, demand = tables["cabinets"].rows, tables["demand"]
    names = {row["id"]: row["name"] for row in cabinets}
    owners = [{"cabinet": names[row["served_by"]], "terminal": None} for row in demand.rows]
    served = [{"name": row["name"], "homes": row["points"]} for row in cabinets]
    alike = {"demand": Table(None, {}, owners, demand.shapes), "cables": Table(None, {})}
    areas = _Areas(alike | {"cabinets": Table(None, {}, served)}, Watch())
    areas.add_cabinets(_around_buildings)  # its points may lie far apart
    return areas.table()


def serving_areas(tables: Mapping[str, Table], watch: Watch) -> Table:
    if not tables["demand"].rows:
        return Table(MULTIPOLYGON, dict(_FIELDS))
    is_large = len(tables["terminals"].rows) >= _WORTH_A_CORE
    with beside(_terminal_areas, (_needed(tables),), watch.overtime(), is_large=is_large) as errand:
        areas, by_central = _Areas(tables, watch), defaultdict(list)
        shapes = areas.add_cabinets()
        for row in tables["cabinets"].rows:
            by_central[row["central"]].append(row)
        for central, rows in by_central.items():
            watch.check_cancel()
            parts = [shapes[r["name"]].buffer(_JOINED_M, 1) for r in rows if r["name"] in shapes]
            whole, homes = unary_union(parts).buffer(-_JOINED_M, 1), sum(r["homes"] for r in rows)
            areas.add(whole, name=central, tier="central", homes=homes)
        if not errand.is_beside:
            areas.add_terminals()
            return areas.table()
        large, small = areas.table(), errand.result(watch.overtime())
    return Table(MULTIPOLYGON, large.fields, large.rows + small.rows, large.shapes + small.shapes)


def _terminal_areas(tables: Mapping[str, Table], watch: Watch) -> Table:
    areas = _Areas(tables, watch)
    areas.add_terminals()
    return areas.table()


def _needed(tables: Mapping[str, Table]) -> dict[str, Table]:
    """As little as `_terminal_areas` can do with."""
    demand = tables["demand"]
    owners = [{name: row[name] for name in ("cabinet", "terminal")} for row in demand.rows]
    return {
        "demand": Table(None, {}, owners, [np.vstack(demand.shapes)]),
        "cables": tables["cables"].where(lambda row: row["tier"] == "distribution"),
        "terminals": Table(None, {}, tables["terminals"].rows),
    }


def _around_buildings(xy: Array) -> Any:
    return LineString(np.vstack([xy, xy[:1]])).convex_hull.buffer(_TERMINAL_M, _ROUNDNESS)


def _along_cables(cables: Table, plane: Plane) -> tuple[Array, list[str]]:
    """Points along the distribution, and the cabinet of each."""
    drawn = [
        (row, shape)
        for row, shape in zip(cables.rows, cables.shapes)
        if row["tier"] == "distribution"
    ]
    drawn = [(row, shape) for row, shape in drawn if shape is not None]
    if not drawn:
        return np.zeros((0, 2)), []
    segments = Segments.of_lines(plane.project_lines([shape for _, shape in drawn]))
    segment, share = segments.pieces(_GRID_M / 2)
    return segments.at(segment, share), [
        drawn[line][0]["cabinet"] for line in segments.line[segment]
    ]


def _surroundings(xy: Array) -> Any:
    """Widens the grid squares that hold the points. Widening each point would be far slower."""
    squares = np.unique(xy // _GRID_M, axis=0)  # column by column
    starts = np.flatnonzero(np.append(True, (np.diff(squares, axis=0) != (0, 1)).any(1)))
    corners = _GRID_M * np.hstack([squares[starts], squares[np.append(starts[1:], 0) - 1] + 1])
    strips = unary_union([box(*strip) for strip in corners.tolist()])
    return strips.buffer(_CABINET_M + _CLOSED_M, _ROUNDNESS).buffer(-_CLOSED_M, _ROUNDNESS)


def _cut_back(region: Any, near: Any) -> Any:
    return region.intersection(near).buffer(-_APART_M, 1)
