"""The layers of what is laid: links, trenches and cables. Both problems share them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..base.points import places
from ..ground.distances.along_roads import RoadDistances, laid_m
from ..ground.ground import Ground
from ..ground.sites.survey import Survey
from ..plant.streets import WORKS_FIELDS, barrier_table, street_table, works_of
from ..plant.trenches import crossing_table
from ..results.result import LINE, Table
from .cables import CableRules, cable_tables
from .links import Link

_TRENCH_FIELDS = {"length_m": float, "kind": str, "fibers": int, "street": str, "cost": float}


def trench_table(ground: Ground, fibers_in: Mapping[int, int]) -> Table:
    trenches = Table(LINE, _TRENCH_FIELDS | WORKS_FIELDS)
    for edge, fibers in sorted(fibers_in.items()):
        trenches.add(
            ground.shapes[edge],
            length_m=float(ground.length_m[edge]),
            kind="drop" if ground.is_way_in[edge] else "street",
            fibers=fibers,
            street=ground.names[edge] or None,
            cost=float(ground.dig_cost[edge]),
            **works_of(ground, edge),
        )
    return trenches


def link_tables(
    survey: Survey,
    links: Sequence[Link],
    fields: dict[str, type],
    priced: Ground | None,
    rules: CableRules,
) -> dict[str, Table]:
    ends = {"link": int, "from_id": str, "to_id": str, "length_m": float, "fibers": int}
    drawn = Table(LINE, ends | fields)
    trenches = Table(LINE, _TRENCH_FIELDS | WORKS_FIELDS)
    ground, lonlat, ids = priced or survey.ground, places(survey.sites), survey.ids
    load: Counter[int] = Counter()
    laid = [(link.start, link.end, link.route) for link in links]
    lengths = laid_m(survey.distances, laid)
    if isinstance(survey.distances, RoadDistances):
        routes = survey.distances.routes_of(laid)
        links = [replace(link, route=route) for link, route in zip(links, routes)]
    for number, (link, length_m) in enumerate(zip(links, lengths), 1):
        shape = lonlat[[link.start, link.end]]
        if ground and link.route is not None:
            shape = ground.shape_of(ground.site_vertex[link.start], link.route)
            for edge in link.route:
                load[edge] += link.fibers
        elif length_m:
            trenches.add(shape, length_m=length_m, kind="street", fibers=link.fibers, cost=0.0)
        row = {"link": number, "from_id": ids[link.start], "to_id": ids[link.end]}
        drawn.add(shape, **row, length_m=length_m, fibers=link.fibers, **link.values)
    if ground:
        trenches = trench_table(ground, load)
    tables = {
        "fiber_links": drawn,
        "trenches": trenches,
        "streets": street_table(ground, around=list(load)),
    }
    tables["crossings"] = crossing_table(ground, load)
    if survey.barriers:  # so that a re-route still pays for crossing them
        tables["barriers"] = barrier_table(survey.barriers)
    return tables | cable_tables(survey, links, rules)
