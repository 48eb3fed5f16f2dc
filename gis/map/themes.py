"""Map themes over a result's layers: for planning, for the crew, and for the loss margin."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.core import QgsMapLayer, QgsMapThemeCollection, QgsProject, QgsVectorLayer

from ...core.base.text import tr
from ..setup.about import NAME
from ..styles.crew import style_margin

_MARGIN_STYLE = "loss margin"


def add_themes(
    project: QgsProject,
    layers: Mapping[str, QgsVectorLayer],
    background: Sequence[QgsMapLayer] = (),
) -> None:
    equipment = ("central", "splitters", "cabinets", "demand")
    themes = {
        tr("planning"): (
            *equipment,
            "unserved",
            "fiber_links",
            "risks",
            "copper",
            "trenches",
            "serving_areas",
        ),
        tr("crew"): (*equipment, "closures", "cables", "trenches", "streets"),
    }
    if "terminals" in layers:
        network = ("central", "cabinets", "terminals", "demand", "closures", "cables", "trenches")
        themes = {
            tr("planning"): (*network, "unserved", "serving_areas"),
            tr("crew"): (*network, "streets"),
        }
    styles, margin = layers["demand"].styleManager(), tr("loss margin")
    usual = next(name for name in styles.styles() if name != _MARGIN_STYLE)
    if "splitters" in layers:
        themes[margin] = (
            "central",
            "demand",
            "fiber_links" if "fiber_links" in layers else "cables",
        )
        if styles.addStyleFromLayer(_MARGIN_STYLE):
            styles.setCurrentStyle(_MARGIN_STYLE)
            style_margin(layers["demand"])
            styles.setCurrentStyle(usual)
    for title, names in themes.items():
        theme = QgsMapThemeCollection.MapThemeRecord()
        for layer in (*(layers[name] for name in names if name in layers), *background):
            record = QgsMapThemeCollection.MapThemeLayerRecord(layer)
            if layer is layers["demand"]:
                record.usingCurrentStyle, record.currentStyle = (
                    True,
                    _MARGIN_STYLE if title == margin else usual,
                )
            theme.addLayerRecord(record)
        project.mapThemeCollection().insert(f"{NAME}: {title}", theme)
