"""Moves the map canvas."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle, QgsVectorLayer

from ...gis.base.crs import wgs84

_WITH_MARGIN = 1.15


def crs_of(canvas: Any) -> QgsCoordinateReferenceSystem:
    """Returns the map's CRS.

    A map with no CRS draws coordinates as they are, and the plugin's own are in degrees.
    """
    crs = canvas.mapSettings().destinationCrs()
    return crs if crs.isValid() else wgs84()


def extent_of(canvas: Any, layer: QgsVectorLayer) -> QgsRectangle:
    return canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())


def zoom_to(canvas: Any, layer: QgsVectorLayer) -> None:
    if not QgsProject.instance().crs().isValid():
        QgsProject.instance().setCrs(layer.crs())
        canvas.setDestinationCrs(layer.crs())
    canvas.setExtent(extent_of(canvas, layer).scaled(_WITH_MARGIN))
    canvas.refresh()
