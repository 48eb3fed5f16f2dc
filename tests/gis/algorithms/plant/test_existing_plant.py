"""An owner's ducts, chambers and poles, from the layers to the result and back."""

import shutil

import pytest
from checkout import run
from hand_edits import change, named
from owners import assert_plant_is_used_within_its_rules
from qgis.core import NULL, QgsProcessingException
from streets import house, polygons
from support import Feedback, grid_lines, layer, lonlat, rows, scattered, town, wkt
from tendering import assert_bill_is_counted_from_the_layers, example_rows, present, write_list
from untidy_plant import write_plant

from fiberplan.core.ftth.architectures import ARCHITECTURES

pytestmark = pytest.mark.usefixtures("plugin")
MICRODUCT = next(number for number, own in enumerate(ARCHITECTURES) if own.has_tubes)
FIELDS = {"DUCT_ID": "ref", "DUCT_CAPACITY": "free"}


def ducts(*lines):
    """Each is a name, a capacity and its corners."""
    found = [(wkt("LineString", *xy), name, free, "0,50") for name, free, *xy in lines]
    return layer("ducts", "LineString", found, "ref:string free:string rent:string")


def points(name, *places):
    found = [(wkt("Point", xy), f"{name} {n}") for n, xy in enumerate(places)]
    return layer(name, "Point", found, "id:string")


@pytest.fixture
def design(tmp_path):
    """Designs for homes along one street of 600 m, whose central is at its west end."""

    def solved(homes=((590, 12),), **given):
        feedback, path = Feedback(), tmp_path / f"{len(list(tmp_path.iterdir()))}.gpkg"
        road = layer("roads", "LineString", [(wkt("LineString", (0, 0), (600, 0)),)])
        given = town(homes) | {"ROADS": road, "EFFORT": 1, "OUTPUT": path} | given
        outputs = run("ftth", feedback, **given)
        if given.get("ARCHITECTURE") != MICRODUCT:
            assert_plant_is_used_within_its_rules(outputs)
        return outputs | {"WARNINGS": " ".join(feedback.warnings)}

    return solved


def metres_by(outputs, field, value):
    return sum(own["length_m"] for own in rows(outputs, "trenches") if own[field] == value)


def ordered(outputs, kind):
    return {own["name"]: own for own in present(outputs, "assets") if own["kind"] == kind}


@pytest.mark.parametrize("full", ["0", "full", "RED", " Full "])
def test_a_full_duct_is_dug_round(design, full):
    given = ducts(
        ("a", "3", (0, 0), (200, 0)),
        ("b", full, (200, 0), (400, 0)),
        ("c", "green", (400, 0), (590, 0)),
    )
    outputs = design(DUCTS=given, **FIELDS)
    assert ordered(outputs, "duct").keys() == {"a", "c"}
    assert metres_by(outputs, "method", "duct") == pytest.approx(390, abs=1)


def test_an_unknown_capacity_is_said_and_can_be_chosen(design):
    given = {"DUCTS": ducts(("007", "ask us", (0, 2), (590, 2))), **FIELDS}
    outputs = design(**given)
    assert "(1 × “ask us”), and were taken to have room for 2: 007" in outputs["WARNINGS"]
    assert ordered(outputs, "duct")["007"]["capacity"] == 2
    assert ordered(design(**given, UNKNOWN_CAPACITY=0), "duct") == {}


def test_a_duct_is_left_only_at_a_chamber_or_at_a_break_in_that_is_paid(design):
    given = {"homes": [(250, 12)], "DUCTS": ducts(("a", "4", (0, 0), (600, 0))), **FIELDS}
    assert metres_by(design(**given), "method", "duct") == 0
    by_chamber = design(**given, CHAMBERS=points("MH", (200, 1.5)))
    assert metres_by(by_chamber, "method", "duct") == pytest.approx(200, abs=1)
    assert [(own["name"], own["existing"]) for own in rows(by_chamber, "chambers")] == [("MH 0", 1)]
    cheap, dear = (design(**given, BREAK_IN_COST=price) for price in (0, 700))
    assert metres_by(dear, "method", "duct") == pytest.approx(250, abs=1)
    assert dear["COST"] - cheap["COST"] == pytest.approx(700, abs=1)
    assert list(ordered(dear, "break_in")) == ["a"]


def test_ducts_that_stop_short_are_joined_within_the_tolerance_and_twins_count_once(design):
    second = ("b", "4", (301.2, 20), (590, 20))
    given = ducts(("a", "4", (0, 20), (299, 20)), second, second)
    given = {"DUCTS": given, "CHAMBERS": points("MH", (300, 20)), "DUCT_PRICE": "rent", **FIELDS}
    joined, apart = design(**given), design(**given, DUCT_TOLERANCE=0.5)
    assert ordered(joined, "duct")["b"]["rent"] == pytest.approx(0.5 * 290, abs=0.5)
    assert metres_by(apart, "role", "entry") > metres_by(joined, "role", "entry") + 30
    assert "more than 0.5 m from any chamber" in apart["WARNINGS"]


def test_the_cost_holds_the_years_of_rent_that_are_asked_for(design):
    given = {"DUCTS": ducts(("a", "4", (0, 2), (590, 2))), "DUCT_PRICE": "rent", **FIELDS}
    more = design(**given, RENT_YEARS=11)["COST"] - design(**given)["COST"]
    assert more == pytest.approx(10 * 0.5 * 590, abs=1)


def test_bad_input_names_the_layer_the_feature_and_the_remedy(design):
    given = ducts(("a", "4", (0, 2), (590, 2)))
    with pytest.raises(QgsProcessingException, match="“ducts”: Duct a has the rent “a”"):
        design(DUCTS=given, DUCT_ID="ref", DUCT_PRICE="ref")
    with pytest.raises(QgsProcessingException, match="“MH”: Chambers need the ducts"):
        design(CHAMBERS=points("MH", (200, 1)))


def test_terminals_hang_on_poles_and_drops_fly_to_the_wall(design):
    given = {
        "POLES": points("P", *((x, 4) for x in range(0, 601, 50))),
        "homes": [(545, 24), (556, -24)],
    }
    given["BUILDINGS"] = polygons("houses", [house(*xy, 10, 10) for xy in given["homes"]])
    free, priced = design(**given), design(**given, POLE_COST=30, RISER_COST=200, POLE_RENT=5)
    poles = rows(priced, "poles")
    assert [own["method"] for own in rows(priced, "trenches") if own["kind"] == "drop"] == [
        "aerial"
    ] * 2
    assert rows(priced, "terminals")[0].geometry().asWkt(7) in {
        p.geometry().asWkt(7) for p in poles
    }
    assert (len(poles), sum(pole["risers"] for pole in poles)) == (12, 1)
    assert priced["COST"] - free["COST"] == pytest.approx(12 * 35 + 200, abs=1)
    assert metres_by(design(**given, MAX_AERIAL_DROP=10), "method", "aerial") <= 551
    assert "Microduct does not go on poles" in design(**given, ARCHITECTURE=MICRODUCT)["WARNINGS"]


def test_no_span_passes_a_building_and_new_poles_close_a_gap_where_they_pay(design):
    poles = points("P", *((x, 6) for x in (0, 50, 100, 150, 450, 500, 550, 590)))
    shed = polygons("shed", [house(75, 7, 6, 6)])
    assert metres_by(design(POLES=poles), "role", "span") == pytest.approx(290, abs=1)
    assert metres_by(design(POLES=poles, BUILDINGS=shed), "role", "span") == pytest.approx(
        240, abs=1
    )
    for price, is_set in ((300, True), (30_000, False)):
        outputs = design(POLES=poles, NEW_POLE_COST=price)
        assert any(not pole["existing"] for pole in rows(outputs, "poles")) == is_set


@pytest.fixture
def untidy(tmp_path):
    given = write_plant([lonlat(*line) for line in grid_lines(5)], tmp_path / "owner.gpkg", 1, 100)
    given |= {"BREAK_IN_COST": 500, "POLE_COST": 50, "RISER_COST": 200, "POLE_RENT": 9}
    return town(scattered(120, 5), 5) | given | {"CABINET_TYPES": [48, 1500], "EFFORT": 1}


@pytest.mark.parametrize("kind", ["duct", "pole"])
def test_what_a_survey_blocks_is_left_and_the_other_areas_stay(untidy, tmp_path, kind):
    first = run("ftth", **untidy, STREET_SIDES=1, OUTPUT=tmp_path / "first.gpkg")
    assert_plant_is_used_within_its_rules(first)
    ranked = sorted(
        (own for own in rows(first, "assets") if own["rank"]), key=lambda own: own["rank"]
    )
    costs = [own["failure_cost"] for own in ranked if own["failure_cost"] != NULL]
    assert costs == sorted(costs, reverse=True) and costs[0] > 0
    failed = next(own for own in ranked if own["kind"] == kind)
    copy = {"OUTPUT": shutil.copy(first["OUTPUT"], tmp_path / "surveyed.gpkg")}
    change(copy, f"owner_{kind}s", named(failed["name"]), blocked=1)
    feedback = Feedback()
    again = run("reroute", feedback, DESIGN=copy["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert_plant_is_used_within_its_rules(again)
    assert (again["STATUS"], again["HOMES"]) == (first["STATUS"], first["HOMES"])
    assert failed["name"] not in ordered(again, kind)
    assert any(
        failed["name"] in text and "changes the cost by" in text for text in feedback.warnings
    )
    cables = [{own["name"]: own for own in rows(outputs, "cables")} for outputs in (first, again)]
    hit = {cables[0][name]["cabinet"] for name in failed["cable_names"].split(", ")}
    others = [
        name for name, own in cables[0].items() if own["cabinet"] and own["cabinet"] not in hit
    ]
    assert others
    for name in others:
        before, after = (own[name] for own in cables)
        assert after["size"] == before["size"]
        assert after.geometry().hausdorffDistance(before.geometry()) < 2e-7  # 2 cm, in degrees


def test_the_list_of_the_settings_prices_ducts_and_poles_alike(untidy, tmp_path):
    settings = {
        name: untidy[name] for name in ("BREAK_IN_COST", "POLE_COST", "RISER_COST", "CABINET_TYPES")
    }
    run("pricelist", **settings, DUCT_FACTOR=0, OUTPUT=tmp_path / "list.csv")
    plain = run("ftth", **untidy, OUTPUT=tmp_path / "plain.gpkg")
    listed = run(
        "ftth", **untidy, PRICE_LIST=tmp_path / "list.csv", OUTPUT=tmp_path / "listed.gpkg"
    )
    assert listed["COST"] == pytest.approx(plain["COST"], rel=0.003)
    assert_bill_is_counted_from_the_layers(listed)


def test_plant_that_does_not_pay_makes_no_design_dearer(untidy, tmp_path):
    bare = {name: untidy[name] for name in (*town(), "CABINET_TYPES", "EFFORT")}
    dear = untidy | {"RENT_YEARS": 75, "POLE_FACTOR": 0.9}
    costs = [
        run("ftth", **own, OUTPUT=tmp_path / f"{n}.gpkg")["COST"]
        for n, own in enumerate((dear, bare))
    ]
    assert costs[0] <= costs[1] + 0.01


def test_a_break_in_beside_a_crossing_of_duct_and_street_is_found_again(design, tmp_path):
    given = {"DUCTS": ducts(("a", "4", (0, 3), (600, -3))), "BREAK_IN_COST": 50, **FIELDS}
    outputs = design([(290, 12)], **given)
    (break_in,) = (own for own in rows(outputs, "trenches") if own["role"] == "break_in")
    assert break_in["length_m"] < 0.2
    shallow = design(
        [(290, 12)],
        **given | {"DUCTS": ducts(("a", "4", (0, 0.9), (289.9, 0.9), (290.1, -0.9), (600, -3)))},
    )
    for own in (outputs, shallow):
        again = run("reroute", DESIGN=own["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
        assert (again["STATUS"] != "invalid", again["COST"]) == (True, pytest.approx(own["COST"]))


def test_built_cables_stay_in_a_duct_that_the_owner_now_calls_full(design):
    line = (0, 2), (590, 2)
    built = design(DUCTS=ducts(("a", "1", *line)), **FIELDS)
    added = {"DEMAND": points("new", (580, -15)), "CENTRAL": None, "ROADS": None}
    grown = design(**added, LOCKED=built["OUTPUT"], DUCTS=ducts(("a", "0", *line)), **FIELDS)
    assert (grown["HOMES"], ordered(grown, "duct")["a"]["cables"]) == (2, 1)


def test_a_bid_is_complete_without_the_owners_rent(design, tmp_path):
    given = {"DUCTS": ducts(("a", "4", (0, 2), (590, 2))), "DUCT_PRICE": "rent", **FIELDS}
    ours = write_list(tmp_path / "ours.csv", example_rows())
    outputs = design(**given, PRICE_LIST=ours)
    compared = run("comparebids", DESIGN=outputs["OUTPUT"], BIDS=[ours], OUTPUT=tmp_path / "c.xlsx")
    assert (compared["CHEAPEST"], compared["COST"]) == (ours, pytest.approx(outputs["COST"]))


def test_a_built_address_that_a_newer_file_has_moved_a_little_is_not_built_again(design):
    built = design(
        DEMAND=points("home", (500, 12)), DUCTS=ducts(("a", "4", (0, 2), (590, 2))), **FIELDS
    )
    newer = {"DEMAND": points("home", (501.5, 12), (540, 12)), "CENTRAL": None, "ROADS": None}
    assert design(**newer, LOCKED=built["OUTPUT"])["HOMES"] == 2
