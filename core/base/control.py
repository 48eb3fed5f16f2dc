"""Limits, progress and stopping, shared by every long computation.

The searches never read the clock. They ask a `Watch`, which notes whenever time decides anything.
So a run that is not noted as cut short takes the same steps on any machine and under any load.
"""

from __future__ import annotations

import enum
import itertools
import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Generic, Protocol, TypeVar

from .bounds import is_refuted, withdrawn_bound
from .errors import CancelledError

PROOF_GAP = 1e-4
_HEAD_START = 0.05  # of its time: a countdown that is slower by no more than this goes by its steps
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
    OUT_OF_TIME = enum.auto()
    CANCEL = enum.auto()


@dataclass(frozen=True)
class Limits:
    """Without an `effort`, the parts of a search share the time. With one, each part takes at
    most so many steps, and only the end of the whole time can stop it sooner."""

    time_s: float = 60.0
    engine: Engine = Engine.AUTOMATIC
    seed: int = 0
    effort: int | None = None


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
    """Tells a computation when to stop, and passes its progress on.

    A watch that reports to another stops with that one, and has its seed and its effort.
    """

    def __init__(self, time_s: float = math.inf, progress: Progress | None = None) -> None:
        self._deadline, self._is_stopped = time.monotonic() + time_s, False
        self._progress, self._update = progress, Update()
        self._parent: Watch | None = progress if isinstance(progress, Watch) else None
        self.seed: int = self._parent.seed if self._parent else 0
        self.effort: int | None = self._parent.effort if self._parent else None
        self.is_cut_short = False  # whether time has ended or hurried any work under this watch
        self.setbacks: list[str] = []  # why the search was given up

    @staticmethod
    def of(limits: Limits, progress: Progress | None = None) -> Watch:
        watch = Watch(limits.time_s, progress)
        watch.seed, watch.effort = limits.seed, limits.effort
        return watch

    def limits_left(self) -> Limits:
        """Returns the limits from which another process can make a watch like this one."""
        return Limits(self.remaining_s(), seed=self.seed, effort=self.effort)

    def give_up(self, reason: str) -> None:
        """Ends the whole search with the best so far, as when a solver dies."""
        self.setbacks.append(reason)

    def stop(self) -> None:
        """Ends the work under this watch, because it is no longer needed."""
        self._is_stopped = True

    def note_cut_short(self) -> None:
        self.is_cut_short = True
        if self._parent:
            self._parent.note_cut_short()

    def remaining_s(self) -> float:
        own_s = max(0.0, self._deadline - time.monotonic())
        return min(own_s, self._parent.remaining_s()) if self._parent else own_s

    def request(self) -> Request:
        request = self._request_from_above()
        if request is not Request.CONTINUE:
            return request
        if self._is_stopped or self.setbacks:
            return Request.KEEP_BEST
        return Request.OUT_OF_TIME if time.monotonic() >= self._deadline else Request.CONTINUE

    def _request_from_above(self) -> Request:
        return self._progress.request() if self._progress else Request.CONTINUE

    def expired(self) -> bool:
        """Tells whether to stop with the best so far. Raises `CancelledError` on a cancel."""
        request = self.request()
        if request is Request.CANCEL:
            raise CancelledError
        if request is Request.OUT_OF_TIME:
            self.note_cut_short()
        return request is not Request.CONTINUE

    def was_stopped(self) -> bool:
        """Tells whether the user, and not the time or a setback, has asked for the best so far."""
        return self._request_from_above() is Request.KEEP_BEST

    def check_cancel(self) -> None:
        """Raises `CancelledError` on a cancel. Nothing else may end work that any design needs."""
        if self.request() is Request.CANCEL:
            raise CancelledError

    def steps(self, each: int = 1) -> Iterator[int]:
        """Counts a search's tries until the effort is spent or the watch expires.

        A search whose tries are very quick says how many of them make `each` step.
        """
        tries = itertools.count() if self.effort is None else range(self.effort * each)
        return itertools.takewhile(lambda _: not self.expired(), tries)

    def countdown(self, steps: float) -> Iterator[float]:
        """Yields the share that is left before each step, for a method that must cool down.

        Without an effort, the share falls faster if the time would not last for all the steps.
        """
        paced_s = self.remaining_s() * (1 - _HEAD_START) if self.effort is None else math.inf
        for step in itertools.count():
            if step >= steps or self.expired():
                return
            by_steps = 1 - step / steps
            by_time = self.remaining_s() / paced_s if 0 < paced_s < math.inf else 1.0
            if by_time < by_steps:
                self.note_cut_short()
            yield min(by_steps, by_time)

    def has_time_for(self, needed_s: float) -> bool:
        """Tells whether to choose the thorough method. With an effort, that is always so."""
        if self.effort is None and self.remaining_s() < needed_s:
            self.note_cut_short()
            return False
        return True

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
        """Returns a watch for a sub-problem. With an effort, that has no deadline of its own."""
        return _Part(time_s if self.effort is None else math.inf, self)

    def share(self, fraction: float, at_least_s: float = 0.0) -> Watch:
        """Returns a `part` with that fraction of the time that is left."""
        time_s = fraction * self.remaining_s()
        return self.part(time_s) if time_s >= at_least_s else self.overtime(at_least_s)

    def overtime(self, time_s: float = math.inf) -> Watch:
        """Returns a watch for work that must be done even when the time is up, or on a stop."""
        return _Overtime(time_s if self.effort is None else max(time_s, self.remaining_s()), self)


class _Part(Watch):
    def __init__(self, time_s: float, whole: Watch) -> None:
        super().__init__(time_s, whole)
        self.setbacks = whole.setbacks

    def report(self, update: Update) -> None:
        """Passes the progress on, without its cost and bound.

        A sub-problem's cost and bound say nothing about the whole.
        """


class _Overtime(_Part):
    def remaining_s(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def _request_from_above(self) -> Request:
        request = super()._request_from_above()
        return request if request is Request.CANCEL else Request.CONTINUE
