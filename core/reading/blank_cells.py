"""Takes the blank ends off the rows and sheets of an XLSX or ODS file.

A spreadsheet stores each cell that was ever formatted, however far from the table. GDAL gives up
on those that lie thousands of columns or rows away. Only what ends a row or a sheet is removed, so
every other cell keeps its place.
"""

from __future__ import annotations

import re

_PREFIX = rb"(?:\w+:)?"
_NO_TEXT = rb"(?:\s|</?%s(?:v|is|t|p)(?:\s[^>]*)?/?>)*" % _PREFIX
_CELL, _ROW = rb"(?:c|(?:covered-)?table-cell)", rb"(?:table-)?row"
_SHEET = rb"(?:sheetData|table|table-row-group)"


def _blank_run(element: bytes, parent: bytes) -> re.Pattern[bytes]:
    """Matches blank elements in a row, and the parent's end if that follows them."""
    name = _PREFIX + element
    start = rb"<%s(?:\s(?:(?!:(?:\w+-)?value=)[^>])*?)?" % name  # ODS keeps values in attributes
    blank = rb"%s(?:/>|(?<!/)>%s</%s>)\s*" % (start, _NO_TEXT, name)
    return re.compile(rb"(?:%s)+(</%s%s>)?" % (blank, _PREFIX, parent))


_RUNS = (_blank_run(_CELL, _ROW), _blank_run(_ROW, _SHEET))


def without_blank_ends(sheet: bytes) -> bytes:
    for run in _RUNS:
        sheet = run.sub(lambda found: found[1] or found[0], sheet)
    return sheet
