"""Networks that others built: drawn untidily, and to rules that are not ours."""

import json
from pathlib import Path

import pytest
from checkout import run
from networks import connections, drawn
from qgis.core import QgsProcessingException
from support import Feedback, files_in, finish, grid_lines, layer, rows, wkt

from fiberplan.core.base.control import Watch
from fiberplan.core.results.layers.lines import Tier
from fiberplan.gis.inputs.networks.built_layers import size_in, tier_in
from fiberplan.gis.jobs.rework import open_for_editing

pytestmark = pytest.mark.usefixtures("plugin")
CABINETS = [((100, 0), "Mill", "96")]
TERMINALS = [((200, 0), "A", "4"), ((300, 0), "B", "4")]
CABLES = [([(0, 0), (100, 0)], "trunk", "12F"), ([(100, 0), (200, 0), (300, 0)], "street", "12F")]
BUILDINGS = [((190, 20), "a1", 1), ((210, 20), "a2", 1), ((290, -20), "b1", 2)]


@pytest.fixture
def imported(tmp_path):
    def made(cabinets=CABINETS, terminals=TERMINALS, cables=CABLES, buildings=BUILDINGS, **more):
        parts = {name: more.pop(name) for name in ("closures", "centrals") if name in more}
        given = drawn(cabinets, terminals, cables, buildings, **parts) | {"ARCHITECTURE": 1} | more
        return run("importnetwork", **given, OUTPUT=tmp_path / "imported.gpkg")

    return made


def extended(design, *places, **more):
    new = [(wkt("Point", xy), f"new{n}") for n, xy in enumerate(places)]
    given = {"DEMAND": layer("new", "Point", new, "id:string"), "TIME_LIMIT": 0} | more
    output = Path(design["OUTPUT"]).with_name(f"more {Path(design['OUTPUT']).name}")
    return run("ftth", **given, LOCKED=design["OUTPUT"], OUTPUT=output)


def terminals_of(outputs):
    return {row["id"]: row["terminal"] for row in rows(outputs, "demand")}


def findings(outputs):
    return {(row["subject"], row["id"] or ""): row["message"] for row in rows(outputs, "findings")}


def roads():
    return layer("roads", "LineString", [(wkt("LineString", *xy),) for xy in grid_lines(5)])


def test_with_no_drops_each_building_takes_the_nearest_free_port(imported):
    crowd = [((195 + n, 20 + n), f"c{n}", 1) for n in range(3)]
    design = imported(buildings=[*BUILDINGS, *crowd, ((300, 900), "far", 1)])
    assert terminals_of(design) == {
        "a1": "A",
        "a2": "B",
        "b1": "B",
        "c0": "A",
        "c1": "A",
        "c2": "A",
    }
    assert [row["id"] for row in rows(design, "unserved")] == ["far"]
    assert list(findings(design)) == [("building", "far")]


def test_pieces_in_either_direction_that_miss_their_boxes_are_one_cable(imported):
    cables = [
        ([(98.5, 1), (1, -1)], "trunk", "12F"),
        ([(198, 1), (101, 1)], "street", "12F"),
        ([(201, 1.5), (299, -2)], "street", "12F"),
    ]
    design = imported(cables=cables)
    assert connections(design)["cables"] == {
        "trunk": ("feeder", 12),
        "street": ("distribution", 12),
    }
    assert terminals_of(design) == {"a1": "A", "a2": "A", "b1": "B"}
    assert findings(design) == {}


def test_a_drop_cable_counts_before_nearness_however_long_it_is(imported):
    drops = [
        ([(300, 0), (300, 100), (190, 100), (190, 24)], "", "2"),
        ([(210, 20), (200, 1)], "", "2"),
    ]
    design = imported(cables=CABLES + drops)
    assert terminals_of(design) == {"a1": "B", "a2": "A"}
    assert max(row["drop_cable_m"] for row in rows(design, "demand")) == pytest.approx(290, abs=0.1)
    assert "No drop cable" in findings(design)["building", "b1"]
    assert terminals_of(extended(design, (290, -20)))["new0"] == "B"


def test_a_terminal_is_named_in_any_case_and_one_far_off_is_a_finding(imported):
    named = [(wkt("Point", (205, 20)), "near", "b"), (wkt("Point", (10, 20)), "far", "B")]
    design = imported(DEMAND=layer("addresses", "Point", named, "id:string terminal:string"))
    assert terminals_of(design) == {"near": "B", "far": "B"}
    assert [key for key in findings(design) if key[0] == "building"] == [("building", "far")]


def test_an_enlargement_that_costs_nothing_is_pointed_out(imported):
    design, feedback = imported([((100, 0), "Mill", "4")]), Feedback()
    extended(design, (250, 30), feedback=feedback)
    assert any("Enlarging these cabinets costs nothing" in text for text in feedback.warnings)


def test_an_idle_terminal_stays_and_serves_the_next_home(imported):
    design = imported(buildings=BUILDINGS[:2])
    assert "serves no building" in findings(design)["terminal", "B"]
    more = extended(design, (300, 10))
    assert terminals_of(more)["new0"] == "B"
    assert more["EXTRA_COST"] == pytest.approx(10 * (35 + 0.8) + 250, abs=0.1)


def test_a_full_network_of_odd_sizes_is_taken_and_new_work_keeps_the_rules(imported):
    feedback = Feedback()
    design = imported(
        [((100, 0), "Mill", "4")],
        [((200, 0), "A", "2 ports"), ((300, 0), "B", "2")],
        [([(0, 0), (100, 0)], "trunk", "1"), ([(100, 0), (300, 0)], "street", "FO 4")],
        feedback=feedback,
    )
    assert findings(design) == {}
    assert json.loads(rows(design, "run")[0]["terminal_types"])[:2] == [[2, 150], [4, 150]]
    assert any("Terminals 2 (150)" in warning for warning in feedback.warnings)
    more = extended(design, (250, 30))
    assert [row["ports"] for row in rows(more, "terminals") if not row["built"]] == [4]
    assert {r["size"] for r in rows(more, "cables") if r["tier"] != "drop" and not r["built"]} == {
        12
    }


def test_a_block_keeps_its_outdoor_terminal_and_a_house_its_indoor_one(imported):
    terminals = [((200, 0), "A", "24"), ((300, 20), "B", "4")]
    cables = [CABLES[0], ([(100, 0), (300, 0), (300, 20)], "street", "48")]
    buildings = [((200, 20), "block", 20), ((210, 20), "next", 1), ((300, 20), "house", 1)]
    design = imported(terminals=terminals, cables=cables, buildings=buildings)
    assert terminals_of(design) == {"block": "A", "next": "A", "house": "B"}
    assert terminals_of(extended(design, (190, -10)))["new0"] == "A"


def test_cables_that_end_at_a_wall_reach_the_central_and_the_block(imported):
    terminals = [((300, 12), "A", "12"), ((300, 12), "B", "12")]
    cables = [([(14, 0), (100, 0)], "trunk", "12"), ([(100, 0), (300, 0), (300, 12)], "s", "48")]
    design = imported(terminals=terminals, cables=cables, buildings=[((303, 20), "block", 20)])
    assert [(r["building"], r["used_ports"]) for r in rows(design, "terminals")] == [
        ("block", 10)
    ] * 2
    assert findings(design) == {}


def test_two_cabinets_share_a_trench_and_two_centrals_a_town(imported):
    cabinets = [((100, 0), "K1", "96"), ((150, 0), "K2", "96"), ((300, 300), "K3", "96")]
    terminals = [((200, 0), "K2-A", "4"), ((300, 0), "K1-B", "4"), ((300, 280), "K3-C", "4")]
    cables = [
        ([(0, 0), (150, 0)], "F", "12"),
        ([(100, 0), (300, 0)], "", "12"),
        ([(150, 0), (200, 0)], "", "12"),
        ([(310, 300), (300, 300)], "G", "12"),
        ([(300, 300), (300, 280)], "", "12"),
    ]
    centrals = [((0, 0), "West"), ((310, 300), "East")]
    design = imported(
        cabinets, terminals, cables, [*BUILDINGS, ((290, 270), "c1", 1)], centrals=centrals
    )
    assert connections(extended(design, (290, 260)))["demand"] == {
        "a1": (1, "K2-A", "K2", "West"),
        "a2": (1, "K2-A", "K2", "West"),
        "b1": (2, "K1-B", "K1", "West"),
        "c1": (1, "K3-C", "K3", "East"),
        "new0": (1, "K3-C", "K3", "East"),
    }


UNTIDY = {
    "cabinets": [*CABINETS, ((0, 100), "Idle", "48"), ((900, 900), "Lost", "48")],
    "terminals": [*TERMINALS, ((300, 100), "A", "4"), ((250, 70), "", ""), ((50, 400), "Far", "4")],
    "cables": [
        ([(0, 0), (100, 0), (100, 100), (0, 100), (0, 0)], "ring", "24"),
        CABLES[1],
        ([(300, 0), (300, 100)], "on", "12"),
        ([(250, 1), (250, 70)], "side", ""),
        ([(300, 100), (340, 170)], "spare", "12"),
        ([(600, 600), (700, 700)], "stray", "12"),
    ],
    "buildings": [*BUILDINGS, ((310, 110), "c1", 1), ((255, 80), "d1", 1)],
}


def test_what_does_not_fit_is_on_the_map_with_its_remedy(imported):
    design = imported(**UNTIDY)
    found = findings(design)
    for part, words in {
        ("cabinet", "Lost"): "left out",
        ("terminal", "Far"): "left out",
        ("cable", "stray"): "left out",
        ("terminal", "A"): "called A.2",
        ("terminal", ""): "no size",
        ("cable", "side"): "no size",
        ("cable", "ring"): "opened",
        ("cable", "spare"): "feeds no box",
        ("closure", ""): "assumed",
    }.items():
        assert words in found.pop(part)
    assert found == {}
    assert all(row["remedy"] and row.hasGeometry() for row in rows(design, "findings"))
    assert terminals_of(design)["d1"] == "Mill-T01"


@pytest.mark.parametrize("sides", [0, 1])
@pytest.mark.parametrize("roads_at_once", [False, True])
def test_cables_off_the_roads_are_extended_along_them_twice(imported, roads_at_once, sides):
    design = imported(**UNTIDY, STREET_SIDES=sides, **({"ROADS": roads()} if roads_at_once else {}))
    more = extended(design, (390, 390), (20, 130), (330, 20), ROADS=roads())
    again = extended(more, (210, 310))
    assert again["HOMES"] == design["HOMES"] + 4
    assert connections(again)["cables"].items() > connections(design)["cables"].items()


def test_it_opens_in_the_editor_and_is_packed(imported, tmp_path):
    design = imported(**UNTIDY)
    assert open_for_editing(Path(design["OUTPUT"]), Watch()).notes == []
    again = run("reroute", DESIGN=design["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert (again["COST"], connections(again)) == (
        pytest.approx(design["COST"]),
        connections(design),
    )
    run("fieldpack", DESIGN=design["OUTPUT"], SCALE=10000, OUTPUT=tmp_path / "pack")
    assert any("Mill" in name for name in files_in(tmp_path / "pack"))


def test_the_panel_shows_what_the_dialog_imported(dialog, imported, monkeypatch):
    design = imported()
    monkeypatch.setattr("qgis.processing.execAlgorithmDialog", lambda *_: design, raising=False)
    dialog.results.history.import_button.click()
    finish(dialog)
    assert [entry.path for entry in dialog.launcher.runs.entries()] == [design["OUTPUT"]]
    assert dialog.results.next_steps.extend_button.isEnabled()


def test_with_no_cabinets_the_central_holds_one(imported):
    design = imported(cabinets=[], cables=[([(0, 0), (300, 0)], "street", "12")])
    assert "assumed inside it" in findings(design)["cabinet", ""]
    assert design["HOMES"] == 4


def test_layers_that_do_not_meet_are_refused(imported):
    with pytest.raises(QgsProcessingException, match="No building is joined"):
        imported(cables=[([(20, 30), (80, 30)], "trunk", "12")])


@pytest.mark.parametrize(
    ("cell", "size"),
    [
        (48.0, 48),
        ("48F", 48),
        ("G.652D 96 FO", 96),
        ("4x12", 48),
        ("OS2 24", 24),
        ("G657A1 96", 96),
        ("2x24F+1x12F", 60),
        ("12T4F", 48),
        ("type 7, 24", None),
        ("1:8", 8),
        ("?", None),
        (0, None),
    ],
)
def test_sizes_are_read_as_they_are_written(cell, size):
    assert size_in(cell) == size


def test_tiers_are_read_as_they_are_written():
    words = ("Drop cable", "DISTRIBUTION", "Hauptkabel", "cable")
    assert list(map(tier_in, words)) == [Tier.DROP, Tier.DISTRIBUTION, Tier.FEEDER, None]
