import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from support import ENGINES, grid_lines, scattered, survey_of

from fiberplan.core.base.control import Limits, Watch
from fiberplan.core.base.errors import VerificationError
from fiberplan.core.ground.digging.trench_bound import trench_bound
from fiberplan.core.ground.distances.along_roads import RoadDistances
from fiberplan.core.ground.routing.rooted import depths
from fiberplan.core.paper.greenfield.digging import plan_trenches
from fiberplan.core.paper.greenfield.problem import CENTRAL, Design, Problem, Service, Splitter
from fiberplan.core.paper.greenfield.solve import solve
from fiberplan.core.paper.greenfield.verify import checked, verify
from fiberplan.core.plant.optics.rules import Optics, SplitterType

TWO, FOUR = SplitterType(2, 3.7, 15), SplitterType(4, 7.3, 20)
BLOCK = [[(0, 0), (400, 0), (400, 300), (0, 300), (0, 0)], [(200, 0), (200, 300)]]


def random_problem(seed):
    random = np.random.default_rng(seed)
    spots = [(100, 10), (390, 150), (300, 290), (10, 200), (210, 100), (400, 0), (200, 300)]
    survey = survey_of(BLOCK, [(0, 0), *(spots[n] for n in random.permutation(7)[:4])])
    return Problem(
        survey.ids,
        survey.distances,
        Optics((TWO, FOUR), max_stages=2, max_split=4),
        olt_port_cost=random.choice([0, 300]),
        site_cost=random.choice([0, 100]),
        ground=survey.ground.priced(random.choice([0, 1, 20]), random.choice([0, 5])),
        buildable=True,
        homes=(0, *random.integers(1, 3, 2).tolist(), 0, 0),
        candidates=(3, 4),
        max_last_link_m=random.choice([math.inf, 400]),
    )


def brute_force(problem):
    """Every set of streets to dig, and on each every tree of up to three splitters."""
    ground, best = problem.distances.ground, math.inf
    homes = [site for site, count in enumerate(problem.homes) for _ in range(count)]
    sites, streets = np.arange(len(problem.ids)), np.flatnonzero(~ground.is_way_in)
    tables = {}
    for dug in itertools.product((False, True), repeat=len(streets)):
        weight = ground.length_m.copy()
        weight[streets[~np.array(dug)]] = np.inf
        table = RoadDistances(ground, weight).between(sites, sites).round(6)
        price = problem.ground.dig_cost[streets[np.array(dug)]].sum()
        tables[table.tobytes()] = min(tables.get(table.tobytes(), (math.inf,))[0], price), table
    prices, lengths = map(np.array, zip(*tables.values()))
    drop = {
        site: problem.ground.dig_cost[
            ground.is_way_in & (ground.ends[:, 1] == ground.site_vertex[site])
        ].sum()
        for site in sites
    }
    for count in range(4):
        for places, kinds, feeds in itertools.product(
            itertools.product(problem.candidates, repeat=count),
            itertools.product((TWO, FOUR), repeat=count),
            itertools.product(*(range(-1, n) for n in range(count))),
        ):
            if any(
                f >= 0 and (feeds[f] >= 0 or kinds[f].ports * k.ports > 4)
                for f, k in zip(feeds, kinds)
            ):
                continue
            at = [*places, 0]
            fixed = (
                sum(k.price for k in kinds)
                + problem.site_cost * len(set(places))
                + sum(drop[s] for s in {*places, *homes})
            )
            base = prices + fixed + sum(lengths[:, at[f], place] for f, place in zip(feeds, places))
            for choice in itertools.product(range(-1, count), repeat=len(homes)):
                if all((feeds + choice).count(n) <= kind.ports for n, kind in enumerate(kinds)):
                    last = lengths[:, [at[f] for f in choice], homes]
                    fits = (
                        last <= np.where(np.array(choice) < 0, np.inf, problem.max_last_link_m)
                    ).all(1)
                    total = base + last.sum(1) + problem.olt_port_cost * (feeds + choice).count(-1)
                    best = min(best, total[fits].min(initial=math.inf))
    return best


@ENGINES
@pytest.mark.parametrize("seed", range(10))
def test_small_problem_agrees_with_brute_force(seed, engine):
    problem = random_problem(seed)
    expected, solution = brute_force(problem), solve(problem, Limits(60, engine))
    assert solution.lower_bound <= expected + 1e-3 <= solution.cost + 2e-3
    if math.isinf(problem.max_last_link_m) or solution.status == "optimal":
        assert (solution.status, solution.cost) == ("optimal", pytest.approx(expected))


@pytest.mark.parametrize("seed", range(4))
def test_trenches_join_every_point_and_lie_close_to_their_bound(seed):
    survey = survey_of(grid_lines(9), [(0, 0), *scattered(40, 9, seed)])
    ground = survey.ground.priced(40, 0)
    price = ground.dig_cost
    up = plan_trenches(Problem(survey.ids, survey.distances, ground=ground), ground, Watch())
    assert (depths(ground, up)[ground.site_vertex] >= survey.distances.from_central() - 1e-6).all()
    bound = trench_bound(ground, price, ground.site_vertex, Watch())
    assert bound <= price[up[up >= 0]].sum() <= 1.1 * bound


ROAD = survey_of([[(0, 0), (1000, 0)]], [(0, 0), (600, 0), (700, 0), (500, 0), (400, 0)])
RULES = Problem(
    ROAD.ids,
    ROAD.distances,
    Optics((TWO, FOUR)),
    olt_port_cost=400,
    site_cost=150,
    ground=ROAD.ground.priced(10, 0),
    buildable=True,
    homes=(0, 2, 1, 0, 0),
    candidates=(3,),
)
GOOD = Design((Splitter(3, FOUR, CENTRAL),), (Service(1, 0, 2), Service(2, 0)))


def test_every_part_of_the_cost():
    assert checked(RULES, GOOD).cost == pytest.approx(900 + 20 + 7000 + 150 + 400)
    assert solve(RULES).cost == pytest.approx(8470)


@pytest.mark.parametrize(
    ("rules", "optics", "design", "message"),
    [
        ({}, {}, {"splitters": (Splitter(3, TWO, CENTRAL),)}, "2 ports feeds 3"),
        ({}, {}, {"splitters": (Splitter(4, FOUR, CENTRAL),)}, "No splitter may stand here"),
        ({}, {}, {"services": (Service(1, 0), Service(2, 0))}, "Homes served: 1 of 2"),
        ({}, {}, {"services": (Service(1, 0, 2, ()), Service(2, 0))}, "no path"),
        ({"max_last_link_m": 150}, {}, {}, "last link is 200"),
        ({"large_building_homes": 2}, {}, {}, "splitters of its own"),
        (
            {"large_building_homes": 2},
            {},
            {"splitters": (Splitter(1, FOUR, CENTRAL),)},
            "another building",
        ),
        ({"locked": Design((Splitter(3, TWO, CENTRAL),))}, {}, {}, "locked here has changed"),
        ({}, {"max_reach_m": 650}, {}, "path is 700"),
        ({}, {"max_split": 2}, {}, "split 4 ways"),
        ({}, {"max_stages": 0}, {}, "passes 1 splitters"),
        ({}, {"joint_loss_db": 18, "margin_db": 3}, {}, "loss is 25.42 dB, above 25"),
    ],
)
def test_verify_covers_each_rule(rules, optics, design, message):
    with pytest.raises(VerificationError, match=message):
        verify(
            replace(RULES, optics=replace(RULES.optics, **optics), **rules), replace(GOOD, **design)
        )
