"""The trenches of an FTTH design, and the spurs that could reach sites for cabinets."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ...ground.digging.balance import within_capacities
from ...ground.digging.trenches import Digging, choose_forest, choose_trenches
from ...ground.routing.graph import Graph
from ...ground.routing.rooted import OUTSIDE, ROOT, tree_edges
from ...ground.zones import NO_ZONE
from ..access import Anchor
from ..design import edges_of
from ..problem import Problem
from .prices import Prices
from .tree import Tree

_CABLED_SHARE = 0.8  # of the trenches hold a street cable; the rest hold only drops
_LEAST_PULL = 1e-5  # so that of equal trenches the shorter ways win
_MOST_LOOPS = 30  # on the way to a far building, for which the trenches leave room
_BORDER_M = 400.0  # of trench are dug, before a zone is joined up by way of another
_LIKED_SHARE = 0.3  # of its price, for an edge that other buildings would share
_FEW_SITES = 0.2  # of the vertices: cabinet sites that are scarcer than this get spurs


@dataclass(frozen=True)
class Trenches:
    up: Array  # as in `ground/routing/rooted.py`; it reaches every vertex, dug or not
    tree: Tree  # the ways to the anchors
    spurs: list[int]  # sites for cabinets that are worth a way of their own


def plan_trenches(
    prices: Prices, anchors: Mapping[int, Anchor], watch: Watch, reach_share: float = 1.0
) -> Trenches:
    """Chooses the trenches.

    Along the trenches each building lies within that share of the reach, or else on its shortest
    path.
    """
    problem, ground = prices.problem, prices.problem.ground
    price, vertices = laying_price(prices), _needed(problem, anchors)
    if not reach_share:
        dug = tree_edges(problem.graph, np.array(problem.roots))
    else:
        pull, last_m = np.zeros((2, len(ground.lonlat)))
        np.add.at(pull, vertices[: len(anchors)], [problem.homes[site] for site in anchors])
        pull[vertices] = pull[vertices].clip(1)
        np.maximum.at(last_m, vertices[: len(anchors)], [a.length_m for a in anchors.values()])
        reach_m = reach_share * problem.rules.reach_m - _MOST_LOOPS * problem.rules.slack_loop_m
        limit_m = np.maximum(problem.from_central_m, reach_m - last_m)
        price[[edge for anchor in anchors.values() for edge in anchor.route]] = 0  # dug anyway
        digging = Digging(
            ground,
            price + _borders(problem, anchors, price),
            _pull(prices) * pull,
            limit_m,
            problem.known_trenches,
        )
        several = len(problem.centrals) > 1
        dug = (
            _forest(problem, anchors, digging, watch)
            if several
            else choose_trenches(digging, watch)
        )
    return _led_everywhere(problem, anchors, dug, price)


def _borders(problem: Problem, anchors: Mapping[int, Anchor], price: Array) -> Array:
    """Returns a surcharge on the edges between zones, so that each gets trenches of its own.

    A vertex counts with the zone of the nearest building along the streets.
    """
    ground, zone_at = problem.ground, np.full(problem.graph.count, NO_ZONE)
    if not (problem.zone_of and anchors):
        return np.zeros(len(price))
    vertices = np.array([anchor.vertex for anchor in anchors.values()])
    zone_at[vertices] = [problem.zone_of.get(site, NO_ZONE) for site in anchors]
    zones = zone_at[problem.graph.tree(vertices)[2].clip(0)][ground.ends]
    usual_per_m = np.median((price / ground.length_m)[~ground.is_way_in])
    return _BORDER_M * usual_per_m * (zones[:, 0] != zones[:, 1])


def _forest(
    problem: Problem, anchors: Mapping[int, Anchor], digging: Digging, watch: Watch
) -> Array:
    """Chooses the centrals and their trenches.

    A central whose tree holds a locked cabinet and no home is closed, so that the cabinet is joined
    to homes that it can serve.
    """
    opening = {root: central.price for root, central in problem.central_at.items()}
    while True:
        dug = choose_forest(digging, opening, watch)
        if not problem.locks.cabinets:
            return dug
        served = [
            *(a.vertex for a in anchors.values()),
            *(t.vertex for t in problem.locks.terminals),
        ]
        tree = Tree.of(problem, dug, [*served, *problem.locks.cabinets])
        idle = {tree.way_up(vertex)[-1] for vertex in problem.locks.cabinets}
        idle -= {tree.way_up(vertex)[-1] for vertex in served}
        others = [root for root in opening if root not in idle]
        if (
            not idle
            or not others
            or np.isinf(problem.graph.tree(np.array(others))[0][list(idle)]).any()
        ):
            return dug
        opening = {root: opening[root] for root in others}


def laying_price(prices: Prices) -> Array:
    """Prices each edge with its trench, unless something locked lies there, and a usual cable."""
    problem, price = prices.problem, prices.problem.dig_weight.copy()
    price[list((problem.locks.taken_edges | edges_of(problem.locks.drops())) - problem.shunned)] = 0
    per_m = prices.distribution.sizes[0].price
    per_m += problem.tariff.chamber(for_closure=False) / problem.rules.chamber_spacing_m
    return price + _CABLED_SHARE * per_m * problem.ground.length_m


def shared_out(
    prices: Prices, trenches: Trenches, anchors: Mapping[int, Anchor], watch: Watch
) -> Trenches | None:
    """Moves branches from overfull centrals to others. It returns None if none is moved."""
    problem = prices.problem
    if all(central.room >= sum(problem.homes) for central in problem.centrals):
        return None
    homes, price = np.zeros(len(trenches.up)), laying_price(prices)
    for site, anchor in anchors.items():
        homes[anchor.vertex] += problem.open_homes[site]
    for area in problem.locks.areas:
        homes[area.vertex] += area.homes
    for terminal in problem.locks.terminals:
        homes[terminal.vertex] += terminal.homes
    dug = within_capacities(problem.ground, price, homes, trenches.up, problem.central_at, watch)
    return None if dug is None else _led_everywhere(problem, anchors, dug, price)


def trenches_under(
    problem: Problem, anchors: Mapping[int, Anchor], dug: Collection[int]
) -> Trenches:
    """Makes a forest of trenches that are chosen already."""
    price = problem.dig_weight + problem.ground.length_m
    price[list(dug)] = 0
    roots, reached = (
        np.full(problem.graph.count, OUTSIDE),
        set(problem.ground.ends[list(dug)].flat),
    )
    roots[[r for r, central in problem.central_at.items() if r in reached or not central.price]] = (
        ROOT
    )
    return _led_everywhere(problem, anchors, roots, price)


def led_on(problem: Problem, trenches: Trenches, liked: Collection[int]) -> Array:
    """Returns `up` for the planned trenches, and from them on by the `liked` edges where it can."""
    price = problem.dig_weight + problem.ground.length_m
    price[list(liked)] *= _LIKED_SHARE
    dug = np.full(len(trenches.up), OUTSIDE)
    dug[list(trenches.tree.depth_m)] = trenches.up[list(trenches.tree.depth_m)]
    return _led_everywhere(problem, {}, dug, price).up


def _needed(problem: Problem, anchors: Mapping[int, Anchor]) -> Array:
    """Returns the anchors' vertices, and then those of what is locked."""
    return np.array([*(a.vertex for a in anchors.values()), *problem.locks.vertices()], int)


def _led_everywhere(
    problem: Problem, anchors: Mapping[int, Anchor], dug: Array, price: Array
) -> Trenches:
    """Leads on from the `dug` forest to every other vertex, by the cheapest way."""
    ground, vertices = problem.ground, _needed(problem, anchors)
    graph = Graph(len(dug), ground.ends, price + _LEAST_PULL * ground.length_m)
    up = dug.copy()
    for _ in range(2):  # an island with no open central has to open its own
        if (up != OUTSIDE).any():
            up = np.where(up == OUTSIDE, tree_edges(graph, np.flatnonzero(up != OUTSIDE)), up)
        if not (closed := [root for root in problem.roots if up[root] == OUTSIDE]):
            break
        up[closed] = ROOT
    sites = np.flatnonzero(problem.ground.cabinet_sites & (up != OUTSIDE))
    is_scarce = (
        len(sites) < _FEW_SITES * len(up) or not problem.ground.cabinet_sites[vertices].any()
    )
    return Trenches(
        up, Tree.of(problem, up, vertices.tolist()), sites.tolist() if is_scarce else []
    )


def _pull(prices: Prices) -> float:
    """Returns what one home adds to the feeders for each metre further from the central."""
    largest, rules = prices.feeder.sizes[-1], prices.rules
    return _LEAST_PULL + largest.price / largest.room / rules.cabinet_split / rules.terminal_split
