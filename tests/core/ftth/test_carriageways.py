"""`verify()` keeps boxes and trenches out of the carriageway, whatever the ground offers."""

from dataclasses import replace

import numpy as np
import pytest
from ftth_problems import problem_of, rules_for
from support import PLANE, lonlat

from fiberplan.core.base.errors import VerificationError
from fiberplan.core.ftth.architectures import Centralised
from fiberplan.core.ftth.solve import solve
from fiberplan.core.ftth.verify import Audit, verify
from fiberplan.core.ground.roads.line import Line
from fiberplan.core.ground.sides.carriageways import Carriageways
from fiberplan.core.ground.siting import Siting
from fiberplan.core.ground.surroundings import Surroundings


@pytest.fixture(scope="module")
def forked():
    """Its cable branches in a closure at (500, 0), since no box may stand there."""
    lines = [[(0, 0), (900, 0)], [(500, 0), (500, 400)]]
    problem = problem_of(lines, [(0, 0), (900, 5), (505, 400)], rules_for(Centralised()))
    fork = np.flatnonzero(np.bincount(problem.ground.ends.ravel()) == 3).tolist()
    problem = replace(problem, ground=problem.ground.without_sites(fork, fork))
    return problem, solve(problem).design


def under_a_road(problem, *xy):
    roads = Carriageways(PLANE, [Line(lonlat(*xy), width_m=8)])
    ground = replace(problem.ground, surroundings=Surroundings(PLANE, roads))
    return replace(problem, ground=ground.sited(Siting()))


def test_a_trench_may_pass_a_carriageway_only_as_a_crossing(forked):
    problem, design = forked
    verify(under_a_road(problem, (300, 20), (300, 90)), design)
    with pytest.raises(VerificationError, match="is no crossing"):
        verify(under_a_road(problem, (300, -20), (300, 90)), design)


def test_no_closure_or_box_lies_in_a_carriageway(forked):
    problem, design = forked
    faults = Audit(under_a_road(problem, (450, -50), (550, 50)), design).faults()
    assert "It lies in the carriageway." in [fault.message for fault in faults]
    faults = Audit(under_a_road(problem, (900, -50), (900, 50)), design).faults()
    assert "No terminal may stand here." in [fault.message for fault in faults]
