"""Users' text in the files for Google Earth and CAD."""

from xml.etree import ElementTree

import pytest
from osgeo import ogr
from qgis.core import QgsCoordinateReferenceSystem
from support import lonlat

from fiberplan.core.plant.plant import Plant
from fiberplan.core.results.layers.boxes import BUILDINGS, Building
from fiberplan.core.results.run import Run
from fiberplan.gis.pack.exchange import write_dxf, write_kml

pytestmark = pytest.mark.usefixtures("plugin")
TEXTS = [
    *("a ]]> b", "<![CDATA[<x>", "&amp; <b>", "{rear} }", "12%%d %%%c 5%", r"a\Pb \U+0041 ^J"),
    *('"; LABEL(t:"x', "LABEL#0", "Şişli Straße 東京 €", "Quince Lane " * 30 + "ş"),
]


def result_with(texts):
    return Plant([BUILDINGS.table(Building(lonlat((0, 0)), address=text) for text in texts)], Run())


def test_a_kml_file_gives_every_name_back(tmp_path):
    write_kml(tmp_path / "a.kml", result_with([*TEXTS, "Elm 🏠"]))
    names = ElementTree.parse(tmp_path / "a.kml").iterfind(".//{*}Placemark/{*}name")
    assert [name.text for name in names] == [*TEXTS, "Elm 🏠"]


def test_a_dxf_file_gives_every_label_back_and_names_an_emoji(tmp_path):
    path, crs = tmp_path / "a.dxf", QgsCoordinateReferenceSystem("EPSG:32635")
    write_dxf(path, result_with([*TEXTS, "Elm 🏠"]), crs)
    drawing = ogr.Open(str(path))
    labels = [entity["Text"] for entity in drawing.GetLayer(0) if entity["Text"]]
    assert labels == [*TEXTS, "Elm [house building]"]
    assert max(map(len, path.read_bytes().splitlines())) <= 250
