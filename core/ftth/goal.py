"""Which homes are to be served, where that need not be all."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Goal:
    """The most worth for a `budget`, a `least_worth` at least cost, or else all that pays.

    A building's worth is its homes times their weight. For what pays, it is money.
    """

    worth: tuple[float, ...]  # for each site
    must: frozenset[int] = frozenset()
    budget: float | None = None
    least_worth: float | None = None

    @property
    def is_what_pays(self) -> bool:
        return self.budget is None and self.least_worth is None

    def worth_of(self, sites: Iterable[int]) -> float:
        return math.fsum(map(self.worth.__getitem__, sites))

    def among(self, sites: Collection[int]) -> Goal:
        """Returns what can be asked if only these buildings can be served."""
        goal = replace(self, must=self.must.intersection(sites))
        if self.least_worth is None:
            return goal
        return replace(goal, least_worth=min(self.least_worth, self.worth_of(sites)))

    def admits(self, worth: float, cost: float) -> bool:
        is_within = self.budget is None or cost <= self.budget
        return is_within and worth >= (self.least_worth or 0) * (1 - 1e-12)

    def merit(self, worth: float, cost: float) -> tuple[float, float]:
        """Ranks a result under this goal. The larger merit is the better."""
        if self.budget is not None:
            return worth, -cost
        return worth * self.is_what_pays - cost, worth
