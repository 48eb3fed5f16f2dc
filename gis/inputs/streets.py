"""Reads the routes that cable may take, and what lies in its way."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...core.basics.control import Watch
from ...core.basics.errors import InputError
from ...core.basics.text import tr
from ...core.construction.ducts import with_ducts
from ...core.construction.streets import stored_barriers, stored_drops, stored_streets
from ...core.results.result import Result
from ...core.roads.barriers import Barrier, Barriers
from ...core.roads.noding import Line, Streets, join_lines
from ...core.roads.works import Method, Obstacle
from ...core.settings.building import DUCT_FACTOR, DUCTS
from ...core.settings.ground import BARRIERS, CROSSING_COSTS, POLE_FACTOR, POLES, USE_ROAD_CLASSES
from ...core.settings.inputs import JOIN_CROSSINGS, ROADS, SNAP_TOLERANCE
from ...core.settings.setting import BARRED_WORD
from ...core.settings.values import Values
from .barriers import read_barriers
from .lines import LineReader
from .placement import Placed
from .source import Source


@dataclass
class StreetReader:
    values: Values
    watch: Watch
    warnings: list[str]
    check_placement: Callable[[Placed], None] = lambda _lines: None
    skipped: list[tuple[int, str]] = field(default_factory=list)

    def plain_lines(self, source: Source) -> list[Line]:
        return self._placed(source, LineReader(source, self.watch, self.warnings).plain_lines())

    def _placed(self, source: Source, lines: list[Any]) -> list[Any]:
        if lines:
            lonlat = np.vstack([line.lonlat for line in lines])
            self.check_placement(Placed(source.name, lonlat, source))
        return lines

    def read(self, earlier: Result | None = None) -> Streets:
        """An `earlier` result keeps its drops, and stands in for each layer that is not given."""
        values, lines, barriers = self.values, list[Line](), list[Barrier]()
        if values[ROADS]:
            reader = LineReader(values[ROADS], self.watch, self.warnings)
            lines, self.skipped = self._placed(values[ROADS], reader.roads(values)), reader.skipped
            # Motorways and rivers among the roads stand in for a layer of barriers.
            barriers = reader.barriers if values.get(USE_ROAD_CLASSES) else []
        if earlier:
            given = {Method.TRENCH: ROADS, Method.DUCT: DUCTS, Method.AERIAL: POLES}
            lines += [n for n in stored_streets(earlier) if not values[given[n.works.method]]]
            barriers = stored_barriers(earlier) or barriers
        if not lines:
            raise InputError(tr("Choose a road layer, or a distance table in its place."))
        if values[DUCTS]:
            lines = with_ducts(lines, self.plain_lines(values[DUCTS]), values[DUCT_FACTOR])
        if values[POLES]:
            poles = self.plain_lines(values[POLES])
            lines = with_ducts(lines, poles, values[POLE_FACTOR], Method.AERIAL)
        self.watch.stage(tr("Joining the roads"))
        gap_m, at_crossings = values[SNAP_TOLERANCE], values[JOIN_CROSSINGS]
        if earlier and not any(values[setting] for setting in (ROADS, DUCTS, POLES)):
            # Stored streets are joined already, except for those that the user has drawn.
            is_drawn = (row.get("dig_factor") is None for row in earlier.tables["streets"].rows)
            gap_m, at_crossings = gap_m * any(is_drawn), False
        streets = join_lines(lines, gap_m, self.watch, at_crossings=at_crossings)
        if source := values[BARRIERS]:
            barriers = self._placed(source, read_barriers(source, self.watch, self.warnings))
        return replace(
            streets,
            earlier_drops=stored_drops(earlier) if earlier else None,
            barriers=Barriers(streets.plane, barriers) if barriers else None,
        )

    def crossing_prices(self, earlier: Result | None = None) -> dict[Obstacle, float]:
        values, kinds = self.values, [kind.value for kind in Obstacle]
        had_barriers = earlier and earlier.run.get(BARRIERS)
        if not (values.get(USE_ROAD_CLASSES) or values[BARRIERS] or had_barriers):
            return {}
        for name, price in values[CROSSING_COSTS]:
            if name.lower() not in kinds or price == BARRED_WORD:
                message = tr(
                    "“Crossing prices” has the row “{0}: {1}”. Give a price for each of: {2}."
                )
                raise InputError(message.format(name, price, ", ".join(kinds)))
        return {Obstacle(name.lower()): price for name, price in values[CROSSING_COSTS]}
