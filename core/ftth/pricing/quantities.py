"""Takes the quantities off an FTTH plant, and prices them with a price list.

It reads nothing but the plant's layers, so a stored design can be priced with any list.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ...base.text import listing, tr
from ...plant.bill import METRES, Bill, Entry, Item
from ...plant.plant import Plant, grouped
from ...plant.work import owner_of
from ...prices.conditions import written
from ...prices.counted import Per
from ...prices.price_list import PriceList, described
from ...results.columns import Feature
from ...results.groups import Group
from ...results.layers.boxes import BUILT, Cabinet, Central, ChamberKind
from ...results.reports.summary import amount


class Quantity(NamedTuple):
    """So many metres or pieces, of or in one part. The fields are as in a bill's `Entry`."""

    per: Per
    part: Feature
    amount: float
    package: str
    built: float

    def entry(self, item: Item, price: float | None, factor: float = 1.0) -> Entry:
        return Entry(
            item, factor * self.amount, price, self.part, self.package, factor * self.built
        )


def _whole(per: Per, part: Feature, amount: float = 1) -> Quantity:
    """Returns a quantity that is built, or new, together with its part."""
    return Quantity(per, part, amount, owner_of(part), amount * part[BUILT])


def quantities(plant: Plant) -> Iterator[Quantity]:
    yield from (_whole(Per.TRENCH, trench, trench.length_m) for trench in plant.trenches)
    yield from (_whole(Per.CROSSING, crossing) for crossing in plant.crossings)
    for chamber in (own for own in plant.chambers if not own.existing):
        yield _whole(Per.BREAK_IN if chamber.kind is ChamberKind.BREAK_IN else Per.CHAMBER, chamber)
    for pole in plant.poles:
        yield _whole(Per.POLE if pole.existing else Per.NEW_POLE, pole)
        if pole.risers:
            yield Quantity(Per.RISER, pole, pole.risers, pole.cabinet, pole.built_risers)
    for cable in plant.cables:
        yield _whole(Per.CABLE, cable, cable.length_m + cable.loops_m)
        if cable.splices:  # an extension splices dark fibers of a built cable
            taps = plant.taps_behind(cable) if cable.built else ()
            built = sum(tap.fibers for tap in taps if tap.built)
            yield Quantity(Per.SPLICE, cable, cable.splices, cable.cabinet, built)
    yield from (_whole(Per.CENTRAL, central) for central in plant.centrals if central.homes)
    for cabinet in plant.cabinets:
        yield from _cabinet(plant, cabinet)
    yield from (_whole(Per.TERMINAL, terminal) for terminal in plant.terminals)
    yield from (_whole(Per.SPLITTER, splitter) for splitter in plant.splitters)
    yield from (_whole(Per.CLOSURE, closure) for closure in plant.closures)
    for building, services in grouped(plant.services, lambda own: own.building).items():
        # An edit may leave a block of flats served in part.
        yield _whole(Per.BUILDING, building, sum(own.homes for own in services) / building.homes)
        for _, homes, package, _ in services:
            yield Quantity(Per.HOME, building, homes, package, homes * building.built)


def _cabinet(plant: Plant, cabinet: Cabinet) -> Iterator[Quantity]:
    """An enlarged cabinet is new in its new size, and the one that it replaces is credited."""
    if cabinet.built_ports:
        replaced = replace(cabinet, ports=cabinet.built_ports)
        yield Quantity(Per.CABINET, replaced, 0, cabinet.name, 1)
        yield Quantity(Per.CABINET, cabinet, 1, cabinet.name, 0)
    else:
        yield _whole(Per.CABINET, cabinet)
    lit = sum(map(bool, plant.feeder_ages(cabinet.name))) if cabinet.built else 0
    yield Quantity(Per.OLT_PORT, cabinet, cabinet.olt_ports, "", lit)


def listed_bill(plant: Plant, price_list: PriceList) -> Bill:
    """Returns an entry for each row that counts each quantity."""
    items = {row.code: Item.of(row, place) for place, row in enumerate(price_list.rows)}
    return Bill(
        quantity.entry(items[row.code], row.price, row.factor)
        for quantity in quantities(plant)
        for row in price_list.rows_for(quantity.per, quantity.part)
    )


def own_prices_of_centrals(plant: Plant) -> Iterator[Entry]:
    """Yields what the field CENTRAL_PRICE asks. That is the site's price, and in no list."""
    for central in (central for central in plant.centrals if central.price):
        title, where = tr("Central {0}").format(central.id), written(Central.id, [central.id])
        item = Item(Group.EQUIPMENT, (0, 0), title, tr("each"), Per.CENTRAL, where)
        yield _whole(Per.CENTRAL, central).entry(item, central.price)


def unpriced(plant: Plant, price_list: PriceList) -> list[str]:
    """Returns a warning if something is to be built that no row counts, or else nothing."""
    amounts, units = defaultdict[str, float](float), {}
    for per, part, whole, _, built in quantities(plant):
        # A home may be priced with its building. A central need not be priced at all.
        ways = (Per.HOME, Per.BUILDING) if per is Per.HOME else (per,)
        if whole <= built or per in (Per.CENTRAL, Per.BUILDING):
            continue
        if not any(price_list.rows_for(way, part) for way in ways):
            what = described(per, part)
            amounts[what] += whole - built
            units[what] = f" {METRES}" if per.is_in_metres else ""
    found = [f"{what}: {amount(count)}{units[what]}" for what, count in amounts.items()]
    message = tr(
        "No row of the price list counts these, so they cost nothing: {0}. Add rows for them, "
        "with a price of 0 where another item includes them."
    )
    return [message.format(listing(found, 12))] if found else []
