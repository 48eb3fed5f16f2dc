"""A list of demand points, with two coordinate columns or one of WKT."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from ..base.errors import InputError
from ..base.text import tr
from . import limits
from .numerals import decimal_mark, number
from .sheet import Sheet, find_column

_DEGREES = (
    [
        "lon",
        "longitude",
        "lng",
        "long",
        "longitud",
        "longitudine",
        "boylam",
        "länge",
        "laenge",
        "längengrad",
    ],
    "lat latitude latitud latitudine enlem breite breitengrad".split(),
)
_PLANAR = (
    [
        "x",
        "easting",
        "xcoord",
        "xcoordinate",
        "coordx",
        "pointx",
        "utmx",
        "rechtswert",
        "ostwert",
        "xkoordinate",
        "east",
    ],
    [
        "y",
        "northing",
        "ycoord",
        "ycoordinate",
        "coordy",
        "pointy",
        "utmy",
        "hochwert",
        "nordwert",
        "ykoordinate",
        "north",
    ],
)
_SHAPE = ("wkt", "geometry", "geom", "thegeom")


@dataclass(frozen=True)
class DemandList:
    fields: list[str]
    rows: list[list[str]]
    shapes: list[str]  # WKT, or empty where a row has no place
    in_degrees: bool  # whether the columns say so


def _axes(row: Sequence[str], names: Sequence[Sequence[str]]) -> list[int]:
    columns = [column for axis in names if (column := find_column(row, axis)) is not None]
    return columns if len(columns) == 2 else []


def _coordinates(row: Sequence[str], named: Sequence[str]) -> list[int]:
    """Finds the columns of x and y: those that the user has `named`, or else known ones."""
    own = _axes(row, [[name] for name in named])
    return own or _axes(row, _DEGREES) or _axes(row, _PLANAR)


def is_header(row: Sequence[str], named: Sequence[str] = ()) -> bool:
    return bool(_coordinates(row, named)) or find_column(row, _SHAPE) is not None


def read_demand_list(sheet: Sheet, named: Sequence[str] = ()) -> DemandList:
    numbered = list(itertools.islice(sheet.rows, limits.MOST_POINTS + 1))
    limits.check(len(numbered), limits.MOST_POINTS, tr("points"))
    rows, axes = [cells for _, cells in numbered], _coordinates(sheet.header, named)
    degrees = axes == _axes(sheet.header, _DEGREES)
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
    return DemandList(sheet.header, rows, shapes, degrees)
