"""Reads the buildings, water and railways around a design, to be drawn behind it."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCsException, QgsRectangle

from ....core.base.control import Watch
from ....core.base.text import tr
from ....core.plant.streets import barrier_table
from ....core.reading import limits
from ....core.results.result import MULTIPOLYGON, Result, Table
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
    values: Values, design: Result, watch: Watch, warnings: list[str]
) -> dict[str, Table]:
    """From the top down. With no layer of barriers, those that the design holds are used."""
    tables = design.tables
    places = np.concatenate([s for n in ("central", "trenches") for _, s in tables[n].drawn()])
    around = QgsRectangle(*places.min(0), *places.max(0)).buffered(_AROUND_DEGREES)
    found = {"barriers": tables["barriers"]} if "barriers" in tables else {}
    if source := values[BARRIERS]:
        barriers = read_barriers(source, watch, [])
        boxes = (QgsRectangle(*b.lonlat.min(0), *b.lonlat.max(0)) for b in barriers)
        near = [barrier for barrier, box in zip(barriers, boxes) if box.intersects(around)]
        found["barriers"] = barrier_table(near)
    for name, setting in (("buildings", BUILDINGS), ("water", WATER)):
        if source := values[setting]:
            found[name] = _areas(source, around, watch)
            if not found[name].rows and name == "buildings":
                warnings.append(
                    source.says(tr("It has no area near the design, so none is drawn."))
                )
    return {name: table for name, table in found.items() if table.rows}


def _areas(source: Source, around: QgsRectangle, watch: Watch) -> Table:
    """The layer may cover a whole region, so only what lies `around` counts against the limit."""
    Locator(source)  # refuses a layer with no CRS
    table, transform = Table(MULTIPOLYGON, {}), to_lonlat(source.crs, source.transforms)
    vertices = 0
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
            table.add(bytes(geometry.asWkb()))
    return table
