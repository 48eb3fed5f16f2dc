"""Every layer of a result, declared once.

Files are written and read by these declarations, and the reference page is made from them.
"""

from __future__ import annotations

from typing import Any

from ..figures import INDICATORS, SPREADS
from ..table import Layer, undeclared_layer
from . import boxes, business, crew, existing, findings, ground, lines, studies

LAYERS: dict[str, Layer[Any]] = {
    layer.name: layer
    for module in (boxes, lines, existing, findings, ground, business, studies, crew)
    for layer in vars(module).values()
    if isinstance(layer, Layer)
}
# Any other layer in a result's file is the user's own.
RESULT_LAYERS = frozenset(name for name, layer in LAYERS.items() if layer.only)


def layer_named(name: str) -> Layer[Any]:
    return LAYERS.get(name) or undeclared_layer(name)


def field_titles(layer: Layer[Any]) -> dict[str, str]:
    """Returns what users read in place of the names of the layer's fields."""
    titles = {column.name: column.title for column in (studies.SCENARIO, *layer.kind.columns)}
    if layer.kind is not studies.RunRow:
        return titles
    figures = *INDICATORS, *(part for spread in SPREADS for part in spread.parts)
    return titles | {figure.name: figure.label for figure in figures}
