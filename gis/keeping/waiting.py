"""Results that their project's file does not hold yet, and that wait to be listed in it.

A run may end after its project was closed, or just after QGIS has asked whether to save it.
"""

from __future__ import annotations

import contextlib
import json
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from qgis.core import QgsProject

from ...core.base.text import tr
from ...core.results.figures import ResultKind
from ..map.project import add_area
from ..map.runs import Entry, Runs
from ..storage.occupancy import format_version
from .paths import found_again, with_paths
from .visit import Visit, waiting_note


def _read(note: Path) -> list[Entry]:
    try:
        return [Entry.stored(entry) for entry in json.loads(note.read_text("utf-8"))]
    except (OSError, ValueError, TypeError):
        return []


def _write(note: Path, entries: list[Entry]) -> None:
    note.parent.mkdir(exist_ok=True)
    note.write_text(json.dumps([asdict(entry) for entry in entries]), "utf-8")


def hold_for(visit: Visit, entry: Entry) -> bool:
    """Notes a result beside its project until that is saved. Says whether it could."""
    if Path(visit.file).is_file():
        note = waiting_note(visit.file)
        with contextlib.suppress(OSError):
            _write(note, [*(e for e in _read(note) if e.path != entry.path), entry])
            return True
    return False


def let_go(visit: Visit, path: Path) -> None:
    """Forgets a waiting run. A run that was taken off the list is not to come back."""
    note = waiting_note(visit.file)
    if entries := _read(note):
        folder = Path(visit.file).parent
        with contextlib.suppress(OSError):
            _write(note, [e for e in entries if Path(found_again(e.path, folder)) != path])


def leave_for(visit: Visit, path: Path, entry: Entry | None) -> str:
    """Says where the result is. The closed project's own file is not touched."""
    text = tr("This run belongs to a project that is closed now. It is saved as “{0}”.").format(
        path
    )
    if entry and hold_for(visit, entry):
        return f"{text} {tr('“{0}” gets it when you open that again.').format(visit.file)}"
    return f"{text} {tr('“Open…” under Results shows it.')}" if entry else text


def take_in_waiting(project: QgsProject) -> list[str]:
    """Lists each as a run, or loads its layers if it is an import. Returns their names."""
    runs, names = Runs(project), []
    follow = partial(found_again, folder=Path(project.absolutePath()))
    for entry in _read(waiting_note(project.fileName())):
        path = Path(follow(entry.path))
        if format_version(path):
            names.append(entry.name)
            if entry.kind == ResultKind.OPENSTREETMAP:
                add_area(project, path)
            else:
                settings = entry.settings and with_paths(entry.settings, follow)
                runs.add(replace(entry.at(str(path)), settings=settings))
    return names
