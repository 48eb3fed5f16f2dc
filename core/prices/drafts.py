"""A price list while it is being written: rows that may hold wrong cells, and what is wrong.

A number is read when it is entered, so that it means the same under any locale later. One that
cannot be read stays in its cell as text.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, Union

from ..base.errors import InputError
from ..base.text import printable, tr
from ..reading.cells import as_text, without_guard
from ..reading.money import Amounts, number_error
from ..settings.plant.prices import COLUMNS
from .counted import Per
from .price_list import PriceList, PriceRow, RowError

Cell = Union[str, float, None]
Row = tuple[Cell, ...]
CODE, DESCRIPTION, GROUP, UNIT, PER, WHERE, FACTOR, MATERIAL, LABOUR, ELIGIBLE = range(len(COLUMNS))
NUMBERS = (FACTOR, MATERIAL, LABOUR)
BLANK: Row = tuple(None if column in NUMBERS else "" for column in range(len(COLUMNS)))
MOST_ROWS = 20_000
_RIGHT: Row = tuple({CODE: "1", PER: Per.CENTRAL.value}.get(n, own) for n, own in enumerate(BLANK))


class Fault(NamedTuple):
    row: int  # counted as the user sees it
    column: int
    error: RowError


def tidy(text: str) -> str:
    """Takes off what a spreadsheet or a web page adds to a cell, and nobody sees."""
    text = re.sub("[\u00ad\u200b\u2060\ufeff]", "", printable(text))
    return without_guard(re.sub("[\u00a0\u202f]", " ", unicodedata.normalize("NFC", text)).strip())


def cell_of(text: str, column: int, amounts: Amounts) -> Cell:
    if column not in NUMBERS:
        return unicodedata.normalize("NFKC", text) if column in (PER, ELIGIBLE) else text
    try:
        return amounts.read(text, is_small=column == FACTOR)
    except InputError:
        return text


def row_of(cells: Sequence[Any]) -> Row:
    """Takes a row as a project, a preset or a result holds it."""

    def one(column: int, cell: Any) -> Cell:
        if column not in NUMBERS:
            return as_text(cell)
        return float(cell) if isinstance(cell, (int, float)) else as_text(cell) or None

    return (*(one(*own) for own in enumerate(cells[: len(BLANK)])), *BLANK[len(cells) :])


def per_of(row: Row) -> Per | None:
    try:
        return _tried(row, PER).per
    except InputError:
        return None


def _tried(row: Row, *columns: int) -> PriceRow:
    """Checks these cells alone, in a row that is otherwise right."""
    return PriceRow.of([row[n] if n in columns else own for n, own in enumerate(_RIGHT)])


@lru_cache(maxsize=MOST_ROWS)
def _wrong_cells(row: Row) -> dict[int, str]:
    reasons = {}
    for column in (CODE, PER, WHERE, *NUMBERS, ELIGIBLE):
        if column in NUMBERS and isinstance(cell := row[column], str):
            reasons[column] = f"{COLUMNS[column]}: {number_error(cell)}"
        elif not (column == WHERE and PER in reasons):
            try:
                _tried(row, *((PER, WHERE) if column == WHERE else (column,)))
            except InputError as error:
                reasons[column] = str(error)
    return reasons


def faults_in(rows: Iterable[tuple[int, Row]]) -> Iterator[Fault]:
    """Yields every wrong cell of the numbered rows. A blank row is no item."""
    number_of: dict[str, int] = {}
    for number, row in rows:
        code, reasons = as_text(row[CODE]), {} if row == BLANK else _wrong_cells(row)
        if code and (first := number_of.setdefault(code.casefold(), number)) != number:
            message = tr("Row {0} has the same code. Give each item a code of its own.")
            reasons = {CODE: message.format(first)} | reasons
        for column, reason in reasons.items():
            yield Fault(number, column, RowError(number, code, reason))


def checked_list(rows: Iterable[tuple[int, Row]]) -> PriceList:
    """Returns the list, or refuses its first wrong cell."""
    items = [(number, row) for number, row in rows if row != BLANK]
    for fault in faults_in(items):
        raise fault.error
    if not items:
        raise InputError(tr("It has no item. Add some, or go back to the simple prices."))
    return PriceList.of_numbered(items)
