"""Knows whether the project for which work was started is still the one that is open."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar

from qgis.core import QgsProject

from ..setup.about import OWN_FOLDER


class Visit:
    """The time from opening a project until another takes its place.

    QGIS has one `QgsProject` for all of them, and “Save as” changes the name without ending it.
    """

    current: ClassVar[Visit]

    def __init__(self, file: str = "") -> None:
        self.file = file  # as last saved; empty if it never was
        self.is_loading = False  # of the next project, which is still half read
        self.put_off: list[Callable[[], None]] = []

    def when_loaded(self, work: Callable[[], None]) -> None:
        """Does the work once no project is being read.

        QGIS handles events while it reads a project, so a run may end in the middle of that.
        """
        if self.is_loading:
            self.put_off.append(work)
        else:
            work()

    def is_open(self, project: QgsProject) -> bool:
        """Tells whether the visited project is open.

        A project that was closed and opened again is still the same.
        """
        is_reopened = bool(self.file) and Path(self.file) == Path(project.fileName())
        return self is Visit.current or is_reopened


Visit.current = Visit()


def waiting_note(project_file: str) -> Path:
    """Lists the runs that were finished since the project was last saved."""
    return Path(project_file).parent / OWN_FOLDER / f"{Path(project_file).name}.waiting.json"
