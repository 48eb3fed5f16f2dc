"""The lines at the top of every tender paper."""

from __future__ import annotations

from datetime import date

from ...base.text import tr
from ...results.figures import CREATED
from ...results.reports.worksheet import Worksheet
from .lots import Lot, Tender


def add_title_block(
    sheet: Worksheet, title: str, tender: Tender, lot: Lot, *, has_money: bool = True
) -> None:
    run = tender.plant.run
    edition = tr("designed {0} UTC").format(run[CREATED][:16].replace("T", " "))
    sheet.add_title(f"{title}: {lot.title}")
    sheet.add_fact(tr("Design"), f"{tender.name}, {edition}")
    sheet.add_fact(tr("Date"), date.today().isoformat())
    if has_money and tender.currency:
        sheet.add_fact(tr("Currency"), tender.currency)
