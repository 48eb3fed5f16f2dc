"""The formulation for a loose H: ring edges, cabinets and assignments, tightened by cuts.

`edge[a, b]`, `cabinet[a]` and `serve[a, point]` are columns. The first rows say only that each
cabinet has two edges and each point one cabinet. Cuts add that every ring passes the central, and
forbid the paths that break H. All hold for every design, so each LP gives a bound, and a whole
solution counts only once no cut is violated.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.cluster import hierarchy
from scipy.sparse import csgraph
from scipy.spatial.distance import squareform

from ....base.arrays import Array
from ....base.control import Watch
from ....base.solver.flows import sink_sides
from ....base.solver.model import AT_MOST, EQUAL, Cuts, Model, Rows
from ....ground.routing.graph import TINY_M
from ..costs import Costs, Offer, Plan
from ..heuristic.annealing import Annealer
from ..problem import Ring, legs
from .ring_list import lone_sizes

_VIOLATION = 0.02
_MOST_PATHS = 400


class EdgeModel:
    """With `lone_ring`, it holds only the designs of one ring that no other would fit beside."""

    def __init__(
        self, costs: Costs, offers: Offer, watch: Watch, *, lone_ring: bool = False
    ) -> None:
        self.counts = lone_sizes(costs.problem.counts) if lone_ring else costs.problem.counts
        self._most_rings = 1 if lone_ring else self.counts[-1] // 2
        self.costs, self.offers, self.watch = costs, offers, watch
        self.size = size = costs.size
        problem, length_m = costs.problem, offers.length_m
        self.model = model = Model()
        self._reach(length_m)
        sites = np.arange(size) > 0
        self.cabinet = model.add_variables(np.full(size, problem.cabinet_cost), sites)
        self.edge = np.zeros((size, size), int)  # column 0 is fixed at zero
        low, high = np.nonzero(np.triu(self.usable[0] & self.usable[0].T, 1))
        self.edge[low, high] = self.edge[high, low] = model.add_variables(
            problem.cable_cost_per_m * length_m[low, high]
        )
        self.serve = np.zeros((size, size), int)
        allowed = (offers.room_m >= self.least_way_m[:, None]) & sites & sites[:, None]
        self.serve[allowed] = model.add_variables(offers.cost[allowed])
        model.add_variables([costs.constant], 1, lower=1)
        totals = self._totals()
        self._rings()
        self._service()
        self.program = model.program()
        self.rank = np.ones(len(self.program.cost), int)
        self.rank[self.serve] = 2
        self.rank[:size] = self.rank[totals] = 0
        self.rank[-1] = -1
        near = np.argsort(np.argsort(length_m, axis=0, kind="stable"), axis=0) <= 8
        near[0] = True
        self.core = np.unique(
            np.r_[np.flatnonzero(self.rank <= 0), self.edge[near], self.serve[near]]
        )

    def _reach(self, length_m: Array) -> None:
        """Finds usable[j, a, b]: whether a way to j's cabinet may run along a → b."""
        chain_m = csgraph.floyd_warshall(csgraph.csgraph_from_dense(length_m + TINY_M)) - 1e-6
        self._arrival_m = chain_m[0][:, None] + length_m
        np.fill_diagonal(self._arrival_m, np.inf)
        self.least_way_m = self._arrival_m[1:].min(0)
        room_m = np.where(np.arange(self.size)[:, None] > 0, self.offers.room_m, -np.inf)
        latest_m = np.array([(room_m - chain[:, None]).max(0) for chain in chain_m])
        latest_m[0] = np.inf
        self.usable = self._arrival_m[None] <= latest_m.T[:, None, :]

    def _totals(self) -> Array:
        """Names the cabinet count of each district, which is better to branch on than one site."""
        merges = hierarchy.linkage(
            squareform(self.offers.length_m[1:, 1:], checks=False), "average"
        )
        totals = self.model.add_variables(np.zeros(len(merges)), self.counts[-1])
        for total, parts in zip(
            totals, np.append(self.cabinet[1:], totals)[merges[:, :2].astype(int)]
        ):
            self.model.add((parts, 1), (total, -1), sense=EQUAL, rhs=0)
        return totals

    def _rings(self) -> None:
        """Gives each cabinet two ring edges, and asks for the given number of cabinets."""
        for site in range(1, self.size):
            edges = self.edge[site][self.edge[site] > 0]
            self.model.add((edges, 1), (self.cabinet[site], -2), sense=EQUAL, rhs=0)
        total = self.model.add_variables([0], self.counts[-1], lower=self.counts[0])
        self.model.add((self.cabinet, 1), (total, -1), sense=EQUAL, rhs=0)

    def _service(self) -> None:
        """Serves each point from one cabinet. The last column counts the rings."""
        for site in range(1, self.size):
            self.model.add((self.serve[:, site][self.serve[:, site] > 0], 1), sense=EQUAL, rhs=1)
            served = self.serve[site][self.serve[site] > 0]
            self.model.add((served, 1), (self.cabinet[site], -self.size), sense=AT_MOST, rhs=0)
        rings = self.model.add_variables([0], self._most_rings, lower=1)
        self.model.add((self.edge[0][self.edge[0] > 0], 1), (rings, -2), sense=EQUAL, rhs=0)
        self._ring_lengths(rings)

    def _ring_lengths(self, rings: Array) -> None:
        """Keeps a ring, less either of its two legs from the central, within H."""
        low, high = np.nonzero(np.triu(self.edge))
        counted = (
            self.offers.length_m[low, high] * np.where(low == 0, 0.5, 1.0) / self.costs.limit_m
        )
        self.model.add((self.edge[low, high], counted), (rings, -1), sense=AT_MOST, rhs=0)

    def cuts(self, x: Array, live: Array, thorough: bool) -> Rows:
        cuts = Cuts(len(x))
        for columns in (self.edge, self.serve):
            over = x[columns] - x[self.cabinet][:, None] > _VIOLATION
            for site, other in zip(*np.nonzero(over[1:])):
                cuts.at_least(0, (self.cabinet[site + 1], 1), (columns[site + 1, other], -1))
        self._two_ways(cuts, x, live)
        self._long_paths(cuts, x)
        return cuts.rows()

    def _two_ways(self, cuts: Cuts, x: Array, live: Array) -> None:
        """Makes two ring edges enter any group of sites with a cabinet, or a point's cabinet."""
        size, load = self.size, x[self.edge]
        own = np.flatnonzero(x[self.cabinet] > _VIOLATION)
        wanted = np.vstack([self.serve.T[1:], np.diag(self.cabinet)[own]])
        whose = np.append(np.arange(1, size), np.zeros(len(own), int))
        share, usable = 2 * x[wanted], self.usable[whose]
        copy, tail, head = np.nonzero(usable & (load > 1e-6))
        fed_copy, fed = np.nonzero(share > 1e-6)
        offsets = np.arange(len(wanted)) * (size + 1)
        sides = sink_sides(
            np.append(offsets[copy] + tail, offsets[fed_copy] + fed),
            np.append(offsets[copy] + head, offsets[fed_copy] + size),
            np.append(load[tail, head], share[fed_copy, fed]),
            offsets,
            offsets + size,
        ).reshape(-1, size + 1)[:, :size]
        entering = load[tail, head] * (sides[copy, head] & ~sides[copy, tail])
        lack = (share * sides).sum(1) - np.bincount(copy, entering, len(wanted))
        for number in np.argsort(-lack, kind="stable")[:30]:
            if lack[number] > 2 * _VIOLATION and not sides[number, 0]:
                # Idle sites are free to join the side that they lie nearer to, which cuts deeper.
                busy = np.flatnonzero((x[self.cabinet] > 1e-6) | (np.arange(size) == 0))
                side = sides[number, busy[self.offers.length_m[:, busy].argmin(1)]]
                side[busy] = sides[number, busy]
                edges = self.edge[usable[number] & ~side[:, None] & side]
                cuts.at_least(
                    0, (edges[live[edges]], 1), (wanted[number, side & (wanted[number] > 0)], -2)
                )

    def _paths(self, x: Array) -> Iterator[tuple[list[int], Array, float]]:
        """Paths from the central that are nearly built: sites, lengths so far, and what lacks."""
        load, built = x[self.edge], x[self.cabinet]
        waiting: list[tuple[list[int], list[float], float]] = [([0], [0.0], 0.0)]
        for path, walked, lack in waiting:
            if len(path) > 1:
                yield path, np.array(walked[1:]), lack
            if walked[-1] > self.costs.limit_m or len(waiting) > _MOST_PATHS + 2 * self.size:
                continue
            for site in np.flatnonzero(load[path[-1]] > 1e-6).tolist():
                more = lack + built[site] - load[path[-1], site]
                if site not in path and more < 1 - _VIOLATION:
                    step_m = self.offers.length_m[path[-1], site]
                    waiting.append(([*path, site], [*walked, walked[-1] + step_m], more))

    def _long_paths(self, cuts: Cuts, x: Array) -> None:
        """Cuts off paths that are too long.

        A cabinet at the end of a built path serves no point that H puts out of its reach.
        """
        found = []
        for path, walked, lack in self._paths(x):
            sites = path[1:]
            barred = self.serve[sites] * (self.offers.room_m[sites] < walked[:, None])
            use = x[barred].sum(0) * (barred[-1] > 0)
            if walked[-1] > self.costs.limit_m:
                found.append((x[self.cabinet[path[-1]]] - lack, path, self.cabinet[path[-1:]]))
            else:
                found += [(use[j] - lack, path, barred[:, j]) for j in np.flatnonzero(use > lack)]
        for violation, path, columns in sorted(found, key=lambda entry: -entry[0])[:30]:
            if violation > _VIOLATION:
                edges = self.edge[path[:-1], path[1:]]
                cuts.at_least(
                    0, (self.cabinet[path[1:]], 1), (edges, -1), (columns[columns > 0], -1)
                )

    def _rings_in(self, x: Array) -> list[Ring]:
        built, rings = x[self.edge] > 0.5, []
        while built[0].any():
            path = [0]
            while len(path) == 1 or path[-1]:
                path.append(int(np.argmax(built[path[-1]])))
                built[path[-2], path[-1]] = built[path[-1], path[-2]] = False
            rings.append(tuple(path[1:-1]))
        return rings

    def check(self, x: Array) -> Plan | Rows:
        x = np.round(x)
        cuts = self.cuts(x, self.program.upper > 0, thorough=True)
        return cuts if len(cuts) else self.costs.plan(self._rings_in(x)) or cuts

    def round(self, x: Array, seed: int) -> Plan | None:
        annealer = Annealer(self.costs, seed)
        count = max(round(x[self.cabinet].sum()), self.counts[0])
        sites = 1 + np.argsort(-x[self.cabinet][1:], kind="stable")[:count]
        return annealer.anneal(annealer.rings_through(sites.tolist()), self.watch, 100 * count, 0.3)

    def columns_of(self, plan: Plan) -> Array:
        cabinets = [cabinet for ring in plan.rings for cabinet in ring]
        edges = [self.edge[leg] for ring in plan.rings for leg in legs(ring)]
        return np.unique(np.r_[edges, self.serve[cabinets].ravel()])
