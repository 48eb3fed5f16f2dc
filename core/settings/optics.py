"""The preset, and the optical rules. An empty setting takes its value from the preset."""

from __future__ import annotations

import enum
from typing import Any

from ..base.text import tr
from .setting import Kind, Rows, Setting

OPTICS = tr("Optics and splitters")
NO_LIMIT = tr("no limit")


class Preset(enum.IntEnum):
    """Each is a file of that name in resources/presets."""

    PAPER = 0
    GPON_B = 1
    GPON_C = 2
    XGSPON_N1 = 3
    XGSPON_N2 = 4
    XGSPON_E1 = 5
    EPON_PX20 = 6


PRESET: Setting[Preset] = Setting(
    "PRESET",
    Kind.CHOICE,
    tr("Preset"),
    tr("The rules and prices that every empty setting takes. Its prices are only examples."),
    Preset.PAPER,
    options=(
        tr("Paper baseline (Yazar et al.)"),
        "GPON B+",
        "GPON C+",
        "XGS-PON N1",
        "XGS-PON N2",
        "XGS-PON E1",
        "EPON PX20",
    ),
    choices=Preset,
)
PRESET_FILE: Setting[str | None] = Setting(
    "PRESET_FILE",
    Kind.FILE,
    tr("Preset file"),
    tr("A saved preset. What it holds comes before the preset or PON class chosen above."),
    accepts="JSON (*.json)",
    group=OPTICS,
)


def optic(name: str, label: str, help: str, unit: str = "", **more: Any) -> Setting[Any]:
    """Declares a number that presets hold. With no unit it is a count."""
    kind = Kind.NUMBER if unit else Kind.COUNT
    usual: dict[str, Any] = {"unit": unit, "high": 1e6, "group": OPTICS, "in_preset": True}
    return Setting(name, kind, label, help, **usual | more)


MIN_SPEED: Setting[float] = optic(
    "MIN_SPEED",
    tr("Minimum speed"),
    tr("What each home gets at least, once the line rate is split."),
    "Mbit/s",
    low=0.001,
    group="",
)
LINE_RATE: Setting[float] = optic(
    "LINE_RATE",
    tr("Line rate"),
    tr("The speed of each fiber that leaves the central."),
    "Mbit/s",
    low=0.001,
)
LOSS_BUDGET: Setting[float] = optic(
    "LOSS_BUDGET", tr("Loss budget"), tr("The most that the light may lose, margin included."), "dB"
)
FIBER_LOSS: Setting[float] = optic(
    "FIBER_LOSS", tr("Fiber loss"), tr("What the light loses in the cable."), "dB/km"
)
LOSS_MARGIN: Setting[float] = optic(
    "LOSS_MARGIN",
    tr("Margin"),
    tr("The part of the budget kept for ageing and repairs."),
    "dB",
    fallback=0.0,
)
MIN_LOSS: Setting[float] = optic(
    "MIN_LOSS",
    tr("Least loss"),
    tr("A path that loses less is flagged for an attenuator."),
    "dB",
    fallback=0.0,
)
CONNECTORS: Setting[int] = optic(
    "CONNECTORS", tr("Connectors"), tr("How many each path is allowed for."), fallback=0
)
CONNECTOR_LOSS: Setting[float] = optic(
    "CONNECTOR_LOSS", tr("Connector loss"), tr("Of one mated pair."), "dB", fallback=0.0
)
SPLICES: Setting[int] = optic(
    "SPLICES", tr("Splices"), tr("How many each path is allowed for."), fallback=0
)
SPLICE_LOSS: Setting[float] = optic(
    "SPLICE_LOSS", tr("Splice loss"), tr("Of one fusion splice."), "dB", fallback=0.0
)
MAX_REACH: Setting[float | None] = optic(
    "MAX_REACH",
    tr("Reach"),
    tr("The longest fiber path from the central to a home."),
    "m",
    empty=NO_LIMIT,
)
MAX_STAGES: Setting[int | None] = optic(
    "MAX_STAGES", tr("Most split stages"), tr("The most splitters on one path."), empty=NO_LIMIT
)
MAX_SPLIT: Setting[int | None] = optic(
    "MAX_SPLIT",
    tr("Largest total split"),
    tr("The most that the ratios on one path multiply to."),
    low=1,
    empty=NO_LIMIT,
)
SPLITTERS: Setting[Rows] = Setting(
    "SPLITTERS",
    Kind.TABLE,
    tr("Splitters"),
    tr("The types to choose from: ports, loss in dB and list price."),
    group=OPTICS,
    options=(tr("Ports"), tr("Loss, dB"), tr("Price")),
    in_preset=True,
    is_price=True,
)
