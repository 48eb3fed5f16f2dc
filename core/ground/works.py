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


class Lie(str, enum.Enum):
    """How a stretch lies to the carriageway of its street."""

    LINE = "line"  # along the line as it was given
    SIDE = "side"
    ACROSS = "across"


class Trespass(str, enum.Enum):
    """What a way in passes through for want of a better way."""

    PLOT = "plot"
    BUILDING = "building"


class Works(NamedTuple):
    method: Method = Method.TRENCH
    road_class: str = ""
    surface: str = ""
    structure: Obstacle | None = None  # a bridge or a tunnel
    takes_drops: bool = True  # no drop reaches a bridge, a tunnel or steps
    lie: Lie = Lie.LINE
    trespass: Trespass | None = None
    is_offer: bool = False  # a crossing that is made anew for each run, and stored only if dug


class Crossing(NamedTuple):
    edge: int
    lonlat: tuple[float, float]
    kind: Obstacle
    barrier: Obstacle | None  # what it passes over or under, if that is known
    name: str
    price: float = 0.0
    length_m: float | None = None  # of the whole bridge or tunnel
    needs_permit: bool = True  # not in a duct, on poles, or where another edge is charged for it
