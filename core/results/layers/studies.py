"""The table of a run, and the layers of studies, comparisons and checks of the data."""

from __future__ import annotations

import enum
from collections.abc import Sequence

from ...base.text import tr
from ..columns import Column, Feature, choice, count, feature, number, optional, text
from ..figures import ResultKind
from ..run import Run
from ..table import LINE, POINT, Layer, Table, added_column

_STUDIES = tuple(kind for kind in ResultKind if kind.value.endswith("study"))
_COMPARISON, _CHECK = (ResultKind.COMPARISON,), (ResultKind.CHECK,)
SCENARIO = added_column("scenario", int, tr("Scenario"), "In a study: the design's number.")


@feature
class RunRow(Feature):
    """Its columns are settings and figures, which are declared as such."""

    @property
    def run(self) -> Run:
        return Run.stored(self.added or {})


def table_of_runs(layer: Layer[RunRow], runs: Sequence[Run]) -> Table[RunRow]:
    """Makes a column of each setting and figure that any run has. Its values give its type."""
    columns = []
    for name in dict.fromkeys(name for run in runs for name in run.row):
        kinds = {type(run.row[name]) for run in runs if run.row.get(name) is not None}
        is_number = kinds and all(issubclass(kind, (int, float)) for kind in kinds)
        kind = (int if kinds <= {int, bool} else float) if is_number else str
        columns.append(added_column(name, kind))
    return Table(layer, columns, (RunRow(added=run.row) for run in runs))


class Change(str, enum.Enum):
    KEPT = "kept"
    ADDED = "added"
    REMOVED = "removed"
    RESIZED = "resized"


@feature
class RouteChange(Feature):
    from_id: Column[str] = text(tr("From site"), "Of a link. Empty for a stretch of trench.")
    to_id: Column[str] = text(tr("To site"), "Of a link.")
    length_m: Column[float] = number(tr("Length"), "m", "Of the link or the stretch.")
    change: Column[Change] = choice(tr("Change"), Change.KEPT, "From the base to the other.")


@feature
class BoxChange(Feature):
    name: Column[str] = text(tr("Name"), "In the design that has it, or else in the later one.")
    kind: Column[str] = text(tr("Kind"), "`cabinet` or `terminal`.")
    change: Column[Change] = choice(tr("Change"), Change.ADDED, "From the base to the other.")
    ports_before: Column[int | None] = optional(count(tr("Ports before"), "In the base."))
    ports_after: Column[int | None] = optional(count(tr("Ports after"), "In the other design."))


@feature
class FigureChange(Feature):
    indicator: Column[str] = text(tr("Indicator"), "The name of a field of `run`.")
    first: Column[float] = number(tr("Base"), "", "Its value in the base.")
    second: Column[float] = number(tr("Compared"), "", "Its value in the other design.")
    change: Column[float] = number(tr("Change"), "", "The second less the first.")


@feature
class IslandRoad(Feature):
    island: Column[int] = count(tr("Island"), "The roads of one island have one number.")
    length_m: Column[float] = number(tr("Length"), "m", "Of this stretch.")
    street: Column[str] = text(tr("Street"), "The road's name.")


@feature
class ClosedGap(Feature):
    length_m: Column[float] = number(tr("Length"), "m", "Of the gap.")


@feature
class LongWayIn(Feature):
    id: Column[str] = text(tr("Id"), "As in the demand.")
    length_m: Column[float] = number(tr("Length"), "m", "From the point to its road.")


@feature
class StrayAsset(Feature):
    name: Column[str] = text(tr("Name"), "The owner's name for the duct or the pole.")


@feature
class Skipped(Feature):
    layer: Column[str] = text(tr("Layer"), "The input that holds it.")
    id: Column[str] = text(tr("Id"), "The point's id, or the road's feature number.")
    reason: Column[str] = text(tr("Reason"), "Why it cannot be used.")


RUN = Layer("run", RunRow, None, tr("Run"), "One row, with every setting and every figure.")
SCENARIOS = Layer(
    "scenarios",
    RunRow,
    None,
    tr("Scenarios"),
    "Each scenario's settings and figures. In a central study it is a point.",
    _STUDIES,
)
ROUTE_CHANGES = Layer(
    "link_changes", RouteChange, LINE, tr("Changed routes"), "Each link or trench.", _COMPARISON
)
BOX_CHANGES = Layer(
    "box_changes", BoxChange, POINT, tr("Changed equipment"), "Boxes that differ.", _COMPARISON
)
FIGURE_CHANGES = Layer(
    "changes", FigureChange, None, tr("Changed figures"), "Each figure of both.", _COMPARISON
)
ISLANDS = Layer(
    "islands", IslandRoad, LINE, tr("Road islands"), "Roads off the network in use.", _CHECK
)
CLOSED_GAPS = Layer(
    "closed_gaps", ClosedGap, POINT, tr("Gaps closed"), "Where roads were joined.", _CHECK
)
LONG_WAYS_IN = Layer(
    "long_drops", LongWayIn, LINE, tr("Long drops"), "Points far from their road.", _CHECK
)
LOOSE_ENDS = Layer(
    "loose_ends", StrayAsset, POINT, tr("Loose duct ends"), "At no chamber or other duct.", _CHECK
)
LONE_POLES = Layer(
    "lone_poles", StrayAsset, POINT, tr("Poles with no span"), "No span reaches them.", _CHECK
)
SKIPPED = Layer("skipped", Skipped, None, tr("Features skipped"), "Unusable features.", _CHECK)
