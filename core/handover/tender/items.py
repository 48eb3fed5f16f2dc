"""The items of a tender. Each has a code, which is the same in all papers of one design."""

from __future__ import annotations

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...base.errors import InputError
from ...base.text import listing, tr
from ...plant.bill import Bill, Entry, Item, is_labour
from ...plant.plant import grouped
from ...prices.counted import Per
from ...prices.price_list import PriceList, PriceRow
from ...results.groups import Group, group_title
from ...results.layers.lines import Trench

_NOTHING = 1e-9


class TenderItem(NamedTuple):
    code: str
    description: str
    unit: str
    group: str  # its heading
    kind: Group
    material: float
    labour: float
    eligible: bool = True
    per: Per | None = None
    is_listed: bool = True  # or else FiberPlan has numbered it
    is_rent: bool = False

    @property
    def price(self) -> float:
        return self.material + self.labour

    @property
    def is_site_price(self) -> bool:
        """Tells whether it is a rent or a central's site, which costs the same whoever builds."""
        return self.is_rent or (self.per is Per.CENTRAL and not self.is_listed)


class Money(NamedTuple):
    material: float = 0.0
    labour: float = 0.0
    eligible: float = 0.0

    @property
    def total(self) -> float:
        return self.material + self.labour

    @staticmethod
    def of(lines: list[tuple[TenderItem, float]]) -> Money:
        """Adds up items at their quantities."""
        return Money(
            sum(quantity * item.material for item, quantity in lines),
            sum(quantity * item.labour for item, quantity in lines),
            sum(quantity * item.price for item, quantity in lines if item.eligible),
        )


def new_work(bill: Bill) -> Bill:
    """Leaves out what is built. A cabinet that is replaced stays, with a quantity below 0."""
    entries = (entry._replace(quantity=entry.quantity - entry.built, built=0) for entry in bill)
    return Bill(entry for entry in entries if abs(entry.quantity) > _NOTHING)


def _key(entry: Entry) -> tuple[str, str, float]:
    row = entry.item.row
    return row.code if row else "", entry.item.title, entry.unit_price or 0.0


class Items(dict[str, TenderItem]):
    """The items of a bill by their codes, group by group."""

    def __init__(self, bill: Bill, price_list: PriceList | None) -> None:
        def place(entries: list[Entry]) -> tuple[object, ...]:
            item = entries[0].item
            # The order of equal titles must not give our prices away.
            group = -1 if item.row else list(Group).index(item.group)
            return group, item.rank, item.title, _streets(entries)

        alike = sorted(grouped(bill, _key).values(), key=place)
        taken = {row.code.casefold() for row in price_list.rows} if price_list else set()
        numbers = {kind: _numbers(letter, taken) for kind, letter in zip(Group, "ABCD")}
        titles = Counter(entries[0].item.title for entries in alike)
        items, self._code_of = [], {}
        for entries in alike:
            item = item_of(entries[0])
            if not item.is_listed:
                streets = _streets(entries) if titles[item.description] > 1 else ""
                title = f"{item.description} ({streets})" if streets else item.description
                item = item._replace(code=next(numbers[item.kind]), description=title)
            items.append(item)
            self._code_of[_key(entries[0])] = item.code
        groups = grouped(items, lambda item: item.group).values()
        super().__init__((item.code, item) for group in groups for item in group)

    def counted_in(self, bill: Bill) -> dict[str, float]:
        """Returns the quantity of each item that a part of the bill holds, in the items' order."""
        sums: dict[str, float] = defaultdict(float)
        for entry in bill:
            sums[self._code_of.get(_key(entry)) or self._nearest(entry)] += entry.quantity
        return {code: round(sums[code], 9) for code in self if code in sums}

    def _nearest(self, entry: Entry) -> str:
        """A design that is restored from its file may differ in the last digit of a price."""
        code, title, price = _key(entry)
        alike = [key for key in self._code_of if key[:2] == (code, title)]
        if not alike:
            raise InputError(
                tr("This design was edited, or breaks a rule. Re-route it, and use the new result.")
            )
        return self._code_of[min(alike, key=lambda key: abs(key[2] - price))]


def item_of(entry: Entry) -> TenderItem:
    """Returns the entry's item. One that is in no price list has no code yet."""
    item, price = entry.item, entry.unit_price or 0.0
    if row := item.row:
        group = group_title(row.group or item.group.value)
        prices = row.material, row.labour, row.eligible
        return TenderItem(row.code, item.title, item.unit, group, item.group, *prices, item.per)
    split = (0.0, price) if is_labour(item.per) else (price, 0.0)
    names = item.title, item.unit, item.group.label
    return TenderItem("", *names, item.group, *split, True, item.per, False, item.is_rent)


def listed_item(row: PriceRow) -> TenderItem:
    return item_of(Entry(Item.of(row, 0), 0, row.price))


def _numbers(letter: str, taken: set[str]) -> Iterator[str]:
    """A letter keeps a spreadsheet from taking the code for a number or a date."""
    codes = (f"{letter}{number:02}" for number in itertools.count(1))
    return (code for code in codes if code.casefold() not in taken)


def _streets(entries: list[Entry]) -> str:
    parts = (entry.part for entry in entries if entry.part)
    return listing(sorted({part[Trench.street] for part in parts} - {""}), 3)
