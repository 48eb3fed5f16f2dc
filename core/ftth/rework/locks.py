"""Turns the planner's changes into locks for a solve."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...basics.arrays import Array
from ...basics.errors import InputError
from ...basics.text import listing, tr
from ...roads.splitting import metres_from
from ..problem import Area, Design, Drop, Locks, Problem, Terminal
from ..verify import Audit
from .draft import Draft
from .edits import buildings_around
from .plan import Plan

_VACATED_CABINET_M, _VACATED_TERMINAL_M = 60.0, 15.0  # a solve puts none back within this


def locked_problem(plan: Plan) -> Problem:
    """For a solve that keeps the planner's changes."""
    problem, design = plan.problem, plan.design
    if any(area.built for area in design.areas):
        raise InputError(
            tr("This design extends a built network, so it cannot be solved again as a whole.")
        )
    loose = [area for area in design.areas if not area.frozen]
    locks = Locks(
        tuple(area for area in design.areas if area.frozen),
        frozenset(area.vertex for area in loose if area.locked),
        tuple(_locked_terminals(plan, loose)),
    )
    _refuse_broken(problem, design, locks)
    cabinet_sites = _vacated(plan, problem.cabinet_sites, plan.removed_cabinets, _VACATED_CABINET_M)
    terminal_sites = _vacated(
        plan, problem.terminal_sites, plan.removed_terminals, _VACATED_TERMINAL_M
    )
    cabinet_sites[locks.vertices()] = problem.cabinet_sites[locks.vertices()]
    standing = [
        t.vertex for area in design.areas for t in area.terminals if t.locked or area.frozen
    ]
    terminal_sites[standing] = problem.terminal_sites[standing]
    return replace(problem, locks=locks, cabinet_sites=cabinet_sites, terminal_sites=terminal_sites)


def _vacated(plan: Plan, sites: Array, vertices: tuple[int, ...], radius_m: float) -> Array:
    lonlat, sites = plan.problem.network.lonlat, sites.copy()
    for vertex in vertices:
        sites &= np.hypot(*metres_from(lonlat[vertex], lonlat).T) > radius_m
    return sites


def _locked_terminals(plan: Plan, areas: list[Area]) -> list[Terminal]:
    """Each with the homes that it can reach and hold, or else with the nearest ones."""
    problem, draft, kept = plan.problem, Draft(plan.problem, plan.design), []
    wanted = [t for area in areas for t in area.terminals if t.locked]
    wanted = [
        t for t in wanted if not (problem.rules.is_microduct or problem.is_large(t.drops[0].site))
    ]
    frozen = Design(tuple(area for area in plan.design.areas if area.frozen))
    claimed = {drop.site for drop in frozen.drops()}
    spoken_for = {drop.site for terminal in wanted for drop in terminal.drops}
    for terminal in wanted:
        near, drops = buildings_around(draft, terminal.vertex), list[Drop]()
        own = [
            d.site
            for d in terminal.drops
            if d.site in near or problem.tie_in(d.site) == terminal.vertex
        ]
        room = problem.rules.usable_ports(terminal.ports)
        for site in own or [site for site in near if site not in spoken_for]:
            if site not in claimed and problem.homes[site] <= room:
                drops.append(
                    Drop(site, problem.homes[site], draft.router.drop(terminal.vertex, site))
                )
                room -= problem.homes[site]
                claimed.add(site)
        if not drops:
            message = tr("{0} reaches no building from where it stands. Move or remove it.")
            raise InputError(message.format(terminal.name))
        kept.append(terminal._replace(drops=tuple(drops)))
    return kept


def _refuse_broken(problem: Problem, design: Design, locks: Locks) -> None:
    """What a solve may not change, it cannot mend."""
    audit = Audit(problem, design)
    faults = [
        f"{fault.subject}: {fault.message}"
        for number, area in enumerate(design.areas)
        for fault in (audit.area_faults(number) if area.frozen else ())
    ]
    for area in design.areas:
        if area.vertex in locks.cabinets and not problem.cabinet_sites[area.vertex]:
            faults.append(f"{area.name}: {tr('No cabinet may stand here.')}")
    for terminal in locks.terminals:
        if not problem.terminal_sites[terminal.vertex]:
            faults.append(f"{terminal.name}: {tr('No terminal may stand here.')}")
    if faults:
        message = tr("What is locked breaks a rule. {0} Mend that first, or undo it.")
        raise InputError(message.format(listing(faults, 3)))
