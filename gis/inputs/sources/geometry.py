"""Any geometry in any CRS, as longitudes and latitudes."""

from __future__ import annotations

import contextlib
import functools
import math
from collections.abc import Iterator

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)

from ....core.base.arrays import Array
from ....core.base.errors import InputError
from ....core.base.text import tr
from ....core.reading import limits
from ...base.compat import LINE_GEOMETRY, POINT_GEOMETRY, POLYGON_GEOMETRY
from ...base.crs import name_of_crs, to_lonlat
from .source import Source

Place = tuple[float, float]
_WKB_LINE_HEADER = 9
_OPEN_SHARE = 0.01  # of its length, by which a line drawn round an area may fail to close
_EXTREMES = np.array([360.0, 90.0])


def on_earth(lonlat: Array) -> bool:
    return bool((np.abs(lonlat) <= _EXTREMES).all())


def enclosed(geometry: QgsGeometry) -> QgsGeometry:
    """Returns the area inside closed lines, as CAD and GPS tracks give one.

    Any other shape stays as it is.

    A line inside another of the same feature is a hole.
    """
    if geometry.isEmpty() or geometry.type() != LINE_GEOMETRY:
        return QgsGeometry(geometry)
    lines, areas = QgsGeometry(geometry), []
    lines.convertToStraightSegment()
    for line in (lines.mergeLines() if lines.isMultipart() else lines).asGeometryCollection():
        ring = line.asPolyline()
        if len(ring) < 4 or ring[0].distance(ring[-1]) > _OPEN_SHARE * line.length():
            return QgsGeometry(geometry)
        areas.append(QgsGeometry.fromPolygonXY([ring]).makeValid())
        areas[-1].convertGeometryCollectionToSubclass(POLYGON_GEOMETRY)
    is_area = areas and all(area.area() > 0 for area in areas)
    return functools.reduce(QgsGeometry.symDifference, areas) if is_area else QgsGeometry(geometry)


def vertex_count(geometry: QgsGeometry) -> int:
    return 0 if geometry.isNull() else int(geometry.constGet().nCoordinates())


class Locator:
    """Places the features of one source."""

    def __init__(self, source: Source) -> None:
        if not source.spatial:
            raise source.error(tr("It has no geometry. Choose a layer that lies on the map."))
        self.source = source
        try:
            self._transform = to_lonlat(source.crs, source.transforms)
        except InputError:
            raise source.error(
                tr("It has no usable CRS. Set one under Layer Properties, Source, and solve again.")
            ) from None

    def features(self) -> Iterator[QgsFeature]:
        """Yields the features.

        A layer with too many vertices is refused before any more of them are worked on.
        """
        vertices, things = 0, tr("vertices")
        self.source.check_size(self.source.count, limits.MOST_LINE_VERTICES, things)
        for feature in self.source.features():
            vertices += vertex_count(feature.geometry())
            self.source.check_size(vertices, limits.MOST_LINE_VERTICES, things)
            yield feature

    def point(self, geometry: QgsGeometry, name: object) -> Place | None:
        """Returns one place for the feature: inside a building, or amid its points."""
        if geometry.isNull() or geometry.isEmpty():
            return None
        if geometry.type() == LINE_GEOMETRY and (geometry := enclosed(geometry)).area() <= 0:
            raise self.source.error(
                tr("Feature {0} is a line. Choose a layer of points or buildings.").format(name)
            )
        place = geometry
        if geometry.type() != POINT_GEOMETRY or geometry.isMultipart():
            place = geometry.centroid()
            if geometry.type() == POLYGON_GEOMETRY and not geometry.contains(place):
                place = geometry.pointOnSurface()
        point = QgsPointXY(geometry.vertexAt(0) if place.isEmpty() else place.vertexAt(0))
        if not (math.isfinite(point.x()) and math.isfinite(point.y())):
            return None
        try:
            point = self._transform.transform(point)
        except QgsCsException:
            raise self._off_earth(name) from None
        self._check(np.array([point.x(), point.y()]), name)
        return point.x(), point.y()

    def parts(self, geometry: QgsGeometry, name: object) -> list[Place]:
        """Returns the distinct places of the feature's parts."""
        places = (self.point(part, name) for part in geometry.asGeometryCollection())
        return list(dict.fromkeys(filter(None, places)))

    def lines(self, geometry: QgsGeometry, name: object) -> list[Array]:
        """Returns the feature's lines, with curves drawn out and heights dropped."""
        if geometry.isNull() or geometry.isEmpty():
            return []
        geometry = QgsGeometry(geometry)
        if QgsWkbTypes.isCurvedType(geometry.wkbType()):
            geometry.convertToStraightSegment()
        if geometry.type() != LINE_GEOMETRY and not geometry.convertGeometryCollectionToSubclass(
            LINE_GEOMETRY
        ):
            raise self.source.error(
                tr("Feature {0} is not a line. Choose a layer of lines.").format(name)
            )
        try:
            geometry.transform(self._transform)
        except QgsCsException:
            raise self._off_earth(name) from None
        lines = []
        for part in geometry.constParts():
            count = part.nCoordinates()
            if count > 1:
                numbers = np.frombuffer(bytes(part.asWkb()), float, offset=_WKB_LINE_HEADER)
                lines.append(numbers.reshape(count, -1)[:, :2].copy())
                self._check(lines[-1], name)
        return lines

    def _check(self, lonlat: Array, name: object) -> None:
        if not on_earth(lonlat):
            raise self._off_earth(name)

    def _off_earth(self, name: object) -> Exception:
        return self.source.error(
            tr(
                "Feature {name} has coordinates that do not exist in {crs}. Set the CRS that the "
                "data is really in, or check whether latitude and longitude are swapped."
            ).format(name=name, crs=name_of_crs(self.source.crs))
        )


def locate_point(
    point: QgsPointXY, crs: QgsCoordinateReferenceSystem, transforms: QgsCoordinateTransformContext
) -> tuple[float, float]:
    """Returns the longitude and latitude of a central that is given as coordinates."""
    with contextlib.suppress(QgsCsException, InputError):
        point = to_lonlat(crs, transforms).transform(point)
        if on_earth(np.array([point.x(), point.y()])):
            return point.x(), point.y()
    raise InputError(
        tr("The central's coordinates do not fit their CRS. Write them as “x,y [EPSG:code]”.")
    )
