"""The settings that choose the homes."""

from __future__ import annotations

from ..base.text import tr
from .setting import Kind, Setting

CHOICE = tr("Which homes")

BUDGET: Setting[float | None] = Setting(
    "BUDGET",
    Kind.NUMBER,
    tr("Budget"),
    tr("Passes the most homes whose whole bill stays within this."),
    high=1e15,
    group=CHOICE,
    empty=tr("no limit"),
)
COVERAGE: Setting[float | None] = Setting(
    "COVERAGE",
    Kind.NUMBER,
    tr("Coverage"),
    tr("Passes this share of the demand's homes, or of their weight, at least cost."),
    unit="%",
    low=0.001,
    high=100,
    group=CHOICE,
    empty=tr("all"),
)
HOME_VALUE: Setting[float | None] = Setting(
    "HOME_VALUE",
    Kind.NUMBER,
    tr("Value of a home"),
    tr("Serves just what pays, if a home brings in this times its weight. With revenues, give 1."),
    group=CHOICE,
    empty=tr("not used"),
)
WEIGHT_FIELD: Setting[str | None] = Setting(
    "WEIGHT_FIELD",
    Kind.FIELD,
    tr("Weight or revenue field"),
    tr("What each home of a point counts for. Empty: every home counts as 1."),
    accepts="DEMAND",
    group=CHOICE,
)
MUST_FIELD: Setting[str | None] = Setting(
    "MUST_FIELD",
    Kind.FIELD,
    tr("Must-serve field"),
    tr("Yes or 1 for each point that is served whatever it costs."),
    accepts="DEMAND",
    group=CHOICE,
)
GOALS = (BUDGET, COVERAGE, HOME_VALUE)
POINTS: Setting[int] = Setting(
    "POINTS",
    Kind.COUNT,
    tr("Points on the curve"),
    tr("So many designs are made, for even steps of the homes. They share the time limit."),
    20,
    low=2,
    high=100,
)
