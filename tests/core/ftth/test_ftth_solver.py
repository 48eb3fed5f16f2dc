"""The FTTH solver on tiny problems, where the exact model gives the truth."""

from dataclasses import replace

import numpy as np
import pytest
from ftth_problems import SPLITTERS, items, only_at, problem_of, rules_for, tiny
from support import ENGINES, grid_lines, scattered

from fiberplan.core.base.control import Engine, Limits, Watch
from fiberplan.core.base.errors import InputError, VerificationError
from fiberplan.core.base.solver.mip import solve_mip
from fiberplan.core.ftth.access import anchors_of
from fiberplan.core.ftth.architectures import (
    ARCHITECTURES,
    Cascaded,
    Centralised,
    Microduct,
    PointToPoint,
)
from fiberplan.core.ftth.proof.bound import lower_bound
from fiberplan.core.ftth.proof.exact import ExactModel
from fiberplan.core.ftth.solve import first_design, solve
from fiberplan.core.ftth.tiers.prices import Prices
from fiberplan.core.ftth.verify import Audit, verify
from fiberplan.core.plant.optics.rules import Optics

EACH_ARCHITECTURE = pytest.mark.parametrize("architecture", ARCHITECTURES, ids=lambda a: a.title)


@EACH_ARCHITECTURE
@pytest.mark.parametrize("seed", range(2, 6))
def test_the_optimum_lies_between_the_bound_and_the_design(architecture, seed):
    problem = tiny(seed, architecture)
    prices = Prices(problem)
    model = ExactModel.of(prices, 2)
    answer = solve_mip(model.model.program(), Engine.HIGHS, Watch())
    optimum = answer.bound
    verify(problem, model.design(answer.x), optimum)
    design = first_design(prices, anchors_of(problem), Watch())[2]
    assert lower_bound(prices, Watch()) <= optimum + 1e-4 <= verify(problem, design).cost() + 2e-4
    solution = solve(problem)
    assert (solution.status, solution.cost) == ("optimal", pytest.approx(optimum))


@ENGINES
@pytest.mark.parametrize(
    ("architecture", "cost"),
    [
        # Always: 200 m of street at 10, two drop trenches of 10 m at 2, and a cabinet.
        # A terminal at the first tie-in: 100 m of cable, and 120 m of drop cable.
        (Cascaded(), 3040 + 200 + 120 + 100 + 20 + 15 + 400),
        (Centralised(), 3040 + 200 + 120 + 100 + 15 + 400),
        (PointToPoint(), 3040 + 200 + 120 + 100 + 800),
        # The cabinet stands there instead, with 100 m of the smallest bundle to the second.
        (Microduct(), 3040 + 200 + 120 + 100 + 15 + 400),
    ],
)
def test_two_homes_on_one_street_cost_what_a_pencil_says(engine, architecture, cost):
    problem = problem_of(
        [[(0, 0), (200, 0)]], [(0, 0), (100, 10), (200, 10)], rules_for(architecture)
    )
    solution = solve(problem, Limits(30, engine))
    assert (solution.status, solution.cost) == ("optimal", pytest.approx(cost, abs=0.01))


@EACH_ARCHITECTURE
@pytest.mark.parametrize("seed", range(6))
def test_any_town_gets_a_verified_design_above_its_bound(architecture, seed):
    """With tower blocks, barred corners, small cables and a reach that binds."""
    random = np.random.default_rng(seed)
    rules = rules_for(
        architecture,
        optics=Optics(SPLITTERS, min_speed_mbps=10, max_reach_m=[1e9, 1100][seed % 2]),
        cabinets=items((16, 1000), (48, 1800)),
        terminals=items((4, 100), (6, 130), (12, 200)),
        cables=items((4, 1.5), (12, 2)),
        large_building_homes=6,
        spare_ports_percent=10 * (seed % 3),
    )
    homes = random.choice([1, 2, 5, 9, 70], 80, p=[0.7, 0.15, 0.08, 0.05, 0.02]).tolist()
    problem = problem_of(grid_lines(6), [(0, 0), *scattered(80, 6, seed)], rules, homes)
    is_open = problem.ground.terminal_sites & (
        random.random(len(problem.ground.terminal_sites)) > 0.1 * (seed > 2)
    )
    problem = only_at(problem, is_open, is_open)
    solution = solve(problem, Limits(1))
    assert lower_bound(Prices(problem), Watch()) <= verify(problem, solution.design).cost()


def changed(design, **parts):
    """With other values in the first area, its first terminal or its first cable."""
    area = design.areas[0]
    first = {"outlets": "terminal_", "cables": "cable_"}
    for field, prefix in first.items():
        own = {
            name.removeprefix(prefix): parts.pop(name)
            for name in list(parts)
            if name.startswith(prefix)
        }
        listed = getattr(area, field)
        area = area._replace(**{field: (listed[0]._replace(**own), *listed[1:])})
    return replace(design, areas=(area._replace(**parts), *design.areas[1:]))


@pytest.fixture(scope="module")
def solved():
    rules = rules_for(Cascaded())
    problem = problem_of(grid_lines(5), [(0, 0), *scattered(40, 5)], rules)
    return problem, solve(problem, Limits(0)).design


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda d: changed(d, ports=12), "Size 12 is not in the catalogue"),
        (lambda d: changed(d, terminal_drops=()), "Homes served: 0 of 1"),
        (lambda d: changed(d, cable_taps=()), "no path to the central"),
        (
            lambda d: changed(d, cable_route=d.areas[0].cables[0].route[1:]),
            "no path to the central",
        ),
        (lambda d: replace(d, feeders=()), "no path to the central"),
        (lambda d: replace(d, areas=(*d.areas, d.areas[0])), "shares"),
    ],
)
def test_verify_refuses_a_broken_design(solved, edit, message):
    problem, design = solved
    assert any(message in fault.message for fault in Audit(problem, edit(design)).faults())


@pytest.mark.parametrize(
    ("stricter", "message"),
    [
        ({"max_drop_m": 5}, "drop cable is"),
        ({"spare_ports_percent": 50}, "ports are taken"),
        ({"spare_fibers_percent": 1000}, "besides its spares"),
        ({"large_building_homes": 1}, "terminals of its own"),
        ({"optics": Optics(SPLITTERS, min_speed_mbps=10, loss_budget_db=11.01)}, "Its loss is"),
        ({"optics": Optics(SPLITTERS, min_speed_mbps=10, max_reach_m=100)}, "fiber path is"),
    ],
)
def test_verify_holds_a_design_to_each_rule(solved, stricter, message):
    problem, design = solved
    strict = replace(problem, rules=replace(problem.rules, **stricter))
    assert any(message in fault.message for fault in Audit(strict, design).faults())


def test_verify_checks_sites_and_the_stated_cost(solved):
    problem, design = solved
    nowhere = np.zeros_like(problem.ground.cabinet_sites)
    faults = Audit(only_at(problem, nowhere, nowhere), design).faults()
    assert {fault.message for fault in faults} == {
        "No cabinet may stand here.",
        "No terminal may stand here.",
    }
    with pytest.raises(VerificationError, match="It costs"):
        verify(problem, design, 1.0)


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"cables": items((1, 1))}, "CABLE_TYPES.*the 2 fibers of a cabinet"),
        ({"terminal_split": 3}, "SPLITTERS.*no 1:3"),
        ({"spare_ports_percent": 80}, "TERMINAL_TYPES.*no size has a port left"),
        ({"cabinets": items((2, 100))}, "CABINET_TYPES.*none holds"),
        ({"terminals": items((4, 1), (4, 2))}, "TERMINAL_TYPES.*twice"),
        ({"cabinets": ()}, "CABINET_TYPES.*at least one"),
        ({"optics": Optics(SPLITTERS, min_speed_mbps=1000)}, "split 8 ways"),
        ({"optics": Optics(SPLITTERS, loss_budget_db=9)}, "LOSS_BUDGET"),
    ],
)
def test_a_catalogue_that_cannot_work_is_refused_by_name(changes, named):
    with pytest.raises(InputError, match=named):
        rules_for(Cascaded(), **changes)
