"""Reads an owner's ducts, chambers and poles, and says what was assumed for them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry

from ....core.base.arrays import Array
from ....core.base.control import Watch
from ....core.base.text import listing, tr
from ....core.ftth.architectures import ARCHITECTURES
from ....core.ftth.pricing.ground import offers
from ....core.ftth.settings import ARCHITECTURE
from ....core.ground.existing.inventory import Duct, Inventory, Laid, Post
from ....core.plant.inventory import stored_inventory, with_what_is_used
from ....core.plant.plant import Plant
from ....core.prices.counted import Per
from ....core.reading.cells import as_text
from ....core.reading.numerals import as_amount
from ....core.settings.building import DUCTS
from ....core.settings.ground import POLES
from ....core.settings.plant import existing
from ....core.settings.plant.capacities import Capacities
from ....core.settings.setting import Setting
from ....core.settings.values import Values
from ...base.compat import POINT_GEOMETRY, plain
from ..sources.geometry import Locator
from ..sources.placement import Placed
from ..sources.source import Source


def has_own_ducts(values: Values) -> bool:
    """Tells whether the ducts are assets with their own lines, and no mere discount on roads."""
    return any(values[setting] for setting in existing.OF_OWN_DUCTS)


def has_pole_points(values: Values) -> bool:
    if not (values[POLES] and ARCHITECTURE.name in values.by_name):
        return False
    shapes = (feature.geometry() for feature in values[POLES].features())
    return next((own.type() == POINT_GEOMETRY for own in shapes if not own.isNull()), False)


class _Row(NamedTuple):
    name: str
    parts: list[Array]
    capacity: float
    rent: float | None


@dataclass
class InventoryReader:
    values: Values
    watch: Watch
    warnings: list[str]
    check_placement: Callable[[Placed], None]

    def read(self, earlier: Plant | None) -> Inventory:
        """An `earlier` result stands in for each layer that is not given."""
        values = self.values
        if ARCHITECTURE.name not in values.by_name and not has_own_ducts(values):
            return Inventory()
        kept = stored_inventory(earlier) if earlier else Inventory()
        inventory = Inventory(
            self._ducts(kept),
            self._chambers() if values[existing.CHAMBERS] else kept.chambers,
            self._poles(kept),
            values[existing.DUCT_TOLERANCE],
            values[existing.MAX_SPAN],
            values[existing.MAX_AERIAL_DROP],
            offers(values, Per.BREAK_IN),
            offers(values, Per.NEW_POLE),
        )
        if inventory.chambers and not inventory.ducts:
            raise values[existing.CHAMBERS].error(
                tr("Chambers need the ducts between them. Choose a layer for “Ducts” too.")
            )
        if ARCHITECTURES[values[ARCHITECTURE]].has_tubes:
            if inventory.poles:
                self.warnings.append(tr("Microduct does not go on poles, so none was used."))
            inventory = replace(inventory, poles=(), may_set_poles=False)
        return with_what_is_used(inventory, earlier) if earlier else inventory

    def _ducts(self, kept: Inventory) -> list[Duct]:
        """What a survey has found blocked stays so, in a newer file of the owner's too."""
        values, blocked = self.values, {duct.name for duct in kept.ducts if duct.is_blocked}
        if not (values[DUCTS] and (has_own_ducts(values) or kept.ducts)):
            return list(kept.ducts)
        fields = existing.DUCT_ID, existing.DUCT_CAPACITY, existing.DUCT_PRICE
        return [
            Duct(part, row.name, row.capacity, row.rent, row.name in blocked)
            for row in self._rows(values[DUCTS], "D", _lines, *fields)
            for part in row.parts
        ]

    def _chambers(self) -> list[Post]:
        rows = self._rows(self.values[existing.CHAMBERS], "H", _places, existing.CHAMBER_ID)
        return [Post(part[0], row.name) for row in rows for part in row.parts]

    def _poles(self, kept: Inventory) -> list[Post]:
        if not has_pole_points(self.values):
            return list(kept.poles)
        unsafe = {pole.name for pole in kept.poles if pole.is_blocked}
        rows = self._rows(
            self.values[POLES], "P", _places, existing.POLE_ID, existing.POLE_CAPACITY
        )
        return [
            Post(part[0], row.name, row.capacity, row.name in unsafe)
            for row in rows
            for part in row.parts
        ]

    def _rows(
        self,
        source: Source,
        prefix: str,
        parts_of: Callable[[Locator, QgsGeometry, str], list[Array]],
        *fields: Setting[str | None],
    ) -> list[_Row]:
        """Reads the features. The `fields` are those of the name, the capacity and the rent."""
        titles = [*(self.values[field] for field in fields), None, None][:3]
        titles[0] = titles[0] or source.title_of("name") or source.title_of("id")
        columns = [source.field(title) if title else None for title in titles]
        locator, capacities = Locator(source), Capacities(self.values[existing.CAPACITY_WORDS])
        rows, empty, unknown = list[_Row](), list[str](), dict[str, str]()
        for feature in locator.features():
            self.watch.check_cancel()
            name, room, rent = (None if n is None else plain(feature[n]) for n in columns)
            name = as_text(name) or f"{prefix}#{feature.id()}"
            capacity = math.inf if columns[1] is None else capacities.of(room)
            if not (parts := parts_of(locator, feature.geometry(), name)):
                empty.append(name)
                continue
            if capacity is None:
                capacity, unknown[name] = self.values[existing.UNKNOWN_CAPACITY], as_text(room)
            rows.append(_Row(name, parts, capacity, _rent(source, name, rent)))
        if not rows:
            raise source.error(tr("It is empty. Choose another layer, or clear its filter."))
        lonlat = np.vstack([part for row in rows for part in row.parts])
        self.check_placement(Placed(source.name, lonlat, source))
        unpriced = [row.name for row in rows if row.rent is None and columns[2] is not None]
        self.warnings += map(source.says, self._assumed(empty, unknown, unpriced))
        return rows

    def _assumed(
        self, empty: list[str], unknown: dict[str, str], unpriced: list[str]
    ) -> Iterator[str]:
        if empty:
            yield tr("Features with no geometry were skipped: {0}.").format(listing(empty))
        if unknown:
            message = tr(
                "These have an unknown capacity ({values}), and were taken to have room for "
                "{cables}: {names}. Choose another number under “{setting}”, or add the words to "
                "“{words}”."
            )
            counts = Counter(f"“{text}”" if text else tr("empty") for text in unknown.values())
            yield message.format(
                values=listing(f"{count} × {text}" for text, count in counts.most_common()),
                cables=self.values[existing.UNKNOWN_CAPACITY],
                names=listing(unknown),
                setting=existing.UNKNOWN_CAPACITY.label,
                words=existing.CAPACITY_WORDS.label,
            )
        if unpriced:
            message = tr("These ducts have no rent, and cost the usual price of a duct ({0}): {1}.")
            yield message.format(len(unpriced), listing(unpriced))


def _lines(locator: Locator, geometry: QgsGeometry, name: str) -> list[Array]:
    lines = (
        own[np.append(True, np.diff(own, axis=0).any(1))] for own in locator.lines(geometry, name)
    )
    return [line for line in lines if len(line) > 1]


def _places(locator: Locator, geometry: QgsGeometry, name: str) -> list[Array]:
    return [np.array([place]) for place in locator.parts(geometry, name)]


def _rent(source: Source, name: str, cell: object) -> float | None:
    rent = as_amount(cell)
    if as_text(cell) and (rent is None or rent < 0):
        message = tr("Duct {0} has the rent “{1}”. Give a number from 0, or leave the cell empty.")
        raise source.error(message.format(name, as_text(cell)))
    return rent


def doubts_about(laid: Laid) -> Iterator[str]:
    """Says what of the inventory does not fit together."""
    inventory = laid.inventory
    if laid.loose_ends and inventory.chambers:
        message = tr(
            "These ducts end more than {0:g} m from any chamber or other duct ({1}): {2}. They may "
            "be entered there. “Check data” shows the places."
        )
        names = list(dict.fromkeys(end.name for end in laid.loose_ends))
        yield message.format(inventory.tolerance_m, len(names), listing(names))
    if laid.lone_poles:
        message = tr(
            "No span of up to {0:g} m reaches these poles ({1}): {2}. “Check data” shows them."
        )
        names = [pole.name for pole in laid.lone_poles]
        yield message.format(inventory.max_span_m, len(names), listing(names))
