"""Finds the trenches of an edited design that follow no road and no duct."""

from __future__ import annotations

import numpy as np

from ....base.geometry.plane import Plane, middle
from ....base.geometry.segments import SegmentIndex, Segments
from ....results.result import Result, Table

_ROAD_WIDTH_M = 10.0  # how far beside a centre line a link drawn by hand may lie
_STEP_M = 5.0


def mark_off_road(trenches: Table, before: Result) -> float:
    """Adds the field `off_road`, and returns the metres that lie off the known routes.

    Those are the result's streets, which include ducts, and its drops. Its other trenches do not
    count, so that a stretch stays marked however often it is checked.
    """
    old = before.tables["trenches"]
    drops = [shape for row, shape in zip(old.rows, old.shapes) if row["kind"] == "drop"]
    routes = [shape for shape in (*before.tables["streets"].shapes, *drops) if shape is not None]
    lines = [shape for shape in trenches.shapes if shape is not None]
    off_m = np.array(trenches.column("length_m"), float)
    if routes and lines:
        plane = Plane(middle(np.vstack(routes)))
        index = SegmentIndex(Segments.of_lines(plane.project_lines(routes)))
        dug = Segments.of_lines(plane.project_lines(lines))
        segment, share = dug.pieces(_STEP_M)
        is_off = index.nearest(dug.at(segment, share))[2] > _ROAD_WIDTH_M
        step_m = dug.length_m()[segment] / np.bincount(segment)[segment]
        off_m = np.bincount(dug.line[segment], step_m * is_off, len(lines))
    trenches.fields["off_road"] = int
    for row, metres in zip(trenches.rows, off_m):
        row["off_road"] = int(metres > 0)
    return float(off_m.sum())
