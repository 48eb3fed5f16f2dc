"""A ring protects only where its two sides use different streets.

The legs of a ring negotiate for streets, as wires do in PathFinder (McMurchie and Ebeling 1995).
It is a heuristic: it keeps the routes that share least within H, and proves nothing.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ....base.arrays import Array
from ....base.control import Watch
from ....ground.distances.along_roads import RoadDistances
from ....ground.routing.graph import Route
from ..problem import Design, Problem, Ring, legs
from ..verify import Audit

_ROUNDS = 12
_FIRST_PRESSURE, _PRESSURE_GROWTH = 1.3, 1.8  # the factor on a street that another leg uses
_HISTORY = 1.4  # the lasting factor on a street for each round in which it was shared
Detours = Mapping[tuple[int, int], Route]


def ring_routes(roads: RoadDistances, ring: Ring, detours: Detours) -> list[Route]:
    return roads.routes_of([(*leg, detours.get(leg)) for leg in legs(ring)])


def exposed(roads: RoadDistances, design: Design) -> dict[int, list[int]]:
    """Finds the edges at which one dig would cut cabinets off both ways, and those cabinets."""
    cut_off: dict[int, list[int]] = defaultdict(list)
    for ring in design.rings:
        passes = defaultdict(list)
        for place, route in enumerate(ring_routes(roads, ring, design.detours)):
            for edge in route:
                passes[edge].append(place)
        for edge, places in passes.items():
            if len(places) > 1:
                cut_off[edge] += ring[places[0] : places[-1]]
    return dict(cut_off)


def shared_street_m(roads: RoadDistances, design: Design) -> float:
    streets = [edge for edge in exposed(roads, design) if not roads.ground.is_way_in[edge]]
    return float(roads.ground.length_m[streets].sum())


def separate_sides(problem: Problem, roads: RoadDistances, design: Design, watch: Watch) -> Design:
    """Routes each ring to share as little street with itself as the roads and H allow."""
    audit = Audit(problem, design)
    tail_m: dict[int, float] = defaultdict(float)  # the longest fiber that hangs on each cabinet
    onward_m: dict[int, float] = defaultdict(float)
    for site, other in design.premise_links:
        onward_m[other] = max(onward_m[other], audit.premise_m[min(site, other), max(site, other)])
    for cabinet, site in audit.direct:
        tail_m[cabinet] = max(tail_m[cabinet], audit.direct_m[cabinet, site] + onward_m[site])
    detours: dict[tuple[int, int], Route] = {}
    price = roads.graph.weight
    if problem.has_trenches:  # a way in a trench that is dug anyway costs its cable alone
        undug = (problem.ground or roads.ground).with_dug(audit.dug()).dig_cost
        price = undug + max(problem.cable_cost_per_m, 1e-4) * roads.ground.length_m
    for ring in design.rings:
        room_m = problem.max_distance_m - np.array([tail_m[cabinet] for cabinet in ring])
        routes = ring_routes(roads, ring, design.detours)
        detours |= zip(legs(ring), _negotiate(roads, ring, routes, room_m, price, watch))
    return replace(design, detours=detours)


def _negotiate(
    roads: RoadDistances, ring: Ring, routes: list[Route], room_m: Array, price: Array, watch: Watch
) -> list[Route]:
    """Legs bid for streets: a shared one grows dearer each round, until a leg gives way."""
    ground = roads.ground
    ends = ground.site_vertex[np.array(legs(ring))].tolist()

    def uses(routes: list[Route]) -> Array:
        edges = np.array([edge for route in routes for edge in route], int)
        return np.bincount(edges, minlength=len(ground.ends))

    def rating(routes: list[Route]) -> tuple[bool, float, float]:
        walked = np.cumsum([ground.length_m[list(route)].sum() for route in routes])
        too_long = (np.maximum(walked, walked[-1] - walked)[:-1] > room_m + 1e-4).any()
        shared_m = round(ground.length_m[uses(routes) > 1].sum(), 3)
        return bool(too_long), shared_m, uses(routes) @ price

    def reroute(routes: list[Route], place: int, weight: Array, pressure: float) -> list[Route]:
        taken = uses(routes[:place] + routes[place + 1 :]) > 0
        graph = ground.graph(weight * np.where(taken, pressure, 1.0))
        route = graph.route_in(graph.tree(ends[place][0])[1], ends[place][1])
        return [*routes[:place], route, *routes[place + 1 :]]

    def bid(routes: list[Route], weight: Array) -> Iterator[list[Route]]:
        for number in range(_ROUNDS):
            for place in range(len(routes)):
                shared = (uses(routes) > 1) & ~ground.is_way_in
                if shared[list(routes[place])].any() and not watch.expired():
                    pressure = _FIRST_PRESSURE * _PRESSURE_GROWTH**number
                    yield (routes := reroute(routes, place, weight, pressure))
            weight[uses(routes) > 1] *= _HISTORY

    best = min([routes, *bid(routes, price.copy())], key=rating)
    if price is not roads.graph.weight and rating(best)[1]:  # cheap ways may be too long for H
        shortest = ring_routes(roads, ring, {})
        best = min([best, shortest, *bid(shortest, roads.graph.weight.copy())], key=rating)
    for place in range(len(best)):  # forget the bidding, and take what is left the cheap way
        if not watch.expired():
            best = min(best, reroute(best, place, price, 1e4), key=rating)
    return best
