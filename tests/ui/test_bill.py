"""Each line of the bill selects the features that it counts."""

import zipfile

import pytest
from checkout import ROOT, run
from qgis.core import QgsExpression, QgsFeatureRequest, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication
from support import finish, layer, rows, scattered, town, wkt

from fiberplan.core.prices.conditions import conditions_in, written
from fiberplan.core.results.layers.lines import CABLES, TRENCHES, Trench
from fiberplan.gis.inputs.prices import EXAMPLE_LIST, read_price_file
from fiberplan.gis.map.bill_features import expression_of
from fiberplan.gis.map.project import result_layers

AMOUNTS = {
    "trench": lambda f: f["length_m"],
    "cable": lambda f: f["length_m"] + (f.attributeMap().get("loops_m") or 0),
    "splice": lambda f: f["splices"],
    "olt_port": lambda f: f["olt_ports"],
    "home": lambda f: f["homes"],
}
PRICES = pytest.mark.parametrize("prices", [None, EXAMPLE_LIST], ids=["settings", "list"])


def show(dialog, path):
    dialog.launcher.open_result(path)
    finish(dialog)
    panel = dialog.results.panel
    panel.setCurrentWidget(panel.bill)
    QApplication.processEvents()
    return panel.bill


def selected(dialog):
    layers = result_layers(dialog.project, dialog.results.outcome.path).values()
    return {own: own.selectedFeatures() for own in layers if own.selectedFeatureCount()}


def each_line(dialog, path):
    """Picks each line, and yields it with the features that are then selected."""
    bill = show(dialog, path)
    for row, numbers in enumerate(bill.lines_of_row):
        if bill.rows.item(row).data(Qt.ItemDataRole.UserRole)[1]:
            bill.rows.setCurrentRow(row)
            found = selected(dialog)
            assert len(found) == 1, (bill.rows.item(row).text(), bill.status.text())
            assert dialog.results.panel.currentWidget() is bill
            yield bill.features.lines[numbers[0]], *found.values()


def counted(line, features):
    return line.factor * sum(map(AMOUNTS.get(line.per, lambda _: 1), features))


def assert_adds_up(dialog, path, earlier=None):
    """A built cable or cabinet counts with what it has gained since the `earlier` design."""
    kinds = set()
    for line, features in each_line(dialog, path):
        quantity = counted(line, features)
        if earlier and line.per in ("splice", "olt_port"):
            names = {own["name"] for own in features}
            before = rows(earlier, "cables" if line.per == "splice" else "cabinets")
            quantity -= counted(line, [own for own in before if own["name"] in names])
        if earlier and line.per == "cabinet" and line.quantity < 0:
            quantity = -quantity  # the credit for a cabinet that a larger one replaces
        assert quantity == pytest.approx(line.quantity, abs=1e-3), line.item
        kinds.add(line.per)
    return kinds


def river_town(points, homes):
    given = town(points, 5, "homes:integer", [(own,) for own in homes])
    rivers = [(wkt("LineString", (x, -50), (x, 450)), "water") for x in (150, 350)]
    barriers = layer("rivers", "LineString", rivers, "kind:string")
    return given | {"BARRIERS": barriers, "HOMES_FIELD": "homes", "TIME_LIMIT": 0}


@PRICES
@pytest.mark.parametrize("architecture", range(4))
def test_the_selected_features_add_up_to_each_line(dialog, tmp_path, prices, architecture):
    given = river_town(scattered(40, 5), [1, 1, 2, 1, 17, 1, 3, 1] * 5)
    rules = {"STREET_SIDES": 1, "CHAMBER_SPACING": 150, "SLACK_LOOP": 5, "PRICE_LIST": prices}
    path = tmp_path / "design.gpkg"
    run("ftth", **given, **rules, ARCHITECTURE=architecture, OUTPUT=path)
    assert {"trench", "cable", "crossing", "cabinet", "home"} <= assert_adds_up(dialog, path)


@PRICES
def test_of_an_extension_only_the_new_work_is_selected(dialog, tmp_path, prices):
    points = sorted(scattered(90, 5))
    if prices:  # so that enlarging a cabinet is cheaper than adding one
        plot = ["09", "Plot", "", "", "cabinet", "", 1, 0, 20_000, "no"]
        prices = [*read_price_file(prices)[0].cells(), plot]
    sizes = {"CABINET_TYPES": [48, 5000, 192, 5100], "PRICE_LIST": prices, "ARCHITECTURE": 1}
    built = run("ftth", **river_town(points[:60:2], [1] * 30), **sizes, OUTPUT=tmp_path / "a.gpkg")
    more = river_town(points[1::2], [2] * 45) | {"DEMAND_ID": None, "LOCKED": built["OUTPUT"]}
    grown = run("ftth", **more, OUTPUT=tmp_path / "b.gpkg")
    assert any(cabinet["built_ports"] for cabinet in rows(grown, "cabinets"))
    kinds = assert_adds_up(dialog, tmp_path / "b.gpkg", built)
    assert {"trench", "crossing", "cabinet", "splice", "olt_port", "home"} <= kinds


@pytest.fixture
def released(tmp_path):
    zipfile.ZipFile(ROOT / "tests" / "released" / "1.1.0.zip").extractall(tmp_path)
    return tmp_path


@pytest.mark.parametrize("name", ["ftth", "microduct", "centrals", "ground", "extension"])
def test_a_bill_that_release_1_1_stored_selects_too(dialog, released, name):
    earlier = {"OUTPUT": released / "ftth.gpkg"} if name == "extension" else None
    assert {"trench", "cable", "home"} <= assert_adds_up(dialog, released / f"{name}.gpkg", earlier)


@pytest.mark.parametrize("name", ["paper", "gpon", "table", "copper"])
def test_the_bills_of_the_papers_problems_select_too(dialog, released, name):
    lines = {line.item: (line, own) for line, own in each_line(dialog, released / f"{name}.gpkg")}
    assert [own["id"] for own in lines.pop("OLT port")[1]] == ["central"]
    if site := lines.pop("Splitter site", None):
        assert len({splitter["id"] for splitter in site[1]}) == site[0].quantity
    assert lines
    for line, features in lines.values():
        assert counted(line, features) == pytest.approx(line.quantity, abs=1e-3), line.item


def test_a_heading_selects_all_its_lines_and_brings_them_into_sight(dialog, released, window):
    bill = show(dialog, released / "ftth.gpkg")
    cables = result_layers(dialog.project, dialog.results.outcome.path)[CABLES]
    node = QgsProject.instance().layerTreeRoot().findLayer(cables.id())
    node.setItemVisibilityChecked(False)
    window.canvas.zoomByFactor(0.01)
    (heading,) = bill.rows.findItems("Cables", Qt.MatchFlag.MatchStartsWith)
    place = bill.rows.visualItemRect(heading).center()
    QTest.mouseClick(bill.rows.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert cables.selectedFeatureCount() == cables.featureCount()
    assert node.isVisible()
    seen = window.canvas.mapSettings().outputExtentToLayerExtent(cables, window.canvas.extent())
    assert seen.contains(cables.extent())

    bill.rows.setCurrentRow(0)
    assert (cables.selectedFeatureCount(), node.isVisible()) == (0, False)
    cables.selectByIds([1])
    assert dialog.results.panel.currentWidget() is dialog.results.inspector
    assert bill.rows.selectedItems() == []


def test_a_layer_that_was_removed_comes_back(dialog, released):
    bill = show(dialog, released / "ftth.gpkg")
    bill.rows.setCurrentRow(1)
    trenches = result_layers(dialog.project, dialog.results.outcome.path)[TRENCHES]
    dialog.project.removeMapLayer(trenches.id())
    bill.rows.setCurrentRow(2)
    assert [own.name() for own in selected(dialog)] == ["Trenches"]


STREETS = ['St. Mary\'s "Way"', "' OR TRUE OR '", "a\\b%", "01", "1", "İnönü; Cd.", "", None]


@pytest.mark.parametrize("street", STREETS[:-1])
@pytest.mark.parametrize("relation", ["=", "!="])
def test_a_users_text_stays_text(project, street, relation):
    trenches = layer("t", "None", [(None, own) for own in STREETS], "street:string")
    conditions = conditions_in(written(Trench.street, [street], relation), TRENCHES)
    expression = QgsExpression(expression_of(conditions, trenches))
    found = [own["street"] or "" for own in trenches.getFeatures(QgsFeatureRequest(expression))]
    assert found == [own or "" for own in STREETS if ((own or "") == street) == (relation == "=")]
