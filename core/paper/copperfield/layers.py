"""A copper-field design as result layers and indicators."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ...base.arrays import Array
from ...base.points import CENTRAL_ID, places
from ...base.text import listing
from ...ground.distances.along_roads import RoadDistances
from ...ground.sites.survey import Survey
from ...plant.plant import Plant
from ...plant.streets import street_table
from ...plant.trenches import trench_figures
from ...results import figures
from ...results.layers.boxes import BUILDINGS, CABINETS, Building, Cabinet, Supply
from ...results.layers.findings import COPPER_IN_USE, RISKS, CopperInUse, Risk
from ...results.layers.ground import ALL_COPPER, CopperSpan
from ...results.layers.lines import Link, LinkKind, TrenchKind
from ...results.run import Run
from ..cables import CableRules
from ..layers import laid_plant
from ..links import Planned
from .copper import Copper
from .heuristic.protection import exposed
from .problem import Design, Problem, legs
from .verify import Audit

_COPPER = figures.ResultKind.COPPER_FIELD


def tabulate(
    problem: Problem, design: Design, survey: Survey, copper_source: str, rules: CableRules
) -> Plant:
    audit, roads = Audit(problem, design), problem.distances
    links = list(_links(audit))
    plant = laid_plant(replace(survey, distances=roads), links, problem.ground, rules, _COPPER)
    plant.add(CABINETS.table(_cabinets(audit, survey), _COPPER))
    plant.add(BUILDINGS.table(_points(audit, survey), _COPPER))
    plant.add(COPPER_IN_USE.table(_copper_in_use(audit, survey, copper_source)))
    if isinstance(roads, RoadDistances):
        plant.add(RISKS.table(_risks(audit, roads)), ALL_COPPER.table(_spans(problem.copper)))
        every_edge = range(len(roads.ground.ends))  # a cabinet may move anywhere
        plant.add(street_table(roads.ground, dug=every_edge))
    plant.run = _indicators(audit, plant) | {figures.COPPER_SOURCE: copper_source}
    return plant


def _name(problem: Problem, site: int) -> str:
    return f"C-{problem.ids[site]}" if site else CENTRAL_ID


def _links(audit: Audit) -> Iterator[Planned]:
    problem, design, ids = audit.problem, audit.design, audit.problem.ids
    ring_of = {cabinet: number for number, ring in enumerate(design.rings, 1) for cabinet in ring}
    for start, end in (leg for ring in design.rings for leg in legs(ring)):
        link = Link(kind=LinkKind.RING, fiber_ring=ring_of[start or end])
        link.from_name, link.to_name = _name(problem, start), _name(problem, end)
        yield Planned(start, end, link, design.detours.get((start, end)))
    for start, end in audit.direct:
        link = Link(kind=LinkKind.DIRECT, fiber_ring=ring_of[start])
        link.from_name, link.to_name = _name(problem, start), ids[end]
        yield Planned(start, end, link, design.direct_routes.get(end))
    for start, end in audit.premise:
        yield Planned(
            start, end, Link(kind=LinkKind.PREMISE, from_name=ids[start], to_name=ids[end])
        )


def _cabinets(audit: Audit, survey: Survey) -> Iterator[Cabinet]:
    load = Counter(service.cabinet for service in audit.design.services)
    for number, ring in enumerate(audit.design.rings, 1):
        for position, site in enumerate(ring, 1):
            yield Cabinet(
                survey.sites[site].lonlat,
                id=audit.problem.ids[site],
                name=_name(audit.problem, site),
                fiber_ring=number,
                position=position,
                points=load[site],
                forward_m=audit.ways_m[site][0],
                backward_m=audit.ways_m[site][1],
                distance_m=max(audit.ways_m[site]),
                locked=site in audit.problem.locked,
            )


def _points(audit: Audit, survey: Survey) -> Iterator[Building]:
    for service in audit.design.services:
        yield Building(
            survey.sites[service.site].lonlat,
            id=audit.problem.ids[service.site],
            served_by=audit.problem.ids[service.cabinet],
            service=service.supply,
            premise=service.site in audit.problem.premises,
            address=survey.sites[service.site].address,
            to_cabinet_m=audit.last_m[service.site],
            distance_m=audit.fiber_m[service.site],
            copper_node=int(audit.problem.copper.site_vertex[service.site]),
        )


def span_shapes(copper: Copper, survey: Survey, edges: list[int]) -> list[Array]:
    if copper.shapes is not None:
        return [copper.shapes[edge] for edge in edges]
    ends, roads = copper.ends[edges], survey.distances
    if not isinstance(roads, RoadDistances):
        return list(places(survey.sites)[ends])
    starts = roads.ground.site_vertex[ends[:, 0]]
    return [roads.ground.shape_of(*way) for way in zip(starts, roads.routes(*ends.T))]


def _copper_in_use(audit: Audit, survey: Survey, source: str) -> Iterator[CopperInUse]:
    copper, served = audit.problem.copper, defaultdict(list)
    for service in audit.design.services:
        if service.supply is Supply.COPPER:
            served[service.cabinet].append(int(copper.site_vertex[service.site]))
    load: Counter[int] = Counter()
    for cabinet, vertices in served.items():
        routes = copper.graph.routes(int(copper.site_vertex[cabinet]), vertices)
        load.update(edge for vertex in vertices for edge in routes[vertex])
    edges = [edge for edge in sorted(load) if copper.length_m[edge] > 1e-6]
    for edge, shape in zip(edges, span_shapes(copper, survey, edges)):
        length_m = float(copper.length_m[edge])
        yield CopperInUse(shape, length_m=length_m, points=load[edge], source=source)


def _spans(copper: Copper) -> Iterator[CopperSpan]:
    for edge, (start, end) in enumerate(copper.ends.tolist()):
        shape = None if copper.shapes is None else copper.shapes[edge]
        yield CopperSpan(shape, from_node=start, to_node=end, length_m=copper.length_m.item(edge))


def _risks(audit: Audit, roads: RoadDistances) -> Iterator[Risk]:
    load = Counter(service.cabinet for service in audit.design.services)
    for edge, cabinets in sorted(exposed(roads, audit.design).items()):
        yield Risk(
            roads.ground.shapes[edge],
            length_m=float(roads.ground.length_m[edge]),
            kind=TrenchKind.WAY_IN if roads.ground.is_way_in[edge] else TrenchKind.STREET,
            cabinets=listing((audit.problem.ids[site] for site in cabinets), 50),
            points_at_risk=sum(load[site] for site in cabinets),
        )


def _indicators(audit: Audit, plant: Plant) -> Run:
    problem, design, lengths = audit.problem, audit.design, audit.lengths_m()
    run = Run(audit.costs()) | {figures.FIBER_M: sum(lengths.values())} | lengths
    run |= trench_figures(plant.trenches)
    on_copper = [service.site for service in design.services if service.supply is Supply.COPPER]
    run[figures.COPPER_M] = float(sum(span.length_m for span in plant[COPPER_IN_USE]))
    run[figures.COPPER_PATHS_M] = float(sum(audit.last_m[site] for site in on_copper))
    # The paper counts the central as a node on fiber.
    run[figures.FIBER_NODES] = len(problem.ids) - len(on_copper)
    run[figures.FIBER_SHARE_PERCENT] = 100 * run[figures.FIBER_NODES] / len(problem.ids)
    run[figures.CABINET_COUNT], run[figures.RING_COUNT] = len(audit.ways_m), len(design.rings)
    halves_m = sum(audit.premise_m[min(link), max(link)] for link in design.premise_links) / 2
    run[figures.PAPER_OBJECTIVE] = problem.cable_cost_per_m * (
        lengths[figures.RING_M] + lengths[figures.DIRECT_M] + halves_m
    )
    if RISKS in plant:
        streets = [risk for risk in plant[RISKS] if risk.kind is TrenchKind.STREET]
        run[figures.AT_RISK_M] = float(sum(risk.length_m for risk in streets))
        run[figures.POINTS_AT_RISK] = max((risk.points_at_risk for risk in streets), default=0)
    return run
