"""Counts the cables in the ducts and on the poles that take only so many."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from ...base.errors import NoDesignInTimeError
from ...base.text import tr
from ...ground.ground import Ground
from ..design import Area, Design, Drop, StreetCable


class OverloadedError(NoDesignInTimeError):
    """These trenches would put too many cables along the `edges`."""

    def __init__(self, edges: set[int]) -> None:
        super().__init__(
            tr(
                "No design was found within the capacities of the ducts and poles. Add roads "
                "along which the full ones can be dug round."
            )
        )
        self.edges = edges


class Room(NamedTuple):
    """The further cables that each limited edge and pole takes."""

    along: Mapping[int, float]
    on_pole: Mapping[int, float]

    @staticmethod
    def beside_one_feeder(ground: Ground) -> Room:
        """Serves for as long as the cabinets have no places, and a feeder may pass anywhere."""
        poles = ground.existing.poles
        return Room(
            {edge: most - 1 for edge, most in ground.limited.items()},
            {at: pole.room - 1 for at, pole in poles.items() if math.isfinite(pole.room)},
        )


class Loads:
    def __init__(self, ground: Ground, laid: Iterable[StreetCable | Drop]) -> None:
        self._ground, self.along, self.on_pole = ground, Counter[int](), Counter[int]()
        poles = ground.existing.poles
        for route in (cable.route for cable in laid) if ground.limited else ():
            self.along.update(route)
            if poles:
                self.on_pole.update({v for e in route for v in ground.end_list[e] if v in poles})

    @staticmethod
    def of(ground: Ground, whole: Design | Area) -> Loads:
        cables = whole.cables if isinstance(whole, Area) else whole.cables()
        return Loads(ground, itertools.chain(cables, whole.drops()))

    def room(self) -> Room:
        """Counts the cables that each limited edge and pole still takes."""
        ground, poles = self._ground, self._ground.existing.poles
        return Room(
            {edge: most - self.along[edge] for edge, most in ground.limited.items()},
            {
                v: pole.room - self.on_pole[v]
                for v, pole in poles.items()
                if math.isfinite(pole.room)
            },
        )

    def full(self) -> set[int]:
        """Finds the edges along which no further cable may run."""
        return self._beyond(-1)

    def over(self) -> set[int]:
        """Finds the edges in use that hold too many cables, or lead to a pole that does."""
        return self._beyond(0) & self.along.keys()

    def _beyond(self, more: int) -> set[int]:
        ground = self._ground
        edges = {edge for edge, most in ground.limited.items() if self.along[edge] > most + more}
        poles = ground.existing.poles
        if crowded := [at for at, count in self.on_pole.items() if count > poles[at].room + more]:
            meeting = np.isin(ground.ends, crowded).any(1) & ~ground.is_way_in
            edges.update(np.flatnonzero(meeting).tolist())
        return edges
