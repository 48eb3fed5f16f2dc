"""The QGIS projects of a pack: one that prints it, and one for the crew."""

from __future__ import annotations

import contextlib
import shutil
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsProject,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ...core.base.control import Watch
from ...core.base.text import tr
from ...core.handover.progress.entries import KEYS, is_contained, named_trenches, with_entries
from ...core.results.figures import CREDIT
from ...core.results.result import LAYER_NAMES, Result
from ..base.drafts import free_path
from ..base.threads import destroying_objects
from ..map.project import layer_uri, map_order, mark_as_output
from ..map.themes import add_themes
from ..storage.field_file import read_field_file
from ..storage.geopackage import copy_layers, write_tables
from ..storage.occupancy import tables_in
from ..styles.crew import style_sheets, style_status
from .atlas import ON_SHEETS

CREW_FILE = Path("field") / "network.gpkg"


def load_layers(
    project: QgsProject, path: Path, names: Sequence[str], title: str
) -> dict[str, QgsVectorLayer]:
    group, layers = project.layerTreeRoot().addGroup(title), {}
    for name in names:
        layers[name] = project.addMapLayer(
            QgsVectorLayer(layer_uri(path, name), name, "ogr"), False
        )
        mark_as_output(layers[name], name)
        group.addLayer(layers[name]).setExpanded(False)
    if "sheets" in layers:
        style_sheets(layers["sheets"])
        group.setItemVisibilityChecked(False)
    return layers


@contextlib.contextmanager
def own_project() -> Iterator[QgsProject]:
    """A project for the calling thread alone. Nothing of it is left afterwards, nor a file open."""
    project = QgsProject()
    try:
        yield project
    finally:
        with destroying_objects():
            project.clear()
            sip.delete(project)


def write_field_project(
    draft: Path,
    folder: Path,
    result: Result,
    crs: QgsCoordinateReferenceSystem,
    styles: Mapping[str, str],
    title: str,
    watch: Watch,
) -> list[str]:
    """Into the `draft`, with what the crew has entered in the `folder`. Returns warnings."""
    before, file, warnings = folder / CREW_FILE, draft / CREW_FILE, []
    earlier = read_field_file(before)[0] if tables_in(before) else {}
    tables = {n: t for n, t in result.tables.items() if t.geometry or n == "cable_taps"}
    tables = with_entries(tables | {"trenches": named_trenches(tables["trenches"])}, earlier)
    write_tables(file, tables, crs, styles, watch, result.run.get(CREDIT))
    if not is_contained(earlier, tables):
        copy = free_path(before.with_name("earlier.gpkg"))
        shutil.copy2(before, file.with_name(copy.name))
        message = tr("The earlier field file differs from this design, so it is kept as “{0}”.")
        warnings.append(message.format(copy))
    added = sorted(earlier.keys() - LAYER_NAMES - {"retired"})
    copy_layers(before, file, added)
    shown = {*ON_SHEETS, "retired"} - ({"splitters"} if "terminals" in tables else set())
    with own_project() as project:
        project.setCrs(crs)
        project.setFilePathStorage(Qgis.FilePathType.Relative)  # whatever the user's default
        layers = load_layers(project, file, ["retired", *map_order(tables)], title)
        for name, layer in layers.items():
            project.layerTreeRoot().findLayer(layer).setItemVisibilityChecked(name in shown)
            if name in KEYS or name == "retired":
                style_status(layer, name, tables[name])
            else:
                layer.setReadOnly(True)
        add_themes(project, layers)
        for name in added:
            project.addMapLayer(QgsVectorLayer(layer_uri(file, name), name, "ogr"))
        extent = QgsReferencedRectangle(layers["trenches"].extent(), crs)
        project.viewSettings().setDefaultViewExtent(extent)
        if not project.write(str(file.with_suffix(".qgs"))):
            raise OSError(project.error())
    return warnings
