"""Ducts and pole lines: where they are used, what they pass, and that they only ever help."""

import numpy as np
import pytest
from checkout import run
from leasing import homes, owners_plant
from support import layer, rows, town, wkt

pytestmark = pytest.mark.usefixtures("plugin")
ROAD, RAILWAY = [(-400, 0), (800, 0)], [(200, -100), (200, 100)]


def lines(name, *shapes):
    features = [(wkt("LineString", *xy), name) for xy in shapes]
    return layer(name, "LineString", features, "kind:string")


@pytest.fixture
def design(tmp_path):
    def solve(homes, *ducts, roads=(ROAD,), setting="DUCTS", **more):
        given = town(homes) | {"ROADS": lines("roads", *roads), "TIME_LIMIT": 0} | more
        given |= {setting: lines("ducts", *ducts)} if ducts else {}
        return run("ftth", **given, OUTPUT=tmp_path / f"{len(list(tmp_path.iterdir()))}.gpkg")

    return solve


def metres(outputs, method):
    found = rows(outputs, "trenches")
    return sum(
        row["length_m"] for row in found if (row["kind"], row["method"]) == ("street", method)
    )


@pytest.mark.parametrize(("offset", "dug"), [(-7, 0), (7, 0), (14, 0), (-25, 50), (-40, 80)])
def test_a_duct_beside_the_road_is_entered_where_it_is_needed(design, offset, dug):
    outputs = design([(380, 15)], [(-400, offset), (800, offset)])
    assert (round(metres(outputs, "duct")), round(metres(outputs, "trench"))) == (380, dug)


def test_a_duct_lies_in_the_nearer_of_two_roads_and_not_across_a_canal(design):
    roads = (ROAD, [(0, 0), (0, 12), (400, 12)])
    outputs = design([(380, 20)], [(0, -1), (400, -1)], roads=roads)
    assert round(metres(outputs, "trench")) == 392
    canal = lines("canal", [(-500, -4), (900, -4)])
    outputs = design([(380, 15)], [(-400, -7), (800, -7)], BARRIERS=canal)
    assert (round(metres(outputs, "trench")), len(rows(outputs, "crossings"))) == (14, 2)


@pytest.mark.parametrize(
    ("duct", "barrier", "crossings"),
    [
        ([(0, 0), (198, 0)], RAILWAY, [15000]),
        ([(0, 0), (200, 0)], RAILWAY, [15000]),
        ([(202, 0), (400, 0)], RAILWAY, [15000]),
        ([(0, 7), (205, 7)], [(100, -100), (300, 100)], [15000]),
        ([(0, 7), (400, 7)], [(100, -100), (300, 100)], []),
        ([(0, 0), (400, 0)], RAILWAY, []),
    ],
)
def test_only_a_duct_that_passes_a_barrier_saves_its_crossing(design, duct, barrier, crossings):
    outputs = design([(180, 15), (230, 15)], duct, BARRIERS=lines("railway", barrier))
    assert [row["cost"] for row in rows(outputs, "crossings")] == crossings
    assert len(rows(outputs, "terminals")) == 2


def test_homes_along_a_pole_line_off_the_road_join_it(design):
    homes = [(x, 105) for x in (100, 200, 300)]
    outputs = design(homes, [(0, 0), (0, 100), (400, 100)], setting="POLES")
    assert (round(metres(outputs, "aerial")), metres(outputs, "trench")) == (400, 0)


@pytest.mark.parametrize("seed", range(6))
def test_offering_a_route_never_makes_a_design_dearer(design, seed):
    random = np.random.default_rng(seed)
    homes = random.integers((20, -40), (400, 40), (3, 2)).tolist()
    # One runs through a home, and one passes close by another.
    ducts = [[home, home + random.integers(-150, 150, 2)] for home in np.array(homes[:2])]
    ducts[1] = np.array(ducts[1]) + 3
    setting = ("DUCTS", "POLES")[seed % 2]
    offered = design(homes, *ducts[seed % 3 > 0 :], setting=setting, TIME_LIMIT=5)
    assert offered["COST"] <= design(homes, TIME_LIMIT=5)["COST"] + 0.01


@pytest.mark.parametrize("again", [(), ("ROADS",), ("DUCTS",), ("ROADS", "DUCTS")])
def test_a_design_in_ducts_is_extended_whichever_layers_are_given_again(design, again, tmp_path):
    duct = [(-100, 7), (100, 7), (130, -30), (800, -30)]
    first = design([(380, 15)], duct)
    given = {"ROADS": lines("roads", ROAD), "DUCTS": lines("ducts", duct)}
    more = {name: given[name] for name in again} | {"DEMAND": town([(390, 15)])["DEMAND"]}
    second = run("ftth", **more, LOCKED=first["OUTPUT"], TIME_LIMIT=0, OUTPUT=tmp_path / "b.gpkg")
    assert metres(second, "duct") == pytest.approx(
        metres(first, "duct"), abs=0.01 if again != ("DUCTS",) else 1
    )
    assert second["HOMES"] == 2


def test_check_data_maps_loose_ends_and_lone_poles(plugin, tmp_path):
    given = homes() | owners_plant()
    checked = run("checkdata", **given, OUTPUT=tmp_path / "check.gpkg")
    assert [own["name"] for own in rows(checked, "lone_poles")] == ["lone"]
    assert [own["name"] for own in rows(checked, "loose_ends")] == ["D3"]
    assert not rows(checked, "islands") and not rows(checked, "unserved")
    short = run("checkdata", **given, MAX_SPAN=40, OUTPUT=tmp_path / "short.gpkg")
    assert len(rows(short, "lone_poles")) == 7
