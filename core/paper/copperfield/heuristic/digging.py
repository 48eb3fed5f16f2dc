"""Chooses cabinets, rings and routes for the whole cost, where trenches have a price.

Two steps take turns, and the cheapest verified design is kept. There is no guarantee.

1. For given rings, trenches are chosen: trees from the cabinets to the points on direct fibers, and
   ways for the rings among them. Every link then takes its shortest way within those trenches.
2. On those trenches, led on to all other points, the rings are annealed again. A direct fiber now
   pays a toll, its share of the trench, so cabinets move to where copper saves digging.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....base.arrays import Array
from ....base.control import Watch
from ....ground.digging.trenches import Digging, choose_forest
from ....ground.distances.along_roads import RoadDistances
from ....ground.routing.graph import Graph
from ....ground.routing.rooted import depths, tree_edges
from ..costs import Costs
from ..problem import Design, Ring, Supply, legs
from ..verify import Audit
from .annealing import Annealer

_LEAST_RATE = 1e-4  # of cable, so that of equal trenches the shorter ways win
_ROUND_SHARE = 0.12  # of the time
_STEPS = 2500  # of annealing in one round, for each cabinet
_HEAT = 0.6
_IDLE_ROUNDS, _IDLE_MOVES, _MOST_MOVES = 4, 150, 4
_TOLL_POWERS = (1.0, 1.5, 1.25, 2.0)  # an edge that n fibers share charges each its price / n^power


class Dug(NamedTuple):
    design: Design
    cost: float


class Digger:
    def __init__(self, costs: Costs, roads: RoadDistances, dig_cost: Array) -> None:
        self.costs, self.problem, self.roads, self.ground = (
            costs,
            costs.problem,
            roads,
            roads.ground,
        )
        self._vertex, self._dig_cost = self.ground.site_vertex, dig_cost
        self._rate = max(self.problem.cable_cost_per_m, _LEAST_RATE)
        self._premise_edges = self._shortest(costs.premise_links)

    def _shortest(self, links: Sequence[tuple[int, int]]) -> set[int]:
        return set().union(*self.roads.routes_of([(*link, None) for link in links]))

    def _graph(self, dug: Collection[int]) -> Graph:
        """Returns the graph that is weighted by what one more cable costs."""
        price = self._dig_cost.copy()
        price[list(dug)] = 0
        return self.ground.graph(price + self._rate * self.ground.length_m)

    def _within(self, dug: Collection[int]) -> RoadDistances:
        """Measures along the trenches, and on to every other point by its cheapest way."""
        weight, edges = np.full(len(self.ground.ends), np.inf), list(dug)
        reached = np.append(self.ground.ends[edges].ravel(), self._vertex[0])
        up = tree_edges(self._graph(dug), np.unique(reached))
        edges += up[up >= 0].tolist()
        weight[edges] = self.ground.length_m[edges]
        return RoadDistances(self.ground, weight)

    def priced(self, design: Design) -> Dug | None:
        audit = Audit(self.problem, design)
        return None if any(audit.violations()) else Dug(design, sum(audit.costs().values()))

    def _trees(self, design: Design, free: set[int], watch: Watch) -> set[int]:
        pull, price = np.zeros(len(self.ground.lonlat)), self._dig_cost.copy()
        sites = [service.site for service in design.services if service.supply is Supply.FIBER]
        np.add.at(pull, self._vertex[sites], self._rate)
        price[list(free)] = 0
        cabinets = dict.fromkeys(
            self._vertex[[c for ring in design.rings for c in ring]].tolist(), 0.0
        )
        up = choose_forest(
            Digging(self.ground, price, pull, np.full(len(pull), np.inf)), cabinets, watch
        )
        return set(up[up >= 0].tolist())

    def _ring_ways(self, rings: Sequence[Ring], dug: set[int]) -> set[int]:
        """Chooses the edges for the rings.

        Short legs go first, so that long ones can follow them.
        """
        ways, links = set[int](), np.array([leg for ring in rings for leg in legs(ring)])
        for start, end in self._vertex[
            links[np.argsort(self.roads.pairs(*links.T), kind="stable")]
        ]:
            graph = self._graph(dug | ways)
            ways.update(graph.route_in(graph.tree(start)[1], end))
        return ways

    def laid(self, design: Design, watch: Watch) -> Dug | None:
        """Lays the same rings in shared trenches.

        What would then break H keeps its present route.
        """
        free = self._premise_edges
        rings = self._ring_ways(design.rings, free | self._trees(design, free, watch))
        dug = free | rings | self._trees(design, free | rings, watch)
        ring_links = [leg for ring in design.rings for leg in legs(ring)]
        present = self.roads.routes_of([(*leg, design.detours.get(leg)) for leg in ring_links])
        found = self.in_trenches(design.rings, dug)
        if found is None:
            dug = dug.union(*present)
            found = self.in_trenches(design.rings, dug | self._too_far(design, dug))
        return found

    def _too_far(self, design: Design, dug: set[int]) -> set[int]:
        """Returns the routes of the direct fibers that H rules out within these trenches."""
        is_lost = np.isinf(
            Costs(self.problem, self._within(dug)).service_costs(design.rings).min(0)
        )
        lost = [s for s in design.services if is_lost[s.site] and s.supply is Supply.FIBER]
        links = [(s.cabinet, s.site, design.direct_routes.get(s.site)) for s in lost]
        return set().union(*self.roads.routes_of(links))

    def in_trenches(self, rings: Sequence[Ring], dug: Collection[int]) -> Dug | None:
        ways = self._within(dug)
        costs = Costs(self.problem, ways)
        plan = costs.plan(rings)
        return self.priced(self._routed(costs.design(plan), ways)) if plan else None

    @staticmethod
    def _routed(design: Design, ways: RoadDistances) -> Design:
        ring_links = [leg for ring in design.rings for leg in legs(ring)]
        direct = [(s.cabinet, s.site) for s in design.services if s.supply is Supply.FIBER]
        routes = ways.routes_of([(*link, None) for link in (*ring_links, *direct)])
        own = dict(zip((site for _, site in direct), routes[len(ring_links) :]))
        return replace(design, detours=dict(zip(ring_links, routes)), direct_routes=own)

    def _tolls(self, design: Design, ways: RoadDistances, power: float) -> Array:
        """Estimates each site's share of the digging, as if every point had a direct fiber.

        That fiber comes from its nearest cabinet.
        """
        cabinets = self._vertex[[cabinet for ring in design.rings for cabinet in ring]]
        up, users = tree_edges(ways.graph, cabinets), np.zeros(len(self.ground.ends))
        below, ends = (
            np.bincount(self._vertex[1:], minlength=len(up)).tolist(),
            self.ground.end_list,
        )
        for vertex in np.argsort(
            -depths(self.ground, up, np.ones(len(ends))), kind="stable"
        ).tolist():
            if (edge := up.item(vertex)) >= 0:
                users[edge] = below[vertex]
                below[sum(ends[edge]) - vertex] += below[vertex]
        share = self._dig_cost / users.clip(1) ** power
        share[[edge for route in design.detours.values() for edge in route]] *= 0.5
        return depths(self.ground, up, share)[self._vertex]

    def improve(self, best: Dug, watch: Watch, found: Callable[[Dug], object]) -> None:
        round_s, idle = _ROUND_SHARE * watch.remaining_s(), 1
        if (trial := self.laid(best.design, watch)) and trial.cost < best.cost - 1e-6:
            best, idle = trial, 0
            found(best)
        for number, _ in enumerate(watch.steps(), 1):
            ways = self._within(Audit(self.problem, best.design).dug())
            toll = self._tolls(best.design, ways, _TOLL_POWERS[number % len(_TOLL_POWERS)])
            costs = Costs(self.problem, ways, toll)
            steps = self.problem.counts[0] * min(_STEPS, 10 * costs.size)
            part = watch.part(min(round_s, 0.8 * watch.remaining_s()))
            annealer = Annealer(costs, watch.seed + number)
            plan = annealer.anneal(list(best.design.rings), part, steps, _HEAT)
            annealer.forget()
            moved = self.priced(self._routed(costs.design(plan), ways)) if plan else None
            options = filter(None, [moved, self.laid(moved.design, watch)] if moved else [])
            trial = min(options, key=lambda option: option.cost, default=None)
            idle += 1
            if trial and trial.cost < best.cost - 1e-6:
                best, idle = trial, 0
                found(best)
            if idle == _IDLE_ROUNDS:
                break
        self._polish(best, watch, found)

    def _polish(self, best: Dug, watch: Watch, found: Callable[[Dug], object]) -> None:
        """Lays and prices a few moves at a time in full, while there is time to spare."""
        annealer, idle, need = Annealer(self.costs, watch.seed), 0, self.costs.offer(0).length_m
        for _ in watch.steps():
            if idle == _IDLE_MOVES:
                break
            idle, rings = idle + 1, list(best.design.rings)
            for _ in range(1 + idle % _MOST_MOVES):
                moved = annealer.move(rings, need)
                rings = moved if annealer.is_whole(moved) else rings
            if plan := self.costs.plan(rings):
                design = self.costs.design(plan)
                for trial in (
                    self.laid(design, watch),
                    self.in_trenches(rings, Audit(self.problem, design).dug()),
                ):
                    if trial and trial.cost < best.cost - 1e-6:
                        best, idle = trial, 0
                        found(best)
