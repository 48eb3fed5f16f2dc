"""What is asked of a green-field design, and what one looks like."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from ..distances import Distances
from ..errors import InputError
from ..text import tr
from .optics import Optics, SplitterType

CENTRAL = -1  # in place of a splitter's index: the fiber comes straight from the central


@dataclass(frozen=True)
class Problem:
    """Site 0 is the central, and every other site is a demand point."""

    ids: tuple[str, ...]
    distances: Distances
    optics: Optics = field(default_factory=Optics)
    cable_cost_per_m: float = 1.0
    alpha: float | None = None

    def __post_init__(self) -> None:
        if len(self.ids) != len(self.distances) or len(self.ids) < 2:
            raise InputError(tr("A problem needs the central, a demand point, and an id for each."))
        if not (0 <= self.cable_cost_per_m < math.inf and 0 <= (self.alpha or 0) < math.inf):
            raise InputError(tr("Prices and α must be 0 or more."))

    def price(self, kind: SplitterType) -> float:
        """The list price, or with α the price of α × list price kilometres of cable."""
        if self.alpha is None:
            return kind.price
        return self.alpha * kind.price * 1000 * self.cable_cost_per_m


@dataclass(frozen=True)
class Splitter:
    site: int
    kind: SplitterType
    feeder: int  # an index into `Design.splitters`, or CENTRAL


@dataclass(frozen=True)
class Service:
    site: int
    feeder: int


@dataclass(frozen=True)
class Design:
    splitters: tuple[Splitter, ...]
    services: tuple[Service, ...]

    def site_of(self, feeder: int) -> int:
        return 0 if feeder == CENTRAL else self.splitters[feeder].site
