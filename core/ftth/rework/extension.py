"""Serves more buildings from a design, and changes nothing that it has.

Each building takes a free port if one is in reach. The others get new terminals, placed as in a
solve. Those join a cabinet that has ports left, and only the rest get new cabinets. Cables take
dark fibers first (`wiring.py`).
"""

from __future__ import annotations

from dataclasses import replace

from ...basics.control import Watch
from ...basics.text import listing, tr
from ..access import anchors_of, ruled_out, without
from ..problem import Design, Problem, Terminal
from ..proof.bound import fixed_cost, trench_bound
from ..tiers.assembly import first_terminals, no_terminal_sites
from ..tiers.cabinets import place_cabinets
from ..tiers.ground import Ground, choose_ground, ground_under
from ..tiers.prices import Prices
from ..tiers.tree import Tree
from ..verify import Audit
from .draft import Draft
from .plan import Plan
from .ports import Ports

_FEW = 10  # buildings: so few hardly share a new trench, and each takes its cheapest way


def extended(plan: Plan, sites: list[int], watch: Watch) -> tuple[Plan, list[str]]:
    """The plan with these buildings served, or else unserved with a reason; and some notes."""
    if not sites:
        return plan, []
    reasons = ruled_out(_with_trenches(plan.problem, plan.design, sites))
    while True:
        survey, problem = without(plan.survey, plan.problem, reasons)
        draft, sites = Draft(problem, plan.design), [site for site in sites if site not in reasons]
        _serve(draft, plan.design, sites, watch)
        plan, design = replace(plan, survey=survey, problem=problem), draft.finished()
        audit = Audit(problem, design)
        faults = {fault.subject: fault.message for fault in audit.faults()}
        reasons = {site: faults[problem.ids[site]] for site in sites if problem.ids[site] in faults}
        reasons = reasons or _beyond_capacity(audit, set(sites))
        if not reasons:
            return replace(plan, design=design), draft.notes


def _beyond_capacity(audit: Audit, new: set[int]) -> dict[int, str]:
    """As many of the new buildings as overfill their central, the last ones first."""
    problem, reasons = audit.problem, {}
    excess = {root: audit.homes_at[root] - c.room for root, c in problem.central_at.items()}
    for number, area in reversed(list(enumerate(audit.design.areas))):
        root = audit.feeders.fed_from.get(number, -1)
        sites = new.intersection(drop.site for t in area.terminals for drop in t.drops)
        for site in sorted(sites, reverse=True):
            if excess.get(root, 0) > 0:
                excess[root] -= problem.homes[site]
                reasons[site] = tr("No central in reach has room for its homes. Raise a capacity.")
    return reasons


def _serve(draft: Draft, design: Design, sites: list[int], watch: Watch) -> None:
    sites = _on_free_ports(draft, sites, watch)
    if not sites:
        return
    prices = Prices(_with_trenches(draft.problem, design, sites))
    anchors = anchors_of(prices.problem)
    ground = (
        choose_ground(prices, anchors, watch.part(watch.remaining_s() / 2))
        if len(sites) > _FEW
        else ground_under(prices.problem, anchors, design.dug())
    )
    terminals = first_terminals(prices, ground, anchors, set(), watch)
    if terminals is None:
        raise no_terminal_sites()
    draft.router.dig(ground.tree.edge.values())
    if terminals := _on_old_cabinets(draft, terminals):
        _on_new_cabinets(draft, prices, ground, terminals, watch)


def _with_trenches(problem: Problem, design: Design, sites: list[int]) -> Problem:
    """Only these buildings, with the design's trenches free. No box replaces a closure."""
    wanted, audit = set(sites), Audit(problem, design)
    dig_cost = problem.dig_cost.copy()
    cabinet_sites, terminal_sites = problem.cabinet_sites.copy(), problem.terminal_sites.copy()
    dig_cost[list(design.dug())] = 0
    cabinet_sites[audit.closures] = terminal_sites[audit.closures] = False
    return replace(
        problem,
        homes=tuple(homes * (site in wanted) for site, homes in enumerate(problem.homes)),
        dig_cost=dig_cost,
        centrals=tuple(
            central._replace(price=central.price * (root not in audit.homes_at))
            for root, central in problem.central_at.items()
        ),
        cabinet_sites=cabinet_sites,
        terminal_sites=terminal_sites,
    )


def _on_free_ports(draft: Draft, sites: list[int], watch: Watch) -> list[int]:
    """Buildings with the least choice go first. Returns those that found no port."""
    ports, router, left = Ports(draft), draft.router, []
    for site in sorted(sites, key=lambda site: len(list(ports.with_room(site)))):
        watch.check_cancel()
        costs = {
            name: router.cost_of(router.drop(draft.terminal(name).vertex, site))
            for name in ports.with_room(site)
        }
        if costs:
            draft.connect(site, min(costs, key=costs.__getitem__))
        else:
            left.append(site)
    return left


def _on_old_cabinets(draft: Draft, terminals: list[Terminal]) -> list[Terminal]:
    """As far as the way there costs less than a new cabinet. Returns the terminals left."""
    prices = draft.prices
    new_cabinet = prices.cabinets[0].price + prices.per_feeder_fiber
    while terminals:
        fewest = min(prices.ports_taken([terminal]) for terminal in terminals)
        smallest = min(terminal.homes for terminal in terminals)
        open_ones = [
            name
            for name in draft.areas
            if draft.has_room(name, fewest) and draft.central_has_room(name, smallest)
        ]
        nearest = draft.nearest_cabinets([terminal.vertex for terminal in terminals], open_ones)
        left = []
        for (cost, name), terminal in sorted(zip(nearest, terminals), key=lambda e: e[0][0]):
            if (
                name
                and cost <= new_cabinet
                and draft.has_room(name, prices.ports_taken([terminal]))
                and draft.central_has_room(name, terminal.homes)
            ):
                draft.attach(name, terminal)
            else:
                left.append(terminal)
        draft.wire_areas()
        if len(left) == len(terminals):
            break
        terminals = left
    return terminals


def _on_new_cabinets(
    draft: Draft, prices: Prices, ground: Ground, terminals: list[Terminal], watch: Watch
) -> None:
    vertices = [terminal.vertex for terminal in terminals]
    near = {
        name for cost, name in draft.nearest_cabinets(vertices, draft.areas) if name and not cost
    }
    tree = Tree.of(prices.problem, ground.up, [*vertices, *ground.spurs])
    undug = tree.depth_m.keys() - ground.tree.depth_m.keys()
    taken = draft.distribution(draft.areas)
    clusters = place_cabinets(prices, tree, terminals, undug, (), watch, taken)
    for cluster in clusters:
        name = draft.new_cabinet(cluster.vertex)
        for terminal in cluster.terminals:
            draft.attach(name, terminal)
    if near:
        message = tr(
            "No room is left in {0} or at the central, so new terminals needed new cabinets. "
            "“Spare ports” keeps room for growth."
        )
        draft.notes.append(message.format(listing(sorted(near))))


def extension_bounds(problem: Problem, built: Design, watch: Watch) -> tuple[float, float]:
    """What no decision changes, and a lower bound on every design that keeps the built one.

    Beyond that, trenches must reach the new buildings, and each needs cable from its street.
    """
    served = {drop.site for drop in built.drops()}
    new = _with_trenches(problem, built, [s for s in problem.buildings if s not in served])
    fixed = Audit(problem, built).cost() + fixed_cost(new)
    outdoors_m = sum(new.setback_m(site) for site in new.buildings if not new.is_large(site))
    return fixed, fixed + trench_bound(new, watch) + problem.rules.drop_cost_per_m * outdoors_m
