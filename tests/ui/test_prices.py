"""The price list in the panel, and the presets that hold it."""

import json

import pytest
from checkout import run
from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QTableWidgetItem
from support import Feedback, click, finish, rows, scattered, town

from fiberplan.core.ftth.settings import FTTH
from fiberplan.core.prices.drafts import CODE, DESCRIPTION, LABOUR, MATERIAL, PER, WHERE
from fiberplan.core.settings.building import CURRENCY, PRICES
from fiberplan.core.settings.handover.business import ASSUMPTIONS
from fiberplan.gis.inputs.prices import EXAMPLE_LIST, read_price_file
from fiberplan.gis.map.runs import Entry
from fiberplan.ui.common.widgets import Tone

CONTROL = Qt.KeyboardModifier.ControlModifier
OWN = (
    "code\tdescription\tper\tmaterial\tlabour\n01\tDig\ttrench\t4,50 €\t30\n02\tLay\tcable\t1\t2\n"
)


@pytest.fixture
def panel(dialog):
    dialog.mode.setCurrentIndex(0)
    town(scattered(12, 4))
    dialog.form.guess_layers(dialog.project)
    dialog.form.editors["TIME_LIMIT"].set_value(0)
    return dialog


@pytest.fixture
def table(panel):
    click(panel.form.prices.button)
    return panel.form.prices.table


@pytest.fixture
def german():
    usual = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    yield
    QLocale.setDefault(usual)


def start_typing(table, row, column, text):
    table.grid.go_to(row, column)
    table.grid.edit(table.grid.currentIndex())
    line = table.grid.indexWidget(table.grid.currentIndex())
    line.selectAll()
    QTest.keyClicks(line, text)
    return line


def enter(table, row, column, text):
    QTest.keyClick(start_typing(table, row, column, text), Qt.Key.Key_Return)
    QApplication.processEvents()


def paste(table, text, row=0, column=0):
    QApplication.clipboard().setText(text)
    table.grid.go_to(row, column)
    QTest.keyClick(table.grid, Qt.Key.Key_V, CONTROL)


def column_of(table, column):
    return [row[column] for row in table.model.rows]


def choose(table, title):
    menu = table.lists_button.menu()
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text().startswith(title)).trigger()


def solve(dialog):
    click(dialog.solve_button)
    finish(dialog)
    assert dialog.notice.tone is not Tone.ERROR, dialog.notice.text()
    return {"OUTPUT": dialog.results.outcome.path}


def codes_in(outputs):
    return [line["code"] for line in rows(outputs, "bill") if line["code"]]


def test_the_table_follows_the_settings_until_the_first_edit(panel, table):
    prices, trench_price = panel.form.prices, panel.form.editors["TRENCH_COST"]
    assert not table.window().isModal()
    assert (prices.summary.text(), prices.value()) == ("example prices of the preset", None)
    trench_price.set_value(91)
    trench_price.main.editingFinished.emit()
    assert (prices.summary.text(), table.model.rows[0][LABOUR]) == ("simple prices", 91)
    enter(table, 0, LABOUR, "91")
    assert prices.value() is None
    enter(table, 0, LABOUR, "77")
    assert prices.summary.text() == f"own list, {len(table.model.rows)} items"
    assert table.grid.currentIndex().row() == 1
    assert rows(solve(panel), "bill")[0]["unit_price"] == 77
    click(table.undo_button)
    assert prices.value() is None
    click(table.redo_button)
    assert prices.value()[0][LABOUR] == 77


def test_the_table_shows_the_list_that_the_algorithm_writes(table, tmp_path):
    of_a_new_project = {
        "STREET_SIDES": 1,
        "CHAMBER_SPACING": 500,
        "CHAMBER_COST": 900,
        "RISER_COST": 250,
    }
    run("pricelist", **of_a_new_project, OUTPUT=tmp_path / "list.csv")
    written = read_price_file(tmp_path / "list.csv")[0].cells()
    assert list(map(list, table.model.rows)) == written


def test_a_list_hides_the_prices_that_it_replaces(panel, table):
    form = panel.form
    assert all(s.is_price for s in FTTH if s.group == PRICES and s is not CURRENCY)
    for setting in (s for s in FTTH if s.group):
        form.reveal(setting)

    def hidden():
        return {s.name for s in FTTH if form[s].isHidden()}

    cabinets = form.editors["CABINET_TYPES"]
    cabinets.set_value(["64", "", "96", "900"])
    form.editors["TRENCH_COST"].main.setText("1,000")
    paste(table, OWN)
    assert {"TRENCH_COST", "CROSSING_COSTS", "POLE_FACTOR", "CHAMBER_COST"} <= hidden()
    assert not {"CURRENCY", "ROAD_CLASSES", "SPLITTERS", "CLOSURE_TYPES"} & hidden()
    assert cabinets.main.isColumnHidden(1)
    assert json.loads(rows(solve(panel), "run")[0]["cabinet_types"]) == [[64, 0], [96, 900]]
    panel.mode.setCurrentIndex(panel.mode.findData("greenfield"))
    assert not form.editors["TRENCH_COST"].isHidden()
    assert not form.editors["SPLITTERS"].main.isColumnHidden(2)
    panel.mode.setCurrentIndex(0)
    assert column_of(table, CODE) == ["01", "02"]
    choose(table, "Go back to the simple prices")
    assert hidden() == set()
    assert cabinets.stored() == ["64", "", "96", "900"]


def test_a_wrong_cell_is_marked_refused_and_kept(panel, table, tmp_path):
    paste(table, OWN)
    enter(table, 1, WHERE, "colour=red")
    start_typing(table, 0, DESCRIPTION, "half typed")
    table.window().close()
    assert list(table.model.faults) == [(1, WHERE)]
    message = table.fault_notice.text()
    assert message.startswith("Row 2 (02): There is no field “colour”. For cable, choose from")
    click(panel.solve_button)
    assert panel.notice.text() == f"Price list: {message}"
    before = table.model.rows
    assert before[0][DESCRIPTION] == "half typed"
    assert panel.project.write(str(tmp_path / "saved.qgz"))
    panel.project.clear()
    assert (panel.form.prices.value(), table.model.can_undo) == (None, False)
    assert panel.project.read(str(tmp_path / "saved.qgz"))
    assert table.model.rows == before
    assert panel.form.prices.summary.text() == "own list, 2 items; wrong cells: 1"
    panel.project.setDirty(False)
    table.model.put({(1, WHERE): ""})
    assert panel.project.isDirty()


@pytest.mark.usefixtures("german")
def test_numbers_under_a_german_locale(table):
    paste(table, OWN)
    for typed, read in (("1,125", 1.125), ("1.250,5", 1250.5), ("2.5", 2.5), ("3,10 EUR", 3.1)):
        enter(table, 0, MATERIAL, typed)
        assert table.model.rows[0][MATERIAL] == read
    assert table.model.index(0, MATERIAL).data() == "3,10"
    for typed in ("1.250", "1.125", "1,250"):
        enter(table, 0, MATERIAL, typed)
        assert f"“{typed}” can be read in two ways" in table.fault_notice.text()


def test_cells_are_pasted_at_the_cursor_and_copied_back(table):
    paste(table, OWN)
    paste(table, '"1.250,00 €"\t7,5\r\n3\t1.200\r\n', 1, MATERIAL)
    assert [row[MATERIAL : LABOUR + 1] for row in table.model.rows[1:]] == [(1250, 7.5), (3, 1200)]
    assert list(table.model.faults) == [(2, CODE), (2, PER)]
    before = table.model.rows
    paste(table, "1\t2\tyes\t4", 0, MATERIAL)
    assert table.notice.text().startswith("Nothing was pasted")
    assert table.model.rows == before
    QTest.keyClick(table.grid, Qt.Key.Key_Z, CONTROL)
    table.grid.selectAll()
    QTest.keyClick(table.grid, Qt.Key.Key_C, CONTROL)
    assert QApplication.clipboard().text().splitlines()[1] == "01\tDig\t\t\ttrench\t\t\t4.5\t30\t"
    QApplication.clipboard().setText("home\n")
    table.grid.go_to(0, PER)
    QTest.keyClick(table.grid, Qt.Key.Key_Down, Qt.KeyboardModifier.ShiftModifier)
    table.grid.paste()
    assert column_of(table, PER) == ["home", "home"]


def test_rows_are_added_moved_and_deleted(table):
    paste(table, OWN)
    table.grid.go_to(0, CODE)
    table.grid.add_row()
    enter(table, 1, CODE, "new")
    table.grid.go_to(1, CODE)
    for _ in range(2):
        table.grid.move_rows(1)
    assert column_of(table, CODE) == ["01", "02", "new"]
    table.grid.move_rows(-1)
    table.grid.go_to(0, CODE)
    table.grid.delete_rows()
    assert column_of(table, CODE) == ["new", "02"]


def test_the_cells_offer_their_words(table):
    paste(table, OWN)
    completer = start_typing(table, 1, WHERE, "size=96; feed").completer()
    assert completer.currentCompletion() == "size=96; tier=feeder"
    assert "tier (feeder|distribution|drop), kind (cable|bundle), size" in table.help_line.text()


def test_new_rates_keep_the_rules_and_bring_their_currency(panel, table):
    paste(
        table,
        "code\tunit\tper\twhere\tfactor\tmaterial\tlabour\teligible\n"
        "A\tm\ttrench\tkind=street\t2\t4\t30\tno\nB\tm\tcable\t\t\t1\t2\t\nC\t\thome\t\t\t1\t2\t\n",
    )
    paste(table, "code\tunit\trate\na\tm\tCHF 40\nB\tkm\tCHF 3000\nD\tm\tCHF 1\n")
    assert table.model.rows[0][PER:] == ("trench", "kind=street", 2, 40, None, "no")
    assert column_of(table, PER) == ["trench", "", ""]
    for text in ("by code: 1.", "were not kept: B.", "are gone: C.", "Now say"):
        assert text in table.notice.text()
    assert panel.form[CURRENCY].value() == "CHF"
    paste(table, OWN)
    assert "in EUR, but “Currency” says CHF" in table.notice.text()


def test_import_and_export(panel, table, tmp_path):
    choose(table, "Load the example list")
    assert "examples" in table.state_line.text()
    table.export_file(tmp_path / "out.xlsx")
    assert read_price_file(tmp_path / "out.xlsx")[0].cells() == panel.form.prices.value()
    (tmp_path / "own.csv").write_text("code;per;labour\nA;home;5\nB;home;")
    table.import_file(tmp_path / "own.csv")
    assert "count as 0: B" in table.notice.text()
    table.import_file(tmp_path / "gone.csv")
    assert (table.notice.tone, column_of(table, CODE)) == (Tone.ERROR, ["A", "B"])


@pytest.mark.parametrize("origin", ["panel", "toolbox", "release 1.1.0"])
def test_a_run_without_a_list_sets_the_users_own_aside(panel, table, tmp_path, origin):
    solve(panel)
    (entry,) = panel.launcher.runs.entries()
    older = {key: own for key, own in entry.settings.items() if key != "PRICE_LIST"}
    settings = {"panel": entry.settings, "toolbox": None, "release 1.1.0": older}[origin]
    paste(table, OWN)
    panel.design.build_on(Entry(entry.path, entry.name, entry.kind, settings=settings))
    assert panel.form.prices.value() is None
    assert panel.project.write(str(tmp_path / "saved.qgz"))
    panel.project.clear()
    assert panel.project.read(str(tmp_path / "saved.qgz"))
    choose(table, "Bring back your list of 2 items")
    assert column_of(table, CODE) == ["01", "02"]


def test_a_list_that_gives_way_is_named_and_leaves_no_stale_note(panel, table, tmp_path):
    paste(table, OWN)
    solve(panel)
    (tmp_path / "2028.csv").write_text("code;labour\n01;35\n02;3")
    panel.notice.succeed("Saved as tender")
    table.import_file(tmp_path / "2028.csv")
    assert panel.notice.text() == ""
    table.model.put({(0, LABOUR): 36.0})
    table.export_file(tmp_path / "out.csv")
    click(panel.results.next_steps.extend_button)
    assert panel.notice.text().startswith("The prices are now those of “FTTH")
    assert table.notice.isHidden()
    assert panel.project.write(str(tmp_path / "saved.qgz"))
    panel.project.clear()
    assert panel.project.read(str(tmp_path / "saved.qgz"))
    choose(table, "Bring back your list of 2 items (01, 02, …) · 2028.csv, 20")
    assert column_of(table, LABOUR) == [36, 3]


def test_adding_homes_takes_the_runs_list_unless_told_otherwise(panel, table):
    paste(table, OWN)
    solve(panel)
    (entry,) = panel.launcher.runs.entries()
    table.load_example()
    panel.design.build_on(Entry(entry.path, entry.name, entry.kind))
    assert column_of(table, CODE) == ["01", "02"]
    more = town([(250, 295)])["DEMAND"]
    panel.form.take({"DEMAND": {"layer": more.id()}, "DEMAND_ID": None, "PRICE_LIST": None})
    assert panel.form.prices.summary.text() == "saved list, 2 items"
    assert codes_in(solve(panel)) == ["01", "02"]
    choose(table, "Go back to the simple prices")
    assert codes_in(solve(panel)) == []


def test_a_preset_holds_every_price_and_rule(panel, table, tmp_path):
    form, path = panel.form, tmp_path / "operator.json"
    entered = {"MAX_DROP": 222, "JOIN_CROSSINGS": False, "TAKE_UP": 55, "YEARLY_BUDGET": 9e5}
    form.take(entered | {"PRICE_LIST": str(EXAMPLE_LIST), "FTTH_STREET_SIDES": 0})
    panel.design.save_preset(path)
    saved = json.loads(path.read_text("utf-8"))["settings"]
    usual = (s for s in (*FTTH, *ASSUMPTIONS) if (s.default, s.fallback) != (None, None))
    assert {s.name for s in usual if s.in_preset} | {"ROAD_CLASSES", "YEARS"} <= saved.keys()
    assert entered.items() <= saved.items()

    panel.project.clear()
    given = town(scattered(12, 4))
    form.guess_layers(panel.project)
    form.take({"TIME_LIMIT": 0, "TAKE_UP": 10})
    panel.design.load_preset(path)
    assert form.editors["TAKE_UP"].main.placeholderText() == "55 (preset)"
    assert not form.editors["JOIN_CROSSINGS"].main.isChecked()
    assert form.editors["TRENCH_COST"].isHidden()
    design = solve(panel)
    scripted = run("ftth", **given, PRESET_FILE=path, TIME_LIMIT=0, OUTPUT=tmp_path / "s.gpkg")
    for (record,) in (rows(design, "run"), rows(scripted, "run")):
        assert [record[n] for n in ("max_drop", "join_crossings", "street_sides")] == [222, 0, 0]
        assert json.loads(record["price_list"]) == read_price_file(EXAMPLE_LIST)[0].cells()
    click(panel.results.next_steps.business_button)
    finish(panel)
    assert rows({"OUTPUT": panel.results.outcome.path}, "run")[0]["take_up"] == 55
    choose(table, "Go back to the simple prices")
    assert codes_in(solve(panel)) == []


def test_the_business_case_takes_a_preset_and_a_parameter_wins(panel, tmp_path):
    panel.form.take({"TAKE_UP": 55, "YEARS": 12, "UPKEEP": 2, "YEARLY_BUDGET": 9e5})
    panel.design.save_preset(tmp_path / "own.json")
    given = {"DESIGN": solve(panel)["OUTPUT"], "PRESET_FILE": tmp_path / "own.json"}
    feedback = Feedback()
    case = run("businesscase", feedback, **given, YEARS=15, UPKEEP=1, OUTPUT=tmp_path / "c.gpkg")
    (record,) = rows(case, "run")
    assert [record[n] for n in ("take_up", "yearly_budget", "years", "upkeep")] == [55, 9e5, 15, 1]
    assert "come before the preset's: “Upkeep”." in feedback.warnings[0]


def test_a_catalogue_grows_with_the_rows_that_are_typed(panel):
    editor = panel.form.editors["DROP_CABLE_TYPES"]
    panel.form.reveal(editor.setting)
    for row, size in enumerate(("2", "4", "12", "24")):
        editor.main.setItem(row, 0, QTableWidgetItem(size))
    QApplication.processEvents()
    assert editor.main.verticalHeader().length() <= editor.main.viewport().height()
