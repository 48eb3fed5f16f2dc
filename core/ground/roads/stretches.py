"""Joins segments into stretches, which become the edges of the ground."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...base.arrays import Array
from ...base.geometry.segments import Segments
from .line import Line


def stretches(
    segments: Segments, lines: Sequence[Line], stops: Array, *, with_loops: bool = False
) -> tuple[list[list[int]], list[int]]:
    """Returns the chains of vertices that have no junction, stop or change of street within them.

    It also returns a line of each. A chain that ends where it starts leads nowhere, and is left
    out unless it is asked for.
    """
    kinds: dict[object, int] = {}
    # Only a carriageway must keep to one level, since each level has its own sides.
    traits = (
        (own.name, own.dig_factor, own.works, own.width_m, own.level if own.width_m else 0)
        for own in lines
    )
    kind = np.array([kinds.setdefault(own, len(kinds)) for own in traits])
    # Half-edge 2s leaves the first end of segment s, and 2s + 1 leaves the second.
    origin = segments.ends.ravel()
    order = np.argsort(origin, kind="stable")
    passing = segments.degree() == 2
    passing[stops] = False
    one, other = order[passing[origin[order]]].reshape(-1, 2).T
    alike = kind[segments.line[one // 2]] == kind[segments.line[other // 2]]
    onward = np.full(len(origin), -1)
    onward[one[alike]], onward[other[alike]] = other[alike], one[alike]
    starts = np.flatnonzero(onward < 0).tolist() + (list(range(len(origin))) if with_loops else [])
    chains, numbers, is_done = [], [], [False] * len(segments.ends)
    following, vertex = onward.tolist(), origin.tolist()
    for first in starts:
        chain, half = [vertex[first]], first
        while half >= 0 and not is_done[half // 2]:
            is_done[half // 2] = True
            chain.append(vertex[half ^ 1])
            half = following[half ^ 1]
        if len(chain) > 1 and (with_loops or chain[0] != chain[-1]):
            chains.append(chain)
            numbers.append(int(segments.line[first // 2]))
    return chains, numbers
