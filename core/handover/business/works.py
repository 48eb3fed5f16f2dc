"""Sorts the entries of a design's bill into works, each with the cabinets that need it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...plant.bill import Bill, Entry
from ...plant.plant import Plant
from ...prices.counted import Per
from ...results.layers.boxes import Cabinet, Central, Chamber, Closure
from ...results.layers.existing import Pole
from ...results.layers.lines import Cable, Crossing, Tier, Trench

_ROUNDING_M = 1e-6
Users = frozenset[int]  # positions among the plant's cabinets


class Work(NamedTuple):
    users: Users
    cost: float
    trench_cost: float  # a part of the cost
    rent: float = 0.0  # for each year, and no part of the cost


class _Needs:
    """Finds the cabinets that need each part. A feeder counts as far as a cabinet uses it."""

    def __init__(self, plant: Plant, edge_m: Sequence[float]) -> None:
        self.plant, self.edge_m = plant, edge_m
        self.number = {cabinet.name: number for number, cabinet in enumerate(plant.cabinets)}
        self.everyone = frozenset(self.number.values())
        self.digging: dict[int, set[int]] = defaultdict(set)  # for each edge
        self.housing: dict[str, set[int]] = defaultdict(set)  # for each box with splices
        self.laying: dict[Cable, list[Users]] = {}  # for each feeder, edge by edge
        reached_m: dict[Cable, dict[int, float]] = defaultdict(dict)
        for cabinet, number in self.number.items():
            for cable, metres in (
                step for tap in plant.taps_for[cabinet] for step in plant.way_to(tap)
            ):
                reached_m[cable][number] = max(metres, reached_m[cable].get(number, 0.0))
        for cable in plant.cables:
            if cable.tier is Tier.FEEDER:
                users = set(reached_m[cable])
                self.laying[cable] = list(self._along(cable, reached_m[cable]))
            else:
                users = {self.number[cable.cabinet]}
            for step, edge in enumerate(cable.route):
                self.digging[edge].update(
                    self.laying[cable][step] if cable in self.laying else users
                )
            if cable.splices:
                self.housing[cable.from_name].update(users)

    def _along(self, feeder: Cable, reached_m: dict[int, float]) -> Iterator[Users]:
        """Yields the cabinets that need each edge of a feeder.

        A dead end, which an edit may leave, goes with the stretch before it.
        """
        users, start_m = self.everyone, 0.0
        for edge in feeder.route:
            beyond = (own for own, metres in reached_m.items() if metres > start_m + _ROUNDING_M)
            users, start_m = frozenset(beyond) or users, start_m + self.edge_m[edge]
            yield users

    def at(self, pole: Pole) -> Users:
        return frozenset().union(*(self.digging[edge] for edge in pole.route)) or self.everyone

    def shares(self, entry: Entry) -> Iterator[tuple[Users, float]]:
        """Yields the share of the entry that each group of cabinets needs."""
        part = entry.part
        if isinstance(part, Trench):
            for edge in part.route:
                yield frozenset(self.digging[edge]), self.edge_m[edge] / part.length_m
        elif isinstance(part, Crossing):
            yield frozenset(self.digging[part.route[0]]), 1.0
        elif isinstance(part, Chamber):
            spliced = self.housing[part.closure] if part.closure else set()
            yield (
                frozenset(spliced.union(*(self.digging[e] for e in part.route))) or self.everyone,
                1.0,
            )
        elif isinstance(part, Pole):
            yield self.at(part), 1.0
        elif isinstance(part, Closure):
            yield frozenset(self.housing[part.name]) or self.everyone, 1.0
        elif isinstance(part, Central):
            yield frozenset(self.number[own.name] for own in self.plant.cabinets_of[part.id]), 1.0
        elif isinstance(part, Cable) and part.tier is Tier.FEEDER and entry.item.per is Per.CABLE:
            for edge, users in zip(part.route, self.laying[part]):
                yield users, self.edge_m[edge] / part.length_m
        elif isinstance(part, Cable) and part.tier is Tier.FEEDER:
            for tap in self.plant.taps_behind(part):
                yield frozenset([self.number[tap.target]]), tap.fibers / part.used_fibers
        else:
            yield (
                frozenset([self.number[part.name if isinstance(part, Cabinet) else entry.package]]),
                1.0,
            )


def works_of(plant: Plant, bill: Bill, edge_m: Sequence[float], pole_rent: float) -> list[Work]:
    """Divides the bill into works, which add up to it, and gives each its yearly rent.

    The plant's cables and trenches must know their routes.
    """
    needs = _Needs(plant, edge_m)
    costs: dict[Users, float] = defaultdict(float)
    trenches: dict[Users, float] = defaultdict(float)
    for entry in bill.priced():
        for users, share in needs.shares(entry):
            costs[users] += share * entry.total
            trenches[users] += share * entry.total * isinstance(entry.part, Trench)
    rents: dict[Users, float] = defaultdict(float)
    for duct in plant.trenches:
        for edge in duct.route if duct.rent else ():
            rents[frozenset(needs.digging[edge])] += edge_m[edge] * (duct.rent or 0.0)
    for pole in (own for own in plant.poles if own.existing and pole_rent):
        rents[needs.at(pole)] += pole_rent
    return [Work(users, costs[users], trenches[users], rents[users]) for users in costs | rents]


def paid_by_year(
    plant: Plant, bill: Bill, edge_m: Sequence[float], year_of: Mapping[str, int]
) -> dict[int, Bill]:
    """Divides the entries among the years. Each share falls to the first cabinet that needs it."""
    needs, years = _Needs(plant, edge_m), [year_of[cabinet.name] for cabinet in plant.cabinets]
    bills = {year: Bill() for year in sorted(set(years))}
    for entry in bill:
        shares: dict[int, float] = defaultdict(float)
        for users, share in needs.shares(entry):
            shares[min(years[user] for user in users)] += share
        for year, share in shares.items():
            part = entry._replace(quantity=share * entry.quantity, built=share * entry.built)
            bills[year].append(part)
    return bills
