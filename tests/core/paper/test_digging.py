"""Copper field with a trench price, against brute force over rings, services and routes."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from support import grid_lines, scattered, survey_of

from fiberplan.core.base.control import Limits, Watch
from fiberplan.core.base.errors import NoDesignError
from fiberplan.core.ground.distances.along_roads import RoadDistances
from fiberplan.core.paper.copperfield.copper import copper_on_rings, generate_rings
from fiberplan.core.paper.copperfield.costs import Costs
from fiberplan.core.paper.copperfield.heuristic.protection import exposed, separate_sides
from fiberplan.core.paper.copperfield.problem import Problem, Supply
from fiberplan.core.paper.copperfield.solve import solve
from fiberplan.core.paper.copperfield.verify import Audit, verify

BLOCK = [[(0, 0), (300, 0), (300, 200), (0, 200), (0, 0)], [(300, 200), (500, 200)]]


def problem_of(lines, points, trench, *settings, **more):
    survey = survey_of(lines, points)
    copper = copper_on_rings(survey.distances, generate_rings(survey.distances, 900, Watch()))
    ground = survey.ground.priced(trench, trench / 3)
    return Problem(survey.ids, survey.distances, copper, *settings, ground=ground, **more)


def brute_force(problem):
    """The block is the only loop, so a design digs all of it or leaves some edge of it closed."""
    ground, best, sites = problem.distances.ground, math.inf, range(1, len(problem.ids))
    for closed in [None, *np.flatnonzero(~ground.is_way_in)]:
        weight = np.where(np.arange(len(ground.ends)) == closed, np.inf, ground.length_m)
        own = replace(problem, distances=RoadDistances(ground, weight))
        if np.isinf(own.distances.from_central()).any():
            continue
        costs = Costs(own)
        for ring in itertools.permutations(sites, problem.cabinets):
            usual = costs.plan([ring]) and costs.design(costs.plan([ring]))
            fibers = [s for s in usual.services if s.supply is Supply.FIBER] if usual else None
            for sources in itertools.product(ring, repeat=len(fibers)) if usual else ():
                others = [replace(s, cabinet=source) for s, source in zip(fibers, sources)]
                services = (*(s for s in usual.services if s not in fibers), *others)
                audit = Audit(own, replace(usual, services=services))
                if not any(audit.violations()):
                    best = min(best, sum(audit.costs().values()))
    return best


def test_no_bound_is_above_brute_force_and_optimal_matches_it():
    proven = 0
    for seed in range(16):
        random = np.random.default_rng(seed)
        points = [(0, 0), *random.uniform(5, (480, 195), (4 + seed % 2, 2)).tolist()]
        reach_m, limit_m = random.choice([0, 150, 400]), random.choice([900, 5000])
        problem = problem_of(
            BLOCK, points, random.choice([0.5, 5, 40]), 2 + (seed % 3 == 0), reach_m, limit_m
        )
        truth = brute_force(problem)
        if math.isinf(truth):
            with pytest.raises(NoDesignError):
                solve(problem, Limits(20, effort=10))
            continue
        solution = solve(problem, Limits(20, effort=10))
        assert solution.lower_bound - 1e-6 <= truth <= solution.cost + 1e-6
        assert solution.status != "optimal" or solution.cost == pytest.approx(truth, rel=1e-4)
        proven += solution.status == "optimal"
        assert solution.cost <= 1.02 * truth
    assert proven >= 1


@pytest.mark.parametrize("limit_m", [2200, 9000])
def test_shared_trenches_beat_shortest_paths_and_rings_can_still_be_parted(limit_m):
    problem = problem_of(grid_lines(7), [(0, 0), *scattered(50, 7)], 40, 4, 60, limit_m)
    shortest = solve(replace(problem, ground=None), Limits(effort=2)).design
    solution = solve(problem, Limits(effort=2))
    assert (
        0.7 * solution.cost
        < solution.lower_bound
        < solution.cost
        < 0.95 * verify(problem, shortest)
    )
    parted = separate_sides(problem, problem.distances, solution.design, Watch())
    ground = problem.distances.ground
    at_risk = [
        sum(~ground.is_way_in[list(exposed(problem.distances, d))])
        for d in (solution.design, parted)
    ]
    assert at_risk[1] < at_risk[0] or not at_risk[0]
    assert verify(problem, parted) >= solution.lower_bound


@pytest.mark.parametrize(("count", "trench"), [(12, 0), (12, 20), (230, 0)])
def test_locked_cabinets_stay(count, trench):
    problem = problem_of(grid_lines(7), [(0, 0), *scattered(count, 7)], trench, 3, 100, 9000)
    free = solve(problem, Limits(effort=1))
    locked = frozenset(sorted(set(range(1, count)) - set(sum(free.design.rings, ())))[:2])
    solution = solve(replace(problem, locked=locked), Limits(effort=1))
    assert locked < set(sum(solution.design.rings, ()))
    assert solution.cost >= free.lower_bound
