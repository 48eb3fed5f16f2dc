"""What it takes to lay cable along a stretch, and what the stretch crosses."""

from __future__ import annotations

import enum
from typing import NamedTuple


class Method(str, enum.Enum):
    TRENCH = "trench"
    DUCT = "duct"
    AERIAL = "aerial"


class Obstacle(str, enum.Enum):
    BRIDGE = "bridge"
    TUNNEL = "tunnel"
    WATER = "water"
    RAILWAY = "railway"
    MOTORWAY = "motorway"
    OTHER = "other"


class Works(NamedTuple):
    method: Method = Method.TRENCH
    road_class: str = ""
    surface: str = ""
    structure: Obstacle | None = None  # a bridge or a tunnel
    takes_drops: bool = True  # no drop reaches a bridge, a tunnel or steps


class Crossing(NamedTuple):
    edge: int
    lonlat: tuple[float, float]
    kind: Obstacle
    barrier: Obstacle | None  # what it passes over or under, if that is known
    name: str
    price: float = 0.0
    length_m: float | None = None  # of the whole bridge or tunnel
    needs_permit: bool = True  # not in a duct, on poles, or where another edge is charged for it
