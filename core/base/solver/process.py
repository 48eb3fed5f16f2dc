"""Child processes: without a console window, and never waited on for long."""

from __future__ import annotations

import os
import subprocess  # nosec B404: starts nothing itself
import sys
from pathlib import Path, PurePath

_NO_WINDOW = 0x08000000


def creation_flags(platform: str = sys.platform) -> int:
    """Keeps Windows from opening a console for a child process."""
    return _NO_WINDOW if platform == "win32" else 0


def ended(process: subprocess.Popen[bytes], timeout_s: float) -> bool:
    try:
        process.wait(timeout_s)
    except subprocess.TimeoutExpired:
        return False
    return True


def python_candidates(system: str, executable: PurePath, prefix: PurePath) -> list[PurePath]:
    """Lists the places where QGIS's Python may be.

    On Windows and macOS `sys.executable` is QGIS itself, and would start a second one.
    """
    versioned = "python{}.{}".format(*sys.version_info[:2])
    own = [executable] if executable.name.lower().startswith("python") else []
    if system == "win32":
        return [
            *own,
            prefix / "python.exe",
            executable.parent / "python3.exe",
            executable.parent / "python.exe",
        ]
    if system == "darwin":
        # From QGIS 3.44 on there is no `bin/python3`. The wrapper `python` comes last, since it
        # fails on a space in the application's path.
        beside = [executable.parent / name for name in ("bin/python3", versioned, "python3")]
        own = [*beside, *own, executable.parent / "python"]
    return [*own, prefix / "bin" / versioned, prefix / "bin" / "python3"]


def python_program() -> str:
    candidates = python_candidates(sys.platform, Path(sys.executable), Path(sys.prefix))
    return next((str(path) for path in candidates if os.path.isfile(path)), "python3")


def python_environment(system: str) -> dict[str, str]:
    """Returns the variables with which to start Python.

    The interpreter inside a Mac's QGIS cannot find its own library without `PYTHONHOME`.
    """
    return ({"PYTHONHOME": sys.base_prefix} if system == "darwin" else {}) | dict(os.environ)
