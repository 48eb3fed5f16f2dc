"""A bound is put into words with what it holds for, and a missing one promises nothing."""

import pytest

from fiberplan.core.base.control import Status
from fiberplan.core.results import figures
from fiberplan.core.results.reports.bounds import bound_in_words, scope_of
from fiberplan.core.results.reports.summary import headline
from fiberplan.core.results.run import Run

DESIGN = {figures.PROBLEM: figures.ResultKind.FTTH, figures.COST: 100.0}


@pytest.mark.parametrize("bound", [0.0, None])
def test_a_design_with_no_bound_has_no_gap(bound):
    run = Run(DESIGN | {figures.STATUS: Status.FEASIBLE, figures.LOWER_BOUND: bound})
    assert headline(run) == "Cost 100: feasible, with no lower bound"
    assert bound_in_words(run).startswith("No lower bound is known")
    assert not scope_of(run)


@pytest.mark.parametrize(
    ("more", "rivals"),
    [
        ({}, "No design for these buildings"),
        ({figures.COVERAGE_PERCENT: 50.0}, "No design for as much of the demand"),
        ({figures.EXTRA_COST: 30.0}, "With what is built"),
    ],
)
def test_a_bound_says_what_it_holds_for(more, rivals):
    run = Run(DESIGN | {figures.STATUS: Status.FEASIBLE, figures.LOWER_BOUND: 90.0} | more)
    text = bound_in_words(run)
    assert text.startswith(rivals)
    assert "at most 10, which is 10.0%" in text
    assert "these routes, tie-ins, rules and prices, and with any locks kept" in text
