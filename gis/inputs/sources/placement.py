"""Notices layers that lie far apart, and says which is out of place and why."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCsException, QgsPointXY
from scipy.spatial import cKDTree

from ....core.base.arrays import Array
from ....core.base.errors import InputError
from ....core.base.geometry.plane import Plane, middle
from ....core.base.text import tr
from ...base.crs import name_of_crs, to_lonlat, transform_between, wgs84
from ...storage.misplaced import looks_like_degrees
from .geometry import on_earth
from .source import Source

_APART_M = 25_000
_SAMPLE = 300


@dataclass(frozen=True)
class Placed:
    name: str
    lonlat: Array
    source: Source | None = None

    def sample(self) -> Array:
        return self.lonlat[:: max(1, len(self.lonlat) // _SAMPLE)]

    def swapped(self) -> Array:
        """Returns where the layer would be with its two coordinates exchanged."""
        if self.source is None or self.source.crs.isGeographic():
            return self.sample()[:, ::-1]
        there = transform_between(wgs84(), self.source.crs, self.source.transforms)
        back = to_lonlat(self.source.crs, self.source.transforms)
        with contextlib.suppress(QgsCsException):
            own = (there.transform(QgsPointXY(*place)) for place in self.sample().tolist())
            moved = (back.transform(QgsPointXY(point.y(), point.x())) for point in own)
            return np.array([[point.x(), point.y()] for point in moved])
        return self.sample()


def _gap_m(first: Array, second: Array) -> float:
    if not (on_earth(first) and on_earth(second)):
        return np.inf
    plane = Plane(middle(first))
    return float(cKDTree(plane.project(first)).query(plane.project(second))[0].min())


def _refuse_degrees(first: Placed, second: Placed) -> None:
    """Layers that all hold degrees under a projected CRS agree, on a place a few metres wide."""
    source = second.source
    if source is None or source.crs.isGeographic():
        return
    there = transform_between(wgs84(), source.crs, source.transforms)
    with contextlib.suppress(QgsCsException):
        places = np.concatenate([first.sample(), second.sample()]).tolist()
        own = np.array([list(there.transform(QgsPointXY(*place))) for place in places])
        if looks_like_degrees(own) and np.ptp(own, axis=0).any():
            message = tr(
                "Its coordinates look like degrees, but its CRS is {0}. Set its CRS, and that of "
                "“{1}”, to EPSG:4326."
            )
            raise source.error(message.format(name_of_crs(source.crs), first.name))


def check_together(first: Placed, second: Placed, witness: Placed | None = None) -> None:
    """Checks that two layers lie in the same part of the world.

    `witness` is a third layer: the one of the two that it lies by is taken to be in place.
    """
    if _gap_m(first.sample(), second.sample()) <= _APART_M:
        _refuse_degrees(first, second)
        return
    gap_m = _gap_m(first.lonlat, second.lonlat)
    if gap_m <= _APART_M:
        return
    if witness and _gap_m(witness.sample(), second.sample()) > _gap_m(
        witness.sample(), first.sample()
    ):
        first, second = second, first
    names = {"first": first.name, "second": second.name, "km": gap_m / 1000}
    message = tr(
        "“{first}” lies {km:.0f} km from “{second}”. Check that both cover the same area, and "
        "that each has the CRS that its coordinates are really in."
    )
    if _gap_m(first.swapped(), second.sample()) <= _APART_M:
        message = tr(
            "“{first}” lies {km:.0f} km from “{second}”: its latitude and longitude (x and y) look "
            "swapped. Exchange the two columns, or run “Swap X and Y coordinates”."
        )
    raise InputError(message.format(**names))
