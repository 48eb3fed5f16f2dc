"""An architecture with its catalogues, limits and prices, and what follows from them.

A *strand* is one fiber of a cable, or one tube of a microduct bundle. A cabinet's *outputs* are
the fibers that leave it: one for each terminal splitter in a cascade, and otherwise one a home.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import Field, dataclass, field, fields
from functools import cached_property
from typing import Any

from ..base.errors import InputError
from ..base.text import tr
from ..plant.optics.rules import Optics, SplitterType
from ..prices.counted import Per
from ..prices.price_list import PriceList
from ..settings import ftth
from ..settings.building import SPARE_FIBERS
from ..settings.paper.green import OLT_PORT_COST
from ..settings.plant import boxes, existing
from ..settings.plant.prices import PRICE_LIST
from ..settings.setting import Kind, Setting
from ..settings.values import Values
from .architectures import ARCHITECTURES
from .architectures.architecture import Architecture
from .catalogues import Catalogue, catalogue_of, name_of, refuse_malformed
from .settings import ARCHITECTURE

_ROUNDING = 1e-9
_OPTIONAL = (boxes.INDOOR_TERMINAL_TYPES, boxes.DROP_CABLE_TYPES, boxes.CLOSURE_TYPES)


def _set_by(setting: Setting, otherwise: object) -> Any:
    """Declares a rule. `otherwise` holds if the setting is empty, or unused by the architecture."""
    return field(default=otherwise, metadata={Setting: setting})


@dataclass(frozen=True)
class Rules:
    """Its prices are those of the settings. Ask a `Tariff`, which knows the price list too."""

    architecture: Architecture
    optics: Optics
    cabinets: Catalogue = _set_by(ftth.CABINET_TYPES, ())
    terminals: Catalogue = _set_by(ftth.TERMINAL_TYPES, ())
    cables: Catalogue = _set_by(ftth.CABLE_TYPES, ())
    bundles: Catalogue = _set_by(ftth.BUNDLE_TYPES, ())
    indoor_terminals: Catalogue = _set_by(boxes.INDOOR_TERMINAL_TYPES, ())
    drop_cables: Catalogue = _set_by(boxes.DROP_CABLE_TYPES, ())
    closures: Catalogue = _set_by(boxes.CLOSURE_TYPES, ())
    cabinet_split: int = _set_by(ftth.CABINET_SPLIT, 1)  # 1: no splitter
    terminal_split: int = _set_by(ftth.TERMINAL_SPLIT, 1)
    spare_ports_percent: float = _set_by(ftth.SPARE_PORTS, 0.0)
    spare_fibers_percent: float = _set_by(SPARE_FIBERS, 0.0)
    large_building_homes: float = _set_by(ftth.INDOORS_FROM, math.inf)
    max_drop_m: float = _set_by(ftth.MAX_DROP_CABLE, math.inf)
    least_fill_percent: float = _set_by(boxes.MIN_CABINET_FILL, 0.0)
    most_cabinets: float = _set_by(boxes.MAX_CABINETS, math.inf)
    terminal_splices: float = _set_by(boxes.TERMINAL_SPLICES, math.inf)
    express_feeders: bool = _set_by(boxes.EXPRESS_FEEDERS, False)
    slack_loop_m: float = _set_by(boxes.SLACK_LOOP, 0.0)
    chamber_spacing_m: float = _set_by(boxes.CHAMBER_SPACING, math.inf)
    chamber_cost: float = _set_by(boxes.CHAMBER_COST, 0.0)
    break_in_cost: float = _set_by(existing.BREAK_IN_COST, 0.0)
    pole_cost: float = _set_by(existing.POLE_COST, 0.0)
    new_pole_cost: float = _set_by(existing.NEW_POLE_COST, 0.0)
    riser_cost: float = _set_by(existing.RISER_COST, 0.0)
    pole_rent: float = _set_by(existing.POLE_RENT, 0.0)
    rent_years: int = _set_by(existing.RENT_YEARS, 1)
    drop_cost_per_m: float = _set_by(ftth.DROP_CABLE_COST, 0.0)
    closure_cost: float = _set_by(ftth.CLOSURE_COST, 0.0)
    splice_cost: float = _set_by(ftth.SPLICE_COST, 0.0)
    olt_port_cost: float = _set_by(OLT_PORT_COST, 0.0)
    connection_cost: float = _set_by(ftth.CONNECTION_COST, 0.0)
    price_list: PriceList | None = None

    @staticmethod
    def of(values: Values, optics: Optics) -> Rules:
        given: dict[str, Any] = {
            rule.name: catalogue_of(value) if setting.kind is Kind.TABLE else value
            for rule, setting in _declared_rules()
            if (value := values[setting]) is not None
        }
        price_list = PriceList.of(rows) if (rows := values[PRICE_LIST]) else None
        return Rules(ARCHITECTURES[values[ARCHITECTURE]], optics, price_list=price_list, **given)

    def __post_init__(self) -> None:
        unused = self.architecture.unused_settings()
        for rule, setting in _declared_rules():
            if setting in unused:
                object.__setattr__(self, rule.name, rule.default)
        self._refuse_optics()
        self._refuse_malformed_catalogues()
        self._refuse_small_boxes()
        self._refuse_small_cables()

    @property
    def distribution(self) -> Catalogue:
        return self.bundles if self.architecture.has_tubes else self.cables

    @property
    def split(self) -> int:
        """The number of ways that the light is split between the central and a home."""
        return self.cabinet_split * self.terminal_split

    @property
    def has_chambers(self) -> bool:
        """Tells whether chambers are planned, as they are once they have a spacing or a price."""
        is_priced = self.price_list.counts(Per.CHAMBER) if self.price_list else self.chamber_cost
        return bool(is_priced) or math.isfinite(self.chamber_spacing_m)

    @property
    def closure_room(self) -> float:
        """The most splices in one closure."""
        return max((item.size for item in self.closures), default=math.inf)

    def splitter(self, ratio: int) -> SplitterType | None:
        return next((kind for kind in self.optics.splitters if kind.ports == ratio), None)

    @cached_property
    def reach_m(self) -> float:
        """The longest fiber path.

        Every path has the same splitters, so loss and reach come down to one length.
        """
        kinds = filter(None, map(self.splitter, (self.cabinet_split, self.terminal_split)))
        return self.optics.reach_m(sum(kind.loss_db for kind in kinds))

    def after_spares(self, ports: int) -> int:
        return int(ports * (1 - self.spare_ports_percent / 100) + _ROUNDING)

    def room_in_cabinet(self, ports: int, *, is_built: bool = False) -> int:
        """Counts the ports that any solver or edit may take. A built box gives up its spares."""
        return ports if is_built else self.after_spares(ports)

    def is_below_fill(self, ports: int, taken: int) -> bool:
        return taken < ports * self.least_fill_percent / 100 - _ROUNDING

    def room_in_terminal(self, ports: int, *, is_built: bool = False) -> int:
        """Counts the same for a terminal."""
        return ports if is_built else self.after_spares(ports)

    def usable_strands(self, size: int) -> int:
        return int(size / (1 + self.spare_fibers_percent / 100) + _ROUNDING)

    @cached_property
    def cabinet_room(self) -> int:
        """The most ports that may be taken in one cabinet."""
        return self.room_in_cabinet(max(self.cabinets).size)

    def terminal_types(self, indoors: bool) -> Catalogue:
        return (self.indoor_terminals if indoors else ()) or self.terminals

    def usable_terminals(self, indoors: bool) -> Catalogue:
        """Picks the terminals that keep a port after their spares, and that a cabinet can serve."""
        return tuple(
            item
            for item in sorted(self.terminal_types(indoors))
            if self.room_in_terminal(item.size)
            and self.architecture.cabinet_ports(item.size, homes=1) <= self.cabinet_room
        )

    def most_homes_on_a_terminal(self, indoors: bool) -> int:
        rooms = [self.room_in_terminal(item.size) for item in self.usable_terminals(indoors)]
        return min(max(rooms, default=self.cabinet_room), self.cabinet_room)

    @cached_property
    def outlet_room(self) -> int:
        """The most homes on one outdoor terminal, or on one tube."""
        room = self.most_homes_on_a_terminal(indoors=False)
        return room if self.architecture.has_terminals else self.drop_room

    @cached_property
    def drop_room(self) -> int:
        """The most homes that one drop cable serves."""
        room = self.most_homes_on_a_terminal(indoors=False)
        return min(room, max(self.drop_cables).size) if self.drop_cables else room

    def drop_size(self, homes: int) -> int:
        """Returns the fibers of the drop cable for so many homes."""
        return min((item.size for item in self.drop_cables if item.size >= homes), default=homes)

    def is_large(self, homes: int) -> bool:
        """Tells whether a building has its outlets indoors, as it must if one drop will not do."""
        return homes >= max(1, self.large_building_homes) or homes > self.drop_room

    def _refuse_optics(self) -> None:
        for ratio in (self.cabinet_split, self.terminal_split):
            if ratio > 1 and self.splitter(ratio) is None:
                message = tr(
                    "The splitter table (SPLITTERS) has no 1:{0}. Add it, or choose another split."
                )
                raise InputError(message.format(ratio))
        if self.split > self.optics.most_split:
            message = tr(
                "The light is split {0} ways, but the minimum speed and the largest split allow "
                "{1}. Lower “Cabinet split” (CABINET_SPLIT), or ease those limits."
            )
            raise InputError(message.format(self.split, self.optics.most_split))
        if self.reach_m < 0:
            message = tr(
                "Splitters, joints and margin alone lose more than the loss budget (LOSS_BUDGET) "
                "of {0:g} dB. Lower the split, or choose a stronger PON class."
            )
            raise InputError(message.format(self.optics.loss_budget_db))

    def _refuse_malformed_catalogues(self) -> None:
        unused = self.architecture.unused_settings()
        for rule, setting in _declared_rules():
            items = getattr(self, rule.name)
            is_needed = setting not in unused and setting not in _OPTIONAL
            if setting.kind is Kind.TABLE and (items or is_needed):
                refuse_malformed(setting, items)

    def _refuse_small_boxes(self) -> None:
        for setting, items in (
            (ftth.CABINET_TYPES, self.cabinets),
            (ftth.TERMINAL_TYPES, self.terminals),
            (boxes.INDOOR_TERMINAL_TYPES, self.indoor_terminals),
        ):
            if items and not self.after_spares(max(items).size):
                message = tr(
                    "{0}: no size has a port left after {1:g}% spare ports (SPARE_PORTS). Add a "
                    "larger size, or keep fewer spare."
                )
                raise InputError(message.format(name_of(setting), self.spare_ports_percent))
        if self.terminals and not all(map(self.usable_terminals, (False, True))):
            message = tr("{0}: none holds the ports of one terminal. Add a larger size.")
            raise InputError(message.format(name_of(ftth.CABINET_TYPES)))
        if all(self.is_below_fill(i.size, self.room_in_cabinet(i.size)) for i in self.cabinets):
            message = tr(
                "No cabinet can be {0:g}% full (MIN_CABINET_FILL) and keep {1:g}% of its ports "
                "spare (SPARE_PORTS). Lower one of the two."
            )
            raise InputError(message.format(self.least_fill_percent, self.spare_ports_percent))

    def _refuse_small_cables(self) -> None:
        ports = self.room_in_cabinet(min(self.cabinets).size)
        # With no splitter a cabinet has more fibers than usual cables hold, and takes several.
        fibers = math.ceil(ports / self.split) if self.split > 1 else min(ports, self.outlet_room)
        message = tr("{0}: no size holds {1} with {2:g}% spare (SPARE_FIBERS). Add a larger size.")
        spare = self.spare_fibers_percent
        if self.usable_strands(max(self.cables).size) < max(1, fibers):
            what = tr("the {0} fibers of a cabinet").format(fibers)
            raise InputError(message.format(name_of(ftth.CABLE_TYPES), what, spare))
        if self.bundles and not self.usable_strands(max(self.bundles).size):
            raise InputError(message.format(name_of(ftth.BUNDLE_TYPES), tr("one tube"), spare))


def rule_settings() -> list[Setting]:
    """Lists the settings of the rules and prices that are single numbers."""
    return [setting for _, setting in _declared_rules() if setting.kind is not Kind.TABLE]


def _declared_rules() -> Iterator[tuple[Field[Any], Setting]]:
    return ((rule, rule.metadata[Setting]) for rule in fields(Rules) if rule.metadata)
