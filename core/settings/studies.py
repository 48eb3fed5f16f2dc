"""The settings of the studies: those of a design, with lists in place of single values."""

from __future__ import annotations

from dataclasses import replace

from ..base.text import tr
from .inputs import SITES
from .optics import MIN_SPEED
from .paper.copper import (
    CABINETS,
    COPPER,
    COPPER_REACH,
    DISJOINT_RINGS,
    KEPT_CABINETS,
    MAX_CABINETS,
    MAX_DISTANCE,
    WHICH_CABINETS,
)
from .paper.green import ALPHA, GREEN, LOCK, LOCKED
from .running import DESIGN, OUTPUT, SOLVING, TIME_LIMIT
from .setting import Kind, Layer, Setting


def _list(name: str, label: str, default: str, unit: str = "") -> Setting[str]:
    return Setting(
        name,
        Kind.TEXT,
        label,
        tr("The values to try, with spaces or semicolons between."),
        default,
        unit,
    )


REPORT: Setting[str | None] = Setting(
    "REPORT",
    Kind.NEW_FILE,
    tr("Report"),
    tr("A one-file report with charts and maps."),
    accepts="HTML (*.html)",
    group=SOLVING,
)
SCENARIO_TABLE: Setting[str | None] = Setting(
    "TABLE",
    Kind.NEW_FILE,
    tr("Scenario table"),
    tr("The scenarios as CSV, or as XLSX if the name ends so."),
    accepts="CSV (*.csv)",
    group=SOLVING,
)
EXPORTS = (
    REPORT,
    SCENARIO_TABLE,
)


def _study(
    design: tuple[Setting, ...], own: tuple[Setting, ...], *without: Setting
) -> tuple[Setting, ...]:
    rest = [
        replace(s, help=tr("For each scenario.")) if s is TIME_LIMIT else s
        for s in design[len(SITES) :]
    ]
    return (*SITES, *own, *(s for s in rest if s not in without), *EXPORTS)


ALPHAS: Setting[str] = _list("ALPHAS", tr("Splitter weights α"), "0 0.25 0.5 0.75 1")
MIN_SPEEDS: Setting[str] = _list("MIN_SPEEDS", tr("Minimum speeds"), "50 100 200", "Mbit/s")
GREEN_STUDY = _study(
    GREEN,
    (
        ALPHAS,
        MIN_SPEEDS,
    ),
    ALPHA,
    MIN_SPEED,
    LOCKED,
    LOCK,
)
COPPER_REACHES: Setting[str] = _list(
    "COPPER_REACHES", tr("Copper reaches γ"), "1000 3000 5000 7000 10000", "m"
)
CABINET_COUNTS: Setting[str] = _list("CABINET_COUNTS", tr("Cabinet counts p"), "2 4 6 8")
MAX_DISTANCES: Setting[str] = _list(
    "MAX_DISTANCES", tr("Longest distances H"), "10000 20000 30000", "m"
)
COPPER_STUDY = _study(
    tuple(s for s in COPPER if s not in (KEPT_CABINETS, WHICH_CABINETS)),
    (
        COPPER_REACHES,
        CABINET_COUNTS,
        MAX_DISTANCES,
    ),
    COPPER_REACH,
    CABINETS,
    MAX_DISTANCE,
    MAX_CABINETS,
    DISJOINT_RINGS,
)
CENTRAL_CANDIDATES: Setting[Layer] = Setting(
    "CENTRAL_CANDIDATES",
    Kind.LAYER,
    tr("Places to try"),
    tr("Where the central could stand. Empty: on every node in turn."),
)
CENTRAL_STUDY = _study(
    GREEN,
    (CENTRAL_CANDIDATES,),
    LOCKED,
    LOCK,
)
OTHER_DESIGN = replace(DESIGN, name="OTHER_DESIGN", label=tr("Other design"))
COMPARE = (DESIGN, OTHER_DESIGN, OUTPUT)
