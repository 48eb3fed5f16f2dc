"""Puts results and the sample area into a project."""

from __future__ import annotations

import contextlib
import sqlite3
from collections.abc import Iterable, Iterator
from datetime import datetime
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsLayerTreeGroup, QgsMapLayer, QgsProject, QgsVectorLayer

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.reading.openstreetmap.features import CREDIT_TEXT
from ...core.results.layers import boxes, ground, layer_named, lines, studies
from ...core.results.layers.business import CASH_FLOW
from ...core.results.layers.crew import PROGRESS
from ...core.results.layers.existing import ASSETS
from ...core.results.layers.findings import BILL
from ...core.results.table import Layer
from ..base.compat import LINE_GEOMETRY
from ..base.drafts import free_path
from ..inputs.sources.source import file_of, same_file
from ..setup.about import NAME, OWN_FOLDER, SAMPLE
from ..storage.occupancy import is_open, tables_in
from ..styles.layers import CREDIT_KEY, RESULT_KEY, SHOWN_KEY, STYLES
from ..styles.symbols import BLACK, GREY, draw, has_field, line, marker, title_fields
from .themes import add_themes

DRAFT_KEY = "fiberplan/draft"  # marks the group of a design that is being edited
_TABLES = (studies.SKIPPED, studies.FIGURE_CHANGES, PROGRESS, CASH_FLOW, ASSETS, BILL, studies.RUN)
_FOR_CREWS = (lines.CABLES, boxes.CLOSURES, ground.STREETS, ground.ALL_COPPER)  # off at first
MapLayers = dict[Layer[Any], QgsVectorLayer]


def own_folder(project: QgsProject) -> Path:
    """Returns the folder for the plugin's files, beside the project or in the profile.

    It is never one that QGIS empties on exit.
    """
    home = project.absolutePath() or project.homePath() or QgsApplication.qgisSettingsDirPath()
    return Path(home) / OWN_FOLDER


def new_file(project: QgsProject, name: str) -> Path:
    path = own_folder(project) / f"{name}_{datetime.now():%Y-%m-%d_%H%M%S}.gpkg"
    return free_path(path) if path.exists() else path


def layer_uri(path: Path | str, name: str) -> str:
    return f"{path}|layername={name}"


def open_layer(path: Path, declared: Layer[Any]) -> QgsVectorLayer:
    return QgsVectorLayer(layer_uri(path, declared.name), declared.name, "ogr")


def map_order(names: Iterable[str]) -> list[Layer[Any]]:
    """Returns those of the named layers that are worth showing, from the top down."""
    present, in_order = set(names), list[Layer[Any]]((*STYLES, *_TABLES))
    return [layer for layer in in_order if layer.name in present]


def is_result_layer(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(RESULT_KEY))


def mark_as_output(layer: QgsMapLayer, declared: Layer[Any]) -> None:
    layer.setName(declared.title)
    layer.setCustomProperty(RESULT_KEY, declared.name)
    title_fields(layer, declared)


def declaration_of(layer: QgsMapLayer) -> Layer[Any]:
    """Tells which layer of a result this is, whatever the user has named it."""
    return layer_named(str(layer.customProperty(RESULT_KEY) or layer.name()))


def layers_from(project: QgsProject, path: Path) -> list[QgsVectorLayer]:
    return [
        layer
        for layer in project.mapLayers().values()
        if isinstance(layer, QgsVectorLayer) and same_file(file_of(layer), str(path))
    ]


def is_in_use(project: QgsProject | None, path: Path) -> bool:
    """Tells whether the file is open in the project or in any other program."""
    return is_open(path) or bool(project and layers_from(project, path))


def result_layers(project: QgsProject, path: Path) -> MapLayers:
    loaded = filter(is_result_layer, layers_from(project, path))
    return {declaration_of(layer): layer for layer in loaded}


def show_scenario(layer: QgsVectorLayer, number: int) -> None:
    """Narrows a study's layer to one scenario."""
    if has_field(layer, studies.SCENARIO) and declaration_of(layer) is not studies.SCENARIOS:
        layer.setSubsetString(f"{studies.SCENARIO} = {number:d}")


def result_groups(project: QgsProject) -> list[QgsLayerTreeGroup]:
    return [g for g in project.layerTreeRoot().findGroups() if g.customProperty(RESULT_KEY)]


def show_results(project: QgsProject, *, shown: bool) -> None:
    """Shows the topmost result, or hides them all."""
    for group in result_groups(project)[: 1 if shown else None]:
        group.setItemVisibilityChecked(shown)
        group.setExpanded(shown)


def path_of(group: QgsLayerTreeGroup) -> Path:
    """Finds a result's file by its layers, since the project may have moved."""
    layers = (node.layer() for node in group.findLayers())
    files = (file_of(layer) for layer in layers if layer is not None and is_result_layer(layer))
    return Path(next(filter(None, files), group.customProperty(RESULT_KEY)))


def unload(project: QgsProject, group: QgsLayerTreeGroup) -> None:
    """Takes a result off the map. One that is being edited, or holds other layers, is hidden."""
    layers = [node.layer() for node in group.findLayers() if node.layer() is not None]
    if any(layer.isEditable() or not is_result_layer(layer) for layer in layers):
        group.setItemVisibilityChecked(False)
    else:
        project.removeMapLayers([layer.id() for layer in layers])
        group.parent().removeChildNode(group)


def groups_of(project: QgsProject, path: Path) -> list[QgsLayerTreeGroup]:
    return [group for group in result_groups(project) if same_file(str(path_of(group)), str(path))]


def unload_others(project: QgsProject, path: Path) -> None:
    own = groups_of(project, path)
    for group in result_groups(project):
        if group not in own:
            unload(project, group)


def result_group(project: QgsProject, path: Path) -> QgsLayerTreeGroup:
    """Returns the group of this result. A new one goes on top, and hides earlier results."""
    if own := groups_of(project, path):
        return own[0]
    show_results(project, shown=False)
    group = project.layerTreeRoot().insertGroup(0, f"{NAME}: {path.stem}")
    group.setCustomProperty(RESULT_KEY, str(path))
    return group


def _names_streets(layer: QgsMapLayer) -> bool:
    """Tells whether it is a layer of roads, with names of its own on the map."""
    is_line = isinstance(layer, QgsVectorLayer) and layer.geometryType() == LINE_GEOMETRY
    return is_line and layer.labelsEnabled() and not is_result_layer(layer)


def place_in_group(group: QgsLayerTreeGroup, layer: QgsVectorLayer, declared: Layer[Any]) -> None:
    mark_as_output(layer, declared)
    others = (node.layer() for node in group.findLayers())
    order = map_order(
        [declared.name, *(declaration_of(own).name for own in others if own is not None)]
    )
    is_streets = declared in (ground.STREETS, ground.CARRIAGEWAYS)
    if is_streets and any(map(_names_streets, group.parent().checkedLayers())):
        layer.setLabelsEnabled(False)
    node = group.insertLayer(order.index(declared), layer)
    shown = bool(int(layer.customProperty(SHOWN_KEY, int(declared not in _FOR_CREWS))))
    node.setItemVisibilityChecked(shown)
    has_legend = shown and layer.isSpatial() and len(layer.renderer().legendSymbolItems()) > 1
    is_plain = declared is lines.TRENCHES and not has_field(layer, lines.Trench.asset)  # all dug
    node.setExpanded(has_legend and layer.featureCount() > 0 and not is_plain)


def adopt(project: QgsProject, layer: QgsVectorLayer) -> None:
    """Moves a result layer that is in the project already into its group."""
    path, name = layer.source().rsplit("|layername=", 1)
    loose = project.layerTreeRoot().findLayer(layer.id())
    if ground.ROADS.name in tables_in(Path(path)):
        _place_input(project, layer, Path(path), layer_named(name))
    else:
        place_in_group(result_group(project, Path(path)), layer, layer_named(name))
    if loose is not None:
        loose.parent().removeChildNode(loose)


@contextlib.contextmanager
def ready_for_filters(path: Path) -> Iterator[None]:
    """Holds a file in SQLite's WAL mode while its layers are loaded.

    Filtering a layer switches the file to that mode, which on QGIS 3.22 locks out every layer
    that was opened before.
    """
    with contextlib.closing(sqlite3.connect(path)) as database:
        with contextlib.suppress(sqlite3.Error):  # a read-only file cannot be switched at all
            database.execute("PRAGMA journal_mode=WAL")
            database.execute("SELECT count(*) FROM run").fetchall()
        yield


def add_result(project: QgsProject, path: Path, names: Iterable[str]) -> MapLayers:
    """Loads the named layers of a result, and its run, as one group."""
    layers = result_layers(project, path)
    group = result_group(project, path)
    group.setItemVisibilityChecked(True)
    for declared in map_order([*names, studies.RUN.name]):
        if declared not in layers:
            layer = layers[declared] = open_layer(path, declared)
            mark_as_output(layer, declared)
            place_in_group(group, project.addMapLayer(layer, False), declared)
    if lines.CABLES in layers:
        visible = project.layerTreeRoot().checkedLayers()
        add_themes(project, layers, [layer for layer in visible if not is_result_layer(layer)])
    return layers


def shown_layer(project: QgsProject, path: Path, declared: Layer[Any]) -> QgsVectorLayer:
    """Returns a layer of a result. One that is not on the map is put on top of its group."""
    if (layer := result_layers(project, path).get(declared)) is None:
        layer = open_layer(path, declared)
        if not layer.isValid():
            message = tr("The layer “{0}” cannot be read from “{1}”. Open the result again.")
            raise InputError(message.format(declared.title, path))
        mark_as_output(layer, declared)
        result_group(project, path).insertLayer(0, project.addMapLayer(layer, False))
    return layer


def add_file(project: QgsProject, path: str, name: str) -> QgsVectorLayer | None:
    """Adds a layer or a table, read-only. FiberPlan reads a table's file again in its own way."""
    layer = QgsVectorLayer(path, name, "ogr")
    if not layer.isValid():
        return None
    layer.setReadOnly(True)
    root = project.layerTreeRoot()  # QGIS would pick the active layer's group, often a result's
    root.insertLayer(_below_results(root), project.addMapLayer(layer, False))
    return layer


def _below_results(root: QgsLayerTreeGroup) -> int:
    return sum(any(map(node.customProperty, (RESULT_KEY, DRAFT_KEY))) for node in root.children())


def _place_input(
    project: QgsProject, layer: QgsVectorLayer, path: Path, declared: Layer[Any]
) -> None:
    """Puts a layer into the group of its area, below all results."""
    root, title = project.layerTreeRoot(), f"{path.stem} ({CREDIT_TEXT})"
    group = root.findGroup(title)
    if group is None:
        group = root.insertGroup(_below_results(root), title)
    layer.setName(declared.name)
    order = map_order([declared.name, *(node.name() for node in group.children())])
    group.insertLayer(order.index(declared), layer).setExpanded(False)


def add_area(project: QgsProject, path: Path) -> MapLayers:
    """Loads the layers of an import or a sample, once. They are inputs, not results."""
    layers = {declaration_of(layer): layer for layer in layers_from(project, path)}
    for declared in map_order(tables_in(path) - {studies.RUN.name}):
        if declared not in layers:
            layers[declared] = project.addMapLayer(open_layer(path, declared), False)
            _place_input(project, layers[declared], path, declared)
    return layers


def add_sample(project: QgsProject, path: Path = SAMPLE) -> MapLayers:
    """Loads a sample area, read-only."""
    copy = own_folder(project) / path.name  # a saved project has its own
    layers = add_area(project, copy if layers_from(project, copy) else path)
    symbols: dict[Layer[Any], Any] = {
        boxes.CENTRAL: marker("star", 5, BLACK),
        boxes.BUILDINGS: marker("circle", 1.4, GREY),
        ground.ROADS: line("#b8b8b8", 0.35, casing=0),
    }
    for declared, layer in layers.items():
        layer.setReadOnly(True)
        if path == SAMPLE:  # it has no styles of its own
            metadata = layer.metadata()
            metadata.setRights([CREDIT_TEXT])
            layer.setMetadata(metadata)
            layer.setCustomProperty(CREDIT_KEY, CREDIT_TEXT)
            draw(layer, [(declared.name, "", symbols[declared])])
    return layers


def remove_drafts(project: QgsProject) -> bool:
    """Removes the editor's layers, and tells whether there were any.

    A project that was saved in mid-edit has empty ones.
    """
    drafts = [g for g in project.layerTreeRoot().findGroups() if g.customProperty(DRAFT_KEY)]
    for group in drafts:
        own = [
            node.layerId()
            for node in group.findLayers()
            if node.layer() is None or is_result_layer(node.layer())
        ]
        project.removeMapLayers(own)
        if not set(group.findLayerIds()) - set(own):
            group.parent().removeChildNode(group)
    return bool(drafts)
