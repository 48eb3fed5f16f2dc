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
from ....core.results.layers import ground
from ...base.compat import POLYGON_GEOMETRY
from ...storage.shapes import vertices_of
from .demand import M_PER_DEGREE, Demand, Mapped

_ROAD_TAGS = ("name", "highway", "surface", "bridge", "tunnel", "layer", "width", "lanes", "oneway")
_MARGIN_M = 300.0  # of roads and barriers around an area, so that its edge is still joined up
_POLYGON_WKB = 3


class Extract:
    """With an `area`, only what lies in it or just around it."""

    def __init__(self, path: Path, area: QgsGeometry | None, watch: Watch) -> None:
        self.roads, self.barriers = ground.ROADS.table(), ground.BARRIERS.table()
        self.water, self.buildings = ground.WATER.table(), ground.OUTLINES.table()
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
                self.barriers.append(ground.Barrier(line, kind=kind, name=tags.get("name", "")))
        if kind and features.is_water(tags) and shape.is_area:
            area = bytes(_polygon(shape.lines).asWkb())
            self.water.append(ground.Water(area, name=tags.get("name", "")))
        if is_road and (shape.key.kind == RELATION or tags.get("area") == "yes") and shape.is_area:
            self._squares.append((shape, _polygon(shape.lines)))
        return is_road or kind is not None

    def _add_road(self, line: Array, shape: Shape) -> None:
        tags = {tag: shape.tags.get(tag, "") for tag in _ROAD_TAGS}
        self.roads.append(ground.Road(line, None, osm_id=str(shape.key), **tags))

    def _join_squares(self) -> None:
        """Joins the roads to the squares.

        A square's outline is a road. A road that ends inside it goes on to the nearest edge.
        """
        index, ends = QgsSpatialIndex(), []
        for number, (_, square) in enumerate(self._squares):
            index.addFeature(number, square.boundingBox())
        for road in self.roads if self._squares else ():
            ends += [(road, end) for end in road.shape[[0, -1]].tolist()]
        for road, end in ends:
            for number in sorted(index.intersects(QgsRectangle(*end, *end))):
                (shape, square), point = self._squares[number], _point(end)
                level = shape.tags.get("layer", ""), shape.tags.get("tunnel", "")
                if level == (road.layer, road.tunnel) and square.contains(point):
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
            area = bytes(outline.asWkb())
            self.buildings.append(ground.Outline(area, osm_id=name, building=tags["building"]))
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
    """Returns a shape's outline.

    A building's way that was left open, or that lacks a corner, is closed.
    """
    rings = [line for line in shape.lines if is_ring(line)]
    if not rings and len(shape.points) > 2 and features.is_building(shape.tags):
        points = max(shape.lines, key=len) if shape.is_whole else shape.points
        rings = [np.vstack([points, points[:1]])] if len(points) > 2 else []
    outline = _polygon(rings) if rings else None
    return outline if outline and not outline.isEmpty() else None


def _polygon(rings: Sequence[Array]) -> QgsGeometry:
    """Returns what lies within an odd number of the rings, so their roles need not be right."""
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
