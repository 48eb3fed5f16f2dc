"""The settings of street sides, and of the ways from there into the buildings."""

from __future__ import annotations

import enum
from dataclasses import replace

from ..base.text import tr
from .setting import Kind, Layer, Setting

STREETS = tr("Street sides and drops")


class Sides(enum.IntEnum):
    ONE_LINE = 0
    TWO_SIDES = 1


STREET_SIDES: Setting[Sides] = Setting(
    "STREET_SIDES",
    Kind.CHOICE,
    tr("Trenches run"),
    tr("Two sides are for centre lines. The lines as given suit prepared trench lines."),
    options=(tr("Along the lines as given"), tr("On two sides of each street")),
    choices=Sides,
    group=STREETS,
    in_preset=True,
    fallback=Sides.ONE_LINE,
)
STREET_WIDTH: Setting[float | None] = Setting(
    "STREET_WIDTH",
    Kind.NUMBER,
    tr("Street width"),
    tr("Between the two sides. Empty: from each road's width or lanes, or else from its class."),
    unit="m",
    low=2,
    high=60,
    group=STREETS,
    empty=tr("from each road"),
    in_preset=True,
)
ROAD_CROSSING_COST: Setting[float | None] = Setting(
    "ROAD_CROSSING_COST",
    Kind.NUMBER,
    tr("Road crossing price"),
    tr("For a metre across the carriageway. With road classes, a larger road costs more."),
    unit=tr("per m"),
    high=1e7,
    group=STREETS,
    empty=tr("three times the trench price"),
    in_preset=True,
    is_price=True,
)
USUAL_CROSSING_FACTOR = 3.0
DROP_CHOICE: Setting[float] = Setting(
    "DROP_CHOICE",
    Kind.NUMBER,
    tr("Choice of tie-in"),
    tr("A building may join any street that is at most this much further away than its nearest."),
    unit="m",
    high=200,
    group=STREETS,
    in_preset=True,
    fallback=0.0,
)
BUILDINGS: Setting[Layer] = Setting(
    "BUILDINGS",
    Kind.LAYER,
    tr("Buildings"),
    tr("Outlines. A drop ends at its own building's wall, and passes through no other."),
    accepts="polygon",
    hints=("buildings",),
    group=STREETS,
    stored_as="FTTH_BUILDINGS",
)
PARCELS: Setting[Layer] = Setting(
    "PARCELS",
    Kind.LAYER,
    tr("Plots"),
    tr("A drop keeps out of other people's plots, where it can."),
    accepts="polygon",
    hints=("parcel", "plots"),
    group=STREETS,
)
SIDES = (STREET_SIDES, STREET_WIDTH, ROAD_CROSSING_COST)
# The panel keeps this apart from that of the paper's problems, which starts switched off.
FTTH_SIDES = replace(STREET_SIDES, stored_as="FTTH_STREET_SIDES")
FOR_FTTH = (FTTH_SIDES, STREET_WIDTH, ROAD_CROSSING_COST, DROP_CHOICE, BUILDINGS, PARCELS)
