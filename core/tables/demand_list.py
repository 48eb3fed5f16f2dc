"""A list of demand points, with two coordinate columns or one of WKT."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..numerals import decimal_mark, number
from ..text import tr
from .sheet import Sheet, find_column

_DEGREES = (
    ("lon", "longitude", "lng", "long", "boylam", "länge", "laenge", "längengrad"),
    ("lat", "latitude", "enlem", "breite", "breitengrad"),
)
_PLANAR = (
    ("x", "easting", "xcoord", "pointx", "rechtswert", "east"),
    ("y", "northing", "ycoord", "pointy", "hochwert", "north"),
)
_SHAPE = ("wkt", "geometry", "geom", "thegeom")


@dataclass(frozen=True)
class DemandList:
    fields: list[str]
    rows: list[list[str]]
    shapes: list[str]  # WKT, or empty where a row has no place
    in_degrees: bool  # whether the columns say so


def _axes(row: Sequence[str], names: tuple[Sequence[str], Sequence[str]]) -> list[int]:
    columns = [column for axis in names if (column := find_column(row, axis)) is not None]
    return columns if len(columns) == 2 else []


def is_header(row: Sequence[str]) -> bool:
    return bool(_axes(row, _DEGREES) or _axes(row, _PLANAR)) or find_column(row, _SHAPE) is not None


def read_demand_list(sheet: Sheet) -> DemandList:
    numbered, degrees = list(sheet.rows), _axes(sheet.header, _DEGREES)
    rows = [cells for _, cells in numbered]
    axes = degrees or _axes(sheet.header, _PLANAR)
    if not axes:
        column = find_column(sheet.header, _SHAPE) or 0
        return DemandList(sheet.header, rows, [cells[column] for cells in rows], False)
    texts = [cells[axis].rstrip("°") for cells in rows for axis in axes]
    # A degree has no thousands, so any mark in one is its decimal mark.
    mark = "." if degrees else decimal_mark(texts, sheet.decimal_mark)
    shapes = []
    for (row, _), *pair in zip(numbered, texts[::2], texts[1::2]):
        if any(pair) and not all(pair):
            raise InputError(
                tr("Row {0} has only one of its two coordinates. Complete it.").format(row)
            )
        xy = [
            number(text.replace(",", ".") if degrees else text, mark, row) for text in pair if text
        ]
        shapes.append("POINT({!r} {!r})".format(*xy) if xy else "")
    return DemandList(sheet.header, rows, shapes, bool(degrees))
