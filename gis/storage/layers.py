"""One table as one of GDAL's layers, written or read."""

from __future__ import annotations

import contextlib
from typing import Any

import numpy as np
from osgeo import ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
)

from ...core.base.control import Watch
from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.results.result import (
    LAYER_NAMES,
    LINE,
    MULTIPOLYGON,
    POINT,
    POLYGON,
    Table,
)
from ..base.crs import restored, to_lonlat
from ..inputs.sources.geometry import on_earth
from .misplaced import MisplacedError, is_in_degrees
from .shapes import areas_in, shapes_of, wkb_of

_OGR_TYPES = {str: ogr.OFTString, int: ogr.OFTInteger64, float: ogr.OFTReal}
_OGR_SETTERS = {
    str: ogr.Feature.SetFieldString,
    int: ogr.Feature.SetFieldInteger64,
    float: ogr.Feature.SetField,
}
OGR_SHAPES = {
    POINT: ogr.wkbPoint,
    LINE: ogr.wkbLineString,
    POLYGON: ogr.wkbPolygon,
    MULTIPOLYGON: ogr.wkbMultiPolygon,
    None: ogr.wkbNone,
}
_CHECK_EVERY = 2000  # features, between two looks at the watch


def fill_layer(
    layer: Any,
    table: Table,
    transform: QgsCoordinateTransform | None = None,
    watch: Watch | None = None,
) -> None:
    for name, kind in table.fields.items():
        layer.CreateField(ogr.FieldDefn(name, _OGR_TYPES[kind]))
    definition = layer.GetLayerDefn()
    columns = [
        (name, kind, definition.GetFieldIndex(name), _OGR_SETTERS[kind])
        for name, kind in table.fields.items()
    ]
    shapes = [shape for shape in table.shapes if shape is not None]
    drawn = iter((areas_in if table.geometry == MULTIPOLYGON else wkb_of)(shapes, transform))
    for number, (row, shape) in enumerate(zip(table.rows, table.shapes)):
        if watch and number % _CHECK_EVERY == 0:
            watch.check_cancel()
        feature = ogr.Feature(definition)
        for name, kind, column, set_field in columns:
            if row[name] is not None:
                set_field(feature, column, kind(row[name]))
        if shape is not None:
            geometry = ogr.CreateGeometryFromWkb(next(drawn))
            feature.SetGeometryDirectly(
                ogr.ForceToPolygon(geometry) if table.geometry == POLYGON else geometry
            )
        layer.CreateFeature(feature)


def crs_of_layer(layer: Any) -> QgsCoordinateReferenceSystem:
    return restored(QgsCoordinateReferenceSystem.fromWkt(layer.GetSpatialRef().ExportToWkt()))


def _to_lonlat(layer: Any) -> QgsCoordinateTransform | None:
    """None for a layer that is on no map, such as a table, or a user's sketch."""
    with contextlib.suppress(InputError):
        if layer.GetSpatialRef():
            return to_lonlat(crs_of_layer(layer), QgsCoordinateTransformContext())
    return None


def read_layer(layer: Any, misplaced: bool) -> Table:
    kinds = {ogr.OFTInteger: int, ogr.OFTInteger64: int, ogr.OFTReal: float}
    shapes = {code: name for name, code in OGR_SHAPES.items()}
    fields = {field.GetName(): kinds.get(field.GetType(), str) for field in layer.schema}
    table = Table(shapes.get(layer.GetGeomType()), fields)
    in_crs, in_degrees = dict[int, bytes](), dict[int, bytes]()
    for number, feature in enumerate(layer):
        geometry = feature.GetGeometryRef() if table.geometry else None
        if geometry is not None and not geometry.IsEmpty():
            stored = in_degrees if misplaced and is_in_degrees(geometry) else in_crs
            stored[number] = bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))
        table.rows.append({name: feature.GetField(n) for n, name in enumerate(fields)})
    read: Any = areas_in if table.geometry == MULTIPOLYGON else shapes_of
    found = dict(zip(in_degrees, read(list(in_degrees.values()), None)))
    if in_crs:
        found |= zip(in_crs, read(list(in_crs.values()), _to_lonlat(layer)))
    is_own = layer.GetName() in LAYER_NAMES and table.geometry != MULTIPOLYGON
    if found and is_own and not on_earth(np.concatenate(list(found.values()))):
        message = tr("layer “{0}” does not fit its CRS")
        raise MisplacedError(message.format(layer.GetName()))
    table.shapes = [found.get(number) for number in range(len(table.rows))]
    return table
