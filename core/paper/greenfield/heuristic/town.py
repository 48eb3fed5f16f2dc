"""Whole towns: no table of all distances, only of one small region at a time.

Each fiber from the central feeds a tree of its own. A few neighbouring trees together are a
complete small problem, so a better answer to that is a better answer for the town.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy.sparse import csgraph

from ....base.arrays import Array
from ....base.control import Watch
from ....base.solver.incumbent import Incumbent
from ....base.solver.worker import beside
from ....base.text import tr
from ....ground.distances.interface import Distances
from ..trees import LEAF, Area, Catalogue, Tree
from .moves import TreeSearch
from .town_bound import bound_of, town_bound

# Points in a region. Larger ones have fewer borders, but a table that grows with their square.
_FIRST_REGION, _REGION = 260, 170
_REGION_BLUR = (0.6, 1.4)  # factors on that size, so that the borders move from visit to visit
_HURRIED_S_PER_POINT = 3e-4  # with less time left, distances are sketched
_WORTH_A_CORE = 2000  # sites, from which the bound is worked out in a second process
_LEAST_BOUND_S = 2.0  # about what a first design takes there
_BOUND_SHARE = 0.7  # of the time, on the second core
_FIRST_ROUNDS = 4  # of annealing; each later visit gets one more


class Town:
    def __init__(self, catalogue: Catalogue, distances: Distances, seed: int) -> None:
        self.catalogue, self.distances = catalogue, distances
        self.size = len(distances)
        self.direct_m = distances.between(np.array([0]), np.arange(self.size))[0]
        self.neighbours = distances.neighbours()
        self.parent, self.kind = np.zeros(self.size, int), np.full(self.size, LEAF)
        self.share = np.zeros(self.size)  # each point's link and splitter
        self.root = np.arange(self.size)
        self.random = np.random.default_rng(seed)

    def tree(self) -> Tree:
        return Tree(self.parent.copy(), self.kind.copy(), float(self.share.sum()))

    def area(self, points: Array, *, hurried: bool = False) -> Area:
        length_m = np.zeros((len(points) + 1,) * 2)
        length_m[1:, 1:] = (self.distances.sketch if hurried else self.distances.among)(points)
        length_m[0, 1:] = length_m[1:, 0] = self.direct_m[points]
        return Area(self.catalogue, length_m)

    def adopt(self, points: Array, tree: Tree) -> None:
        parent = np.append(0, points)[tree.parent[1:]]
        self.parent[points], self.kind[points] = parent, tree.kind[1:]
        # Measured again, since the region's table may overstate a long link.
        length_m, inner = self.direct_m[points], parent > 0
        length_m[inner] = self.distances.pairs(parent[inner], points[inner])
        self.share[points] = (
            self.catalogue.cable_cost_per_m * length_m + self.catalogue.price[tree.kind[1:]]
        )
        self.share[points[~inner]] += self.catalogue.olt_port_cost
        root = points.copy()
        while (inner := self.parent[root] > 0).any():
            root[inner] = self.parent[root[inner]]
        self.root[points] = root

    def build(self, watch: Watch) -> bool:
        """Cuts a walk round the spanning tree into regions. False if one has no design."""
        spanning = csgraph.minimum_spanning_tree(self.neighbours)
        order = csgraph.depth_first_order(spanning, 0, directed=False)[0][1:]
        regions = np.array_split(order, -(-len(order) // _FIRST_REGION))
        for done, points in enumerate(regions):
            needed_s = _HURRIED_S_PER_POINT * len(points) * (len(regions) - done)
            area = self.area(points, hurried=watch.expired() or not watch.has_time_for(needed_s))
            tree = TreeSearch(area, watch.seed).first()
            if tree is None:
                return False
            self.adopt(points, tree)
        return True

    def region(self, point: int) -> Array:
        """Returns the tree of `point` and those around it.

        Small trees are likelier, as they can merge.
        """
        sizes = np.bincount(self.root)
        roots, touch = [int(self.root[point])], Counter[int]()
        wanted = _REGION * self.random.uniform(*_REGION_BLUR)
        while sizes[roots].sum() < wanted or len(roots) < 2:
            touch.update(self.root[self.neighbours[self.root == roots[-1]].indices].tolist())
            if 0 in touch and len(roots) == 1:  # the central is no wall between its neighbours
                touch.update(self.root[self.neighbours[0].indices].tolist())
            others = [root for root in touch if root and root not in roots]
            if not others:
                break
            pull = np.array([touch[root] for root in others]) / sizes[others]
            roots.append(others[int(np.argmax(pull * self.random.random(len(others)) ** 2))])
        return np.flatnonzero(np.isin(self.root, roots))

    def improve(self, points: Array, rounds: int, watch: Watch) -> None:
        area = self.area(points)
        place = np.zeros(self.size, int)
        place[points] = 1 + np.arange(len(points))
        cost = float(self.share[points].sum())
        tree = Tree(
            np.append(0, place[self.parent[points]]), np.append(LEAF, self.kind[points]), cost
        )
        better = TreeSearch(area, int(self.random.integers(2**31))).improve(
            tree, rounds, watch, heat=0.5
        )
        if better.cost < cost - 1e-6:
            self.adopt(points, better)


def solve_town(town: Town, best: Incumbent[Tree], watch: Watch) -> None:
    """Designs a town, and bounds it.

    The bound starts at once on the second core, since even the first design takes seconds.
    """
    bound_watch = watch.share(_BOUND_SHARE, _LEAST_BOUND_S)
    arguments, is_large = (town.catalogue, town.distances), town.size >= _WORTH_A_CORE
    with beside(bound_of, arguments, bound_watch, is_large=is_large) as errand:
        if not town.build(watch):
            return
        best.offer(town.tree())
        watch.stage(tr("Improving the design"))
        if errand.is_beside:
            _improve(
                town,
                best,
                watch,
                lambda: best.raise_bound(errand.result(watch) if errand.is_done else 0),
            )
            best.raise_bound(errand.result(watch))
        elif not watch.expired():
            with ThreadPoolExecutor(1) as pool:
                bound = pool.submit(town_bound, *arguments, best, watch.share(_BOUND_SHARE))
                _improve(town, best, watch, lambda: None)
                bound.result()


def _improve(
    town: Town, best: Incumbent[Tree], watch: Watch, between: Callable[[], object]
) -> None:
    visits = np.zeros(town.size)
    for _ in watch.steps():
        if best.closed:
            break
        point = 1 + int(np.argmin(visits[1:] + town.random.random(town.size - 1)))
        points = town.region(point)
        town.improve(points, _FIRST_ROUNDS + int(visits[point]), watch)
        visits[points] += 1
        best.offer(town.tree())
        between()
