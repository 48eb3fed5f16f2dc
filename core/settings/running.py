"""The settings of any run: its time, its solver and its files."""

from __future__ import annotations

from ..base.control import Engine
from ..base.text import tr
from .building import BUILDING, CABLE_COST
from .inputs import ADDRESS_FIELD, DISTANCE_COLUMNS, DISTANCES, READING
from .setting import Kind, Setting

SOLVING = tr("Solver and output")
GEOPACKAGE = "GeoPackage (*.gpkg)"
TIME_LIMIT: Setting[float] = Setting(
    "TIME_LIMIT",
    Kind.NUMBER,
    tr("Time limit"),
    tr("The run ends sooner if it proves its design optimal."),
    60.0,
    "s",
    high=1e6,
)
SOLVER: Setting[Engine] = Setting(
    "SOLVER",
    Kind.CHOICE,
    tr("Solver"),
    tr("Automatic uses HiGHS where it is installed, and CBC otherwise."),
    Engine.AUTOMATIC,
    group=SOLVING,
    options=(tr("Automatic"), tr("CBC alone"), "HiGHS"),
    choices=Engine,
)
SEED: Setting[int] = Setting(
    "SEED",
    Kind.COUNT,
    tr("Seed"),
    tr("Starts the search's random choices. Another seed may give another design."),
    0,
    group=SOLVING,
)
EFFORT: Setting[int | None] = Setting(
    "EFFORT",
    Kind.COUNT,
    tr("Effort"),
    tr(
        "The most steps that each search takes. With the same seed and effort you get the same "
        "design on any computer, unless the time limit is reached first."
    ),
    unit=tr("steps"),
    group=SOLVING,
    empty=tr("until the time is up"),
)
SEARCH = (SOLVER, SEED, EFFORT)
OUTPUT: Setting[str] = Setting(
    "OUTPUT",
    Kind.RESULT,
    tr("Result"),
    tr("The GeoPackage to write, with its styles."),
    group=SOLVING,
    accepts=GEOPACKAGE,
    required=True,
    empty=tr("a new file in the project's folder"),
)

DESIGN: Setting[str] = Setting(
    "DESIGN",
    Kind.FILE,
    tr("Design"),
    tr("A GeoPackage that FiberPlan wrote."),
    accepts=GEOPACKAGE,
    required=True,
)

RUNNING = (
    *(CABLE_COST, *BUILDING, TIME_LIMIT, ADDRESS_FIELD, DISTANCES, DISTANCE_COLUMNS, *READING),
    *(*SEARCH, OUTPUT),
)
