"""Splits a design's cost into works, each with the cabinets that need it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...ftth.design import Design
from ...ftth.rules import price_in
from ...ftth.verify import Audit
from ...ground.routing.graph import Route


class Work(NamedTuple):
    users: frozenset[int]  # areas of the design
    cost: float
    trench_cost: float  # a part of the cost


def works_of(audit: Audit) -> list[Work]:
    """They add up to the cost. A feeder cable counts by the metre, as far as a cabinet needs it."""
    design, problem, rules = audit.design, audit.problem, audit.rules
    digging: dict[int, set[int]] = defaultdict(set)  # for each edge
    housing: dict[int, set[int]] = defaultdict(set)  # for each vertex with splices
    laying: dict[tuple[int, int], set[int]] = defaultdict(set)  # for each feeder and its edges
    costs: dict[frozenset[int], float] = defaultdict(float)
    for number, area in enumerate(design.areas):
        own = sum(audit.area_costs(number, area))
        for edge in Design((area,)).dug():
            digging[edge].add(number)
        for cable, strands in zip(area.cables, audit.areas[number].strands):
            if cable.parent is not None and not rules.architecture.has_tubes:
                housing[cable.start].add(number)
                own += rules.splice_cost * strands
        costs[frozenset([number])] += own
    for number, feeder, edges, strands in _feeder_ways(audit):
        for edge in edges:
            laying[feeder, edge].add(number)
            digging[edge].add(number)
        if design.feeders[feeder].parent is not None:
            housing[design.feeders[feeder].start].add(number)
            costs[frozenset([number])] += rules.splice_cost * strands
    for feeder, cable in enumerate(design.feeders):
        users = set[int]()
        for edge in cable.route:  # a dead end, left by an edit, goes with the stretch before it
            users = laying[feeder, edge] or users or set(range(len(design.areas)))
            digging[edge] |= users
            costs[frozenset(users)] += price_in(rules.cables, cable.size) * problem.edge_m[edge]
    for vertex in audit.closures:
        costs[frozenset(housing[vertex] or range(len(design.areas)))] += rules.closure_cost
    for root in audit.homes_at:
        users = {number for number, source in audit.feeders.fed_from.items() if source == root}
        costs[frozenset(users)] += problem.central_at[root].price
    trenches: dict[frozenset[int], float] = defaultdict(float)
    for edge, users in digging.items():
        costs[frozenset(users)] += problem.ground.dig_cost[edge]
        trenches[frozenset(users)] += (
            problem.ground.dig_cost[edge] - problem.ground.crossing_cost[edge]
        )
    return [Work(users, float(cost), float(trenches[users])) for users, cost in costs.items()]


def _feeder_ways(audit: Audit) -> Iterator[tuple[int, int, Route, int]]:
    """An area, a feeder on its way from the central, the edges of it that it uses, its strands."""
    design, problem = audit.design, audit.problem
    places = [
        {vertex: step for step, vertex in enumerate(problem.walk(cable.start, cable.route))}
        for cable in design.feeders
    ]
    for last, cable in enumerate(design.feeders):
        for number, strands, _ in cable.taps:
            feeder: int | None = last
            vertex = design.areas[number].vertex
            while feeder is not None:
                own = design.feeders[feeder]
                yield number, feeder, own.route[: places[feeder][vertex]], strands
                feeder, vertex = own.parent, own.start
