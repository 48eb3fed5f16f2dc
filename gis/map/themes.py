"""Map themes over a result's layers: for planning, for the crew, and for the loss margin."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from qgis.core import QgsMapLayer, QgsMapThemeCollection, QgsProject, QgsVectorLayer

from ...core.base.text import tr
from ...core.results.layers.boxes import (
    BUILDINGS,
    CABINETS,
    CENTRAL,
    CHAMBERS,
    CLOSURES,
    SPLITTERS,
    TERMINALS,
    UNSERVED,
)
from ...core.results.layers.existing import OWNERS_DUCTS, OWNERS_POLES, POLES
from ...core.results.layers.findings import COPPER_IN_USE, RISKS, SERVING_AREAS
from ...core.results.layers.ground import STREETS
from ...core.results.layers.lines import CABLES, LINKS, TRENCHES
from ...core.results.table import Layer
from ..setup.about import NAME
from ..styles.crew import style_margin

_MARGIN_STYLE = "loss margin"


def _layers_of_themes(present: Collection[Layer[Any]]) -> dict[str, tuple[Layer[Any], ...]]:
    always = CENTRAL, CABINETS, BUILDINGS, TRENCHES
    if TERMINALS in present:
        network = *always, TERMINALS, CLOSURES, CHAMBERS, POLES, CABLES, OWNERS_DUCTS, OWNERS_POLES
        return {
            tr("planning"): (*network, UNSERVED, SERVING_AREAS),
            tr("crew"): (*network, STREETS),
        }
    return {
        tr("planning"): (*always, SPLITTERS, UNSERVED, LINKS, RISKS, COPPER_IN_USE, SERVING_AREAS),
        tr("crew"): (*always, SPLITTERS, CLOSURES, CABLES, STREETS),
    }


def add_themes(
    project: QgsProject,
    layers: Mapping[Layer[Any], QgsVectorLayer],
    background: Sequence[QgsMapLayer] = (),
) -> None:
    themes, buildings = _layers_of_themes(layers), layers[BUILDINGS]
    styles, margin = buildings.styleManager(), tr("loss margin")
    usual = next(name for name in styles.styles() if name != _MARGIN_STYLE)
    if SPLITTERS in layers:
        themes[margin] = CENTRAL, BUILDINGS, LINKS if LINKS in layers else CABLES
        if styles.addStyleFromLayer(_MARGIN_STYLE):
            styles.setCurrentStyle(_MARGIN_STYLE)
            style_margin(buildings)
            styles.setCurrentStyle(usual)
    for title, shown in themes.items():
        theme = QgsMapThemeCollection.MapThemeRecord()
        for layer in (*(layers[own] for own in shown if own in layers), *background):
            record = QgsMapThemeCollection.MapThemeLayerRecord(layer)
            if layer is buildings:
                record.usingCurrentStyle = True
                record.currentStyle = _MARGIN_STYLE if title == margin else usual
            theme.addLayerRecord(record)
        project.mapThemeCollection().insert(f"{NAME}: {title}", theme)
