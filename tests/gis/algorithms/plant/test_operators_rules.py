"""Chambers, limits on boxes and the operator's own areas, judged from the layers."""

import shutil

import pytest
from checkout import run
from hand_edits import change, metres, named
from qgis.core import QgsProcessingException
from recounting import village
from shapely.geometry import box
from streets import drawn, given, ring, roads
from support import Feedback, layer, rows, scattered, town, wkt
from tendering import EVERY_RULE, Drawing, assert_boxes_keep_their_limits

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def ftth(tmp_path):
    def solve(feedback=None, name="out", **parameters):
        return run(
            "ftth", feedback, **{"EFFORT": 2, "OUTPUT": tmp_path / f"{name}.gpkg"} | parameters
        )

    return solve


def new_homes(places, homes=1):
    points = [(wkt("Point", xy), f"new{n}", homes) for n, xy in enumerate(places)]
    demand = layer("new", "Point", points, "id:string homes:integer")
    return {"DEMAND": demand, "DEMAND_ID": "id", "HOMES_FIELD": "homes"}


def areas(**shapes):
    polygons = [(f"Polygon({ring(shape)})", name) for name, shape in shapes.items()]
    return layer("areas", "Polygon", polygons, "name:string")


@pytest.mark.parametrize("architecture", range(4))
def test_every_chamber_is_needed_and_none_is_missing(ftth, architecture):
    rules = EVERY_RULE | {"CHAMBER_SPACING": 150, "TERMINAL_SPLICES": 2, "CHAMBER_COST": 100}
    outputs = ftth(**village() | rules, ARCHITECTURE=architecture, STREET_SIDES=1)
    pulls, chambers = Drawing(outputs).pulls_m(150), rows(outputs, "chambers")
    assert 100 < pulls[None] <= 150.05
    assert all(pulls[own["name"]] > 150 for own in chambers if own["kind"] == "pull")
    housed = {own["closure"]: drawn(own) for own in chambers if own["kind"] == "closure"}
    assert housed == {own["name"]: drawn(own) for own in rows(outputs, "closures")}
    assert_boxes_keep_their_limits(outputs)
    paved = [drawn(row).buffer(row["width_m"] / 2 - 0.2) for row in rows(outputs, "carriageways")]
    assert not any(area.contains(drawn(own)) for own in chambers for area in paved)


def test_no_chamber_lies_on_a_bridge_that_is_shorter_than_the_spacing(ftth):
    lines = roads(
        ([(0, 0), (100, 0)], None),
        ([(100, 0), (350, 0)], "yes"),
        ([(350, 0), (560, 0)], None),
        fields="bridge:string",
    )
    outputs = ftth(
        **given(lines, [(560, 10)], STREET_SIDES=0, CHAMBER_SPACING=300, MAX_DROP_CABLE=20)
    )
    assert Drawing(outputs).pulls_m(300)[None] <= 300.05
    assert [own for own in rows(outputs, "chambers") if 100.1 < drawn(own).x < 349.9] == []


def test_a_chamber_that_was_moved_stays_and_one_that_was_deleted_comes_back(ftth, tmp_path):
    lines = roads(([(0, 0), (500, 0)], "Long Road", "residential"))
    outputs = ftth(
        **given(lines, [(500, 10)], (0, 0), STREET_SIDES=0, CHAMBER_SPACING=300, MAX_DROP_CABLE=20)
    )
    (chamber,) = rows(outputs, "chambers")
    for edit, east_m in (({"place": (240, 1)}, 240), ({"delete": True}, metres(chamber)[0])):
        copy = {"OUTPUT": shutil.copy(outputs["OUTPUT"], tmp_path / f"{east_m}.gpkg")}
        change(copy, "chambers", named(chamber["name"]), **edit)
        (found,) = rows(
            run("reroute", DESIGN=copy["OUTPUT"], OUTPUT=tmp_path / "again.gpkg"), "chambers"
        )
        assert (found["name"], found["street"]) == (chamber["name"], "Long Road")
        assert metres(found) == pytest.approx([east_m, 0], abs=0.05)


def test_an_extension_applies_new_rules_to_its_new_work_alone(ftth):
    built = ftth(name="built", **village(), ARCHITECTURE=1)
    rules = {
        "CHAMBER_SPACING": 100,
        "CHAMBER_COST": 500,
        "TERMINAL_SPLICES": 0,
        "EXPRESS_FEEDERS": True,
    }
    grown = ftth(
        **new_homes([(605, 595), (305, 590), (5, 480)], homes=7), LOCKED=built["OUTPUT"], **rules
    )
    assert grown["COST"] - grown["EXTRA_COST"] == pytest.approx(built["COST"])
    before = {own["name"]: own["splices"] for own in rows(built, "terminals")}
    assert all(own["splices"] == before.get(own["name"], 0) for own in rows(grown, "terminals"))
    assert Drawing(grown).pulls_m(100)[None] <= 100.05


def test_a_built_terminal_gets_a_second_splitter_when_its_homes_need_one(ftth, tmp_path):
    sizes = {"TERMINAL_TYPES": [16, 300], "SPARE_PORTS": 0}
    built = ftth(name="built", **town([(300 + n, 290 - n) for n in range(8)]), **sizes)
    grown = ftth(**new_homes([(290, 280)]), LOCKED=built["OUTPUT"])
    for outputs, expected in ((built, [(8, 0)]), (grown, [(8, 1), (1, 0)])):
        splitters = [own for own in rows(outputs, "splitters") if own["level"] == 2]
        assert [(own["used_ports"], own["built"]) for own in splitters] == expected
    run("fieldpack", DESIGN=grown["OUTPUT"], CABINET="C01", OUTPUT=tmp_path / "pack")


def test_new_homes_that_need_a_cabinet_too_many_are_unserved_with_that_reason(ftth):
    built = ftth(name="built", **town(), ARCHITECTURE=1, CABINET_TYPES=[8, 900], MAX_CABINETS=1)
    grown = ftth(**new_homes([(10, 290), (290, 10)], homes=3), LOCKED=built["OUTPUT"])
    (left,) = rows(grown, "unserved")
    assert (len(rows(grown, "cabinets")), grown["HOMES"]) == (1, 7)
    assert "no further one is allowed" in left["reason"]


def test_a_budget_keeps_to_the_most_cabinets(ftth):
    outputs = ftth(**village(), BUDGET=5e6, MAX_CABINETS=1)
    assert len(rows(outputs, "cabinets")) == 1
    assert 40 < outputs["HOMES"] <= 86


QUARTERS = {
    "South-west": box(-50, -50, 250, 250),
    "South-east": box(250, -50, 650, 250),
    "=North": box(-50, 250, 650, 650),
}


@pytest.mark.parametrize("architecture", range(4))
@pytest.mark.parametrize("sides", range(2))
def test_each_given_area_gets_one_cabinet(ftth, architecture, sides):
    feedback, shapes = Feedback(), areas(**QUARTERS, Lake=box(900, 900, 950, 950))
    parameters = town(scattered(120, 7), 7) | {"ARCHITECTURE": architecture, "STREET_SIDES": sides}
    outputs = ftth(feedback, **parameters, SERVING_AREAS=shapes)
    cabinets = {own["name"]: own for own in rows(outputs, "cabinets")}
    assert sorted(own["area"] for own in cabinets.values()) == sorted(QUARTERS)
    for point in (*rows(outputs, "demand"), *cabinets.values()):
        name = point["cabinet"] if "cabinet" in point.fields().names() else point["name"]
        assert QUARTERS[cabinets[name]["area"]].contains(drawn(point))
    assert any("get no cabinet: Lake" in text for text in feedback.warnings)
    assert not any("share" in text for text in feedback.warnings)


def test_a_border_down_the_middle_of_a_street_shares_its_trench_and_says_so(ftth):
    homes = [(x, y) for x in range(20, 400, 40) for y in (-20, 20)]
    street = given(roads(([(0, 0), (400, 0)], "High Street", "residential")), homes, STREET_SIDES=0)
    feedback, shapes = Feedback(), areas(A=box(0, 0, 400, 50), B=box(0, -50, 400, 0))
    outputs = ftth(feedback, **street, SERVING_AREAS=shapes, ARCHITECTURE=3)
    assert [own["homes"] for own in rows(outputs, "cabinets")] == [10, 10]
    assert any("share 360 m of trench" in text for text in feedback.warnings)


def test_homes_outside_the_areas_are_served_and_new_ones_join_their_own(ftth):
    feedback, shapes = (
        Feedback(),
        areas(West=box(-50, -50, 250, 650), Empty=box(610, 550, 700, 650)),
    )
    built = ftth(feedback, "built", **town(scattered(60, 7), 7), SERVING_AREAS=shapes)
    assert built["HOMES"] == 60
    assert any("lie in none of your serving areas" in text for text in feedback.warnings)
    grown = ftth(**new_homes([(240, 110), (640, 590), (645, 580)]), LOCKED=built["OUTPUT"])
    area_of = {own["name"]: own["area"] for own in rows(grown, "cabinets")}
    new = [area_of[own["cabinet"]] for own in rows(grown, "demand") if not own["built"]]
    assert new == ["West", "Empty", "Empty"]


def test_an_area_that_no_cabinet_holds_is_refused_by_name(ftth):
    with pytest.raises(QgsProcessingException, match=r"“All” .*163 homes .* Divide it"):
        ftth(**village(), SERVING_AREAS=areas(All=box(-50, -50, 650, 650)))
