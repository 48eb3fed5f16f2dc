"""What a road's class and surface make of the trench price."""

from __future__ import annotations

from collections import Counter

from ..reading.cells import key
from .setting import BARRED_WORD, NamedNumbers


class RoadClasses:
    def __init__(self, rows: NamedNumbers) -> None:
        self._factors = {key(name): -1.0 if cell == BARRED_WORD else cell for name, cell in rows}
        self.unknown = Counter[str]()

    def factor(self, road_class: str, surface: str) -> float:
        """Returns what the price of a street is multiplied by, which is negative for a barred road.

        A class or a surface that is not listed counts as 1.
        """
        if road_class and key(road_class) not in self._factors:
            self.unknown[road_class] += 1
        factors = [self._factors.get(key(name), 1.0) for name in (road_class, surface)]
        return -1.0 if min(factors) < 0 else factors[0] * factors[1]
