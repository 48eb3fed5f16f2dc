import pytest
from checkout import area
from osgeo import gdal
from qgis.core import (
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QLocale
from qgis.PyQt.QtTest import QTest
from support import (
    Feedback,
    click,
    drawn_lengths,
    finish,
    grid_lines,
    layer,
    lonlat,
    result_layer,
    rows,
    shared,
    stored_values,
    town,
    wkt,
    write_xlsx,
)

from fiberplan.core.base.errors import InputError
from fiberplan.core.base.geometry.plane import ground_m
from fiberplan.core.reading import limits
from fiberplan.gis.setup.about import SAMPLE

pytestmark = pytest.mark.usefixtures("plugin")


def paths(outputs):
    return {point["id"]: round(point["path_m"], 1) for point in rows(outputs, "demand")}


DIRECT = {"MIN_SPEED": 2500}  # no splitters, so each path is the road distance
FEET = "+proj=tmerc +lat_0=41 +lon_0=29 +ellps=WGS84 +units=us-ft"
FORMS = {
    "shapefile in UTM": ("shp", ["EPSG:32635"] * 3, ""),
    "web mercator": ("gpkg", ["EPSG:3857"] * 3, ""),
    "feet": ("gpkg", [FEET] * 3, ""),
    "the wrong UTM zone": ("gpkg", ["EPSG:32632"] * 3, ""),
    "mixed": ("gpkg", ["EPSG:3857", "EPSG:32635", FEET], ""),
    "multi-part with Z and M": ("gpkg", ["EPSG:4326"] * 3, "-nlt PROMOTE_TO_MULTI -dim XYZM"),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["sample", "kadikoy45"])
def test_the_cost_is_the_same_in_any_form(solve, tmp_path, project, name, form):
    source = SAMPLE if name == "sample" else shared("data/kadikoy45.gpkg")
    expected = solve(**area(source), MIN_SPEED=600)["COST"]
    project.setEllipsoid("NONE")
    (suffix, systems, options), given = FORMS[form], {}
    for part, crs in zip(("demand", "roads", "central"), systems):
        given[part.upper()] = str(tmp_path / f"{part}.{suffix}")
        gdal.VectorTranslate(
            given[part.upper()], str(source), options=f'-t_srs "{crs}" {options} {part}'
        )
    outputs = solve(**given, MIN_SPEED=600)
    assert (outputs["STATUS"], outputs["COST"]) == ("optimal", pytest.approx(expected, rel=1e-3))


def test_across_the_antimeridian(solve):
    given = {
        "ROADS": layer(
            "r",
            "LineString",
            [("LineString(179.99 -17, 180 -17)",), ("LineString(-180 -17, -179.99 -17)",)],
        ),
        "DEMAND": layer("d", "Point", [("Point(-179.99 -17)",)]),
        "CENTRAL_POINT": "179.99,-17 [EPSG:4326]",
    }
    outputs, expected = solve(**given), ground_m([179.99, -17], [-179.99, -17])[0]
    assert outputs["COST"] == pytest.approx(expected, abs=0.1)
    assert rows(outputs, "fiber_links")[0].geometry().boundingBox().width() < 0.03


def swap(source):
    for feature in source.getFeatures():
        geometry = feature.geometry()
        shape = geometry.constGet().clone()
        shape.swapXy()
        source.dataProvider().changeGeometryValues({feature.id(): QgsGeometry(shape)})


@pytest.mark.parametrize("name", ["DEMAND", "ROADS", "CENTRAL"])
def test_swapped_coordinates_are_named(solve, name):
    given = town()
    swap(given[name])
    with pytest.raises(QgsProcessingException, match=f"“{name.lower()}” lies .* look swapped"):
        solve(**given)


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ("Point(10 50)", r"“far” lies \d+ km from “roads”. Check"),
        ("Point(500000 4500000)", "do not exist in EPSG:4326"),
    ],
)
def test_a_layer_elsewhere_is_named(solve, shape, message):
    with pytest.raises(QgsProcessingException, match=message):
        solve(**town() | {"DEMAND": layer("far", "Point", [(shape, "a")], "id:string")})


def test_buildings_multipoints_and_missing_geometries(solve):
    square = wkt("Polygon(", (190, 10), (210, 10), (210, 30), (190, 30), (190, 10)) + ")"
    buildings = layer(
        "b", "Polygon", [(square, "house"), (None, "null"), ("Polygon EMPTY", "empty")], "id:string"
    )
    outputs = solve(**town(size=2) | {"DEMAND": buildings, "ROADS": straight_road()})
    assert paths(outputs) == {"house": 220}
    assert [point["id"] for point in rows(outputs, "unserved")] == ["null", "empty"]
    doors = layer(
        "m", "MultiPoint", [(wkt("MultiPoint", (100, 10), (120, 10)), "doors")], "id:string"
    )
    assert paths(solve(**town() | {"DEMAND": doors, "ROADS": straight_road()})) == {"doors": 120}


def straight_road():
    return layer("road", "LineString", [(wkt("LineString", (0, 0), (1000, 0)),)])


def test_curves_and_empty_roads(solve):
    arc = "CircularString(500000 4500000, 500100 4500100, 500200 4500000)"
    roads = layer("roads", "CompoundCurve", [(f"CompoundCurve({arc})",), (None,)], crs="EPSG:32635")
    demand = layer("demand", "Point", [("Point(500200 4500000)",)], crs="EPSG:32635")
    feedback = Feedback()
    outputs = solve(
        feedback, ROADS=roads, DEMAND=demand, CENTRAL_POINT="500000,4500000 [EPSG:32635]"
    )
    assert outputs["COST"] == pytest.approx(314.16 / 0.9996, abs=0.05)
    assert "skipped: 2" in feedback.warnings[0]


def test_points_on_the_central_on_a_junction_and_on_each_other(solve):
    outputs = solve(**town([(0, 0), (100, 100), (150, 110), (150, 110)]), **DIRECT)
    assert paths(outputs) == {"p1": 0, "p2": 200, "p3": 260, "p4": 260}
    assert drawn_lengths(result_layer(outputs, "fiber_links")) == pytest.approx(
        [0, 200, 260, 260], abs=0.01
    )


def test_filters_selections_and_unsaved_edits_are_respected(solve):
    given = town()
    demand = given["DEMAND"]
    demand.setSubsetString("id <> 'p1'")
    demand.startEditing()
    demand.deleteFeature(2)
    demand.changeGeometry(3, QgsGeometry.fromWkt(wkt("Point", (100, 0))))
    assert paths(solve(**given, **DIRECT)) == {"p3": 100, "p4": 390}
    demand.selectByIds([4])
    selected = QgsProcessingFeatureSourceDefinition(demand.id(), True)
    assert paths(solve(**given | {"DEMAND": selected})) == {"p4": 390}
    assert demand.isModified()


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((None, None, None), 120.7),
        (("no", "F", "0"), 120.7),
        (("yes", None, None), 150),
        ((None, "T", None), 150),
        ((None, None, "-2"), 150),
    ],
)
def test_bridge_tunnel_and_layer_fields_keep_roads_apart(solve, values, expected):
    lines = [(wkt("LineString", *xy), None, None, None) for xy in grid_lines(3)]
    lines.append((wkt("LineString", (50, 0), (250, 200)), *values))
    roads = layer("roads", "LineString", lines, "BRIDGE:string tunnel:string Layer:string")
    given = town([(100, 100)]) | {
        "ROADS": roads,
        "CENTRAL_POINT": "{},{} [EPSG:4326]".format(*lonlat((50, 0))[0]),
    }
    assert paths(solve(**given)) == {"p1": expected}


@pytest.mark.parametrize("name", ["lauf", "malta"])
def test_every_point_of_a_town_is_served_or_unserved(solve, name):
    given = area(shared(f"data/{name}.gpkg"))
    outputs = solve(**given, TIME_LIMIT=0)
    found = [point["id"] for part in ("demand", "unserved") for point in rows(outputs, part)]
    assert sorted(found) == sorted(
        str(point["id"]) for point in QgsVectorLayer(given["DEMAND"]).getFeatures()
    )


def test_check_data_maps_each_finding(dialog, project):
    lines = [
        [(0, 0), (1000, 0)],
        [(500, 0.6), (500, 300)],
        [(0, 2000), (100, 2000), (50, 2050), (0, 2000)],
    ]
    layer("roads", "LineString", [*((wkt("LineString", *xy),) for xy in lines), (None,)])
    points = {"near": (10, 5), "long": (900, 150), "island": (50, 2000)}
    layer(
        "demand",
        "Point",
        [*((wkt("Point", xy), name) for name, xy in points.items()), (None, "null")],
        "id:string",
    )
    layer("central", "Point", [(wkt("Point", (0, 0)),)])
    dialog.form.guess_layers(project)
    click(dialog.check_button)
    finish(dialog)
    found = dialog.results.outcome.result
    assert stored_values(found, "closed_gaps", "length_m") == pytest.approx([0.6], abs=0.01)
    assert sum(stored_values(found, "islands", "length_m")) == pytest.approx(241.42, abs=0.01)
    assert stored_values(found, "long_drops", "id") == ["long"]
    assert stored_values(found, "unserved", "id") == ["island", "null"]
    assert stored_values(found, "skipped", "id") == ["null", "4"]
    assert project.mapLayersByName("Road islands")


NAMES = {"007": (100, 0), "Şişli-3": (200, 0), 'the "big" one': (300, 0)}
EXPECTED = {"007": 100, "Şişli-3": 200, 'the "big" one': 300}


def demand_rows(mark="."):
    places = (
        [f"{degrees:.8f}".replace(".", mark) for degrees in lonlat(xy)[0]] for xy in NAMES.values()
    )
    return [["Addresses", "", ""], ["", "", ""], [" ID", "Latitude ", "LON"]] + [
        [name, lat, lon] for name, (lon, lat) in zip(NAMES, places)
    ]


def write_csv(path, encoding):
    path.write_bytes("\r\n".join(";".join(row) for row in demand_rows(",")).encode(encoding))
    return str(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1254", "xlsx"])
def test_a_demand_list_by_path_and_from_the_dialog(solve, dialog, project, tmp_path, encoding):
    if encoding == "xlsx":
        path = write_xlsx(tmp_path / "liste ş.xlsx", demand_rows())
    else:
        path = write_csv(tmp_path / "liste ş.csv", encoding)
    assert paths(solve(**town() | {"DEMAND": path}, **DIRECT)) == EXPECTED
    dialog.form.guess_layers(project)
    dialog.form.editors["DEMAND"].open_file(path)
    dialog.form.editors["DEMAND_ID"].set_value("id")
    click(dialog.solve_button)
    finish(dialog)
    assert stored_values(dialog.results.outcome.result, "demand", "id") == list(NAMES)


def test_a_distance_matrix_from_a_spreadsheet(solve, tmp_path):
    cells = [["", "central", "p1", "p2"], ["central", "", "70", "90"], ["p1", "", "", "5"]]
    given = town([(1, 1), (2, 2)]) | {
        "ROADS": None,
        "DISTANCES": write_xlsx(tmp_path / "d.xlsx", cells),
    }
    assert paths(solve(**given)) == {"p1": 70, "p2": 75}


def test_plain_x_and_y_need_a_crs(solve, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("id,x,y\na,{},{}\n".format(*lonlat((100, 0))[0]))
    with pytest.raises(
        QgsProcessingException, match=r"“list\.csv”: The CRS of its coordinates is unknown"
    ):
        solve(**town() | {"DEMAND": path})
    assert paths(solve(**town() | {"DEMAND": path}, TABLE_CRS="EPSG:4326")) == {"a": 100}


def test_numbers_can_be_typed_in_a_decimal_comma_locale(dialog):
    before, editor = QLocale(), dialog.form.editors["CABLE_COST"]
    QLocale.setDefault(QLocale("de_DE"))
    try:
        for typed in ("2,5", "2.5"):
            editor.main.clear()
            QTest.keyClicks(editor.main, typed)
            assert editor.value() == 2.5
        editor.set_value(1.125)
        assert (editor.main.text(), editor.value()) == ("1,125", 1.125)
        editor.main.setText("1.125")
        with pytest.raises(InputError, match="two ways"):
            editor.value()
    finally:
        QLocale.setDefault(before)


@pytest.mark.parametrize(
    "limit", ["MOST_POINTS", "MOST_LINE_VERTICES", "MOST_TABLE_POINTS", "MOST_TABLE_BYTES"]
)
def test_an_input_beyond_a_limit_is_refused(solve, monkeypatch, tmp_path, limit):
    monkeypatch.setattr(limits, limit, 3)
    table = {"DISTANCES": write_csv(tmp_path / "d.csv", "utf-8")} if "TABLE" in limit else {}
    with pytest.raises(QgsProcessingException, match=r"limit of|at most 3"):
        solve(**town(), **table)
