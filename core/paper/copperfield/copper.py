"""The copper in the ground, as a graph that demand points hang on."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csgraph

from ...base.arrays import Array
from ...base.control import Watch
from ...base.text import listing, tr
from ...ground.distances.interface import Distances
from ...ground.routing.graph import Graph
from ...reading.cells import as_text

NO_COPPER = -1


@dataclass(frozen=True)
class Copper:
    site_vertex: Array  # or NO_COPPER
    ends: Array
    length_m: Array
    shapes: Sequence[Array] | None = None  # None: vertices are sites, and spans follow the roads

    @cached_property
    def graph(self) -> Graph:
        count = 1 + max(self.site_vertex.max(initial=0), self.ends.max(initial=0))
        return Graph(int(count), self.ends, self.length_m)

    def from_site(self, site: int, limit_m: float = math.inf) -> Array:
        """Measures the copper to every site.

        It is infinite beyond the limit, and on other copper.
        """
        length_m = np.full(len(self.site_vertex), math.inf)
        if self.site_vertex[site] != NO_COPPER:
            found = csgraph.dijkstra(
                self.graph.matrix, True, self.site_vertex[site], limit=limit_m + 1e-6
            )
            length_m = np.where(self.site_vertex == NO_COPPER, math.inf, found[self.site_vertex])
        return length_m


def copper_on_rings(
    distances: Distances, rings: Sequence[Sequence[int]], off: Sequence[int] = ()
) -> Copper:
    """Lays closed rings through the sites in order.

    The `off` sites are passed, but not connected.
    """
    spans = [(ring[k - 1], ring[k]) for ring in rings for k in range(len(ring) < 3, len(ring))]
    ends = np.array(spans, int).reshape(-1, 2)
    site_vertex = np.full(len(distances), NO_COPPER)
    on_ring = [site for ring in rings for site in ring]
    site_vertex[on_ring] = on_ring
    site_vertex[list(off)] = NO_COPPER
    return Copper(site_vertex, ends, distances.pairs(*ends.T))


def recorded_rings(
    ids: Sequence[str], places: Sequence[tuple[object, float | None]]
) -> tuple[list[list[int]], list[int], list[str]]:
    """Makes rings of each site's ring and position.

    It also returns the sites of doubtful place, and warnings.
    """
    members = defaultdict(list)
    for site, (ring, position) in enumerate(places):
        if as_text(ring) and position is not None:
            members[as_text(ring)].append((position, site))
    rings, doubtful, warnings = [], [], []
    for name, entries in members.items():
        rings.append([site for _, site in sorted(entries)])
        counts = Counter(position for position, _ in entries)
        repeated = [site for position, site in entries if counts[position] > 1]
        doubtful += repeated
        if repeated:
            message = tr(
                "Copper ring {ring} repeats a position at points {ids}, so they count as having "
                "no copper. Give each its own position."
            )
            warnings.append(message.format(ring=name, ids=listing(ids[site] for site in repeated)))
        order = sorted(counts)
        gaps = [f"{low:g} → {high:g}" for low, high in zip(order, order[1:]) if high - low > 1]
        if gaps:
            message = tr(
                "Copper ring {ring} has gaps in its order ({gaps}), and is closed across them. "
                "Check that no point is missing."
            )
            warnings.append(message.format(ring=name, gaps=listing(gaps)))
    return rings, doubtful, warnings


def generate_rings(distances: Distances, limit_m: float, watch: Watch) -> list[list[int]]:
    """Makes rings as in section 4.5 of the paper.

    Each walks to the nearest free point for as long as the closed ring stays within the limit.
    """
    free = np.arange(len(distances)) > 0
    rings = []
    while free.any():
        ring, walked_m = [int(np.argmax(free))], 0.0
        free[ring[0]] = False
        home_m = distances.between(np.array(ring), np.arange(len(distances)), limit_m)[0]
        while free.any():
            watch.check_cancel()
            site, step_m = distances.closest(ring[-1], free)
            if walked_m + step_m + home_m[site] > limit_m:
                break
            ring.append(site)
            walked_m += step_m
            free[site] = False
        rings.append(ring)
    return rings
