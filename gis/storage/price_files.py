"""Writes a price list as a CSV file or a workbook."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import cast

from ...core.prices.price_list import PriceList
from ...core.reading.money import unmistakable
from ...core.results.reports.spreadsheets import write_csv
from ...core.results.reports.workbook import Cell, write_workbook
from ...core.settings.plant.prices import COLUMNS
from ..base.drafts import draft_of


def write_price_file(path: Path, price_list: PriceList) -> None:
    write_price_rows(path, price_list.cells())


def write_price_rows(path: Path, rows: Sequence[Sequence[Cell]]) -> None:
    """Writes a workbook if the name ends in .xlsx, and otherwise a CSV file."""
    with draft_of(path) as draft:
        if path.suffix.lower() == ".xlsx":
            write_workbook(draft, {"prices": [COLUMNS, *rows]})
        else:
            write_csv(draft, [COLUMNS, *([*map(_plain, row)] for row in rows)])
        draft.replace(path)


def _plain(cell: Cell) -> Cell:
    """Writes a number that can be read in one way alone.

    A `Decimal` keeps its last 0, and unlike text it gets no apostrophe in front of a minus.
    """
    return cast(float, Decimal(unmistakable(cell))) if isinstance(cell, float) else cell
