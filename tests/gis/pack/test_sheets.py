"""What the maps of a pack say: the names on them, and their legends."""

import re
from pathlib import Path

import pytest
from checkout import run
from packs import edit, pack, pdf_text
from qgis.core import QgsExpression, QgsExpressionContextUtils, QgsFeature
from support import rows, town

from fiberplan.core.results.layers.business import PHASES, Investment
from fiberplan.core.results.layers.ground import STREETS
from fiberplan.core.results.result import Result
from fiberplan.core.results.run import Run
from fiberplan.gis.map.project import add_result
from fiberplan.gis.styles.business import phases
from fiberplan.gis.styles.layers import memory_layer
from fiberplan.gis.styles.symbols import label_streets

pytestmark = pytest.mark.usefixtures("plugin")


def test_a_sheet_names_new_cable_and_says_which_is_built(tmp_path):
    """The built cables have no spare fiber, so new ones share their trenches."""

    def design(name, *places, **more):
        given = town(places, 5, "homes:integer", [(12,)] * len(places))
        given |= {"HOMES_FIELD": "homes", "TIME_LIMIT": 0, "ARCHITECTURE": 2}
        return run("ftth", **given, **more, OUTPUT=tmp_path / f"{name}.gpkg")

    places = (110, 10), (120, -10), (130, 10), (390, 10)
    first = design("first", *places, SPARE_FIBERS=0)
    second = design("second", *places, (380, -10), LOCKED=first["OUTPUT"])
    edit(
        second["OUTPUT"], "UPDATE streets SET barred = 1 WHERE fid = (SELECT max(fid) FROM streets)"
    )
    path = pack(second, tmp_path / "pack", CABINET="C01") / "cabinets" / "C01.pdf"
    cover, sheet = pdf_text(path, "-raw").split("\f")[:2]
    named = dict(re.findall(r"(C01-D\d\d)\d+F(\(built\))?", "".join(sheet.split())))
    long = [c for c in rows(second, "cables") if c["tier"] == "distribution" and c["length_m"] > 99]
    assert {bool(cable["built"]) for cable in long} == {True, False}
    assert all(bool(named[cable["name"]]) == bool(cable["built"]) for cable in long)
    assert all(key in sheet for key in ("Barred street", "New: Drop trench", "Central"))
    assert "Barred street" in cover
    assert re.search(r"F01\s#[\d–]+\s\+\sF02\s#", cover)


@pytest.mark.parametrize("roads_have_names", [True, False])
def test_streets_are_named_once_on_the_map(project, tmp_path, roads_have_names):
    given = town()
    if roads_have_names:
        label_streets(given["ROADS"])
    path = Path(run("ftth", **given, TIME_LIMIT=0, OUTPUT=tmp_path / "design.gpkg")["OUTPUT"])
    streets = add_result(project, path, ["streets"])[STREETS]
    assert streets.labelsEnabled() != roads_have_names


def test_a_phase_is_labelled_with_its_year():
    table = PHASES.table([Investment(cabinet="C01", year=0)])
    layer = memory_layer(table)
    phases(layer, Result([table], Run()))
    feature = QgsFeature(layer.fields())
    feature.setAttributes(list(next(table.stored_rows())))
    context = QgsExpressionContextUtils.createFeatureBasedContext(feature, layer.fields())
    assert QgsExpression(layer.labeling().settings().fieldName).evaluate(context) == "C01: Year 0"
