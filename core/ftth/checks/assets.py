"""Checks the use of an owner's ducts and poles: their capacities, entries, spans and drops."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator

from ...base.text import tr
from ...ground.works import Method, Role
from ..design import Design, Drop, StreetCable
from ..fault import Fault
from ..problem import Problem

_TOLERANCE_M = 0.6  # poles are moved a little off the streets, and spans measured in a plane


def asset_faults(problem: Problem, design: Design, dug: Collection[int]) -> Iterator[Fault]:
    if problem.ground.existing:
        yield from _overloads(problem, design)
        yield from _entries(problem, design, dug)
        yield from _in_the_air(problem, set(dug) - design.built_trenches())


def _overloads(problem: Problem, design: Design) -> Iterator[Fault]:
    """What is built may be above a capacity that was lowered since, as long as nothing is added."""
    ground, poles = problem.ground, problem.ground.existing.poles
    along, hanging, new_edges = Counter[int](), Counter[int](), set[int]()
    laid: list[StreetCable | Drop] = [*design.cables(), *design.drops()]
    for cable in laid:
        along.update(cable.route)
        hanging.update(poles.keys() & {v for edge in cable.route for v in ground.end_list[edge]})
        new_edges.update(() if cable.is_built else cable.route)
    named = set[str]()
    for edge in sorted(new_edges):
        works = ground.works[edge]
        if works.role is Role.DUCT and along[edge] > works.capacity and works.asset not in named:
            named.add(works.asset)
            message = tr("The duct holds {0} cables, and takes {1:.0f}.")
            message = message.format(along[edge], works.capacity)
            yield Fault(ground.end_list[edge][0], works.asset, message)
    for vertex in sorted(poles.keys() & ground.vertices_of(new_edges)):
        if hanging[vertex] > poles[vertex].room:
            message = tr("The pole carries {0} cables, and takes {1:.0f}.")
            message = message.format(hanging[vertex], poles[vertex].room)
            yield Fault(vertex, poles[vertex].name, message)


def _entries(problem: Problem, design: Design, dug: Collection[int]) -> Iterator[Fault]:
    """Checks that a duct is opened only at a chamber, at its end, or at a break-in that is paid."""
    ground, existing = problem.ground, problem.ground.existing
    shut = existing.in_ducts - existing.entries - existing.housings(dug)
    others = [edge for edge in dug if ground.works[edge].role is not Role.DUCT]
    opened = ground.vertices_of(others) | {cable.start for cable in design.cables()}
    opened |= {area.vertex for area in design.areas} | {own.vertex for own in design.outlets()}
    for vertex in sorted(opened & shut):
        yield Fault(vertex, tr("Duct"), tr("It is opened where it has no chamber and no break-in."))


def _in_the_air(problem: Problem, new: Collection[int]) -> Iterator[Fault]:
    ground, inventory = problem.ground, problem.ground.existing.inventory
    for edge in sorted(new):
        works, vertex = ground.works[edge], ground.end_list[edge][0]
        if works.role is Role.SPAN:
            subject, longest_m = tr("Span"), inventory.max_span_m
        elif works.method is Method.AERIAL and ground.is_way_in[edge]:
            subject, longest_m = tr("Aerial drop"), inventory.max_aerial_drop_m
        else:
            continue
        if problem.rules.architecture.has_tubes:
            yield Fault(vertex, subject, tr("Microduct does not go on poles."))
        elif problem.edge_m[edge] > longest_m + _TOLERANCE_M:
            message = tr("It is {0:.0f} m long, above {1:g} m.")
            yield Fault(vertex, subject, message.format(problem.edge_m[edge], longest_m))
