"""CRSs and transforms that still work after the thread that made them has ended.

QGIS caches each CRS, and shares one definition among all its copies. When a thread ends, as a
pooled one does after 30 idle seconds, QGIS frees the definitions of the cached CRSs that were first
made there. Every copy is then hollow: it keeps its name and calls itself valid, but a transform
with it leaves coordinates as they are.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
)

from ...core.base.errors import InputError
from ...core.base.text import tr
from .threads import is_main_thread


def name_of_crs(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.authid() or crs.description() or tr("an unknown CRS"))


def is_hollow(crs: QgsCoordinateReferenceSystem) -> bool:
    return bool(crs.isValid() and not crs.toWkt())


def _clear_caches() -> None:
    QgsCoordinateReferenceSystem.invalidateCache()
    QgsCoordinateTransform.invalidateCache()


@contextlib.contextmanager
def lasting_crss() -> Iterator[None]:
    """Keeps the CRSs that a worker meets or makes from going hollow, by taking them out of the
    cache. The end of a thread does not touch a CRS that is not in it."""
    if is_main_thread():
        yield
        return
    _clear_caches()
    try:
        yield
    finally:
        _clear_caches()


def restored(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """Returns the CRS itself, or a new one for one that another's task has left hollow.

    The new one is invalid if nothing is left to make it from.
    """
    if not is_hollow(crs):
        return crs
    _clear_caches()
    if crs.authid():
        return QgsCoordinateReferenceSystem(crs.authid())
    return QgsCoordinateReferenceSystem.fromProj(crs.toProj())


def transform_between(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    transforms: QgsCoordinateTransformContext,
) -> QgsCoordinateTransform:
    """Makes a transform that raises an error where it fails.

    QGIS's own would pass the coordinates through, so no other way may be used.
    """
    source, target = restored(source), restored(target)
    transform = QgsCoordinateTransform(source, target, transforms)
    if is_hollow(transform.sourceCrs()) or is_hollow(transform.destinationCrs()):
        _clear_caches()  # it came from there, with CRSs of its own
        transform = QgsCoordinateTransform(source, target, transforms)
    if not transform.isValid():
        message = tr(
            "QGIS cannot transform coordinates from {0} to {1}. Use a CRS that lies on the Earth, "
            "such as a UTM zone. If it does, restart QGIS."
        )
        raise InputError(message.format(name_of_crs(source), name_of_crs(target)))
    return transform


def wgs84() -> QgsCoordinateReferenceSystem:
    return restored(QgsCoordinateReferenceSystem("EPSG:4326"))


def utm_at(lon: float, lat: float) -> QgsCoordinateReferenceSystem:
    """Returns the UTM zone of a place, which is in metres and has north up."""
    zone = int((lon + 180) // 6 % 60)
    return restored(QgsCoordinateReferenceSystem(f"EPSG:{(32601 if lat >= 0 else 32701) + zone}"))


def to_lonlat(
    crs: QgsCoordinateReferenceSystem, transforms: QgsCoordinateTransformContext
) -> QgsCoordinateTransform:
    return transform_between(crs, wgs84(), transforms)


def from_lonlat(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform:
    return transform_between(wgs84(), crs, QgsCoordinateTransformContext())
