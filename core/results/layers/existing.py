"""The layers of an owner's ducts, chambers and poles: what there is, and what a design uses."""

from __future__ import annotations

import enum

from ...base.text import tr
from ..columns import FTTH, Column, Feature, choice, count, feature, flag, number, optional, text
from ..table import LINE, POINT, Layer
from .boxes import built_column, street_column

_OWNERS_NAME = "The owner's name for it."


def _capacity_column() -> Column[int | None]:
    return optional(count(tr("Capacity"), "The most cables that it takes. Empty: any number."))


@feature
class OwnersChamber(Feature):
    name: Column[str] = text(tr("Name"), _OWNERS_NAME)


@feature
class OwnersPole(Feature):
    name: Column[str] = text(tr("Name"), _OWNERS_NAME)
    capacity: Column[int | None] = _capacity_column()
    blocked: Column[bool] = flag(tr("Unsafe"), "Tick it, and a re-route keeps off the pole.")


@feature
class OwnersDuct(Feature):
    name: Column[str] = text(tr("Name"), _OWNERS_NAME)
    capacity: Column[int | None] = _capacity_column()
    rent: Column[float | None] = optional(number(tr("Rent"), "", "For a metre and a year."))
    blocked: Column[bool] = flag(tr("Blocked"), "Tick it, and a re-route keeps out of the duct.")


@feature
class Pole(Feature):
    name: Column[str] = text(tr("Name"), "The owner's name for it, or one such as NP07.")
    existing: Column[bool] = flag(tr("Existing"), "It is the owner's, and not a new one.")
    cables: Column[int] = count(tr("Cables"), "Those that hang on it, drops included.")
    capacity: Column[int | None] = _capacity_column()
    risers: Column[int] = count(tr("Risers"), "Its changes between the air and the ground.")
    cabinet: Column[str] = text(
        tr("Cabinet"), "The cabinet whose package holds it. Empty: the feeder network."
    )
    street: Column[str] = street_column()
    built: Column[bool] = built_column()
    built_risers: Column[int] = count(tr("Risers built"), "Those of an earlier design.")
    route: tuple[int, ...] = ()  # the edges that it serves; known only in a solver's own plant


class AssetKind(str, enum.Enum):
    DUCT = "duct"
    CHAMBER = "chamber"
    POLE = "pole"
    BREAK_IN = "break_in"


@feature
class Asset(Feature):
    name: Column[str] = text(tr("Name"), "The owner's name for it. A break-in has its duct's.")
    kind: Column[AssetKind] = choice(tr("Kind"), AssetKind.DUCT, "What is asked for.")
    street: Column[str] = street_column()
    cables: Column[int] = count(tr("Cables"), "The most that lie in it or hang on it.")
    capacity: Column[int | None] = _capacity_column()
    cable_names: Column[str] = text(tr("Cable names"), "All that pass it.")
    length_m: Column[float | None] = optional(number(tr("Length"), "m", "The part that is used."))
    rent: Column[float] = number(tr("Yearly rent"), "", "For the part that is used.")
    failure_cost: Column[float | None] = optional(
        number(
            tr("Cost of a failure"),
            "",
            "An estimate of the way round it. Empty for a chamber, or where there is no way round.",
        )
    )
    rank: Column[int | None] = optional(
        count(tr("Survey rank"), "1 for the duct or pole whose failure would cost most.")
    )
    built: Column[bool] = built_column()


POLES = Layer("poles", Pole, POINT, tr("Poles"), "The poles that are used, old and new.", FTTH)
ASSETS = Layer("assets", Asset, None, tr("Order to the owner"), "What to ask the owner for.", FTTH)
OWNERS_DUCTS = Layer(
    "owner_ducts", OwnersDuct, LINE, tr("Owner's ducts"), "All the ducts that were given.", FTTH
)
OWNERS_CHAMBERS = Layer(
    "owner_chambers",
    OwnersChamber,
    POINT,
    tr("Owner's chambers"),
    "All the chambers that were given.",
    FTTH,
)
OWNERS_POLES = Layer(
    "owner_poles", OwnersPole, POINT, tr("Owner's poles"), "All the poles that were given.", FTTH
)
