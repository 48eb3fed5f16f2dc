"""The paths among a project's settings and runs, and where they lead after the project has moved.

They are stored in full, as release 1.1.0 reads them, together with the project's folder.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any

from qgis.core import QgsProject

from ...core.settings.running import OUTPUT
from ..map.project import result_groups
from ..map.runs import Runs
from ..setup.about import NAME
from ..styles.layers import RESULT_KEY

Follow = Callable[[str], str]


def _is_path(value: object) -> bool:
    """Tells whether a value is a path of any system, since a project travels.

    The Windows flavour reads both kinds of slash.
    """
    return isinstance(value, str) and bool(PureWindowsPath(value).root)


def _stored_form(project: QgsProject) -> dict[str, Any]:
    try:
        return dict(json.loads(project.readEntry(NAME, "settings")[0]))
    except ValueError:
        return {}


def files_in_settings(project: QgsProject) -> Iterator[str]:
    """Yields the presets and locked runs that the panel's settings name, and those of each run."""
    of_runs = (entry.settings for entry in Runs(project).entries())
    for values in filter(None, (_stored_form(project).get("values"), *of_runs)):
        yield from (path for key, path in values.items() if key != OUTPUT.key and _is_path(path))


def with_paths(values: Mapping[str, Any], follow: Follow) -> dict[str, Any]:
    """Returns the values with each path passed through `follow`.

    A layer's setting may be a path too, in a mapping of its own.
    """

    def one(value: Any) -> Any:
        if isinstance(value, dict):
            return with_paths(value, follow)
        return follow(value) if _is_path(value) else value

    return {key: one(value) for key, value in values.items()}


def change_paths(project: QgsProject, follow: Follow) -> None:
    """Changes the paths in the project's settings, runs and groups.

    A run remembers where it was, as others name it so.
    """
    if form := _stored_form(project):
        form["values"] = with_paths(form.get("values", {}), follow)
        project.writeEntry(NAME, "settings", json.dumps(form))
    runs = Runs(project)
    runs.store(
        [
            replace(entry.at(follow(entry.path)), settings=with_paths(entry.settings, follow))
            if entry.settings
            else entry.at(follow(entry.path))
            for entry in runs.entries()
        ]
    )
    for group in result_groups(project):
        group.setCustomProperty(RESULT_KEY, follow(group.customProperty(RESULT_KEY)))
    project.writeEntry(NAME, "folder", project.absolutePath())


def follow_move(project: QgsProject) -> None:
    """Leads the paths of a project that has just been read to where its folder is now."""
    folder, before = project.absolutePath(), project.readEntry(NAME, "folder")[0]
    if folder and folder != before:
        runs = Runs(project)
        runs.store(runs.entries(has_moved=True))
        change_paths(project, lambda path: found_again(path, Path(folder), before))


def found_again(path: str, folder: Path, before: str = "") -> str:
    """Returns where a file is now. What lay in the folder `before` has moved with it.

    Where that folder is not known, a missing file is looked for by the end of its path.
    """
    parts = PureWindowsPath(path).parts
    old = PureWindowsPath(before).parts
    if old and parts[: len(old)] == old:
        moved = folder.joinpath(*parts[len(old) :])
        return str(moved) if moved.exists() or not Path(path).exists() else path
    if before or Path(path).exists():
        return path
    ends = (folder.joinpath(*parts[start:]) for start in range(1, len(parts)))
    return str(next((end for end in ends if end.is_file()), path))
