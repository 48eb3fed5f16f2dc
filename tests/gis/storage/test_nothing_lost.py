import contextlib
import os
import re
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from checkout import ROOT, area, run
from qgis.core import QgsProcessingException
from support import (
    Feedback,
    cbc_processes,
    click,
    files_in,
    finish,
    rows,
    start_hard_solve,
    town,
    wait_until,
)

from fiberplan.core.base.control import Engine
from fiberplan.core.results.figures import SERVED_POINTS
from fiberplan.gis.base.drafts import scratch_folder
from fiberplan.gis.setup.about import SAMPLE

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def earlier(tmp_path):
    path = tmp_path / "Yeni klasör ş" / "sonuç 1.gpkg"
    run("greenfield", **town(), OUTPUT=path)
    return path, path.read_bytes()


def test_a_full_disk_keeps_the_earlier_result_and_the_new_design(
    dialog, project, earlier, tmp_path
):
    path, content = earlier
    dialog.form.guess_layers(project)
    dialog.form.editors["OUTPUT"].set_value(str(path))
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, usual[1]))
    try:
        click(dialog.solve_button)
        finish(dialog)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert "could not be written" in dialog.notice.text()
    assert (files_in(path.parent), path.read_bytes()) == ([path.name], content)
    assert dialog.save_button.isVisible()
    dialog.launcher.save_unsaved(tmp_path / "elsewhere.gpkg")
    finish(dialog)
    assert len(rows({"OUTPUT": tmp_path / "elsewhere.gpkg"}, "demand")) == 4


@pytest.mark.parametrize("room", [100, 30_000])
def test_a_pack_on_a_full_disk_names_the_users_folder(earlier, tmp_path, room):
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, usual[1]))
    try:
        with pytest.raises(QgsProcessingException, match="could not be written") as failure:
            run("fieldpack", DESIGN=earlier[0], OUTPUT=tmp_path / "crew")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert str(failure.value).startswith(f"“{tmp_path / 'crew'}”")
    assert ".fiberplan" not in str(failure.value)
    assert not list((tmp_path / "crew").iterdir())


def test_the_drafts_of_killed_runs_are_removed_and_no_others(tmp_path):
    killed = (
        "import checkout, os, pathlib, sys\n"
        "from fiberplan.gis.base.drafts import scratch_folder\n"
        "with scratch_folder(pathlib.Path(sys.argv[1])): os._exit(1)"
    )
    subprocess.run([sys.executable, "-c", killed, tmp_path], cwd=ROOT / "scripts", check=False)
    assert len(list(tmp_path.iterdir())) == 1
    old, recent, own = (tmp_path / f".fiberplan-{end}" for end in ("a" * 12, "b" * 12, "notes"))
    for folder in (old, recent, own):
        folder.mkdir()
    with scratch_folder(tmp_path) as in_use:
        for folder in (old, own, in_use):
            os.utime(folder, (0, 0))
        run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg")
        assert set(tmp_path.iterdir()) == {recent, own, in_use, tmp_path / "a.gpkg"}


def test_a_folder_that_cannot_be_written_leaves_the_design_elsewhere(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    # Unlike a folder without write permission, this one refuses root too.
    with pytest.raises(QgsProcessingException, match="could not be written") as caught:
        run("greenfield", **town(), OUTPUT="/proc/out.gpkg")
    rescued = re.search("saved as “(.*)” instead", str(caught.value))[1]
    assert len(rows({"OUTPUT": rescued}, "demand")) == 4


def test_a_result_that_is_open_is_left_as_it_is(dialog, project, earlier):
    path, _ = earlier
    dialog.launcher.open_result(path)
    finish(dialog)
    outputs = run("greenfield", **town([(100, 0)]), OUTPUT=path)
    assert Path(outputs["OUTPUT"]).name == "sonuç 1_2.gpkg"
    assert (len(rows({"OUTPUT": path}, "demand")), len(rows(outputs, "demand"))) == (4, 1)


def test_a_killed_solver_leaves_the_best_design_so_far(dialog, earlier, project):
    path, _ = earlier
    project.removeAllMapLayers()
    dialog.form.editors["OUTPUT"].set_value(str(path))
    start_hard_solve(dialog, Engine.CBC)

    def killed():
        for pid in cbc_processes():
            with contextlib.suppress(ProcessLookupError):  # it ended since it was listed
                os.kill(pid, signal.SIGKILL)
        return dialog.launcher.runner.task is None

    wait_until(killed)
    assert "CBC ended without an answer" in dialog.results.panel.notice.text()
    (record,) = rows({"OUTPUT": path}, "run")
    assert (record["served_points"], record["status"]) == (110, "feasible")


def test_layers_removed_in_mid_run_do_no_harm(dialog, project):
    start_hard_solve(dialog, Engine.AUTOMATIC)
    project.removeAllMapLayers()
    click(dialog.launcher.runner.stop_button)
    finish(dialog)
    assert dialog.results.outcome.result.run[SERVED_POINTS] == 110


@pytest.mark.parametrize(
    "name", ["greenfield", "copperfield", "checkdata", "distancematrix", "generatecopper"]
)
@pytest.mark.parametrize("target", ["area.gpkg", "link.gpkg"])
def test_an_input_is_never_the_output(tmp_path, name, target):
    path = Path(shutil.copy(SAMPLE, tmp_path / "area.gpkg"))
    (tmp_path / "link.gpkg").symlink_to(path)
    with pytest.raises(QgsProcessingException, match="is an input"):
        run(name, **area(path), OUTPUT=tmp_path / target)
    assert len(rows({"OUTPUT": path}, "demand")) == 40


@pytest.mark.parametrize("name", ["greenfield", "distancematrix"])
def test_a_geopackage_of_other_data_is_not_replaced(tmp_path, name):
    path = Path(shutil.copy(SAMPLE, tmp_path / "mine.gpkg"))
    with pytest.raises(QgsProcessingException, match=r"holds other data.*central, demand, roads"):
        run(name, **town(), OUTPUT=path)
    assert path.read_bytes() == SAMPLE.read_bytes()


@pytest.mark.parametrize(
    "change",
    [
        "CREATE TABLE my_notes (note TEXT)",
        "ALTER TABLE splitters ADD permit TEXT",
        "UPDATE run SET format_version = 99",
    ],
)
def test_a_result_with_a_layer_of_the_user_or_from_the_future_is_not_replaced(earlier, change):
    with contextlib.closing(sqlite3.connect(earlier[0])) as database:
        database.executescript(change)
    with pytest.raises(QgsProcessingException, match="holds other data"):
        run("greenfield", **town(), OUTPUT=earlier[0])


def test_a_file_that_appears_during_the_run_is_not_replaced(tmp_path):
    class Intruder(Feedback):
        def setProgressText(self, _text):
            shutil.copy(SAMPLE, tmp_path / "mine.gpkg")

    with pytest.raises(QgsProcessingException, match=r"holds other data.*saved as"):
        run("greenfield", Intruder(), **town(), OUTPUT=tmp_path / "mine.gpkg")
    assert (tmp_path / "mine.gpkg").read_bytes() == SAMPLE.read_bytes()


def test_running_out_of_memory_is_said_in_words(solve, monkeypatch):
    monkeypatch.setattr(
        "fiberplan.gis.inputs.ground.streets.join_lines", lambda *_, **__: bytearray(2**62)
    )
    with pytest.raises(QgsProcessingException, match="ran out of memory"):
        solve(**town())
