"""Limits, progress and stopping, shared by every long computation."""

from __future__ import annotations

import enum
import math
import time
from dataclasses import dataclass, replace
from typing import Generic, Protocol, TypeVar

from .bounds import is_refuted, withdrawn_bound
from .errors import CancelledError

PROOF_GAP = 1e-4
DesignT = TypeVar("DesignT")


class Engine(enum.IntEnum):
    AUTOMATIC = 0
    CBC = 1
    HIGHS = 2


class Status(str, enum.Enum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INVALID = "invalid"  # after a re-check
    INFEASIBLE = "infeasible"  # a scenario that has no design
    UNKNOWN = "unknown"  # a scenario for which none was found in time


class Request(enum.Enum):
    CONTINUE = enum.auto()
    KEEP_BEST = enum.auto()
    CANCEL = enum.auto()


@dataclass(frozen=True)
class Limits:
    time_s: float = 60.0
    engine: Engine = Engine.AUTOMATIC


def relative_gap(cost: float, lower_bound: float) -> float:
    return max(0.0, (cost - lower_bound) / cost) if cost > 0 else 0.0


@dataclass(frozen=True)
class Update:
    stage: str = ""
    cost: float = math.inf
    lower_bound: float = 0.0
    done: float | None = None  # the share of the work, where it can be counted
    fixed_cost: float = 0.0

    @property
    def gap(self) -> float:
        return relative_gap(self.cost - self.fixed_cost, self.lower_bound - self.fixed_cost)

    def percent(self, elapsed_s: float, time_limit_s: float | None) -> float:
        if self.done is not None:
            return 100 * self.done
        return min(99.0, 100 * elapsed_s / time_limit_s) if time_limit_s else 0.0


class Progress(Protocol):
    """Both methods may be called from any thread."""

    def report(self, update: Update) -> None: ...

    def request(self) -> Request: ...


@dataclass(frozen=True)
class Solution(Generic[DesignT]):
    """A `lower_bound` of 0 means none. One above the cost is withdrawn, with a warning."""

    design: DesignT
    cost: float
    lower_bound: float
    warnings: tuple[str, ...] = ()
    fixed_cost: float = 0.0  # what no decision changes; counting it would flatter the gap

    def __post_init__(self) -> None:
        if is_refuted(self.lower_bound, self.cost, self.cost):
            object.__setattr__(self, "lower_bound", 0.0)
            object.__setattr__(self, "warnings", (*self.warnings, withdrawn_bound()))
        elif self.lower_bound > self.cost:  # by rounding alone
            object.__setattr__(self, "lower_bound", self.cost)

    @property
    def gap(self) -> float:
        fixed_cost = min(self.fixed_cost, self.lower_bound)  # with no bound, all is in doubt
        return relative_gap(self.cost - fixed_cost, self.lower_bound - fixed_cost)

    @property
    def status(self) -> Status:
        return Status.OPTIMAL if self.gap <= PROOF_GAP else Status.FEASIBLE


class Watch:
    """A deadline and a `Progress`, as one thing to ask."""

    def __init__(self, time_s: float = math.inf, progress: Progress | None = None) -> None:
        self._deadline = time.monotonic() + time_s
        self._progress = progress
        self._update = Update()
        # Why the search was given up. The parts of a watch share this list.
        self.setbacks: list[str] = progress.parent.setbacks if isinstance(progress, _Muted) else []

    def give_up(self, reason: str) -> None:
        """Ends the whole search with the best so far, as when a solver dies."""
        self.setbacks.append(reason)

    def stop(self) -> None:
        """Ends the time now."""
        self._deadline = -math.inf

    def remaining_s(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def expired(self) -> bool:
        """Whether to stop with the best so far. Raises `CancelledError` on a cancel."""
        request = self.request()
        if request is Request.CANCEL:
            raise CancelledError
        return request is Request.KEEP_BEST

    def was_stopped(self) -> bool:
        """Whether the user, and not the time or a setback, has asked for the best so far."""
        return self._progress is not None and self._progress.request() is Request.KEEP_BEST

    def check_cancel(self) -> None:
        """For work that even a first design needs, which only a cancel may end."""
        self.expired()

    def request(self) -> Request:
        request = self._progress.request() if self._progress else Request.CONTINUE
        if request is Request.CONTINUE and (self.remaining_s() <= 0 or self.setbacks):
            return Request.KEEP_BEST
        return request

    def report(self, update: Update) -> None:
        self._update = update
        if self._progress:
            self._progress.report(update)

    def stage(self, name: str, done: float | None = None) -> None:
        self.check_cancel()
        self.report(replace(self._update, stage=name, done=done))

    def figures(self, cost: float, lower_bound: float) -> None:
        self.report(replace(self._update, cost=cost, lower_bound=min(cost, lower_bound)))

    def leave_out_of_gap(self, fixed_cost: float) -> None:
        self._update = replace(self._update, fixed_cost=fixed_cost)

    def part(self, time_s: float = math.inf) -> Watch:
        """A watch for a sub-problem: it stops with this one, and keeps its figures to itself."""
        return Watch(time_s, _Muted(self))

    def overtime(self, time_s: float) -> Watch:
        """A watch for finishing the best design: only a cancel ends it early."""
        return Watch(time_s, _Muted(self, only_cancel=True))


@dataclass(frozen=True)
class _Muted:
    parent: Watch
    only_cancel: bool = False

    def report(self, update: Update) -> None:
        """A sub-problem's cost and bound say nothing about the whole."""

    def request(self) -> Request:
        request = self.parent.request()
        return Request.CONTINUE if self.only_cancel and request is Request.KEEP_BEST else request
