"""What an architecture declares, and what the solvers ask of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Protocol

from ...settings import ftth
from ...settings.plant import boxes
from ...settings.setting import Setting
from ...settings.values import Values
from ..design import Area, Outlet


class CableExtras(NamedTuple):
    """What a tier of cables costs besides the cables themselves."""

    splice: float = 0.0  # for each strand that passes from one cable to another
    needs_box: bool = False  # that happens only in a box, which may take a closure
    loop_m: float = 0.0  # coiled in each box that a cable enters
    per_strand_m: float = 0.0


class BoundTerms(Protocol):
    """Lower bounds on parts of the bill. Terms may be added up if they share no part."""

    def olt_ports(self) -> float:
        """Bounds the OLT ports and the cabinets' splitters."""

    def cabinets(self) -> float:
        """Bounds the cabinets, which must have room for every home."""

    def cabinets_are_few(self) -> bool:
        """Tells whether rounding their number up may be worth the time for a second bound."""

    def shortest_drops(self) -> float:
        """Bounds the drop cables, each from the nearest place where it may begin."""

    def terminals_and_drops(self) -> float:
        """Bounds the terminals, their splitters and the drop cables that begin there."""

    def terminals_drops_and_shares(self) -> float:
        """Bounds the same, and the cabinets and OLT ports that the terminals' sizes take up."""

    def cabinets_and_drops(self) -> float:
        """Bounds the cabinets, and the drop cables if those begin there."""


@dataclass(frozen=True)
class Architecture:
    """Says where the light is split, and what runs from a cabinet towards the homes.

    The class variables are the physical facts, and they are all that `verify()` reads. The methods
    answer the solvers. As written here, both describe cables that bring a fiber for each home to
    terminals without splitters. An architecture derives from this class, or from the one that is
    most like it, and overrides what differs.
    """

    title: ClassVar[str]
    splits_in_cabinet: ClassVar[bool] = True
    splits_in_terminal: ClassVar[bool] = False
    has_terminals: ClassVar[bool] = True
    has_tubes: ClassVar[bool] = False  # the distribution is bundles, into which cables are blown
    outlet_letter: ClassVar[str] = "T"  # as in the name C07-T12

    def example_preset(self, usual: Values) -> Values:
        """Adapts the example values that all architectures share."""
        return usual

    def unused_settings(self) -> list[Setting]:
        """Lists the settings of the parts that this architecture does not have."""
        is_used: list[tuple[Setting, bool]] = [
            (ftth.CABINET_SPLIT, self.splits_in_cabinet),
            (ftth.TERMINAL_SPLIT, self.splits_in_terminal),
            (ftth.TERMINAL_TYPES, self.has_terminals),
            (boxes.INDOOR_TERMINAL_TYPES, self.has_terminals),
            (boxes.TERMINAL_SPLICES, self.has_terminals),
            (boxes.EXPRESS_FEEDERS, self.has_terminals),
            (ftth.INDOORS_FROM, self.has_terminals),
            (ftth.MAX_DROP_CABLE, self.has_terminals),
            (ftth.BUNDLE_TYPES, self.has_tubes),
        ]
        return [setting for setting, used in is_used if not used]

    def cabinet_ports(self, ports: int, homes: int) -> int:
        """Counts the ports of its cabinet that an outlet with these ports and homes takes."""
        return homes

    def fibers(self, homes: int, terminal_split: int) -> int:
        """Counts the fibers that run from its cabinet to an outlet with so many homes."""
        return homes

    def strands(self, fibers: int) -> int:
        """Counts the strands of the distribution that an outlet with so many fibers takes."""
        return fibers

    def least_strands_per_home(self, split: int) -> float:
        """Bounds a home's share of a strand anywhere in the street, under this total split."""
        return 1 / split

    def distribution_extras(self, splicing: CableExtras, drop_cost_per_m: float) -> CableExtras:
        """Prices the distribution's branches and contents. `splicing` is what feeders pay."""
        return splicing

    def terminals(self, area: Area) -> Sequence[Outlet]:
        """Picks the outlets that are boxes."""
        return area.outlets

    def equipment_bound(self, terms: BoundTerms) -> float:
        """Bounds the cost of the boxes, splitters, OLT ports and drop cables of any design."""
        return terms.cabinets() + terms.olt_ports() + terms.terminals_and_drops()
