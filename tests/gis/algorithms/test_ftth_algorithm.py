"""The FTTH algorithm, judged from the layers that it writes."""

import itertools
import re

import pytest
from checkout import area, run
from qgis.core import QgsProcessingException
from recounting import HOMES, recount, village
from support import Feedback, layer, rows, shared, town, wkt

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def design(tmp_path):
    usual = {"OUTPUT": tmp_path / "out.gpkg", "TIME_LIMIT": 0}
    return lambda *more, **given: run("ftth", *more, **usual | given)


@pytest.mark.parametrize("architecture", range(4))
def test_the_layers_alone_give_the_cost_the_ports_and_each_loss(design, architecture):
    outputs = design(**village(), ARCHITECTURE=architecture, TIME_LIMIT=2)
    assert recount(outputs) == pytest.approx(outputs["COST"], rel=1e-6)
    assert sum(line["total"] for line in rows(outputs, "bill")) == pytest.approx(outputs["COST"])
    assert outputs["HOMES"] == sum(homes for (homes,) in HOMES)
    assert 0.7 * outputs["COST"] < outputs["LOWER_BOUND"] <= outputs["COST"]


@pytest.mark.parametrize(("pon", "architecture"), itertools.product(range(7), range(4)))
def test_each_pon_class_works_with_each_architecture(design, pon, architecture):
    outputs = design(**town(), PRESET=pon, ARCHITECTURE=architecture)
    (record,) = rows(outputs, "run")
    assert outputs["HOMES"] == 4
    assert record["cost_per_home_passed"] < record["cost_per_home_connected"]
    assert record["cost_per_home_connected"] == pytest.approx(outputs["COST"] / 4, rel=1e-12)


def test_lauf_is_below_its_reference_cost(design):
    outputs = design(**area(shared("data/lauf.gpkg")), PRESET_FILE=shared("ftth/cascaded.json"))
    assert (outputs["HOMES"], outputs["COST"] < 1.03 * 5_094_860) == (5419, True)


def test_serving_areas_hold_their_buildings_and_do_not_overlap(design):
    outputs = design(**village())
    areas = rows(outputs, "serving_areas")
    for tier in ("cabinet", "terminal"):
        own = {found["name"]: found.geometry() for found in areas if found["tier"] == tier}
        assert all(shape.isGeosValid() for shape in own.values())
        assert not any(a.intersects(b) for a, b in itertools.combinations(own.values(), 2))
        assert all(own[point[tier]].contains(point.geometry()) for point in rows(outputs, "demand"))
    assert [found["homes"] for found in areas if found["tier"] == "central"] == [outputs["HOMES"]]


def test_names_follow_the_way_out_of_the_central(design):
    roads = layer("street", "LineString", [(wkt("LineString", (0, 0), (3000, 0)),)])
    given = town([(20 * n, 10) for n in range(140, 0, -1)]) | {"ROADS": roads}
    outputs = design(**given, CABINET_TYPES=[48, 1000])
    cabinets = sorted(rows(outputs, "cabinets"), key=lambda cabinet: cabinet["feeder_m"])
    assert [cabinet["name"] for cabinet in cabinets] == [f"C0{n}" for n in range(1, 6)]
    assert all(
        re.fullmatch(rf"{t['cabinet']}-T\d\d", t["name"]) for t in rows(outputs, "terminals")
    )


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ("addr_street:string addr_housenumber:string", None),
        ("x:string Adresse:string", None),
        ("x:string y:string", "y"),
    ],
)
def test_the_address_is_named_or_obvious(design, fields, named):
    values = ("Ring", "7") if "street" in fields else ("", "Ring 7")
    outputs = design(**town([(100, 10)], fields=fields, values=[values]), ADDRESS_FIELD=named)
    assert rows(outputs, "demand")[0]["address"] == "Ring 7"


@pytest.mark.parametrize(
    ("limit", "reason"),
    [({"MAX_REACH": 700}, "the reach is 700"), ({"FIBER_LOSS": 8}, "loss budget allows 650")],
)
def test_homes_out_of_reach_are_unserved_and_the_rest_is_designed(design, limit, reason):
    outputs = design(feedback := Feedback(), **village(), **limit)
    lost, served = rows(outputs, "unserved"), rows(outputs, "demand")
    assert len(lost) + len(served) == len(HOMES)
    assert lost and served and all(reason in point["reason"] for point in lost)
    assert f"Unserved points ({len(lost)})" in feedback.warnings[0]


def test_a_far_building_has_a_terminal_at_its_tie_in_and_is_flagged(design):
    outputs = design(feedback := Feedback(), **town([(100, 10), (200, -220)]))
    far = rows(outputs, "demand")[1]
    assert (far["long_drop"], round(far["drop_cable_m"])) == (1, 210)
    assert "p2" in feedback.warnings[0]


def test_cabinets_keep_to_their_sites_and_nothing_stands_where_it_is_barred(design):
    places = [(x, y) for x in (96, 296, 496) for y in (130, 330, 530)]
    sites = layer("sites", "Point", [(wkt("Point", xy),) for xy in places])
    corners = wkt("", (150, 150), (250, 150), (250, 250), (150, 250), (150, 150))
    barred = layer("barred", "Polygon", [(f"Polygon({corners})",)])
    outputs = design(
        **village() | {"CABINET_TYPES": [144, 2000]}, CANDIDATES=sites, BARRED_SITES=barred
    )
    offered = [site.geometry() for site in sites.getFeatures()]
    assert all(min(map(c.geometry().distance, offered)) < 1e-8 for c in rows(outputs, "cabinets"))
    (square,) = barred.getFeatures()
    outdoors = [terminal for terminal in rows(outputs, "terminals") if not terminal["indoors"]]
    assert not any(square.geometry().contains(terminal.geometry()) for terminal in outdoors)
    assert recount(outputs) == pytest.approx(outputs["COST"], rel=1e-6)


def test_a_catalogue_is_refused_before_the_layers_are_read(design):
    given = town() | {"ROADS": layer("empty", "LineString", [])}
    with pytest.raises(QgsProcessingException, match="CABLE_TYPES"):
        design(**given, CABLE_TYPES=[2, 1.0])


def test_the_study_sets_the_four_architectures_side_by_side(tmp_path):
    files = {"OUTPUT": tmp_path / "study.gpkg", "REPORT": tmp_path / "study.html"}
    given = village()
    scenarios = rows(run("ftthstudy", **given, TIME_LIMIT=0, **files), "scenarios")
    assert [row["architecture"] for row in scenarios] == [
        "Cascaded",
        "Centralised",
        "Point-to-point",
        "Microduct",
    ]
    for number, row in enumerate(scenarios):
        alone = run("ftth", **given, ARCHITECTURE=number, TIME_LIMIT=0, OUTPUT=tmp_path / "a.gpkg")
        assert row["cost"] == pytest.approx(alone["COST"])
    assert "Civil works" in files["REPORT"].read_text("utf-8")


def test_only_the_planning_area_is_served(design):
    corners = wkt("", (50, 150), (250, 150), (250, 250), (50, 250), (50, 150))
    outline = layer("area", "Polygon", [(f"Polygon({corners})",)])
    outputs = design(feedback := Feedback(), **town(), AREA=outline)
    assert [point["id"] for point in rows(outputs, "demand")] == ["p1", "p2"]
    assert "2 of the 4 points lie outside" in feedback.warnings[0]


def one_street(points):
    roads = layer("street", "LineString", [(wkt("LineString", (0, 0), (1000, 0)),)])
    return town(points) | {"ROADS": roads}


@pytest.mark.parametrize("architecture", range(3))
def test_a_home_that_only_its_own_terminal_brings_into_reach_is_served(design, architecture):
    site = layer("sites", "Point", [(wkt("Point", (900, 0)),)])
    given = one_street([(430, 15), (490, 15)]) | {"CANDIDATES": site, "MAX_REACH": 1400}
    assert design(**given, ARCHITECTURE=architecture)["HOMES"] == 2


def test_the_way_to_a_cabinet_off_the_road_is_a_street_trench(design):
    site = layer("sites", "Point", [(wkt("Point", (300, 80)),)])
    outputs = design(**one_street([(300, -15)]), CANDIDATES=site)
    metres = {t["kind"]: 0 for t in rows(outputs, "trenches")}
    for trench in rows(outputs, "trenches"):
        metres[trench["kind"]] += trench["length_m"]
    assert metres == pytest.approx({"street": 380, "drop": 15}, abs=0.1)


def test_too_few_cabinet_sites_are_refused_with_the_place(design):
    site = layer("sites", "Point", [(wkt("Point", (0, 5)),)])
    given = one_street([(20 * n, 10) for n in range(1, 40)]) | {"CABINET_TYPES": [16, 900]}
    with pytest.raises(QgsProcessingException, match=r"beyond .*latitude 41\.0"):
        design(**given, CANDIDATES=site)


def test_the_study_says_when_architectures_reach_different_homes(tmp_path):
    given = one_street([(100, 15), (900, 15)]) | {"LOSS_BUDGET": 22.9, "TIME_LIMIT": 0}
    run("ftthstudy", feedback := Feedback(), **given, OUTPUT=tmp_path / "study.gpkg")
    assert any("Cascaded 1, Centralised 2" in warning for warning in feedback.warnings)
