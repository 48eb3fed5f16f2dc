"""Tells what a crew has to do from what stands already."""

from __future__ import annotations

import enum

from ..base.text import tr
from ..results.columns import Feature
from ..results.layers.boxes import BUILT, PACKAGE, Cabinet


class Work(str, enum.Enum):
    NEW = "new"
    BUILT = "built"
    REPLACE = "replace"  # a built cabinet that gives way to a larger one
    MOVE = "move"  # a built joint in such a cabinet

    @property
    def label(self) -> str:
        """What is to be done is in capitals, so that it stands out in any print."""
        return {
            Work.NEW: tr("NEW"),
            Work.BUILT: tr("built"),
            Work.REPLACE: tr("REPLACE"),
            Work.MOVE: tr("MOVE"),
        }[self]


def owner_of(part: Feature) -> str:
    """Names the cabinet whose package holds the part. The feeder network has no name."""
    return part.name if isinstance(part, Cabinet) else part[PACKAGE]


def work_on(part: Feature) -> Work:
    """Says what is to be done with a part. Outside an extension everything is new."""
    if not part[BUILT]:
        return Work.NEW
    return Work.REPLACE if part[Cabinet.built_ports] else Work.BUILT
