"""Reads bids: filled-in bid forms, lists of codes with prices, and whole price lists."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.handover.tender import rates
from ...core.handover.tender.bids import Listed, Offer, Unread
from ...core.prices import sheets
from ...core.prices.drafts import tidy
from ...core.reading.money import Amounts
from ...core.reading.sheet import Sheet
from .prices import NoHeaderError, read_sheet
from .sources.workbooks import is_workbook


def read_offers(paths: Sequence[str]) -> list[Offer | Unread]:
    """A file that is given twice counts once."""
    files = list(dict.fromkeys(Path(os.path.abspath(path)) for path in paths))
    return [_offer_in(path, name) for name, path in zip(_names(files), files)]


def _names(files: Sequence[Path]) -> list[str]:
    """Bidders often send the form back under its own name. Then the folder tells them apart."""
    names = [path.stem for path in files]
    for longer in ([f"{path.parent.name}/{path.name}" for path in files], map(str, files)):
        counts = Counter(names)
        names = [own if counts[name] > 1 else name for name, own in zip(names, longer)]
    return names


def _offer_in(path: Path, name: str) -> Offer | Unread:
    def read(sheet: Sheet, exact: Collection[str]) -> tuple[rates.Rates | Listed, list[str]]:
        if rates.is_header(sheet.header):
            return rates.read_rates(sheet, is_workbook=is_workbook(str(path))), []
        return _listed(sheet, exact), []

    try:
        prices, notes = read_sheet(str(path), read, [_is_header])
    except NoHeaderError:
        message = tr(
            "It is no bid form and no price list. Give it a header row with the columns code, "
            "material and labour."
        )
    except InputError as error:
        message = str(error)
    else:
        prices.notes.extend(notes)
        return Offer(name, str(path), prices)
    return Unread(name, str(path), message)


def _is_header(row: Sequence[str]) -> bool:
    return rates.is_header(row) or sheets.is_header(row)


def _listed(sheet: Sheet, exact: Collection[str]) -> Listed:
    """A price list counts an empty price as 0, so the empty ones are looked for here."""
    rows = list(sheet.rows)
    price_list, notes = sheets.read_price_list(replace(sheet, rows=iter(rows)), exact)
    columns = sheets.columns_of(sheet.header)
    code, *prices = (own for name, own in columns.items() if name in ("code", "material", "labour"))
    cells = [(tidy(row[code]), row[price]) for _, row in rows for price in prices]
    priced = {name for name, cell in cells if re.search(r"\d", cell)}
    blank = [row.code for row in price_list.rows if row.code not in priced]
    as_zero = tr("These items have no price, and count as 0: {0}.").format(listing(blank))
    currency = "".join(Amounts(cell for _, cell in cells).currencies)
    halves = {
        tidy(row[code]).casefold(): rates.empty_half([row[price] for price in prices])
        for _, row in (rows if len(prices) == 2 else ())
    }
    notes = [own for own in notes if own not in (as_zero, *sheets.notes_on_one_price(sheet.header))]
    return Listed(price_list, frozenset(blank), halves, currency, notes)
