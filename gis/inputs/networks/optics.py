"""The optical rules, from their settings."""

from __future__ import annotations

import math

from ....core.base.errors import InputError
from ....core.base.text import tr
from ....core.plant.optics.rules import Optics, SplitterType
from ....core.settings.optics import (
    CONNECTOR_LOSS,
    CONNECTORS,
    FIBER_LOSS,
    LINE_RATE,
    LOSS_BUDGET,
    LOSS_MARGIN,
    MAX_REACH,
    MAX_SPLIT,
    MAX_STAGES,
    MIN_LOSS,
    MIN_SPEED,
    SPLICE_LOSS,
    SPLICES,
    SPLITTERS,
)
from ....core.settings.values import Values


def limit(value: float | None) -> float:
    return math.inf if value is None else value


def optics_of(values: Values) -> Optics:
    if any(ports != int(ports) for ports, _, _ in values[SPLITTERS]):
        raise InputError(
            tr("A splitter's ports must be a whole number. Correct the splitter table.")
        )
    return Optics(
        tuple(SplitterType(int(ports), loss, price) for ports, loss, price in values[SPLITTERS]),
        values[LINE_RATE],
        values[MIN_SPEED],
        values[LOSS_BUDGET],
        values[FIBER_LOSS],
        values[CONNECTORS] * values[CONNECTOR_LOSS] + values[SPLICES] * values[SPLICE_LOSS],
        values[LOSS_MARGIN],
        values[MIN_LOSS],
        limit(values[MAX_REACH]),
        limit(values[MAX_STAGES]),
        limit(values[MAX_SPLIT]),
    )
