"""Mends a misplaced file as soon as a layer of it joins the project, and says so."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsCsException, QgsMapLayer, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...gis.setup.about import NAME

_DEGREES = QgsRectangle(-360, -90, 360, 90)


class Mender:
    def __init__(self, iface: Any) -> None:
        self._iface, self._project = iface, QgsProject.instance()
        self._failed: set[Path] = set()
        self._project.layersAdded.connect(self._look_at)
        self._look_at(self._project.mapLayers().values())

    def release(self) -> None:
        self._project.layersAdded.disconnect(self._look_at)

    def _look_at(self, layers: Iterable[QgsMapLayer]) -> None:
        for layer in filter(_lies_at_origin, layers):
            from ...gis.inputs.sources.source import file_of
            from ...gis.storage.misplaced import is_misplaced

            path = Path(file_of(layer) or "")
            if path not in self._failed and is_misplaced(path):
                self._mend(path)

    def _mend(self, path: Path) -> None:
        from ...gis.map.project import layers_from
        from ...gis.storage.mending import mend

        layers = layers_from(self._project, path)
        try:
            if any(layer.isModified() for layer in layers):
                raise InputError(tr("it has unsaved edits"))
            copy = mend(path)
        except (OSError, InputError, QgsCsException) as error:
            self._failed.add(path)
            text = tr(
                "“{file}” is drawn in the wrong place, a fault of FiberPlan 1.1.0, and could not "
                "be mended: {reason}. Copy it to a folder that can be written to, and open the "
                "copy."
            ).format(file=path.name, reason=error)
        else:
            for layer in layers:
                layer.reload()
                layer.updateExtents(True)
                layer.triggerRepaint()
            QTimer.singleShot(0, partial(self._follow, path))  # once the map is set up
            text = tr(
                "“{file}” held degrees under a projected CRS, a fault of FiberPlan 1.1.0. Its "
                "shapes are now in their true place, and “{copy}” is the file as it was. Run "
                "again whatever that release worked out from it."
            ).format(file=path.name, copy=copy.name)
        self._iface.messageBar().pushMessage(NAME, escape(text), Qgis.MessageLevel.Warning, 0)

    def _follow(self, path: Path) -> None:
        """Moves a map that still looks at where the file's shapes were."""
        from ...gis.map.project import layers_from
        from ..map.canvas import zoom_to

        canvas, layers = self._iface.mapCanvas(), layers_from(self._project, path)
        drawn = [layer for layer in layers if layer.isSpatial() and layer.featureCount()]
        if drawn:
            seen = canvas.mapSettings().outputExtentToLayerExtent(drawn[0], canvas.extent())
            if seen.intersects(_DEGREES):
                zoom_to(canvas, max(drawn, key=lambda layer: layer.extent().area()))


def _lies_at_origin(layer: QgsMapLayer) -> bool:
    """Tells whether a layer lies near the origin of its CRS.

    That quick look spares nearly all layers the opening of their file.
    """
    return (
        isinstance(layer, QgsVectorLayer)
        and layer.isSpatial()
        and ".gpkg" in layer.source().lower()
        and not layer.crs().isGeographic()
        and layer.extent().intersects(_DEGREES)
    )
