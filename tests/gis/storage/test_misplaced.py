"""No file is kept that does not fit its CRS, and those that release 1.1.0 kept are mended."""

import shutil
from pathlib import Path

import pytest
from checkout import run
from osgeo import gdal, ogr, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsProcessingException,
    QgsVectorLayer,
)
from support import Feedback, finish, layer, result_layer, rows, town

from fiberplan.core.base.control import Watch
from fiberplan.core.results.layers.boxes import BUILDINGS, Building
from fiberplan.gis.base.crs import utm_at
from fiberplan.gis.storage.geopackage import read_result, read_tables, write_result, write_tables
from fiberplan.gis.storage.misplaced import MisplacedError, is_misplaced

pytestmark = pytest.mark.usefixtures("plugin")
CENTRAL = "Point (668208 4540684)"
NOTE = "holds degrees under a projected CRS"


def misplace(path, target, code=32635):
    """A copy of a file in degrees, labelled as release 1.1.0 could label it."""
    shutil.copy(path, target)
    package, reference = ogr.Open(str(target), 1), osr.SpatialReference()
    reference.ImportFromEPSG(code)
    package.CreateLayer("label", reference, ogr.wkbPoint)  # enters the CRS in the file
    package.ExecuteSQL("DROP TABLE label")
    for table in ("gpkg_geometry_columns", "gpkg_contents"):
        package.ExecuteSQL(f"UPDATE {table} SET srs_id = {code} WHERE srs_id = 4326")
    return str(target)


@pytest.fixture(scope="module")
def _solved(tmp_path_factory):
    return {"path": tmp_path_factory.mktemp("misplaced") / "right.gpkg"}


@pytest.fixture
def right(_solved, project):
    """An FTTH design in degrees."""
    if "outputs" not in _solved:
        _solved["outputs"] = run("ftth", **town(), TIME_LIMIT=2, OUTPUT=_solved["path"])
        project.clear()
    return _solved["outputs"]


@pytest.fixture
def wrong(right, tmp_path):
    return misplace(right["OUTPUT"], tmp_path / "wrong.gpkg")


def central_of(path):
    return rows({"OUTPUT": path}, "central")[0].geometry().asWkt(0)


def test_a_misplaced_design_is_rerouted_in_its_true_place(right, wrong, tmp_path):
    feedback, before = Feedback(), (tmp_path / "wrong.gpkg").read_bytes()
    again = run("reroute", feedback, DESIGN=wrong, OUTPUT=tmp_path / "again.gpkg")
    assert (again["COST"], central_of(again["OUTPUT"])) == (pytest.approx(right["COST"]), CENTRAL)
    assert sum(NOTE in warning for warning in feedback.warnings) == 1
    assert (tmp_path / "wrong.gpkg").read_bytes() == before


def test_a_misplaced_design_is_packed_in_its_true_place(wrong, tmp_path):
    feedback = Feedback()
    run("fieldpack", feedback, DESIGN=wrong, OUTPUT=tmp_path / "pack", PAPER=1, SCALE=5000)
    assert central_of(tmp_path / "pack" / "field" / "network.gpkg") == CENTRAL
    assert any(NOTE in warning for warning in feedback.warnings)


def test_misplaced_layers_serve_as_inputs(right, wrong, tmp_path):
    names, feedback = {"DEMAND": "demand", "ROADS": "streets", "CENTRAL": "central"}, Feedback()
    costs = [
        run(
            "greenfield",
            feedback,
            **{key: f"{path}|layername={name}" for key, name in names.items()},
            OUTPUT=tmp_path / "green.gpkg",
        )["COST"]
        for path in (shutil.copy(right["OUTPUT"], tmp_path), wrong)
    ]
    assert costs[0] == pytest.approx(costs[1])
    assert any(NOTE in warning for warning in feedback.warnings)


def test_other_layers_with_degrees_under_a_projected_crs_are_refused(solve):
    given = town()
    for name in ("DEMAND", "ROADS", "CENTRAL"):
        given[name].setCrs(QgsCoordinateReferenceSystem("EPSG:32635"))
    with pytest.raises(QgsProcessingException, match="“roads”: Its coordinates look like degrees"):
        solve(**given)


def test_a_small_design_at_the_origin_of_its_crs_is_taken_as_it_is(solve):
    outputs = solve(
        DEMAND=layer("demand", "Point", [("Point(30 5)",)], crs="EPSG:3857"),
        ROADS=layer("roads", "LineString", [("LineString(0 0, 40 0)",)], crs="EPSG:3857"),
        CENTRAL_POINT="0,0 [EPSG:3857]",
    )
    assert not is_misplaced(outputs["OUTPUT"])


def add_notes(path):
    """A user's layer, with one point drawn on the misplaced design and one in its true place."""
    package = ogr.Open(path, 1)
    reference = package.GetLayerByName("central").GetSpatialRef()
    notes = package.CreateLayer("my notes", reference, ogr.wkbPoint25D)
    for text in ("POINT Z(29 41 7)", "POINT Z(668208 4540684 8)"):
        feature = ogr.Feature(notes.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(text))
        notes.CreateFeature(feature)


def test_opening_mends_the_file_and_loses_nothing(dialog, window, right, wrong, tmp_path):
    add_notes(wrong)
    window.bar.clearWidgets()
    dialog.launcher.open_result(tmp_path / "wrong.gpkg")
    finish(dialog)
    assert "wrong.gpkg.bak" in window.bar.currentItem().text()
    assert central_of(wrong) == CENTRAL
    notes = [note.geometry().asWkt(0) for note in rows({"OUTPUT": wrong}, "my notes")]
    assert [note.split("(")[1] for note in notes] == ["668208 4540684 7)", "668208 4540684 8)"]
    for table in read_tables(right["OUTPUT"])[0]:
        (mended,) = read_tables(wrong, only={table.layer: ""})[0]
        assert list(mended.stored_rows()) == list(table.stored_rows())
    shown = [each for each in dialog.project.mapLayers().values() if each.isSpatial()]
    assert all(each.extent().xMinimum() > 668_000 for each in shown if each.featureCount())
    assert is_misplaced(shutil.copy(f"{wrong}.bak", tmp_path / "before.gpkg"))


def test_a_layer_that_joins_the_project_in_any_way_is_mended(project, wrong):
    added = project.addMapLayer(QgsVectorLayer(f"{wrong}|layername=central"))
    assert next(added.getFeatures()).geometry().asWkt(0) == CENTRAL


def test_a_mending_that_fails_changes_nothing(project, window, wrong, tmp_path, monkeypatch):
    calls, set_feature = [], ogr.Layer.SetFeature

    def failing(layer, feature):
        calls.append(set_feature(layer, feature))
        if len(calls) == 3:
            gdal.Error(gdal.CE_Failure, 1, "disk full")

    monkeypatch.setattr(ogr.Layer, "SetFeature", failing)
    project.addMapLayer(QgsVectorLayer(f"{wrong}|layername=central"))
    assert "could not be mended: disk full" in window.bar.currentItem().text()
    assert central_of(wrong) == "Point (29 41)"
    assert not list(tmp_path.glob("*.bak"))


def test_a_transform_that_does_nothing_is_caught(right, tmp_path, monkeypatch):
    monkeypatch.setattr(
        "fiberplan.gis.storage.geopackage.from_lonlat", lambda _: QgsCoordinateTransform()
    )
    result = read_result(Path(right["OUTPUT"]))[0]
    with pytest.raises(MisplacedError):
        write_tables(tmp_path / "pack.gpkg", result.tables(), utm_at(29, 41), {}, Watch())
    saved = {"OUTPUT": write_result(result, tmp_path / "a.gpkg", utm_at(29, 41), Watch())}
    assert result_layer(saved, "central").crs().authid() == "EPSG:4326"
    assert "could not be stored in EPSG:32635" in rows(saved, "run")[0]["warnings"]


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("EPSG:31467", (9, 50)),  # north before east, on an old datum
        ("EPSG:2263", (-74, 40.7)),  # in feet
        ("EPSG:5513", (15, 50)),  # south and west
        ("EPSG:4807", (2.4, 48.8)),  # in grads, from Paris
        ("EPSG:7415", (5, 52)),  # with heights
        ("EPSG:3460", (-179.99, -16.8)),
        ("ESRI:102003", (-96, 38)),
        ("PROJ:+proj=tmerc +lon_0=29 +lat_0=41 +ellps=intl +towgs84=-87,-98,-121", (29, 41)),
    ],
)
def test_the_check_passes_a_right_file_in_any_crs(tmp_path, name, place):
    table = BUILDINGS.table([Building(place)])
    write_tables(tmp_path / "a.gpkg", [table], QgsCoordinateReferenceSystem(name), {}, Watch())
    assert read_tables(tmp_path / "a.gpkg")[0][0][0].place == pytest.approx(place)
