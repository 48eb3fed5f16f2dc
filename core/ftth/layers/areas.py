"""Serving areas: for each central, cabinet and terminal, the ground nearest to its buildings.

The buildings' Voronoi cells cover the plane with no overlap. They are joined by owner, cut back to
the surroundings of the owner's own network, and shrunk a little, so that neighbours stay apart.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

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
from ...plant.plant import Plant, grouped
from ...results.layers.findings import SERVING_AREAS, AreaTier, ServingArea
from ...results.layers.lines import Tier
from ...results.table import Table

COLOURS = 8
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

    def regions(self, owners: Sequence[str]) -> Iterator[tuple[str, Any]]:
        """Yields each owner's cells as one shape, from the borders between them and all others."""
        borders, owners = defaultdict(list), [*owners, "", "", "", ""]
        for (first, second), ridge in zip(
            self.diagram.ridge_points.tolist(), self.diagram.ridge_vertices
        ):
            if owners[first] != owners[second]:
                borders[owners[first]].append(ridge)
                borders[owners[second]].append(ridge)
        return ((owner, self._inside(ridges)) for owner, ridges in borders.items() if owner)

    def _inside(self, ridges: list[list[int]]) -> Any:
        """Returns the area within the borders.

        The borders close into rings. What lies inside an odd number of them is inside.
        """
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
        """Colours the areas so that neighbours differ.

        Each owner in turn takes the colour with which it shares the fewest borders.
        """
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


class _Seeds(NamedTuple):
    """What the areas are drawn around. It is small, to be handed quickly to another process."""

    lonlat: Array  # of the buildings
    cabinets: list[str]  # for each building
    terminals: list[str]
    cables: list[tuple[Array, str]]  # each distribution cable's line and cabinet

    @staticmethod
    def of(plant: Plant) -> _Seeds:
        buildings, laid = plant.buildings, plant.cables.drawn()
        return _Seeds(
            np.vstack(buildings.shapes()),
            [building.cabinet for building in buildings],
            [building.terminal for building in buildings],
            [(cable.shape, cable.cabinet) for cable in laid if cable.tier is Tier.DISTRIBUTION],
        )


class _Areas:
    """The seeds of the cells are the buildings, and points along cables that pass no building."""

    def __init__(self, seeds: _Seeds, watch: Watch, others: Array | None = None) -> None:
        """Divides the plane among the seeds.

        `others` are the places of buildings whose areas are not drawn, but must be spared.
        """
        self.watch, self.plane = watch, Plane(middle(seeds.lonlat))
        buildings = self.plane.project(seeds.lonlat)
        along, cabinets = _along_cables(seeds.cables, self.plane)
        lonely = np.flatnonzero(cKDTree(buildings).query(along)[0] > _GRID_M)
        self.xy = np.vstack([buildings, along[lonely]])
        if others is not None and len(others):
            spared = self.plane.project(others)
            is_near = cKDTree(self.xy).query(spared, distance_upper_bound=_SPARED_M)[0] < _SPARED_M
            self.xy = np.vstack([self.xy, spared[is_near]])
        self.cabinets = self._for_all(seeds.cabinets + [cabinets[point] for point in lonely])
        self.terminals = self._for_all(seeds.terminals)
        self.seeds = np.unique(self.xy.round(2), axis=0, return_index=True)[1]  # one for each place
        watch.check_cancel()
        self.cells = _Cells(self.xy[self.seeds])
        watch.check_cancel()
        self.colours = self.cells.colours([self.cabinets[seed] for seed in self.seeds])

    def _for_all(self, owners: list[str]) -> list[str]:
        return owners + [""] * (len(self.xy) - len(owners))

    def shapes(self, owners: list[str], surroundings: Callable[[Array], Any]) -> dict[str, Any]:
        """Returns each owner's area, in metres. `owners` names one for each point."""
        points, shapes = grouped(range(len(owners)), owners.__getitem__), {}
        for name, region in self.cells.regions([owners[seed] for seed in self.seeds]):
            self.watch.check_cancel()
            shapes[name] = _cut_back(region, surroundings(self.xy[points[name]]))
        return shapes

    def drawn(self, areas: list[ServingArea], shapes: Mapping[str, Any]) -> list[ServingArea]:
        """Gives the areas their outlines in degrees and their colours. Empty ones are left out."""
        areas = [area for area in areas if area.name in shapes and not shapes[area.name].is_empty]
        for area, shape in zip(areas, in_degrees([shapes[own.name] for own in areas], self.plane)):
            area.shape, area.colour = (
                shape,
                self.colours.get(area.cabinet) if area.cabinet else None,
            )
        return areas


def _of_cabinets(plant: Plant) -> list[ServingArea]:
    return [
        ServingArea(name=cabinet.name, homes=cabinet.homes or cabinet.points, cabinet=cabinet.name)
        for cabinet in plant.cabinets
    ]


def cabinet_areas(plant: Plant, others: Array) -> Table[ServingArea]:
    """Draws the areas of this plant's cabinets alone, clear of the `others`."""
    if not plant.cabinets:
        return SERVING_AREAS.table()
    areas = _Areas(_Seeds.of(plant), Watch(), others)
    shapes = areas.shapes(areas.cabinets, _surroundings)
    return SERVING_AREAS.table(areas.drawn(_of_cabinets(plant), shapes))


def copper_areas(plant: Plant) -> Table[ServingArea]:
    """Draws the serving areas of a copper field.

    The points of a copper field name their cabinets by id, and may lie far apart.
    """
    names = {cabinet.id: cabinet.name for cabinet in plant.cabinets}
    cabinets = [names[point.served_by] for point in plant.buildings]
    areas = _Areas(_Seeds(np.vstack(plant.buildings.shapes()), cabinets, [], []), Watch())
    shapes = areas.shapes(areas.cabinets, _around_buildings)
    return SERVING_AREAS.table(areas.drawn(_of_cabinets(plant), shapes))


def serving_areas(plant: Plant, watch: Watch) -> Table[ServingArea]:
    if not plant.buildings:
        return SERVING_AREAS.table()
    seeds, is_large = _Seeds.of(plant), len(plant.terminals) >= _WORTH_A_CORE
    small = [
        ServingArea(
            name=own.name, tier=AreaTier.TERMINAL, homes=own.used_ports, cabinet=own.cabinet
        )
        for own in plant.terminals
    ]
    with beside(_terminal_areas, (seeds, small), watch.overtime(), is_large=is_large) as errand:
        areas = _Areas(seeds, watch)
        shapes = areas.shapes(areas.cabinets, _surroundings)
        table = SERVING_AREAS.table(areas.drawn(_of_cabinets(plant), shapes))
        for central in dict.fromkeys(cabinet.central for cabinet in plant.cabinets):
            watch.check_cancel()
            own = plant.cabinets_of[central]
            parts = [shapes[c.name].buffer(_JOINED_M, 1) for c in own if c.name in shapes]
            area = ServingArea(name=central, tier=AreaTier.CENTRAL, homes=sum(c.homes for c in own))
            table += areas.drawn([area], {central: unary_union(parts).buffer(-_JOINED_M, 1)})
        if errand.is_beside:
            table += errand.result(watch.overtime())
        else:
            table += areas.drawn(small, areas.shapes(areas.terminals, _around_buildings))
    return table


def _terminal_areas(seeds: _Seeds, small: list[ServingArea], watch: Watch) -> list[ServingArea]:
    areas = _Areas(seeds, watch)
    return areas.drawn(small, areas.shapes(areas.terminals, _around_buildings))


def _around_buildings(xy: Array) -> Any:
    return LineString(np.vstack([xy, xy[:1]])).convex_hull.buffer(_TERMINAL_M, _ROUNDNESS)


def _along_cables(cables: list[tuple[Array, str]], plane: Plane) -> tuple[Array, list[str]]:
    """Returns points along the cables, and the cabinet of each."""
    if not cables:
        return np.zeros((0, 2)), []
    segments = Segments.of_lines(plane.project_lines([shape for shape, _ in cables]))
    segment, share = segments.pieces(_GRID_M / 2)
    return segments.at(segment, share), [cables[line][1] for line in segments.line[segment]]


def _surroundings(xy: Array) -> Any:
    """Widens the grid squares that hold the points. Widening each point would be far slower."""
    squares = np.unique(xy // _GRID_M, axis=0)  # column by column
    starts = np.flatnonzero(np.append(True, (np.diff(squares, axis=0) != (0, 1)).any(1)))
    corners = _GRID_M * np.hstack([squares[starts], squares[np.append(starts[1:], 0) - 1] + 1])
    strips = unary_union([box(*strip) for strip in corners.tolist()])
    return strips.buffer(_CABINET_M + _CLOSED_M, _ROUNDNESS).buffer(-_CLOSED_M, _ROUNDNESS)


def _cut_back(region: Any, near: Any) -> Any:
    return region.intersection(near).buffer(-_APART_M, 1)
