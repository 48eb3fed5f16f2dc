"""The settings of a green-field design. An empty one takes its value from the preset."""

from __future__ import annotations

from ..text import tr
from .common import PRICES, RUNNING, SITES
from .setting import Kind, Setting

OPTICS = tr("Optics and splitters")

PRESET = Setting(
    "PRESET",
    Kind.CHOICE,
    tr("Preset"),
    tr("The rules and prices that every empty setting takes."),
    0,
    options=(tr("Paper baseline (Yazar et al.)"),),
)
RULES = (
    Setting(
        "MIN_SPEED",
        Kind.NUMBER,
        tr("Minimum speed"),
        tr("What each point gets at least, once the line rate is split."),
        unit="Mbit/s",
        low=0.001,
        high=1e6,
    ),
    Setting(
        "LINE_RATE",
        Kind.NUMBER,
        tr("Line rate"),
        tr("The speed of each fiber that leaves the central."),
        unit="Mbit/s",
        low=0.001,
        high=1e6,
        group=OPTICS,
    ),
    Setting(
        "LOSS_BUDGET",
        Kind.NUMBER,
        tr("Loss budget"),
        tr("The most that the light may lose on its way to any point."),
        unit="dB",
        high=1000,
        group=OPTICS,
    ),
    Setting(
        "FIBER_LOSS",
        Kind.NUMBER,
        tr("Fiber loss"),
        tr("What the light loses in the cable."),
        unit="dB/km",
        high=100,
        group=OPTICS,
    ),
    Setting(
        "SPLITTERS",
        Kind.TABLE,
        tr("Splitters"),
        tr("The types to choose from: ports, loss in dB and list price."),
        group=OPTICS,
        options=(tr("Ports"), tr("Loss, dB"), tr("Price")),
    ),
    Setting(
        "ALPHA",
        Kind.NUMBER,
        tr("Splitter weight α"),
        tr("Prices a splitter as α × list price kilometres of cable. Empty: list prices."),
        high=1000,
        group=PRICES,
        empty=tr("list prices"),
    ),
)
GREEN = (*SITES, PRESET, *RULES, *RUNNING)
