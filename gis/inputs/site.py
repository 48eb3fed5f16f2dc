"""From the input settings to a survey of what cable can reach."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ...core.control import Watch
from ...core.distances import MatrixDistances
from ...core.errors import InputError
from ...core.roads.network import Approach, approach
from ...core.roads.noding import Line, Streets, join_lines
from ...core.roads.survey import CENTRAL_ID, Point, Survey, places, survey_roads
from ...core.settings.setting import Values
from ...core.text import listing, tr
from ..compat import plain
from .layers import read_central, read_lines, read_points
from .source import Source


class Site:
    """The inputs of one run. `warnings` gathers what the user should know about them."""

    def __init__(
        self, values: Values, watch: Watch, fields: Mapping[str, str] | None = None
    ) -> None:
        self.values, self.watch = values, watch
        self.warnings: list[str] = []
        watch.stage(tr("Reading the layers"))
        demand = values["DEMAND"]
        points = read_points(demand, values["DEMAND_ID"], fields or {}, watch)
        self.points = [point for point in points if point.lonlat]
        self.unplaced = [(point, tr("It has no geometry.")) for point in points if not point.lonlat]
        if not self.points:
            raise demand.error(tr("No feature has a geometry. Choose another layer."))
        self.central = self._central()

    def _central(self) -> Point | None:
        if self.values.get("CENTRAL_POINT"):
            return Point(CENTRAL_ID, self.values["CENTRAL_POINT"])
        return (
            read_central(self.values["CENTRAL"], self.watch) if self.values.get("CENTRAL") else None
        )

    @property
    def sites(self) -> list[Point]:
        return [self.central, *self.points] if self.central else self.points

    def best_placed(self) -> Point:
        """The point that lies closest to the main network."""
        if self.values.get("DISTANCES"):
            return self.points[0]
        way = approach(self.streets, places(self.points), self.values["MAX_DROP"], central=False)
        return self.points[int(np.argmin(way.drop_m))]

    def lines(self, source: Source) -> list[Line]:
        lines, skipped = read_lines(source, self.watch)
        if skipped:
            message = tr("Features with no line were skipped: {0}.").format(listing(skipped))
            self.warnings.append(source.says(message))
        return lines

    @cached_property
    def streets(self) -> Streets:
        roads, values = self.values["ROADS"], self.values
        if roads is None:
            raise InputError(tr("Choose a road layer, or a distance table in its place."))
        lines = self.lines(roads)
        self.watch.stage(tr("Joining the roads"))
        return join_lines(
            lines, values["SNAP_TOLERANCE"], self.watch, at_crossings=values["JOIN_CROSSINGS"]
        )

    def approach(self) -> Approach:
        central = self.central is not None
        return approach(self.streets, places(self.sites), self.values["MAX_DROP"], central=central)

    def survey(self, *, explain_each: bool = False) -> Survey:
        """`explain_each` is for outputs that have no `unserved` layer."""
        if self.values.get("DISTANCES"):
            survey = Survey(tuple(self.sites), self._table())
        else:
            survey = survey_roads(
                self.streets, self.approach(), self.sites, self.values["MAX_DROP"]
            )
        survey = survey.without(self.unplaced)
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

    def _table(self) -> MatrixDistances:
        from ...core.cells import as_text

        source = self.values["DISTANCES"]
        columns = [source.field(name) for name in ("from_id", "to_id", "length_m")]
        index = {site.id: number for number, site in enumerate(self.sites)}
        length_m = np.full((len(index), len(index)), np.inf)
        np.fill_diagonal(length_m, 0)
        for feature in source.features():
            start, end, metres = (plain(feature.attributes()[column]) for column in columns)
            if as_text(start) in index and as_text(end) in index and metres is not None:
                length_m[index[as_text(start)], index[as_text(end)]] = float(metres)
        length_m = np.minimum(length_m, length_m.T)
        missing = np.argwhere(np.triu(np.isinf(length_m)))
        if len(missing):
            pairs = listing(f"{self.sites[a].id} – {self.sites[b].id}" for a, b in missing)
            raise source.error(tr("Distances are missing for: {0}. Add them.").format(pairs))
        return MatrixDistances(length_m)
