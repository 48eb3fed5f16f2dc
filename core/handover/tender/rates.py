"""Reads a bid that has only codes and prices, as a filled-in bid form has."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...base.errors import InputError
from ...base.text import listing, tr
from ...prices import sheets
from ...prices.price_list import RowError
from ...reading.cells import key, without_guard
from ...reading.money import Amounts
from ...reading.sheet import Sheet, find_column

# A bid form has these in a hidden row, so that it can be read whatever its language.
FORM_COLUMNS = _CODE, _DESCRIPTION, _UNIT, _QUANTITY, _MATERIAL, _LABOUR = (
    *("code", "description", "unit", "quantity", "material", "labour"),
)
_AS_STORED = re.compile(r"-?\d+\.\d*[1-9]")  # how a workbook holds a number with a fraction
_DEAREST = 1e12


class Rate(NamedTuple):
    row: int
    code: str
    description: str
    quantity: float | None
    prices: tuple[float, float] | None  # material and labour; None if both are empty
    empty: int | None  # which of the two, if one alone is empty


class Rates(NamedTuple):
    by_code: dict[str, Rate]  # without regard to case
    currency: str
    notes: list[str]


def empty_half(cells: Sequence[str]) -> int | None:
    """Takes the cells of material and labour. One with a dash is not empty."""
    empty = [place for place, cell in enumerate(cells) if not cell.strip()]
    return empty[0] if len(empty) == 1 else None


def is_header(row: Sequence[str]) -> bool:
    """With the column `per` it is a price list, which has rules of its own."""
    return {_CODE, _MATERIAL, _LABOUR} <= set(map(key, row)) and not sheets.is_header(row)


def read_rates(sheet: Sheet, *, is_workbook: bool) -> Rates:
    places = {name: find_column(sheet.header, [name]) for name in FORM_COLUMNS}
    rows = [
        (number, {name: "" if n is None else without_guard(row[n]) for name, n in places.items()})
        for number, row in sheet.rows
    ]
    coded = [(number, cells) for number, cells in rows if cells[_CODE]]
    # In a CSV file the quantities show which mark is the decimal one.
    numeric = (_MATERIAL, _LABOUR) if is_workbook else (_QUANTITY, _MATERIAL, _LABOUR)
    amounts = Amounts(cells[name] for _, cells in coded for name in numeric)
    if len(amounts.currencies) > 1:
        message = tr("It mixes the currencies {0}. Nothing is converted, so use one.")
        raise InputError(message.format(listing(amounts.currencies)))

    def number_in(cell: str) -> float | None:
        found = float(cell) if is_workbook and _AS_STORED.fullmatch(cell) else amounts.read(cell)
        if found is not None and abs(found) > _DEAREST:
            raise InputError(tr("“{0}” is far too large. Correct it.").format(cell))
        return found

    rates: dict[str, Rate] = {}
    for number, cells in coded:
        code = cells[_CODE]
        if first := rates.get(code.casefold()):
            message = tr("Row {0} has the same code. Give each item a code of its own.")
            raise RowError(number, code, message.format(first.row))
        try:
            material, labour = number_in(cells[_MATERIAL]), number_in(cells[_LABOUR])
        except InputError as error:
            raise RowError(number, code, error) from None
        prices = None if material is None and labour is None else (material or 0.0, labour or 0.0)
        try:
            quantity = number_in(cells[_QUANTITY])
        except InputError:  # it only tells which part of which design the form is for
            quantity = None
        empty = empty_half((cells[_MATERIAL], cells[_LABOUR]))
        rates[code.casefold()] = Rate(number, code, cells[_DESCRIPTION], quantity, prices, empty)
    loose = [n for n, own in rows if not own[_CODE] and (own[_MATERIAL] or own[_LABOUR])]
    message = tr("These rows have a price but no code, and were left out: {0}.")
    notes = [message.format(listing(loose))] if loose else []
    return Rates(rates, "".join(amounts.currencies), notes)
