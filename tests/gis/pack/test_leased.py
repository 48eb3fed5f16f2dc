"""The map and the pack of a design in an owner's ducts and on its poles."""

from pathlib import Path

import pytest
from checkout import run
from leasing import DUCT, FAR_POLE, leased_design
from packs import calculated, edit, lines_of, pack, pdf_text
from qgis.core import QgsExpression, QgsProcessingException, QgsProject
from support import Feedback, Watch, by_name, rows, town

from fiberplan.gis.jobs.rework import open_for_editing
from fiberplan.gis.map.project import add_result
from fiberplan.gis.storage.occupancy import tables_in


@pytest.fixture
def design(plugin, tmp_path):
    return leased_design(tmp_path / "design.gpkg")


def drawn_as(layer):
    """For each feature, the texts of the legend that apply to it."""
    context, rules = layer.createExpressionContext(), layer.renderer().rootRule().children()
    for feature in layer.getFeatures():
        context.setFeature(feature)
        tests = ((rule, QgsExpression(rule.filterExpression() or "TRUE")) for rule in rules)
        yield feature, [rule.label() for rule, test in tests if test.evaluate(context)]


def test_the_map_draws_each_part_in_one_way(design, project):
    path = Path(design["OUTPUT"])
    layers = by_name(add_result(project, path, tables_in(path)))
    expected = {
        "trenches": {"In existing duct", "On poles", "Aerial drop", "Drop trench"},
        "chambers": {"Existing chamber", "Break-in"},
        "poles": {"Existing pole"},
        "owner_ducts": {"Duct with room", "Full duct"},
    }
    for name, texts in expected.items():
        found = [own for _, own in drawn_as(layers[name])]
        assert {len(own) for own in found} == {1} and texts <= {own[0] for own in found}
    order = list(layers)
    assert order.index("poles") < order.index("chambers") < order.index("trenches")
    assert order.index("trenches") < order.index("owner_ducts")
    assert not layers["assets"].isSpatial()
    for owned in (layers["owner_ducts"], layers["owner_poles"]):
        assert owned.editorWidgetSetup(owned.fields().indexOf("blocked")).type() == "CheckBox"


def test_the_editor_draws_the_poles_and_chambers(design):
    layers = by_name(open_for_editing(Path(design["OUTPUT"]), Watch()).layers.layers)
    for name in ("poles", "chambers"):
        assert layers[name].featureCount() == len(rows(design, name)) > 0


def test_a_pack_builds_no_chamber_of_the_owners(design, tmp_path):
    folder = pack(design, tmp_path / "pack")
    text = "".join(pdf_text(path, "-layout") for path in (folder / "cabinets").glob("*.pdf"))
    for words in ("Existing chambers used", "break into the duct", "P/4", "Aerial drop"):
        assert words in text
    assert "pulling" not in text and rows(design, "run")[0]["chamber_count"] == 0
    field = {"OUTPUT": folder / "field" / "network.gpkg"}
    states = {(own["existing"], own["status"]) for own in rows(field, "chambers")}
    assert states == {(1, "built"), (0, "planned")}
    drawing = (folder / "network.kml").read_text()
    for name in ("poles_existing", "chambers_existing", "chambers_break_in", "trenches_aerial"):
        assert f"<name>{name}</name>" in drawing


def test_the_order_names_each_asset_with_its_rent(design, tmp_path):
    book, assets = calculated(pack(design, tmp_path / "p") / "order.xlsx"), rows(design, "assets")
    heading, *lines, total = lines_of(book, "Order")
    assert (heading["B"], heading["G"]) == ("Owner's name", "Yearly rent")
    assert sorted(line["B"] for line in lines) == sorted(own["name"] for own in assets)
    assert (lines[0]["A"], lines[0]["B"]) == ("Duct", DUCT)  # a name, and no formula
    assert total["G"] == pytest.approx(sum(own["rent"] for own in assets)) and total["G"] > 0
    survey = lines_of(calculated(tmp_path / "p" / "survey.xlsx"), "Survey first")[1:]
    assert [line["A"] for line in survey] == list(range(1, len(survey) + 1))
    costs = [line["E"] for line in survey if line["E"] != "no way round"]
    assert costs and costs == sorted(costs, reverse=True)


def marked(outputs):
    names = ("owner_ducts", "owner_poles")
    return {own["name"] for name in names for own in rows(outputs, name) if own["blocked"]}


def test_a_crews_marks_reach_the_re_route_and_outlast_an_export(design, tmp_path):
    field = pack(design, tmp_path / "pack") / "field" / "network.gpkg"
    crews = QgsProject()
    crews.read(str(field.with_suffix(".qgs")))
    (ducts,) = crews.mapLayersByName("Owner's ducts")
    blocked, form = ducts.fields().indexOf("blocked"), ducts.editFormConfig()
    assert not ducts.readOnly() and not form.readOnly(blocked) and form.readOnly(blocked - 1)
    assert ducts.editorWidgetSetup(blocked).type() == "CheckBox"
    crews.clear()
    edit(
        field,
        "UPDATE owner_ducts SET blocked = 1 WHERE name = 'D2'",
        f"UPDATE owner_poles SET blocked = 1 WHERE name = '{FAR_POLE}'",
    )
    feedback, lost = Feedback(), {"D2", FAR_POLE}
    run("progress", feedback, FIELD_FILE=field, OUTPUT=tmp_path / "progress.gpkg")
    assert f"D2, {FAR_POLE}" in feedback.warnings[0]
    again = run("reroute", DESIGN=design["OUTPUT"], FIELD_FILE=field, OUTPUT=tmp_path / "new.gpkg")
    assert marked(again) == lost and not marked(design)
    assert not lost & {own["name"] for own in rows(again, "assets")}
    assert again["COST"] > design["COST"] and again["STATUS"] != "invalid"
    pack(design, tmp_path / "pack")
    assert marked({"OUTPUT": field}) == lost and not field.with_name("earlier.gpkg").exists()


def test_a_re_route_refuses_what_is_no_field_file(design, tmp_path):
    path = design["OUTPUT"]
    with pytest.raises(QgsProcessingException, match="is no field file"):
        run("reroute", DESIGN=path, FIELD_FILE=path, OUTPUT=tmp_path / "new.gpkg")


def test_an_extension_orders_what_is_new_apart(design, tmp_path):
    more = town(((-20, 280), (240, -12)), fields="ref:string", values=[["n1"], ["n2"]])
    given = {"DEMAND": more["DEMAND"], "DEMAND_ID": "ref", "LOCKED": design["OUTPUT"], "EFFORT": 1}
    folder = pack(run("ftth", **given, OUTPUT=tmp_path / "more.gpkg"), tmp_path / "pack")
    heading, *lines, _ = lines_of(calculated(folder / "order.xlsx"), "Order")
    assert heading["I"] == "In use already" and lines[0]["I"] == "yes"
    assert "Built: Pole" in pdf_text(folder / "cabinets" / "C01.pdf")
