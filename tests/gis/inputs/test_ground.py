"""Road classes, barriers, crossings and poles, on cases with known answers."""

import pytest
from checkout import area, run
from packs import edit
from qgis.core import QgsGeometry, QgsProcessingException, QgsVectorLayer
from support import Feedback, layer, rows, shared, town, wkt

pytestmark = pytest.mark.usefixtures("plugin")
SHORT, ROUND = [(0, 0), (0, 200)], [(0, 0), (300, 0), (300, 200), (0, 200)]  # 200 m and 800 m


def lines(name, features, fields=""):
    fields = " ".join(f"{field}:string" for field in fields.split())
    return layer(
        name, "LineString", [(wkt("LineString", *xy), *rest) for xy, *rest in features], fields
    )


@pytest.fixture
def design(tmp_path):
    """One home at the far end of both ways, and trenches at 10 a metre."""

    def solve(roads, fields="", feedback=None, home=(-5, 205), algorithm="ftth", **more):
        given = town([home]) | {"ROADS": lines("ways", roads, fields), "TRENCH_COST": 10}
        outputs = run(algorithm, feedback, **given | more, OUTPUT=tmp_path / "out.gpkg")
        return outputs, rows(outputs, "run")[0]

    return solve


@pytest.mark.parametrize(
    ("short", "metres", "per_m"),
    [
        (("motorway", None), 800, 10),
        (("steps", None), 800, 10),
        (("track", "gravel"), 200, 4.8),
        (("residential", "sett"), 200, 14),
    ],
)
def test_class_and_surface_price_or_bar_a_road(design, short, metres, per_m):
    outputs, record = design([(SHORT, *short), (ROUND, "residential", None)], "highway surface")
    assert round(record["street_trench_m"]) == metres
    (line,) = (row for row in rows(outputs, "bill") if row["item"].startswith("Street trench"))
    assert line["unit_price"] == per_m
    assert (short[1] or "trench") in line["item"]


def test_steps_are_dug_as_a_last_resort(design):
    roads = [
        ([(0, 0), (0, 190)], "path"),
        ([(0, 190), (0, 200)], "steps"),
        ([(0, 200), (-50, 200)], "path"),
    ]
    assert round(design(roads, "highway")[1]["street_trench_m"]) == 205


def test_the_values_of_any_field_can_be_mapped(design):
    more = {
        "ROAD_CLASS_FIELD": "art",
        "ROAD_CLASSES": ["Privatweg", "barred"],
        "feedback": Feedback(),
    }
    assert (
        round(design([(SHORT, "Privatweg"), (ROUND, "Gasse")], "art", **more)[1]["street_trench_m"])
        == 800
    )
    assert "1 × Gasse" in more["feedback"].warnings[0]
    with pytest.raises(QgsProcessingException, match=r"ROAD_CLASSES.*Gasse: cheap"):
        design([(SHORT,)], ROAD_CLASSES=["Gasse", "cheap"])


@pytest.mark.parametrize(("used", "metres"), [(None, 200), (True, 800)])
def test_green_field_takes_road_classes_only_if_asked(design, used, metres):
    roads, more = [(SHORT, "motorway"), (ROUND, "residential")], {"USE_ROAD_CLASSES": used}
    assert (
        round(design(roads, "highway", algorithm="greenfield", **more)[1]["street_trench_m"])
        == metres
    )


@pytest.mark.parametrize("kind", ["railway", "bridge"])
@pytest.mark.parametrize(("price", "metres"), [(5000, 200), (9000, 800)])
def test_a_cheap_crossing_is_taken_and_a_dear_one_avoided(design, kind, price, metres):
    """The way round costs 600 m more of trench at 10 and of cable at 2."""
    roads = [([(0, 0), (0, 90)], None), ([(0, 90), (0, 110)], "yes" if kind == "bridge" else None)]
    roads += [([(0, 110), (0, 200)], None), (ROUND, None)]
    barriers = (
        lines("rails", [([(-50, 100), (50, 100)], "railway")], "kind")
        if kind == "railway"
        else None
    )
    outputs, record = design(roads, "bridge", BARRIERS=barriers, CROSSING_COSTS=[kind, price])
    assert (round(record["street_trench_m"]), outputs["STATUS"]) == (metres, "optimal")
    assert [(c["kind"], c["cost"]) for c in rows(outputs, "crossings")] == [(kind, price)] * (
        metres == 200
    )
    assert sum(line["total"] for line in rows(outputs, "bill")) == pytest.approx(outputs["COST"])


def test_no_drop_crosses_a_barrier(design):
    river = lines("river", [([(10, 20), (10, 180)],)])
    outputs, record = design([(SHORT,), (ROUND,)], home=(20, 60), BARRIERS=river)
    assert round(record["drop_trench_m"]) == 60
    (water,) = river.getFeatures()
    assert not any(
        cable.geometry().intersects(water.geometry()) for cable in rows(outputs, "cables")
    )


def test_a_building_on_an_island_is_unserved(tmp_path):
    moat = wkt("", (130, 130), (170, 130), (170, 170), (130, 170), (130, 130))
    given = town([(150, 150), (100, 10)]) | {
        "BARRIERS": layer("moat", "Polygon", [(f"Polygon({moat})",)])
    }
    (lost,) = rows(run("ftth", **given, TIME_LIMIT=0, OUTPUT=tmp_path / "a.gpkg"), "unserved")
    assert (lost["id"], "A barrier lies between" in lost["reason"]) == ("p1", True)


@pytest.mark.parametrize(("factor", "aerial"), [(0.35, 200), (10, 0)])
def test_a_pole_line_is_used_where_it_is_cheaper(design, factor, aerial):
    outputs, _ = design([(ROUND,)], POLES=lines("poles", [(SHORT,)]), POLE_FACTOR=factor)
    billed = sum(row["quantity"] for row in rows(outputs, "bill") if row["item"] == "On poles")
    drawn = sum(row["length_m"] for row in rows(outputs, "trenches") if row["method"] == "aerial")
    assert (round(billed), round(drawn), outputs["STATUS"]) == (aerial, aerial, "optimal")


def test_lauf_digs_no_motorway_and_hardly_any_steps_and_lists_its_bridges(tmp_path):
    given = area(shared("data/lauf.gpkg"))
    outputs = run("ftth", **given, TIME_LIMIT=0, OUTPUT=tmp_path / "lauf.gpkg")
    trenches, listed = rows(outputs, "trenches"), rows(outputs, "crossings")
    assert not [trench for trench in trenches if "motorway" in str(trench["road_class"])]
    assert sum(trench["length_m"] for trench in trenches if trench["road_class"] == "steps") < 50
    dug = QgsGeometry.collectGeometry([t.geometry() for t in trenches if t["kind"] == "street"])
    roads = QgsVectorLayer(given["ROADS"])
    for bridge in (road.geometry() for road in roads.getFeatures("bridge = 'yes'")):
        if all(
            dug.distance(bridge.interpolate(bridge.length() * share)) < 1e-7 for share in (0.3, 0.6)
        ):
            assert any(bridge.distance(crossing.geometry()) < 1e-3 for crossing in listed)


def street(*cuts, bridge=()):
    """The short way in pieces, each under a name of its own."""
    spans = zip((0, *cuts), (*cuts, 200))
    return [
        ([(0, low), (0, high)], f"{low}", "yes" if low in bridge else None) for low, high in spans
    ]


def across(kind, *places):
    return lines(kind, [([(-50, y), (50, y)], kind) for y in places], "kind")


@pytest.mark.parametrize(
    ("roads", "barriers", "expected"),
    [
        (street(80, 90, 110, 120, bridge=(80, 90, 110)), (), [("bridge", 3000, 40)]),
        (street(80, 100, 120, bridge=(80, 100)), ("railway", 110), [("bridge", 15000, 40)]),
        (street(80, 120, bridge=(80,)), ("water", 75, 125), [("bridge", 3000, 40)]),
        (street(60, 80, 100, 120, bridge=(60, 100)), (), [("bridge", 3000, 20)] * 2),
        (street(100), ("railway", 100), [("railway", 15000, 0)]),
        (street(100), ("railway", 95, 105), [("railway", 15000, 0)]),
        (street(100), ("railway", 50, 150), [("railway", 15000, 0)] * 2),
        (
            [*street(100), ([(0, 100), (40, 60)], "fork", None)],
            ("railway", 100),
            [("railway", 15000, 0)],
        ),
        (
            [*street(80, 100, 120, bridge=(80, 100)), ([(0, 100), (40, 90)], "ramp", "yes")],
            (),
            [("bridge", 3000, 40)],
        ),
    ],
)
def test_a_crossing_is_paid_once_however_the_road_is_cut(design, roads, barriers, expected):
    outputs, _ = design(roads, "name bridge", BARRIERS=across(*barriers) if barriers else None)
    found = [(c["kind"], c["cost"], round(c["length_m"] or 0)) for c in rows(outputs, "crossings")]
    assert found == expected


@pytest.mark.parametrize("y", [90, 110])
def test_a_trench_that_ends_on_a_bridge_pays_for_it_once(design, y):
    outputs, _ = design(street(80, 100, 120, bridge=(80, 100)), "name bridge", home=(0, y))
    assert [crossing["cost"] for crossing in rows(outputs, "crossings")] == [3000]


def test_a_crossing_that_the_table_leaves_out_has_its_usual_price(design):
    outputs, _ = design([(SHORT,)], BARRIERS=across("railway", 100), CROSSING_COSTS=["water", 2500])
    assert [crossing["cost"] for crossing in rows(outputs, "crossings")] == [15000]


@pytest.mark.parametrize("as_barrier", [False, True])
def test_an_abandoned_railway_shuts_no_home_off(design, as_barrier):
    old = ([(-2, -600), (-2, 900)], None, "abandoned")
    roads, feedback = [(SHORT, "residential", None), old], Feedback()
    barriers = lines("old", [old], "highway railway") if as_barrier else None
    outputs, _ = design(roads, "highway railway", feedback, BARRIERS=barriers)
    assert (outputs["HOMES"], rows(outputs, "crossings")) == (1, [])
    assert any("are abandoned" in warning for warning in feedback.warnings) == as_barrier


@pytest.mark.parametrize("algorithm", ["greenfield", "copperfield"])
def test_a_reroute_still_pays_for_its_barriers(design, tmp_path, algorithm):
    more = {"CABINETS": 2} if algorithm == "copperfield" else {"PRESET": 1}
    more["DEMAND"] = town([(-5, 205), (5, 190)])["DEMAND"]
    outputs, _ = design([(SHORT,)], algorithm=algorithm, BARRIERS=across("railway", 100), **more)
    again = run("reroute", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert again["COST"] == pytest.approx(outputs["COST"]) and again["COST"] > 15000
    assert len(rows(again, "barriers")) == 1
    edit(outputs["OUTPUT"], "DROP TABLE barriers")  # as release 1.1.0 wrote it
    run("reroute", said := Feedback(), DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "old.gpkg")
    assert any("no longer listed or priced" in warning for warning in said.warnings)
