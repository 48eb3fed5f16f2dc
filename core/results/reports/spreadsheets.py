"""Writes tables that spreadsheets will open."""

from __future__ import annotations

import csv
from pathlib import Path

from ...reading.cells import inert
from ..result import Table


def write_csv(path: Path, table: Table) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(table.fields)
        for row in table.rows:
            cells = (row[name] for name in table.fields)
            writer.writerow(inert(cell) if isinstance(cell, str) else cell for cell in cells)
