"""Improves a design by trying its tiers again, each in the light of the others.

The tiers are first designed on guesses. Here every try is priced exactly, and kept only if it is
cheaper, so the cost never rises. One round:

1. places each area's terminals again, seen from its cabinet and under other guesses;
2. cuts the areas again, for the terminals as they are now;
3. moves each cabinet for as long as its cables and the feeders get cheaper.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Mapping

from ...base.control import Watch
from ...ground.zones import NO_ZONE
from ..access import Anchor
from ..design import Area, Design, edges_of
from ..verify import Audit
from .assembly import area_of, assemble, completed, out_of_reach
from .cabinets import TooFewSitesError, TooManyCabinetsError
from .feeders import OverCapacityError
from .loads import Loads, OverloadedError, Room
from .prices import Prices
from .terminals import Tuning, place_terminals
from .tree import Tree
from .trenches import Trenches

_IDLE_ROUNDS = 3
_LEAST_GAIN = 5e-5  # of the cost: a round that gains less counts as idle
_WIDTH = 14
_SPREAD = 0.25  # the deviation of the logarithm of each guessed price
_STEPS_AWAY = 2  # how many terminals or forks further a cabinet is tried


class Improver:
    def __init__(
        self,
        prices: Prices,
        trenches: Trenches,
        anchors: Mapping[int, Anchor],
        design: Design,
        seed: int,
        *,
        is_edited: bool = False,
    ) -> None:
        self.prices, self.trenches, self.anchors = prices, trenches, anchors
        self.problem, self.is_edited = prices.problem, is_edited
        vertices = [anchor.vertex for anchor in anchors.values()]
        vertices += [area.vertex for area in design.areas]
        vertices += [terminal.vertex for area in design.areas for terminal in area.outlets]
        self.tree = Tree.of(self.problem, trenches.up, [*vertices, *trenches.spurs])
        self.design, self.cost = design, prices.cost(design)
        self._feeder_loops_m: dict[int, float] = {}  # by the vertex of each cabinet
        self._room: Room | None = None  # what the feeders leave in ducts and on poles
        self.random = random.Random(seed)  # noqa: S311  # nosec B311: a search, not a secret

    def run(self, watch: Watch, found: Callable[[Design, float], object]) -> None:
        idle = 0
        for _ in watch.steps():
            before = self.cost
            for step in (self._new_terminals, self._new_areas, self._moved_cabinets):
                if watch.expired():
                    return
                try:
                    design = step(watch)
                except (TooFewSitesError, TooManyCabinetsError, OverCapacityError, OverloadedError):
                    continue
                cost = self.prices.cost(design) if design else self.cost
                if design and cost < self.cost - 1e-6 and self._holds(design):
                    self.design, self.cost = design, cost
                    found(design, cost)
            idle = idle + 1 if before - self.cost <= _LEAST_GAIN * before else 0
            if idle == _IDLE_ROUNDS:
                return

    def _holds(self, design: Design) -> bool:
        """Tells whether the design meets the rules.

        An edited design may leave the tree, and then no step is valid by construction. Nor is it
        where one area's loops or splices bear on another.
        """
        if design.count_below_fill() > self.design.count_below_fill():
            return False
        rules = self.problem.rules
        may_detour = bool(self.problem.ground.limited)  # a feeder that goes round a full duct
        is_in_doubt = self.is_edited or rules.slack_loop_m or rules.closures or may_detour
        return not (is_in_doubt and any(Audit(self.problem, design).faults()))

    def _fits(self, trial: Area, earlier: Area) -> bool:
        """Tells whether an area is in reach, and has room beside the feeders as they lie.

        It takes its feeder to have as many loops as that of the `earlier` cabinet has.
        """
        if (ground := self.problem.ground).limited:
            feeders = self.design.feeders if trial.vertex == earlier.vertex else ()
            if Loads.of(ground, Design((trial,), feeders)).over():
                return False
        feeder_m = self.tree.depth_m[trial.vertex] + self._feeder_loops_m.get(earlier.vertex, 0.0)
        return next(out_of_reach(self.prices, trial, feeder_m), None) is None

    def _each_area(self, better: Callable[[Area, set[int], Watch], Area], watch: Watch) -> Design:
        """Tries to better each area in turn.

        `better` gets an area, and the edges that the other areas' distribution takes.
        """
        areas = list(self.design.areas)
        if self.problem.rules.slack_loop_m:
            self._feeder_loops_m = {
                area.vertex: max(0.0, path_m - self.tree.depth_m[area.vertex])
                for area, path_m in zip(areas, self.prices.from_central_m(self.design))
            }
        taken = {edge for area in areas for edge in edges_of(area.cables)}
        for number, area in enumerate(areas):
            if watch.expired():
                break
            taken -= edges_of(area.cables)
            areas[number] = area if area.frozen else better(area, taken, watch)
            taken |= edges_of(areas[number].cables)
        return completed(self.prices, self.tree, areas, watch)

    def _new_terminals(self, watch: Watch) -> Design | None:
        if not self.problem.rules.architecture.has_terminals:
            return None
        self._room = Loads(self.problem.ground, self.design.feeders).room()
        return self._each_area(self._replanned, watch)

    def _replanned(self, area: Area, taken: set[int], watch: Watch) -> Area:
        problem, prices = self.problem, self.prices
        locked = [terminal for terminal in area.outlets if terminal.locked]
        drops = [drop for t in area.outlets if not t.locked for drop in t.drops]
        sites = {drop.site for drop in drops}
        if sum(problem.homes[site] for site in sites) != sum(drop.homes for drop in drops):
            return area  # it shares a tower block with another cabinet
        anchors = {site: self.anchors[site] for site in sorted(sites)}
        vertices = [*(a.vertex for a in anchors.values()), *(t.vertex for t in locked)]
        tree, is_zone = self._tree_for(area), problem.zone_served(area) != NO_ZONE
        if not tree.depth_m.keys() >= set(vertices):
            return area  # an edit has led a drop past its building's nearest site
        seen = tree.seen_from(area.vertex, vertices)
        closed: set[int] = set()  # vertices behind another area's distribution
        for vertex, above in seen.above.items():
            if above in closed or (seen.edge[vertex] in taken and not is_zone):
                closed.add(vertex)
        price, cable = (self.random.lognormvariate(0, _SPREAD) for _ in range(2))
        terminals = place_terminals(
            prices,
            seen,
            anchors,
            lambda vertex: vertex not in closed and problem.ground.terminal_sites[vertex],
            Tuning(_WIDTH, price, cable, closure_share=self.random.random()),
            problem.rules.reach_m - self.tree.depth_m[area.vertex],
            watch,
            self._room,
        )
        if terminals is None or prices.ports_taken(terminals + locked) > problem.rules.cabinet_room:
            return area
        trial = area_of(prices, seen, area.vertex, terminals + locked)
        if not self._fits(trial, area):
            return area
        return min(area, trial, key=lambda own: (own.below_fill, prices.area_cost(own)))

    def _new_areas(self, watch: Watch) -> Design | None:
        loose = [area for area in self.design.areas if not area.frozen]
        of_zones = [area for area in loose if self.problem.zone_served(area) != NO_ZONE]
        terminals = [t for area in loose if area not in of_zones for t in area.outlets]
        return assemble(self.prices, self.trenches, terminals, watch, of_zones)[0]

    def _tree_for(self, area: Area) -> Tree:
        """Returns the tree on which an area is cabled. That of a zone has its own."""
        is_zone = self.problem.zone_served(area) != NO_ZONE
        return Tree.under(self.problem, area) if is_zone else self.tree

    def _moved_cabinets(self, watch: Watch) -> Design:
        uses: dict[int, int] = {}  # for each vertex, the cabinets whose feeders pass it
        for area in self.design.areas:
            for vertex in self.tree.way_up(area.vertex):
                uses[vertex] = uses.get(vertex, 0) + 1
        return self._each_area(lambda area, _, part: self._moved(area, uses, part), watch)

    def _moved(self, area: Area, uses: dict[int, int], watch: Watch) -> Area:
        """Moves the cabinet for as long as that pays.

        It walks along its own cables, so the area stays whole.
        """
        prices, tree = self.prices, self.tree
        is_on_spur = area.vertex not in self.trenches.tree.depth_m
        if area.locked or is_on_spur or not self.problem.ground.cabinet_sites[area.vertex]:
            return area
        for vertex in tree.way_up(area.vertex):
            uses[vertex] -= 1
        fibers = prices.feeder_fibers(area)
        own_rate = float(prices.feeder.per_m(fibers))
        shared_rate = fibers * prices.feeder.sizes[-1].price / prices.feeder.sizes[-1].room

        def cost(trial: Area) -> float:
            """Prices an area with its own feeder, and a share of the one that it joins."""
            way = tree.way_up(trial.vertex)
            shared_m = tree.depth_m[next((v for v in way if uses.get(v)), way[-1])]
            own_m = tree.depth_m[trial.vertex] - shared_m
            feeding = own_rate * own_m + shared_rate * shared_m
            return prices.area_cost(trial) + feeding - prices.preference(trial.vertex)

        own_tree = self._tree_for(area)
        best, least, tried = area, cost(area), {area.vertex}
        while not watch.expired():
            start = best
            for vertex in self._nearby(start, own_tree) - tried:
                tried.add(vertex)
                trial = area_of(prices, own_tree, vertex, area.outlets)
                if cost(trial) < least - 1e-6 and self._fits(trial, area):
                    best, least = trial, cost(trial)
            if best is start:
                break
        for vertex in tree.way_up(best.vertex):
            uses[vertex] = uses.get(vertex, 0) + 1
        return best

    def _nearby(self, area: Area, tree: Tree) -> set[int]:
        """Finds the next sites along the cables that a feeder reaches, in the same zone if any."""
        vertices = {terminal.vertex for terminal in area.outlets}
        below = tree.seen_from(area.vertex, sorted(vertices)).skeleton(vertices)
        ring, found = [area.vertex], set[int]()
        for _ in range(_STEPS_AWAY):
            ring = [onward for vertex in ring for onward in below[vertex]]
            found.update(vertex for vertex in ring if self.problem.ground.cabinet_sites[vertex])
        found &= self.tree.depth_m.keys()
        zone = self.problem.zone_served(area)
        if zone == NO_ZONE or self.problem.zone_at[area.vertex] != zone:
            return found
        return {vertex for vertex in found if self.problem.zone_at[vertex] == zone}
