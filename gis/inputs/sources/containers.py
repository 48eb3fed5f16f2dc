"""Files of several layers, given by their path alone. QGIS would open the first in silence."""

from __future__ import annotations

import os
from collections import Counter
from dataclasses import replace

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ....core.base.errors import InputError
from ....core.base.text import listing, tr
from ....core.settings.ground import BARRIERS
from ....core.settings.setting import Setting
from ...base.compat import LINE_GEOMETRY, POINT_GEOMETRY, POLYGON_GEOMETRY, plain
from .source import Source

_FOLDERS = (".kml", ".kmz")  # their layers are folders of one drawing


def layers_in(path: str) -> dict[str, str]:
    """Returns the address of each vector layer of a file, under its name."""
    if not os.path.exists(path):
        return {}
    found = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(path)
    return {layer.name(): layer.uri() for layer in found if layer.name() != "layer_styles"}


def has_folders(path: str) -> bool:
    return path.lower().endswith(_FOLDERS) and os.path.isfile(path)


def open_container(
    path: str, setting: Setting, transforms: QgsCoordinateTransformContext
) -> Source | None:
    """Opens the fitting layer of a file with several.

    It returns None if the file has a single layer, and so leaves nothing to choose.
    """
    addresses = layers_in(path)
    if len(addresses) < 2:
        return None
    layers = [QgsVectorLayer(uri, name, "ogr") for name, uri in addresses.items()]
    if has_folders(path):
        return _all_folders(path, [Source.of(layer, transforms) for layer in layers], setting)
    wants_lines = setting.accepts == "line"
    fitting = [layer for layer in layers if (layer.geometryType() == LINE_GEOMETRY) == wants_lines]
    named = [layer for layer in layers if layer.name().lower() == setting.name.lower()]
    if named:
        return Source.of(named[0], transforms)
    if layers[0] not in fitting and len(fitting) != 1:
        message = tr(
            "“{label}”: {file} holds the layers {layers}. Name one, as in "
            "“{file}|layername={first}”."
        )
        raise InputError(
            message.format(
                label=setting.label,
                file=os.path.basename(path),
                layers=listing(addresses, 20),
                first=(fitting or layers)[0].name(),
            )
        )
    note = tr("It is one of the layers of {0}: {1}. Add “|layername=…” to the path for another.")
    note = note.format(os.path.basename(path), listing(addresses, 20))
    source = Source.of(fitting[0], transforms)
    return replace(source, notes=(*source.notes, note))


def _all_folders(path: str, folders: list[Source], setting: Setting) -> Source:
    kinds = _kinds_for(setting, folders)
    fields = list(dict.fromkeys(field for folder in folders for field in folder.fields))
    rows, used, left = [], Counter[str](), Counter[str]()
    for folder in folders:
        for feature in folder.features():
            geometry, values = feature.geometry(), dict(zip(folder.fields, feature.attributes()))
            if geometry.isNull() or geometry.type() in kinds:
                rows.append(([plain(values.get(field)) for field in fields], geometry))
                used[folder.name] += 1
            else:
                left[QgsWkbTypes.geometryDisplayString(geometry.type())] += 1
    notes = [tr("All its folders were read: {0}.").format(_counts(used))]
    if left:
        notes.append(tr("Shapes of another kind were left out: {0}.").format(_counts(left)))
    whole = replace(folders[0], name=os.path.basename(path), notes=tuple(notes))
    return whole.holding(fields, rows, whole.crs)


def _kinds_for(setting: Setting, folders: list[Source]) -> list[object]:
    """Lines stand for areas only in a drawing that has no polygon."""
    if setting.accepts == "line":
        return [LINE_GEOMETRY]
    if setting.name == BARRIERS.name:
        return [LINE_GEOMETRY, POLYGON_GEOMETRY]
    if setting.accepts == "polygon":
        drawn = (feature.geometry().type() for folder in folders for feature in folder.features())
        return [POLYGON_GEOMETRY if POLYGON_GEOMETRY in drawn else LINE_GEOMETRY]
    return [POINT_GEOMETRY, POLYGON_GEOMETRY]


def _counts(counted: Counter[str]) -> str:
    return listing(f"{name} ({count})" for name, count in counted.items())
