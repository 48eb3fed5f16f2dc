"""Lower bounds on the boxes, splitters, OLT ports and drop cables, for an architecture to add up.

`BoundTerms` in `architectures/architecture.py` says which part of the bill each one bounds.
"""

from __future__ import annotations

import math

from ...base.control import Watch
from ..tiers.prices import Prices, Size
from .facilities import Choices, cover_prices, facility_bound

_FEW_CABINETS = 6


class EquipmentTerms:
    def __init__(self, prices: Prices, drops: Choices, watch: Watch) -> None:
        """Prepares the terms.

        `drops` prices the cable to each building that is not large, from each possible box.
        """
        self.prices, self.rules, self.drops, self.watch = prices, prices.rules, drops, watch
        self.homes = sum(prices.problem.homes)

    def olt_ports(self) -> float:
        outputs = math.ceil(self.homes / self.rules.terminal_split)
        return math.ceil(outputs / self.rules.cabinet_split) * self.prices.per_feeder_fiber

    def cabinets(self) -> float:
        return float(cover_prices(self.prices.cabinets, self.homes)[-1])

    def cabinets_are_few(self) -> bool:
        return self.homes <= _FEW_CABINETS * self.rules.cabinet_room

    def shortest_drops(self) -> float:
        free_boxes = [Size(room=1, price=0.0, size=1)]
        return facility_bound(self.drops, free_boxes, Watch(0))

    def terminals_and_drops(self) -> float:
        return self._terminals(with_shares=False)

    def terminals_drops_and_shares(self) -> float:
        return self._terminals(with_shares=True)

    def cabinets_and_drops(self) -> float:
        return facility_bound(self.drops, self.prices.cabinets, self.watch)

    def _terminals(self, *, with_shares: bool) -> float:
        """Bounds the cost of the terminals.

        A large building shares no terminal, so its own are counted exactly.
        """
        problem, watch = self.prices.problem, self.watch
        large = [problem.homes[site] for site in problem.buildings if problem.is_large(site)]
        inside, outside = (
            self.prices.terminal_sizes(indoors=indoors, with_shares=with_shares)
            for indoors in (True, False)
        )
        indoors = float(cover_prices(inside, max(large, default=0))[large].sum())
        return indoors + facility_bound(self.drops, outside, watch.share(0.5))
