"""A named place: the central, a demand point or a site for equipment."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from .arrays import Array

CENTRAL_ID = "central"


@dataclass(frozen=True)
class Point:
    id: str
    lonlat: tuple[float, float] | None  # None where the feature has no usable place
    values: Mapping[str, object] = field(default_factory=dict)  # what was read with it

    @property
    def address(self) -> str:
        return str(self.values.get("address") or "")


def places(points: Sequence[Point]) -> Array:
    return np.array([point.lonlat for point in points], float).reshape(-1, 2)


def homes_of(point: Point) -> int:
    return int(str(point.values.get("homes") or 0))
