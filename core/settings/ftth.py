"""The settings of an FTTH design. An empty one takes its value from the preset."""

from __future__ import annotations

from dataclasses import replace

from ..base.text import tr
from . import inputs, optics, streets
from .building import (
    CABLE_SLACK,
    CABLES,
    CURRENCY,
    DROP_TRENCH_COST,
    PRICES,
    ROAD_COST_FIELD,
    SPARE_FIBERS,
    TRENCH_COST,
)
from .choice import GOALS, MUST_FIELD, WEIGHT_FIELD
from .ground import BARRIERS, CROSSING_COSTS, ROAD_CLASS_FIELD, ROAD_CLASSES, USE_CLASSES_FTTH
from .handover.pack import FIELD_FILE
from .paper import green
from .plant import boxes, existing
from .plant.boxes import EQUIPMENT, catalogue
from .plant.prices import PRICE_LIST
from .running import DESIGN, OUTPUT, SEARCH, TIME_LIMIT
from .setting import Kind, Setting

PON_CLASS = replace(
    optics.PRESET,
    label=tr("PON class"),
    default=optics.Preset.GPON_B,
    options=(tr("Ideal optics, as in the paper"), *optics.PRESET.options[1:]),
    stored_as="PON_CLASS",
)
CENTRALS = replace(inputs.CENTRAL, help=tr("A layer with one central, or with several."))
_CENTRALS = tr("Several centrals")
CENTRAL_NAME: Setting[str | None] = Setting(
    "CENTRAL_ID",
    Kind.FIELD,
    tr("Name field"),
    tr("Names each central. Empty: a field called name or id, or else a number."),
    accepts="CENTRAL",
    group=_CENTRALS,
)
CENTRAL_CAPACITY: Setting[str | None] = Setting(
    "CENTRAL_CAPACITY",
    Kind.FIELD,
    tr("Capacity field"),
    tr("The most homes that each central may serve. An empty cell sets no limit."),
    accepts="CENTRAL",
    group=_CENTRALS,
)
CENTRAL_PRICE: Setting[str | None] = Setting(
    "CENTRAL_PRICE",
    Kind.FIELD,
    tr("Price field"),
    tr("What each central costs to open. Only those that are worth it are opened."),
    accepts="CENTRAL",
    group=_CENTRALS,
)
HOMES = replace(green.HOMES_FIELD, group="", hints=("homes",), stored_as="FTTH_HOMES_FIELD")
OWN_PRESET = replace(optics.PRESET_FILE, stored_as="FTTH_PRESET_FILE")
SPEED_FLOOR = replace(optics.MIN_SPEED, group=optics.OPTICS, stored_as="FTTH_MIN_SPEED")
CABINET_SITES = replace(
    green.CANDIDATES,
    label=tr("Cabinet sites"),
    help=tr("Where cabinets may stand. Empty: anywhere along the streets."),
    group=EQUIPMENT,
    stored_as="CABINET_SITES",
)
BARRED = replace(
    green.BARRED_SITES,
    help=tr("No cabinet or terminal stands inside these areas, or within 10 m of these points."),
    group=EQUIPMENT,
    stored_as="FTTH_BARRED_SITES",
)
INDOORS_FROM = replace(
    green.LARGE_BUILDING,
    label=tr("Indoor terminals from"),
    help=tr("A building with this many homes has its terminals indoors."),
    group=EQUIPMENT,
    stored_as="FTTH_LARGE_BUILDING",
)
BUILT_ON = replace(
    green.LOCKED,
    help=tr("An earlier FTTH design. Its homes stay, and the demand adds any that it lacks."),
    group=EQUIPMENT,
    stored_as="FTTH_LOCKED",
)
WHAT_IS_LOCKED = replace(green.LOCK, group=EQUIPMENT, stored_as="FTTH_LOCK")


def _price(name: str, label: str, help: str, unit: str) -> Setting[float]:
    return optics.optic(name, label, help, unit, group=PRICES, fallback=0.0, is_price=True)


CABINET_SPLIT: Setting[int] = optics.optic(
    "CABINET_SPLIT",
    tr("Cabinet split 1:"),
    tr("The ratio of the splitters in the cabinets. Point-to-point has none."),
    low=1,
    group=EQUIPMENT,
)
TERMINAL_SPLIT: Setting[int] = optics.optic(
    "TERMINAL_SPLIT",
    tr("Terminal split 1:"),
    tr("The ratio of the splitters in the terminals of a cascade."),
    low=1,
    group=EQUIPMENT,
)
CABINET_TYPES = catalogue(
    "CABINET_TYPES",
    tr("Cabinets"),
    tr("The sizes to choose from. A port is for one home."),
    (tr("Ports"), tr("Price")),
    EQUIPMENT,
)
TERMINAL_TYPES = catalogue(
    "TERMINAL_TYPES",
    tr("Terminals"),
    tr("The sizes to choose from. A port is for one home."),
    (tr("Ports"), tr("Price")),
    EQUIPMENT,
)
SPARE_PORTS: Setting[float] = optics.optic(
    "SPARE_PORTS",
    tr("Spare ports"),
    tr("This share of each cabinet's and each terminal's ports stays free."),
    "%",
    high=100,
    group=EQUIPMENT,
    fallback=0.0,
)
CABLE_TYPES = catalogue(
    "CABLE_TYPES",
    tr("Street cables"),
    tr("The sizes to choose from, for feeders and for distribution."),
    (tr("Fibers"), tr("Price per m")),
    CABLES,
)
BUNDLE_TYPES = catalogue(
    "BUNDLE_TYPES",
    tr("Microduct bundles"),
    tr("The sizes to choose from. Each building takes one tube."),
    (tr("Tubes"), tr("Price per m")),
    CABLES,
)
MAX_DROP_CABLE: Setting[float | None] = optics.optic(
    "MAX_DROP_CABLE",
    tr("Longest drop cable"),
    tr("From the terminal, through the trenches, to the building."),
    "m",
    group=CABLES,
    empty=optics.NO_LIMIT,
)
DROP_CABLE_COST = _price(
    "DROP_CABLE_COST",
    tr("Drop cable price"),
    tr("Of the one cable to each building, unless “Drop cables” lists sizes."),
    tr("per m"),
)
CLOSURE_COST = _price(
    "CLOSURE_COST",
    tr("Closure price"),
    tr("Where cables are spliced outside other boxes, unless “Closures” lists sizes."),
    tr("each"),
)
SPLICE_COST = _price(
    "SPLICE_COST",
    tr("Splice price"),
    tr("For each fiber that passes from one street cable to another."),
    tr("each"),
)
CONNECTION_COST = _price(
    "CONNECTION_COST",
    tr("Connection price"),
    tr("The work and the equipment inside each home."),
    tr("each"),
)
WHAT_TO_SERVE = (
    inputs.DEMAND,
    inputs.DEMAND_ID,
    HOMES,
    inputs.ROADS,
    CENTRALS,
    inputs.CENTRAL_POINT,
    inputs.AREA,
)
_OPTICS = (
    *(SPEED_FLOOR, OWN_PRESET, optics.LINE_RATE, optics.LOSS_BUDGET, optics.FIBER_LOSS),
    *(optics.LOSS_MARGIN, optics.MIN_LOSS, optics.CONNECTORS, optics.CONNECTOR_LOSS),
    *(optics.SPLICES, optics.SPLICE_LOSS, optics.MAX_REACH, optics.MAX_SPLIT, optics.SPLITTERS),
)
_EQUIPMENT = (
    *(CABINET_SPLIT, TERMINAL_SPLIT, CABINET_TYPES, TERMINAL_TYPES, SPARE_PORTS, INDOORS_FROM),
    *(boxes.INDOOR_TERMINAL_TYPES, boxes.MIN_CABINET_FILL, boxes.MAX_CABINETS, boxes.GIVEN_AREAS),
    *(CABINET_SITES, BARRED, BUILT_ON, WHAT_IS_LOCKED),
)
_CABLES = (
    *(CABLE_TYPES, BUNDLE_TYPES, boxes.DROP_CABLE_TYPES, MAX_DROP_CABLE),
    *(SPARE_FIBERS, CABLE_SLACK, boxes.SLACK_LOOP),
)
_PRICES = (
    *(PRICE_LIST, TRENCH_COST, DROP_TRENCH_COST, DROP_CABLE_COST, CLOSURE_COST, SPLICE_COST),
    *(boxes.CHAMBER_COST, *existing.PIECE_PRICES, green.OLT_PORT_COST, CONNECTION_COST, CURRENCY),
)
_GROUND = (
    USE_CLASSES_FTTH,
    *(ROAD_CLASS_FIELD, ROAD_CLASSES, BARRIERS, CROSSING_COSTS, ROAD_COST_FIELD),
    inputs.ADDRESS_FIELD,
    *inputs.READING,
)
HOW_TO_SERVE: tuple[Setting, ...] = (
    *(PON_CLASS, *_EQUIPMENT, *boxes.CHAMBERS_AND_CLOSURES, *_CABLES, *_OPTICS, *_PRICES, *_GROUND),
    *(*streets.FOR_FTTH, *existing.DUCTS_AND_POLES),
    *(CENTRAL_NAME, CENTRAL_CAPACITY, CENTRAL_PRICE),
    *(*GOALS, WEIGHT_FIELD, MUST_FIELD, TIME_LIMIT, *SEARCH, OUTPUT),
)
IN_A_NEW_PROJECT = {
    streets.FTTH_SIDES.key: int(streets.Sides.TWO_SIDES),
    streets.DROP_CHOICE.key: 20.0,
    boxes.CHAMBER_SPACING.key: 500.0,
    boxes.CHAMBER_COST.key: 900.0,
    existing.RISER_COST.key: 250.0,
}
NEW_ROADS = replace(
    inputs.ROADS, help=tr("The roads as they are now. Empty: the streets that the design holds.")
)
SURVEY = replace(
    FIELD_FILE,
    help=tr("A pack's field/network.gpkg, in which a crew has marked ducts or poles as unusable."),
    required=False,
)
REROUTE = (DESIGN, NEW_ROADS, SURVEY, OUTPUT)
