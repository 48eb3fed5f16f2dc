"""Finds the solvers on this machine. Light enough to import before any of them exists."""

from __future__ import annotations

import importlib.util
import os
import shutil

from ..control import Engine
from ..errors import SolverError
from ..text import tr


def installed(module: str) -> bool:
    return importlib.util.find_spec(module) is not None


def cbc_path() -> str | None:
    """The system's CBC, or else the one inside PuLP."""
    found = shutil.which("cbc")
    if found or not installed("pulp"):
        return found
    import pulp

    bundled = getattr(getattr(pulp, "PULP_CBC_CMD", None), "pulp_cbc_path", None)
    return os.path.normpath(bundled) if bundled and os.access(bundled, os.X_OK) else None


def choose_engine(wanted: Engine) -> Engine:
    """The engine that will run: `CBC` or `HIGHS`."""
    if not installed("pulp"):
        raise _missing("PuLP")
    if wanted is not Engine.CBC and installed("highspy"):
        return Engine.HIGHS
    if wanted is Engine.HIGHS:
        raise _missing("highspy")
    if cbc_path() is None:
        raise _missing("CBC")
    return Engine.CBC


def _missing(name: str) -> SolverError:
    return SolverError(
        tr(
            "{name} is not installed. Install the Python packages pulp and highspy for the "
            "Python that QGIS uses, then solve again."
        ).format(name=name)
    )
