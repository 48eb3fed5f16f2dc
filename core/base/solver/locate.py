"""Finds the solvers on this machine. Light enough to import before any of them exists."""

from __future__ import annotations

import functools
import importlib
import os
import shutil
import subprocess  # nosec B404: only ever starts the CBC program, without a shell
import sys
from types import ModuleType

from ..control import Engine
from ..errors import SolverError
from ..text import tr
from .process import creation_flags

# What FiberPlan calls, and highspy has from 1.10 on.
_HIGHS_CALLS = ("cbMipInterrupt", "getBasicVariables", "getDualRay")
_START_S = 20


def imported(name: str) -> ModuleType | None:
    """Imports a package. It returns None if that is absent, or fails to import in any way."""
    try:
        return importlib.import_module(name)
    except Exception:
        forget(name)
        return None


def forget(package: str) -> None:
    """Forgets a package, so that the next import looks for it afresh."""
    for name in [name for name in sys.modules if name.split(".")[0] == package]:
        del sys.modules[name]


def has_pulp() -> bool:
    return hasattr(imported("pulp"), "LpProblem")


def has_highs() -> bool:
    highs = getattr(imported("highspy"), "Highs", None)
    return all(hasattr(highs, call) for call in _HIGHS_CALLS)


def cbc_path() -> str | None:
    """Returns the system's CBC, or else the one inside PuLP, if it runs."""
    system = shutil.which("cbc")
    if system and _starts(system):
        return system
    # PuLP 2.6 to 3.3 know the path of their own copy; PuLP 4 has none.
    bundled = getattr(getattr(imported("pulp"), "PULP_CBC_CMD", None), "pulp_cbc_path", None)
    if bundled and os.path.isfile(bundled) and _starts(bundled):
        return os.path.normpath(bundled)
    return None


@functools.cache
def _starts(program: str) -> bool:
    """Tells whether the program runs at all.

    PuLP offers its Intel CBC on Apple silicon too, where it needs Rosetta.
    """
    try:
        done = subprocess.run(  # noqa: S603  # nosec B603: no user text
            [program, "-quit"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_START_S,
            creationflags=creation_flags(),
        )
    except (OSError, subprocess.TimeoutExpired):
        return False
    return done.returncode == 0


def choose_engine(wanted: Engine) -> Engine:
    """Returns the engine that will run: `CBC` or `HIGHS`."""
    if not has_pulp():
        raise missing_error("PuLP")
    if wanted is not Engine.CBC and has_highs():
        return Engine.HIGHS
    if wanted is Engine.HIGHS:
        raise missing_error("highspy")
    if cbc_path() is None:
        raise missing_error("CBC")
    return Engine.CBC


def missing_error(name: str) -> SolverError:
    return SolverError(
        tr(
            "{name} is not installed, is too old, or does not start. Click “Install solvers” in "
            "the FiberPlan dialog, or run the algorithm fiberplan:installsolvers."
        ).format(name=name)
    )
