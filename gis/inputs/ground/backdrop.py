"""Reads the buildings, water and railways around a design, to be drawn behind it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from qgis.core import QgsRectangle

from ....core.base.control import Watch
from ....core.base.text import tr
from ....core.plant.plant import Plant
from ....core.plant.streets import barrier_table
from ....core.results.layers import ground
from ....core.results.table import Table
from ....core.settings.ground import BARRIERS
from ....core.settings.handover.pack import BUILDINGS, WATER
from ....core.settings.values import Values
from ..sources.source import Source
from .barriers import read_barriers
from .polygons import areas_in, around


def read_backdrop(
    values: Values, design: Plant, watch: Watch, warnings: list[str]
) -> list[Table[Any]]:
    """Returns the layers that were given, as far as they have anything near the design."""
    near, found = around(np.concatenate(design.outline())), list[Table[Any]]()
    if source := values[BARRIERS]:
        barriers = read_barriers(source, watch, [])
        boxes = (QgsRectangle(*b.lonlat.min(0), *b.lonlat.max(0)) for b in barriers)
        found.append(barrier_table([b for b, box in zip(barriers, boxes) if box.intersects(near)]))
    if source := values[BUILDINGS]:
        found.append(Table(ground.OUTLINES, [], map(ground.Outline, _areas(source, near, watch))))
        if not found[-1]:
            warnings.append(source.says(tr("It has no area near the design, so none is drawn.")))
    if source := values[WATER]:
        found.append(Table(ground.WATER, [], map(ground.Water, _areas(source, near, watch))))
    return [table for table in found if table]


def _areas(source: Source, box: QgsRectangle, watch: Watch) -> Iterator[bytes]:
    return (bytes(geometry.asWkb()) for _, geometry in areas_in(source, box, watch))
