import configparser
import re
import shutil
import string
import subprocess
import sys
import zipfile
from pathlib import Path, PurePosixPath, PureWindowsPath

import build_zip
import checkout
import lint_qt6
import pytest
import translations
from support import first_on_python_path

from fiberplan.core.base.control import Watch
from fiberplan.core.base.errors import SolverError
from fiberplan.core.base.solver.process import creation_flags, python_candidates
from fiberplan.core.base.text import tr
from fiberplan.gis.setup import installer
from fiberplan.gis.setup.about import SAMPLE
from fiberplan.gis.setup.translation import install_translator, remove_translator

BESIDE_PYTHON = Path(sys.base_prefix) / "bin"  # the QGIS under test, on a machine with several


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    path = tmp_path_factory.mktemp("zip") / "fiberplan.zip"
    build_zip.build(path)
    return path


def test_the_zip_meets_the_repository_rules(archive):
    names = zipfile.ZipFile(archive).namelist()
    assert archive.stat().st_size < 25e6
    assert {"fiberplan/metadata.txt", "fiberplan/LICENSE", "fiberplan/docs/index.md"} < set(names)
    assert not [name for name in names if re.search(r"\.(pyc|so|dll|exe)$|/\.|/tests/", name)]
    assert SAMPLE.stat().st_size < 1e6


def test_the_metadata_lacks_only_what_the_owner_gives(archive):
    with zipfile.ZipFile(archive) as files:
        parser, names = configparser.ConfigParser(), files.namelist()
        parser.optionxform = str
        parser.read_string(files.read("fiberplan/metadata.txt").decode())
    given = dict(parser["general"])
    assert all(map(given.get, ("name", "description", "about", "version", "qgisMinimumVersion")))
    assert {"author", "email", "homepage", "tracker", "repository"} < set(given)
    assert "/" not in given["author"] and f"fiberplan/{given['icon']}" in names
    assert "supportsQt6" not in given  # deprecated: the highest version says it now
    assert given["qgisMaximumVersion"].startswith("4.")


def test_a_fresh_profile_installs_the_solvers_and_solves(archive, tmp_path):
    """Through qgis_process, on a Python in which PuLP, highspy and pip cannot be found."""
    profile = tmp_path / "profiles" / "default"
    zipfile.ZipFile(archive).extractall(profile / "python" / "plugins")
    (tmp_path / "sitecustomize.py").write_text(HIDE_SOLVERS)
    program = shutil.which("qgis_process.bin", path=BESIDE_PYTHON) or shutil.which(
        "qgis_process", path=BESIDE_PYTHON
    )
    environment = first_on_python_path(tmp_path) | {
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
        "PATH": str(BESIDE_PYTHON),
    }
    environment.pop("VIRTUAL_ENV", None)

    def process(*arguments):
        done = subprocess.run(
            [program, *arguments], env=environment, capture_output=True, text=True
        )
        return done.stdout + done.stderr

    solve = [
        "run",
        "fiberplan:greenfield",
        "--",
        *(f"{k}={v}" for k, v in checkout.area(SAMPLE).items()),
        f"OUTPUT={tmp_path}/out.gpkg",
    ]
    process("plugins", "enable", "fiberplan")
    assert "PuLP is not installed" in process(*solve)
    assert re.search(r"highspy: \d", process("run", "fiberplan:installsolvers"))
    assert re.search(r"STATUS:\s+optimal", process(*solve))
    assert not list(profile.glob("fiberplan-packages/*/numpy*"))


HIDE_SOLVERS = """
import sys
from importlib.machinery import PathFinder

class WithoutSolvers(PathFinder):
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        spec = super().find_spec(name, path, target)
        hidden = name in ("pulp", "highspy", "pip") and spec and "-packages/" in str(spec.origin)
        return None if hidden and "fiberplan-packages" not in spec.origin else spec

sys.meta_path[sys.meta_path.index(PathFinder)] = WithoutSolvers
"""


def test_offline_it_says_what_to_do_by_hand(qgis_app, monkeypatch, tmp_path):
    monkeypatch.setattr(installer, "missing", lambda: ["PuLP"])
    monkeypatch.setattr(installer, "package_folder", lambda: tmp_path / "packages")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    with pytest.raises(SolverError, match=r"PuLP could not be installed .* by hand, .* unzip them"):
        installer.install(Watch())


def test_the_dialog_offers_what_is_missing(plugin, monkeypatch):
    plugin.iface.mainWindow().show()
    monkeypatch.setattr(installer, "has_highs", lambda: False)
    plugin.action.trigger()
    assert "highspy" in plugin.dialog.solver_notice.notice.text()
    assert plugin.dialog.solver_notice.button.isVisible()


def test_python_is_found_beside_qgis_on_windows_and_macos():
    windows = python_candidates(
        "win32",
        PureWindowsPath(r"C:\OSGeo4W\bin\qgis-bin.exe"),
        PureWindowsPath(r"C:\OSGeo4W\apps\Python312"),
    )
    bundle = PurePosixPath("/Applications/QGIS.app/Contents/MacOS")
    assert windows[0] == PureWindowsPath(r"C:\OSGeo4W\apps\Python312\python.exe")
    assert python_candidates("darwin", bundle / "QGIS", bundle)[0] == bundle / "bin" / "python3"
    assert (creation_flags("win32"), creation_flags("darwin")) == (0x08000000, 0)


def test_loading_imports_nothing_heavy():
    script = "import checkout, sys; checkout.start_qgis(); "
    script += "print([n for n in ('scipy', 'pulp', 'pyproj') if n in sys.modules], flush=True)"
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=checkout.ROOT / "scripts",
        capture_output=True,
        text=True,
    )
    assert done.stdout.strip() == "[]"


def test_the_dialog_fits_a_small_screen_and_every_editor_takes_the_keyboard(dialog):
    size = dialog.minimumSizeHint()
    assert (size.width() < 700, size.height() < 500, dialog.height() < 700) == (True, True, True)
    assert all(editor.main.accessibleName() for editor in dialog.form.editors.values())
    dialog.activateWindow()
    visited = set()
    for _ in range(60):
        dialog.focusNextChild()
        visited |= {
            name for name, e in dialog.form.editors.items() if e.isAncestorOf(dialog.focusWidget())
        }
    assert visited == {name for name, editor in dialog.form.editors.items() if editor.isVisible()}


def test_the_qt6_lint_finds_what_it_should(qgis_app):
    source = "Qt.AlignLeft; Qt.AlignmentFlag.AlignLeft; box.exec_(); core.QgsTask.CanCancel"
    assert sorted(text for _, text in lint_qt6.faults(source)) == [
        "Qt.AlignLeft",
        "box.exec_",
        "core.QgsTask.CanCancel",
    ]


def test_turkish_is_complete_and_compiled(qgis_app):
    def slots(text):
        return sorted(
            (name, spec) for _, name, spec, _ in string.Formatter().parse(text) if name is not None
        )

    known, translator = (
        translations.translations(translations.FOLDER / "fiberplan_tr.ts"),
        install_translator("tr"),
    )
    try:
        for message in translations.messages():
            assert tr(message) == known[message] != ""
            assert slots(known[message]) == slots(message)
    finally:
        remove_translator(translator)
