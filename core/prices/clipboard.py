"""Moves the cells of a price list to and from a spreadsheet, as text with tabs between."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence

from ..base.errors import InputError
from ..base.text import tr
from ..reading.cells import inert
from ..reading.money import Amounts, unmistakable
from ..reading.sheet import sheet_of, sheet_of_text
from . import sheets
from .drafts import BLANK, MOST_ROWS, NUMBERS, Cell, cell_of, tidy


def copied(block: Iterable[Sequence[Cell]], mark: str) -> str:
    """Writes the cells with the user's decimal mark, and so that none is run as a formula."""

    def written(cell: Cell) -> str:
        return (
            unmistakable(cell).replace(".", mark) if isinstance(cell, float) else inert(cell or "")
        )

    text = io.StringIO()
    lines = ([*map(written, row)] for row in block)
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(lines)
    return text.getvalue()


def _cells_in(text: str) -> list[list[str]]:
    """A spreadsheet quotes a cell of several lines. Any other quote is part of the text."""
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        rows = [line.split("\t") for line in text.splitlines()]
    return [row or [""] for row in rows]


def pasted_list(text: str) -> tuple[sheets.Draft, list[str]] | None:
    """Reads a whole list and gives notes on it, or None if the text has no header."""
    for is_header in (sheets.is_header, sheets.is_header_of_a_draft):
        if "\t" in text:
            sheet = sheet_of(_cells_in(text), is_header)
        else:  # the lines of a CSV file
            sheet = sheet_of_text(text, is_header) if text.count('"') % 2 == 0 else None
        if sheet:
            return sheets.read_draft(sheet)
    return None


def pasted_block(text: str, first_column: int) -> list[list[Cell]]:
    """Reads cells for the columns from this one on.

    The spreadsheet may have another locale than QGIS, so the cells alone say what a comma is.
    """
    block = [list(enumerate(map(tidy, row), first_column)) for row in _cells_in(text)]
    if len(block) > MOST_ROWS:
        raise InputError(tr("It has more than {0} items. Shorten it.").format(MOST_ROWS))
    if any(cell and column >= len(BLANK) for row in block for column, cell in row):
        raise InputError(
            tr(
                "The copied cells reach beyond the last column. Start further left, or copy the "
                "list with its header."
            )
        )
    numbers = (cell for row in block for column, cell in row if column in NUMBERS)
    amounts = sheets.in_one_currency(Amounts(numbers))
    return [[cell_of(cell, n, amounts) for n, cell in row if n < len(BLANK)] for row in block]
