"""The exact model for a few buildings on a few streets.

It lists every simple path, and every group of buildings that one terminal could serve. Cabinets
are numbered, and each has a place, a size, a central and cables of its own. It does not follow the
length of each light path, so it is a relaxation where the loss budget binds. Nor does it know
slack loops, pulling chambers, or limits on splices and fill. Its bound always holds, and its
design counts once `verify` accepts it.
"""

from __future__ import annotations

import copy
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.solver.model import AT_LEAST, AT_MOST, EQUAL, Model
from ...ground.works import Method
from ..built import joined
from ..design import Area, CableTap, Design, Drop, Outlet
from ..fittings.fitted import closure_size, fitted
from ..problem import Problem
from ..tiers.prices import Prices
from .cable_model import CableModel, Path, Terms

MOST_BUILDINGS, MOST_CABINETS, _MOST_CENTRALS = 10, 3, 4
_MOST_PATHS, _MOST_GROUPS = 250, 2500


class _Group(NamedTuple):
    """A terminal that the model may choose."""

    terminal: Outlet  # its drops have no routes yet
    price: float


def _useful_edges(problem: Problem) -> list[int]:
    """Lists the edges that a best design may use.

    A dead end is left out if it holds no building, and offers no site that its mouth lacks.
    """
    ends, kept = (
        problem.ground.end_list,
        {*problem.roots, *(problem.vertex_of[s] for s in problem.buildings)},
    )
    edges = set(range(len(ends)))
    while True:
        degree = np.bincount(
            problem.ground.ends[sorted(edges)].ravel(), minlength=len(problem.ground.cabinet_sites)
        )
        dead = {
            edge
            for edge in edges
            for tip, mouth in (ends[edge], ends[edge][::-1])
            if degree[tip] == 1 and tip not in kept
            if all(
                sites[mouth] >= sites[tip]
                for sites in (problem.ground.cabinet_sites, problem.ground.terminal_sites)
            )
        }
        if not dead:
            return sorted(edges)
        edges -= dead


def _simple_paths(problem: Problem, edges: list[int], starts: list[int]) -> Iterator[Path]:
    onward = defaultdict(list)
    for edge in edges:
        for here, there in itertools.permutations(problem.ground.end_list[edge]):
            onward[here].append((there, edge))
    waiting = [Path((start,), (), (0.0,)) for start in starts]
    while waiting:
        path = waiting.pop()
        yield path
        for vertex, edge in onward[path.vertices[-1]]:
            if vertex not in path.vertices:
                metres = (*path.metres, path.metres[-1] + problem.edge_m[edge])
                waiting.append(Path((*path.vertices, vertex), (*path.route, edge), metres))


class ExactModel:
    @staticmethod
    def of(prices: Prices, cabinets: int) -> ExactModel | None:
        """Builds the model for at most so many cabinets. It returns None if it is too large."""
        problem, rules = prices.problem, prices.rules
        if len(problem.buildings) > MOST_BUILDINGS or cabinets > MOST_CABINETS:
            return None
        if len(problem.centrals) > _MOST_CENTRALS:
            return None
        if len(problem.ground.ends) > _MOST_PATHS or any(
            problem.homes[site]
            > (rules.drop_room if rules.architecture.has_tubes else rules.cabinet_room)
            for site in problem.buildings
        ):
            return None
        edges = _useful_edges(problem)
        indoors = {problem.vertex_of[site] for site in problem.buildings if problem.is_large(site)}
        leaves = {problem.vertex_of[site] for site in problem.buildings} & problem.way_in.keys()
        leaves -= {*indoors, *problem.roots, *np.flatnonzero(problem.ground.cabinet_sites).tolist()}
        cabled = [edge for edge in edges if problem.ground.end_list[edge][1] not in leaves]
        vertices = sorted({*problem.ground.ends[cabled].ravel().tolist(), *problem.roots})
        paths = list(itertools.islice(_simple_paths(problem, cabled, vertices), _MOST_PATHS + 1))
        if len(paths) > _MOST_PATHS:
            return None
        model = ExactModel(prices, edges, vertices, [path for path in paths if path.route])
        return model.assembled(cabinets) if len(model.groups) * cabinets <= _MOST_GROUPS else None

    def __init__(
        self, prices: Prices, edges: list[int], vertices: list[int], paths: list[Path]
    ) -> None:
        self.prices, self.problem, self.rules = prices, prices.problem, prices.rules
        self.edges, self.vertices, self.paths, self.model = edges, vertices, paths, Model()
        self.drops = {site: list(self._drop_paths(site)) for site in self.problem.buildings}
        self.groups = list(self._groups())

    def _drop_paths(self, site: int) -> Iterator[Path]:
        """Yields the paths from the building to each place for its terminal."""
        problem, vertex = self.problem, self.problem.vertex_of[site]
        longest_m = max(self.rules.max_drop_m, problem.setback_m(site)) + 1e-6
        for path in _simple_paths(problem, self.edges, [vertex]):
            end = path.vertices[-1]
            if problem.is_large(site):
                fits = end == vertex
            elif not self.rules.architecture.has_terminals:
                fits = end in (problem.tie_in(site), vertex) and end in self.vertices
            else:
                fits = problem.ground.terminal_sites[end] and path.metres[-1] <= longest_m
                fits = fits and problem.ground.over_barriers.isdisjoint(path.route)
            if fits:
                yield path

    def _groups(self) -> Iterator[_Group]:
        """Yields every terminal that may be built, with its buildings.

        A large building has a group for each size and each number of homes on it.
        """
        problem, near = self.problem, defaultdict(list)
        for site, paths in self.drops.items():
            for vertex in sorted({path.vertices[-1] for path in paths}):
                whole = Drop(site, problem.homes[site], ())
                if not self.rules.architecture.has_terminals:
                    yield _Group(Outlet(vertex, whole.homes, (whole,)), 0.0)
                elif problem.is_large(site):
                    room = self.rules.most_homes_on_a_terminal(indoors=True)
                    for homes in range(1, min(whole.homes, room) + 1):
                        yield from self._sized(vertex, (Drop(site, homes, ()),))
                else:
                    near[vertex].append(whole)
        for vertex, drops in near.items():
            for count in range(1, len(drops) + 1):
                for group in itertools.combinations(drops, count):
                    yield from self._sized(vertex, group)

    def _sized(self, vertex: int, drops: tuple[Drop, ...]) -> Iterator[_Group]:
        """Yields the smallest size that holds the drops, and each larger one that is cheaper."""
        least = np.inf
        for item in self.rules.usable_terminals(self.problem.is_large(drops[0].site)):
            terminal = Outlet(vertex, item.size, drops)
            price = self.prices.terminal_price(terminal)
            if self.rules.room_in_terminal(item.size) >= terminal.homes and price < least:
                least = price
                yield _Group(terminal, price)

    def assembled(self, cabinets: int) -> ExactModel:
        model, problem, prices = self.model, self.problem, self.prices
        homes = sum(problem.homes)
        model.add_variables([problem.connection_cost], lower=1)
        self.dug = dict(zip(self.edges, model.add_variables(problem.ground.dig_cost[self.edges])))
        self.chosen = model.add_variables(
            np.tile([g.price for g in self.groups], (cabinets, 1)), homes
        )
        indoors = {problem.vertex_of[site] for site in problem.buildings if problem.is_large(site)}
        allowed = [
            problem.ground.cabinet_sites[vertex] or vertex in indoors for vertex in self.vertices
        ]
        self.place = model.add_variables(np.zeros((cabinets, len(self.vertices))), allowed)
        self.size = model.add_variables(
            np.tile([size.price for size in prices.cabinets], (cabinets, 1))
        )
        self.most = self._most_strands()
        # fed[cabinet, central], and fibers[cabinet, central, the cabinet's vertex]
        self.fed = model.add_variables(np.zeros((cabinets, len(problem.centrals))))
        self.fibers = model.add_variables(
            np.full((*self.fed.shape, len(self.vertices)), prices.per_feeder_fiber), self.most
        )
        self.closure = model.add_variables(list(map(self._least_closure, self.vertices)))
        self._every_building()
        self._cabinets()
        self._centrals()
        self._cables()
        self._ducts_and_poles()
        self._trenches_reach_everyone()
        return self

    def _least_closure(self, vertex: int) -> float:
        """Prices the cheapest closure, with its chamber unless it might hang on a pole."""
        tariff, works = self.problem.tariff, self.problem.ground.works
        if any(works[edge].method is Method.AERIAL for edge in self.edges):
            return tariff.closure(closure_size(self.problem, splices=1))
        return self.prices.feeder.closure(vertex=vertex)

    def _most_strands(self) -> int:
        """Bounds the strands in any one place.

        Each home takes at most the outputs of the group that has the most of them for each of its
        homes.
        """
        per_home = max(self.prices.outputs(g.terminal) / g.terminal.homes for g in self.groups)
        return math.ceil(per_home * sum(self.problem.homes))

    def _holding(self, site: int, vertex: int | None = None) -> Array:
        """Counts the building's homes in each group.

        With a `vertex`, only the groups there count.
        """
        return np.array(
            [
                sum(drop.homes for drop in group.terminal.drops if drop.site == site)
                * (vertex in (None, group.terminal.vertex))
                for group in self.groups
            ]
        )

    def _every_building(self) -> None:
        """Puts each building's homes into chosen groups, with one drop cable through dug edges."""
        self.laid = {}
        for site, paths in self.drops.items():
            homes = self.problem.homes[site]
            costs = [self.problem.least_drop_rate(site) * path.metres[-1] for path in paths]
            laid = self.laid[site] = self.model.add_variables(costs)
            self.model.add((laid, 1), sense=EQUAL, rhs=1)
            for vertex in {path.vertices[-1] for path in paths}:
                ending = laid[[path.vertices[-1] == vertex for path in paths]]
                held = ((row, self._holding(site, vertex)) for row in self.chosen)
                self.model.add(*held, (ending, -homes), sense=EQUAL, rhs=0)
            for edge in {edge for path in paths for edge in path.route}:
                passing = laid[[edge in path.route for path in paths]]
                self.model.add((passing, 1), (self.dug[edge], -1), sense=AT_MOST, rhs=0)

    def _cabinets(self) -> None:
        """Gives each cabinet in use a place, a size, ports for its terminals, and feeders."""
        model, prices = self.model, self.prices
        taken = [prices.ports_taken([group.terminal]) for group in self.groups]
        outputs = [prices.outputs(group.terminal) for group in self.groups]
        for number, (chosen, place, size) in enumerate(zip(self.chosen, self.place, self.size)):
            model.add((place, 1), (size, -1), sense=EQUAL, rhs=0)
            model.add((size, 1), sense=AT_MOST if number else EQUAL, rhs=1)
            model.add(
                (chosen, taken), (size, [-s.room for s in prices.cabinets]), sense=AT_MOST, rhs=0
            )
            model.add(
                (chosen, outputs),
                (self.fibers[number], -self.rules.cabinet_split),
                sense=AT_MOST,
                rhs=0,
            )
            for fibers, here in zip(self.fibers[number].T, place):
                model.add((fibers, 1), (here, -self.most), sense=AT_MOST, rhs=0)
                model.add((fibers, 1), (here, -1), sense=AT_LEAST, rhs=0)
            if number:  # the cabinets are alike, so those in use come first
                model.add((self.size[number - 1], 1), (size, -1), sense=AT_LEAST, rhs=0)

    def _centrals(self) -> None:
        """Lets one central feed each cabinet.

        That central is paid for, and has room for the homes.
        """
        model, centrals, homes = self.model, self.problem.centrals, sum(self.problem.homes)
        is_open = model.add_variables([central.price for central in centrals])
        served = model.add_variables(np.zeros(self.fed.shape), homes, integer=False)
        held = [group.terminal.homes for group in self.groups]
        for number, fed in enumerate(self.fed):
            model.add((fed, 1), (self.size[number], -1), sense=EQUAL, rhs=0)
            model.add(
                (served[number], 1), (self.chosen[number], np.negative(held)), sense=EQUAL, rhs=0
            )
            for central, feeds in enumerate(fed):
                model.add(
                    (self.fibers[number, central], 1), (feeds, -self.most), sense=AT_MOST, rhs=0
                )
                model.add((served[number, central], 1), (feeds, -homes), sense=AT_MOST, rhs=0)
                model.add((feeds, 1), (is_open[central], -1), sense=AT_MOST, rhs=0)
        for (room, _), own, opened in zip(centrals, served.T, is_open):
            model.add((own, 1), (opened, -min(room, homes)), sense=AT_MOST, rhs=0)

    def _cables(self) -> None:
        """Adds each central's feeders, and each cabinet's distribution on edges of its own."""
        model, prices, rules = self.model, self.prices, self.rules
        self.feeders = [
            CableModel(model, self.paths, prices.feeder, self.most) for _ in self.problem.roots
        ]
        # The flow does not tell tubes apart, so each holds the cheapest cable that any does.
        distribution = copy.copy(prices.distribution)
        distribution.per_strand_m = prices.least_drop_rate * rules.architecture.has_tubes
        self.tiers = [CableModel(model, self.paths, distribution, self.most) for _ in self.chosen]
        strands = np.array([prices.strands(group.terminal) for group in self.groups])
        always = model.add_variables([0], lower=1)
        for number, vertex in enumerate(self.vertices):
            here = np.array([group.terminal.vertex == vertex for group in self.groups])
            boxes: Terms = [(self.closure[number], 1), (self.place[:, number], 1)]
            boxes += [(self.chosen[:, here], 1)] if rules.architecture.has_terminals else []
            for central, (root, feeders) in enumerate(zip(self.problem.roots, self.feeders)):
                is_source: Terms = [(always, 1)] if vertex == root else []
                feeders.balance(vertex, [(self.fibers[:, central, number], 1)], is_source, boxes)
            for tier, chosen, place in zip(self.tiers, self.chosen, self.place):
                tier.balance(vertex, [(chosen[here], strands[here])], [(place[number], 1)], boxes)
        for edge, dug in self.dug.items():
            owned = model.add_variables(np.zeros(len(self.tiers)))
            model.add((owned, 1), (dug, -1), sense=AT_MOST, rhs=0)
            for feeders in self.feeders:
                feeders.lie_in(edge, dug)
            for tier, own in zip(self.tiers, owned):
                tier.lie_in(edge, own)

    def _ducts_and_poles(self) -> None:
        """Holds the cables within each capacity, and pays for each pole that a dug edge meets."""
        ground, model = self.problem.ground, self.model

        def cables_along(edges: set[int]) -> Terms:
            passing = [not edges.isdisjoint(path.route) for path in self.paths]
            terms: Terms = [(own.count[passing], 1) for own in (*self.feeders, *self.tiers)]
            for site, paths in self.drops.items():
                terms.append((self.laid[site][[not edges.isdisjoint(p.route) for p in paths]], 1))
            return terms

        for edge in sorted(ground.limited.keys() & self.dug.keys()):
            model.add(*cables_along({edge}), sense=AT_MOST, rhs=ground.limited[edge])
        for vertex, pole in ground.existing.poles.items():
            meeting = {edge for edge in self.dug if vertex in ground.end_list[edge]}
            is_used = model.add_variables([ground.pole_cost[vertex]])
            for edge in sorted(meeting):
                model.add((self.dug[edge], 1), (is_used, -1), sense=AT_MOST, rhs=0)
            if meeting and math.isfinite(pole.room):
                model.add(*cables_along(meeting), sense=AT_MOST, rhs=pole.room)

    def _trenches_reach_everyone(self) -> None:
        """Asks for a dug path from each building to a central. That only tightens the LP."""
        for site in self.problem.buildings:
            ways = _simple_paths(self.problem, self.edges, [self.problem.vertex_of[site]])
            paths = [path for path in ways if path.vertices[-1] in self.problem.roots]
            share = self.model.add_variables(np.zeros(len(paths)), integer=False)
            self.model.add((share, 1), sense=EQUAL, rhs=1)
            for edge, dug in self.dug.items():
                passing = share[[edge in path.route for path in paths]]
                self.model.add((passing, 1), (dug, -1), sense=AT_MOST, rhs=0)

    def design(self, x: Array) -> Design | None:
        x, prices = np.round(x).astype(int), self.prices
        routes = {
            site: self.drops[site][x[laid].argmax()].route[::-1] for site, laid in self.laid.items()
        }
        areas = list[Area]()
        feeds: list[dict[int, list[CableTap]]] = [defaultdict(list) for _ in self.feeders]
        for tier, chosen, place, size, fed in zip(
            self.tiers, x[self.chosen], x[self.place], x[self.size], x[self.fed]
        ):
            terminals, taps = list[Outlet](), defaultdict(list)
            for number in np.repeat(np.arange(len(chosen)), chosen):
                terminal = self.groups[number].terminal
                drops = tuple(drop._replace(route=routes[drop.site]) for drop in terminal.drops)
                taps[terminal.vertex].append(CableTap(len(terminals), prices.strands(terminal)))
                terminals.append(terminal._replace(drops=drops))
            if terminals:
                vertex, ports = self.vertices[place.argmax()], prices.cabinets[size.argmax()].size
                cables = tier.cables(x, [vertex], taps)
                if cables is None:
                    return None
                areas.append(Area(vertex, ports, tuple(terminals), tuple(cables)))
                tap = CableTap(len(areas) - 1, prices.feeder_fibers(areas[-1]))
                feeds[fed.argmax()][vertex].append(tap)
        feeders = [
            own.cables(x, [root], wanted)
            for own, root, wanted in zip(self.feeders, self.problem.roots, feeds)
        ]
        if None in feeders:
            return None
        return fitted(self.problem, Design(tuple(areas), joined(filter(None, feeders))))
