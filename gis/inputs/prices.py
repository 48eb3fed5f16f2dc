"""Reads a price list from a CSV file or a workbook."""

from __future__ import annotations

import os
from pathlib import Path

from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.prices import sheets
from ...core.prices.price_list import PriceList
from ...core.reading import limits
from ...core.reading.decoding import decode
from ...core.reading.sheet import Sheet, likely_header, sheet_of, sheet_of_text, top_rows
from .sources.workbooks import is_workbook, worksheets


def read_price_file(path: Path | str) -> tuple[PriceList, list[str]]:
    """Returns the list, and notes on what was left out or assumed. Each names the file."""

    def said(message: object) -> str:
        return tr("Price list “{0}”: {1}").format(Path(path).name, message)

    notes: list[str] = []
    try:
        price_list, more = sheets.read_price_list(_sheet_in(str(path), notes))
    except InputError as error:
        raise InputError(said(error)) from None
    except OSError as error:
        message = tr("It cannot be opened ({0}). Check the path.").format(error.strerror or error)
        raise InputError(said(message)) from None
    return price_list, [said(note) for note in notes + more]


def _sheet_in(path: str, notes: list[str]) -> Sheet:
    if os.path.getsize(path) > limits.MOST_TABLE_BYTES:
        raise InputError(tr("It is far too large for a price list. Choose another file."))
    if is_workbook(path):
        pages = worksheets(path)
        found = {title: sheet_of(cells, sheets.is_header) for title, cells in pages.items()}
        fitting = [title for title, own in found.items() if own]
        if len(fitting) > 1:
            message = tr(
                "Several sheets fit: {0}. Save the one that you mean as a file of its own."
            )
            raise InputError(message.format(listing(fitting)))
        sheet, top = (
            found[fitting[0]] if fitting else None,
            max(pages.values(), key=len, default=[]),
        )
    else:
        text, note = decode(
            Path(path).read_bytes(), remedy=tr("If that is wrong, save it as UTF-8.")
        )
        notes += [note] if note else []
        sheet, top = sheet_of_text(text, sheets.is_header), top_rows(text)
    if sheet is None:
        message = tr("No header row was found that fits. Its columns are: {0}. {1}")
        titles = listing((title[:40] for title in likely_header(top)), 20) or tr("none")
        raise InputError(message.format(titles, sheets.NEEDED))
    return sheet
