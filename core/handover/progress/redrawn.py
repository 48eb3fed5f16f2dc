"""Measures a field file whose features a crew has split, merged, copied, reshaped or deleted.

QGIS copies a feature's fields to each of its parts, so a stored length holds only while the line is
as it was planned.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from shapely.geometry import LineString

from ...base.arrays import Array
from ...base.geometry.plane import Plane, length_of, middle
from ...base.geometry.segments import SegmentIndex, Segments
from ...base.text import listing, tr
from ...plant.plant import Plant, grouped
from ...results.columns import Feature
from ...results.layers.boxes import BUILDINGS, ID, NAME, Building
from ...results.layers.ground import STREETS
from ...results.layers.lines import CABLES, TRENCHES
from ...results.table import Layer, Table

LINES: tuple[Layer[Any], ...] = (TRENCHES, CABLES)
_SAME_LINE_M, _SAME_SHARE = 0.1, 1e-3
_IN_TRENCH_M, _STEP_M = 0.5, 20.0
_FLAT_ENDS = 2  # shapely's number for that cap style
IsDone = Callable[[Feature], bool]


def is_as_long(first_m: float, second_m: float) -> bool:
    return math.isclose(first_m, second_m, rel_tol=_SAME_SHARE, abs_tol=_SAME_LINE_M)


class Redrawn:
    """Its `plant` counts each metre and each building once. `warnings` names what was edited."""

    def __init__(self, plant: Plant, is_done: IsDone) -> None:
        self._is_done, self.warnings = is_done, list[str]()
        # A design from a distance table has no streets, and lines that are not to scale.
        self._is_to_scale = bool(plant[STREETS])
        measured = [self._measured(plant[layer]) for layer in LINES]
        self.plant = Plant.of(plant, *measured, self._each_once(plant.buildings))
        self.missing = _missing(plant)
        self._warn(
            tr(
                "Other features name these, which were deleted or merged: {0}. They are not "
                "counted, and no home behind them is ready. Export the pack again to restore them."
            ),
            sorted(self.missing),
        )
        self._warn(
            tr(
                "These cables run where there is no trench: {0}. A trench that was deleted is not "
                "counted. Export the pack again to restore it."
            ),
            _outside_trenches(plant),
        )

    def _warn(self, message: str, names: Sequence[str], layer: str = "") -> None:
        if names:
            self.warnings.append(message.format(listing(names), layer=layer))

    def _measured(self, lines: Table[Any]) -> Table[Any]:
        table, changed, doubled = lines.holding(map(replace, lines)), [], []
        named = grouped((line for line in table if line.name), lambda line: line.name)
        added = [(f"#{number}", [line]) for number, line in enumerate(table, 1) if not line.name]
        for name, pieces in (*named.items(), *added):
            drawn = [piece for piece in pieces if piece.shape is not None]
            drawn.sort(key=lambda piece: not self._is_done(piece))
            metres = dict(zip(drawn, _new_metres([piece.shape for piece in drawn])))
            planned_m, drawn_m = pieces[0].length_m, sum(metres.values())
            if not drawn_m:  # a cable inside a building, or a line whose shape was cleared
                continue
            is_changed = self._is_to_scale and not is_as_long(planned_m, drawn_m)
            scale = 1 if is_changed or not planned_m else planned_m / drawn_m
            for piece in pieces:
                piece.length_m = scale * metres.get(piece, 0)
            if is_changed:
                message = tr("{0} ({1:.0f} m, planned {2:.0f} m)")
                changed.append(message.format(name, drawn_m, planned_m))
            if not is_as_long(drawn_m, sum(length_of(piece.shape) for piece in drawn)):
                doubled.append(name)
        message = tr(
            "Layer “{layer}”: lines that were added, merged or reshaped count as drawn: {0}."
        )
        self._warn(message, changed, lines.layer.name)
        self._warn(tr("Layer “{layer}”: copies count once: {0}."), doubled, lines.layer.name)
        return table

    def _each_once(self, buildings: Table[Building]) -> Table[Building]:
        """Keeps one copy of each building, and prefers one that is done."""
        by_id = grouped((own for own in buildings if own.id), lambda building: building.id)
        kept = {max(copies, key=self._is_done) for copies in by_id.values()}
        doubled = [name for name, copies in by_id.items() if len(copies) > 1]
        self._warn(tr("Layer “{layer}”: copies count once: {0}."), doubled, BUILDINGS.name)
        return buildings.where(lambda building: building in kept or not building.id)


def _new_metres(shapes: Sequence[Array]) -> Iterator[float]:
    """Yields the length of each line, less what runs along those before it."""
    earlier = None
    for shape in shapes:
        if len(shapes) == 1 or len(shape) < 2:
            yield length_of(shape)
            continue
        line = LineString(Plane(shapes[0][0]).project(shape))
        rest_m = line.length if earlier is None else line.difference(earlier).length
        yield rest_m if rest_m > _SAME_LINE_M else 0.0
        around = line.buffer(_SAME_LINE_M, cap_style=_FLAT_ENDS)
        earlier = around if earlier is None else earlier.union(around)


def _missing(plant: Plant) -> set[str]:
    """Finds the boxes, cables and buildings that some feature names, and that are not there."""
    wanted = {terminal.cabinet for terminal in plant.terminals}
    wanted.update(*((own.cabinet, own.terminal, own.splitter) for own in plant.buildings))
    wanted.update(*((own.cabinet, own.parent, own.from_name, own.to_name) for own in plant.cables))
    wanted.update(*((tap.cable, tap.target) for tap in plant.taps))
    boxes = *plant.centrals, *plant.cabinets, *plant.terminals, *plant.closures, *plant.splitters
    parts = *boxes, *plant.cables, *plant.buildings
    return wanted - {""} - {part[NAME] for part in parts} - {part[ID] for part in parts}


def _outside_trenches(plant: Plant) -> list[str]:
    """Lists the cables that lie outside the trenches.

    Every cable was planned in a trench, so one that is not shows where a trench is gone.

    A cable has a vertex at each end of a trench, so long steps along it miss none.
    """
    laid, dug = plant.cables.drawn(), plant.trenches.shapes()
    if not (laid and dug):
        return [cable.name or "?" for cable in laid if length_of(cable.shape) > _IN_TRENCH_M]
    plane = Plane(middle(np.concatenate(dug)))
    lines = Segments.of_lines(plane.project_lines(laid.shapes()))
    segment, share = lines.pieces(_STEP_M)
    index = SegmentIndex(Segments.of_lines(plane.project_lines(dug)))
    outside = index.nearest(lines.at(segment, share))[2] > _IN_TRENCH_M
    names = (laid[number].name or "?" for number in lines.line[segment[outside]])
    return list(dict.fromkeys(names))
