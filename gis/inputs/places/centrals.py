"""Reads the centrals of an FTTH network, each with its name, its capacity and its price."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from ....core.base.points import CENTRAL_ID, Point
from ....core.base.text import listing, tr
from ....core.reading import limits
from ....core.reading.cells import as_text
from ....core.reading.numerals import as_count, as_number, may_be_thousands
from ....core.settings.ftth import CENTRAL_CAPACITY, CENTRAL_NAME, CENTRAL_PRICE
from ....core.settings.values import Values
from .points import PointReader


def read_centrals(reader: PointReader, values: Values, demand_ids: Collection[str]) -> list[Point]:
    source, names = reader.source, _names(reader, values[CENTRAL_NAME])
    source.check_size(len(names), limits.MOST_CENTRALS, tr("centrals"))
    if shared := [name for name in names if name in demand_ids]:
        names = [f"{CENTRAL_ID} {name}" for name in names]
        message = tr("Demand points have the ids {0} too, so the centrals are called {1}.")
        reader.warnings.append(source.says(message.format(listing(shared), listing(names))))
    places = reader.places(names)
    counts = Counter(place.id for place in places)
    for name in names:
        if counts[name] != 1:
            message = tr("Central {0} has {1} places. Give each central one point or one building.")
            raise source.error(message.format(name, counts[name]))
    figures = {
        key: _figures(reader, field, names, whole=key == "capacity")
        for key, field in (("capacity", values[CENTRAL_CAPACITY]), ("price", values[CENTRAL_PRICE]))
        if field
    }
    return [
        replace(place, values={key: column[row] for key, column in figures.items()})
        for row, place in enumerate(places)
    ]


def _names(reader: PointReader, field: str | None) -> list[str]:
    """Names the centrals from the `field`, from one that tells them apart, or by number."""
    count = len(reader.ids(None, guess=False))
    guesses = filter(None, map(reader.source.title_of, ("name", "id") if count > 1 else ()))
    for column in [field] if field else guesses:
        names = list(map(as_text, reader.column(column)))
        if all(names) and len(set(names)) == count:
            return names
        if field:
            message = tr("Field “{0}” has empty or repeated names. Give each central its own.")
            raise reader.source.error(message.format(field))
    return [CENTRAL_ID] if count == 1 else [f"{CENTRAL_ID} {n + 1}" for n in range(count)]


def _figures(
    reader: PointReader, field: str, names: list[str], *, whole: bool
) -> list[float | None]:
    """Reads a number for each central. An empty cell sets no limit, or no price."""
    found = []
    for name, cell in zip(names, reader.column(field)):
        value = as_count(cell) if whole else as_number(cell)
        if as_text(cell) and (value is None or not 0 <= value < 1e15 or may_be_thousands(cell)):
            message = tr(
                "Central {0} has “{1}” in field “{2}”. Give a number of 0 or more, with no "
                "thousands separator."
            )
            raise reader.source.error(message.format(name, cell, field))
        found.append(value)
    return found
