"""A copper-field design after an edit: checked as it is drawn, or with its links made to follow."""

from __future__ import annotations

from dataclasses import replace
from typing import cast

from ....core.base.control import Solution, Watch
from ....core.base.errors import InputError
from ....core.base.points import places
from ....core.base.text import tr
from ....core.ground.distances.along_roads import RoadDistances
from ....core.ground.roads.approach import approach
from ....core.ground.sites.survey import survey_roads
from ....core.paper.copperfield.heuristic.protection import shared_street_m
from ....core.paper.copperfield.rework import DrawnCopper, cabinet_sites, stored_copper
from ....core.paper.copperfield.verify import Audit
from ....core.paper.layers import broken_rules
from ....core.plant.edited import add_broken_rules, added_fields
from ....core.plant.names import Namer
from ....core.plant.plant import Plant
from ....core.plant.sites import stored_points, stored_unserved
from ....core.results import figures
from ....core.results.layers.ground import ALL_COPPER
from ....core.settings.inputs import MAX_DROP
from ....core.settings.paper.copper import CABINETS, COPPER, DISJOINT_RINGS, MAX_CABINETS
from ...inputs.ground.streets import StreetReader
from ...inputs.networks.earlier import recorded_values
from ..job import cable_rules
from .copperfield import CopperArea, copper_result, problem_of, shared_street_warning

_ROUTING_S = 8.0


def reworked(earlier: Plant, watch: Watch, *, follows: bool) -> Plant:
    """Checks an edited copper field, or makes it follow its cabinets.

    A cabinet that was moved or added is locked. No bound is kept: the problem may differ.
    """
    if ALL_COPPER not in earlier:
        raise InputError(
            tr("This design does not hold its roads and its copper. Solve it again along roads.")
        )
    values, namer, warnings = recorded_values(earlier.run, COPPER), Namer(), list[str]()
    points = stored_points(earlier.centrals, namer) + stored_points(earlier.buildings, namer)
    reader = StreetReader(values, watch, warnings)
    streets, max_setback_m = reader.read(earlier), values[MAX_DROP]
    way = approach(streets, places(points), max_setback_m)
    survey = survey_roads(streets, way, points, max_setback_m, reader.crossing_prices(earlier))
    survey = replace(survey, unserved=(*stored_unserved(earlier), *survey.unserved))
    marked = {point.id for point in earlier.buildings if point.premise}
    premises = frozenset(site for site, name in enumerate(survey.ids) if name in marked)
    area = CopperArea(
        survey, stored_copper(earlier, survey), earlier.run[figures.COPPER_SOURCE], premises, []
    )
    sites = cabinet_sites(earlier.cabinets, survey, max_setback_m)
    standing = zip(earlier.cabinets, sites)
    locked = (
        frozenset(
            site for own, site in standing if own.locked or own.id.strip() != survey.ids[site]
        )
        - premises
    )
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
    settings = earlier.run.only([*COPPER, figures.CREDIT])
    settings[CABINETS] = values[CABINETS]
    result.run = settings | result.run
    result.warnings += warnings + added_fields(earlier, result)
    result.run[figures.VIOLATION_COUNT] = len(faults)
    if faults:
        add_broken_rules(result, broken_rules(survey.sites, faults))
    return result
