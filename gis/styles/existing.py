"""The styles of an owner's ducts, chambers and poles.

What a design uses is large and dark, and the rest small and faint. What cannot be used is struck
through, so that it shows in grey print too.
"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMarkerLineSymbolLayer, QgsMarkerSymbol, QgsVectorLayer

from ...core.base.text import tr
from ...core.results.layers import existing
from ...core.results.layers.boxes import Chamber, ChamberKind
from ...core.results.layers.existing import OwnersDuct, Pole
from ...core.results.result import Result
from ...core.results.table import Layer, Table
from .symbols import (
    BLACK,
    DARK,
    GREY,
    PURPLE,
    VERMILION,
    WHITE,
    Rule,
    Style,
    add_rule,
    draw,
    equals,
    label,
    line,
    marker,
)

# Things appear at these scales. What is blocked shows at any.
_DUCT_SCALE, _POINT_SCALE, _LABEL_SCALE = 30000, 6400, 1600
_FAINT_DUCT, _FAINT = "#9ccfbf", "#b0b0b0"
_IS_BLOCKED = f"coalesce({OwnersDuct.blocked}, 0) <> 0"
_IS_FULL = f"coalesce({OwnersDuct.capacity}, 1) <= 0 AND NOT {_IS_BLOCKED}"
_IS_FREE = f"coalesce({OwnersDuct.capacity}, 1) > 0 AND NOT {_IS_BLOCKED}"
IS_EXISTING = f"coalesce({Chamber.existing}, 0) <> 0"
IS_BREAK_IN = f"coalesce({Chamber.kind}, '') = '{ChamberKind.BREAK_IN.value}'"


def _stroke(shape: str, size: float, colour: str, width: float) -> QgsMarkerSymbol:
    look = {"name": shape, "size": str(size), "outline_width": str(width)}
    return QgsMarkerSymbol.createSimple(look | {"color": colour, "outline_color": colour})


def _crossed(symbol: QgsMarkerSymbol, shape: str, size: float) -> QgsMarkerSymbol:
    symbol.appendSymbolLayer(_stroke(shape, size, DARK, 0.3).takeSymbolLayer(0))
    return symbol


def existing_chamber(size: float) -> QgsMarkerSymbol:
    return marker("square", size, _FAINT)


def chamber_rules(chambers: Table[Chamber], size: float, shown: str = "TRUE") -> list[Rule]:
    """A chamber to build is a hollow square, the owner's a grey one, and a break-in a diamond."""
    rules: list[Rule] = []
    if any(chamber.existing for chamber in chambers):
        rules.append((tr("Existing chamber"), IS_EXISTING, existing_chamber(0.85 * size)))
    if ChamberKind.BREAK_IN in chambers.values(Chamber.kind):
        symbol = marker("diamond", 1.45 * size, VERMILION)
        rules.append((tr("Break-in"), IS_BREAK_IN, symbol))
    to_build = " AND ".join(["TRUE", *(f"NOT {condition}" for _, condition, _ in rules)])
    title = tr("New chamber") if rules else tr("Chamber")
    rules.insert(0, (title, to_build, marker("square", size, WHITE)))
    return [(text, f"{condition} AND {shown}", symbol) for text, condition, symbol in rules]


def pole_rules(colour: str, shown: str = "TRUE") -> list[Rule]:
    """A pole is a ring, large enough to show round a closure. A new one has a cross through it."""
    new = _crossed(marker("circle", 3.0, WHITE), "cross", 4.6)
    return [
        (tr("Existing pole"), f"{IS_EXISTING} AND {shown}", marker("circle", 2.8, colour)),
        (tr("New pole"), f"{equals(Pole.existing, False)} AND {shown}", new),
    ]


def _poles(layer: QgsVectorLayer, _result: Result) -> None:
    draw(layer, pole_rules(PURPLE), up_to_scale=_POINT_SCALE)
    label(layer, Pole.name, _LABEL_SCALE, 6.5, priority=4)


def _struck(colour: str, width: float, shape: str, size: float) -> Any:
    symbol, marks = line(colour, width, casing=0), QgsMarkerLineSymbolLayer()
    marks.setInterval(1.4 * size)
    marks.setSubSymbol(_stroke(shape, size, colour, width))
    symbol.appendSymbolLayer(marks)
    return symbol


def _owners_ducts(layer: QgsVectorLayer, _result: Result) -> None:
    rules = [
        (tr("Duct with room"), _IS_FREE, line(_FAINT_DUCT, 0.5, casing=0)),
        (tr("Full duct"), _IS_FULL, _struck(VERMILION, 0.2, "line", 1.6)),
    ]
    draw(layer, rules, up_to_scale=_DUCT_SCALE)
    # Wider than a route in a duct, which lies over it until the design is re-routed.
    add_rule(layer, (tr("Blocked duct"), _IS_BLOCKED, _struck(BLACK, 0.45, "cross2", 3.6)))
    label(layer, OwnersDuct.name, _LABEL_SCALE, 6, priority=1)


def _owners_poles(layer: QgsVectorLayer, _result: Result) -> None:
    full = marker("circle", 1.6, WHITE, VERMILION)
    full.appendSymbolLayer(_stroke("line", 3.0, VERMILION, 0.3).takeSymbolLayer(0))
    rules = [
        (tr("Pole with room"), _IS_FREE, marker("circle", 1.2, _FAINT, _FAINT)),
        (tr("Full pole"), _IS_FULL, full),
    ]
    draw(layer, rules, up_to_scale=_POINT_SCALE)
    add_rule(layer, (tr("Unsafe pole"), _IS_BLOCKED, _stroke("cross2", 4.6, BLACK, 0.7)))


def _owners_chambers(layer: QgsVectorLayer, _result: Result) -> None:
    rules = [(tr("Owner's chamber"), "", marker("square", 1.3, "#e0e0e0", GREY))]
    draw(layer, rules, up_to_scale=_POINT_SCALE)


USED: dict[Layer[Any], Style] = {existing.POLES: _poles}
OWNED: dict[Layer[Any], Style] = {
    existing.OWNERS_POLES: _owners_poles,
    existing.OWNERS_CHAMBERS: _owners_chambers,
    existing.OWNERS_DUCTS: _owners_ducts,
}
