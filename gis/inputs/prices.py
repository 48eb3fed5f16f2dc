"""Reads a price list from a CSV file or a workbook."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import TypeVar

from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.prices import sheets
from ...core.prices.price_list import PriceList
from ...core.reading import limits
from ...core.reading.decoding import decode
from ...core.reading.sheet import IsHeader, Sheet, likely_header, sheet_of, sheet_of_text, top_rows
from ..setup.about import RESOURCES
from .sources.workbooks import is_workbook, worksheets

EXAMPLE_LIST = RESOURCES / "prices" / "example.csv"
T = TypeVar("T")
_Read = Callable[[Sheet, Collection[str]], tuple[T, list[str]]]


class NoHeaderError(InputError):
    def __init__(self, top: list[list[str]]) -> None:
        message = tr("No header row was found that fits. Its columns are: {0}. {1}")
        titles = listing((title[:40] for title in likely_header(top)), 20) or tr("none")
        super().__init__(message.format(titles, sheets.NEEDED))


def read_price_file(path: Path | str) -> tuple[PriceList, list[str]]:
    """Returns the list, and notes on what was left out or assumed. Each names the file."""
    return _read(str(path), sheets.read_price_list, [sheets.is_header])


def read_draft_file(path: Path | str) -> tuple[sheets.Draft, list[str]]:
    """Reads the same for the panel's table, in which wrong and missing cells can be mended."""
    headers = sheets.is_header, sheets.is_header_of_a_draft
    return _read(str(path), sheets.read_draft, headers)


def _read(path: str, read: _Read[T], headers: Sequence[IsHeader]) -> tuple[T, list[str]]:
    def said(message: object) -> str:
        return tr("Price list “{0}”: {1}").format(Path(path).name, message)

    try:
        content, notes = read_sheet(path, read, headers)
    except InputError as error:
        raise InputError(said(error)) from None
    return content, [said(note) for note in notes]


def read_sheet(path: str, read: _Read[T], headers: Sequence[IsHeader]) -> tuple[T, list[str]]:
    """Reads the table under the first kind of header that the file has, and returns notes too."""
    notes: list[str] = []
    try:
        if os.path.getsize(path) > limits.MOST_TABLE_BYTES:
            raise InputError(tr("It is far too large for a price list. Choose another file."))
        if is_workbook(path):
            pages = worksheets(path, numbers := set[str]())
            content, more = read(_worksheet_among(pages, headers), numbers)
        else:
            content, more = read(_text_sheet_in(path, headers, notes), ())
    except OSError as error:
        message = tr("It cannot be opened ({0}). Check the path.")
        raise InputError(message.format(error.strerror or error)) from None
    return content, notes + more


def _worksheet_among(pages: dict[str, list[list[str]]], headers: Sequence[IsHeader]) -> Sheet:
    for is_header in headers:
        found = {
            title: own for title, cells in pages.items() if (own := sheet_of(cells, is_header))
        }
        if len(found) > 1:
            message = tr(
                "Several sheets fit: {0}. Save the one that you mean as a file of its own."
            )
            raise InputError(message.format(listing(found)))
        if found:
            return found.popitem()[1]
    raise NoHeaderError(max(pages.values(), key=len, default=[]))


def _text_sheet_in(path: str, headers: Sequence[IsHeader], notes: list[str]) -> Sheet:
    text, note = decode(Path(path).read_bytes(), remedy=tr("If that is wrong, save it as UTF-8."))
    notes += [note] if note else []
    for is_header in headers:
        if sheet := sheet_of_text(text, is_header):
            return sheet
    raise NoHeaderError(top_rows(text))
