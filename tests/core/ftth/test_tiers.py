"""Each tier of the FTTH solver alone, on streets where a pencil finds the answer."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from ftth_problems import items, problem_of, rules_for

from fiberplan.core.base.control import Watch
from fiberplan.core.ftth.access import anchors_of
from fiberplan.core.ftth.architectures import Centralised
from fiberplan.core.ftth.design import CableTap
from fiberplan.core.ftth.problem import Locks
from fiberplan.core.ftth.tiers.cabinets import Terrain, TooFewSitesError, place_cabinets
from fiberplan.core.ftth.tiers.cabling import lay_cables
from fiberplan.core.ftth.tiers.prices import Prices
from fiberplan.core.ftth.tiers.terminals import Tuning, place_terminals
from fiberplan.core.ftth.tiers.trenches import plan_trenches

FORK = [[(0, 0), (600, 0)], [(500, 0), (500, 100)]]


def street(places, **changes):
    """Houses 10 m beside one street, with the central at its start."""
    points = [(0, 0), *((x, 10) for x in places)]
    return problem_of([[(0, 0), (max(places), 0)]], points, rules_for(Centralised(), **changes))


def tree_of(problem):
    return plan_trenches(Prices(problem), anchors_of(problem), Watch()).tree


def terminals_of(problem):
    allowed = problem.ground.terminal_sites.item
    given = tree_of(problem), anchors_of(problem), allowed, Tuning(width=30), math.inf, Watch()
    return place_terminals(Prices(problem), *given)


def cabinets_of(problem):
    terrain = Terrain(tree_of(problem), locked=problem.locks.cabinets)
    return place_cabinets(Prices(problem), terrain, terminals_of(problem), Watch())


def sites_of(outlets):
    return sorted(drop.site for outlet in outlets for drop in outlet.drops)


def test_trenches_are_shared_rather_than_shortest():
    block = [[(0, 0), (100, 0), (100, 40), (0, 40), (0, 0)]]
    problem = problem_of(block, [(0, 0), (90, -5), (90, 45)], rules_for(Centralised()))
    dug = list(tree_of(problem).edge.values())
    assert problem.ground.length_m[dug].sum() == pytest.approx(150, abs=0.1)


@pytest.mark.parametrize("currency", [1, 1e7])
def test_a_barred_street_is_the_last_resort_in_any_currency(currency):
    loop = [[(0, 0), (20, 0)], [(0, 0), (0, 900), (20, 900), (20, 0)]]
    problem = problem_of(loop, [(0, 0), (25, -5)], rules_for(Centralised()), trench=10 * currency)
    short = int(np.flatnonzero(np.isclose(problem.ground.length_m, 20, atol=0.01))[0])
    barred = replace(problem, ground=replace(problem.ground, barred=frozenset([short])))
    assert short in tree_of(problem).edge.values()
    assert short not in tree_of(barred).edge.values()


def test_terminals_take_the_houses_in_their_reach():
    terminals = terminals_of(street([100, 120, 140, 900, 920], max_drop_m=60))
    assert sorted(sites_of([terminal]) for terminal in terminals) == [[1, 2, 3], [4, 5]]


@pytest.mark.parametrize("seed", range(8))
def test_terminals_on_a_street_come_close_to_the_best_split_into_runs(seed):
    """With cable all but free, a terminal pays for itself and its drops. The beam is not exact."""
    places = np.sort(np.random.default_rng(seed).choice(np.arange(20, 400, 10), 7, replace=False))
    problem = street(places.tolist(), cables=items((24, 1e-6)), max_drop_m=500)
    box = Prices(problem).terminals[0].price

    def cost(run):
        return box + np.abs(run - np.median(run)).sum() + 10 * len(run) if len(run) <= 4 else 1e9

    cuts = (cut for count in range(7) for cut in itertools.combinations(range(1, 7), count))
    best = min(sum(map(cost, np.split(places, cut))) for cut in cuts)
    terminals = terminals_of(problem)
    drop_m = sum(problem.edge_m[e] for own in terminals for drop in own.drops for e in drop.route)
    assert sites_of(terminals) == list(range(1, 8))
    assert best - 0.1 <= box * len(terminals) + drop_m <= 1.05 * best


def test_no_terminals_are_placed_where_none_is_allowed():
    problem = street([100, 120])
    given = tree_of(problem), anchors_of(problem), lambda _: False, Tuning(), math.inf, Watch()
    assert place_terminals(Prices(problem), *given) is None


def test_a_full_cabinet_gets_a_neighbour_and_both_areas_are_whole():
    places = [*range(100, 180, 10), *range(600, 680, 10)]
    clusters = cabinets_of(street(places, cabinets=items((8, 1000))))
    served = sorted(sites_of(cluster.outlets) for cluster in clusters)
    assert served == [list(range(1, 9)), list(range(9, 17))]


@pytest.mark.parametrize("price", [1e3, 1e12])
def test_a_locked_cabinet_is_opened_whatever_it_costs(price):
    problem = street([100, 400, 700], cabinets=items((16, price)), max_drop_m=20)
    assert len(cabinets_of(problem)) == 1
    locked = frozenset(problem.tie_in(site) for site in (1, 3))
    clusters = cabinets_of(replace(problem, locks=Locks(cabinets=locked)))
    assert {cluster.vertex for cluster in clusters} == locked


def test_homes_with_no_site_for_their_cabinet_are_an_error():
    problem = street([100, 120])
    everywhere = range(len(problem.ground.lonlat))
    with pytest.raises(TooFewSitesError):
        cabinets_of(replace(problem, ground=problem.ground.without_sites(cabinets=everywhere)))


def cables_to_both_ends(strands, **changes):
    """Each as (size, metres, parent), from the start of a street that forks after 500 m."""
    problem = problem_of(FORK, [(0, 0), (600, 5), (505, 100)], rules_for(Centralised(), **changes))
    taps = {problem.tie_in(site): [CableTap(site, strands)] for site in (1, 2)}
    cables = lay_cables(tree_of(problem), taps, taps, Prices(problem).distribution)
    lengths = (round(sum(problem.edge_m[edge] for edge in cable.route)) for cable in cables)
    return [(cable.size, length_m, cable.parent) for cable, length_m in zip(cables, lengths)]


def test_a_branch_is_spliced_off_where_a_closure_costs_less_than_a_second_cable():
    assert cables_to_both_ends(4) == [(12, 600, None), (12, 100, 0)]
    assert cables_to_both_ends(4, closure_cost=2000) == [(12, 600, None), (12, 600, None)]


def test_a_cable_is_as_large_as_all_that_it_carries():
    assert cables_to_both_ends(8) == [(24, 500, None), (12, 100, 0), (12, 100, 0)]


def test_what_the_largest_cable_cannot_hold_gets_a_cable_of_its_own():
    assert cables_to_both_ends(20) == [(24, 600, None), (24, 600, None)]
