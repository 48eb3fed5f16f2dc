"""The layers of what is laid: links, trenches and cables. Both problems share them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ..base.points import Point, places
from ..base.violations import Violation
from ..ground.distances.along_roads import RoadDistances, laid_m
from ..ground.ground import Ground
from ..ground.sites.survey import Survey
from ..plant.plant import Plant
from ..plant.sites import centrals_of, unserved_table
from ..plant.streets import barrier_table, street_table, surroundings_tables
from ..plant.trenches import crossings_on, sides_of, trench_on, with_side_column
from ..results.figures import ResultKind
from ..results.layers.boxes import CENTRAL
from ..results.layers.findings import BrokenRule
from ..results.layers.lines import CROSSINGS, LINKS, TRENCHES, Trench
from ..results.run import Run
from .cables import CableRules, cable_tables
from .links import Planned


def add_trenches(
    plant: Plant, ground: Ground, fibers_in: Mapping[int, int], problem: ResultKind
) -> None:
    """Adds a trench for each of those edges, with its crossings and the streets around it."""
    trenches, sides = TRENCHES.table(problem=problem), sides_of(ground, fibers_in)
    for edge, fibers in sorted(fibers_in.items()):
        trench = trench_on(ground, edge)
        trench.side = sides.get(edge, "")
        trench.fibers, trench.cost = fibers, ground.dig_cost.item(edge)
        trenches.append(trench)
    crossings = CROSSINGS.table(crossings_on(ground, fibers_in), problem)
    plant.add(
        with_side_column(trenches, ground), crossings, street_table(ground, around=list(fibers_in))
    )
    plant.add(*surroundings_tables(ground.surroundings))


def laid_plant(
    survey: Survey,
    planned: Sequence[Planned],
    priced: Ground | None,
    rules: CableRules,
    problem: ResultKind,
) -> Plant:
    """Lays the links in trenches and cables. The equipment and the demand are still to be added."""
    ground, lonlat, ids = priced or survey.ground, places(survey.sites), survey.ids
    ways = [(own.start, own.end, own.route) for own in planned]
    lengths = laid_m(survey.distances, ways)
    if isinstance(survey.distances, RoadDistances):
        routes = survey.distances.routes_of(ways)
        planned = [own._replace(route=route) for own, route in zip(planned, routes)]
    load, straight = Counter[int](), TRENCHES.table(problem=problem)
    for number, ((start, end, link, route), length_m) in enumerate(zip(planned, lengths), 1):
        link.link, link.from_id, link.to_id = number, ids[start], ids[end]
        link.length_m, link.shape = length_m, lonlat[[start, end]]
        if ground and route is not None:
            link.shape = ground.shape_of(ground.site_vertex[start], route)
            for edge in route:
                load[edge] += link.fibers
        elif length_m:
            straight.append(Trench(link.shape, length_m=length_m, fibers=link.fibers))
    plant = Plant([CENTRAL.table(centrals_of(survey), problem), unserved_table(survey)], Run())
    plant.add(LINKS.table((own.link for own in planned), problem))
    plant.add(*cable_tables(survey, planned, rules, problem))
    if ground:
        add_trenches(plant, ground, load, problem)
    else:
        plant.add(straight, CROSSINGS.table(problem=problem), street_table(None))
    if survey.barriers:  # so that a re-route still pays for crossing them
        plant.add(barrier_table(survey.barriers))
    return plant


def broken_rules(sites: Sequence[Point], violations: Iterable[Violation]) -> list[BrokenRule]:
    return [
        BrokenRule(sites[own.site].lonlat, id=sites[own.site].id, message=own.message)
        for own in violations
    ]
