"""Selects features of a result, and brings them into sight."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ...gis.base.compat import LINE_GEOMETRY

_MOST_MARKED = 5000  # of one layer; more would slow every move of the map
_WITH_MARGIN, _CLOSEST_SCALE = 1.2, 1500


class Highlight(QObject):
    """The styles leave small things out from afar, so the selection gets marks of its own."""

    overtaken = pyqtSignal()  # the user has selected something else

    def __init__(self, canvas: Any) -> None:
        super().__init__()
        self._canvas = canvas
        self._layers: list[QgsVectorLayer] = []
        self._bands: list[QgsRubberBand] = []
        self._switched_on: list[str] = []

    def show(self, expressions: Mapping[QgsVectorLayer, str]) -> None:
        self.clear()
        extent, settings = None, self._canvas.mapSettings()
        for layer, expression in expressions.items():
            layer.selectByExpression(expression)
            if layer.selectedFeatureCount():
                self._switch_on(layer)
                self._mark(layer)
                own = settings.layerExtentToOutputExtent(layer, layer.boundingBoxOfSelected())
                extent = own if extent is None else _joined(extent, own)
        if extent is not None:
            self._zoom_to(extent)

    def _switch_on(self, layer: QgsVectorLayer) -> None:
        if node := QgsProject.instance().layerTreeRoot().findLayer(layer.id()):
            self._switched_on += [] if node.itemVisibilityChecked() else [layer.id()]
            node.setItemVisibilityCheckedParentRecursive(True)

    def _mark(self, layer: QgsVectorLayer) -> None:
        self._layers.append(layer)
        layer.selectionChanged.connect(self._give_way)
        layer.willBeDeleted.connect(self.unmark)
        if layer.selectedFeatureCount() > _MOST_MARKED:
            return
        band = QgsRubberBand(self._canvas, layer.geometryType())
        band.setColor(QColor(240, 228, 66, 230))
        band.setSecondaryStrokeColor(QColor(0, 0, 0))
        band.setWidth(3 if layer.geometryType() == LINE_GEOMETRY else 1)
        band.setIconSize(9)
        features = layer.getSelectedFeatures(QgsFeatureRequest().setNoAttributes())
        shapes = [feature.geometry() for feature in features if feature.hasGeometry()]
        band.setToGeometry(QgsGeometry.collectGeometry(shapes), layer)
        self._bands.append(band)

    def _zoom_to(self, extent: QgsRectangle) -> None:
        canvas = self._canvas
        if extent.width() or extent.height():
            side = max(extent.width(), extent.height())  # a straight trench has a box with no area
            canvas.setExtent(extent.buffered(side / 100).scaled(_WITH_MARGIN))
        canvas.setCenter(extent.center())
        if not (extent.width() or extent.height()) or canvas.scale() < _CLOSEST_SCALE:
            canvas.zoomScale(_CLOSEST_SCALE)
        canvas.refresh()

    def _give_way(self, *_: object) -> None:
        self.unmark()
        self.overtaken.emit()

    def unmark(self) -> None:
        for layer in (layer for layer in self._layers if not sip.isdeleted(layer)):
            layer.selectionChanged.disconnect(self._give_way)
            layer.willBeDeleted.disconnect(self.unmark)
        for band in self._bands:
            self._canvas.scene().removeItem(band)
        self._layers, self._bands = [], []

    def clear(self) -> None:
        """Takes the marks and their selection off, and hides the layers that it has shown."""
        layers = self._layers
        self.unmark()
        for layer in (layer for layer in layers if not sip.isdeleted(layer)):
            layer.removeSelection()
        for node in filter(
            None, map(QgsProject.instance().layerTreeRoot().findLayer, self._switched_on)
        ):
            node.setItemVisibilityChecked(False)
        self._switched_on = []


def _joined(one: QgsRectangle, other: QgsRectangle) -> QgsRectangle:
    """Unlike QGIS's own method, it counts the box of a single point too."""
    return QgsRectangle(
        min(one.xMinimum(), other.xMinimum()),
        min(one.yMinimum(), other.yMinimum()),
        max(one.xMaximum(), other.xMaximum()),
        max(one.yMaximum(), other.yMaximum()),
    )
