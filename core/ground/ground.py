"""The road network that the central stands on, with every site tied into it by a drop."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from .works import Crossing, Works


@dataclass(frozen=True)
class Ground:
    """Edges are whole stretches of street between junctions and tie-ins, and drops.

    A drop runs from the street (`ends[:, 0]`) to its site. Sites at one place share a vertex.
    """

    lonlat: Array
    ends: Array
    length_m: Array
    is_way_in: Array
    dig_factor: Array
    names: Sequence[str]
    shapes: Sequence[Array]
    site_vertex: Array
    works: Sequence[Works]
    crossings: Sequence[Crossing] = ()

    def dig_cost(self, street_per_m: float, drop_per_m: float) -> Array:
        """For each edge, with its crossings."""
        per_m = np.where(self.is_way_in, drop_per_m, street_per_m * self.dig_factor)
        return self.length_m * per_m + self.crossing_cost

    @cached_property
    def crossing_cost(self) -> Array:
        edges = np.array([crossing.edge for crossing in self.crossings], int)
        return np.bincount(edges, [crossing.price for crossing in self.crossings], len(self.ends))

    @cached_property
    def over_barriers(self) -> frozenset[int]:
        """The edges on which no drop cable may lie."""
        return frozenset(crossing.edge for crossing in self.crossings if crossing.barrier)

    def with_spurs_to(self, sites: list[int]) -> Ground:
        """The way to a site for equipment holds street cables, so it is dug as a street is."""
        alone = np.setdiff1d(self.site_vertex[sites], np.delete(self.site_vertex, sites))
        spurs = self.is_way_in & np.isin(self.ends[:, 1], alone)
        if not spurs.any():
            return self
        works = [Works(takes_drops=False) if spur else w for w, spur in zip(self.works, spurs)]
        return replace(self, is_way_in=self.is_way_in & ~spurs, works=works)

    def street_sites(self) -> Array:
        """The junctions and the tie-in points."""
        degree = np.bincount(self.ends.ravel(), minlength=len(self.lonlat))
        marked = degree > 2
        marked[self.site_vertex] = marked[self.ends[self.is_way_in, 0]] = True
        marked[self.ends[self.is_way_in, 1]] = False
        return np.flatnonzero(marked)

    def shape_of(self, start: int, route: Sequence[int]) -> Array:
        """The line along the edges of `route`, from vertex `start`."""
        start, ends = int(start), self.end_list
        parts = [self.lonlat[start : start + 1]] * (1 if len(route) else 2)
        for edge in route:
            forward = ends[edge][0] == start
            parts.append(self.shapes[edge][1:] if forward else self.shapes[edge][-2::-1])
            start = ends[edge][forward]
        return np.concatenate(parts)

    def street_at(self, vertex: int) -> str | None:
        """The name of a street that meets there."""
        return self._street_names.get(vertex)

    @cached_property
    def _street_names(self) -> dict[int, str]:
        return {v: name for ends, name in zip(self.end_list, self.names) if name for v in ends}

    @cached_property
    def end_list(self) -> list[list[int]]:
        """`ends`, for loops that read one edge at a time."""
        return list(self.ends.tolist())
