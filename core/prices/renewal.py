"""Takes new rates into a price list without losing the rules that count its items."""

from __future__ import annotations

from collections.abc import Sequence
from unicodedata import normalize

from ..base.text import listing, tr
from ..reading.cells import as_text, key
from ..settings.plant.prices import COLUMNS
from .drafts import CODE, LABOUR, MATERIAL, PER, UNIT, Row
from .sheets import Draft


def renewed(old: Sequence[Row], draft: Draft) -> tuple[list[Row], list[str]]:
    """Fills the columns that a list without `per` lacks from the old rows of the same codes.

    It returns notes too.
    """
    if COLUMNS[PER] in draft.columns:
        return draft.rows, []
    ruled = {_code(row): row for row in old if row[CODE] and row[PER]}
    lacking = {n for n, name in enumerate(COLUMNS) if name not in draft.columns}
    lacking -= {MATERIAL, LABOUR}  # half of an old price must not join a new one
    rows, kept, of_other_units = [], 0, []
    for row in draft.rows:
        before = ruled.pop(_code(row), None)
        if before and _has_another_unit(row, before):
            of_other_units.append(row[CODE])
        elif before:
            row = tuple(own or before[n] if n in lacking else own for n, own in enumerate(row))
            kept += 1
        rows.append(row)
    notes = []
    if kept:
        message = tr("Items that keep their “per”, “where” and “factor”, by code: {0}.")
        notes.append(message.format(kept))
    if of_other_units:
        message = tr("These items have another unit now, so their rules were not kept: {0}.")
        notes.append(message.format(listing(of_other_units)))
    if kept and ruled:
        message = tr("These items are not in the new list, and are gone: {0}.")
        notes.append(message.format(listing(row[CODE] for row in ruled.values())))
    return rows, notes


def _code(row: Row) -> str:
    return as_text(row[CODE]).casefold()


def _has_another_unit(row: Row, before: Row) -> bool:
    """A rule that counts metres would be wrong for a rate by the kilometre."""
    units = {key(normalize("NFKC", as_text(own[UNIT]))) for own in (row, before)}
    return len(units - {""}) > 1
