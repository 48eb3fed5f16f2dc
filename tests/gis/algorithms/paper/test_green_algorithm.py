from collections import Counter

import numpy as np
import pytest
from bench.qgis_routing import qgis_distances
from checkout import area, run
from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsExpressionContext,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from support import (
    Feedback,
    drawn_lengths,
    files_in,
    layer,
    result_layer,
    rows,
    shared,
    town,
    wkt,
)

from fiberplan.gis.map.project import declaration_of
from fiberplan.gis.setup.about import SAMPLE

pytestmark = pytest.mark.usefixtures("plugin")


def test_the_sample_is_solved_and_every_layer_agrees_with_the_cost(solve):
    outputs = solve(**area(SAMPLE))
    links, splitters = rows(outputs, "fiber_links"), rows(outputs, "splitters")
    length_m = sum(link["length_m"] for link in links)
    assert outputs["STATUS"] == "optimal"
    assert outputs["COST"] == pytest.approx(length_m + sum(s["price"] for s in splitters))
    assert sum(t["length_m"] * t["fibers"] for t in rows(outputs, "trenches")) == pytest.approx(
        length_m
    )
    for name in ("fiber_links", "trenches"):
        stated = [row["length_m"] for row in rows(outputs, name)]
        assert drawn_lengths(result_layer(outputs, name)) == pytest.approx(stated, abs=0.01)
    fed = Counter(point["served_by"] for point in rows(outputs, "demand"))
    assert all(s["used_ports"] == fed[s["id"]] <= s["ports"] for s in splitters)
    assert len({t.geometry().asWkt() for t in rows(outputs, "trenches")}) == len(
        rows(outputs, "trenches")
    )
    (record,) = rows(outputs, "run")
    assert (record["format_version"], record["min_speed"], record["status"]) == (1, 100, "optimal")


def test_kadikoy45_is_proven_from_its_roads(solve):
    outputs = solve(**area(shared("data/kadikoy45.gpkg")), ALPHA=0, TIME_LIMIT=300)
    assert outputs["STATUS"] == "optimal"
    assert outputs["COST"] == pytest.approx(52571, rel=1e-3)


def test_distances_agree_with_qgis_network_analysis():
    given = area(shared("data/bakirkoy74.gpkg"))
    points = {
        str(f["id"]): f.geometry().asPoint() for f in QgsVectorLayer(given["DEMAND"]).getFeatures()
    }
    expected = qgis_distances(
        QgsVectorLayer(given["ROADS"]), np.array([[p.x(), p.y()] for p in points.values()])
    )
    index = {name: number for number, name in enumerate(points)}
    del given["CENTRAL"]
    table = list(run("distancematrix", **given, OUTPUT="memory:")["OUTPUT"].getFeatures())
    assert len(table) == 73 * 72
    for start, end, length_m in table:
        assert abs(length_m - expected[index[start], index[end]]) <= 1e-3 * length_m + 1


def test_a_distance_table_stands_in_for_roads(solve, tmp_path):
    given = town()
    table = run("distancematrix", **given, OUTPUT=tmp_path / "table.gpkg")["OUTPUT"]
    by_road = solve(**given)["COST"]
    outputs = solve(**given | {"ROADS": None, "DISTANCES": table})
    assert outputs["COST"] == pytest.approx(by_road)
    assert {len(link.geometry().asPolyline()) for link in rows(outputs, "fiber_links")} == {2}


def test_every_number_of_the_paper_is_a_setting(solve):
    given = town([(100, 0), (200, 0), (300, 0)])
    settings = {
        "SPLITTERS": [3, 5, 7],
        "LINE_RATE": 900,
        "MIN_SPEED": 300,
        "FIBER_LOSS": 10,
        "CABLE_COST": 2,
    }
    outputs = solve(**given, **settings)
    assert outputs["COST"] == pytest.approx(2 * 400 + 7)
    assert max(point["loss_db"] for point in rows(outputs, "demand")) == pytest.approx(8)
    assert solve(**given, **settings, ALPHA=1)["COST"] == pytest.approx(2 * 600)


def test_an_unreachable_point_is_unserved_with_a_warning(solve):
    feedback = Feedback()
    outputs = solve(feedback, **town([(100, 10), (100, 5000)]))
    assert [point["id"] for point in rows(outputs, "demand")] == ["p1"]
    assert [point["id"] for point in rows(outputs, "unserved")] == ["p2"]
    assert "p2" in feedback.warnings[0]


def test_styles_are_in_the_file_and_map_tips_keep_text_as_text(solve):
    given = town()
    given["DEMAND"].dataProvider().changeAttributeValues({1: {0: "<b>[% 1 %]'"}})
    demand = result_layer(solve(**given), "demand")
    context = QgsExpressionContext()
    context.setFeature(next(demand.getFeatures()))
    assert demand.labelsEnabled()
    assert demand.renderer().type() == "RuleRenderer"
    assert "&lt;b&gt;[% 1 %]'" in QgsExpression.replaceExpressionText(
        demand.mapTipTemplate(), context
    )


@pytest.mark.parametrize(("alpha", "scale"), [(0, 4000), (1, 12000)])
def test_a_towns_splitters_wait_for_the_zoom_that_fits_them(solve, monkeypatch, alpha, scale):
    monkeypatch.setattr("fiberplan.gis.styles.paper.CROWDED_POINTS", 10)
    splitters = result_layer(solve(**area(SAMPLE), ALPHA=alpha, TIME_LIMIT=0), "splitters")
    assert {rule.minimumScale() for rule in splitters.renderer().rootRule().children()} == {scale}


def test_the_toolbox_loads_the_result_as_one_group(project, tmp_path):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("fiberplan:greenfield")
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    context.setProject(project)
    algorithm.run(town() | {"OUTPUT": str(tmp_path / "out.gpkg")}, context, feedback)
    for uri, details in context.layersToLoadOnCompletion().items():
        details.postProcessor().postProcessLayer(
            project.addMapLayer(QgsVectorLayer(uri)), context, feedback
        )
    group = project.layerTreeRoot().findGroup("FiberPlan: out")
    assert [declaration_of(node.layer()).name for node in group.children()][:5] == [
        "central",
        "unserved",
        "crossings",
        "splitters",
        "demand",
    ]
    assert len(project.layerTreeRoot().children()) == 4


POINT = wkt("Point", (100, 10))
BAD_INPUTS = {
    "“homes”: It is empty": lambda: {"DEMAND": layer("homes", "Point", [], "id:string")},
    "“streets”: It is empty": lambda: {"ROADS": layer("streets", "LineString", [])},
    "“homes”: It has no usable CRS": lambda: {
        "DEMAND": layer("homes", "Point", [(POINT, "a")], "id:string", "none")
    },
    "duplicates: a": lambda: {
        "DEMAND": layer("homes", "Point", [(POINT, "a"), (POINT, "a")], "id:string")
    },
    "“central” is reserved": lambda: {
        "DEMAND": layer("homes", "Point", [(POINT, "central")], "id:string")
    },
    "Feature 1 has no id": lambda: {
        "DEMAND": layer("homes", "Point", [(POINT, None)], "id:string")
    },
    "no field “name”": lambda: {"DEMAND_ID": "name"},
    "there is one central": lambda: {"CENTRAL": layer("offices", "Point", [(POINT,), (POINT,)])},
    "Choose the central": lambda: {"CENTRAL": None},
    "Choose a road layer": lambda: {"ROADS": None},
    "no more than the line rate": lambda: {"MIN_SPEED": 3000},
    "Raise the budget to at least 0.13 dB": lambda: {"LOSS_BUDGET": 0.01},
    "needs a number for": lambda: {"SPLITTERS": [2, 3]},
    "missing for: central – p2": lambda: {
        "DISTANCES": layer(
            "table",
            "None",
            [(None, "central", "p1", 5.0)],
            "from_id:string to_id:string length_m:double",
        )
    },
}


@pytest.mark.parametrize("message", BAD_INPUTS)
def test_bad_input_is_named_and_nothing_is_written(solve, tmp_path, message):
    with pytest.raises(QgsProcessingException, match=message) as caught:
        solve(**town() | BAD_INPUTS[message]())
    assert "Traceback" not in str(caught.value)
    assert files_in(tmp_path) == []


def test_a_missing_solver_is_named(solve, monkeypatch):
    monkeypatch.setattr("fiberplan.core.base.solver.locate.has_pulp", lambda: False)
    with pytest.raises(QgsProcessingException, match="PuLP is not installed"):
        solve(**town())
