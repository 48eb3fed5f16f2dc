"""Tiny problems with an owner's ducts and poles, against enumeration and against `verify()`."""

import math
from dataclasses import replace

import numpy as np
import pytest
from enumeration import Enumeration
from ftth_problems import items, rules_for
from support import lonlat, seeds

from fiberplan.core.base.control import PROOF_GAP, Limits, Watch
from fiberplan.core.base.points import Point
from fiberplan.core.ftth.access import anchors_of
from fiberplan.core.ftth.architectures import ARCHITECTURES
from fiberplan.core.ftth.pricing.ground import priced
from fiberplan.core.ftth.problem import Problem
from fiberplan.core.ftth.solve import first_design, solve
from fiberplan.core.ftth.tiers.prices import Prices
from fiberplan.core.ftth.verify import Audit
from fiberplan.core.ground.existing.inventory import Duct, Inventory, Post
from fiberplan.core.ground.existing.laying import with_inventory
from fiberplan.core.ground.roads.approach import approach
from fiberplan.core.ground.roads.line import Line
from fiberplan.core.ground.roads.noding import join_lines
from fiberplan.core.ground.sites.survey import survey_roads
from fiberplan.core.ground.siting import Siting
from fiberplan.core.ground.works import Role
from fiberplan.core.settings.values import Values

_, CENTRALISED, POINT_TO_POINT, MICRODUCT = ARCHITECTURES
PRICES = {"TRENCH_COST": 20, "DROP_TRENCH_COST": 2, "DUCT_FACTOR": 0.1, "POLE_FACTOR": 0.2}


def duct(name, capacity, *xy):
    return Duct(lonlat(*xy), name, capacity)


def poles(capacity, *xy):
    return [Post(place, f"P{n}", capacity) for n, place in enumerate(lonlat(*xy))]


def problem_with(inventory, buildings, homes, rules, **prices):
    """One street of 300 m, with the central on its west end."""
    places = lonlat((0, 0), *buildings)
    points = [
        Point(f"p{n}", tuple(at), {"homes": k})
        for n, (at, k) in enumerate(zip(places, (0, *homes)))
    ]
    streets = join_lines([Line(lonlat((0, 0), (300, 0)))], 1.0, Watch())
    streets = with_inventory(streets, inventory, places)
    survey = survey_roads(streets, approach(streets, places, 500), points, 500)
    ground = priced(Values(PRICES | prices), survey.ground.sited(Siting()))
    return Problem(survey.ids, replace(ground, ways=None), (0, *homes), rules)


def used(problem, design, role):
    works = problem.ground.works
    return sorted(works[edge].asset for edge in design.dug() if works[edge].role is role)


def assert_agrees_with_enumeration(problem):
    solution = solve(problem, Limits(60))
    least = Enumeration(problem, solution.cost + 1).least(problem.buildings)
    assert solution.lower_bound <= least + 0.01
    assert solution.cost == pytest.approx(least, rel=PROOF_GAP)
    return solution.design


def test_one_larger_cable_takes_a_duct_that_has_no_room_for_two_cheaper_ones():
    problem = problem_with(
        Inventory([duct("short", 1, (0, 3), (300, 3))]),
        [(300, -6), (300, 8)],
        [2, 2],
        rules_for(POINT_TO_POINT, cables=items((2, 0.4), (12, 2)), terminals=items((2, 50))),
    )
    for design in (assert_agrees_with_enumeration(problem), heuristic_design(problem)):
        assert used(problem, design, Role.DUCT) == ["short"]
        assert [cable.size for cable in design.cables() if len(cable.route) > 2] == [12]


def test_the_long_duct_is_taken_where_the_short_one_takes_one_cable_and_two_are_needed():
    short = duct("short", 1, (0, 3), (300, 3))
    long = duct("long", 2, (0, 3), (150, 160), (300, 3))
    # Each building needs a cabinet of its own, and a cable holds the feeder fibers of only one.
    sizes = {"cabinets": items((2, 100)), "cables": items((2, 0.4)), "terminals": items((2, 50))}
    rules = rules_for(POINT_TO_POINT, **sizes)
    problem = problem_with(Inventory([short, long]), [(300, -6), (300, 8)], [2, 2], rules)
    for design in (assert_agrees_with_enumeration(problem), heuristic_design(problem)):
        assert used(problem, design, Role.DUCT) == ["long"]


def heuristic_design(problem):
    """What a town would get, which is too large for the exact model."""
    design = first_design(Prices(problem), anchors_of(problem), Watch())[2]
    assert list(Audit(problem, design).faults()) == []
    return design


@pytest.mark.parametrize("seed", seeds(8))
def test_tiny_random_problems_agree_with_enumeration(seed):
    random = np.random.default_rng(seed)
    pick, architecture = random.choice, ARCHITECTURES[seed % 4]
    end_m, capacity = pick([150, 300]), pick([1, 2, 3])
    inventory = Inventory([duct("d", capacity, (0, 3), (end_m, 3))])
    if seed % 2 and not architecture.has_tubes:
        inventory = Inventory(poles=poles(capacity, (0, 3), (end_m, 3)), max_span_m=400)
    rules = rules_for(
        architecture,
        cables=items((2, pick([0.3, 2])), (12, 2.4)),
        terminals=items((4, pick([20, 400]))),
        max_drop_m=pick([40, 400]),
    )
    prices = {"POLE_COST": pick([0, 300]), "RISER_COST": pick([0, 900])}
    buildings = [(end_m, -8), (pick([0, 300]), -20)]
    assert_agrees_with_enumeration(problem_with(inventory, buildings, [2, 1], rules, **prices))


def messages(problem, design):
    return [fault.message for fault in Audit(problem, design).faults()]


def with_existing(problem, **changes):
    existing = replace(problem.ground.existing, **changes)
    return replace(problem, ground=replace(problem.ground, existing=existing))


def test_verify_finds_a_full_duct_and_one_that_is_opened_unpaid():
    inventory = Inventory([duct("d", 1, (0, 3), (300, 3))])
    problem = problem_with(inventory, [(300, -6)], [1], rules_for(CENTRALISED))
    design = heuristic_design(problem)
    full = [
        own._replace(capacity=0) if own.role is Role.DUCT else own for own in problem.ground.works
    ]
    blocked = replace(problem, ground=replace(problem.ground, works=full))
    assert messages(blocked, design) == ["The duct holds 1 cables, and takes 0."]
    shut = messages(with_existing(problem, entries=frozenset()), design)
    assert set(shut) == {"It is opened where it has no chamber and no break-in."}


def test_verify_finds_a_full_pole_a_long_span_and_microduct_in_the_air():
    inventory = Inventory(poles=poles(math.inf, (0, 3), (300, 3)), max_span_m=400)
    problem = problem_with(inventory, [(300, -6)], [1], rules_for(CENTRALISED))
    design, existing = heuristic_design(problem), problem.ground.existing
    unsafe = {vertex: pole._replace(is_blocked=True) for vertex, pole in existing.poles.items()}
    found = messages(with_existing(problem, poles=unsafe), design)
    assert len(found) == 2 and all(text.startswith("The pole carries") for text in found)
    shorter = with_existing(problem, inventory=replace(inventory, max_span_m=100))
    assert messages(shorter, design) == ["It is 300 m long, above 100 m."]
    in_tubes = replace(problem, rules=rules_for(MICRODUCT))
    assert "Microduct does not go on poles." in messages(in_tubes, design)
