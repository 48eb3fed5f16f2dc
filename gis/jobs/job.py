"""What every pipeline does: check its output, run, and save."""

from __future__ import annotations

import enum
import json
import os
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timezone
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsProject

from ...core.base.control import Engine, Limits, Request, Solution, Watch
from ...core.base.errors import InputError
from ...core.base.solver.locate import choose_engine
from ...core.base.text import tr
from ...core.ground.ground import Ground
from ...core.ground.sites.survey import Survey
from ...core.paper.cables import CableRules
from ...core.results.figures import (
    COMMON_PERCENT,
    COST,
    CREATED,
    CREDIT,
    CUT_SHORT,
    EARLIER_DESIGN,
    EXTRA_COST,
    HOME_COUNT,
    IRR_PERCENT,
    LOWER_BOUND,
    NPV,
    PLUGIN_VERSION,
    PROBLEM,
    QGIS_VERSION,
    SECONDS,
    SERVED_POINTS,
    SOLVER_USED,
    STATUS,
    STOPPED,
    UNSERVED_POINTS,
    UPPER_BOUND,
    Figure,
    ResultKind,
)
from ...core.results.layers.boxes import BUILDINGS, UNSERVED
from ...core.results.result import Result
from ...core.results.run import Figures, Run
from ...core.settings.building import (
    CABLE_SIZES,
    CABLE_SLACK,
    SPARE_FIBERS,
    trench_prices,
)
from ...core.settings.inputs import CENTRAL, CENTRAL_POINT, DEMAND, ROADS
from ...core.settings.paper.copper import COPPER
from ...core.settings.paper.green import GREEN, LOCK, LOCKED, Lock
from ...core.settings.running import EFFORT, OUTPUT, SEED, SOLVER, TIME_LIMIT
from ...core.settings.setting import number_list
from ...core.settings.studies import EXPORTS
from ...core.settings.values import Values
from ..base.crs import wgs84
from ..base.drafts import WriteError
from ..inputs.sources.source import Source, same_file
from ..map.project import is_in_use, layers_from
from ..map.runs import Entry, Runs
from ..setup import about
from ..storage.geopackage import write_result
from ..storage.misplaced import is_misplaced, misplaced_note
from ..storage.occupancy import credit_in, refuse_unless_result

_SAVING_S_PER_POINT = 0.0006  # kept back from the solver, for routing and writing
_OUTPUTS = [setting.name for setting in (OUTPUT, *EXPORTS)]
_RETURNED: list[Figure[Any]] = [COST, LOWER_BOUND, STATUS, COMMON_PERCENT, EXTRA_COST]
_RETURNED += [UPPER_BOUND, NPV, IRR_PERCENT]


@dataclass
class Outcome:
    path: Path | None = None
    result: Result | None = None
    outputs: dict[str, Any] = field(default_factory=dict)  # for Processing, besides OUTPUT
    warnings: list[str] = field(default_factory=list)
    said: list[str] = field(default_factory=list)  # what was found, where there is no result
    features: Iterable[tuple[list[Any], Any]] = ()  # (attributes, geometry), for a feature sink
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    # What is left to do in the user's project, on the main thread.
    finish: Callable[[QgsProject], None] = field(default=lambda _project: None)

    def entry(self, name: str = "", settings: dict[str, Any] | None = None) -> Entry | None:
        """Makes the entry for a project's list of runs, if what was written is a result."""
        if not (self.result and self.path):
            return None
        return Entry.of(self.path, self.result.run, name or self.path.stem, settings)


class UnsavedError(WriteError):
    """The write failed, and the finished result is still here to be saved elsewhere."""

    def __init__(self, message: str, job: ResultJob, result: Result) -> None:
        super().__init__(message)
        self.job, self.result = job, result


class Job:
    """Made on the main thread; `run` touches no layer, project or widget."""

    on_cancel = Request.CANCEL  # for Processing, which has a Cancel but no Stop
    notes: Sequence[str] = ()  # warnings about the settings, known before the run

    def __init__(self, values: Values, _project: QgsProject | None) -> None:
        self.values = values
        layers = [layer for layer in (values[DEMAND], values[ROADS]) if layer]
        self.crs = next((layer.crs for layer in layers if layer.crs.isValid()), wgs84())

    def input_files(self) -> list[str]:
        given = [value for name, value in self.values.by_name.items() if name not in _OUTPUTS]
        paths = [value.path if isinstance(value, Source) else value for value in given]
        return [path for path in paths if isinstance(path, str) and os.path.isfile(path)]

    def misplaced_notes(self) -> list[str]:
        """Warns of misplaced designs and field files among its inputs.

        A layer has notes of its own.
        """
        given = (value for name, value in self.values.by_name.items() if name not in _OUTPUTS)
        return [
            misplaced_note(path) for path in given if isinstance(path, str) and is_misplaced(path)
        ]

    def refuse_inputs_as_output(self, path: Path | str) -> None:
        if any(same_file(file, str(path)) for file in self.input_files()):
            raise InputError(
                tr("“{0}” is an input, and cannot be the output. Choose a new file.").format(path)
            )

    def credit(self) -> str | None:
        """Returns the credit of the input layers, or of the imports that they come from."""
        sources = [value for value in self.values.by_name.values() if isinstance(value, Source)]
        credits = (s.credit or (credit_in(Path(s.path)) if s.path else "") for s in sources)
        return "; ".join(dict.fromkeys(filter(None, credits))) or None

    def run(self, watch: Watch) -> Outcome:
        raise NotImplementedError


class ResultJob(Job):
    """A job that writes one styled GeoPackage."""

    returns_homes = False

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        self.started = time.monotonic()
        self.aim_at(Path(values[OUTPUT]), project)

    def aim_at(self, path: Path, project: QgsProject | None) -> None:
        self.refuse_inputs_as_output(path)
        self.path = path if path.suffix.lower() == ".gpkg" else path.with_name(f"{path.name}.gpkg")
        self.refuse_inputs_as_output(self.path)
        refuse_unless_result(self.path)
        self.in_use = is_in_use(project, self.path)

    def run(self, watch: Watch) -> Outcome:
        self.started = time.monotonic()
        result = self.compute(watch)
        result.warnings += self.misplaced_notes()
        if watch.was_stopped():
            result.run[STOPPED] = 1
            message = tr("The run was stopped after {0:.0f} s. This is the best found by then.")
            result.warnings.insert(0, message.format(time.monotonic() - self.started))
        result.run[CUT_SHORT] = int(watch.is_cut_short)
        if watch.is_cut_short and (EFFORT in result.run or self.values[EFFORT] is not None):
            result.warnings.append(
                tr(
                    "The time limit was reached before the effort was spent, so another run may "
                    "give another result. Raise the time limit, or lower the effort."
                )
            )
        return self.save(result, watch)

    def compute(self, watch: Watch) -> Result:
        raise NotImplementedError

    def save(self, result: Result, watch: Watch) -> Outcome:
        watch.stage(tr("Writing the result"))
        result.warnings[:0] = [note for note in self.notes if note not in result.warnings]
        result.run = self.record() | result.run | self._stamp()
        try:
            path = write_result(result, self.path, self.crs, watch, in_use=self.in_use)
        except WriteError as error:
            raise UnsavedError(str(error), self, result) from error
        warnings = list(result.warnings)
        if path != self.path:
            message = tr("“{0}” is open, so it was left as it is. The new result is “{1}”.")
            warnings.append(message.format(self.path.name, path.name))
        row = result.run.row
        outputs = {f.name.upper(): row[f.name] for f in _RETURNED if f in result.run}
        if self.returns_homes and SERVED_POINTS in result.run:
            outputs["HOMES"] = result.run.get(HOME_COUNT) or result.run[SERVED_POINTS]
        return Outcome(path, result, outputs, warnings)

    def record(self) -> Run:
        """Records every setting of the run."""
        given = self.values.by_name.items()
        row = {name.lower(): _storable(value) for name, value in given if name != OUTPUT.name}
        return Run.stored(row) | {CREDIT: self.credit()}

    def _stamp(self) -> Figures:
        return {
            PLUGIN_VERSION: about.version(),
            QGIS_VERSION: Qgis.version(),
            CREATED: datetime.now(timezone.utc).isoformat(timespec="seconds"),
            SECONDS: round(time.monotonic() - self.started, 2),
        }


def _storable(value: object) -> object:
    if isinstance(value, Source):
        return value.name
    if isinstance(value, QgsCoordinateReferenceSystem):
        return value.authid()
    if isinstance(value, enum.Enum):
        return value.value
    if isinstance(value, (list, tuple)):
        return json.dumps(value) if value else None
    return value


def limits_of(values: Values, time_s: float) -> Limits:
    return Limits(time_s, values[SOLVER], values[SEED], values[EFFORT])


def cable_rules(values: Values) -> CableRules:
    sizes = number_list(values[CABLE_SIZES], tr("Cable sizes"), whole=True)
    return CableRules(tuple(map(int, sizes)), values[SPARE_FIBERS], values[CABLE_SLACK])


def priced_ground(values: Values, survey: Survey) -> Ground | None:
    if survey.ground is None:
        return None
    return survey.ground.priced(*trench_prices(values))


def refuse_unsaved_edits(path: str | None, project: QgsProject | None) -> None:
    for layer in layers_from(project, Path(path)) if path and project else ():
        if layer.isModified():
            raise InputError(
                tr("Layer “{0}” has unsaved edits. Save them first.").format(layer.name())
            )


class DesignJob(ResultJob):
    """A job that solves. It fails at once if there is no solver or no central."""

    needs_central = True

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values.with_fallbacks((*GREEN, *COPPER)), project)
        self.cable_rules = cable_rules(self.values)
        self.engine = choose_engine(values[SOLVER])
        earlier = Path(values[LOCKED] or "")
        entry = Runs(project).find(earlier) if project and values[LOCKED] else None
        self._earlier_name = entry.name if entry else earlier.stem
        if self.needs_central and not (values[CENTRAL] or values[CENTRAL_POINT]):
            raise InputError(tr("Choose the central's layer, or click its place on the map."))

    def limits(self, points: int, share_kept: float = 0.0) -> Limits:
        spent = time.monotonic() - self.started + _SAVING_S_PER_POINT * points
        time_s = (1 - share_kept) * self.values[TIME_LIMIT] - spent
        if self.values[EFFORT] is not None:  # no search may end before the limit itself
            time_s = self.values[TIME_LIMIT] - (time.monotonic() - self.started)
        return limits_of(self.values, max(0.0, time_s))

    def figures(self, kind: ResultKind, solution: Solution[Any], result: Result) -> Run:
        solver = "HiGHS" if self.engine is Engine.HIGHS else "CBC"
        run = figures_of(kind, solution, result) | {SOLVER_USED: solver}
        if self._earlier_name:
            locked = self.values[LOCK]
            note = "" if locked is Lock.EVERYTHING else f" ({LOCK.options[locked]})"
            run[EARLIER_DESIGN] = self._earlier_name + note
        return run


def figures_of(kind: ResultKind, solution: Solution[Any], result: Result) -> Run:
    return Run(
        {
            STATUS: solution.status,
            COST: float(solution.cost),
            LOWER_BOUND: float(solution.lower_bound),
            SERVED_POINTS: len(result[BUILDINGS]),
            UNSERVED_POINTS: len(result[UNSERVED]),
            PROBLEM: kind,
        }
    )
