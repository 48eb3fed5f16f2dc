"""The settings of the ducts, chambers and poles that an owner has, and lets others use."""

from dataclasses import replace
from typing import Any

from ...base.text import tr
from ..building import DUCT_FACTOR, DUCTS, PRICES
from ..ground import POLE_FACTOR, POLES
from ..optics import optic
from ..setting import Kind, Layer, NamedNumbers, Setting

EXISTING = tr("Existing ducts and poles")
OWNERS_DUCTS = replace(DUCTS, group=EXISTING)
OWNERS_POLES = replace(
    POLES,
    label=tr("Poles"),
    help=tr("Existing poles as points, or overhead routes as lines."),
    accepts="any",
    group=EXISTING,
)


def _field(name: str, layer: Setting[Layer], label: str, help: str) -> Setting[str | None]:
    return Setting(name, Kind.FIELD, label, help, accepts=layer.name, group=EXISTING)


def _price(name: str, label: str, help: str, **more: Any) -> Setting[Any]:
    return optic(name, label, help, tr("each"), group=PRICES, is_price=True, **more)


DUCT_ID = _field("DUCT_ID", DUCTS, tr("Duct name field"), tr("The owner's name for each duct."))
DUCT_CAPACITY = _field(
    "DUCT_CAPACITY",
    DUCTS,
    tr("Duct capacity field"),
    tr("How many more cables each duct takes, as a number or a word. Empty: any number."),
)
DUCT_PRICE = _field(
    "DUCT_PRICE",
    DUCTS,
    tr("Duct rent field"),
    tr("The yearly rent for a metre of each duct. It replaces the duct cost factor."),
)
CHAMBERS: Setting[Layer] = Setting(
    "CHAMBERS",
    Kind.LAYER,
    tr("Chambers"),
    tr("The owner's chambers. A cable enters a duct at these, and at its ends."),
    group=EXISTING,
)
CHAMBER_ID = _field(
    "CHAMBER_ID",
    CHAMBERS,
    tr("Chamber name field"),
    tr("The owner's name for each chamber. Empty: a field called name or id, or else a number."),
)
DUCT_TOLERANCE: Setting[float] = optic(
    "DUCT_TOLERANCE",
    tr("Join ducts within"),
    tr("A duct meets the chambers, and the ends of other ducts, that are this close."),
    "m",
    low=0.1,
    high=20,
    group=EXISTING,
    fallback=2.0,
)
POLE_ID = _field(
    "POLE_ID",
    POLES,
    tr("Pole name field"),
    tr("The owner's name for each pole. Empty: a field called name or id, or else a number."),
)
POLE_CAPACITY = _field(
    "POLE_CAPACITY",
    POLES,
    tr("Pole capacity field"),
    tr("How many more cables each pole takes, drops included. Empty: any number."),
)
CAPACITY_WORDS: Setting[NamedNumbers] = Setting(
    "CAPACITY_WORDS",
    Kind.NAMED_NUMBERS,
    tr("Capacity words"),
    tr("How many cables a duct or a pole takes whose capacity is a word or a colour."),
    options=(tr("Word"), tr("Cables")),
    group=EXISTING,
    in_preset=True,
    fallback=[
        *([word, 0] for word in ("full", "red", "blocked", "unsafe", "no")),
        *([word, 1] for word in ("amber", "orange", "yellow")),
        *([word, 4] for word in ("green", "free", "empty", "yes")),
    ],
)
UNKNOWN_CAPACITY: Setting[int] = optic(
    "UNKNOWN_CAPACITY",
    tr("Cables where unknown"),
    tr("How many a duct or a pole takes whose capacity is empty, or no known word. 0: none."),
    group=EXISTING,
    fallback=2,
)
MAX_SPAN: Setting[float] = optic(
    "MAX_SPAN",
    tr("Longest span"),
    tr("Spans join the poles that are this close."),
    "m",
    low=5,
    high=500,
    group=EXISTING,
    fallback=60.0,
)
MAX_AERIAL_DROP: Setting[float] = optic(
    "MAX_AERIAL_DROP",
    tr("Longest aerial drop"),
    tr("A building may be fed through the air from a pole that is this close."),
    "m",
    high=500,
    group=EXISTING,
    fallback=40.0,
)
POLE_RENT: Setting[float] = optic(
    "POLE_RENT",
    tr("Pole rent"),
    tr("The yearly rent for each of the owner's poles that is used."),
    tr("each"),
    group=EXISTING,
    fallback=0.0,
)
RENT_YEARS: Setting[int] = optic(
    "RENT_YEARS",
    tr("Years of rent in the cost"),
    tr("The design's cost holds the rent of so many years, and weighs that against digging."),
    high=100,
    group=EXISTING,
    fallback=1,
)
BREAK_IN_COST: Setting[float | None] = _price(
    "BREAK_IN_COST",
    tr("Break-in price"),
    tr("Of opening a duct where it has no chamber."),
    empty=tr("not allowed"),
)
POLE_COST: Setting[float] = _price(
    "POLE_COST",
    tr("Pole price"),
    tr("Of making ready each of the owner's poles that is used."),
    fallback=0.0,
)
NEW_POLE_COST: Setting[float | None] = _price(
    "NEW_POLE_COST",
    tr("New pole price"),
    tr("With a price, new poles are set along the streets where they pay."),
    empty=tr("no new poles"),
)
RISER_COST: Setting[float] = _price(
    "RISER_COST",
    tr("Riser price"),
    tr("Of each change between the air and the ground."),
    fallback=0.0,
)
OF_OWN_DUCTS = (DUCT_ID, DUCT_CAPACITY, DUCT_PRICE, CHAMBERS)  # any of them makes ducts assets
PIECE_PRICES = (BREAK_IN_COST, POLE_COST, NEW_POLE_COST, RISER_COST)
TO_CHECK = (  # all that decides what joins what
    *(OWNERS_DUCTS, *OF_OWN_DUCTS, CHAMBER_ID, DUCT_TOLERANCE),
    *(OWNERS_POLES, POLE_ID, POLE_CAPACITY, MAX_SPAN, NEW_POLE_COST),
    *(CAPACITY_WORDS, UNKNOWN_CAPACITY),
)
DUCTS_AND_POLES = (
    *(OWNERS_DUCTS, *OF_OWN_DUCTS, CHAMBER_ID, DUCT_TOLERANCE),
    replace(DUCT_FACTOR, group=EXISTING),
    *(OWNERS_POLES, POLE_ID, POLE_CAPACITY, MAX_SPAN, MAX_AERIAL_DROP),
    replace(POLE_FACTOR, group=EXISTING),
    *(CAPACITY_WORDS, UNKNOWN_CAPACITY, POLE_RENT, RENT_YEARS),
)
