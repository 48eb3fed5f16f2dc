"""Measures a field file whose features a crew has split, merged, copied, reshaped or deleted.

QGIS copies a feature's fields to each of its parts, so a stored length holds only while the line is
as it was planned.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np
from shapely.geometry import LineString

from ...base.arrays import Array
from ...base.geometry.plane import Plane, length_of, middle
from ...base.geometry.segments import SegmentIndex, Segments
from ...base.text import listing, tr
from ...results.result import Row, Table

LINES = ("trenches", "cables")
_BOXES = ("central", "cabinets", "terminals", "closures", "splitters")
_SAME_LINE_M, _SAME_SHARE = 0.1, 1e-3
_IN_TRENCH_M, _STEP_M = 0.5, 20.0
_FLAT_ENDS = 2  # shapely's number for that cap style
IsDone = Callable[[Row], bool]


def is_as_long(first_m: float, second_m: float) -> bool:
    return math.isclose(first_m, second_m, rel_tol=_SAME_SHARE, abs_tol=_SAME_LINE_M)


def rows_by(table: Table, field: str) -> dict[str | None, list[int]]:
    found = defaultdict(list)
    for number, row in enumerate(table.rows):
        found[row.get(field) or None].append(number)
    return dict(found)


class Redrawn:
    """`tables` counts each metre and each building once. `warnings` names what was edited."""

    def __init__(self, tables: Mapping[str, Table], is_done: IsDone) -> None:
        self._is_done, self.warnings = is_done, list[str]()
        # A design from a distance table has no streets, and lines that are not to scale.
        self._is_to_scale = bool("streets" in tables and tables["streets"].rows)
        self.tables = dict(tables) | {
            layer: self._measured(layer, tables[layer]) for layer in LINES
        }
        self.tables["demand"] = self._each_once(tables["demand"])
        self.missing = _missing(tables)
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
            _outside_trenches(tables["cables"], tables["trenches"]),
        )

    def _warn(self, message: str, names: Sequence[str], layer: str = "") -> None:
        if names:
            self.warnings.append(message.format(listing(names), layer=layer))

    def _measured(self, layer: str, table: Table) -> Table:
        rows, changed, doubled = list(table.rows), [], []
        named = rows_by(table, "name")
        added = [(f"#{number + 1}", [number]) for number in named.pop(None, [])]
        for name, numbers in (*named.items(), *added):
            parts = [(n, shape) for n in numbers if (shape := table.shapes[n]) is not None]
            parts.sort(key=lambda part: not self._is_done(rows[part[0]]))
            metres = list(_new_metres([shape for _, shape in parts]))
            planned_m, drawn_m = rows[numbers[0]]["length_m"] or 0, sum(metres)
            is_changed = self._is_to_scale and not is_as_long(planned_m, drawn_m)
            if not drawn_m:  # a cable inside a building, or a line whose shape was cleared
                continue
            scale = 1 if is_changed or not planned_m else planned_m / drawn_m
            counted = {n: scale * own_m for (n, _), own_m in zip(parts, metres)}
            for number in numbers:
                rows[number] = rows[number] | {"length_m": counted.get(number, 0)}
            if is_changed:
                changed.append(
                    tr("{0} ({1:.0f} m, planned {2:.0f} m)").format(name, drawn_m, planned_m)
                )
            if not is_as_long(drawn_m, sum(length_of(shape) for _, shape in parts)):
                doubled.append(str(name))
        message = tr(
            "Layer “{layer}”: lines that were added, merged or reshaped count as drawn: {0}."
        )
        self._warn(message, changed, layer)
        self._warn(tr("Layer “{layer}”: copies count once: {0}."), doubled, layer)
        return Table(table.geometry, table.fields, rows, table.shapes)

    def _each_once(self, demand: Table) -> Table:
        """Of a building's copies, one that is done counts."""
        by_id = rows_by(demand, "id")
        kept = by_id.pop(None, [])
        kept += [max(own, key=lambda n: self._is_done(demand.rows[n])) for own in by_id.values()]
        doubled = [str(name) for name, own in by_id.items() if len(own) > 1]
        self._warn(tr("Layer “{layer}”: copies count once: {0}."), doubled, "demand")
        kept.sort()
        rows, shapes = [demand.rows[n] for n in kept], [demand.shapes[n] for n in kept]
        return Table(demand.geometry, demand.fields, rows, shapes)


def _new_metres(shapes: Sequence[Array]) -> Iterator[float]:
    """The length of each line, less what runs along those before it."""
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


def _missing(tables: Mapping[str, Table]) -> set[str]:
    """The boxes, cables and buildings that some feature names, and that are not there."""

    def values(layers: Sequence[str], fields: Sequence[str]) -> set[str]:
        rows = [row for layer in layers if layer in tables for row in tables[layer].rows]
        return {str(row[field]) for row in rows for field in fields if row.get(field)}

    links = "cabinet", "terminal", "splitter", "parent", "cable", "target", "from_name", "to_name"
    wanted = values(("demand", "terminals", "cables", "cable_taps"), links)
    return wanted - values((*_BOXES, "cables", "demand"), ("name", "id"))


def _outside_trenches(cables: Table, trenches: Table) -> list[str]:
    """Every cable was planned in a trench, so one that is not shows where a trench is gone.

    A cable has a vertex at each end of a trench, so long steps along it miss none.
    """
    laid, dug = cables.drawn(), [shape for _, shape in trenches.drawn()]
    if not (laid and dug):
        return [str(row["name"]) for row, shape in laid if length_of(shape) > _IN_TRENCH_M]
    plane = Plane(middle(np.concatenate(dug)))
    lines = Segments.of_lines(plane.project_lines([shape for _, shape in laid]))
    segment, share = lines.pieces(_STEP_M)
    index = SegmentIndex(Segments.of_lines(plane.project_lines(dug)))
    outside = index.nearest(lines.at(segment, share))[2] > _IN_TRENCH_M
    names = (str(laid[number][0]["name"]) for number in lines.line[segment[outside]])
    return list(dict.fromkeys(names))
