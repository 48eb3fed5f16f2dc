"""The layers of what is laid: cables with their taps, links with their fibers, and trenches."""

from __future__ import annotations

import enum
from typing import TYPE_CHECKING

from ...base.text import tr
from ...ground.works import Method, Obstacle, Role, Trespass
from ..columns import (
    COPPER,
    FTTH,
    GREEN,
    ON_DEMAND,
    PAPER,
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
from ..table import LINE, POINT, Layer
from .boxes import Aged, age_column, built_column

if TYPE_CHECKING:  # it needs scipy, and the plugin must load without that
    from ...ground.routing.graph import Route

_PACKAGE = "The cabinet whose package holds it. Empty: the feeder network."


class Tier(str, enum.Enum):
    FEEDER = "feeder"
    DISTRIBUTION = "distribution"
    DROP = "drop"


class CableKind(str, enum.Enum):
    CABLE = "cable"
    BUNDLE = "bundle"
    STREET = "street"
    DROP = "drop"


@feature
class Cable(Feature, Aged):
    """A fiber cable, or a bundle of microduct tubes. A *strand* is a fiber or a tube."""

    name: Column[str] = text(tr("Name"), "Such as F02, C07-D03, or C07-T12-5 for a drop cable.")
    tier: Column[Tier] = choice(tr("Tier"), Tier.DISTRIBUTION, "The part of the network.", FTTH)
    kind: Column[CableKind] = choice(
        tr("Kind"),
        CableKind.CABLE,
        "The first two are those of FTTH, where a bundle holds microduct tubes.",
    )
    size: Column[int] = count(tr("Size"), "Its fibers or tubes.")
    used_fibers: Column[int] = count(tr("In use"), "Those that are in use where it starts.")
    length_m: Column[float] = number(tr("Length"), "m", "Along its route.")
    slack_m: Column[float] = number(tr("Slack"), "m", "To be ordered besides. It is not priced.")
    cabinet: Column[str] = text(tr("Cabinet"), _PACKAGE, FTTH)
    from_name: Column[str] = text(tr("From"), "The central, box or site at which it starts.")
    to_name: Column[str] = text(tr("To"), "The building of a drop cable.", FTTH)
    parent: Column[str] = text(tr("Spliced to"), "The cable from which it branches.", FTTH)
    at_m: Column[float | None] = optional(
        number(tr("Spliced at"), "m", "How far along that cable.", FTTH)
    )
    splices: Column[int] = count(tr("Splices"), "Those that join it to that cable.", FTTH)
    unit_price: Column[float] = number(tr("Unit price"), "", "For a metre.", FTTH)
    age: Column[int] = age_column()
    fiber_m: Column[float] = number(tr("Fiber"), "m", "Of the fibers in use, added up.", PAPER)
    loops_m: Column[float] = number(
        tr("Slack loops"), "m", "Coiled in boxes. They are priced, besides its length.", FTTH
    )
    route: Route = ()  # known only in a plant that a solver has just made


@feature
class Tap(Feature, Aged):
    cable: Column[str] = text(tr("Cable"), "The cable that is opened.")
    target: Column[str] = text(tr("Serves"), "A cabinet, a terminal, or a microduct's drop cable.")
    fibers: Column[int] = count(tr("Fibers"), "The fibers or tubes that leave there.")
    at_m: Column[float] = number(tr("Spliced at"), "m", "How far along the cable.")
    age: Column[int] = age_column()


class LinkKind(str, enum.Enum):
    FEEDER = "feeder"
    DISTRIBUTION = "distribution"
    DROP = "drop"
    RING = "ring"
    DIRECT = "direct"
    PREMISE = "premise"


@feature
class Link(Feature):
    link: Column[int] = count(tr("Link"), "Its number, from 1.")
    from_id: Column[str] = text(tr("From site"), "The id of the site at its start.")
    to_id: Column[str] = text(tr("To site"), "The id of the site at its end.")
    length_m: Column[float] = number(tr("Length"), "m", "Along its streets.")
    fibers: Column[int] = count(tr("Fibers"), "One, or one for each home of a drop.", default=1)
    kind: Column[LinkKind] = choice(
        tr("Kind"), LinkKind.DISTRIBUTION, "The first three are those of a green field."
    )
    level: Column[int] = count(tr("Level"), "1 from the central, and 1 more for each split.", GREEN)
    fiber_ring: Column[int | None] = optional(count(tr("Ring"), "The ring's number.", COPPER))
    from_name: Column[str] = text(tr("From"), "The equipment at its start.")
    to_name: Column[str] = text(tr("To"), "The equipment or the point at its end.")
    from_port: Column[int] = count(tr("Port"), "Its first port at its start.", GREEN)
    phase: Column[int] = count(tr("Phase"), "1 at first, and 1 more in each extension.", GREEN)
    locked: Column[bool] = flag(tr("Locked"), "A new solve keeps it.", GREEN)


@feature
class LinkFiber(Feature):
    link: Column[int] = count(tr("Link"), "The link's number.")
    strand: Column[int] = count(tr("Fiber of the link"), "Counted from 1.")
    at: Column[str] = text(tr("From"), "The site or closure at which it enters the cable.")
    cable: Column[str] = text(tr("Cable"), "The cable's name.")
    fiber: Column[int] = count(tr("Fiber"), "Its number in that cable.")


class TrenchKind(str, enum.Enum):
    STREET = "street"
    WAY_IN = "drop"
    CROSSING = "crossing"


def method_column() -> Column[Method]:
    return choice(tr("Method"), Method.TRENCH, "Dug, in an existing duct, or on poles.")


@feature
class Trench(Feature):
    name: Column[str] = text(tr("Name"), "In the field file, after its course.", ON_DEMAND)
    length_m: Column[float] = number(tr("Length"), "m", "On the ground.")
    kind: Column[TrenchKind] = choice(
        tr("Kind"),
        TrenchKind.STREET,
        "Along a street, from there to a building, or across a street.",
    )
    fibers: Column[int] = count(tr("Fibers"), "The most that lie in it side by side.")
    street: Column[str] = text(tr("Street"), "The road's name.")
    cost: Column[float] = number(tr("Cost"), "", "For FTTH, without its crossings.")
    cabinet: Column[str] = text(tr("Cabinet"), _PACKAGE, FTTH)
    unit_price: Column[float] = number(tr("Unit price"), "", "For a metre.", FTTH)
    method: Column[Method] = method_column()
    road_class: Column[str] = text(tr("Road class"), "As in the roads.")
    surface: Column[str] = text(tr("Surface"), "As in the roads.")
    built: Column[bool] = built_column()
    barred: Column[bool] = flag(tr("Barred"), "It lies in a barred street that homes need.", FTTH)
    side: Column[str] = text(
        tr("Side"),
        "With street sides: `north`, `east`, `south` or `west` of its street.",
        ON_DEMAND,
    )
    building: Column[str] = text(
        tr("Building"), "With outlines or plots: the id that a drop trench leads to.", ON_DEMAND
    )
    passes_through: Column[Trespass | None] = optional(
        choice(
            tr("Passes through"),
            Trespass.PLOT,
            "Someone else's, as no way round exists.",
            ON_DEMAND,
        )
    )
    off_road: Column[bool] = flag(
        tr("Off the roads"), "After a re-check: it follows no road and no duct.", ON_DEMAND
    )
    asset: Column[str] = text(tr("Duct"), "The owner's name for the duct.", ON_DEMAND)
    cables: Column[int] = count(tr("Cables"), "The most that lie in it side by side.", ON_DEMAND)
    role: Column[Role | None] = optional(
        choice(
            tr("Role"),
            Role.DUCT,
            "A duct or a span, or the trench to a chamber, to a break-in or to a pole.",
            ON_DEMAND,
        )
    )
    rent: Column[float | None] = optional(
        number(tr("Rent"), "", "For a metre of the duct and a year.", ON_DEMAND)
    )
    route: Route = ()  # known only in a plant that a solver has just made


@feature
class Crossing(Feature):
    kind: Column[Obstacle] = choice(tr("Kind"), Obstacle.OTHER, "What needs the permit.")
    crosses: Column[Obstacle | None] = optional(
        choice(tr("Crosses"), Obstacle.OTHER, "What it passes over or under, if that is known.")
    )
    name: Column[str] = text(tr("Name"), "The name of what is crossed.")
    street: Column[str] = text(tr("Street"), "The road's name.")
    length_m: Column[float | None] = optional(number(tr("Length"), "m", "Of a bridge or tunnel."))
    cost: Column[float] = number(tr("Cost"), "", "The price of the crossing.")
    cabinet: Column[str] = text(tr("Cabinet"), _PACKAGE)
    built: Column[bool] = flag(tr("Built"), "In the field pack of an extension.", ON_DEMAND)
    route: Route = ()  # its one stretch; known only in a plant that a solver has just made


CABLES = Layer(
    "cables",
    Cable,
    LINE,
    tr("Cables"),
    "Each cable and microduct bundle.",
    paper_order=(Cable.from_name, Cable.used_fibers),
)
TAPS = Layer("cable_taps", Tap, None, tr("Taps"), "What leaves each cable for a box.", FTTH)
LINKS = Layer("fiber_links", Link, LINE, tr("Fiber links"), "Each link between two sites.", PAPER)
LINK_FIBERS = Layer(
    "cable_fibers", LinkFiber, None, tr("Fibers"), "Each link's fibers, cable by cable.", PAPER
)
TRENCHES = Layer("trenches", Trench, LINE, tr("Trenches"), "Each stretch that holds cable, once.")
CROSSINGS = Layer(
    "crossings",
    Crossing,
    POINT,
    tr("Crossings"),
    "The bridges, tunnels and barriers that the trenches pass.",
)
