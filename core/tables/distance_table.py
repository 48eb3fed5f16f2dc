"""A distance table, as a list of pairs or as a square matrix."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np

from ..distances import MatrixDistances
from ..errors import InputError
from ..numerals import decimal_mark, number
from ..roads.survey import CENTRAL_ID
from ..text import listing, tr
from .sheet import Sheet, find_column, key

_FROM = ("fromid", "from", "originid", "origin", "sourceid", "source", "inputid", "start")
_TO = ("toid", "to", "destinationid", "destination", "targetid", "target", "end")
_METRES = ("lengthm", "distancem", "metres", "meters", "length", "distance")
_KILOMETRES = ("lengthkm", "distancekm", "km")
_NO_VALUE = ("", "-", "–")


class DistanceTable:
    def __init__(self, ids: Sequence[str]) -> None:
        self.ids = ids
        self._sites = {unicodedata.normalize("NFC", name): site for site, name in enumerate(ids)}

    def _site(self, cell: str) -> int | None:
        name = unicodedata.normalize("NFC", cell)
        return self._sites.get(
            name, self._sites.get(CENTRAL_ID) if key(name) == CENTRAL_ID else None
        )

    def _list_columns(self, row: Sequence[str]) -> list[int] | None:
        columns = [find_column(row, names) for names in (_FROM, _TO, _METRES + _KILOMETRES)]
        return None if None in columns else [column or 0 for column in columns]

    def is_header(self, row: Sequence[str]) -> bool:
        # A matrix may cover more points than are being solved, but it names all that are.
        known = {self._site(cell) for cell in row[1:]} - {None}
        return bool(self._list_columns(row)) or len(known) >= max(2, 0.8 * len(self.ids))

    def _entries(self, sheet: Sheet) -> Iterator[tuple[int, int | None, int | None, str]]:
        columns = self._list_columns(sheet.header)
        across = [self._site(cell) for cell in sheet.header]
        first = next((column for column, site in enumerate(across) if site is not None), 1)
        label = max((column for column in range(first) if not sheet.header[column]), default=0)
        for row, cells in sheet.rows:
            if columns:
                yield (
                    row,
                    self._site(cells[columns[0]]),
                    self._site(cells[columns[1]]),
                    cells[columns[2]],
                )
            else:
                start = self._site(cells[label])
                yield from (
                    (row, start, end, cell) for end, cell in zip(across[first:], cells[first:])
                )

    def read(self, sheet: Sheet) -> tuple[MatrixDistances, list[str]]:
        """The distances, and what the user should know about them."""
        entries = [
            (row, start, end, cell)
            for row, start, end, cell in self._entries(sheet)
            if start is not None and end is not None and start != end and cell not in _NO_VALUE
        ]
        mark = decimal_mark((entry[3] for entry in entries), sheet.decimal_mark)
        columns = self._list_columns(sheet.header)
        unit_m = 1000 if columns and key(sheet.header[columns[2]]) in _KILOMETRES else 1
        shortest = np.full((len(self.ids),) * 2, np.inf)
        longest = np.zeros_like(shortest)
        for row, start, end, cell in entries:
            length_m, pair = unit_m * number(cell, mark, row), (min(start, end), max(start, end))
            if length_m < 0:
                raise InputError(
                    tr("Row {0}: the length {1} is negative. Correct it.").format(row, cell)
                )
            shortest[pair], longest[pair] = (
                min(shortest[pair], length_m),
                max(longest[pair], length_m),
            )
        missing = np.triu(np.isinf(shortest), 1)
        if missing.any():
            raise InputError(
                tr(
                    "Distances are missing for: {0}. Add them, and check that the ids are spelled "
                    "as in the demand, with “central” for the central."
                ).format(self._pairs(missing))
            )
        notes, differing = [], longest > shortest + 0.01
        if differing.any():
            message = tr(
                "The lengths given for these pairs differ, and the shorter was taken: {0}."
            )
            notes.append(message.format(self._pairs(differing)))
        np.fill_diagonal(shortest, 0)
        return MatrixDistances(np.minimum(shortest, shortest.T)), notes

    def _pairs(self, marked: np.ndarray) -> str:
        return listing(f"{self.ids[start]} – {self.ids[end]}" for start, end in np.argwhere(marked))
