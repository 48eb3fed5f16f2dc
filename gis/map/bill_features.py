"""Finds the features that a line of a bill counts, as a QGIS expression on one layer."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from qgis.core import QgsExpression, QgsProject, QgsSpatialIndex, QgsVectorLayer

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.ftth.settings import FTTH
from ...core.plant.bill import to_pay
from ...core.plant.plant import Plant
from ...core.prices.conditions import Condition, Value, conditions_in
from ...core.prices.counted import COUNTED, Per
from ...core.results.columns import Column
from ...core.results.layers.boxes import BUILT, NAME, Building, Cabinet, Central
from ...core.results.layers.findings import BillLine
from ...core.results.layers.lines import TRENCHES
from ...core.results.table import Table
from ..storage.geopackage import read_design
from .project import open_layer, shown_layer

_ROUNDING = 5.01e-7  # a bill's conditions give a price to six decimals


def _field(column: Column[Any], layer: QgsVectorLayer) -> str:
    """Reads a field as `Condition` does. One that an older file lacks has its default."""
    is_text = column.stored_as is str
    usual = column.stored(column.default) or ("" if is_text else 0)
    default = QgsExpression.quotedValue(usual) if usual != "" else "''"
    if layer.fields().indexOf(column.name) < 0:
        return default
    name = QgsExpression.quotedColumnRef(column.name)
    return (
        f"coalesce(lower(trim({name})), {default})" if is_text else f"coalesce({name}, {default})"
    )


def _equals(field: str, value: Value) -> str:
    if isinstance(value, str):
        # With a mark in front QGIS compares text, and does not take “01” for “1”.
        return f"concat('=', {field}) = {QgsExpression.quotedString('=' + value)}"
    return f"abs({field} - {float(value)!r}) < {_ROUNDING}"


def expression_of(conditions: Iterable[Condition], layer: QgsVectorLayer) -> str:
    """Writes parsed conditions as an expression, in which a user's words stay text."""

    def one(condition: Condition) -> str:
        field = _field(condition.column, layer)
        if condition.relation not in ("=", "!="):
            return f"{field} {condition.relation} {float(condition.values[0])!r}"
        any_of = " OR ".join(_equals(field, value) for value in condition.values)
        return f"({any_of})" if condition.relation == "=" else f"NOT ({any_of})"

    return _all_of(map(one, conditions))


def _all_of(expressions: Iterable[str]) -> str:
    return " AND ".join(f"({own})" for own in expressions) or "TRUE"


def _among(column: Column[str], names: Iterable[str]) -> str:
    listed = ", ".join(map(QgsExpression.quotedString, names))
    return f"array_contains(array({listed}), {column})" if listed else "FALSE"


class BillFeatures:
    """The `lines` are those with a price. Of an extension they count the new work alone."""

    def __init__(self, bill: Table[BillLine]) -> None:
        self._plant: Plant | None = None
        self._bill, self._is_extension = bill, bill.has(BillLine.new_total)
        self.lines = to_pay(bill)

    def of_line(self, number: int, project: QgsProject, path: Path) -> tuple[QgsVectorLayer, str]:
        """Returns the layer of a line's features, and the expression that picks them."""
        if not any(line.per for line in self.lines):
            _add_rules(self._bill, self._plant_in(path))
            self.lines = to_pay(self._bill)
        line = self.lines[number]
        per = next((per for per in Per if per.value == line.per), None)
        if per is None:
            message = tr("This bill does not say what “{0}” counts. Re-route the design first.")
            raise InputError(message.format(line.item))
        declared = COUNTED[per].layer
        layer, conditions = (
            shown_layer(project, path, declared),
            conditions_in(line.where, declared),
        )
        if per is Per.CABINET and self._is_extension:
            return layer, _new_cabinets(line, conditions, layer)
        parts = [expression_of(conditions, layer), *_holding_any(per, line, layer)]
        parts += [self._new(per, layer, path)] if self._is_extension else []
        return layer, _all_of(parts)

    def _plant_in(self, path: Path) -> Plant:
        """It is read only for the few lines that need it, since a city takes seconds."""
        if self._plant is None:
            self._plant = read_design(path)[0]
        return self._plant

    def _new(self, per: Per, layer: QgsVectorLayer, path: Path) -> str:
        from ...core.ftth.pricing.quantities import quantities

        if per in (Per.SPLICE, Per.OLT_PORT):  # a built cable or cabinet may get more of them
            counted = (own for own in quantities(self._plant_in(path)) if own.per is per)
            return _among(NAME, (own.part[NAME] for own in counted if own.amount > own.built))
        if per is Per.CENTRAL:
            in_use = {own.central for own in self._plant_in(path).cabinets if own.built}
            return f"NOT {_among(Central.id, in_use)}"
        if per is Per.CROSSING:
            return _on_new_trenches(layer, open_layer(path, TRENCHES))
        return f"{_field(BUILT, layer)} = 0"


def _holding_any(per: Per, line: BillLine, layer: QgsVectorLayer) -> Iterator[str]:
    declared, _, _, tally, among = COUNTED[per]
    if among:
        yield expression_of(conditions_in(among, declared), layer)
    if tally:
        yield f"{_field(tally, layer)} > 0"
    if per in (Per.BUILDING, Per.HOME):
        yield f"{_field(Building.cabinet, layer)} != ''"
    if per is Per.CENTRAL and line.code:  # a list pays for the centrals that serve someone
        yield f"{_field(Central.homes, layer)} > 0"


def _new_cabinets(line: BillLine, conditions: tuple[Condition, ...], layer: QgsVectorLayer) -> str:
    """A list pays an enlarged cabinet in its new size, and credits it in its old one."""
    now, before = expression_of(conditions, layer), _field(Cabinet.built_ports, layer)
    if any(own.column is Cabinet.built_ports for own in conditions):
        return now
    new = _all_of([now, f"{_field(BUILT, layer)} = 0", f"{before} = 0"])
    if not line.code:
        return new
    as_built = [Condition(Cabinet.built_ports, own.relation, own.values) for own in conditions]
    return f"({new}) OR ({before} > 0 AND ({now}) != ({expression_of(as_built, layer)}))"


def _on_new_trenches(crossings: QgsVectorLayer, trenches: QgsVectorLayer) -> str:
    """No result stores whether a crossing is built, but it is so together with its trench."""
    exact = QgsSpatialIndex.Flag.FlagStoreFeatureGeometries
    index, new = QgsSpatialIndex(trenches.getFeatures(), None, exact), []
    for crossing in crossings.getFeatures():
        nearest = index.nearestNeighbor(crossing.geometry(), 1)
        if not all(trenches.getFeature(trench)[BUILT.name] for trench in nearest):
            new.append(str(crossing.id()))
    return f"$id IN ({', '.join(new)})" if new else "FALSE"


def _add_rules(bill: Table[BillLine], plant: Plant) -> None:
    """Release 1.1.0 did not store what a line counts. So the bill is taken off again.

    The lines are paired by their figures, since their words may be in another language.
    """
    from ...core.ftth.layers.bill import take_off
    from ..inputs.networks.earlier import recorded_values
    from ..inputs.networks.ftth import rules_of

    def figures(line: BillLine) -> tuple[float, float]:
        return line.quantity, line.unit_price or 0.0

    again = take_off(plant, rules_of(recorded_values(plant.run, FTTH))).priced().lines()
    for line in (line for line in bill if line.total is not None):
        alike = [own for own in again if all(map(math.isclose, figures(own), figures(line)))]
        alike = [own for own in alike if own.group == line.group]
        if twin := next((own for own in alike if own.item == line.item), next(iter(alike), None)):
            line.per, line.where = twin.per, twin.where
            again.remove(twin)
