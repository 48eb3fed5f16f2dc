"""Writes a result whole or not at all, and reads one back."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from osgeo import ogr, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
)

from ...core.basics.control import Watch
from ...core.basics.errors import InputError
from ...core.basics.text import tr
from ...core.results.figures import CREDIT, PROBLEM, ResultKind
from ...core.results.result import (
    FORMAT_VERSION,
    LINE,
    MULTIPOLYGON,
    POINT,
    POLYGON,
    Result,
    Table,
    table_of,
)
from ...core.results.run import Run
from ..inputs.geometry import to_lonlat, wgs84
from .drafts import WriteError, draft_of, free_path
from .gdal_errors import gdal_errors
from .occupancy import column_in, format_version, is_open, refuse_unless_result, tables_in
from .shapes import areas_in, from_lonlat, shapes_of, wkb_of

_OGR_TYPES = {str: ogr.OFTString, int: ogr.OFTInteger64, float: ogr.OFTReal}
_OGR_SETTERS = {
    str: ogr.Feature.SetFieldString,
    int: ogr.Feature.SetFieldInteger64,
    float: ogr.Feature.SetField,
}
_OGR_SHAPES = {
    POINT: ogr.wkbPoint,
    LINE: ogr.wkbLineString,
    POLYGON: ogr.wkbPolygon,
    MULTIPOLYGON: ogr.wkbMultiPolygon,
    None: ogr.wkbNone,
}
_CHECK_EVERY = 2000  # features, between two looks at the watch
_LINKED = ("fiber_links", "cable_fibers")
_OWN_LAYERS = {
    ResultKind.FTTH: ("cabinets", "terminals", "splitters", "cable_taps", "bill"),
    ResultKind.GREEN_FIELD: ("splitters", *_LINKED),
    ResultKind.COPPER_FIELD: ("cabinets", *_LINKED),
}
Filters = Mapping[str, str]  # for each layer, an SQL condition on its rows, or "" for all
_STYLE_FIELDS = ("f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column")


def write_result(
    result: Result,
    path: Path,
    crs: QgsCoordinateReferenceSystem,
    watch: Watch,
    *,
    in_use: bool = False,
) -> Path:
    """Returns where it went: beside `path`, if some program has that open."""
    from ..map.styles.layers import style_documents

    run = result.run.row | {
        "format_version": FORMAT_VERSION,
        "warnings": "\n".join(result.warnings),
    }
    run["field_count"] = sum(len(table.fields) for table in result.tables.values())
    with draft_of(path) as draft:
        tables = result.tables | {"run": table_of([run])}
        write_tables(draft, tables, crs, style_documents(result), watch, result.run.get(CREDIT))
        watch.check_cancel()
        if path.exists() and (in_use or is_open(path)):
            path = free_path(path)
        try:
            refuse_unless_result(path)  # it may have changed during the run
        except InputError as error:
            raise WriteError(str(error)) from error
        try:
            os.replace(draft, path)
        except PermissionError:  # on Windows: open in another program
            path = free_path(path)
            os.replace(draft, path)
    return path


def write_tables(
    path: Path,
    tables: Mapping[str, Table],
    crs: QgsCoordinateReferenceSystem,
    styles: Mapping[str, str],
    watch: Watch,
    credit: str | None = None,
) -> None:
    reference = osr.SpatialReference()
    if crs.authid().startswith("EPSG:"):
        reference.ImportFromEPSG(int(crs.authid()[5:]))
    else:
        reference.ImportFromWkt(crs.toWkt())
    transform = from_lonlat(crs)
    with gdal_errors():
        package = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
        try:
            package.StartTransaction()
            for name, table in tables.items():
                watch.check_cancel()
                options = ["GEOMETRY_NAME=geom"] if table.geometry else []
                options += [f"DESCRIPTION={credit}"] if credit and table.geometry else []
                shape = _OGR_SHAPES[table.geometry]
                layer = package.CreateLayer(
                    name, reference if table.geometry else None, shape, options
                )
                fill_layer(layer, table, transform, watch)
                # So that one area of a city is read at once.
                for field in {"cabinet", "scenario"} & table.fields.keys():
                    package.ExecuteSQL(f'CREATE INDEX "{name}_{field}" ON "{name}" ("{field}")')
            if styles:
                fill_layer(
                    package.CreateLayer("layer_styles", None, ogr.wkbNone),
                    _styles({n: styles[n] for n in tables if n in styles}),
                )
            package.CommitTransaction()
        finally:
            layer = package = None  # closes the file


def copy_layers(source: Path, target: Path, names: Sequence[str]) -> None:
    """Into an existing GeoPackage, with their own types and CRS."""
    if names:
        with gdal_errors():
            origin, package = ogr.Open(str(source)), ogr.Open(str(target), 1)
            for name in names:
                package.CopyLayer(origin.GetLayerByName(name), name)
            origin = package = None  # closes the files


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


def _styles(styles: Mapping[str, str]) -> Table:
    """The table in which QGIS looks for a layer's default style."""
    texts = (*_STYLE_FIELDS, "styleName", "styleQML", "styleSLD", "description", "owner", "ui")
    table = Table(None, dict.fromkeys((*texts, "update_time"), str) | {"useAsDefault": int})
    for name, document in styles.items():
        keys = dict(zip(_STYLE_FIELDS, ("", "", name, "geom")))
        table.add(**keys, styleName=name, styleQML=document, useAsDefault=1)
    return table


def read_result(
    path: Path, only: Filters | None = None
) -> tuple[Result, QgsCoordinateReferenceSystem]:
    """All of it, or `only` some layers."""
    version = format_version(path)
    if version is None:
        raise InputError(
            tr("“{0}” is not a FiberPlan result. Choose a GeoPackage that FiberPlan wrote.").format(
                path
            )
        )
    if version > FORMAT_VERSION:
        raise InputError(
            tr("“{0}” was written by a newer FiberPlan (format {1}). Update the plugin.").format(
                path, version
            )
        )
    tables, crs = read_tables(path, None if only is None else {**only, "run": ""})
    run = tables.pop("run").rows[0]
    warnings = (run.pop("warnings", None) or "").splitlines()
    return Result(tables, Run.stored(run), warnings), crs


def read_design(path: Path) -> tuple[Result, QgsCoordinateReferenceSystem]:
    """A result that holds one design, with all its layers."""
    result, crs = read_result(path)
    own = _OWN_LAYERS.get(result.run[PROBLEM], ())
    needed = {"central", "demand", "trenches", "cables", "closures", "streets", "unserved", *own}
    if not own or needed - result.tables.keys() or not result.tables["central"].rows:
        raise InputError(
            tr("“{0}” holds no complete design. Choose the result of a solve.").format(path)
        )
    return result, crs


def read_tables(
    path: Path, only: Filters | None = None
) -> tuple[dict[str, Table], QgsCoordinateReferenceSystem]:
    tables, crs = {}, wgs84()
    try:
        with gdal_errors():
            package = ogr.Open(str(path))
            for number in range(package.GetLayerCount()):
                layer = package.GetLayer(number)
                if layer.GetSpatialRef():
                    crs = QgsCoordinateReferenceSystem.fromWkt(layer.GetSpatialRef().ExportToWkt())
                if layer.GetName() != "layer_styles" and (only is None or layer.GetName() in only):
                    layer.SetAttributeFilter(only[layer.GetName()] or None if only else None)
                    tables[layer.GetName()] = _read_layer(layer, crs)
    except OSError as error:
        raise InputError(tr("“{0}” cannot be read: {1}").format(path, error)) from error
    return tables, crs


def _read_layer(layer: Any, crs: QgsCoordinateReferenceSystem) -> Table:
    kinds = {ogr.OFTInteger: int, ogr.OFTInteger64: int, ogr.OFTReal: float}
    shapes = {code: name for name, code in _OGR_SHAPES.items()}
    fields = {field.GetName(): kinds.get(field.GetType(), str) for field in layer.schema}
    table = Table(shapes.get(layer.GetGeomType()), fields)
    stored = []
    for feature in layer:
        geometry = feature.GetGeometryRef() if table.geometry else None
        stored.append(
            None
            if geometry is None or geometry.IsEmpty()
            else bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))
        )
        table.rows.append({name: feature.GetField(n) for n, name in enumerate(fields)})
    transform, present = to_lonlat(crs, QgsCoordinateTransformContext()), list(filter(None, stored))
    found: Iterator[Any] = iter(
        (areas_in if table.geometry == MULTIPOLYGON else shapes_of)(present, transform)
    )
    table.shapes = [next(found) if shape else None for shape in stored]
    return table


def read_area(path: Path, cabinet: str | None) -> Result:
    """Of an FTTH design: the cabinets and feeders, and all that belongs to one cabinet."""
    own = "cabinet IS NULL OR cabinet = '{}'".format((cabinet or "").replace("'", "''"))
    layers = dict.fromkeys(("demand", "terminals", "splitters", "cables", "closures"), own)
    taps = f"cable IN (SELECT name FROM cables WHERE {own})"  # noqa: S608  # nosec B608: quoted
    return read_result(path, layers | {"cabinets": "", "cable_taps": taps})[0]


def read_overview(path: Path) -> Result:
    """What the panel needs. Of an FTTH design, which may be a city, that is bill and losses."""
    result = read_result(path, {"bill": ""})[0]
    if result.run[PROBLEM] is not ResultKind.FTTH:
        return read_result(path)[0]
    losses = [{"loss_db": loss} for loss in column_in(path, "demand", "loss_db")]
    unread = {name: Table(None, {}) for name in tables_in(path) - {"run"}}
    result.tables = unread | result.tables | {"demand": Table(None, {"loss_db": float}, losses)}
    return result
