"""A bound that a design refutes is withdrawn, and never cut down to read as a proof."""

from types import SimpleNamespace

import pytest

from fiberplan.core.base.bounds import FalseBoundWarning
from fiberplan.core.base.control import Solution, Watch
from fiberplan.core.base.solver.incumbent import Incumbent


def test_a_false_bound_fails_any_test_that_meets_it():
    with pytest.raises(FalseBoundWarning):
        Solution("design", 1000.0, 1001.0)


@pytest.mark.parametrize("fixed_cost", [0.0, 400.0, 1000.0, 1001.0])
def test_a_user_gets_a_warning_and_no_bound(fixed_cost):
    with pytest.warns(FalseBoundWarning):
        solution = Solution("design", 1000.0, 1001.0, ("earlier",), fixed_cost)
    assert (solution.status, solution.lower_bound, solution.gap) == ("feasible", 0, 1)
    assert [text[:17] for text in solution.warnings] == ["earlier", "No bound is given"]


def test_rounding_is_no_contradiction():
    solution = Solution("design", 1000.0, 1000.0001)
    assert (solution.status, solution.lower_bound, solution.warnings) == ("optimal", 1000, ())


def test_the_incumbent_passes_a_false_bound_on():
    best = Incumbent(Watch(), SimpleNamespace(cost=100.0))
    best.raise_bound(120.0)
    assert best.final_bound() == 120


def test_a_search_below_the_cutoff_is_refuted_only_by_a_cheaper_plan():
    best = Incumbent(Watch(), SimpleNamespace(cost=100.0))
    best.rule_out_below(120.0)
    assert best.final_bound() == 100
    best.offer(SimpleNamespace(cost=90.0))
    assert best.final_bound() == 100 > best.cost
