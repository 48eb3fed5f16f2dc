"""The layers of the work in the field: what a crew enters, and the progress that follows."""

from __future__ import annotations

import enum

from ...base.text import tr
from ...ground.works import Method
from ..columns import ON_DEMAND, Column, Feature, choice, count, feature, number, optional, text
from ..figures import ResultKind
from ..table import LINE, POINT, POLYGON, Layer, added_column

_PROGRESS = (ResultKind.PROGRESS,)
_IN_A_PACK = ()  # no result has these layers

# A field file adds these to each layer of the plant.
STATUS = added_column("status", str, tr("Status"), "`planned`, `built` or `tested`.")
MEASURED_LOSS = added_column("measured_loss_db", float, tr("Measured loss, dB"), "As read.")
NOTES = added_column("notes", str, tr("Notes"), "Any text.")
ENTRIES = (STATUS, MEASURED_LOSS, NOTES)
LABEL = added_column("label", str)  # of a building on a printed sheet


class State(str, enum.Enum):
    PLANNED = "planned"
    READY = "ready"
    BUILT = "built"
    TESTED = "tested"


@feature
class Retired(Feature):
    layer: Column[str] = text(tr("Layer"), "The layer that held the part.")
    name: Column[str] = text(tr("Name"), "The part's name, or the building's id.")


@feature
class Sheet(Feature):
    sheet: Column[int] = count(tr("Sheet"), "Its number in the atlas.")
    north: Column[int | None] = optional(count("", "The next sheet that way."))
    east: Column[int | None] = optional(count("", "The next sheet that way."))
    south: Column[int | None] = optional(count("", "The next sheet that way."))
    west: Column[int | None] = optional(count("", "The next sheet that way."))


@feature
class Progress(Feature):
    cabinet: Column[str] = text(tr("Cabinet"), "Empty: all that belongs to no cabinet.")
    trench_m: Column[float] = number(tr("Trench"), "m", "To be dug.")
    dug_m: Column[float] = number(tr("Dug"), "m", "Of that.")
    cable_m: Column[float] = number(tr("Cable"), "m", "To be laid.")
    laid_m: Column[float] = number(tr("Laid"), "m", "Of that.")
    homes: Column[int] = count(tr("Homes"), "To be served.")
    homes_ready: Column[int] = count(tr("Homes ready"), "All is built up to their terminal.")
    homes_connected: Column[int] = count(tr("Homes connected"), "Marked as built or tested.")
    loss_flags: Column[int] = count(tr("Readings far off"), "As in that layer.")
    duct_m: Column[float] = number(tr("In ducts"), "m", "The route in existing ducts.")
    duct_done_m: Column[float] = number(tr("Done in ducts"), "m", "Of that.")
    aerial_m: Column[float] = number(tr("On poles"), "m", "The route on poles.")
    aerial_done_m: Column[float] = number(tr("Done on poles"), "m", "Of that.")
    built_route_m: Column[float] = number(tr("Built route"), "m", "What an extension builds on.")
    built_cable_m: Column[float] = number(tr("Built cable"), "m", "What an extension builds on.")
    built_homes: Column[int] = count(tr("Built homes"), "What an extension builds on.")


@feature
class PartStatus(Feature):
    name: Column[str] = text(tr("Name"), "The building's address, or the trench's street.")
    cabinet: Column[str] = text(tr("Cabinet"), "The cabinet whose package holds it.")
    status: Column[State] = choice(tr("Status"), State.PLANNED, "Tested parts count as built.")
    method: Column[Method] = choice(tr("Method"), Method.TRENCH, "Of a trench.", ON_DEMAND)
    built: Column[int] = count(tr("Built"), "For FTTH: 1 if an extension builds on it.", ON_DEMAND)


@feature
class LossFlag(Feature):
    id: Column[str] = text(tr("Id"), "The building's id, or the splitter's name.")
    cabinet: Column[str] = text(tr("Cabinet"), "The cabinet whose package holds it.")
    loss_db: Column[float] = number(tr("Loss"), "dB", "As designed.")
    measured_loss_db: Column[float] = number(tr("Measured loss"), "dB", "As read.")
    message: Column[str] = text(tr("Message"), "Both, for the map.")


PROGRESS = Layer("progress", Progress, None, tr("Progress"), "Each cabinet's work.", _PROGRESS)
TRENCH_STATUS = Layer("trench_status", PartStatus, LINE, tr("Trenches"), "Each trench.", _PROGRESS)
HOME_STATUS = Layer("home_status", PartStatus, POINT, tr("Buildings"), "Each building.", _PROGRESS)
LOSS_FLAGS = Layer(
    "loss_flags", LossFlag, POINT, tr("Readings far off"), "Beyond the tolerance.", _PROGRESS
)
RETIRED = Layer(
    "retired",
    Retired,
    POINT,
    tr("Entries on removed parts"),
    "In a field file: the crew's entries on parts that the design no longer has.",
    _IN_A_PACK,
)
SHEETS = Layer("sheets", Sheet, POLYGON, tr("Sheets"), "The index of an atlas.", _IN_A_PACK)
