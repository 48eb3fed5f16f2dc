"""Imports this checkout as `fiberplan`, whatever its folder is called, and starts QGIS."""

from __future__ import annotations

import importlib.util
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
_alive: list[Any] = []

if "fiberplan" not in sys.modules:
    _spec = importlib.util.spec_from_file_location("fiberplan", ROOT / "__init__.py")
    if _spec and _spec.loader:
        sys.modules["fiberplan"] = importlib.util.module_from_spec(_spec)
        _spec.loader.exec_module(sys.modules["fiberplan"])


def start_qgis() -> None:
    """Starts a QGIS without a window, with the plugin's algorithms."""
    from qgis.core import QgsApplication

    from fiberplan.plugin import FiberPlanPlugin

    application = QgsApplication([], True)
    application.initQgis()
    plugin = FiberPlanPlugin(None)
    plugin.initProcessing()
    _alive.extend([application, plugin])


def run(name: str, feedback: Any = None, **parameters: Any) -> dict[str, Any]:
    """Runs one of the plugin's algorithms. A failure raises `QgsProcessingException`."""
    from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsProject

    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"fiberplan:{name}")
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    given = {
        key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()
    }
    outputs = dict(algorithm.run(given, context, feedback or QgsProcessingFeedback(), {}, False)[0])
    if given.get("OUTPUT") == "memory:":
        outputs["OUTPUT"] = context.takeResultLayer(outputs["OUTPUT"])
    return outputs


def area(path: Path) -> dict[str, Any]:
    """Returns the parameters for a GeoPackage with the layers `demand`, `roads` and `central`."""
    layers = {name.upper(): f"{path}|layername={name}" for name in ("demand", "roads", "central")}
    return layers | {"DEMAND_ID": "id"}
