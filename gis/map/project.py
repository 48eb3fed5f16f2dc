"""Puts results and the sample area into a project."""

from __future__ import annotations

import contextlib
import sqlite3
from collections.abc import Iterable, Iterator
from datetime import datetime
from pathlib import Path

from qgis.core import QgsApplication, QgsLayerTreeGroup, QgsMapLayer, QgsProject, QgsVectorLayer

from ...core.reading.openstreetmap.features import CREDIT_TEXT
from ...core.results.titles import layer_title
from ..base.compat import LINE_GEOMETRY
from ..base.drafts import free_path
from ..inputs.sources.source import file_of, same_file
from ..setup.about import NAME, OWN_FOLDER, SAMPLE
from ..storage.occupancy import is_open, tables_in
from ..styles.layers import CREDIT_KEY, RESULT_KEY, SHOWN_KEY, STYLES
from ..styles.symbols import BLACK, GREY, draw, line, marker, title_fields
from .themes import add_themes

DRAFT_KEY = "fiberplan/draft"  # marks the group of a design that is being edited
_TABLES = ("skipped", "changes", "progress", "cash_flow", "bill", "run")
_FOR_CREWS = ("cables", "closures", "streets", "copper_plant")  # off at first


def own_folder(project: QgsProject) -> Path:
    """Beside the project, or in the profile: never in a folder that QGIS empties on exit."""
    home = project.absolutePath() or project.homePath() or QgsApplication.qgisSettingsDirPath()
    return Path(home) / OWN_FOLDER


def new_file(project: QgsProject, name: str) -> Path:
    path = own_folder(project) / f"{name}_{datetime.now():%Y-%m-%d_%H%M%S}.gpkg"
    return free_path(path) if path.exists() else path


def layer_uri(path: Path | str, name: str) -> str:
    return f"{path}|layername={name}"


def map_order(names: Iterable[str]) -> list[str]:
    """The layers worth showing, from the top down."""
    present = set(names)
    return [name for name in (*STYLES, *_TABLES) if name in present]


def is_result_layer(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(RESULT_KEY))


def mark_as_output(layer: QgsMapLayer, name: str) -> None:
    layer.setName(layer_title(name))
    layer.setCustomProperty(RESULT_KEY, name)
    title_fields(layer)


def name_of(layer: QgsMapLayer) -> str:
    """Its name in the result's file, whatever its title."""
    return str(layer.customProperty(RESULT_KEY) or layer.name())


def layers_from(project: QgsProject, path: Path) -> list[QgsVectorLayer]:
    return [
        layer
        for layer in project.mapLayers().values()
        if isinstance(layer, QgsVectorLayer) and same_file(file_of(layer), str(path))
    ]


def is_in_use(project: QgsProject | None, path: Path) -> bool:
    """Tells whether the file is open in the project or in any other program."""
    return is_open(path) or bool(project and layers_from(project, path))


def result_layers(project: QgsProject, path: Path) -> dict[str, QgsVectorLayer]:
    loaded = filter(is_result_layer, layers_from(project, path))
    return {layer.customProperty(RESULT_KEY): layer for layer in loaded}


def show_scenario(layer: QgsVectorLayer, number: int) -> None:
    """Narrows a study's layer to one scenario."""
    if "scenario" in layer.fields().names() and layer.customProperty(RESULT_KEY) != "scenarios":
        layer.setSubsetString(f'"scenario" = {number:d}')


def result_groups(project: QgsProject) -> list[QgsLayerTreeGroup]:
    return [g for g in project.layerTreeRoot().findGroups() if g.customProperty(RESULT_KEY)]


def show_results(project: QgsProject, *, shown: bool) -> None:
    """Shows the topmost result, or hides them all."""
    for group in result_groups(project)[: 1 if shown else None]:
        group.setItemVisibilityChecked(shown)
        group.setExpanded(shown)


def path_of(group: QgsLayerTreeGroup) -> Path:
    """By its layers, since the project may have moved."""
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
    """The group of this result. A new one goes on top, and hides earlier results."""
    if own := groups_of(project, path):
        return own[0]
    show_results(project, shown=False)
    group = project.layerTreeRoot().insertGroup(0, f"{NAME}: {path.stem}")
    group.setCustomProperty(RESULT_KEY, str(path))
    return group


def _names_streets(layer: QgsMapLayer) -> bool:
    """Whether it is a layer of roads, with names of its own on the map."""
    is_line = isinstance(layer, QgsVectorLayer) and layer.geometryType() == LINE_GEOMETRY
    return is_line and layer.labelsEnabled() and not is_result_layer(layer)


def place_in_group(group: QgsLayerTreeGroup, layer: QgsVectorLayer, name: str) -> None:
    mark_as_output(layer, name)
    others = (node.layer() for node in group.findLayers())
    order = map_order([name, *(name_of(other) for other in others if other is not None)])
    if name == "streets" and any(map(_names_streets, group.parent().checkedLayers())):
        layer.setLabelsEnabled(False)
    node = group.insertLayer(order.index(name), layer)
    shown = bool(int(layer.customProperty(SHOWN_KEY, int(name not in _FOR_CREWS))))
    node.setItemVisibilityChecked(shown)
    has_legend = shown and layer.isSpatial() and len(layer.renderer().legendSymbolItems()) > 1
    node.setExpanded(has_legend and layer.featureCount() > 0 and name != "trenches")


def adopt(project: QgsProject, layer: QgsVectorLayer) -> None:
    """Moves a result layer that is in the project already into its group."""
    path, name = layer.source().rsplit("|layername=", 1)
    loose = project.layerTreeRoot().findLayer(layer.id())
    if "roads" in tables_in(Path(path)):
        _place_input(project, layer, Path(path), name)
    else:
        place_in_group(result_group(project, Path(path)), layer, name)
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


def add_result(project: QgsProject, path: Path, names: Iterable[str]) -> dict[str, QgsVectorLayer]:
    """Loads a result as one group, and returns its layers by name."""
    layers = result_layers(project, path)
    group = result_group(project, path)
    group.setItemVisibilityChecked(True)
    for name in map_order(names):
        if name not in layers:
            layers[name] = QgsVectorLayer(layer_uri(path, name), name, "ogr")
            mark_as_output(layers[name], name)
            project.addMapLayer(layers[name], False)
            place_in_group(group, layers[name], name)
    if "cables" in layers:
        visible = project.layerTreeRoot().checkedLayers()
        add_themes(project, layers, [layer for layer in visible if not is_result_layer(layer)])
    return layers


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


def _place_input(project: QgsProject, layer: QgsVectorLayer, path: Path, name: str) -> None:
    """Into the group of its area, below all results."""
    root, title = project.layerTreeRoot(), f"{path.stem} ({CREDIT_TEXT})"
    group = root.findGroup(title)
    if group is None:
        group = root.insertGroup(_below_results(root), title)
    layer.setName(name)
    order = map_order([name, *(node.name() for node in group.children())])
    group.insertLayer(order.index(name), layer).setExpanded(False)


def add_area(project: QgsProject, path: Path, names: Iterable[str]) -> dict[str, QgsVectorLayer]:
    """Loads the layers of an import or a sample, once. They are inputs, not results."""
    layers = {layer.name(): layer for layer in layers_from(project, path)}
    for name in [name for name in map_order(names) if name not in layers]:
        layers[name] = project.addMapLayer(
            QgsVectorLayer(layer_uri(path, name), name, "ogr"), False
        )
        _place_input(project, layers[name], path, name)
    return layers


def add_sample(project: QgsProject, path: Path = SAMPLE) -> dict[str, QgsVectorLayer]:
    """Loads a sample area, read-only."""
    copy = own_folder(project) / path.name  # a saved project has its own
    layers = add_area(
        project, copy if layers_from(project, copy) else path, tables_in(path) - {"run"}
    )
    symbols = {
        "central": marker("star", 5, BLACK),
        "demand": marker("circle", 1.4, GREY),
        "roads": line("#b8b8b8", 0.35, casing=0),
    }
    for name, layer in layers.items():
        layer.setReadOnly(True)
        if path == SAMPLE:  # it has no styles of its own
            metadata = layer.metadata()
            metadata.setRights([CREDIT_TEXT])
            layer.setMetadata(metadata)
            layer.setCustomProperty(CREDIT_KEY, CREDIT_TEXT)
            draw(layer, [(name, "", symbols[name])])
    return layers


def remove_drafts(project: QgsProject) -> bool:
    """Also the empty ones of a project that was saved in mid-edit. Says whether there were any."""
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
