"""Reads a price list from the cells of a spreadsheet, as people keep it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ..base.errors import InputError
from ..base.text import listing, tr
from ..reading.cells import key
from ..reading.money import Amounts, currency_of
from ..reading.sheet import Sheet, find_column
from ..settings.plant.prices import COLUMNS
from .drafts import MOST_ROWS, Row, cell_of, checked_list, tidy
from .price_list import PriceList

_CODE, _DESCRIPTION, _GROUP, _UNIT, _PER, _WHERE, _FACTOR, _MATERIAL, _LABOUR, _ELIGIBLE = COLUMNS
_OTHER_TITLES = {
    _CODE: ("itemcode", "itemno", "pos", "position", "posnr", "oz", "ref", "kod", "pozno"),
    _DESCRIPTION: (
        *("itemdescription", "item", "beschreibung", "bezeichnung", "kurztext"),
        *("açiklama", "tanim"),
    ),
    _GROUP: ("section", "gruppe", "grup"),
    _UNIT: ("units", "uom", "einheit", "birim"),
    _WHERE: ("condition", "conditions"),
    _FACTOR: ("faktor",),
    _MATERIAL: ("materials", "malzeme"),
    _LABOUR: ("labor", "lohn", "işçilik"),
}
_ONE_PRICE = ("price", "unitprice", "rate", "unitrate", "einheitspreis", "preis", "birimfiyat")
_REMARK = re.compile(r"\(.*?\)|\[.*?\]|/.*", re.DOTALL)
_BESIDE_A_PRICE = ("price", "cost", "rate", "unit", "per", "in")
_TOTAL = re.compile(
    r"\b(sub-?)?total\b|\bsum\b(?<!lump sum)|summe\b|\bgesamt|toplam|carried|übertrag",
    re.IGNORECASE,
)
NEEDED = tr("It needs the columns code, per, material and labour.")
_LONGEST_HEADING = 80


class Draft(NamedTuple):
    """The items of a sheet, with any wrong cells as they are."""

    rows: list[Row]
    numbers: list[int]  # of their rows in the sheet
    columns: Collection[str]  # those that the sheet has
    currency: str  # empty if it names none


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


def columns_of(header: Sequence[str]) -> dict[str, int]:
    """Finds the place of each of a list's columns that the header has."""
    titles = [_title(unicodedata.normalize("NFKC", title)) for title in header]
    found = {name: find_column(titles, (name, *_OTHER_TITLES.get(name, ()))) for name in COLUMNS}
    if found[_CODE] is None and found[_DESCRIPTION] != (item := find_column(titles, ["item"])):
        found[_CODE] = item  # as in “Item, Description, Unit, Rate”
    if found[_MATERIAL] is None and found[_LABOUR] is None:
        found[_MATERIAL] = find_column(titles, _ONE_PRICE)
    return {name: column for name, column in found.items() if column is not None}


def is_header(row: Sequence[str]) -> bool:
    names = columns_of(row).keys()
    return {_CODE, _PER} <= names and not names.isdisjoint((_MATERIAL, _LABOUR))


def is_header_of_a_draft(row: Sequence[str]) -> bool:
    """A contract's own list says what is paid, but not yet what is counted."""
    names = columns_of(row).keys()
    return not (names.isdisjoint((_CODE, _DESCRIPTION)) or names.isdisjoint((_MATERIAL, _LABOUR)))


def read_price_list(sheet: Sheet, exact: Collection[str] = ()) -> tuple[PriceList, list[str]]:
    """Returns the list, and notes on what was left out or assumed.

    The `exact` cells are those that a workbook holds as numbers.
    """
    draft, notes = read_draft(sheet, exact)
    price_list = checked_list(zip(draft.numbers, draft.rows))
    return PriceList(price_list.rows, draft.currency), notes


def read_draft(sheet: Sheet, exact: Collection[str] = ()) -> tuple[Draft, list[str]]:
    """Returns notes too. Without a column `group`, the headings give the groups."""
    columns, items = columns_of(sheet.header), dict[int, dict[str, str]]()
    notes, skipped = _notes_on_columns(sheet.header, columns), []
    heading = last_code = ""
    for number, row in sheet.rows:
        cells = dict.fromkeys(COLUMNS, "") | {name: tidy(row[n]) for name, n in columns.items()}
        if _is_item(cells, has_per=_PER in columns):
            items[number] = cells if _GROUP in columns else cells | {_GROUP: heading}
            last_code = cells[_CODE]
        elif _has_a_price(cells) and not _TOTAL.search(" ".join(row)):
            skipped.append(number)
        elif _is_heading(row, cells, last_code):
            heading = " ".join(filter(None, map(tidy, row)))
        if len(items) > MOST_ROWS:
            raise InputError(tr("It has more than {0} items. Shorten it.").format(MOST_ROWS))
    if not items:
        raise InputError(tr("It has no item below its header. Add some."))
    numbers = [own[name] for own in items.values() for name in (_FACTOR, _MATERIAL, _LABOUR)]
    amounts = in_one_currency(Amounts(numbers, exact), sheet.header)
    if skipped:
        message = tr("These rows have a price, but no code and no “per”, and were left out: {0}.")
        notes.append(message.format(listing(skipped)))
    if blank := [own[_CODE] or n for n, own in items.items() if not _has_a_price(own)]:
        notes.append(tr("These items have no price, and count as 0: {0}.").format(listing(blank)))
    rows = [
        tuple(cell_of(own[name], n, amounts) for n, name in enumerate(COLUMNS))
        for own in items.values()
    ]
    return Draft(rows, list(items), set(columns), _currency(amounts, sheet.header, numbers)), notes


def _currency(amounts: Amounts, header: Sequence[str], cells: Sequence[str]) -> str:
    named = next(iter(_named_above(header) or amounts.currencies), "")
    is_any_dollar = named == "USD" and "US" not in "".join((*header, *cells)).upper()
    return "$" if is_any_dollar else named


def _named_above(header: Sequence[str]) -> list[str]:
    columns = columns_of(header)
    titles = " ".join(header[columns[name]] for name in (_MATERIAL, _LABOUR) if name in columns)
    return list(filter(None, map(currency_of, re.findall(r"[^\W\d_]{3,}|[^\w\s$]", titles))))


def in_one_currency(amounts: Amounts, header: Sequence[str] = ()) -> Amounts:
    """Refuses prices in several currencies, be they named in the cells or above them."""
    named = _named_above(header)
    if "USD" in amounts.currencies:  # the sign of many dollars, of which a title may name one
        named = [code for code in named if not code.endswith("D")]
    if len(currencies := sorted({*amounts.currencies, *named})) > 1:
        message = tr("It mixes the currencies {0}. Nothing is converted, so use one.")
        raise InputError(message.format(listing(currencies)))
    return amounts


def _has_a_price(cells: dict[str, str]) -> bool:
    return bool(re.search(r"\d", cells[_MATERIAL] + cells[_LABOUR]))


def _is_item(cells: dict[str, str], *, has_per: bool) -> bool:
    """Tells an item from a heading or a subtotal. One that lacks its `per` is still an item."""
    if cells[_PER] or cells[_WHERE]:
        return True
    is_total = _TOTAL.search(" ".join((cells[_CODE], cells[_DESCRIPTION], cells[_GROUP])))
    if cells[_UNIT] and _has_a_price(cells):  # such as “Total station survey”
        return bool(cells[_CODE]) or not is_total
    is_named = cells[_CODE] or (cells[_DESCRIPTION] and not has_per)
    return not is_total and bool(cells[_UNIT] or (is_named and _has_a_price(cells)))


def _is_heading(row: Sequence[str], cells: dict[str, str], last_code: str) -> bool:
    """Tells a heading from a subtotal, from a remark, and from an item that lacks its price."""
    text, code = " ".join(filter(None, map(tidy, row))), cells[_CODE]
    is_like_an_item = re.sub(r"\d", "0", code) == re.sub(r"\d", "0", last_code)
    if code and is_like_an_item and not code.endswith("00"):
        return False
    is_remark = len(text) > _LONGEST_HEADING or (not code and text.endswith("."))
    return bool(text) and not (is_remark or _has_a_price(cells) or _TOTAL.search(text))


def _notes_on_columns(header: Sequence[str], columns: dict[str, int]) -> list[str]:
    """A column that is missing beside one that is unknown may be the same under another title."""
    unknown = [title for n, title in enumerate(header) if title and n not in columns.values()]
    missing = [name for name in COLUMNS if name not in columns]
    message = tr("It has no column {0}, and these columns were not read: {1}. Rename any that fit.")
    notes = [message.format(listing(missing), listing(unknown))] if unknown and missing else []
    return notes + notes_on_one_price(header)


def notes_on_one_price(header: Sequence[str]) -> list[str]:
    place = columns_of(header).get(_MATERIAL)
    title = "" if place is None else header[place]
    is_one = key(_title(unicodedata.normalize("NFKC", title))) in _ONE_PRICE
    message = tr("Its one price, “{0}”, was put under material. The bill will show no labour.")
    return [message.format(title)] if is_one else []
