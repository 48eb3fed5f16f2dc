"""The choice of homes on tiny problems, where every choice can be tried."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from ftth_problems import problem_of, rules_for, tiny
from support import grid_lines, scattered

from fiberplan.core.base.control import Limits, Watch
from fiberplan.core.base.errors import InputError
from fiberplan.core.ftth.access import anchors_of
from fiberplan.core.ftth.architectures import (
    ARCHITECTURES,
    Cascaded,
)
from fiberplan.core.ftth.choice.curve import coverage_curve
from fiberplan.core.ftth.choice.pruning import Pruning
from fiberplan.core.ftth.choice.search import choose
from fiberplan.core.ftth.goal import Goal
from fiberplan.core.ftth.proof.prizes import Frontier
from fiberplan.core.ftth.solve import solve
from fiberplan.core.ftth.tiers.prices import Prices
from fiberplan.core.ftth.tiers.trenches import plan_trenches
from fiberplan.core.ftth.verify import verify


def subsets(sites, must=frozenset()):
    every = (frozenset(s) for n in range(len(sites)) for s in itertools.combinations(sites, n + 1))
    return [subset for subset in every if must <= subset]


def plain(problem, **more):
    return Goal(tuple(map(float, problem.homes)), **more)


@pytest.mark.parametrize(("seed", "architecture"), [(2, 0), (4, 1), (6, 3), (8, 2), (10, 0)])
def test_no_bound_contradicts_brute_force(seed, architecture):
    problem = tiny(seed, ARCHITECTURES[architecture])
    weights = np.random.default_rng(seed).choice([1, 1, 0.4, 2.5], len(problem.homes))
    goal = Goal(tuple(weights * problem.homes), frozenset([1] * (seed % 4 == 0)))
    truth = []
    for sites in subsets(problem.buildings, goal.must):
        solution = solve(problem.serving(sites))
        assert solution.status == "optimal"
        truth.append((goal.worth_of(sites), solution.cost))
    frontier = Frontier(problem, goal)
    for price in (10, 300, 1000, 3000, 1e5):
        assert frontier.most_gain(price, Watch()) >= max(price * w - c for w, c in truth) - 1e-6
    for worth, cost in truth[1::2]:
        found = choose(problem, replace(goal, budget=cost + 1), Limits(20), Watch())
        most = max(w for w, c in truth if c <= cost + 1)
        assert goal.worth_of(found.sites) <= most + 1e-9 <= found.bound + 2e-9
        assert found.solution.cost <= cost + 1
        assert not found.is_proven or goal.worth_of(found.sites) == pytest.approx(most)
        found = choose(problem, replace(goal, least_worth=worth), Limits(20), Watch())
        assert (
            found.bound - 1e-6
            <= min(c for w, c in truth if w >= worth - 1e-9)
            <= found.solution.cost + 1e-4
        )
        assert goal.must <= found.sites
        assert goal.worth_of(found.sites) >= worth - 1e-9


@pytest.mark.parametrize("seed", range(12))
def test_the_pruning_and_its_bound_are_right_on_a_grid(seed):
    homes = np.random.default_rng(seed).integers(1, 4, 9).tolist()
    rules = rules_for(Cascaded())
    problem = problem_of(grid_lines(4), [(0, 0), *scattered(9, 4, seed)], rules, homes)
    prices, anchors, goal = Prices(problem), anchors_of(problem), plain(problem)
    pruning = Pruning(prices, plan_trenches(prices, anchors, Watch()).up, anchors, goal)
    every = [(goal.worth_of(s), pruning.cost_of(s)) for s in subsets(problem.buildings)]
    for worth, cost in every[::37]:
        assert goal.worth_of(pruning.within(cost + 1e-6)) == max(
            w for w, c in every if c <= cost + 1e-6
        )
        least = min(c for w, c in every if w >= worth)
        assert pruning.cost_of(pruning.reaching(worth)) == pytest.approx(least)
    paying = pruning.paying(900)
    best = max(0, *(900 * w - c for w, c in every))
    assert 900 * goal.worth_of(paying) - pruning.cost_of(paying) == pytest.approx(best)
    assert sum(map(pruning.cost_to_add, anchors)) == pytest.approx(pruning.cost_of(anchors))
    assert Frontier(problem, goal).most_gain(900, Watch()) >= best - 1e-6


def test_a_far_village_is_taken_before_a_near_farm():
    roads = [[(-600, 0), (0, 0), (1000, 0)]]
    points = [(0, 0), (-600, 10), *((1000 - 5 * n, 10) for n in range(8))]
    problem = problem_of(roads, points, rules_for(Cascaded()))
    found = choose(problem, plain(problem, budget=15000), Limits(20), Watch())
    assert found.sites == set(range(2, 10))
    assert found.cost_to_add == {1: pytest.approx(600 * 12, rel=0.1)}
    assert choose(problem, Goal((0, *[3000] * 9)), Limits(20), Watch()).sites == found.sites
    with pytest.raises(InputError, match="No homes were found that pay"):
        choose(problem, Goal((0, *[300] * 9)), Limits(20), Watch())


@pytest.mark.parametrize("architecture", ARCHITECTURES)
def test_more_money_never_passes_fewer_homes(architecture):
    homes = np.random.default_rng(1).choice([1, 1, 2, 9], 60).tolist()
    problem = problem_of(grid_lines(7), [(0, 0), *scattered(60, 7)], rules_for(architecture), homes)
    points = coverage_curve(problem, plain(problem), 8, Limits(20), Watch()).points
    assert len(points) == 8
    assert points[-1][0] == set(problem.buildings)
    for (sites, solution), (more, dearer) in zip(points, points[1:]):
        verify(problem.serving(sites), solution.design, solution.cost)
        assert 0 < solution.lower_bound <= solution.cost < dearer.cost
        assert plain(problem).worth_of(sites) < plain(problem).worth_of(more)
