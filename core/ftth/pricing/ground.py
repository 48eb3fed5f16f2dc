"""Puts the prices of trenches and crossings on the ground."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.text import tr
from ...ground.ground import Ground
from ...ground.works import Method, Obstacle, Role
from ...plant.trenches import crossing_of, trench_on
from ...prices.counted import Per
from ...prices.price_list import PriceList
from ...results.columns import Feature
from ...results.layers.lines import Trench, TrenchKind
from ...settings.building import DUCT_FACTOR, TRENCH_COST, trench_prices
from ...settings.ground import CROSSING_COSTS, POLE_FACTOR, USE_ROAD_CLASSES
from ...settings.plant import existing
from ...settings.plant.prices import PRICE_LIST
from ...settings.setting import BARRED_WORD, Setting
from ...settings.values import Values

PRICE_SETTINGS: dict[Per, Setting[Any]] = {
    Per.BREAK_IN: existing.BREAK_IN_COST,
    Per.POLE: existing.POLE_COST,
    Per.NEW_POLE: existing.NEW_POLE_COST,
    Per.RISER: existing.RISER_COST,
}


def priced(values: Values, ground: Ground) -> Ground:
    """Returns the ground at the prices of the list, or else of the settings."""
    if rows := values[PRICE_LIST]:
        ground = _at_listed_prices(PriceList.of(rows), ground)
    else:
        ground = ground.priced(*trench_prices(values))
        ground = _at_shares_of_digging(values, ground) if ground.existing else ground
    return _with_owners_prices(values, ground) if ground.existing else ground


def offers(values: Values, per: Per) -> bool:
    """Tells whether break-ins, or new poles, have a price. Only then are they planned."""
    if rows := values[PRICE_LIST]:
        return PriceList.of(rows).counts(per)
    return values[PRICE_SETTINGS[per]] is not None


def _with_owners_prices(values: Values, ground: Ground) -> Ground:
    """Adds the rents, and what is paid for each break-in, pole and riser."""
    price_list = PriceList.of(rows) if (rows := values[PRICE_LIST]) else None
    years = values[existing.RENT_YEARS]
    price = {
        per: price_list.price_of(per, Feature()) if price_list else values[setting] or 0.0
        for per, setting in PRICE_SETTINGS.items()
    }
    owned = ground.existing.priced(
        break_in=price[Per.BREAK_IN],
        riser=price[Per.RISER],
        pole=price[Per.POLE] + years * values[existing.POLE_RENT],
        new_pole=price[Per.NEW_POLE],
    )
    rent = np.array([works.rent or 0.0 for works in ground.works])
    return replace(ground, price_per_m=ground.price_per_m + years * rent, existing=owned)


def _at_shares_of_digging(values: Values, ground: Ground) -> Ground:
    """Prices ducts, spans and aerial drops by their cost factors. A duct's rent replaces that."""
    per_m, ways = ground.price_per_m.copy(), ground.ways
    for edge, works in enumerate(ground.works):
        if works.role is Role.DUCT:
            per_m[edge] *= values[DUCT_FACTOR] * (works.rent is None)
        elif works.role is Role.SPAN or (works.method is Method.AERIAL and ground.is_way_in[edge]):
            per_m[edge] *= values[POLE_FACTOR]
    if ways is not None and ways.price_per_m is not None:
        share = np.where(
            [own.method is Method.AERIAL for own in ways.works], values[POLE_FACTOR], 1
        )
        ways = ways._replace(price_per_m=share * ways.price_per_m)
    return replace(ground, price_per_m=per_m, ways=ways)


def plain_street_per_m(values: Values) -> float:
    """Prices a metre of trench along a street of which nothing else is known."""
    if rows := values[PRICE_LIST]:
        return PriceList.of(rows).price_of(Per.TRENCH, Trench())
    return values[TRENCH_COST]


def crossing_prices(values: Values, *, has_barriers: bool) -> dict[Obstacle, float]:
    """Returns the settings' price of each kind of crossing.

    One that the table leaves out keeps its usual price.
    """
    if not (values.get(USE_ROAD_CLASSES) or has_barriers):
        return {}
    kinds = [kind.value for kind in Obstacle]
    for name, price in values[CROSSING_COSTS]:
        if name.lower() not in kinds or price == BARRED_WORD:
            message = tr("“Crossing prices” has the row “{0}: {1}”. Give a price for each of: {2}.")
            raise InputError(message.format(name, price, ", ".join(kinds)))
    rows = (*CROSSING_COSTS.fallback, *values[CROSSING_COSTS])
    return {Obstacle(name.lower()): price for name, price in rows}


def _at_listed_prices(price_list: PriceList, ground: Ground) -> Ground:
    """Prices each edge as the trench that it would be. No road's price factor applies."""
    known: dict[object, float] = {}
    kinds = list(zip(ground.works, ground.names, ground.is_way_in.tolist()))
    for edge, kind in enumerate(kinds):
        if kind not in known:
            known[kind] = price_list.price_of(Per.TRENCH, trench_on(ground, edge))
    crossings = [
        own._replace(price=price_list.price_of(Per.CROSSING, crossing_of(ground, own)))
        if own.needs_permit
        else own
        for own in ground.crossings
    ]
    per_m = np.array([known[kind] for kind in kinds], float)
    ways = ground.ways
    if ways is not None:
        drops = (Trench(kind=TrenchKind.WAY_IN, method=works.method) for works in ways.works)
        prices = [price_list.price_of(Per.TRENCH, drop) for drop in drops]
        ways = ways._replace(price_per_m=np.array(prices, float))
    return replace(ground, price_per_m=per_m, crossings=crossings, ways=ways)
