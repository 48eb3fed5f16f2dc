"""The steps by which the homes for a goal are found, together with their design.

Buildings are chosen on a tree of trenches by estimated costs, and the trenches are then chosen
again for those buildings. Each choice is designed and priced in full, which also corrects the
estimates. A design that is over the budget is trimmed.
"""

from __future__ import annotations

import contextlib
import math
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.control import Limits, Watch
from ...base.errors import NoDesignInTimeError
from ...base.text import tr
from ...ground.zones import NO_ZONE
from ..access import Anchor, anchors_of
from ..design import Design
from ..goal import Goal
from ..problem import Problem
from ..solve import design_on, first_design, solve
from ..tiers.assembly import cabled, completed
from ..tiers.cabinets import TooManyCabinetsError
from ..tiers.improvement import Improver
from ..tiers.prices import Prices, fitting
from ..tiers.stages import Cluster
from ..tiers.tree import Tree
from ..tiers.trenches import Trenches, led_on, plan_trenches, shared_out, trenches_under
from ..verify import Audit
from .pruning import Pruning

_TO_TRIM = 1.003  # improving a design saves about so much
_TRENCH_SHARE = 0.15  # of the time that is left
_LEAST_DESIGN_S = 30.0  # fixed, so that the least budget that is named works in the next run too
_SINGLES = 3  # of the buildings that look cheapest, so many are designed alone
_LEAST_CUT = 0.99  # of a choice that overfills the centrals
_FEWER = 0.92  # of the homes, after a choice that took too many cabinets
_TRIMS = 12


class Choice(NamedTuple):
    sites: frozenset[int]
    design: Design
    cost: float
    trenches: Trenches


class Chooser:
    def __init__(self, problem: Problem, goal: Goal, watch: Watch) -> None:
        self.problem, self.goal, self.prices = problem, goal, Prices(problem)
        self.anchors = anchors_of(problem)
        watch.stage(tr("Choosing the trenches"))
        part = watch.share(_TRENCH_SHARE)
        self.whole = plan_trenches(self.prices, self.anchors, part)
        self.up, self.scale = self.whole.up, 1.0  # the real cost of one estimated unit
        in_cabinets = problem.rules.most_cabinets * problem.rules.cabinet_room
        self.room = min(sum(central.room for central in problem.centrals), in_cabinets)  # homes

    def pruning(self, up: Array, among: Collection[int] | None = None) -> Pruning:
        return Pruning(self.prices, up, self.anchors_of(among or self.anchors), self.goal)

    def anchors_of(self, sites: Collection[int]) -> dict[int, Anchor]:
        return {site: anchor for site, anchor in self.anchors.items() if site in sites}

    def _pick(self, pruning: Pruning, margin: float) -> set[int]:
        goal, room = self.goal, self.room
        if goal.least_worth is not None:
            return pruning.reaching(margin * goal.least_worth)
        if goal.budget is not None:
            sites = pruning.within(margin * goal.budget / self.scale)
        else:
            sites = pruning.paying(margin / self.scale)
        worth = goal.worth_of(sites)
        while (homes := sum(map(self.problem.homes.__getitem__, sites))) > room and worth > 1e-9:
            worth *= min(room / homes, _LEAST_CUT)
            sites = pruning.reaching(worth)
        return sites

    def merit(self, choice: Choice | None) -> tuple[float, float]:
        worth = self.goal.worth_of(choice.sites) if choice else 0.0
        if choice is None or not self.goal.admits(worth, choice.cost):
            return -math.inf, -math.inf
        return self.goal.merit(worth, choice.cost)

    def attempt(self, margin: float, watch: Watch) -> Choice | None:
        """Tries one round, with ever fewer homes for as long as they take too many cabinets."""
        while True:
            try:
                return self._round(margin, watch)
            except TooManyCabinetsError:
                self.room = _FEWER * min(self.room, sum(self.problem.homes))
                if self.goal.least_worth is not None or self.room < 1:
                    raise

    def _round(self, margin: float, watch: Watch) -> Choice | None:
        """Chooses buildings, trenches for them, buildings again, and their design."""
        if not (sites := self._pick(self.pruning(self.up), margin)):
            return None
        part = watch.share(_TRENCH_SHARE)
        trenches = plan_trenches(Prices(self.problem.serving(sites)), self.anchors_of(sites), part)
        self.up = led_on(self.problem, trenches, list(self.whole.tree.edge.values()))
        pruning = self.pruning(self.up)
        if not (sites := self._pick(pruning, 1.0 if self.goal.budget is None else _TO_TRIM)):
            return None
        choice = self.designed(sites, watch)
        self.scale = choice.cost / (pruning.cost_of(sites) or 1) or 1
        return choice

    def designed(self, sites: Collection[int], watch: Watch) -> Choice:
        prices, anchors = Prices(self.problem.serving(sites)), self.anchors_of(sites)
        tree = Tree.of(self.problem, self.up, (anchor.vertex for anchor in anchors.values()))
        trenches = replace(self.whole, up=self.up, tree=tree)
        found = []
        for option in filter(None, (trenches, shared_out(prices, trenches, anchors, watch))):
            with contextlib.suppress(NoDesignInTimeError):
                found.append((option, design_on(prices, option, anchors, watch.part())))
        if not found:  # the ways that were led on know no reach
            found.append(first_design(prices, anchors, watch.part())[1:])
        trenches, design = min(found, key=lambda own: prices.rank(own[1]))
        return Choice(frozenset(sites), design, prices.cost(design), trenches)

    def improved(self, choice: Choice, watch: Watch) -> Choice:
        prices, anchors = Prices(self.problem.serving(choice.sites)), self.anchors_of(choice.sites)
        improver = Improver(prices, choice.trenches, anchors, choice.design, watch.seed)
        improver.run(watch, lambda *_: None)
        return choice._replace(design=improver.design, cost=improver.cost)

    def trimmed(self, choice: Choice, sites: Collection[int], watch: Watch) -> Choice:
        """Cuts the design down to these buildings.

        Nothing moves, so each area stays whole and each path as long as it was.
        """
        prices, areas, clusters, before = self.prices, [], [], choice.design.areas
        boxes = [area.vertex for area in before]
        boxes += [outlet.vertex for area in before for outlet in area.outlets]
        tree = Tree.of(self.problem, choice.trenches.up, boxes)
        for area in before:
            outlets = []
            for outlet in area.outlets:
                kept = outlet._replace(drops=tuple(d for d in outlet.drops if d.site in sites))
                if kept.drops and kept != outlet:
                    kept = kept._replace(ports=fitting(prices.sizes_for(kept), kept.homes).size)
                outlets += [kept] if kept.drops else []
            if tuple(outlets) == area.outlets:
                areas.append(area)
            elif outlets:
                is_zone = self.problem.zone_served(area) != NO_ZONE
                own_tree = Tree.under(self.problem, area) if is_zone else tree
                clusters.append((own_tree, Cluster(area.vertex, outlets)))
        design = completed(prices, tree, areas + cabled(prices, clusters, areas), watch)
        return Choice(frozenset(sites), design, prices.cost(design), choice.trenches)

    def fitted(self, choice: Choice, watch: Watch) -> Choice | None:
        """Trims the choice to the budget, by bisection on the estimated cost."""
        budget = self.goal.budget
        if budget is None or choice.cost <= budget:
            return choice
        pruning, best = self.pruning(choice.trenches.up, choice.sites), None
        low, high = 0.0, pruning.cost_of(choice.sites)
        tried = max(high / 2, high - 2 * (choice.cost - budget))
        for _ in range(_TRIMS):
            if best and (watch.expired() or high - low < high / len(choice.sites) / 2):
                break
            found = self.trimmed(choice, pruning.within(tried), watch)
            if found.cost <= budget and self._holds(found):
                low, best = tried, max(best, found, key=self.merit) if found.sites else best
            else:
                high = tried
            tried = (low + high) / 2 if low else max(high / 2, high - 2 * (found.cost - budget))
        return best

    def _holds(self, trimmed: Choice) -> bool:
        """Tells whether all homes are still in reach. New cables may have other slack loops."""
        if not self.problem.rules.slack_loop_m:
            return True
        return not any(Audit(self.problem.serving(trimmed.sites), trimmed.design).faults())

    def least(self, limits: Limits, watch: Watch) -> Choice:
        """Designs for the buildings that must be served, or else for the cheapest one."""
        pruning, found = self.pruning(self.whole.up), []
        ground, cable = self.problem.ground, self.prices.distribution.sizes[0].price
        graph = ground.graph(self.problem.dig_estimate + cable * ground.length_m)
        way = graph.tree(np.array(self.problem.roots))[0]
        own = {site: pruning.own_cost(site) + way[a.vertex] for site, a in self.anchors.items()}
        singles = sorted(own, key=own.__getitem__)[:_SINGLES]
        for sites in [self.goal.must] if self.goal.must else [frozenset([s]) for s in singles]:
            problem = self.problem.serving(sites)
            part = watch.overtime(_LEAST_DESIGN_S)
            solution = solve(problem, replace(limits, time_s=math.inf), part)
            trenches = trenches_under(problem, self.anchors_of(sites), solution.design.dug())
            found.append(Choice(sites, solution.design, solution.cost, trenches))
        return min(found, key=lambda choice: choice.cost)


def costs_to_add(chooser: Chooser, up: Array, served: Collection[int] = ()) -> dict[int, float]:
    """Estimates what it costs to add each building that is not served.

    Homes count alike here, whatever their weight.
    """
    plain = Goal(tuple(map(float, chooser.problem.homes)))
    pruning = Pruning(chooser.prices, up, chooser.anchors, plain, served)
    return {site: pruning.cost_to_add(site) for site in chooser.anchors if site not in served}
