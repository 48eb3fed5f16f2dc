"""The look of an extension: what stands already is small, pale and hollow, and new work is not.

The two differ in size and in darkness, so they can be told apart in grey print too.
"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsExpression,
    QgsLineSymbol,
    QgsProperty,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...core.base.text import tr
from ...core.results.layers import boxes, existing, lines
from ...core.results.layers.boxes import BUILT, Cabinet
from ...core.results.layers.lines import Cable, Tier, Trench, TrenchKind
from ...core.results.table import Layer
from ..base.compat import LABEL_BOLD, LABEL_COLOUR, LABEL_ITALIC, LABEL_PRIORITY
from .ftth import side_by_side
from .symbols import BLACK, DARK, GREY, WHITE, Rule, add_rule, equals, has_field, line, marker

_PALE, _EDGE, _TOPMOST = "#d8d8d8", "#b0b0b0", 100
_REPEAT_MM = 110  # a long cable passes several built ones, so it is named again
_IS_BUILT, _IS_DROP = f"{BUILT} > 0", equals(Cable.tier, Tier.DROP)


def _hollow(colour: str, width: float) -> QgsLineSymbol:
    symbol = line(colour, width, casing=0)
    symbol.appendSymbolLayer(line(WHITE, width - 0.7, casing=0).takeSymbolLayer(0))
    return symbol


def _built_rules(declared: Layer[Any]) -> list[Rule]:
    """Returns the rules for built parts.

    The first stands for the part that shows from furthest away, and the last for the least.
    """
    if declared is lines.CABLES:
        return [
            (tr("Cable"), f"NOT {_IS_DROP}", line(GREY, 0.4, casing=0)),
            (tr("Drop cable"), _IS_DROP, line(_EDGE, 0.12, casing=0)),
        ]
    if declared is lines.TRENCHES:
        return [(tr("Route"), f"NOT {equals(Trench.kind, TrenchKind.WAY_IN)}", _hollow(_EDGE, 2.2))]
    points: dict[Layer[Any], tuple[str, str, float]] = {
        boxes.CABINETS: (tr("Cabinet"), "square", 3.2),
        boxes.TERMINALS: (tr("Terminal"), "triangle", 2.2),
        boxes.CLOSURES: (tr("Closure"), "circle", 1.6),
        boxes.CHAMBERS: (tr("Chamber"), "square", 2.2),
        existing.POLES: (tr("Pole"), "circle", 2.2),
        lines.CROSSINGS: (tr("Crossing"), "cross_fill", 2.2),
        boxes.BUILDINGS: (tr("Building"), "circle", 0.9),
    }
    if declared not in points:
        return []
    text, shape, size = points[declared]
    symbol = marker(shape, size, _PALE, GREY)
    is_box = declared in (boxes.CABINETS, boxes.TERMINALS)
    return [(text, "TRUE", side_by_side(symbol, 4) if is_box else symbol)]


def _tell_names(layer: QgsVectorLayer, declared: Layer[Any]) -> None:
    """Labels new parts first, and built ones in light italics.

    A built cable's name may stand beside a new cable in the same trench, so it also says “built”.
    """
    settings, stays = layer.labeling().settings(), _IS_BUILT
    if has_field(layer, Cabinet.built_ports):
        stays += f" AND NOT coalesce({Cabinet.built_ports}, 0) > 0"
    priorities = settings.priority - 2, settings.priority
    if declared is lines.CABLES:
        word = QgsExpression.quotedValue(f" ({tr('built')})")
        settings.fieldName = f"({settings.fieldName}) || if({stays}, {word}, '')"
        settings.repeatDistance, priorities = _REPEAT_MM, (settings.priority, settings.priority + 3)
    looks = {
        LABEL_PRIORITY: priorities,
        LABEL_BOLD: (0, int(declared is not boxes.BUILDINGS)),
        LABEL_ITALIC: (1, 0),
        LABEL_COLOUR: ("'#666666'", f"'{DARK}'"),
    }
    properties = settings.dataDefinedProperties()
    for key, (built, new) in looks.items():
        properties.setProperty(key, QgsProperty.fromExpression(f"if({stays}, {built}, {new})"))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))


def tell_built(layer: QgsVectorLayer, declared: Layer[Any], shown: str = "TRUE") -> None:
    """Narrows the layer's rules to new work, at every scale, and draws what is built beneath.

    Built parts appear at the scales that the rules had, as far as they meet the filter `shown`.
    """
    built = _built_rules(declared)
    if not built or not has_field(layer, BUILT):
        return
    if layer.labelsEnabled():
        _tell_names(layer, declared)
    rules = layer.renderer().rootRule().children()
    scales = sorted((rule.minimumScale() for rule in rules), key=lambda scale: -(scale or 1e9))
    for rule in rules:
        rule.setFilterExpression(f"({rule.filterExpression() or 'TRUE'}) AND NOT {_IS_BUILT}")
        rule.setLabel(tr("New: {0}").format(rule.label()))
        rule.setMinimumScale(0)
        for part in rule.symbol().symbolLayers():
            part.setRenderingPass(part.renderingPass() + 2)
    has_drops = any(_IS_DROP in rule.filterExpression() for rule in rules)
    for (text, condition, symbol), scale in zip(built, [scales[0], *scales[-1:] * has_drops]):
        title = tr("Built: {0}").format(text)
        add_rule(layer, (title, f"{condition} AND {_IS_BUILT} AND {shown}", symbol), scale)
        for number, part in enumerate(symbol.symbolLayers()):
            part.setRenderingPass(number)


def mark_replaced(cabinets: QgsVectorLayer) -> None:
    """Sets apart the built cabinets that give way to larger ones."""
    symbol = marker("square", 4.6, WHITE, BLACK)
    symbol.appendSymbolLayer(marker("diamond", 4.4, BLACK).takeSymbolLayer(1))
    add_rule(
        cabinets, (tr("Cabinet to replace"), f"{Cabinet.built_ports} > 0", side_by_side(symbol, 4))
    )
    for part in symbol.symbolLayers():
        part.setRenderingPass(_TOPMOST)
