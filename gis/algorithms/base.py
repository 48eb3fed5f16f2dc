"""A Processing algorithm that is a list of settings and a job."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProject,
)
from qgis.PyQt.QtGui import QIcon

from ...core.base.collector import collecting_rarely
from ...core.base.control import Watch
from ...core.base.errors import CancelledError, FiberPlanError, out_of_memory
from ...core.base.solver.locate import missing_error
from ...core.base.text import listing, tr
from ...core.reading.numerals import as_number, may_be_thousands
from ...core.results.layers.studies import RUN, SCENARIOS
from ...core.settings.optics import PRESET_FILE
from ...core.settings.running import TIME_LIMIT
from ...core.settings.setting import Kind, Setting
from ...core.settings.values import Parameters
from ..base.compat import plain
from ..base.crs import lasting_crss
from ..base.drafts import new_folder
from ..base.threads import on_main_thread
from ..keeping.visit import Visit
from ..setup.about import ICON, manual_page
from ..storage.presets import preset_notes, with_defaults_of_file
from .feedback import Feedback
from .loading import batch_loads_nothing, load_on_completion
from .parameters import Reader, parameter_of

if TYPE_CHECKING:
    from ..jobs.job import Job, Outcome


class Algorithm(QgsProcessingAlgorithm):
    identifier: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    section: ClassVar[tuple[str, str]]  # id and title of its group in the toolbox
    settings: ClassVar[tuple[Setting, ...]]
    layers: ClassVar[tuple[str, ...]] = ()
    has_cost: ClassVar[bool] = False
    _load_into: QgsProject | None = None

    def job_class(self) -> type[Job]:
        """Imports it, since a job needs scipy and pyproj, which would slow the start of QGIS."""
        raise NotImplementedError

    def name(self) -> str:
        return self.identifier

    def displayName(self) -> str:
        return self.title

    def group(self) -> str:
        return self.section[1]

    def groupId(self) -> str:
        return self.section[0]

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def shortHelpString(self) -> str:
        lines = (f"<b>{escape(s.title)}</b>: {escape(s.help)}" for s in self.settings)
        return "\n".join([escape(self.summary), *lines])

    def helpUrl(self) -> str:
        return manual_page("scripting").as_uri()

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, _configuration: Any = None) -> None:
        for setting in self.settings:
            self.addParameter(parameter_of(setting))
        for name in self.layers:
            self.addOutput(QgsProcessingOutputVectorLayer(f"{name.upper()}_LAYER", name))
        if self.has_cost:
            self.addOutput(QgsProcessingOutputNumber("COST", tr("Cost")))
            self.addOutput(QgsProcessingOutputNumber("LOWER_BOUND", tr("Lower bound")))
            self.addOutput(QgsProcessingOutputString("STATUS", tr("Status")))

    def checkParameterValues(
        self, parameters: Parameters, context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Leaves layers and fields to the run, which reads more files and says more of a fault."""
        kinds = Kind.LAYER, Kind.FIELD, Kind.PRICE_LIST, Kind.FILES
        left = {setting.name for setting in self.settings if setting.kind in kinds}
        for parameter in self.parameterDefinitions():
            value = parameters.get(parameter.name(), parameter.defaultValue())
            if (
                parameter.name() not in left
                and value != ""
                and not parameter.checkValueIsAcceptable(value, context)
            ):
                return False, tr("“{0}” cannot be {1}. {2}").format(
                    parameter.description(), value, parameter.help()
                )
        return True, ""

    def make_job(self, parameters: Parameters, context: QgsProcessingContext) -> Job:
        """Takes a snapshot of the inputs. The dialog starts its runs here too."""
        try:
            kind = self.job_class()
            reader = Reader(self, parameters, context)
            values = reader.values(self.settings)
        except ImportError as error:
            raise missing_error(str(error.name).replace("pulp", "PuLP")) from error
        typed = [name for name, value in parameters.items() if plain(value) not in (None, "")]
        job = kind(with_defaults_of_file(values, self.settings, typed), context.project())
        if PRESET_FILE.name in values.by_name:
            job.notes = preset_notes(job.values, self.settings, typed)
        job.notes = [*reader.notes, *job.notes]
        return job

    def prepareAlgorithm(
        self,
        parameters: Parameters,
        context: QgsProcessingContext,
        _feedback: QgsProcessingFeedback,
    ) -> bool:
        self._job: Job | FiberPlanError
        self._visit = Visit.current
        # The toolbox and the batch dialog say which project wants the layers. A bare path does not.
        self._load_into = getattr(parameters.get("OUTPUT"), "destinationProject", context.project())
        try:
            self._job = self.make_job(parameters, context)
        except FiberPlanError as error:
            self._job = error  # raised from here, callers would see only "there were errors"
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        for doubt in self._doubts(parameters):
            feedback.pushWarning(doubt)
        try:
            with lasting_crss():
                outcome = self._run(feedback)
                for warning in outcome.warnings:
                    feedback.pushWarning(warning)
                self._finish, self._written = outcome.finish, (outcome.path, outcome.entry())
                self._outputs = self.deliver(outcome, context, feedback)
        except CancelledError:
            return {}
        except FiberPlanError as error:
            message = str(error)
        except MemoryError:
            message = str(out_of_memory())
        else:
            return self._outputs
        raise QgsProcessingException(message)

    def _doubts(self, parameters: Parameters) -> Iterator[str]:
        unknown = parameters.keys() - {p.name() for p in self.parameterDefinitions()}
        if unknown:
            message = tr("This algorithm has no such parameters, so they were not used: {0}.")
            yield message.format(listing(sorted(unknown)))
        for setting in self.settings:
            given = parameters.get(setting.name)
            if setting.kind is Kind.NUMBER and may_be_thousands(given):
                message = tr("{0}={1} was read as {2:g}. Leave out any thousands separator.")
                yield message.format(setting.name, given, as_number(given))

    def _run(self, feedback: QgsProcessingFeedback) -> Outcome:
        job = self._job
        if isinstance(job, FiberPlanError):
            raise job
        from ..jobs.job import UnsavedError

        watch = Watch(progress=Feedback(feedback, job.values.get(TIME_LIMIT), job.on_cancel))
        try:
            with collecting_rarely():
                return job.run(watch)
        except UnsavedError as error:
            folder = new_folder(Path(tempfile.gettempdir()), "fiberplan-rescued-")
            rescued = folder / error.job.path.name
            error.job.aim_at(rescued, None)
            error.job.save(error.result, watch)
            message = tr("The finished result was saved as “{0}” instead.").format(rescued)
            raise FiberPlanError(f"{error} {message}") from None

    def deliver(
        self, outcome: Outcome, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        from ...core.results.reports.summary import indicators
        from ..map.project import layer_uri, map_order

        outputs = outcome.outputs | ({"OUTPUT": str(outcome.path)} if outcome.path else {})
        for line in outcome.said:
            feedback.pushInfo(line)
        if outcome.result and outcome.path:
            for label, value in indicators(outcome.result.run):
                feedback.pushInfo(f"{label}: {value}")
            for name in set(self.layers) & set(outcome.result.layer_names()):
                outputs[f"{name.upper()}_LAYER"] = layer_uri(outcome.path, name)
            # A study's designs lie on top of each other until the dialog picks one.
            shown = (
                [SCENARIOS.name] if SCENARIOS in outcome.result else outcome.result.layer_names()
            )
            self._to_load = outcome.path, [layer.name for layer in map_order([*shown, RUN.name])]
        return outputs

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: Any) -> Parameters:
        project = context.project()
        if project is QgsProject.instance() and not self._visit.is_open(project):
            self._leave_for_closed_project(feedback)
            return getattr(self, "_outputs", {})
        if project is not None and hasattr(self, "_finish"):
            finish, name = self._finish, self.id()
            # QGIS 3.22 finishes a model's steps on the worker.
            on_main_thread(lambda: None if batch_loads_nothing(name) else finish(project))
        if self._load_into is not None and hasattr(self, "_to_load"):
            load_on_completion(context, self._load_into, *self._to_load, self._written[1])
        return getattr(self, "_outputs", {})

    def _leave_for_closed_project(self, feedback: QgsProcessingFeedback) -> None:
        from ..keeping.waiting import leave_for

        path, entry = getattr(self, "_written", (None, None))
        if path and self._load_into is not None:
            feedback.pushWarning(leave_for(self._visit, path, entry))
