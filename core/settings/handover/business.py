"""The settings of a business case. Their defaults are examples."""

from __future__ import annotations

from dataclasses import replace

from ...base.text import tr
from ..ftth import OWN_PRESET
from ..running import DESIGN, OUTPUT, SOLVER, TIME_LIMIT
from ..setting import Kind, Setting
from ..studies import REPORT, SCENARIO_TABLE

BUSINESS = tr("Business case (example values)")

TAKE_UP: Setting[float] = Setting(
    "TAKE_UP",
    Kind.NUMBER,
    tr("Take-up"),
    tr("The share of the homes passed that become customers."),
    40.0,
    unit="%",
    high=100,
    group=BUSINESS,
    in_preset=True,
)
RAMP_YEARS: Setting[int] = Setting(
    "RAMP_YEARS",
    Kind.COUNT,
    tr("Ramp"),
    tr("Take-up grows evenly over so many years after a cabinet is built."),
    3,
    unit=tr("years"),
    low=1,
    high=100,
    group=BUSINESS,
    in_preset=True,
)
MONTHLY_REVENUE: Setting[float] = Setting(
    "MONTHLY_REVENUE",
    Kind.NUMBER,
    tr("Revenue"),
    tr("Of each customer, without tax."),
    45.0,
    unit=tr("a month"),
    group=BUSINESS,
    in_preset=True,
)
MONTHLY_COST: Setting[float] = Setting(
    "MONTHLY_COST",
    Kind.NUMBER,
    tr("Running cost"),
    tr("Of each customer."),
    10.0,
    unit=tr("a month"),
    group=BUSINESS,
    in_preset=True,
)
UPKEEP: Setting[float] = Setting(
    "UPKEEP",
    Kind.NUMBER,
    tr("Upkeep"),
    tr("Each year, as a share of what has been built."),
    1.0,
    unit="%",
    high=100,
    group=BUSINESS,
    in_preset=True,
)
CUSTOMER_COST: Setting[float] = Setting(
    "CUSTOMER_COST",
    Kind.NUMBER,
    tr("Cost of a new customer"),
    tr("Paid once for each, besides the bill: device, activation and sales."),
    300.0,
    group=BUSINESS,
    in_preset=True,
)
DISCOUNT_RATE: Setting[float] = Setting(
    "DISCOUNT_RATE",
    Kind.NUMBER,
    tr("Discount rate"),
    tr("The yearly return that the money must earn."),
    7.0,
    unit="%",
    high=1000,
    group=BUSINESS,
    in_preset=True,
)
YEARS: Setting[int] = Setting(
    "YEARS",
    Kind.COUNT,
    tr("Years"),
    tr("The cash flow runs from year 0 to this one."),
    20,
    low=1,
    high=100,
    group=BUSINESS,
    in_preset=True,
)
YEARLY_BUDGET: Setting[float | None] = Setting(
    "YEARLY_BUDGET",
    Kind.NUMBER,
    tr("Yearly budget"),
    tr("The most that is built in one year. What is left is not carried over."),
    None,
    high=1e15,
    empty=tr("all in year 0"),
    group=BUSINESS,
    in_preset=True,
)
ASSUMPTIONS: tuple[Setting, ...] = (
    *(TAKE_UP, RAMP_YEARS, MONTHLY_REVENUE, MONTHLY_COST, UPKEEP, CUSTOMER_COST),
    *(DISCOUNT_RATE, YEARS, YEARLY_BUDGET),
)
WORKBOOK = replace(
    SCENARIO_TABLE,
    label=tr("Spreadsheet"),
    help=tr("The cash flow, the phases and the sensitivity as XLSX. A CSV holds the cash flow."),
    accepts="Excel (*.xlsx)",
)
PHASING_TIME = replace(
    TIME_LIMIT, default=20.0, help=tr("For ordering the phases."), stored_as="PHASING_TIME"
)
CASE_PRESET = replace(
    OWN_PRESET, help=tr("A saved FTTH preset. It gives each assumption that is left empty.")
)
BUSINESS_CASE = (DESIGN, *ASSUMPTIONS, CASE_PRESET, PHASING_TIME, SOLVER, OUTPUT, REPORT, WORKBOOK)
