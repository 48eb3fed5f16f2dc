"""Draws layers into a picture, without a map canvas."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererCustomPainterJob,
    QgsMapSettings,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter


def render_map(
    layers: Sequence[QgsVectorLayer],
    extent: QgsRectangle,
    crs: QgsCoordinateReferenceSystem,
    width: int,
    credit: str = "",
) -> QImage:
    settings = QgsMapSettings()
    shape = min(max(extent.height() / (extent.width() or 1), 0.5), 1.0)
    settings.setOutputSize(QSize(width, int(width * shape)))
    settings.setOutputDpi(96)
    settings.setDestinationCrs(crs)
    settings.setLayers([layer for layer in layers if layer.isSpatial()])
    settings.setExtent(extent.buffered(0.04 * max(extent.width(), extent.height(), 250)))
    variables = QgsExpressionContext()
    variables.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(variables)
    picture = QImage(settings.outputSize(), QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    painter = QPainter(picture)
    QgsMapRendererCustomPainterJob(settings, painter).renderSynchronously()
    corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom
    painter.drawText(picture.rect().adjusted(0, 0, -6, -4), corner, credit)
    painter.end()
    return picture
