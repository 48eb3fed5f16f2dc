"""Reads the routes that cable may take, and what lies in its way."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from ....core.base.control import Watch
from ....core.base.errors import InputError
from ....core.base.geometry.plane import Plane
from ....core.base.points import Point, places
from ....core.base.text import tr
from ....core.ftth.pricing.ground import crossing_prices, plain_street_per_m, priced
from ....core.ground.buildings.outlines import Outline, Outlines, distinct_outlines
from ....core.ground.existing.ducts import ACCESS, with_ducts
from ....core.ground.existing.inventory import Inventory
from ....core.ground.existing.laying import with_inventory
from ....core.ground.existing.ways_in import WayInChoice
from ....core.ground.roads.barriers import Barrier, Barriers
from ....core.ground.roads.line import Line
from ....core.ground.roads.noding import Streets, join_lines, with_lines
from ....core.ground.sides.carriageways import Carriageways
from ....core.ground.sides.crossings import with_offered_crossings
from ....core.ground.sides.two_sides import priced_as_crossings, with_sides
from ....core.ground.surroundings import Surroundings
from ....core.ground.works import Method, Obstacle, Works
from ....core.plant.plant import Plant
from ....core.plant.streets import (
    dug_streets,
    stored_barriers,
    stored_carriageways,
    stored_outlines,
    stored_streets,
    stored_ways_in,
)
from ....core.results.layers.ground import OUTLINES, PLOTS, STREETS
from ....core.settings.building import (
    CABLE_COST,
    DUCT_FACTOR,
    DUCTS,
    TRENCH_COST,
    across_per_m,
)
from ....core.settings.ground import BARRIERS, POLE_FACTOR, POLES, USE_ROAD_CLASSES
from ....core.settings.inputs import JOIN_CROSSINGS, MAX_DROP, ROADS, SNAP_TOLERANCE
from ....core.settings.plant.prices import PRICE_LIST
from ....core.settings.streets import ROAD_CROSSING_COST, STREET_SIDES, Sides
from ....core.settings.values import Values
from ..sources.placement import Placed
from ..sources.source import Source
from .barriers import read_barriers
from .inventory import InventoryReader, doubts_about, has_pole_points
from .lines import LineReader
from .polygons import read_outlines

_EXISTING = {Method.DUCT: (DUCTS, DUCT_FACTOR), Method.AERIAL: (POLES, POLE_FACTOR)}


@dataclass
class StreetReader:
    values: Values
    watch: Watch
    warnings: list[str]
    check_placement: Callable[[Placed], None] = lambda _lines: None
    centrals: Sequence[Point] = ()
    points: Sequence[Point] = ()
    building_layers: Sequence[Source] = ()
    plot_layers: Sequence[Source] = ()
    offered_to: Sequence[Point] = ()  # the sites of an earlier design, which get crossings too
    skipped: list[tuple[int, str]] = field(default_factory=list)
    lays_inventory: bool = True  # False: an owner's ducts and poles are read, and left unused

    def plain_lines(self, source: Source) -> list[Line]:
        return self._placed(source, LineReader(source, self.watch, self.warnings).plain_lines())

    def _placed(self, source: Source, lines: list[Any]) -> list[Any]:
        if lines:
            lonlat = np.vstack([line.lonlat for line in lines])
            self.check_placement(Placed(source.name, lonlat, source))
        return lines

    def read(self, earlier: Plant | None = None) -> Streets:
        """Reads the streets.

        An `earlier` result keeps its drops, and stands in for each layer that is not given.
        """
        if earlier:
            self._keep_sides_of(earlier)
        values, lines, barriers = self.values, list[Line](), list[Barrier]()
        if values[ROADS]:
            reader = LineReader(values[ROADS], self.watch, self.warnings)
            lines, self.skipped = self._placed(values[ROADS], reader.roads(values)), reader.skipped
            # Motorways and rivers among the roads stand in for a layer of barriers.
            barriers = reader.barriers if values.get(USE_ROAD_CLASSES) else []
        stored = stored_streets(earlier) if earlier else []
        if earlier:
            lines += self._still_wanted(stored)
            barriers = stored_barriers(earlier) or barriers
        if not lines:
            raise InputError(tr("Choose a road layer, or a distance table in its place."))
        if source := values[BARRIERS]:
            barriers = self._placed(source, read_barriers(source, self.watch, self.warnings))
        if earlier and not barriers and any(own.crosses for own in earlier.crossings):
            self.warnings.append(
                tr(
                    "The earlier design crosses barriers that it does not hold, so those crossings "
                    "are no longer listed or priced. Solve it again with its barriers."
                )
            )
        self.watch.stage(tr("Joining the roads"))
        gap_m, at_crossings = values[SNAP_TOLERANCE], values[JOIN_CROSSINGS]
        if earlier and not values[ROADS]:
            # Stored streets are joined already, except for those that the user has drawn.
            is_drawn = (street.dig_factor is None for street in earlier[STREETS])
            gap_m, at_crossings = gap_m * any(is_drawn), False
        streets = join_lines(lines, gap_m, self.watch, at_crossings=at_crossings)
        streets = replace(
            streets,
            earlier_ways_in=stored_ways_in(earlier) if earlier else None,
            barriers=Barriers(streets.plane, barriers) if barriers else None,
            surroundings=self._surroundings(streets.plane, earlier),
        )
        owned = InventoryReader(values, self.watch, self.warnings, self.check_placement)
        streets, inventory = self._with_sides(streets, earlier), owned.read(earlier)
        streets = self._with_existing_routes(streets, earlier, inventory)
        # No layer holds the trenches between roads and ducts, yet cables may lie in them.
        accesses = [line for line in stored if line.works.road_class == ACCESS]
        streets = with_lines(streets, accesses) if accesses and values[ROADS] else streets
        if not self.lays_inventory:
            inventory = replace(inventory, ducts=(), chambers=(), poles=())
        return self._with_inventory(streets, inventory) if inventory else streets

    def _with_inventory(self, streets: Streets, inventory: Inventory) -> Streets:
        self.watch.stage(tr("Laying the ducts and poles"))
        sites = places(self.offered_to or [*self.centrals, *self.points])
        streets = with_inventory(streets, inventory, sites)
        if streets.laid and (self.values[DUCTS] or self.values[POLES]):
            self.warnings += doubts_about(streets.laid)
        return streets

    def _keep_sides_of(self, earlier: Plant) -> None:
        """Gives the streets two sides just if those of the earlier design have them."""
        had_sides = Sides(earlier.run.get(STREET_SIDES) or 0)
        if self.values.get(STREET_SIDES) not in (None, had_sides):
            message = tr("“{0}” stays as in the design that is built on: {1}.")
            self.warnings.append(
                message.format(STREET_SIDES.label, STREET_SIDES.options[had_sides])
            )
        self.values = self.values.having(STREET_SIDES, had_sides)

    def _surroundings(self, plane: Plane, earlier: Plant | None) -> Surroundings:
        """Reads the buildings and plots. Those of an earlier design stay, beside any new ones."""
        found = []
        for sources, layer in ((self.building_layers, OUTLINES), (self.plot_layers, PLOTS)):
            outlines = stored_outlines(earlier[layer]) if earlier else []
            for source in sources:
                outlines += self._outlines(source)
            distinct = distinct_outlines(outlines)
            found.append(Outlines(plane, distinct) if distinct else None)
        return Surroundings(plane, None, *found)

    def _outlines(self, source: Source) -> list[Outline]:
        outlines = read_outlines(
            source, places(self.offered_to or self.points), self.watch, self.warnings
        )
        if not outlines:
            self.warnings.append(
                source.says(tr("It has no area near the demand, so it was not used."))
            )
        return outlines

    def _with_sides(self, streets: Streets, earlier: Plant | None) -> Streets:
        values = self.values
        if not values.get(STREET_SIDES):
            return streets
        self.watch.stage(tr("Finding the sides of the streets"))
        sites = places(self.offered_to or [*self.centrals, *self.points])
        if earlier and not values[ROADS]:
            centre_lines = stored_carriageways(earlier)
            roads = Carriageways(streets.plane, centre_lines) if centre_lines else None
            streets = replace(
                streets, surroundings=replace(streets.surroundings, carriageways=roads)
            )
            streets = priced_as_crossings(streets)
        else:
            streets = with_sides(streets, sites, self.watch)
            if earlier:
                then = Values.recorded(earlier.run.row, (TRENCH_COST, ROAD_CROSSING_COST))
                usual = (
                    (0, 0)
                    if earlier.run.get(PRICE_LIST)
                    else (then[TRENCH_COST], across_per_m(then))
                )
                dug = list(dug_streets(earlier, *usual))
                streets = with_lines(streets, dug) if dug else streets
        return with_offered_crossings(streets, sites)

    def _still_wanted(self, stored: list[Line]) -> Iterator[Line]:
        """Yields the stored lines that no given layer replaces.

        Under ducts that are given anew, the street stays.
        """
        values = self.values
        for line in stored:
            method = line.works.method
            if method is Method.TRENCH:
                if not values[ROADS]:
                    yield line
            elif not values[_EXISTING[method][0]]:
                yield line
            elif not values[ROADS] and line.works != Works(method, takes_drops=False):
                yield replace(line, dig_factor=1.0, works=line.works._replace(method=Method.TRENCH))

    def _with_existing_routes(
        self, streets: Streets, earlier: Plant | None, inventory: Inventory
    ) -> Streets:
        """Adds the ducts and pole lines that are no assets, and only make their roads cheap."""
        values, sites = self.values, places([*self.centrals, *self.points])
        are_assets = {Method.DUCT: inventory.ducts, Method.AERIAL: has_pole_points(values)}
        given = {m: pair for m, pair in _EXISTING.items() if values[pair[0]] and not are_assets[m]}
        for method, (layer, factor) in given.items():
            routes = join_lines(self.plain_lines(values[layer]), values[SNAP_TOLERANCE], self.watch)
            streets = with_ducts(streets, routes, values[factor], method, sites)
        if not (given and len(sites)):
            return streets
        choice = WayInChoice(
            sites,
            len(self.centrals),
            values[MAX_DROP],
            partial(priced, values),
            plain_street_per_m(values),
            values[CABLE_COST],
            self.crossing_prices(earlier),
        )
        return choice.best(streets, self.watch)

    def crossing_prices(self, earlier: Plant | None = None) -> dict[Obstacle, float]:
        had_barriers = earlier and earlier.run.get(BARRIERS)
        return crossing_prices(
            self.values, has_barriers=bool(self.values[BARRIERS] or had_barriers)
        )
