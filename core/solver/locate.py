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


def has_highs() -> bool:
    """Before 1.8, highspy cannot be interrupted."""
    return installed("highspy") and hasattr(
        importlib.import_module("highspy").Highs, "cbMipInterrupt"
    )


def cbc_path() -> str | None:
    """The system's CBC, or else the one inside PuLP."""
    found = shutil.which("cbc")
    if found or not installed("pulp"):
        return found
    import pulp

    # PuLP 2.6 to 3.3 know the path of their own copy; PuLP 4 has none.
    bundled = getattr(getattr(pulp, "PULP_CBC_CMD", None), "pulp_cbc_path", None)
    return os.path.normpath(bundled) if bundled and os.access(bundled, os.X_OK) else None


def choose_engine(wanted: Engine) -> Engine:
    """The engine that will run: `CBC` or `HIGHS`."""
    if not installed("pulp"):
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
            "{name} is not installed. Click “Install solvers” in the FiberPlan dialog, or run the "
            "algorithm fiberplan:installsolvers."
        ).format(name=name)
    )
