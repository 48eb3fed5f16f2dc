"""The bill of an FTTH plant. It adds up to the design's cost."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from typing import Any

from ...base.text import tr
from ...ground.works import Method
from ...plant.bill import METRES, Bill, Entry, Item, attenuators
from ...plant.plant import Plant
from ...plant.trenches import route_title
from ...prices.conditions import alike, written
from ...prices.counted import COUNTED, Per
from ...results.columns import Column, Feature
from ...results.groups import Group
from ...results.layers.boxes import Cabinet, Closure, Splitter, Terminal
from ...results.layers.lines import Cable, CableKind, Crossing, Tier, Trench, TrenchKind
from ..catalogues import price_in
from ..pricing.listing import piece_titles
from ..pricing.quantities import Quantity, listed_bill, own_prices_of_centrals, quantities
from ..rules import Rules

_ORDER = (
    *(Per.CENTRAL, Per.CABINET, Per.TERMINAL, Per.SPLITTER, Per.CLOSURE, Per.SPLICE, Per.OLT_PORT),
    *(Per.HOME, Per.CROSSING, Per.CHAMBER, Per.BREAK_IN, Per.POLE, Per.NEW_POLE, Per.RISER),
)


def take_off(plant: Plant, rules: Rules) -> Bill:
    """Prices the plant with the price list, or else as the settings have priced its parts."""
    if rules.price_list:
        bill = listed_bill(plant, rules.price_list)
    else:
        bill = Bill(_SettingsBill(rules).entries(plant))
    owed = *own_prices_of_centrals(plant), *_rents(plant, rules)
    return Bill([*bill, *owed, *_slack(plant), *attenuators(plant)])


def _rents(plant: Plant, rules: Rules) -> Iterator[Entry]:
    """Yields what the owner asks for the years that the cost holds. That is in no price list."""
    years, last = rules.rent_years, (sys.maxsize, 0)
    for duct in (own for own in plant.trenches if own.rent and years):
        title = tr("Rent of ducts at {0:g} a year, for years: {1}").format(duct.rent, years)
        item = Item(Group.CIVIL_WORKS, last, title, METRES, Per.TRENCH, alike(duct, [Trench.rent]))
        item = item._replace(is_rent=True)
        price, built_m = years * (duct.rent or 0.0), duct.length_m * duct.built
        yield Entry(item, duct.length_m, price, duct, duct.cabinet, built_m)
    title = tr("Rent of poles at {0:g} a year, for years: {1}").format(rules.pole_rent, years)
    item = Item(Group.CIVIL_WORKS, last, title, tr("each"), Per.POLE, is_rent=True)
    for pole in (own for own in plant.poles if own.existing and years * rules.pole_rent):
        yield Entry(item, 1, years * rules.pole_rent, pole, pole.cabinet, pole.built)


def _slack(plant: Plant) -> Iterator[Entry]:
    drops = Item(Group.CABLES, (0, 0), tr("Not in the cost: slack, drops"), METRES)
    for cable in (cable for cable in plant.cables if cable.kind is not CableKind.BUNDLE):
        title = tr("Not in the cost: slack, {0} fibers").format(cable.size)
        item = (
            drops if cable.tier is Tier.DROP else Item(Group.CABLES, (0, cable.size), title, METRES)
        )
        yield Entry(item, cable.slack_m, None, cable, cable.cabinet, cable.slack_m * cable.built)


class _SettingsBill:
    """Names the quantities in FiberPlan's own words."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._conditions: dict[tuple[object, ...], str] = {}

    def entries(self, plant: Plant) -> Iterator[Entry]:
        for quantity in quantities(plant):
            part = quantity.part
            if quantity.per is Per.CABINET and isinstance(part, Cabinet) and part.built_ports:
                yield self._enlarged(quantity, part)
            elif quantity.per not in (Per.CENTRAL, Per.BUILDING):
                yield quantity.entry(*self._priced(quantity.per, part))

    def _alike(self, part: Feature, columns: Sequence[Column[Any]]) -> str:
        likeness = (*columns, *(part[column] for column in columns))
        if likeness not in self._conditions:
            self._conditions[likeness] = alike(part, columns)
        return self._conditions[likeness]

    def _piece(self, per: Per, title: str, part: Feature, *alike_in: Column[Any]) -> Item:
        size = (part[alike_in[0]] or 0) if alike_in and alike_in[0].kind is int else 0
        rank, where = (_ORDER.index(per), size), self._alike(part, alike_in)
        return Item(COUNTED[per].group, rank, title.format(size), tr("each"), per, where)

    def _priced(self, per: Per, part: Feature) -> tuple[Item, float]:
        rules = self._rules
        if isinstance(part, Trench):
            return self._trench(part), part.unit_price if part.rent is None else 0.0
        if isinstance(part, Crossing):
            title = tr("Crossing: {0}").format(part.kind.value)
            return self._piece(per, title, part, Crossing.kind, Crossing.cost), part.cost
        if isinstance(part, Cable) and per is Per.CABLE:
            return self._cable(part), part.unit_price
        if isinstance(part, Cabinet) and per is Per.CABINET:
            return self._piece(per, tr("Cabinet, {0} ports"), part, Cabinet.ports), part.price
        if isinstance(part, Terminal) and rules.indoor_terminals:
            title = tr("Indoor terminal, {0} ports") if part.indoors else tr("Terminal, {0} ports")
            return self._piece(per, title, part, Terminal.ports, Terminal.indoors), part.price
        if isinstance(part, Terminal):
            return self._piece(per, tr("Terminal, {0} ports"), part, Terminal.ports), part.price
        if isinstance(part, Splitter):
            return self._piece(per, tr("Splitter 1:{0}"), part, Splitter.ports), part.price
        if isinstance(part, Closure) and part.size:
            item = self._piece(per, tr("Closure, {0} splices"), part, Closure.size)
            return item, price_in(rules.closures, part.size)
        if isinstance(part, Closure):
            return self._piece(per, tr("Closure"), part, Closure.size), rules.closure_cost
        if per in (titles := piece_titles()):
            prices = rules.break_in_cost, rules.pole_cost, rules.new_pole_cost, rules.riser_cost
            return self._piece(per, titles[per], part), dict(zip(titles, prices))[per]
        title, price = {
            Per.CHAMBER: (tr("Chamber"), rules.chamber_cost),
            Per.SPLICE: (tr("Splice"), rules.splice_cost),
            Per.OLT_PORT: (tr("OLT port"), rules.olt_port_cost),
            Per.HOME: (tr("Home connection"), rules.connection_cost),
        }[per]
        return self._piece(per, title, part), price

    def _trench(self, trench: Trench) -> Item:
        title = route_title(trench)
        columns: list[Column[Any]] = [Trench.kind, Trench.method, Trench.unit_price]
        if trench.method is Method.TRENCH:
            title = ", ".join(filter(None, (title, trench.surface, trench.road_class)))
            columns += [Trench.surface, Trench.road_class]
        place = (
            len(Method) if trench.kind is TrenchKind.WAY_IN else list(Method).index(trench.method)
        )
        rank, where = (place, trench.kind is TrenchKind.CROSSING), self._alike(trench, columns)
        return Item(Group.CIVIL_WORKS, rank, title, METRES, Per.TRENCH, where)

    def _cable(self, cable: Cable) -> Item:
        if cable.tier is Tier.DROP:
            place, title = 2, tr("Drop cable, {0} fibers") if cable.size > 1 else tr("Drop cable")
            where = self._alike(cable, (Cable.tier, Cable.size))
        else:
            place = int(cable.kind is CableKind.BUNDLE)
            title = tr("Microduct bundle, {0} tubes") if place else tr("Cable, {0} fibers")
            in_street = written(Cable.tier, [Tier.DROP], "!=")
            where = f"{in_street}; {self._alike(cable, (Cable.kind, Cable.size))}"
        rank = place, cable.size
        return Item(Group.CABLES, rank, title.format(cable.size), METRES, Per.CABLE, where)

    def _enlarged(self, quantity: Quantity, cabinet: Cabinet) -> Entry:
        """Lists the cabinet as it was built, and then what the larger one costs more."""
        built_price = cabinet.built_price or 0.0
        if quantity.built:
            item = self._piece(Per.CABINET, tr("Cabinet, {0} ports"), cabinet, Cabinet.ports)
            return Entry(item, 1, built_price, cabinet, cabinet.name, 1)
        title = tr("Cabinet enlarged from {0} to {1} ports").format(cabinet.built_ports, "{0}")
        item = self._piece(Per.CABINET, title, cabinet, Cabinet.ports, Cabinet.built_ports)
        return quantity.entry(item, cabinet.price - built_price)
