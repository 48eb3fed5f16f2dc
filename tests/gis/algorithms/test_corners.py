"""Degenerate requests, each with the one right answer."""

import pytest
from checkout import run
from support import layer, rows, town, wkt

pytestmark = pytest.mark.usefixtures("plugin")
ROW = [(100, 0), (200, 0), (300, 0)]
STREET = {"PRESET": 1, "TIME_LIMIT": 5, "OLT_PORT_COST": 0, "SITE_COST": 0, "TRENCH_COST": 0}


@pytest.mark.parametrize(
    ("points", "settings", "cost"),
    [
        (ROW, {"CABLE_COST": 0}, 0),
        (ROW, {"OLT_PORT_COST": 50, "SITE_COST": 10}, 300 + 50 + 2 * 22.5),
        (ROW, {"TRENCH_COST": 2}, 325 + 600),
        ([(0, 0), (0, 0)], {}, 0),
        ([(0, 0), (0, 0)], {"TRENCH_COST": 2}, 0),
        ([(0, 0), (0, 0)], STREET, 0),
        (ROW, STREET | {"CABLE_COST": 0}, 0),
        (ROW, STREET | {"MAX_SPLIT": 1}, 600),
        (ROW, STREET | {"MAX_STAGES": 0}, 600),
        (ROW, STREET | {"MAX_LAST_LINK": 0}, 430),
    ],
)
def test_green_field(solve, tmp_path, points, settings, cost):
    outputs = solve(**town(points, size=4), **settings)
    assert outputs["COST"] == pytest.approx(cost, abs=0.01)
    again = run("recheck", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert again["COST"] == pytest.approx(cost, abs=0.01)
    run("fieldpack", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "pack")
    assert (tmp_path / "pack" / "atlas.pdf").exists()


def test_every_site_barred(solve):
    everywhere = wkt("Polygon(", (-50, -50), (500, -50), (500, 500), (-50, 500), (-50, -50)) + ")"
    outputs = solve(**town(ROW), **STREET, BARRED_SITES=layer("barred", "Polygon", [(everywhere,)]))
    assert (outputs["COST"], rows(outputs, "splitters")) == (pytest.approx(600), [])


@pytest.mark.parametrize(
    ("points", "settings", "cost"),
    [(ROW, {"CABLE_COST": 0}, 0), (ROW, {"CABINETS": 3}, 600), ([(0, 0)] * 3, {}, 0)],
)
def test_copper_field(tmp_path, points, settings, cost):
    outputs = run(
        "copperfield", **town(points), **{"CABINETS": 2} | settings, OUTPUT=tmp_path / "out.gpkg"
    )
    assert (outputs["STATUS"], outputs["COST"]) == ("optimal", pytest.approx(cost, abs=0.01))
