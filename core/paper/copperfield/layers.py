"""A copper-field design as result layers and indicators."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from ...base.arrays import Array
from ...base.points import CENTRAL_ID, places
from ...base.text import listing
from ...ground.distances.along_roads import RoadDistances
from ...ground.sites.survey import Survey
from ...plant.sites import site_tables
from ...plant.streets import street_table
from ...plant.trenches import trench_figures
from ...results.figures import (
    AT_RISK_M,
    CABINET_COUNT,
    COPPER_M,
    COPPER_PATHS_M,
    COPPER_SOURCE,
    DIRECT_M,
    FIBER_M,
    FIBER_NODES,
    FIBER_SHARE_PERCENT,
    PAPER_OBJECTIVE,
    POINTS_AT_RISK,
    RING_COUNT,
    RING_M,
)
from ...results.result import LINE, POINT, Result, Table
from ...results.run import Run
from ..cables import CableRules
from ..layers import link_tables
from ..links import Link
from .copper import Copper
from .heuristic.protection import exposed
from .problem import Design, Problem, Supply, legs
from .verify import Audit

_LINK_FIELDS = {"kind": str, "fiber_ring": int, "from_name": str, "to_name": str}


def tabulate(
    problem: Problem, design: Design, survey: Survey, copper_source: str, rules: CableRules
) -> Result:
    audit = Audit(problem, design)
    tables = site_tables(survey) | link_tables(
        replace(survey, distances=problem.distances),
        _links(audit),
        _LINK_FIELDS,
        problem.ground,
        rules,
    )
    tables["cabinets"] = _cabinets(audit, survey)
    tables["demand"] = _demand(audit, survey)
    tables["copper"] = _copper(audit, survey, copper_source)
    if isinstance(problem.distances, RoadDistances):
        tables["risks"] = _risks(audit, problem.distances)
        tables["streets"] = street_table(problem.distances.ground)  # a cabinet may move anywhere
        tables["copper_plant"] = _all_copper(problem.copper)
    return Result(tables, _indicators(audit, tables) | {COPPER_SOURCE: copper_source})


def _name(problem: Problem, site: int) -> str:
    return f"C-{problem.ids[site]}" if site else CENTRAL_ID


def _links(audit: Audit) -> list[Link]:
    problem, design, rings = audit.problem, audit.design, audit.design.rings
    ring_of = {cabinet: number for number, ring in enumerate(rings, 1) for cabinet in ring}

    def link(start: int, end: int, kind: str) -> Link:
        values = {
            "kind": kind,
            "fiber_ring": None if kind == "premise" else ring_of[start or end],
            "from_name": problem.ids[start] if kind == "premise" else _name(problem, start),
            "to_name": _name(problem, end) if kind == "ring" else problem.ids[end],
        }
        routes = {"ring": design.detours.get((start, end)), "direct": design.direct_routes.get(end)}
        return Link(start, end, 1, values, routes.get(kind))

    links = [link(*leg, "ring") for ring in rings for leg in legs(ring)]
    links += [link(*ends, "direct") for ends in audit.direct]
    return links + [link(*ends, "premise") for ends in audit.premise]


def _cabinets(audit: Audit, survey: Survey) -> Table:
    fields = {"id": str, "name": str, "fiber_ring": int, "position": int, "points": int}
    table = Table(
        POINT,
        fields | {"forward_m": float, "backward_m": float, "distance_m": float, "locked": int},
    )
    load = Counter(service.cabinet for service in audit.design.services)
    for number, ring in enumerate(audit.design.rings, 1):
        for position, site in enumerate(ring, 1):
            table.add(
                survey.sites[site].lonlat,
                id=audit.problem.ids[site],
                name=_name(audit.problem, site),
                fiber_ring=number,
                position=position,
                points=load[site],
                forward_m=audit.ways_m[site][0],
                backward_m=audit.ways_m[site][1],
                distance_m=max(audit.ways_m[site]),
                locked=int(site in audit.problem.locked),
            )
    return table


def _demand(audit: Audit, survey: Survey) -> Table:
    fields = {"id": str, "served_by": str, "service": str, "premise": int}
    table = Table(
        POINT,
        fields | {"to_cabinet_m": float, "distance_m": float, "address": str, "copper_node": int},
    )
    for service in audit.design.services:
        table.add(
            survey.sites[service.site].lonlat,
            id=audit.problem.ids[service.site],
            served_by=audit.problem.ids[service.cabinet],
            service=service.supply.value,
            premise=service.site in audit.problem.premises,
            address=survey.sites[service.site].values.get("address"),
            to_cabinet_m=audit.last_m[service.site],
            distance_m=audit.fiber_m[service.site],
            copper_node=int(audit.problem.copper.site_vertex[service.site]),
        )
    return table


def span_shapes(copper: Copper, survey: Survey, edges: list[int]) -> list[Array]:
    if copper.shapes is not None:
        return [copper.shapes[edge] for edge in edges]
    ends, roads = copper.ends[edges], survey.distances
    if not isinstance(roads, RoadDistances):
        return list(places(survey.sites)[ends])
    starts = roads.ground.site_vertex[ends[:, 0]]
    return [roads.ground.shape_of(*way) for way in zip(starts, roads.routes(*ends.T))]


def _copper(audit: Audit, survey: Survey, source: str) -> Table:
    """Each stretch of copper in use, once."""
    copper, served = audit.problem.copper, defaultdict(list)
    for service in audit.design.services:
        if service.supply is Supply.COPPER:
            served[service.cabinet].append(int(copper.site_vertex[service.site]))
    load: Counter[int] = Counter()
    for cabinet, vertices in served.items():
        routes = copper.graph.routes(int(copper.site_vertex[cabinet]), vertices)
        load.update(edge for vertex in vertices for edge in routes[vertex])
    table = Table(LINE, {"length_m": float, "points": int, "source": str})
    edges = [edge for edge in sorted(load) if copper.length_m[edge] > 1e-6]
    for edge, shape in zip(edges, span_shapes(copper, survey, edges)):
        table.add(shape, length_m=float(copper.length_m[edge]), points=load[edge], source=source)
    return table


def _all_copper(copper: Copper) -> Table:
    """All the copper, for a cabinet that is moved. A span with no shape follows the roads."""
    table = Table(LINE, {"from_node": int, "to_node": int, "length_m": float})
    for edge, ((start, end), length_m) in enumerate(
        zip(copper.ends.tolist(), copper.length_m.tolist())
    ):
        shape = None if copper.shapes is None else copper.shapes[edge]
        table.add(shape, from_node=start, to_node=end, length_m=length_m)
    return table


def _risks(audit: Audit, roads: RoadDistances) -> Table:
    table = Table(LINE, {"length_m": float, "kind": str, "cabinets": str, "points_at_risk": int})
    load = Counter(service.cabinet for service in audit.design.services)
    for edge, cabinets in sorted(exposed(roads, audit.design).items()):
        table.add(
            roads.ground.shapes[edge],
            length_m=float(roads.ground.length_m[edge]),
            kind="drop" if roads.ground.is_way_in[edge] else "street",
            cabinets=listing((audit.problem.ids[site] for site in cabinets), 50),
            points_at_risk=sum(load[site] for site in cabinets),
        )
    return table


def _indicators(audit: Audit, tables: dict[str, Table]) -> Run:
    problem, design, lengths = audit.problem, audit.design, audit.lengths_m()
    run = Run(audit.costs()) | {FIBER_M: sum(lengths.values())} | lengths
    run |= trench_figures(tables["trenches"])
    on_copper = [service.site for service in design.services if service.supply is Supply.COPPER]
    run[COPPER_M] = float(sum(tables["copper"].column("length_m")))
    run[COPPER_PATHS_M] = float(sum(audit.last_m[site] for site in on_copper))
    # The paper counts the central as a node on fiber.
    run[FIBER_NODES] = len(problem.ids) - len(on_copper)
    run[FIBER_SHARE_PERCENT] = 100 * run[FIBER_NODES] / len(problem.ids)
    run[CABINET_COUNT], run[RING_COUNT] = len(audit.ways_m), len(design.rings)
    halves_m = sum(audit.premise_m[min(link), max(link)] for link in design.premise_links) / 2
    run[PAPER_OBJECTIVE] = problem.cable_cost_per_m * (
        lengths[RING_M] + lengths[DIRECT_M] + halves_m
    )
    if "risks" in tables:
        streets = [row for row in tables["risks"].rows if row["kind"] == "street"]
        run[AT_RISK_M] = float(np.sum([row["length_m"] for row in streets]))
        run[POINTS_AT_RISK] = max((row["points_at_risk"] for row in streets), default=0)
    return run
