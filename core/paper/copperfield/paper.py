"""Equations 21 to 44 of Yazar et al. (2016): the tests' oracle and the benchmark's baseline.

One addition: (35) rules out a ring that misses the central only if the ring has some length.
So sites at distance zero also get a rank that must grow along a ring.
"""

from __future__ import annotations

import math

import numpy as np

from ...base.control import Watch
from ...base.solver import cbc
from ...base.solver.model import AT_LEAST, AT_MOST, EQUAL, Model
from ...ground.distances.interface import full_matrix
from .problem import Problem


class PaperModel:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.length_m = problem, full_matrix(problem.distances)
        self.size = size = len(self.length_m)
        self.pairs = [(i, j) for i in range(size) for j in range(size) if i != j]
        self.nearest = {
            i: min(sorted(problem.premises - {i}), key=self.length_m[i].item)
            for i in problem.premises
        }
        self.model = model = Model()
        cost, points = problem.cable_cost_per_m * self.length_m, np.arange(size) > 0
        self.w = model.add_variables(cost, 1 - np.eye(size))
        self.x = model.add_variables(cost, (1 - np.eye(size)) * np.outer(points, points))  # (31)
        self.z = model.add_variables(problem.cabinet_cost * points, lower=~points)  # (25)
        self.y = model.add_variables(np.zeros(size))
        self.u, self.u_back, self.v, self.q = (  # (34), (39), (42)
            model.add_variables(np.zeros(size), problem.max_distance_m * points, integer=False)
            for _ in range(4)
        )
        self._demand()
        self._rings()
        self._path_lengths()

    def _demand(self) -> None:
        """Gives each point a cabinet, or copper or a fiber from one: (22), (24), (32) and (33)."""
        add, x, y, z = self.model.add, self.x, self.y, self.z
        for i in range(1, self.size):
            covering = np.isfinite(self.problem.copper.from_site(i, self.problem.copper_reach_m))
            add(([z[i], y[i]], 1), (x[:, i], 1), sense=AT_LEAST, rhs=1)
            add((z[covering], 1), (y[i], -1), sense=AT_LEAST, rhs=0)
            add((x[i], 1), (z[i], -self.size), sense=AT_MOST, rhs=0)
            if i in self.problem.premises:
                add((x[:, i], 1), sense=EQUAL, rhs=1)

    def _rings(self) -> None:
        """Puts p cabinets on directed rings through the central: (23) and (26) to (30)."""
        add, w, z, counts = self.model.add, self.w, self.z, self.problem.counts
        add((z[1:], 1), sense=AT_LEAST, rhs=counts[0])
        add((z[1:], 1), sense=AT_MOST, rhs=counts[-1])
        add((w[0, 1:], 1), (w[1:, 0], -1), sense=EQUAL, rhs=0)
        add((w[0, 1:], 1), (w[1:, 0], 1), sense=AT_LEAST, rhs=2)
        for i in range(1, self.size):
            add((w[i], 1), (z[i], -1), sense=EQUAL, rhs=0)
            add((w[:, i], 1), (z[i], -1), sense=EQUAL, rhs=0)
        rank = self.model.add_variables(np.zeros(self.size), self.size, integer=False)
        for i, j in self.pairs:
            if i < j:
                add(([w[i, j], w[j, i]], 1), sense=AT_MOST, rhs=1)
            if i and j and self.length_m[i, j] == 0:
                add(
                    (rank[j], 1),
                    (rank[i], -1),
                    (w[i, j], -self.size - 1),
                    sense=AT_LEAST,
                    rhs=-self.size,
                )

    def _path_lengths(self) -> None:
        """Keeps the longer way round, and any fiber after it, within H: (35) to (41)."""
        add, limit = self.model.add, self.problem.max_distance_m
        u, back, v, q = self.u, self.u_back, self.v, self.q
        for i, j in self.pairs:
            on = -limit - self.length_m[i, j]
            if j:
                add((u[j], 1), (u[i], -1), (self.w[i, j], on), sense=AT_LEAST, rhs=-limit)
            if i:
                add((back[i], 1), (back[j], -1), (self.w[i, j], on), sense=AT_LEAST, rhs=-limit)
            if i and j:
                add((q[j], 1), (v[i], -1), (self.x[i, j], on), sense=AT_LEAST, rhs=-limit)
        for i in range(1, self.size):
            add((v[i], 1), (u[i], -1), sense=AT_LEAST, rhs=0)
            add((v[i], 1), (back[i], -1), sense=AT_LEAST, rhs=0)
        for i, other in self.nearest.items():
            add((q[other], 1), sense=AT_MOST, rhs=limit - self.length_m[i, other])


def solve_as_published(problem: Problem, time_s: float) -> tuple[float, float]:
    """Returns the best cost and the bound that CBC reaches. Each premise link is counted once."""
    watch = Watch(time_s)
    paper = PaperModel(problem)
    program = paper.model.program()
    answer = cbc.solve_mip(program, watch, math.inf, None)
    links = {(min(pair), max(pair)) for pair in paper.nearest.items()}
    constant = problem.cable_cost_per_m * sum(paper.length_m[link] for link in links)
    cost = math.inf if answer.x is None else float(program.cost @ answer.x)
    return cost + constant, max(answer.bound, 0.0) + constant
