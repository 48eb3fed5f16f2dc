"""Reads a layer of polygons as one area."""

from __future__ import annotations

from qgis.core import QgsGeometry

from ...core.basics.text import tr
from ..setup.compat import POLYGON_GEOMETRY
from .geometry import Locator, to_lonlat
from .source import Source


def read_outline(source: Source) -> QgsGeometry:
    """In longitude and latitude."""
    locator, parts = Locator(source), []
    for feature in source.features():
        geometry = QgsGeometry(feature.geometry())
        if geometry.isEmpty():
            continue
        if geometry.type() != POLYGON_GEOMETRY:
            raise source.error(
                tr("Feature {0} is no polygon. Choose a layer of areas.").format(feature.id())
            )
        locator.point(geometry, feature.id())  # refuses coordinates that do not fit the CRS
        geometry.convertToStraightSegment()
        geometry.transform(to_lonlat(source.crs, source.transforms))
        parts.append(geometry.makeValid())
    if not parts:
        raise source.error(tr("It is empty. Choose another layer, or clear its filter."))
    return QgsGeometry.unaryUnion(parts)
