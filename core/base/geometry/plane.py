"""True lengths on the WGS 84 ellipsoid, and a local plane for finding what is near what.

Only `pyproj.Geod` is used: a pyproj transformer can crash in a Qt thread.
"""

from __future__ import annotations

import warnings
from collections.abc import Sequence

import numpy as np

from ..arrays import Array, pieces

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # pyproj may miss its CRS database, which Geod does not use
    from pyproj import Geod

_GEOD = Geod(ellps="WGS84")


def _columns(*arrays: Array) -> list[list[float]]:
    # Lists, because pyproj reads an array of one element as a scalar.
    return [column.tolist() for array in np.broadcast_arrays(*arrays) for column in array.T]


def ground_m(start: Array, end: Array) -> Array:
    """Computes the geodesic length between rows of longitude and latitude."""
    return np.array(_GEOD.inv(*_columns(np.reshape(start, (-1, 2)), np.reshape(end, (-1, 2))))[2])


def length_of(line: Array) -> float:
    return float(_GEOD.line_length(*_columns(line)))


def middle(lonlat: Array) -> Array:
    """Returns a centre that neither outliers nor the antimeridian disturb."""
    lon = np.radians(lonlat[:, 0])
    east = np.degrees(np.arctan2(np.median(np.sin(lon)), np.median(np.cos(lon))))
    return np.array([east, np.median(lonlat[:, 1])])


class Plane:
    """The azimuthal equidistant plane around a centre, in metres."""

    def __init__(self, centre: Array) -> None:
        self.centre = np.reshape(centre, (1, 2))

    def project(self, lonlat: Array) -> Array:
        azimuth, _, distance = _GEOD.inv(*_columns(self.centre, lonlat))
        angle = np.radians(azimuth)
        return np.column_stack([distance * np.sin(angle), distance * np.cos(angle)])

    def project_lines(self, lines: Sequence[Array]) -> list[Array]:
        return pieces(self.project(np.concatenate(lines)), np.cumsum([0, *map(len, lines)]))

    def lonlat(self, xy: Array) -> Array:
        polar = np.column_stack([np.degrees(np.arctan2(*xy.T)), np.hypot(*xy.T)])
        lon, lat, _ = _GEOD.fwd(*_columns(self.centre, polar))
        return np.column_stack([lon, lat])

    def lonlat_lines(self, lines: Sequence[Array]) -> list[Array]:
        return pieces(self.lonlat(np.concatenate(lines)), np.cumsum([0, *map(len, lines)]))
