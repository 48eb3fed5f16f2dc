"""The QGIS projects of a pack: one that prints it, and one for the crew."""

from __future__ import annotations

import contextlib
import shutil
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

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
from ...core.handover.progress.entries import RECORDED, is_contained, named_trenches, with_entries
from ...core.handover.progress.marks import MARKED, with_marks
from ...core.plant.plant import Plant
from ...core.results.figures import CREDIT
from ...core.results.layers import RESULT_LAYERS
from ...core.results.layers.boxes import SPLITTERS, TERMINALS
from ...core.results.layers.crew import RETIRED, SHEETS
from ...core.results.layers.lines import TAPS, TRENCHES
from ...core.results.run import Run
from ...core.results.table import Layer
from ..base.drafts import free_path
from ..base.threads import destroying_objects
from ..map.project import MapLayers, layer_uri, map_order, mark_as_output, open_layer
from ..map.themes import add_themes
from ..storage.field_file import read_field_file
from ..storage.geopackage import copy_layers, write_tables
from ..storage.occupancy import tables_in
from ..styles.crew import allow_marks, style_sheets, style_status
from .atlas import ON_SHEETS

CREW_FILE = Path("field") / "network.gpkg"


def load_layers(
    project: QgsProject, path: Path, wanted: Sequence[Layer[Any]], title: str
) -> MapLayers:
    group, layers = project.layerTreeRoot().addGroup(title), {}
    for declared in wanted:
        layer = layers[declared] = project.addMapLayer(open_layer(path, declared), False)
        mark_as_output(layer, declared)
        group.addLayer(layer).setExpanded(False)
    if SHEETS in layers:
        style_sheets(layers[SHEETS])
        group.setItemVisibilityChecked(False)
    return layers


@contextlib.contextmanager
def own_project() -> Iterator[QgsProject]:
    """Gives a project for the calling thread alone. Afterwards it is gone, and no file is open."""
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
    plant: Plant,
    crs: QgsCoordinateReferenceSystem,
    styles: Mapping[str, str],
    title: str,
    watch: Watch,
) -> list[str]:
    """Writes into the `draft`, with what the crew has entered in the `folder`. Returns warnings."""
    before, file, warnings = folder / CREW_FILE, draft / CREW_FILE, []
    earlier = read_field_file(before)[0] if tables_in(before) else Plant([], Run())
    design = Plant((own for own in plant.tables() if own.geometry or own.layer is TAPS), plant.run)
    fresh = with_entries(Plant.of(design, named_trenches(plant.trenches)), earlier)
    fresh = with_marks(fresh, earlier)
    write_tables(file, fresh.tables(), crs, styles, watch, plant.run.get(CREDIT))
    if not is_contained(earlier, fresh):
        copy = free_path(before.with_name("earlier.gpkg"))
        shutil.copy2(before, file.with_name(copy.name))
        message = tr("The earlier field file differs from this design, so it is kept as “{0}”.")
        warnings.append(message.format(copy))
    added = sorted(set(earlier.layer_names()) - RESULT_LAYERS - {RETIRED.name})
    copy_layers(before, file, added)
    shown = {*ON_SHEETS, *MARKED, RETIRED} - ({SPLITTERS} if TERMINALS in plant else set())
    with own_project() as project:
        project.setCrs(crs)
        project.setFilePathStorage(Qgis.FilePathType.Relative)  # whatever the user's default
        layers = load_layers(project, file, [RETIRED, *map_order(fresh.layer_names())], title)
        for declared, layer in layers.items():
            project.layerTreeRoot().findLayer(layer).setItemVisibilityChecked(declared in shown)
            if declared in (*RECORDED, RETIRED):
                style_status(layer, fresh[declared])
            elif declared in MARKED:
                allow_marks(layer)
            else:
                layer.setReadOnly(True)
        add_themes(project, layers)
        for name in added:
            project.addMapLayer(QgsVectorLayer(layer_uri(file, name), name, "ogr"))
        extent = QgsReferencedRectangle(layers[TRENCHES].extent(), crs)
        project.viewSettings().setDefaultViewExtent(extent)
        if not project.write(str(file.with_suffix(".qgs"))):
            raise OSError(project.error())
    return warnings
