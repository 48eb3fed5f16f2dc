"""From the input settings to a survey of what cable can reach."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from qgis.core import QgsGeometry, QgsPoint

from ....core.base.control import Watch
from ....core.base.points import CENTRAL_ID, Point, places
from ....core.base.text import listing, tr
from ....core.ground.roads.approach import Approach, approach
from ....core.ground.roads.line import Line
from ....core.ground.roads.noding import Streets
from ....core.ground.sites.doubts import doubts
from ....core.ground.sites.survey import Survey, survey_roads
from ....core.plant.names import Namer
from ....core.plant.plant import Plant
from ....core.plant.sites import unserved_warning
from ....core.settings.building import DUCTS, TRENCH_COST
from ....core.settings.ground import BARRIERS, POLES
from ....core.settings.inputs import (
    ADDRESS_FIELD,
    AREA,
    CENTRAL,
    CENTRAL_POINT,
    DEMAND,
    DEMAND_ID,
    DISTANCES,
    MAX_DROP,
    ROADS,
)
from ....core.settings.setting import Setting
from ....core.settings.streets import BUILDINGS, DROP_CHOICE, PARCELS, STREET_SIDES
from ....core.settings.studies import CENTRAL_CANDIDATES
from ....core.settings.values import Values
from ..ground.outlines import read_outline
from ..ground.streets import StreetReader
from ..sources.placement import Placed, check_together
from ..sources.source import Source
from ..sources.table_files import TableReader
from .centrals import read_centrals
from .points import PointReader

_NEED_ROADS = (ROADS, TRENCH_COST, DUCTS, POLES, BARRIERS)


class Site:
    """The inputs of one run. `warnings` gathers what the user should know about them."""

    def __init__(
        self,
        values: Values,
        watch: Watch,
        fields: Sequence[Setting[str | None]] = (),
        *,
        is_ftth: bool = False,
    ) -> None:
        """Reads the central and the demand.

        Each point takes its values of the `fields`, under the names of those settings.
        """
        self.values, self.watch, self._is_ftth = values, watch, is_ftth
        sources = [value for value in values.by_name.values() if isinstance(value, Source)]
        self.warnings = [source.says(note) for source in sources for note in source.notes]
        watch.stage(tr("Reading the layers"))
        self.earlier: Plant | None = None  # a design that is built on
        self.demand = self._points_of(values[DEMAND])
        demand = self.demand.source
        columns = {setting.name: column for setting in fields if (column := values[setting])}
        ids = self.demand.ids(values[DEMAND_ID], guess=is_ftth or not values[DEMAND].spatial)
        points = self.demand.demand(ids, columns, values[ADDRESS_FIELD])
        self.points = [point for point in points if point.lonlat]
        self.unplaced = [(point, tr("It has no geometry.")) for point in points if not point.lonlat]
        if not self.points:
            raise demand.error(tr("No feature has a geometry. Choose another layer."))
        if values[AREA]:
            self._keep_inside(values[AREA])
        self.centrals = self._centrals(several=is_ftth)
        self._demand = Placed(demand.name, places(self.points), demand)
        offered, namer = values.get(CENTRAL_CANDIDATES), Namer(site.id for site in self.sites)
        self.central_candidates = self.read_places(offered, namer) if offered else []

    def _keep_inside(self, source: Source) -> None:
        outline = read_outline(source)
        engine = QgsGeometry.createGeometryEngine(outline.constGet())
        engine.prepareGeometry()
        inside = [p for p in self.points if p.lonlat and engine.intersects(QgsPoint(*p.lonlat))]
        if not inside:
            raise source.error(tr("No demand lies inside it. Draw or choose another area."))
        if len(inside) < len(self.points):
            message = tr("{0} of the {1} points lie outside it, and are not planned for.")
            self.warnings.append(
                source.says(message.format(len(self.points) - len(inside), len(self.points)))
            )
        self.points = inside

    def spatial(self, source: Source) -> Source:
        return (
            source if source.spatial else TableReader(source, self.values, self.warnings).points()
        )

    def _points_of(self, source: Source) -> PointReader:
        return PointReader(self.spatial(source), self.watch, self.warnings)

    def _check_placement(self, lines: Placed) -> None:
        source = self.values.get(CENTRAL)
        name = source.name if source and not self.values.get(CENTRAL_POINT) else tr("Central")
        central = (
            Placed(name, places(self.centrals), source if source and source.spatial else None)
            if self.centrals
            else None
        )
        check_together(self._demand, lines, central)
        if central and lines.source is self.values[ROADS]:
            check_together(central, lines)

    def _centrals(self, *, several: bool) -> list[Point]:
        source, clicked = self.values.get(CENTRAL), self.values.get(CENTRAL_POINT)
        if source and clicked:
            self.warnings.append(
                source.says(tr("It was not used, since the central is also given as a point."))
            )
        if clicked:
            return [Point(CENTRAL_ID, clicked)]
        if source and several:
            ids = {point.id for point in (*self.points, *(lost for lost, _ in self.unplaced))}
            return read_centrals(self._points_of(source), self.values, ids)
        return [self._points_of(source).central()] if source else []

    @property
    def sites(self) -> list[Point]:
        return [*self.centrals, *self.points]

    def read_places(self, source: Source, namer: Namer) -> list[Point]:
        """Reads candidate places for equipment, under ids that no other site has."""
        reader = self._points_of(source)
        points = reader.places(reader.ids(None, guess=True))
        if not points:
            raise source.error(tr("No feature has a geometry. Choose another layer."))
        # A pole 7 and a home 7 are different things.
        prefix = "P" if {point.id for point in points} & {point.id for point in self.sites} else ""
        return [Point(namer.unique(prefix + point.id), point.lonlat) for point in points]

    def best_placed(self) -> Point:
        """Finds the point that lies closest to the main network."""
        if self.values.get(DISTANCES):
            return self.points[0]
        way = approach(self.streets, places(self.points), self.values[MAX_DROP], centrals=0)
        return self.points[int(np.argmin(way.setback_m))]

    def plain_lines(self, source: Source) -> list[Line]:
        return self.street_reader.plain_lines(source)

    @cached_property
    def street_reader(self) -> StreetReader:
        values, buildings = self.values, [self.values.get(BUILDINGS)]
        # Scripts for release 1.1.0, whose drops run to the middle of a polygon, set neither.
        is_real = values.get(STREET_SIDES) or values.get(DROP_CHOICE) or any(buildings)
        if self._is_ftth and is_real and self.demand.has_polygons():
            buildings.append(self.demand.source)
        return StreetReader(
            values,
            self.watch,
            self.warnings,
            self._check_placement,
            self.centrals,
            self.points,
            building_layers=list(filter(None, buildings)),
            plot_layers=list(filter(None, [values.get(PARCELS)])),
        )

    @cached_property
    def streets(self) -> Streets:
        return self.street_reader.read(self.earlier)

    def approach(self, more: Sequence[Point] = ()) -> Approach:
        centrals, streets = len(self.centrals), self.streets
        self.watch.check_cancel()
        return approach(
            streets, places([*self.sites, *more]), self.values[MAX_DROP], centrals=centrals
        )

    def survey(
        self,
        *,
        explain_each: bool = False,
        count_unserved: bool = True,
        equipment: Sequence[Point] = (),
    ) -> Survey:
        """Ties the sites to the roads.

        `explain_each` is for outputs that have no `unserved` layer.
        """
        equipment = [*self.central_candidates, *equipment]
        sites = [*self.sites, *equipment]
        if self.values.get(DISTANCES):
            self.watch.stage(tr("Reading the distance table"))
            table = TableReader(self.values[DISTANCES], self.values, self.warnings)
            survey = Survey(tuple(sites), table.distances(sites))
            self._name_what_a_table_ignores()
        else:
            way, max_setback_m = self.approach(equipment), self.values[MAX_DROP]
            self.watch.stage(tr("Joining the buildings to the roads"))
            prices = self.street_reader.crossing_prices(self.earlier)
            choice_m = self.values[DROP_CHOICE]
            survey = survey_roads(
                self.streets, way, sites, max_setback_m, prices, choice_m, self.watch
            )
            self.watch.check_cancel()
            found = doubts(self.streets, way, self.sites, max_setback_m)
            self.warnings += map(self.values[ROADS].says, found)
        names = {point.id for point in equipment}
        lost = [point.id for point, _ in survey.unserved if point.id in names]
        if lost:
            self.warnings.append(
                tr("No road reaches these candidate sites: {0}.").format(listing(lost))
            )
        unserved = [entry for entry in survey.unserved if entry[0].id not in names]
        survey = replace(survey, unserved=(*self.unplaced, *unserved))
        if explain_each:
            self.warnings += [
                tr("Point {id} is left out. {reason}").format(id=point.id, reason=reason)
                for point, reason in survey.unserved
            ]
        elif count_unserved:
            self.warnings += map(self.values[DEMAND].says, unserved_warning(survey))
        return survey

    def _name_what_a_table_ignores(self) -> None:
        ignored = [s.label for s in _NEED_ROADS if self.values.get(s)]
        if ignored:
            message = tr("A distance table stands in for the roads, so these were not used: {0}.")
            self.warnings.append(message.format(listing(ignored)))
