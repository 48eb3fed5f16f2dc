"""Areas that are drawn as lines, and layers of any kind with too many vertices."""

import pytest
from checkout import run
from qgis.core import QgsProcessingException
from support import layer, lonlat, rows, town, wkt

from fiberplan.core.reading import limits

pytestmark = pytest.mark.usefixtures("plugin")
HOMES = [(50, 10), (150, 10), (280, 10)]
A, B, C, D = (20, -50), (200, -50), (200, 50), (20, 50)
HOLE = [(140, 0), (160, 0), (160, 20), (140, 20), (140, 0)]


def lines(*features):
    """Each feature is a list of parts."""
    texts = [", ".join(wkt("", *part) for part in parts) for parts in features]
    return layer("drawing", "MultiLineString", [(f"MultiLineString({text})",) for text in texts])


@pytest.fixture
def design(tmp_path):
    return lambda **more: run(
        "ftth", **town(HOMES) | more, TIME_LIMIT=0, OUTPUT=tmp_path / "a.gpkg"
    )


@pytest.mark.parametrize(
    ("features", "homes"),
    [
        ([[[A, B, C, D, A]]], ["p1", "p2"]),
        ([[[A, B, C, D, (20, -48)]]], ["p1", "p2"]),
        ([[[A, C, B, D, A]]], ["p1", "p2"]),
        ([[[A, B, C], [A, D, C]]], ["p1", "p2"]),
        ([[[A, B, C]], [[A, D, C]]], ["p1", "p2"]),
        ([[[A, B, C, D, A], HOLE]], ["p1"]),
    ],
)
def test_an_area_may_be_drawn_as_lines(design, features, homes):
    assert [home["id"] for home in rows(design(AREA=lines(*features)), "demand")] == homes


@pytest.mark.parametrize("line", [[A, B, C, D], [A, B, A, A]])
def test_a_line_that_encloses_nothing_is_named(design, line):
    with pytest.raises(QgsProcessingException, match="Feature 2 is a line that encloses no area"):
        design(AREA=lines([HOLE], [line]))


def test_closed_lines_are_buildings_and_barred_sites_too(design):
    assert design(DEMAND=lines([HOLE]), DEMAND_ID=None)["HOMES"] == 1
    lost = rows(design(BARRED_SITES=lines([[A, B, C, D, A]]), MAX_DROP_CABLE=50), "unserved")
    assert [home["id"] for home in lost if "is barred" in home["reason"]] == ["p1", "p2"]


def test_the_panel_offers_a_layer_of_lines_as_an_area(dialog):
    drawing, editor = lines([HOLE]), dialog.form.editors["AREA"]
    editor.set_value({"layer": drawing.id()})
    assert editor.layer() is drawing


@pytest.mark.parametrize(
    "name", ["BARRIERS", "AREA", "BARRED_SITES", "DEMAND", "DUCTS", "CANDIDATES"]
)
def test_a_layer_with_too_many_vertices_is_refused(design, monkeypatch, name):
    monkeypatch.setattr(limits, "MOST_LINE_VERTICES", 20)
    with pytest.raises(QgsProcessingException, match=r"“drawing”.*limit of 20 vertices"):
        design(**{name: lines(*[[HOLE]] * 5)})


@pytest.mark.parametrize(("name", "unserved"), [("AREA", 0), ("BARRIERS", 1)])
def test_a_path_in_a_kml_file_of_several_folders_is_not_left_out(design, tmp_path, name, unserved):
    path = " ".join(f"{lon},{lat}" for lon, lat in lonlat(*HOLE))
    shapes = (
        f"<LineString><coordinates>{path}</coordinates></LineString>",
        "<Point><coordinates>29,41</coordinates></Point>",
    )
    folders = (
        f"<Folder><name>{n}</name><Placemark>{s}</Placemark></Folder>" for n, s in enumerate(shapes)
    )
    (tmp_path / "a.kml").write_text(f"<kml><Document>{''.join(folders)}</Document></kml>")
    outputs = design(**{name: tmp_path / "a.kml"})
    assert (outputs["HOMES"], len(rows(outputs, "unserved"))) == (1 + unserved, unserved)
