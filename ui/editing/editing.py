"""Opens a run for editing, and ends the editing. Only Discard throws changes away."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ...core.base.arrays import Array
from ...core.base.control import Watch
from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...gis.jobs.job import refuse_unsaved_edits
from ...gis.keeping.visit import Visit
from ...gis.map.project import new_file, remove_drafts, show_results
from ...gis.map.runs import Entry
from ..work.launcher import Launcher

if TYPE_CHECKING:  # these need the solvers, and the panel must open without them
    from ...gis.jobs.rework import Workpiece
    from .edit_session import EditSession
    from .edit_tab import EditTab


class Editing(QObject):
    wanted_in_front = pyqtSignal(object)  # the Edit tab, which may be new
    ended = pyqtSignal(object)  # the Edit tab, which is about to be deleted

    def __init__(self, launcher: Launcher, canvas: Any) -> None:
        super().__init__()
        self._launcher, self._canvas = launcher, canvas
        self._project, self._messages = launcher.project, launcher.messages
        self._session: EditSession | None = None
        self.tab: EditTab | None = None

    def open(self, entry: Entry) -> None:
        def read(watch: Watch) -> Workpiece:
            from ...gis.jobs.rework import open_for_editing

            return open_for_editing(Path(entry.path), watch)

        if not self.insists_on_ending() and self._is_saved(entry):
            self._launcher.runner.start(
                tr("Edit"), read, partial(self._begin, Visit.current, entry)
            )

    def insists_on_ending(self) -> bool:
        """Tells whether an edit is open, and if so asks the user to end it."""
        if self.tab:
            self.wanted_in_front.emit(self.tab)
            self._messages.say(tr("Save or discard these changes first."))
        return self.tab is not None

    def move_cabinet(self, entry: Entry, name: str, lonlat: Array) -> None:
        """Moves a cabinet of a copper field. That has no Edit tab, so each move makes a new run."""
        from ...gis.jobs.rework import MovedCabinetJob

        if self._launcher.is_idle() and self._is_saved(entry):
            output = new_file(self._project, entry.kind)
            job = MovedCabinetJob(Path(entry.path), name, lonlat, output)
            run_name = tr("{0}, edited").format(entry.name)
            self._launcher.start(tr("Edit"), job.run, run_name, entry.settings)

    def _is_saved(self, entry: Entry) -> bool:
        try:
            refuse_unsaved_edits(entry.path, self._project)
        except FiberPlanError as error:
            self._launcher.fail(error)
            return False
        return True

    def _begin(self, visit: Visit, entry: Entry, piece: Workpiece) -> None:
        from .edit_session import EditSession
        from .edit_tab import EditTab

        if visit is not Visit.current:
            return
        show_results(self._project, shown=False)
        self._session = session = EditSession(self._launcher, entry, piece, self.end)
        self.tab = tab = EditTab(self._canvas, piece, entry.name)
        tab.closed.connect(self.end)
        tab.changed.connect(lambda: self._project.setDirty(True))
        tab.save_wanted.connect(session.save)
        tab.orphaned.connect(partial(self._lose_layer, session), Qt.ConnectionType.QueuedConnection)
        self._launcher.runner.busy.connect(tab.setDisabled)
        self.wanted_in_front.emit(tab)

    def _lose_layer(self, session: EditSession) -> None:
        if session is not self._session:  # the layers went because their project was closed
            return
        self.end()
        if entry := session.keep():
            self._launcher.open_result(Path(entry.path))
            message = tr(
                "An editing layer was removed. Your changes are kept as the run “{0}”. Click "
                "“Edit” to go on."
            )
            self._messages.tell(message.format(entry.name))

    def keep_with_project(self) -> None:
        if self._session and (entry := self._session.keep(with_project=True)):
            message = tr("The project holds your edits so far as the run “{0}”.")
            self._messages.succeed(message.format(entry.name))

    def keep_and_end(self) -> None:
        if self._session:
            self._session.keep()
        self.end()

    def end(self) -> None:
        if tab := self.tab:
            self.tab = self._session = None
            tab.leave()
            self.ended.emit(tab)
            tab.deleteLater()
            self._messages.say("")
            remove_drafts(self._project)
            show_results(self._project, shown=True)
