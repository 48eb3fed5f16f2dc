"""What a formulation gives the exact search, and the best that the search knows."""

from __future__ import annotations

import math
from typing import Generic, Protocol, TypeVar

from ..arrays import Array
from ..control import Watch
from .model import Program, Rows

_PRUNE_GAP = 1e-6


class Costed(Protocol):
    @property
    def cost(self) -> float: ...


PlanT = TypeVar("PlanT", bound=Costed)


class Formulation(Protocol[PlanT]):
    program: Program
    core: Array  # the columns that the first LP holds
    rank: Array  # for each column: the lowest is branched on first; up to 0 they are few

    def cuts(self, x: Array, live: Array, thorough: bool) -> Rows:
        """Returns valid rows that `x` violates. Columns that are not `live` may be left out."""

    def check(self, x: Array) -> PlanT | Rows:
        """Returns the plan that a whole `x` stands for, or valid rows that cut `x` off."""

    def round(self, x: Array, seed: int) -> PlanT | None:
        """Returns a plan that resembles a fractional `x`, if one is found."""

    def columns_of(self, plan: PlanT) -> Array:
        """Returns the columns that are not zero in `plan`."""


class Incumbent(Generic[PlanT]):
    """The best plan and the best bound so far."""

    def __init__(self, watch: Watch, plan: PlanT | None = None, bound: float = 0.0) -> None:
        self.plan = plan
        self.bound = bound
        self._watch = watch
        self._whole: Incumbent[PlanT] | None = None

    def part(self, bound: float = 0.0) -> Incumbent[PlanT]:
        """Returns an incumbent for a search among some of the plans.

        Its finds count here too, but its bound does not.
        """
        part = Incumbent(self._watch.part(), self.plan, max(self.bound, bound))
        part._whole = self
        return part

    @property
    def cost(self) -> float:
        return self.plan.cost if self.plan else math.inf

    @property
    def cutoff(self) -> float:
        """Only solutions below this cost are worth finding."""
        return self.cost * (1 - _PRUNE_GAP) - 1e-9

    @property
    def closed(self) -> bool:
        """Whether the plan is proven best, or it is proven that there is none."""
        return self.bound >= self.cutoff

    def offer(self, plan: PlanT | None) -> bool:
        if plan is None or plan.cost >= self.cost - 1e-9:
            return False
        self.plan = plan
        self._watch.figures(self.cost, self.bound)
        if self._whole:
            self._whole.offer(plan)
        return True

    def raise_bound(self, bound: float) -> None:
        """Takes a bound that holds for every plan, the best one included."""
        if bound > self.bound:
            self.bound = bound
            self._watch.figures(self.cost, self.bound)

    def rule_out_below(self, bound: float) -> None:
        """Takes the bound of a search that discards whatever cannot beat the best plan.

        Its `bound` holds for the plans that it kept, and the others cost at least the best one.
        """
        self.raise_bound(min(bound, self.cost))

    def final_bound(self) -> float:
        """Returns the bound to report.

        A bound above the cost is false. It is passed on, so that `Solution` withdraws it.
        """
        return max(self.bound, self.cost) if self.closed else self.bound
