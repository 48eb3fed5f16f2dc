"""From the input settings to a survey of what cable can reach."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...core.construction.ducts import with_ducts
from ...core.construction.names import Namer
from ...core.control import Watch
from ...core.errors import InputError
from ...core.roads.network import Approach, approach
from ...core.roads.noding import Line, Streets, join_lines
from ...core.roads.survey import CENTRAL_ID, Point, Survey, places, survey_roads
from ...core.settings.setting import Values
from ...core.text import listing, tr
from .layers import read_central, read_lines, read_points
from .placement import Placed, check_together
from .source import Source
from .tables import TableReader


class Site:
    """The inputs of one run. `warnings` gathers what the user should know about them."""

    def __init__(
        self, values: Values, watch: Watch, fields: Mapping[str, str] | None = None
    ) -> None:
        self.values, self.watch = values, watch
        self.warnings: list[str] = []
        watch.stage(tr("Reading the layers"))
        self.skipped_lines: list[int] = []
        demand = self.spatial(values["DEMAND"])
        fields = dict(fields or {})
        if demand.find_field("address") is not None:
            fields["address"] = "address"
        listed_id = (
            "id" if not values["DEMAND"].spatial and demand.find_field("id") is not None else None
        )
        points = read_points(demand, values["DEMAND_ID"] or listed_id, fields, watch)
        self.points = [point for point in points if point.lonlat]
        self.unplaced = [(point, tr("It has no geometry.")) for point in points if not point.lonlat]
        if not self.points:
            raise demand.error(tr("No feature has a geometry. Choose another layer."))
        self.central = self._central()
        self._demand = Placed(demand.name, places(self.points), demand)
        offered, namer = values.get("CENTRAL_CANDIDATES"), Namer(site.id for site in self.sites)
        self.central_candidates = self.read_places(offered, namer) if offered else []

    def spatial(self, source: Source) -> Source:
        return (
            source if source.spatial else TableReader(source, self.values, self.warnings).points()
        )

    def _check_placement(self, lines: Placed) -> None:
        source = self.values.get("CENTRAL")
        name = source.name if source and not self.values.get("CENTRAL_POINT") else tr("Central")
        central = (
            Placed(name, places([self.central]), source if source and source.spatial else None)
            if self.central
            else None
        )
        check_together(self._demand, lines, central)
        if central and lines.source is self.values["ROADS"]:
            check_together(central, lines)

    def _central(self) -> Point | None:
        if self.values.get("CENTRAL_POINT"):
            return Point(CENTRAL_ID, self.values["CENTRAL_POINT"])
        return (
            read_central(self.spatial(self.values["CENTRAL"]), self.watch)
            if self.values.get("CENTRAL")
            else None
        )

    @property
    def sites(self) -> list[Point]:
        return [self.central, *self.points] if self.central else self.points

    def read_places(self, source: Source, namer: Namer) -> list[Point]:
        """Candidate places for equipment, under ids that no other site has."""
        source = self.spatial(source)
        points = read_points(
            source, "id" if source.find_field("id") is not None else None, {}, self.watch
        )
        unplaced = [point.id for point in points if not point.lonlat]
        if unplaced:
            self.warnings.append(
                source.says(
                    tr("Features with no geometry were skipped: {0}.").format(listing(unplaced))
                )
            )
        # A pole 7 and a home 7 are different things.
        prefix = "P" if {point.id for point in points} & {point.id for point in self.sites} else ""
        return [
            Point(namer.unique(prefix + point.id), point.lonlat) for point in points if point.lonlat
        ]

    def best_placed(self) -> Point:
        """The point that lies closest to the main network."""
        if self.values.get("DISTANCES"):
            return self.points[0]
        way = approach(self.streets, places(self.points), self.values["MAX_DROP"], central=False)
        return self.points[int(np.argmin(way.drop_m))]

    def lines(self, source: Source, cost_field: str | None = None) -> list[Line]:
        lines, skipped = read_lines(source, self.watch, cost_field)
        self._check_placement(
            Placed(source.name, np.vstack([line.lonlat for line in lines]), source)
        )
        self.skipped_lines += skipped
        if skipped:
            message = tr("Features with no line were skipped: {0}.").format(listing(skipped))
            self.warnings.append(source.says(message))
        return lines

    @cached_property
    def streets(self) -> Streets:
        roads, values = self.values["ROADS"], self.values
        if roads is None:
            raise InputError(tr("Choose a road layer, or a distance table in its place."))
        lines = self.lines(roads, values.get("ROAD_COST_FIELD"))
        if values.get("DUCTS"):
            lines = with_ducts(lines, self.lines(values["DUCTS"]), values["DUCT_FACTOR"])
        self.watch.stage(tr("Joining the roads"))
        return join_lines(
            lines, values["SNAP_TOLERANCE"], self.watch, at_crossings=values["JOIN_CROSSINGS"]
        )

    def approach(self, more: Sequence[Point] = ()) -> Approach:
        central = self.central is not None
        return approach(
            self.streets, places([*self.sites, *more]), self.values["MAX_DROP"], central=central
        )

    def survey(self, *, explain_each: bool = False, equipment: Sequence[Point] = ()) -> Survey:
        """`explain_each` is for outputs that have no `unserved` layer."""
        equipment = [*self.central_candidates, *equipment]
        sites = [*self.sites, *equipment]
        if self.values.get("DISTANCES"):
            self.watch.stage(tr("Reading the distance table"))
            table = TableReader(self.values["DISTANCES"], self.values, self.warnings)
            survey = Survey(tuple(sites), table.distances(sites))
        else:
            survey = survey_roads(
                self.streets, self.approach(equipment), sites, self.values["MAX_DROP"]
            )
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
        elif survey.unserved:
            message = tr(
                "Unserved points ({count}): {ids}. The “unserved” layer gives each reason."
            )
            ids = listing(point.id for point, _ in survey.unserved)
            self.warnings.append(
                self.values["DEMAND"].says(message.format(count=len(survey.unserved), ids=ids))
            )
        return survey
