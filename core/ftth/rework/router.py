"""Finds ways for cables among trenches that are there already, and so cost nothing to dig."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property

import numpy as np

from ...basics.arrays import Array
from ...roads.graph import Graph, Route
from ...roads.rooted import OUTSIDE, tree_edges
from ..problem import Problem
from ..tiers.tree import Tree

_OWN_SHARE = 0.3  # of a cable's price, where it lay before: it stays there unless it must leave
_AVOIDED_PER_M = 1e4  # along another cabinet's distribution, where it would break a rule
_LEAST_RATE = 0.01
_SLACK_M = 1e-6


class Router:
    def __init__(self, problem: Problem, dug: Iterable[int]) -> None:
        self.problem, self.network = problem, problem.network
        self._digging = problem.dig_weight.copy()
        self.dig(dug)

    def dig(self, edges: Iterable[int]) -> None:
        self._digging[[edge for edge in edges if edge not in self.problem.barred]] = 0
        self.__dict__.pop("_for_drops", None)

    def graph(self, rate: float, own: Collection[int] = (), avoided: Collection[int] = ()) -> Graph:
        """Weighted by the cost of digging, and of a cable at `rate` a metre."""
        per_m = np.full(len(self._digging), max(rate, _LEAST_RATE))
        per_m[list(own)] *= _OWN_SHARE
        weight = self._digging + per_m * self.network.length_m
        weight[list(avoided)] += _AVOIDED_PER_M * (1 + self.network.length_m[list(avoided)])
        return Graph(len(self.network.lonlat), self.network.ends, weight)

    def tree(self, graph: Graph, source: int, targets: Collection[int]) -> Tree | None:
        """None if some target lies on other roads."""
        up = tree_edges(graph, source)
        is_reached = (up[list(targets)] != OUTSIDE).all()
        return Tree.of(self.problem, up, targets, source) if is_reached else None

    def _without_barriers(self, weight: Array) -> Graph:
        weight[list(self.network.over_barriers)] = np.inf
        return Graph(len(self.network.lonlat), self.network.ends, weight)

    @cached_property
    def _by_length(self) -> Graph:
        return self._without_barriers(self.network.length_m.copy())

    @cached_property
    def _for_drops(self) -> Graph:
        rate = max(self.problem.rules.drop_cost_per_m, _LEAST_RATE)
        return self._without_barriers(self._digging + rate * self.network.length_m)

    def longest_drop_m(self, site: int) -> float:
        return max(self.problem.rules.max_drop_m, self.problem.setback_m(site)) + _SLACK_M

    def around(self, vertex: int, limit_m: float) -> dict[int, float]:
        """The vertices that a drop cable of so many metres can reach, nearest first."""
        metres = self._by_length.tree(vertex, limit_m)[0]
        near = np.flatnonzero(np.isfinite(metres))
        near = near[np.argsort(metres[near], kind="stable")]
        return dict(zip(near.tolist(), metres[near].tolist()))

    def drop(self, vertex: int, site: int) -> Route:
        """The cheapest way, unless only the shortest is short enough. It may break the rules."""
        end, longest_m = self.problem.vertex_of[site], self.longest_drop_m(site)
        for graph, limit_m in ((self._by_length, longest_m), (self.problem.graph, np.inf)):
            metres, previous, _ = graph.tree(vertex, limit_m)
            if np.isfinite(metres[end]):
                break
        shortest = graph.route_in(previous, end)
        limit = self._for_drops.weight[list(shortest)].sum() + _SLACK_M
        cheapest = self._for_drops.route_in(self._for_drops.tree(vertex, limit)[1], end)
        fits = self.network.length_m[list(cheapest)].sum() <= longest_m or metres[end] > longest_m
        return cheapest if cheapest and fits else shortest

    def cost_of(self, route: Route) -> float:
        return float(self._for_drops.weight[list(route)].sum())
