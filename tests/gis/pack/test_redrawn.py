"""Progress from a field file in which a crew has changed the features themselves."""

import shutil

import pytest
from checkout import run
from osgeo import ogr
from packs import edit, pack
from support import Feedback, layer, rows, town, wkt

pytestmark = pytest.mark.usefixtures("plugin")
STREET, FIRST = "kind = 'street' AND length_m > 300", "tier = 'distribution'"
_PACKED = {}


@pytest.fixture
def field(tmp_path, tmp_path_factory):
    """A street trench of 380 m, and a drop of 15 m. The pack is made once, and copied."""
    if not _PACKED:
        folder = tmp_path_factory.mktemp("packed")
        given = town([(380, 15)])
        given["ROADS"] = layer("road", "LineString", [(wkt("LineString", (0, 0), (400, 0)),)])
        given["CANDIDATES"] = given["CENTRAL"]
        _PACKED["design"] = run("ftth", **given, TIME_LIMIT=0, OUTPUT=folder / "a.gpkg")
        _PACKED["folder"] = pack(_PACKED["design"], folder / "pack", SCALE=10000)
    return shutil.copytree(_PACKED["folder"], tmp_path / "pack") / "field" / "network.gpkg"


def redraw(field, name, where, *parts):
    """Puts copies in a feature's place. Each has a status, and spans in metres from the central."""
    package = ogr.Open(str(field), 1)
    features = package.GetLayerByName(name)
    features.SetAttributeFilter(where)
    (feature,) = features
    features.DeleteFeature(feature.GetFID())
    (west, south), *_, (east, north) = sorted(feature.GetGeometryRef().GetPoints())
    for status, *spans in parts:
        lines = [
            ", ".join(
                f"{west + (east - west) * m / 380} {south + (north - south) * m / 380}"
                for m in span
            )
            for span in spans
        ]
        text = (
            f"LINESTRING({lines[0]})"
            if len(lines) == 1
            else f"MULTILINESTRING(({'), ('.join(lines)}))"
        )
        copy = feature.Clone()
        copy.SetFID(-1)
        copy.SetGeometry(ogr.CreateGeometryFromWkt(text))
        copy["status"] = status
        features.CreateFeature(copy)


def read(field, *names):
    found = run(
        "progress", feedback := Feedback(), FIELD_FILE=field, OUTPUT=field.with_stem("read")
    )
    sums = [round(sum(row[name] for row in rows(found, "progress"))) for name in names]
    return sums, " ".join(feedback.warnings)


@pytest.mark.parametrize(
    ("parts", "metres", "warning"),
    [
        ([("built", (0, 95)), ("planned", (95, 380))], [95, 395], ""),
        ([("planned", (0, 380)), ("built", (0, 380))], [380, 395], "copies count once"),
        ([("planned", (0, 380)), ("built", (95, 0))], [95, 395], "copies count once"),
        ([("built", (0, 95), (380, 95))], [380, 395], ""),
        ([("built", (0, 400))], [400, 415], "400 m, planned 380 m"),
        ([("built", (0, 95))], [95, 110], "where there is no trench"),
        ([], [0, 15], "where there is no trench"),
    ],
)
def test_each_metre_of_trench_counts_once(field, parts, metres, warning):
    redraw(field, "trenches", STREET, *parts)
    found, said = read(field, "dug_m", "trench_m")
    assert (found, warning in said, bool(said)) == (metres, True, bool(warning))


@pytest.mark.parametrize(
    ("states", "ready"), [(("built", "built"), 1), (("planned", "built"), 0), ((), 0)]
)
def test_a_home_is_ready_only_behind_a_whole_cable(field, states, ready):
    edit(field, *(f"UPDATE {n} SET status = 'built'" for n in ("cables", "cabinets", "terminals")))
    redraw(field, "cables", FIRST, *zip(states, [(0, 95), (95, 380)]))
    found, said = read(field, "homes_ready")
    assert (found, "deleted or merged" in said) == ([ready], not states)


def test_a_building_that_is_copied_or_deleted_is_named(field):
    edit(field, "INSERT INTO demand (id, homes, status) VALUES ('p1', 1, 'built')")
    found, said = read(field, "homes", "homes_connected")
    assert (found, "copies count once: p1" in said) == ([1, 1], True)
    edit(field, "DELETE FROM demand")
    assert "deleted or merged: p1" in read(field)[1]


@pytest.mark.parametrize(("rest", "dug_m"), [([("planned", (95, 380))], 95), ([], 0)])
def test_a_new_pack_does_not_take_a_built_piece_for_the_whole(field, rest, dug_m):
    redraw(field, "trenches", STREET, ("built", (0, 95)), *rest)
    pack(_PACKED["design"], field.parent.parent, SCALE=10000)
    assert read(field, "dug_m", "trench_m")[0] == [dug_m, 395]
