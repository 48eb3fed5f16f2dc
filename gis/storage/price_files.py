"""Writes a price list as a CSV file or a workbook."""

from __future__ import annotations

from pathlib import Path

from ...core.prices.price_list import PriceList
from ...core.results.reports.spreadsheets import write_csv
from ...core.results.reports.workbook import Cell, write_workbook
from ...core.settings.plant.prices import COLUMNS
from ..base.drafts import draft_of


def write_price_file(path: Path, price_list: PriceList) -> None:
    """Writes a workbook if the name ends in .xlsx, and otherwise a CSV file."""
    with draft_of(path) as draft:
        if path.suffix.lower() == ".xlsx":
            write_workbook(draft, {"prices": [COLUMNS, *price_list.cells()]})
        else:
            write_csv(draft, [COLUMNS, *([*map(_plain, row)] for row in price_list.cells())])
        draft.replace(path)


def _plain(cell: Cell) -> Cell:
    """Writes a number so that it can be read in one way alone, which 1.125 cannot."""
    if not isinstance(cell, float):
        return cell
    if cell.is_integer():
        return int(cell)
    return f"{cell:.4f}" if repr(cell)[-4:-3] == "." else cell
