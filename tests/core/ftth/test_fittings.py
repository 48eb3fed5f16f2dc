"""Closures, slack loops, chambers and the rules for cabinets: met by the solver, and checked."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from ftth_problems import items, only_at, problem_of, rules_for
from support import grid_lines, lonlat, scattered, seeds

from fiberplan.core.base.control import Limits
from fiberplan.core.base.errors import InputError, NoDesignError, VerificationError
from fiberplan.core.ftth.architectures import Cascaded, Centralised, Microduct
from fiberplan.core.ftth.design import PlacedChamber
from fiberplan.core.ftth.fittings.fitted import fitted
from fiberplan.core.ftth.naming import named
from fiberplan.core.ftth.solve import solve
from fiberplan.core.ftth.verify import Audit, verify

SOON = Limits(effort=2)


def under(problem, **rules):
    return replace(problem, rules=replace(problem.rules, **rules))


def designed(problem):
    return named(problem, solve(problem, SOON).design)


def village(architecture, **rules):
    usual = {"cabinets": items((16, 1000), (48, 1400)), "closure_cost": 20, "splice_cost": 0.1}
    rules = rules_for(architecture, **usual | rules)
    return problem_of(grid_lines(7), [(0, 0), *scattered(130, 7)], rules)


@pytest.fixture(scope="module")
def free():
    """A design under none of the rules, with splices in closures and in terminals."""
    problem = village(Centralised())
    return problem, designed(problem)


def lone_house(length_m, **rules):
    """The cabinet stands at the central, and the terminal 10 m before the house."""
    problem = problem_of(
        [[(0, 0), (length_m, 0)]], [(0, 0), (length_m, 10)], rules_for(Cascaded(), **rules)
    )
    at_central = np.arange(len(problem.ground.lonlat)) == problem.roots[0]
    return only_at(problem, at_central, problem.ground.terminal_sites & ~at_central)


@pytest.mark.parametrize(
    "rule, complaint",
    [
        ({"terminal_splices": 1}, "splices, and has room for 1"),
        ({"closures": items((48, 20))}, "Size 0 is not in the catalogue"),
        ({"chamber_cost": 500}, "buried, and lies in no chamber"),
        ({"chamber_spacing_m": 150}, "without a chamber or a cabinet, above 150"),
        ({"least_fill_percent": 95}, "full, below 95%"),
        ({"most_cabinets": 3, "cabinets": items((16, 1000), (48, 1400), (64, 9000))}, "at most 3"),
    ],
)
def test_a_design_made_without_a_rule_breaks_it_and_one_made_with_it_does_not(
    free, rule, complaint
):
    problem, design = under(free[0], **rule), free[1]
    assert any(complaint in fault.message for fault in Audit(problem, design).faults())
    verify(problem, designed(problem))


def test_a_splice_needs_a_box_with_room(free):
    problem = under(free[0], closures=items((4, 10), (6, 30)), terminal_splices=0)
    design = designed(problem)
    held = Audit(problem, design).splices.at
    assert {own.size for own in design.closures.values()} == {4, 6}
    assert all(own.size == (4 if held[v] <= 4 else 6) for v, own in design.closures.items())
    smaller = {vertex: own._replace(size=4) for vertex, own in design.closures.items()}
    with pytest.raises(VerificationError, match="splices, and has room for 4"):
        verify(problem, replace(design, closures=smaller))
    with pytest.raises(VerificationError, match="No closure or other box holds it"):
        verify(free[0], replace(free[1], closures={}))


def test_an_express_feeder_gets_a_closure_where_it_branches_at_a_terminal():
    """The only place for a terminal near the fork is the fork itself."""
    lines = [[(0, 0), (2000, 0)], [(1000, 0), (1000, 1000)]]
    points = [(0, 0), (1000, -10), (2000, 10), (1010, 1000)]
    rules = rules_for(Centralised(), cabinets=items((2, 10)), olt_port_cost=0, closure_cost=5)
    problem = problem_of(lines, points, rules, homes=[1, 1, 2])
    ends = np.isin(np.arange(len(problem.ground.lonlat)), [problem.tie_in(2), problem.tie_in(3)])
    problem = only_at(problem, ends, problem.ground.terminal_sites)
    design, express = designed(problem), under(problem, express_feeders=True)
    assert not design.closures
    with pytest.raises(VerificationError, match="A feeder may not be opened in a terminal"):
        verify(express, design)
    assert list(designed(express).closures) == [problem.tie_in(1)]


def test_slack_loops_are_priced_and_lengthen_the_path():
    """The street cable has one at each end, at 2 a metre, and the drop has one, at 1."""
    plain, coiled = lone_house(500), lone_house(500, slack_loop_m=15)
    assert solve(coiled, SOON).cost - solve(plain, SOON).cost == pytest.approx(2 * 15 * 2 + 15)
    optics = replace(plain.rules.optics, max_reach_m=510 + 44)
    verify(under(plain, optics=optics), designed(plain))
    with pytest.raises(VerificationError, match="555 m"):
        verify(under(coiled, optics=optics), designed(plain))


@pytest.mark.parametrize("length_m, count", [(299, 0), (301, 1), (899, 2), (901, 3)])
def test_a_straight_cable_has_the_fewest_chambers(length_m, count):
    problem = lone_house(length_m, chamber_spacing_m=300, chamber_cost=700)
    solution = solve(problem, SOON)
    assert len(solution.design.chambers) == count
    assert solution.cost - solve(lone_house(length_m), SOON).cost == pytest.approx(700 * count)


@pytest.mark.parametrize("seed", seeds(4))
def test_no_fewer_chambers_would_do_on_a_tree(seed):
    """Tries every smaller set among places 10 m apart, on a street with two side streets."""
    random = np.random.default_rng(seed)
    forks, depths = np.sort(random.choice(range(30, 170, 10), 2, False)), random.integers(4, 14, 2)
    lines = [[(0, 0), (200, 0)], *([(x, 0), (x, 10 * y)] for x, y in zip(forks, depths))]
    points = [(0, 0), (200, -3), *((x + 3, 10 * y) for x, y in zip(forks, depths))]
    architecture = (Centralised(), Microduct())[seed % 2]
    problem = problem_of(
        lines, points, rules_for(architecture, max_drop_m=5, chamber_spacing_m=125)
    )
    design, ground = designed(problem), problem.ground
    given = tuple(own for own in design.chambers if own.for_closure)
    places = [PlacedChamber(vertex) for vertex in range(len(ground.lonlat))]
    places += [
        PlacedChamber(edge=edge, at_m=at_m)
        for edge in design.dug()
        for at_m in np.arange(10, ground.length_m[edge] - 5, 10)
    ]
    needed = len(design.chambers) - len(given)
    for fewer in itertools.combinations(places, needed - 1) if needed else ():
        assert any(Audit(problem, replace(design, chambers=given + fewer)).network_faults())
    assert fitted(problem, design) == design


def test_cabinets_get_the_least_fill_at_a_price():
    plain = village(Microduct(), cabinets=items((16, 100), (48, 130)), drop_cost_per_m=3)
    loose, full = solve(plain, SOON), solve(under(plain, least_fill_percent=70), SOON)
    assert min(area.homes / area.ports for area in loose.design.areas) < 0.7
    assert min(area.homes / area.ports for area in full.design.areas) >= 0.7
    assert full.cost > loose.cost


def test_a_cabinet_that_cannot_be_filled_is_marked():
    (area,) = designed(lone_house(100, least_fill_percent=50)).areas
    assert area.below_fill
    with pytest.raises(InputError, match=r"95% full \(MIN_CABINET_FILL\) and keep 10%"):
        lone_house(100, least_fill_percent=95, spare_ports_percent=10)


def test_fewer_cabinets_cost_more_until_none_will_do():
    plain = village(Microduct(), cabinets=items((16, 100), (64, 130)), drop_cost_per_m=3)
    costs = [solve(plain, SOON).cost]
    for most in (8, 5, 3):
        solution = solve(under(plain, most_cabinets=most), SOON)
        assert most - 1 <= len(solution.design.areas) <= most
        costs.append(solution.cost)
    assert costs == sorted(costs)
    with pytest.raises(NoDesignError, match="need 3 cabinets at least"):
        solve(under(plain, most_cabinets=2), SOON)


def test_each_zone_has_one_cabinet_and_each_cabinet_one_zone(free):
    problem, design = free
    west = problem.ground.lonlat[problem.ground.site_vertex, 0] < lonlat((150, 0))[0, 0]
    zones = replace(problem.zones, names=["West"])
    problem = replace(problem, zones=zones, zone_of=dict.fromkeys(np.flatnonzero(west).tolist(), 0))
    with pytest.raises(VerificationError, match="serving area “West”"):
        verify(problem, design)
    sites = [drop.site for drop in design.areas[0].drops()]
    two = replace(zones, names=["West", "East"])
    with pytest.raises(VerificationError, match="serving area “East”"):
        verify(replace(problem, zones=two, zone_of={sites[0]: 1, sites[1]: 0, sites[2]: 0}), design)


def test_a_block_of_flats_takes_its_own_terminals_and_drop_cables():
    def block(architecture, homes, **rules):
        rules = rules_for(architecture, cabinets=items((32, 1000)), **rules)
        return problem_of([[(0, 0), (100, 0)]], [(0, 0), (100, 20)], rules, [homes])

    indoors = block(Cascaded(), 9, indoor_terminals=items((16, 90)))
    design = designed(indoors)
    (terminal,) = design.outlets()
    assert (terminal.ports, Audit(indoors, design).splitters_in(terminal)) == (16, 3)
    with pytest.raises(VerificationError, match="Size 16 is not in the catalogue"):
        verify(under(indoors, indoor_terminals=()), design)

    plain, sized = (block(Microduct(), 17, drop_cables=own) for own in ((), items((1, 1), (24, 5))))
    assert solve(sized, SOON).cost - solve(plain, SOON).cost == pytest.approx(20 * (5 - 1), abs=0.1)
    small = under(plain, drop_cables=items((12, 2)))
    assert sorted(tube.homes for tube in designed(small).outlets()) == [5, 12]
    with pytest.raises(VerificationError, match="No drop cable has a fiber for each of its 17"):
        verify(small, designed(plain))
