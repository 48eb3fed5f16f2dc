"""Re-routing a design that was edited with QGIS's own tools, and extending a built one."""

import numpy as np
import pytest
from checkout import area, run
from hand_edits import change, draw, metres, named
from qgis.core import QgsProcessingException
from recounting import by_name, recount, village
from support import PLANE, Feedback, layer, rows, scattered, shared, town, wkt

pytestmark = pytest.mark.usefixtures("plugin")
ARCHITECTURES = pytest.mark.parametrize("architecture", range(4))
BOXES = ("cabinets", "terminals", "closures", "splitters", "cables")


@pytest.fixture
def design(tmp_path):
    usual = {"OUTPUT": tmp_path / "first.gpkg", "TIME_LIMIT": 0}
    return lambda *more, **given: run("ftth", *more, **usual | given)


@pytest.fixture
def reroute(tmp_path):
    def rerouted(outputs, *more, **given):
        return run(
            "reroute", *more, DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "new.gpkg", **given
        )

    return rerouted


def outline(geometry):
    """A new tie-in adds a vertex to each line that passes it."""
    return geometry.vertexAt(0).asWkt(7), round(geometry.length(), 6)


def standing(outputs, wanted=lambda _feature: True):
    return {
        (name, feature["name"], outline(feature.geometry()))
        for name in BOXES
        for feature in rows(outputs, name)
        if wanted(feature)
    }


def cabinet_of(feature):
    return feature["cabinet"] if "cabinet" in feature.fields().names() else feature["name"]


@ARCHITECTURES
@pytest.mark.parametrize("with_roads", [False, True])
def test_an_unedited_design_comes_back_the_same(design, reroute, architecture, with_roads):
    given = village()
    first = design(**given, ARCHITECTURE=architecture)
    again = reroute(first, **{"ROADS": given["ROADS"]} if with_roads else {})
    assert (again["COST"], again["HOMES"]) == (pytest.approx(first["COST"]), first["HOMES"])
    assert standing(again) == standing(first)


@pytest.mark.parametrize("architecture", range(3))
def test_cables_follow_a_moved_terminal_and_the_rest_stays(design, reroute, architecture):
    first = design(**village(), ARCHITECTURE=architecture)
    moved = next(t for t in rows(first, "terminals") if not t["indoors"])
    x, y = metres(moved)
    place = (x + 12, y) if round(y) % 100 == 0 else (x, y + 12)
    change(first, "terminals", named(moved["name"]), place)
    again = reroute(first)
    assert (again["STATUS"], recount(again)) == ("feasible", pytest.approx(again["COST"]))
    assert metres(by_name(again, "terminals")[moved["name"]]) == pytest.approx(place, abs=0.1)

    def elsewhere(feature):
        return cabinet_of(feature) and cabinet_of(feature) != moved["cabinet"]

    assert standing(again, elsewhere) == standing(first, elsewhere)


@ARCHITECTURES
def test_cabinets_can_be_moved_drawn_and_deleted(design, reroute, architecture):
    given = village() | {"CABINET_TYPES": [96, 1000, 288, 9000]}
    first = design(**given, ARCHITECTURE=architecture)
    count, own = len(rows(first, "cabinets")), rows(first, "cables")
    cable = max((c for c in own if c["tier"] == "distribution"), key=lambda c: c["length_m"])
    place = PLANE.project(np.array([list(cable.geometry().interpolate(1e-4).asPoint())]))[0]
    change(first, "cabinets", named(cable["cabinet"]), place)
    for step, cabinets in (
        (lambda: None, count),
        (lambda: draw(first, "cabinets", (550, 600)), count + 1),
        (lambda: change(first, "cabinets", lambda c: not c["name"], delete=True), count),
        (lambda: change(first, "cabinets", named("C02"), delete=True), count - 1),
    ):
        step()
        again = reroute(first)
        assert (again["STATUS"], len(rows(again, "cabinets"))) == ("feasible", cabinets)
        assert (recount(again), again["HOMES"]) == (pytest.approx(again["COST"]), first["HOMES"])


def test_homes_that_lose_their_terminal_are_shown_until_one_is_drawn(design, reroute):
    first = design(**town([(100, 10), (110, 10), (300, 290)]))
    lonely = rows(first, "demand")[2]["terminal"]
    change(first, "terminals", named(lonely), delete=True)
    broken = reroute(first)
    assert (broken["STATUS"], len(rows(broken, "demand"))) == ("invalid", 3)
    assert [(v["id"], v["message"]) for v in rows(broken, "violations")] == [
        ("p3", "Homes served: 0 of 1.")
    ]
    draw(first, "terminals", (300, 250))
    assert reroute(first)["STATUS"] == "feasible"


def test_a_building_can_be_drawn_in_or_given_to_another_terminal(design, reroute):
    first = design(**town([(100, 10), (110, 10), (200, 10), (300, 290)]), MAX_DROP_CABLE=60)
    other = rows(first, "demand")[2]["terminal"]
    change(first, "demand", lambda point: point["id"] == "p2", terminal=other)
    draw(first, "demand", (10, 250))
    again = reroute(first)
    assert (again["HOMES"], rows(again, "demand")[1]["terminal"]) == (5, other)
    assert [v["id"] for v in rows(again, "violations")] == ["p2"]


@pytest.mark.parametrize("how", ["barred", "deleted"])
def test_a_street_that_is_barred_or_gone_is_not_dug(design, reroute, how):
    lines = [[(0, 0), (100, 0)], [(100, 0), (300, 0)], [(100, 0), (200, 80), (300, 0)]]
    lines.append([(300, 0), (400, 0)])
    rows_of = [(wkt("LineString", *xy), f"s{n}") for n, xy in enumerate(lines)]
    roads = layer("streets", "LineString", rows_of, "name:string")
    first = design(**town([(400, 10)]) | {"ROADS": roads})
    assert "s1" in {trench["street"] or "" for trench in rows(first, "trenches")}
    if how == "barred":
        change(first, "streets", named("s1"), barred=1)
    else:
        roads.setSubsetString("name <> 's1'")
    again = reroute(first, ROADS=roads)
    assert {t["street"] or "" for t in rows(again, "trenches")} == {"s0", "s2", "s3", ""}
    assert recount(again) == pytest.approx(again["COST"])


def test_a_box_far_from_every_road_is_refused_by_name(design, reroute):
    first = design(**town())
    change(first, "cabinets", named("C01"), (2000, 0))
    with pytest.raises(QgsProcessingException, match=r"“cabinets”: C01 is 16.. m from"):
        reroute(first)


def test_the_links_of_a_green_field_design_follow_a_moved_splitter(solve, reroute):
    given = town(scattered(30, 4))
    first = solve(**given, PRESET=1, TRENCH_COST=20, TIME_LIMIT=0)
    assert reroute(first)["COST"] == pytest.approx(first["COST"])
    name = rows(first, "splitters")[-1]["name"]
    change(first, "splitters", named(name), (224, 203))
    for roads in ({}, {"ROADS": given["ROADS"]}):
        again = reroute(first, **roads)
        assert (again["STATUS"], again["HOMES"], rows(again, "violations")) == ("feasible", 30, [])
        assert metres(by_name(again, "splitters")[name]) == pytest.approx((224, 200), abs=0.1)
        assert not any(trench["off_road"] for trench in rows(again, "trenches"))


def new_homes(points):
    return layer(
        "new", "Point", [(wkt("Point", xy), f"n{n}") for n, xy in enumerate(points)], "id:string"
    )


def assert_extends(built, grown):
    """Nothing built has changed, and the extra cost is that of the new features."""
    assert standing(grown, lambda feature: feature["built"]) == standing(built)
    served = [
        {(p["id"], str(p["terminal"]), str(p["port"])) for p in rows(outputs, "demand")}
        for outputs in (built, grown)
    ]
    assert served[0] <= served[1]
    assert grown["EXTRA_COST"] == pytest.approx(grown["COST"] - built["COST"], abs=0.5)
    bill = rows(grown, "bill")
    assert sum(line["new_total"] for line in bill) == pytest.approx(grown["EXTRA_COST"], abs=0.01)
    assert min(line["new_quantity"] for line in bill) >= 0
    assert sum(
        line["new_total"] for line in bill if line["group"] == "civil works"
    ) == pytest.approx(
        sum(trench["cost"] for trench in rows(grown, "trenches") if not trench["built"]), abs=0.01
    )
    assert built["COST"] < grown["LOWER_BOUND"] <= grown["COST"]


@ARCHITECTURES
@pytest.mark.parametrize("count", [4, 45])
def test_new_homes_move_nothing(design, reroute, tmp_path, architecture, count):
    given = village(9) | town(scattered(120, 7), 9, "homes:integer", [(1,)] * 120)
    built = design(**given, ARCHITECTURE=architecture)
    added = {"DEMAND": new_homes(scattered(count, 9, seed=5)), "LOCKED": built["OUTPUT"]}
    grown = design(**added, OUTPUT=tmp_path / "grown.gpkg")
    assert_extends(built, grown)
    assert (recount(grown), grown["HOMES"]) == (pytest.approx(grown["COST"]), 120 + count)
    assert reroute(grown)["EXTRA_COST"] == pytest.approx(grown["EXTRA_COST"])


def test_spare_ports_and_fibers_go_first(design, tmp_path):
    built = design(**town([(100, 10), (300, 290)]), SPARE_PORTS=25)
    added = new_homes([(110, 10), (200, 300)])
    grown = design(
        DEMAND=added, LOCKED=built["OUTPUT"], MAX_DROP_CABLE=None, OUTPUT=tmp_path / "b.gpkg"
    )
    assert rows(grown, "demand")[2]["terminal"] == rows(grown, "demand")[0]["terminal"]
    assert len(rows(grown, "cabinets")) == 1
    assert all(cable["built"] for cable in rows(grown, "cables") if cable["tier"] == "feeder")


def test_a_demand_layer_may_hold_the_built_homes_too(design, tmp_path):
    points = [(100, 10), (300, 290)]
    built = design(**town(points))
    both = town([*points, (200, 10)]) | {"LOCKED": built["OUTPUT"], "OUTPUT": tmp_path / "b.gpkg"}
    assert design(**both)["HOMES"] == 3
    alone = design(feedback := Feedback(), **both | town([(200, 10)]))
    assert [point["id"] for point in rows(alone, "demand")] == ["p1", "p2", "p1.2"]
    assert "p1 → p1.2" in feedback.warnings[-1]


def test_an_edited_design_or_another_architecture_is_not_built_on(design, tmp_path):
    built = design(**town())
    added = {
        "DEMAND": new_homes([(50, 5)]),
        "LOCKED": built["OUTPUT"],
        "OUTPUT": tmp_path / "b.gpkg",
    }
    with pytest.raises(QgsProcessingException, match="architecture is “Cascaded”"):
        design(**added, ARCHITECTURE=1)
    change(built, "cabinets", named("C01"), (50, 300))
    with pytest.raises(QgsProcessingException, match="Re-route it first"):
        design(**added)


def test_a_solve_keeps_what_is_marked_as_locked(design, tmp_path):
    given = village()
    first = design(**given)
    change(first, "cabinets", named("C01"), (350, 600))
    again = design(
        **given, LOCKED=first["OUTPUT"], LOCK=1, TIME_LIMIT=2, OUTPUT=tmp_path / "b.gpkg"
    )
    assert metres(by_name(again, "cabinets")["C01"]) == pytest.approx((350, 600), abs=0.1)
    assert recount(again) == pytest.approx(again["COST"])


def test_fifty_homes_on_built_lauf(design, tmp_path):
    given = area(shared("data/lauf.gpkg"))
    built = design(**given, PRESET_FILE=shared("ftth/cascaded.json"))
    places = [point.geometry().asPoint() for point in rows(built, "demand")[::109]]
    beside = [(f"Point({p.x() + 3e-4} {p.y() + 2e-4})", f"n{n}") for n, p in enumerate(places)]
    added = {"DEMAND": layer("new", "Point", beside, "id:string"), "ROADS": given["ROADS"]}
    grown = design(**added, LOCKED=built["OUTPUT"], TIME_LIMIT=20, OUTPUT=tmp_path / "b.gpkg")
    assert grown["HOMES"] == built["HOMES"] + 50
    assert_extends(built, grown)
