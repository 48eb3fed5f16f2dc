"""The settings of the studies: those of a design, with lists in place of single values."""

from __future__ import annotations

from dataclasses import replace

from ..basics.text import tr
from .common import DESIGN, OUTPUT, SITES, SOLVING
from .copper import COPPER
from .green import GREEN
from .setting import Kind, Setting


def _list(name: str, label: str, default: str, unit: str = "") -> Setting:
    return Setting(
        name,
        Kind.TEXT,
        label,
        tr("The values to try, with spaces or semicolons between."),
        default,
        unit,
    )


EXPORTS = (
    Setting(
        "REPORT",
        Kind.NEW_FILE,
        tr("Report"),
        tr("A one-file report with charts and maps."),
        accepts="HTML (*.html)",
        group=SOLVING,
    ),
    Setting(
        "TABLE",
        Kind.NEW_FILE,
        tr("Scenario table"),
        tr("The scenarios as a spreadsheet."),
        accepts="CSV (*.csv)",
        group=SOLVING,
    ),
)


def _study(
    design: tuple[Setting, ...], own: tuple[Setting, ...], *without: str
) -> tuple[Setting, ...]:
    rest = [
        replace(s, help=tr("For each scenario.")) if s.name == "TIME_LIMIT" else s
        for s in design[len(SITES) :]
    ]
    return (*SITES, *own, *(s for s in rest if s.name not in without), *EXPORTS)


GREEN_STUDY = _study(
    GREEN,
    (
        _list("ALPHAS", tr("Splitter weights α"), "0 0.25 0.5 0.75 1"),
        _list("MIN_SPEEDS", tr("Minimum speeds"), "50 100 200", "Mbit/s"),
    ),
    "ALPHA",
    "MIN_SPEED",
    "LOCKED",
    "LOCK",
)
COPPER_STUDY = _study(
    COPPER,
    (
        _list("COPPER_REACHES", tr("Copper reaches γ"), "1000 3000 5000 7000 10000", "m"),
        _list("CABINET_COUNTS", tr("Cabinet counts p"), "2 4 6 8"),
        _list("MAX_DISTANCES", tr("Longest distances H"), "10000 20000 30000", "m"),
    ),
    "COPPER_REACH",
    "CABINETS",
    "MAX_DISTANCE",
    "MAX_CABINETS",
    "DISJOINT_RINGS",
)
CENTRAL_STUDY = _study(
    GREEN,
    (
        Setting(
            "CENTRAL_CANDIDATES",
            Kind.LAYER,
            tr("Places to try"),
            tr("Where the central could stand. Empty: on every node in turn."),
        ),
    ),
    "LOCKED",
    "LOCK",
)
COMPARE = (DESIGN, replace(DESIGN, name="OTHER_DESIGN", label=tr("Other design")), OUTPUT)
