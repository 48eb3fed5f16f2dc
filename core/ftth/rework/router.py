"""Finds ways for cables among trenches that are there already, and so cost nothing to dig."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property

import numpy as np

from ...base.arrays import Array
from ...base.ranking import as_last_resort
from ...ground.routing.graph import Graph, Route
from ...ground.routing.rooted import OUTSIDE, tree_edges
from ..problem import Problem
from ..tiers.tree import Tree

_OWN_SHARE = 0.3  # of a cable's price, where it lay before: it stays there unless it must leave
_LEAST_RATE = 0.01
_SLACK_M = 1e-6


class Router:
    def __init__(self, problem: Problem, dug: Iterable[int], leaving: Collection[int] = ()) -> None:
        """Takes the dug edges as free.

        The barred edges that cables are `leaving` stay a last resort, though they are dug.
        """
        self.problem, self.ground, self._leaving = problem, problem.ground, leaving
        self._digging = problem.dig_weight.copy()
        self.dig(dug)

    def dig(self, edges: Iterable[int]) -> None:
        self._digging[[edge for edge in edges if edge not in self._leaving]] = 0

    def graph(
        self,
        rate: float,
        own: Collection[int] = (),
        avoided: Collection[int] = (),
        full: Collection[int] = (),
    ) -> Graph:
        """Returns the graph in which a way costs its digging, and a cable at `rate` a metre.

        A way keeps off the barred and the `full` edges first of all, and then off `avoided` ones.
        """
        ground, per_m = self.ground, np.full(len(self._digging), max(rate, _LEAST_RATE))
        per_m[list(own)] *= _OWN_SHARE
        cost = np.minimum(self._digging, self.problem.dig_estimate) + per_m * ground.length_m
        barred = {edge for edge in ground.barred if self._digging[edge]}.union(ground.closed, full)
        weight = as_last_resort(cost, avoided, ground.length_m)
        return ground.graph(as_last_resort(weight, barred, ground.length_m))

    def tree(self, graph: Graph, source: int, targets: Collection[int]) -> Tree | None:
        """Returns the cheapest ways from the source, or None if some target lies on other roads."""
        up = tree_edges(graph, source)
        is_reached = (up[list(targets)] != OUTSIDE).all()
        return Tree.of(self.problem, up, targets, source) if is_reached else None

    @cached_property
    def _by_length(self) -> Graph:
        return self.ground.graph_for_drops(with_limited=False)

    def _drop_costs(self, edges: Array) -> Array:
        rate = max(self.problem.tariff.drop(1), _LEAST_RATE)
        return self._digging[edges] + rate * self._by_length.weight[edges]

    def longest_drop_m(self, site: int) -> float:
        return max(self.problem.rules.max_drop_m, self.problem.setback_m(site)) + _SLACK_M

    def around(self, vertex: int, limit_m: float) -> dict[int, float]:
        """Returns the vertices that a drop cable of so many metres can reach, nearest first."""
        metres = self._by_length.tree(vertex, limit_m)[0]
        near = np.flatnonzero(np.isfinite(metres))
        near = near[np.argsort(metres[near], kind="stable")]
        return dict(zip(near.tolist(), metres[near].tolist()))

    def drop(self, vertex: int, site: int) -> Route:
        """Returns the cheapest way for a drop, unless only the shortest is short enough.

        Even that may break the rules.
        """
        end, longest_m = self.problem.vertex_of[site], self.longest_drop_m(site)
        graph = self._by_length
        metres, previous, _ = graph.tree(vertex, longest_m)
        if not np.isfinite(metres[end]):
            graph = self.problem.graph
            metres, previous = graph.tree_until(vertex, longest_m, lambda found: found[end])
        shortest = graph.route_in(previous, end)
        # No way that is short enough leaves the vertices within reach.
        ends, weight = self.ground.ends, np.full(len(self._digging), np.inf)
        near = np.flatnonzero(np.isfinite(metres)[ends].all(1))
        weight[near] = self._drop_costs(near)
        graph = Graph(len(metres), ends, weight)
        cheapest = graph.route_in(graph.tree(vertex, self.cost_of(shortest) + _SLACK_M)[1], end)
        fits = self.ground.length_m[list(cheapest)].sum() <= longest_m or metres[end] > longest_m
        return cheapest if cheapest and fits else shortest

    def cost_of(self, route: Route) -> float:
        return float(self._drop_costs(np.array(route, int)).sum())
