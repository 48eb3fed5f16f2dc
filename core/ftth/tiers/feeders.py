"""Gives each cabinet a central, and lays the feeders.

A cabinet takes the central in whose tree of trenches it stands. If that overfills one, all are
dealt out again as an assignment problem with capacities, and the feeders follow the cheapest ways.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ...base.errors import NoDesignInTimeError
from ...base.solver.locate import choose_engine
from ...base.solver.mip import solve_mip
from ...base.solver.model import AT_MOST, EQUAL, Model
from ...base.text import tr
from ...ground.routing.graph import Graph
from ...ground.routing.rooted import OUTSIDE, depths, tree_edges
from ..built import joined
from ..design import Area, CableTap, Design, StreetCable, edges_of
from ..fittings.splices import SpliceRoom, splices_of
from ..rework.router import Router
from .cabling import lay_cables
from .loads import Loads, OverloadedError
from .prices import Prices
from .tree import Tree

_ASSIGNING_S, _ASSIGNING_NODES = 30.0, 50
_DETOURS = 6  # rounds in which feeders are led round what they overfill
_NEAREST = 12  # centrals that a cabinet may go to


class OverCapacityError(NoDesignInTimeError):
    def __init__(self) -> None:
        super().__init__(
            tr(
                "No way was found to share the homes among the centrals, within their capacities "
                "and the reach. Raise a capacity, add a central, or give a coverage."
            )
        )


def feeders_of(
    prices: Prices, tree: Tree, areas: Sequence[Area], watch: Watch
) -> tuple[StreetCable, ...]:
    """Lays the feeders along the tree, and round the ducts and poles that have no room for them.

    It raises `OverCapacityError` if these areas do not fit the centrals, and `OverloadedError` if
    the cables do not fit the ducts and poles.
    """
    roots, homes = [tree.way_up(area.vertex)[-1] for area in areas], Counter[int]()
    for root, area in zip(roots, areas):
        homes[root] += area.homes
    trees = dict.fromkeys(homes, tree)
    if any(count > prices.problem.central_at[root].room for root, count in homes.items()):
        roots, trees = _dealt_out(prices, tree, areas, watch)
    taps: dict[int, dict[int, list[CableTap]]] = defaultdict(lambda: defaultdict(list))
    for number, (root, area) in enumerate(zip(roots, areas)):
        taps[root][area.vertex].append(CableTap(number, prices.feeder_fibers(area)))
    ground, unfed = prices.problem.ground, Design(tuple(areas))
    loads = Loads.of(ground, unfed)
    if over := loads.over():
        raise OverloadedError(over)
    avoided = loads.full()
    for _ in range(_DETOURS):
        feeders = _laid(prices, unfed, trees, taps, loads.room().along)
        over = Loads.of(ground, replace(unfed, feeders=feeders)).over()
        if not over:
            return feeders
        avoided |= over
        kept = edges_of(feeders) - avoided
        graph = Router(prices.problem, unfed.dug() | kept).graph(
            prices.feeder.sizes[0].price, kept, avoided
        )
        trees = {r: Tree.of(prices.problem, tree_edges(graph, r), taps[r], r) for r in taps}
    raise OverloadedError(over)


def _laid(
    prices: Prices,
    unfed: Design,
    trees: Mapping[int, Tree],
    taps: Mapping[int, Mapping[int, Sequence[CableTap]]],
    cable_room: Mapping[int, float],
) -> tuple[StreetCable, ...]:
    """Lays each central's feeders on its own tree. `trees` and `taps` are by central."""
    boxes, laid = feeder_boxes(prices, unfed.areas), []
    room = SpliceRoom.beside(prices.rules, unfed, for_feeders=True)
    for root, own in taps.items():
        seen = trees[root].seen_from(root, own)
        laid.append(lay_cables(seen, own, boxes, prices.feeder, room, cable_room))
        room = room.after(splices_of(laid[-1]))
    return joined(laid)


def feeder_boxes(prices: Prices, areas: Sequence[Area]) -> set[int]:
    """Feeders branch in cabinets and closures. No one would open a terminal for a feeder."""
    boxes = {area.vertex for area in areas}
    for area in areas:
        boxes.update(prices.closures(area))
    return boxes


def _dealt_out(
    prices: Prices, tree: Tree, areas: Sequence[Area], watch: Watch
) -> tuple[list[int], dict[int, Tree]]:
    """Gives each area a central with room, by the ways that dig least or else by the shortest."""
    problem, ground = prices.problem, prices.problem.ground
    vertices = [area.vertex for area in areas]
    digging = problem.dig_weight.copy()
    digging[
        [
            *Design(tuple(areas)).dug(),
            *(tree.edge[v] for at in vertices for v in tree.way_up(at)[:-1]),
        ]
    ] = 0
    price = digging + prices.feeder.sizes[0].price * ground.length_m
    left_m = problem.rules.reach_m - np.array([_longest_m(prices, area) for area in areas])
    for weight in (price + 1e-6 * ground.length_m, ground.length_m):
        graph, cost = Graph(problem.graph.count, ground.ends, weight), []
        for root in problem.roots:
            watch.check_cancel()
            up = tree_edges(graph, root)
            fits = (up[vertices] != OUTSIDE) & (depths(ground, up)[vertices] <= left_m + 1e-7)
            cost.append(np.where(fits, depths(ground, up, price)[vertices], math.inf))
        if chosen := _assigned(prices, areas, np.transpose(cost), watch):
            roots = [problem.roots[central] for central in chosen]
            own = {r: [v for v, root in zip(vertices, roots) if root == r] for r in set(roots)}
            return roots, {r: Tree.of(problem, tree_edges(graph, r), own[r], r) for r in own}
    raise OverCapacityError


def _longest_m(prices: Prices, area: Area) -> float:
    """Measures the way from the cabinet to its furthest building."""
    paths = zip(area.outlets, prices.from_cabinet_m(area))
    return max(path_m + prices.drop_m(drop) for outlet, path_m in paths for drop in outlet.drops)


def _assigned(prices: Prices, areas: Sequence[Area], cost: Array, watch: Watch) -> list[int] | None:
    """Chooses a central for each area.

    `cost[area, central]` is infinite where it is out of reach.
    """
    centrals, homes = prices.problem.centrals, np.array([area.homes for area in areas], float)
    rooms = np.minimum([central.room for central in centrals], homes.sum())
    cost = np.where(homes[:, None] <= rooms, cost, math.inf)
    is_near = np.isfinite(cost) & (cost.argsort(1, kind="stable").argsort(1) < _NEAREST)
    if not is_near.any(1).all():
        return None
    model, (area_of, central_of) = Model(), np.nonzero(is_near)
    takes = model.add_variables(cost[is_near])
    is_open = model.add_variables([central.price for central in centrals])
    for area in range(len(areas)):
        model.add((takes[area_of == area], 1), sense=EQUAL, rhs=1)
    for central, room in enumerate(rooms):
        own = central_of == central
        model.add(
            (takes[own], homes[area_of[own]]), (is_open[central], -room), sense=AT_MOST, rhs=0
        )
    engine, part = choose_engine(prices.engine), watch.overtime(_ASSIGNING_S)
    x = solve_mip(model.program(), engine, part, node_limit=_ASSIGNING_NODES).x
    return None if x is None else list(central_of[x[takes] > 0.5].tolist())
