"""The editors for what is clicked or drawn on the map."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsFeature, QgsGeometry, QgsPointXY, QgsProject, QgsVectorLayer

from ...core.base.text import tr
from ...core.settings.setting import Setting
from ...gis.base.crs import to_lonlat, wgs84
from ..map.canvas import crs_of
from ..map.map_tools import OutlineTool, PointTool, ToolButton, outline_band
from .layers import LayerEditor
from .values import TextEditor


class PointEditor(TextEditor):
    def __init__(self, setting: Setting, canvas: Any) -> None:
        self._canvas, self.tool = canvas, PointTool(canvas)
        self.button = ToolButton(tr("Click on map"), self.tool)
        super().__init__(setting, self.button)
        self.main.setClearButtonEnabled(True)
        self.tool.canvasClicked.connect(self._picked)

    def _picked(self, point: QgsPointXY) -> None:
        crs = crs_of(self._canvas)
        if not crs.authid():  # a custom CRS has no short name to write down
            point = to_lonlat(crs, QgsProject.instance().transformContext()).transform(point)
            crs = wgs84()
        digits = 7 if crs.isGeographic() else 2
        self.set_value(f"{point.x():.{digits}f},{point.y():.{digits}f} [{crs.authid()}]")
        self.button.release()

    def show_on_map(self, shown: bool) -> None:
        if not shown:
            self.button.release()


class AreaEditor(LayerEditor):
    """A layer of polygons, or one polygon that is drawn here and kept with the settings."""

    def __init__(self, setting: Setting, canvas: Any) -> None:
        self.tool, self._outline, self._is_shown = OutlineTool(canvas), "", True
        self.button = ToolButton(tr("Draw"), self.tool)
        self.button.setToolTip(tr("Click each corner, and finish with a right click."))
        self._canvas, self._drawn = canvas, QgsVectorLayer()
        self._band: Any = None
        super().__init__(setting, self.button)
        self.tool.drawn.connect(self._take)
        self.box.currentIndexChanged.connect(self._redraw)

    def _take(self, outline: QgsGeometry) -> None:
        self.set_value({"outline": outline.asWkt(7)})
        self.button.release()

    def _is_drawn(self) -> bool:
        return self._path() == tr("Drawn on the map")

    def value(self) -> Any:
        if not self._is_drawn():
            return super().value()
        self._drawn = QgsVectorLayer("Polygon?crs=EPSG:4326", self.setting.label, "memory")
        feature = QgsFeature()
        feature.setGeometry(QgsGeometry.fromWkt(self._outline))
        self._drawn.dataProvider().addFeatures([feature])
        return self._drawn

    def stored(self) -> Any:
        return {"outline": self._outline} if self._is_drawn() else super().stored()

    def set_value(self, value: Any) -> None:
        self._outline = (value or {}).get("outline", "")
        self.box.setAdditionalItems([])
        super().set_value({"path": tr("Drawn on the map")} if self._outline else value)
        self._redraw()

    def _redraw(self) -> None:
        if self._band is not None:
            self._canvas.scene().removeItem(self._band)
        self._band = None
        if self._is_shown and self._outline and self._is_drawn():
            self._band = outline_band(self._canvas)
            self._band.setToGeometry(QgsGeometry.fromWkt(self._outline), wgs84())

    def show_on_map(self, shown: bool) -> None:
        self._is_shown = shown
        self._redraw()
        if not shown:
            self.button.release()
