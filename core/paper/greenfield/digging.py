"""The trench side of a green-field problem: what to dig, and the least that digging can cost."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Array
from ...base.control import Watch
from ...ground.digging.trench_bound import trench_bound
from ...ground.digging.trenches import Digging, choose_trenches
from ...ground.ground import Ground
from ...plant.optics.levels import Levels
from .problem import Problem

_USUAL_REACH = 0.9  # of the reach: the rest is left for links that double back
_USUAL_FILL = 0.8  # of the largest split: so many homes share a fiber from the central


def open_prices(problem: Problem, ground: Ground) -> Array:
    """Returns what each edge would cost to dig: nothing where a locked link lies already."""
    price = np.zeros(len(ground.ends)) if problem.ground is None else problem.ground.dig_cost.copy()
    price[[edge for item in problem.locked.fed() for edge in item.route or ()]] = 0
    return price


def plan_trenches(problem: Problem, ground: Ground, watch: Watch) -> Array:
    levels, homes = Levels(problem.optics), np.array(problem.open_homes())
    nearest_m, vertex = problem.distances.from_central(), ground.site_vertex
    # A point may lie as far along the trench as a half-full split allows, or its shortest path.
    split = np.array(levels.split)
    usual_m = _USUAL_REACH * levels.reach_m[split >= split.max() / 2].max()
    pull, limit_m = np.zeros(len(ground.lonlat)), np.zeros(len(ground.lonlat))
    per_home = max(problem.cable_cost_per_m, 1e-6) / max(1, _USUAL_FILL * split.max())
    np.add.at(pull, vertex, per_home * homes)
    pull[vertex[[splitter.site for splitter in problem.locked.splitters]]] += per_home
    limit_m[vertex] = np.maximum(nearest_m, usual_m)
    return choose_trenches(Digging(ground, open_prices(problem, ground), pull, limit_m), watch)


def least_trench_cost(problem: Problem, ground: Ground, watch: Watch) -> float:
    """Bounds the cost of the trenches that are not locked."""
    vertices = ground.site_vertex[np.flatnonzero(problem.open_homes())]
    return trench_bound(ground, open_prices(problem, ground), vertices, watch)
