"""The settings of the field pack."""

from __future__ import annotations

import enum
from dataclasses import replace

from ...base.text import tr
from ..building import CURRENCY
from ..ground import BARRIERS
from ..plant.prices import COLUMNS, SHEET_FILES
from ..running import DESIGN, GEOPACKAGE, OUTPUT
from ..setting import Kind, Layer, PriceRows, Setting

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
    tr("The scale of the atlas. A package zooms in further where its area allows."),
    2000,
    low=200,
    high=50000,
    group=_ATLAS,
)
BUILDINGS: Setting[Layer] = Setting(
    "BUILDINGS",
    Kind.LAYER,
    tr("Buildings"),
    tr("Outlines for the backdrop of maps and drawings."),
    accepts="polygon",
    group=_ATLAS,
)
WATER: Setting[Layer] = Setting(
    "WATER",
    Kind.LAYER,
    tr("Water"),
    tr("Lakes and wide rivers for the backdrop. Streams and railways come from the barriers."),
    accepts="polygon",
    group=_ATLAS,
)
LOSS_TOLERANCE: Setting[float] = Setting(
    "LOSS_TOLERANCE",
    Kind.NUMBER,
    tr("Flag readings off by"),
    tr("A measured loss that is further than this from the expected one is flagged."),
    2.0,
    "dB",
    high=100,
    group=_ATLAS,
)
SHEETS = (PAPER, SCALE, BUILDINGS, WATER)
ONE_CABINET: Setting[str | None] = Setting(
    "CABINET",
    Kind.TEXT,
    tr("Only this cabinet"),
    tr("The name of one cabinet of an FTTH design. Its package alone is written."),
)
FOLDER: Setting[str] = Setting(
    "OUTPUT", Kind.NEW_FOLDER, tr("Folder"), tr("Where the files go."), required=True
)
PHASES_FROM: Setting[str | None] = Setting(
    "BUSINESS_CASE",
    Kind.FILE,
    tr("Phases from"),
    tr("A business case of this design. Each of its years gets tender papers of its own."),
    accepts=GEOPACKAGE,
)
TENDER_ONLY: Setting[bool] = Setting(
    "TENDER_ONLY",
    Kind.SWITCH,
    tr("Only the tender papers"),
    tr("Writes the bill, the bid form and the road schedule of an FTTH design, and no maps."),
    False,
)
DRAWINGS: Setting[bool] = Setting(
    "BIDDERS_DRAWINGS",
    Kind.SWITCH,
    tr("Drawings for bidders"),
    tr("Adds each package of an FTTH design to the tender papers, without its cost and its bill."),
    False,
)
TENDER_PRICES: Setting[PriceRows | None] = Setting(
    "TENDER_PRICES",
    Kind.PRICE_LIST,
    tr("Price list of the tender"),
    tr("Prices the tender papers with this list instead of the design's, without solving again."),
    options=COLUMNS,
    accepts=SHEET_FILES,
)
_OTHER_PRICES = (
    TENDER_PRICES,
    replace(
        CURRENCY,
        help=tr("The currency of that list, if it is not the design's."),
        group="",
        in_preset=False,
    ),
)
PACK = (
    DESIGN,
    *SHEETS,
    BARRIERS,
    ONE_CABINET,
    PHASES_FROM,
    TENDER_ONLY,
    DRAWINGS,
    *_OTHER_PRICES,
    FOLDER,
)
BIDS: Setting[list[str]] = Setting(
    "BIDS",
    Kind.FILES,
    tr("Bids"),
    tr("Filled-in bid forms or price lists, one file for each bidder."),
    accepts=SHEET_FILES,
    required=True,
)
COMPARISON: Setting[str] = Setting(
    "OUTPUT",
    Kind.NEW_FILE,
    tr("Comparison of bids"),
    tr("The XLSX file to write."),
    accepts="Excel (*.xlsx)",
    required=True,
)
COMPARE_BIDS = (
    DESIGN,
    BIDS,
    replace(PHASES_FROM, help=tr("The business case, if the bid forms are those of a phase.")),
    *_OTHER_PRICES,
    COMPARISON,
)
FIELD_FILE: Setting[str] = Setting(
    "FIELD_FILE",
    Kind.FILE,
    tr("Field file"),
    tr("The file field/network.gpkg of a pack, as the crew has filled it in."),
    accepts=GEOPACKAGE,
    required=True,
)
PROGRESS = (FIELD_FILE, LOSS_TOLERANCE, OUTPUT)
