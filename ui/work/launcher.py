"""Starts the panel's jobs, and hands each outcome to the project for which it was started."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.base.control import Watch
from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...core.results.figures import ResultKind
from ...core.results.reports.summary import headline
from ...core.settings.running import DESIGN, OUTPUT, TIME_LIMIT
from ...core.settings.values import Parameters
from ...gis.algorithms.base import Algorithm
from ...gis.jobs.job import Outcome, UnsavedError
from ...gis.keeping.visit import Visit
from ...gis.keeping.waiting import hold_for, leave_for
from ...gis.map.project import new_file
from ...gis.map.runs import Entry, Runs
from ...gis.storage.geopackage import read_overview
from ..design.form import Form
from .messages import Messages
from .runner import Runner


class Launcher(QObject):
    """One job runs at a time. Results are read beside it, so they can be looked at meanwhile."""

    starting = pyqtSignal()  # the form's settings are about to be used
    ready = pyqtSignal(object)  # an outcome with a result, to be shown
    runs_changed = pyqtSignal()
    has_unsaved = pyqtSignal(bool)  # whether a finished result could not be written

    def __init__(self, form: Form, messages: Messages) -> None:
        super().__init__()
        self.form, self.messages = form, messages
        self.project = QgsProject.instance()
        self.runs = Runs(self.project)
        self._unsaved: UnsavedError | None = None
        self.runner, self.reader = Runner(), Runner()
        self.runner.cancelled.connect(lambda: messages.say(tr("Cancelled. Nothing was written.")))
        self.runner.busy.connect(self._clear_messages)
        self.runner.failed.connect(self.fail)
        self.reader.failed.connect(self.fail)

    def _clear_messages(self, is_busy: bool) -> None:
        if is_busy:
            self.messages.say("")

    def is_idle(self) -> bool:
        return self.runner.task is None and self.reader.task is None

    def run(
        self, mode: type[Algorithm], given: Parameters, name: str = "", warnings: Sequence[str] = ()
    ) -> None:
        """Starts an algorithm on the form's settings, and on those `given` in their place.

        The `warnings` are shown with its own.
        """
        self.starting.emit()
        algorithm, context = mode(), QgsProcessingContext()
        algorithm.initAlgorithm()
        context.setProject(self.project)
        try:
            parameters = self.form.parameters(mode.settings) | given
            if not parameters.get(OUTPUT.name):
                parameters[OUTPUT.name] = str(new_file(self.project, mode.identifier))
            job = algorithm.make_job(parameters, context)
        except FiberPlanError as error:
            self.fail(error)
            return
        origin = self.runs.find(Path(given.get(DESIGN.name, "")))
        settings = origin.settings if origin else self.form.snapshot(mode.settings)
        name = name or f"{mode.title.split(':')[0]} {1 + len(self.runs.entries())}"

        def work(watch: Watch) -> Outcome:
            outcome = job.run(watch)
            outcome.warnings = [*warnings, *outcome.warnings]
            return outcome

        self.start(mode.title, work, name, settings, job.values.get(TIME_LIMIT))

    def start(
        self,
        title: str,
        work: Callable[[Watch], Outcome],
        name: str = "",
        settings: dict[str, Any] | None = None,
        time_limit_s: float | None = None,
        before_showing: Callable[[], None] = lambda: None,
    ) -> None:
        """Starts work in the background.

        The outcome goes to the project that is open now, whichever is open when it comes.
        """
        visit = Visit.current

        def finished(outcome: Outcome) -> None:
            entry = outcome.entry(name, settings)
            if visit is Visit.current:
                before_showing()
            if visit.is_open(self.project):
                self._take_in(outcome, entry)
            elif outcome.path:
                self.messages.tell(leave_for(visit, outcome.path, entry))

        self.runner.start(title, work, finished, time_limit_s)

    def _take_in(self, outcome: Outcome, entry: Entry | None) -> None:
        outcome.finish(self.project)
        if outcome.result and entry:
            text = headline(outcome.result.run) + "."
            self._unsaved = None
            self.has_unsaved.emit(False)
            hold_for(Visit.current, entry)
            if entry.kind != ResultKind.OPENSTREETMAP:
                self.runs.add(entry)
            self.ready.emit(outcome)
            self.runs_changed.emit()
        else:
            text = tr("Saved as {0}").format(outcome.path)
            self.messages.succeed("\n".join([text, *outcome.said]), outcome.warnings)
        self.messages.announce_end(text, outcome.warnings)

    def fail(self, error: FiberPlanError) -> None:
        """Shows the error. A result that could not be written is kept for `save_unsaved`."""
        self.messages.show_error(error)
        if isinstance(error, UnsavedError):
            self._unsaved = error
            self.has_unsaved.emit(True)

    def save_unsaved(self, path: Path) -> None:
        if self._unsaved is None:
            return
        job, result = self._unsaved.job, self._unsaved.result
        try:
            job.aim_at(path, self.project)
        except FiberPlanError as error:
            self.fail(error)
            return
        self.start(tr("Save the result"), partial(job.save, result))

    def open_result(self, path: Path) -> None:
        def read(_watch: Watch) -> Outcome:
            result = read_overview(path)
            return Outcome(path, result, warnings=result.warnings)

        self.reader.abandon()
        self.messages.say("")
        self.reader.start(tr("Open result"), read, self.ready.emit)
