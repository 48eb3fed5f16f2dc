"""What a planner can do to a design. Each edit locks what it has placed."""

from __future__ import annotations

import numpy as np

from ...base.errors import InputError
from ...base.text import listing, tr
from ..design import Area, Drop, Outlet, edges_of
from .draft import Draft
from .ports import Ports


def _refuse_built(box: Area | Outlet) -> None:
    if box.is_built:
        raise InputError(tr("{0} is built, so it stays as it is.").format(box.name))


def _refuse_indoors(draft: Draft, terminal: Outlet) -> None:
    if terminal.drops and draft.problem.is_large(terminal.drops[0].site):
        message = tr("{0} belongs to a large building, and serves it from inside.")
        raise InputError(message.format(terminal.name))


def move_cabinet(draft: Draft, name: str, vertex: int) -> None:
    _refuse_built(draft.areas[name])
    draft.put_area(draft.areas[name]._replace(vertex=vertex, locked=True))


def add_cabinet(draft: Draft, vertex: int, name: str = "") -> None:
    """Adds a cabinet.

    It takes over the part of the nearest area that is closer to it than to that cabinet.

    The cables form a tree, so both parts are whole.
    """
    [(_, nearest)] = draft.nearest_cabinets([vertex], draft.areas)
    host = draft.areas[nearest] if nearest else None
    loose = [t for t in host.outlets if not t.is_built] if host else []
    if not (host and loose):
        raise InputError(tr("No terminal near this place can go to a new cabinet."))
    own = edges_of(host.cables)
    graph = draft.router.graph(1.0, own)
    to_new, to_old = graph.tree(vertex)[0], graph.tree(host.vertex)[0]
    to_new -= to_new[np.append(draft.problem.ground.ends[list(own)], host.vertex)].min()
    closer = [terminal for terminal in loose if to_new[terminal.vertex] < to_old[terminal.vertex]]
    name = draft.new_cabinet(vertex, name, locked=True)
    for terminal in closer or [min(loose, key=lambda terminal: to_new[terminal.vertex])]:
        draft.attach(name, draft.detach(terminal.name))
    draft.notes.append(tr("{0} takes over a part of {1}.").format(name, host.name))


def remove_cabinet(draft: Draft, name: str) -> None:
    _refuse_built(draft.areas[name])
    terminals = [draft.detach(terminal.name) for terminal in draft.areas[name].outlets]
    del draft.areas[name]
    adopt(draft, terminals)


def adopt(draft: Draft, terminals: list[Outlet]) -> None:
    """Gives each to the cabinet whose area is nearest."""
    nearest = draft.nearest_cabinets([terminal.vertex for terminal in terminals], draft.areas)
    for terminal, (_, cabinet) in zip(terminals, nearest):
        if cabinet is None:
            raise InputError(tr("No cabinet would be left to serve any home. Add one first."))
        draft.attach(cabinet, terminal)
    cabinets = sorted({cabinet for _, cabinet in nearest if cabinet})
    draft.notes.append(tr("Terminals with no cabinet went to: {0}.").format(listing(cabinets)))


def give_terminal(draft: Draft, name: str, cabinet: str) -> None:
    """Gives a terminal to a cabinet.

    A solve knows no ties between terminals and cabinets, so the whole area is locked.
    """
    _refuse_built(draft.outlet(name))
    if draft.cabinet_of[name] != cabinet:
        renamed = draft.attach(cabinet, draft.detach(name))
        draft.put_area(draft.areas[cabinet]._replace(locked=True, frozen=True))
        draft.notes.append(tr("{0} is now {1}.").format(name, renamed))


def move_terminal(draft: Draft, name: str, vertex: int) -> None:
    """Moves a terminal.

    The homes that it no longer reaches go elsewhere, unless they are most of its homes.
    """
    terminal = draft.outlet(name)
    _refuse_built(terminal)
    _refuse_indoors(draft, terminal)
    draft.put_outlet(terminal._replace(vertex=vertex, locked=True))
    ports = Ports(draft)
    lost = [drop.site for drop in terminal.drops if name not in ports.in_reach(drop.site)]
    if 2 * len(lost) > len(terminal.drops):
        return
    for site in lost:
        other = ports.house(site) or _terminal_for(draft, site, draft.cabinet_of[name])
        if other:
            message = tr("Building {0} was out of reach, and went to {1}.")
            draft.notes.append(message.format(draft.problem.ids[site], other))
            ports = Ports(draft)


def _terminal_for(draft: Draft, site: int, cabinet: str) -> str | None:
    """Adds a terminal at the building's tie-in, if one may stand there and the cabinet has room."""
    tie, ports = draft.problem.tie_in(site), draft.prices.terminals[0].size
    taken = draft.rules.architecture.cabinet_ports(ports, homes=0)
    if not (draft.problem.ground.terminal_sites[tie] and draft.has_room(cabinet, taken)):
        return None
    name = draft.attach(cabinet, Outlet(tie, ports, ()))
    draft.connect(site, name)
    return name


def add_terminal(draft: Draft, vertex: int, name: str = "") -> None:
    """Adds a terminal.

    It takes the homes that have no terminal, and then those whose drop it shortens.
    """
    if not draft.rules.architecture.has_terminals:
        raise InputError(tr("A microduct network has no terminals."))
    near = buildings_around(draft, vertex)
    current = {
        site: sum(map(draft.problem.edge_m.__getitem__, drop.route))
        for site in near
        for drop in _drops_to(draft, site)
    }
    if not near:
        message = tr("No building that it could serve lies within {0:g} m of this place.")
        raise InputError(message.format(draft.rules.max_drop_m))
    gain_m = {site: current.get(site, np.inf) - metres for site, metres in near.items()}
    wanted = sorted((site for site in near if gain_m[site] > 0), key=lambda site: -gain_m[site])
    wanted = wanted or [next(iter(near))]
    [(_, cabinet)] = draft.nearest_cabinets([vertex], draft.areas)
    if cabinet is None:
        raise InputError(tr("No road joins these places. Choose one on the same network."))
    empty = Outlet(vertex, draft.prices.terminals[0].size, (), locked=True)
    name, room = draft.attach(cabinet, empty, name), draft.rules.outlet_room
    for site in wanted:
        if draft.outlet(name).homes + draft.problem.homes[site] <= room:
            draft.connect(site, name)
    draft.notes.append(tr("{0} serves {1} homes.").format(name, draft.outlet(name).homes))


def _drops_to(draft: Draft, site: int) -> list[Drop]:
    name = draft.outlet_of.get(site)
    return [drop for drop in draft.outlet(name).drops if drop.site == site] if name else []


def buildings_around(draft: Draft, vertex: int) -> dict[int, float]:
    """Finds the buildings that a terminal there could take.

    They come nearest first, each with its metres of drop cable.
    """
    problem, near = draft.problem, draft.router.around(vertex, draft.rules.max_drop_m)
    sites = np.flatnonzero(np.isin(problem.ground.site_vertex, list(near))).tolist()
    metres = {
        site: near[problem.vertex_of[site]]
        for site in sites
        if problem.homes[site] and not problem.is_large(site)
        if not any(drop.is_built for drop in _drops_to(draft, site))
    }
    return dict(sorted(metres.items(), key=lambda entry: entry[1]))


def remove_terminal(draft: Draft, name: str) -> None:
    _refuse_built(draft.outlet(name))
    _refuse_indoors(draft, draft.outlet(name))
    rehouse(draft, [drop.site for drop in draft.detach(name).drops])


def rehouse(draft: Draft, sites: list[int]) -> None:
    """Finds ports for the buildings.

    Those that find no free port stay without one, which is a broken rule.
    """
    ports = Ports(draft)
    if found := sorted(set(filter(None, map(ports.house, sites)))):
        draft.notes.append(tr("Homes with no terminal went to: {0}.").format(listing(found)))


def off_blocked_plant(draft: Draft, *, with_those_behind: bool) -> set[int]:
    """Disconnects and returns the buildings whose terminal or drop has lost a duct or a pole.

    `with_those_behind`, so it does with those whose distribution has.
    """
    ground, stranded = draft.problem.ground, set[int]()
    behind = {
        outlet.name
        for area in (draft.areas.values() if with_those_behind else ())
        for place, outlet in enumerate(area.outlets)
        if ground.closed.intersection(draft.problem.blown_route(area, place))
    }
    unsafe = {vertex for vertex, pole in ground.existing.poles.items() if not pole.room}
    for outlet in list(draft.outlets()) if ground.closed or unsafe else ():
        for drop in (drop for drop in outlet.drops if not drop.is_built):
            is_on_unsafe = unsafe & {outlet.vertex, *ground.vertices_of(drop.route)}
            has_no_way = not drop.route and outlet.vertex in ground.existing.poles
            is_cut_off = outlet.name in behind or ground.closed.intersection(drop.route)
            if is_on_unsafe or has_no_way or is_cut_off:
                stranded.add(drop.site)
    for outlet in [own for own in draft.outlets() if any(d.site in stranded for d in own.drops)]:
        draft.put_outlet(
            outlet._replace(drops=tuple(d for d in outlet.drops if d.site not in stranded))
        )
    for site in stranded:
        draft.outlet_of.pop(site, None)
    return stranded


def give_home(draft: Draft, site: int, name: str) -> None:
    """Gives a building to a terminal, or to a cabinet if it has terminals or a tube of its own."""
    problem = draft.problem
    if any(drop.is_built for drop in _drops_to(draft, site)):
        raise InputError(tr("{0} is built, so it stays as it is.").format(problem.ids[site]))
    if name and problem.has_own_outlets(site):
        cabinet = draft.cabinet_of.get(name, name)
        for own in [t.name for t in draft.outlets() if t.drops and t.drops[0].site == site]:
            give_terminal(draft, own, cabinet)
    elif name in draft.cabinet_of:
        _refuse_indoors(draft, draft.outlet(name))
        draft.connect(site, name)
        draft.put_outlet(draft.outlet(name)._replace(locked=True))
    else:
        raise InputError(tr("Drop a home on the terminal that is to serve it."))
