"""Sorts demand points into those that cable can reach and those that it cannot."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...base.control import Watch
from ...base.errors import InputError
from ...base.points import CENTRAL_ID, Point, homes_of, places
from ...base.text import tr
from ..distances.along_roads import RoadDistances
from ..distances.interface import Distances
from ..distances.matrix import MatrixDistances
from ..ground import Ground
from ..roads.approach import Approach
from ..roads.barriers import Barrier
from ..roads.crossings import find_crossings
from ..roads.noding import Streets
from ..roads.tie_ins import Tying, tie_in
from ..works import Obstacle


@dataclass(frozen=True)
class Survey:
    """`sites` start with the centrals, where there are any, and match `distances`."""

    sites: tuple[Point, ...]
    distances: Distances
    unserved: tuple[tuple[Point, str], ...] = ()
    barriers: Sequence[Barrier] = ()
    central_count: int = 1

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(site.id for site in self.sites)

    def centred_on(self, central: int, others: list[int]) -> Survey:
        """Returns the same area with another site as its central. The old one becomes a point."""
        order, ground = np.array([central, *others]), self.ground
        sites = [self.sites[site] for site in others]
        former = Point("former central", self.sites[0].lonlat, {"homes": 1})
        sites = [former if site.id == CENTRAL_ID else site for site in sites]
        distances: Distances = (
            RoadDistances(replace(ground, site_vertex=ground.site_vertex[order]))
            if ground
            else MatrixDistances(self.distances.between(order, order))
        )
        return Survey(
            (Point(CENTRAL_ID, self.sites[central].lonlat), *sites), distances, self.unserved
        )

    @property
    def ground(self) -> Ground | None:
        return self.distances.ground if isinstance(self.distances, RoadDistances) else None


def out_of_reach(way: Approach, site: int, max_setback_m: float) -> str | None:
    """Says why a site cannot be served, if it cannot."""
    if way.setback_m[site] <= max_setback_m:
        return None
    if np.isinf(way.setback_m[site]):
        return tr("A barrier lies between it and every road of the central's network nearby.")
    if way.nearest_road_m[site] <= max_setback_m:
        return tr(
            "Its road is not joined to the central's network, which is {metres:.0f} m away."
        ).format(metres=way.setback_m[site])
    return tr("The nearest road is {metres:.0f} m away; the longest drop is {limit:g} m.").format(
        metres=way.nearest_road_m[site], limit=max_setback_m
    )


def survey_roads(
    streets: Streets,
    way: Approach,
    points: list[Point],
    max_setback_m: float,
    crossing_prices: Mapping[Obstacle, float] | None = None,
    choice_m: float = 0.0,
    watch: Watch | None = None,
) -> Survey:
    """Ties in the points that a road reaches. Those with homes have a choice of `choice_m`."""
    reasons = [out_of_reach(way, site, max_setback_m) for site in range(len(points))]
    for site in range(way.centrals):
        _refuse_stranded(points[site], way.setback_m[site], max_setback_m)
    sites = tuple(point for point, reason in zip(points, reasons) if reason is None)
    unserved = tuple((point, reason) for point, reason in zip(points, reasons) if reason)
    if len(sites) == way.centrals:
        raise InputError(
            tr(
                "No demand point can be reached by road. Point {id}: {reason} Check that the "
                "roads cover the points, or raise the longest drop."
            ).format(id=unserved[0][0].id, reason=unserved[0][1])
        )
    has_homes = np.array([homes_of(site) > 0 for site in sites])
    is_box = ~has_homes & (np.arange(len(sites)) >= way.centrals)
    tying = Tying(has_homes, is_box, choice_m)
    ground = tie_in(streets, way.islands, places(sites), tying, watch)
    ground = replace(ground, crossings=find_crossings(ground, streets, crossing_prices or {}))
    barriers = streets.barriers.lines if streets.barriers else ()
    return Survey(sites, RoadDistances(ground), unserved, barriers, way.centrals)


def _refuse_stranded(central: Point, setback_m: float, max_setback_m: float) -> None:
    which = "" if central.id == CENTRAL_ID else f"{central.id}: "
    if np.isinf(setback_m):
        raise InputError(
            which + tr("A barrier lies between the central and the roads. Move the central.")
        )
    if setback_m > max_setback_m:
        message = tr(
            "The central is {metres:.0f} m from the nearest road, and the longest drop is "
            "{limit:g} m. Move the central, add its road, or raise the longest drop."
        )
        raise InputError(which + message.format(metres=setback_m, limit=max_setback_m))
