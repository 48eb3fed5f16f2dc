import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from support import (
    ENGINES,
    assert_proven_or_refused,
    grid_lines,
    ids_for,
    instance,
    random_lengths,
    reference_cases,
    scattered,
    survey_of,
)

from fiberplan.core.base.control import Engine, Limits, Watch
from fiberplan.core.base.errors import InputError, NoDesignError, VerificationError
from fiberplan.core.base.solver.incumbent import Incumbent
from fiberplan.core.base.solver.relaxation import Relaxation
from fiberplan.core.ground.distances.matrix import MatrixDistances
from fiberplan.core.paper.greenfield.exact.layered import LayeredModel
from fiberplan.core.paper.greenfield.heuristic.moves import TreeSearch
from fiberplan.core.paper.greenfield.heuristic.town import Town
from fiberplan.core.paper.greenfield.heuristic.town_bound import town_bound
from fiberplan.core.paper.greenfield.paper import solve_as_published
from fiberplan.core.paper.greenfield.problem import CENTRAL, Design, Problem, Service, Splitter
from fiberplan.core.paper.greenfield.solve import solve
from fiberplan.core.paper.greenfield.trees import Area, Catalogue
from fiberplan.core.paper.greenfield.verify import Audit, verify
from fiberplan.core.plant.optics.rules import PAPER_SPLITTERS, Optics, SplitterType
from fiberplan.core.results.figures import COST_OF_CABLE

ODD_SPLITTERS = (SplitterType(2, 3.4, 30), SplitterType(3, 5.5, 10), SplitterType(5, 5.0, 40))


def problem_of(lengths, alpha=None, **optics):
    return Problem(ids_for(len(lengths)), MatrixDistances(lengths), Optics(**optics), alpha=alpha)


@ENGINES
@pytest.mark.parametrize("case", reference_cases("greenfield", "kadikoy9", "kadikoy15"))
def test_reference_case_is_proven_or_refused(case, engine):
    problem = problem_of(
        instance(case["instance"])["metres"],
        case["alpha"],
        min_speed_mbps=case["min_speed_mbps"],
        loss_budget_db=case["loss_budget_db"],
    )
    if case["cost"] is None:
        with pytest.raises(NoDesignError, match="Raise the budget to at least"):
            solve(problem, Limits(120, engine))
    else:
        solution = solve(problem, Limits(120, engine))
        assert (solution.status, round(solution.cost)) == ("optimal", case["cost"])


def random_problem(seed):
    random = np.random.default_rng(seed)
    return problem_of(
        random_lengths(seed, 6, metric=seed % 3 > 0),
        alpha=random.choice([0, 0.01, 0.05]),
        splitters=ODD_SPLITTERS if seed % 4 == 0 else PAPER_SPLITTERS[:2],
        min_speed_mbps=random.choice([100, 300, 600, 2500]),
        loss_budget_db=random.choice([28, 9.5, 8, 5]),
        fiber_loss_db_per_km=random.choice([0, 0.2, 0.8]),
    )


def brute_force(problem):
    """Every parent for every point, and every type for every hub."""
    lengths, optics, best = problem.distances.length_m, problem.optics, math.inf
    points = range(1, len(lengths))
    for choice in itertools.product(range(len(lengths)), repeat=len(points)):
        parent = dict(zip(points, choice))
        chains = [[point] for point in points]
        for chain in chains:
            while chain[-1] and len(chain) <= len(lengths):
                chain.append(parent[chain[-1]])
        cable = sum(lengths[point, parent[point]] for point in points)
        if cable >= best or any(chain[-1] for chain in chains):
            continue
        hubs = sorted(set(choice) - {0})
        options = [[k for k in optics.splitters if k.ports >= choice.count(hub)] for hub in hubs]
        for kinds in itertools.product(*options):
            at = dict(zip(hubs, kinds))
            if all(
                optics.line_rate_mbps / math.prod(at[n].ports for n in chain if n in at)
                >= optics.min_speed_mbps
                and sum(at[n].loss_db for n in chain if n in at)
                + optics.fiber_loss_db_per_km * lengths[chain[:-1], chain[1:]].sum() / 1000
                <= optics.loss_budget_db + 1e-9
                for chain in chains
            ):
                best = min(best, cable + sum(map(problem.price, kinds)))
    return best


@pytest.mark.parametrize("seed", range(30))
def test_small_problem_agrees_with_brute_force_and_the_paper(seed):
    problem = random_problem(seed)
    expected = brute_force(problem)
    assert solve_as_published(problem, 60)[0] == pytest.approx(expected)
    for engine in (Engine.CBC, Engine.HIGHS):
        assert_proven_or_refused(solve, problem, engine, expected)


@pytest.mark.parametrize(
    ("seed", "speed", "alpha"), [(0, 20, 0), (1, 50, 0), (2, 100, 0.02), (3, 200, 0)]
)
def test_no_cut_removes_a_valid_tree(seed, speed, alpha):
    problem = problem_of(random_lengths(seed, 24), alpha, min_speed_mbps=speed)
    area = Area(Catalogue(problem), problem.distances.length_m)
    model = LayeredModel(area, Watch())
    relaxation = Relaxation(model.program, model.core, Engine.HIGHS)
    for _ in range(15):
        x = relaxation.solve(Watch()).x
        relaxation.add_cuts(model.cuts(x, np.ones(len(x), bool), thorough=False))
    cuts, search = relaxation.cuts(), TreeSearch(area, seed)
    assert len(cuts) > 50
    for _ in range(40):
        tree = search.along(
            search.first().parent, area.cost * search.random.uniform(0.3, 1, area.cost.shape)
        )
        arcs, x = model.columns_of(tree), np.zeros(len(x))
        x[arcs] = x[model.role[model.arcs.head[arcs], model.arcs.role[arcs]]] = 1
        assert len(arcs) == area.size - 1
        assert (cuts.matrix @ x >= cuts.rhs - 1e-9).all()


def test_points_at_one_place_need_no_cable_between_them():
    solution = solve(problem_of([[0, 900, 900, 900], *[[900, 0, 0, 0]] * 3]))
    assert solution.cost == 912.5


def test_no_time_still_gives_a_design_and_an_honest_status():
    problem = problem_of(random_lengths(1, 40))
    solution = solve(problem, Limits(0))
    assert solution.status == "feasible"
    assert solution.lower_bound < solve(problem).cost <= solution.cost


@pytest.mark.parametrize("seed", range(30))
def test_the_bound_with_no_time_holds(seed):
    problem = replace(random_problem(seed), optics=Optics(min_speed_mbps=1000))
    assert 0 < solve(problem, Limits(0)).lower_bound <= brute_force(problem) + 1e-6


def test_far_points_are_bounded_by_the_feeders_that_they_need():
    lengths = np.pad(np.zeros((7, 7)), (1, 0), constant_values=5000)
    lengths[0, 0] = 0
    # A fiber serves three points at this speed, so seven need three fibers.
    assert solve(problem_of(lengths, min_speed_mbps=1000), Limits(0)).lower_bound == 15000


def test_a_hurried_town_is_nearly_as_cheap_as_its_first_design():
    survey = survey_of(grid_lines(12), scattered(600, 12))
    catalogue = Catalogue(Problem(survey.ids, survey.distances))
    hurried, calm = (Town(catalogue, survey.distances, seed=0) for _ in range(2))
    assert hurried.build(Watch(0))
    assert calm.build(Watch())
    assert hurried.tree().cost == pytest.approx(calm.tree().cost, rel=0.1)


@pytest.mark.parametrize("seed", range(4))
def test_fixing_columns_keeps_every_tree_below_the_cutoff(seed):
    problem = problem_of(random_lengths(seed, 20), 0.02 * seed, min_speed_mbps=100)
    area = Area(Catalogue(problem), problem.distances.length_m)
    model, search = LayeredModel(area, Watch()), TreeSearch(area, seed)
    tree = search.improve(search.first(), 20, Watch())
    relaxation = Relaxation(model.program, model.core, Engine.HIGHS)
    for _ in range(12):
        point = relaxation.solve(Watch(), rough=True)
        assert point.bound <= tree.cost + 1e-6
        relaxation.fix(point, tree.cost + 0.01)
        relaxation.tidy()
        relaxation.add_cuts(model.cuts(point.x, relaxation.upper > 0, thorough=True))
    assert relaxation.upper[model.columns_of(tree)].all()
    assert relaxation.upper[model.x].mean() < 0.5


def test_a_proof_gives_the_same_design_every_time():
    problem = problem_of(random_lengths(5, 36), 0.05, min_speed_mbps=200)
    first, second = solve(problem, Limits(300)), solve(problem, Limits(300))
    assert (first.status, first.design) == ("optimal", second.design)


@pytest.mark.parametrize(("seed", "alpha"), [(0, None), (1, 0.1), (2, 0)])
def test_the_town_method_brackets_the_optimum(seed, alpha, monkeypatch):
    problem = replace(
        problem_of(random_lengths(seed, 32), alpha, min_speed_mbps=200), olt_port_cost=300 * seed
    )
    optimum = solve(problem, Limits(300)).cost
    monkeypatch.setattr("fiberplan.core.paper.greenfield.tree_solve._MOST_SITES_EXACT", 0)
    monkeypatch.setattr("fiberplan.core.paper.greenfield.heuristic.town_bound._NEAR", 4)
    town = solve(problem, Limits(1.5))
    assert 0 < town.lower_bound <= optimum <= town.cost + 1e-6


def test_speed_above_the_line_rate_is_refused():
    with pytest.raises(InputError, match="line rate"):
        Optics(min_speed_mbps=3000)


LINE = [[1000 * abs(i - j) for j in range(5)] for i in range(5)]
TWO, FOUR = PAPER_SPLITTERS[:2]
GOOD = Design(
    (Splitter(1, TWO, CENTRAL), Splitter(3, TWO, 0)),
    (Service(1, 0), Service(2, 0), Service(3, 1), Service(4, 1)),
)


def test_indicators_follow_section_3_4():
    audit = Audit(problem_of(LINE), GOOD)
    signals = [audit.received(number) for number in range(4)]
    assert [signal.speed_mbps(audit.problem.optics) for signal in signals] == [1250, 1250, 625, 625]
    assert [signal.loss_db(audit.problem.optics) for signal in signals] == pytest.approx(
        [3.2, 3.4, 6.6, 6.8]
    )
    assert audit.costs()[COST_OF_CABLE] == 5000


@pytest.mark.parametrize(
    ("optics", "design", "cost", "message"),
    [
        ({"min_speed_mbps": 700}, GOOD, None, "speed is 625"),
        ({"loss_budget_db": 6.7}, GOOD, None, "loss is 6.80"),
        ({"splitters": (FOUR,)}, GOOD, None, "not in the table"),
        ({}, GOOD, 5000, "costs 5025"),
        ({}, replace(GOOD, services=GOOD.services[:3]), None, "Homes served: 0 of 1"),
        ({}, replace(GOOD, services=(*GOOD.services[:3], Service(4, 0))), None, "feeds 3 fibers"),
        ({}, replace(GOOD, splitters=(Splitter(1, TWO, 1), Splitter(3, TWO, 0))), None, "no path"),
    ],
)
def test_verify_finds_each_fault(optics, design, cost, message):
    with pytest.raises(VerificationError, match=message):
        verify(problem_of(LINE, **optics), design, cost)


def test_the_town_bound_charges_no_olt_port_for_the_central():
    optics = Optics(())
    problem = Problem(ids_for(2), MatrixDistances([[0, 100], [100, 0]]), optics, olt_port_cost=400)
    best = Incumbent(Watch())
    town_bound(Catalogue(problem), problem.distances, best, Watch())
    assert 499 < best.bound <= 500
