"""A copper-field design that is checked again, re-routed, or built on."""

import pytest
from checkout import run
from osgeo import ogr
from qgis.core import QgsProcessingException
from support import click, finish, layer, lonlat, rows, scattered, town, wkt

from fiberplan.core.settings.paper.copper import CABINETS, COPPER_REACH
from fiberplan.core.settings.running import TIME_LIMIT
from fiberplan.ui.map.map_tools import Hit

pytestmark = pytest.mark.usefixtures("plugin")
RULES = {"CABINETS": 3, "COPPER_REACH": 120, "EFFORT": 1}


@pytest.fixture
def given():
    return town(scattered(20, 5), 5) | RULES


def edit(outputs, statement):
    package = ogr.Open(str(outputs["OUTPUT"]), 1)
    package.ExecuteSQL(statement)


def again(name, outputs, tmp_path):
    return run(name, DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / f"{name}.gpkg")


@pytest.mark.parametrize(
    "more",
    [{}, {"TRENCH_COST": 30}, {"TRENCH_COST": 30, "DISJOINT_RINGS": True}, {"COPPER_LINES": 1}],
)
def test_an_unedited_design_keeps_its_cost_and_a_moved_cabinet_is_followed(given, tmp_path, more):
    if "COPPER_LINES" in more:
        more = {
            "COPPER_LINES": layer("cu", "LineString", [(wkt("LineString", *scattered(20, 5)),)])
        }
    design = run("copperfield", **given, **more, OUTPUT=tmp_path / "a.gpkg")
    areas = {area["name"]: area.geometry() for area in rows(design, "serving_areas")}
    assert all(areas[f"C-{p['served_by']}"].contains(p.geometry()) for p in rows(design, "demand"))
    checked = again("recheck", design, tmp_path)
    assert (checked["STATUS"], checked["COST"]) == (
        "feasible",
        pytest.approx(design["COST"], rel=1e-5),
    )

    target = next(p["id"] for p in rows(design, "demand") if p["service"] != "cabinet")
    edit(
        design,
        f"UPDATE cabinets SET geom = (SELECT geom FROM demand WHERE id = '{target}') WHERE fid = 1",
    )
    assert again("recheck", design, tmp_path)["STATUS"] == "invalid"
    moved = again("reroute", design, tmp_path)
    assert moved["STATUS"] == "feasible"
    if more.get("DISJOINT_RINGS"):
        at_risk_m = [rows(outputs, "run")[0]["at_risk_m"] for outputs in (design, moved)]
        assert at_risk_m[1] < at_risk_m[0] + 100  # a drop is shared, but no block of a street
    assert moved["COST"] >= design["LOWER_BOUND"]
    assert [c["id"] for c in rows(moved, "cabinets") if c["locked"]] == [target]
    assert again("recheck", moved, tmp_path)["COST"] == pytest.approx(moved["COST"], rel=1e-5)
    around = run(
        "copperfield", **given, **more, LOCKED=moved["OUTPUT"], LOCK=1, OUTPUT=tmp_path / "b.gpkg"
    )
    assert [c["id"] for c in rows(around, "cabinets") if c["locked"]] == [target]


def test_a_removed_cabinet_is_followed_and_a_broken_limit_stays_broken(given, tmp_path):
    design = run("copperfield", **given, OUTPUT=tmp_path / "a.gpkg")
    with pytest.raises(QgsProcessingException, match="3 cabinets are locked"):
        run(
            "copperfield",
            **given | {"CABINETS": 2},
            LOCKED=design["OUTPUT"],
            OUTPUT=tmp_path / "b.gpkg",
        )
    edit(design, "DELETE FROM cabinets WHERE fid = 2")
    fewer = again("reroute", design, tmp_path)
    assert (fewer["STATUS"], len(rows(fewer, "cabinets"))) == ("feasible", 2)
    edit(design, "UPDATE run SET max_distance = 300")
    broken = again("reroute", design, tmp_path)
    assert "above 300" in rows(again("recheck", broken, tmp_path), "violations")[0]["message"]


def test_the_panel_moves_a_cabinet_and_builds_on_it(dialog, project):
    points = scattered(12, 4)
    town(points)
    dialog.mode.setCurrentIndex(dialog.mode.findData("copperfield"))
    dialog.form.guess_layers(project)
    for setting, value in ((CABINETS, 2), (COPPER_REACH, 100), (TIME_LIMIT, 2)):
        dialog.form[setting].set_value(value)
    click(dialog.solve_button)
    finish(dialog)
    first = {"OUTPUT": dialog.results.outcome.path}
    target = next(p["id"] for p in rows(first, "demand") if p["service"] != "cabinet")
    (cabinets,) = dialog.results.next_steps.move_button.tool.layers
    held = Hit(cabinets, next(cabinets.getFeatures()))
    dialog.results.next_steps.move_button.tool.dragged.emit(
        held, [], lonlat(points[int(target[1:]) - 1])[0]
    )
    finish(dialog)
    assert "changes the cost by +" in dialog.results.panel.notice.text()
    assert target not in {cabinet["id"] for cabinet in rows(first, "cabinets")}
    click(dialog.results.next_steps.extend_button)
    assert "is locked" in dialog.design.lock_notice.text()
    click(dialog.solve_button)
    finish(dialog)
    assert target in {c["id"] for c in rows({"OUTPUT": dialog.results.outcome.path}, "cabinets")}
