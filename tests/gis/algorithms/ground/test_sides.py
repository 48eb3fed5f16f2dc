"""Designs on the two sides of each street, judged from the layers that they write."""

import itertools

import numpy as np
import pytest
from checkout import run
from streets import (
    assert_out_of_the_carriageway,
    drawn,
    given,
    house,
    metres,
    polygons,
    roads,
    trenches,
)
from support import Feedback, layer, rows, wkt

pytestmark = pytest.mark.usefixtures("plugin")
STREET = [(-20, 0), (300, 0)]
FACING = [(x, y) for x in (100, 120, 140, 160) for y in (-14, 14)]
CIRCLE = [(150 + 25 * np.cos(a), 25 * np.sin(a)) for a in np.radians(range(0, 361, 15))]
LAYOUTS = {
    "acute": [(STREET, "A"), ([(60, 0), (300, 45)], "B")],
    "crossroads": [(STREET, "A"), ([(110, -90), (130, 90)], "B")],
    "roundabout": [(CIRCLE, "R"), ([(-20, 0), (125, 0)], "A"), ([(175, 0), (300, 0)], "B")],
    "dead end": [([(-20, 0), (130, 0)], "A")],
    "ring": [([(-20, 0), (200, 0), (200, 60), (-20, 60), (-20, 0)], "A")],
    "path": [(STREET, "A"), ([(130, -70), (130, 70)], "", "footway")],
    "bridge": [
        ([(-20, 0), (40, 0)], "A"),
        ([(40, 0), (80, 0)], "A", "", "yes"),
        ([(80, 0), (300, 0)], "A"),
        ([(60, -80), (60, 80), (110, 80), (110, 0)], "B"),
    ],
}


@pytest.fixture
def design(tmp_path):
    names = (tmp_path / f"{number}.gpkg" for number in itertools.count())
    return lambda *more, **settings: run("ftth", *more, OUTPUT=next(names), **settings)


def sides_dug(outputs):
    return {row["side"] for row in trenches(outputs, "street")}


@pytest.mark.parametrize("price", [10, 100, 190, 210, 1000, 5000])
def test_a_row_of_facing_houses_is_dug_as_enumeration_finds_best(design, price):
    """Each stretch of the far side is dug or not, and each piece of it needs one crossing."""
    free = {"DROP_CABLE_COST": 0, "CABLE_TYPES": [12, 0], "SPLICE_COST": 0, "CLOSURE_COST": 0}
    outputs = design(**given(roads((STREET,)), FACING), **free, ROAD_CROSSING_COST=price)
    choices = itertools.product([0, 1], repeat=3)
    least = min(80 * (160 + 20 * sum(dug)) + 8 * price * (4 - sum(dug)) for dug in choices)
    dug = sum(row["cost"] for row in rows(outputs, "trenches") if row["kind"] != "drop")
    round_the_end = 80 * (160 + 20 + 4 * np.pi + 180)
    assert dug == pytest.approx(min(least, round_the_end), rel=1e-3)
    assert sides_dug(outputs) >= ({"south"} if price < 200 else {"north", "south"})
    assert len(trenches(outputs, "crossing")) == (4 if price < 200 else 1 if price < 2000 else 0)
    assert outputs["LOWER_BOUND"] <= outputs["COST"]


@pytest.mark.parametrize("name", LAYOUTS)
@pytest.mark.parametrize("architecture", [0, 3])
def test_nothing_lies_in_the_carriageway(design, name, architecture):
    homes = np.random.default_rng(1).uniform((0, -60), (280, 60), (30, 2)).tolist()
    lines = roads(*LAYOUTS[name], fields="name:string highway:string bridge:string")
    outputs = design(**given(lines, homes), ARCHITECTURE=architecture)
    assert outputs["HOMES"] == 30
    inside = [drawn(row) for row in rows(outputs, "demand")]
    centre_lines = [drawn(row) for row in rows(outputs, "carriageways")]
    if all(point.distance(line) > 4 for point in inside for line in centre_lines):
        assert_out_of_the_carriageway(outputs)
    for drop in trenches(outputs, "drop"):
        assert not any(drawn(drop).crosses(line) for line in centre_lines if name != "bridge")


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_design_with_homes_off_the_road_keeps_every_rule_and_reroutes_to_itself(
    design, tmp_path, name
):
    lines = roads(*LAYOUTS[name], fields="name:string highway:string bridge:string")
    homes = [(x, y) for x in (20, 95, 230, 280) for y in (-14, 52)]
    outputs = design(**given(lines, homes), DROP_CHOICE=15)
    assert_out_of_the_carriageway(outputs)
    again = run("reroute", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert (again["STATUS"], again["COST"]) == (outputs["STATUS"], pytest.approx(outputs["COST"]))


def test_a_dual_carriageway_has_no_trench_in_its_middle(design):
    halves = [([(-20, y), (300, y)], "Avenue") for y in (0, 16)]
    lines = roads(*halves, ([(-20, 0), (-20, 16)], "Avenue"))
    outputs = design(**given(lines, [(150, -14), (150, 30), (250, 30)]), ROAD_CROSSING_COST=100)
    assert not any(
        1 < y < 15 and 0 < x < 290
        for row in trenches(outputs, "street")
        for x, y in drawn(row).coords
    )
    assert [round(row["length_m"]) for row in trenches(outputs, "crossing")] == [24]


def test_two_lanes_of_one_name_keep_their_sides_where_a_house_stands_between(design):
    lanes = roads(
        *(([(-20, y), (300, y)], "Mews") for y in (0, 19)), ([(-20, 0), (-20, 19)], "Mews")
    )
    outputs = design(**given(lanes, [(150, 9)]))
    assert metres(outputs, "drop") == pytest.approx(8 + 5, abs=0.01)


@pytest.mark.parametrize("offset_m", [3, 6])
def test_a_mapped_pavement_is_that_side(design, offset_m):
    pavement = [(-20, 0), (-20, -offset_m), (290, -offset_m)], "", "footway"
    outputs = design(**given(roads((STREET, "High Street"), pavement), FACING[::2]))
    dug = trenches(outputs, "street")
    assert {(row["street"], row["side"]) for row in dug} == {("High Street", "south")}
    assert {round(y, 1) for row in dug for _, y in drawn(row).coords} == {-offset_m}


def test_a_side_moves_in_where_a_building_stands_on_it(design):
    barn = house(50, -7)
    outputs = design(**given(roads((STREET,)), [(120, -14)]), BUILDINGS=polygons("b", [barn]))
    (trench,) = trenches(outputs, "street")
    assert drawn(trench).distance(barn) == pytest.approx(0.5, abs=0.05)


def test_a_bridge_joins_nothing_that_it_passes_over(design):
    lines = roads(*LAYOUTS["bridge"], fields="name:string highway:string bridge:string")
    outputs = design(**given(lines, [(46, -70)]), ROAD_CROSSING_COST=80)
    assert metres(outputs, "street") > 250


@pytest.mark.parametrize("bridge_class", ["residential", "primary", "living_street"])
def test_a_bridge_from_a_junction_is_paid_once_whatever_its_width(design, tmp_path, bridge_class):
    lines = roads(
        (STREET, "residential", ""),
        ([(100, 0), (110, 40)], bridge_class, "yes"),
        ([(110, 40), (110, 120)], "tertiary", ""),
        fields="highway:string bridge:string",
    )
    real = {"USE_ROAD_CLASSES": True, "STREET_WIDTH": None}
    outputs = design(**given(lines, [(125, 100)]) | real)
    assert [row["cost"] for row in rows(outputs, "crossings")] == [3000]
    again = run("reroute", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert again["COST"] == pytest.approx(outputs["COST"])


def test_no_box_stands_at_the_corner_of_a_junction(design):
    lines = roads((STREET,), ([(120, -200), (120, 200)],))
    homes = [(120 + x, y) for x in (-15, 15) for y in (-45, -25, -5.5, 5.5, 25, 45)]
    outputs = design(**given(lines, homes))
    boxes = [drawn(row) for name in ("cabinets", "terminals") for row in rows(outputs, name)]
    assert min(np.hypot(box.x - 120, box.y) for box in boxes) > 7


def test_no_box_stands_in_the_fork_of_an_acute_junction(design):
    lines = roads((STREET,), ([(60, 0), (300, 80)],))
    outputs = design(**given(lines, [(130, 12), (150, 22), (150, 9), (120, 32), (110, -12)]))
    boxes = [drawn(row) for name in ("cabinets", "terminals") for row in rows(outputs, name)]
    assert min(np.hypot(box.x - 84.6, box.y - 4) for box in boxes) > 3


def test_a_point_in_the_carriageway_joins_the_nearer_side(design):
    feedback = Feedback()
    outputs = design(feedback, **given(roads((STREET,)), [(100, 1), (200, -1)]))
    assert any("in a carriageway" in text and "p1, p2" in text for text in feedback.warnings)
    feet = sorted(
        (round(x), round(y)) for row in trenches(outputs, "drop") for x, y in drawn(row).coords[:1]
    )
    assert feet == [(0, -4), (100, 4), (200, -4)]


@pytest.mark.parametrize(
    ("width", "lanes", "width_m", "is_doubted"),
    [
        ("5,5 m", None, 7.5, False),
        ("550 cm", None, 7.5, False),
        ("20 ft", None, 8.096, False),
        (None, "4", 14, False),
        ("narrow", None, 10, True),
        ("0", None, 10, True),
        ("55", None, 10, True),
        ("narrow", "1", 5, True),
        (None, None, 10, False),
    ],
)
def test_a_width_is_read_or_taken_from_the_class(design, width, lanes, width_m, is_doubted):
    fields, feedback = "highway:string width:string lanes:string", Feedback()
    lines = roads((STREET, "secondary", width, lanes), fields=fields)
    outputs = design(feedback, **given(lines, FACING[:2]) | {"STREET_WIDTH": None})
    assert metres(outputs, "crossing") == pytest.approx(width_m, abs=0.01)
    assert sum("could not be read" in text for text in feedback.warnings) == is_doubted


def test_a_larger_road_costs_more_to_cross(design):
    settings = given(roads((STREET, "A", "primary")), FACING[:2]) | {"USE_ROAD_CLASSES": True}
    (crossing,) = trenches(design(**settings, ROAD_CROSSING_COST=100), "crossing")
    assert crossing["unit_price"] == pytest.approx(130)


@pytest.mark.parametrize("duct_y", [0, -4.5])
def test_a_duct_serves_one_side(design, duct_y):
    ducts = layer("ducts", "LineString", [(wkt("LineString", (-10, duct_y), (290, duct_y)),)])
    outputs = design(**given(roads((STREET,)), FACING), DUCTS=ducts, ROAD_CROSSING_COST=500)
    methods = {(row["side"], row["method"]) for row in trenches(outputs, "street")}
    assert {side for side, method in methods if method == "duct"} == {
        "south" if duct_y else "north"
    }


@pytest.mark.parametrize("problem", ["greenfield", "copperfield"])
def test_the_papers_problems_dig_the_sides_too(tmp_path, problem):
    settings = {"CABINETS": 2, "COPPER_REACH": 0} if problem == "copperfield" else {"PRESET": 1}
    prices = {"TRENCH_COST": 40, "ROAD_CROSSING_COST": 50, "OUTPUT": tmp_path / "a.gpkg"}
    outputs = run(problem, **given(roads((STREET,)), FACING[:4]), **settings, **prices)
    crossings = trenches(outputs, "crossing")
    assert [row["cost"] for row in crossings] == pytest.approx([400, 400], rel=1e-3)
    for algorithm in ("recheck", "reroute"):
        again = run(algorithm, DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / f"{algorithm}.gpkg")
        assert again["COST"] == pytest.approx(outputs["COST"], rel=1e-5)
        assert len(trenches(again, "crossing")) == 2
