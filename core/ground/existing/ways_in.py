"""Decides whether buildings join the ducts and pole lines that lie off the roads."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ..digging.trenches import Digging, choose_forest
from ..ground import Ground
from ..roads.approach import Approach, approach
from ..roads.crossings import find_crossings
from ..roads.noding import Streets
from ..roads.tie_ins import tie_in
from ..works import Method, Obstacle

_SLIGHT_PULL = 1e-6
# A site that leaves its road may need a box of its own, so it has to save this much trench.
_MARGIN_M = 5.0


@dataclass(frozen=True)
class WayInChoice:
    """A site has one way in, which is fixed before the search. The nearest line is not always best.

    A home that joins a pole line is parted from its road, which may be the cheaper way to it.
    """

    sites: Array  # in longitude and latitude, starting with the centrals
    centrals: int
    max_setback_m: float
    priced: Callable[[Ground], Ground]
    trench_per_m: float  # along a usual street
    cable_per_m: float
    crossing_prices: Mapping[Obstacle, float]

    def best(self, streets: Streets, watch: Watch) -> Streets:
        """Drops join the roads as they would with no ducts, or else whatever line is nearest.

        The routes off the roads are left out only if they would draw sites away from their roads
        at a loss. Of options with the same ways in, the first offers the most.
        """
        off_road = streets.of_segments(lambda line: line.off_road)
        if not off_road.any():
            return streets
        on_roads = replace(streets, segments=streets.segments.only(~off_road))
        options: list[tuple[Streets, Approach]] = []
        is_built_on = streets.earlier_ways_in is not None  # then cables may lie in the routes
        for option in (streets, *([] if is_built_on else [on_roads]), _taking_drops(streets)):
            way = approach(option, self.sites, self.max_setback_m, centrals=self.centrals)
            if not any(np.allclose(way.setback_m, other.setback_m) for _, other in options):
                options.append((option, way))
        if len(options) == 1:
            return streets
        usual_m = next(
            (way for option, way in options if option is on_roads), options[0][1]
        ).setback_m
        ranks = [self._rank(option, way, usual_m, watch) for option, way in options]
        return options[ranks.index(min(ranks))][0]

    def _rank(
        self, streets: Streets, way: Approach, usual_m: Array, watch: Watch
    ) -> tuple[int, float]:
        """Ranks a way to tie the sites in, by those left out and then by the trenches' cost."""
        reached = way.setback_m <= self.max_setback_m
        if not (reached.any() and reached[: self.centrals].all()):
            return len(reached), 0.0
        ground = tie_in(streets, way.islands, self.sites[reached])
        ground = replace(ground, crossings=find_crossings(ground, streets, self.crossing_prices))
        price = self.priced(ground).dig_cost
        price = price + self.cable_per_m * ground.length_m
        pull = _SLIGHT_PULL * np.bincount(ground.site_vertex, minlength=len(ground.lonlat))
        digging = Digging(ground, price, pull, np.full(len(pull), np.inf))
        roots = dict.fromkeys(ground.site_vertex[: max(self.centrals, 1)].tolist(), 0.0)
        margin = _MARGIN_M * self.trench_per_m * (~np.isclose(way.setback_m, usual_m)).sum()
        return int((~reached).sum()), digging.cost(choose_forest(digging, roots, watch)) + margin


def _taking_drops(streets: Streets) -> Streets:
    lines = [
        replace(line, works=line.works._replace(takes_drops=True))
        if line.off_road and line.works.method is not Method.TRENCH
        else line
        for line in streets.lines
    ]
    return replace(streets, lines=lines)
