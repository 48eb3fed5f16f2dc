"""Moves the map canvas."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject, QgsRectangle, QgsVectorLayer

_WITH_MARGIN = 1.15


def extent_of(canvas: Any, layer: QgsVectorLayer) -> QgsRectangle:
    return canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())


def zoom_to(canvas: Any, layer: QgsVectorLayer) -> None:
    if not QgsProject.instance().crs().isValid():
        QgsProject.instance().setCrs(layer.crs())
        canvas.setDestinationCrs(layer.crs())
    canvas.setExtent(extent_of(canvas, layer).scaled(_WITH_MARGIN))
    canvas.refresh()
