"""The settings of the field pack."""

from __future__ import annotations

import enum

from ..basics.text import tr
from .running import DESIGN
from .setting import Kind, Setting

_ATLAS = tr("Field pack")


class Paper(enum.IntEnum):
    A3 = 0
    A4 = 1


PAPER: Setting[Paper] = Setting(
    "PAPER",
    Kind.CHOICE,
    tr("Paper"),
    tr("The size of the atlas sheets."),
    Paper.A3,
    options=("A3", "A4"),
    group=_ATLAS,
    choices=Paper,
)
SCALE: Setting[int] = Setting(
    "SCALE",
    Kind.COUNT,
    tr("Sheet scale 1:"),
    tr("The scale of every atlas sheet."),
    2000,
    low=200,
    high=50000,
    group=_ATLAS,
)
SHEETS = (
    PAPER,
    SCALE,
)
FOLDER: Setting[str] = Setting(
    "OUTPUT", Kind.NEW_FOLDER, tr("Folder"), tr("Where the files go."), required=True
)
PACK = (
    DESIGN,
    *SHEETS,
    FOLDER,
)
