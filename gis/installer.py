"""Installs missing solvers into the user's profile: no admin rights, and QGIS's numpy untouched."""

from __future__ import annotations

import importlib.metadata
import os
import platform
import shutil
import subprocess  # nosec B404: only ever starts QGIS's own Python, without a shell
import sys
import sysconfig
import tempfile
from pathlib import Path, PurePath

from qgis.core import Qgis
from qgis.PyQt.QtCore import QT_VERSION_STR

from ..core.control import Watch
from ..core.errors import SolverError
from ..core.solver.locate import cbc_path, has_highs, installed
from ..core.solver.process import creation_flags, ended
from ..core.text import tr
from . import about
from .packages import package_folder, use_packages

_PULP = "pulp>=2.9,<4"  # these versions bring their own CBC


def missing() -> list[str]:
    """By the names that users know."""
    found = {"PuLP": installed("pulp"), "CBC": cbc_path() is not None, "highspy": has_highs()}
    found |= {name: installed(name) for name in ("scipy", "pyproj")}
    return [name for name, present in found.items() if not present]


def python_candidates(system: str, executable: PurePath, prefix: PurePath) -> list[PurePath]:
    """On Windows and macOS `sys.executable` is QGIS itself, and would start a second one."""
    versioned = "python{}.{}".format(*sys.version_info[:2])
    own = [executable] if executable.name.lower().startswith("python") else []
    if system == "win32":
        return [
            *own,
            prefix / "python.exe",
            executable.parent / "python3.exe",
            executable.parent / "python.exe",
        ]
    beside = (
        [executable.parent / "bin" / "python3", executable.parent / versioned]
        if system == "darwin"
        else []
    )
    return [*own, *beside, prefix / "bin" / versioned, prefix / "bin" / "python3"]


def _python() -> str:
    candidates = python_candidates(sys.platform, Path(sys.executable), Path(sys.prefix))
    return next((str(path) for path in candidates if os.path.isfile(path)), "python3")


def _pip() -> list[str]:
    """Many Linux systems have no pip, but do have the wheel that `venv` uses. It runs from that."""
    if installed("pip"):
        return [_python(), "-m", "pip"]
    bundled = Path(sysconfig.get_path("stdlib")) / "ensurepip" / "_bundled"
    for folder in (Path(sysconfig.get_config_var("WHEEL_PKG_DIR") or bundled), bundled):
        for wheel in folder.glob("pip-*.whl"):
            return [_python(), str(wheel / "pip")]
    raise OSError(tr("Not installed: {0}.").format("pip (python3-pip)"))


def _run(command: list[str], scratch: Path, watch: Watch) -> None:
    with (scratch / "log.txt").open("w") as log:
        process = subprocess.Popen(  # noqa: S603  # nosec B603: fixed arguments, no user text
            command,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            creationflags=creation_flags(),
        )
        try:
            while not ended(process, 0.1):
                watch.check_cancel()
        finally:
            process.kill()
            process.wait()
    if process.returncode:
        raise OSError(
            ((scratch / "log.txt").read_text(errors="replace").strip().splitlines() or ["pip"])[-1]
        )


def install(watch: Watch) -> list[str]:
    """Returns what is missing still. That may be one solver, where no build of it exists."""
    lacking, target = missing(), package_folder()
    wanted = [[_PULP, "--no-deps"]] if {"PuLP", "CBC"} & set(lacking) else []
    wanted += [["highspy>=1.8", "--no-deps"]] if "highspy" in lacking else []
    # With numpy pinned, pip picks a release that suits it. The copy of numpy is thrown away.
    wanted += [
        [name, f"numpy=={_version('numpy')}"] for name in ("scipy", "pyproj") if name in lacking
    ]
    failures = []
    for number, arguments in enumerate(wanted):
        watch.stage(tr("Installing {0}").format(arguments[0]), number / len(wanted))
        try:
            _install(arguments, target, watch)
        except (OSError, ValueError) as error:
            failures.append(str(error))
    use_packages()
    if "CBC" in lacking:  # a PuLP without CBC may be loaded already
        for name in [name for name in sys.modules if name.split(".")[0] == "pulp"]:
            del sys.modules[name]
    lacking = missing()
    if lacking not in ([], ["CBC"]) and (lacking != ["highspy"] or len(wanted) == 1):
        raise SolverError(
            tr(
                "{names} could not be installed ({reason}). To do it by hand, download the wheels "
                "of pulp 3 and highspy for Python {python} on a machine that is online, unzip them "
                "into “{folder}”, and restart QGIS."
            ).format(
                names=", ".join(lacking),
                reason="; ".join(failures[:1]),
                python=platform.python_version(),
                folder=target,
            )
        )
    return lacking


def _install(arguments: list[str], target: Path, watch: Watch) -> None:
    target.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent) as folder:
        scratch = Path(folder)
        options = [
            "--only-binary",
            ":all:",
            "--retries",
            "1",
            "--timeout",
            "20",
            "--no-user",
            "--disable-pip-version-check",
        ]
        _run(
            [*_pip(), "install", *options, "--target", str(scratch / "new"), *arguments],
            scratch,
            watch,
        )
        for program in (scratch / "new").rglob("cbc"):
            program.chmod(0o755)
        for part in (scratch / "new").iterdir():
            if not part.name.startswith("numpy") and part.name != "bin":
                shutil.rmtree(target / part.name, ignore_errors=True)
                part.replace(target / part.name)


def _version(package: str) -> str:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        return "-"


def system_report() -> str:
    """In English, for a bug report."""
    lines = {
        "FiberPlan": f"{about.version()} ({about.ROOT})",
        "QGIS": f"{Qgis.version()}, Qt {QT_VERSION_STR}",
        "System": platform.platform(),
        "Python": f"{platform.python_version()} ({_python()})",
        **{name: _version(name) for name in ("numpy", "scipy", "pyproj", "PuLP", "highspy")},
        "CBC": cbc_path() or "-",
        "Own packages": package_folder(),
    }
    return "\n".join(f"{name}: {value}" for name, value in lines.items())
