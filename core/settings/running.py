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
    *(SOLVER, OUTPUT),
)
