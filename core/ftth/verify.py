"""Checks a design against the rules, and counts its bill. It shares no logic with the solvers."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from ..base.control import Watch
from ..base.text import tr
from ..base.violations import withhold
from ..ground.routing.graph import Route
from ..ground.works import Method
from ..plant.optics.light import Signal, faults_of
from ..results.layers.lines import Tier
from .catalogues import Catalogue
from .checks.assets import asset_faults
from .checks.cabinets import cabinets_of_zones, count_faults, zone_faults
from .checks.housings import Splices, chamber_faults, splice_faults
from .checks.tracing import Traced, trace, walk
from .commitments import broken_locks, changed_plant, missed_goal
from .design import Area, Design, Drop, Outlet, PlacedClosure, StreetCable
from .fault import Fault
from .goal import Goal
from .problem import Problem

_TOLERANCE_M = 1e-6


class Audit:
    """Works out strands, ports, paths and quantities from the cables and equipment alone."""

    def __init__(self, problem: Problem, design: Design, before: Audit | None = None) -> None:
        """Traces the design.

        The areas that it shares with the audit from `before` an edit are not traced again.
        """
        self.problem, self.design, self.rules = problem, design, problem.rules
        self.architecture = problem.rules.architecture
        known = dict(zip(map(id, before.design.areas), before.areas)) if before else {}
        self.feeders = trace(
            problem,
            design.feeders,
            problem.roots,
            [a.vertex for a in design.areas],
            are_feeders=True,
        )
        self.areas: list[Traced] = [
            known.get(id(a)) or trace(problem, a.cables, [a.vertex], [t.vertex for t in a.outlets])
            for a in design.areas
        ]
        self.splices = Splices()
        self.splices.count(Tier.FEEDER, design.feeders, self.feeders)
        if not self.architecture.has_tubes:  # tubes branch anywhere, and their fibers run through
            for area, traced in zip(design.areas, self.areas):
                self.splices.count(Tier.DISTRIBUTION, area.cables, traced)
        self.dug = design.dug()
        self.homes_at: Counter[int] = Counter()  # for the vertex of each central that is in use
        for number, area in enumerate(design.areas):
            if self.feeders.fed_from[number] in problem.central_at:
                self.homes_at[self.feeders.fed_from[number]] += area.homes

    def splitters_in(self, outlet: Outlet) -> int:
        return self.fibers_of(outlet) if self.rules.terminal_split > 1 else 0

    def fibers_of(self, outlet: Outlet) -> int:
        if self.architecture.splits_in_terminal:
            return max(math.ceil(outlet.homes / self.rules.terminal_split), outlet.least_fibers)
        return outlet.homes

    def ports_taken(self, area: Area) -> int:
        return sum(
            t.ports if self.architecture.splits_in_terminal else t.homes for t in area.outlets
        )

    def feeder_fibers(self, area: Area) -> int:
        return math.ceil(sum(map(self.fibers_of, area.outlets)) / self.rules.cabinet_split)

    def length_of(self, route: Route) -> float:
        return math.fsum(map(self.problem.edge_m.__getitem__, route))

    def drop_cable_m(self, area: int, outlet: int, route: Route) -> float:
        """Measures a drop cable. With microduct it is blown all the way from the cabinet."""
        blown_m = self.areas[area].path_m[outlet] if self.architecture.has_tubes else 0.0
        return (blown_m if math.isfinite(blown_m) else 0.0) + self.length_of(route)

    def drop_loop_m(self, drop: Drop) -> float:
        """Measures what a drop cable has coiled in the box where it starts, if it has a cable."""
        return self.rules.slack_loop_m if drop.route or self.architecture.has_tubes else 0.0

    def leaving_cabinet(self, area: int) -> Signal:
        signal, kind = (
            Signal(self.feeders.path_m[area]),
            self.rules.splitter(self.rules.cabinet_split),
        )
        return signal.split_by(kind) if kind else signal

    def leaving_outlet(self, area: int, outlet: int) -> Signal:
        signal = self.leaving_cabinet(area).after(self.areas[area].path_m[outlet])
        kind = self.rules.splitter(self.rules.terminal_split)
        return signal.split_by(kind) if kind else signal

    def cost(self) -> float:
        return self.shared_cost() + math.fsum(map(self.area_cost, range(len(self.areas))))

    def shared_cost(self) -> float:
        """Prices what belongs to no one area: trenches, centrals, joints, chambers and feeders."""
        tariff, design = self.problem.tariff, self.design
        parts = [self.problem.ground.cost_of(self.dug)]
        parts += [self.problem.central_at[root].price for root in self.homes_at]
        parts += [tariff.closure(closure.size) for closure in design.closures.values()]
        parts += [tariff.chamber(for_closure=own.for_closure) for own in design.chambers]
        parts += [tariff.splice(tier) * count for tier, count in self.splices.in_tier.items()]
        parts += self._cable_costs(Tier.FEEDER, design.feeders, self.feeders)
        return math.fsum(parts)

    def _cable_costs(
        self, tier: Tier, cables: Sequence[StreetCable], traced: Traced
    ) -> Iterator[float]:
        for cable, length_m, loops_m in zip(cables, traced.length_m, traced.loops_m):
            yield (length_m + loops_m) * self.problem.tariff.cable(tier, cable.size)

    def area_cost(self, number: int) -> float:
        return math.fsum(self.area_costs(number, self.design.areas[number]))

    def area_costs(self, number: int, area: Area) -> Iterator[float]:
        problem, tariff = self.problem, self.problem.tariff
        yield tariff.cabinet(area.ports)
        yield self.feeder_fibers(area) * (tariff.olt_port() + tariff.cabinet_splitter())
        yield from self._cable_costs(Tier.DISTRIBUTION, area.cables, self.areas[number])
        for place, outlet in enumerate(area.outlets):
            if self.architecture.has_terminals:
                indoors = problem.is_indoors(outlet)
                yield tariff.terminal(outlet.ports, indoors)
                yield self.splitters_in(outlet) * tariff.terminal_splitter(indoors)
            for drop in outlet.drops:
                length_m = self.drop_cable_m(number, place, drop.route) + self.drop_loop_m(drop)
                yield tariff.drop(drop.homes) * length_m
                yield problem.connection_of(drop)

    def faults(self, watch: Watch | None = None) -> Iterator[Fault]:
        yield from self.network_faults()
        for number in range(len(self.areas)):
            if watch:
                watch.check_cancel()
            yield from self.area_faults(number)

    def network_faults(self) -> Iterator[Fault]:
        """Yields the faults that no one area causes."""
        yield from self._coverage()
        yield from self._cables(self.design.feeders, self.feeders, self.rules.cables)
        of_zones = cabinets_of_zones(self.problem, self.design)
        yield from zone_faults(self.problem, self.design, of_zones)
        yield from count_faults(self.problem, self.design)
        yield from self._whole_areas(set().union(*of_zones.values()))
        yield from self._carriageways()
        yield from splice_faults(self.problem, self.design, self.splices)
        yield from chamber_faults(self.problem, self.design)
        yield from asset_faults(self.problem, self.design, self.dug)
        yield from broken_locks(self.problem, self.design)
        for site, (root, central) in enumerate(self.problem.central_at.items()):
            if self.homes_at[root] > central.room:
                message = tr("It serves {0} homes, and its capacity is {1:.0f}.")
                yield self._at_site(site, message.format(self.homes_at[root], central.room))

    def area_faults(self, number: int) -> Iterator[Fault]:
        area = self.design.areas[number]
        yield from self._cables(area.cables, self.areas[number], self.rules.distribution)
        for message in self._cabinet(number, area):
            yield Fault(area.vertex, area.name, message)
        for place, outlet in enumerate(area.outlets):
            for message in self._outlet(number, place, outlet):
                yield Fault(outlet.vertex, outlet.name, message)
            yield from self._drops(number, place, outlet)

    def _is_as_found(self, part: Area | Outlet | Drop | StreetCable | PlacedClosure) -> bool:
        """Tells whether it is a built part of an imported network, which no planning rule binds."""
        return self.problem.is_imported and part.is_built

    def _at_site(self, site: int, message: str) -> Fault:
        return Fault(self.problem.vertex_of[site], self.problem.ids[site], message)

    def _coverage(self) -> Iterator[Fault]:
        served, cables = [0] * len(self.problem.homes), [0] * len(self.problem.homes)
        for drop in self.design.drops():
            served[drop.site] += drop.homes
            cables[drop.site] += 1
        for site, homes in enumerate(self.problem.homes):
            if served[site] != homes:
                yield self._at_site(
                    site, tr("Homes served: {0} of {1}.").format(served[site], homes)
                )
            elif cables[site] > 1 and not self.problem.is_large(site):
                yield self._at_site(site, tr("It has more than one drop cable."))

    def _cables(
        self, cables: Sequence[StreetCable], traced: Traced, sizes: Catalogue
    ) -> Iterator[Fault]:
        yield from traced.faults
        for cable, strands in zip(cables, traced.strands):
            room = cable.size if cable.is_built else self.rules.usable_strands(cable.size)
            if cable.size not in [item.size for item in sizes] and not self._is_as_found(cable):
                yield Fault(cable.start, cable.name, _no_such_size(cable.size))
            elif strands > room:
                message = tr("It carries {0}, and has room for {1} besides its spares.")
                yield Fault(cable.start, cable.name, message.format(strands, room))

    def _whole_areas(self, of_zones: Collection[int]) -> Iterator[Fault]:
        """Checks that no two areas share a trench.

        Only trenches that are built already may be shared, as a relief cabinet needs to. The
        operator's own areas, those `of_zones`, are as they were drawn.
        """
        owner, built = dict[int, int](), self.design.built_trenches()
        for number, area in enumerate(self.design.areas):
            cables = () if number in of_zones else area.cables
            edges = [edge for cable in cables for edge in cable.route if edge not in built]
            shared = [edge for edge in edges if owner.setdefault(edge, number) != number]
            if shared:
                message = tr("Its distribution shares {0:.0f} m of trench with that of {1}.")
                other = self.design.areas[owner[shared[0]]].name or tr("another cabinet")
                vertex = self.problem.ground.end_list[shared[0]][0]
                length_m = self.length_of(tuple(set(shared)))
                yield Fault(vertex, area.name, message.format(length_m, other))

    def _carriageways(self) -> Iterator[Fault]:
        """Checks that no closure lies in a carriageway, and that only crossings pass under one."""
        ground = self.problem.ground
        for vertex, closure in self.design.closures.items():
            if ground.is_in_carriageway[vertex] and not self._is_as_found(closure):
                yield Fault(vertex, tr("Closure"), tr("It lies in the carriageway."))
        as_found = self.design.built_trenches() if self.problem.is_imported else set()
        for edge in sorted((self.dug - as_found) & ground.under_carriageways):
            if ground.works[edge].method is Method.TRENCH and not ground.is_across[edge]:
                street = ground.names[edge] or tr("Trench")
                message = tr("It passes under a carriageway, and is no crossing.")
                yield Fault(ground.end_list[edge][0], street, message)

    def may_stand(self, area: Area) -> bool:
        """Tells whether a cabinet is on a site, in a large building of its own, or built."""
        problem, sites = self.problem, (drop.site for t in area.outlets for drop in t.drops)
        indoors = any(problem.vertex_of[s] == area.vertex and problem.is_large(s) for s in sites)
        return bool(problem.ground.cabinet_sites[area.vertex] or indoors or area.is_built)

    def _why_not(self, vertex: int) -> str:
        ground = self.problem.ground
        is_at_junction = ground.surroundings.is_at_junction(ground.lonlat[[vertex]])[0]
        return " " + tr("Move it a few metres from the junction.") if is_at_junction else ""

    def _cabinet(self, number: int, area: Area) -> Iterator[str]:
        problem, rules = self.problem, self.rules
        if not self.may_stand(area):
            yield tr("No cabinet may stand here.") + self._why_not(area.vertex)
        if area.built_ports and (not area.is_built or area.ports <= area.built_ports):
            yield tr("Only a built cabinet can be enlarged, and only to a larger size.")
        yield from self._ports(rules.cabinets, area, self.ports_taken(area))
        fill_percent = 100 * self.ports_taken(area) / max(area.ports, 1)
        if fill_percent < rules.least_fill_percent - 1e-6 and not (
            area.is_built or area.below_fill
        ):
            yield tr("It is {0:.0f}% full, below {1:g}%.").format(
                fill_percent, rules.least_fill_percent
            )
        at_central = area.vertex in problem.roots
        yield from _fed(self.feeders, number, self.feeder_fibers(area), at_central)

    def _outlet(self, number: int, place: int, outlet: Outlet) -> Iterator[str]:
        problem, rules = self.problem, self.rules
        at_cabinet = outlet.vertex == self.design.areas[number].vertex
        strands = len(outlet.drops) if self.architecture.has_tubes else self.fibers_of(outlet)
        yield from _fed(self.areas[number], place, strands, at_cabinet)
        if not self.architecture.has_terminals:
            for site in (drop.site for drop in outlet.drops):
                if outlet.vertex not in (problem.tie_in(site), problem.vertex_of[site]):
                    yield tr("A tube leaves its bundle only at its building.")
            return
        yield from self._ports(
            rules.terminal_types(problem.is_indoors(outlet)), outlet, outlet.homes
        )
        indoors = [drop for drop in outlet.drops if problem.is_large(drop.site)]
        if indoors and (len(outlet.drops) > 1 or indoors[0].route):
            yield tr("A large building needs terminals of its own, indoors.")
        if not (problem.ground.terminal_sites[outlet.vertex] or indoors or outlet.is_built):
            yield tr("No terminal may stand here.") + self._why_not(outlet.vertex)

    def _ports(self, sizes: Catalogue, box: Area | Outlet, taken: int) -> Iterator[str]:
        """Checks a box's size and ports. A box that stays as it was built may use up its spares."""
        is_enlarged = isinstance(box, Area) and box.built_ports
        room = box.ports if box.is_built and not is_enlarged else self.rules.after_spares(box.ports)
        is_as_found = self._is_as_found(box) and not is_enlarged
        if not (box.homes or is_as_found):
            yield tr("It serves no home.")
        if box.ports not in [item.size for item in sizes] and not is_as_found:
            yield _no_such_size(box.ports)
        elif taken > room:
            yield tr("{0} ports are taken. Only {1} may be, as the rest are spares.").format(
                taken, room
            )

    def _drops(self, number: int, place: int, outlet: Outlet) -> Iterator[Fault]:
        problem, rules = self.problem, self.rules
        leaving = self.leaving_outlet(number, place)
        for drop in outlet.drops:
            walked = walk(problem, outlet.vertex, drop.route) or {}
            length_m = walked.get(problem.vertex_of[drop.site], math.inf)
            if math.isinf(length_m + leaving.path_m) or length_m < max(walked.values()):
                yield self._at_site(drop.site, tr("It has no path to the central."))
                continue
            if self._is_as_found(drop):
                continue
            longest_m = max(rules.max_drop_m, problem.setback_m(drop.site))
            if length_m > longest_m + _TOLERANCE_M:
                message = tr("Its drop cable is {0:.0f} m long, above {1:g} m.")
                yield self._at_site(drop.site, message.format(length_m, rules.max_drop_m))
            has_cable = drop.route or self.architecture.has_tubes
            if has_cable and rules.drop_cables and drop.homes > max(rules.drop_cables).size:
                message = tr("No drop cable has a fiber for each of its {0} homes.")
                yield self._at_site(drop.site, message.format(drop.homes))
            if self.architecture.has_terminals and not problem.ground.over_barriers.isdisjoint(
                drop.route
            ):
                yield self._at_site(drop.site, tr("Its drop cable crosses a barrier."))
            for message in faults_of(
                leaving.after(length_m + self.drop_loop_m(drop)), rules.optics
            ):
                yield self._at_site(drop.site, message)


def _no_such_size(size: int) -> str:
    return tr("Size {0} is not in the catalogue.").format(size)


def _fed(traced: Traced, target: int, needed: int, at_source: bool) -> Iterator[str]:
    if math.isinf(traced.path_m[target]):
        yield tr("It has no path to the central.")
    elif traced.received[target] < needed and not at_source:
        yield tr("It gets {0} of the {1} fibers that it needs.").format(
            traced.received[target], needed
        )


def verify(
    problem: Problem,
    design: Design,
    cost: float | None = None,
    watch: Watch | None = None,
    *,
    built: Design | None = None,
    goal: Goal | None = None,
) -> Audit:
    """Raises `VerificationError` unless the design meets every rule, and keeps every lock.

    Where they are given, it must also cost `cost`, leave what is `built` alone and meet the `goal`.
    """
    audit = Audit(problem, design)
    faults, true_cost = list(audit.faults(watch)), audit.cost()
    faults += changed_plant(problem, built, design) if built else ()
    faults += missed_goal(problem, goal, design, true_cost) if goal else ()
    withhold([f"{fault.subject}: {fault.message}" for fault in faults], cost, true_cost)
    return audit
