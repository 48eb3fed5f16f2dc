"""A table's cells below its header, wherever that header is and whatever divides the cells."""

from __future__ import annotations

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..text import tr

_HEADER_WITHIN = 50  # rows
IsHeader = Callable[[Sequence[str]], bool]


@dataclass(frozen=True)
class Sheet:
    header: list[str]
    rows: Iterator[tuple[int, list[str]]]  # each with its number in the file, as wide as the header
    decimal_mark: str = "."  # the one that this kind of file usually has


def key(title: str) -> str:
    """A column's title without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", title.replace("İ", "i").replace("ı", "i").casefold())


def find_column(header: Sequence[str], names: Iterable[str]) -> int | None:
    """The column with the first of these names that occurs."""
    keys = [key(title) for title in header]
    for name in names:
        if keys.count(name) > 1:
            message = tr("Two columns are called “{0}”. Rename one of them.")
            raise InputError(message.format(header[keys.index(name)]))
        if name in keys:
            return keys.index(name)
    return None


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
    try:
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
    except csv.Error as error:
        raise InputError(
            tr("A quote is not closed ({0}). Correct the file.").format(error)
        ) from None


def sheet_of_text(text: str, is_header: IsHeader) -> Sheet | None:
    for separator in ",;\t|":
        cells = csv.reader(
            io.StringIO(text.replace("\0", "").rstrip("\x1a"), newline=""),
            delimiter=separator,
            skipinitialspace=True,
        )
        try:
            sheet = sheet_of(cells, is_header, "," if separator == ";" else ".")
        except csv.Error:
            continue
        if sheet:
            return sheet
    return None
