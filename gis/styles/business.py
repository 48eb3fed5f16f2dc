"""The styles of what homes cost to add, and of the years in which cabinets are built."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsExpression, QgsFillSymbol, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...core.base.text import tr
from ...core.results.layers.business import PHASES, Investment
from ...core.results.layers.findings import COST_TO_ADD, CostToAdd
from ...core.results.reports.charts import ramp_colour
from ...core.results.reports.summary import amount
from ...core.results.result import Result
from .symbols import DARK, draw, equals, label, marker

_QUANTILES = (0.3, 0.6, 0.8, 0.95)


def cost_to_add(layer: QgsVectorLayer, result: Result) -> None:
    """Draws a building the larger and darker, the dearer it is to add."""
    cost = CostToAdd.cost_per_home
    costs = np.quantile(result[COST_TO_ADD].values(cost) or [0], _QUANTILES).tolist()
    lows = sorted({0.0, *(float(f"{own:.2g}") for own in costs)})
    rules = []
    for number, (low, high) in enumerate(zip(lows, [*lows[1:], None])):
        text = f"{amount(low)} – {amount(high)}" if high else tr("{0} or more").format(amount(low))
        colour = ramp_colour(len(lows) - 1 - number, len(lows) - 1)
        condition = f"{cost} >= {low!r}" + (f" AND {cost} < {high!r}" if high else "")
        symbol = marker("circle", 1.3 + 0.2 * number, colour, DARK if number else "#999999")
        symbol.deleteSymbolLayer(0)  # casings would hide the neighbours
        rules.append((text, condition, symbol))
    draw(layer, rules)
    label(layer, f"round({cost})", 2500, 7, priority=2)


def phases(layer: QgsVectorLayer, result: Result) -> None:
    years, rules = sorted({phase.year for phase in result[PHASES]}), []
    for year in years:
        symbol = QgsFillSymbol.createSimple({"outline_color": DARK})
        colour = QColor(ramp_colour(year, years[-1]))
        colour.setAlpha(130)
        symbol.setColor(colour)
        rules.append((tr("Year {0}").format(year), equals(Investment.year, year), symbol))
    draw(layer, rules)
    pattern = QgsExpression.quotedValue(tr("Year {0}"))
    in_words = f"replace({pattern}, '{{0}}', to_string({Investment.year}))"
    label(layer, f"{Investment.cabinet} || ': ' || {in_words}", 0, 9, bold=True)
