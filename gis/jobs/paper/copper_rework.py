"""A copper-field design after an edit: checked as it is drawn, or with its links made to follow."""

from __future__ import annotations

from dataclasses import replace
from typing import cast

from ....core.base.control import Solution, Status, Watch
from ....core.base.errors import InputError
from ....core.base.points import places
from ....core.base.text import tr
from ....core.ftth.rework.stored import stored_points
from ....core.ground.distances.along_roads import RoadDistances
from ....core.ground.roads.tie_ins import approach
from ....core.ground.sites.survey import survey_roads
from ....core.paper.copperfield.heuristic.protection import shared_street_m
from ....core.paper.copperfield.rework import DrawnCopper, cabinet_sites, is_moved, stored_copper
from ....core.paper.copperfield.verify import Audit
from ....core.paper.greenfield.rework.recheck import added_fields
from ....core.plant.names import Namer
from ....core.results import figures
from ....core.results.result import POINT, Result, Table
from ....core.results.run import Run
from ....core.settings.inputs import MAX_DROP
from ....core.settings.paper.copper import CABINETS, COPPER, DISJOINT_RINGS, MAX_CABINETS
from ...inputs.ground.streets import StreetReader
from ...inputs.networks.earlier import recorded_values, stored_unserved
from ..job import cable_rules
from .copperfield import CopperArea, copper_result, problem_of, shared_street_warning

_ROUTING_S = 8.0


def reworked(earlier: Result, watch: Watch, *, follows: bool) -> Result:
    """A cabinet that was moved or added is locked. No bound is kept: the problem may differ."""
    if "copper_plant" not in earlier.tables:
        raise InputError(
            tr("This design does not hold its roads and its copper. Solve it again along roads.")
        )
    values, namer, warnings = recorded_values(earlier.run, COPPER), Namer(), list[str]()
    points = [p for layer in ("central", "demand") for p in stored_points(earlier, layer, namer)]
    reader = StreetReader(values, watch, warnings)
    streets, max_setback_m = reader.read(earlier), values[MAX_DROP]
    way = approach(streets, places(points), max_setback_m)
    survey = survey_roads(streets, way, points, max_setback_m, reader.crossing_prices(earlier))
    survey = replace(survey, unserved=(*stored_unserved(earlier), *survey.unserved))
    marked = set(earlier.tables["demand"].where(lambda row: row["premise"]).column("id"))
    premises = frozenset(site for site, name in enumerate(survey.ids) if name in marked)
    area = CopperArea(
        survey, stored_copper(earlier, survey), earlier.run[figures.COPPER_SOURCE], premises, []
    )
    sites = cabinet_sites(earlier, survey, max_setback_m)
    flags = zip(
        sites, earlier.tables["cabinets"].column("locked"), is_moved(earlier, survey, sites)
    )
    locked = frozenset(site for site, is_locked, moved in flags if is_locked or moved) - premises
    if not values[CABINETS] <= len(sites) <= (values[MAX_CABINETS] or values[CABINETS]):
        values = values.having(CABINETS, len(sites)).having(MAX_CABINETS, None)
    problem = replace(problem_of(values, area), locked=locked)
    watch.stage(tr("Checking the design"))
    roads, is_disjoint = cast(RoadDistances, survey.distances), values[DISJOINT_RINGS]
    drawn = DrawnCopper(earlier, problem, roads, sites)
    design, faults = (
        (drawn.followed(watch.part(_ROUTING_S), is_disjoint=is_disjoint), [])
        if follows
        else drawn.as_drawn()
    )
    warnings += shared_street_warning(shared_street_m(roads, design)) if is_disjoint else []
    audit = Audit(problem, design)
    faults, cost = [*faults, *audit.violations()], sum(audit.costs().values())
    result = copper_result(problem, Solution(design, cost, 0.0), area, cable_rules(values), watch)
    kept = {setting.name.lower() for setting in COPPER} | {figures.CREDIT.name}
    settings = Run.stored({name: value for name, value in earlier.run.row.items() if name in kept})
    settings[CABINETS] = values[CABINETS]
    result.run = settings | result.run | {figures.VIOLATION_COUNT: len(faults)}
    result.warnings += warnings + added_fields(earlier, result)
    if faults:
        table = result.tables["violations"] = Table(POINT, {"id": str, "message": str})
        for fault in faults:
            point = survey.sites[fault.site]
            table.add(point.lonlat, id=point.id, message=fault.message)
        result.run[figures.STATUS] = Status.INVALID
        result.warnings[:0] = [f"{row['id']}: {row['message']}" for row in table.rows[:5]]
    return result
