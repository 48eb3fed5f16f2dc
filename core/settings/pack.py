"""The settings of the field pack."""

from __future__ import annotations

from ..basics.text import tr
from .common import DESIGN
from .setting import Kind, Setting

_ATLAS = tr("Field pack")
SHEETS = (
    Setting(
        "PAPER",
        Kind.CHOICE,
        tr("Paper"),
        tr("The size of the atlas sheets."),
        0,
        options=("A3", "A4"),
        group=_ATLAS,
    ),
    Setting(
        "SCALE",
        Kind.COUNT,
        tr("Sheet scale 1:"),
        tr("The scale of every atlas sheet."),
        2000,
        low=200,
        high=50000,
        group=_ATLAS,
    ),
)
PACK = (
    DESIGN,
    *SHEETS,
    Setting("OUTPUT", Kind.NEW_FOLDER, tr("Folder"), tr("Where the files go."), required=True),
)
