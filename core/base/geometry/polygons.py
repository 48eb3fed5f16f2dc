"""Polygons from the local plane to longitude and latitude."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from typing import Any

import numpy as np

from .plane import Plane

_POLYGON, _MULTIPOLYGON = 3, 6  # in WKB


def in_degrees(shapes: Sequence[Any], plane: Plane) -> list[bytes]:
    """Returns the shapes in degrees, as WKB.

    All rings are transformed at once, since shapely 1.8 would take seconds for a city.
    """
    nested = [
        [
            [np.asarray(ring.coords) for ring in (part.exterior, *part.interiors)]
            for part in getattr(shape, "geoms", [shape])
        ]
        for shape in shapes
    ]
    rings = [ring for parts in nested for part in parts for ring in part]
    done = iter(plane.lonlat_lines(rings) if rings else ())

    def polygon(count: int) -> bytes:
        own = (next(done).astype("<f8") for _ in range(count))
        content = b"".join(struct.pack("<I", len(ring)) + ring.tobytes() for ring in own)
        return struct.pack("<BII", 1, _POLYGON, count) + content

    return [
        struct.pack("<BII", 1, _MULTIPOLYGON, len(parts)) + b"".join(polygon(len(p)) for p in parts)
        for parts in nested
    ]
