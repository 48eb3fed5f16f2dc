"""Follows light along a path, and says which optical rules it breaks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...base.text import tr
from .rules import Optics, SplitterType

_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Signal:
    """The light at one place. As it is made, it leaves the central."""

    path_m: float = 0.0
    splitter_loss_db: float = 0.0
    split: int = 1
    stages: int = 0

    def after(self, fiber_m: float) -> Signal:
        return replace(self, path_m=self.path_m + fiber_m)

    def split_by(self, kind: SplitterType) -> Signal:
        loss_db = self.splitter_loss_db + kind.loss_db
        return Signal(self.path_m, loss_db, self.split * kind.ports, self.stages + 1)

    def loss_db(self, optics: Optics) -> float:
        """Returns the loss that a meter reads, which is without the margin."""
        fiber_db = optics.fiber_loss_db_per_km * self.path_m / 1000
        return self.splitter_loss_db + fiber_db + optics.joint_loss_db

    def speed_mbps(self, optics: Optics) -> float:
        return optics.line_rate_mbps / self.split


def faults_of(signal: Signal, optics: Optics) -> Iterator[str]:
    """Yields a sentence for each rule that the light breaks where it reaches a home."""
    speed = signal.speed_mbps(optics)
    if speed < optics.min_speed_mbps - _TOLERANCE:
        yield tr("Its speed is {0:.1f} Mbit/s, below {1:g}.").format(speed, optics.min_speed_mbps)
    budget_db = optics.loss_budget_db - optics.margin_db
    for value, most, message in (
        (signal.loss_db(optics), budget_db, tr("Its loss is {0:.2f} dB, above {1:g}.")),
        (signal.path_m, optics.max_reach_m, tr("Its fiber path is {0:.0f} m, above {1:.0f}.")),
        (signal.split, optics.max_split, tr("Its light is split {0} ways, above {1:g}.")),
        (signal.stages, optics.max_stages, tr("Its light passes {0} splitters, above {1:g}.")),
    ):
        if value > most + _TOLERANCE:
            yield message.format(value, most)
