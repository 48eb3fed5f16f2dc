"""Each building has a tube from the cabinet, and its drop cable is blown through that tube.

There are no terminals. Tubes lie in bundles, which branch anywhere without a splice or a closure.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...base.text import tr
from ...settings.ftth import CABINET_TYPES
from ...settings.values import Values
from ..design import Area, Outlet
from .architecture import Architecture, BoundTerms, CableExtras


class Microduct(Architecture):
    title = tr("Microduct")
    has_terminals = False
    has_tubes = True
    outlet_letter = "B"

    def example_preset(self, usual: Values) -> Values:
        cabinets: list[list[float]] = [[48, 2200], [96, 3000], [192, 4500]]
        return usual.having(CABINET_TYPES, cabinets)

    def strands(self, fibers: int) -> int:
        return 1

    def least_strands_per_home(self, split: int) -> float:
        """Returns nothing, since one tube may serve any number of homes."""
        return 0.0

    def distribution_extras(self, splicing: CableExtras, drop_cost_per_m: float) -> CableExtras:
        return CableExtras(per_strand_m=drop_cost_per_m)

    def terminals(self, area: Area) -> Sequence[Outlet]:
        return ()

    def equipment_bound(self, terms: BoundTerms) -> float:
        """Bounds cabinets and cables each alone, and the two together.

        More cabinets mean shorter cables, so either bound may be the larger.
        """
        apart = terms.cabinets() + terms.shortest_drops()
        return terms.olt_ports() + max(apart, terms.cabinets_and_drops())
