"""A table's cells below its header, wherever that header is and whatever divides the cells."""

from __future__ import annotations

import csv
import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..base.errors import InputError
from ..base.text import tr
from .cells import key
from .numerals import as_number

_HEADER_WITHIN = 50  # rows
_SEPARATORS = ",;\t|"
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_END = "\ue000"  # a last line of our own: an open quote takes it into its cell
IsHeader = Callable[[Sequence[str]], bool]


@dataclass(frozen=True)
class Sheet:
    header: list[str]
    rows: Iterator[tuple[int, list[str]]]  # each with its number in the file, as wide as the header
    decimal_mark: str = "."  # the one that this kind of file usually has


def find_column(header: Sequence[str], names: Iterable[str]) -> int | None:
    """Returns the column with the first of these names that occurs."""
    keys = [key(title) for title in header]
    for name in names:
        if keys.count(name) > 1:
            message = tr("Two columns are called “{0}”. Rename one of them.")
            raise InputError(message.format(header[keys.index(name)]))
        if name in keys:
            return keys.index(name)
    return None


def column_names(text: str | None, count: int, label: str) -> list[str]:
    """Returns the columns that the user has named in a setting, as `find_column` takes them."""
    names = [key(name) for name in re.split("[;,]", text or "") if key(name)]
    if names and len(set(names)) != count:
        message = tr("“{0}” is “{1}”. Name {2} different columns, with semicolons between.")
        raise InputError(message.format(label, text, count))
    return names


def sheet_of(cells: Iterable[Sequence[str]], is_header: IsHeader, mark: str = ".") -> Sheet | None:
    """Skips titles and empty rows. None if no row near the top is the header."""
    numbered = ((number, [cell.strip() for cell in row]) for number, row in enumerate(cells, 1))
    filled = (entry for entry in numbered if any(entry[1]))
    for _, header in itertools.islice(filled, _HEADER_WITHIN):
        if is_header(header):
            return Sheet(header, _body(filled, header), mark)
    return None


def _body(
    rows: Iterator[tuple[int, list[str]]], header: list[str]
) -> Iterator[tuple[int, list[str]]]:
    for number, row in rows:
        if any(row[len(header) :]):
            raise InputError(
                tr(
                    "Row {0} has more cells than the header. Put quotes around text or numbers "
                    "that hold the separator."
                ).format(number)
            )
        if row != header:
            yield number, (row + [""] * len(header))[: len(header)]


class _OpenQuoteError(InputError):
    def __init__(self, row: int) -> None:
        message = tr(
            "Row {0} opens a quote that takes in the rows below it. Close or remove that quote."
        )
        super().__init__(message.format(row))


def sheet_of_text(text: str, is_header: IsHeader) -> Sheet | None:
    fault = None
    for separator in _SEPARATORS:
        try:
            sheet = sheet_of(_records(text, separator), is_header, "," if separator == ";" else ".")
        except _OpenQuoteError as error:  # with the wrong separator, quotes pair up wrongly
            fault = fault or error
            continue
        if sheet:
            return sheet
    if fault:
        raise fault
    return None


def _records(text: str, separator: str) -> Iterator[list[str]]:
    """Yields one row at a time, so that a limit on their number holds before all are in memory."""
    lines = (found[0].replace("\0", "").rstrip("\x1a") for found in _LINE.finditer(text))
    reader = csv.reader(itertools.chain(lines, [_END]), delimiter=separator, skipinitialspace=True)
    number, width, lines_read = 0, 0, 0
    try:
        for number, row in enumerate(reader, 1):
            if row == [_END]:
                return
            width = max(width, len(row))
            if reader.line_num > lines_read + 1 and _swallows_rows(row, separator, width):
                raise _OpenQuoteError(number)
            lines_read = reader.line_num
            yield row
    except csv.Error:  # a cell beyond the module's limit on length
        raise _OpenQuoteError(number + 1) from None


def _swallows_rows(row: list[str], separator: str, width: int) -> bool:
    """Tells whether a cell of several lines is an open quote, rather than an address or a note."""
    for line in (line for cell in row for line in cell.splitlines()[1:]):
        cells = line.split(separator)
        numbers = sum(as_number(cell) is not None for cell in cells)
        if numbers >= 2 or (len(cells) >= width > 1 and (numbers or "POINT" in line.upper())):
            return True
    return row[-1].endswith(_END)


def likely_header(rows: Iterable[Sequence[str]]) -> list[str]:
    """Returns the first of the fullest rows, to be shown where no known header was found."""
    top = itertools.islice(rows, _HEADER_WITHIN)
    return max(([cell.strip() for cell in row if cell.strip()] for row in top), key=len, default=[])


def top_rows(text: str) -> list[list[str]]:
    """Returns the first rows, cut at the separator that their lines hold most often."""
    lines = [found[0] for found in itertools.islice(_LINE.finditer(text), _HEADER_WITHIN)]
    separator = max(_SEPARATORS, key=lambda s: (sum(s in n for n in lines), s != ","))
    return [[cell.strip().strip('"') for cell in line.split(separator)] for line in lines]
