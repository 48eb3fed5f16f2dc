"""From the settings and the layers to an FTTH problem."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ....core.base.errors import InputError
from ....core.base.points import Point, homes_of, places
from ....core.base.text import listing, tr
from ....core.ftth.pricing.ground import priced
from ....core.ftth.pricing.tariff import Tariff
from ....core.ftth.problem import Central, Problem
from ....core.ftth.rules import Rules
from ....core.ground.sites.survey import Survey
from ....core.ground.siting import Siting
from ....core.ground.zones import NEAR_M, NO_ZONE, Zones
from ....core.plant.names import Namer
from ....core.settings import ftth
from ....core.settings.inputs import CENTRAL
from ....core.settings.plant.boxes import GIVEN_AREAS
from ....core.settings.values import Values
from ..places.homes import barred_areas, count_homes
from ..places.site import Site
from ..places.zones import read_zones
from .optics import optics_of


def rules_of(values: Values) -> Rules:
    return Rules.of(values, optics_of(values))


def _central(point: Point, tariff: Tariff) -> Central:
    room, price = (point.values.get(name) for name in ("capacity", "price"))
    opening = float(str(price or 0)) + tariff.central(point.id)
    return Central(math.inf if room is None else float(str(room)), opening)


def read_problem(site: Site, rules: Rules) -> tuple[Survey, Problem]:
    count_homes(site)
    values, offered = site.values, site.values[ftth.CABINET_SITES]
    namer = Namer(point.id for point in site.sites)
    candidates = site.read_places(offered, namer) if offered else []
    barred = barred_areas(site.spatial(values[ftth.BARRED])) if values[ftth.BARRED] else []
    survey = site.survey(equipment=candidates, count_unserved=False)
    zones = read_zones(values[GIVEN_AREAS], site.warnings) if values[GIVEN_AREAS] else Zones()
    problem = problem_of(values, rules, survey, candidates if offered else None, barred, zones)
    site.watch.check_cancel()
    if not problem.ground.cabinet_sites.any():
        raise (offered or values[ftth.BARRED]).error(
            tr("No site for a cabinet is left beside the roads. Add sites, or bar fewer.")
        )
    if len(set(problem.roots)) < len(problem.roots):
        twins = [n for n, at in zip(survey.ids, problem.roots) if problem.roots.count(at) > 1]
        message = tr("These centrals stand at one place: {0}. Keep one, or move them apart.")
        raise values[CENTRAL].error(message.format(listing(twins)))
    return survey, problem


def problem_of(
    values: Values,
    rules: Rules,
    survey: Survey,
    offered: Sequence[Point] | None,
    barred: Sequence[bytes],
    zones: Zones,
) -> Problem:
    ground, names = survey.ground, {point.id for point in offered or ()}
    if ground is None:
        raise InputError(tr("An FTTH network needs roads. Choose a road layer."))
    sites = [site for site, name in enumerate(survey.ids) if name in names]
    ground = ground.sited(Siting(None if offered is None else sites, barred), rules.max_drop_m)
    zone_of = zones.at(places(survey.sites), NEAR_M).tolist()
    return Problem(
        survey.ids,
        priced(values, ground),
        tuple(map(homes_of, survey.sites)),
        rules,
        tuple(_central(point, Tariff(rules)) for point in survey.sites[: survey.central_count]),
        zones=zones,
        zone_of={site: zone for site, zone in enumerate(zone_of) if zone != NO_ZONE},
    )
