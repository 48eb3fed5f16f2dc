"""What is asked of a copper-field design, and what one looks like."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from ...base.errors import InputError, NoDesignError
from ...base.text import tr
from ...ground.distances.interface import Distances
from ...ground.ground import Ground
from ...ground.routing.graph import Route
from ...results.layers.boxes import Supply
from .copper import Copper

Ring = tuple[int, ...]


@dataclass(frozen=True)
class Problem:
    """Site 0 is the central. With `most_cabinets`, `cabinets` is the fewest allowed."""

    ids: tuple[str, ...]
    distances: Distances
    copper: Copper
    cabinets: int
    copper_reach_m: float
    max_distance_m: float
    premises: frozenset[int] = frozenset()
    cable_cost_per_m: float = 1.0
    cabinet_cost: float = 0.0
    most_cabinets: int | None = None
    ground: Ground | None = None  # that of the `distances`, priced; None if nothing is dug
    locked: frozenset[int] = frozenset()  # sites that must have a cabinet

    def __post_init__(self) -> None:
        numbers = (
            self.copper_reach_m,
            self.max_distance_m,
            self.cable_cost_per_m,
            self.cabinet_cost,
        )
        if not all(0 <= number < math.inf for number in numbers):
            raise InputError(tr("Distances and prices must be 0 or more."))
        if self.most_cabinets is not None and self.most_cabinets < self.cabinets:
            raise InputError(
                tr("The most cabinets ({0}) is below the fewest ({1}). Raise it.").format(
                    self.most_cabinets, self.cabinets
                )
            )
        if len(self.premises) == 1:
            raise InputError(
                tr(
                    "Point {0} is the only premise node, and each is linked to its nearest other "
                    "one. Mark a second premise node, or none."
                ).format(self.ids[min(self.premises)])
            )
        if self.locked & self.premises:
            message = tr("A cabinet cannot be locked on the premise node {0}. Unlock it.")
            raise InputError(message.format(self.ids[min(self.locked & self.premises)]))
        if len(self.locked) > (self.most_cabinets or self.cabinets):
            message = tr("{0} cabinets are locked. Ask for at least as many.")
            raise InputError(message.format(len(self.locked)))
        if (self.most_cabinets or self.cabinets) < 2:
            raise NoDesignError(
                tr("No design exists: a fiber ring holds at least 2 cabinets. Ask for 2 or more.")
            )
        if not self.counts:
            raise NoDesignError(
                tr(
                    "No design exists: {cabinets} cabinets do not fit on the {sites} demand points "
                    "that can be reached. Ask for fewer."
                ).format(cabinets=max(2, self.cabinets), sites=len(self.ids) - 1)
            )

    @property
    def has_trenches(self) -> bool:
        return self.ground is not None and bool(self.ground.dig_cost.any())

    @property
    def counts(self) -> range:
        """The numbers of cabinets that a design may have."""
        most = min(self.most_cabinets or self.cabinets, len(self.ids) - 1)
        return range(max(2, self.cabinets, len(self.locked)), most + 1)


@dataclass(frozen=True)
class Service:
    site: int
    supply: Supply
    cabinet: int


@dataclass(frozen=True)
class Design:
    rings: tuple[Ring, ...]  # the cabinets of each, in order from the central
    services: tuple[Service, ...]
    premise_links: tuple[tuple[int, int], ...] = ()  # each premise node, and its nearest other
    # Routes other than the shortest: of ring legs, and of the direct fiber to each site.
    detours: Mapping[tuple[int, int], Route] = field(default_factory=dict)
    direct_routes: Mapping[int, Route] = field(default_factory=dict)


def legs(ring: Ring) -> list[tuple[int, int]]:
    return list(zip((0, *ring), (*ring, 0)))
