"""The prices and rules of trenches and cables."""

from __future__ import annotations

from ..base.text import tr
from .ground import GROUND, REAL_GROUND, USE_ROAD_CLASSES
from .setting import Kind, Layer, Setting
from .streets import ROAD_CROSSING_COST, SIDES, USUAL_CROSSING_FACTOR
from .values import Values

PRICES = tr("Prices")
CABLE_COST: Setting[float] = Setting(
    "CABLE_COST",
    Kind.NUMBER,
    tr("Cable price"),
    tr("The price of one metre of each fiber link."),
    unit=tr("per m"),
    high=1e6,
    in_preset=True,
    fallback=1.0,
)
CABLES = tr("Cables")
TRENCH_COST: Setting[float] = Setting(
    "TRENCH_COST",
    Kind.NUMBER,
    tr("Trench price"),
    tr("Paid once for each metre of street, however many cables lie in it."),
    unit=tr("per m"),
    high=1e6,
    in_preset=True,
    fallback=0.0,
    is_price=True,
)
DROP_TRENCH_COST: Setting[float] = Setting(
    "DROP_TRENCH_COST",
    Kind.NUMBER,
    tr("Drop trench price"),
    tr("For digging from the street to a building."),
    unit=tr("per m"),
    high=1e6,
    group=PRICES,
    in_preset=True,
    fallback=0.0,
    is_price=True,
)
CURRENCY: Setting[str | None] = Setting(
    "CURRENCY",
    Kind.TEXT,
    tr("Currency"),
    tr("A label for all prices, such as EUR. Nothing is converted."),
    group=PRICES,
    in_preset=True,
)
ROAD_COST_FIELD: Setting[str | None] = Setting(
    "ROAD_COST_FIELD",
    Kind.FIELD,
    tr("Road cost field"),
    tr("Multiplies the trench price. A negative number or “barred” closes the road."),
    accepts="ROADS",
    group=GROUND,
)
DUCTS: Setting[Layer] = Setting(
    "DUCTS",
    Kind.LAYER,
    tr("Ducts"),
    tr("Existing routes, along the roads or off them, that need little or no digging."),
    accepts="line",
    group=GROUND,
)
DUCT_FACTOR: Setting[float] = Setting(
    "DUCT_FACTOR",
    Kind.NUMBER,
    tr("Duct cost factor"),
    tr("The share of the trench price that a metre in a duct costs."),
    high=1,
    group=GROUND,
    in_preset=True,
    fallback=0.1,
    is_price=True,
)
CABLE_SIZES: Setting[str] = Setting(
    "CABLE_SIZES",
    Kind.TEXT,
    tr("Cable sizes"),
    tr("The fiber counts in the catalogue, with spaces between."),
    group=CABLES,
    in_preset=True,
    fallback="2 4 12 24 48 96 144 288",
)
SPARE_FIBERS: Setting[float] = Setting(
    "SPARE_FIBERS",
    Kind.NUMBER,
    tr("Spare fibers"),
    tr("Each cable holds at least this share more fibers than are used."),
    unit="%",
    high=1000,
    group=CABLES,
    in_preset=True,
    fallback=20.0,
)
CABLE_SLACK: Setting[float] = Setting(
    "CABLE_SLACK",
    Kind.NUMBER,
    tr("Slack"),
    tr("Extra length to order for each cable. The design's cost leaves it out."),
    unit="%",
    high=100,
    group=CABLES,
    in_preset=True,
    fallback=3.0,
)


def across_per_m(values: Values) -> float:
    """Returns the price of a metre across a carriageway."""
    given = values[ROAD_CROSSING_COST]
    return USUAL_CROSSING_FACTOR * values[TRENCH_COST] if given is None else given


def trench_prices(values: Values) -> tuple[float, float, float]:
    """Returns the prices of a metre along a street, to a building, and across a carriageway."""
    return values[TRENCH_COST], values[DROP_TRENCH_COST], across_per_m(values)


BUILDING = (
    TRENCH_COST,
    DROP_TRENCH_COST,
    CURRENCY,
    ROAD_COST_FIELD,
    DUCTS,
    DUCT_FACTOR,
    USE_ROAD_CLASSES,
    *REAL_GROUND,
    *SIDES,
    CABLE_SIZES,
    SPARE_FIBERS,
    CABLE_SLACK,
)
