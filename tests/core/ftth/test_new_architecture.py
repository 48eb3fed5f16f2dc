"""An architecture that the plugin does not have needs no more than its own class."""

import pytest
from ftth_problems import rules_for, tiny
from support import grid_lines, scattered, survey_of

from fiberplan.core.base.control import Limits, Watch
from fiberplan.core.ftth.architectures import Cascaded
from fiberplan.core.ftth.layers.tabulate import tabulate
from fiberplan.core.ftth.naming import named
from fiberplan.core.ftth.problem import Problem
from fiberplan.core.ftth.solve import solve
from fiberplan.core.ftth.verify import Audit
from fiberplan.core.plant.bill import total_of
from fiberplan.core.results.layers.findings import BILL


class SplitInTerminals(Cascaded):
    """The cabinets only patch, and all splitters are in the terminals."""

    title = "Split in the terminals"
    splits_in_cabinet = False


def test_it_is_designed_drawn_and_billed():
    survey = survey_of(grid_lines(4), [(0, 0), *scattered(40, 4)])
    homes = (0, *[1] * 40)
    problem = Problem(survey.ids, survey.ground.priced(10, 2), homes, rules_for(SplitInTerminals()))
    solution = solve(problem, Limits(effort=2))
    plant = tabulate(Audit(problem, named(problem, solution.design)), survey, 0, Watch())
    assert {splitter.id for splitter in plant.splitters} == plant.terminal_named.keys()
    assert sum(cabinet.olt_ports for cabinet in plant.cabinets) == len(plant.splitters)
    assert total_of(plant[BILL]) == pytest.approx(solution.cost)
    assert 0 < solution.lower_bound <= solution.cost


def test_a_tiny_case_of_it_is_proven():
    assert solve(tiny(2, SplitInTerminals())).status == "optimal"
