"""Reads a copper-field design back from its layers, after cabinets were moved, added or removed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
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
from ...reading.cells import as_text
from ...results.result import Result
from .copper import NO_COPPER, Copper
from .costs import Costs, Plan
from .heuristic.annealing import Annealer
from .heuristic.digging import Digger
from .heuristic.protection import separate_sides
from .problem import Design, Problem, Ring, Service, Supply, legs

_ANY_DISTANCE_M = 1e9


def stored_copper(result: Result, survey: Survey) -> Copper:
    """Where spans have no shapes, the nodes are the sites, under their present numbers."""
    node = {as_text(row["id"]): row["copper_node"] for row in result.tables["demand"].rows}
    nodes = [NO_COPPER if node.get(name) is None else node[name] for name in survey.ids]
    spans = result.tables["copper_plant"]
    ends = np.array([spans.column("from_node"), spans.column("to_node")], int).T.reshape(-1, 2)
    length_m, shapes = np.array(spans.column("length_m"), float), [s for _, s in spans.drawn()]
    if shapes:
        return Copper(np.array(nodes), ends, length_m, shapes)
    now = {old: site for site, old in reversed(list(enumerate(nodes))) if old != NO_COPPER}
    kept = np.isin(ends, list(now)).all(1)
    ends = np.array([[now[old] for old in span] for span in ends[kept].tolist()], int).reshape(
        -1, 2
    )
    return Copper(np.array([now.get(old, NO_COPPER) for old in nodes]), ends, length_m[kept])


def cabinet_sites(result: Result, survey: Survey, max_setback_m: float) -> list[int]:
    """For each cabinet, the point that it stands on or nearest to."""
    lonlat, table = places(survey.sites), result.tables["cabinets"]
    plane, sites = Plane(middle(lonlat)), list[int]()
    xy = plane.project(lonlat)
    index, number = cKDTree(xy[1:]), {name: site for site, name in enumerate(survey.ids)}
    for row, shape in zip(table.rows, table.shapes):
        name = row["name"] or tr("a new feature")
        if shape is None:
            message = tr("Layer “{0}”: {1} has no geometry. Draw or delete it.")
            raise InputError(message.format("cabinets", name))
        place, own = plane.project(shape[:1])[0], number.get(as_text(row["id"]), 0)
        away_m, nearest = index.query(place)
        site = own if own and np.hypot(*(xy[own] - place)) <= away_m + 0.01 else 1 + int(nearest)
        if away_m > max_setback_m or site in sites:
            message = tr("Layer “{0}”: {1} needs a demand point of its own to stand on. Move it.")
            raise InputError(message.format("cabinets", name))
        sites.append(site)
    return sites


def is_moved(result: Result, survey: Survey, sites: list[int]) -> list[bool]:
    rows = result.tables["cabinets"].rows
    return [as_text(row["id"]) != survey.ids[site] for row, site in zip(rows, sites)]


class DrawnCopper:
    def __init__(
        self, result: Result, problem: Problem, roads: RoadDistances, sites: list[int]
    ) -> None:
        self.tables, self.problem, self.roads = result.tables, problem, roads
        self._loose = Costs(replace(problem, max_distance_m=_ANY_DISTANCE_M, locked=frozenset()))
        self._site = {name: site for site, name in enumerate(problem.ids)}
        self.rings, self._drawn = self._rings(sites), self._routes()

    def _rings(self, sites: list[int]) -> tuple[Ring, ...]:
        """A cabinet with no ring, or alone on one, joins where that adds least."""
        members = defaultdict(list)
        for row, site in zip(self.tables["cabinets"].rows, sites):
            members[row["fiber_ring"]].append((row["position"] or 0, site))
        rings = [tuple(s for _, s in sorted(own)) for n, own in members.items() if n and own[1:]]
        annealer, placed = Annealer(self._loose, 0), {site for ring in rings for site in ring}
        loose = [site for site in sites if site not in placed]
        if not rings:
            return tuple(annealer.rings_through(loose))
        for site in loose:
            rings = annealer.insert(rings, site)
        return tuple(rings)

    def _routes(self) -> dict[tuple[str, int, int], Route]:
        """Of the links that run along the roads from their start to their end."""
        links, found = self.tables["fiber_links"], {}
        for row, match in zip(links.rows, Matcher(self.roads.ground).routes(links.shapes)):
            start, end = (self._site.get(as_text(row[name]), -1) for name in ("from_id", "to_id"))
            if (
                match
                and min(start, end) >= 0
                and self.roads.walked_m(start, end, match.route) < np.inf
            ):
                found[row["kind"], start, end] = match.route
        return found

    def as_drawn(self) -> tuple[Design, list[Violation]]:
        """With a violation for each point whose cabinet is gone, and each link that is missing."""
        usual = self._loose.design(Plan(self.rings, 0))
        cabinets, services, faults = {c for ring in self.rings for c in ring}, [], []
        rows = {self._site.get(as_text(row["id"])): row for row in self.tables["demand"].rows}
        supplies = {supply.value: supply for supply in Supply}
        for service in usual.services:
            row = rows[service.site]
            cabinet, supply = (
                self._site.get(as_text(row["served_by"])),
                supplies.get(row["service"]),
            )
            is_own = service.supply is Supply.CABINET
            if cabinet in cabinets and cabinet and supply and is_own == (supply is Supply.CABINET):
                services.append(Service(service.site, supply, cabinet))
            else:
                services.append(service)
                faults.append(
                    Violation(service.site, tr("Its cabinet has changed. Re-route the design."))
                )
        needed = [("ring", *leg) for ring in self.rings for leg in legs(ring)]
        needed += [("direct", s.cabinet, s.site) for s in services if s.supply is Supply.FIBER]
        message = tr("No link along the roads leads here. Re-route the design.")
        faults += [Violation(link[2], message) for link in needed if link not in self._drawn]
        routes = {link: self._drawn[link] for link in needed if link in self._drawn}
        return replace(usual, services=tuple(services), **_by_kind(routes)), faults

    def followed(self, watch: Watch, *, is_disjoint: bool) -> Design:
        """Every point takes its best cabinet. Trenches stay, unless others cost less in all."""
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


def _by_kind(routes: Mapping[tuple[str, int, int], Route]) -> dict[str, Any]:
    return {
        "detours": {(a, b): route for (kind, a, b), route in routes.items() if kind == "ring"},
        "direct_routes": {b: route for (kind, _, b), route in routes.items() if kind == "direct"},
    }


def move_cabinet(result: Result, name: str, lonlat: Array) -> None:
    table = result.tables["cabinets"]
    table.shapes[table.column("name").index(name)] = lonlat[None]
