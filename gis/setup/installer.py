"""Installs missing solvers into the user's profile: no admin rights, and QGIS's numpy untouched."""

from __future__ import annotations

import importlib.metadata
import importlib.util
import platform
import subprocess  # nosec B404: only ever starts QGIS's own Python, without a shell
import sys
import sysconfig
from pathlib import Path

from qgis.core import Qgis
from qgis.PyQt.QtCore import QT_VERSION_STR

from ...core.base.control import Watch
from ...core.base.errors import SolverError
from ...core.base.solver.locate import cbc_path, forget, has_highs, has_pulp
from ...core.base.solver.process import creation_flags, ended, python_environment, python_program
from ...core.base.text import tr
from ..base.drafts import scratch_folder
from . import about
from .packages import package_folder, use_packages

_PULP = "pulp>=2.9,<4"  # these versions bring their own CBC
# highspy imports typing_extensions on Python 3.9 and 3.10. Its numpy is QGIS's own.
_HIGHS = ("highspy>=1.10", "typing_extensions")
_LIBRARIES = ("scipy", "pyproj", "shapely")


def installed(module: str) -> bool:
    return importlib.util.find_spec(module) is not None


def missing() -> list[str]:
    """Lists the packages that are missing, by the names that users know."""
    found = {"PuLP": has_pulp(), "CBC": cbc_path() is not None, "highspy": has_highs()}
    found |= {name: installed(name) for name in _LIBRARIES}
    return [name for name, present in found.items() if not present]


def _pip() -> list[str]:
    """Returns the command that runs pip.

    Many Linux systems have no pip, but do have the wheel that `venv` uses. It runs from that.
    """
    if installed("pip"):
        return [python_program(), "-m", "pip"]
    bundled = Path(sysconfig.get_path("stdlib")) / "ensurepip" / "_bundled"
    for folder in (Path(sysconfig.get_config_var("WHEEL_PKG_DIR") or bundled), bundled):
        for wheel in folder.glob("pip-*.whl"):
            return [python_program(), str(wheel / "pip")]
    raise OSError(tr("Not installed: {0}.").format("pip (python3-pip)"))


def _run(command: list[str], scratch: Path, watch: Watch) -> None:
    with (scratch / "log.txt").open("w") as log:
        process = subprocess.Popen(  # noqa: S603  # nosec B603: fixed arguments, no user text
            command,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            env=python_environment(sys.platform),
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
    wanted += [[*_HIGHS, "--no-deps"]] if "highspy" in lacking else []
    # With numpy pinned, pip picks a release that suits it. The copy of numpy is thrown away.
    wanted += [[name, f"numpy=={_version('numpy')}"] for name in _LIBRARIES if name in lacking]
    failures = []
    for number, arguments in enumerate(wanted):
        watch.stage(tr("Installing {0}").format(arguments[0]), number / len(wanted))
        try:
            _install(arguments, target, watch)
        except (OSError, ValueError) as error:
            failures.append(str(error))
    use_packages()
    if "CBC" in lacking:  # a PuLP without CBC may be loaded already
        forget("pulp")
    lacking = missing()
    if "highspy" in lacking and "highspy" in sys.modules and not failures:
        # Compiled code cannot be unloaded.
        raise SolverError(tr("A newer highspy is installed now. Restart QGIS to use it."))
    if lacking not in ([], ["CBC"]) and (lacking != ["highspy"] or len(wanted) == 1):
        raise SolverError(
            tr(
                "{names} could not be installed ({reason}). To do it by hand, download the wheels "
                "of pulp 3, highspy and typing_extensions for Python {python} on a machine that is "
                "online, unzip them into “{folder}”, and restart QGIS."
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
    with scratch_folder(target.parent) as scratch:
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
                is_record = part.name.endswith(".dist-info")
                for old in target.glob(f"{part.name.split('-')[0]}-*" if is_record else part.name):
                    # Windows cannot delete a loaded library, but can move it aside.
                    old.replace(scratch / old.name)
                part.replace(target / part.name)


def _version(package: str) -> str:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        return "-"


def system_report() -> str:
    """Describes the system in English, for a bug report."""
    lines = {
        "FiberPlan": f"{about.version()} ({about.ROOT})",
        "QGIS": f"{Qgis.version()}, Qt {QT_VERSION_STR}",
        "System": platform.platform(),
        "Python": f"{platform.python_version()} ({python_program()})",
        **{name: _version(name) for name in ("numpy", *_LIBRARIES, "PuLP", "highspy")},
        "CBC": cbc_path() or "-",
        "Own packages": package_folder(),
    }
    return "\n".join(f"{name}: {value}" for name, value in lines.items())
