import tempfile

import pytest
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsRectangle
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from support import (
    cbc_processes,
    click,
    files_in,
    finish,
    layer,
    lonlat,
    start_hard_solve,
    stored_values,
    town,
    wait_until,
    wkt,
)

from fiberplan.core.base.control import Engine
from fiberplan.core.results.figures import STATUS
from fiberplan.gis.map.project import declaration_of


def result_layers(project):
    groups = [
        group for group in project.layerTreeRoot().findGroups() if "FiberPlan" in group.name()
    ]
    return {
        declaration_of(node.layer()).name: node.layer()
        for group in groups[:1]
        for node in group.children()
    }


def test_from_sample_to_layers_by_clicks(dialog, project):
    assert not dialog.isModal()
    dialog.design.area_button.sample_wanted.emit()
    click(dialog.solve_button)
    finish(dialog)
    layers = result_layers(project)
    assert layers["demand"].featureCount() == layers["fiber_links"].featureCount() == 40
    assert "optimal" in dialog.results.panel.headline.text()

    deepest = max(layers["demand"].getFeatures(), key=lambda point: point["loss_db"])
    parent = {point["id"]: point["served_by"] for point in layers["demand"].getFeatures()}
    hops, at = 0, deepest["id"]
    while at != "central":
        hops, at = hops + 1, parent[at]
    layers["demand"].selectByIds([deepest.id()])
    assert dialog.results.inspector.band.size() == hops > 1
    layers["demand"].removeSelection()
    assert dialog.results.inspector.band.size() == 0
    band = dialog.results.inspector.band
    project.removeMapLayer(layers["demand"].id())
    assert band.scene() is None


def test_layers_are_guessed_and_a_selection_is_respected(dialog, project):
    given = town()
    dialog.form.guess_layers(project)
    editors = dialog.form.editors
    assert [editors[name].layer() for name in ("DEMAND", "ROADS", "CENTRAL")] == [
        given[name] for name in ("DEMAND", "ROADS", "CENTRAL")
    ]
    given["DEMAND"].selectByIds([1, 3])
    editors["DEMAND"].selected.click()
    click(dialog.solve_button)
    finish(dialog)
    assert stored_values(dialog.results.outcome.result, "demand", "id") == ["p1", "p3"]


def test_the_central_can_be_clicked_on_the_map(dialog, project, window):
    town()
    dialog.form.guess_layers(project)
    canvas, (x, y) = window.canvas, lonlat((200, 100))[0]
    window.show()
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    canvas.setExtent(QgsRectangle(x - 1e-4, y - 1e-4, x + 1e-4, y + 1e-4))
    click(dialog.form.editors["CENTRAL_POINT"].button)
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton)
    assert dialog.form.editors["CENTRAL"].layer() is None
    click(dialog.solve_button)
    finish(dialog)
    assert dialog.results.outcome.result.centrals[0].place == pytest.approx([x, y], abs=3e-5)


def test_the_project_remembers_the_settings(dialog, project, tmp_path):
    dialog.design.area_button.sample_wanted.emit()
    dialog.form.editors["MIN_SPEED"].set_value(250)
    dialog.close()
    assert project.write(str(tmp_path / "saved.qgz"))
    project.clear()
    assert dialog.form.editors["MIN_SPEED"].value() is None
    project.read(str(tmp_path / "saved.qgz"))
    assert dialog.form.editors["MIN_SPEED"].value() == 250
    assert dialog.form.editors["ROADS"].layer().name() == "roads"


@pytest.mark.parametrize("engine", [Engine.CBC, Engine.HIGHS])
def test_the_interface_answers_and_stop_keeps_the_best(dialog, project, engine):
    ticks, timer = [], QTimer()
    timer.timeout.connect(lambda: ticks.append(dialog.launcher.runner.figures.text()))
    timer.start(20)
    start_hard_solve(dialog, engine)
    wait_until(lambda: "lower bound" in dialog.launcher.runner.stage.text() and len(ticks) > 20)
    assert "gap" in ticks[-1] + dialog.launcher.runner.figures.text()
    click(dialog.launcher.runner.stop_button)
    finish(dialog)
    assert dialog.results.outcome.result.run[STATUS] == "feasible"
    assert result_layers(project)["demand"].featureCount() == 110


@pytest.mark.parametrize("moment", ["at once", "while CBC runs"])
def test_cancel_leaves_nothing(dialog, project, tmp_path, monkeypatch, moment):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    start_hard_solve(dialog, Engine.CBC)
    if moment != "at once":
        wait_until(cbc_processes)
    click(dialog.launcher.runner.cancel_button)
    finish(dialog)
    assert "Cancelled" in dialog.notice.text()
    assert (cbc_processes(), files_in(tmp_path), result_layers(project)) == ([], [], {})


def test_an_error_is_shown_as_plain_text(dialog, project):
    town()
    layer("<b>address</b>", "Point", [(wkt("Point", (0, 0)), "x")] * 9, "id:string")
    dialog.form.guess_layers(project)
    click(dialog.solve_button)
    finish(dialog)
    assert dialog.notice.text().startswith("Layer “<b>address</b>”: These ids are duplicates")
    assert dialog.notice.textFormat() == Qt.TextFormat.PlainText


def test_unloading_in_mid_run_leaves_nothing(plugin, dialog, window, tmp_path):
    start_hard_solve(dialog, Engine.CBC)
    wait_until(cbc_processes)
    plugin.unload()
    assert (cbc_processes(), files_in(tmp_path)) == ([], [])
    assert window.toolbar.actions() == window.menu.actions() == []
    assert QgsApplication.processingRegistry().providerById("fiberplan") is None
    wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0)
