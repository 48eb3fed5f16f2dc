"""The fast formulation: a tree in a graph with one vertex for each point and level.

An arc runs from a hub, at the level that leaves it, to a point, and carries that point's role:
a leaf, or a hub with some splitter type. Speed limits are built into the graph, so no big-M
row is needed unless the loss budget binds.
"""

from __future__ import annotations

import numpy as np

from ....base.arrays import Array, members
from ....base.control import Watch
from ....base.solver.model import AT_LEAST, AT_MOST, EQUAL, Cuts, Model, Rows
from ..heuristic.moves import TreeSearch, spanning_parents
from ..trees import LEAF, Area, Tree
from .arcs import Arcs
from .separation import Separator


class LayeredModel:
    def __init__(self, area: Area, watch: Watch) -> None:
        self.area, self.watch = area, watch
        self.arcs = arcs = Arcs(area)
        self.model = model = Model()
        # Arcs come first, so an arc's number is its column.
        self.x = model.add_variables(arcs.cost)
        self.role = model.add_variables(np.zeros((area.size, len(arcs.roles))), arcs.role_possible)
        self.path_m = model.add_variables(np.zeros(area.size), arcs.longest_m, integer=False)
        for family in (self._one_feed, self._ports, self._totals):
            watch.check_cancel()
            family()
        self.program = model.program()
        del self.model
        width = len(self.program.cost)
        self.rank = (np.arange(width) < len(arcs.cost)).astype(int)
        self.rank[self.x[arcs.tail == 0]] = 0
        self.core = np.concatenate([np.flatnonzero(arcs.near), np.arange(len(arcs.cost), width)])
        self._separator = Separator(arcs, self.role, width)

    def _one_feed(self) -> None:
        """Gives every point one role, and one feeding fiber that suits the role."""
        arcs, roles = self.arcs, len(self.arcs.roles)
        feeding = members(arcs.head * roles + arcs.role, self.role.size)
        for node in range(1, self.area.size):
            self.model.add((self.role[node], 1), sense=EQUAL, rhs=1)
            for role in np.flatnonzero(arcs.role_possible[node]):
                into = feeding[node * roles + role]
                self.model.add((into, 1), (self.role[node, role], -1), sense=EQUAL, rhs=0)

    def _ports(self) -> None:
        """Lets a splitter feed no more points than its ports, nor so few that a smaller does."""
        arcs = self.arcs
        for vertex in np.unique(arcs.head_vertex[arcs.head_vertex >= 0]):
            node, level = divmod(int(vertex), arcs.level_count)
            roles = np.flatnonzero(arcs.role_level == level)
            out, hub = arcs.leaving[vertex], self.role[node, roles]
            self.model.add((out, 1), (hub, -arcs.role_ports[roles]), sense=AT_MOST, rhs=0)
            self.model.add((out, 1), (hub, -arcs.role_least[roles]), sense=AT_LEAST, rhs=0)

    def _totals(self) -> None:
        """Names the sums that are worth branching on. They rule out nothing."""
        arcs, size = self.arcs, self.area.size
        hubs = np.flatnonzero(arcs.role_kind != LEAF)
        sums = [self.x[arcs.tail == 0], self.role[:, hubs]]
        sums += [self.role[:, arcs.role_kind == kind] for kind in np.unique(arcs.role_kind[hubs])]
        sums += [self.role[:, role] for role in hubs]
        for columns in sums:
            self._name_sum(columns, size)
        for node in range(1, size):
            self._name_sum(self.x[(arcs.tail == 0) & (arcs.head == node)], 1)
            for level in np.unique(arcs.role_level[hubs])[1:-1]:
                self._name_sum(self.role[node, hubs[arcs.role_level[hubs] <= level]], 1)

    def _name_sum(self, columns: Array, upper: int) -> None:
        total = self.model.add_variables([0.0], upper)
        self.model.add((columns, 1), (total, -1), sense=EQUAL, rhs=0)

    def cuts(self, x: Array, live: Array, thorough: bool) -> Rows:
        return self._separator.cuts(x, live, thorough)

    def check(self, x: Array) -> Tree | Rows:
        arcs, area = self.arcs, self.area
        chosen = np.flatnonzero(x[self.x] > 0.5)
        feed = np.zeros(area.size, int)
        feed[arcs.head[chosen]] = chosen
        parent, kind = arcs.tail[feed], arcs.role_kind[arcs.role[feed]]
        parent[0], kind[0] = 0, LEAF
        broken = np.array(area.levels_and_paths(parent, kind)[0]) < 0
        tree = None if broken.any() else area.tree(parent, kind)
        if tree:
            return tree
        cuts = Cuts(len(x))
        for node in np.flatnonzero(broken & ~broken[parent]):
            path = [node]
            while parent[path[-1]]:
                path.append(parent[path[-1]])
            cuts.at_least(1 - len(path), (feed[path], -1))
            for step in path:
                self._path_length(cuts, parent[step], step)
        return cuts.rows()

    def _path_length(self, cuts: Cuts, tail: int, head: int) -> None:
        """Makes the path grow along each used link, and stay within the loss budget."""
        arcs, nearest_m = self.arcs, self.area.nearest_m
        into = np.flatnonzero(arcs.head == head)
        unit = max(arcs.longest_m, 1.0)
        path, least_m = self.path_m[head], nearest_m[arcs.tail[into]] + arcs.length_m[into]
        cuts.at_least(0, (path, 1 / unit), (into, -least_m / unit))
        cuts.at_least(0, (path, -1 / unit), (into, np.minimum(arcs.reach_m[into] / unit, 1)))
        if tail:
            link = into[arcs.tail[into] == tail]
            give_m = arcs.longest_m - nearest_m[head]
            cuts.at_least(
                -give_m / unit,
                ([path, self.path_m[tail]], np.array([1, -1]) / unit),
                (link, -(give_m + self.area.length_m[tail, head]) / unit),
            )

    def round(self, x: Array, seed: int) -> Tree | None:
        share = np.zeros_like(self.area.cost)
        np.add.at(share, (self.arcs.tail, self.arcs.head), x[self.x])
        cost = self.area.cost * (1 - 0.7 * np.minimum(share + share.T, 1))
        search = TreeSearch(self.area, seed)
        tree = search.along(spanning_parents(self.area.cost * (1.001 - share)), cost)
        return tree and search.improve(tree, 3, self.watch, heat=0.2)

    def columns_of(self, plan: Tree) -> Array:
        arcs = self.arcs
        level = np.array(self.area.levels_and_paths(plan.parent, plan.kind)[0])
        return np.flatnonzero(
            (arcs.tail == plan.parent[arcs.head])
            & (arcs.level == level[arcs.tail])
            & (arcs.role_kind[arcs.role] == plan.kind[arcs.head])
        )
