"""Groups homes under splitters, and those under further splitters, one stage at a time.

Each stage cuts a walk along the trench into runs by dynamic programming, with the best site and
splitter type for each run, and then lets all ports be dealt out again.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linear_sum_assignment

from ...basics.arrays import Array
from ...optics.rules import SplitterType
from ..problem import Problem
from .ground import Ground

BARRED = 1e12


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
    far_m: float = 0.0

    def walk(self) -> Iterator[Branch]:
        yield self
        for branch in self.below:
            yield from branch.walk()


@dataclass(frozen=True)
class Guess:
    """What a first stage assumes about the stage above it, which is not planned yet."""

    spread_m: float | None  # how far apart the splitters under one feeder lie; None: no such stage
    most_ports: int = 10**6


class Planner:
    def __init__(self, problem: Problem, ground: Ground) -> None:
        self.problem, self.ground, self.optics = problem, ground, problem.optics
        self.rate = problem.cable_cost_per_m
        self.kinds = [
            kind for kind in self.optics.splitters if kind.ports <= self.optics.most_split
        ]
        self.is_large = np.array([problem.is_large(site) for site in range(len(problem.ids))])
        candidates = np.array(problem.candidates, int)
        self._candidates = candidates[~self.is_large[candidates]]
        self.opening = np.where(self.is_large, 0.0, problem.site_cost + ground.spur_cost)
        self._sites_of: dict[int, Array] = {}

    def direct_cost(self, branch: Branch) -> float:
        return float(self.problem.olt_port_cost + self.rate * self.ground.depth_m[branch.site])

    def fits(
        self,
        items: Sequence[Branch],
        sites: Array,
        link_m: Array,
        above: tuple[Array, Array, Array, Array],
    ) -> Array:
        """Which items may hang on which sites, behind (path, loss, split, stages) at each site."""
        optics = self.optics
        path_m, loss_db, split, stages = (np.reshape(values, (-1, 1)) for values in above)
        own = np.array([(b.far_m, b.loss_db, b.split, b.stages, b.site) for b in items]).T
        length_m, at = path_m + link_m, own[4].astype(int)
        fiber_db = optics.fiber_loss_db_per_km * length_m / 1000
        ok = (length_m + own[0] <= optics.max_reach_m) & (
            loss_db + fiber_db + own[1] <= optics.usable_db
        )
        ok &= (split * own[2] <= optics.most_split) & (stages + own[3] <= optics.max_stages)
        is_home = own[3] == 0
        ok &= ~is_home | (stages == 0) | (link_m <= self.problem.max_last_link_m)
        indoors = self.is_large[sites, None] | (self.is_large[at] & is_home)
        return ok & (~indoors | (sites[:, None] == at))

    def plan(self, homes: Sequence[int], guess: Guess, opening: Array) -> list[Branch] | None:
        """Branches that each take a port at the central. None if some home cannot be served."""
        items = [Branch(site) for site in homes]
        for stage in range(int(min(self.optics.max_stages, 4))):
            before = len(items)
            items = _Stage(self, items, guess if stage == 0 else Guess(None), opening).branches()
            opening = opening.copy()
            opening[[item.site for item in items if item.kind]] = 0
            if len(items) == before and stage:
                break
        return items if self.direct_fits(items).all() else None

    def direct_fits(self, items: Sequence[Branch]) -> Array:
        link_m = self.ground.depth_m[[item.site for item in items]][None]
        zero = np.zeros(1)
        return self.fits(items, np.array([0]), link_m, (zero, zero, zero + 1, zero))[0]

    def sites_for(self, at: Array) -> Array:
        """The candidates nearest to these sites, and the large buildings among them."""
        new = np.array([site for site in np.unique(at).tolist() if site not in self._sites_of], int)
        if len(new) and len(self._candidates):
            # Only those near on the walk can be near on the tree, bar a few beyond a fork.
            rank = self.ground.rank
            gap = np.abs(rank[self._candidates, None] - rank[new[:: 1 + len(new) // 20]]).min(1)
            pool = self._candidates[np.argsort(gap, kind="stable")[: 400 + 2 * len(new)]]
            nearest = np.argsort(self.ground.between(new, pool), axis=1, kind="stable")[:, :4]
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


class _Stage:
    def __init__(self, planner: Planner, items: list[Branch], guess: Guess, opening: Array) -> None:
        self.planner = planner
        self.items = items = sorted(items, key=lambda item: planner.ground.rank[item.site])
        at = np.array([item.site for item in items])
        self.sites = sites = planner.sites_for(at)
        self.link_m = planner.ground.between(sites, at)
        self.alone = np.where(
            planner.direct_fits(items), [planner.direct_cost(item) for item in items], BARRED
        )
        depth_m, ones = planner.ground.depth_m[sites], np.ones(len(sites))
        self.kinds = (
            [kind for kind in planner.kinds if kind.ports <= guess.most_ports] if len(sites) else []
        )
        self.links, self.fixed = [], []
        for kind in self.kinds:
            ok = planner.fits(
                items, sites, self.link_m, (depth_m, kind.loss_db * ones, kind.ports * ones, ones)
            )
            self.links.append(np.where(ok, planner.rate * self.link_m, BARRED))
            self.fixed.append(
                planner.problem.price(kind) + opening[sites] + self._feed(kind, depth_m, guess)
            )

    def _feed(self, kind: SplitterType, depth_m: Array, guess: Guess) -> Array:
        """The likely cost of bringing light to a splitter of this type at each site."""
        planner, optics = self.planner, self.planner.optics
        feed = direct = planner.problem.olt_port_cost + planner.rate * depth_m
        if guess.spread_m is None or optics.max_stages < 2:
            return direct
        for upper in planner.kinds:
            if upper.ports * kind.ports <= optics.most_split:
                shared = (direct + planner.problem.price(upper)) / (0.9 * upper.ports)
                shared += (
                    planner.rate * guess.spread_m * (kind.ports * (upper.ports - 1) / 16) ** 0.5
                )
                in_reach = depth_m + 300 <= optics.reach_m(upper.loss_db + kind.loss_db)
                feed = np.where(in_reach, np.minimum(feed, shared), feed)
        return feed

    def branches(self) -> list[Branch]:
        groups = self._runs()
        for _ in range(2):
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

    def _runs(self) -> list[tuple[int, int, Array]]:
        """The best cut into runs of consecutive items: (site, type, members) for each."""
        count = len(self.items)
        widest = min(count, max((kind.ports for kind in self.kinds), default=1))
        runs = np.full((count, widest), np.inf)
        for kind, links, fixed in zip(self.kinds, self.links, self.fixed):
            sums = np.pad(links.cumsum(1), ((0, 0), (1, 0)))
            starts = sums - fixed[:, None]
            for size in range(1, min(kind.ports, count) + 1):
                cheapest = (sums[:, size:] - starts[:, :-size]).min(0)
                np.minimum(
                    runs[: len(cheapest), size - 1], cheapest, out=runs[: len(cheapest), size - 1]
                )
        alone = self.alone <= runs[:, 0]
        runs[alone, 0] = self.alone[alone]
        rest = np.append(np.zeros(count + 1), np.full(widest, np.inf))
        for first in reversed(range(count)):
            runs[first] += rest[first + 1 : first + 1 + widest]
            rest[first] = runs[first].min()
        groups, first = [], 0
        while first < count:
            size = 1 + int(np.argmin(runs[first]))
            if size > 1 or not alone[first]:
                groups.append(self._resite(np.arange(first, first + size)))
            first += size
        return groups

    def _resite(self, members: Array) -> tuple[int, int, Array]:
        costs = np.array(
            [
                links[:, members].sum(1) + fixed + (BARRED if kind.ports < len(members) else 0)
                for kind, links, fixed in zip(self.kinds, self.links, self.fixed)
            ]
        )
        kind, site = np.unravel_index(np.argmin(costs), costs.shape)
        return int(site), int(kind), members

    def _deal(self, groups: list[tuple[int, int, Array]]) -> list[Array]:
        """The cheapest way to give the groups' ports to the items."""
        if not groups:
            return []
        ports = [min(self.kinds[kind].ports, len(self.items)) for _, kind, _ in groups]
        owner = np.repeat(np.arange(len(groups)), ports)
        links = np.array([self.links[kind][site] for site, kind, _ in groups])
        gains = np.where(links < BARRED, np.minimum(links - self.alone - 1e-6, 0), 0)[owner]
        port, item = linear_sum_assignment(gains)
        taken = gains[port, item] < 0
        return [np.sort(item[taken & (owner[port] == group)]) for group in range(len(groups))]
