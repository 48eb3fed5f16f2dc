"""Settings and fields given as text: each is read rightly, or refused by name."""

import json

import pytest
from checkout import run
from hypothesis import given
from hypothesis import strategies as st
from qgis.core import QgsProcessingException, QgsProperty
from qgis.PyQt.QtCore import QLocale
from support import Feedback, rows, town

from fiberplan.core.base.errors import InputError
from fiberplan.core.reading.numerals import as_count, as_number
from fiberplan.core.settings.setting import number_list

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.mark.parametrize(
    ("name", "typed", "read"),
    [
        ("TRENCH_COST", "40,5", 40.5),
        ("TRENCH_COST", " 1.250 ", 1.25),
        ("TRENCH_COST", "1.250,5", 1250.5),
        ("TRENCH_COST", QgsProperty.fromExpression("3 * 4"), 12),
        ("CONNECTORS", "2.0", 2),
        ("JOIN_CROSSINGS", "Yes", 1),
        ("PRESET", "GPON B+", 1),
    ],
)
def test_a_setting_may_be_text(solve, name, typed, read):
    assert rows(solve(**town([(100, 0)]), **{name: typed}), "run")[0][name.lower()] == read


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("TRENCH_COST", "40 EUR", "TRENCH_COST.*“40 EUR”. Give a number"),
        ("TRENCH_COST", "1,000", "“1,000”. Give a number"),
        ("TRENCH_COST", "nan", "“nan”. Give a number"),
        ("TRENCH_COST", "-1,5", "from 0 to 1000000"),
        ("CONNECTORS", 2.5, "“2.5”. Give a whole number"),
        ("JOIN_CROSSINGS", "maybe", "true or false"),
        ("PRESET", "GPON", "no such entry.* 1 = GPON B"),
        ("PRESET", -1, "no such entry"),
        ("TABLE_CRS", "UTM 32", "UTM 32 is no CRS"),
        ("CENTRAL_POINT", "29,0; 41,0", "with decimal points"),
        ("CENTRAL_POINT", "29,41 [EPSG:999999]", "EPSG:999999 is no CRS"),
        ("CABLE_SIZES", "12,24", "whole numbers"),
        ("SPLITTERS", [2, 3, "1,000"], "“1,000” is not a number, or can be read in two ways"),
        ("SPLITTERS", "2,3,3.500", "“3.500” is not a number, or can be read in two ways"),
        ("SPLITTERS", [["2", "3", "3.500"]], "“3.500” is not a number"),
        ("SPLITTERS", "2,3,5,000,4,6", "“000” is not a number"),
        ("CROSSING_COSTS", "railway,15.000", "railway: 15.000.*two ways"),
        ("CROSSING_COSTS", "water,1,Water,2", "each name once"),
    ],
)
def test_text_that_is_no_value_is_refused_by_name(solve, name, typed, message):
    with pytest.raises(QgsProcessingException, match=message):
        solve(**town(), **{name: typed})


def test_no_switches_off(solve):
    with pytest.raises(QgsProcessingException, match="not joined"):
        solve(**town([(150, 200)]), JOIN_CROSSINGS="no", MAX_DROP=20)


def test_a_misspelt_parameter_is_named(solve):
    feedback = Feedback()
    solve(feedback, **town(), TRENCHCOST=40)
    assert "not used: TRENCHCOST" in feedback.warnings[0]


@pytest.mark.parametrize("text", ["1000,3000", "1,000 2,000", "10 000 20 000", "5 km"])
def test_a_list_in_doubt_is_refused(text):
    with pytest.raises(InputError, match="thousands"):
        number_list(text, "Reaches")


def test_a_list_takes_decimal_commas():
    assert number_list("0, 0,125; 1,5 100", "Weights") == [0, 0.125, 1.5, 100]


@pytest.mark.parametrize("homes", ["1,000", "1.000", "2,5", "two"])
def test_homes_in_doubt_are_refused(solve, homes):
    area = town([(100, 0)], fields="homes:string", values=[(homes,)])
    with pytest.raises(QgsProcessingException, match=f"p1 has “{homes}” homes"):
        solve(**area, PRESET=1, HOMES_FIELD="homes")


@given(st.integers(0, 10**7), st.sampled_from([",", ".", " ", "'", ""]))
def test_a_count_is_read_rightly_or_not_at_all(count, separator):
    assert as_count(f"{count:,}".replace(",", separator)) in (count, None)
    assert as_count(str(count)) == as_number(f"{count},0") == count


def test_a_preset_may_give_numbers_as_text_but_only_once(solve, tmp_path):
    preset = tmp_path / "preset.json"
    preset.write_text(json.dumps({"format_version": 1, "settings": {"CABLE_COST": "1.25"}}))
    assert solve(**town([(100, 0)]), PRESET_FILE=preset)["COST"] == pytest.approx(125)
    for settings, message in (
        ('"CABLE_COST": true', "CABLE_COST.*Give a number"),
        ('"CABLE_COST": 1, "CABLE_COST": 2', "“CABLE_COST” is given twice"),
    ):
        preset.write_text(f'{{"format_version": 1, "settings": {{{settings}}}}}')
        with pytest.raises(QgsProcessingException, match=message):
            solve(**town(), PRESET_FILE=preset)


def test_the_locale_settles_a_comma_in_the_splitter_table(dialog):
    before, editor = QLocale(), dialog.form.editors["SPLITTERS"]
    QLocale.setDefault(QLocale("de_DE"))
    try:
        editor.set_value(["2", "3,125", "15"])
        assert editor.value() == ["2", 3.125, "15"]
        editor.set_value(["2", "3", "1.500"])
        with pytest.raises(InputError, match="two ways"):
            editor.value()
    finally:
        QLocale.setDefault(before)


def test_a_point_that_may_group_thousands_draws_a_warning(solve):
    solve(feedback := Feedback(), **town(), OLT_PORT_COST="1.200")
    assert "OLT_PORT_COST=1.200 was read as 1.2" in feedback.warnings[0]


def preset_of(settings):
    return f'{{"format_version": 1, "settings": {settings}}}'.encode()


@pytest.fixture
def with_file(tmp_path):
    """The warnings of an FTTH design with a preset file of this content."""

    def solve(content, **more):
        (tmp_path / "own.json").write_bytes(content)
        given = town([(100, 0)]) | {"PRESET_FILE": tmp_path / "own.json", "TIME_LIMIT": 0} | more
        run("ftth", feedback := Feedback(), **given, OUTPUT=tmp_path / "a.gpkg")
        return " ".join(feedback.warnings)

    return solve


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (preset_of("null"), "Its “settings” must hold"),
        (preset_of("[1]"), "Its “settings” must hold"),
        (b'{"format_version": 1}', "Its “settings” must hold"),
        (b'{"format_version": "one", "settings": {}}', "“format_version”"),
        (b"[]", "“format_version”"),
        (b"", "no valid JSON at line 1"),
        (b'{"name": "\xe9"}', "UTF-8"),
        (preset_of('{\n"TRENCH_COST": 1,5}'), "no valid JSON at line 2"),
        (preset_of('{"TRENCH_COST": NaN}'), "TRENCH_COST.*Give a number"),
        (preset_of('{"TRENCH_COST": 1' + "0" * 400 + "}"), "TRENCH_COST.*Give a number"),
        (preset_of('{"ARCHITECTURE": true}'), "ARCHITECTURE.*no such entry"),
        (preset_of('{"CURRENCY": {}}'), "CURRENCY.*Give a text"),
        (
            preset_of('{"CABINET_TYPES": [[144, "3.500"]]}'),
            "“3.500” is not a number, or can be read",
        ),
        (preset_of('{"CABINET_TYPES": [[144, null]]}'), "needs a number"),
    ],
    ids=lambda value: value[-20:] if isinstance(value, str) else "",
)
def test_a_malformed_preset_is_refused_in_plain_words(with_file, content, message):
    with pytest.raises(QgsProcessingException, match=f"Preset “own.json”: .*{message}"):
        with_file(content)


def test_a_preset_says_what_it_leaves_in_doubt(with_file):
    said = with_file(preset_of('{"TRENCH_COST": null, "CABINET_TYPES": [[144, 3.500]]}'))
    assert "“TRENCH_COST” is null" in said
    assert "CABINET_TYPES=3.500 was read as 3.5" in said


def test_a_pon_class_that_the_file_overrules_is_named(with_file):
    gpon = preset_of('{"LINE_RATE": 2488, "LOSS_BUDGET": 28}')
    said = with_file(gpon, PRESET=3, LOSS_BUDGET=30)
    assert (
        "“XGS-PON N1” is not in effect: the preset file “own.json” decides on “Line rate”." in said
    )
    assert with_file(preset_of('{"LINE_RATE": 9953}')) == ""
    assert with_file(preset_of('{"TRENCH_COST": 50}'), PRESET=3) == ""


def test_a_pon_class_that_a_built_design_overrules_is_named(tmp_path):
    built = run("ftth", **town([(100, 0)]), TIME_LIMIT=0, OUTPUT=tmp_path / "a.gpkg")["OUTPUT"]
    given = town([(110, 0)]) | {"LOCKED": built, "PRESET": 3, "TIME_LIMIT": 0}
    run("ftth", feedback := Feedback(), **given, OUTPUT=tmp_path / "b.gpkg")
    assert "the result that is built on decides" in feedback.warnings[0]


def test_the_panel_says_when_the_file_overrules_the_pon_class(dialog, tmp_path):
    editors, notice = dialog.form.editors, dialog.form.preset_notices["PON_CLASS"]
    dialog.design.mode.setCurrentIndex(dialog.design.mode.findData("ftth"))
    dialog.design.save_preset(tmp_path / "own.json")
    assert notice.isHidden()
    editors["PON_CLASS"].set_value(3)
    assert "“XGS-PON N1” is not in effect" in notice.text()
    editors["FTTH_PRESET_FILE"].set_value(None)
    assert notice.isHidden()
