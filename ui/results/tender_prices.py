"""Notices that the panel's price list is not the one that a design was made with."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.settings.handover.pack import TENDER_PRICES
from ...core.settings.values import Parameters
from ..design.form import price_list_in
from ..prices.model import PriceModel

_Button = QMessageBox.StandardButton


class Pricing(NamedTuple):
    given: Parameters
    warnings: list[str]


def stale_prices(prices: PriceModel, design: Path) -> list[str]:
    """Returns a warning if the panel has a list, and the design has other prices."""
    try:
        rows = prices.checked()
    except InputError:
        return [tr("The panel's price list has wrong cells, so the design's own prices were used.")]
    message = tr("These are the prices that the design was made with. The panel's list has others.")
    return [message] if rows and rows != price_list_in(str(design)) else []


def ask_for_pricing(parent: QWidget, prices: PriceModel, design: Path) -> Pricing | None:
    """Offers the panel's list where it differs. Returns None if the user cancels."""
    warnings = stale_prices(prices, design)
    if not warnings or prices.faults:
        return Pricing({}, warnings)
    question = tr(
        "The panel's price list is not the one that this design was made with. Use the panel's "
        "list for your estimate? The design stays as it is."
    )
    buttons = _Button.Yes | _Button.No | _Button.Cancel
    answer = QMessageBox.question(parent, tr("Tender"), question, buttons, _Button.Yes)
    if answer == _Button.Yes:
        return Pricing({TENDER_PRICES.name: prices.checked()}, [])
    return Pricing({}, warnings) if answer == _Button.No else None
