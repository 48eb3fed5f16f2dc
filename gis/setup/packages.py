"""The folder in the user's profile that holds the packages FiberPlan installed."""

from __future__ import annotations

import importlib
import sys
from pathlib import Path

from qgis.core import QgsApplication


def package_folder() -> Path:
    """Returns the folder for installed packages.

    Each Python has its own, since compiled packages do not carry over.
    """
    python = "py{}{}".format(*sys.version_info[:2])
    return Path(QgsApplication.qgisSettingsDirPath()) / "fiberplan-packages" / python


def use_packages() -> None:
    if package_folder().is_dir() and str(package_folder()) not in sys.path:
        sys.path.insert(0, str(package_folder()))
    importlib.invalidate_caches()


def release_packages() -> None:
    if str(package_folder()) in sys.path:
        sys.path.remove(str(package_folder()))
