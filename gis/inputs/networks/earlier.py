"""Reads an FTTH result back as a design that can be changed, with any homes that are new."""

from __future__ import annotations

import json
import math
from collections.abc import Sequence
from dataclasses import replace

from ....core.base.control import Status, Watch
from ....core.base.errors import InputError
from ....core.base.points import places
from ....core.base.text import tr
from ....core.ftth.importing.routes import with_routes_of
from ....core.ftth.layers.bill import take_off
from ....core.ftth.rework.snapshot import Snapshot
from ....core.ftth.rework.stored import Stored
from ....core.ftth.settings import FTTH
from ....core.ftth.verify import Audit
from ....core.ground.roads.approach import approach
from ....core.ground.sites.survey import Survey, survey_roads
from ....core.ground.zones import Zones
from ....core.plant.names import Namer
from ....core.plant.plant import Plant
from ....core.plant.sites import stored_points, stored_unserved
from ....core.results.figures import COST, IMPORTED_WITH, PROBLEM, REMOVED_BOXES, STATUS, ResultKind
from ....core.results.layers.boxes import CENTRAL, CENTRAL_SITES
from ....core.results.layers.ground import BARRED_SITES, CABINET_SITES, GIVEN_AREAS
from ....core.results.run import Figures, Run
from ....core.settings import ftth
from ....core.settings.inputs import MAX_DROP, ROADS
from ....core.settings.paper.green import Lock
from ....core.settings.plant import boxes
from ....core.settings.setting import Kind, Setting
from ....core.settings.streets import DROP_CHOICE
from ....core.settings.values import Values
from ..ground.streets import StreetReader
from ..places.homes import barred_areas
from ..places.new_homes import elsewhere, new_points
from ..places.site import Site
from ..places.zones import read_zones
from .ftth import problem_of, rules_of

_PLAIN_KINDS = (Kind.NUMBER, Kind.COUNT, Kind.SWITCH, Kind.TABLE, Kind.NAMED_NUMBERS)


def recorded_values(run: Run, settings: Sequence[Setting]) -> Values:
    """Returns those of a run that need no layer, and the fields of its roads."""
    plain = [
        s for s in settings if s.in_preset or s.kind in _PLAIN_KINDS or s.accepts == ROADS.name
    ]
    return Values.recorded(run.row, plain)


def refuse_unless_ftth(run: Run) -> None:
    if run[PROBLEM] is not ResultKind.FTTH:
        raise InputError(tr("This needs an FTTH design. Choose the result of “FTTH network”."))


def restore(
    earlier: Plant, values: Values, watch: Watch, site: Site | None = None
) -> tuple[Stored, list[str]]:
    """Restores it on the `values`' roads, or else its own. A `site` adds homes and sites."""
    refuse_unless_ftth(earlier.run)
    namer, warnings = Namer(), site.warnings if site else []
    opened, unopened = (stored_points(earlier[layer], namer) for layer in (CENTRAL, CENTRAL_SITES))
    centrals, buildings = opened + unopened, stored_points(earlier.buildings, namer)
    offered, barred = stored_points(earlier[CABINET_SITES], namer), earlier[BARRED_SITES].shapes()
    lost, given = stored_unserved(earlier), earlier[GIVEN_AREAS].drawn()
    names = [area.name or str(number) for number, area in enumerate(given, 1)]
    zones = Zones(names, [bytes(shape) for shape in given.shapes()])
    if site:
        added = new_points(site, buildings, namer)
        tried = {point.id for point in (*added, *(point for point, _ in site.unplaced))}
        buildings += added
        lost = [entry for entry in lost if entry[0].id not in tried] + site.unplaced
        if source := values[ftth.CABINET_SITES]:
            offered += elsewhere(site.read_places(source, namer), offered)
        if source := values[ftth.BARRED]:
            barred = barred_areas(site.spatial(source))
        if source := values[boxes.GIVEN_AREAS]:
            zones = read_zones(source, warnings)
    reader = site.street_reader if site else StreetReader(values, watch, warnings)
    reader.offered_to = [*centrals, *buildings, *offered]
    streets, points = reader.read(earlier), [*centrals, *buildings, *offered]
    if IMPORTED_WITH in earlier.run:
        streets = with_routes_of(streets, earlier, are_new=bool(values[ROADS]))
    way = approach(streets, places(points), values[MAX_DROP], centrals=len(centrals))
    prices, choice_m = reader.crossing_prices(earlier), values[DROP_CHOICE]
    survey = survey_roads(streets, way, points, values[MAX_DROP], prices, choice_m, watch)
    cut_off = [entry for entry in survey.unserved if "homes" in entry[0].values]
    survey = replace(survey, unserved=(*lost, *cut_off))
    problem = problem_of(values, rules_of(values), survey, offered or None, barred, zones)
    watch.stage(tr("Following the cables"))
    is_built = site is not None and values[ftth.WHAT_IS_LOCKED] is Lock.EVERYTHING
    stored = Stored(earlier, survey, problem, values[MAX_DROP], watch, is_built=is_built)
    cabinets, terminals = json.loads(earlier.run.get(REMOVED_BOXES) or "[[], []]")
    stored.snapshot = replace(
        stored.snapshot, removed_cabinets=tuple(cabinets), removed_terminals=tuple(terminals)
    )
    return stored, warnings + stored.notes


def removed_boxes(snapshot: Snapshot) -> Figures:
    """Notes where boxes were removed, for `restore`, so that no later solve puts one back."""
    places = snapshot.removed_cabinets, snapshot.removed_terminals
    return {REMOVED_BOXES: json.dumps(places)} if any(places) else {}


def unedited_audit(design: Plant, watch: Watch) -> tuple[Audit, Survey]:
    """Audits an FTTH design. One whose layers no longer fit together is refused."""
    values = recorded_values(design.run, FTTH)
    stored = restore(design, values, watch)[0]
    audit = Audit(stored.snapshot.problem, stored.snapshot.design)
    if design.run[STATUS] is Status.INVALID:
        raise InputError(
            tr("This design breaks a rule. Click Edit, mend what is marked, and use the new run.")
        )
    if (
        stored.is_edited
        or stored.new_sites
        or next(audit.faults(), None)
        or not math.isclose(take_off(design, audit.rules).total(), design.run[COST], rel_tol=1e-6)
        or not math.isclose(_cost_as_stored(audit, design), design.run[COST], rel_tol=1e-4)
    ):
        raise InputError(
            tr("This design was edited, or breaks a rule. Re-route it, and use the new result.")
        )
    return audit, stored.snapshot.survey


def _cost_as_stored(audit: Audit, design: Plant) -> float:
    """Takes the crossings as the design lists them. Release 1.1.0 charged some of them twice."""
    listed = sum(crossing.cost for crossing in design.crossings)
    return float(audit.cost() - audit.problem.ground.crossing_cost[list(audit.dug)].sum() + listed)
