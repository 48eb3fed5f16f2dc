"""The plugin's map tools. Places leave them in longitude and latitude."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsMapTool, QgsMapToolEmitPoint, QgsMapToolPan, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QToolButton

from ...core.base.arrays import Array
from ...core.results.columns import Feature
from ...core.results.layers.boxes import ID, NAME, Terminal
from ...gis.base.compat import LINE_GEOMETRY, POLYGON_GEOMETRY, plain
from ...gis.base.crs import to_lonlat
from ...gis.map.project import declaration_of
from .canvas import crs_of

_NEAR_MM = 2.5
_SLOT_MM = 3.4  # boxes at one place are drawn side by side, about so far apart
_LEAST_DRAG_PX = 4
_IS_LENT = "fiberplan/lent"


class Hit(NamedTuple):
    layer: QgsVectorLayer
    feature: QgsFeature

    @property
    def part(self) -> Feature:
        """The feature's values, as a part of the plant without a shape."""
        fields = {own.name(): float if own.isNumeric() else str for own in self.layer.fields()}
        values = list(map(plain, self.feature.attributes()))
        return declaration_of(self.layer).read(fields, [values], [None])[0]

    @property
    def name(self) -> str:
        return self.part[NAME] or self.part[ID]


class ToolButton(QToolButton):
    """Lends the map to a tool, and gives it back to the one before. Release it before it goes.

    QGIS keeps the address of the last tool that does not edit, and returns to it when editing
    ends. So a tool that is deleted must not be that one, even if another has the map by then.
    """

    def __init__(self, text: str, tool: QgsMapTool) -> None:
        super().__init__()
        self.tool, self._is_remembered = tool, False
        self._before: QgsMapTool | None = None
        self.setText(text)
        self.setCheckable(True)
        tool.setButton(self)
        tool.setProperty(_IS_LENT, True)
        self.destroyed.connect(tool.deleteLater)  # the canvas owns it
        self.clicked.connect(lambda on: self.take_map() if on else self.release())
        self._follow(tool.canvas().mapTool())
        tool.canvas().mapToolSet.connect(self._follow)

    def _follow(self, tool: QgsMapTool | None, _old: object = None) -> None:
        if tool is not None and not _edits(tool):
            self._is_remembered = tool is self.tool
            if not tool.property(_IS_LENT):
                self._before = tool

    def take_map(self) -> None:
        canvas = self.tool.canvas()
        if canvas.mapTool() is not self.tool:
            canvas.setMapTool(self.tool)

    def release(self) -> None:
        if self._is_remembered:
            canvas = self.tool.canvas()
            active = canvas.mapTool()
            if self._before is None or sip.isdeleted(self._before):
                self._before = canvas.findChild(QgsMapToolPan) or QgsMapToolPan(canvas)
            canvas.setMapTool(self._before)
            if active is not None and _edits(active):
                canvas.setMapTool(active)


def _edits(tool: QgsMapTool) -> bool:
    return bool(tool.flags() & QgsMapTool.Flag.EditTool)


def outline_band(canvas: Any) -> QgsRubberBand:
    band = QgsRubberBand(canvas, POLYGON_GEOMETRY)
    band.setStrokeColor(QColor(0, 0, 0))
    band.setFillColor(QColor(0, 0, 0, 10))
    band.setLineStyle(Qt.PenStyle.DashLine)
    band.setWidth(2)
    return band


class _Tool(QgsMapTool):
    def __init__(self, canvas: Any) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.band: QgsRubberBand | None = None

    def lonlat(self, point: QgsPointXY) -> Array:
        crs = crs_of(self.canvas())
        place = to_lonlat(crs, QgsProject.instance().transformContext()).transform(point)
        return np.array([place.x(), place.y()])

    def reset(self) -> None:
        if self.band is not None:
            self.canvas().scene().removeItem(self.band)
        self.band = None

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.reset()

    def deactivate(self) -> None:
        self.reset()
        super().deactivate()


class PointTool(QgsMapToolEmitPoint):
    """Reports a click as it ends, so that the next tool gets no half of it."""

    def canvasPressEvent(self, _event: Any) -> None:
        pass

    def canvasReleaseEvent(self, event: Any) -> None:
        super().canvasPressEvent(event)


class OutlineTool(_Tool):
    drawn = pyqtSignal(object)

    def reset(self) -> None:
        super().reset()
        self._corners: list[QgsPointXY] = []

    def canvasMoveEvent(self, event: Any) -> None:
        if self.band is not None:
            self.band.movePoint(event.mapPoint())

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            if self.band is None:
                self.reset()
                self.band = outline_band(self.canvas())
            self.band.addPoint(event.mapPoint())
            self._corners.append(QgsPointXY(*self.lonlat(event.mapPoint())))
        elif self.band is not None and len(self._corners) > 2:
            outline = QgsGeometry.fromPolygonXY([self._corners])
            self.reset()
            self.drawn.emit(outline)
        else:
            self.reset()


class PickTool(_Tool):
    """Reports clicks and drags, with the features under them. Only what is drawn can be hit."""

    clicked = pyqtSignal(object, object)  # the hit or None, and the place
    dragged = pyqtSignal(object, object, object)  # the hit, those where it was let go, the place

    def __init__(self, canvas: Any, *, drags: bool = False) -> None:
        super().__init__(canvas)
        self.layers: list[QgsVectorLayer] = []
        self._drags, self._pressed = drags, None
        self._held: Hit | None = None

    def hits(self, point: QgsPointXY) -> list[Hit]:
        """Lists what lies under the pointer: points before lines, and then the nearest first."""
        settings, found = self.canvas().mapSettings(), []
        mm = settings.mapUnitsPerPixel() * settings.outputDpi() / 25.4
        box = QgsRectangle(point, point).buffered((_NEAR_MM + 4 * _SLOT_MM) * mm)
        for layer in (layer for layer in self.layers if not sip.isdeleted(layer)):
            request = QgsFeatureRequest().setFilterRect(box)
            request.setDestinationCrs(settings.destinationCrs(), settings.transformContext())
            rules = getattr(layer.renderer(), "rootRule", None)
            if rules and not any(rule.isScaleOK(settings.scale()) for rule in rules().children()):
                continue
            for feature in layer.getFeatures(request):
                hit = Hit(layer, feature)
                aimed = QgsPointXY(point.x() - hit.part[Terminal.slot] * _SLOT_MM * mm, point.y())
                away = feature.geometry().distance(QgsGeometry.fromPointXY(aimed))
                if away <= _NEAR_MM * mm:
                    found.append((layer.geometryType() == LINE_GEOMETRY, away, hit))
        return [entry[2] for entry in sorted(found, key=lambda entry: entry[:2])]

    def reset(self) -> None:
        super().reset()
        self._held = self._pressed = None

    def canvasPressEvent(self, event: Any) -> None:
        self.reset()
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed, self._held = (
                event.pixelPoint(),
                next(iter(self.hits(event.mapPoint())), None),
            )
            if self._held and self._drags:
                self.band = QgsRubberBand(self.canvas(), LINE_GEOMETRY)
                self.band.setColor(QColor(0, 0, 0))
                self.band.setWidth(2)
                self.band.addPoint(event.mapPoint())

    def canvasMoveEvent(self, event: Any) -> None:
        if self.band is not None:
            self.band.movePoint(event.mapPoint())

    def canvasReleaseEvent(self, event: Any) -> None:
        held, pressed, point = self._held, self._pressed, event.mapPoint()
        self.reset()
        if pressed is None:
            return
        if (
            self._drags
            and held
            and (event.pixelPoint() - pressed).manhattanLength() >= _LEAST_DRAG_PX
        ):
            self.dragged.emit(held, self.hits(point), self.lonlat(point))
        else:
            self.clicked.emit(held, self.lonlat(point))
