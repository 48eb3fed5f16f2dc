"""Turns the planner's changes into locks for a solve."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.sparse import csgraph

from ...base.errors import InputError
from ...base.text import listing, tr
from ...ground.ground import Ground
from ...ground.routing.graph import Graph
from ...ground.splitting import metres_from
from ..access import anchors_of
from ..design import Area, Design, Drop, Outlet, edges_of
from ..problem import Locks, Problem
from ..verify import Audit
from .draft import Draft
from .edits import buildings_around
from .snapshot import Place, Snapshot

_VACATED_CABINET_M, _VACATED_TERMINAL_M = 60.0, 15.0  # a solve puts none back within this


def with_cut_off_branches(snapshot: Snapshot) -> tuple[Snapshot, list[str]]:
    """Gives a frozen area the terminals that its cables cut off from their own cabinet.

    No other distribution may pass its trenches, so each such branch would need a cabinet of its
    own. It takes the smallest first, as far as it has room. Also returns what to tell the planner.
    """
    if snapshot.problem.zones or not any(area.frozen for area in snapshot.design.areas):
        return snapshot, []
    draft, notes = Draft(snapshot.problem, snapshot.design), []
    for host in (area for area in snapshot.design.areas if area.frozen):
        taken, left = list[str](), list[str]()
        for branch in sorted(_cut_off(draft, host), key=draft.prices.ports_taken):
            has_ports = draft.has_room(host.name, draft.prices.ports_taken(branch))
            if has_ports and draft.central_has_room(host.name, sum(t.homes for t in branch)):
                taken += [draft.attach(host.name, draft.detach(t.name)) for t in branch]
            else:
                left += [terminal.name for terminal in branch]
        if taken:
            message = tr("{0} also takes the terminals that lie along or behind its cables: {1}.")
            notes.append(message.format(host.name, listing(taken)))
        if left:
            message = tr(
                "{0} is locked with its whole area, and has no room for the terminals that its "
                "cables cut off: {1}. Those may need further cabinets."
            )
            notes.append(message.format(host.name, listing(left)))
    return replace(snapshot, design=draft.finished()), notes


def _cut_off(draft: Draft, host: Area) -> Iterator[list[Outlet]]:
    """Yields the pieces that the host's trenches cut off from the cabinets of other areas."""
    ground, reserved = draft.problem.ground, edges_of(host.cables)
    for area in draft.areas.values():
        own = edges_of(area.cables)
        if area.frozen or own.isdisjoint(reserved):
            continue
        kept = list(own - reserved)
        graph = Graph(len(ground.lonlat), ground.ends[kept], ground.length_m[kept])
        piece_of, pieces = csgraph.connected_components(graph.matrix)[1], defaultdict(list)
        for terminal in area.outlets:
            pieces[piece_of[terminal.vertex]].append(terminal)
        pieces.pop(piece_of[area.vertex], None)
        yield from pieces.values()


def locked_problem(snapshot: Snapshot) -> Problem:
    """Returns the problem for a solve that keeps the planner's changes."""
    problem, design = snapshot.problem, snapshot.design
    loose = [area for area in design.areas if not area.frozen]
    locks = Locks(
        tuple(area for area in design.areas if area.frozen),
        frozenset(area.vertex for area in loose if area.locked),
        tuple(_locked_terminals(snapshot, loose)),
    )
    _refuse_broken(problem, design, locks)
    ground = problem.ground
    no_cabinets = _near(ground, snapshot.removed_cabinets, _VACATED_CABINET_M)
    no_terminals = _near(ground, snapshot.removed_terminals, _VACATED_TERMINAL_M)
    # What still stands may stay, and no building loses its last place for a terminal.
    if no_terminals:
        reached = anchors_of(replace(problem, ground=ground.without_sites(terminals=no_terminals)))
        no_terminals -= {a.vertex for site, a in anchors_of(problem).items() if site not in reached}
    no_cabinets -= {area.vertex for area in design.areas}
    no_terminals -= {outlet.vertex for area in design.areas for outlet in area.outlets}
    return replace(problem, locks=locks, ground=ground.without_sites(no_cabinets, no_terminals))


def _near(ground: Ground, places: tuple[Place, ...], radius_m: float) -> set[int]:
    """Returns the vertices within the radius of any of the places."""
    vertices: set[int] = set()
    for place in places:
        away_m = np.hypot(*metres_from(np.array(place), ground.lonlat).T)
        vertices.update(np.flatnonzero(away_m <= radius_m).tolist())
    return vertices


def _locked_terminals(snapshot: Snapshot, areas: list[Area]) -> list[Outlet]:
    """Lists the locked terminals, each with the homes that it can reach and hold.

    One that has none gets the nearest.
    """
    problem, draft, kept = snapshot.problem, Draft(snapshot.problem, snapshot.design), []
    wanted = [t for area in areas for t in area.outlets if t.locked]
    wanted = [t for t in wanted if not problem.has_own_outlets(t.drops[0].site)]
    frozen = Design(tuple(area for area in snapshot.design.areas if area.frozen))
    claimed = {drop.site for drop in frozen.drops()}
    spoken_for = {drop.site for terminal in wanted for drop in terminal.drops}
    for terminal in wanted:
        near, drops = buildings_around(draft, terminal.vertex), list[Drop]()
        own = [
            d.site
            for d in terminal.drops
            if d.site in near or problem.tie_in(d.site) == terminal.vertex
        ]
        room = problem.rules.room_in_terminal(terminal.ports)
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
    """Refuses locks that break a rule, since a solve cannot mend what it may not change."""
    audit = Audit(problem, design)
    faults = [
        f"{fault.subject}: {fault.message}"
        for number, area in enumerate(design.areas)
        for fault in (audit.area_faults(number) if area.frozen else ())
    ]
    for area in design.areas:
        if area.vertex in locks.cabinets and not audit.may_stand(area):
            faults.append(f"{area.name}: {tr('No cabinet may stand here.')}")
    for terminal in locks.terminals:
        if not problem.ground.terminal_sites[terminal.vertex]:
            faults.append(f"{terminal.name}: {tr('No terminal may stand here.')}")
    if faults:
        message = tr("What is locked breaks a rule. {0} Mend that first, or undo it.")
        raise InputError(message.format(listing(faults, 3)))
