"""Reads a copper-field design back from its layers, after cabinets were moved, added or removed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ...base.control import Watch
from ...base.errors import InputError
from ...base.geometry.plane import Plane, middle
from ...base.points import places
from ...base.text import tr
from ...base.violations import Violation
from ...ground.distances.along_roads import RoadDistances
from ...ground.routing.graph import Route
from ...ground.routing.matching import Matcher
from ...ground.sites.survey import Survey
from ...plant.plant import Plant
from ...plant.sites import unplaced
from ...results.layers.boxes import CABINETS, Cabinet, Supply
from ...results.layers.ground import ALL_COPPER
from ...results.layers.lines import LinkKind
from .copper import NO_COPPER, Copper
from .costs import Costs, Plan
from .heuristic.annealing import Annealer
from .heuristic.digging import Digger
from .heuristic.protection import separate_sides
from .problem import Design, Problem, Ring, Service, legs

_ANY_DISTANCE_M = 1e9


def stored_copper(plant: Plant, survey: Survey) -> Copper:
    """Reads the copper of a stored design.

    Where spans have no shapes, the nodes are the sites, under their present numbers.
    """
    node_of = {point.id.strip(): point.copper_node for point in plant.buildings}
    nodes = [NO_COPPER if (node := node_of.get(name)) is None else node for name in survey.ids]
    spans = plant[ALL_COPPER]
    ends = np.array([(span.from_node, span.to_node) for span in spans], int).reshape(-1, 2)
    length_m, shapes = np.array([span.length_m for span in spans], float), spans.shapes()
    if shapes:
        return Copper(np.array(nodes), ends, length_m, shapes)
    now = {old: site for site, old in reversed(list(enumerate(nodes))) if old != NO_COPPER}
    kept = np.isin(ends, list(now)).all(1)
    ends = np.array([[now[old] for old in span] for span in ends[kept].tolist()], int).reshape(
        -1, 2
    )
    return Copper(np.array([now.get(old, NO_COPPER) for old in nodes]), ends, length_m[kept])


def cabinet_sites(cabinets: Iterable[Cabinet], survey: Survey, max_setback_m: float) -> list[int]:
    """Finds for each cabinet the point that it stands on or nearest to."""
    lonlat = places(survey.sites)
    plane, sites = Plane(middle(lonlat)), list[int]()
    xy = plane.project(lonlat)
    index, number = cKDTree(xy[1:]), {name: site for site, name in enumerate(survey.ids)}
    for cabinet in cabinets:
        if cabinet.shape is None:
            raise unplaced(CABINETS, cabinet.name)
        place, own = plane.project(cabinet.shape[:1])[0], number.get(cabinet.id.strip(), 0)
        away_m, nearest = index.query(place)
        site = own if own and np.hypot(*(xy[own] - place)) <= away_m + 0.01 else 1 + int(nearest)
        if away_m > max_setback_m or site in sites:
            message = tr("Layer “{0}”: {1} needs a demand point of its own to stand on. Move it.")
            raise InputError(message.format(CABINETS.name, cabinet.name or tr("a new feature")))
        sites.append(site)
    return sites


class DrawnCopper:
    def __init__(
        self, plant: Plant, problem: Problem, roads: RoadDistances, sites: list[int]
    ) -> None:
        self.plant, self.problem, self.roads = plant, problem, roads
        self._loose = Costs(replace(problem, max_distance_m=_ANY_DISTANCE_M, locked=frozenset()))
        self._site = {name: site for site, name in enumerate(problem.ids)}
        self.rings, self._drawn = self._rings(sites), self._routes()

    def _rings(self, sites: list[int]) -> tuple[Ring, ...]:
        """Reads the rings. A cabinet with no ring, or alone on one, joins where that adds least."""
        members = defaultdict(list)
        for cabinet, site in zip(self.plant.cabinets, sites):
            members[cabinet.fiber_ring].append((cabinet.position, site))
        rings = [tuple(s for _, s in sorted(own)) for n, own in members.items() if n and own[1:]]
        annealer, placed = Annealer(self._loose, 0), {site for ring in rings for site in ring}
        loose = [site for site in sites if site not in placed]
        if not rings:
            return tuple(annealer.rings_through(loose))
        for site in loose:
            rings = annealer.insert(rings, site)
        return tuple(rings)

    def _routes(self) -> dict[tuple[LinkKind, int, int], Route]:
        """Returns those of the links that run along the roads from their start to their end."""
        links, found = self.plant.links, {}
        matches = Matcher(self.roads.ground).routes([link.shape for link in links])
        for link, match in zip(links, matches):
            start, end = (self._site.get(name.strip(), -1) for name in (link.from_id, link.to_id))
            if (
                match
                and min(start, end) >= 0
                and self.roads.walked_m(start, end, match.route) < np.inf
            ):
                found[link.kind, start, end] = match.route
        return found

    def as_drawn(self) -> tuple[Design, list[Violation]]:
        """Reads the design as it is drawn.

        Each point whose cabinet is gone, and each link that is missing, is a violation.
        """
        usual = self._loose.design(Plan(self.rings, 0))
        cabinets, services, faults = {c for ring in self.rings for c in ring}, [], []
        points = {self._site.get(point.id.strip()): point for point in self.plant.buildings}
        for service in usual.services:
            point = points[service.site]
            cabinet, supply = self._site.get(point.served_by.strip()), point.service
            is_own = service.supply is Supply.CABINET
            if cabinet in cabinets and cabinet and supply and is_own == (supply is Supply.CABINET):
                services.append(Service(service.site, supply, cabinet))
            else:
                services.append(service)
                faults.append(
                    Violation(service.site, tr("Its cabinet has changed. Re-route the design."))
                )
        needed = [(LinkKind.RING, *leg) for ring in self.rings for leg in legs(ring)]
        needed += [
            (LinkKind.DIRECT, s.cabinet, s.site) for s in services if s.supply is Supply.FIBER
        ]
        message = tr("No link along the roads leads here. Re-route the design.")
        faults += [Violation(link[2], message) for link in needed if link not in self._drawn]
        routes = {link: self._drawn[link] for link in needed if link in self._drawn}
        return replace(usual, services=tuple(services), **_by_kind(routes)), faults

    def followed(self, watch: Watch, *, is_disjoint: bool) -> Design:
        """Makes the design that follows the cabinets.

        Every point takes its best cabinet. Trenches stay, unless others cost less in all.
        """
        design, faults = self.as_drawn()
        if not faults:
            return design
        problem, costs = self.problem, Costs(replace(self.problem, locked=frozenset()))
        plan = costs.plan(self.rings)
        design = costs.design(plan) if plan else self._loose.design(Plan(self.rings, 0))
        if problem.ground and problem.has_trenches:
            digger = Digger(costs, self.roads, problem.ground.dig_cost)
            dug = {edge for route in self._drawn.values() for edge in route}
            options = [digger.in_trenches(self.rings, dug), digger.laid(design, watch)]
            best = min(filter(None, options), key=lambda option: option.cost, default=None)
            design = best.design if best else design
        return separate_sides(problem, self.roads, design, watch) if is_disjoint else design


def _by_kind(routes: Mapping[tuple[LinkKind, int, int], Route]) -> dict[str, Any]:
    return {
        "detours": {
            (a, b): route for (kind, a, b), route in routes.items() if kind is LinkKind.RING
        },
        "direct_routes": {
            b: route for (kind, _, b), route in routes.items() if kind is LinkKind.DIRECT
        },
    }
