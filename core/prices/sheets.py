"""Reads a price list from the cells of a spreadsheet, as people keep it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any

from ..base.errors import InputError
from ..base.text import listing, tr
from ..reading.cells import key, without_guard
from ..reading.money import Amounts, currency_of
from ..reading.sheet import Sheet, find_column
from ..settings.plant.prices import COLUMNS
from .price_list import PriceList, RowError

_CODE, _DESCRIPTION, _GROUP, _UNIT, _PER, _WHERE, _FACTOR, _MATERIAL, _LABOUR, _ELIGIBLE = COLUMNS
_OTHER_TITLES = {
    _CODE: ("itemcode", "itemno", "pos", "position"),
    _DESCRIPTION: ("item",),
    _GROUP: ("section",),
    _UNIT: ("units", "uom"),
    _WHERE: ("condition", "conditions"),
    _MATERIAL: ("materials",),
    _LABOUR: ("labor",),
}
_ONE_PRICE = ("price", "unitprice", "rate", "unitrate")
_REMARK = re.compile(r"\(.*?\)|\[.*?\]|/.*", re.DOTALL)
_BESIDE_A_PRICE = ("price", "cost", "rate", "unit", "per", "in")
_TOTAL = re.compile(
    r"\b(sub-?)?total\b|\bsum\b(?<!lump sum)|summe\b|\bgesamt|toplam|carried|übertrag",
    re.IGNORECASE,
)
_MOST_ROWS = 20_000
NEEDED = tr("It needs the columns code, per, material and labour.")


def _title(cell: str) -> str:
    """Returns a column's title without the currency, or such words as in “Labour rate (€/m)”."""
    words = [
        word for word in re.findall(r"[^\W_]+", _REMARK.sub("", cell)) if not currency_of(word)
    ]
    bare = [word for word in words if word.casefold() not in _BESIDE_A_PRICE]
    is_price = key("".join(bare)) in (
        *(_MATERIAL, *_OTHER_TITLES[_MATERIAL]),
        *(_LABOUR, *_OTHER_TITLES[_LABOUR]),
    )
    return " ".join(bare if is_price else words)


def _columns(header: Sequence[str]) -> dict[str, int]:
    titles = list(map(_title, header))
    found = {name: find_column(titles, (name, *_OTHER_TITLES.get(name, ()))) for name in COLUMNS}
    if found[_MATERIAL] is None and found[_LABOUR] is None:
        found[_MATERIAL] = find_column(titles, _ONE_PRICE)
    return {name: column for name, column in found.items() if column is not None}


def is_header(row: Sequence[str]) -> bool:
    names = _columns(row).keys()
    return {_CODE, _PER} <= names and not names.isdisjoint((_MATERIAL, _LABOUR))


def read_price_list(sheet: Sheet) -> tuple[PriceList, list[str]]:
    """Returns the list, and notes on what was left out or assumed."""
    columns, items = _columns(sheet.header), list[tuple[int, dict[str, str]]]()
    notes, skipped = _notes_on_columns(sheet.header, columns), []
    for number, row in sheet.rows:
        cells = {name: without_guard(row[column]) for name, column in columns.items()}
        cells = dict.fromkeys(COLUMNS, "") | cells
        if _is_item(cells):
            items.append((number, cells))
        elif _has_a_price(cells) and not _TOTAL.search(" ".join(row)):
            skipped.append(number)
        if len(items) > _MOST_ROWS:
            raise InputError(tr("It has more than {0} items. Shorten it.").format(_MOST_ROWS))
    if not items:
        raise InputError(tr("It has no item below its header. Add some."))
    amounts = Amounts(own[name] for _, own in items for name in (_FACTOR, _MATERIAL, _LABOUR))
    if len(amounts.currencies) > 1:
        message = tr("It mixes the currencies {0}. Nothing is converted, so use one.")
        raise InputError(message.format(listing(amounts.currencies)))
    price_list = PriceList.of_numbered(_with_numbers(items, amounts))
    if skipped:
        message = tr("These rows have a price, but no code and no “per”, and were left out: {0}.")
        notes.append(message.format(listing(skipped)))
    if blank := [own[_CODE] for _, own in items if not _has_a_price(own)]:
        notes.append(tr("These items have no price, and count as 0: {0}.").format(listing(blank)))
    return price_list, notes


def _has_a_price(cells: dict[str, str]) -> bool:
    return bool(re.search(r"\d", cells[_MATERIAL] + cells[_LABOUR]))


def _is_item(cells: dict[str, str]) -> bool:
    """Tells an item from a heading or a subtotal. One that lacks its `per` is still an item."""
    if cells[_PER] or cells[_WHERE]:
        return True
    is_total = _TOTAL.search(" ".join((cells[_CODE], cells[_DESCRIPTION], cells[_GROUP])))
    return not is_total and bool(cells[_UNIT] or (cells[_CODE] and _has_a_price(cells)))


def _with_numbers(
    items: Sequence[tuple[int, dict[str, str]]], amounts: Amounts
) -> Iterator[tuple[int, list[Any]]]:
    for number, cells in items:
        read: dict[str, Any] = dict(cells)
        for name in (_FACTOR, _MATERIAL, _LABOUR):
            try:
                read[name] = amounts.read(cells[name], is_small=name == _FACTOR)
            except InputError as error:
                raise RowError(number, cells[_CODE], f"{name}: {error}") from None
        yield number, [read[name] for name in COLUMNS]


def _notes_on_columns(header: Sequence[str], columns: dict[str, int]) -> list[str]:
    """A column that is missing beside one that is unknown may be the same under another title."""
    unknown = [title for n, title in enumerate(header) if title and n not in columns.values()]
    missing = [name for name in COLUMNS if name not in columns]
    message = tr("It has no column {0}, and these columns were not read: {1}. Rename any that fit.")
    return [message.format(listing(missing), listing(unknown))] if unknown and missing else []
