"""What goes to tender: the whole of an FTTH design, each of its cabinets, and each phase."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...base.text import tr
from ...ftth.layers.bill import take_off
from ...ftth.pricing.quantities import quantities, unpriced
from ...ftth.rules import Rules
from ...plant.bill import Bill, Item
from ...plant.plant import Plant
from ...prices.counted import COUNTED, Per
from ..business.works import paid_by_year
from .items import Items, Money, TenderItem, listed_item, new_work

_THINGS = {per: Item(COUNTED[per].group, (0, 0), "", "", per) for per in Per}


class Lot(NamedTuple):
    """A part of the new work that can be let on its own."""

    title: str
    quantities: dict[str, float]  # by the code of the item
    things: Bill  # all that any price list could count, without prices


def _things_of(plant: Plant) -> Bill:
    return new_work(Bill(own.entry(_THINGS[own.per], None) for own in quantities(plant)))


class Tender:
    def __init__(self, name: str, plant: Plant, rules: Rules, currency: str) -> None:
        self.name, self.plant, self.rules, self.currency = name, plant, rules, currency
        self.bill = take_off(plant, rules)
        work, things = new_work(self.bill.priced()), _things_of(plant)
        self.items = Items(work, rules.price_list)
        rows = rules.price_list.rows if rules.price_list else ()
        # Also those of which nothing is built: their rates are tendered for variations.
        self.all_items = {row.code: listed_item(row) for row in rows} | self.items
        title = tr("New work in the whole area") if plant.is_extension else tr("Whole area")
        self.whole = self._lot(title, work, things)
        work_of, things_of = work.by_package(), things.by_package()
        self.packages = {  # by cabinet, and under "" the feeder network
            cabinet: self._lot(
                tr("Cabinet {0}").format(cabinet) if cabinet else tr("Feeder network"),
                work_of.get(cabinet, Bill()),
                things_of.get(cabinet, Bill()),
            )
            for cabinet in ("", *plant.cabinet_named)
        }
        self.phases: dict[int, Lot] = {}
        self.warnings = unpriced(plant, rules.price_list) if rules.price_list else []

    def _lot(self, title: str, work: Bill, things: Bill) -> Lot:
        return Lot(title, self.items.counted_in(work), things)

    def divide_into_phases(
        self, routed: Plant, edge_m: Sequence[float], year_of: Mapping[str, int]
    ) -> None:
        """Takes the same plant once more, with cables and trenches that know their routes."""
        work, things = (
            paid_by_year(routed, bill, edge_m, year_of)
            for bill in (new_work(take_off(routed, self.rules).priced()), _things_of(routed))
        )
        title = tr("Phase of year {0}")
        self.phases = {y: self._lot(title.format(y), work[y], things[y]) for y in work}

    def lines(self, lot: Lot) -> list[tuple[TenderItem, float]]:
        return [(self.items[code], quantity) for code, quantity in lot.quantities.items()]

    def schedule(self, lot: Lot) -> list[tuple[TenderItem, float]]:
        """Returns the lines, and among them the list's other items with a quantity of 0."""
        return [
            (item, lot.quantities.get(code, 0.0))
            for code, item in self.all_items.items()
            if item.is_listed or code in lot.quantities
        ]

    def cost_of(self, lot: Lot) -> float:
        return Money.of(self.lines(lot)).total
