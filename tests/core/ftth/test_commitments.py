"""`verify()` holds a design to its locks, to the plant that is built, and to its goal."""

from dataclasses import replace

import pytest
from ftth_problems import items, problem_of, rules_for
from support import grid_lines, scattered

from fiberplan.core.base.control import Limits
from fiberplan.core.base.errors import VerificationError
from fiberplan.core.ftth.architectures import (
    ARCHITECTURES,
    Centralised,
)
from fiberplan.core.ftth.built import all_built
from fiberplan.core.ftth.goal import Goal
from fiberplan.core.ftth.naming import named
from fiberplan.core.ftth.problem import Locks
from fiberplan.core.ftth.solve import solve
from fiberplan.core.ftth.verify import verify


@pytest.fixture(scope="module")
def solved():
    rules = rules_for(Centralised(), cabinets=items((16, 1000), (24, 9000)))
    problem = problem_of(grid_lines(5), [(0, 0), *scattered(40, 5)], rules)
    return problem, named(problem, solve(problem, Limits(0)).design)


def with_first(design, **changes):
    return replace(design, areas=(design.areas[0]._replace(**changes), *design.areas[1:]))


def test_each_kind_of_lock_is_checked(solved):
    problem, design = solved
    area, terminal = design.areas[0], design.areas[0].outlets[0]
    elsewhere = min(set(range(99)) - {area.vertex for area in design.areas} - {terminal.vertex})
    verify(replace(problem, locks=Locks((area,), frozenset([area.vertex]), (terminal,))), design)
    for broken in (
        Locks(cabinets=frozenset([elsewhere])),
        Locks(terminals=(terminal._replace(vertex=elsewhere),)),
        Locks(terminals=(terminal._replace(drops=terminal.drops[1:]),)),
        Locks(areas=(area._replace(ports=24),)),
        Locks(areas=(area._replace(cables=area.cables[1:]),)),
    ):
        with pytest.raises(VerificationError, match="It is locked, but"):
            verify(replace(problem, locks=broken), design)


def test_built_plant_may_be_enlarged_but_not_changed(solved):
    problem, built = solved[0], all_built(solved[1])
    verify(problem, built, built=built)
    verify(problem, with_first(built, ports=24, built_ports=16), built=built)
    (terminal, *terminals), (cable, *cables) = built.areas[0].outlets, built.areas[0].cables
    crowded = max(built.areas[0].outlets, key=lambda terminal: len(terminal.drops))
    ports_swapped = [
        t._replace(drops=t.drops[::-1]) if t is crowded else t for t in (terminal, *terminals)
    ]
    for changes in (
        {"ports": 24},
        {"name": "C99"},
        {"outlets": (terminal._replace(age=0), *terminals)},
        {"outlets": tuple(ports_swapped)},
        {"cables": (cable._replace(size=24), *cables)},
    ):
        with pytest.raises(VerificationError, match="It is built, but"):
            verify(problem, with_first(built, **changes), built=built)
    with pytest.raises(VerificationError, match="Only a built cabinet can be enlarged"):
        verify(problem, with_first(solved[1], ports=24, built_ports=16))


def test_new_plant_cannot_pass_for_built(solved):
    problem, built = solved[0], all_built(solved[1])
    with pytest.raises(VerificationError, match="It counts as built"):
        verify(problem, built, built=replace(built, feeders=()))


def test_the_budget_the_coverage_and_what_must_be_served_are_checked(solved):
    problem, design = solved
    worth, cost = tuple(map(float, problem.homes)), verify(problem, design).cost()
    verify(problem, design, goal=Goal(worth, frozenset([1]), budget=cost, least_worth=40))
    for goal, message in (
        (Goal(worth, budget=cost - 1), "Budget: The design costs"),
        (Goal(worth, least_worth=41), "Coverage: The design passes 40"),
        (Goal(worth, must=frozenset([0])), "It must be served"),
    ):
        with pytest.raises(VerificationError, match=message):
            verify(problem, design, goal=goal)


def test_an_empty_terminal_is_no_cheap_closure(solved):
    problem, design = solved
    area = design.areas[0]
    empty = area.outlets[0]._replace(vertex=area.vertex, drops=())
    with pytest.raises(VerificationError, match="It serves no home"):
        verify(problem, with_first(design, outlets=(*area.outlets, empty)))


@pytest.mark.parametrize("architecture", ARCHITECTURES, ids=lambda a: a.title)
@pytest.mark.parametrize("whole_area", [False, True])
def test_any_cabinet_of_a_tower_block_can_be_locked(architecture, whole_area):
    points = [(0, 0), (150, 20), (60, 10), (250, -10)]
    problem = problem_of([[(0, 0), (300, 0)]], points, rules_for(architecture), [40, 1, 1])
    free = solve(problem, Limits(0))
    assert len(free.design.areas) >= 3
    for area in free.design.areas:
        frozen = Locks(areas=(area._replace(frozen=True),))
        locks = frozen if whole_area else Locks(cabinets=frozenset([area.vertex]))
        again = solve(replace(problem, locks=locks), Limits(0))
        assert sum(area.homes for area in again.design.areas) == 42
        assert again.cost <= 1.02 * free.cost
