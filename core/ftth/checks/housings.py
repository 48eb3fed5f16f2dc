"""Checks that every splice lies in a box with room for it, and that chambers are where needed."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ...base.text import tr
from ...ground.routing.graph import Route
from ...ground.works import Method
from ...results.layers.lines import Tier
from ..design import Design, StreetCable
from ..fault import Fault
from ..problem import Problem
from .tracing import Traced

_TOLERANCE_M = 0.05


class Splices:
    """The splices of a design. The counts are by vertex, and the new ones are not built yet."""

    def __init__(self) -> None:
        self.at, self.new, self.new_in_feeders = Counter[int](), Counter[int](), Counter[int]()
        self.in_tier = Counter[Tier]()

    def count(self, tier: Tier, cables: Sequence[StreetCable], traced: Traced) -> None:
        for cable, strands, new in zip(cables, traced.strands, traced.new_strands):
            if cable.parent is not None:
                self.at[cable.start] += strands
                self.new[cable.start] += new
                self.new_in_feeders[cable.start] += new * (tier is Tier.FEEDER)
                self.in_tier[tier] += strands


def splice_faults(problem: Problem, design: Design, splices: Splices) -> Iterator[Fault]:
    """A built box may be fuller than today's rules allow, as long as nothing is added to it."""
    rules, cabinets = problem.rules, {area.vertex for area in design.areas}
    outlets = design.outlets() if rules.architecture.has_terminals else ()
    terminals = {outlet.vertex: outlet.name for outlet in outlets}
    for vertex, closure in design.closures.items():
        name, sizes = closure.name or tr("Closure"), [item.size for item in rules.closures] or [0]
        if closure.size not in sizes and not closure.is_built:
            yield Fault(vertex, name, tr("Size {0} is not in the catalogue.").format(closure.size))
        elif 0 < closure.size < splices.at[vertex]:
            yield Fault(vertex, name, _too_many(splices.at[vertex], closure.size))
    for vertex in sorted(splices.at.keys() - cabinets - design.closures.keys()):
        if vertex not in terminals:
            yield Fault(vertex, tr("Splice"), tr("No closure or other box holds it."))
        elif rules.express_feeders and splices.new_in_feeders[vertex]:
            yield Fault(vertex, terminals[vertex], tr("A feeder may not be opened in a terminal."))
        elif splices.new[vertex] and splices.at[vertex] > rules.terminal_splices:
            message = _too_many(splices.at[vertex], rules.terminal_splices)
            yield Fault(vertex, terminals[vertex], message)


def _too_many(splices: int, room: float) -> str:
    return tr("It holds {0} splices, and has room for {1:.0f}.").format(splices, room)


def chamber_faults(problem: Problem, design: Design) -> Iterator[Fault]:
    """Built closures and built cables are as they are, and need no new chamber."""
    if problem.rules.has_chambers:
        yield from _bare_closures(problem, design)
    if math.isfinite(problem.rules.chamber_spacing_m):
        yield from _long_pulls(problem, design)


def _bare_closures(problem: Problem, design: Design) -> Iterator[Fault]:
    housed = {own.vertex for own in design.chambers if own.for_closure or own.is_built}
    housed |= problem.owners_housings(design)
    bare = {v for v, own in design.closures.items() if not own.is_built and v not in housed}
    for cable in design.cables() if bare else ():
        for edge in cable.route:
            if problem.ground.works[edge].method is not Method.AERIAL:
                for vertex in bare.intersection(problem.ground.end_list[edge]):
                    bare.remove(vertex)
                    name = design.closures[vertex].name or tr("Closure")
                    yield Fault(vertex, name, tr("It is buried, and lies in no chamber."))


def _long_pulls(problem: Problem, design: Design) -> Iterator[Fault]:
    spacing_m, on_edge = problem.rules.chamber_spacing_m, defaultdict(list)
    opened = {area.vertex for area in design.areas} | problem.owners_housings(design)
    for chamber in design.chambers:
        opened.add(chamber.vertex)
        on_edge[chamber.edge].append(chamber.at_m)

    def pulls_m(vertex: int, route: Route) -> Iterator[tuple[float, int]]:
        """Yields the metres of trench between each two openings, and a vertex near the second."""
        pulled_m = 0.0
        for edge in route:
            first, second = problem.ground.end_list[edge]
            is_dug = problem.ground.works[edge].method is Method.TRENCH
            length_m, done_m = problem.edge_m[edge], 0.0
            for at_m in sorted(
                m if vertex == first else length_m - m for m in on_edge.get(edge, ())
            ):
                yield pulled_m + (at_m - done_m) * is_dug, vertex
                pulled_m, done_m = 0.0, at_m
            pulled_m, vertex = pulled_m + (length_m - done_m) * is_dug, first + second - vertex
            if vertex in opened:
                yield pulled_m, vertex
                pulled_m = 0.0
        yield pulled_m, vertex

    message = tr("A cable runs {0:.0f} m without a chamber or a cabinet, above {1:g} m.")
    for start, route, name in problem.new_cables(design):
        if start >= 0 and sum(map(problem.edge_m.__getitem__, route)) > spacing_m:
            longest_m, vertex = max(pulls_m(start, route))
            if longest_m > spacing_m + _TOLERANCE_M:
                yield Fault(vertex, name, message.format(longest_m, spacing_m))
