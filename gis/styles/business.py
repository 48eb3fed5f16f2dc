"""The styles of what homes cost to add, and of the years in which cabinets are built."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsExpression, QgsFillSymbol, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...core.base.text import tr
from ...core.results.reports.charts import ramp_colour
from ...core.results.reports.summary import amount
from ...core.results.result import Result, Table
from .symbols import DARK, draw, equals, label, marker

_QUANTILES = (0.3, 0.6, 0.8, 0.95)


def cost_to_add(layer: QgsVectorLayer, table: Table, _result: Result) -> None:
    """The dearer, the larger and darker."""
    costs = np.quantile(table.column("cost_per_home") or [0], _QUANTILES).tolist()
    lows = sorted({0.0, *(float(f"{cost:.2g}") for cost in costs)})
    rules = []
    for number, (low, high) in enumerate(zip(lows, [*lows[1:], None])):
        text = f"{amount(low)} – {amount(high)}" if high else tr("{0} or more").format(amount(low))
        colour = ramp_colour(len(lows) - 1 - number, len(lows) - 1)
        condition = f'"cost_per_home" >= {low!r}' + (
            f' AND "cost_per_home" < {high!r}' * bool(high)
        )
        symbol = marker("circle", 1.3 + 0.2 * number, colour, DARK if number else "#999999")
        symbol.deleteSymbolLayer(0)  # casings would hide the neighbours
        rules.append((text, condition, symbol))
    draw(layer, rules)
    label(layer, 'round("cost_per_home")', 2500, 7, priority=2)


def phases(layer: QgsVectorLayer, table: Table, _result: Result) -> None:
    years, rules = sorted(set(table.column("year"))), []
    for year in years:
        symbol, colour = (
            QgsFillSymbol.createSimple({"outline_color": DARK}),
            QColor(ramp_colour(year, years[-1])),
        )
        colour.setAlpha(130)
        symbol.setColor(colour)
        rules.append((tr("Year {0}").format(year), equals("year", year), symbol))
    draw(layer, rules)
    year = f"replace({QgsExpression.quotedValue(tr('Year {0}'))}, '{{0}}', to_string(\"year\"))"
    label(layer, f"\"cabinet\" || ': ' || {year}", 0, 9, bold=True)
