"""FiberPlan: least-cost fiber access networks in QGIS."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import FiberPlanPlugin

    return FiberPlanPlugin(iface)
