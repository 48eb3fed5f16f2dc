"""Draws a map on a page, at a round scale, with its scale bar and its legend."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsExpressionContextScope,
    QgsMapSettings,
    QgsRectangle,
    QgsRenderContext,
    QgsVectorLayer,
)

from ...core.base.arrays import Array
from ...core.base.text import tr
from ...core.handover.fieldpack.covering import Sheet
from ...core.results.reports.summary import amount
from ..base.compat import POLYGON_GEOMETRY
from ..base.crs import from_lonlat
from ..storage.shapes import geometry_of, vertices_of
from .atlas import round_m
from .pdf import Document, width_mm

Frame = tuple[float, float, float, float]  # left, top, width and height, in millimetres
_LEGEND_PT, _LEGEND_LINE_MM = 6.5, 4.6


def in_metres(shapes: Sequence[Array], crs: QgsCoordinateReferenceSystem) -> Array:
    """Returns all the vertices of the shapes, in metres."""
    if not shapes:
        return np.empty((0, 2))
    return np.array(vertices_of(geometry_of(np.concatenate(shapes), from_lonlat(crs))))


def along(lines: Sequence[Array], crs: QgsCoordinateReferenceSystem, step_m: float) -> Array:
    """Returns points on the lines, at most so far apart."""
    transform = from_lonlat(crs)
    dense = (geometry_of(line, transform).densifyByDistance(step_m) for line in lines)
    return np.array([point for line in dense for point in vertices_of(line)]).reshape(-1, 2)


def draw_map(
    layers: Sequence[QgsVectorLayer],
    sheet: Sheet,
    frame: Frame,
    known: Mapping[str, object],
    document: Document,
) -> None:
    """Draws one sheet. The styles can read what is `known` as variables."""
    settings, scope, variables = (
        QgsMapSettings(),
        QgsExpressionContextScope(),
        QgsExpressionContext(),
    )
    for name, value in known.items():
        scope.setVariable(name, value)
    variables.appendScope(scope)
    settings.setExpressionContext(variables)
    settings.setDestinationCrs(layers[0].crs())
    settings.setLayers(list(layers))
    across, down = sheet.half_m(frame[2:]).tolist()
    settings.setExtent(
        QgsRectangle(sheet.x - across, sheet.y - down, sheet.x + across, sheet.y + down)
    )
    document.map(settings, *frame)
    x, y, bar_m = frame[0] + 3, frame[1] + frame[3] - 3, round_m(0.04 * sheet.scale)
    end = x + 1000 * bar_m / sheet.scale
    text = tr("{0} m · 1:{1} · north is up").format(amount(bar_m), amount(sheet.scale))
    document.shade(x - 2, y - 3.5, end - x + width_mm(text, 7) + 6, 5.5, colour="white")
    document.line((x, y - 2), (x, y), (end, y), (end, y - 2), width=0.4)
    document.text(end + 2, y, text)


def draw_index(
    sheets: Sequence[Sheet],
    size_mm: tuple[float, float],
    on: Sheet,
    frame: Frame,
    document: Document,
) -> None:
    """Draws the outline and the number of each sheet, on a map of a smaller scale."""
    width, height = frame[2:]
    with document.within(*frame):
        for number, sheet in enumerate(sheets, 1):
            across, down = (1000 * sheet.half_m(size_mm) / on.scale).tolist()
            x = width / 2 + 1000 * (sheet.x - on.x) / on.scale - across
            y = height / 2 - 1000 * (sheet.y - on.y) / on.scale - down
            document.box(x, y, 2 * across, 2 * down)
            document.shade(max(x, 0) + 0.3, max(y, 0) + 0.3, 7, 5.5, colour="white")
            document.text(max(x, 0) + 1, max(y, 0) + 4.6, str(number), 11, bold=True)


class Legend:
    """Every point and line that the layers draw, in as many lines as the `width` needs."""

    def __init__(self, layers: Sequence[QgsVectorLayer], width: float) -> None:
        keyed = [layer for layer in layers if layer.geometryType() != POLYGON_GEOMETRY]
        items = [item for layer in keyed for item in layer.renderer().legendSymbolItems()]
        self._placed, x, self.extra_mm = [], 0.0, 0.0  # the height beyond one line
        for item in (item for item in items if item.label() and item.symbol()):
            needed = 9.5 + width_mm(item.label(), _LEGEND_PT)
            if x + needed > width:
                x, self.extra_mm = 0.0, self.extra_mm + _LEGEND_LINE_MM
            self._placed.append((item, x, self.extra_mm))
            x += needed

    def draw(self, left: float, last_line: float, document: Document) -> None:
        for item, across, down in self._placed:
            x, y = left + across, last_line - self.extra_mm + down
            with document.within(x, y - 3.5, 7, 5) as size:
                context = QgsRenderContext.fromQPainter(document.painter)
                item.symbol().drawPreviewIcon(document.painter, size, context)
            document.text(x + 7.5, y, item.label(), _LEGEND_PT)
