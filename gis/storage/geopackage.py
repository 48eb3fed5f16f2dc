"""Writes a result whole or not at all, and reads one back."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from osgeo import ogr, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCsException,
)

from ...core.base.control import Watch
from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.results.figures import CREDIT, PROBLEM, ResultKind
from ...core.results.result import (
    FORMAT_VERSION,
    LAYER_NAMES,
    MULTIPOLYGON,
    Result,
    Table,
    table_of,
)
from ...core.results.run import Run
from ..base.crs import from_lonlat, name_of_crs, restored, wgs84
from ..base.drafts import WriteError, draft_of, free_path
from ..base.gdal_errors import gdal_errors
from ..styles.layers import style_documents
from .layers import OGR_SHAPES, crs_of_layer, fill_layer, read_layer
from .misplaced import MisplacedError, check_written, holds_degrees
from .occupancy import column_in, format_version, is_open, refuse_unless_result, tables_in
from .shapes import geometry_from, vertices_of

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
    with draft_of(path) as draft:
        try:
            _write_draft(result, draft, crs, watch)
        except (MisplacedError, InputError, QgsCsException):  # a finished design is not given up
            message = tr("The result could not be stored in {0}, so it is in EPSG:4326.")
            result.warnings.append(message.format(name_of_crs(crs)))
            draft.unlink(missing_ok=True)
            _write_draft(result, draft, wgs84(), watch)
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


def _write_draft(
    result: Result, draft: Path, crs: QgsCoordinateReferenceSystem, watch: Watch
) -> None:
    run = result.run.row | {
        "format_version": FORMAT_VERSION,
        "warnings": "\n".join(result.warnings),
    }
    run["field_count"] = sum(len(table.fields) for table in result.tables.values())
    tables = result.tables | {"run": table_of([run])}
    write_tables(draft, tables, crs, style_documents(result), watch, result.run.get(CREDIT))


def write_tables(
    path: Path,
    tables: Mapping[str, Table],
    crs: QgsCoordinateReferenceSystem,
    styles: Mapping[str, str],
    watch: Watch,
    credit: str | None = None,
) -> None:
    """Writes a GeoPackage, and then checks that its layers lie where they should."""
    crs, reference = restored(crs), osr.SpatialReference()
    transform = from_lonlat(crs)
    if crs.authid().startswith("EPSG:"):
        reference.ImportFromEPSG(int(crs.authid()[5:]))
    else:
        reference.ImportFromWkt(crs.toWkt())
    with gdal_errors():
        package = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
        try:
            package.StartTransaction()
            for name, table in tables.items():
                watch.check_cancel()
                options = ["GEOMETRY_NAME=geom"] if table.geometry else []
                options += [f"DESCRIPTION={credit}"] if credit and table.geometry else []
                shape = OGR_SHAPES[table.geometry]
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
    drawn = {name: table for name, table in tables.items() if table.geometry and table.drawn()}
    check_written(path, {name: _first_vertex(table) for name, table in drawn.items()})


def _first_vertex(table: Table) -> Any:
    shape = table.drawn()[0][1]
    return vertices_of(geometry_from(shape))[0] if table.geometry == MULTIPOLYGON else shape[0]


def copy_layers(source: Path, target: Path, names: Sequence[str]) -> None:
    """Into an existing GeoPackage, with their own types and CRS."""
    if names:
        with gdal_errors():
            origin, package = ogr.Open(str(source)), ogr.Open(str(target), 1)
            for name in names:
                package.CopyLayer(origin.GetLayerByName(name), name)
            origin = package = None  # closes the files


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
    """In longitude and latitude. The layers of a misplaced file are read in their true place."""
    tables, crs = {}, wgs84()
    try:
        with gdal_errors():
            package = ogr.Open(str(path))
            misplaced = holds_degrees(package)
            for layer in package:
                if layer.GetSpatialRef() and layer.GetName() in LAYER_NAMES:
                    crs = crs_of_layer(layer)
                if layer.GetName() != "layer_styles" and (only is None or layer.GetName() in only):
                    layer.SetAttributeFilter(only[layer.GetName()] or None if only else None)
                    tables[layer.GetName()] = read_layer(layer, misplaced)
    except (OSError, QgsCsException) as error:
        raise InputError(tr("“{0}” cannot be read: {1}").format(path, error)) from error
    return tables, crs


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
