import json
from collections import Counter

import numpy as np
import pytest
from checkout import area, run
from qgis.core import QgsGeometry, QgsProcessingException, QgsVectorLayer
from support import (
    Feedback,
    click,
    finish,
    layer,
    result_layer,
    rows,
    scattered,
    shared,
    stored_values,
    town,
    wkt,
)

from fiberplan.gis.setup.about import SAMPLE

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def solve(tmp_path):
    paths = (tmp_path / f"out{number}.gpkg" for number in range(99))
    usual = {"PRESET": 1, "TIME_LIMIT": 3, "EFFORT": 2}
    return lambda *more, **given: run("greenfield", *more, **usual | given, OUTPUT=next(paths))


def street(homes):
    points = [(100 * (n + 1), 10) for n in range(len(homes))]
    given = town(points, fields="homes:string", values=[(count,) for count in homes])
    road = layer("road", "LineString", [(wkt("LineString", (0, 0), (1000, 0)),)])
    return given | {"ROADS": road, "HOMES_FIELD": "homes", "SITE_COST": 1000}


def test_every_home_takes_a_port_and_a_large_building_has_its_own(solve):
    feedback = Feedback()
    outputs = solve(feedback, **street(["3", None, "70", "0"]))
    splitters, links = rows(outputs, "splitters"), rows(outputs, "fiber_links")
    fed = Counter()
    for link in links:
        fed[link["from_name"]] += link["fibers"]
    assert all(s["used_ports"] == fed[s["name"]] <= s["ports"] for s in splitters)
    assert sum(link["fibers"] for link in links if link["kind"] == "drop") == 74
    assert {link["from_id"] for link in links if link["to_name"] == "p3"} == {"p3"}
    assert [point["id"] for point in rows(outputs, "unserved")] == ["p4"]
    assert "count as one: p2" in feedback.warnings[0]
    (record,) = rows(outputs, "run")
    assert (record["cost_of_olt_port"], record["cost_of_trench"]) == (
        400 * fed["central"],
        pytest.approx(12000),
    )


def test_real_losses_and_the_attenuator_flag(solve):
    (point,) = rows(solve(**street(["1"])), "demand")
    assert (point["loss_db"], point["attenuator"]) == (pytest.approx(2 + 0.35 * 0.11), 1)


@pytest.mark.parametrize("preset", range(1, 7))
def test_each_preset_gives_a_design_within_its_budget(solve, preset):
    outputs = solve(**area(SAMPLE), PRESET=preset, HOMES_FIELD="homes", TIME_LIMIT=0)
    assert min(point["margin_db"] for point in rows(outputs, "demand")) >= 3


def test_candidates_and_barred_sites(solve):
    poles = layer(
        "poles", "Point", [(wkt("Point", (x, -2)), f"pole{x}") for x in (90, 200)], "id:string"
    )
    given = street(["2", "2", "2"]) | {"CANDIDATES": poles}
    assert {s["id"] for s in rows(solve(**given), "splitters")} == {"pole200"}
    barred = layer("barred", "Point", [(wkt("Point", (203, 0)),)])
    assert {s["id"] for s in rows(solve(**given, BARRED_SITES=barred), "splitters")} == {"pole90"}


def two_ways(short_cost=None):
    ways = [([(0, 0), (400, 0)], short_cost), ([(0, 0), (0, 100), (400, 100), (400, 0)], None)]
    roads = layer(
        "ways", "LineString", [(wkt("LineString", *xy), cost) for xy, cost in ways], "cost:string"
    )
    return town([(400, 0), (400, 0)]) | {
        "ROADS": roads,
        "ROAD_COST_FIELD": "cost",
        "TRENCH_COST": 40,
    }


@pytest.mark.parametrize("preset", [0, 1])
@pytest.mark.parametrize(
    ("factor", "length"), [(None, 400), ("1,2", 400), ("3", 600), ("barred", 600), ("-1", 600)]
)
def test_road_costs_steer_the_trench_and_loss_follows_it(solve, preset, factor, length):
    outputs = solve(**two_ways(factor), PRESET=preset)
    assert [point["path_m"] for point in rows(outputs, "demand")] == pytest.approx([length] * 2)


@pytest.mark.parametrize(("factor", "length"), [(None, 800), ("3", 1200), ("barred", 1200)])
def test_copper_field_routes_by_the_same_costs(tmp_path, factor, length):
    outputs = run("copperfield", **two_ways(factor), CABINETS=2, OUTPUT=tmp_path / "copper.gpkg")
    assert outputs["COST"] == pytest.approx(length + 40 * length / 2)


@pytest.mark.parametrize(
    ("duct", "cost"),
    [([(3, 5), (3, 97), (397, 97), (397, 5)], 2400), ([(0, 0), (200, -150), (400, 0)], 2000)],
)
def test_ducts_make_a_route_cheap(solve, duct, cost):
    outputs = solve(**two_ways(), DUCTS=layer("ducts", "LineString", [(wkt("LineString", *duct),)]))
    assert rows(outputs, "run")[0]["cost_of_trench"] == pytest.approx(cost, abs=100)


def test_cables_come_in_catalogue_sizes_with_spares(solve):
    outputs = solve(
        **town(scattered(80, 6), 6), CABLE_SIZES="4 12 48", SPARE_FIBERS=50, CABLE_SLACK=10
    )
    cables = rows(outputs, "cables")
    assert all(
        c["size"] == min(s for s in (4, 12, 48) if s >= 1.5 * c["used_fibers"]) for c in cables
    )
    assert sum(c["fiber_m"] for c in cables) == pytest.approx(rows(outputs, "run")[0]["fiber_m"])
    assert all(c["slack_m"] == pytest.approx(0.1 * c["length_m"]) for c in cables)
    assert {closure["name"] for closure in rows(outputs, "closures")} <= {
        c["from_name"] for c in cables
    }


def test_a_distance_table_works_under_a_preset(solve, tmp_path):
    given = town()
    table = run("distancematrix", **given, OUTPUT=tmp_path / "table.gpkg")["OUTPUT"]
    outputs = solve(**given | {"ROADS": None}, DISTANCES=table)
    assert [splitter["used_ports"] for splitter in rows(outputs, "splitters")] == [4]


def test_a_preset_is_saved_and_used_again(dialog, solve, tmp_path):
    dialog.form.editors["PRESET"].set_value(1)
    dialog.form.editors["OLT_PORT_COST"].set_value(7)
    dialog.design.save_preset(tmp_path / "mine.json")
    (record,) = rows(solve(**street(["1"]), PRESET=0, PRESET_FILE=tmp_path / "mine.json"), "run")
    assert (record["olt_port_cost"], record["line_rate"]) == (7, 2488)
    for content, message in (
        ({"format_version": 2}, "newer"),
        ({"format_version": 1, "settings": {"X": 1}}, "“X” is no"),
    ):
        (tmp_path / "bad.json").write_text(json.dumps(content))
        with pytest.raises(QgsProcessingException, match=message):
            solve(**street(["1"]), PRESET_FILE=tmp_path / "bad.json")


def built(outputs):
    links = {
        (k["from_name"], k["to_name"], k["from_port"], round(k["length_m"], 1))
        for k in rows(outputs, "fiber_links")
    }
    return links | {
        (s["name"], s["ports"], s.geometry().asWkt(6)) for s in rows(outputs, "splitters")
    }


@pytest.mark.parametrize(("name", "alone"), [("grid", False), ("grid", True), ("lauf", False)])
def test_new_homes_move_nothing_that_is_locked(solve, name, alone):
    given = town(scattered(150, 8), 8) if name == "grid" else area(shared("data/lauf.gpkg"))
    source = given["DEMAND"] if name == "grid" else QgsVectorLayer(given["DEMAND"])
    places = [point.geometry().asPoint() for point in source.getFeatures()]
    picks = np.random.default_rng(0).choice(len(places), 50)
    points = [(f"Point({p.x()} {p.y()})", f"old{n}") for n, p in enumerate(places)]
    added = [
        (f"Point({places[n].x() + 2e-4} {places[n].y() + 1e-4})", f"new{k}")
        for k, n in enumerate(picks)
    ]
    before = solve(**given | {"DEMAND": layer("old", "Point", points, "id:string")}, TIME_LIMIT=0)
    after = solve(
        **given
        | {"DEMAND": layer("all", "Point", added if alone else points + added, "id:string")},
        LOCKED=before["OUTPUT"],
        TIME_LIMIT=0,
    )
    assert built(before) < built(after)
    assert len(rows(after, "demand")) == len(rows(before, "demand")) + 50
    assert before["COST"] <= after["LOWER_BOUND"] + 50 <= after["COST"] + 50 < 1.2 * before["COST"]


def edit(outputs, name, condition, **values):
    found = result_layer(outputs, name)
    feature = next(found.getFeatures(condition))
    found.startEditing()
    if "geometry" in values:
        found.changeGeometry(feature.id(), QgsGeometry.fromWkt(values.pop("geometry")))
    elif not values:
        found.deleteFeature(feature.id())
    for field, value in values.items():
        found.changeAttributeValue(feature.id(), found.fields().indexOf(field), value)
    assert found.commitChanges()


def test_only_what_is_marked_is_locked(solve):
    given = street(["2", "2", "2"])
    before = solve(**given)
    edit(before, "splitters", "true", locked=1, ports=32)
    after = solve(**given, LOCKED=before["OUTPUT"], LOCK=1)
    assert [(s["ports"], s["used_ports"], s["locked"]) for s in rows(after, "splitters")] == [
        (32, 6, 1)
    ]


@pytest.mark.parametrize("preset", [0, 1])
def test_an_unedited_design_passes_its_recheck_at_the_same_cost(solve, tmp_path, preset):
    outputs = solve(**area(SAMPLE), PRESET=preset, HOMES_FIELD="homes")
    again = run("recheck", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert (again["STATUS"], again["COST"]) == (outputs["STATUS"], pytest.approx(outputs["COST"]))
    assert built(again) == built(outputs)
    assert rows(again, "run")[0]["off_road_m"] == 0


@pytest.mark.parametrize(
    ("name", "condition", "values", "message", "extra"),
    [
        ("splitters", "true", {"ports": 4}, "4 ports feeds 6", -10),
        ("splitters", "true", {"geometry": wkt("Point", (200, 30))}, "stops 30 m short", None),
        ("splitters", "true", {}, "Homes served: 0 of 2", None),
        ("fiber_links", "to_id = 'p3'", {}, "Homes served: 0 of 2", -4220),
        (
            "fiber_links",
            "to_id = 'p3'",
            {"geometry": wkt("LineString", (200, 0), (200, -600), (300, -600), (300, 10))},
            "last link is 1310",
            None,
        ),
    ],
)
def test_a_recheck_maps_what_an_edit_broke(
    solve, tmp_path, name, condition, values, message, extra
):
    outputs = solve(**street(["2", "2", "2"]))
    edit(outputs, name, condition, **values)
    again = run("recheck", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert again["STATUS"] == "invalid"
    assert any(
        message in fault["message"] and fault.hasGeometry() for fault in rows(again, "violations")
    )
    assert extra is None or again["COST"] == pytest.approx(outputs["COST"] + extra)


def test_recheck_and_build_on_from_the_dialog(dialog, project):
    town()
    dialog.form.guess_layers(project)
    dialog.form.editors["PRESET"].set_value(1)
    dialog.form.editors["TIME_LIMIT"].set_value(2)
    for button in (
        dialog.solve_button,
        dialog.results.next_steps.recheck_button,
        dialog.results.next_steps.extend_button,
        dialog.solve_button,
    ):
        click(button)
        finish(dialog)
    assert set(stored_values(dialog.results.outcome.result, "fiber_links", "locked")) == {True}


def recheck(outputs, feedback=None):
    return run("recheck", feedback, DESIGN=outputs["OUTPUT"], OUTPUT=f"{outputs['OUTPUT']}.2.gpkg")


@pytest.mark.parametrize(
    ("name", "condition", "values"),
    [
        ("splitters", "true", {"geometry": wkt("Point", (200, 200))}),
        ("splitters", "true", {"ports": 1}),
        ("demand", "id = 'p3'", {"geometry": wkt("Point", (300, 90))}),
        ("demand", "id = 'p3'", {"homes": 5}),
        ("demand", "id = 'p3'", {"served_by": "p1"}),
        ("central", "true", {"geometry": wkt("Point", (0, 50))}),
        ("fiber_links", "to_id = 'p3'", {"from_id": "nowhere", "from_name": "nowhere"}),
    ],
)
def test_a_broken_design_stays_broken(solve, tmp_path, name, condition, values):
    outputs = solve(**street(["2", "2", "2"]))
    edit(outputs, name, condition, **values)
    once = recheck(outputs)
    twice = recheck(once)
    assert (twice["STATUS"], twice["COST"]) == ("invalid", pytest.approx(once["COST"]))
    first, second = ([fault["message"] for fault in rows(r, "violations")] for r in (once, twice))
    assert first == second
    for design in (once, twice, *([outputs] if "served_by" not in values else [])):
        with pytest.raises(QgsProcessingException, match="Re-check it"):
            run("fieldpack", DESIGN=design["OUTPUT"], OUTPUT=tmp_path / "pack")


def test_a_mended_design_passes_and_a_trench_off_the_roads_stays_shown(solve):
    outputs = solve(**street(["2", "2", "2"]))
    edit(outputs, "fiber_links", "to_id = 'p3'", geometry=wkt("LineString", (200, 0), (250, 0)))
    outputs = recheck(outputs)
    detour = wkt("LineString", (200, 0), (200, -40), (300, -40), (300, 10))
    edit(outputs, "fiber_links", "to_id = 'p3'", geometry=detour)
    for _ in range(2):
        outputs = recheck(outputs, feedback := Feedback())
        assert outputs["STATUS"] == "feasible"
        assert rows(outputs, "run")[0]["off_road_m"] == pytest.approx(160, abs=6)
        assert any(trench["off_road"] for trench in rows(outputs, "trenches"))
        assert "off the roads" in feedback.warnings[0]
