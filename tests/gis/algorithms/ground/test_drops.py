"""Drops end at their own wall, go round what is other people's, and join where that pays."""

import itertools

import numpy as np
import pytest
from checkout import run
from packs import pack, pdf_text
from qgis.core import NULL
from shapely.geometry import Polygon, box
from streets import (
    assert_out_of_the_carriageway,
    drawn,
    given,
    house,
    metres,
    polygons,
    ring,
    roads,
    trenches,
)
from support import Feedback, grid_lines, layer, rows, wkt

pytestmark = pytest.mark.usefixtures("plugin")
STREET = [(-20, 0), (300, 0)]
CENTRAL = (20, -12)
CORNER = [(STREET,), ([(100, 0), (100, 200)],)]


@pytest.fixture
def design(tmp_path):
    names = (tmp_path / f"{number}.gpkg" for number in itertools.count())
    return lambda *more, **settings: run("ftth", *more, OUTPUT=next(names), **settings)


def drop_to(outputs, name):
    (row,) = (row for row in trenches(outputs, "drop") if row["building"] == name)
    return row


def village(seed, count=40):
    """Houses on a lattice between the streets of a grid, so that some stand behind others."""
    steps = [100 * block + at for block in range(2) for at in (16, 33, 50, 67, 84)]
    random = np.random.default_rng(seed)
    centres = random.permutation(list(itertools.product(steps, steps)))[:count]
    centres = (centres + random.uniform(-2, 2, centres.shape)).tolist()
    return centres, [house(x, y) for x, y in centres]


def grid():
    return roads(*((line, f"Street {number}") for number, line in enumerate(grid_lines(3))))


def test_a_drop_ends_at_its_wall(design):
    outputs = design(
        **given(roads((STREET,)), [(100, -20)]), BUILDINGS=polygons("b", [house(100, -20)])
    )
    assert drop_to(outputs, "p1")["length_m"] == pytest.approx(12, abs=0.01)
    assert drawn(rows(outputs, "demand")[0]).coords[0] == pytest.approx((100, -20))


def test_demand_that_is_given_as_polygons_brings_its_outlines(design):
    demand = {"DEMAND": polygons("houses", [house(100, -20)])}
    assert metres(design(**given(roads((STREET,)), []) | demand), "drop") == pytest.approx(
        8 + 12, abs=0.01
    )
    as_before = given(roads((STREET,)), []) | demand | {"STREET_SIDES": None}
    assert metres(design(**as_before), "drop") == pytest.approx(12 + 20, abs=0.01)


def test_a_drop_goes_round_the_house_in_front(design):
    front, back = house(100, -15), house(100, -35)
    outputs = design(
        **given(roads((STREET,)), [(100, -35)]), BUILDINGS=polygons("b", [front, back])
    )
    drop = drop_to(outputs, "p1")
    assert drawn(drop).distance(front) > 0.3
    assert drawn(drop).intersection(back).length < 0.01
    assert 27 < drop["length_m"] < 29
    assert drop["passes_through"] == NULL


def test_a_house_in_a_closed_yard_takes_the_thinnest_wall_and_is_flagged(design):
    yard = [ring(box(70, -60, 130, -10)), ring(box(73, -50, 120, -25))]
    shapes = [(f"Polygon({', '.join(yard)})",), (f"Polygon({ring(house(90, -35))})",)]
    lines, feedback = roads((STREET,), ([(50, 0), (50, -90)],)), Feedback()
    outputs = design(feedback, **given(lines, [(90, -35)]), BUILDINGS=layer("b", "Polygon", shapes))
    drop = drop_to(outputs, "p1")
    assert drop["passes_through"] == "building"
    assert drawn(drop).coords[0] == pytest.approx((54, -35), abs=0.01)
    assert any("through another building" in text and "p1" in text for text in feedback.warnings)


@pytest.mark.parametrize("has_a_drive", [True, False])
def test_a_drop_keeps_to_its_own_plot_where_it_can(design, has_a_drive):
    own, front = box(80, -60, 120, -30), box(0, -30, 115, -5)
    own = own.union(box(115, -30, 120, -5)) if has_a_drive else own
    plots = [own, front, box(120 if has_a_drive else 115, -30, 250, -5), box(-20, -5, 300, 5)]
    outputs = design(**given(roads((STREET,)), [(95, -45)], (0, -4)), PARCELS=polygons("p", plots))
    drop = drop_to(outputs, "p1")
    assert drop["passes_through"] == (NULL if has_a_drive else "plot")
    assert drawn(drop).intersects(front) != has_a_drive


def test_broken_and_doubled_outlines_are_repaired(design):
    bow_tie = Polygon([(90, -10), (110, -20), (110, -10), (90, -20)])
    outlines, feedback = (
        polygons("b", [bow_tie, house(95, -35), house(95, -35), house(96, -36)]),
        Feedback(),
    )
    outputs = design(feedback, **given(roads((STREET,)), [(95, -35)]), BUILDINGS=outlines)
    assert not drawn(drop_to(outputs, "p1")).intersects(box(91, -18, 94, -12))
    assert drop_to(outputs, "p1")["passes_through"] == NULL
    assert sum("repaired" in text for text in feedback.warnings) == 1


def test_two_addresses_one_behind_the_other_share_their_way_in(design, tmp_path):
    block = polygons("b", [house(100, -25, depth=20)])
    outputs = design(**given(roads((STREET,)), [(100, -20), (100, -30)]), BUILDINGS=block)
    assert (outputs["HOMES"], metres(outputs, "drop")) == (2, pytest.approx(8 + 11, abs=0.01))
    again = run("reroute", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert again["COST"] == pytest.approx(outputs["COST"])


@pytest.mark.parametrize(("choice_m", "street_m"), [(0, 230), (9, 230), (11, 200)])
def test_a_corner_house_joins_the_street_that_is_dug_anyway(design, choice_m, street_m):
    settings = given(roads(*CORNER), [(120, 30), (200, 10)], (0, 0)) | {"STREET_SIDES": 0}
    outputs = design(**settings, DROP_CHOICE=choice_m)
    assert metres(outputs, "street") <= street_m + 0.01
    assert (metres(outputs, "street") < 201) == (street_m == 200)


@pytest.mark.parametrize("seed", range(4))
def test_the_bound_holds_for_every_choice_of_tie_ins(design, seed):
    """Each choice is solved on its own, with the other street closed to that house's drop."""
    random = np.random.default_rng(seed)
    homes = [(100 + sign * random.uniform(15, 30), random.uniform(15, 30)) for sign in (-1, 1)]
    settings = given(roads(*CORNER), homes, (0, 0)) | {"STREET_SIDES": 0, "DROP_CABLE_COST": 0}
    outputs = design(**settings, DROP_CHOICE=20, CABLE_TYPES=[12, 0])
    costs = []
    for on_main in itertools.product([True, False], repeat=2):
        along_m = max(
            [x for (x, _), main in zip(homes, on_main) if main] + [100] * (not all(on_main))
        )
        up_m = max([0] + [y for (_, y), main in zip(homes, on_main) if not main])
        drop_m = sum(y if main else abs(x - 100) for (x, y), main in zip(homes, on_main))
        costs.append(80 * (along_m + up_m) + 35 * drop_m)
    dug = sum(row["cost"] for row in rows(outputs, "trenches"))
    assert dug <= min(costs) + 0.1
    assert outputs["LOWER_BOUND"] <= outputs["COST"]
    assert rows(outputs, "run")[0]["fixed_cost"] == 2 * 250


@pytest.mark.parametrize("architecture", range(4))
def test_a_village_is_designed_extended_valued_and_packed(design, tmp_path, architecture):
    centres, houses = village(architecture, 45)
    real = {"DROP_CHOICE": 20, "ARCHITECTURE": architecture}
    first = design(
        **given(grid(), centres[:35], CENTRAL), BUILDINGS=polygons("b", houses[:40]), **real
    )
    grown = given(grid(), centres, CENTRAL) | real | {"BUILDINGS": polygons("b", houses)}
    if architecture % 2:
        grown["ROADS"] = roads(*((line, "New name") for line in grid_lines(3)))
    second = design(**grown, LOCKED=first["OUTPUT"])
    assert second["HOMES"] == 45
    assert second["COST"] - second["EXTRA_COST"] == pytest.approx(first["COST"], rel=1e-6)
    assert_out_of_the_carriageway(second)
    for row in trenches(first, "drop"):
        assert all(drawn(row).intersection(own).length < 0.01 for own in houses[:40])
    case = run("businesscase", DESIGN=first["OUTPUT"], OUTPUT=tmp_path / "case.gpkg")
    assert case["COST"] == pytest.approx(first["COST"])
    if architecture in (0, 3):
        text = pdf_text(pack(second, tmp_path / "pack", CABINET="C01") / "cabinets" / "C01.pdf")
        assert "Road crossings" in text and "Bridges and barriers" in text


def test_a_budget_and_two_centrals_work_on_real_streets(design):
    centres, houses = village(5)
    centrals = layer("two", "Point", [(wkt("Point", xy),) for xy in (CENTRAL, (212, 180))])
    settings = given(grid(), centres) | {"CENTRAL": centrals, "DROP_CHOICE": 20}
    whole = design(**settings, BUILDINGS=polygons("b", houses))
    half = design(**settings, BUILDINGS=polygons("b", houses), BUDGET=whole["COST"] / 2)
    assert half["COST"] <= whole["COST"] / 2
    assert 15 < half["HOMES"] <= half["UPPER_BOUND"] <= 40
    assert_out_of_the_carriageway(half)


def test_an_extension_keeps_the_lines_of_a_design_that_had_no_sides(design):
    first = design(**given(roads((STREET,)), [(100, -14)]) | {"STREET_SIDES": 0})
    feedback = Feedback()
    second = design(feedback, **given(roads((STREET,)), [(150, 14)]), LOCKED=first["OUTPUT"])
    assert (second["HOMES"], metres(second, "crossing")) == (2, 0)
    assert rows(second, "run")[0]["street_sides"] == 0
    assert any("stays as in the design" in text for text in feedback.warnings)


def test_a_new_district_does_not_cross_the_road_to_each_free_port(design):
    settings = {"ROAD_CROSSING_COST": 1500, "MAX_DROP_CABLE": 50, "TERMINAL_TYPES": [16, 200]}
    long_street = [(-20, 0), (900, 0)]
    built = design(
        **given(roads((long_street,)), [(x, -14) for x in range(100, 800, 110)]), **settings
    )
    new = [(x + 5, 14) for x in range(100, 800, 55)]
    grown = design(**given(roads((long_street,)), new), LOCKED=built["OUTPUT"])
    assert len(trenches(grown, "crossing")) <= 1


def test_a_house_far_behind_a_junction_keeps_its_terminal_and_its_wayleave_is_listed(
    design, tmp_path
):
    settings = given(roads(*CORNER), [(100, -60)]) | {
        "PARCELS": polygons("p", [box(-90, -30, 290, -20)])
    }
    outputs = design(**settings, MAX_DROP_CABLE=57)
    assert outputs["HOMES"] == 1
    text = pdf_text(pack(outputs, tmp_path / "pack", CABINET="C01") / "cabinets" / "C01.pdf")
    assert "p1, through a plot" in text
