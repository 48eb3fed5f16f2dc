"""Finds where trenches would pass a bridge, a tunnel or a barrier. Each needs a permit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ..geometry.segments import Segments
from .network import Network
from .noding import Streets
from .works import Crossing, Method, Obstacle

# Both banks of a river, or all tracks of a railway, are one crossing if they lie this close.
_ONE_CROSSING_M = 80.0


def find_crossings(
    network: Network, streets: Streets, prices: Mapping[Obstacle, float]
) -> list[Crossing]:
    """Ducts and poles are there already, and cross nothing anew. A bridge over a barrier is one
    crossing, at the higher of the two prices."""
    dug = [edge for edge, works in enumerate(network.works) if works.method is Method.TRENCH]
    dug = [edge for edge in dug if not network.is_drop[edge]]
    at_barriers = _barrier_crossings(network, streets, dug, prices)
    found = []
    for edge in dug:
        structure, own = network.works[edge].structure, at_barriers.get(edge, [])
        if structure:
            shape = network.shapes[edge]
            lon, lat = shape[len(shape) // 2 - 1 : len(shape) // 2 + 1].mean(0).tolist()
            plain = Crossing(edge, (lon, lat), structure, None, "", 0.0)
            dearest = max(own, key=lambda crossing: crossing.price, default=plain)
            price = max(dearest.price, prices.get(structure, 0.0))
            own = [dearest._replace(kind=structure, price=price)]
        found += own
    return found


def _barrier_crossings(
    network: Network, streets: Streets, edges: list[int], prices: Mapping[Obstacle, float]
) -> dict[int, list[Crossing]]:
    found: dict[int, list[Crossing]] = defaultdict(list)
    if streets.barriers is None or not edges:
        return found
    roads = Segments.of_lines(streets.plane.project_lines([network.shapes[edge] for edge in edges]))
    segment, barrier, xy = streets.barriers.crossed_by(*roads.xy[roads.ends.T])
    seen: dict[tuple[int, Obstacle], list[np.ndarray]] = defaultdict(list)
    places = streets.plane.lonlat(xy).tolist() if len(xy) else []
    for line, number, place, (lon, lat) in zip(roads.line[segment], barrier, xy, places):
        edge, (_, kind, name) = edges[line], streets.barriers.lines[number]
        if all(np.hypot(*(place - other)) > _ONE_CROSSING_M for other in seen[edge, kind]):
            found[edge].append(Crossing(edge, (lon, lat), kind, kind, name, prices.get(kind, 0.0)))
        seen[edge, kind].append(place)
    return found
