"""Gives each of the operator's own serving areas one cabinet, with its terminals and cables.

A zone is cabled along the planned trenches, unless digging a short cut is cheaper. A trench that
holds the distribution of another zone costs as much as a new one. So two zones share a trench only
where no other way is as good, as where their border runs down the middle of a street.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ...base.errors import InputError
from ...base.text import tr
from ...ground.routing.rooted import OUTSIDE, depths, tree_edges
from ...ground.splitting import metres_from
from ...ground.zones import NO_ZONE
from ..access import Anchor
from ..design import Area, Design, Outlet, edges_of
from ..fittings.splices import SpliceRoom, splices_of
from .assembly import area_of, no_terminal_sites, out_of_reach
from .prices import Prices
from .terminals import EVER_FULLER, place_terminals
from .tree import Tree
from .trenches import Trenches

_LEAST_RATE = 0.01  # for a metre, so that of free ways the shorter wins


def areas_of_zones(
    prices: Prices, trenches: Trenches, anchors: Mapping[int, Anchor], watch: Watch
) -> list[Area]:
    problem, own_anchors = prices.problem, defaultdict[int, dict[int, Anchor]](dict)
    for site in anchors.keys() & problem.zone_of.keys():
        own_anchors[problem.zone_of[site]][site] = anchors[site]
    zones = {*own_anchors, *map(problem.zone_served, problem.locks.terminals)} - {NO_ZONE}
    if not zones:
        return []
    planner = _Planner(prices, trenches, anchors, watch)
    return [planner.area(zone, dict(sorted(own_anchors[zone].items()))) for zone in sorted(zones)]


class _Planner:
    def __init__(
        self, prices: Prices, trenches: Trenches, anchors: Mapping[int, Anchor], watch: Watch
    ) -> None:
        self.prices, self.problem, self.watch = prices, prices.problem, watch
        ground, locks = self.problem.ground, self.problem.locks
        self.feeder_m = np.where(trenches.up == OUTSIDE, np.inf, depths(ground, trenches.up))
        self.digging = self.problem.dig_weight.copy()
        self.digging[[*trenches.tree.edge.values(), *edges_of(locks.drops())]] = 0
        self.digging[[edge for anchor in anchors.values() for edge in anchor.route]] = 0
        self.taken = set(locks.taken_edges)
        self.room = SpliceRoom.beside(prices.rules, Design(locks.areas))
        self.locked = set(locks.cabinets)

    def area(self, zone: int, anchors: Mapping[int, Anchor]) -> Area:
        """Puts the cabinet in the zone's middle, or nearer the central if the reach needs it."""
        self.watch.check_cancel()
        problem, ground = self.problem, self.problem.ground
        kept = [own for own in problem.locks.terminals if problem.zone_served(own) == zone]
        vertices = np.array([own.vertex for own in anchors.values()] + [own.vertex for own in kept])
        weight, taken = self.digging.copy(), list(self.taken)
        weight[taken] = problem.dig_weight[taken]
        weight += max(self.prices.distribution.sizes[0].price, _LEAST_RATE) * ground.length_m
        offsets = metres_from(ground.lonlat[vertices[0]], ground.lonlat[vertices])
        middle = vertices[np.hypot(*(offsets - offsets.mean(0)).T).argmin()]
        for near, cost in ((middle, weight), (self._entrance(vertices), ground.length_m)):
            graph = ground.graph(cost)
            site = self._site(zone, graph.tree(int(near))[0], inside=near == middle)
            up = tree_edges(graph, site)
            if (up[vertices] == OUTSIDE).any():
                raise self._refusal(zone, tr("No road joins all its buildings. Divide it."))
            tree = Tree.of(problem, up, vertices.tolist(), site)
            outlets = self._outlets(zone, tree, anchors, kept)
            area = area_of(self.prices, tree, site, outlets, self.room)
            if next(out_of_reach(self.prices, area, self.feeder_m[site]), None) is None:
                break
        self.taken |= edges_of(area.cables)
        self.digging[list(area.dug())] = 0
        self.room = self.room.after(splices_of(area.cables))
        self.locked.discard(area.vertex)
        return area

    def _entrance(self, vertices: Array) -> int:
        """Finds the place at which the shortest ways from the central to these vertices part."""
        roots = np.array(self.problem.roots)
        tree = Tree.of(self.problem, tree_edges(self.problem.graph, roots), vertices.tolist())
        forks = tree.skeleton(set(vertices.tolist()))
        root = tree.way_up(int(vertices[0]))[-1]
        return forks[root][0] if len(forks[root]) == 1 and root not in vertices else root

    def _site(self, zone: int, cost: Array, *, inside: bool) -> int:
        """Picks a locked cabinet of the zone, or else the cheapest site, if it can `inside` it."""
        problem = self.problem
        if own := sorted(vertex for vertex in self.locked if self._zone_near(vertex) == zone):
            return own[0]
        sites = np.flatnonzero(problem.ground.cabinet_sites & np.isfinite(cost + self.feeder_m))
        if not len(sites):
            raise self._refusal(zone, tr("No site for a cabinet is within reach."))
        own_sites = sites[problem.zone_at[sites] == zone]
        sites = own_sites if inside and len(own_sites) else sites
        return int(sites[cost[sites].argmin()])

    def _zone_near(self, vertex: int) -> int:
        """Returns the zone that holds the vertex, or else that of the nearest building."""
        problem = self.problem
        if problem.zone_at[vertex] != NO_ZONE:
            return int(problem.zone_at[vertex])
        away_m = problem.graph.tree(vertex)[0][problem.ground.site_vertex[problem.buildings]]
        return problem.zone_of.get(problem.buildings[away_m.argmin()], NO_ZONE)

    def _outlets(
        self, zone: int, tree: Tree, anchors: Mapping[int, Anchor], kept: list[Outlet]
    ) -> list[Outlet]:
        prices, rules, allowed = self.prices, self.prices.rules, self.problem.ground.terminal_sites
        reach_m = max(1.0, rules.reach_m - self.feeder_m[next(iter(tree.depth_m))])
        for tuning in EVER_FULLER:
            outlets = place_terminals(
                prices, tree, anchors, allowed.item, tuning, reach_m, self.watch
            )
            if outlets is None:
                raise no_terminal_sites()
            if (taken := prices.ports_taken(outlets + kept)) <= rules.cabinet_room:
                return outlets + kept
        message = tr(
            "Its {0} homes take {1} ports, and the largest cabinet has room for {2}. Divide it, or "
            "add a larger cabinet."
        )
        homes = sum(outlet.homes for outlet in (outlets or []) + kept)
        raise self._refusal(zone, message.format(homes, taken, rules.cabinet_room))

    def _refusal(self, zone: int, reason: str) -> InputError:
        name = self.problem.zones.names[zone]
        return InputError(tr("Serving area “{0}” (SERVING_AREAS): {1}").format(name, reason))
