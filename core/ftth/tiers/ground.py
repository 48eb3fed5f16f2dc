"""The trenches of an FTTH design, and the spurs that could reach sites for cabinets."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...basics.arrays import Array
from ...basics.control import Watch
from ...construction.trenches import Digging, choose_trenches
from ...roads.graph import Graph
from ...roads.rooted import OUTSIDE, tree_edges
from ..access import Anchor
from .prices import Prices
from .tree import Tree

_CABLED_SHARE = 0.8  # of the trenches hold a street cable; the rest hold only drops
_USUAL_REACH = 0.9  # of the reach: the rest is left for cables that double back
_LEAST_PULL = 1e-5  # so that of equal trenches the shorter ways win
_FEW_SITES = 0.2  # of the vertices: cabinet sites that are scarcer than this get spurs


@dataclass(frozen=True)
class Ground:
    up: Array  # as in `roads/rooted.py`; it reaches every vertex, dug or not
    tree: Tree  # the ways to the anchors
    spurs: list[int]  # sites for cabinets that are worth a way of their own


def choose_ground(
    prices: Prices, anchors: Mapping[int, Anchor], watch: Watch, *, shortest: bool = False
) -> Ground:
    """With `shortest`, every building lies on its shortest path, whatever that costs to dig."""
    problem, network = prices.problem, prices.problem.network
    price = problem.dig_cost + _CABLED_SHARE * prices.distribution.sizes[0].price * network.length_m
    vertices = np.array([anchor.vertex for anchor in anchors.values()])
    if shortest:
        dug = tree_edges(problem.graph, np.array(problem.roots))
    else:
        pull = np.bincount(vertices, [problem.homes[site] for site in anchors], len(network.lonlat))
        last_m = np.zeros(len(pull))
        np.maximum.at(last_m, vertices, [anchor.length_m for anchor in anchors.values()])
        limit_m = np.maximum(problem.from_central_m, _USUAL_REACH * problem.rules.reach_m - last_m)
        price[[edge for anchor in anchors.values() for edge in anchor.route]] = 0  # dug anyway
        dug = choose_trenches(Digging(network, price, _pull(prices) * pull, limit_m), watch)
    graph = Graph(len(dug), network.ends, price + _LEAST_PULL * network.length_m)
    up = np.where(dug == OUTSIDE, tree_edges(graph, np.flatnonzero(dug != OUTSIDE)), dug)
    sites = np.flatnonzero(problem.cabinet_sites & (up != OUTSIDE))
    is_scarce = len(sites) < _FEW_SITES * len(up) or not problem.cabinet_sites[vertices].any()
    return Ground(up, Tree.of(problem, up, vertices.tolist()), sites.tolist() if is_scarce else [])


def _pull(prices: Prices) -> float:
    """What one home adds to the feeders for each metre further from the central."""
    largest, rules = prices.feeder.sizes[-1], prices.rules
    return _LEAST_PULL + largest.price / largest.room / rules.cabinet_split / rules.terminal_split
