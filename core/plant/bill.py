"""The bill of any design: quantities that are taken off its plant, each with its price.

The layer `bill`, a cabinet's package, the new work of an extension and the phases of a business
case are all selections from the same entries.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..base.text import tr
from ..prices.counted import COUNTED, Per
from ..prices.price_list import PriceRow
from ..results.columns import Feature
from ..results.figures import Figure
from ..results.groups import FIGURE_OF, Group, group_title
from ..results.layers.findings import BILL, BillLine
from ..results.table import Table
from .plant import Plant, grouped

METRES = "m"
_NEW_WORK = (BillLine.new_quantity, BillLine.new_total)
_GROUPS = list(Group)


class Item(NamedTuple):
    """Something that is bought. The `rank` orders the items of a group: by kind, then by size.

    `per` and `where` say which features it is counted from. The items of a price list have their
    `row`, and are ranked by its place in the list.
    """

    group: Group
    rank: tuple[int, int]
    title: str
    unit: str
    per: Per | None = None
    where: str = ""
    row: PriceRow | None = None
    is_rent: bool = False

    @staticmethod
    def of(row: PriceRow, place: int) -> Item:
        unit = row.unit or (METRES if row.per.is_in_metres else tr("each"))
        title = row.description or row.code
        return Item(COUNTED[row.per].group, (place, 0), title, unit, row.per, row.where, row)


def decimals_of(quantity: float) -> int:
    """Returns how many to print, so that quantity times rate gives the total to the cent.

    They do not depend on the rate, which a bid form would then give away.
    """
    most = 5 if abs(quantity) >= 10 else 7
    return next(
        (n for n in (0, *range(2, most)) if round(quantity, n) == round(quantity, most)), most
    )


def is_labour(per: Per | None) -> bool:
    """Tells whether a price of the settings is mostly for work, and not for material."""
    is_civil_work = per is not None and COUNTED[per].group is Group.CIVIL_WORKS
    return is_civil_work or per in (Per.SPLICE, Per.BUILDING, Per.HOME)


class Entry(NamedTuple):
    """So much of an item, for one part of the plant."""

    item: Item
    quantity: float
    unit_price: float | None  # None: it is to be ordered, but is not in the cost
    part: Feature | None = None
    package: str = ""  # the cabinet whose crew builds it; empty for the feeder network
    built: float = 0  # what an extension finds in place, of the quantity

    @property
    def total(self) -> float:
        return self.quantity * (self.unit_price or 0.0)


class Bill(list[Entry]):
    def where(self, wanted: Callable[[Entry], object]) -> Bill:
        return Bill(filter(wanted, self))

    def priced(self) -> Bill:
        return self.where(lambda entry: entry.unit_price is not None)

    def by_package(self) -> dict[str, Bill]:
        packages = grouped(self, lambda entry: entry.package)
        return {package: Bill(entries) for package, entries in packages.items()}

    def total(self) -> float:
        return math.fsum(entry.total for entry in self)

    def built_total(self) -> float:
        return math.fsum(entry.built * (entry.unit_price or 0.0) for entry in self)

    def group_totals(self) -> dict[Figure[float], float]:
        groups = grouped(self, lambda entry: entry.item.group)
        return {figure: Bill(groups[group]).total() for group, figure in FIGURE_OF.items()}

    def lines(self, *, is_extension: bool = False) -> Table[BillLine]:
        """Sums the entries up: one line for each item at each of its prices."""
        table = BILL.table().with_columns(*(_NEW_WORK if is_extension else ()))
        for entries in self._in_order(lambda entry: entry.unit_price):
            item, price = entries[0].item, entries[0].unit_price
            quantity = sum(entry.quantity for entry in entries)
            line = _line(item, quantity, price)
            line.new_quantity = round(quantity - sum(entry.built for entry in entries), 6)
            line.new_total = None if price is None else line.new_quantity * price
            table += [line] if quantity or line.new_quantity else []
        return table

    def averaged_lines(self) -> Table[BillLine]:
        """Sums the entries up: one line for each item, at its mean price."""
        table = BILL.table()
        for entries in self._in_order(lambda _: None):
            quantity, total = sum(entry.quantity for entry in entries), Bill(entries).total()
            is_priced = quantity and entries[0].unit_price is not None
            price = round(total / quantity, 6) if is_priced else None
            line = _line(entries[0].item, round(quantity, 3), price)
            line.total = round(total, 4) if is_priced else None
            table += [line] if quantity else []
        return table

    def _in_order(self, price_of: Callable[[Entry], float | None]) -> list[list[Entry]]:
        """Groups the entries by item and price. What is not in the cost comes last."""

        def place(entries: list[Entry]) -> tuple[object, ...]:
            item, price = entries[0].item, entries[0].unit_price
            group = -1 if item.row else _GROUPS.index(item.group)
            return price is None, group, item.rank, item.title, price

        return sorted(grouped(self, lambda e: (e.item, price_of(e))).values(), key=place)


def _line(item: Item, quantity: float, price: float | None) -> BillLine:
    line = BillLine(group=item.group.value, item=item.title, unit=item.unit, quantity=quantity)
    line.unit_price, line.total = price, None if price is None else quantity * price
    line.per, line.where = item.per.value if item.per else "", item.where
    if row := item.row:
        line.code, line.group, line.factor = row.code, row.group or line.group, row.factor
        line.material, line.labour, line.eligible = row.material, row.labour, row.eligible
    elif price is not None:
        line.material, line.labour = (0.0, price) if is_labour(item.per) else (price, 0.0)
    return line


def attenuators(plant: Plant) -> Iterator[Entry]:
    """Yields one for each point that gets too much light. No design has a price for it."""
    item = Item(
        Group.EQUIPMENT, (0, 0), tr("Not in the cost: points with an attenuator"), tr("each")
    )
    return (Entry(item, 1, None, b, b.cabinet, b.built) for b in plant.buildings if b.attenuator)


def to_pay(lines: Table[BillLine]) -> list[BillLine]:
    """Returns the lines that have a price. Of an extension, they hold the new work alone."""
    priced = [line for line in lines if line.total is not None]
    if not lines.has(BillLine.new_total):
        return priced
    new = (line for line in priced if line.new_quantity)
    return [replace(line, quantity=line.new_quantity, total=line.new_total) for line in new]


def total_of(lines: Iterable[BillLine]) -> float:
    return float(sum(line.total or 0.0 for line in lines))


def by_group(lines: Iterable[BillLine]) -> dict[str, list[BillLine]]:
    """Groups the lines under their headings, in the order of the bill."""
    return dict(grouped(lines, lambda line: group_title(line.group)))
