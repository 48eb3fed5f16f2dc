"""Saves the changes that are made in the Edit tab, finished or not, as runs of the project."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication

from ...core.base.control import Watch
from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...core.settings.running import TIME_LIMIT
from ...gis.jobs.rework import EditedJob, Workpiece
from ...gis.keeping.visit import Visit
from ...gis.keeping.waiting import hold_for
from ...gis.map.project import new_file
from ...gis.map.runs import Entry
from ..work.launcher import Launcher


class EditSession:
    def __init__(
        self, launcher: Launcher, entry: Entry, piece: Workpiece, end: Callable[[], None]
    ) -> None:
        self._launcher, self._entry, self._piece, self._end = launcher, entry, piece, end
        self._project, self._runs = launcher.project, launcher.runs
        self._kept_in: Path | None = None
        self._kept_for, self._kept_snapshot = "", piece.editor.snapshot

    def save(self, solves: bool) -> None:
        name = (tr("{0}, optimised") if solves else tr("{0}, edited")).format(self._entry.name)
        job = EditedJob(self._piece, new_file(self._project, "ftth"), solves=solves)
        limit_s = self._piece.run[TIME_LIMIT] if solves else None
        self._launcher.start(tr("Edit"), job.run, name, self._entry.settings, limit_s, self._saved)

    def _saved(self) -> None:
        self._unlist_copy()
        self._end()

    def _copy(self) -> Entry | None:
        """Finds the run that holds the edits so far."""
        return self._runs.find(self._runs.now_at(self._kept_in)) if self._kept_in else None

    def _unlist_copy(self) -> None:
        if copy := self._copy():
            self._runs.remove(Path(copy.path))

    def keep(self, *, with_project: bool = False) -> Entry | None:
        """Writes the design as it stands as a run, at once and so with no time for a bound.

        The new run takes the place of the last such run. Nothing is returned if there is nothing to
        keep, or on an error. A saved project lists the run with its cost, so only saving that
        project again may reuse the file.
        """
        editor, copy, file = self._piece.editor, self._copy(), self._project.fileName()
        if copy and editor.snapshot is self._kept_snapshot:
            return copy
        if not (copy or editor.can_undo):
            return None
        # After “Save as”, the earlier project still needs its own copy.
        reuses = with_project and file == self._kept_for
        path = Path(copy.path) if copy and reuses else new_file(self._project, "edit")
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            outcome = EditedJob(self._piece, path, solves=False).run(Watch(0))
        except FiberPlanError as error:
            self._launcher.fail(error)
            return None
        finally:
            QApplication.restoreOverrideCursor()
        self._unlist_copy()
        name = tr("{0}, unfinished edit").format(self._entry.name)
        if entry := outcome.entry(name, self._entry.settings):
            self._kept_in, self._kept_for, self._kept_snapshot = (
                Path(entry.path),
                file,
                editor.snapshot,
            )
            self._runs.add(entry)
            if not with_project:
                hold_for(Visit.current, entry)
            self._launcher.runs_changed.emit()
        return entry
