"""A design together with its ground, as an edit finds it and leaves it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...base.arrays import Array
from ...base.geometry.segments import SAME_PLACE_M
from ...ground.routing.chains import chains
from ...ground.sites.survey import Survey
from ...ground.splitting import metres_from, nearest_spot, through_both, with_vertex
from ..design import Area, Design, Outlet, PlacedChamber, StreetCable
from ..problem import Problem

Place = Sequence[float]  # longitude and latitude
_TO_OFFERED_SITE_M = 30.0


@dataclass(frozen=True)
class Snapshot:
    survey: Survey
    problem: Problem
    design: Design
    removed_cabinets: tuple[Place, ...] = ()
    removed_terminals: tuple[Place, ...] = ()
    cut_from: tuple[int, ...] = ()  # for each of the last edges, the one that it was a part of

    def light(self) -> Snapshot:
        """Returns a copy without the problem's caches, which are most of its memory."""
        return replace(self, problem=replace(self.problem, ground=replace(self.problem.ground)))

    def with_place(
        self, lonlat: Array, snap_m: float = SAME_PLACE_M, *, for_cabinet: bool = False
    ) -> tuple[Snapshot, int]:
        """Finds or makes the vertex for a box.

        That is the nearest place on the streets, or a nearer chamber or pole, or an offered site
        close by.
        """
        problem, ground = self.problem, self.problem.ground
        if for_cabinet and ground.siting.offered:
            offered = ground.site_vertex[list(ground.siting.offered)]
            away_m = np.hypot(*metres_from(lonlat, ground.lonlat[offered]).T)
            if away_m.min() <= _TO_OFFERED_SITE_M:
                return self, int(offered[away_m.argmin()])
        spot = nearest_spot(ground, lonlat)
        is_site = ground.cabinet_sites if for_cabinet else ground.terminal_sites
        if posts := [v for v in (*ground.existing.chambers, *ground.existing.poles) if is_site[v]]:
            away_m = np.hypot(*metres_from(lonlat, ground.lonlat[posts]).T)
            if away_m.min() <= max(spot.distance_m, snap_m):
                return self, posts[away_m.argmin()]
        split, vertex = with_vertex(ground, spot, snap_m)
        if split is ground:
            return self, vertex
        problem = replace(problem, ground=split)
        design = _across(problem, self.design, spot.edge)
        cut_from = (*self.cut_from, spot.edge)
        return replace(self, problem=problem, design=design, cut_from=cut_from), vertex

    def with_street_toggled(self, lonlat: Array) -> Snapshot:
        """Bars the nearest street from junction to junction, or opens it again."""
        ground, barred = self.problem.ground, self.problem.ground.barred
        edge, streets = (
            nearest_spot(ground, lonlat, across_too=True).edge,
            np.flatnonzero(ground.is_street).tolist(),
        )
        street = next(way for _, way in chains(ground, dict.fromkeys(streets)) if edge in way)
        barred = barred.difference(street) if edge in barred else barred.union(street)
        return self.with_barred(barred)

    def with_barred(self, edges: frozenset[int]) -> Snapshot:
        ground = replace(self.problem.ground, barred=edges)
        return replace(self, problem=replace(self.problem, ground=ground))


def _across(problem: Problem, design: Design, edge: int) -> Design:
    """Leads every route on that edge through its two halves."""

    def cables(laid: tuple[StreetCable, ...]) -> tuple[StreetCable, ...]:
        return tuple(
            c._replace(route=through_both(problem.ground, edge, c.start, c.route)) for c in laid
        )

    def outlet(old: Outlet) -> Outlet:
        drops = (
            drop._replace(route=through_both(problem.ground, edge, old.vertex, drop.route))
            for drop in old.drops
        )
        return old._replace(drops=tuple(drops))

    def area(old: Area) -> Area:
        in_drops = any(edge in drop.route for t in old.outlets for drop in t.drops)
        if not in_drops and not any(edge in cable.route for cable in old.cables):
            return old
        return old._replace(outlets=tuple(map(outlet, old.outlets)), cables=cables(old.cables))

    def chamber(old: PlacedChamber) -> PlacedChamber:
        beyond_m = old.at_m - problem.ground.length_m.item(edge)
        is_on_second = old.edge == edge and beyond_m > 0
        return (
            old._replace(edge=len(problem.ground.ends) - 1, at_m=beyond_m) if is_on_second else old
        )

    areas, chambers = tuple(map(area, design.areas)), tuple(map(chamber, design.chambers))
    return replace(design, areas=areas, feeders=cables(design.feeders), chambers=chambers)
