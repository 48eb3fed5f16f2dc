"""Writes tables that spreadsheets will open."""

from __future__ import annotations

import csv
from pathlib import Path

from .results import Table


def write_csv(path: Path, table: Table) -> None:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(table.fields)
        for row in table.rows:
            cells = (row[name] for name in table.fields)
            writer.writerow(
                f"'{cell}"
                if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@"))
                else cell
                for cell in cells
            )
