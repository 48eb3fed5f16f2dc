"""Finds where trenches would pass a bridge, a tunnel or a barrier. Each needs a permit."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array, members
from ...base.geometry.segments import SAME_PLACE_M, Segments, components
from ..ground import Ground
from ..works import Crossing, Lie, Method, Obstacle
from .noding import Streets

# Both banks of a river, or all tracks of a railway, are one crossing if they lie this close.
_ONE_CROSSING_M = 80.0
_ABUTMENT_M = 8.0


class _Passage(NamedTuple):
    """An edge that is on a bridge or in a tunnel, or one place where an edge meets a barrier."""

    edge: int
    xy: Array
    barrier: Obstacle | None = None
    name: str = ""


def find_crossings(
    ground: Ground, streets: Streets, prices: Mapping[Obstacle, float]
) -> list[Crossing]:
    """Finds and prices the crossings.

    Each crossing is charged on one of its edges, however many the road data cuts it into.

    That is the dug edge nearest to the central, so a trench that ends on a bridge pays too. Ducts
    and poles are there already, and pay nothing. A bridge over a barrier is one crossing, at the
    higher of the two prices.
    """
    finder = _Finder(ground, streets)
    groups = finder.groups()
    if not groups:
        return []
    graph = ground.graph()
    from_central_m = graph.tree(int(ground.site_vertex[0]))[0][ground.ends].min(1)
    found = []
    for group in groups:
        dug = [p.edge for p in group if ground.works[p.edge].method is Method.TRENCH]
        charged = min(dug, key=from_central_m.item, default=None)
        if sides := [
            e for e in dug if ground.works[e].structure and ground.works[e].lie is Lie.SIDE
        ]:
            charged = max(sides, key=ground.length_m.item)  # a trench may skip the first metres
        found += [] if charged is None else [finder.permit(group, charged, prices)]
        found += [
            Crossing(p.edge, finder.lonlat(p), p.barrier, p.barrier, p.name, needs_permit=False)
            for p in group
            if p.barrier and p.edge != charged
        ]
    return sorted(found, key=lambda crossing: crossing.edge)


class _Finder:
    def __init__(self, ground: Ground, streets: Streets) -> None:
        self.ground, self.streets = ground, streets
        self.edges = np.flatnonzero(~ground.is_way_in)

    def lonlat(self, passage: _Passage) -> tuple[float, float]:
        lon, lat = self.streets.plane.lonlat(passage.xy[None])[0].tolist()
        return lon, lat

    def permit(
        self, group: list[_Passage], edge: int, prices: Mapping[Obstacle, float]
    ) -> Crossing:
        spans = [passage.edge for passage in group if not passage.barrier]
        barriers = [(prices.get(p.barrier, 0.0), p) for p in group if p.barrier]
        price, main = max(barriers, key=lambda entry: entry[0], default=(0.0, group[0]))
        kinds = [kind for span in spans if (kind := self.ground.works[span].structure)]
        return Crossing(
            edge,
            self.lonlat(main),
            kinds[0] if kinds else main.barrier or Obstacle.OTHER,
            main.barrier,
            main.name,
            max([price, *(prices.get(kind, 0.0) for kind in kinds)]),
            float(self.ground.length_m[spans].sum()) if spans else None,
        )

    def groups(self) -> list[list[_Passage]]:
        """Groups the passages by crossing.

        Those of one lie along one road, with no way off in between.
        """
        ground = self.ground
        along = self.edges[~ground.is_across[self.edges]].tolist()
        spans = self._without_abutments([edge for edge in along if ground.works[edge].structure])
        passages = [_Passage(edge, self._middle(edge)) for edge in spans] + self._at_barriers()
        if not passages:
            return []
        structure = components(len(ground.ends), self._structure_joints(spans))
        road, on_road = components(len(ground.ends), self._plain_joints()), defaultdict(list)
        pairs, first_on = [], dict[int, int]()
        for number, passage in enumerate(passages):
            on_road[road[passage.edge]].append(number)
            if ground.works[passage.edge].structure:
                pairs.append((first_on.setdefault(structure[passage.edge], number), number))
        for numbers in on_road.values():
            found = self._over_one_barrier([passages[number] for number in numbers])
            pairs += [(numbers[one], numbers[other]) for one, other in found]
        label = components(len(passages), np.array(pairs, int).reshape(-1, 2))
        return [[passages[number] for number in own] for own in members(label, label.max() + 1)]

    def _without_abutments(self, spans: list[int]) -> list[int]:
        """Leaves out the scraps by which the side of a bridge or a tunnel meets the ground.

        They would count as structures of their own, although the span next to them is paid for.
        """
        ground, edges = self.ground, np.array(spans, int)
        if ground.surroundings.carriageways is None or not spans:
            return spans
        piece = components(len(ground.ends), self._structure_joints(spans))[edges]
        whole = components(len(ground.lonlat), ground.ends[edges])[ground.ends[edges, 0]]
        piece_m, longest_m = (
            np.bincount(piece, ground.length_m[edges])[piece],
            np.zeros(len(ground.lonlat)),
        )
        np.maximum.at(longest_m, whole, piece_m)
        is_side = np.array([ground.works[edge].lie is Lie.SIDE for edge in spans])
        is_scrap = is_side & (piece_m < _ABUTMENT_M) & (piece_m < longest_m[whole] / 2)
        return list(edges[~is_scrap].tolist())

    def _over_one_barrier(self, passages: list[_Passage]) -> Iterator[tuple[int, int]]:
        """Pairs among the passages of one road: two banks, and any bridge between them."""
        spans = [number for number, passage in enumerate(passages) if not passage.barrier]
        for (one, first), (other, second) in itertools.combinations(enumerate(passages), 2):
            if (
                first.barrier
                and first.barrier is second.barrier
                and np.hypot(*(first.xy - second.xy)) <= _ONE_CROSSING_M
                and not all(self.ground.works[p.edge].structure for p in (first, second))
            ):
                yield one, other
                for span in spans:
                    if (first.xy - passages[span].xy) @ (second.xy - passages[span].xy) < 0:
                        yield one, span

    def _plain_joints(self) -> Array:
        """Pairs of edges that meet where there is no junction, tie-in or site."""
        origin = self.ground.ends.ravel()
        passing = np.bincount(origin, minlength=len(self.ground.lonlat)) == 2
        passing[self.ground.site_vertex] = False
        order = np.argsort(origin, kind="stable")
        return order[passing[origin[order]]].reshape(-1, 2) // 2

    def _structure_joints(self, spans: list[int]) -> Array:
        """Pairs of edges of one bridge or tunnel. At a fork, the straightest way is one structure.

        A road on the ground that joins in between divides it, since either part can be dug alone.
        """
        ground, meeting, pairs = self.ground, defaultdict(list), []
        degree = np.bincount(ground.ends[~ground.is_way_in & ~ground.is_across].ravel())
        for edge in spans:
            for vertex in ground.end_list[edge]:
                meeting[vertex].append(edge)
        for vertex, edges in meeting.items():
            if 1 < len(edges) == degree[vertex]:
                cosines = {
                    (one, other): self._heading(one, vertex) @ self._heading(other, vertex)
                    for one, other in itertools.combinations(edges, 2)
                    if ground.works[one].structure is ground.works[other].structure
                }
                pairs += sorted(cosines, key=cosines.__getitem__)[:1]
        return np.array(pairs, int).reshape(-1, 2)

    def _at_barriers(self) -> list[_Passage]:
        ground, barriers = self.ground, self.streets.barriers
        if barriers is None or not len(self.edges):
            return []
        shapes = self.streets.plane.project_lines([ground.shapes[edge] for edge in self.edges])
        roads = Segments.of_lines(shapes)
        segment, barrier, places = barriers.crossed_by(*roads.xy[roads.ends.T])
        found, at_vertex = [], defaultdict(list)
        for line, number, xy in zip(roads.line[segment], barrier, places):
            _, kind, name = barriers.lines[number]
            passage = _Passage(int(self.edges[line]), xy, kind, name)
            to_ends_m = np.hypot(*(shapes[line][[0, -1]] - xy).T)
            if to_ends_m.min() <= SAME_PLACE_M:
                at_vertex[ground.end_list[passage.edge][to_ends_m.argmin()], kind].append(passage)
            else:
                found.append(passage)
        for (vertex, _), passages in at_vertex.items():
            found += self._on_one_side(passages, vertex, barriers.course_at(passages[0].xy))
        return found

    def _on_one_side(self, passages: list[_Passage], vertex: int, course: Array) -> list[_Passage]:
        """Picks the passages on one side of a barrier.

        Where edges meet on a barrier, a way across takes one edge from each side of it.

        So those of one side stand for the crossing: the side with fewer to dig, but some.
        """
        normal, sides = np.array([-course[1], course[0]]), defaultdict(list)
        for passage in passages:
            sides[bool(self._heading(passage.edge, vertex) @ normal > 0)].append(passage)

        def dug_edges(side: list[_Passage]) -> float:
            edges = {p.edge for p in side if self.ground.works[p.edge].method is Method.TRENCH}
            return len(edges) or np.inf

        return min(sides.values(), key=dug_edges)

    def _heading(self, edge: int, vertex: int) -> Array:
        """Returns the unit vector along which the edge leaves the vertex."""
        shape = self.ground.shapes[edge]
        start, end = self.streets.plane.project(
            shape[:2] if self.ground.end_list[edge][0] == vertex else shape[:-3:-1]
        )
        return (end - start) / np.hypot(*(end - start))

    def _middle(self, edge: int) -> Array:
        shape = self.ground.shapes[edge]
        return self.streets.plane.project(shape[len(shape) // 2 - 1 : len(shape) // 2 + 1]).mean(0)
