"""Writes tables that spreadsheets will open."""

from __future__ import annotations

import csv
from pathlib import Path

from ...reading.cells import inert
from .workbook import Cells


def write_csv(path: Path, lines: Cells) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        for cells in lines:
            writer.writerow(inert(cell) if isinstance(cell, str) else cell for cell in cells)
