"""Finds a free port for a building, on the terminals that stand already."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from .draft import Draft


class Ports:
    """It knows the outdoor terminals as they stand when it is made."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self._standing = draft, defaultdict(list)
        for area in draft.areas.values():
            for terminal in draft.rules.architecture.terminals(area):
                if not (terminal.drops and draft.problem.is_large(terminal.drops[0].site)):
                    self._standing[terminal.vertex].append(terminal.name)

    def in_reach(self, site: int) -> list[str]:
        """Lists the terminals that a drop cable can reach, nearest first."""
        problem, router = self.draft.problem, self.draft.router
        if problem.has_own_outlets(site):
            return []
        near = router.around(problem.vertex_of[site], router.longest_drop_m(site))
        return [name for vertex in near for name in self._standing.get(vertex, ())]

    def with_room(self, site: int) -> Iterator[str]:
        """Yields the terminals in reach that can take the building.

        In a cascade a free port has its place in the cabinet already.
        """
        draft, homes = self.draft, self.draft.problem.homes[site]
        more_ports = draft.rules.architecture.cabinet_ports(ports=0, homes=homes)
        for name in self.in_reach(site):
            terminal, cabinet = draft.outlet(name), draft.cabinet_of[name]
            is_home = cabinet == draft.cabinet_of.get(draft.outlet_of.get(site, ""))
            if draft.free_ports(terminal) < homes or not draft.may_serve(cabinet, site):
                continue
            has_port = not more_ports or draft.has_room(cabinet, more_ports)
            if is_home or (has_port and draft.central_has_room(cabinet, homes)):
                yield name

    def house(self, site: int) -> str | None:
        """Puts a building on a free port. A neighbour may give one up for a free port elsewhere."""
        draft = self.draft
        if name := next(self.with_room(site), None):
            draft.connect(site, name)
            return name
        for full in map(draft.outlet, self.in_reach(site)):
            for drop in () if full.locked else full.drops:
                is_enough = drop.homes + draft.free_ports(full) >= draft.problem.homes[site]
                others = (name for name in self.with_room(drop.site) if name != full.name)
                if is_enough and not drop.is_built and (other := next(others, None)):
                    draft.connect(drop.site, other)
                    draft.connect(site, full.name)
                    return full.name
        return None
