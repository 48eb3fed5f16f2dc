"""Every difference between the QGIS versions that FiberPlan runs on: 3.22 to 4."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import or_
from typing import Any

from qgis import core
from qgis.PyQt import QtCore, QtGui, QtWidgets

QAction = getattr(QtGui, "QAction", None) or QtWidgets.QAction


def _first(*paths: str) -> Any:
    """Returns the first of these names that exists in `qgis.core`.

    Give the newest spelling first.
    """
    for path in paths:
        found: Any = core
        for part in path.split("."):
            found = getattr(found, part, None)
        if found is not None:
            return found
    raise AttributeError(paths[0])


def _geometry(name: str) -> Any:
    return _first(f"Qgis.GeometryType.{name}", f"QgsWkbTypes.{name}Geometry")


POINT_GEOMETRY, LINE_GEOMETRY, POLYGON_GEOMETRY = map(_geometry, ("Point", "Line", "Polygon"))
SOURCE_TYPES = {
    kind: _first(f"Qgis.ProcessingSourceType.{name}", f"QgsProcessing.Type{name}")
    for kind, name in {
        "point": "VectorPoint",
        "line": "VectorLine",
        "polygon": "VectorPolygon",
        "any": "Vector",
    }.items()
}
ANY_FILE = _first("Qgis.ProcessingSourceType.File", "QgsProcessing.TypeFile")
_LAYER_FILTERS = {
    kind: _first(f"Qgis.LayerFilter.{name}", f"QgsMapLayerProxyModel.{name}")
    for kind, name in {
        "point": "PointLayer",
        "line": "LineLayer",
        "polygon": "PolygonLayer",
        "any": "VectorLayer",
    }.items()
}
ADVANCED = _first(
    "Qgis.ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.FlagAdvanced"
)
DOUBLE, INTEGER = (
    _first(f"Qgis.ProcessingNumberParameterType.{name}", f"QgsProcessingParameterNumber.{name}")
    for name in ("Double", "Integer")
)
METRES_AT_SCALE = _first(
    "Qgis.RenderUnit.MetersInMapUnits", "QgsUnitTypes.RenderUnit.RenderMetersInMapUnits"
)
STROKE_WIDTH = _first(
    "QgsSymbolLayer.Property.StrokeWidth", "QgsSymbolLayer.Property.PropertyStrokeWidth"
)
LABEL_AROUND, LABEL_ALONG = (
    _first(f"Qgis.LabelPlacement.{name}", f"QgsPalLayerSettings.{name}")
    for name in ("AroundPoint", "Line")
)
_ABOVE, _BELOW = (
    _first(f"Qgis.LabelLinePlacementFlag.{name}", f"QgsLabeling.LinePlacementFlag.{name}")
    for name in ("AboveLine", "BelowLine")
)
BESIDE_LINE = _first("Qgis.LabelLinePlacementFlags", "QgsLabeling.LinePlacementFlags")(
    _ABOVE | _BELOW
)
OFFSET_PROPERTY, WIDTH_PROPERTY, FILL_PROPERTY, STROKE_PROPERTY = (
    _first(f"QgsSymbolLayer.Property.{name}", f"QgsSymbolLayer.Property{name}")
    for name in ("Offset", "StrokeWidth", "FillColor", "StrokeColor")
)
LABEL_BOLD, LABEL_ITALIC, LABEL_COLOUR, LABEL_PRIORITY = (
    _first(f"QgsPalLayerSettings.Property.{name}", f"QgsPalLayerSettings.{name}")
    for name in ("Bold", "Italic", "Color", "Priority")
)
ALWAYS_TEXT = _first("Qgis.TextRenderFormat.AlwaysText", "QgsRenderContext.TextFormatAlwaysText")
_LABELS, _VECTORS = (
    _first(f"Qgis.MapSettingsFlag.{name}", f"QgsMapSettings.{name}")
    for name in ("DrawLabeling", "ForceVectorOutput")
)
VECTOR_MAP_FLAGS = _first("Qgis.MapSettingsFlags", "QgsMapSettings.Flags")(_LABELS | _VECTORS)
METRES = _first("Qgis.DistanceUnit.Meters", "QgsUnitTypes.DistanceMeters")


def layer_filters(kinds: Iterable[str]) -> Any:
    """Combines filters as flags.

    In QGIS 3.34 two filters make a plain number, which is deprecated.
    """
    flags = _first("Qgis.LayerFilters", "QgsMapLayerProxyModel.Filters")
    return flags(reduce(or_, (_LAYER_FILTERS[kind] for kind in kinds)))


def plain(value: Any) -> Any:
    """Returns an attribute as a Python value. NULL is a QVariant on Qt 5, and None on Qt 6."""
    if isinstance(value, QtCore.QVariant):
        return None if value.isNull() else value.value()
    if isinstance(value, (QtCore.QDate, QtCore.QDateTime, QtCore.QTime)):
        return value.toString(QtCore.Qt.DateFormat.ISODate)
    return value


def set_text_size(label: Any, size_pt: float) -> None:
    """Sets the size of a layout's label or a legend's style.

    Text formats came to them in 3.24 and 3.30.
    """
    if hasattr(label, "setTextFormat"):
        text = label.textFormat()
        text.setSize(size_pt)
        label.setTextFormat(text)
    else:
        font = label.font()
        font.setPointSizeF(size_pt)
        label.setFont(font)


def detach_legend(legend: Any) -> None:
    """Gives a layout's legend a layer tree of its own. QGIS 4 has modes in place of the switch."""
    if hasattr(legend, "setSyncMode"):
        legend.setSyncMode(_first("Qgis.LegendSyncMode.Manual"))
    else:
        legend.setAutoUpdateModel(False)
