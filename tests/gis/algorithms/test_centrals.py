"""An FTTH network with several centrals."""

from collections import Counter

import pytest
from checkout import run
from osgeo import ogr
from packs import pack, table, trace
from qgis.core import QgsProcessingException
from recounting import recount
from support import Feedback, layer, rows, scattered, town, wkt

pytestmark = pytest.mark.usefixtures("plugin")
FIELDS = {"CENTRAL_ID": "name", "CENTRAL_CAPACITY": "room", "CENTRAL_PRICE": "price"}


@pytest.fixture
def design(tmp_path):
    usual = {"OUTPUT": tmp_path / "design.gpkg", "TIME_LIMIT": 1}
    return lambda *more, **given: run("ftth", *more, **usual | given)


def centrals(*entries, kind="double"):
    """Each is a place, a name, a capacity and a price."""
    made = [(wkt("Point", xy) if xy else None, *values) for xy, *values in entries]
    return FIELDS | {"CENTRAL": layer("co", "Point", made, f"name:string room:{kind} price:{kind}")}


def two_villages(joined=True):
    """Six homes at each end of a road of 3 km."""
    lines = [[(0, 0), (3000, 0)]] if joined else [[(0, 0), (400, 0)], [(2600, 0), (3000, 0)]]
    roads = layer("road", "LineString", [(wkt("LineString", *line),) for line in lines])
    return town([(x + 40 * n, 10) for x in (50, 2700) for n in range(6)]) | {"ROADS": roads}


def served(outputs):
    return Counter(home["central"] for home in rows(outputs, "demand"))


@pytest.mark.parametrize("joined", [True, False])
def test_each_village_or_island_hangs_on_its_own_central(design, joined):
    given = centrals(((0, 0), "West", None, None), ((3000, 5), "East", None, None))
    outputs = design(**two_villages(joined) | given)
    assert served(outputs) == {"West": 6, "East": 6}
    assert sum(trench["length_m"] for trench in rows(outputs, "trenches")) < 800
    areas = {area["name"] for area in rows(outputs, "serving_areas") if area["tier"] == "central"}
    assert areas == {"West", "East"}
    assert recount(outputs) == pytest.approx(outputs["COST"], rel=1e-6)


@pytest.mark.parametrize(("price", "opened"), [(10_000, 2), (1_000_000, 1)])
def test_a_central_is_opened_only_if_it_pays(design, price, opened):
    given = centrals(((0, 0), "West", None, 5000), ((3000, 0), "East", None, price))
    outputs = design(**two_villages() | given)
    assert len(rows(outputs, "central")) == len(served(outputs)) == opened
    paid = sum(line["total"] for line in rows(outputs, "bill") if "Central " in line["item"])
    assert paid == 5000 + price * (opened == 2)
    assert 0.9 * outputs["COST"] < outputs["LOWER_BOUND"] <= outputs["COST"]


@pytest.mark.parametrize("architecture", range(4))
@pytest.mark.parametrize("rooms", [(2, None), (9, 3), (0, 12)])
def test_capacities_hold_even_with_no_room_to_spare(design, architecture, rooms):
    given = centrals(((0, 0), "West", rooms[0], 0), ((3000, 0), "East", rooms[1], 900))
    outputs = design(**two_villages() | given, ARCHITECTURE=architecture)
    assert served(outputs)["West"] <= rooms[0]
    assert served(outputs)["East"] <= (rooms[1] or 12)
    assert outputs["HOMES"] == 12
    assert outputs["LOWER_BOUND"] <= outputs["COST"]


@pytest.mark.parametrize("architecture", range(4))
@pytest.mark.parametrize(("east_room", "from_east", "left"), [(20, 8, 0), (7, 7, 1), (6, 6, 2)])
def test_new_homes_go_to_a_central_with_room_or_are_listed(
    design, tmp_path, architecture, east_room, from_east, left
):
    given = centrals(((0, 0), "West", 7, 0), ((3000, 0), "East", east_room, 0))
    built = design(**two_villages() | given, ARCHITECTURE=architecture)
    homes = [(wkt("Point", (60 + 40 * n, -10)), f"new{n}") for n in range(3)]
    new = layer("new", "Point", homes, "id:string")
    outputs = design(DEMAND=new, LOCKED=built["OUTPUT"], OUTPUT=tmp_path / "more.gpkg")
    assert served(outputs) == {"West": 7, "East": from_east}
    assert ["has room" in row["reason"] for row in rows(outputs, "unserved")] == [True] * left


def test_editing_packs_budgets_and_the_business_case_know_each_central(design, tmp_path):
    given = town(scattered(90, 8), 8) | centrals(((0, 0), "A", 30, 100), ((700, 700), "B", 70, 200))
    given["CABINET_TYPES"] = [24, 900]
    built = design(**given)
    assert served(built)["A"] <= 30
    splices = table(pack(built, tmp_path / "pack", SCALE=10000) / "splices.csv")
    source = {home: olt for (home, _), (olt, _) in trace(splices).items()}
    assert source == {home["id"]: f"OLT {home['central']}" for home in rows(built, "demand")}
    case = run("businesscase", DESIGN=built["OUTPUT"], OUTPUT=tmp_path / "case.gpkg")
    assert {row["central"]: row["homes"] for row in rows(case, "centrals")} == served(built)
    assert sum(row["cost"] for row in rows(case, "centrals")) == pytest.approx(built["COST"])

    package = ogr.Open(str(built["OUTPUT"]), 1)
    package.ExecuteSQL("UPDATE central SET capacity = 1 WHERE id = 'B'")
    del package
    again = run("reroute", DESIGN=built["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert (again["COST"], served(again)) == (pytest.approx(built["COST"]), served(built))
    assert [fault["id"] for fault in rows(again, "violations")] == ["B"]
    part = design(**given, BUDGET=0.7 * built["COST"], OUTPUT=tmp_path / "part.gpkg")
    assert served(part)["A"] <= 30 < part["HOMES"]
    given |= centrals(((0, 0), "A", 20, 100), ((700, 700), "B", 20, 200))
    assert design(**given, BUDGET=1e9, OUTPUT=tmp_path / "full.gpkg")["HOMES"] == 40


@pytest.mark.parametrize(
    ("second", "message"),
    [
        (((3000, 0), "East", "2", ""), "room for 7 homes, and there are 12"),
        (((3000, 0), "West", "", ""), "empty or repeated names"),
        (((3000, 0), "East", "many", ""), "Central East has “many” in field “room”"),
        (((3000, 0), "East", "", "-1"), "Central East has “-1” in field “price”"),
        (((0, 0), "East", "", ""), "stand at one place: West, East"),
        ((None, "East", "", ""), "Central East has 0 places"),
        (((3000, 900), "East", "", ""), "East: The central is 900 m from the nearest road"),
    ],
)
def test_a_faulty_central_is_named(design, second, message):
    with pytest.raises(QgsProcessingException, match=message):
        design(**two_villages() | centrals(((0, 0), "West", "5", ""), second, kind="string"))


def test_a_central_never_shares_its_id_with_a_home(design):
    feedback = Feedback()
    given = two_villages() | centrals(((0, 0), "p1", None, None), ((3000, 0), "B", None, None))
    assert set(served(design(feedback, **given))) == {"central p1", "central B"}
    assert any("have the ids p1 too" in warning for warning in feedback.warnings)
