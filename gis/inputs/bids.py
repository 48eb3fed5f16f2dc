"""Reads bids: filled-in bid forms, lists of codes with prices, and whole price lists."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.handover.tender import rates
from ...core.handover.tender.bids import Listed, Offer
from ...core.prices import sheets
from ...core.reading import limits
from ...core.reading.cells import without_guard
from ...core.reading.decoding import decode
from ...core.reading.money import Amounts
from ...core.reading.sheet import Sheet, sheet_of, sheet_of_text
from .sources.workbooks import is_workbook, worksheets


def read_offers(paths: Sequence[str]) -> list[Offer]:
    """A file that is given twice counts once."""
    files = list(dict.fromkeys(Path(os.path.abspath(path)) for path in paths))
    return [Offer(name, str(path), _prices_in(path)) for name, path in zip(_names(files), files)]


def _names(files: Sequence[Path]) -> list[str]:
    """Bidders often send the form back under its own name. Then the folder tells them apart."""
    names = [path.stem for path in files]
    for longer in ([f"{path.parent.name}/{path.name}" for path in files], map(str, files)):
        counts = Counter(names)
        names = [own if counts[name] > 1 else name for name, own in zip(names, longer)]
    return names


def _prices_in(path: Path) -> rates.Rates | Listed:
    try:
        sheet, notes = _sheet_in(str(path))
        if rates.is_header(sheet.header):
            prices: rates.Rates | Listed = rates.read_rates(
                sheet, is_workbook=is_workbook(str(path))
            )
        else:
            prices = _listed(sheet)
    except InputError as error:
        message = str(error)
    except OSError as error:
        message = tr("It cannot be opened ({0}). Check the path.").format(error.strerror or error)
    else:
        prices.notes.extend(notes)
        return prices
    raise InputError(tr("Bid “{0}”: {1}").format(path, message))


def _is_header(row: Sequence[str]) -> bool:
    return rates.is_header(row) or sheets.is_header(row)


def _sheet_in(path: str) -> tuple[Sheet, list[str]]:
    if os.path.getsize(path) > limits.MOST_TABLE_BYTES:
        raise InputError(tr("It is far too large for a price list. Choose another file."))
    if is_workbook(path):
        found = {title: sheet_of(cells, _is_header) for title, cells in worksheets(path).items()}
        notes = []
    else:
        remedy = tr("If that is wrong, save it as UTF-8.")
        text, note = decode(Path(path).read_bytes(), remedy=remedy)
        found, notes = {"": sheet_of_text(text, _is_header)}, [note] if note else []
    fitting = {title: sheet for title, sheet in found.items() if sheet}
    if len(fitting) > 1:
        message = tr("Several sheets fit: {0}. Save the one that you mean as a file of its own.")
        raise InputError(message.format(listing(fitting)))
    if not fitting:
        raise InputError(
            tr(
                "It is no bid form and no price list. Give it a header row with the columns code, "
                "material and labour."
            )
        )
    return fitting.popitem()[1], notes


def _listed(sheet: Sheet) -> Listed:
    """A price list counts an empty price as 0, so the empty ones are looked for here."""
    rows = list(sheet.rows)
    price_list, notes = sheets.read_price_list(replace(sheet, rows=iter(rows)))
    columns = sheets._columns(sheet.header)
    code, *prices = (own for name, own in columns.items() if name in ("code", "material", "labour"))
    cells = [(without_guard(row[code]), row[price]) for _, row in rows for price in prices]
    priced = {name for name, cell in cells if re.search(r"\d", cell)}
    blank = [row.code for row in price_list.rows if row.code not in priced]
    as_zero = tr("These items have no price, and count as 0: {0}.").format(listing(blank))
    currency = "".join(Amounts(cell for _, cell in cells).currencies)
    return Listed(price_list, frozenset(blank), currency, [own for own in notes if own != as_zero])
