import csv

import pytest
from checkout import area, run
from qgis.core import QgsProcessingException
from support import click, finish, instance, layer, rows, scattered, town, wait_until, wkt

from fiberplan.core.base.control import Limits, Solution, Watch
from fiberplan.core.ground.distances.matrix import MatrixDistances
from fiberplan.core.paper.greenfield.problem import Problem
from fiberplan.core.paper.greenfield.solve import solve
from fiberplan.core.plant.plant import Plant
from fiberplan.core.results.layers.boxes import TERMINALS, Terminal
from fiberplan.core.results.layers.lines import TRENCHES, Trench
from fiberplan.core.results.layers.studies import BOX_CHANGES
from fiberplan.core.results.run import Run
from fiberplan.core.studies.compare import compare
from fiberplan.core.studies.sweep import Scenario, sweep
from fiberplan.gis.setup.about import SAMPLE

pytestmark = pytest.mark.usefixtures("plugin")


def test_a_green_sweep_agrees_with_single_solves(tmp_path):
    given, files = (
        town(scattered(12, 6), 6),
        {"REPORT": tmp_path / "r.html", "TABLE": tmp_path / "t.csv"},
    )
    given["DEMAND"].setName("<script>x</script>")
    outputs = run(
        "greenfieldstudy",
        **given,
        **files,
        ALPHAS="0; 0,01",
        MIN_SPEEDS="100 600 9000",
        OUTPUT=tmp_path / "s.gpkg",
    )
    scenarios = rows(outputs, "scenarios")
    assert [row["status"] for row in scenarios] == ["optimal", "optimal", "infeasible"] * 2
    assert "line rate" in scenarios[2]["reason"]
    for row in scenarios[:2] + scenarios[3:5]:
        single = run(
            "greenfield",
            **given,
            ALPHA=row["alpha"],
            MIN_SPEED=row["min_speed_mbps"],
            OUTPUT=tmp_path / "one.gpkg",
        )
        assert row["cost"] == pytest.approx(single["COST"])
    page = files["REPORT"].read_text()
    assert (page.count("<figure>"), "<script>" in page) == (4, False)
    table = list(csv.DictReader(files["TABLE"].read_text("utf-8-sig").splitlines()))
    assert float(table[0]["cost"]) == pytest.approx(scenarios[0]["cost"])


def test_a_copper_sweep_goes_on_past_infeasible_scenarios(tmp_path):
    lists = {"COPPER_REACHES": "0 1500", "CABINET_COUNTS": "1 3", "MAX_DISTANCES": "500 9000"}
    scenarios = rows(
        run("copperfieldstudy", **area(SAMPLE), **lists, OUTPUT=tmp_path / "s.gpkg"), "scenarios"
    )
    assert [row["status"] for row in scenarios] == (["infeasible"] * 3 + ["optimal"]) * 2
    single = run(
        "copperfield",
        **area(SAMPLE),
        COPPER_REACH=1500,
        CABINETS=3,
        MAX_DISTANCE=9000,
        OUTPUT=tmp_path / "one.gpkg",
    )
    assert scenarios[3]["cost"] > scenarios[7]["cost"] == pytest.approx(single["COST"])


def test_a_looser_scenario_never_comes_out_dearer():
    scenarios = [Scenario({}, lambda limit=limit: limit, None, (-limit,)) for limit in (9, 5)]
    luck = {9: 8, 5: 4}  # a design is its own cost, and fits any limit above it
    done = sweep(
        scenarios,
        lambda limit, *_, **__: Solution(luck[limit], luck[limit], 1),
        lambda limit, design: design if design <= limit else None,
        Limits(),
        Watch(),
    )
    assert [scenario.solution.cost for scenario in done] == [4, 4]


def test_a_wrong_list_is_named(tmp_path):
    with pytest.raises(QgsProcessingException, match="“Minimum speeds” is “50 fast”"):
        run("greenfieldstudy", **town(), MIN_SPEEDS="50 fast", OUTPUT=tmp_path / "s.gpkg")


@pytest.mark.parametrize("with_central", [True, False])
def test_the_central_study_agrees_with_fifteen_solves(tmp_path, with_central):
    data = instance("kadikoy15")
    ids = data["ids"] if with_central else ("0", *data["ids"][1:])
    points = [(f"Point({x} {y})", name) for (x, y), name in zip(data["lonlat"], ids)]
    pairs = [
        (None, a, b, float(data["metres"][i][j]))
        for i, a in enumerate(ids)
        for j, b in enumerate(ids)
    ]
    outputs = run(
        "centralstudy",
        DEMAND=layer("d", "Point", points[with_central:], "id:string"),
        DEMAND_ID="id",
        CENTRAL=layer("c", "Point", points[:1], "id:string") if with_central else None,
        DISTANCES=layer("t", "None", pairs, "from_id:string to_id:string length_m:double"),
        OUTPUT=tmp_path / "s.gpkg",
    )
    scenarios = rows(outputs, "scenarios")
    assert [row["central"] for row in scenarios] == list(ids)
    for central, row in enumerate(scenarios):
        order = [central, *(n for n in range(15) if n != central)]
        alone = solve(
            Problem(data["ids"], MatrixDistances(data["distances"].between(order, order)))
        )
        assert (row["status"], row["cost"], row.hasGeometry()) == (
            "optimal",
            pytest.approx(alone.cost),
            True,
        )


@pytest.mark.parametrize("preset", [0, 1])
def test_the_central_study_tries_offered_places(tmp_path, preset):
    given = town([(100, 0), (200, 0), (300, 0)]) | {"PRESET": preset, "EFFORT": 1}
    offered = layer("plots", "Point", [(wkt("Point", (200, 100)), "plot")], "id:string")
    scenarios = rows(
        run("centralstudy", **given, CENTRAL_CANDIDATES=offered, OUTPUT=tmp_path / "s.gpkg"),
        "scenarios",
    )
    assert {row["central"]: round(row["from_centre_m"]) for row in scenarios} == {
        "central": 200,
        "plot": 100,
    }
    assert scenarios[0]["cost"] == pytest.approx(
        run("greenfield", **given, OUTPUT=tmp_path / "one.gpkg")["COST"]
    )


def test_two_designs_are_compared(tmp_path):
    given = town([(100, 0), (200, 0), (300, 0)])
    chain = run("greenfield", **given, OUTPUT=tmp_path / "a.gpkg")["OUTPUT"]
    star = run("greenfield", **given, MIN_SPEED=2500, OUTPUT=tmp_path / "b.gpkg")["OUTPUT"]
    outputs = run("compare", DESIGN=chain, OTHER_DESIGN=star, OUTPUT=tmp_path / "c.gpkg")
    assert outputs["COMMON_PERCENT"] == pytest.approx(100 / 3)
    assert (
        sorted(row["change"] for row in rows(outputs, "link_changes"))
        == ["added"] * 2 + ["kept"] + ["removed"] * 2
    )
    assert {row["indicator"]: row["change"] for row in rows(outputs, "changes")}[
        "cost"
    ] == pytest.approx(275)


def test_boxes_at_one_place_are_compared_one_by_one():
    def design(*terminals):
        boxes = (Terminal((lon, 41), name=name, ports=ports) for name, ports, lon in terminals)
        return Plant(
            [TRENCHES.table([Trench([(29, 41), (29.01, 41)])]), TERMINALS.table(boxes)], Run()
        )

    def changes(first, second):
        return sorted(compare(first, second)[BOX_CHANGES].stored_rows())

    few = design(("T1", 8, 29), ("T2", 8, 29.01))
    more = design(("T3", 8, 29), ("T1", 16, 29), ("T4", 4, 29.01), ("renamed", 8, 29.01))
    assert changes(few, more) == [
        ("T1", "terminal", "resized", 8, 16),
        ("T3", "terminal", "added", None, 8),
        ("T4", "terminal", "added", None, 4),
    ]
    assert [change[2] for change in changes(more, few)] == ["resized", "removed", "removed"]
    assert [change[2] for change in changes(design(), few)] == ["added"] * 2


def test_a_click_puts_a_scenario_on_the_map_and_stop_keeps_the_finished(dialog, project):
    town(scattered(60, 9), 9)
    dialog.form.guess_layers(project)
    dialog.mode.setCurrentIndex(dialog.mode.findData("greenfieldstudy"))
    dialog.form.editors["TIME_LIMIT"].set_value(1)
    click(dialog.solve_button)
    wait_until(lambda: "Scenario 3" in dialog.launcher.runner.stage.text())
    click(dialog.launcher.runner.stop_button)
    finish(dialog)
    panel = dialog.results.panel
    assert 3 <= panel.table.rowCount() < 15
    panel.table.setCurrentCell(1, 0)
    (links,) = project.mapLayersByName("Fiber links")
    assert [link["scenario"] for link in links.getFeatures()] == [2] * 60
    assert (links.featureCount(), links.extent().isEmpty()) == (60, False)
