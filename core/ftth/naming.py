"""Names that show the hierarchy, in the order in which a crew drives.

Cabinet C07 has the terminals C07-T01, C07-T02, … and the cables C07-D01, …. Feeders are F01, ….
What has a name already keeps it.
"""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable, Sequence

from .problem import Area, Cable, Design, Problem


def driving_order(
    problem: Problem, starts: Sequence[int], cables: Iterable[Cable]
) -> dict[int, int]:
    """The rank of each vertex on a tour along the cables. Side streets come before the way on."""
    onward = defaultdict(list)
    for edge in sorted({edge for cable in cables for edge in cable.route}):
        first, second = problem.network.end_list[edge]
        onward[first].append((second, edge))
        onward[second].append((first, edge))
    order, below = list(dict.fromkeys(starts)), defaultdict(list)
    beyond_m = dict.fromkeys(order, 0.0)  # how far the cables go on behind each vertex
    for vertex in order:
        for other, edge in onward[vertex]:
            if other not in beyond_m:
                beyond_m[other] = problem.edge_m[edge]
                below[vertex].append(other)
                order.append(other)
    for vertex in reversed(order):
        beyond_m[vertex] += max((beyond_m[other] for other in below[vertex]), default=0.0)
    rank: dict[int, int] = {}
    waiting = list(dict.fromkeys(starts))[::-1]
    while waiting:
        vertex = waiting.pop()
        rank[vertex] = len(rank)
        waiting += sorted(below[vertex], key=lambda other: -beyond_m[other])
    return rank


def numbered(prefix: str, names: Sequence[str], ranks: Sequence[int]) -> list[str]:
    """Fills the empty names, by rank, with the numbers after the highest one in use."""
    tails = (name.removeprefix(prefix) for name in names if name.startswith(prefix))
    numbers = itertools.count(1 + max((int(tail) for tail in tails if tail.isdecimal()), default=0))
    digits, filled = max(2, len(str(len(names)))), list(names)
    for place in sorted(range(len(names)), key=ranks.__getitem__):
        filled[place] = names[place] or f"{prefix}{next(numbers):0{digits}}"
    return filled


def _named_cables(
    problem: Problem, prefix: str, cables: Sequence[Cable], rank: dict[int, int]
) -> tuple[Cable, ...]:
    def first_step(cable: Cable) -> int:
        ends = problem.network.end_list[cable.route[0]] if cable.route else [cable.start]
        return max(rank.get(vertex, 0) for vertex in ends)

    names = numbered(prefix, [cable.name for cable in cables], list(map(first_step, cables)))
    return tuple(cable._replace(name=name) for cable, name in zip(cables, names))


def named_area(problem: Problem, area: Area, name: str) -> Area:
    """With microduct the tubes are named, B01 and on, in place of terminals."""
    rank, letter = (
        driving_order(problem, [area.vertex], area.cables),
        "TB"[problem.rules.is_microduct],
    )
    ranks = [rank.get(terminal.vertex, 0) for terminal in area.terminals]
    names = numbered(f"{name}-{letter}", [terminal.name for terminal in area.terminals], ranks)
    return area._replace(
        name=name,
        terminals=tuple(t._replace(name=own) for t, own in zip(area.terminals, names)),
        cables=_named_cables(problem, f"{name}-D", area.cables, rank),
    )


def named(problem: Problem, design: Design) -> Design:
    rank = driving_order(problem, problem.roots, design.feeders)
    ranks = [rank.get(area.vertex, 0) for area in design.areas]
    names = numbered("C", [area.name for area in design.areas], ranks)
    return Design(
        tuple(named_area(problem, area, name) for area, name in zip(design.areas, names)),
        _named_cables(problem, "F", design.feeders, rank),
    )
