"""The layers of a business case."""

from __future__ import annotations

import enum

from ...base.text import tr
from ..columns import ON_DEMAND, Column, Feature, choice, count, feature, number, optional, text
from ..figures import ResultKind
from ..table import MULTIPOLYGON, Layer

_CASE = (ResultKind.BUSINESS_CASE,)


@feature
class Investment(Feature):
    """The verdict on one cabinet's area, or on all the areas of one central."""

    cabinet: Column[str] = text(tr("Cabinet"), "Its name.")
    central: Column[str] = text(tr("Central"), "Its name.")
    year: Column[int] = count(tr("Year"), "When it is built, counted from 0.")
    cost: Column[float] = number(tr("Cost"), "", "With its share of what several cabinets need.")
    homes: Column[int] = count(tr("Homes"), "The homes that it passes.")
    npv: Column[float] = number(tr("NPV"), "", "The net present value.")
    irr_percent: Column[float | None] = optional(
        number(tr("IRR"), "%", "The internal rate of return. Empty if it does not pay back.")
    )
    payback_year: Column[int | None] = optional(
        count(tr("Pays back in year"), "Without discounting.")
    )
    peak_funding: Column[float] = number(tr("Peak funding"), "", "The most that is owed at once.")
    break_even_percent: Column[float | None] = optional(
        number(tr("Break-even take-up"), "%", "The take-up at which its value is 0.")
    )
    subsidy: Column[float] = number(tr("Subsidy needed"), "", "What would raise its value to 0.")
    rent: Column[float] = number(
        tr("Yearly rent"), "", "Its share, where an owner's ducts or poles are rented.", ON_DEMAND
    )


@feature
class Year(Feature):
    year: Column[int] = count(tr("Year"), "Counted from 0.")
    homes_passed: Column[float] = number(tr("Homes passed"), "", "By the end of the year.")
    customers: Column[float] = number(tr("Customers"), "", "The homes that pay in this year.")
    revenue: Column[float] = number(tr("Revenue"), "", "From those customers.")
    building: Column[float] = number(tr("Construction"), "", "The bills of this year's cabinets.")
    connecting: Column[float] = number(tr("Connecting customers"), "", "For the new ones.")
    running: Column[float] = number(
        tr("Running cost"), "", "For the customers, the upkeep and the rent."
    )
    net: Column[float] = number(tr("Net cash flow"), "", "The revenue less those three.")
    balance: Column[float] = number(tr("Balance"), "", "The net cash flows so far, added up.")
    discounted: Column[float] = number(tr("Discounted"), "", "These add up to the NPV.")


class Varied(str, enum.Enum):
    TAKE_UP = "take_up"
    TRENCH_PRICE = "trench_price"


@feature
class Variation(Feature):
    varied: Column[Varied] = choice("", Varied.TAKE_UP, "The assumption that differs.")
    percent: Column[float] = number("", "", "The take-up, or the share of today's trench price.")
    npv: Column[float] = number(tr("NPV"), "", "With the same design and the same phases.")


@feature
class CurvePoint(Feature):
    homes: Column[int] = count(tr("Homes"), "The cheapest so many.")
    cost: Column[float] = number(tr("Cost"), "", "An estimate on the design's own trenches.")


PHASES = Layer(
    "phases", Investment, MULTIPOLYGON, tr("Phases"), "Each cabinet's area and year.", _CASE
)
BY_CENTRAL = Layer(
    "centrals",
    Investment,
    None,
    tr("Centrals"),
    "The same for each central.",
    _CASE,
    without=(Investment.cabinet, Investment.year),
)
CASH_FLOW = Layer("cash_flow", Year, None, tr("Cash flow"), "Each year.", _CASE)
SENSITIVITY = Layer(
    "sensitivity", Variation, None, tr("Sensitivity"), "The value under other assumptions.", _CASE
)
CURVE = Layer("curve", CurvePoint, None, tr("Coverage curve"), "What fewer homes cost.", _CASE)
