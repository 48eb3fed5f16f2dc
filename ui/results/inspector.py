"""Shows what the selected feature of a result serves, in the panel and on the map."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from qgis.core import QgsGeometry, QgsVectorLayer
from qgis.gui import QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...core.plant.inspection.inspection import Inspection
from ...core.results.columns import Feature
from ...core.results.layers import boxes
from ...core.results.layers.lines import CABLES
from ...core.results.table import Layer
from ...gis.base.compat import LINE_GEOMETRY, POINT_GEOMETRY
from ...gis.base.crs import wgs84
from ...gis.map.project import MapLayers
from ...gis.storage.shapes import geometry_of
from ..common.widgets import fact_grid, heading, page, scrolling, text_label, whole_table
from ..map.map_tools import Hit, PickTool, ToolButton

Inspect = Callable[[Feature], Inspection]
_INSPECTED: tuple[Layer[Any], ...] = (
    *(boxes.CABINETS, boxes.TERMINALS, boxes.CLOSURES),
    *(boxes.BUILDINGS, boxes.SPLITTERS, CABLES),
)
_MOST_AT_ONCE = 20  # features whose paths light up


class Inspector(QWidget):
    has_answer = pyqtSignal()

    def __init__(self, canvas: Any, layers: MapLayers, inspect: Inspect) -> None:
        super().__init__()
        self._canvas, self._inspect, self._area = canvas, inspect, scrolling(QWidget())
        self._layers = [layers[declared] for declared in _INSPECTED if declared in layers]
        self.found: Inspection | None = None
        self._is_looking = True
        self.band, self.marks = (
            QgsRubberBand(canvas, kind) for kind in (LINE_GEOMETRY, POINT_GEOMETRY)
        )
        for band, width in ((self.band, 5), (self.marks, 1)):
            band.setColor(QColor(240, 228, 66, 230))
            band.setSecondaryStrokeColor(QColor(0, 0, 0))
            band.setWidth(width)
        self.marks.setIconSize(7)
        self.button = ToolButton(tr("Pick on the map"), PickTool(canvas))
        self.button.tool.layers = list(self._layers)
        self.button.tool.clicked.connect(self.select)
        self._slots = [partial(self._show, layer) for layer in self._layers]
        for layer, slot in zip(self._layers, self._slots):
            layer.selectionChanged.connect(slot)
            layer.willBeDeleted.connect(self.remove)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 0)
        column.addWidget(self.button)
        column.addWidget(self._area, 1)
        self._show_hint()

    def _show_hint(self) -> None:
        hint = tr(
            "Select a cabinet, a terminal, a splitter or a cable to see all that it serves, or a "
            "home to see its path and its loss."
        )
        self._area.setWidget(page(text_label(hint)))

    def select(self, hit: Hit | None) -> None:
        for layer in self._layers:
            layer.removeSelection()
        if hit:
            hit.layer.selectByIds([hit.feature.id()])

    @contextlib.contextmanager
    def looking_away(self) -> Iterator[None]:
        """What is selected meanwhile is no question to the inspector."""
        self._is_looking = False
        try:
            yield
        finally:
            self._is_looking = True

    def _show(self, layer: QgsVectorLayer, *_: object) -> None:
        self.found = None
        features = itertools.islice(layer.getSelectedFeatures(), _MOST_AT_ONCE * self._is_looking)
        try:
            found = [self._inspect(Hit(layer, feature).part) for feature in features]
        except (LookupError, StopIteration, TypeError, FiberPlanError):
            found = [Inspection(tr("This part was edited. Re-route the design to inspect it."))]
        for band, kind, shapes in (
            (self.band, LINE_GEOMETRY, [line for own in found for line in own.lines]),
            (self.marks, POINT_GEOMETRY, [point for own in found for point in own.points]),
        ):
            band.reset(kind)
            if shapes:
                band.setToGeometry(
                    QgsGeometry.collectGeometry(list(map(geometry_of, shapes))), wgs84()
                )
        if not found:
            self._show_hint()
            return
        self.found = first = found[0]
        parts = [heading(first.title), fact_grid(first.facts)]
        stretched = int(first.columns[:1] in ([tr("Port")], [tr("Fibers")], [tr("Tubes")]))
        parts += [whole_table(first.columns, first.cells, stretched)] if first.cells else []
        self._area.setWidget(page(*parts))
        self.has_answer.emit()

    def remove(self) -> None:
        """Lets go of the map and the layers."""
        for layer, slot in zip(self._layers, self._slots):
            if not sip.isdeleted(layer):
                layer.selectionChanged.disconnect(slot)
                layer.willBeDeleted.disconnect(self.remove)
        if self._layers:
            self.button.release()
            self.button.setEnabled(False)
            for band in (self.band, self.marks):
                self._canvas.scene().removeItem(band)
        self._layers = []
