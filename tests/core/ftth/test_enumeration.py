"""Bounds and proofs against the true optimum of tiny random problems.

`FIBERPLAN_CASES=2000` runs that many in place of the quick sample.
"""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from enumeration import Enumeration
from ftth_problems import items, problem_of, rules_for
from support import seeds

from fiberplan.core.base.control import PROOF_GAP, Limits, Watch
from fiberplan.core.base.errors import InputError, NoDesignError
from fiberplan.core.ftth.architectures import (
    ARCHITECTURES,
)
from fiberplan.core.ftth.choice.search import choose
from fiberplan.core.ftth.design import Drop, Outlet
from fiberplan.core.ftth.goal import Goal
from fiberplan.core.ftth.problem import Central, Locks
from fiberplan.core.ftth.solve import solve
from fiberplan.core.ground.siting import Siting

ROADS = {
    "street": [[(0, 0), (300, 0)]],
    "fork": [[(0, 0), (300, 0)], [(100, 0), (100, 150)]],
    "block": [[(0, 0), (300, 0), (300, 90), (0, 90), (0, 0)]],
}


def random_rules(random, architecture):
    """Prices that make every choice matter: two small cables may beat a large one."""
    pick = random.choice
    return rules_for(
        architecture,
        cabinets=items((8, pick([300, 2500])), (16, pick([2600, 4000])))[: pick([1, 2])],
        terminals=items((4, pick([20, 200])), (8, 230))[: pick([1, 2])],
        cables=items((pick([2, 4]), pick([0.3, 1, 2])), (24, 2.4)),
        bundles=items((2, pick([0.2, 1])), (7, 2)),
        cabinet_split=int(pick([2, 4])),
        terminal_split=int(pick([2, 4])),
        max_drop_m=pick([40, 150]),
        large_building_homes=pick([3, math.inf]),
        closure_cost=pick([0, 30, 300]),
        splice_cost=pick([0, 5, 60]),
        spare_fibers_percent=pick([0, 20]),
        spare_ports_percent=pick([0, 20, 30]),
        connection_cost=7,
    )


def with_blocks_of_flats(random, problem):
    """Catalogues of their own for drop cables and indoor terminals."""
    pick = random.choice
    drop_cables = items((1, pick([0.2, 1])), (pick([2, 3, 6]), pick([1, 4])))
    indoor_terminals = items((2, pick([10, 300])), (6, 120))
    rules = replace(problem.rules, drop_cables=drop_cables, indoor_terminals=indoor_terminals)
    return replace(problem, rules=rules)


def random_problem(random, architecture):
    """Up to five homes in up to three buildings, some with a second central or one cabinet site."""
    homes = [[5], [4, 1], [3, 2], [2, 1], [1, 1], [3, 1, 1], [1, 2, 1], [1, 1, 1]][
        random.integers(8)
    ]
    centrals = [Central()]
    if random.random() < 0.4:
        price, room = random.choice([0, 800, 5000], 2), random.integers(1, 5)
        centrals = [Central(room, price[0]), Central(math.inf, price[1])]
    places = [(0, 0), (300, -8)][: len(centrals)]
    places += random.uniform((5, 5), (295, 110), (len(homes), 2)).tolist()
    roads = ROADS[random.choice(list(ROADS), p=[0.5, 0.35, 0.15])]
    homes = [0] * (len(centrals) - 1) + homes
    rules, trench = random_rules(random, architecture), random.choice([0, 1, 20])
    problem = replace(problem_of(roads, places, rules, homes, trench), centrals=tuple(centrals))
    if random.random() < 0.15:  # as if the planner had offered one building's own place too
        ground, streets = problem.ground, np.flatnonzero(problem.ground.cabinet_sites)
        site_vertex = np.append(ground.site_vertex, streets)
        siting = Siting(offered=range(len(places) - 1, len(site_vertex)))
        problem = replace(
            problem,
            ground=replace(ground, site_vertex=site_vertex, siting=siting),
            ids=(*problem.ids, *map(str, streets)),
            homes=(*problem.homes, *[0] * len(streets)),
        )
    return problem


def with_locks(random, problem):
    """A cabinet anywhere on the street, or a terminal before its building, or both."""
    cabinets = frozenset([int(random.choice(np.flatnonzero(problem.ground.terminal_sites)))])
    site = problem.buildings[-1]
    if problem.has_own_outlets(site):
        return replace(problem, locks=Locks(cabinets=cabinets))
    drop = Drop(site, problem.homes[site], (problem.way_in[problem.vertex_of[site]],))
    ports = problem.rules.usable_terminals(indoors=False)[-1].size
    terminal = Outlet(problem.tie_in(site), ports, (drop,), locked=True)
    cabinets = cabinets if random.random() < 0.5 else frozenset()
    return replace(problem, locks=Locks(cabinets=cabinets, terminals=(terminal,)))


def check_least_cost(problem):
    try:
        solution = solve(problem, Limits(5))
    except NoDesignError:
        assert Enumeration(problem).least(problem.buildings) == math.inf
        return
    least = Enumeration(problem, solution.cost + 0.01).least(problem.buildings)
    assert solution.lower_bound - 0.01 <= least <= solution.cost + 0.01
    assert solution.status != "optimal" or solution.cost <= least * (1 + PROOF_GAP)


def check_budget(random, problem):
    sites, for_all = problem.buildings, solve(problem, Limits(0)).cost
    every = Enumeration(problem, for_all + 0.01)  # fewer buildings never cost more
    must = frozenset(sites[:1] if random.random() < 0.3 else ())
    goal = Goal(tuple(map(float, problem.homes)), must)
    choices = (c for count in range(len(sites)) for c in itertools.combinations(sites, count + 1))
    costs = {choice: every.least(choice) for choice in choices if must <= set(choice)}
    budget = random.choice(list(costs.values())) * random.choice([1.0001, 1.05, 1.5])
    most = max(goal.worth_of(choice) for choice, cost in costs.items() if cost <= budget)
    try:
        chosen = choose(problem, replace(goal, budget=budget), Limits(60), Watch())
    except InputError:
        pytest.skip("the search found no design within the budget, and claims nothing")
    worth = goal.worth_of(chosen.sites)
    assert worth <= most <= chosen.bound
    assert not chosen.is_proven or worth == most
    as_good = min(cost for choice, cost in costs.items() if goal.worth_of(choice) >= worth)
    assert chosen.solution.lower_bound - 0.01 <= as_good <= chosen.solution.cost + 0.01


# 120 needs two cabinets at one tie-in, and 1392 locks a cabinet at a central that has no homes.
@pytest.mark.parametrize("seed", sorted({*seeds(40), 120, 1392}))
def test_no_bound_is_above_the_optimum_and_no_proof_is_wrong(seed):
    random = np.random.default_rng(seed)
    problem = random_problem(random, ARCHITECTURES[seed % 4])
    if seed % 3 == 2 and problem.rules.architecture.has_terminals:
        problem = with_blocks_of_flats(np.random.default_rng([seed, 1]), problem)
    task = ["plain", "plain", "plain", "locks", "budget"][seed // 4 % 5]
    if task == "budget":
        check_budget(random, problem)
    else:
        check_least_cost(with_locks(random, problem) if task == "locks" else problem)
