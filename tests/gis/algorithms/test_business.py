"""Budgets, the coverage curve and the business case, through the algorithms and the panel."""

import re
from collections import Counter

import pytest
from checkout import run
from leasing import leased_design
from osgeo import ogr
from qgis.core import QgsProcessingException
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from recounting import recount, village
from support import Feedback, click, finish, rows, scattered, town

from fiberplan.core.settings.choice import POINTS
from fiberplan.core.settings.handover.business import TAKE_UP
from fiberplan.core.settings.running import TIME_LIMIT

pytestmark = pytest.mark.usefixtures("plugin")
STREET = [(60 * n, 10) for n in range(1, 6)]


@pytest.fixture
def design(tmp_path):
    usual = {"OUTPUT": tmp_path / "design.gpkg", "TIME_LIMIT": 2}
    return lambda *more, **given: run("ftth", *more, **usual | given)


@pytest.mark.parametrize("architecture", range(4))
def test_a_budget_is_kept_and_every_point_is_accounted_for(design, architecture):
    given = village() | {"ARCHITECTURE": architecture}
    whole = design(**given, TIME_LIMIT=0)
    feedback, budget = Feedback(), 0.6 * whole["COST"]
    part = design(feedback, **given, BUDGET=budget)
    assert 0.95 * budget < recount(part) == pytest.approx(part["COST"], rel=1e-6)
    assert part["COST"] <= budget
    assert 0.6 * whole["HOMES"] < part["HOMES"] <= part["UPPER_BOUND"] <= whole["HOMES"]
    left = {row["id"] for row in rows(part, "unserved") if "budget" in row["reason"]}
    assert left == {row["id"] for row in rows(part, "cost_to_add")}
    assert len(left) + len(rows(part, "demand")) == given["DEMAND"].featureCount()
    assert not any("Unserved" in warning for warning in feedback.warnings)


def test_weights_and_marks_decide_which_homes(design):
    values = [(1, "no"), (0, ""), (1, None), (50, "0"), (1, "ja")]
    given = town(STREET, fields="w:double must:string", values=values)

    def served(**more):
        return [row["id"] for row in rows(design(**given, **more), "demand")]

    assert served(COVERAGE=40) == ["p1", "p2"]
    assert served(COVERAGE=40, WEIGHT_FIELD="w") == ["p4"]
    assert served(COVERAGE=20, MUST_FIELD="must") == ["p5"]
    assert "p4" in served(HOME_VALUE=1000, WEIGHT_FIELD="w")
    assert len(served(BUDGET=1e9)) == 5


@pytest.mark.parametrize("more", [{}, {"MUST_FIELD": "must"}])
def test_too_small_a_budget_gets_the_least_that_works(design, more):
    given = town(STREET, fields="must:int", values=[(0,)] * 3 + [(1,)] * 2) | more
    with pytest.raises(QgsProcessingException, match="takes") as refusal:
        design(**given, BUDGET=100)
    needed = int(re.sub(r"\D", "", str(refusal.value).split("takes")[1]))
    assert design(**given, BUDGET=needed)["HOMES"] == (2 if more else 1)
    with pytest.raises(QgsProcessingException, match="takes"):
        design(**given, BUDGET=needed - 1)


@pytest.mark.parametrize(
    ("more", "cell", "message"),
    [
        ({"BUDGET": 5e4, "COVERAGE": 50}, "1", "only one of these"),
        ({"COVERAGE": 50, "WEIGHT_FIELD": "x"}, "high", "Point p1 has the weight “high”"),
        ({"COVERAGE": 50, "WEIGHT_FIELD": "x"}, "-1", "Point p1 has the weight"),
        ({"COVERAGE": 50, "WEIGHT_FIELD": "x"}, "0", "Every weight is 0"),
        ({"COVERAGE": 50, "MUST_FIELD": "x"}, "maybe", "Point p1 has “maybe”"),
    ],
)
def test_a_goal_that_makes_no_sense_is_named(design, more, cell, message):
    with pytest.raises(QgsProcessingException, match=message):
        design(**town(STREET, fields="x:string", values=[(cell,)] * 5), **more)


def test_what_cannot_be_reached_is_said(design):
    given, feedback = town([*STREET, (5000, 0)], fields="m:int", values=[(1,)] * 6), Feedback()
    assert design(feedback, **given, COVERAGE=100, MUST_FIELD="m")["HOMES"] == 5
    assert re.search("must be served, but cannot be: p6.*Only 83.3%", " ".join(feedback.warnings))


@pytest.mark.parametrize("architecture", [0, 2, 3])
def test_the_phases_add_up_and_keep_the_yearly_budget(design, tmp_path, architecture):
    built = design(**village(), ARCHITECTURE=architecture, TIME_LIMIT=0)
    budget, files = (
        0.6 * built["COST"],
        {"REPORT": tmp_path / "r.html", "TABLE": tmp_path / "t.xlsx"},
    )
    case = run(
        "businesscase",
        DESIGN=built["OUTPUT"],
        YEARLY_BUDGET=budget,
        DISCOUNT_RATE=5,
        **files,
        OUTPUT=tmp_path / "case.gpkg",
    )
    phases, flow, spent = rows(case, "phases"), rows(case, "cash_flow"), Counter()
    for phase in phases:
        spent[phase["year"]] += phase["cost"]
    assert sum(spent.values()) == pytest.approx(built["COST"])
    assert len(spent) > 1
    assert max(spent.values()) <= budget
    assert [year["building"] for year in flow] == pytest.approx([spent[n] for n in range(21)])
    assert sum(phase["homes"] for phase in phases) == built["HOMES"]
    assert case["NPV"] == pytest.approx(sum(year["net"] / 1.05 ** year["year"] for year in flow))
    assert case["NPV"] == pytest.approx(sum(phase["npv"] for phase in phases))
    assert case["STATUS"] == "optimal"
    book = ogr.Open(str(files["TABLE"]))
    assert sum(row["discounted"] for row in book.GetLayerByName("cash_flow")) == pytest.approx(
        case["NPV"]
    )
    assert files["REPORT"].read_text("utf-8").count("<svg") == 5


def test_a_table_has_the_format_of_its_name_and_doubtful_settings_are_said(design, tmp_path):
    feedback, flow, curve = Feedback(), tmp_path / "flow.csv", tmp_path / "curve.xlsx"
    built = design(feedback, **town(), WEIGHT_FIELD="id")
    more = {"OUTPUT": tmp_path / "other.gpkg", "TIME_LIMIT": 1}
    run("businesscase", feedback, DESIGN=built["OUTPUT"], TAKE_UP=0.4, TABLE=flow, **more)
    run("coveragestudy", **town(), POINTS=2, TABLE=curve, **more)
    assert flow.read_text("utf-8-sig").startswith("year,")
    assert ogr.Open(str(curve)).GetDriver().GetName() == "XLSX"
    assert "was not used" in " ".join(feedback.warnings)
    assert "If you meant 40%, give 40." in " ".join(feedback.warnings)


def test_a_case_that_never_pays_says_so_and_its_name_stays_text(design, tmp_path):
    built = design(**town(), OUTPUT=tmp_path / "<b>.gpkg")
    case = run(
        "businesscase",
        DESIGN=built["OUTPUT"],
        REPORT=tmp_path / "r.html",
        OUTPUT=tmp_path / "c.gpkg",
    )
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "IRR_PERCENT" not in case
    assert "does not pay back within 20 years" in page
    assert "still the example values" in page
    assert "<b>" not in page
    other = run("greenfield", **town(), OUTPUT=tmp_path / "g.gpkg")
    with pytest.raises(QgsProcessingException, match="needs an FTTH design"):
        run("businesscase", DESIGN=other["OUTPUT"], OUTPUT=tmp_path / "c.gpkg")


def test_the_panel_maps_a_click_on_the_curve_and_works_out_a_case(dialog, project):
    town(scattered(30, 4))
    dialog.mode.setCurrentIndex(dialog.mode.findData("coveragestudy"))
    dialog.form.guess_layers(project)
    dialog.form[POINTS].set_value(5)
    dialog.form[TIME_LIMIT].set_value(2)
    click(dialog.solve_button)
    finish(dialog)
    (chart,), (demand,) = dialog.results.panel.charts, project.mapLayersByName("Served buildings")
    assert demand.featureCount() == 18
    QTest.mouseClick(chart, Qt.MouseButton.LeftButton, pos=QPoint(chart.width() - 30, 20))
    assert demand.featureCount() == 30

    dialog.mode.setCurrentIndex(dialog.mode.findData("ftth"))
    click(dialog.solve_button)
    finish(dialog)
    click(dialog.results.next_steps.business_button)
    finish(dialog)
    first = dialog.results.panel.headline.text()
    dialog.results.panel.assumptions_wanted.emit()
    dialog.form[TAKE_UP].set_value(90)
    click(dialog.design.business_button)
    finish(dialog)
    assert dialog.results.panel.headline.text().startswith("Net present value")
    assert dialog.results.panel.headline.text() != first


@pytest.mark.parametrize("years", [0, 5])
def test_rent_is_a_running_cost_and_is_paid_once(plugin, tmp_path, years):
    design = leased_design(tmp_path / "design.gpkg", RENT_YEARS=years)
    rent = sum(own["rent"] for own in rows(design, "assets"))
    free = {"MONTHLY_COST": 0, "UPKEEP": 0, "OUTPUT": tmp_path / "case.gpkg"}
    case = run("businesscase", DESIGN=design["OUTPUT"], **free)
    flow = rows(case, "cash_flow")
    assert rent > 0 and [own["running"] for own in flow] == pytest.approx([0] + [rent] * 20)
    assert sum(own["building"] for own in flow) == pytest.approx(design["COST"] - years * rent)
    for parts, field in ((flow, "discounted"), (rows(case, "phases"), "npv")):
        assert sum(own[field] for own in parts) == pytest.approx(case["NPV"])
    feedback, phased = Feedback(), {"BUSINESS_CASE": case["OUTPUT"], "TENDER_ONLY": True}
    run("fieldpack", feedback, DESIGN=design["OUTPUT"], **phased, OUTPUT=tmp_path / "pack")
    assert not feedback.warnings
