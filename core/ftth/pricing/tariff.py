"""The price of each kind of box and cable. The solvers, the bound and `verify()` all ask here."""

from __future__ import annotations

from functools import cache

from ...prices.counted import Per
from ...results.columns import Feature
from ...results.layers.boxes import (
    Building,
    Cabinet,
    Central,
    Chamber,
    ChamberKind,
    Closure,
    Splitter,
    Terminal,
)
from ...results.layers.lines import Cable, CableKind, Tier
from ..catalogues import price_in
from ..rules import Rules


class Tariff:
    """A price list gives every price. Without one they come from the settings."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        # A city asks for these few prices millions of times.
        self.terminal, self.cable = cache(self._terminal), cache(self._cable)
        self.drop, self.connection = cache(self._drop), cache(self._connection)
        self.terminal_splitter = cache(self._terminal_splitter)

    def __reduce__(self) -> tuple[type, tuple[Rules]]:
        return Tariff, (self._rules,)

    def _price(self, per: Per, thing: Feature, in_settings: float) -> float:
        price_list = self._rules.price_list
        return in_settings if price_list is None else price_list.price_of(per, thing)

    def central(self, name: str) -> float:
        """Prices a central, besides what its own field asks."""
        return self._price(Per.CENTRAL, Central(id=name), 0.0)

    def olt_port(self) -> float:
        return self._price(Per.OLT_PORT, Cabinet(), self._rules.olt_port_cost)

    def cabinet(self, ports: int) -> float:
        return self._price(Per.CABINET, Cabinet(ports=ports), price_in(self._rules.cabinets, ports))

    def _terminal(self, ports: int, indoors: bool) -> float:
        terminal, sizes = (
            Terminal(ports=ports, indoors=indoors),
            self._rules.terminal_types(indoors),
        )
        return self._price(Per.TERMINAL, terminal, price_in(sizes, ports))

    def cabinet_splitter(self) -> float:
        return self._splitter(Splitter(ports=self._rules.cabinet_split, level=1))

    def _terminal_splitter(self, indoors: bool) -> float:
        ports, level = self._rules.terminal_split, 1 + (self._rules.cabinet_split > 1)
        return self._splitter(Splitter(ports=ports, level=level, indoors=indoors))

    def _splitter(self, splitter: Splitter) -> float:
        kind = self._rules.splitter(splitter.ports)
        return self._price(Per.SPLITTER, splitter, kind.price) if kind else 0.0

    def closure(self, size: int) -> float:
        """Prices a closure. One of the size 0 is from no catalogue."""
        price = price_in(self._rules.closures, size) if size else self._rules.closure_cost
        return self._price(Per.CLOSURE, Closure(size=size or None), price)

    def chamber(self, *, for_closure: bool) -> float:
        kind = ChamberKind.CLOSURE if for_closure else ChamberKind.PULL
        return self._price(Per.CHAMBER, Chamber(kind=kind), self._rules.chamber_cost)

    def splice(self, tier: Tier) -> float:
        return self._price(Per.SPLICE, Cable(tier=tier), self._rules.splice_cost)

    def _cable(self, tier: Tier, size: int) -> float:
        """Prices a metre of a street cable, or of a bundle."""
        rules = self._rules
        is_bundle = tier is Tier.DISTRIBUTION and rules.architecture.has_tubes
        cable = Cable(tier=tier, kind=CableKind.BUNDLE if is_bundle else CableKind.CABLE, size=size)
        sizes = rules.bundles if is_bundle else rules.cables
        return self._price(Per.CABLE, cable, price_in(sizes, size))

    def _drop(self, homes: int) -> float:
        """Prices a metre of the drop cable for so many homes."""
        rules, size = self._rules, self._rules.drop_size(homes)
        price = price_in(rules.drop_cables, size) if rules.drop_cables else rules.drop_cost_per_m
        return self._price(Per.CABLE, Cable(tier=Tier.DROP, size=size), price)

    def _connection(self, homes: int) -> float:
        """Prices the work in a building with so many homes, for all of them."""
        building = Building(homes=homes)
        per_home = self._price(Per.HOME, building, self._rules.connection_cost)
        return self._price(Per.BUILDING, building, 0.0) + homes * per_home
