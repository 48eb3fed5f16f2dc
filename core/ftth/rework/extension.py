"""Serves more buildings from a design, and moves nothing that it has.

Each building takes a free port if one is in reach. The others get new terminals, placed as in a
solve. Those join a cabinet with ports left. Where a built cabinet is full, it is enlarged, or a
relief cabinet shares its trenches: both are designed and priced in full, and the cheaper is kept.
Cables take dark fibers first (`wiring.py`).
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

from ...base.control import Watch
from ...base.text import listing, tr
from ...ground.zones import NO_ZONE
from ...plant.plant import grouped
from ..access import anchors_of, ruled_out, without
from ..design import Design, Outlet
from ..fault import Fault
from ..problem import Problem
from ..proof.bound import fixed_cost, trench_bound
from ..tiers.assembly import first_outlets, no_terminal_sites
from ..tiers.cabinets import Terrain, TooFewSitesError, place_cabinets
from ..tiers.loads import Loads
from ..tiers.prices import Prices
from ..tiers.ties import chosen_ways
from ..tiers.tree import Tree
from ..tiers.trenches import Trenches, plan_trenches, trenches_under
from ..verify import Audit
from . import edits
from .draft import Draft
from .ports import Ports
from .snapshot import Snapshot

_FEW = 10  # buildings: so few hardly share a new trench, and each takes its cheapest way
_MOST_RECONSIDERED = 6  # enlarged cabinets that are each decided again, one at a time


class _Attempt(NamedTuple):
    audit: Audit
    faults: list[Fault]
    cost: float
    notes: list[str]
    kept_small: frozenset[str]

    @property
    def rank(self) -> tuple[int, int, float]:
        return len(self.faults), self.audit.design.count_below_fill(), self.cost


def extended(snapshot: Snapshot, sites: list[int], watch: Watch) -> tuple[Snapshot, list[str]]:
    """Serves these buildings, or leaves each unserved with a reason. It also returns some notes.

    A building that breaks a rule on the boxes that stand, such as the reach, is tried `apart` from
    them before it is given up.
    """
    if not sites:
        return snapshot, []
    snapshot = _with_ways_for(snapshot, sites, watch)
    reasons, apart = ruled_out(_with_trenches(snapshot.problem, snapshot.design, sites)), set[int]()
    while True:
        survey, problem = without(snapshot.survey, snapshot.problem, reasons)
        snapshot, sites = (
            replace(snapshot, survey=survey, problem=problem),
            [s for s in sites if s not in reasons],
        )
        best = _cheapest(problem, snapshot.design, sites, apart, watch)
        messages = {fault.subject: fault.message for fault in best.faults}
        reasons = {
            site: messages[problem.ids[site]] for site in sites if problem.ids[site] in messages
        }
        reasons = reasons or _beyond_capacity(best.audit, set(sites))
        if not reasons:
            return replace(snapshot, design=best.audit.design), best.notes
        if reasons.keys() - apart:
            apart.update(reasons)
            reasons = {}


def _cheapest(
    problem: Problem, design: Design, sites: list[int], apart: set[int], watch: Watch
) -> _Attempt:
    """Serves the homes in two orders: free ports before trenches, and trenches before free ports.

    The first suits homes among the built ones. The second suits a new district, whose homes would
    otherwise each cross the road to a free port.
    """
    by_ports = _Extension(problem, design, sites, apart, watch)
    attempts = [by_ports.cheapest()]
    if len(sites) > _FEW and not watch.expired():
        planned = by_ports.trenches_to_all()
        attempts.append(_Extension(problem, design, sites, apart, watch, planned).cheapest())
    return min(attempts, key=lambda attempt: attempt.rank)


def _with_ways_for(snapshot: Snapshot, sites: list[int], watch: Watch) -> Snapshot:
    """Lets the new buildings choose their tie-ins, with the trenches that are there free."""
    problem, design = snapshot.problem, snapshot.design
    served = {problem.vertex_of[drop.site] for drop in design.drops()}
    free = [site for site in sites if problem.vertex_of[site] not in served]
    rows = chosen_ways(_with_trenches(problem, design, free), watch)[0]
    return replace(snapshot, problem=replace(problem, ground=problem.ground.with_ways(rows)))


def _beyond_capacity(audit: Audit, new: set[int]) -> dict[int, str]:
    """Picks as many of the new buildings as overfill their central, the last ones first."""
    problem, reasons = audit.problem, {}
    excess = {root: audit.homes_at[root] - c.room for root, c in problem.central_at.items()}
    for number, area in reversed(list(enumerate(audit.design.areas))):
        root = audit.feeders.fed_from.get(number, -1)
        sites = new.intersection(drop.site for t in area.outlets for drop in t.drops)
        for site in sorted(sites, reverse=True):
            if excess.get(root, 0) > 0:
                excess[root] -= problem.homes[site]
                reasons[site] = tr("No central in reach has room for its homes. Raise a capacity.")
    return reasons


class _Newcomers(NamedTuple):
    """New terminals that have no cabinet yet, and the ground that leads to them."""

    prices: Prices
    trenches: Trenches
    outlets: list[Outlet]


class _Extension:
    def __init__(
        self,
        problem: Problem,
        design: Design,
        sites: list[int],
        apart: set[int],
        watch: Watch,
        planned: Collection[int] = (),
    ) -> None:
        """With `planned` edges, those count as dug, and no drop to a free port digs any other."""
        self.problem, self.design, self.sites, self.planned = problem, design, sites, set(planned)
        self.apart, self.watch, self.dug = apart, watch, design.dug()
        self._newcomers: dict[frozenset[int], _Newcomers] = {}

    def cheapest(self) -> _Attempt:
        """Returns the cheapest of several attempts.

        They enlarge every full cabinet or none, and then try the other choice for the emptiest
        ones.
        """
        best = self._attempt(frozenset())
        areas = best.audit.design.areas
        gained = {a.name: best.audit.ports_taken(a) - a.built_ports for a in areas if a.built_ports}
        built = frozenset(area.name for area in areas if area.is_built)
        if gained:
            best = min(best, self._attempt(built), key=lambda attempt: attempt.rank)
        for name in sorted(gained, key=gained.__getitem__)[:_MOST_RECONSIDERED]:
            if len(gained) == 1 or self.watch.expired():
                break
            best = min(best, self._attempt(best.kept_small ^ {name}), key=lambda a: a.rank)
        return best

    def trenches_to_all(self) -> set[int]:
        prices = Prices(_with_trenches(self.problem, self.design, self.sites))
        anchors = anchors_of(prices.problem)
        streets = plan_trenches(prices, anchors, self.watch.share(0.5)).tree.edge.values()
        return {*streets, *(edge for anchor in anchors.values() for edge in anchor.route)}

    def _attempt(self, kept_small: frozenset[str]) -> _Attempt:
        draft = Draft(self.problem, self.design)
        draft.kept_small = kept_small
        draft.router.dig(self.planned)
        zone_of, refused = self.problem.zone_of, list[Fault]()
        left = grouped(self._on_free_ports(draft), lambda site: zone_of.get(site, NO_ZONE))
        for zone in sorted(left, reverse=True):
            new = self._with_outlets(left[zone])
            draft.router.dig(new.trenches.tree.edge.values())
            if zone != NO_ZONE:
                refused += self._in_zone(draft, new, zone)
            elif outlets := self._on_old_cabinets(draft, self._branches(new)):
                refused += self._on_new_cabinets(draft, new._replace(outlets=outlets))
        audit = Audit(self.problem, draft.finished())
        notes = draft.notes + _what_was_full(self.design, audit.design)
        reasons = {fault.subject: fault for fault in refused}
        faults = [reasons.get(fault.subject, fault) for fault in audit.faults(self.watch)]
        return _Attempt(audit, faults, audit.cost(), notes, kept_small)

    def _refused(self, outlets: Iterable[Outlet], reason: str) -> list[Fault]:
        sites = (drop.site for outlet in outlets for drop in outlet.drops)
        return [
            Fault(self.problem.vertex_of[site], self.problem.ids[site], reason) for site in sites
        ]

    def _in_zone(self, draft: Draft, new: _Newcomers, zone: int) -> list[Fault]:
        """Gives the terminals to their zone's cabinet, or to a new one if it has none."""
        site, left = new.outlets[0].drops[0].site, []
        cabinets = [name for name in draft.areas if draft.may_serve(name, site)]
        if not cabinets:
            return self._on_new_cabinets(draft, new, most=1)
        for outlet in new.outlets:
            ports = draft.prices.ports_taken([outlet])
            roomy = (name for name in cabinets if draft.has_room(name, ports))
            if name := next((n for n in roomy if draft.central_has_room(n, outlet.homes)), None):
                draft.attach(name, outlet)
            else:
                left.append(outlet)
        draft.wire_areas()
        message = tr("The cabinet of the serving area “{0}” is full. Add a larger size.")
        return self._refused(left, message.format(self.problem.zones.names[zone]))

    def _on_free_ports(self, draft: Draft) -> list[int]:
        """Buildings with the least choice go first. Returns those that found no port."""
        ports, left = Ports(draft), [site for site in self.sites if site in self.apart]
        others = (site for site in self.sites if site not in self.apart)
        for site in sorted(others, key=lambda site: len(list(ports.with_room(site)))):
            self.watch.check_cancel()
            routes = {
                name: draft.router.drop(draft.outlet(name).vertex, site)
                for name in ports.with_room(site)
            }
            if self.planned:
                routes = {
                    n: way for n, way in routes.items() if set(way) - self.dug <= self.planned
                }
            if routes:
                name = min(routes, key=lambda name: draft.router.cost_of(routes[name]))
                draft.connect(site, name, routes[name])
                draft.router.dig(routes[name])
            else:
                left.append(site)
        return left

    def _with_outlets(self, sites: list[int]) -> _Newcomers:
        """Attempts often leave the same buildings without a port, and then share this work."""
        if (key := frozenset(sites)) not in self._newcomers:
            own, watch = _with_trenches(self.problem, self.design, sites), self.watch
            prices = Prices(replace(own, ground=own.ground.with_dug(self.planned)))
            anchors = anchors_of(prices.problem)
            trenches = (
                plan_trenches(prices, anchors, watch.share(0.5))
                if len(sites) > _FEW
                else trenches_under(prices.problem, anchors, self.dug)
            )
            outlets = first_outlets(prices, trenches, anchors, set(), watch)
            if outlets is None:
                raise no_terminal_sites()
            self._newcomers[key] = _Newcomers(prices, trenches, outlets)
        return self._newcomers[key]

    def _branches(self, new: _Newcomers) -> list[list[Outlet]]:
        """Groups the terminals by their new branch of trench.

        One on an old trench is a branch of its own.

        Cabinets share no new trench, so a branch joins an old cabinet whole or not at all.
        """
        tree, branches = new.trenches.tree, defaultdict(list)
        for number, outlet in enumerate(new.outlets):
            top, vertex = -1 - number, outlet.vertex
            while vertex in tree.above and tree.edge[vertex] not in self.dug:
                top, vertex = vertex, tree.above[vertex]
            branches[top].append(outlet)
        return list(branches.values())

    def _on_old_cabinets(self, draft: Draft, branches: list[list[Outlet]]) -> list[Outlet]:
        """Gives branches to built cabinets, where the way there costs less than a new cabinet.

        It returns the terminals that are left.
        """
        prices, left, waiting = draft.prices, list[Outlet](), []
        new_cabinet = prices.cabinets[0].price + prices.per_feeder_fiber
        ports = prices.ports_taken(outlet for branch in branches for outlet in branch)
        is_too_few = prices.rules.is_below_fill(prices.cabinet_for(ports).size, ports)
        if is_too_few or len(draft.areas) >= prices.rules.most_cabinets:
            new_cabinet = math.inf
        for branch in branches:
            if any(drop.site in self.apart for outlet in branch for drop in outlet.drops):
                left += branch
            else:
                waiting.append(branch)

        def fits(branch: list[Outlet], cabinet: str) -> bool:
            has_ports = draft.has_room(cabinet, prices.ports_taken(branch))
            return has_ports and draft.central_has_room(cabinet, sum(t.homes for t in branch))

        while waiting:
            self.watch.check_cancel()
            smallest = min(waiting, key=prices.ports_taken)
            open_ones = [name for name in draft.areas if fits(smallest, name)]
            nearest = draft.nearest_cabinets([branch[0].vertex for branch in waiting], open_ones)
            offers, waiting = sorted(zip(nearest, waiting), key=lambda offer: offer[0][0]), []
            for (cost, name), branch in offers:
                if name is None or cost > new_cabinet:
                    left += branch
                elif fits(branch, name):
                    for outlet in branch:
                        draft.attach(name, outlet)
                else:  # the next round offers it a cabinet with more room
                    waiting.append(branch)
        draft.wire_areas()
        return left

    def _on_new_cabinets(
        self, draft: Draft, new: _Newcomers, most: float = math.inf
    ) -> list[Fault]:
        """Gives the terminals at `most` so many new cabinets. It refuses those that find none."""
        prices, trenches, outlets = new
        allowed = prices.rules.most_cabinets - len(draft.areas)
        reason = tr("No cabinet has room for it, and no further one is allowed.")
        if (most := min(most, allowed)) <= 0:
            return self._refused(outlets, reason)
        tree = Tree.of(prices.problem, trenches.up, [*(t.vertex for t in outlets), *trenches.spurs])
        undug = tree.depth_m.keys() - trenches.tree.depth_m.keys()
        # No path is longer than its building's depth if no distribution runs towards the central.
        downward_only: Collection[int] = tree.above.keys() - undug if self.apart else ()
        # The cables of a zone may share trenches.
        has_zone = {
            n for n, area in draft.areas.items() if self.problem.zone_served(area) != NO_ZONE
        }
        is_zone = self.problem.zone_served(outlets[0]) != NO_ZONE
        taken = () if is_zone else draft.reserved_by(draft.areas.keys() - has_zone)
        try:
            terrain = Terrain(tree, undug, downward_only, taken)
            clusters = place_cabinets(prices, terrain, outlets, self.watch, most)
        except TooFewSitesError:
            if draft.built_trenches:
                raise
            # In a design that is only planned, the overfull cabinet shows as a broken rule.
            edits.adopt(draft, outlets)
            return []
        by_size = sorted(clusters, key=lambda own: -sum(outlet.homes for outlet in own.outlets))
        beyond = by_size[int(min(most, len(clusters))) :]
        for cluster in (cluster for cluster in clusters if cluster not in beyond):
            name = draft.new_cabinet(cluster.vertex)
            for outlet in cluster.outlets:
                draft.attach(name, outlet)
            # The draft clears this flag again if the cabinet is full enough.
            draft.put_area(draft.areas[name]._replace(below_fill=True))
        return self._refused((outlet for own in beyond for outlet in own.outlets), reason)


def _what_was_full(before: Design, after: Design) -> list[str]:
    enlarged = [f"{a.name} ({a.built_ports} → {a.ports})" for a in after.areas if a.built_ports]
    known, cabled = {area.name for area in before.areas}, Counter[int]()
    for area in after.areas:
        cabled.update({edge for cable in area.cables for edge in cable.route})
    relief = [
        area.name
        for area in after.areas
        if area.name not in known
        if any(cabled[edge] > 1 for cable in area.cables for edge in cable.route)
    ]
    messages = (
        (enlarged, tr("These built cabinets are full, and get more ports: {0}.")),
        (relief, tr("These relief cabinets share built trenches with a full one: {0}.")),
    )
    return [message.format(listing(names)) for names, message in messages if names]


def _with_trenches(problem: Problem, design: Design, sites: list[int]) -> Problem:
    """Returns the problem of only these buildings, with the design's trenches free.

    No box may replace a closure in it.
    """
    wanted, audit = set(sites), Audit(problem, design)
    ground = problem.ground.with_dug(audit.dug).without_sites(design.closures, design.closures)
    if ground.limited:  # what is left of each duct and span
        loads, capacity = Loads.of(ground, design), ground.capacity.copy()
        capacity[list(ground.limited)] = list(loads.room().along.values())
        capacity[list(loads.full())] = 0
        ground = replace(ground, capacity=capacity)
    return replace(
        problem,
        homes=tuple(homes * (site in wanted) for site, homes in enumerate(problem.homes)),
        ground=ground,
        zone_of={},
        centrals=tuple(
            central._replace(price=central.price * (root not in audit.homes_at))
            for root, central in problem.central_at.items()
        ),
    )


def extension_bounds(problem: Problem, built: Design, watch: Watch) -> tuple[float, float]:
    """Returns what no decision changes, and a lower bound on every design that keeps the built one.

    Beyond that, trenches must reach the new buildings. Each also needs a drop cable from its
    street, unless a box may stand at the building itself.
    """
    served = {drop.site for drop in built.drops()}
    new = _with_trenches(problem, built, [s for s in problem.buildings if s not in served])
    fixed = Audit(problem, built).cost() + fixed_cost(new)
    drops = sum(
        new.least_drop_rate(site) * min(way.length_m for way in new.ways_of(site))
        for site in new.buildings
        if not (new.is_large(site) or problem.ground.cabinet_sites[new.vertex_of[site]])
    )
    return fixed, fixed + trench_bound(new, watch) + drops
