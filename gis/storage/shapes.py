"""Shapes in longitude and latitude, as geometries in any CRS."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateTransform,
    QgsGeometry,
)

from ...core.base.arrays import Array, pieces

_POINT_HEADER = struct.pack("<BI", 1, 1)
_XY_BYTES = 16


def geometry_from(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def geometry_of(shape: Array, transform: QgsCoordinateTransform | None = None) -> QgsGeometry:
    return geometry_from(wkb_of([shape], transform)[0])


def wkb_of(shapes: Sequence[Array], transform: QgsCoordinateTransform | None) -> list[bytes]:
    """Returns a point or a line for each shape. They are transformed together, as one long line."""
    if not shapes:
        return []
    counts = np.array([len(shape) for shape in shapes])
    starts, points = counts.cumsum() - counts, np.concatenate(shapes).astype("<f8")
    # A line across the antimeridian must not be drawn the long way round.
    points[:, 0] -= 360 * np.round((points[:, 0] - np.repeat(points[starts, 0], counts)) / 360)
    data = _transformed(points.tobytes(), transform)
    return [
        (_POINT_HEADER if count == 1 else _line_header(count))
        + data[_XY_BYTES * start : _XY_BYTES * (start + count)]
        for start, count in zip(starts.tolist(), counts.tolist())
    ]


def shapes_of(stored: Sequence[bytes], transform: QgsCoordinateTransform | None) -> list[Array]:
    """Returns the vertices of each geometry.

    Plain points and lines are read straight from their WKB.
    """
    parts = []
    for shape in stored:
        if shape.startswith(_POINT_HEADER):
            parts.append(shape[len(_POINT_HEADER) :])
        elif shape.startswith(_line_header(0)[: len(_POINT_HEADER)]):
            parts.append(shape[len(_line_header(0)) :])
        else:
            parts.append(np.array(vertices_of(geometry_from(shape)), "<f8").tobytes())
    points = np.frombuffer(_transformed(b"".join(parts), transform), "<f8").reshape(-1, 2)
    return pieces(points.copy(), np.cumsum([0, *map(len, parts)]) // _XY_BYTES)


def _transformed(points: bytes, transform: QgsCoordinateTransform | None) -> bytes:
    if transform is None or not points:
        return points
    line = geometry_from(_line_header(len(points) // _XY_BYTES) + points)
    line.transform(transform)
    return bytes(line.asWkb())[-len(points) :]


def _line_header(count: int) -> bytes:
    return struct.pack("<BII", 1, 2, count)


def areas_in(shapes: Sequence[bytes], transform: QgsCoordinateTransform | None) -> list[bytes]:
    """Polygons as WKB, transformed, and all as multipolygons."""
    found = []
    for shape in shapes:
        geometry = geometry_from(shape)
        geometry.convertToMultiType()
        if transform is not None:
            geometry.transform(transform)
        found.append(bytes(geometry.asWkb()))
    return found


def vertices_of(geometry: QgsGeometry) -> list[tuple[float, float]]:
    return [(vertex.x(), vertex.y()) for vertex in geometry.vertices()]
