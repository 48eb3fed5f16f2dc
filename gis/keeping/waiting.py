"""Results that were finished after their project had been closed, and wait to be listed in it."""

from __future__ import annotations

import contextlib
import json
from dataclasses import asdict
from pathlib import Path

from qgis.core import QgsProject

from ...core.basics.text import tr
from ...core.results.figures import ResultKind
from ..map.project import add_area
from ..map.runs import Entry, Runs
from ..storage.occupancy import format_version, tables_in
from .paths import found_again
from .visit import Visit, waiting_note


def _read(note: Path) -> list[Entry]:
    try:
        return [Entry.stored(entry) for entry in json.loads(note.read_text("utf-8"))]
    except (OSError, ValueError, TypeError):
        return []


def leave_for(visit: Visit, path: Path, entry: Entry | None) -> str:
    """Says where the result is. The closed project's own file is not touched."""
    text = tr("This run belongs to a project that is closed now. It is saved as “{0}”.").format(
        path
    )
    if entry and Path(visit.file).is_file():
        note = waiting_note(visit.file)
        with contextlib.suppress(OSError):
            note.parent.mkdir(exist_ok=True)
            note.write_text(json.dumps([asdict(e) for e in (*_read(note), entry)]), "utf-8")
            return f"{text} {tr('“{0}” gets it when you open that again.').format(visit.file)}"
    return f"{text} {tr('“Open…” under Results shows it.')}" if entry else text


def take_in_waiting(project: QgsProject) -> list[str]:
    """Lists each as a run, or loads its layers if it is an import. Returns their names."""
    runs, folder, names = Runs(project), Path(project.absolutePath()), []
    for entry in _read(waiting_note(project.fileName())):
        path = Path(found_again(entry.path, folder))
        if format_version(path):
            names.append(entry.name)
            if entry.kind == ResultKind.OPENSTREETMAP:
                add_area(project, path, tables_in(path) - {"run"})
            else:
                runs.add(entry.at(str(path)))
    return names
