"""Groups homes under splitters, and those under further splitters, one stage at a time.

It is a heuristic, with no guarantee. A stage starts from items, which each need one port: homes
at first, and then the splitters of the stage before. It

1. sorts them along a walk round the trench tree, so that neighbours follow each other;
2. cuts that walk into runs at least cost, each with its best site and splitter type;
3. deals all ports out again, as an assignment problem, and moves each splitter to its best site.

An item that is cheaper on a fiber of its own from the central stays alone. Every link is tested
against the optical limits as it is made, and the caller verifies the whole design.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from ....base.arrays import Array, cheapest_runs
from ....base.ranking import outweighing
from ....plant.optics.rules import SplitterType
from ..problem import Problem
from .paths import Paths

ANY_PORTS = 10**6
_MOST_STAGES = 4  # more splitters on a path than this never pay
_DEALS = 2  # rounds of dealing ports and moving splitters
_SITES_PER_ITEM = 4  # the nearest candidates that are tried
_POOL = 400  # the candidates among which those are sought, besides two for each item
_POOL_SAMPLES = 20  # the items by whose places on the walk that pool is picked
_USUAL_FILL = 0.9  # of an upper splitter's ports
_SPREAD_HOMES = 16  # `Guess.spread_m` is for a feeder of about so many homes
_DETOUR_M = 300  # what a path by way of an upper splitter is taken to add


@dataclass(frozen=True)
class Branch:
    """What takes one port: a home, or a splitter with all that hangs on it."""

    site: int
    kind: SplitterType | None = None
    below: tuple[Branch, ...] = ()
    cost: float = 0.0
    split: int = 1
    stages: int = 0
    loss_db: float = 0.0  # the most that is lost from here to a home
    far_m: float = 0.0  # the longest path from here to a home

    def walk(self) -> Iterator[Branch]:
        yield self
        for branch in self.below:
            yield from branch.walk()


@dataclass(frozen=True)
class Guess:
    """What a first stage assumes about the stage above it, which is not planned yet."""

    spread_m: float | None  # how far apart the splitters under one feeder lie; None: no such stage
    most_ports: int = ANY_PORTS


class Planner:
    def __init__(self, problem: Problem, paths: Paths) -> None:
        self.problem, self.paths, self.optics = problem, paths, problem.optics
        self.rate = problem.cable_cost_per_m
        self.kinds = [
            kind for kind in self.optics.splitters if kind.ports <= self.optics.most_split
        ]
        self.is_large = np.array([problem.is_large(site) for site in range(len(problem.ids))])
        candidates = np.array(problem.candidates, int)
        self._candidates = candidates[~self.is_large[candidates]]
        self.opening = np.where(self.is_large, 0.0, problem.site_cost + paths.spur_cost)
        self._sites_of: dict[int, Array] = {}

    def direct_cost(self, branch: Branch) -> float:
        return float(self.problem.olt_port_cost + self.rate * self.paths.depth_m[branch.site])

    def fits(
        self,
        items: Sequence[Branch],
        sites: Array,
        link_m: Array,
        above: tuple[Array, Array, Array, Array],
    ) -> Array:
        """Tells for each site and item whether the item may hang there, on a link of `link_m`.

        `above` is the light that leaves each site: its path, splitter loss, split and stages.
        """
        optics = self.optics
        path_m, loss_db, split, stages = (np.reshape(values, (-1, 1)) for values in above)
        far_m, own_db, own_split, own_stages, at = np.array(
            [(b.far_m, b.loss_db, b.split, b.stages, b.site) for b in items]
        ).T
        length_m, at = path_m + link_m, at.astype(int)
        fiber_db = optics.fiber_loss_db_per_km * length_m / 1000
        ok = (length_m + far_m <= optics.max_reach_m) & (
            loss_db + fiber_db + own_db <= optics.usable_db
        )
        ok &= (split * own_split <= optics.most_split) & (stages + own_stages <= optics.max_stages)
        is_home = own_stages == 0
        ok &= ~is_home | (stages == 0) | (link_m <= self.problem.max_last_link_m)
        indoors = self.is_large[sites, None] | (self.is_large[at] & is_home)
        return ok & (~indoors | (sites[:, None] == at))

    def plan(self, homes: Sequence[int], guess: Guess, opening: Array) -> list[Branch] | None:
        """Branches that each take a port at the central. None if some home cannot be served."""
        items = [Branch(site) for site in homes]
        for stage in range(int(min(self.optics.max_stages, _MOST_STAGES))):
            before = len(items)
            items = _Stage(self, items, guess if stage == 0 else Guess(None), opening).branches()
            opening = opening.copy()
            opening[[item.site for item in items if item.kind]] = 0
            if len(items) == before and stage:
                break
        return items if self.direct_fits(items).all() else None

    def direct_fits(self, items: Sequence[Branch]) -> Array:
        link_m = self.paths.depth_m[[item.site for item in items]][None]
        zero = np.zeros(1)
        return self.fits(items, np.array([0]), link_m, (zero, zero, zero + 1, zero))[0]

    def sites_for(self, at: Array) -> Array:
        """Returns the candidates nearest to these sites, and the large buildings among them."""
        new = np.array([site for site in np.unique(at).tolist() if site not in self._sites_of], int)
        if len(new) and len(self._candidates):
            # Only those near on the walk can be near on the tree, bar a few beyond a fork.
            rank = self.paths.rank
            gap = np.abs(
                rank[self._candidates, None] - rank[new[:: 1 + len(new) // _POOL_SAMPLES]]
            ).min(1)
            pool = self._candidates[np.argsort(gap, kind="stable")[: _POOL + 2 * len(new)]]
            nearest = np.argsort(self.paths.between(new, pool), axis=1, kind="stable")[
                :, :_SITES_PER_ITEM
            ]
            self._sites_of |= zip(new.tolist(), pool[nearest])
        found = [self._sites_of.get(site, at[:0]) for site in np.unique(at).tolist()]
        return np.unique(np.concatenate([at[self.is_large[at]], *found]))

    def splitter(
        self, site: int, kind: SplitterType, below: Sequence[Branch], link_m: Array
    ) -> Branch:
        per_m = self.optics.fiber_loss_db_per_km / 1000
        lengths = link_m.tolist()
        return Branch(
            site,
            kind,
            tuple(below),
            self.problem.price(kind) + self.rate * sum(lengths) + sum(b.cost for b in below),
            kind.ports * max(b.split for b in below),
            1 + max(b.stages for b in below),
            kind.loss_db + max(b.loss_db + per_m * m for b, m in zip(below, lengths)),
            max(b.far_m + m for b, m in zip(below, lengths)),
        )


class _Group(NamedTuple):
    """One splitter. All three are positions in the stage's own lists."""

    site: int
    kind: int
    members: Array


class _Stage:
    """`links[kind]` is [site, item], the cost of each link. `fixed[kind]` is [site], the cost of
    the splitter with its feed. `alone` is [item], the cost of a fiber from the central."""

    def __init__(self, planner: Planner, items: list[Branch], guess: Guess, opening: Array) -> None:
        self.planner = planner
        self.items = items = sorted(items, key=lambda item: planner.paths.rank[item.site])
        at = np.array([item.site for item in items])
        self.sites = sites = planner.sites_for(at)
        self.link_m = planner.paths.between(sites, at)
        depth_m, ones = planner.paths.depth_m[sites], np.ones(len(sites))
        self.kinds = (
            [kind for kind in planner.kinds if kind.ports <= guess.most_ports] if len(sites) else []
        )
        self.fixed = [
            planner.problem.price(kind) + opening[sites] + self._feed(kind, depth_m, guess)
            for kind in self.kinds
        ]
        direct = np.array([planner.direct_cost(item) for item in items])
        links = planner.rate * self.link_m
        # Running sums cannot take infinity, so a link that breaks a limit ranks behind all others.
        dearest_splitter = max((fixed.max() for fixed in self.fixed), default=0.0)
        self.breach = outweighing(direct, links.max(0, initial=0), len(items) * dearest_splitter)
        self.alone = np.where(planner.direct_fits(items), direct, self.breach)
        self.links = []
        for kind in self.kinds:
            light = depth_m, kind.loss_db * ones, kind.ports * ones, ones
            fits = planner.fits(items, sites, self.link_m, light)
            self.links.append(np.where(fits, links, self.breach))

    def _feed(self, kind: SplitterType, depth_m: Array, guess: Guess) -> Array:
        """Returns the likely cost of bringing light to a splitter of this type at each site.

        That is a fiber from the central, or a share of an upper splitter with its fiber, plus a
        link that grows with the root of the homes, as distances across an area do.
        """
        planner, optics = self.planner, self.planner.optics
        feed = direct = planner.problem.olt_port_cost + planner.rate * depth_m
        if guess.spread_m is None or optics.max_stages < 2:
            return direct
        for upper in planner.kinds:
            if upper.ports * kind.ports <= optics.most_split:
                shared = (direct + planner.problem.price(upper)) / (_USUAL_FILL * upper.ports)
                shared += (
                    planner.rate
                    * guess.spread_m
                    * (kind.ports * (upper.ports - 1) / _SPREAD_HOMES) ** 0.5
                )
                in_reach = depth_m + _DETOUR_M <= optics.reach_m(upper.loss_db + kind.loss_db)
                feed = np.where(in_reach, np.minimum(feed, shared), feed)
        return feed

    def branches(self) -> list[Branch]:
        groups = self._runs()
        for _ in range(_DEALS):
            groups = [self._resite(members) for members in self._deal(groups) if len(members)]
        made = [
            self.planner.splitter(
                int(self.sites[site]),
                self.kinds[kind],
                [self.items[n] for n in members],
                self.link_m[site, members],
            )
            for site, kind, members in groups
        ]
        grouped = {int(number) for _, _, members in groups for number in members}
        return made + [item for number, item in enumerate(self.items) if number not in grouped]

    def _runs(self) -> list[_Group]:
        """Finds the best cut of the walk into runs of consecutive items."""
        cost = self._run_costs()
        alone = self.alone <= cost[:, 0]
        cost[alone, 0] = self.alone[alone]
        return [
            self._resite(np.arange(first, first + size))
            for first, size in cheapest_runs(cost)
            if size > 1 or not alone[first]
        ]

    def _run_costs(self) -> Array:
        """Prices each run's cheapest splitter with its links, by first item and size - 1.

        Running sums make that quick.
        """
        count = len(self.items)
        widest = min(count, max((kind.ports for kind in self.kinds), default=1))
        cost = np.full((count, widest), np.inf)
        for kind, links, fixed in zip(self.kinds, self.links, self.fixed):
            sums = np.pad(links.cumsum(1), ((0, 0), (1, 0)))
            starts = sums - fixed[:, None]
            for size in range(1, min(kind.ports, count) + 1):
                cheapest = (sums[:, size:] - starts[:, :-size]).min(0)
                column = cost[: len(cheapest), size - 1]
                np.minimum(column, cheapest, out=column)
        return cost

    def _resite(self, members: Array) -> _Group:
        """Finds the cheapest splitter for these items."""
        costs = np.array(
            [
                links[:, members].sum(1) + fixed + self.breach * (kind.ports < len(members))
                for kind, links, fixed in zip(self.kinds, self.links, self.fixed)
            ]
        )
        kind, site = np.unravel_index(np.argmin(costs), costs.shape)
        return _Group(int(site), int(kind), members)

    def _deal(self, groups: list[_Group]) -> list[Array]:
        """Finds the cheapest way to give the groups' ports to the items."""
        if not groups:
            return []
        ports = [min(self.kinds[kind].ports, len(self.items)) for _, kind, _ in groups]
        owner = np.repeat(np.arange(len(groups)), ports)
        links = np.array([self.links[kind][site] for site, kind, _ in groups])
        gains = np.where(links < self.breach, np.minimum(links - self.alone - 1e-6, 0), 0)[owner]
        port, item = linear_sum_assignment(gains)
        taken = gains[port, item] < 0
        return [np.sort(item[taken & (owner[port] == group)]) for group in range(len(groups))]
