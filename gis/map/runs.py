"""The project's list of runs. Only the one that is shown has layers on the map."""

from __future__ import annotations

import contextlib
import itertools
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProject

from ...core.base.errors import InputError
from ...core.results import figures
from ...core.results.run import Run
from ..inputs.sources.source import same_file
from ..setup.about import NAME
from ..storage.geopackage import read_result
from ..storage.occupancy import format_version
from .project import path_of, result_groups

RUNS_VERSION = 1


@dataclass(frozen=True)
class Entry:
    path: str
    name: str
    kind: str
    created: str = ""
    cost: float | None = None
    cost_per_home: float | None = None
    status: str | None = None
    settings: dict[str, Any] | None = None  # the dialog's, where the run was started there
    stopped: bool = False
    former: tuple[str, ...] = ()  # where its file has been, and other results may still look

    @staticmethod
    def stored(values: Mapping[str, Any]) -> Entry:
        known = {field.name for field in fields(Entry)}
        entry = Entry(**{name: value for name, value in values.items() if name in known})
        return replace(entry, former=tuple(entry.former))

    def at(self, path: str) -> Entry:
        if Path(path) == Path(self.path):
            return self
        return replace(self, path=path, former=tuple(dict.fromkeys((*self.former, self.path))))

    @staticmethod
    def of(path: Path, run: Run, name: str, settings: dict[str, Any] | None = None) -> Entry:
        cost, homes = (
            run.get(figures.COST),
            run.get(figures.HOME_COUNT) or run.get(figures.SERVED_POINTS),
        )
        per_home = cost / homes if cost is not None and homes else None
        kind, status = run[figures.PROBLEM].value, run.row.get(figures.STATUS.name)
        if figures.NPV in run:  # its status is that of its phases, and says nothing of the cost
            status = None
        created, stopped = run.get(figures.CREATED) or "", figures.STOPPED in run
        return Entry(str(path), name, kind, created, cost, per_home, status, settings, stopped)


class Runs:
    """Oldest first. Paths are stored as the project stores those of its layers."""

    def __init__(self, project: QgsProject) -> None:
        self.project = project

    def entries(self, *, has_moved: bool = False) -> list[Entry]:
        """Lists the runs.

        If the project's folder was copied, both paths lead to a file. `has_moved` says so.
        """
        try:
            stored = json.loads(self.project.readEntry(NAME, "runs")[0])["runs"]
        except (ValueError, KeyError):
            return []
        found = []
        for entry in stored:
            moved = self.project.readPath(entry["relative"])
            is_there = Path(moved).is_absolute() and Path(moved).exists()
            is_wanted = has_moved or not Path(entry["path"]).exists()
            path = moved if is_there and is_wanted else entry["path"]
            found.append(Entry.stored(entry).at(path))
        return found

    def store(self, entries: list[Entry]) -> None:
        runs = [asdict(e) | {"relative": self.project.writePath(e.path)} for e in entries]
        text = json.dumps({"format_version": RUNS_VERSION, "runs": runs})
        if runs or self.entries():
            self.project.writeEntry(NAME, "runs", text)

    def find(self, path: Path) -> Entry | None:
        return next((e for e in self.entries() if _is_at(e, path)), None)

    def now_at(self, path: Path) -> Path:
        """Returns where a run is that a result or the panel knows by an earlier place."""
        entries = [] if self.find(path) else self.entries()
        return next((Path(e.path) for e in entries if path in map(Path, e.former)), path)

    def add(self, entry: Entry) -> None:
        """Adds a run. A file that was written again is a new run."""
        others = [other for other in self.entries() if not _is_at(other, Path(entry.path))]
        taken = {other.name for other in others}
        names = (f"{entry.name} {number}" for number in itertools.count(2))
        name = entry.name if entry.name not in taken else next(n for n in names if n not in taken)
        self.store(sorted([*others, replace(entry, name=name)], key=lambda e: e.created))

    def rename(self, path: Path, name: str) -> None:
        self.store([replace(e, name=name) if _is_at(e, path) else e for e in self.entries()])

    def remove(self, path: Path) -> None:
        self.store([entry for entry in self.entries() if not _is_at(entry, path)])

    def name_groups(self) -> None:
        """Gives each result on the map the name that it has in this list."""
        for group in result_groups(self.project):
            if entry := self.find(path_of(group)):
                group.setName(f"{NAME}: {entry.name}")

    def take_in_loaded(self) -> None:
        """Results that the toolbox or release 1.0.0 has put on the map are runs too."""
        for path in map(path_of, result_groups(self.project)):
            if not self.find(self.now_at(path)) and format_version(path):
                with contextlib.suppress(InputError):
                    self.add(Entry.of(path, read_result(path, {})[0].run, path.stem))


def _is_at(entry: Entry, path: Path) -> bool:
    return entry.path == str(path) or same_file(entry.path, str(path))
