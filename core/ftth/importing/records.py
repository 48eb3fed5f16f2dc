"""A built network as its files give it, whatever their format, and what does not fit in it."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from ...base.arrays import Array
from ...base.points import Point
from ...results.layers.findings import Finding, Subject
from ...results.layers.lines import Tier


@dataclass(eq=False)
class Box:
    """A cabinet, a terminal or a closure. What the files do not say is empty."""

    kind: Subject
    feature: int | None  # None if it is only assumed
    lonlat: Array
    label: str = ""  # its name in the files, which others may have too
    size: int | None = None
    fed_by: str = ""  # the label of its central or cabinet
    building: str = ""  # the id of the one in which it stands
    used: int | None = None


@dataclass(eq=False)
class DrawnCable:
    """One line of a cable, in either direction."""

    feature: int
    lonlat: Array
    label: str = ""
    size: int | None = None
    tier: Tier | None = None
    ends: tuple[str, ...] = ()  # the labels of what it joins
    parent: str = ""
    cabinet: str = ""
    used: int | None = None


@dataclass(frozen=True)
class Patch:
    """What the files say of how a building is served."""

    terminal: str = ""
    port: int | None = None
    cabinet: str = ""


class Findings(list[Finding]):
    def note(self, part: Box | DrawnCable | Point, message: str, remedy: str) -> None:
        if isinstance(part, Point):
            found = Finding(part.lonlat, subject=Subject.BUILDING, id=part.id)
        elif isinstance(part, Box):
            found = Finding(part.lonlat, subject=part.kind, id=part.label, source_fid=part.feature)
        else:
            half = len(part.lonlat) // 2
            place = part.lonlat[half - 1 : half + 1].mean(0)
            found = Finding(place, subject=Subject.CABLE, id=part.label, source_fid=part.feature)
        found.message, found.remedy = message, remedy
        self.append(found)


@dataclass
class Network:
    centrals: list[Point]
    buildings: list[Point]
    boxes: list[Box]
    cables: list[DrawnCable]
    patches: dict[str, Patch] = field(default_factory=dict)  # by the building's id
    findings: Findings = field(default_factory=Findings)

    def boxes_of(self, kind: Subject) -> list[Box]:
        return [box for box in self.boxes if box.kind is kind]


def owner_in(label: str, owners: Collection[str]) -> str:
    """Finds the longest of the `owners` with which a label starts, as C07 in C07-T12."""
    starts = (label[: found.start()] for found in re.finditer(r"[\W_]", label))
    return max((start for start in starts if start and start in owners), key=len, default="")
