"""The least cost of a tiny FTTH problem, found by trying every design.

It shares no code with the solvers or with `verify()`. It knows neither loss nor reach.
"""

import functools
import itertools
import math
from collections import Counter
from typing import NamedTuple

NONE = frozenset()


class Footprint(NamedTuple):
    """All that one part of a design shares with the others. Of equal parts the cheapest counts."""

    dug: frozenset = NONE
    cabled: frozenset = NONE  # the edges that hold distribution
    spliced: frozenset = NONE  # vertices, as are the boxes
    boxes: frozenset = NONE
    locks: frozenset = NONE  # those that it meets
    loads: tuple = ()  # (a limited edge or pole, its capacity), once for each cable there

    def __or__(self, other):
        sets = map(frozenset.union, self[:-1], other[:-1])
        return Footprint(*sets, tuple(sorted(self.loads + other.loads)))

    def fits(self):
        return all(count <= most for (_, most), count in Counter(self.loads).items())


def loads_of(problem, edges, vertices):
    """What one cable along these edges and vertices takes."""
    poles = problem.ground.existing.poles
    found = [(f"edge {edge}", problem.ground.capacity[edge]) for edge in edges]
    found += [(f"pole {vertex}", poles[vertex].capacity) for vertex in vertices if vertex in poles]
    return tuple(sorted(load for load in found if load[1] < math.inf))


NOTHING = {Footprint(): 0.0}


def both(first, second):
    """Each way to build the one part, with each way to build the other."""
    return cheapest((a | b, x + y) for a, x in first.items() for b, y in second.items())


def cheapest(options):
    found = {}
    for footprint, cost in options:
        found[footprint] = min(cost, found.get(footprint, math.inf))
    return found


def unbeaten(options):
    """Of ways to lay cables, one wins that digs, splices, loads and costs no more than another."""
    kept = {}
    for footprint, cost in sorted(cheapest(options).items(), key=lambda option: option[1]):
        lesser = (k for k in kept if k.dug <= footprint.dug and k.spliced <= footprint.spliced)
        if footprint.fits() and all(Counter(k.loads) - Counter(footprint.loads) for k in lesser):
            kept[footprint] = cost
    return kept


def shares(counts):
    """Every way to take some of the counts: (taken, left)."""
    for taken in itertools.product(*(range(count + 1) for count in counts)):
        yield taken, tuple(count - own for count, own in zip(counts, taken))


def leading_shares(counts):
    """Those that take some of the first count that is not zero, so no split comes twice."""
    first = next(place for place, count in enumerate(counts) if count)
    return (share for share in shares(counts) if share[0][first])


class Cabling:
    """The ways to bring strands to vertices. A `need` holds a count for each vertex."""

    def __init__(self, problem, catalogue, splice=None, strand_rate=0.0):
        """Tubes have no `splice` price, and branch with no closure."""
        spare = 1 + problem.rules.spare_fibers_percent / 100
        self.sizes = [(int(item.size / spare + 1e-9), item.price) for item in catalogue]
        self.problem, self.splice, self.strand_rate = problem, splice, strand_rate
        self.cables, self.laid_on = functools.cache(self.cables), functools.cache(self.laid_on)

    def cables(self, start, need, several=False):
        """Any number of cables from one vertex, or at least two."""
        if not any(need):
            return NOTHING
        return unbeaten(
            option
            for own, rest in leading_shares(need)
            if any(rest) or not several
            for option in both(self.cable(start, own), self.cables(start, rest)).items()
        )

    def cable(self, start, need):
        prices = [price for room, price in self.sizes if room >= sum(need)]
        here = {Footprint(loads=loads_of(self.problem, (), [start])): 0.0}
        return both(here, self.laid_on((start,), need, min(prices), True)) if prices else {}

    def laid_on(self, path, need, price, is_whole):
        """One edge further. There the cable is tapped, and any of the rest may be spliced off.

        A cable that `is_whole` has given off nothing yet, and would gain nothing by ending in one
        splice.
        """
        options = []
        for edge, vertex in onward(self.problem, path):
            step = self.problem.edge_m[edge] * (price + self.strand_rate * sum(need))
            left = (*need[:vertex], 0, *need[vertex + 1 :])
            for off, kept in shares(left):
                if any(off[passed] or kept[passed] for passed in path):
                    continue  # no cheapest design carries a strand past its end and back
                is_spliced = any(off) and self.splice is not None
                here = Footprint(frozenset([edge]), spliced=frozenset([vertex] * is_spliced))
                here = here._replace(loads=loads_of(self.problem, [edge], [vertex]))
                goes_on = (*path, vertex), kept, price, is_whole and kept == need
                if rest := self.laid_on(*goes_on) if any(kept) else NOTHING:
                    branches = self.cables(vertex, off, is_whole and off == need)
                    cost = step + (self.splice or 0) * sum(off)
                    options += both({here: cost}, both(branches, rest)).items()
        return unbeaten(options)


def onward(problem, path):
    for edge, ends in enumerate(problem.ground.end_list):
        if path[-1] in ends and sum(ends) - path[-1] not in path:
            yield edge, sum(ends) - path[-1]


def paths_from(problem, path, route=()):
    """(its last vertex, its edges) for each simple path."""
    yield path[-1], route
    for edge, vertex in onward(problem, path):
        yield from paths_from(problem, (*path, vertex), (*route, edge))


class Enumeration:
    """`homes` hold a count for each site. Designs above the `ceiling` are not followed up."""

    def __init__(self, problem, ceiling=math.inf):
        self.problem, self.rules, self.ceiling = problem, problem.rules, ceiling
        rules, self.nowhere = self.rules, (0,) * len(problem.ground.lonlat)
        self.has_tubes = rules.architecture.has_tubes
        self.is_cascade = rules.architecture.splits_in_terminal
        self.feeders = Cabling(problem, rules.cables, rules.splice_cost)
        tubes = Cabling(problem, rules.bundles, strand_rate=rules.drop_cost_per_m)
        self.distribution = tubes if self.has_tubes else self.feeders
        self.splitter_price = {kind.ports: kind.price for kind in rules.optics.splitters}
        for name in ("terminal", "terminals", "areas", "districts", "networks", "digging"):
            setattr(self, name, functools.cache(getattr(self, name)))

    def least(self, sites):
        """The least cost of serving these buildings, with every lock kept."""
        problem, locks = self.problem, self.problem.locks
        homes = tuple(count * (site in sites) for site, count in enumerate(problem.homes))
        wanted, least = {*locks.cabinets, *locks.terminals}, math.inf
        for footprint, cost in self.networks(homes, 0).items():
            if wanted <= footprint.locks and footprint.fits():
                closures = len(footprint.spliced - footprint.boxes)
                least = min(least, self.dug(footprint, cost) + self.rules.closure_cost * closures)
        return least + self.rules.connection_cost * sum(homes)

    def dug(self, footprint, cost):
        return cost + self.digging(footprint.dug)

    def digging(self, edges):
        ground = self.problem.ground
        met = {vertex for edge in edges for vertex in ground.end_list[edge]}
        poles = sum(ground.existing.pole_price.get(vertex, 0.0) for vertex in met)
        return float(sum(ground.dig_cost[edge] for edge in edges)) + poles

    def usable(self, ports):
        return int(ports * (1 - self.rules.spare_ports_percent / 100) + 1e-9)

    def splits(self, homes, every=leading_shares):
        """Only a large building's homes may be served from several places."""
        for own, rest in every(homes):
            if not any(
                own[s] and rest[s] and not self.problem.is_large(s) for s in range(len(own))
            ):
                yield own, rest

    def networks(self, homes, central):
        """The homes, shared among this central and the later ones."""
        if central == len(self.problem.centrals):
            return {} if any(homes) else NOTHING
        (room, price), root = self.problem.centrals[central], self.problem.roots[central]
        options = []
        for own, rest in self.splits(homes, shares):
            if sum(own) <= room and (others := self.networks(rest, central + 1)):
                for (footprint, fibers), cost in self.districts(own).items():
                    need = (*fibers[:root], 0, *fibers[root + 1 :])
                    fed = both(
                        {footprint: cost + price * any(own)}, self.feeders.cables(root, need)
                    )
                    options += [
                        (a | b, x + y)
                        for a, x in fed.items()
                        for b, y in others.items()
                        if a.cabled.isdisjoint(b.cabled)
                    ]
        return cheapest(option for option in options if self.dug(*option) <= self.ceiling)

    def districts(self, homes):
        """Any number of serving areas: {(footprint, feeder fibers at each vertex): cost}."""
        if not any(homes):
            return {(Footprint(), self.nowhere): 0.0}
        return cheapest(
            ((a | b, added(fibers, more)), x + y)
            for own, rest in self.splits(homes)
            for (a, fibers), x in self.areas(own).items()
            for (b, more), y in self.districts(rest).items()
            if x + y + self.digging(a.dug | b.dug) <= self.ceiling
            if a.cabled.isdisjoint(b.cabled)
        )

    def areas(self, homes):
        """One cabinet, with its terminals and its cables."""
        problem, rules, options = self.problem, self.rules, []
        towers = [problem.vertex_of[s] for s, n in enumerate(homes) if n and problem.is_large(s)]
        places = {*towers, *problem.ground.cabinet_sites.nonzero()[0].tolist()}
        for (footprint, need, taken), cost in self.terminals(homes).items():
            prices = [item.price for item in rules.cabinets if self.usable(item.size) >= taken]
            fibers = math.ceil((sum(need) if self.is_cascade else taken) / rules.cabinet_split)
            cost += min(prices, default=math.inf)
            cost += fibers * (rules.olt_port_cost + self.splitter_price.get(rules.cabinet_split, 0))
            for vertex in places if prices and self.dug(footprint, cost) <= self.ceiling else ():
                here = footprint | Footprint(boxes=frozenset([vertex]))
                here |= Footprint(locks=problem.locks.cabinets & {vertex})
                laid = self.distribution.cables(vertex, (*need[:vertex], 0, *need[vertex + 1 :]))
                options += [
                    (
                        (here | cables._replace(cabled=cables.dug), self.at(vertex, fibers)),
                        cost + more,
                    )
                    for cables, more in laid.items()
                ]
        return cheapest(o for o in options if self.dug(o[0][0], o[1]) <= self.ceiling)

    def at(self, vertex, count):
        return (*self.nowhere[:vertex], count, *self.nowhere[vertex + 1 :])

    def terminals(self, homes):
        """{(footprint, strands at each vertex, ports taken in the cabinet): cost}."""
        if not any(homes):
            return {(Footprint(), self.nowhere, 0): 0.0}
        most = max(self.usable(item.size) for item in self.rules.cabinets)
        return cheapest(
            ((a | b, added(need, more), taken + also), x + y)
            for own, rest in self.splits(homes)
            for (a, need, taken), x in self.terminal(own).items()
            for (b, more, also), y in self.terminals(rest).items()
            if taken + also <= most
        )

    def terminal(self, homes):
        """One terminal for just these homes, or one tube."""
        problem, rules, options = self.problem, self.rules, []
        sites = [site for site, count in enumerate(homes) if count]
        if len(sites) > 1 and (self.has_tubes or any(map(problem.is_large, sites))):
            return {}
        for drops in itertools.product(*map(self.drops, sites)):
            (vertex, *others), edges = {at for at, _ in drops}, [e for _, r in drops for e in r]
            if others:
                continue
            footprint, ends = Footprint(frozenset(edges)), problem.ground.end_list
            for _, route in drops:
                passed = {vertex for edge in route for vertex in ends[edge]}
                footprint |= Footprint(loads=loads_of(problem, route, passed))
            cost = sum(
                self.drop_rate(homes[site]) * problem.edge_m[edge]
                for site, (_, route) in zip(sites, drops)
                for edge in route
            )
            if self.has_tubes:
                options.append(((footprint, self.at(vertex, 1), sum(homes)), cost))
                continue
            sizes = (problem.is_large(sites[0]) and rules.indoor_terminals) or rules.terminals
            for item in (i for i in sizes if self.usable(i.size) >= sum(homes)):
                kept = frozenset(
                    lock
                    for lock in problem.locks.terminals
                    if lock.vertex == vertex and {drop.site for drop in lock.drops} <= set(sites)
                )
                box = footprint._replace(boxes=frozenset([vertex]), locks=kept)
                lit = math.ceil(sum(homes) / rules.terminal_split)
                strands, taken = (lit, item.size) if self.is_cascade else (sum(homes),) * 2
                price = item.price + lit * self.splitter_price.get(rules.terminal_split, 0)
                options.append(((box, self.at(vertex, strands), taken), cost + price))
        return cheapest(options)

    def drop_rate(self, homes):
        sizes = [item for item in self.rules.drop_cables if item.size >= homes]
        return min(sizes).price if self.rules.drop_cables else self.rules.drop_cost_per_m

    def drops(self, site):
        """(the terminal's vertex, the edges from there) for each drop cable that is allowed."""
        problem, home = self.problem, self.problem.vertex_of[site]
        longest_m = max(self.rules.max_drop_m, problem.setback_m(site)) + 1e-6
        for vertex, route in paths_from(problem, (home,)):
            if self.has_tubes:
                is_allowed = vertex in (home, problem.tie_in(site))
            elif problem.is_large(site):
                is_allowed = vertex == home
            else:
                length_m = sum(problem.edge_m[edge] for edge in route)
                is_allowed = problem.ground.terminal_sites[vertex] and length_m <= longest_m
            if is_allowed:
                yield vertex, route


def added(first, second):
    return tuple(map(sum, zip(first, second)))
