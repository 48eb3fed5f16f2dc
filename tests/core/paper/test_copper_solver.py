import itertools
import math
import re
from dataclasses import replace

import numpy as np
import pytest
from support import (
    ENGINES,
    assert_proven_or_refused,
    ids_for,
    instance,
    random_lengths,
    reference_cases,
)

from fiberplan.core.base.control import Engine, Limits, Watch
from fiberplan.core.base.errors import (
    InputError,
    NoDesignError,
    NoDesignInTimeError,
    VerificationError,
)
from fiberplan.core.base.solver.incumbent import Incumbent
from fiberplan.core.ground.distances.matrix import MatrixDistances
from fiberplan.core.paper.copperfield.copper import copper_on_rings, generate_rings
from fiberplan.core.paper.copperfield.costs import Costs, Plan
from fiberplan.core.paper.copperfield.exact.path_bound import PathBound
from fiberplan.core.paper.copperfield.exact.ring_list import RingLister
from fiberplan.core.paper.copperfield.heuristic.annealing import Annealer
from fiberplan.core.paper.copperfield.heuristic.town_bound import town_bound
from fiberplan.core.paper.copperfield.paper import solve_as_published
from fiberplan.core.paper.copperfield.problem import Design, Problem, Service, Supply
from fiberplan.core.paper.copperfield.solve import solve
from fiberplan.core.paper.copperfield.verify import Audit, verify


def problem_of(lengths, rings, *settings, **more):
    distances = MatrixDistances(lengths)
    return Problem(
        ids_for(len(lengths)), distances, copper_on_rings(distances, rings), *settings, **more
    )


@ENGINES
@pytest.mark.parametrize("case", reference_cases("copperfield", "kadikoy9", "kadikoy15"))
def test_reference_case_is_proven_or_refused(case, engine):
    data = instance(case["instance"])

    def problem(max_distance_m):
        settings = (
            case["cabinets"],
            case["copper_reach_m"],
            max_distance_m,
            frozenset(case["premises"]),
        )
        return problem_of(data["metres"], data["copper_rings"], *settings)

    if case["cost"] is not None:
        solution = solve(problem(case["max_distance_m"]), Limits(120, engine))
        assert (solution.status, round(solution.cost)) == ("optimal", case["cost"])
        return
    with pytest.raises(NoDesignError, match=r"at least 2 cabinets|Out of reach: \d") as caught:
        solve(problem(case["max_distance_m"]), Limits(120, engine))
    if case["cabinets"] > 1:
        works = int(re.search(r"H = (\d+) m works", str(caught.value))[1])
        assert solve(problem(works)).status == "optimal"


def random_problem(seed):
    random = np.random.default_rng(seed)
    points = (1 + random.permutation(6)).tolist()
    return problem_of(
        random_lengths(seed, 7, metric=seed % 3 > 0),
        [points[:3], points[3:5]],
        int(random.integers(2, 6)),
        float(random.choice([0, 2000, 5000])),
        float(random.choice([5000, 7000, 9000, 40000])),
        frozenset(points[2:5] if seed % 4 == 0 else ()),
        **({"most_cabinets": 6, "cabinet_cost": 500} if seed % 5 == 0 else {}),
    )


def ring_sets(cabinets):
    yield (cabinets,)
    for cut in range(2, len(cabinets) - 1):
        yield from ((cabinets[:cut], *rest) for rest in ring_sets(cabinets[cut:]))


def brute_force(problem):
    lengths, limit, premises = (
        problem.distances.length_m,
        problem.max_distance_m,
        sorted(problem.premises),
    )
    points, best = range(1, len(lengths)), math.inf
    near = {i: min((j for j in premises if j != i), key=lambda j: lengths[i, j]) for i in premises}
    onward = {j: max([lengths[i, j] for i in near if near[i] == j], default=0) for j in points}
    copper_m = {i: problem.copper.from_site(i) for i in points}
    orders = (order for count in problem.counts for order in itertools.permutations(points, count))
    for rings in (rings for order in orders for rings in ring_sets(order)):
        way, cost = {}, sum(lengths[pair] for pair in {tuple(sorted(p)) for p in near.items()})
        for ring in rings:
            steps = [lengths[a, b] for a, b in zip((0, *ring), (*ring, 0))]
            way |= {site: max(sum(steps[:k]), sum(steps[k:])) for k, site in enumerate(ring, 1)}
            cost += sum(steps) + problem.cabinet_cost * len(ring)
        for j in points:
            if j in premises or not any(
                i == j or copper_m[i][j] <= problem.copper_reach_m for i in way
            ):
                fibers = [
                    lengths[i, j]
                    for i in way
                    if i != j and way[i] + lengths[i, j] + onward[j] <= limit
                ]
                cost += min(fibers, default=math.inf)
        if max(way.values()) <= limit:
            best = min(best, cost)
    return best


@pytest.mark.parametrize("seed", range(24))
def test_small_problem_agrees_with_brute_force_and_the_paper(seed, monkeypatch):
    problem = random_problem(seed)
    expected = brute_force(problem)
    assert solve_as_published(problem, 60)[0] == pytest.approx(expected)
    assert town_bound(Costs(problem), min(expected, 1e5), Watch()) <= expected + 1e-6
    for cells, engine in itertools.product((10**6, 0), (Engine.CBC, Engine.HIGHS)):
        # With no room to list rings, the edge model must give the same answer.
        monkeypatch.setattr("fiberplan.core.paper.copperfield.exact.ring_list._MOST_CELLS", cells)
        assert_proven_or_refused(solve, problem, engine, expected)


@ENGINES
@pytest.mark.parametrize("seed", range(24))
def test_lone_rings_too_many_to_list_are_bounded_apart(seed, engine, monkeypatch):
    problem = random_problem(seed)
    expected = brute_force(problem)
    monkeypatch.setattr(RingLister, "try_lone_rings", lambda *_: False)
    monkeypatch.setattr(Annealer, "anneal", lambda *_, **__: None)  # the models must find it
    assert_proven_or_refused(solve, problem, engine, expected)


@pytest.mark.parametrize("seed", range(8))
def test_the_listing_finds_the_best_lone_ring_just_below_the_cutoff(seed):
    lengths, count = random_lengths(seed, 9, metric=seed % 2 > 0), 2 + seed % 4
    costs = Costs(problem_of(lengths, [[1, 2, 3], [4, 5]], count, 2000, 9000 + 2000 * seed))
    plans = [costs.plan([ring]) for ring in itertools.permutations(range(1, 9), count)]
    expected = min(plan.cost for plan in plans if plan)
    best = Incumbent(Watch(), Plan((), expected + 0.1))
    assert RingLister(costs, costs.all_offers(), Watch()).try_lone_rings(best, Watch())
    assert best.cost == pytest.approx(expected, abs=1e-6)


LINE = [[1000 * abs(i - j) for j in range(6)] for i in range(6)]


def test_the_solver_picks_the_number_of_cabinets():
    def count(price):
        problem = problem_of(LINE, [], 2, 0, 50000, cabinet_cost=price, most_cabinets=5)
        return sum(map(len, solve(problem).design.rings))

    assert (count(10000), count(100)) == (2, 3)


def test_impossible_requests_are_refused_before_solving():
    with pytest.raises(NoDesignError, match="6 cabinets do not fit on the 5"):
        problem_of(LINE, [], 6, 0, 50000)
    with pytest.raises(InputError, match="Point 3 is the only premise node"):
        problem_of(LINE, [], 2, 0, 50000, frozenset([3]))


def test_no_design_in_time_is_not_called_impossible():
    problem = problem_of(LINE, [], 5, 0, 5999)
    with pytest.raises(NoDesignInTimeError, match="one may exist"):
        solve(problem, Limits(0))
    with pytest.raises(NoDesignError, match="No design exists"):
        solve(problem)


def test_the_town_method_brackets_the_optimum(monkeypatch):
    problem = problem_of(
        random_lengths(3, 30), [list(range(1, 15))], 4, 3000, 15000, frozenset([4, 20])
    )
    optimum = solve(problem, Limits(300)).cost
    monkeypatch.setattr("fiberplan.core.paper.copperfield.solve._MOST_SITES_EXACT", 0)
    town = solve(problem, Limits(1))
    assert 0 < town.lower_bound <= optimum <= town.cost + 1e-6


def test_the_generator_makes_the_rings_of_section_4_5():
    assert generate_rings(MatrixDistances(LINE), 4000, Watch()) == [[1, 2, 3], [4, 5]]


SERVICES = (
    Service(1, Supply.CABINET, 1),
    Service(2, Supply.CABINET, 2),
    Service(3, Supply.COPPER, 2),
    Service(4, Supply.FIBER, 2),
    Service(5, Supply.FIBER, 2),
)
GOOD = Design(((1, 2),), SERVICES, ((4, 5), (5, 4)))
RULES = problem_of(LINE, [[2, 3]], 2, 1000, 6000, frozenset([4, 5]))


def test_a_cabinet_has_a_distance_both_ways_round():
    verify(RULES, GOOD, 10000)
    assert Audit(RULES, GOOD).ways_m == {1: (1000, 3000), 2: (2000, 2000)}


@pytest.mark.parametrize(
    ("rules", "design", "message"),
    [
        ({"max_distance_m": 5999}, {}, "4: Its fiber path is 6000"),
        ({"max_distance_m": 2999}, {}, "1: Its fiber path is 3000"),
        ({"copper_reach_m": 999}, {}, "copper is 1000 m"),
        ({"cabinets": 3}, {}, "There are 2 cabinets"),
        ({}, {"rings": ((1,), (2,))}, "at least one other"),
        ({}, {"services": SERVICES[1:]}, "served 0 times"),
        ({}, {"services": (*SERVICES[:4], Service(5, Supply.FIBER, 0))}, "no cabinet"),
        ({}, {"premise_links": ()}, "A premise node needs"),
    ],
)
def test_verify_finds_each_fault(rules, design, message):
    with pytest.raises(VerificationError, match=message):
        verify(replace(RULES, **rules), replace(GOOD, **design))


@pytest.mark.parametrize("seed", range(8))
def test_no_ring_of_a_design_is_ruled_out_below_its_cost(seed):
    lengths, random = random_lengths(seed, 12, metric=seed % 2), np.random.default_rng(seed)
    problem = problem_of(lengths, [[1, 2, 3, 4], [5, 6, 7]], 6, 3000, random.choice([14000, 30000]))
    costs = Costs(problem)
    offers, plans = costs.all_offers(), []
    bound, lister = PathBound(costs, offers), RingLister(costs, offers, Watch())
    for _ in range(400):
        sites = tuple((1 + random.permutation(11)[:6]).tolist())
        if plan := costs.plan([sites]):
            assert all(
                bound.least(np.array([sites[:n]]), 6)[0] <= plan.cost + 1e-3 for n in range(1, 6)
            )
        plans += filter(None, [costs.plan([sites[:4], sites[4:]])])
    best, listed = Incumbent(Watch(), plans[0]), lister.shared_rings()
    assert not lister.shared_rings(best).cabinets[:, 3].any()
    large, pairs = (np.flatnonzero((listed.cabinets > 0).sum(1) == size) for size in (4, 2))
    assert best.cost == pytest.approx(
        min(
            listed.cost[a] + listed.cost[b] + np.minimum(*listed.service[[a, b]]).sum()
            for a in large
            for b in pairs
            if set(listed.cabinets[a]).isdisjoint(listed.cabinets[b])
        )
    )
