"""The settings of a green-field design. An empty one takes its value from the preset."""

from __future__ import annotations

from typing import Any

from ..basics.text import tr
from .common import GEOPACKAGE, PRICES, RUNNING, SITES
from .setting import Kind, Setting

OPTICS = tr("Optics and splitters")
PLACES = tr("Homes, sites and locks")
_NO_LIMIT = tr("no limit")

PRESET = Setting(
    "PRESET",
    Kind.CHOICE,
    tr("Preset"),
    tr("The rules and prices that every empty setting takes. Its prices are only examples."),
    0,
    options=(
        tr("Paper baseline (Yazar et al.)"),
        "GPON B+",
        "GPON C+",
        "XGS-PON N1",
        "XGS-PON N2",
        "XGS-PON E1",
        "EPON PX20",
    ),
)
PRESET_FILE = Setting(
    "PRESET_FILE",
    Kind.FILE,
    tr("Preset file"),
    tr("A saved preset, in place of the one chosen above."),
    accepts="JSON (*.json)",
    group=OPTICS,
)


def _optic(name: str, label: str, help: str, unit: str = "", **more: Any) -> Setting:
    kind = Kind.NUMBER if unit else Kind.COUNT
    usual: dict[str, Any] = {"unit": unit, "high": 1e6, "group": OPTICS, "in_preset": True}
    return Setting(name, kind, label, help, **usual | more)


RULES = (
    _optic(
        "MIN_SPEED",
        tr("Minimum speed"),
        tr("What each home gets at least, once the line rate is split."),
        "Mbit/s",
        low=0.001,
        group="",
    ),
    PRESET_FILE,
    _optic(
        "LINE_RATE",
        tr("Line rate"),
        tr("The speed of each fiber that leaves the central."),
        "Mbit/s",
        low=0.001,
    ),
    _optic(
        "LOSS_BUDGET",
        tr("Loss budget"),
        tr("The most that the light may lose, margin included."),
        "dB",
    ),
    _optic("FIBER_LOSS", tr("Fiber loss"), tr("What the light loses in the cable."), "dB/km"),
    _optic(
        "LOSS_MARGIN",
        tr("Margin"),
        tr("The part of the budget kept for ageing and repairs."),
        "dB",
        fallback=0.0,
    ),
    _optic(
        "MIN_LOSS",
        tr("Least loss"),
        tr("A path that loses less is flagged for an attenuator."),
        "dB",
        fallback=0.0,
    ),
    _optic("CONNECTORS", tr("Connectors"), tr("How many each path is allowed for."), fallback=0),
    _optic("CONNECTOR_LOSS", tr("Connector loss"), tr("Of one mated pair."), "dB", fallback=0.0),
    _optic("SPLICES", tr("Splices"), tr("How many each path is allowed for."), fallback=0),
    _optic("SPLICE_LOSS", tr("Splice loss"), tr("Of one fusion splice."), "dB", fallback=0.0),
    _optic(
        "MAX_REACH",
        tr("Reach"),
        tr("The longest fiber path from the central to a home."),
        "m",
        empty=_NO_LIMIT,
    ),
    _optic(
        "MAX_STAGES",
        tr("Most split stages"),
        tr("The most splitters on one path."),
        empty=_NO_LIMIT,
    ),
    _optic(
        "MAX_SPLIT",
        tr("Largest total split"),
        tr("The most that the ratios on one path multiply to."),
        low=1,
        empty=_NO_LIMIT,
    ),
    Setting(
        "SPLITTERS",
        Kind.TABLE,
        tr("Splitters"),
        tr("The types to choose from: ports, loss in dB and list price."),
        group=OPTICS,
        options=(tr("Ports"), tr("Loss, dB"), tr("Price")),
        in_preset=True,
    ),
    Setting(
        "SPLITTER_SITES",
        Kind.CHOICE,
        tr("Splitters stand"),
        tr(
            "On the street every home takes a port. In the paper a splitter's own point takes none."
        ),
        options=(tr("on demand points, as in the paper"), tr("on the street")),
        group=PLACES,
        in_preset=True,
        fallback=0,
    ),
    Setting(
        "HOMES_FIELD",
        Kind.FIELD,
        tr("Homes field"),
        tr("The number of homes at each point. Empty: one each."),
        accepts="DEMAND",
        group=PLACES,
    ),
    _optic(
        "LARGE_BUILDING",
        tr("Own splitters from"),
        tr("A building with this many homes gets splitters inside it."),
        low=1,
        group=PLACES,
        empty=tr("never"),
    ),
    _optic(
        "MAX_LAST_LINK",
        tr("Longest last link"),
        tr("From the last splitter to the home."),
        "m",
        group=PLACES,
        empty=_NO_LIMIT,
    ),
    Setting(
        "CANDIDATES",
        Kind.LAYER,
        tr("Candidate sites"),
        tr("Poles and chambers that may hold splitters. Empty: junctions and tie-in points."),
        group=PLACES,
    ),
    Setting(
        "BARRED_SITES",
        Kind.LAYER,
        tr("Barred sites"),
        tr("No new splitter stands inside these areas, or within 10 m of these points."),
        group=PLACES,
    ),
    Setting(
        "LOCKED",
        Kind.FILE,
        tr("Build on result"),
        tr("An earlier result. What is locked in it stays as it is, with its path to the central."),
        accepts=GEOPACKAGE,
        group=PLACES,
    ),
    Setting(
        "LOCK",
        Kind.CHOICE,
        tr("Lock"),
        tr(
            "Everything, to add homes to a built network; or what is ticked in the “locked” fields."
        ),
        0,
        options=(tr("everything in it"), tr("only what is marked")),
        group=PLACES,
    ),
    Setting(
        "ALPHA",
        Kind.NUMBER,
        tr("Splitter weight α"),
        tr("Prices a splitter as α × list price kilometres of cable. Empty: list prices."),
        high=1000,
        group=PRICES,
        empty=tr("list prices"),
        in_preset=True,
    ),
    _optic(
        "OLT_PORT_COST",
        tr("OLT port price"),
        tr("For each fiber that leaves the central."),
        tr("each"),
        high=1e9,
        group=PRICES,
        fallback=0.0,
    ),
    _optic(
        "SITE_COST",
        tr("Site price"),
        tr("For each street site that holds splitters."),
        tr("each"),
        high=1e9,
        group=PRICES,
        fallback=0.0,
    ),
)
GREEN = (*SITES, PRESET, *RULES, *RUNNING)
