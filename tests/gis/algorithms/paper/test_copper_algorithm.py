import numpy as np
import pytest
from checkout import area, run
from qgis.core import QgsProcessingException
from support import (
    Feedback,
    click,
    drawn_lengths,
    finish,
    layer,
    lonlat,
    result_layer,
    rows,
    shared,
    town,
    wkt,
)

from fiberplan.core.paper.copperfield.drawn_copper import copper_from_cables
from fiberplan.gis.setup.about import SAMPLE

pytestmark = pytest.mark.usefixtures("plugin")
CORNERS = [(100, 100), (300, 100), (300, 300), (100, 300), (0, 200)]
FIELDS = {"RING_FIELD": "ring", "RING_ORDER_FIELD": "pos"}


@pytest.fixture
def solve(tmp_path):
    usual = {"OUTPUT": tmp_path / "out.gpkg", "CABINETS": 2, "COPPER_REACH": 250}
    return lambda *more, **given: run("copperfield", *more, **usual | given)


def ring_town(positions=(1, 2, 3, 4), premise=(None,) * 5):
    values = [("A", position) for position in positions] + [(None, None)]
    values = [(*pair, mark) for pair, mark in zip(values, premise)]
    return town(CORNERS, fields="ring:string pos:integer premise:string", values=values)


def services(outputs):
    return [
        (point["id"], point["service"], point["served_by"]) for point in rows(outputs, "demand")
    ]


@pytest.mark.parametrize("form", ["one closed line", "a line a span"])
def test_fields_and_lines_give_the_same_design(solve, form):
    given, loop = ring_town(), [*CORNERS[:4], CORNERS[0]]
    by_fields = solve(**given, **FIELDS)
    expected = (pytest.approx(by_fields["COST"]), services(by_fields))
    assert "copper" in [service for _, service, _ in expected[1]]
    parts = [loop] if form == "one closed line" else zip(loop, loop[1:])
    cables = layer("copper", "LineString", [(wkt("LineString", *part),) for part in parts])
    by_lines = solve(**given, COPPER_LINES=cables)
    assert (by_lines["COST"], services(by_lines)) == expected


def test_generated_copper_is_labelled_and_gives_the_same_design_as_lines(solve, tmp_path):
    settings = area(SAMPLE) | {"CABINETS": 3, "COPPER_REACH": 1500, "RING_LENGTH": 6000}
    feedback = Feedback()
    generated = solve(feedback, **settings)
    assert "generated" in feedback.warnings[0]
    assert {span["source"] for span in rows(generated, "copper")} == {"generated"}
    expected = (pytest.approx(generated["COST"]), services(generated))
    spans = run("generatecopper", **area(SAMPLE), RING_LENGTH=6000, OUTPUT=tmp_path / "copper.gpkg")
    by_lines = solve(**settings, COPPER_LINES=spans["OUTPUT"])
    assert (by_lines["COST"], services(by_lines)) == expected


def test_the_generator_needs_no_central():
    spans = run("generatecopper", **ring_town() | {"CENTRAL": None}, OUTPUT="memory:")["OUTPUT"]
    assert sorted(span["to_id"] for span in spans.getFeatures()) == ["p1", "p2", "p3", "p4", "p5"]


def test_copper_reach_is_measured_along_a_tree_and_crossing_cables_are_apart():
    cables = [[(0, 0), (1000, 0)], [(400, 0), (400, 300)], [(700, -200), (700, 200)]]
    sites = lonlat((0, -900), (0, 10), (1000, 0), (400, 300), (700, 200), (0, 500))
    copper, doubtful = copper_from_cables([lonlat(*cable) for cable in cables], sites, 1, 50)
    assert copper.from_site(1)[2:] == pytest.approx([1010, 710, np.inf, np.inf], abs=0.01)
    assert doubtful == []


def test_gaps_repeats_and_points_on_no_copper_are_named(solve):
    feedback = Feedback()
    outputs = solve(feedback, **ring_town((1, 2, 5, 5)), **FIELDS)
    text = " ".join(feedback.warnings)
    assert "repeats a position at points p3, p4" in text
    assert "2 → 5" in text
    assert "direct fiber: p3, p4, p5" in text
    assert len(rows(outputs, "demand")) == 5


def test_premise_nodes_get_a_fiber_and_a_link(solve):
    given = ring_town(premise=("no", "Yes", "EVET", "x", None)) | FIELDS
    outputs = solve(**given, PREMISE_FIELD="premise")
    assert [service for _, service, _ in services(outputs)][1:4] == ["fiber"] * 3
    (record,) = rows(outputs, "run")
    assert record["premise_m"] == pytest.approx(400)
    assert record["paper_objective"] == pytest.approx(outputs["COST"] - 100)
    with pytest.raises(QgsProcessingException, match="p2 has “maybe”"):
        solve(**ring_town(premise=("no", "maybe", None, None, None)), PREMISE_FIELD="premise")


@pytest.mark.parametrize(("limit", "length", "at_risk"), [(2000, 600, 0), (350, 400, 200)])
def test_rings_are_made_street_disjoint_where_h_allows(solve, limit, length, at_risk):
    given = town([(100, 0), (200, 0)]) | {"MAX_DISTANCE": limit}
    plain = solve(**given)
    assert [(round(r["length_m"]), r["points_at_risk"]) for r in rows(plain, "risks")] in (
        [(100, 2), (100, 1)],
        [(100, 1), (100, 2)],
    )
    outputs = solve(**given, DISJOINT_RINGS=True)
    (record,) = rows(outputs, "run")
    figures = [outputs["COST"], record["disjoint_extra_cost"], record["at_risk_m"]]
    assert figures == pytest.approx([length, length - 400, at_risk], abs=0.01)
    assert sum(drawn_lengths(result_layer(outputs, "fiber_links"))) == pytest.approx(
        length, abs=0.01
    )


def test_kadikoy45_is_proven_from_its_roads(solve):
    settings = {"CABINETS": 4, "COPPER_REACH": 5000, "MAX_DISTANCE": 10000, "TIME_LIMIT": 300}
    outputs = solve(
        **area(shared("data/kadikoy45.gpkg")),
        **settings,
        RING_FIELD="ring",
        RING_ORDER_FIELD="ring_pos",
    )
    assert (outputs["STATUS"], outputs["COST"]) == ("optimal", pytest.approx(46579, rel=1e-3))


def test_the_dialog_solves_it_and_highlights_the_whole_ring(dialog, project):
    town([(100, 0), (200, 0), (300, 300)])
    dialog.form.guess_layers(project)
    dialog.mode.setCurrentIndex(dialog.mode.findData("copperfield"))
    assert dialog.form.editors["CABINETS"].isVisible()
    assert not dialog.form.editors["MIN_SPEED"].isVisible()
    dialog.form.editors["CABINETS"].set_value(2)
    dialog.form.editors["COPPER_REACH"].set_value(0)
    click(dialog.solve_button)
    finish(dialog)
    dialog.iface.canvas.currentLayer().selectByIds([3])
    assert dialog.results.inspector.band.size() == 4
