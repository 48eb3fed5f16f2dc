"""What is asked of a green-field design, and what one looks like."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...base.errors import InputError
from ...base.text import tr
from ...ground.distances.interface import Distances
from ...ground.ground import Ground
from ...ground.routing.graph import Route
from ...plant.optics.rules import Optics, SplitterType

CENTRAL = -1  # in place of a splitter's index: the fiber comes straight from the central


@dataclass(frozen=True)
class Built:
    """What a locked link keeps from the result that it came from."""

    name: str
    port: int
    phase: int


@dataclass(frozen=True)
class Splitter:
    site: int
    kind: SplitterType
    feeder: int  # an index into `Design.splitters`, or CENTRAL
    route: Route | None = None  # of the fiber that feeds it; None: the shortest path
    built: Built | None = None


@dataclass(frozen=True)
class Service:
    site: int
    feeder: int
    homes: int = 1
    route: Route | None = None
    built: Built | None = None


@dataclass(frozen=True)
class Design:
    splitters: tuple[Splitter, ...] = ()
    services: tuple[Service, ...] = ()

    def site_of(self, feeder: int) -> int:
        return 0 if feeder == CENTRAL else self.splitters[feeder].site

    @staticmethod
    def of(items: Sequence[Splitter | Service]) -> Design:
        return Design(
            tuple(item for item in items if isinstance(item, Splitter)),
            tuple(item for item in items if isinstance(item, Service)),
        )

    def fed(self) -> list[Splitter | Service]:
        return [*self.splitters, *self.services]


@dataclass(frozen=True)
class Problem:
    """Site 0 is the central. By default every other site is a demand point with one home.

    Under the paper's rules a splitter stands on a demand point and feeds it without a port.
    Under `buildable` rules every home takes a port, and splitters stand on `candidates` or
    inside large buildings. The fields from `homes` on need those rules.
    """

    ids: tuple[str, ...]
    distances: Distances
    optics: Optics = field(default_factory=Optics)
    cable_cost_per_m: float = 1.0
    alpha: float | None = None
    olt_port_cost: float = 0.0
    site_cost: float = 0.0
    ground: Ground | None = None  # that of the `distances`, priced; None if nothing is dug
    buildable: bool = False
    homes: tuple[int, ...] = ()
    candidates: tuple[int, ...] = ()
    large_building_homes: float = math.inf
    max_last_link_m: float = math.inf
    locked: Design = Design()  # every design begins with these splitters and services

    def __post_init__(self) -> None:
        if len(self.ids) != len(self.distances) or len(self.ids) < 2:
            raise InputError(tr("A problem needs the central, a demand point, and an id for each."))
        prices = (self.cable_cost_per_m, self.alpha or 0, self.olt_port_cost, self.site_cost)
        if not all(0 <= price < math.inf for price in prices):
            raise InputError(tr("Prices and α must be 0 or more."))
        one_each = (0,) + (1,) * (len(self.ids) - 1)
        object.__setattr__(self, "homes", self.homes or one_each)
        if not self.buildable and (self.homes != one_each or self.candidates or self.locked.fed()):
            raise InputError(
                tr("Homes, candidates and locks need buildable rules. Choose a PON preset.")
            )

    @property
    def points(self) -> list[int]:
        return [site for site, homes in enumerate(self.homes) if homes]

    @property
    def has_trenches(self) -> bool:
        return self.ground is not None and bool(self.ground.dig_cost.any())

    def is_large(self, site: int) -> bool:
        return self.buildable and self.homes[site] >= max(1, self.large_building_homes)

    def open_homes(self) -> list[int]:
        """Counts for each site the homes that no locked link serves."""
        homes = list(self.homes)
        for service in self.locked.services:
            homes[service.site] -= service.homes
        return homes

    def price(self, kind: SplitterType) -> float:
        """Returns the list price, or with α the price of α × list price kilometres of cable."""
        if self.alpha is None:
            return kind.price
        return self.alpha * kind.price * 1000 * self.cable_cost_per_m
