"""Where cables are coiled, and how long that makes the way of the light.

A cable has a loop in the box in which it starts, and in each box in which it is opened. One that
is opened only by a later extension has none there.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..design import StreetCable
from ..problem import Problem


def coils(
    cables: Sequence[StreetCable], targets: Sequence[int], *, from_box: bool
) -> list[set[int]]:
    """Finds the vertices of each cable's loops. A central is no box, and so has none."""
    found = [{own.start} if from_box or own.parent is not None else set() for own in cables]
    for cable, vertices in zip(cables, found):
        vertices.update(targets[tap.target] for tap in cable.taps if tap.age == cable.age)
        if cable.parent is not None and cables[cable.parent].age == cable.age:
            found[cable.parent].add(cable.start)
    return found


def paths_m(
    problem: Problem,
    cables: Sequence[StreetCable],
    targets: Sequence[int],
    loop_m: float,
    *,
    from_box: bool,
) -> list[float]:
    """Measures the longest way to each target, through every loop up to its own."""
    along, longest_m = list[dict[int, float]](), [0.0] * len(targets)
    for cable, coiled in zip(cables, coils(cables, targets, from_box=from_box)):
        metres = 0.0 if cable.parent is None else along[cable.parent][cable.start]
        steps_m = (0.0, *map(problem.edge_m.__getitem__, cable.route))
        along.append({})
        for vertex, step_m in zip(problem.walk(cable.start, cable.route), steps_m):
            along[-1][vertex] = metres = metres + step_m + loop_m * (vertex in coiled)
        for tap in cable.taps:
            longest_m[tap.target] = max(longest_m[tap.target], along[-1][targets[tap.target]])
    return longest_m
