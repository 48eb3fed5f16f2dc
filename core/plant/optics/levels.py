"""The levels at which a fiber can run: how far it has been split, and what it has lost."""

from __future__ import annotations

import heapq
import math
from dataclasses import dataclass

import numpy as np

from .rules import Optics


@dataclass(frozen=True)
class Step:
    """A splitter of type `kind` turns a fiber at level `source` into fibers at `target`."""

    source: int
    kind: int
    target: int


class Levels:
    """Level 0 leaves the central, and every step leads to a higher number."""

    def __init__(self, optics: Optics) -> None:
        # A level is (split so far, splitter loss so far, stages so far where they are capped).
        keys: list[tuple[int, float, int]] = []
        moves, waiting, stage = [], [(1, 0.0, 0)], int(math.isfinite(optics.max_stages))
        while waiting:
            key = heapq.heappop(waiting)
            if keys and key == keys[-1]:
                continue
            keys.append(key)
            for number, kind in enumerate(optics.splitters):
                split, loss_db, stages = after = (
                    key[0] * kind.ports,
                    round(key[1] + kind.loss_db, 12),
                    key[2] + stage,
                )
                if (
                    split <= optics.most_split
                    and stages <= optics.max_stages
                    and optics.reach_m(loss_db) >= 0
                ):
                    moves.append((len(keys) - 1, number, after))
                    heapq.heappush(waiting, after)
        level_of = {key: level for level, key in enumerate(keys)}
        self.steps = [Step(source, kind, level_of[after]) for source, kind, after in moves]
        self.split = [key[0] for key in keys]
        self.reach_m = np.array([optics.reach_m(key[1]) for key in keys])
        self.after = {(step.source, step.kind): step.target for step in self.steps}
        # The most points that one fiber at each level can serve.
        self.capacity = [1] * len(keys)
        for step in reversed(self.steps):
            served = 1 + optics.splitters[step.kind].ports * self.capacity[step.target]
            self.capacity[step.source] = max(self.capacity[step.source], served)

    def __len__(self) -> int:
        return len(self.capacity)
