"""Reads a layer of polygons, or of the lines round them, as one area."""

from __future__ import annotations

from qgis.core import QgsGeometry

from ....core.base.text import tr
from ...base.compat import LINE_GEOMETRY, POLYGON_GEOMETRY
from ...base.crs import to_lonlat
from ..sources.geometry import Locator, enclosed
from ..sources.source import Source


def read_outline(source: Source) -> QgsGeometry:
    """Reads a boundary, in longitude and latitude. It may be drawn as several lines that meet."""
    locator, areas, lines = Locator(source), {}, {}
    for feature in locator.features():
        geometry = enclosed(feature.geometry())
        geometry.convertToStraightSegment()
        if geometry.isEmpty():
            continue
        if geometry.type() == LINE_GEOMETRY:
            lines[feature.id()] = geometry
        elif geometry.type() == POLYGON_GEOMETRY or geometry.convertGeometryCollectionToSubclass(
            POLYGON_GEOMETRY
        ):
            areas[feature.id()] = geometry
        else:
            raise source.error(
                tr("Feature {0} is no polygon. Choose a layer of areas.").format(feature.id())
            )
    if lines:
        areas[next(iter(lines))] = _between(source, lines)
    if not areas:
        raise source.error(tr("It is empty. Choose another layer, or clear its filter."))
    transform = to_lonlat(source.crs, source.transforms)
    for number, area in areas.items():
        locator.point(area, number)  # refuses coordinates that do not fit the CRS
        area.transform(transform)
    return QgsGeometry.unaryUnion([area.makeValid() for area in areas.values()])


def _between(source: Source, lines: dict[int, QgsGeometry]) -> QgsGeometry:
    """Returns the area that open lines enclose together. Each of them has to bound it."""
    faces = QgsGeometry.polygonize([QgsGeometry.unaryUnion(list(lines.values()))])
    area = QgsGeometry.unaryUnion(faces.asGeometryCollection())
    for number, line in lines.items():
        near = area.buffer(1e-6 * line.length(), 1)
        if area.isEmpty() or near.intersection(line).length() < line.length() / 2:
            message = tr("Feature {0} is a line that encloses no area. Close it, or remove it.")
            raise source.error(message.format(number))
    return area
