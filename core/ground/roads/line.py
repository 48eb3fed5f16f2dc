"""One line of the roads as it was read, with all that is known of it."""

from __future__ import annotations

from dataclasses import dataclass

from ...base.arrays import Array
from ..works import Works

_PLAIN = Works()


@dataclass(frozen=True)
class Line:
    lonlat: Array
    level: int = 0  # lines on different levels pass over each other
    name: str = ""
    dig_factor: float = 1.0
    works: Works = _PLAIN
    off_road: bool = False  # a duct or a pole line that no road runs along, or the way to one
    width_m: float = 0.0  # between the two sides of a centre line; 0: it has no sides
    kind: str = ""  # its class in the data, whether or not that sets a price
    is_one_way: bool = False
