"""Plans a whole area on given ground, and then plans one neighbourhood after another again.

Each try takes a few neighbouring trees apart, groups their homes afresh under a random guess
about the upper stage, and keeps the outcome only if it is cheaper. So the cost never rises.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ....base.control import Watch
from ..problem import CENTRAL, Design, Problem, Service, Splitter
from ..verify import Audit
from .grouping import ANY_PORTS, Branch, Guess, Planner
from .paths import Paths

_REGION_HOMES = 260  # about four full trees; a plan's time grows with the square of its homes
_SMALLEST_SHARE = 0.15  # of that: small regions are quick, and large ones can merge trees
_BLUR = (0.6, 1.4)  # factors on the distances, so that a tree meets other neighbours each time
_ONE_STAGE_SHARE = 0.15  # of the tries, which guess that there is no upper stage
_LOG_SPREAD = (4, 0.9)  # the mean and deviation of log(metres): mostly 20 to 140 m
_FIRST_GUESSES = (Guess(None), Guess(60.0))


class PlanSearch:
    def __init__(self, problem: Problem, paths: Paths, seed: int) -> None:
        self.problem, self.paths, self.planner = problem, paths, Planner(problem, paths)
        self.random = np.random.default_rng(seed)
        self.roots: list[Branch] = []
        self.hung: list[tuple[int, Branch]] = []  # on spare ports of locked splitters
        self._locked = Audit(problem, problem.locked)
        self._standing = Counter(splitter.site for splitter in problem.locked.splitters)

    def cost(self) -> float:
        """Prices all but the trenches and what is locked."""
        opened = {b.site for root in self.roots for b in root.walk() if b.kind}
        return self._cost(self.roots) + float(self.planner.opening[list(opened)].sum())

    def _cost(self, roots: Sequence[Branch]) -> float:
        return sum(root.cost + self.planner.direct_cost(root) for root in roots)

    def build(self, watch: Watch) -> bool:
        """Builds a first design, and tells whether every home could be served."""
        homes = [
            Branch(site)
            for site, count in enumerate(self.problem.open_homes())
            for _ in range(count)
        ]
        sites = sorted(
            (home.site for home in self._use_spare_ports(homes)), key=self.paths.rank.item
        )
        for first in range(0, len(sites), _REGION_HOMES):
            guesses = _FIRST_GUESSES[watch.expired() :]
            if not self._replan([], sites[first : first + _REGION_HOMES], guesses):
                return False
        return True

    def _use_spare_ports(self, items: list[Branch]) -> list[Branch]:
        """Hangs items on locked splitters, shortest link first. Returns the others."""
        splitters, used = self.problem.locked.splitters, Counter(feeder for feeder, _ in self.hung)
        spare = {
            n: s.kind.ports - self._locked.used_ports[n] - used[n] for n, s in enumerate(splitters)
        }
        feeders = [number for number, ports in spare.items() if ports > 0]
        if not feeders or not items:
            return items
        sites = np.array([splitters[number].site for number in feeders])
        signals = [self._locked.output[number] for number in feeders]
        path_m, loss_db, split, stages = np.array(
            [(s.path_m, s.splitter_loss_db, s.split, s.stages) for s in signals]
        ).T
        link_m = self.paths.between(sites, np.array([item.site for item in items]))
        ok = self.planner.fits(items, sites, link_m, (path_m, loss_db, split, stages))
        ok &= self.planner.rate * link_m <= [self.planner.direct_cost(item) for item in items]
        left = dict(enumerate(items))
        for row, column in np.argwhere(ok)[np.argsort(link_m[ok], kind="stable")].tolist():
            if column in left and spare[feeders[row]]:
                spare[feeders[row]] -= 1
                self.hung.append((feeders[row], left.pop(column)))
        return list(left.values())

    def _replan(self, old: list[Branch], homes: list[int], guesses: Sequence[Guess]) -> bool:
        def sites(roots: list[Branch]) -> Counter[int]:
            return Counter(b.site for root in roots for b in root.walk() if b.kind)

        others = self._standing - sites(old)
        opening = self.planner.opening.copy()
        opening[list(others)] = 0

        def cost(roots: list[Branch]) -> float:
            return self._cost(roots) + float(opening[list(sites(roots))].sum())

        plans = [plan for guess in guesses if (plan := self.planner.plan(homes, guess, opening))]
        if not plans or min(map(cost, plans)) >= (cost(old) - 1e-6 if old else math.inf):
            return False
        new, gone = min(plans, key=cost), set(map(id, old))
        self.roots = [root for root in self.roots if id(root) not in gone] + new
        self._standing = others + sites(new)
        return True

    def improve(self) -> bool:
        """Plans a few neighbouring trees again, under another guess."""
        if not self.roots:
            return False
        at = np.array([root.site for root in self.roots])
        apart_m = self.paths.between(at[[self.random.integers(len(at))]], at)[0]
        old, homes, wanted = [], [], _REGION_HOMES * self.random.uniform(_SMALLEST_SHARE, 1.0)
        for number in np.argsort(apart_m * self.random.uniform(*_BLUR, len(at)), kind="stable"):
            old.append(self.roots[number])
            homes += [branch.site for branch in old[-1].walk() if branch.kind is None]
            if len(homes) >= wanted:
                break
        spread_m = (
            None
            if self.random.random() < _ONE_STAGE_SHARE
            else float(self.random.lognormal(*_LOG_SPREAD))
        )
        ports = self.random.choice([ANY_PORTS, *(kind.ports for kind in self.planner.kinds)])
        return self._replan(old, homes, [Guess(spread_m, int(ports))])

    def design(self) -> Design:
        locked, hung = self.problem.locked, list(self.hung)
        roots = self._use_spare_ports(self.roots)
        waiting = [*self.hung, *((CENTRAL, root) for root in roots)]
        self.hung = hung
        splitters, homes = list(locked.splitters), Counter[tuple[int, int]]()

        def site_of(feeder: int) -> int:
            return 0 if feeder == CENTRAL else splitters[feeder].site

        for feeder, branch in waiting:
            if branch.kind is None:
                homes[branch.site, feeder] += 1
            else:
                route = self.paths.route(site_of(feeder), branch.site)
                waiting += [(len(splitters), below) for below in branch.below]
                splitters.append(Splitter(branch.site, branch.kind, feeder, route))
        services = [
            Service(site, feeder, count, self.paths.route(site_of(feeder), site))
            for (site, feeder), count in sorted(homes.items())
        ]
        return Design(tuple(splitters), (*locked.services, *services))
