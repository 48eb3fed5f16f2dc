"""An architecture with its catalogues and prices, and what follows from them.

A *strand* is one fiber of a cable, or one tube of a microduct bundle. A cabinet's *outputs* are
the fibers that leave it: one for each terminal splitter in a cascade, and otherwise one a home.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..base.errors import InputError
from ..base.text import tr
from ..plant.optics.rules import Optics, SplitterType
from ..settings.ftth import Architecture

_ROUNDING = 1e-9


@dataclass(frozen=True, order=True)
class Item:
    """One line of a catalogue. The size counts ports, fibers or tubes."""

    size: int
    price: float


Catalogue = tuple[Item, ...]


@dataclass(frozen=True)
class Rules:
    architecture: Architecture
    optics: Optics
    cabinets: Catalogue
    terminals: Catalogue
    cables: Catalogue
    bundles: Catalogue = ()
    cabinet_split: int = 1  # 1: no splitter
    terminal_split: int = 1
    spare_ports_percent: float = 0.0
    spare_fibers_percent: float = 0.0
    large_building_homes: float = math.inf
    max_drop_m: float = math.inf
    drop_cost_per_m: float = 0.0
    closure_cost: float = 0.0
    splice_cost: float = 0.0
    olt_port_cost: float = 0.0
    connection_cost: float = 0.0

    def __post_init__(self) -> None:
        if self.architecture is not Architecture.CASCADED:
            object.__setattr__(self, "terminal_split", 1)
        if self.architecture is Architecture.POINT_TO_POINT:
            object.__setattr__(self, "cabinet_split", 1)
        self._refuse_optics()
        self._refuse_catalogues()

    @property
    def is_cascade(self) -> bool:
        return self.architecture is Architecture.CASCADED

    @property
    def is_microduct(self) -> bool:
        return self.architecture is Architecture.MICRODUCT

    @property
    def distribution(self) -> Catalogue:
        return self.bundles if self.is_microduct else self.cables

    def splitter(self, ratio: int) -> SplitterType | None:
        return next((kind for kind in self.optics.splitters if kind.ports == ratio), None)

    def splitter_price(self, ratio: int) -> float:
        kind = self.splitter(ratio)
        return kind.price if kind else 0.0

    @cached_property
    def reach_m(self) -> float:
        """Every path has the same splitters, so loss and reach come down to one length."""
        kinds = filter(None, map(self.splitter, (self.cabinet_split, self.terminal_split)))
        return self.optics.reach_m(sum(kind.loss_db for kind in kinds))

    def usable_ports(self, ports: int) -> int:
        return int(ports * (1 - self.spare_ports_percent / 100) + _ROUNDING)

    def usable_strands(self, size: int) -> int:
        return int(size / (1 + self.spare_fibers_percent / 100) + _ROUNDING)

    @cached_property
    def cabinet_room(self) -> int:
        """The most ports that may be taken in one cabinet."""
        return self.usable_ports(max(self.cabinets).size)

    @cached_property
    def usable_terminals(self) -> Catalogue:
        """Those that keep a port after their spares, and fit in a cabinet."""
        return tuple(
            item
            for item in sorted(self.terminals)
            if self.usable_ports(item.size)
            and (item.size <= self.cabinet_room or not self.is_cascade)
        )

    @cached_property
    def terminal_room(self) -> int:
        """The most homes on one terminal, or on one tube."""
        if self.is_microduct:
            return self.cabinet_room
        return min(self.usable_ports(self.usable_terminals[-1].size), self.cabinet_room)

    def is_large(self, homes: int) -> bool:
        """Whether a building has its terminals indoors, as it must if no one terminal will do."""
        by_rule = homes >= max(1, self.large_building_homes) and not self.is_microduct
        return by_rule or homes > self.terminal_room

    def _refuse_optics(self) -> None:
        for ratio in (self.cabinet_split, self.terminal_split):
            if ratio > 1 and self.splitter(ratio) is None:
                message = tr(
                    "The splitter table (SPLITTERS) has no 1:{0}. Add it, or choose another split."
                )
                raise InputError(message.format(ratio))
        split = self.cabinet_split * self.terminal_split
        if split > self.optics.most_split:
            message = tr(
                "The light is split {0} ways, but the minimum speed and the largest split allow "
                "{1}. Lower “Cabinet split” (CABINET_SPLIT), or ease those limits."
            )
            raise InputError(message.format(split, self.optics.most_split))
        if self.reach_m < 0:
            message = tr(
                "Splitters, joints and margin alone lose more than the loss budget (LOSS_BUDGET) "
                "of {0:g} dB. Lower the split, or choose a stronger PON class."
            )
            raise InputError(message.format(self.optics.loss_budget_db))

    def _refuse_catalogues(self) -> None:
        cabinets = f"{tr('Cabinets')} (CABINET_TYPES)"
        terminals = f"{tr('Terminals')} (TERMINAL_TYPES)"
        cables = f"{tr('Street cables')} (CABLE_TYPES)"
        bundles = f"{tr('Microduct bundles')} (BUNDLE_TYPES)"
        last = (bundles, self.bundles) if self.is_microduct else (terminals, self.terminals)
        for name, items in ((cabinets, self.cabinets), (cables, self.cables), last):
            _refuse_malformed(name, items)
        no_port = tr(
            "{0}: no size has a port left after {1:g}% spare ports (SPARE_PORTS). Add a larger "
            "size, or keep fewer spare."
        )
        for name, items in [(cabinets, self.cabinets)] + [last] * (not self.is_microduct):
            if not self.usable_ports(max(items).size):
                raise InputError(no_port.format(name, self.spare_ports_percent))
        if not self.is_microduct and not self.usable_terminals:
            message = tr("{0}: none holds the ports of one terminal. Add a larger size.")
            raise InputError(message.format(cabinets))
        # With no splitter a cabinet has more fibers than usual cables hold, and takes several.
        smallest = self.usable_ports(min(self.cabinets).size)
        split = self.cabinet_split * self.terminal_split
        fibers = math.ceil(smallest / split) if split > 1 else min(smallest, self.terminal_room)
        too_small = tr(
            "{0}: no size holds {1} with {2:g}% spare (SPARE_FIBERS). Add a larger size."
        )
        if self.usable_strands(max(self.cables).size) < max(1, fibers):
            what = tr("the {0} fibers of a cabinet").format(fibers)
            raise InputError(too_small.format(cables, what, self.spare_fibers_percent))
        if not self.usable_strands(max(self.distribution).size):
            raise InputError(too_small.format(bundles, tr("one tube"), self.spare_fibers_percent))


def _refuse_malformed(name: str, items: Sequence[Item]) -> None:
    sizes = [item.size for item in items]
    if not items or min(sizes) < 1 or any(size != int(size) for size in sizes):
        raise InputError(tr("{0}: give at least one size, in whole numbers from 1.").format(name))
    if len(set(sizes)) < len(sizes):
        raise InputError(tr("{0}: a size is listed twice. Keep one of them.").format(name))
    if min(item.price for item in items) < 0:
        raise InputError(tr("{0}: a price is below 0. Correct it.").format(name))
