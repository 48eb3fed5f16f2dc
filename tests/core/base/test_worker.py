"""Work on a second core: in a real second process, and here when that fails."""

import os
import subprocess

import pytest
from ftth_problems import problem_of, rules_for
from support import grid_lines, scattered

from fiberplan.core.base.control import Limits, Request, Watch
from fiberplan.core.base.errors import CancelledError
from fiberplan.core.base.solver import worker
from fiberplan.core.ftth import solve as solving
from fiberplan.core.ftth.architectures import (
    Cascaded,
)
from fiberplan.core.ftth.proof.bound import bound_of


@pytest.fixture
def problem():
    return problem_of(grid_lines(8), [(0, 0), *scattered(150, 8)], rules_for(Cascaded()))


def workers():
    found = subprocess.run(
        ["pgrep", "-P", str(os.getpid()), "-f", "worker_main"], capture_output=True
    )
    return found.stdout.split()


def test_another_process_finds_the_same_bound(problem):
    with worker.beside(bound_of, (problem.bare(),), Watch(), is_large=True) as errand:
        assert errand.result(Watch()) == pytest.approx(bound_of(problem, Watch()), rel=1e-3)
        assert errand.is_done


@pytest.mark.parametrize("program", ["/no/such/python", "false"])
def test_with_no_python_to_start_the_work_is_done_here(problem, monkeypatch, program):
    monkeypatch.setattr(solving, "_WORTH_A_CORE", 1)
    usual = solving.solve(problem, Limits(60))
    monkeypatch.setattr(worker, "python_program", lambda: program)
    assert solving.solve(problem, Limits(60)).lower_bound == pytest.approx(
        usual.lower_bound, rel=1e-3
    )


def test_a_cancel_ends_the_other_process_and_a_stop_keeps_its_best(problem):
    class Cancelling:
        def request(self):
            return Request.CANCEL

    with (
        pytest.raises(CancelledError),
        worker.beside(bound_of, (problem.bare(),), Watch(), is_large=True) as errand,
    ):
        errand.result(Watch(progress=Cancelling()))
    assert workers() == []
    with worker.beside(bound_of, (problem.bare(),), Watch(), is_large=True) as errand:
        assert 0 < errand.result(Watch(0)) < bound_of(problem, Watch())
        assert errand.is_done
