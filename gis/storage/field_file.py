"""Reads the file that a crew has worked in."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import ogr
from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.arrays import Array, pieces
from ...core.handover.progress.redrawn import LINES
from ...core.results.result import Table
from ..base.gdal_errors import gdal_errors
from .geopackage import read_tables


def read_field_file(path: Path) -> tuple[dict[str, Table], QgsCoordinateReferenceSystem]:
    """Merging lines can leave a feature of several parts. Each part becomes a row of its own."""
    tables, crs = read_tables(path)
    with gdal_errors():
        package = ogr.Open(str(path))
        for name in tables.keys() & LINES:
            whole = tables[name]
            table = tables[name] = Table(whole.geometry, whole.fields)
            for feature, row, shape in zip(package.GetLayerByName(name), whole.rows, whole.shapes):
                for part in [None] if shape is None else _parts(shape, feature.GetGeometryRef()):
                    table.add(part, **row)
    return tables, crs


def _parts(vertices: Array, geometry: ogr.Geometry) -> list[Array]:
    counts = [
        geometry.GetGeometryRef(n).GetPointCount() for n in range(geometry.GetGeometryCount())
    ]
    return pieces(vertices, np.cumsum([0, *counts])) if counts else [vertices]
