"""The optical rules of a passive network. The defaults are those of Yazar et al. (2016)."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...base.errors import InputError
from ...base.text import tr

SLACK_DB = 1e-9  # so that a path exactly on its budget is not lost to rounding


@dataclass(frozen=True)
class SplitterType:
    ports: int
    loss_db: float
    price: float

    def __post_init__(self) -> None:
        if self.ports < 2 or not (0 <= self.loss_db < math.inf and 0 <= self.price < math.inf):
            raise InputError(
                tr(
                    "Splitter 1:{ports} needs at least 2 ports, and a loss and a price of 0 or "
                    "more. Correct the splitter table."
                ).format(ports=self.ports)
            )


PAPER_SPLITTERS = (
    SplitterType(2, 3.0, 12.5),
    SplitterType(4, 6.0, 15.0),
    SplitterType(8, 9.0, 20.0),
    SplitterType(16, 12.0, 25.0),
)


@dataclass(frozen=True)
class Optics:
    splitters: tuple[SplitterType, ...] = PAPER_SPLITTERS
    line_rate_mbps: float = 2500.0
    min_speed_mbps: float = 100.0
    loss_budget_db: float = 28.0
    fiber_loss_db_per_km: float = 0.2
    joint_loss_db: float = 0.0  # all connectors and splices of one path
    margin_db: float = 0.0
    min_loss_db: float = 0.0  # a path that loses less needs an attenuator
    max_reach_m: float = math.inf
    max_stages: float = math.inf
    max_split: float = math.inf

    def __post_init__(self) -> None:
        if not 0 < self.min_speed_mbps <= self.line_rate_mbps < math.inf:
            raise InputError(
                tr(
                    "The minimum speed ({speed:g} Mbit/s) must be above 0 and no more than the "
                    "line rate ({rate:g} Mbit/s). Change one of the two."
                ).format(speed=self.min_speed_mbps, rate=self.line_rate_mbps)
            )
        if not (self.loss_budget_db >= 0 and 0 <= self.fiber_loss_db_per_km < math.inf):
            raise InputError(tr("The loss budget and the fiber loss must be 0 or more."))
        if len({kind.ports for kind in self.splitters}) < len(self.splitters):
            raise InputError(tr("The splitter table lists a port count twice. Keep one of them."))

    @property
    def most_split(self) -> int:
        """The most that the ports along one path may multiply to."""
        return int(min(self.line_rate_mbps / self.min_speed_mbps + 1e-9, self.max_split))

    @property
    def usable_db(self) -> float:
        """What fiber and splitters may lose together."""
        return self.loss_budget_db - self.margin_db - self.joint_loss_db + SLACK_DB

    def reach_m(self, splitter_loss_db: float) -> float:
        """Returns the longest path behind splitters that lose so much.

        Negative if there is none.
        """
        spare_db = self.usable_db - splitter_loss_db
        if spare_db < 0:
            return -1.0
        if self.fiber_loss_db_per_km == 0:
            return self.max_reach_m
        return min(self.max_reach_m, 1000 * spare_db / self.fiber_loss_db_per_km)
