"""The layers that say something about a design: its bill, its areas, its risks and its faults."""

from __future__ import annotations

import enum

from ...base.text import tr
from ..columns import (
    COPPER,
    FTTH,
    ON_DEMAND,
    Column,
    Feature,
    choice,
    count,
    feature,
    flag,
    number,
    optional,
    text,
)
from ..table import LINE, MULTIPOLYGON, POINT, Layer
from .lines import TrenchKind


@feature
class BillLine(Feature):
    """A line without a price lists something to order that is not in the cost, such as slack."""

    group: Column[str] = text(
        tr("Group"),
        "As in the price list, or else `civil works`, `cables`, `equipment` or `connections`.",
    )
    item: Column[str] = text(tr("Item"), "What is bought. It has one line for each of its prices.")
    unit: Column[str] = text(tr("Unit"), "Metres, pieces, or as in the price list.")
    quantity: Column[float] = number(tr("Quantity"), "", "In the whole design.")
    unit_price: Column[float | None] = optional(number(tr("Unit price"), "", "For one unit."))
    total: Column[float | None] = optional(number(tr("Total"), "", "These add up to the cost."))
    new_quantity: Column[float] = number(
        tr("New quantity"), "", "In an extension: what is not built yet.", ON_DEMAND
    )
    new_total: Column[float | None] = optional(
        number(tr("New total"), "", "In an extension: these add up to the extra cost.", ON_DEMAND)
    )
    code: Column[str] = text(tr("Code"), "As in the price list.")
    material: Column[float | None] = optional(number(tr("Material"), "", "For one unit."))
    labour: Column[float | None] = optional(number(tr("Labour"), "", "For one unit."))
    eligible: Column[bool] = flag(tr("Eligible"), "A grant covers it.", default=True)
    per: Column[str] = text(tr("Counted"), "What is counted, as in a price list.")
    where: Column[str] = text(tr("Conditions"), "Which of those are counted.")
    factor: Column[float] = number(tr("Factor"), "", "Units for each one counted.", default=1.0)


class AreaTier(str, enum.Enum):
    CENTRAL = "central"
    CABINET = "cabinet"
    TERMINAL = "terminal"


@feature
class ServingArea(Feature):
    name: Column[str] = text(tr("Name"), "The central or box that serves it.")
    tier: Column[AreaTier] = choice(tr("Tier"), AreaTier.CABINET, "Those of a tier never overlap.")
    homes: Column[int] = count(tr("Homes"), "The homes in it.")
    cabinet: Column[str] = text(tr("Cabinet"), "The cabinet to which it belongs.")
    colour: Column[int | None] = optional(count(tr("Colour"), "Neighbours get different numbers."))


@feature
class CostToAdd(Feature):
    id: Column[str] = text(tr("Id"), "As in the demand.")
    address: Column[str] = text(tr("Address"), "As in the demand.")
    homes: Column[int] = count(tr("Homes"), "The customers at this point.")
    cost: Column[float] = number(tr("Cost"), "", "An estimate of what serving it would add.")
    cost_per_home: Column[float] = number(tr("Cost per home"), "", "That cost over its homes.")


@feature
class CopperInUse(Feature):
    length_m: Column[float] = number(tr("Length"), "m", "Of the copper cable.")
    points: Column[int] = count(tr("Points"), "The demand points that it carries.")
    source: Column[str] = text(tr("Source"), "Whether the copper was given or generated.")


@feature
class Risk(Feature):
    length_m: Column[float] = number(tr("Length"), "m", "Of the stretch.")
    kind: Column[TrenchKind] = choice(tr("Kind"), TrenchKind.STREET, "As in `trenches`.")
    cabinets: Column[str] = text(tr("Cabinets"), "Those that a cut here leaves without light.")
    points_at_risk: Column[int] = count(tr("Points at risk"), "The points that they serve.")


@feature
class BrokenRule(Feature):
    id: Column[str] = text(tr("Id"), "The point or part that breaks a rule.")
    message: Column[str] = text(tr("Message"), "The rule, and by how much it is broken.")


class Subject(str, enum.Enum):
    CABINET = "cabinet"
    TERMINAL = "terminal"
    CLOSURE = "closure"
    CABLE = "cable"
    BUILDING = "building"


@feature
class Finding(Feature):
    subject: Column[Subject] = choice(tr("Kind"), Subject.CABLE, "The kind of part.")
    id: Column[str] = text(tr("Id"), "Its name in the imported layer.")
    source_fid: Column[int | None] = optional(count(tr("Feature"), "Its feature id there."))
    message: Column[str] = text(tr("Message"), "What does not fit, and what was done about it.")
    remedy: Column[str] = text(tr("Remedy"), "What to change before importing again.")


BILL = Layer("bill", BillLine, None, tr("Bill"), "All that the design buys.", FTTH)
SERVING_AREAS = Layer(
    "serving_areas",
    ServingArea,
    MULTIPOLYGON,
    tr("Serving areas"),
    "The ground that is nearest to the buildings of each central and box.",
    (*FTTH, *COPPER),
)
COST_TO_ADD = Layer(
    "cost_to_add",
    CostToAdd,
    POINT,
    tr("Cost to add a home"),
    "The buildings that a choice of homes leaves out.",
    FTTH,
)
COPPER_IN_USE = Layer(
    "copper", CopperInUse, LINE, tr("Copper in use"), "Each stretch of copper in use, once.", COPPER
)
RISKS = Layer("risks", Risk, LINE, tr("Risks"), "Where one dig cuts cabinets off.", COPPER)
FINDINGS = Layer(
    "findings", Finding, POINT, tr("Findings"), "What does not fit in an imported network.", FTTH
)
VIOLATIONS = Layer(
    "violations", BrokenRule, POINT, tr("Rules broken"), "The rules that an edited design breaks."
)
