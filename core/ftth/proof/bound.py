"""A lower bound on the whole cost of any FTTH design, as a sum over separate lines of the bill.

- Trenches join every building to a central: dual ascent, as in `ground/digging/trench_bound.py`.
  A building that may choose its tie-in is a target with an arc from each.
- Street cable comes within a drop of every building: dual ascent again, for its length. Each home
  also needs its share of a fiber all the way from the central.
- Terminals and drops are a facility location problem (`facilities.py`). With microduct the
  facilities are the cabinets, since each building's cable runs from there.
- Cabinets, their splitters and OLT ports must have room for every home.

Closures, splices, chambers and the loops of street cables count as nothing. The loss budget and the
operator's rules count as no limit. No part assumes that the trenches form a tree, or that they are
those of the design found.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csgraph

from ...base.arrays import Array, firsts, members
from ...base.control import Watch
from ...base.geometry.plane import Plane, middle
from ...ground.digging.trench_bound import arcs_into, dual_ascent, target_of
from ...ground.routing.graph import Graph
from ...ground.routing.nearby import within
from ..problem import Problem, WayIn
from ..tiers.prices import Prices, Size
from .equipment import EquipmentTerms
from .facilities import Choices

_TRENCH_SHARE, _CABLE_SHARE = 0.6, 0.5  # of the time that is left
_MOST_CHOICES = 3_000_000  # of a building and a vertex, for memory's sake
_LONGEST_SEARCH_M = 600.0
_SAMPLE = 100  # the buildings from which the number of choices is estimated
_BATCH = 1500  # buildings
_GROUP_SPACING_M = 40.0  # buildings closer together than this say the same about the cable


def fixed_cost(problem: Problem) -> float:
    """Returns what no decision changes: the connections, and any drop trenches that are given."""
    given = _least_ways_cost(problem) if problem.ground.ways is None else 0.0
    return given + problem.connection_cost


def _ways_by_vertex(problem: Problem) -> dict[int, list[WayIn]]:
    """Lists the ways to the buildings. The way to a central belongs to the streets' trenches."""
    sites = {problem.vertex_of[site]: site for site in problem.buildings}
    return {
        vertex: [WayIn(vertex, 0.0, 0.0)] if vertex in problem.central_at else problem.ways_of(site)
        for vertex, site in sites.items()
    }


def _least_ways_cost(problem: Problem) -> float:
    return math.fsum(min(way.dig_cost for way in own) for own in _ways_by_vertex(problem).values())


def bound_of(problem: Problem, watch: Watch) -> float:
    return lower_bound(Prices(problem), watch)


def lower_bound(prices: Prices, watch: Watch) -> float:
    """Bounds the cost of every design from below. The bound is valid whenever it is stopped."""
    problem, rules = prices.problem, prices.rules
    bound = fixed_cost(problem) + trench_bound(problem, watch.share(_TRENCH_SHARE))
    outdoors = [site for site in problem.buildings if not problem.is_large(site)]
    choices = _choices(problem, outdoors, watch)
    length_m = _cable_length(problem, outdoors, choices, watch.share(_CABLE_SHARE))
    sizes = [*prices.feeder.sizes, *prices.distribution.sizes]
    bound += _cable_cost(sizes, length_m, _strand_metres(problem))
    bound += _drop_loops(problem)
    rate = np.array([problem.least_drop_rate(site) for site in outdoors])
    beyond = np.where(
        np.isfinite(choices.beyond), rate * np.nan_to_num(choices.beyond, posinf=0), np.inf
    )
    priced = replace(choices, cost=rate[choices.building] * choices.cost, beyond=beyond)
    return bound + rules.architecture.equipment_bound(EquipmentTerms(prices, priced, watch))


def _drop_loops(problem: Problem) -> float:
    """Prices the slack loop of each building that has a drop cable in every design."""
    has_tubes, sites = problem.rules.architecture.has_tubes, problem.ground.terminal_sites
    return problem.rules.slack_loop_m * math.fsum(
        problem.least_drop_rate(site)
        for site in problem.buildings
        if has_tubes or not (problem.is_large(site) or sites[problem.vertex_of[site]])
    )


def trench_bound(problem: Problem, watch: Watch) -> float:
    """Bounds the cost of the centrals, and of the trenches that `fixed_cost` leaves out.

    Opening a central is digging an edge to it from a hub. Where capacities force several open, it
    may be better to count their prices on their own.
    """
    ground, hub, opening = problem.ground, len(problem.ground.lonlat), _opening_bound(problem)
    prices = np.array([central.price for central in problem.centrals])
    is_counted = opening > prices.min()
    spokes = np.column_stack([np.full(len(prices), hub), problem.roots])
    weight = np.append(problem.ground.dig_cost, prices * (not is_counted))
    graph = Graph(hub + 1, np.vstack([ground.ends, spokes]), weight)
    into, ways = arcs_into(graph), _ways_by_vertex(problem).values()
    for vertex, price in ground.existing.pole_price.items():  # a tree enters each pole once
        for arc in into[vertex]:
            arc[1] += price
    targets = {target_of(into, [(way.foot, way.dig_cost) for way in own]) for own in ways}
    bound = dual_ascent(into, [hub], [[vertex] for vertex in sorted(targets)], watch)
    if watch.expired():  # a tour round the trenches is no shorter than the spanning tree
        certain = np.array([*sorted(vertex for vertex in targets if vertex < hub), hub])
        spanning = csgraph.minimum_spanning_tree(graph.borders(certain)[0])
        bound = max(bound, float(spanning.sum()) / 2 - 1e-3)
    chosen = 0.0 if ground.ways is None else _least_ways_cost(problem)
    return bound + chosen + opening * is_counted


def _opening_bound(problem: Problem) -> float:
    """Bounds the price of the centrals.

    It opens those with the cheapest room, the last one in part, until all homes fit. No choice of
    whole centrals can cost less.
    """
    left, cost = float(sum(problem.homes)), 0.0
    useful = [(c.price, min(c.room, left)) for c in problem.centrals if c.room and left]
    for price, room in sorted(useful, key=lambda central: central[0] / central[1]):
        cost, left = cost + price * min(1, left / room), max(0.0, left - room)
    return cost


def _choices(problem: Problem, sites: list[int], watch: Watch) -> Choices:
    """Lists the places for each building's box, with the metres to them.

    The search goes as far as the longest drop, if memory allows. A building has several ways to
    most places, and only the shortest is kept, so the buildings are taken a batch at a time.
    """
    step, xy = (
        1 + len(sites) // _SAMPLE,
        Plane(middle(problem.ground.lonlat)).project(problem.ground.lonlat),
    )
    along_m = np.sort(_choices_within(problem, xy, sites[::step], _LONGEST_SEARCH_M, watch)[1])
    most = _MOST_CHOICES // step
    search_m = float(along_m[most]) if len(along_m) > most else _LONGEST_SEARCH_M
    starts = range(0, max(len(sites), 1), _BATCH)
    parts = [
        _choices_within(problem, xy, sites[n : n + _BATCH], search_m, watch)[0] for n in starts
    ]
    return Choices(
        np.concatenate([start + part.building for start, part in zip(starts, parts)]),
        np.concatenate([part.vertex for part in parts]),
        np.concatenate([part.cost for part in parts]),
        np.concatenate([part.homes for part in parts]),
        np.concatenate([part.beyond for part in parts]),
    )


def _choices_within(
    problem: Problem, xy: Array, sites: list[int], search_m: float, watch: Watch
) -> tuple[Choices, Array]:
    """Lists the places within `search_m` of the tie-ins, and the metres of street to each."""
    rules, lonlat = problem.rules, problem.ground.lonlat
    allowed = (
        problem.ground.terminal_sites
        if rules.architecture.has_terminals
        else problem.ground.cabinet_sites
    )
    ways = [(number, way) for number, site in enumerate(sites) for way in problem.ways_of(site)]
    owner, ties = (np.array(own, int) for own in ([n for n, _ in ways], [w.foot for _, w in ways]))
    setback_m = np.array([way.length_m for _, way in ways])
    reach_m = (rules.max_drop_m - setback_m).clip(0)
    limit_m = np.minimum(reach_m, search_m)
    way, vertex, metres = within(problem.graph, xy, ties, limit_m, allowed, watch)
    beyond_way_m = np.where(limit_m < reach_m, setback_m + limit_m, np.inf)
    if not rules.architecture.has_terminals:  # a cabinet may stand in a large building too
        towers = [site for site in problem.buildings if problem.is_large(site)]
        if feet := [way.foot for site in towers for way in problem.ways_of(site)]:
            to_tower_m = problem.graph.tree(np.array(feet))[0][ties]
            beyond_way_m = np.minimum(beyond_way_m, setback_m + to_tower_m)
    beyond_m = np.full(len(sites), np.inf)
    np.minimum.at(beyond_m, owner, beyond_way_m)
    homes, building = np.array([problem.homes[site] for site in sites], int), owner[way]
    is_at_home = vertex == problem.ground.site_vertex[sites][building]  # an offered site may be
    cable_m = np.where(is_at_home, 0.0, setback_m[way] + metres)
    if len(ways) > len(sites):  # of a building's ways to one vertex, the shortest counts
        order = np.argsort(cable_m, kind="stable")
        order = order[firsts((building.astype(np.int64) * len(lonlat) + vertex)[order])]
        building, vertex, cable_m, metres = (a[order] for a in (building, vertex, cable_m, metres))
    return Choices(building, vertex, cable_m, homes, beyond_m), metres


def _cable_length(problem: Problem, outdoors: list[int], choices: Choices, watch: Watch) -> float:
    """Bounds the length of street that holds a cable.

    Leaving a building out only weakens the bound, so close neighbours are thinned out.
    """

    def feet(site: int) -> list[int]:
        return [way.foot for way in problem.ways_of(site)]

    towers = (site for site in problem.buildings if problem.is_large(site))
    groups = [feet(site) if len(feet(site)) > 1 else [problem.vertex_of[site]] for site in towers]
    if problem.rules.architecture.has_tubes:
        groups += [feet(site) for site in outdoors if problem.vertex_of[site] not in problem.roots]
    else:
        entries, covered = members(choices.building, len(outdoors)), set[int]()
        for number in sorted(range(len(outdoors)), key=lambda number: len(entries[number])):
            site, own = outdoors[number], entries[number]
            if problem.tie_in(site) not in covered and np.isinf(choices.beyond[number]):
                groups.append(choices.vertex[own].tolist())
                near = choices.cost[own] <= problem.setback_m(site) + _GROUP_SPACING_M
                covered.update(choices.vertex[own[near]].tolist())
    return dual_ascent(problem.graph, problem.roots, groups, watch)


def _strand_metres(problem: Problem) -> float:
    """Bounds the metres of strands in street cables.

    Up to the terminal, no home takes less than its share of a fully split fiber.
    """
    rules, sites = problem.rules, problem.buildings
    from_central_m = problem.from_central_m.tolist()

    def least_shared_m(site: int) -> float:
        if problem.vertex_of[site] in problem.central_at:
            return 0.0
        ways, is_large = problem.ways_of(site), problem.is_large(site)
        return min(
            from_central_m[way.foot]
            + way.length_m
            - (0.0 if is_large else max(rules.max_drop_m, way.length_m))
            for way in ways
        )

    shared_m = np.array([least_shared_m(site) for site in sites])
    homes = np.array(problem.homes)[sites]
    return float(homes @ shared_m.clip(0)) * rules.architecture.least_strands_per_home(rules.split)


def _cable_cost(sizes: Sequence[Size], length_m: float, strand_m: float) -> float:
    """Bounds the cost of cables.

    If every size costs at least a + b * its strands, cables cost a * length + b * strand metres.

    The best such line is level, passes through zero, or passes through two sizes.
    """
    slopes = [0.0, min(size.price / size.room for size in sizes)]
    slopes += [
        (second.price - first.price) / (second.room - first.room)
        for first, second in itertools.combinations(sizes, 2)
        if first.room != second.room
    ]
    return max(
        slope * strand_m + min(size.price - slope * size.room for size in sizes) * length_m
        for slope in slopes
        if 0 <= slope <= slopes[1]
    )
