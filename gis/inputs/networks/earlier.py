"""Reads an FTTH result back as a design that can be changed, with any homes that are new."""

from __future__ import annotations

import json
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ....core.base.control import Status, Watch
from ....core.base.errors import InputError
from ....core.base.points import Point, places
from ....core.base.text import tr
from ....core.ftth.layers.bill import entries
from ....core.ftth.rework.snapshot import Snapshot
from ....core.ftth.rework.stored import Stored, stored_points
from ....core.ftth.rules import Rules
from ....core.ftth.settings import FTTH
from ....core.ftth.verify import Audit
from ....core.ground.roads.tie_ins import approach
from ....core.ground.sites.survey import survey_roads
from ....core.plant.names import Namer
from ....core.results.figures import COST, PROBLEM, REMOVED_BOXES, STATUS, ResultKind
from ....core.results.result import Result, Table
from ....core.results.run import Figures, Run
from ....core.settings import ftth
from ....core.settings.inputs import MAX_DROP, ROADS
from ....core.settings.setting import Kind, Setting
from ....core.settings.values import Values
from ..ground.streets import StreetReader
from ..places.homes import barred_areas
from ..places.new_homes import elsewhere, new_points
from ..places.site import Site
from .ftth import problem_of, rules_of

_PLAIN_KINDS = (Kind.NUMBER, Kind.COUNT, Kind.SWITCH, Kind.TABLE, Kind.PRICE_LIST)


def recorded_values(run: Run, settings: Sequence[Setting]) -> Values:
    """Those of a run that need no layer, and the fields of its roads."""
    plain = [
        s for s in settings if s.in_preset or s.kind in _PLAIN_KINDS or s.accepts == ROADS.name
    ]
    return Values.recorded(run.row, plain)


def refuse_unless_ftth(run: Run) -> None:
    if run[PROBLEM] is not ResultKind.FTTH:
        raise InputError(tr("This needs an FTTH design. Choose the result of “FTTH network”."))


def restore(
    earlier: Result, values: Values, watch: Watch, site: Site | None = None
) -> tuple[Stored, list[str]]:
    """On the `values`' roads, or on its own streets. A `site` adds its homes and its sites."""
    refuse_unless_ftth(earlier.run)
    namer, warnings = Namer(), site.warnings if site else []
    layers = "central", "central_sites", "demand", "cabinet_sites"
    opened, unopened, buildings, offered = (stored_points(earlier, n, namer) for n in layers)
    centrals = opened + unopened
    barred: list[Any] = [
        area for _, area in earlier.tables.get("barred_sites", Table(None, {})).drawn()
    ]
    lost = stored_unserved(earlier)
    if site:
        added = new_points(site, buildings, namer)
        tried = {point.id for point in (*added, *(point for point, _ in site.unplaced))}
        buildings, lost = (
            buildings + added,
            [e for e in lost if e[0].id not in tried] + site.unplaced,
        )
        if source := values[ftth.CABINET_SITES]:
            offered += elsewhere(site.read_places(source, namer), offered)
        if source := values[ftth.BARRED]:
            barred = barred_areas(site.spatial(source))
    reader = site.street_reader if site else StreetReader(values, watch, warnings)
    streets, points = reader.read(earlier), [*centrals, *buildings, *offered]
    way = approach(streets, places(points), values[MAX_DROP], centrals=len(centrals))
    survey = survey_roads(streets, way, points, values[MAX_DROP], reader.crossing_prices(earlier))
    cut_off = [entry for entry in survey.unserved if "homes" in entry[0].values]
    survey = replace(survey, unserved=(*lost, *cut_off))
    problem = problem_of(values, rules_of(values), survey, offered or None, barred)
    watch.stage(tr("Following the cables"))
    stored = Stored(earlier, survey, problem, values[MAX_DROP], watch)
    cabinets, terminals = json.loads(earlier.run.get(REMOVED_BOXES) or "[[], []]")
    stored.snapshot = replace(
        stored.snapshot, removed_cabinets=tuple(cabinets), removed_terminals=tuple(terminals)
    )
    return stored, warnings + stored.notes


def removed_boxes(snapshot: Snapshot) -> Figures:
    """Where the planner removed boxes, for `restore`, so that no later solve puts one back."""
    places = snapshot.removed_cabinets, snapshot.removed_terminals
    return {REMOVED_BOXES: json.dumps(places)} if any(places) else {}


def unedited_audit(design: Result, watch: Watch) -> Audit:
    """Of an FTTH design. One whose layers no longer fit together is refused."""
    values = recorded_values(design.run, FTTH)
    stored = restore(design, values, watch)[0]
    audit = Audit(stored.snapshot.problem, stored.snapshot.design)
    if (
        design.run[STATUS] is Status.INVALID
        or stored.is_edited
        or stored.new_sites
        or next(audit.faults(), None)
        or not math.isclose(_billed(design, audit.rules), design.run[COST], rel_tol=1e-6)
        or not math.isclose(_cost_as_stored(audit, design), design.run[COST], rel_tol=1e-4)
    ):
        raise InputError(
            tr("This design was edited, or breaks a rule. Re-route it, and use the new result.")
        )
    return audit


def _cost_as_stored(audit: Audit, design: Result) -> float:
    """With the crossings as the design lists them. Release 1.1.0 charged some of them twice."""
    listed = sum(filter(None, design.tables["crossings"].column("cost")))
    return float(audit.cost() - audit.problem.ground.crossing_cost[list(audit.dug)].sum() + listed)


def _billed(design: Result, rules: Rules) -> float:
    """NaN if a figure is missing."""
    try:
        return sum(entry.quantity * entry.unit_price for entry in entries(design.tables, rules))
    except (TypeError, KeyError, ValueError):
        return math.nan


def stored_unserved(earlier: Result) -> list[tuple[Point, str]]:
    table = earlier.tables["unserved"]
    return [
        (Point(row["id"], None if shape is None else tuple(shape[0]), row), row["reason"])
        for row, shape in zip(table.rows, table.shapes)
    ]
