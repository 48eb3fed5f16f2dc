"""Every layer of a result, declared once.

Files are written and read by these declarations, and the reference page is made from them.
"""

from __future__ import annotations

from typing import Any

from ..table import Layer
from . import boxes, findings, ground, lines

LAYERS: dict[str, Layer[Any]] = {
    layer.name: layer
    for module in (boxes, lines, findings, ground)
    for layer in vars(module).values()
    if isinstance(layer, Layer)
}
