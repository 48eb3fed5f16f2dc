"""Copies what FiberPlan has given a project into the project's folder, as it is saved."""

from __future__ import annotations

import contextlib
import filecmp
import shutil
import sqlite3
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsDataProvider, QgsProject, QgsVectorLayer

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.results.layers.crew import SHEETS
from ..base.drafts import WriteError, draft_of, free_path
from ..inputs.sources.source import file_of
from ..map.project import is_result_layer, own_folder, ready_for_filters
from ..map.runs import Runs
from ..setup.about import OWN_FOLDER, SAMPLE
from ..storage.occupancy import format_version, is_open, tables_in
from .paths import change_paths, files_in_settings


class Gathered(NamedTuple):
    copies: dict[Path, Path]  # for each file, as it was named once links were followed
    warnings: list[str]


def gather(project: QgsProject) -> Gathered:
    """Copies the plugin's files to the project's folder.

    The project then uses the copies. No original is changed or removed.
    """
    done, layers = Gathered({}, []), _own_layers(project)
    named = [entry.path for entry in Runs(project).entries()] + list(files_in_settings(project))
    home = Path(project.absolutePath()).resolve()
    for file in dict.fromkeys([*layers, *(Path(path).resolve() for path in named)]):
        if home in file.parents or not file.is_file():
            continue
        if any(layer.isEditable() for layer in layers[file]):
            message = tr(
                "“{0}” is being edited, so it is not in the project's folder yet. Stop editing its "
                "layers, and save the project again."
            )
            done.warnings.append(message.format(file))
            continue
        try:
            done.copies[file] = _copy(file, own_folder(project))
        except WriteError as error:
            message = tr("The project still needs “{0}”, which is outside its folder. {1}")
            done.warnings.append(message.format(file, error))
        else:
            _lead_to(done.copies[file], layers[file])
    change_paths(project, lambda path: str(done.copies.get(Path(path).resolve(), path)))
    return done


def _own_layers(project: QgsProject) -> dict[Path, list[QgsVectorLayer]]:
    """Finds the layers of imports, samples, results and atlases.

    The user's and the crew's files stay where they are.
    """
    layers = defaultdict(list)
    for layer in project.mapLayers().values():
        if isinstance(layer, QgsVectorLayer) and (file := file_of(layer)):
            layers[Path(file).resolve()].append(layer)
    own = {file: found for file, found in layers.items() if _is_own(file, found)}
    return defaultdict(list, own)


def _is_own(file: Path, layers: list[QgsVectorLayer]) -> bool:
    if file.suffix.lower() != ".gpkg":
        return False
    is_in_own_folder = file.parent.name == OWN_FOLDER or file.parent == SAMPLE.resolve().parent
    if format_version(file) or (is_in_own_folder and file.name.startswith(SAMPLE.stem)):
        return True
    with contextlib.suppress(InputError):
        return any(map(is_result_layer, layers)) and SHEETS.name in tables_in(file)
    return False


def _copy(file: Path, folder: Path) -> Path:
    """Copies a file under a free name, unless the same file is there already."""
    target = folder / file.name
    with draft_of(target) as draft:
        if is_open(file):
            _copy_with_journal(file, draft)
        else:
            shutil.copyfile(file, draft)
        if target.exists():
            if not is_open(target) and filecmp.cmp(draft, target, shallow=False):
                return target
            target = free_path(target)
        draft.replace(target)
    return target


def _copy_with_journal(file: Path, target: Path) -> None:
    """Copies a GeoPackage.

    The latest edits to an open GeoPackage are in its journal, which SQLite's backup reads.
    """
    try:
        with contextlib.ExitStack() as stack:
            source, copy = (
                stack.enter_context(contextlib.closing(sqlite3.connect(path)))
                for path in (file, target)
            )
            source.backup(copy)
            copy.execute("PRAGMA journal_mode=DELETE")
    except sqlite3.Error as error:
        raise OSError(str(error)) from error


def _lead_to(file: Path, layers: list[QgsVectorLayer]) -> None:
    """Points the layers at another file.

    Each layer keeps its id, its style, its filter and its selection.
    """
    is_filtered = any(layer.subsetString() for layer in layers)
    with ready_for_filters(file) if is_filtered else contextlib.nullcontext():
        for layer in layers:
            source = layer.source().replace(file_of(layer) or "", str(file), 1)
            options = QgsDataProvider.ProviderOptions()
            layer.setDataSource(source, layer.name(), layer.providerType(), options)
