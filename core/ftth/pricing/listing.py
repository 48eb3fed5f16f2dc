"""Writes the prices of the settings as a price list, by which any design costs the same."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...base.text import listing, tr
from ...ground.works import Method, Obstacle
from ...plant.bill import METRES, is_labour
from ...plant.trenches import method_titles
from ...prices.conditions import written
from ...prices.counted import COUNTED, Per
from ...prices.price_list import PriceList, PriceRow
from ...reading.road_widths import has_one_line
from ...results.columns import Column
from ...results.layers.boxes import Cabinet, Closure, Splitter, Terminal
from ...results.layers.lines import Cable, CableKind, Crossing, Tier, Trench, TrenchKind
from ...settings.building import DROP_TRENCH_COST, DUCT_FACTOR, TRENCH_COST, across_per_m
from ...settings.ground import POLE_FACTOR, ROAD_CLASSES, SURFACES, USE_ROAD_CLASSES
from ...settings.plant.existing import DUCT_PRICE
from ...settings.setting import BARRED_WORD
from ...settings.streets import STREET_SIDES
from ...settings.values import Values
from ..rules import Rules
from .ground import PRICE_SETTINGS, offers

_STRUCTURES = (Obstacle.BRIDGE, Obstacle.TUNNEL)


class _Price(NamedTuple):
    per: Per
    title: str
    price: float
    conditions: tuple[str, ...] = ()


def list_of_settings(
    values: Values, rules: Rules, crossings: Mapping[Obstacle, float]
) -> PriceList:
    """The settings know no split, so a price counts as labour or as material as a whole."""
    prices = [*_trenches(values), *_crossings(crossings)]
    prices += [_Price(Per.CHAMBER, tr("Chamber"), rules.chamber_cost)] * rules.has_chambers
    prices += [
        _Price(per, title, values[PRICE_SETTINGS[per]])
        for per, title in piece_titles().items()
        if values[PRICE_SETTINGS[per]] or (offers(values, per) and PRICE_SETTINGS[per].empty)
    ]
    prices += [*_cables(rules), *_equipment(rules)]
    rows, numbers = [], dict[Per, int]()
    for per, title, price, conditions in prices:
        numbers[per] = numbers.get(per, 0) + 1
        code, group = f"{per.value.upper()}-{numbers[per]:02}", COUNTED[per].group.label
        unit, where = (
            METRES if per.is_in_metres else tr("each"),
            "; ".join(filter(None, conditions)),
        )
        split = (0.0, round(price, 6)) if is_labour(per) else (round(price, 6), 0.0)
        rows.append(PriceRow(code, title, group, unit, per, where, 1.0, *split))
    return PriceList(rows)


class _Tier(NamedTuple):
    """The road classes, or the surfaces, that share a price factor."""

    factor: float
    title: str
    condition: str


def _tiers(column: Column[str], factors: Mapping[str, float]) -> list[_Tier]:
    """Groups the names by their factor. The first tier holds all at 1, and all unknown ones."""
    special = {name: factor for name, factor in factors.items() if factor != 1}
    tiers = [_Tier(1.0, "", written(column, special, "!=") if special else "")]
    for factor in sorted(set(special.values())):
        names = [name for name, own in special.items() if own == factor]
        tiers.append(_Tier(factor, listing(names, len(names)), written(column, names)))
    return tiers


def _trenches(values: Values) -> Iterator[_Price]:
    table = values[ROAD_CLASSES] if values.get(USE_ROAD_CLASSES) else []
    factors = {name: factor for name, factor in table if factor != BARRED_WORD}
    usual = {name for name, _ in ROAD_CLASSES.fallback}
    # A name that the user has added may be that of a class or of a surface.
    classes = {name: own for name, own in factors.items() if name not in SURFACES}
    surfaces = {name: own for name, own in factors.items() if name not in usual - SURFACES.keys()}
    kinds = [(TrenchKind.STREET, tr("Street trench"), values[TRENCH_COST], classes)]
    if values.get(STREET_SIDES):
        with_sides = {name: own for name, own in classes.items() if not has_one_line(name)}
        kinds.append((TrenchKind.CROSSING, tr("Road crossing"), across_per_m(values), with_sides))
    for kind, title, price, own_classes in kinds:
        dug = written(Trench.kind, [kind]), written(Trench.method, [Method.TRENCH])
        for road in _tiers(Trench.road_class, own_classes):
            for surface in _tiers(Trench.surface, surfaces):
                yield _Price(
                    Per.TRENCH,
                    "; ".join(filter(None, (title, road.title, surface.title))),
                    price * road.factor * surface.factor,
                    (*dug, road.condition, surface.condition),
                )
    way_in, along = (written(Trench.kind, [TrenchKind.WAY_IN], sign) for sign in ("=", "!="))
    in_ground, in_duct, in_air = (written(Trench.method, [method]) for method in Method)
    per_m, drop_per_m, titles = values[TRENCH_COST], values[DROP_TRENCH_COST], method_titles()
    duct_per_m = 0.0 if values[DUCT_PRICE] else values[DUCT_FACTOR] * per_m
    yield _Price(Per.TRENCH, tr("Drop trench"), drop_per_m, (way_in, in_ground))
    yield _Price(Per.TRENCH, titles[Method.DUCT], duct_per_m, (in_duct,))
    yield _Price(Per.TRENCH, titles[Method.AERIAL], values[POLE_FACTOR] * per_m, (along, in_air))
    yield _Price(Per.TRENCH, tr("Aerial drop"), values[POLE_FACTOR] * drop_per_m, (way_in, in_air))


def piece_titles() -> dict[Per, str]:
    """Names what is paid by the piece where an owner's ducts and poles are used."""
    return {
        Per.BREAK_IN: tr("Break-in to a duct"),
        Per.POLE: tr("Existing pole, made ready"),
        Per.NEW_POLE: tr("New pole"),
        Per.RISER: tr("Riser"),
    }


def _crossings(prices: Mapping[Obstacle, float]) -> Iterator[_Price]:
    """A bridge over a barrier costs the higher of two prices, which takes a row for the rest."""
    for kind in Obstacle:
        title, where = tr("Crossing: {0}").format(kind.value), written(Crossing.kind, [kind])
        yield _Price(Per.CROSSING, title, prices.get(kind, 0.0), (where,))
        barriers = [own for own in prices if own not in _STRUCTURES and kind in _STRUCTURES]
        for barrier in (own for own in barriers if prices[own] > prices[kind]):
            yield _Price(
                Per.CROSSING,
                tr("{0}, extra for {1}").format(title, barrier.value),
                prices[barrier] - prices[kind],
                (where, written(Crossing.crosses, [barrier])),
            )


def _cables(rules: Rules) -> Iterator[_Price]:
    in_street = written(Cable.tier, [Tier.DROP], "!=")
    for kind, title, items in (
        (CableKind.CABLE, tr("Cable, {0} fibers"), rules.cables),
        (CableKind.BUNDLE, tr("Microduct bundle, {0} tubes"), rules.bundles),
    ):
        for item in items:
            where = in_street, written(Cable.kind, [kind]), written(Cable.size, [item.size])
            yield _Price(Per.CABLE, title.format(item.size), item.price, where)
    drop = written(Cable.tier, [Tier.DROP])
    for item in rules.drop_cables:
        title, size = tr("Drop cable, {0} fibers"), written(Cable.size, [item.size])
        yield _Price(Per.CABLE, title.format(item.size), item.price, (drop, size))
    if not rules.drop_cables:
        yield _Price(Per.CABLE, tr("Drop cable"), rules.drop_cost_per_m, (drop,))


def _equipment(rules: Rules) -> Iterator[_Price]:
    for item in rules.cabinets:
        title, where = tr("Cabinet, {0} ports"), written(Cabinet.ports, [item.size])
        yield _Price(Per.CABINET, title.format(item.size), item.price, (where,))
    for indoors, title, items in (
        (False, tr("Terminal, {0} ports"), rules.terminals),
        (True, tr("Indoor terminal, {0} ports"), rules.indoor_terminals),
    ):
        place = written(Terminal.indoors, [indoors]) if rules.indoor_terminals else ""
        for item in items:
            where = written(Terminal.ports, [item.size])
            yield _Price(Per.TERMINAL, title.format(item.size), item.price, (place, where))
    for kind in rules.optics.splitters:
        title, where = tr("Splitter 1:{0}"), written(Splitter.ports, [kind.ports])
        yield _Price(Per.SPLITTER, title.format(kind.ports), kind.price, (where,))
    for item in rules.closures:
        title, where = tr("Closure, {0} splices"), written(Closure.size, [item.size])
        yield _Price(Per.CLOSURE, title.format(item.size), item.price, (where,))
    if not rules.closures:
        yield _Price(Per.CLOSURE, tr("Closure"), rules.closure_cost)
    yield _Price(Per.SPLICE, tr("Splice"), rules.splice_cost)
    yield _Price(Per.OLT_PORT, tr("OLT port"), rules.olt_port_cost)
    yield _Price(Per.HOME, tr("Home connection"), rules.connection_cost)
