"""Road layers as they really come: with rivers among them, flyovers, tunnels and gaps."""

import pytest
from checkout import run
from support import Feedback, layer, rows, town, wkt

pytestmark = pytest.mark.usefixtures("plugin")
ROUND = [(0, 0), (400, 0), (400, 300), (0, 300)]  # 1,000 m to the home below
ACROSS = [(50, -50), (50, 350)]  # 400 m, where it joins


@pytest.fixture
def street_m(solve):
    """The street to one home, and the warnings. Each road is its points and then its values."""

    def measure(roads, fields="", home=(100, 280), **more):
        lines = [(wkt("LineString", *xy), *values) for xy, *values in roads]
        fields, feedback = " ".join(f"{name}:string(0)" for name in fields.split()), Feedback()
        given = town([home]) | {"ROADS": layer("roads", "LineString", lines, fields)}
        (record,) = rows(solve(feedback, **given, **more), "run")
        return round(record["street_trench_m"]), " ".join(feedback.warnings)

    return measure


@pytest.mark.parametrize(
    ("fields", "road", "other", "named"),
    [
        ("highway route", ("residential", None), (None, "ferry"), "1 × route=ferry"),
        ("highway waterway", ("residential", None), (None, "river"), "1 × waterway=river"),
        ("highway", ("residential",), ("proposed",), "1 × highway=proposed"),
        ("highway other_tags", ("path", None), (None, '"power"=>"line"'), "1 × power=line"),
        ("fclass", ("service",), ("light_rail",), "1 × fclass=light_rail"),
        ("FERRY", ("N",), ("Y",), "1 × ferry=Y"),
        ("MTFCC", ("S1400",), ("R1011",), "1 × mtfcc=R1011"),
        ("Layer", ("ROADS",), ("RIVERS",), "1 × layer=RIVERS"),
    ],
)
def test_what_is_no_road_is_left_out_and_counted(street_m, fields, road, other, named):
    metres, said = street_m([(ROUND, *road), (ACROSS, *other)], fields)
    assert metres == 1000
    assert f"left out (1): {named}. They are the features 2." in said


@pytest.mark.parametrize(
    ("fields", "road", "other"),
    [
        ("highway railway", ("primary", None), ("primary", "tram")),
        ("highway name", ("primary", "Old Road"), (None, "Drawn by hand")),
        ("landuse", ("residential",), ("forest",)),
        ("bridge", ("None",), ("nan",)),
    ],
)
def test_a_road_is_kept_whatever_else_it_says(street_m, fields, road, other):
    assert street_m([(ROUND, *road), (ACROSS, *other)], fields) == (400, "")


def test_a_cost_makes_any_line_a_route(street_m):
    roads = [(ROUND, "primary", None, None), (ACROSS, None, "rail", "2")]
    assert street_m(roads, "highway railway cost", ROAD_COST_FIELD="cost") == (400, "")


def test_check_data_lists_what_is_no_road(tmp_path):
    lines = [(wkt("LineString", *ROUND), "street"), (wkt("LineString", *ACROSS), "canal")]
    given = town() | {"ROADS": layer("roads", "LineString", lines, "type:string")}
    (skipped,) = rows(run("checkdata", **given, OUTPUT=tmp_path / "check.gpkg"), "skipped")
    assert (skipped["id"], skipped["reason"]) == ("2", "It is no road: type=canal.")


@pytest.mark.parametrize(
    ("field", "ground", "flyover", "warned"),
    [
        ("other_tags", None, '"name"=>"\\"A\\"","bridge"=>"yes"', False),
        ("other_tags", None, '{"layer": "-1"}', False),
        ("layer", "0", "1", False),
        ("brunnel", "ford", "bridge", True),
        ("STRUCTTYPE", "None", "Bridge", True),
        ("road_flags", None, "[is_bridge]", True),
        ("POS_SOL", "0", "1", True),
        ("grade_separation", "0", "-1.0", True),
    ],
)
def test_a_flyover_joins_nothing(street_m, field, ground, flyover, warned):
    metres, said = street_m([(ROUND, ground), (ACROSS, flyover)], field)
    assert (metres, f"“{field}” puts lines above or below the ground (1)" in said) == (1000, warned)


def test_ends_on_different_levels_do_not_meet(street_m):
    roads = [([(0, 0), (50, 0)], "0", "0"), ([(50, 0), *ROUND[1:]], "0", "0")]
    roads += [([(50, -50), (50, 0)], "0", "1"), ([(50, 0), (50, 300)], "1", "0")]
    assert street_m(roads, "F_ZLEV T_ZLEV")[0] == 1000
    roads[1] = ([(50, 0), (90, 0)], "0", "0")
    roads += [([(90, 0), (50, -50)], "0", "0"), ([(50, 300), (100, 300)], "0", "0")]
    assert street_m(roads, "F_ZLEV T_ZLEV")[0] == 90 + 64 + 350 + 50


@pytest.mark.parametrize("names", [("1", "2"), ("0", "1"), ("ROAD", "3")])
def test_a_drawings_layer_names_are_no_heights(street_m, names):
    metres, said = street_m([(ROUND, names[0]), (ACROSS, names[1])], "Layer")
    assert (metres, "layer names, not for heights" in said) == (400, True)


@pytest.mark.parametrize("field", ["tunnel", "bridge"])
def test_no_drop_reaches_a_tunnel_or_a_bridge(street_m, field):
    roads = [(ROUND, None), ([(400, 300), (210, 45), (-300, 45)], "yes")]
    assert street_m(roads, field, home=(200, 40))[0] == 200
    assert street_m(roads, field, home=(210, 45))[0] == 700 + 318


def test_a_drop_that_is_built_stays_on_its_bridge(solve, street_m, tmp_path):
    bridge = [(400, 300), (210, 45), (-300, 45)]
    given = {"home": (200, 40), "PRESET": 1}
    built_m, _ = street_m([(ROUND, None), (bridge, None)], "bridge", **given)
    given |= {"LOCKED": tmp_path / "out.gpkg", "OUTPUT": tmp_path / "more.gpkg"}
    assert street_m([(ROUND, None), (bridge, "yes")], "bridge", **given)[0] == built_m == 1028


def test_a_gap_that_cuts_off_a_street_is_named(street_m):
    roads = [([(0, 0), (400, 0), (400, 297)],), (ROUND[2:],)]
    metres, said = street_m(roads)
    assert metres == 100
    assert "p1 is 20 m from its road but 280 m from the network" in said
    assert "gap of 3.0 m at latitude 41.0027" in said
    metres, said = street_m(roads, SNAP_TOLERANCE=4)
    assert (metres, "were closed (1): 3.0 m at" in said) == (1000, True)


def test_a_long_drop_is_named(street_m):
    assert "(1): p1 (200 m)" in street_m([(ROUND,)], home=(100, -200))[1]
