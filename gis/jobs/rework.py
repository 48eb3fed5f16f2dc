"""Jobs on a design that was changed: with QGIS's own tools, or in the editor."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsProject

from ...core.base.arrays import Array
from ...core.base.control import Limits, Watch
from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.ftth.rework.editor import Editor
from ...core.ftth.rework.extension import extended
from ...core.ftth.rework.snapshot import Snapshot
from ...core.ftth.rework.solving import Solved, as_it_stands, solve_around
from ...core.ftth.settings import FTTH
from ...core.handover.progress.marks import MARKED, notes_on_marks, with_marks
from ...core.paper.greenfield.rework.following import follow_splitters
from ...core.plant.edited import added_fields
from ...core.plant.inventory import blocked_in_use
from ...core.plant.plant import Plant
from ...core.results.figures import COST, CREDIT, EARLIER_DESIGN, IMPORTED_WITH, PROBLEM, ResultKind
from ...core.results.reports.summary import amount
from ...core.results.result import Result
from ...core.results.run import Run
from ...core.settings.choice import BUDGET
from ...core.settings.ftth import SURVEY
from ...core.settings.inputs import DISTANCES, ROADS
from ...core.settings.paper.green import GREEN
from ...core.settings.running import DESIGN, EFFORT, OUTPUT, SEED, TIME_LIMIT
from ...core.settings.setting import Setting
from ...core.settings.values import Values
from ..inputs.ground.streets import StreetReader
from ..inputs.networks.earlier import recorded_values, removed_boxes, restore
from ..map.draft_layers import DraftLayers
from ..storage.field_file import read_crews_file
from ..storage.geopackage import read_design
from .ftth import result_of
from .job import ResultJob, refuse_unsaved_edits
from .paper.copper_rework import reworked
from .paper.greenfield import RecheckJob

_BOUND_SHARE = 0.5  # of the design's own time limit, as in a solve


def _limits(run: Run, share: float = 1.0) -> Limits:
    """Returns the limits of the run that is changed. Its solver may be missing on this computer."""
    time_s = run[TIME_LIMIT] * (1.0 if EFFORT in run else share)
    return Limits(time_s, seed=run.get(SEED) or 0, effort=run.get(EFFORT))


def _derived(solved: Solved, snapshot: Snapshot, run: Run, watch: Watch) -> Result:
    """Returns a result with the settings of the `run` that it came from."""
    result = result_of(solved, recorded_values(run, FTTH), watch)
    result.run = run.only([*FTTH, CREDIT, EARLIER_DESIGN, IMPORTED_WITH]) | result.run
    result.run |= removed_boxes(snapshot)
    if (budget := run.get(BUDGET)) is not None and solved.solution.cost > budget:
        message = tr("With these changes the design is {0} over its budget of {1}.")
        result.warnings.append(
            message.format(amount(solved.solution.cost - budget), amount(budget))
        )
    return result


def _change(earlier: Result, later: Result) -> str:
    change = round(later.run[COST]) - round(earlier.run[COST])
    return "+−"[change < 0] + amount(abs(change))


class RerouteJob(RecheckJob):
    returns_homes = True

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        if values[SURVEY]:
            refuse_unsaved_edits(values[SURVEY], project)

    def compute(self, watch: Watch) -> Result:
        watch.stage(tr("Reading the design"))
        earlier, self.crs = read_design(Path(self.values[DESIGN]))
        earlier, marks = self._surveyed(earlier)
        if earlier.run[PROBLEM] is ResultKind.GREEN_FIELD:
            return self._green_field(earlier, watch)
        if earlier.run[PROBLEM] is ResultKind.COPPER_FIELD:
            if self.values[ROADS]:
                raise InputError(
                    tr("A copper field is re-routed on its own streets. Leave the roads empty.")
                )
            return reworked(earlier, watch, follows=True)
        values = self._values(earlier.run, FTTH)
        stored, warnings = restore(earlier, values, watch)
        snapshot, notes = extended(stored.snapshot, stored.new_sites, watch)
        solved = as_it_stands(snapshot, _limits(earlier.run, _BOUND_SHARE), watch, notes)
        result = _derived(solved, snapshot, earlier.run, watch)
        result.warnings += marks + warnings + added_fields(earlier, result)
        if failed := blocked_in_use(earlier):
            message = tr("Planning round {0} changes the cost by {1}.")
            result.warnings.insert(0, message.format(listing(failed), _change(earlier, result)))
        return result

    def _surveyed(self, design: Plant) -> tuple[Plant, list[str]]:
        """Returns the design with the marks of any field file, and what there is to say of them."""
        if not (path := self.values[SURVEY]):
            return design, []
        if not any(layer in design for layer in MARKED):
            raise InputError(
                tr("This design has no owner's ducts or poles to mark. Leave the field file empty.")
            )
        field_file = read_crews_file(Path(path))[0]
        return with_marks(design, field_file), notes_on_marks(design, field_file)

    def _values(self, run: Run, settings: Sequence[Setting]) -> Values:
        return recorded_values(run, settings).having(ROADS, self.values[ROADS])

    def _green_field(self, earlier: Plant, watch: Watch) -> Result:
        if earlier.run.get(DISTANCES):
            raise InputError(tr("This design came from a distance table, and has no routes."))
        values, warnings = self._values(earlier.run, GREEN), list[str]()
        reader = StreetReader(values, watch, warnings)
        streets = reader.read(earlier)
        warnings += follow_splitters(earlier, streets, values, reader.crossing_prices(earlier))
        result = self.rechecked(earlier, watch)
        result.warnings += warnings
        return result


class Workpiece(NamedTuple):
    editor: Editor
    layers: DraftLayers
    run: Run
    crs: QgsCoordinateReferenceSystem
    notes: list[str]


def open_for_editing(path: Path, watch: Watch) -> Workpiece:
    """Edits that were made to its layers are followed first."""
    watch.stage(tr("Reading the design"))
    result, crs = read_design(path)
    stored, notes = restore(result, recorded_values(result.run, FTTH), watch)
    snapshot, more = extended(stored.snapshot, stored.new_sites, watch)
    watch.stage(tr("Drawing the network"))
    editor = Editor(snapshot)
    return Workpiece(editor, DraftLayers(editor, result.run), result.run, crs, notes + more)


class EditedJob(ResultJob):
    """Saves what the editor holds as a new result, as it is or solved again around its locks."""

    def __init__(self, piece: Workpiece, output: Path, *, solves: bool) -> None:
        super().__init__(Values({OUTPUT.name: str(output)}), QgsProject.instance())
        self.snapshot, self.solves = piece.editor.snapshot, solves
        self.earlier, self.crs = piece.run, piece.crs

    def compute(self, watch: Watch) -> Result:
        solved = (
            solve_around(self.snapshot, _limits(self.earlier), watch)
            if self.solves
            else as_it_stands(self.snapshot, _limits(self.earlier, _BOUND_SHARE), watch)
        )
        return _derived(solved, self.snapshot, self.earlier, watch)


class MovedCabinetJob(ResultJob):
    """A copper-field design with one cabinet elsewhere, as a new result."""

    def __init__(self, design: Path, name: str, lonlat: Array, output: Path) -> None:
        super().__init__(Values({OUTPUT.name: str(output)}), QgsProject.instance())
        self._design, self._name, self._lonlat = design, name, lonlat

    def compute(self, watch: Watch) -> Result:
        watch.stage(tr("Reading the design"))
        earlier, self.crs = read_design(self._design)
        earlier.cabinet_named[self._name].shape = self._lonlat[None]
        result = reworked(earlier, watch, follows=True)
        message = tr("The move changes the cost by {0}.")
        result.warnings.insert(0, message.format(_change(earlier, result)))
        return result
