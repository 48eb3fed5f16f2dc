"""The operator's rules for what is built: chambers, closures, blocks of flats and cabinets.

Each is off while it is empty.
"""

from __future__ import annotations

from ...base.text import tr
from ..building import CABLES, PRICES
from ..optics import NO_LIMIT, optic
from ..setting import Kind, Layer, Rows, Setting

EQUIPMENT = tr("Cabinets and terminals")
JOINTS = tr("Chambers and closures")


def catalogue(
    name: str, label: str, help: str, columns: tuple[str, str], group: str
) -> Setting[Rows]:
    return Setting(
        name, Kind.TABLE, label, help, options=columns, group=group, in_preset=True, is_price=True
    )


CHAMBER_SPACING: Setting[float | None] = optic(
    "CHAMBER_SPACING",
    tr("Chamber spacing"),
    tr("No cable runs further than this in a trench without a chamber or a cabinet."),
    "m",
    low=20,
    group=JOINTS,
    empty=NO_LIMIT,
)
CHAMBER_COST: Setting[float] = optic(
    "CHAMBER_COST",
    tr("Chamber price"),
    tr("With a price or a spacing, each buried closure lies in a chamber."),
    tr("each"),
    group=PRICES,
    fallback=0.0,
    is_price=True,
)
CLOSURE_TYPES = catalogue(
    "CLOSURE_TYPES",
    tr("Closures"),
    tr("The sizes to choose from. Empty: one size, which holds any number of splices."),
    (tr("Splices"), tr("Price")),
    JOINTS,
)
TERMINAL_SPLICES: Setting[int | None] = optic(
    "TERMINAL_SPLICES",
    tr("Splices in a terminal"),
    tr("The most splices between street cables that a terminal holds. More need a closure."),
    group=JOINTS,
    empty=NO_LIMIT,
)
EXPRESS_FEEDERS: Setting[bool] = Setting(
    "EXPRESS_FEEDERS",
    Kind.SWITCH,
    tr("Express feeders"),
    tr("A feeder is opened only in a closure or a cabinet, and never in a terminal."),
    group=JOINTS,
    in_preset=True,
)
SLACK_LOOP: Setting[float] = optic(
    "SLACK_LOOP",
    tr("Slack loop"),
    tr("Coiled in each box that a cable enters. It is priced, and counts for loss and reach."),
    "m",
    high=500,
    group=CABLES,
    fallback=0.0,
)
DROP_CABLE_TYPES = catalogue(
    "DROP_CABLE_TYPES",
    tr("Drop cables"),
    tr("A building takes the smallest with a fiber for each home. Empty: one price for all."),
    (tr("Fibers"), tr("Price per m")),
    CABLES,
)
INDOOR_TERMINAL_TYPES = catalogue(
    "INDOOR_TERMINAL_TYPES",
    tr("Indoor terminals"),
    tr("The sizes for blocks of flats. Empty: the same as outdoors."),
    (tr("Ports"), tr("Price")),
    EQUIPMENT,
)
MIN_CABINET_FILL: Setting[float] = optic(
    "MIN_CABINET_FILL",
    tr("Least cabinet fill"),
    tr("At least this share of each cabinet's ports is in use, wherever the streets allow it."),
    "%",
    high=100,
    group=EQUIPMENT,
    fallback=0.0,
)
MAX_CABINETS: Setting[int | None] = optic(
    "MAX_CABINETS",
    tr("Most cabinets"),
    tr("The design has no more cabinets than this."),
    low=1,
    group=EQUIPMENT,
    empty=NO_LIMIT,
)
GIVEN_AREAS: Setting[Layer] = Setting(
    "SERVING_AREAS",
    Kind.LAYER,
    tr("Serving areas"),
    tr("Your own areas. Each gets one cabinet, which serves all its buildings."),
    accepts="polygon",
    group=EQUIPMENT,
)
CHAMBERS_AND_CLOSURES = (CHAMBER_SPACING, CLOSURE_TYPES, TERMINAL_SPLICES, EXPRESS_FEEDERS)
