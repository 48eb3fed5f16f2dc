"""Equations 1 to 20 of Yazar et al. (2016): the tests' oracle and the benchmark's baseline."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...base.control import Watch
from ...base.solver import cbc
from ...base.solver.model import AT_LEAST, AT_MOST, EQUAL, Model
from ...ground.distances.interface import full_matrix, spanning_tree_m
from .problem import Problem

_WARM_START_SHARE = 0.05  # the paper gives it half an hour beside ten


class PaperModel:
    def __init__(self, problem: Problem) -> None:
        self.optics = optics = problem.optics
        self.length_m = full_matrix(problem.distances)
        size = len(self.length_m)
        self.points = range(1, size)
        self.pairs = [(i, j) for i in range(size) for j in range(size) if i != j]
        self.model = model = Model()
        cost = problem.cable_cost_per_m * self.length_m
        prices = np.tile([problem.price(kind) for kind in optics.splitters], (size, 1))
        not_central = np.arange(size) > 0
        self.x = model.add_variables(cost, (1 - np.eye(size)) * not_central)
        self.z = model.add_variables(cost)
        self.y = model.add_variables(prices, not_central[:, None])
        self.m = model.add_variables(np.zeros(size), optics.line_rate_mbps, integer=False)
        self.p = model.add_variables(np.zeros(size), optics.loss_budget_db, integer=False)
        self._tree_of_hubs()
        self._insertion_loss()
        self._speed()
        self._valid_inequalities()

    def _tree_of_hubs(self) -> None:
        """Makes each point a fed hub with a fitting splitter, or hangs it on one: (2) to (7)."""
        add, x, y, z = self.model.add, self.x, self.y, self.z
        ports = np.array([kind.ports for kind in self.optics.splitters])
        for i in range(len(x)):
            out = np.concatenate([np.delete(x[i], i), np.delete(z[:, i], i)])
            add((out, 1), (z[i, i], -1), sense=AT_LEAST, rhs=0)
            add((z[i], 1), sense=EQUAL, rhs=1)
            if i:
                add((x[:, i], 1), (z[i, i], -1), sense=EQUAL, rhs=0)
                add((out, 1), (y[i], -ports), sense=AT_MOST, rhs=0)
                add((y[i], 1), (z[i, i], -1), sense=EQUAL, rhs=0)
        add((z[0, 0], 1), sense=EQUAL, rhs=1)

    def _insertion_loss(self) -> None:
        """Lets loss grow along the tree, and stay within the budget: (8) and (9)."""
        add, p, optics = self.model.add, self.p, self.optics
        splitter_db = np.array([kind.loss_db for kind in optics.splitters])
        big = optics.loss_budget_db + splitter_db.max(initial=0)
        for i, j in self.pairs:
            fiber_db = optics.fiber_loss_db_per_km * self.length_m[i, j] / 1000
            if j:
                terms = (p[j], 1), (p[i], -1), (self.x[i, j], -fiber_db - big)
                add(*terms, (self.y[j], -splitter_db), sense=AT_LEAST, rhs=-big)
            add((p[i], 1), (self.z[j, i], fiber_db), sense=AT_MOST, rhs=optics.loss_budget_db)

    def _speed(self) -> None:
        """Lets each splitter divide the speed, which stays above the threshold: (10) to (12)."""
        add, m, rate = self.model.add, self.m, self.optics.line_rate_mbps
        add((m[0], 1), sense=EQUAL, rhs=rate)
        for i, j in self.pairs:
            for k, kind in enumerate(self.optics.splitters if j else ()):
                terms = (m[j], 1), (m[i], -1 / kind.ports), ([self.y[j, k], self.x[i, j]], rate)
                add(*terms, sense=AT_MOST, rhs=2 * rate)
        for j in self.points:
            add((m[j], 1), (self.z[j, j], -self.optics.min_speed_mbps), sense=AT_LEAST, rhs=0)

    def _valid_inequalities(self) -> None:
        """Adds the valid inequalities (15) to (20)."""
        add, x, z = self.model.add, self.x, self.z
        off = ~np.eye(len(x), dtype=bool)
        add((x[off], 1), (z[~off], -1), sense=EQUAL, rhs=-1)
        add((x[off], 1), (z[off], 1), sense=EQUAL, rhs=len(x) - 1)
        for i in range(len(x)):
            add((self.m[i], 1), (z[i, i], -self.optics.line_rate_mbps), sense=AT_MOST, rhs=0)
            add((self.p[i], 1), (z[i, i], -self.optics.loss_budget_db), sense=AT_MOST, rhs=0)
        for i, j in self.pairs:
            if i < j:
                add(([x[i, j], x[j, i], z[i, j], z[j, i]], 1), sense=AT_MOST, rhs=1)
            add(([z[i, j], x[i, j], x[j, i]], 1), (z[j, j], -1), sense=AT_MOST, rhs=0)


def solve_as_published(problem: Problem, time_s: float) -> tuple[float, float]:
    """Returns the best cost and the bound that CBC reaches.

    It has the warm start and the bound of section 3.3.

    The bound of that section must be the minimum spanning tree: a shortest path tree is none.
    """
    watch = Watch(time_s)
    paper = PaperModel(problem)
    program = paper.model.program()
    one_type = program.upper.copy()
    one_type[paper.y[:, 1:]] = 0
    restricted = replace(program, upper=one_type)
    warm = cbc.solve_mip(restricted, watch.part(_WARM_START_SHARE * time_s), math.inf, None)
    answer = cbc.solve_mip(program, watch, math.inf, None, start=warm.x)
    cost = min(
        (float(program.cost @ a.x) for a in (answer, warm) if a.x is not None), default=math.inf
    )
    tree_bound = problem.cable_cost_per_m * spanning_tree_m(problem.distances)
    return cost, max(answer.bound, tree_bound)
