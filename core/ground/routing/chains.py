"""Joins edges into the longest lines that have no junction and no change of kind."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping

from ..ground import Ground
from .graph import Route


def chains(ground: Ground, kinds: Mapping[int, Hashable]) -> Iterator[tuple[int, Route]]:
    """Yields the first vertex and the edges of each chain.

    Only the edges in `kinds` count, also for junctions.
    """
    ends, meeting = ground.end_list, defaultdict(list)
    for edge in kinds:
        for vertex in ends[edge]:
            meeting[vertex].append(edge)
    passing = {
        vertex
        for vertex, edges in meeting.items()
        if len(edges) == 2 and kinds[edges[0]] == kinds[edges[1]]
    }
    left = set(kinds)
    # What is left once all chains with an end are done is a ring.
    for start in (*sorted(meeting.keys() - passing), *sorted(passing)):
        for edge in meeting[start]:
            route, vertex = [], start
            while edge in left:
                left.remove(edge)
                route.append(edge)
                vertex = sum(ends[edge]) - vertex
                edge = sum(meeting[vertex]) - edge if vertex in passing else edge
            if route:
                yield start, tuple(route)
