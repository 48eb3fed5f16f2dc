"""Finds the trenches of an edited design that follow no road and no duct."""

from __future__ import annotations

import numpy as np

from ....base.geometry.plane import Plane, middle
from ....base.geometry.segments import SegmentIndex, Segments
from ....plant.plant import Plant
from ....results.layers.ground import STREETS
from ....results.layers.lines import Trench, TrenchKind

_ROAD_WIDTH_M = 10.0  # how far beside a centre line a link drawn by hand may lie
_STEP_M = 5.0


def mark_off_road(plant: Plant, before: Plant) -> float:
    """Adds the field `off_road`, and returns the metres that lie off the known routes.

    Those are the earlier streets, which include ducts, and the ways in. Other trenches do not
    count, so that a stretch stays marked however often it is checked.
    """
    ways_in = before.trenches.where(lambda trench: trench.kind is TrenchKind.WAY_IN)
    routes, lines = before[STREETS].shapes() + ways_in.shapes(), plant.trenches.shapes()
    off_m = np.array([trench.length_m for trench in plant.trenches], float)
    if routes and lines:
        plane = Plane(middle(np.vstack(routes)))
        index = SegmentIndex(Segments.of_lines(plane.project_lines(routes)))
        dug = Segments.of_lines(plane.project_lines(lines))
        segment, share = dug.pieces(_STEP_M)
        is_off = index.nearest(dug.at(segment, share))[2] > _ROAD_WIDTH_M
        step_m = dug.length_m()[segment] / np.bincount(segment)[segment]
        off_m = np.bincount(dug.line[segment], step_m * is_off, len(lines))
    for trench, metres in zip(plant.trenches, off_m):
        trench.off_road = metres > 0
    plant.add(plant.trenches.with_columns(Trench.off_road))
    return float(off_m.sum())
