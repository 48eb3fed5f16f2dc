"""The settings of a green-field design. An empty one takes its value from the preset."""

from __future__ import annotations

import enum

from ...base.text import tr
from ..building import PRICES
from ..inputs import SITES
from ..optics import (
    CONNECTOR_LOSS,
    CONNECTORS,
    FIBER_LOSS,
    LINE_RATE,
    LOSS_BUDGET,
    LOSS_MARGIN,
    MAX_REACH,
    MAX_SPLIT,
    MAX_STAGES,
    MIN_LOSS,
    MIN_SPEED,
    NO_LIMIT,
    PRESET,
    PRESET_FILE,
    SPLICE_LOSS,
    SPLICES,
    SPLITTERS,
    optic,
)
from ..running import GEOPACKAGE, RUNNING
from ..setting import Kind, Layer, Setting

PLACES = tr("Homes, sites and locks")


class SplitterSites(enum.IntEnum):
    DEMAND_POINTS = 0
    STREET = 1


class Lock(enum.IntEnum):
    EVERYTHING = 0
    MARKED = 1


SPLITTER_SITES: Setting[SplitterSites] = Setting(
    "SPLITTER_SITES",
    Kind.CHOICE,
    tr("Splitters stand"),
    tr("On the street every home takes a port. In the paper a splitter's own point takes none."),
    options=(tr("on demand points, as in the paper"), tr("on the street")),
    group=PLACES,
    in_preset=True,
    fallback=SplitterSites.DEMAND_POINTS,
    choices=SplitterSites,
)
HOMES_FIELD: Setting[str | None] = Setting(
    "HOMES_FIELD",
    Kind.FIELD,
    tr("Homes field"),
    tr("The number of homes at each point. Empty: one each."),
    accepts="DEMAND",
    group=PLACES,
)
LARGE_BUILDING: Setting[int | None] = optic(
    "LARGE_BUILDING",
    tr("Own splitters from"),
    tr("A building with this many homes gets splitters inside it."),
    low=1,
    group=PLACES,
    empty=tr("never"),
)
MAX_LAST_LINK: Setting[float | None] = optic(
    "MAX_LAST_LINK",
    tr("Longest last link"),
    tr("From the last splitter to the home."),
    "m",
    group=PLACES,
    empty=NO_LIMIT,
)
CANDIDATES: Setting[Layer] = Setting(
    "CANDIDATES",
    Kind.LAYER,
    tr("Candidate sites"),
    tr("Poles and chambers that may hold splitters. Empty: junctions and tie-in points."),
    group=PLACES,
)
BARRED_SITES: Setting[Layer] = Setting(
    "BARRED_SITES",
    Kind.LAYER,
    tr("Barred sites"),
    tr("No new splitter stands inside these areas, or within 10 m of these points."),
    group=PLACES,
)
LOCKED: Setting[str | None] = Setting(
    "LOCKED",
    Kind.FILE,
    tr("Build on result"),
    tr("An earlier result. What is locked in it stays as it is, with its path to the central."),
    accepts=GEOPACKAGE,
    group=PLACES,
)
LOCK: Setting[Lock] = Setting(
    "LOCK",
    Kind.CHOICE,
    tr("Lock"),
    tr("Everything, to add homes to a built network; or what is ticked in the “locked” fields."),
    Lock.EVERYTHING,
    options=(tr("everything in it"), tr("only what is marked")),
    group=PLACES,
    choices=Lock,
)
ALPHA: Setting[float | None] = Setting(
    "ALPHA",
    Kind.NUMBER,
    tr("Splitter weight α"),
    tr("Prices a splitter as α × list price kilometres of cable. Empty: list prices."),
    high=1000,
    group=PRICES,
    empty=tr("list prices"),
    in_preset=True,
)
OLT_PORT_COST: Setting[float] = optic(
    "OLT_PORT_COST",
    tr("OLT port price"),
    tr("For each fiber that leaves the central."),
    tr("each"),
    high=1e9,
    group=PRICES,
    fallback=0.0,
    is_price=True,
)
SITE_COST: Setting[float] = optic(
    "SITE_COST",
    tr("Site price"),
    tr("For each street site that holds splitters."),
    tr("each"),
    high=1e9,
    group=PRICES,
    fallback=0.0,
)
RULES = (
    MIN_SPEED,
    PRESET_FILE,
    LINE_RATE,
    LOSS_BUDGET,
    FIBER_LOSS,
    LOSS_MARGIN,
    MIN_LOSS,
    CONNECTORS,
    CONNECTOR_LOSS,
    SPLICES,
    SPLICE_LOSS,
    MAX_REACH,
    MAX_STAGES,
    MAX_SPLIT,
    SPLITTERS,
    SPLITTER_SITES,
    HOMES_FIELD,
    LARGE_BUILDING,
    MAX_LAST_LINK,
    CANDIDATES,
    BARRED_SITES,
    LOCKED,
    LOCK,
    ALPHA,
    OLT_PORT_COST,
    SITE_COST,
)
GREEN = (*SITES, PRESET, *RULES, *RUNNING)
