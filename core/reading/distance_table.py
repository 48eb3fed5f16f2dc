"""A distance table, as a list of pairs or as a square matrix."""

from __future__ import annotations

import unicodedata
from array import array
from collections.abc import Iterator, Sequence

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..base.geometry.plane import Plane, middle
from ..base.points import CENTRAL_ID
from ..base.text import listing, tr
from ..ground.distances.matrix import MatrixDistances
from .cells import inert, key
from .numerals import decimal_mark, number
from .sheet import Sheet, find_column

_FROM = ("fromid", "from", "originid", "origin", "sourceid", "source", "inputid", "start")
_TO = ("toid", "to", "destinationid", "destination", "targetid", "target", "end")
_METRES_IN = {
    **dict.fromkeys("lengthm distancem metres meters totalmeters length distance".split(), 1.0),
    **dict.fromkeys("lengthkm distancekm km kilometres kilometers totalkilometers".split(), 1e3),
    **dict.fromkeys("lengthft distanceft feet totalfeet".split(), 0.3048),
    **dict.fromkeys("lengthmi distancemi miles totalmiles".split(), 1609.344),
}
# Routing tools write these in whatever unit they were run with.
_UNITLESS = ("totalcost", "totallength", "aggcost")
_NO_VALUE = ("", "-", "–")
# A cable is no shorter than the straight line, and is seldom three times as long for most pairs.
_LEAST_DETOUR, _MOST_USUAL_DETOUR = 0.8, 3.0
_JUDGED_FROM_M = 50.0  # nearer points may be placed too roughly to judge


class DistanceTable:
    def __init__(self, ids: Sequence[str], named: Sequence[str] = ()) -> None:
        """Prepares to read a table.

        `named` are the columns of the start, the end and the length, if the user gave them.
        """
        self.ids = ids
        usual = _FROM, _TO, (*_METRES_IN, *_UNITLESS)
        self._titles = [(name,) for name in named] if named else usual
        spelled = [unicodedata.normalize("NFC", name) for name in ids]
        self._sites = {name: site for site, name in enumerate(spelled)}
        # A CSV file of our own has an apostrophe before an id that looks like a formula.
        self._sites |= {inert(name): site for site, name in enumerate(spelled)}

    def _site(self, cell: str) -> int | None:
        if cell in self._sites:
            return self._sites[cell]
        name = unicodedata.normalize("NFC", cell)
        return self._sites.get(CENTRAL_ID if key(name) == CENTRAL_ID else name)

    def _list_columns(self, row: Sequence[str]) -> list[int] | None:
        columns = [find_column(row, names) for names in self._titles]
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
        """Returns the distances, and what the user should know about them."""
        places, cells = array("i"), []  # a table of millions of pairs must stay small
        for row, start, end, cell in self._entries(sheet):
            if start is not None and end is not None and start != end and cell not in _NO_VALUE:
                places.extend((row, min(start, end), max(start, end)))
                cells.append(cell)
        mark, (unit_m, notes) = decimal_mark(cells, sheet.decimal_mark), self._unit(sheet.header)
        shortest = np.full((len(self.ids),) * 2, np.inf)
        longest = np.zeros_like(shortest)
        for row, pair, cell in zip(places[::3], zip(places[1::3], places[2::3]), cells):
            length_m = unit_m * number(cell, mark, row)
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
        differing = longest > shortest + 0.01
        if differing.any():
            message = tr(
                "The lengths given for these pairs differ, and the shorter was taken: {0}."
            )
            notes.append(message.format(self._pairs(differing)))
        np.fill_diagonal(shortest, 0)
        return MatrixDistances(np.minimum(shortest, shortest.T)), notes

    def _unit(self, header: Sequence[str]) -> tuple[float, list[str]]:
        """Returns the metres in one unit of length, and a note if the column does not say."""
        columns = self._list_columns(header)
        title = header[columns[2]] if columns else "metres"
        if key(title) in _METRES_IN:
            return _METRES_IN[key(title)], []
        message = tr("Column “{0}” was read as metres. If it holds kilometres, call it length_km.")
        return 1.0, [message.format(title)]

    def doubts(self, distances: MatrixDistances, lonlat: Array) -> list[str]:
        """Warns where lengths do not fit the points' places: the unit or the ids are then wrong."""
        x, y = Plane(middle(lonlat)).project(lonlat).T
        straight_m = np.hypot(x[:, None] - x, y[:, None] - y)
        judged = np.triu(straight_m >= _JUDGED_FROM_M)
        short = judged & (distances.length_m < _LEAST_DETOUR * straight_m)
        if short.any():
            message = tr(
                "{0} distances are shorter than the straight line: {1}. Check the ids and the "
                "unit. Kilometres need a column called length_km."
            )
            return [message.format(short.sum(), self._pairs(short))]
        detours = distances.length_m[judged] / straight_m[judged]
        if len(detours) and np.median(detours) > _MOST_USUAL_DETOUR:
            message = tr(
                "Most distances are about {0:.1f} times the straight line. Check that they are "
                "in metres."
            )
            return [message.format(np.median(detours))]
        return []

    def _pairs(self, marked: Array) -> str:
        return listing(f"{self.ids[start]} – {self.ids[end]}" for start, end in np.argwhere(marked))
