"""The settings of a copper-field design."""

from __future__ import annotations

from dataclasses import replace

from ...base.text import tr
from ..building import PRICES
from ..inputs import SITES
from ..running import RUNNING
from ..setting import Kind, Layer, Setting
from .green import LOCK, LOCKED

PLANT = tr("Copper plant and premise nodes")

RING_LENGTH: Setting[float] = Setting(
    "RING_LENGTH",
    Kind.NUMBER,
    tr("Generated rings up to"),
    tr("With no copper fields or lines, rings of at most this length are generated."),
    20000.0,
    "m",
    group=PLANT,
)
CABINETS: Setting[int] = Setting(
    "CABINETS",
    Kind.COUNT,
    tr("Cabinets p"),
    tr("How many cabinets to place; with “Most cabinets”, the fewest."),
    4,
    high=100000,
)
COPPER_REACH: Setting[float] = Setting(
    "COPPER_REACH",
    Kind.NUMBER,
    tr("Copper reach γ"),
    tr("A point further than this along the copper from any cabinet gets a direct fiber."),
    1000.0,
    "m",
)
MAX_DISTANCE: Setting[float] = Setting(
    "MAX_DISTANCE",
    Kind.NUMBER,
    tr("Longest distance H"),
    tr("The limit on a cabinet's longer way round its ring, plus any direct fiber."),
    20000.0,
    "m",
)
DISJOINT_RINGS: Setting[bool] = Setting(
    "DISJOINT_RINGS",
    Kind.SWITCH,
    tr("Street-disjoint rings"),
    tr("Routes the two sides of each ring through different streets, where roads and H allow."),
    False,
)
RING_FIELD: Setting[str | None] = Setting(
    "RING_FIELD",
    Kind.FIELD,
    tr("Copper ring field"),
    tr("Names the copper ring that each demand point is on."),
    accepts="DEMAND",
    hints=("ring",),
    group=PLANT,
)
RING_ORDER_FIELD: Setting[str | None] = Setting(
    "RING_ORDER_FIELD",
    Kind.FIELD,
    tr("Ring order field"),
    tr("Numbers the points of a copper ring in their order."),
    accepts="DEMAND",
    hints=("ring_pos", "ring_order"),
    group=PLANT,
)
COPPER_LINES: Setting[Layer] = Setting(
    "COPPER_LINES",
    Kind.LAYER,
    tr("Copper cables"),
    tr("Rings, trees or stars, in place of the two fields. Cables join only at their ends."),
    accepts="line",
    group=PLANT,
)
COPPER_DROP: Setting[float] = Setting(
    "COPPER_DROP",
    Kind.NUMBER,
    tr("Points on copper within"),
    tr("A point further than this from every copper cable has no copper."),
    50.0,
    "m",
    high=10000,
    group=PLANT,
)
PREMISE_FIELD: Setting[str | None] = Setting(
    "PREMISE_FIELD",
    Kind.FIELD,
    tr("Premise field"),
    tr("Yes marks a point that needs a direct fiber and a link to the next such point."),
    accepts="DEMAND",
    hints=("premise",),
    group=PLANT,
)
CABINET_COST: Setting[float] = Setting(
    "CABINET_COST",
    Kind.NUMBER,
    tr("Cabinet price"),
    tr("The price of each cabinet."),
    0.0,
    group=PRICES,
)
MAX_CABINETS: Setting[int | None] = Setting(
    "MAX_CABINETS",
    Kind.COUNT,
    tr("Most cabinets"),
    tr("Lets the solver pick the cheapest number, from p up to this."),
    high=100000,
    group=PRICES,
    empty=tr("exactly p"),
)
RULES = (
    CABINETS,
    COPPER_REACH,
    MAX_DISTANCE,
    DISJOINT_RINGS,
    RING_FIELD,
    RING_ORDER_FIELD,
    COPPER_LINES,
    COPPER_DROP,
    RING_LENGTH,
    PREMISE_FIELD,
    CABINET_COST,
    MAX_CABINETS,
)
KEPT_CABINETS = replace(
    LOCKED,
    help=tr("An earlier copper-field design, whose cabinets stay where they are."),
    group=PLANT,
    stored_as="COPPER_LOCKED",
)
WHICH_CABINETS = replace(
    LOCK,
    help=tr("All its cabinets, or those that are ticked in the “locked” field."),
    group=PLANT,
    stored_as="COPPER_LOCK",
)
COPPER = (*SITES, *RULES, KEPT_CABINETS, WHICH_CABINETS, *RUNNING)
