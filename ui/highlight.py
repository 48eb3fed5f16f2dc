"""Highlights the path from each selected demand point to the central."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry, QgsVectorLayer
from qgis.gui import QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtGui import QColor

from ..core.results.paths import links_to_central
from ..core.results.result import Result
from ..gis.inputs.geometry import wgs84
from ..gis.setup.compat import LINE_GEOMETRY
from ..gis.storage.shapes import geometry_of


class PathHighlighter(QObject):
    def __init__(self, canvas: Any, result: Result, demand: QgsVectorLayer) -> None:
        super().__init__()
        self._canvas, self._result = canvas, result
        self._demand: QgsVectorLayer | None = demand
        self.band = QgsRubberBand(canvas, LINE_GEOMETRY)
        self.band.setColor(QColor(240, 228, 66, 230))
        self.band.setSecondaryStrokeColor(QColor(0, 0, 0))
        self.band.setWidth(5)
        demand.selectionChanged.connect(self._redraw)
        demand.willBeDeleted.connect(self.remove)

    def _redraw(self) -> None:
        self.band.reset(LINE_GEOMETRY)
        if self._demand is None:
            return
        ids = {feature["id"] for feature in self._demand.getSelectedFeatures()}
        shapes = self._result.tables["fiber_links"].shapes
        found = (shapes[link] for link in links_to_central(self._result, ids))
        lines = [geometry_of(shape) for shape in found if shape is not None]
        if lines:
            self.band.setToGeometry(QgsGeometry.collectGeometry(lines), wgs84())

    def remove(self) -> None:
        if self._demand is not None:
            if not sip.isdeleted(self._demand):
                self._demand.selectionChanged.disconnect(self._redraw)
            self._canvas.scene().removeItem(self.band)
            self._demand = None
