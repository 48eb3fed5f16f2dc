"""Reads the outlines of buildings and plots that lie near the demand, and repairs broken ones."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsCsException, QgsGeometry, QgsRectangle

from ....core.base.arrays import Array
from ....core.base.control import Watch
from ....core.base.text import listing, tr
from ....core.ground.buildings.outlines import Outline
from ....core.reading import limits
from ...base.compat import POLYGON_GEOMETRY
from ...base.crs import to_lonlat
from ..sources.geometry import Locator, enclosed, vertex_count
from ..sources.source import Source

_AROUND_DEGREES = 0.01


def around(lonlat: Array) -> QgsRectangle:
    return QgsRectangle(*lonlat.min(0), *lonlat.max(0)).buffered(_AROUND_DEGREES)


def areas_in(source: Source, box: QgsRectangle, watch: Watch) -> Iterator[tuple[int, QgsGeometry]]:
    """Yields each polygon that touches the box, in degrees and with its feature's id.

    The layer may cover a whole region, so only what lies there counts against the limit.
    """
    Locator(source)  # refuses a layer with no CRS
    transform, vertices = to_lonlat(source.crs, source.transforms), 0
    for feature in source.features():
        watch.check_cancel()
        geometry = enclosed(feature.geometry())
        if geometry.isEmpty() or geometry.type() != POLYGON_GEOMETRY:
            continue
        geometry.convertToStraightSegment()
        geometry.get().dropZValue()
        geometry.get().dropMValue()
        try:
            geometry.transform(transform)
        except QgsCsException:
            continue  # it is nowhere near
        if geometry.boundingBox().intersects(box):
            vertices += vertex_count(geometry)
            source.check_size(vertices, limits.MOST_LINE_VERTICES, tr("vertices"))
            yield feature.id(), geometry


def read_outlines(source: Source, sites: Array, watch: Watch, warnings: list[str]) -> list[Outline]:
    """Returns one outline for each part of each polygon."""
    outlines, repaired = list[Outline](), []
    for number, geometry in areas_in(source, around(sites), watch):
        if not geometry.isGeosValid():
            area, geometry = geometry.area(), geometry.makeValid()
            # A spike or a doubled corner changes nothing that a planner would want to hear of.
            repaired += [] if math.isclose(area, geometry.area(), rel_tol=0.01) else [number]
        outlines += map(Outline, _polygons(geometry))
    if repaired:
        message = tr("Broken outlines were repaired for this run ({0}): the features {1}.")
        warnings.append(source.says(message.format(len(repaired), listing(repaired))))
    return outlines


def _polygons(geometry: QgsGeometry) -> Iterator[list[Array]]:
    """Yields the rings of each part that has an area. A repair may leave lines and points too."""
    for part in geometry.asGeometryCollection():
        if part.isMultipart():
            yield from _polygons(part)
        elif part.type() == POLYGON_GEOMETRY and part.area() > 0:
            yield [np.array([(p.x(), p.y()) for p in ring]) for ring in part.asPolygon()]
