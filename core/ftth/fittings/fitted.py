"""Gives a design the closures and the chambers that its cables need."""

from __future__ import annotations

import math
from dataclasses import replace

from ...ground.works import Method
from ..design import Design, PlacedChamber, PlacedClosure, edges_of
from ..problem import Problem
from .chambers import pulling_chambers
from .splices import built_splices, spliced_tiers, splices_of


def fitted(problem: Problem, design: Design) -> Design:
    """What is built stays. So do the names, and the places of chambers that are still needed."""
    design = replace(design, closures=_closures(problem, design))
    return replace(design, chambers=_chambers(problem, design))


def closure_size(problem: Problem, splices: int) -> int:
    """Picks the cheapest size that holds the splices, or else the largest. With none it is 0."""
    sizes = [item.size for item in problem.rules.closures]
    holding = [size for size in sizes if size >= splices] or [max(sizes, default=0)]
    return min(holding, key=lambda size: (problem.tariff.closure(size), size))


def _closures(problem: Problem, design: Design) -> dict[int, PlacedClosure]:
    """Puts a closure wherever no cabinet stands, and no terminal that may hold the splices."""
    rules, tiers = problem.rules, spliced_tiers(problem.rules, design)
    closures = {vertex: own for vertex, own in design.closures.items() if own.is_built}
    splices, built = splices_of(*tiers), built_splices(tiers)
    in_feeders = splices_of(design.feeders) - built_splices([design.feeders])
    cabinets = {area.vertex for area in design.areas}
    terminals = {own.vertex for a in design.areas for own in rules.architecture.terminals(a)}
    for vertex in sorted(splices.keys() - cabinets - closures.keys()):
        is_too_full = splices[vertex] > max(rules.terminal_splices, built[vertex])
        if vertex not in terminals or is_too_full or (rules.express_feeders and in_feeders[vertex]):
            earlier = design.closures.get(vertex, PlacedClosure())
            closures[vertex] = earlier._replace(size=closure_size(problem, splices[vertex]))
    return closures


def _chambers(problem: Problem, design: Design) -> tuple[PlacedChamber, ...]:
    given = [chamber for chamber in design.chambers if chamber.is_built]
    if not problem.rules.has_chambers:
        return tuple(given)
    planned = [chamber for chamber in design.chambers if not chamber.is_built]
    names = {chamber.vertex: chamber.name for chamber in planned}
    buried = _buried_closures(problem, design) - {chamber.vertex for chamber in given}
    given += [PlacedChamber(v, for_closure=True, name=names.get(v, "")) for v in sorted(buried)]
    if math.isinf(problem.rules.chamber_spacing_m):
        return tuple(given)
    kept = [own._replace(for_closure=False) for own in planned if own.vertex not in buried]
    return (*given, *pulling_chambers(problem, design, given, kept))


def _buried_closures(problem: Problem, design: Design) -> set[int]:
    """Finds the new closures that some street cable reaches in the ground, in no chamber."""
    ground = problem.ground
    edges = [e for e in edges_of(design.cables()) if ground.works[e].method is not Method.AERIAL]
    new = {vertex for vertex, closure in design.closures.items() if not closure.is_built}
    new -= problem.owners_housings(design)
    return new.intersection(ground.ends[edges].ravel().tolist())
