"""No work is lost as a project is saved, moved or closed, or by a slip of the mouse."""

import json
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from checkout import ROOT
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QApplication, QFileDialog
from support import (
    Feedback,
    by_name,
    click,
    files_in,
    finish,
    layer,
    lonlat,
    rows,
    start_hard_solve,
    town,
    wait_until,
    wkt,
)

from fiberplan.core.base.control import Engine
from fiberplan.gis.inputs.sources.source import file_of
from fiberplan.gis.map.project import result_layers
from fiberplan.gis.map.runs import Runs
from fiberplan.ui.common.widgets import Tone


@pytest.fixture
def profile(project, tmp_path, monkeypatch):
    """The project has no folder yet, so its files go here."""
    project.setPresetHomePath("")
    monkeypatch.setattr(QgsApplication, "qgisSettingsDirPath", lambda: str(tmp_path / "profile"))
    return tmp_path / "profile"


@pytest.fixture
def panel(dialog, profile):
    dialog.mode.setCurrentIndex(dialog.mode.findData("ftth"))
    dialog.form.editors["TIME_LIMIT"].set_value(0)
    return dialog


def done(panel, button=None):
    if button:
        click(button)
    finish(panel)
    assert panel.notice.tone is not Tone.ERROR or not panel.notice.text(), panel.notice.text()
    return panel.results.outcome and panel.results.outcome.path


def save(project, path):
    path.parent.mkdir(exist_ok=True)
    assert project.write(str(path))
    return path


def hamlet(tmp_path):
    """An OpenStreetMap file with one street and three houses."""
    places = [(0, 0), (300, 0)]
    places += [
        (x + dx, 10 + dy) for x in (50, 150, 250) for dx, dy in ((0, 0), (9, 0), (9, 9), (0, 9))
    ]
    nodes = [
        f'<node id="{n}" lon="{lon:.7f}" lat="{lat:.7f}"/>'
        for n, (lon, lat) in enumerate(lonlat(*places).tolist(), 1)
    ]
    ways = [((1, 2), 'k="highway" v="residential"')]
    ways += [((*range(n, n + 4), n), 'k="building" v="house"') for n in (3, 7, 11)]
    drawn = [
        f'<way id="{n}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs) + f"<tag {tag}/></way>"
        for n, (refs, tag) in enumerate(ways, 1)
    ]
    (tmp_path / "map.osm").write_text(f'<osm version="0.6">{"".join(nodes + drawn)}</osm>')
    return {"SOURCE": str(tmp_path / "map.osm")}


def layer_files(project):
    assert all(own.isValid() for own in project.mapLayers().values())
    return {Path(file) for file in map(file_of, project.mapLayers().values()) if file}


@pytest.mark.parametrize("way", ["moved", "copied", "saved elsewhere"])
def test_a_saved_project_needs_nothing_outside_its_folder(panel, project, profile, tmp_path, way):
    editors, runs = panel.form.editors, Runs(project)
    panel.get_area(hamlet(tmp_path))
    done(panel)
    assert "Now click the central" in panel.notice.text()
    editors["CENTRAL_POINT"].set_value("{},{} [EPSG:4326]".format(*lonlat((0, 0))[0]))
    assert "Now click the central" not in panel.notice.text()
    editors["TRENCH_COST"].set_value(33)
    panel.design.save_preset(profile / "prices.json")
    editors["TRENCH_COST"].set_value(None)
    done(panel, panel.solve_button)
    done(panel, panel.results.next_steps.business_button)
    click(panel.results.next_steps.extend_button)
    before = panel.form.snapshot(panel.design.algorithm.settings)
    first, second = save(project, tmp_path / "a" / "town.qgz"), tmp_path / "b" / "town.qgz"
    after = panel.form.snapshot(panel.design.algorithm.settings)
    assert {key for key in before if before[key] != after[key]} == {
        "FTTH_LOCKED",
        "FTTH_PRESET_FILE",
    }
    if way == "saved elsewhere":
        save(project, second)
    project.clear()
    if way != "saved elsewhere":
        shutil.copytree(first.parent, second.parent)
    for gone in (profile, *[first.parent] * (way != "copied")):
        shutil.rmtree(gone)

    assert project.read(str(second))
    needed = {*layer_files(project), *(Path(entry.path) for entry in runs.entries())}
    needed |= {Path(editors[key].value()) for key in ("FTTH_LOCKED", "FTTH_PRESET_FILE")}
    assert needed == set((second.parent / "fiberplan").glob("*.[gj]*[gn]"))
    assert (len(needed), len(runs.entries()), project.isDirty()) == (4, 2, False)
    assert "“FTTH network 1” is locked" in panel.design.lock_notice.text()
    panel.launcher.open_result(Path(runs.entries()[1].path))
    done(panel)
    again = rows({"OUTPUT": done(panel, panel.results.next_steps.business_button)}, "run")[0]
    assert Path(again["design"]).parents[1] == second.parent
    click(panel.results.next_steps.extend_button)
    new = layer("new", "Point", [(wkt("Point", (280, -20)),)])
    editors["DEMAND"].set_value({"layer": new.id()})
    grown = rows({"OUTPUT": done(panel, panel.solve_button)}, "run")[0]
    assert (grown["new_homes"], grown["trench_cost"]) == (1, 33)


def test_the_sample_is_copied_once_and_the_users_own_files_are_not(panel, project, tmp_path):
    shutil.copy(ROOT / "resources" / "sample.gpkg", tmp_path / "mine.gpkg")
    panel.form.editors["DUCTS"].open_file(f"{tmp_path / 'mine.gpkg'}|layername=roads")
    panel.design.load_sample()
    demand, count = panel.form.editors["DEMAND"].layer(), len(project.mapLayers())
    save(project, tmp_path / "first" / "town.qgs")  # a filter would write to the shipped file
    demand.setSubsetString("fid < 10")
    demand.selectByIds([3])
    style = demand.renderer().dump()
    for _ in range(2):
        save(project, tmp_path / "a" / "town.qgs")
        panel.design.load_sample()
    assert layer_files(project) == {
        tmp_path / "mine.gpkg",
        tmp_path / "a/fiberplan/sample_town.gpkg",
    }
    assert (len(project.mapLayers()), demand.featureCount(), demand.readOnly()) == (count, 9, True)
    assert (demand.renderer().dump(), demand.selectedFeatureIds()) == (style, [3])


def test_edits_to_a_result_go_with_it_and_a_namesake_is_not_replaced(panel, project, tmp_path):
    town()
    panel.form.guess_layers(project)
    path = done(panel, panel.solve_button)
    demand, namesake = (
        by_name(result_layers(project, path))["demand"],
        tmp_path / "a/fiberplan" / path.name,
    )
    namesake.parent.mkdir(parents=True)
    namesake.write_text("mine")
    demand.startEditing()
    demand.changeAttributeValue(1, demand.fields().indexOf("address"), "Mill Lane 1")
    save(project, tmp_path / "a" / "town.qgs")
    assert "is being edited" in panel.iface.messageBar().currentItem().text()
    assert demand.commitChanges()
    save(project, tmp_path / "a" / "town.qgs")
    copy = panel.results.outcome.path
    assert (copy.parent, layer_files(project)) == (namesake.parent, {copy})
    assert rows({"OUTPUT": copy}, "demand")[0]["address"] == "Mill Lane 1"
    assert namesake.read_text() == "mine"


def test_a_moved_project_of_release_1_1_finds_its_preset_and_its_locked_run(
    panel, project, tmp_path
):
    with zipfile.ZipFile(ROOT / "tests" / "released" / "1.1.0.zip") as stored:
        stored.extract("ftth.gpkg", tmp_path / "fiberplan")
    (tmp_path / "prices.json").write_text("{}")
    values = {
        "FTTH_LOCKED": r"C:\Plans\fiberplan\ftth.gpkg",
        "FTTH_PRESET_FILE": "/old/prices.json",
    }
    entries = json.dumps({"format_version": 1, "mode": "ftth", "values": values})
    other = type(project)()
    other.writeEntry("FiberPlan", "settings", entries)
    assert project.read(str(save(other, tmp_path / "old.qgs")))
    found = [Path(panel.form.editors[key].value()) for key in values]
    assert found == [tmp_path / "fiberplan" / "ftth.gpkg", tmp_path / "prices.json"]


@pytest.mark.parametrize("work", ["solve", "study", "import", "pack", "edit"])
def test_a_result_waits_for_its_own_project(panel, project, tmp_path, work):
    town()
    panel.form.guess_layers(project)
    done(panel, panel.solve_button)
    first = save(project, tmp_path / "a" / "town.qgs")
    if work == "study":
        panel.mode.setCurrentIndex(panel.mode.findData("ftthstudy"))
    {
        "import": lambda: panel.get_area(hamlet(tmp_path)),
        "pack": lambda: panel.results.next_steps.export_pack(tmp_path / "pack"),
        "edit": panel.results.next_steps.edit_button.click,
    }.get(work, panel.solve)()
    project.clear()
    save(project, tmp_path / "b" / "other.qgs")
    done(panel)
    assert not (project.mapLayers() or Runs(project).entries() or project.layoutManager().layouts())
    assert (panel.editing.tab, files_in(tmp_path / "b" / "fiberplan")) == (None, [])
    assert ("a project that is closed now" in panel.notice.text()) == (work != "edit")
    assert project.read(str(first))
    assert len(Runs(project).entries()) == 1 + (work in ("solve", "study"))
    assert len(layer_files(project)) == 1 + (work == "import")
    save(project, first)
    assert not list(first.parent.glob("fiberplan/*.json"))


@pytest.mark.parametrize("then", ["nothing", "remove", "save as"])
def test_a_run_that_ended_after_the_last_save_is_not_lost(panel, project, tmp_path, then):
    town()
    panel.form.guess_layers(project)
    file = save(project, tmp_path / "a" / "town.qgs")
    done(panel, panel.solve_button)
    if then == "remove":
        click(panel.results.history.remove_button)
    if then == "save as":
        save(project, tmp_path / "a" / "other.qgs")
    assert project.read(str(file))
    assert len(Runs(project).entries()) == (then == "nothing")


def test_a_project_that_is_renamed_or_reopened_during_a_run_gets_its_result(
    panel, project, tmp_path
):
    town()
    panel.form.guess_layers(project)
    click(panel.solve_button)
    assert project.read(str(save(project, tmp_path / "a" / "town.qgs")))
    assert {done(panel)} == layer_files(project)
    assert len(Runs(project).entries()) == 1


def test_a_result_of_the_toolbox_waits_for_its_own_project_too(plugin, project, tmp_path):
    given = {name: value.id() for name, value in town().items() if name != "DEMAND_ID"}
    given |= {"TIME_LIMIT": 0, "OUTPUT": str(tmp_path / "design.gpkg")}
    first, context, feedback = (
        save(project, tmp_path / "town.qgs"),
        QgsProcessingContext(),
        Feedback(),
    )
    context.setProject(project)
    algorithm = QgsApplication.processingRegistry().algorithmById("fiberplan:ftth")
    task, ended = QgsProcessingAlgRunnerTask(algorithm, given, context, feedback), []
    task.executed.connect(lambda *_: ended.append(True))
    QgsApplication.taskManager().addTask(task)
    project.clear()
    wait_until(lambda: ended)
    assert not context.layersToLoadOnCompletion()
    assert "a project that is closed now" in feedback.warnings[-1]
    assert project.read(str(first))
    assert [entry.name for entry in Runs(project).entries()] == ["design"]


def test_a_result_of_the_toolbox_since_the_last_save_is_not_lost(plugin, project, tmp_path):
    given = {name: value.id() for name, value in town().items() if name != "DEMAND_ID"}
    file = save(project, tmp_path / "town.qgs")
    given |= {"TIME_LIMIT": 0, "OUTPUT": str(tmp_path / "design.gpkg")}
    context, feedback = QgsProcessingContext(), Feedback()
    context.setProject(project)
    algorithm = QgsApplication.processingRegistry().algorithmById("fiberplan:ftth")
    assert algorithm.run(given, context, feedback)[1]
    for uri, details in context.layersToLoadOnCompletion().items():
        loaded = project.addMapLayer(QgsVectorLayer(uri, details.name, "ogr"))
        details.postProcessor().postProcessLayer(loaded, context, feedback)
    assert project.read(str(file))
    assert [entry.name for entry in Runs(project).entries()] == ["design"]


def test_a_run_that_ends_while_its_project_is_being_read_waits_for_it(panel, project, tmp_path):
    town()
    panel.form.guess_layers(project)
    click(panel.solve_button)
    assert not panel.launcher.is_idle(), panel.notice.text()
    file = save(project, tmp_path / "a" / "town.qgs")
    waiting = project.layerLoaded.connect(lambda: finish(panel))
    try:
        assert project.read(str(file))
    finally:
        project.layerLoaded.disconnect(waiting)
    assert {done(panel)} == layer_files(project), panel.notice.text()
    assert len(Runs(project).entries()) == 1


@pytest.fixture
def edited(panel, project):
    """The cost of a design to which a cabinet has been added in the editor."""
    town()
    panel.form.guess_layers(project)
    done(panel, panel.solve_button)
    done(panel, panel.results.next_steps.edit_button)
    return add_cabinet(panel, (0, 300))


def add_cabinet(panel, place):
    panel.editing.tab.tools["cabinet"].tool.clicked.emit(None, lonlat(place)[0])
    assert panel.editing.tab.editor.cost != panel.editing.tab.editor.first_cost
    return panel.editing.tab.editor.cost


def costs(project):
    return {entry.name.partition(", ")[2]: entry.cost for entry in Runs(project).entries()}


def test_removing_an_editing_layer_keeps_the_edits_as_a_run(panel, project, edited):
    project.removeMapLayer(by_name(panel.editing.tab.piece.layers.layers)["cables"].id())
    QApplication.processEvents()
    assert rows({"OUTPUT": done(panel)}, "run")[0]["cost"] == pytest.approx(edited)
    assert (panel.editing.tab, "are kept as the run" in panel.notice.text()) == (None, True)


def test_edits_kept_after_a_save_leave_the_saved_ones_as_listed(panel, project, tmp_path, edited):
    file = save(project, tmp_path / "a" / "town.qgs")
    later = add_cabinet(panel, (300, 100))
    project.removeMapLayer(by_name(panel.editing.tab.piece.layers.layers)["cables"].id())
    QApplication.processEvents()
    done(panel)
    assert project.read(str(file))
    kept = [entry for entry in Runs(project).entries() if "unfinished" in entry.name]
    stored = [rows({"OUTPUT": entry.path}, "run")[0]["cost"] for entry in kept]
    assert [entry.cost for entry in kept] == stored == pytest.approx([edited, later])


def test_an_open_edit_is_saved_with_the_project(panel, project, tmp_path, edited):
    file = save(project, tmp_path / "a" / "town.qgs")
    assert costs(project)["unfinished edit"] == pytest.approx(edited)
    later = add_cabinet(panel, (300, 100))
    assert project.isDirty()
    save(project, file)
    assert len(list(file.parent.glob("fiberplan/*.gpkg"))) == len(Runs(project).entries()) == 2
    add_cabinet(panel, (100, 200))
    assert project.read(str(file))
    QApplication.processEvents()
    assert costs(project)["unfinished edit"] == pytest.approx(later)
    panel.launcher.open_result(Path(Runs(project).entries()[-1].path))
    done(panel)
    done(panel, panel.results.next_steps.edit_button)
    assert panel.editing.tab.editor.cost == pytest.approx(later)


@pytest.mark.parametrize("is_solving", [False, True])
def test_layers_that_come_and_go_as_a_project_is_read_leave_its_snapping_sound(
    panel, project, tmp_path, edited, is_solving
):
    file = save(project, tmp_path / "a" / "town.qgs")
    if is_solving:
        panel.solve()
    waiting = project.layerLoaded.connect(lambda: finish(panel))
    try:
        assert project.read(str(file))
    finally:
        project.layerLoaded.disconnect(waiting)
    snapped = re.findall('<layer-setting [^>]*id="(.*?)"', save(project, file).read_text("utf-8"))
    assert set(snapped) == {key for key, own in project.mapLayers().items() if own.isSpatial()}


def test_a_finished_edit_takes_the_place_of_the_unfinished_one(panel, project, tmp_path, edited):
    save(project, tmp_path / "a" / "town.qgs")
    done(panel, panel.editing.tab.save_button)
    assert costs(project).keys() == {"", "edited"}
    assert costs(project)["edited"] == pytest.approx(edited)


@pytest.mark.parametrize("name", ["stop_button", "cancel_button"])
def test_a_double_click_on_solve_presses_nothing_else(dialog, name, request):
    usual_ms = QApplication.doubleClickInterval()
    request.addfinalizer(lambda: QApplication.setDoubleClickInterval(usual_ms))
    QApplication.setDoubleClickInterval(60_000)  # however slow the machine is
    town()
    dialog.form.guess_layers(dialog.project)
    place, other = dialog.solve_button.rect().center(), getattr(dialog.launcher.runner, name)
    on_screen = dialog.solve_button.mapToGlobal(place)
    click(dialog.solve_button)
    other.move(other.parent().mapFromGlobal(on_screen) - other.rect().center())
    click(other)
    assert dialog.launcher.runner.stop_button.isEnabled()
    assert "stopped" not in rows({"OUTPUT": done(dialog)}, "run")[0].fields().names()


def test_a_stopped_run_says_so_in_the_panel_and_in_its_file(dialog):
    start_hard_solve(dialog, Engine.AUTOMATIC)
    click(dialog.launcher.runner.stop_button)
    (record,) = rows({"OUTPUT": done(dialog)}, "run")
    assert (record["stopped"], dialog.results.history.list.topLevelItem(0).text(3)) == (
        1,
        "stopped",
    )
    assert record["served_points"] == 110  # even though it came before the first design
    assert record["warnings"].startswith("The run was stopped after")
    assert dialog.results.panel.notice.text().startswith("The run was stopped after")


def test_a_business_case_offers_the_pack_of_its_design(panel, project, tmp_path, monkeypatch):
    town()
    panel.form.guess_layers(project)
    done(panel, panel.solve_button)
    done(panel, panel.results.next_steps.business_button)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path / "pack"))
    panel.results.next_steps.pack_button.menu().actions()[0].trigger()
    done(panel)
    assert "cabinets/C01.pdf" in files_in(tmp_path / "pack")


@pytest.mark.parametrize("is_in_front", [True, False])
def test_a_reopened_project_shows_the_run_on_its_map(panel, project, tmp_path, is_in_front):
    town()
    panel.form.guess_layers(project)
    done(panel, panel.solve_button)
    path = save(project, tmp_path / "town" / "town.qgz")
    project.clear()
    panel.tabs.setCurrentWidget(panel.results if is_in_front else panel.design)
    assert project.read(str(path))
    QApplication.processEvents()
    panel.tabs.setCurrentWidget(panel.results)
    assert done(panel)
    assert len(panel.results.history.list.picked()) == 1
    assert panel.results.next_steps.tender_button.isEnabled()
