"""The real code, with the behaviour of Windows and macOS simulated."""

import errno
import os
import shutil
import signal
import sqlite3
import stat
import subprocess
import sys
from pathlib import Path, PureWindowsPath

import checkout
import numpy as np
import pulp
import pytest
from checkout import run
from qgis.core import QgsProcessingException
from scipy.sparse import csgraph
from support import files_in, first_on_python_path, rows, town

from fiberplan.core.base.control import Engine, Request, Watch
from fiberplan.core.base.solver import cbc, locate
from fiberplan.core.base.solver.flows import sink_sides
from fiberplan.core.base.solver.mip import solve_mip
from fiberplan.core.base.solver.model import AT_MOST, Model
from fiberplan.core.base.solver.process import python_environment, python_program
from fiberplan.gis.setup import installer
from fiberplan.gis.setup.about import SAMPLE
from fiberplan.gis.storage.occupancy import sqlite_uri

pytestmark = pytest.mark.usefixtures("plugin")


def test_a_server_is_not_taken_for_the_host_of_a_uri():
    assert sqlite_uri(PureWindowsPath(r"\\nas\gis\a #1.gpkg")) == "file:////nas/gis/a%20%231.gpkg"
    assert sqlite_uri(PureWindowsPath(r"Z:\gis\a?.gpkg")) == "file:///Z:/gis/a%3F.gpkg"


def test_a_result_on_a_network_drive_opens_and_is_replaced(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "as_uri", lambda path: f"file://nas{path}")
    path = f"/{tmp_path}/a.gpkg"  # with two slashes in front, like a server's
    for _ in range(2):
        design = run("greenfield", **town(), OUTPUT=path)
    assert run("recheck", DESIGN=design["OUTPUT"], OUTPUT=tmp_path / "b.gpkg")["COST"] > 0


@pytest.mark.parametrize("content", [SAMPLE.read_bytes(), b"no database"], ids=["locked", "broken"])
def test_a_file_that_cannot_be_read_is_never_overwritten(solve, tmp_path, monkeypatch, content):
    def refuse(*_, **__):
        raise sqlite3.OperationalError("unable to open database file")

    (tmp_path / "out.gpkg").write_bytes(content)
    if content.startswith(b"SQLite"):
        monkeypatch.setattr(sqlite3, "connect", refuse)
    with pytest.raises(QgsProcessingException, match=r"cannot be read .* not overwritten"):
        solve(**town())
    assert (tmp_path / "out.gpkg").read_bytes() == content


def test_a_read_only_folder_is_tried_once(solve, tmp_path, monkeypatch):
    tries, mkdir = [], os.mkdir

    def guarded(path, *more):
        if Path(path).parent == tmp_path:
            tries.append(path)
            raise PermissionError(errno.EACCES, "Access is denied")
        mkdir(path, *more)

    monkeypatch.setattr(os, "mkdir", guarded)
    with pytest.raises(QgsProcessingException, match=r"Access is denied.*saved as"):
        solve(**town())
    assert len(tries) == 1


def test_a_draft_is_not_kept_from_colleagues(solve, tmp_path, monkeypatch):
    """On Windows a file keeps the access rights of the folder in which it was made."""
    modes, replace = [], os.replace
    monkeypatch.setattr(
        os, "replace", lambda a, b: (modes.append(Path(a).parent.stat().st_mode), replace(a, b))
    )
    solve(**town())
    (tmp_path / "usual").mkdir()
    assert set(map(stat.S_IMODE, modes)) == {stat.S_IMODE((tmp_path / "usual").stat().st_mode)}


@pytest.mark.parametrize("held", ["atlas.pdf", "bom.xlsx", "splices.csv"])
def test_a_pack_with_a_file_open_elsewhere_stays_as_it_was(project, tmp_path, monkeypatch, held):
    def contents():
        return {name: (folder / name).read_bytes() for name in files_in(folder)}

    def guarded(source, target):
        if Path(target) == folder / held:
            raise PermissionError(errno.EACCES, "The file is in use")
        replace(source, target)

    folder, replace = tmp_path / "pack", os.replace
    first = run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg")
    second = run("greenfield", **town([(50, 0)]), OUTPUT=tmp_path / "b.gpkg")
    run("fieldpack", DESIGN=first["OUTPUT"], OUTPUT=folder)
    project.clear()
    (folder / "bom.csv").unlink()
    before = contents()
    monkeypatch.setattr(os, "replace", guarded)
    with pytest.raises(QgsProcessingException, match=f"{held}” cannot be replaced"):
        run("fieldpack", DESIGN=second["OUTPUT"], OUTPUT=folder)
    assert contents() == before


def test_cbc_keeps_its_design_where_it_gets_no_interrupt(monkeypatch):
    """CBC fills these knapsacks at once, and would need hours to prove anything."""
    random, model = np.random.default_rng(0), Model()
    weights = random.integers(1, 1000, (30, 250))
    items = model.add_variables(-weights.mean(0) - random.integers(0, 500, 250))
    for row in weights:
        model.add((items, row), sense=AT_MOST, rhs=row.sum() // 4)
    started, popen = [], subprocess.Popen

    class StopAtTheSecondStart:
        def request(self):
            return Request.KEEP_BEST if len(started) > 1 else Request.CONTINUE

    def deaf(*arguments, **options):
        started.append(popen(*arguments, **options))
        send = started[-1].send_signal
        started[-1].send_signal = lambda number: number == signal.SIGKILL and send(number)
        return started[-1]

    monkeypatch.setattr(cbc.subprocess, "Popen", deaf)
    answer = solve_mip(model.program(), Engine.CBC, Watch(30, StopAtTheSecondStart()))
    assert not answer.finished
    assert answer.x.sum() > 40


BROKEN = {
    "lacks a module": "import typing_extensions_that_is_absent",
    "wrong architecture": "raise OSError('incompatible architecture')",
    "too old": "class Highs:\n    cbMipInterrupt = None",
}


@pytest.fixture
def shadow(tmp_path, monkeypatch):
    """Puts a package of the given source in front of the real one."""

    def put(name, source):
        __import__(name)  # so that the real one is put back afterwards
        (tmp_path / f"{name}.py").write_text(source)
        monkeypatch.syspath_prepend(tmp_path)
        for module in [module for module in sys.modules if module.split(".")[0] == name]:
            monkeypatch.delitem(sys.modules, module)
        names.append(name)

    names = []
    yield put
    for name in names:
        sys.modules.pop(name, None)


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_highspy_counts_as_missing(plugin, solve, shadow, fault):
    shadow("highspy", BROKEN[fault])
    plugin.action.trigger()
    assert "highspy" in plugin.dialog.solver_notice.notice.text()
    assert plugin.dialog.solver_notice.button.isVisible()
    outputs = solve(**town())
    assert (outputs["STATUS"], rows(outputs, "run")[0]["solver"]) == ("optimal", "CBC")


def test_the_dialog_opens_without_a_working_pulp(tmp_path):
    (tmp_path / "pulp.py").write_text("raise RuntimeError")
    script = "import checkout, os; checkout.start_qgis(); import fiberplan.ui.dialog; "
    script += "from fiberplan.gis.setup.installer import missing; "
    script += "print(missing(), flush=True); os._exit(0)"
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=checkout.ROOT / "scripts",
        env=first_on_python_path(tmp_path),
        capture_output=True,
        text=True,
    )
    assert done.stdout.strip() == "['PuLP']"


def test_the_installer_brings_what_highspy_imports_and_drops_the_old_record(tmp_path, monkeypatch):
    target, states = tmp_path / "packages", iter([["highspy"], []])
    (target / "highspy-1.9.0.dist-info").mkdir(parents=True)
    monkeypatch.setattr(installer, "missing", lambda: next(states))
    monkeypatch.setattr(installer, "package_folder", lambda: target)
    installer.install(Watch())
    assert (target / "typing_extensions.py").exists()
    (record,) = target.glob("highspy-*.dist-info")
    assert "1.9.0" not in record.name


@pytest.mark.parametrize("executable", ["QGIS", "python"])
def test_python_starts_on_a_mac_with_a_space_in_the_path(tmp_path, monkeypatch, executable):
    folder = tmp_path / "QGIS 4.app" / "Contents" / "MacOS"
    folder.mkdir(parents=True)
    raw, wrapper = folder / "python{}.{}".format(*sys.version_info), folder / "python"
    raw.symlink_to(Path(sys.executable).resolve())
    wrapper.write_text(
        f'#!/bin/sh\nexec $(dirname "$0")/{raw.name} "$@"\n'
    )  # as unquoted as QGIS's
    wrapper.chmod(0o755)
    assert subprocess.run([wrapper, "-V"], capture_output=True).returncode
    monkeypatch.delenv("PYTHONHOME", raising=False)
    assert "PYTHONHOME" not in python_environment("linux")
    with monkeypatch.context() as mac:
        mac.setattr(sys, "platform", "darwin")
        mac.setattr(sys, "executable", str(folder / executable))
        program, environment = python_program(), python_environment(sys.platform)
    script = "import os; print(os.environ['PYTHONHOME'])"
    done = subprocess.run([program, "-c", script], env=environment, capture_output=True, text=True)
    assert (program, done.stdout.strip()) == (str(raw), sys.base_prefix)


def test_a_cbc_for_another_processor_counts_as_missing(tmp_path, monkeypatch):
    foreign = tmp_path / "cbc"
    foreign.write_bytes(b"\xcf\xfa\xed\xfe")
    foreign.chmod(0o755)
    monkeypatch.setattr(shutil, "which", lambda _name: None)
    monkeypatch.setattr(pulp, "PULP_CBC_CMD", type("", (), {"pulp_cbc_path": str(foreign)}), False)
    assert locate.cbc_path() is None
    assert "CBC" in installer.missing()


def test_minimum_cuts_work_with_the_names_of_scipy_1_5(monkeypatch):
    def old_flow(*arguments):
        return type("", (), {"residual": flow(*arguments).flow})

    flow = csgraph.maximum_flow
    monkeypatch.setattr(csgraph, "maximum_flow", old_flow)
    side = sink_sides(*map(np.array, ([0, 1], [1, 2], [0.2, 0.9], [0], [2])))
    assert side.tolist() == [False, True, True]
