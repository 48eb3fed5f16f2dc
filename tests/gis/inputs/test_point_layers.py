"""Demand, centrals and sites in files of several layers, and in features of several parts."""

import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException
from qgis.PyQt.QtWidgets import QInputDialog
from support import Feedback, click, finish, layer, lonlat, rows, town, wkt

from fiberplan.core.results.figures import SERVED_POINTS
from fiberplan.gis.setup.about import SAMPLE

pytestmark = pytest.mark.usefixtures("plugin")


def ids(outputs):
    return [point["id"] for point in rows(outputs, "demand")]


@pytest.fixture
def kml(tmp_path):
    def placemark(name, shape, *xy):
        places = " ".join(f"{lon},{lat}" for lon, lat in lonlat(*xy).tolist())
        shape = f"<{shape}><coordinates>{places}</coordinates></{shape}>"
        return f"<Placemark><name>{name}</name>{shape}</Placemark>"

    folders = [
        placemark("a", "Point", (100, 10)) + placemark("west", "LineString", (0, 0), (100, 0)),
        placemark("b", "Point", (200, 10)),
        placemark("east", "LineString", (100, 0), (200, 0)),
    ]
    body = "".join(f"<Folder><name>F{n}</name>{text}</Folder>" for n, text in enumerate(folders))
    path = tmp_path / "drawing.kml"
    path.write_text(
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'
    )
    return str(path)


def test_every_folder_of_a_kml_file_is_read(solve, kml):
    feedback = Feedback()
    outputs = solve(feedback, **town() | {"DEMAND": kml, "ROADS": kml, "DEMAND_ID": "Name"})
    assert ids(outputs) == ["a", "b"]
    assert rows(outputs, "run")[0]["street_trench_m"] == pytest.approx(200, abs=0.01)
    assert "F0 (1), F1 (1)" in feedback.warnings[0]
    assert "left out: Line (2)" in feedback.warnings[1]


def test_the_dialog_reads_every_folder_too(dialog, project, kml):
    town()
    dialog.form.guess_layers(project)
    dialog.form.editors["DEMAND"].open_file(kml)
    click(dialog.solve_button)
    finish(dialog)
    assert dialog.results.outcome.result.run[SERVED_POINTS] == 2


def test_a_geopackage_gives_the_layer_of_that_name_or_lists_its_layers(solve):
    named = solve(DEMAND=SAMPLE, ROADS=SAMPLE, CENTRAL=SAMPLE, TIME_LIMIT=0)
    assert len(rows(named, "demand")) == 40
    given = {"DEMAND": SAMPLE, "ROADS": SAMPLE, "CENTRAL": SAMPLE, "PRESET": 1, "TIME_LIMIT": 0}
    solve(feedback := Feedback(), **given, DUCTS=SAMPLE)
    assert "“roads”: It is one of the layers of sample.gpkg" in feedback.warnings[0]
    with pytest.raises(QgsProcessingException, match="holds the layers roads, demand, central"):
        solve(**given, CANDIDATES=SAMPLE)


def test_the_dialog_asks_which_layer(dialog, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getItem", lambda *given, **_: (given[3][1], True))
    dialog.form.editors["DEMAND"].open_file(str(SAMPLE))
    assert dialog.form.editors["DEMAND"].layer().featureCount() == 40


def test_points_and_buildings_in_one_file_are_all_read(solve, tmp_path):
    house = wkt("Polygon(", (190, 10), (210, 10), (210, 30), (190, 10)) + ")"
    (tmp_path / "mixed.csv").write_text(f'id,WKT\na,"{wkt("Point", (100, 10))}"\nb,"{house}"\n')
    gdal.VectorTranslate(
        str(tmp_path / "mixed.geojson"), str(tmp_path / "mixed.csv"), options="-a_srs EPSG:4326"
    )
    assert ids(solve(**town() | {"DEMAND": tmp_path / "mixed.geojson"})) == ["a", "b"]


def test_two_centrals_in_one_feature_are_two(solve):
    both = layer("both", "MultiPoint", [(wkt("MultiPoint", (0, 0), (30, 0)),)])
    with pytest.raises(QgsProcessingException, match="“both”: It has 2 features or places"):
        solve(**town() | {"CENTRAL": both})
    one = layer("one", "MultiPoint", [(wkt("MultiPoint", (0, 0)),)])
    assert solve(**town([(100, 0)]) | {"CENTRAL": one})["COST"] == pytest.approx(100)


def test_homes_in_one_multipoint_are_named(solve):
    everyone = [(wkt("MultiPoint", (100, 10), (200, 10), (300, 10)), "all")]
    feedback = Feedback()
    solve(feedback, **town() | {"DEMAND": layer("d", "MultiPoint", everyone, "id:string")})
    assert "one point each (1): all (3 parts)" in feedback.warnings[0]


def test_each_part_is_a_candidate_or_a_barred_site(solve):
    poles = layer("poles", "MultiPoint", [(wkt("MultiPoint", (100, 0), (200, 0), (300, 0)),)])
    barred = layer("barred", "MultiPoint", [(wkt("MultiPoint", (200, 0), (300, 0)),)])
    given = town([(200, 10)] * 4) | {"CANDIDATES": poles, "BARRED_SITES": barred}
    (splitter,) = rows(solve(**given, PRESET=1), "splitters")
    assert list(splitter.geometry().asPoint()) == pytest.approx(lonlat((100, 0))[0], abs=1e-7)


@pytest.mark.parametrize("names", [("", ""), ("a", ""), ("a", "a")])
def test_an_id_column_that_nobody_chose_is_not_forced(solve, tmp_path, names):
    path, feedback = tmp_path / "list.csv", Feedback()
    cells = (f"{lon},{lat},{name}" for name, (lon, lat) in zip(names, lonlat((9, 0), (50, 0))))
    path.write_text("\n".join(["LON,LAT,ID", *cells]))
    assert ids(solve(feedback, **town() | {"DEMAND": path, "DEMAND_ID": None})) == ["1", "2"]
    assert "the rows are numbered" in feedback.warnings[0]


def test_what_was_given_and_not_used_is_named(solve):
    feedback = Feedback()
    given = town(fields="Households:integer", values=[(1,), (4,), (None,), (2,)])
    solve(feedback, **given, PRESET=1, TIME_LIMIT=0, CENTRAL_POINT="29,41 [EPSG:4326]")
    assert "“central”: It was not used" in feedback.warnings[0]
    assert "“Households” says otherwise for 2 of them" in feedback.warnings[1]
