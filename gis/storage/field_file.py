"""Reads the file that a crew has worked in."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import ogr
from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.arrays import Array, pieces
from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.handover.progress.redrawn import LINES
from ...core.plant.plant import Plant
from ...core.results.figures import ResultKind
from ...core.results.layers.boxes import BUILDINGS, SPLITTERS
from ...core.results.layers.crew import RETIRED
from ...core.results.layers.lines import CABLES, TAPS, TRENCHES
from ...core.results.run import Run
from ..base.gdal_errors import gdal_errors
from .geopackage import read_tables
from .occupancy import tables_in


def _problem_of(path: Path) -> ResultKind:
    """Tells a field file's problem by its layers, since it has no run."""
    names = tables_in(path)
    if TAPS.name in names:
        return ResultKind.FTTH
    return ResultKind.GREEN_FIELD if SPLITTERS.name in names else ResultKind.COPPER_FIELD


def read_field_file(path: Path) -> tuple[Plant, QgsCoordinateReferenceSystem]:
    """Reads a field file.

    Merging lines can leave a feature of several parts. Each becomes a feature of its own.
    """
    tables, crs = read_tables(path, _problem_of(path))
    plant = Plant(tables, Run())
    with gdal_errors():
        package = ogr.Open(str(path))
        for layer in (layer for layer in LINES if layer in plant):
            lines = []
            for stored, line in zip(package.GetLayerByName(layer.name), plant[layer]):
                if line.shape is None:
                    lines.append(line)
                else:
                    lines += map(line.drawn_as, _parts(line.shape, stored.GetGeometryRef()))
            plant.add(plant[layer].holding(lines))
    return plant, crs


def read_crews_file(path: Path) -> tuple[Plant, QgsCoordinateReferenceSystem]:
    """Reads a file that the user has chosen, and refuses one that is no field file."""
    plant, crs = read_field_file(path)
    if not all(layer in plant for layer in (RETIRED, TRENCHES, CABLES, BUILDINGS)):
        message = tr("“{0}” is no field file. Choose field/network.gpkg in a pack's folder.")
        raise InputError(message.format(path))
    return plant, crs


def _parts(vertices: Array, geometry: ogr.Geometry) -> list[Array]:
    counts = [
        geometry.GetGeometryRef(n).GetPointCount() for n in range(geometry.GetGeometryCount())
    ]
    return pieces(vertices, np.cumsum([0, *counts])) if counts else [vertices]
