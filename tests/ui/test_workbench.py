"""The runs, the inspector and the editor, by clicks and drags."""

import hashlib

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsRectangle
from qgis.gui import QgsMapToolEdit, QgsMapToolPan, QgsMapToolZoom
from qgis.PyQt.QtCore import QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QMessageBox
from recounting import recount
from support import (
    PLANE,
    by_name,
    click,
    finish,
    layer,
    lonlat,
    rows,
    scattered,
    stored_values,
    town,
    wkt,
)

from fiberplan.core.results.figures import EARLIER_DESIGN, NEW_HOMES, STATUS
from fiberplan.core.settings.streets import FTTH_SIDES
from fiberplan.gis.map.project import is_result_layer, result_groups, result_layers
from fiberplan.ui.common.widgets import Tone

LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


@pytest.fixture
def panel(dialog, window):
    """In FTTH mode, with a town of two cabinets on the map."""
    dialog.mode.setCurrentIndex(0)
    town(scattered(60, 4))
    dialog.form.guess_layers(dialog.project)
    dialog.form.editors["TIME_LIMIT"].set_value(0)
    dialog.form.editors["CABINET_TYPES"].set_value(["64", "1000"])
    window.resize(1366, 768)
    window.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    QApplication.processEvents()
    window.canvas.setExtent(QgsRectangle(*lonlat((-30, -30), (330, 330)).ravel()))
    return dialog


def solve(dialog):
    click(dialog.solve_button)
    finish(dialog)
    assert dialog.notice.tone is not Tone.ERROR, dialog.notice.text()
    return dialog.results.outcome.path


def pixel(canvas, place):
    point = canvas.getCoordinateTransform().transform(QgsPointXY(*lonlat(place)[0]))
    return QPoint(round(point.x()), round(point.y()))


def click_map(dialog, place, button=LEFT):
    canvas = dialog.iface.mapCanvas()
    QTest.mouseClick(canvas.viewport(), button, NO_KEY, pixel(canvas, place))


def drag(dialog, start, end):
    canvas = dialog.iface.mapCanvas()
    QTest.mousePress(canvas.viewport(), LEFT, NO_KEY, pixel(canvas, start))
    QTest.mouseRelease(canvas.viewport(), LEFT, NO_KEY, pixel(canvas, end))


def edit(dialog):
    path = solve(dialog)
    click(dialog.results.next_steps.edit_button)
    finish(dialog)
    return path, dialog.editing.tab


def drawn(tab, name):
    return {
        f["id" if name == "demand" else "name"]: f
        for f in by_name(tab.piece.layers.layers)[name].getFeatures()
    }


def place_of(feature):
    return PLANE.project(np.array([list(feature.geometry().asPoint())]))[0]


def on_the_map(tab):
    return {
        name: sorted((f.geometry().asWkt(8), str(f.attributes())) for f in own.getFeatures())
        for name, own in by_name(tab.piece.layers.layers).items()
        if name != "serving_areas"
    }


def along_its_street(feature, metres):
    x, y = place_of(feature)
    return (x + metres, y) if round(y) % 100 == 0 else (x, y + metres)


def test_a_drag_reroutes_undo_restores_and_the_original_stays(panel):
    panel.form[FTTH_SIDES].set_value(0)  # the places below lie on centre lines
    path, tab = edit(panel)
    before, design, digest = (
        on_the_map(tab),
        tab.editor.snapshot.design,
        hashlib.md5(path.read_bytes()),
    )
    terminal = next(t for t in drawn(tab, "terminals").values() if not t["slot"])
    drag(panel, place_of(terminal), along_its_street(terminal, 10))
    moved = drawn(tab, "terminals")[terminal["name"]]
    assert place_of(moved) == pytest.approx(along_its_street(terminal, 10), abs=2.6)
    assert tab.editor.cost != tab.editor.first_cost
    assert "meets every rule" in tab.state.text()
    QTest.keyClick(panel.iface.mapCanvas(), Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (tab.editor.snapshot.design, on_the_map(tab), tab.cost.text()[-4:]) == (
        design,
        before,
        "(+0)",
    )
    click(tab.redo_button)
    cost = tab.editor.cost
    click(tab.save_button)
    finish(panel)
    saved = {"OUTPUT": panel.results.outcome.path}
    assert (recount(saved), panel.editing.tab) == (pytest.approx(cost), None)
    assert hashlib.md5(path.read_bytes()).digest() == digest.digest()
    assert [group.name() for group in panel.project.layerTreeRoot().findGroups()] == [
        "FiberPlan: FTTH network 1, edited"
    ]


def test_a_broken_rule_is_shown_and_optimising_mends_it_around_the_change(panel):
    panel.form[FTTH_SIDES].set_value(0)  # the places below lie on centre lines
    _, tab = edit(panel)
    terminal = min(
        (t for t in drawn(tab, "terminals").values() if not t["slot"]),
        key=lambda t: sum(place_of(t)),
    )
    drag(panel, place_of(terminal), (250, 300))
    drag(panel, place_of(drawn(tab, "cabinets")["C01"]), (0, 50))
    assert "drop cable is" in tab.faults.item(tab.faults.count() - 1).text()
    assert by_name(tab.piece.layers.layers)["violations"].featureCount() == tab.faults.count()
    click(tab.solve_button)
    finish(panel)
    saved = {"OUTPUT": panel.results.outcome.path}
    assert panel.results.outcome.result.run[STATUS] == "feasible"
    for name, place in (("terminals", (250, 300)), ("cabinets", (0, 50))):
        (locked,) = (box for box in rows(saved, name) if box["locked"])
        assert place_of(locked) == pytest.approx(place, abs=2.6)


def test_every_tool_does_what_it_says(panel, tmp_path, monkeypatch):
    _, tab = edit(panel)
    terminals, home = drawn(tab, "terminals"), drawn(tab, "demand")["p1"]
    other = next(t for t in terminals.values() if t["name"] != home["terminal"] and not t["slot"])
    drag(panel, place_of(home), place_of(other))
    assert drawn(tab, "demand")["p1"]["terminal"] == other["name"]
    cabinet = next(c for c in drawn(tab, "cabinets").values() if c["name"] != other["cabinet"])
    drag(panel, place_of(other), place_of(cabinet))
    assert drawn(tab, "demand")["p1"]["cabinet"] == cabinet["name"]
    click(tab.undo_button)
    click(tab.undo_button)
    for tool, name in (("cabinet", "cabinets"), ("terminal", "terminals")):
        before = drawn(tab, name).keys()
        click(tab.tools[tool])
        click_map(panel, (263, 300))
        (new,) = drawn(tab, name).keys() - before
        click(tab.tools["remove"])
        click_map(panel, place_of(drawn(tab, name)[new]))
        assert new not in drawn(tab, name)
    click(tab.tools["bar"])
    click_map(panel, (150, 100))
    assert (
        sum(
            f.geometry().length()
            for f in by_name(tab.piece.layers.layers)["barred_streets"].getFeatures()
        )
        > 0
    )
    panel.project.write(str(tmp_path / "midway.qgs"))
    for answer in (QMessageBox.StandardButton.No, QMessageBox.StandardButton.Yes):
        assert panel.editing.tab is tab
        monkeypatch.setattr(QMessageBox, "question", lambda *_, answer=answer: answer)
        click(tab.discard_button)
    assert [group.isVisible() for group in panel.project.layerTreeRoot().findGroups()] == [True]
    panel.project.read(str(tmp_path / "midway.qgs"))
    assert [group.isVisible() for group in panel.project.layerTreeRoot().findGroups()] == [True]


@pytest.mark.parametrize("end", ["discard", "discard from an editing tool", "unload"])
def test_qgis_is_left_no_deleted_tool_to_return_to(panel, plugin, end):
    canvas, taken = panel.iface.mapCanvas(), []
    zoom, vertex = QgsMapToolZoom(canvas, False), QgsMapToolEdit(canvas)
    solve(panel)
    panel.results.inspector.button.click()
    click(panel.results.next_steps.edit_button)
    finish(panel)
    if end == "unload":
        canvas.setMapTool(zoom)
    click(panel.editing.tab.tools["remove"])
    if end != "discard":
        canvas.setMapTool(vertex)
    watching = canvas.mapToolSet.connect(lambda tool, _old: taken.append(tool))
    plugin.unload() if end == "unload" else click(panel.editing.tab.discard_button)
    canvas.mapToolSet.disconnect(watching)
    assert isinstance(taken[0], QgsMapToolZoom if end == "unload" else QgsMapToolPan)
    assert taken[1:] == [vertex] * (end != "discard")
    canvas.setMapTool(QgsMapToolPan(canvas))


def test_ten_runs_survive_reopening_and_the_pickers_hold_only_inputs(panel, project, tmp_path):
    costs = []
    for number in range(10):
        panel.form.editors["TRENCH_COST"].set_value(10 + number)
        costs.append(rows({"OUTPUT": solve(panel)}, "run")[0]["cost"])
    runs = panel.results.history.list
    runs.topLevelItem(9).setText(0, "<b>Cheap</b>")
    assert project.write(str(tmp_path / "town.qgz"))
    project.clear()
    assert runs.topLevelItemCount() == 0
    assert project.read(str(tmp_path / "town.qgz"))
    for row, cost in enumerate(reversed(costs)):
        runs.setCurrentItem(runs.topLevelItem(row))
        finish(panel)
        assert panel.results.outcome.result.run.row["cost"] == cost
        assert len(result_groups(project)) == 1
        assert (
            by_name(result_layers(project, panel.results.outcome.path))["demand"].featureCount()
            == 60
        )
    assert result_groups(project)[0].name() == "FiberPlan: <b>Cheap</b>"
    box = panel.form.editors["DEMAND"].box
    offered = [box.layer(row) for row in range(box.count()) if box.layer(row)]
    assert sorted(found.name() for found in offered) == ["central", "demand", "roads"]
    click(panel.results.history.settings_button)
    assert panel.form.editors["TRENCH_COST"].value() == 10
    click(panel.results.history.remove_button)
    assert (runs.topLevelItemCount(), any(map(is_result_layer, project.mapLayers().values()))) == (
        9,
        False,
    )


def test_homes_are_added_under_a_lock_that_shows_and_compare_takes_the_older_as_base(panel):
    solve(panel)
    click(panel.results.next_steps.extend_button)
    assert "“FTTH network 1” is locked" in panel.design.lock_notice.text()
    new = layer("new", "Point", [(wkt("Point", (308, -40)),), (wkt("Point", (-40, 290)),)])
    panel.form.editors["DEMAND"].set_value({"layer": new.id()})
    panel.form.editors["DEMAND_ID"].set_value(None)
    solve(panel)
    run = panel.results.outcome.result.run
    assert (run[NEW_HOMES], run[EARLIER_DESIGN]) == (2, "FTTH network 1")
    assert panel.results.panel.headline.text().startswith("Extra cost")
    click(panel.results.next_steps.edit_button)
    finish(panel)
    assert not panel.editing.tab.solve_button.isEnabled()
    assert "extends a built network" in panel.editing.tab.solve_button.toolTip()
    panel.editing.tab.discard_button.click()
    panel.results.history.list.selectAll()
    click(panel.results.history.compare_button)
    finish(panel)
    assert set(stored_values(panel.results.outcome.result, "link_changes", "change")) == {
        "kept",
        "added",
    }
    click(panel.design.release_button)
    assert not panel.design.lock_notice.text()


def test_clicking_the_central_leaves_the_map_where_it_is(panel):
    canvas, editor = panel.iface.mapCanvas(), panel.form.editors["CENTRAL_POINT"]
    extent = canvas.extent()
    click(editor.button)
    click_map(panel, (10, 10))
    assert (bool(editor.value()), editor.button.isChecked()) == (True, False)
    assert canvas.extent() == extent


def test_a_drawn_area_is_planned_and_saved_with_the_project(panel, project, tmp_path):
    click(panel.form.editors["AREA"].button)
    for corner in ((-5, -5), (156, -5), (156, 310), (-5, 310)):
        click_map(panel, corner)
    click_map(panel, (0, 0), Qt.MouseButton.RightButton)
    outline = panel.form.editors["AREA"].stored()
    assert project.write(str(tmp_path / "town.qgz"))
    inside = sum(x < 156 for x, _ in scattered(60, 4))
    assert len(rows({"OUTPUT": solve(panel)}, "demand")) == inside
    project.clear()
    assert panel.form.editors["AREA"].stored() is None
    project.read(str(tmp_path / "town.qgz"))
    assert panel.form.editors["AREA"].stored() == outline


def test_an_opened_file_stays_out_of_the_shown_run(panel, project, tmp_path):
    solve(panel)
    root, (group,) = project.layerTreeRoot(), result_groups(project)
    bridge = project.layerTreeRegistryBridge()
    (tmp_path / "new.csv").write_text("id,lon,lat\n1,27,60\n")
    bridge.setLayerInsertionPoint(bridge.InsertionPoint(group, 0))
    panel.form.editors["DEMAND"].open_file(str(tmp_path / "new.csv"))
    bridge.setLayerInsertionPoint(bridge.InsertionPoint(root, 0))
    assert root.findLayer(panel.form.editors["DEMAND"].layer()).parent() is root


def test_selected_only_follows_the_selection(panel):
    editor = panel.form.editors["DEMAND"]
    editor.layer().selectByIds([1, 2])
    editor.selected.click()
    assert (editor.selected.text(), editor.selected.isChecked()) == ("Selected only (2)", True)
    editor.layer().removeSelection()
    assert (editor.selected.isVisible(), editor.selected.isChecked()) == (False, False)


def test_the_wheel_changes_no_setting_and_the_panel_fits_a_small_screen(panel, window):
    for box in panel.findChildren(QComboBox):
        before, middle = box.currentIndex(), QPointF(box.rect().center())
        for turn in (-120, 120):
            none, phase = Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
            event = QWheelEvent(
                middle, middle, QPoint(), QPoint(0, turn), none, NO_KEY, phase, False
            )
            QApplication.sendEvent(box, event)
            assert box.currentIndex() == before
    solve(panel)
    assert window.dockWidgetArea(panel) == Qt.DockWidgetArea.RightDockWidgetArea
    assert panel.minimumSizeHint().height() < 520


@pytest.mark.parametrize("architecture", range(4))
def test_inspecting_tells_what_is_served_and_where_each_db_goes(panel, project, architecture):
    panel.form.editors["ARCHITECTURE"].set_value(architecture)
    layers, inspector = by_name(result_layers(project, solve(panel))), panel.results.inspector

    def inspect(name, wanted=lambda _feature: True):
        feature = next(filter(wanted, layers[name].getFeatures()))
        layers[name].selectByIds([feature.id()])
        return feature, inspector.found

    home, found = inspect("demand")
    assert sum(float(cell[1]) for cell in found.cells[:-2]) == pytest.approx(
        home["loss_db"], abs=0.02
    )
    assert (inspector.band.size() > 1, inspector.isVisible()) == (True, True)
    cabinet, found = inspect("cabinets")
    assert sum(int(cell[1]) for cell in found.cells) == cabinet["homes"] == len(found.points)
    _, found = inspect("cables", lambda cable: cable["tier"] == "distribution")
    assert (found.cells[0][0][0], found.cells[-1][1], bool(found.points)) == ("1", "spare", True)
    if architecture < 3:
        terminal, found = inspect("terminals")
        assert len(found.points) == terminal["used_ports"]
    assert (
        layers["demand"].attributeAlias(layers["demand"].fields().indexOf("loss_db")) == "Loss, dB"
    )


def test_a_success_is_green_and_goes_with_its_project(dialog, project, tmp_path):
    town()
    dialog.form.guess_layers(project)
    solve(dialog)
    dialog.results.next_steps.export_pack(tmp_path / "pack")
    finish(dialog)
    assert dialog.notice.tone is Tone.SUCCESS
    project.clear()
    assert not dialog.notice.isVisible()


def test_a_new_project_digs_the_sides_and_an_older_one_keeps_its_centre_lines(panel, project):
    new = {"OUTPUT": solve(panel)}
    assert (rows(new, "run")[0]["street_sides"], rows(new, "run")[0]["drop_choice"]) == (1, 20)
    assert "crossing" in {trench["kind"] for trench in rows(new, "trenches")}
    project.writeEntry(
        "FiberPlan", "settings", '{"format_version": 1, "values": {"TIME_LIMIT": 5}}'
    )
    panel.form.restore(project)
    assert not panel.form[FTTH_SIDES].value()


def test_a_dragged_cabinet_stands_on_a_side_and_no_step_starts_from_under_the_edit(panel):
    _, tab = edit(panel)
    cabinet = next(iter(drawn(tab, "cabinets").values()))
    drag(panel, place_of(cabinet), (150, 101))
    assert place_of(drawn(tab, "cabinets")[cabinet["name"]])[1] == pytest.approx(104, abs=0.01)
    panel.results.next_steps.business_button.click()
    assert panel.launcher.is_idle()
    assert panel.tabs.currentWidget() is tab
