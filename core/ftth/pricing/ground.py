"""Puts the prices of trenches and crossings on the ground."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import InputError
from ...base.text import tr
from ...ground.ground import Ground
from ...ground.works import Obstacle
from ...plant.trenches import crossing_of, trench_on
from ...prices.counted import Per
from ...prices.price_list import PriceList
from ...results.layers.lines import Trench
from ...settings.building import TRENCH_COST, trench_prices
from ...settings.ground import CROSSING_COSTS, USE_ROAD_CLASSES
from ...settings.plant.prices import PRICE_LIST
from ...settings.setting import BARRED_WORD
from ...settings.values import Values


def priced(values: Values, ground: Ground) -> Ground:
    """Returns the ground at the prices of the list, or else of the settings."""
    if rows := values[PRICE_LIST]:
        return _at_listed_prices(PriceList.of(rows), ground)
    return ground.priced(*trench_prices(values))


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
    return replace(ground, price_per_m=per_m, crossings=crossings)
