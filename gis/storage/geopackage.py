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
from ...core.plant.plant import Plant
from ...core.results.columns import Feature
from ...core.results.figures import CREDIT, FIELD_COUNT, FORMAT, PROBLEM, WARNINGS, ResultKind
from ...core.results.layers import RESULT_LAYERS, boxes, layer_named, lines
from ...core.results.layers.findings import BILL
from ...core.results.layers.ground import STREETS
from ...core.results.layers.studies import RUN, SCENARIO, table_of_runs
from ...core.results.result import FORMAT_VERSION, Result
from ...core.results.table import MULTIPOLYGON, Layer, Table, undeclared_layer
from ..base.crs import from_lonlat, name_of_crs, restored, wgs84
from ..base.drafts import WriteError, draft_of, free_path
from ..base.gdal_errors import gdal_errors
from ..styles.layers import style_documents
from .layers import OGR_SHAPES, crs_of_layer, fill_layer, read_layer
from .misplaced import MisplacedError, check_written, holds_degrees
from .occupancy import column_in, format_version, is_open, refuse_unless_result, tables_in
from .shapes import geometry_from, vertices_of

_IN_EVERY_DESIGN: tuple[Layer[Any], ...] = (
    *(boxes.CENTRAL, boxes.BUILDINGS, boxes.CLOSURES, boxes.UNSERVED),
    *(lines.TRENCHES, lines.CABLES, STREETS),
)
_OWN_LAYERS: dict[ResultKind, tuple[Layer[Any], ...]] = {
    ResultKind.FTTH: (boxes.CABINETS, boxes.TERMINALS, boxes.SPLITTERS, lines.TAPS, BILL),
    ResultKind.GREEN_FIELD: (boxes.SPLITTERS, lines.LINKS, lines.LINK_FIBERS),
    ResultKind.COPPER_FIELD: (boxes.CABINETS, lines.LINKS, lines.LINK_FIBERS),
}
Filters = Mapping[Layer[Any], str]  # for each layer, an SQL condition on its rows, or "" for all
_STYLES = undeclared_layer("layer_styles")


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
    run = result.run | {FORMAT: FORMAT_VERSION, WARNINGS: "\n".join(result.warnings)}
    run[FIELD_COUNT] = sum(len(table.columns) for table in result.tables())
    tables = [*result.tables(), table_of_runs(RUN, [run])]
    write_tables(draft, tables, crs, style_documents(result), watch, result.run.get(CREDIT))


def write_tables(
    path: Path,
    tables: Sequence[Table[Any]],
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
            for table in tables:
                watch.check_cancel()
                name = table.layer.name
                options = ["GEOMETRY_NAME=geom"] if table.geometry else []
                options += [f"DESCRIPTION={credit}"] if credit and table.geometry else []
                shape = OGR_SHAPES[table.geometry]
                layer = package.CreateLayer(
                    name, reference if table.geometry else None, shape, options
                )
                fill_layer(layer, table, transform, watch)
                # So that one area of a city is read at once.
                for column in table.among(boxes.PACKAGE, SCENARIO):
                    index = f"{name}_{column.name}"
                    package.ExecuteSQL(f'CREATE INDEX "{index}" ON "{name}" ({column})')
            if styles:
                names = (table.layer.name for table in tables)
                own = {name: styles[name] for name in names if name in styles}
                fill_layer(package.CreateLayer(_STYLES.name, None, ogr.wkbNone), _styles(own))
            package.CommitTransaction()
        finally:
            layer = package = None  # closes the file
    drawn = (table for table in tables if table.geometry and table.shapes())
    check_written(path, {table.layer.name: _first_vertex(table) for table in drawn})


def _first_vertex(table: Table[Any]) -> Any:
    shape = table.shapes()[0]
    return vertices_of(geometry_from(shape))[0] if table.geometry == MULTIPOLYGON else shape[0]


def copy_layers(source: Path, target: Path, names: Sequence[str]) -> None:
    """Copies layers into an existing GeoPackage, with their own types and CRS."""
    if names:
        with gdal_errors():
            origin, package = ogr.Open(str(source)), ogr.Open(str(target), 1)
            for name in names:
                package.CopyLayer(origin.GetLayerByName(name), name)
            origin = package = None  # closes the files


def _styles(styles: Mapping[str, str]) -> Table[Feature]:
    """Returns the table in which QGIS looks for a layer's default style."""
    keys = "f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column"
    unused = "styleSLD", "description", "owner", "ui", "update_time"
    fields = dict.fromkeys((*keys, "styleName", "styleQML", *unused), str) | {"useAsDefault": int}
    rows = [
        ("", "", name, "geom", name, qml, *[None] * len(unused), 1) for name, qml in styles.items()
    ]
    return _STYLES.read(fields, rows, [None] * len(rows))


def read_result(
    path: Path, only: Filters | None = None
) -> tuple[Result, QgsCoordinateReferenceSystem]:
    """Reads all of a result, or `only` some layers."""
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
    problem = ResultKind(column_in(path, RUN.name, PROBLEM.name)[0])
    tables, crs = read_tables(path, problem, None if only is None else {**only, RUN: ""})
    run = next(table for table in tables if table.layer is RUN)[0].run
    warnings = (run.row.pop(WARNINGS.name, None) or "").splitlines()
    return Result((table for table in tables if table.layer is not RUN), run, warnings), crs


def read_design(path: Path) -> tuple[Plant, QgsCoordinateReferenceSystem]:
    """Reads a result that holds one design, with all its layers."""
    result, crs = read_result(path)
    plant, own = Plant.of(result), _OWN_LAYERS.get(result.run[PROBLEM], ())
    if not (own and plant.centrals and all(layer in plant for layer in (*_IN_EVERY_DESIGN, *own))):
        raise InputError(
            tr("“{0}” holds no complete design. Choose the result of a solve.").format(path)
        )
    return plant, crs


def read_tables(
    path: Path, problem: ResultKind | None = None, only: Filters | None = None
) -> tuple[list[Table[Any]], QgsCoordinateReferenceSystem]:
    """Reads layers in longitude and latitude. Those of a misplaced file get their true place."""
    tables, crs = [], wgs84()
    filters = None if only is None else {layer.name: sql for layer, sql in only.items()}
    try:
        with gdal_errors():
            package = ogr.Open(str(path))
            misplaced = holds_degrees(package)
            for layer in package:
                name = layer.GetName()
                if layer.GetSpatialRef() and name in RESULT_LAYERS:
                    crs = crs_of_layer(layer)
                if name != _STYLES.name and (filters is None or name in filters):
                    layer.SetAttributeFilter(filters[name] or None if filters else None)
                    tables.append(read_layer(layer, misplaced, problem))
    except (OSError, QgsCsException) as error:
        raise InputError(tr("“{0}” cannot be read: {1}").format(path, error)) from error
    return tables, crs


def read_area(path: Path, cabinet: str) -> Plant:
    """Reads the cabinets and feeders of an FTTH design, and all that belongs to one cabinet."""
    quoted = cabinet.replace("'", "''")
    own = f"{boxes.PACKAGE} IS NULL OR {boxes.PACKAGE} = '{quoted}'"
    parts = boxes.BUILDINGS, boxes.TERMINALS, boxes.SPLITTERS, lines.CABLES, boxes.CLOSURES
    cables = f"SELECT {boxes.NAME} FROM {lines.CABLES.name} WHERE {own}"  # noqa: S608  # nosec B608
    filters: Filters = {
        **dict.fromkeys(parts, own),
        boxes.CABINETS: "",
        lines.TAPS: f"{lines.Tap.cable} IN ({cables})",
    }
    return Plant.of(read_result(path, filters)[0])


def read_overview(path: Path) -> Result:
    """Reads what the panel needs. Of an FTTH design, maybe a city, that is bill and losses."""
    result = read_result(path, {BILL: ""})[0]
    if result.run[PROBLEM] is not ResultKind.FTTH:
        return read_result(path)[0]
    unread = map(layer_named, tables_in(path) - {RUN.name, *result.layer_names()})
    result.add(*(layer.table() for layer in unread))
    losses: list[Any] = column_in(path, boxes.BUILDINGS.name, boxes.Building.loss_db.name)
    result[boxes.BUILDINGS].extend(boxes.Building(loss_db=loss_db) for loss_db in losses)
    return result
