"""From the settings and the layers to an FTTH problem."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...core.basics.errors import InputError
from ...core.basics.text import tr
from ...core.construction.names import Namer
from ...core.ftth.problem import Problem
from ...core.ftth.rules import Catalogue, Item, Rules
from ...core.settings import ftth
from ...core.settings.building import DROP_TRENCH_COST, SPARE_FIBERS, TRENCH_COST
from ...core.settings.green import OLT_PORT_COST
from ...core.settings.setting import Rows
from ...core.settings.values import Values
from ...core.sites.survey import Survey
from .homes import barred_places, count_homes
from .optics import limit, optics_of
from .site import Site


def _catalogue(rows: Rows | None) -> Catalogue:
    """A size that is no whole number becomes 0, which the rules refuse."""
    return tuple(Item(round(size) if size % 1 == 0 else 0, price) for size, price in rows or ())


def rules_of(values: Values) -> Rules:
    return Rules(
        values[ftth.ARCHITECTURE],
        optics_of(values),
        cabinets=_catalogue(values[ftth.CABINET_TYPES]),
        terminals=_catalogue(values[ftth.TERMINAL_TYPES]),
        cables=_catalogue(values[ftth.CABLE_TYPES]),
        bundles=_catalogue(values[ftth.BUNDLE_TYPES]),
        cabinet_split=values[ftth.CABINET_SPLIT],
        terminal_split=values[ftth.TERMINAL_SPLIT],
        spare_ports_percent=values[ftth.SPARE_PORTS],
        spare_fibers_percent=values[SPARE_FIBERS],
        large_building_homes=limit(values[ftth.INDOORS_FROM]),
        max_drop_m=limit(values[ftth.MAX_DROP_CABLE]),
        drop_cost_per_m=values[ftth.DROP_CABLE_COST],
        closure_cost=values[ftth.CLOSURE_COST],
        splice_cost=values[ftth.SPLICE_COST],
        olt_port_cost=values[OLT_PORT_COST],
        connection_cost=values[ftth.CONNECTION_COST],
    )


def read_problem(site: Site, rules: Rules) -> tuple[Survey, Problem]:
    values = site.values
    count_homes(site)
    namer, offered = Namer(point.id for point in site.sites), values[ftth.CABINET_SITES]
    candidates = site.read_places(offered, namer) if offered else []
    survey = site.survey(equipment=candidates)
    network = survey.network
    if network is None:
        raise InputError(tr("An FTTH network needs roads. Choose a road layer."))
    on_street = np.ones(len(network.lonlat), bool)
    on_street[network.ends[network.is_drop, 1]] = False
    cabinet_sites = on_street
    if offered:
        names, cabinet_sites = {point.id for point in candidates}, np.zeros_like(on_street)
        cabinet_sites[network.site_vertex[[name in names for name in survey.ids]]] = True
    is_open = np.ones_like(on_street)
    if values[ftth.BARRED]:
        is_open = ~barred_places(site.spatial(values[ftth.BARRED]), network.lonlat)
    if not (cabinet_sites & is_open).any():
        raise (offered or values[ftth.BARRED]).error(
            tr("No site for a cabinet is left beside the roads. Add sites, or bar fewer.")
        )
    return survey, Problem(
        survey.ids,
        network,
        tuple(int(str(point.values.get("homes") or 0)) for point in survey.sites),
        rules,
        network.dig_cost(values[TRENCH_COST], values[DROP_TRENCH_COST]),
        cabinet_sites & is_open,
        on_street & is_open,
    )


def without(survey: Survey, problem: Problem, reasons: Mapping[int, str]) -> tuple[Survey, Problem]:
    """With these buildings moved to the unserved. Some building must be left."""
    homes = tuple(0 if site in reasons else count for site, count in enumerate(problem.homes))
    lost = [(survey.sites[site], reason) for site, reason in reasons.items()]
    if not any(homes):
        message = tr("No building can be served. Point {id}: {reason} Ease that limit.")
        raise InputError(message.format(id=lost[0][0].id, reason=lost[0][1]))
    return replace(survey, unserved=(*survey.unserved, *lost)), replace(problem, homes=homes)
