"""Moves the shapes of a misplaced file to where they belong. Nothing else in it changes."""

from __future__ import annotations

import contextlib
import sqlite3
from pathlib import Path
from typing import Any

from osgeo import ogr

from ..base.crs import from_lonlat
from ..base.drafts import free_path
from ..base.gdal_errors import gdal_errors
from .layers import crs_of_layer
from .misplaced import is_in_degrees, is_projected
from .shapes import geometry_from


def mend(path: Path) -> Path:
    """Mends all layers in one transaction, and returns a copy of the file as it was."""
    copy = path.with_name(f"{path.name}.bak")
    copy = free_path(copy) if copy.exists() else copy
    try:
        _copy_database(path, copy)
        with gdal_errors():
            package = ogr.Open(str(path), 1)
            package.StartTransaction()
        try:
            with gdal_errors():
                for layer in filter(is_projected, list(package)):
                    _mend_layer(package, layer)
            with gdal_errors():  # apart, since GDAL's failures are raised as each block ends
                package.CommitTransaction()
        finally:
            layer = package = None  # closes the file, and takes back what was not committed
    except Exception:
        copy.unlink(missing_ok=True)
        raise
    return copy


def _copy_database(path: Path, copy: Path) -> None:
    """Copies a file through SQLite, since the latest edits may still be in the journal."""
    try:
        with contextlib.closing(sqlite3.connect(path)) as source:  # noqa: SIM117
            with contextlib.closing(sqlite3.connect(copy)) as target:
                source.backup(target)
    except sqlite3.Error as error:
        raise OSError(str(error)) from error


def _mend_layer(package: Any, layer: Any) -> None:
    features = [f for f in layer if f.GetGeometryRef() and is_in_degrees(f.GetGeometryRef())]
    if not features:
        return
    transform = from_lonlat(crs_of_layer(layer))
    for feature in features:
        geometry = geometry_from(bytes(feature.GetGeometryRef().ExportToIsoWkb()))
        geometry.transform(transform)
        feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(geometry.asWkb())))
        layer.SetFeature(feature)
    package.ExecuteSQL(f"RECOMPUTE EXTENT ON {layer.GetName()}")
