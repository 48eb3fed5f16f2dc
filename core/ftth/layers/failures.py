"""Estimates what it would cost if a duct were blocked, or a pole unsafe.

The design falls into parts without it. The estimate is the price of the cheapest ways that join
those parts again, with a usual cable, less what the lost stretch costs. It leaves the boxes where
they are, and counts no capacity.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Collection, Sequence

from ...plant.plant import grouped
from ..problem import Problem
from ..tiers.prices import Prices

_SEARCH_M = (60.0, 400.0)  # the ways round that are tried are at most so much longer


class Detours:
    def __init__(self, problem: Problem, dug: Collection[int]) -> None:
        self._ground, self._edge_m = problem.ground, problem.edge_m
        cable_cost = Prices(problem).distribution.sizes[0].price * self._ground.length_m
        self._now = problem.dig_estimate + cable_cost
        weight = self._now.copy()
        weight[list(dug)] = cable_cost[list(dug)]
        self._weight, self._onward = weight.tolist(), defaultdict(list)
        for edge, (first, second) in enumerate(self._ground.end_list):
            if not (self._ground.is_way_in[edge] or edge in self._ground.closed):
                self._onward[first].append((second, edge))
                self._onward[second].append((first, edge))
        self._dug, works = set(dug), self._ground.works
        self._ducts = grouped(range(len(works)), lambda edge: works[edge].asset)

    def round_duct(self, name: str, used: Sequence[int]) -> float | None:
        """Returns None where no way round is found nearby."""
        return self._round(set(self._ducts[name]), used)

    def round_pole(self, vertex: int, used: Sequence[int]) -> float | None:
        """Its aerial drops are taken to be dug, at the usual price of a street."""
        ground = self._ground
        drops = [edge for edge in used if ground.is_way_in[edge]]
        cost = self._round({edge for _, edge in self._onward[vertex]}, list(set(used) - set(drops)))
        dug = ground.length_m[drops].sum() * ground.usual_price_per_m - ground.dig_cost[drops].sum()
        return None if cost is None else cost + max(float(dug), 0.0)

    def _round(self, lost: set[int], used: Sequence[int]) -> float | None:
        ends = sorted(self._ground.vertices_of(used))
        left = {
            v for v in ends if any(e in self._dug and e not in lost for _, e in self._onward[v])
        }
        joined, cost, paid = {left.pop()} if left else set(), 0.0, set[int]()
        used_m = float(self._ground.length_m[list(used)].sum())
        while left:
            ways = (self._cheapest(joined, left, lost, paid, used_m + more) for more in _SEARCH_M)
            if (found := next(filter(None, ways), None)) is None:
                return None
            vertex, price = found
            left.remove(vertex)
            joined.add(vertex)
            cost += price
        return round(max(cost - float(self._now[list(used)].sum()), 0.0), 2)

    def _cheapest(
        self, starts: set[int], goals: set[int], lost: set[int], paid: set[int], longest_m: float
    ) -> tuple[int, float] | None:
        """Finds the nearest goal and the price of the way, which then counts as `paid`."""
        waiting, came_by = [(0.0, 0.0, start, -1) for start in sorted(starts)], dict[int, int]()
        while waiting:
            price, metres, vertex, edge = heapq.heappop(waiting)
            if vertex in came_by:
                continue
            came_by[vertex] = edge
            if vertex in goals:
                here = vertex
                while (edge := came_by[here]) >= 0:
                    paid.add(edge)
                    here = sum(self._ground.end_list[edge]) - here
                return vertex, price
            for other, edge in self._onward[vertex]:
                further_m = metres + self._edge_m[edge]
                if further_m <= longest_m and other not in came_by and edge not in lost:
                    step = 0.0 if edge in paid else self._weight[edge]
                    heapq.heappush(waiting, (price + step, further_m, other, edge))
        return None
