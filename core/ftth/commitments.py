"""Checks what a design was told to keep: its locks, the plant that is built, and its goal.

It is a part of `verify()`, and so shares no logic with the solvers.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..base.text import tr
from .design import Area, Design, Outlet, StreetCable
from .fault import Fault
from .goal import Goal
from .problem import Problem

_ROUNDING = 1e-9


def broken_locks(problem: Problem, design: Design) -> Iterator[Fault]:
    locks, message = problem.locks, tr("It is locked, but was moved, changed or left out.")
    for vertex in sorted(locks.cabinets - {area.vertex for area in design.areas}):
        yield Fault(vertex, tr("The cabinet at {0}").format(_place(problem, vertex)), message)
    if locks.terminals:
        standing = {_served(outlet) for area in design.areas for outlet in area.outlets}
        for outlet in locks.terminals:
            if _served(outlet) not in standing:
                yield Fault(outlet.vertex, outlet.name, message)
    for area in locks.areas:
        if _layout(area) not in (_layout(own) for own in design.areas if own.vertex == area.vertex):
            yield Fault(area.vertex, area.name, message)


def _place(problem: Problem, vertex: int) -> str:
    lon, lat = problem.ground.lonlat[vertex]
    return f"{lat:.5f}, {lon:.5f}"


def _served(outlet: Outlet) -> tuple[int, frozenset[tuple[int, int]]]:
    return outlet.vertex, frozenset((drop.site, drop.homes) for drop in outlet.drops)


def _layout(area: Area) -> tuple[object, ...]:
    """Returns all that there is to an area but its names."""
    terminals = [(t.vertex, t.ports, t.drops) for t in area.outlets]
    cables = [(c.size, c.start, c.route, c.parent, c.taps) for c in area.cables]
    return area.vertex, area.ports, terminals, cables


class _Part(NamedTuple):
    """One thing in the ground. Its place among its like gives it its port or its fibers."""

    vertex: int
    name: str
    details: tuple[object, ...]


def changed_plant(problem: Problem, built: Design, design: Design) -> Iterator[Fault]:
    """Yields a fault unless the parts that the `design` calls built are just those of `built`."""
    before = Counter(part for part, _ in _parts(problem, built))
    after = Counter(part for part, is_built in _parts(problem, design) if is_built)
    for part in before - after:
        yield Fault(part.vertex, part.name, tr("It is built, but was moved, changed or left out."))
    for part in after - before:
        yield Fault(part.vertex, part.name, tr("It counts as built, but was not built that way."))


def _parts(problem: Problem, design: Design) -> Iterator[tuple[_Part, bool]]:
    """Yields each part, and whether it is built.

    An enlarged cabinet is built with the ports that it had.
    """
    yield from _cable_parts(design.feeders, design.areas)
    for vertex, closure in design.closures.items():
        yield _Part(vertex, closure.name, (closure.size,)), closure.is_built
    for own in design.chambers:
        near = own.vertex if own.edge < 0 else problem.ground.end_list[own.edge][0]
        yield _Part(near, own.name, (own.edge, own.at_m, own.for_closure)), own.is_built
    for area in design.areas:
        yield _Part(area.vertex, area.name, (area.built_ports or area.ports,)), area.is_built
        yield from _cable_parts(area.cables, area.outlets)
        for outlet in area.outlets:
            yield (
                _Part(outlet.vertex, outlet.name, (area.name, outlet.ports)),
                outlet.is_built,
            )
            for place, (site, homes, route, age) in enumerate(outlet.drops):
                details = outlet.name, place, homes, route
                yield _Part(problem.vertex_of[site], problem.ids[site], details), age > 0


def _cable_parts(
    cables: Sequence[StreetCable], targets: Sequence[Area] | Sequence[Outlet]
) -> Iterator[tuple[_Part, bool]]:
    for cable in cables:
        parent = None if cable.parent is None else cables[cable.parent].name
        yield _Part(cable.start, cable.name, (cable.size, cable.route, parent)), cable.is_built
        for place, tap in enumerate(cable.taps):
            details = place, targets[tap.target].name, tap.strands
            yield _Part(cable.start, cable.name, details), tap.is_built


def missed_goal(problem: Problem, goal: Goal, design: Design, cost: float) -> Iterator[Fault]:
    served, central = {drop.site for drop in design.drops()}, problem.roots[0]
    for site in sorted(goal.must - served):
        yield Fault(
            problem.vertex_of[site], problem.ids[site], tr("It must be served, and is not.")
        )
    if goal.budget is not None and cost > goal.budget * (1 + _ROUNDING):
        message = tr("The design costs {0:.2f}, and may cost {1:.2f}.")
        yield Fault(central, tr("Budget"), message.format(cost, goal.budget))
    worth = math.fsum(goal.worth[site] for site in served)
    if goal.least_worth is not None and worth < goal.least_worth * (1 - _ROUNDING):
        message = tr("The design passes {0:g}, and must pass {1:g}.")
        yield Fault(central, tr("Coverage"), message.format(worth, goal.least_worth))
