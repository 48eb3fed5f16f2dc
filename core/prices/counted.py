"""What a row of a price list can count, and the fields by which it can tell such things apart."""

from __future__ import annotations

import enum
from typing import Any, NamedTuple

from ..results.columns import Column
from ..results.groups import Group
from ..results.layers import boxes, existing, lines
from ..results.layers.boxes import Building, Cabinet, Central, Chamber, Closure, Splitter, Terminal
from ..results.layers.existing import Pole
from ..results.layers.lines import Cable, Crossing, Trench
from ..results.table import Layer


class Per(str, enum.Enum):
    TRENCH = "trench"
    CABLE = "cable"
    CROSSING = "crossing"
    CHAMBER = "chamber"
    BREAK_IN = "break_in"
    POLE = "pole"
    NEW_POLE = "new_pole"
    RISER = "riser"
    CABINET = "cabinet"
    TERMINAL = "terminal"
    CLOSURE = "closure"
    SPLITTER = "splitter"
    SPLICE = "splice"
    OLT_PORT = "olt_port"
    CENTRAL = "central"
    BUILDING = "building"
    HOME = "home"

    @property
    def is_in_metres(self) -> bool:
        return self in (Per.TRENCH, Per.CABLE)


class Counted(NamedTuple):
    layer: Layer[Any]  # whose features are counted, or hold what is counted
    group: Group
    # The fields that are settled before the optimiser picks the thing, so that it sees the price.
    fields: tuple[Column[Any], ...]
    tally: Column[int] | None = None  # how many each feature holds, where that is not one
    among: str = ""  # the features that are counted at all, written as a row's `where`


COUNTED = {
    Per.TRENCH: Counted(
        lines.TRENCHES,
        Group.CIVIL_WORKS,
        (Trench.kind, Trench.method, Trench.road_class, Trench.surface, Trench.street),
    ),
    Per.CABLE: Counted(lines.CABLES, Group.CABLES, (Cable.tier, Cable.kind, Cable.size)),
    Per.CROSSING: Counted(
        lines.CROSSINGS,
        Group.CIVIL_WORKS,
        (Crossing.kind, Crossing.crosses, Crossing.name, Crossing.street),
    ),
    Per.CHAMBER: Counted(
        boxes.CHAMBERS, Group.CIVIL_WORKS, (Chamber.kind,), among="existing=false; kind!=break_in"
    ),
    Per.BREAK_IN: Counted(boxes.CHAMBERS, Group.CIVIL_WORKS, (), among="kind=break_in"),
    Per.POLE: Counted(existing.POLES, Group.CIVIL_WORKS, (), among="existing=true"),
    Per.NEW_POLE: Counted(existing.POLES, Group.CIVIL_WORKS, (), among="existing=false"),
    Per.RISER: Counted(existing.POLES, Group.CIVIL_WORKS, (), Pole.risers),
    Per.CABINET: Counted(boxes.CABINETS, Group.EQUIPMENT, (Cabinet.ports,)),
    Per.TERMINAL: Counted(boxes.TERMINALS, Group.EQUIPMENT, (Terminal.ports, Terminal.indoors)),
    Per.CLOSURE: Counted(boxes.CLOSURES, Group.EQUIPMENT, (Closure.size,)),
    Per.SPLITTER: Counted(
        boxes.SPLITTERS, Group.EQUIPMENT, (Splitter.ports, Splitter.level, Splitter.indoors)
    ),
    Per.SPLICE: Counted(lines.CABLES, Group.EQUIPMENT, (Cable.tier,), Cable.splices),
    Per.OLT_PORT: Counted(boxes.CABINETS, Group.EQUIPMENT, (), Cabinet.olt_ports),
    Per.CENTRAL: Counted(boxes.CENTRAL, Group.EQUIPMENT, (Central.id,)),
    Per.BUILDING: Counted(boxes.BUILDINGS, Group.CONNECTIONS, (Building.homes,)),
    Per.HOME: Counted(boxes.BUILDINGS, Group.CONNECTIONS, (Building.homes,), Building.homes),
}
