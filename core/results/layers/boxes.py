"""The layers of what stands: centrals, cabinets, terminals, closures, splitters and buildings."""

from __future__ import annotations

import enum
from typing import Any

from ...base.text import tr
from ..columns import (
    COPPER,
    FTTH,
    GREEN,
    IMPORTED,
    LIT,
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
from ..table import POINT, Layer

_LOSS = "From the central to {0}, with the allowance for connectors and splices."


def age_column() -> Column[int]:
    meaning = "0 if it is new. Otherwise the number of extensions that it has been through."
    return count(tr("Built"), meaning, FTTH, name="built")


def built_column() -> Column[bool]:
    return flag(tr("Built"), "An extension builds on it.", FTTH)


def street_column() -> Column[str]:
    return text(tr("Street"), "The street in which it stands.", FTTH)


def _slot_column() -> Column[int]:
    meaning = "Counts the boxes at one place, so that the map can draw them side by side."
    return count(tr("Place in the row"), meaning, FTTH)


class Aged:
    """A part that counts the extensions that it has been through."""

    age: Any

    @property
    def built(self) -> bool:
        return bool(self.age)


@feature
class Central(Feature):
    id: Column[str] = text(tr("Id"), "Its name.")
    homes: Column[int] = count(tr("Homes"), "The homes that it serves.", FTTH)
    capacity: Column[int | None] = optional(
        count(tr("Capacity"), "The most homes that it may serve. Empty: no limit.", FTTH)
    )
    price: Column[float] = number(tr("Price"), "", "What opening it costs.", FTTH)
    built: Column[bool] = flag(tr("Built"), "In the field pack of an extension.", ON_DEMAND)


@feature
class Cabinet(Feature, Aged):
    id: Column[str] = text(tr("Id"), "The demand point at which it stands.", COPPER)
    name: Column[str] = text(tr("Name"), "Such as C07.")
    central: Column[str] = text(tr("Central"), "The central that feeds it.", FTTH)
    ports: Column[int] = count(tr("Ports"), "Its size in the catalogue.", FTTH)
    used_ports: Column[int] = count(
        tr("Ports in use"), "One for each home. In a cascade, one for each terminal port.", FTTH
    )
    homes: Column[int] = count(tr("Homes"), "The homes that it serves.", FTTH)
    terminals: Column[int] = count(tr("Terminals"), "The terminals that it feeds.", FTTH)
    olt_ports: Column[int] = count(tr("OLT ports"), "Its fibers from the central.", FTTH)
    feeder_m: Column[float] = number(
        tr("Feeder cable"), "m", "The way from its central, with any slack loops.", FTTH
    )
    splitters: Column[int] = count(tr("Splitters"), "The splitters inside it.", FTTH)
    splices: Column[int] = count(tr("Splices"), "Between street cables, inside it.", FTTH)
    street: Column[str] = street_column()
    price: Column[float] = number(tr("Price"), "", "From the catalogue.", FTTH)
    slot: Column[int] = _slot_column()
    fiber_ring: Column[int] = count(tr("Ring"), "The number of its fiber ring.", COPPER)
    position: Column[int] = count(tr("Position"), "Its place on that ring, from 1.", COPPER)
    points: Column[int] = count(tr("Points"), "The demand points that it serves.", COPPER)
    forward_m: Column[float] = number(tr("One way round"), "m", "To the central.", COPPER)
    backward_m: Column[float] = number(tr("The other way round"), "m", "To the central.", COPPER)
    distance_m: Column[float] = number(tr("Distance"), "m", "The longer of the two ways.", COPPER)
    locked: Column[bool] = flag(tr("Locked"), "A new solve keeps it in its place.")
    age: Column[int] = age_column()
    frozen: Column[bool] = flag(
        tr("Whole area locked"), "A new solve keeps all that it serves as it is.", FTTH
    )
    built_ports: Column[int | None] = optional(
        count(tr("Ports as built"), "Its size before this extension enlarged it.", FTTH)
    )
    built_price: Column[float | None] = optional(
        number(tr("Price as built"), "", "The price of that size.", FTTH)
    )
    below_fill: Column[bool] = flag(
        tr("Below the least fill"), "No way was found to meet MIN_CABINET_FILL here.", ON_DEMAND
    )
    area: Column[str] = text(tr("Given area"), "Its polygon in SERVING_AREAS.", ON_DEMAND)


@feature
class Terminal(Feature, Aged):
    name: Column[str] = text(tr("Name"), "Such as C07-T12.")
    cabinet: Column[str] = text(tr("Cabinet"), "The cabinet that feeds it.")
    ports: Column[int] = count(tr("Ports"), "Its size in the catalogue.")
    used_ports: Column[int] = count(tr("Ports in use"), "One for each home.")
    indoors: Column[bool] = flag(tr("Indoors"), "It stands inside a block of flats.")
    building: Column[str] = text(tr("Building"), "The id of that block.")
    fibers: Column[int] = count(tr("Fibers"), "The fibers that it takes from its cabinet.")
    splitters: Column[int] = count(tr("Splitters"), "The splitters inside it.")
    splices: Column[int] = count(tr("Splices"), "Between street cables, inside it.")
    street: Column[str] = street_column()
    price: Column[float] = number(tr("Price"), "", "From the catalogue.")
    slot: Column[int] = _slot_column()
    locked: Column[bool] = flag(tr("Locked"), "A new solve keeps its place and its homes.")
    age: Column[int] = age_column()
    distribution_m: Column[float | None] = optional(
        number(tr("Distribution"), "m", "The way from its cabinet, with any slack loops.")
    )


class ClosureKind(str, enum.Enum):
    BRANCH = "branch"
    TAP = "tap"


@feature
class Closure(Feature):
    name: Column[str] = text(tr("Name"), "Such as C07-M01.")
    kind: Column[ClosureKind] = choice(
        tr("Kind"), ClosureKind.BRANCH, "Only drop cables leave a tap."
    )
    splices: Column[int] = count(tr("Splices"), "The splices inside it.")
    cabinet: Column[str] = text(
        tr("Cabinet"), "The cabinet whose package holds it. Empty: the feeder network.", FTTH
    )
    street: Column[str] = street_column()
    built: Column[bool] = built_column()
    size: Column[int | None] = optional(
        count(tr("Size"), "With CLOSURE_TYPES: the most splices that it holds.", FTTH)
    )


class ChamberKind(str, enum.Enum):
    CLOSURE = "closure"
    PULL = "pull"
    BREAK_IN = "break_in"


@feature
class Chamber(Feature):
    name: Column[str] = text(tr("Name"), "Such as C07-H02, or the owner's name for it.")
    kind: Column[ChamberKind] = choice(
        tr("Kind"), ChamberKind.PULL, "It holds a closure, lets cables through, or opens a duct."
    )
    closure: Column[str] = text(tr("Closure"), "The closure that lies in it.")
    cabinet: Column[str] = text(
        tr("Cabinet"), "The cabinet whose package holds it. Empty: the feeder network."
    )
    street: Column[str] = street_column()
    built: Column[bool] = built_column()
    existing: Column[bool] = flag(tr("Existing"), "It is the owner's, and costs nothing.")
    route: tuple[int, ...] = ()  # the edges that it serves; known only in a solver's own plant


@feature
class Splitter(Feature):
    id: Column[str] = text(tr("Id"), "The box that holds it, or in a green field its site.")
    name: Column[str] = text(tr("Name"), "Such as C07-S2.")
    ports: Column[int] = count(tr("Ports"), "The N of 1:N.")
    used_ports: Column[int] = count(tr("Ports in use"), "Those that feed something.")
    fed_by: Column[str] = text(tr("Fed by"), "The central, box or splitter before it.")
    level: Column[int | None] = optional(count(tr("Level"), "1 for the first on a path."))
    loss_db: Column[float | None] = optional(number(tr("Loss"), "dB", _LOSS.format("its outputs")))
    price: Column[float] = number(tr("Price"), "", "From the splitter table.")
    indoors: Column[bool] = flag(tr("Indoors"), "It stands inside a block of flats.")
    cabinet: Column[str] = text(tr("Cabinet"), "The cabinet in whose area it stands.", FTTH)
    locked: Column[bool] = flag(tr("Locked"), "A new solve keeps it.")
    built: Column[bool] = built_column()


class Supply(str, enum.Enum):
    """How a point of a copper field is served."""

    CABINET = "cabinet"
    COPPER = "copper"
    FIBER = "fiber"


@feature
class Building(Feature, Aged):
    """A demand point. With several terminals it shows the first, and in a green field the worst."""

    id: Column[str] = text(tr("Id"), "As in the demand.")
    address: Column[str] = text(tr("Address"), "As in the demand.")
    served_by: Column[str] = text(tr("Served from"), "The site at the far end of its link.", PAPER)
    splitter: Column[str] = text(tr("Splitter"), "The last one on its path.", GREEN)
    homes: Column[int] = count(
        tr("Homes"), "The customers at this point.", (*LIT, *IMPORTED), default=1
    )
    terminal: Column[str] = text(tr("Terminal"), "Its terminal, or the first of several.", FTTH)
    port: Column[int | None] = optional(count(tr("Port"), "Its first on that terminal.", FTTH))
    cabinet: Column[str] = text(tr("Cabinet"), "The cabinet that serves it.", FTTH)
    central: Column[str] = text(tr("Central"), "The central that serves it.", FTTH)
    drop_cable_m: Column[float | None] = optional(
        number(tr("Drop cable"), "m", "From its terminal, or with microduct its cabinet.", FTTH)
    )
    path_m: Column[float | None] = optional(
        number(tr("Fiber path"), "m", "From the central, along the cables.", LIT)
    )
    loss_db: Column[float | None] = optional(number(tr("Loss"), "dB", _LOSS.format("here"), LIT))
    margin_db: Column[float | None] = optional(
        number(tr("Margin"), "dB", "The loss budget less that loss.", LIT)
    )
    speed_mbps: Column[float | None] = optional(
        number(tr("Speed"), "Mbit/s", "One home's share of the port at the central.", LIT)
    )
    attenuator: Column[bool | None] = optional(
        flag(tr("Needs an attenuator"), "It gets more light than a receiver takes.", LIT)
    )
    # It is None only for a building that a user has added to the layer.
    long_drop: Column[bool | None] = optional(
        flag(tr("Long drop"), "It stands further from the street than MAX_DROP_CABLE.", FTTH)
    )
    age: Column[int] = age_column()
    service: Column[Supply | None] = optional(
        choice(tr("Service"), Supply.FIBER, "How it is served.", COPPER)
    )
    premise: Column[bool] = flag(tr("Premise node"), "It must be fed from two sides.", COPPER)
    to_cabinet_m: Column[float] = number(tr("To the cabinet"), "m", "On copper or fiber.", COPPER)
    distance_m: Column[float] = number(
        tr("Distance"), "m", "What counts against the paper's limit H.", COPPER
    )
    copper_node: Column[int | None] = optional(
        count(tr("Copper node"), "Its node in `copper_plant`.", COPPER)
    )

    homes_source: Column[str] = text(
        tr("Source"), "The tags that gave its homes, or `estimate`.", IMPORTED
    )
    building: Column[str] = text(tr("Building"), "The tag `building`.", IMPORTED)

    @property
    def known_as(self) -> str:
        """What a crew knows it by."""
        return self.address or self.id


@feature
class Unserved(Feature):
    id: Column[str] = text(tr("Id"), "As in the demand.")
    reason: Column[str] = text(tr("Reason"), "Why it is not served.")


# Any feature can be asked for these, as in `part[NAME]`. One with no such field gives the default.
ID, NAME, PACKAGE, BUILT = Building.id, Cabinet.name, Terminal.cabinet, Closure.built

CENTRAL = Layer("central", Central, POINT, tr("Central"), "Each central.")
CENTRAL_SITES = Layer(
    "central_sites",
    Central,
    POINT,
    tr("Centrals not opened"),
    "The candidates for a central that are not worth their price.",
    FTTH,
)
CABINETS = Layer("cabinets", Cabinet, POINT, tr("Cabinets"), "Each cabinet.", (*FTTH, *COPPER))
TERMINALS = Layer(
    "terminals", Terminal, POINT, tr("Terminals"), "The boxes from which drop cables leave.", FTTH
)
CLOSURES = Layer(
    "closures", Closure, POINT, tr("Closures"), "Where cables are spliced outside any other box."
)
CHAMBERS = Layer(
    "chambers", Chamber, POINT, tr("Chambers"), "Where the ground is opened to reach cables.", FTTH
)
SPLITTERS = Layer("splitters", Splitter, POINT, tr("Splitters"), "Each splitter.", LIT)
BUILDINGS = Layer(
    "demand",
    Building,
    POINT,
    tr("Served buildings"),
    "Each demand point that is served.",
    paper_order=(Building.address, Building.distance_m),
)
UNSERVED = Layer("unserved", Unserved, POINT, tr("Unserved"), "Every other demand point.")
