"""Cases in which a bound was false, or held for less than was asked."""

import math
from dataclasses import replace

import pytest
from enumeration import Enumeration
from ftth_problems import items, only_at, problem_of, rules_for
from support import ENGINES

from fiberplan.core.base.bounds import FalseBoundWarning
from fiberplan.core.base.control import Limits, Watch
from fiberplan.core.ftth.architectures import (
    ARCHITECTURES,
    Cascaded,
    Centralised,
)
from fiberplan.core.ftth.choice.search import choose
from fiberplan.core.ftth.goal import Goal
from fiberplan.core.ftth.problem import Central
from fiberplan.core.ftth.proof.bound import lower_bound
from fiberplan.core.ftth.proof.exact import ExactModel
from fiberplan.core.ftth.proof.prizes import Frontier
from fiberplan.core.ftth.solve import solve
from fiberplan.core.ftth.tiers.prices import Prices

STREET = [[(0, 0), (600, 0)]]


def block_of_five():
    """With spare ports it takes three terminals, and so more fibers than it has homes."""
    rules = rules_for(
        Cascaded(),
        terminal_split=2,
        spare_ports_percent=30,
        cables=items((4, 1), (24, 2.4)),
    )
    return problem_of(STREET, [(0, 0), (50, 100)], rules, [5])


@ENGINES
def test_a_block_with_more_fibers_than_homes_is_proven_rightly(engine):
    problem = block_of_five()
    solution, least = solve(problem, Limits(60, engine)), Enumeration(problem).least([1])
    assert (solution.status, solution.cost) == ("optimal", pytest.approx(least))


def test_a_model_that_lacks_the_best_known_design_proves_nothing(monkeypatch):
    monkeypatch.setattr(ExactModel, "_most_strands", lambda _model: 1)
    with pytest.warns(FalseBoundWarning):
        solution = solve(block_of_five())
    assert (solution.status, solution.lower_bound) == ("feasible", 0)


def test_a_terminal_that_is_filled_from_afar_is_within_the_bound():
    rules = rules_for(Centralised(), terminals=items((5, 230)))
    problem = problem_of(STREET, [(0, 0), (210, 14), (188, 108)], rules, [3, 2], trench=20)
    assert lower_bound(Prices(problem), Watch()) <= Enumeration(problem).least([1, 2]) + 1e-6


@pytest.mark.parametrize(
    "centrals", [(Central(2), Central()), (Central(price=90), Central(price=9e3))]
)
def test_the_exact_model_knows_the_room_and_the_price_of_a_central(centrals):
    points = [(0, 0), (600, 0), (20, 15), (250, 15), (580, 15)]
    problem = problem_of(STREET, points, rules_for(Centralised()), [0, 2, 1, 1])
    problem = replace(problem, centrals=centrals)
    solution = solve(problem)
    least = Enumeration(problem, solution.cost + 1).least(problem.buildings)
    assert (solution.status, solution.cost) == ("optimal", pytest.approx(least))


@pytest.mark.parametrize("architecture", ARCHITECTURES, ids=lambda a: a.title)
def test_a_small_central_serves_the_homes_beside_it(architecture):
    """Both answers come from the first design alone, as a town's would."""
    points = [(0, 0), (600, 0), *((x, 15) for x in (20, 40, 250, 270, 560, 580))]
    costs = []
    for roads in (STREET, [[(0, 0), (100, 0)], [(200, 0), (600, 0)]]):
        problem = problem_of(roads, points, rules_for(architecture), [0, *[1] * 6], 80, centrals=2)
        costs.append(solve(replace(problem, centrals=(Central(2), Central())), Limits(0)).cost)
    assert costs[0] == pytest.approx(costs[1])


def test_a_budget_is_bounded_over_the_buildings_that_were_given_up_too():
    points = [(0, 0), (20, 10), (500, 10)]
    whole = problem_of(STREET, points, rules_for(Cascaded()), [2, 1])
    narrowed = replace(whole.serving({2}), given_up={1: 2})
    chosen = choose(narrowed, Goal((0, 2, 1), budget=1e6), Limits(5), Watch())
    assert (chosen.sites, chosen.bound, chosen.is_proven) == ({2}, 3, False)


def test_a_false_bound_on_a_budget_is_withdrawn(monkeypatch):
    problem = problem_of(STREET, [(0, 0), (20, 10)], rules_for(Cascaded()), [2])
    monkeypatch.setattr(Frontier, "most_worth", lambda *_: 1)
    with pytest.warns(FalseBoundWarning):
        chosen = choose(problem, Goal((0, 2), budget=1e6), Limits(5), Watch())
    assert (chosen.bound, chosen.is_proven, len(chosen.solution.warnings)) == (None, False, 1)


def test_sites_that_a_planner_vacated_are_no_part_of_the_bound():
    whole = problem_of(STREET, [(0, 0), (20, 10)], rules_for(Cascaded()))
    far_end = whole.ground.cabinet_sites & (whole.from_central_m > 500)
    narrowed = only_at(whole, far_end, whole.ground.terminal_sites)
    solution = solve(narrowed, unnarrowed=whole)
    assert solution.status == "feasible"
    assert solution.lower_bound <= solve(whole).cost < solution.cost < math.inf
