"""Reads an OpenStreetMap file into roads, demand, buildings, barriers and water."""

from __future__ import annotations

import functools
import struct
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle, QgsSpatialIndex

from ....core.base.arrays import Array
from ....core.base.control import Watch
from ....core.base.text import listing, tr
from ....core.reading.openstreetmap import features
from ....core.reading.openstreetmap.addresses import tells_of_homes
from ....core.reading.openstreetmap.elements import NODE, RELATION, WAY
from ....core.reading.openstreetmap.files import read_map
from ....core.reading.openstreetmap.shapes import Shape, interpolated, is_ring, shapes_in
from ....core.results.result import LINE, MULTIPOLYGON, Table
from ...base.compat import POLYGON_GEOMETRY
from ...storage.shapes import vertices_of
from .demand import M_PER_DEGREE, Demand, Mapped

_ROAD_TAGS = ("name", "highway", "surface", "bridge", "tunnel", "layer")
_MARGIN_M = 300.0  # of roads and barriers around an area, so that its edge is still joined up
_POLYGON_WKB = 3


class Extract:
    """With an `area`, only what lies in it or just around it."""

    def __init__(self, path: Path, area: QgsGeometry | None, watch: Watch) -> None:
        self.roads = Table(LINE, dict.fromkeys(("osm_id", *_ROAD_TAGS), str))
        self.barriers = Table(LINE, {"kind": str, "name": str})
        self.water = Table(MULTIPOLYGON, {"name": str})
        self.buildings = Table(MULTIPOLYGON, {"osm_id": str, "building": str})
        self.demand = Demand(area, watch)
        self.incomplete: list[str] = []
        self._unfinished: list[str] = []
        self._squares: list[tuple[Shape, QgsGeometry]] = []
        around = area and area.boundingBox().buffered(2 * _MARGIN_M / M_PER_DEGREE)
        box = around and (
            around.xMinimum(),
            around.yMinimum(),
            around.xMaximum(),
            around.yMaximum(),
        )
        self._data = read_map(path, box, watch)
        for shape in shapes_in(self._data):
            watch.check_cancel()
            if not around or not len(shape.points) or around.intersects(_box_of(shape.points)):
                self._take(shape)
        self._join_squares()

    def warnings(self) -> list[str]:
        incomplete = tr(
            "The file lacks nodes of {0}. Lines are cut where nodes are missing, a building is "
            "put where it is known to be, and what has no place is left out. Download the area "
            "again with whole ways."
        )
        unfinished = tr(
            "Roads, railways and buildings under construction are taken as finished: {0}. Delete "
            "those that will not be there in time."
        )
        found = ((incomplete, self.incomplete), (unfinished, self._unfinished))
        return [message.format(listing(names)) for message, names in found if names]

    def _take(self, shape: Shape) -> None:
        finished = features.as_finished(shape.tags)
        shape.tags = finished or shape.tags
        is_line = shape.key.kind != NODE and self._take_lines(shape)
        is_demand = (features.is_building(shape.tags) or not is_line) and self._take_demand(shape)
        if (is_line or is_demand) and not shape.is_whole:
            self.incomplete.append(str(shape.key))
        if (is_line or is_demand) and finished:
            self._unfinished.append(str(shape.key))

    def _take_lines(self, shape: Shape) -> bool:
        """Returns whether it is a road or a barrier."""
        tags = shape.tags
        is_road, kind = features.is_road(tags), features.barrier_kind(tags)
        for line in shape.lines:
            if is_road:
                self._add_road(line, shape)
            if kind:
                self.barriers.add(line, kind=kind.value, name=tags.get("name"))
        if kind and features.is_water(tags) and shape.is_area:
            self.water.add(bytes(_polygon(shape.lines).asWkb()), name=tags.get("name"))
        if is_road and (shape.key.kind == RELATION or tags.get("area") == "yes") and shape.is_area:
            self._squares.append((shape, _polygon(shape.lines)))
        return is_road or kind is not None

    def _add_road(self, line: Array, shape: Shape) -> None:
        self.roads.add(line, osm_id=str(shape.key), **{t: shape.tags.get(t) for t in _ROAD_TAGS})

    def _join_squares(self) -> None:
        """A square's outline is a road. A road that ends inside it goes on to the nearest edge."""
        index, ends = QgsSpatialIndex(), []
        for number, (_, square) in enumerate(self._squares):
            index.addFeature(number, square.boundingBox())
        for row, line in self.roads.drawn() if self._squares else ():
            ends += [(row, end) for end in line[[0, -1]].tolist()]
        for row, end in ends:
            for number in sorted(index.intersects(QgsRectangle(*end, *end))):
                (shape, square), point = self._squares[number], _point(end)
                is_level = all(row[tag] == shape.tags.get(tag) for tag in ("layer", "tunnel"))
                if is_level and square.contains(point):
                    edge = QgsGeometry(square.constGet().boundary()).nearestPoint(point)
                    self._add_road([end, *vertices_of(edge)], shape)

    def _take_demand(self, shape: Shape) -> bool:
        """Returns whether it is a building or tells of addresses."""
        name, tags = str(shape.key), shape.tags
        is_building = features.is_building(tags)
        if not (is_building or tells_of_homes(tags)):
            is_address_line = "addr:interpolation" in tags and shape.key.kind == WAY
            if is_address_line:
                self._take_address_line(shape)
            return is_address_line
        if not len(shape.points):
            return True
        outline = _outline(shape)
        mapped = Mapped(name, tags, outline or _point(shape.points.mean(0)), outline is not None)
        if is_building and outline:
            self.buildings.add(bytes(outline.asWkb()), osm_id=name, building=tags["building"])
        if is_building:
            self.demand.buildings.append(mapped)
        else:
            (self.demand.plots if outline else self.demand.addresses).append(mapped)
        return True

    def _take_address_line(self, shape: Shape) -> None:
        found = interpolated(shape, self._data)
        if found is None:
            rule = shape.tags["addr:interpolation"]
            self.demand.unread.append(f"{shape.key} (addr:interpolation={rule})")
        for tags, place in found or ():
            name = f"{shape.key}-{tags['addr:housenumber']}"
            self.demand.interpolated.append(Mapped(name, tags, _point(place)))


def _box_of(points: Array) -> QgsRectangle:
    return QgsRectangle(*points.min(0).tolist(), *points.max(0).tolist())


def _point(place: Array) -> QgsGeometry:
    return QgsGeometry.fromPointXY(QgsPointXY(*place))


def _outline(shape: Shape) -> QgsGeometry | None:
    """A building's way that was left open, or that lacks a corner, is closed."""
    rings = [line for line in shape.lines if is_ring(line)]
    if not rings and len(shape.points) > 2 and features.is_building(shape.tags):
        points = max(shape.lines, key=len) if shape.is_whole else shape.points
        rings = [np.vstack([points, points[:1]])] if len(points) > 2 else []
    outline = _polygon(rings) if rings else None
    return outline if outline and not outline.isEmpty() else None


def _polygon(rings: Sequence[Array]) -> QgsGeometry:
    """What lies within an odd number of the rings, so their roles need not be right."""
    parts = [QgsGeometry() for _ in rings]
    for part, ring in zip(parts, rings):
        header = struct.pack("<BIII", 1, _POLYGON_WKB, 1, len(ring))
        part.fromWkb(header + ring.astype("<f8").tobytes())
    if len(parts) == 1:
        return parts[0]
    whole = functools.reduce(QgsGeometry.symDifference, map(_valid_area, parts))
    return _valid_area(whole)


def _valid_area(geometry: QgsGeometry) -> QgsGeometry:
    valid = geometry.makeValid()
    valid.convertGeometryCollectionToSubclass(POLYGON_GEOMETRY)
    return valid
