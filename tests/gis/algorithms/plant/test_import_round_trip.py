"""A design of ours comes back from plain shapefiles as it was, and is extended as it would be."""

import pytest
from checkout import run
from networks import BARE, connections, shapefiles
from support import rows, scattered, town

pytestmark = pytest.mark.usefixtures("plugin")
PLACES = scattered(90, 5, seed=3)
IS_BUILT = [x < 330 and number % 5 != 0 for number, (x, _) in enumerate(PLACES)]
QUICK = {"TIME_LIMIT": 0}


def built_town(tmp_path, settings):
    homes = [(14 if number % 25 == 7 else 1 + (number % 9 == 2),) for number in range(len(PLACES))]
    given = town(PLACES, 5, "homes:integer", homes) | {"HOMES_FIELD": "homes"}
    built = ", ".join(f"'p{n}'" for n, is_built in enumerate(IS_BUILT, 1) if is_built)
    given["DEMAND"].setSubsetString(f"id IN ({built})")
    first = run("ftth", **given | settings | QUICK, OUTPUT=tmp_path / "first.gpkg")
    given["DEMAND"].setSubsetString("")
    return given, first


@pytest.mark.parametrize(
    ("fields", "with_roads"), [(None, True), (BARE, False)], ids=["all fields", "bare"]
)
@pytest.mark.parametrize("sides", [0, 1], ids=["centre lines", "sides"])
@pytest.mark.parametrize("architecture", range(4))
def test_same_connections_and_same_extra_cost(tmp_path, architecture, sides, fields, with_roads):
    settings = {"ARCHITECTURE": architecture, "STREET_SIDES": sides}
    settings |= {"CABINET_TYPES": [32, 1500, 64, 2500]}
    given, first = built_town(tmp_path, settings)
    files = shapefiles(first, tmp_path / "files", fields)
    files |= {"ROADS": given["ROADS"]} if with_roads else {}
    imported = run("importnetwork", **files | settings, OUTPUT=tmp_path / "imported.gpkg")

    assert [(row["id"], row["message"]) for row in rows(imported, "findings")] == []
    assert connections(imported) == connections(first)
    if with_roads:
        assert imported["COST"] == pytest.approx(first["COST"], rel=1e-3)
    original, extended = (
        run("ftth", **given | QUICK, LOCKED=built["OUTPUT"], OUTPUT=tmp_path / f"more{n}.gpkg")
        for n, built in enumerate((first, imported))
    )
    assert extended["HOMES"] == original["HOMES"] > first["HOMES"]
    assert extended["EXTRA_COST"] == pytest.approx(original["EXTRA_COST"], rel=1e-5)


@pytest.mark.parametrize("architecture", range(4))
def test_cables_with_no_names_tell_the_same_connections(tmp_path, architecture):
    settings = {"ARCHITECTURE": architecture, "CABINET_TYPES": [32, 1500, 64, 2500]}
    _, first = built_town(tmp_path, settings)
    files = shapefiles(first, tmp_path / "files", BARE)
    files["CABLES"] = shapefiles(first, tmp_path / "nameless", ["size"])["CABLES"]
    imported = run("importnetwork", **files | settings, OUTPUT=tmp_path / "imported.gpkg")

    found, wanted = connections(imported), connections(first)
    assert sorted(found.pop("cables").values()) == sorted(wanted.pop("cables").values())
    assert found == wanted
