"""Follows a list of cables from its source, and counts what each carries."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ...base.text import tr
from ...ground.routing.graph import Route
from ..design import StreetCable
from ..fault import Fault
from ..problem import Problem


@dataclass
class Traced:
    """One list of cables, followed from its source."""

    length_m: list[float] = field(default_factory=list)  # for each cable
    loops_m: list[float] = field(default_factory=list)
    strands: list[int] = field(default_factory=list)
    new_strands: list[int] = field(default_factory=list)  # those that no built tap takes
    source: list[int] = field(default_factory=list)  # the vertex at which its strands begin
    received: Counter[int] = field(default_factory=Counter)  # strands, for each target
    path_m: dict[int, float] = field(default_factory=dict)  # the longest way to each target
    fed_from: dict[int, int] = field(default_factory=dict)  # each target's source vertex
    faults: list[Fault] = field(default_factory=list)


def walk(problem: Problem, start: int, route: Route) -> dict[int, float] | None:
    """Returns each vertex of a route with the metres to it, or None unless it is a plain path."""
    ends, vertex, metres = problem.ground.end_list, start, {start: 0.0}
    for edge in route:
        first, second = ends[edge]
        onward = second if vertex == first else first
        if vertex not in (first, second) or onward in metres:
            return None
        metres[onward], vertex = metres[vertex] + problem.edge_m[edge], onward
    return metres


def trace(
    problem: Problem,
    cables: Sequence[StreetCable],
    sources: Sequence[int],
    targets: Sequence[int],
    *,
    are_feeders: bool = False,
) -> Traced:
    """Follows the cables from the `sources` to the `targets`, which are vertices.

    A cable comes after its parent, so no ring can hide in the list. The light passes every slack
    loop up to the box at which it leaves a cable.
    """
    traced, along = Traced(), list[dict[int, float]]()
    is_coiled = are_feeders or not problem.rules.architecture.has_tubes
    loop_m = problem.rules.slack_loop_m * is_coiled
    opened_at = _opened_at(cables, targets, are_feeders=are_feeders) if loop_m else []
    for number, cable in enumerate(cables):
        own = walk(problem, cable.start, cable.route) or {}
        if cable.parent is None:
            start_m, source = (0.0 if cable.start in sources else math.inf), cable.start
        elif 0 <= cable.parent < number:
            start_m = along[cable.parent].get(cable.start, math.inf)
            source = traced.source[cable.parent]
        else:
            start_m, source = math.inf, cable.start
        if not own or math.isinf(start_m):
            traced.faults.append(
                Fault(cable.start, cable.name, tr("It has no path to the central."))
            )
        loops = (
            np.cumsum([v in opened_at[number] for v in own]).tolist() if loop_m else [0] * len(own)
        )
        along.append({v: start_m + own[v] + loop_m * count for v, count in zip(own, loops)})
        traced.loops_m.append(loop_m * max(loops, default=0))
        traced.length_m.append(max(own.values(), default=0.0))
        traced.source.append(source)
        traced.strands.append(sum(tap.strands for tap in cable.taps))
        traced.new_strands.append(sum(tap.strands for tap in cable.taps if not tap.is_built))
        for target, strands, _ in cable.taps:
            path_m = along[-1].get(targets[target], math.inf)
            traced.received[target] += strands
            traced.path_m[target] = max(path_m, traced.path_m.get(target, 0.0))
            if traced.fed_from.setdefault(target, source) != source:
                traced.faults.append(
                    Fault(cable.start, cable.name, tr("Two centrals feed one cabinet."))
                )
    for number, cable in reversed(list(enumerate(cables))):
        if cable.parent is not None and 0 <= cable.parent < number:
            traced.strands[cable.parent] += traced.strands[number]
            traced.new_strands[cable.parent] += traced.new_strands[number]
    for number, vertex in enumerate(targets):
        if number not in traced.path_m:  # it needs no cable if it stands at the source
            traced.path_m[number] = 0.0 if vertex in sources else math.inf
            traced.fed_from[number] = vertex
    return traced


def _opened_at(
    cables: Sequence[StreetCable], targets: Sequence[int], *, are_feeders: bool
) -> list[set[int]]:
    """Finds the boxes that each cable entered when it was laid. A central is no box."""
    boxes: list[set[int]] = [set() for _ in cables]
    for number, cable in enumerate(cables):
        boxes[number] |= {targets[tap.target] for tap in cable.taps if tap.age >= cable.age}
        if cable.parent is not None or not are_feeders:
            boxes[number].add(cable.start)
        parent = -1 if cable.parent is None else cable.parent
        if 0 <= parent < number and cable.age >= cables[parent].age:
            boxes[parent].add(cable.start)
    return boxes
