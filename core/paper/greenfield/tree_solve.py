"""Solves under the paper's rules: exactly where the model fits, and region by region beyond."""

from __future__ import annotations

import math

import numpy as np

from ...base.control import Engine, Watch
from ...base.solver.exact import prove
from ...base.solver.incumbent import Incumbent
from ...ground.distances.interface import full_matrix, spanning_tree_m
from .exact.arcs import most_arcs
from .exact.layered import LayeredModel
from .heuristic.moves import TreeSearch
from .heuristic.town import Town, solve_town
from .problem import Problem
from .trees import LEAF, Area, Catalogue, Tree
from .verify import Checked

_MOST_SITES_EXACT = 220
_MOST_ARCS = 700_000
_LEAST_S_PER_ARC = 1.2e-5  # with less time, the model gives no bound worth having


def solve_tree(
    problem: Problem, start: Checked | None, known_bound: float, engine: Engine, watch: Watch
) -> Incumbent[Tree]:
    best: Incumbent[Tree] = Incumbent(
        watch, _as_tree(problem, start) if start else None, known_bound
    )
    catalogue, size = Catalogue(problem), len(problem.ids)
    best.raise_bound(problem.cable_cost_per_m * spanning_tree_m(problem.distances))
    best.raise_bound(_feeder_bound(problem, catalogue))
    if best.closed:
        return best
    arcs = most_arcs(catalogue, size) if size <= _MOST_SITES_EXACT else math.inf
    if arcs <= _MOST_ARCS and watch.has_time_for(arcs * _LEAST_S_PER_ARC):
        _solve_whole(Area(catalogue, full_matrix(problem.distances)), best, engine, watch)
    else:
        solve_town(Town(catalogue, problem.distances, watch.seed), best, watch)
    return best


def _feeder_bound(problem: Problem, catalogue: Catalogue) -> float:
    """Bounds the cost of the feeders.

    Each tree reaches its furthest point, and serves only so many points.
    """
    furthest_m = np.sort(problem.distances.from_central()[1:])[::-1]
    reached_m = furthest_m[:: catalogue.levels.capacity[0]]
    return float((problem.cable_cost_per_m * reached_m + problem.olt_port_cost).sum())


def _as_tree(problem: Problem, start: Checked) -> Tree:
    design = start.design
    parent, kind = np.zeros(len(problem.ids), int), np.full(len(problem.ids), LEAF)
    for service in design.services:
        parent[service.site] = design.site_of(service.feeder)
    for splitter in design.splitters:
        parent[splitter.site] = design.site_of(splitter.feeder)
        kind[splitter.site] = problem.optics.splitters.index(splitter.kind)
    return Tree(parent, kind, start.cost)


def _solve_whole(area: Area, best: Incumbent[Tree], engine: Engine, watch: Watch) -> None:
    search = TreeSearch(area, watch.seed)
    first = search.first()
    best.offer(first and search.polish(first))
    if best.closed or watch.expired():
        return
    start, rounds = best.plan, area.size**2 // 60
    model = LayeredModel(area, watch)
    prove(model, best, engine, watch, lambda side: start and search.reheated(start, rounds, side))
