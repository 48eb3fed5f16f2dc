"""Reads the buildings, water and railways around a design, to be drawn behind it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from qgis.core import QgsCsException, QgsRectangle

from ....core.base.control import Watch
from ....core.base.text import tr
from ....core.plant.plant import Plant
from ....core.plant.streets import barrier_table
from ....core.reading import limits
from ....core.results.layers import ground
from ....core.results.table import Table
from ....core.settings.ground import BARRIERS
from ....core.settings.handover.pack import BUILDINGS, WATER
from ....core.settings.values import Values
from ...base.compat import POLYGON_GEOMETRY
from ...base.crs import to_lonlat
from ..sources.geometry import Locator, enclosed, vertex_count
from ..sources.source import Source
from .barriers import read_barriers

_AROUND_DEGREES = 0.01


def read_backdrop(
    values: Values, design: Plant, watch: Watch, warnings: list[str]
) -> list[Table[Any]]:
    """Returns the layers that were given, as far as they have anything near the design."""
    places, found = np.concatenate(design.outline()), list[Table[Any]]()
    around = QgsRectangle(*places.min(0), *places.max(0)).buffered(_AROUND_DEGREES)
    if source := values[BARRIERS]:
        barriers = read_barriers(source, watch, [])
        boxes = (QgsRectangle(*b.lonlat.min(0), *b.lonlat.max(0)) for b in barriers)
        found.append(
            barrier_table([b for b, box in zip(barriers, boxes) if box.intersects(around)])
        )
    if source := values[BUILDINGS]:
        found.append(Table(ground.OUTLINES, [], map(ground.Outline, _areas(source, around, watch))))
        if not found[-1]:
            warnings.append(source.says(tr("It has no area near the design, so none is drawn.")))
    if source := values[WATER]:
        found.append(Table(ground.WATER, [], map(ground.Water, _areas(source, around, watch))))
    return [table for table in found if table]


def _areas(source: Source, around: QgsRectangle, watch: Watch) -> Iterator[bytes]:
    """Yields the polygons near the design.

    The layer may cover a whole region, so only what lies `around` counts against the limit.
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
        if geometry.boundingBox().intersects(around):
            vertices += vertex_count(geometry)
            source.check_size(vertices, limits.MOST_LINE_VERTICES, tr("vertices"))
            yield bytes(geometry.asWkb())
