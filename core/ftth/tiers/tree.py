"""A forest of trenches, rooted at the centrals or at one cabinet."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from ...base.arrays import Array
from ...ground.routing.graph import Route
from ...ground.routing.rooted import ROOT
from ..design import Area
from ..problem import Problem


@dataclass
class Tree:
    """`depth_m` holds every vertex, each after the one above it. Roots are not in `above`."""

    edge_m: Sequence[float]
    depth_m: dict[int, float] = field(default_factory=dict)
    above: dict[int, int] = field(default_factory=dict)
    edge: dict[int, int] = field(default_factory=dict)  # towards the root

    @staticmethod
    def of(problem: Problem, up: Array, vertices: Iterable[int], root: int | None = None) -> Tree:
        """Returns the ways to these vertices.

        The forest is given as in `ground/routing/rooted.py`.
        """
        roots = [own for own in problem.roots if up[own] == ROOT] if root is None else [root]
        tree = Tree(problem.edge_m, dict.fromkeys(roots, 0.0))
        ends, edges = problem.ground.end_list, up.tolist()
        for vertex in vertices:
            way = []
            while vertex not in tree.depth_m:
                way.append((vertex, sum(ends[edges[vertex]]) - vertex, edges[vertex]))
                vertex = way[-1][1]
            for step in reversed(way):
                tree.hang(*step)
        return tree

    @staticmethod
    def under(problem: Problem, area: Area) -> Tree:
        """Returns the trenches of one area, rooted at its cabinet."""
        tree, onward = Tree(problem.edge_m, {area.vertex: 0.0}), defaultdict(list)
        for edge in sorted(area.dug()):
            for here, there in itertools.permutations(problem.ground.end_list[edge]):
                onward[here].append((there, edge))
        reached = [area.vertex]
        for vertex in reached:
            for other, edge in onward[vertex]:
                if other not in tree.depth_m:
                    tree.hang(other, vertex, edge)
                    reached.append(other)
        return tree

    def hang(self, vertex: int, above: int, edge: int) -> None:
        self.above[vertex], self.edge[vertex] = above, edge
        self.depth_m[vertex] = self.depth_m[above] + self.edge_m[edge]

    def way_up(self, vertex: int) -> list[int]:
        """Returns the vertices from this one to its root."""
        way = [vertex]
        while way[-1] in self.above:
            way.append(self.above[way[-1]])
        return way

    def route(self, start: int, end: int) -> Route:
        """Returns the edges between two vertices.

        The deeper end steps up until the two meet, which works because no edge has a length of
        zero.
        """
        first, second = [], []
        while start != end:
            if self.depth_m[start] >= self.depth_m[end]:
                first.append(self.edge[start])
                start = self.above[start]
            else:
                second.append(self.edge[end])
                end = self.above[end]
        return (*first, *reversed(second))

    def seen_from(self, source: int, targets: Iterable[int]) -> Tree:
        """Returns the ways from one vertex to some others of its tree, rooted at that vertex."""
        seen, top = Tree(self.edge_m, {source: 0.0}), source
        for vertex in targets:
            way = []
            while vertex not in seen.depth_m:
                if self.depth_m[vertex] > self.depth_m[top]:
                    way.append(vertex)
                    vertex = self.above[vertex]
                else:  # the two meet further up, so the way from the source turns round
                    seen.hang(self.above[top], top, self.edge[top])
                    top = self.above[top]
            for below in reversed(way):
                seen.hang(below, self.above[below], self.edge[below])
        return seen

    def skeleton(self, kept: Collection[int]) -> dict[int, list[int]]:
        """Returns the roots, the junctions and the `kept` vertices.

        They come top down, each with those below it.
        """
        branches = dict.fromkeys(self.depth_m, 0)
        for above in self.above.values():
            branches[above] += 1
        below: dict[int, list[int]] = {}
        nearest: dict[int, int] = {}  # the node of the skeleton at or above each vertex
        for vertex in self.depth_m:
            above = self.above.get(vertex, -1)
            if above < 0 or branches[vertex] != 1 or vertex in kept:
                nearest[vertex], below[vertex] = vertex, []
                if above >= 0:
                    below[nearest[above]].append(vertex)
            else:
                nearest[vertex] = nearest[above]
        return below
