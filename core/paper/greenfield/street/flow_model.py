"""The exact model for small areas: whole fibers flow along the streets, level by level.

It knows path lengths only through shortest paths, so it is a relaxation where a limit on length
binds. Its bound always holds, and its design counts once `verify` accepts it.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ....base.arrays import Array, members
from ....base.solver.model import AT_LEAST, AT_MOST, EQUAL, Model
from ....ground.ground import Ground
from ....plant.optics.levels import Levels
from ..problem import CENTRAL, Design, Problem, Service, Splitter

MOST_COLUMNS = 12_000


def column_count(problem: Problem, ground: Ground) -> int:
    return 2 * len(ground.ends) * (len(Levels(problem.optics)) + len(problem.points))


class FlowModel:
    def __init__(self, problem: Problem, ground: Ground) -> None:
        self.problem, self.ground, self.levels = problem, ground, Levels(problem.optics)
        self.model = model = Model()
        levels, kinds, homes = self.levels, problem.optics.splitters, sum(problem.homes)
        self.points = np.array(problem.points)
        self.sites = np.array(
            sorted({*problem.candidates, *filter(problem.is_large, problem.points)}), int
        )
        self.tail, self.head = np.vstack([ground.ends, ground.ends[:, ::-1]]).T
        self.source, self.target = (
            np.array([getattr(s, end) for s in levels.steps], int) for end in ("source", "target")
        )
        self.ports = np.array([kinds[step.kind].ports for step in levels.steps])
        self.nearest_m = problem.distances.from_central()
        self.indoor = np.array([problem.is_large(site) for site in self.sites], bool)

        cable = problem.cable_cost_per_m * np.tile(ground.length_m, (len(levels), 2))
        self.fibers = model.add_variables(cable, homes)
        prices = np.tile(
            [problem.price(kinds[step.kind]) for step in levels.steps], (len(self.sites), 1)
        )
        self.splitters = model.add_variables(
            prices, homes * (self.nearest_m[self.sites, None] <= levels.reach_m[self.target])
        )
        within = self.nearest_m[self.points, None] <= levels.reach_m
        self.served = model.add_variables(np.zeros(within.shape), homes * within)
        self.olt = model.add_variables([problem.olt_port_cost], homes)
        self._every_home()
        self._light()
        self._open_sites()
        self._last_links()
        if problem.ground and problem.has_trenches:
            self._trenches(problem.ground.dig_cost)

    def _every_home(self) -> None:
        """Gives each home one fiber, at some level."""
        for row, point in enumerate(self.points):
            self.model.add((self.served[row], 1), sense=EQUAL, rhs=self.problem.homes[point])

    def _light(self) -> None:
        """Lets no more fibers leave or end at a place and level than arrive or are split off."""
        vertex, count = self.ground.site_vertex, len(self.ground.lonlat)
        leaving, entering = members(self.tail, count), members(self.head, count)
        large = np.isin(self.points, self.sites[self.indoor])
        for level in range(len(self.levels)):
            net = np.where(self.target == level, self.ports, 0) - (self.source == level)
            feeds = self.model.add_variables(
                np.zeros(len(self.sites)), sum(self.problem.homes) * self.indoor
            )
            for row in np.flatnonzero(self.indoor):  # a large building keeps its ports to itself
                own = (self.served[self.points == self.sites[row], level], -1)
                self.model.add(
                    (self.splitters[row], np.maximum(net, 0)), own, sense=AT_LEAST, rhs=0
                )
                self.model.add(
                    (self.splitters[row], net), (feeds[row], 1), own, sense=AT_LEAST, rhs=0
                )
            for place in range(count):
                here = vertex[self.sites] == place
                self.model.add(
                    (self.fibers[level, entering[place]], 1),
                    (self.fibers[level, leaving[place]], -1),
                    *((row, net) for row in self.splitters[here & ~self.indoor]),
                    (feeds[here], -1),
                    (self.served[(vertex[self.points] == place) & ~large, level], -1),
                    (self.olt[: int(level == 0 and place == vertex[0])], 1),
                    sense=AT_LEAST,
                    rhs=0,
                )

    def _open_sites(self) -> None:
        """Charges a street site once, however many splitters it holds."""
        for row in self.splitters[~self.indoor] if self.problem.site_cost else ():
            opened = self.model.add_variables([self.problem.site_cost])
            for column in row:
                self.model.add(
                    (column, 1), (opened, -sum(self.problem.homes)), sense=AT_MOST, rhs=0
                )

    def _last_links(self) -> None:
        """Gives each home behind a splitter a free port within the longest last link."""
        near = (
            self.problem.distances.between(self.sites, self.points) <= self.problem.max_last_link_m
        )
        for level in range(1, len(self.levels)):
            for row, point in enumerate(self.points):
                share = np.minimum(self.ports, self.problem.homes[point])[self.target == level]
                supply = [
                    (own[self.target == level], share) for own in self.splitters[near[:, row]]
                ]
                self.model.add(*supply, (self.served[row, level], -1), sense=AT_LEAST, rhs=0)

    def _trenches(self, price: Array) -> None:
        """Puts each fiber into a dug street, and leads the trenches to every point."""
        vertex, count, edges = self.ground.site_vertex, len(self.ground.lonlat), len(price)
        dug = self.model.add_variables(price)
        outward = self.model.add_variables(np.zeros(2 * edges), integer=False)
        for edge in range(edges):
            self.model.add((outward[edge::edges], 1), (dug[edge], -1), sense=AT_MOST, rhs=0)
            for both_ways in self.fibers[:, edge::edges]:
                self.model.add(
                    (both_ways, 1), (dug[edge], -sum(self.problem.homes)), sense=AT_MOST, rhs=0
                )
        leaving, entering = members(self.tail, count), members(self.head, count)
        for goal in np.setdiff1d(vertex[self.points], vertex[0]):
            way = self.model.add_variables(np.zeros(2 * edges), integer=False)
            for arc in range(2 * edges):
                self.model.add((way[arc], 1), (outward[arc], -1), sense=AT_MOST, rhs=0)
            for place in np.setdiff1d(np.arange(count), vertex[0]):
                self.model.add(
                    (way[entering[place]], 1),
                    (way[leaving[place]], -1),
                    sense=EQUAL,
                    rhs=place == goal,
                )

    def design(self, x: Array) -> Design:
        """Follows each fiber back from where it ends to a free port."""
        x, vertex, problem = np.round(x).astype(int), self.ground.site_vertex, self.problem
        entering = members(self.head, len(self.ground.lonlat))
        splitters: list[Splitter] = []
        services = []
        free: dict[tuple[int, object], list[int]] = defaultdict(list)  # ports, by level and place
        free[0, vertex[0]] = [CENTRAL] * x[self.olt[0]]

        def feed(site: int, level: int) -> tuple[int, tuple[int, ...]]:
            if free[level, ("indoors", site)]:
                return free[level, ("indoors", site)].pop(), ()
            place, route = vertex[site], []
            while not free[level, place]:
                arc = entering[place][np.argmax(x[self.fibers[level, entering[place]]])]
                x[self.fibers[level, arc]] -= 1
                place = self.tail[arc]
                route.append(int(arc) % len(self.ground.ends))
            return free[level, place].pop(), tuple(reversed(route))

        for level in range(len(self.levels)):
            for point, count in zip(self.points.tolist(), x[self.served[:, level]]):
                services += [(point, *feed(point, level)) for _ in range(count)]
            for row, number in np.argwhere(x[self.splitters] * (self.source == level)):
                site, step = int(self.sites[row]), self.levels.steps[number]
                kind, place = (
                    problem.optics.splitters[step.kind],
                    ("indoors", site) if self.indoor[row] else vertex[site],
                )
                for _ in range(x[self.splitters[row, number]]):
                    splitters.append(Splitter(site, kind, *feed(site, level)))
                    free[step.target, place] += [len(splitters) - 1] * kind.ports
        return Design(
            tuple(splitters),
            tuple(
                Service(site, feeder, services.count((site, feeder, route)), route)
                for site, feeder, route in dict.fromkeys(services)
            ),
        )
