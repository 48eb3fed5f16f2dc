"""What it takes to lay cable along a stretch, and what the stretch crosses."""

from __future__ import annotations

import enum
import math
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


class Role(str, enum.Enum):
    """What a stretch is to the ducts and poles that have lines and places of their own."""

    DUCT = "duct"
    SPAN = "span"
    ENTRY = "entry"  # a trench from the street to a chamber, or to the end of a duct
    BREAK_IN = "break_in"  # a trench to a place where a duct has to be opened
    RISER = "riser"  # a trench to the foot of a pole, and the way up it


class Works(NamedTuple):
    method: Method = Method.TRENCH
    road_class: str = ""
    surface: str = ""
    structure: Obstacle | None = None  # a bridge or a tunnel
    takes_drops: bool = True  # no drop reaches a bridge, a tunnel or steps
    lie: Lie = Lie.LINE
    trespass: Trespass | None = None
    is_offer: bool = False  # a crossing that is made anew for each run, and stored only if dug
    role: Role | None = None
    asset: str = ""  # the owner's name for a duct
    capacity: float = math.inf  # in cables
    rent: float | None = None  # for a metre and a year


class Crossing(NamedTuple):
    edge: int
    lonlat: tuple[float, float]
    kind: Obstacle
    barrier: Obstacle | None  # what it passes over or under, if that is known
    name: str
    price: float = 0.0
    length_m: float | None = None  # of the whole bridge or tunnel
    needs_permit: bool = True  # not in a duct, on poles, or where another edge is charged for it
