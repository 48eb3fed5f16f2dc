"""The sizes in which a kind of box or cable is sold."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..base.errors import InputError
from ..base.text import tr
from ..settings.setting import Rows, Setting


@dataclass(frozen=True, order=True)
class Item:
    """One line of a catalogue. The size counts ports, fibers, tubes or splices."""

    size: int
    price: float


Catalogue = tuple[Item, ...]


def price_in(catalogue: Catalogue, size: int) -> float:
    """Looks a price up.

    A size that is not listed costs nothing here, and is a fault in `verify()`.
    """
    return next((item.price for item in catalogue if item.size == size), 0.0)


def catalogue_of(rows: Rows) -> Catalogue:
    """Makes a catalogue of a setting's rows.

    A size that is no whole number becomes 0, which `refuse_malformed` refuses.
    """
    return tuple(Item(round(size) if size % 1 == 0 else 0, price) for size, price in rows)


def name_of(setting: Setting) -> str:
    return f"{setting.label} ({setting.name})"


def refuse_malformed(setting: Setting, items: Sequence[Item]) -> None:
    sizes, name = [item.size for item in items], name_of(setting)
    if not items or min(sizes) < 1 or any(size != int(size) for size in sizes):
        raise InputError(tr("{0}: give at least one size, in whole numbers from 1.").format(name))
    if len(set(sizes)) < len(sizes):
        raise InputError(tr("{0}: a size is listed twice. Keep one of them.").format(name))
    if min(item.price for item in items) < 0:
        raise InputError(tr("{0}: a price is below 0. Correct it.").format(name))
