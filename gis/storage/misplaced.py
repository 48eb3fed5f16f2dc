"""Tells a file whose coordinates do not fit its CRS.

Release 1.1.0 could store degrees under a projected CRS. No true network looks like that: it would
be a few metres across, and lie within 360 m of the CRS's origin.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr, osr

from ...core.base.arrays import Array
from ...core.base.text import tr
from ...core.results.layers import RESULT_LAYERS
from ...core.results.layers.crew import RETIRED, SHEETS
from ...core.results.layers.studies import RUN
from ..base.gdal_errors import gdal_errors

_MOST_LON, _MOST_LAT = 360, 90
_WIDEST_DEGREES = 5  # far wider than a city
_TOLERANCE_DEGREES = 0.01  # GDAL and QGIS may choose different shifts between two datums
_MARKS = {RUN.name, RETIRED.name, SHEETS.name}  # of a result, a field file and an atlas


class MisplacedError(OSError):
    """What was written does not lie where it should."""


def looks_like_degrees(xy: Array) -> bool:
    """Tells whether points that claim to be in metres or feet are longitudes and latitudes."""
    if not len(xy) or not (np.abs(xy) <= (_MOST_LON, _MOST_LAT)).all():
        return False
    return _span(xy) < _WIDEST_DEGREES


def _span(lonlat: Array) -> float:
    """Returns the longer side of the points' box, which may lie across the antimeridian."""
    return float(np.ptp((lonlat - lonlat[0] + 180) % 360 - 180, axis=0).max())


def is_in_degrees(geometry: Any) -> bool:
    """Tells whether one shape of a misplaced file is in degrees.

    A user may have added features in their true place.
    """
    return not geometry.IsEmpty() and looks_like_degrees(_corners(geometry))


def _corners(geometry: Any) -> Array:
    return np.reshape(geometry.GetEnvelope(), (2, 2)).T


def is_projected(layer: Any) -> bool:
    reference = layer.GetSpatialRef()
    return bool(reference and not reference.IsGeographic())


def _near_origin(layer: Any) -> Iterator[Array]:
    layer.SetSpatialFilterRect(-_MOST_LON, -_MOST_LAT, _MOST_LON, _MOST_LAT)
    yield from (_corners(feature.GetGeometryRef()) for feature in layer)
    layer.SetSpatialFilter(None)


def holds_degrees(package: Any) -> bool:
    """Tells whether most shapes of one of our own files are degrees under a projected CRS."""
    layers = {layer.GetName(): layer for layer in package}
    if not _MARKS & layers.keys():
        return False
    own = [layer for name, layer in layers.items() if name in RESULT_LAYERS and is_projected(layer)]
    near = [corners for layer in own for corners in _near_origin(layer)]
    return (
        bool(near)
        and 2 * len(near) > sum(layer.GetFeatureCount() for layer in own)
        and looks_like_degrees(np.concatenate(near))
    )


def is_misplaced(path: Path | str | None) -> bool:
    """Tells whether a GeoPackage of the plugin's holds degrees under a projected CRS.

    It is False for any other file, and for one that cannot be read.
    """
    if not (str(path).lower().endswith(".gpkg") and Path(str(path)).is_file()):
        return False
    try:
        with gdal_errors():
            package = ogr.Open(str(path))
            return package is not None and holds_degrees(package)
    except OSError:
        return False


def misplaced_note(path: Path | str) -> str:
    return tr(
        "“{0}” holds degrees under a projected CRS, as FiberPlan 1.1.0 could write them. It was "
        "read in its true place. Run again whatever that release worked out from this file."
    ).format(Path(path).name)


def check_written(path: Path, firsts: dict[str, Array]) -> None:
    """Raises unless each layer is finite, and begins at the longitude and latitude given for it.

    GDAL reads the place from the file and its stored CRS alone, so the check shares nothing with
    the transform that wrote it.
    """
    degrees = osr.SpatialReference()
    degrees.SetWellKnownGeogCS("CRS84")
    with gdal_errors():
        package, back = ogr.Open(str(path)), None
        for name, expected in firsts.items():
            layer = package.GetLayerByName(name)
            back = back or osr.CoordinateTransformation(layer.GetSpatialRef(), degrees)
            shapes = (feature.GetGeometryRef() and _first_vertex(feature) for feature in layer)
            found = back.TransformPoint(*next(filter(None, shapes)))[:2]
            is_finite = np.isfinite([*found, *layer.GetExtent()]).all()
            if not is_finite or _span(np.array([found, expected])) > _TOLERANCE_DEGREES:
                raise MisplacedError(tr("layer “{0}” does not fit its CRS").format(name))


def _first_vertex(feature: Any) -> tuple[float, float]:
    part = feature.GetGeometryRef()
    while part.GetGeometryCount():
        part = part.GetGeometryRef(0)
    return part.GetX(), part.GetY()
