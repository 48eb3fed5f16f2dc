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
from ...core.results.figures import ResultKind
from ...core.results.layers import RESULT_LAYERS, layer_named
from ...core.results.table import LINE, MULTIPOLYGON, POINT, POLYGON, Table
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
    table: Table[Any],
    transform: QgsCoordinateTransform | None = None,
    watch: Watch | None = None,
) -> None:
    for column in table.columns:
        layer.CreateField(ogr.FieldDefn(column.name, _OGR_TYPES[column.stored_as]))
    definition = layer.GetLayerDefn()
    fields = [(definition.GetFieldIndex(c.name), _OGR_SETTERS[c.stored_as]) for c in table.columns]
    drawn = iter(stored_shapes(table, transform))
    for number, (own, values) in enumerate(zip(table, table.stored_rows())):
        if watch and number % _CHECK_EVERY == 0:
            watch.check_cancel()
        feature = ogr.Feature(definition)
        for (field, set_field), value in zip(fields, values):
            if value is not None:
                set_field(feature, field, value)
        if own.shape is not None:
            geometry = ogr.CreateGeometryFromWkb(next(drawn))
            feature.SetGeometryDirectly(
                ogr.ForceToPolygon(geometry) if table.geometry == POLYGON else geometry
            )
        layer.CreateFeature(feature)


def stored_shapes(table: Table[Any], transform: QgsCoordinateTransform | None) -> list[bytes]:
    """Returns the shape of each feature that has one, as WKB."""
    return (areas_in if table.geometry == MULTIPOLYGON else wkb_of)(table.shapes(), transform)


def crs_of_layer(layer: Any) -> QgsCoordinateReferenceSystem:
    return restored(QgsCoordinateReferenceSystem.fromWkt(layer.GetSpatialRef().ExportToWkt()))


def _to_lonlat(layer: Any) -> QgsCoordinateTransform | None:
    """Returns the transform to degrees, or None for a layer that is on no map, such as a table."""
    with contextlib.suppress(InputError):
        if layer.GetSpatialRef():
            return to_lonlat(crs_of_layer(layer), QgsCoordinateTransformContext())
    return None


def read_layer(layer: Any, misplaced: bool, problem: ResultKind | None) -> Table[Any]:
    kinds = {ogr.OFTInteger: int, ogr.OFTInteger64: int, ogr.OFTReal: float}
    fields = {field.GetName(): kinds.get(field.GetType(), str) for field in layer.schema}
    shaped = {code: name for name, code in OGR_SHAPES.items()}.get(layer.GetGeomType())
    rows, in_crs, in_degrees = [], dict[int, bytes](), dict[int, bytes]()
    for number, feature in enumerate(layer):
        geometry = feature.GetGeometryRef() if shaped else None
        if geometry is not None and not geometry.IsEmpty():
            stored = in_degrees if misplaced and is_in_degrees(geometry) else in_crs
            stored[number] = bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))
        rows.append(list(map(feature.GetField, range(len(fields)))))
    read: Any = areas_in if shaped == MULTIPOLYGON else shapes_of
    found = dict(zip(in_degrees, read(list(in_degrees.values()), None)))
    if in_crs:
        found |= zip(in_crs, read(list(in_crs.values()), _to_lonlat(layer)))
    is_own = layer.GetName() in RESULT_LAYERS and shaped != MULTIPOLYGON
    if found and is_own and not on_earth(np.concatenate(list(found.values()))):
        message = tr("layer “{0}” does not fit its CRS")
        raise MisplacedError(message.format(layer.GetName()))
    shapes = map(found.get, range(len(rows)))
    table = layer_named(layer.GetName()).read(fields, rows, shapes, problem)
    table.geometry = shaped
    return table
