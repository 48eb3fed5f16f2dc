"""Designs with the operator's price list, judged from their layers."""

import csv

import pytest
from checkout import run
from qgis.core import QgsProcessingException
from recounting import village
from streets import given, roads
from support import Feedback, layer, rows, wkt
from tendering import (
    EVERY_RULE,
    assert_bill_is_counted_from_the_layers,
    example_rows,
    write_list,
)

from fiberplan.gis.inputs.prices import read_price_file

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def ftth(tmp_path):
    def solve(feedback=None, name="out", **parameters):
        return run(
            "ftth", feedback, **{"EFFORT": 2, "OUTPUT": tmp_path / f"{name}.gpkg"} | parameters
        )

    return solve


def mixed_streets():
    """Several classes and surfaces, and a bridge over a railway."""
    fields = "name:string highway:string surface:string bridge:string"
    lines = roads(
        ([(-50, 0), (200, 0)], "Main Street", "primary", "concrete", None),
        ([(200, 0), (240, 0)], "Main Street", "primary", None, "yes"),
        ([(240, 0), (400, 0)], "Main Street", "secondary", "asphalt", None),
        ([(100, 0), (100, 200)], "Mill Lane", "track", "gravel", None),
        ([(300, 0), (300, 150)], "O'Neill; Close", "residential", "sett", None),
        fields=fields,
    )
    railway = layer(
        "barriers",
        "LineString",
        [(wkt("LineString", (220, -90), (220, 90)), "railway")],
        "kind:string",
    )
    homes = [(60, 20), (115, 190), (380, -20), (320, 140), (280, 100)]
    return given(lines, homes, USE_ROAD_CLASSES=True, BARRIERS=railway)


@pytest.mark.parametrize("architecture", range(4))
@pytest.mark.parametrize("rules", [{}, EVERY_RULE | {"CHAMBER_COST": 800}], ids=["plain", "rules"])
def test_the_list_of_the_settings_gives_their_cost(ftth, tmp_path, architecture, rules):
    town = mixed_streets() | rules | {"ARCHITECTURE": architecture, "TRENCH_COST": 71.125}
    listed = run("pricelist", **town, OUTPUT=tmp_path / f"list.{['csv', 'xlsx'][architecture % 2]}")
    feedback = Feedback()
    by_list = ftth(feedback, "listed", **town | {"TRENCH_COST": 1}, PRICE_LIST=listed["OUTPUT"])
    assert by_list["COST"] == pytest.approx(ftth(**town)["COST"], rel=1e-6)
    assert [row["cost"] for row in rows(by_list, "crossings")] == [15000]
    assert not [text for text in feedback.warnings if "rice list" in text]
    assert_bill_is_counted_from_the_layers(by_list)


@pytest.mark.parametrize("architecture", range(4))
def test_the_example_list_prices_all_that_is_built(ftth, tmp_path, architecture):
    feedback, listed = Feedback(), run("pricelist", EXAMPLE=True, OUTPUT=tmp_path / "list.csv")
    town = village() | EVERY_RULE | {"ARCHITECTURE": architecture, "CHAMBER_SPACING": 120}
    outputs = ftth(feedback, **town, PRICE_LIST=listed["OUTPUT"])
    assert not [text for text in feedback.warnings if "rice list" in text]
    assert_bill_is_counted_from_the_layers(outputs)
    assert {line["eligible"] for line in rows(outputs, "bill")} == {0, 1}


def test_dearer_closures_give_fewer_and_a_lower_bill_than_the_old_design_has(ftth, tmp_path):
    town = village(12) | {"ARCHITECTURE": 1, "TERMINAL_SPLICES": 0}
    usual = run("pricelist", **town | {"CLOSURE_COST": 60}, OUTPUT=tmp_path / "usual.csv")["OUTPUT"]
    with open(usual, encoding="utf-8-sig") as file:
        lines = [
            *list(csv.reader(file))[1:],
            ["X", "Surcharge", "", "", "closure", "", 9, 60, 0, ""],
        ]
    before = ftth(name="before", **town, PRICE_LIST=usual)
    after = ftth(name="after", **town, PRICE_LIST=write_list(tmp_path / "dear.csv", lines))
    assert len(rows(after, "closures")) < len(rows(before, "closures"))
    assert after["COST"] < before["COST"] + 540 * len(rows(before, "closures"))


def test_a_row_for_one_street_sends_the_trench_round_it(ftth, tmp_path):
    lines = roads(
        ([(0, 0), (300, 0)], "O'Neill; Close", "residential"),
        ([(0, 0), (0, 40), (300, 40), (300, 0)], "Back Lane", "residential"),
    )
    listed = [["1", "Trench", "", "m", "trench", "", "", 50, 0, ""]]
    listed += [["2", "New asphalt", "", "m", "trench", 'street="o\'neill; close"', "", 0, 50, ""]]
    town, feedback = given(lines, [(310, -5)], (-5, -5), STREET_SIDES=0), Feedback()
    outputs = ftth(feedback, **town, PRICE_LIST=write_list(tmp_path / "list.csv", listed))
    streets = {row["street"] for row in rows(outputs, "trenches") if row["kind"] == "street"}
    assert streets == {"Back Lane"}
    (warning,) = (text for text in feedback.warnings if "No row of the price list" in text)
    assert "size=288): 387 m, " in warning and "trench" not in warning


def test_a_central_costs_its_own_price_and_its_rows_also_after_a_reroute(ftth, tmp_path):
    central = layer("central", "Point", [(wkt("Point", (0, 0)), 900.0)], "price:double")
    town = village() | {"CENTRAL": central, "CENTRAL_PRICE": "price"}
    outputs = ftth(**town, PRICE_LIST=write_list(tmp_path / "list.csv", example_rows()))
    (tmp_path / "list.csv").unlink()  # the result holds its list
    again = run("reroute", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "again.gpkg")
    assert again["COST"] == pytest.approx(outputs["COST"])
    lines = [line["total"] for line in rows(again, "bill") if line["per"] == "central"]
    assert lines == [15000, 900]


def test_rows_that_add_up_to_a_gain_are_refused(ftth, tmp_path):
    listed = [*example_rows(), ["D1", "Rebate", "", "", "splice", "tier=feeder", "", -11, 0, ""]]
    with pytest.raises(
        QgsProcessingException, match=r"05.160, D1 add up to less than 0 for splice"
    ):
        ftth(**village(), PRICE_LIST=write_list(tmp_path / "list.csv", listed))


def test_a_preset_may_name_a_list_beside_it(ftth, tmp_path):
    write_list(tmp_path / "list.csv", example_rows())
    (tmp_path / "own.json").write_text(
        '{"format_version": 1, "settings": {"PRICE_LIST": "list.csv"}}'
    )
    written = run("pricelist", PRESET_FILE=tmp_path / "own.json", OUTPUT=tmp_path / "back.csv")
    assert (
        read_price_file(written["OUTPUT"])[0].rows == read_price_file(tmp_path / "list.csv")[0].rows
    )
