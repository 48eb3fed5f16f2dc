"""Edits a design step by step, with its cost and its broken rules, and takes steps back."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ...base.arrays import Array
from ..design import Area
from ..fault import Fault
from ..verify import Audit
from . import edits
from .draft import Draft, off_barred_streets
from .snapshot import Snapshot

_SNAP_M = 2.0  # a box goes to a junction or a tie-in this close, to spare a stub of cable


class _Checked(NamedTuple):
    area: Area
    feed: tuple[float, int]  # its feeder's metres and fibers
    faults: list[Fault]
    cost: float


class Editor:
    """After each step `changed` names the cabinets whose areas differ, and `notes` say why."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._done, self._undone = list[Snapshot](), list[Snapshot]()
        self._checked: dict[str, _Checked] = {}
        self.audit = Audit(snapshot.problem, snapshot.design)
        self._show(snapshot)
        self.first_cost, self._first_dug = self.cost, self.audit.dug
        self._first_edges = len(snapshot.problem.ground.ends)

    def newly_dug(self) -> set[int]:
        """Returns the edges that the edits have added to the trenches.

        The second half of an edge that was cut is as old as the edge.
        """
        cut_from, ground = self.snapshot.cut_from, self.snapshot.problem.ground

        def whole(edge: int) -> int:
            return edge if edge < self._first_edges else whole(cut_from[edge - len(ground.ends)])

        return {
            edge for edge in self.audit.dug - self._first_dug if whole(edge) not in self._first_dug
        }

    def _show(self, snapshot: Snapshot, notes: list[str] | None = None) -> None:
        """Makes the snapshot the current one.

        Only the areas that changed are checked and priced again, since a city takes seconds.
        """
        self.snapshot, self.notes = snapshot, notes or []
        self.audit = Audit(snapshot.problem, snapshot.design, self.audit)
        audit, earlier, self._checked = self.audit, self._checked, {}
        self.changed = earlier.keys() - {area.name for area in snapshot.design.areas}
        for number, area in enumerate(snapshot.design.areas):
            feed = audit.feeders.path_m[number], audit.feeders.received[number]
            known = earlier.get(area.name)
            if not (known and known.area == area and known.feed == feed):
                known = _Checked(
                    area, feed, list(audit.area_faults(number)), audit.area_cost(number)
                )
                self.changed.add(area.name)
            self._checked[area.name] = known
        self.cost = audit.shared_cost() + math.fsum(c.cost for c in self._checked.values())
        self.faults = [
            *audit.network_faults(),
            *(f for c in self._checked.values() for f in c.faults),
        ]

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def undo(self) -> None:
        self._undone.append(self.snapshot.light())
        self._show(self._done.pop())

    def redo(self) -> None:
        self._done.append(self.snapshot.light())
        self._show(self._undone.pop())

    def _step(self, snapshot: Snapshot, edit: Callable[..., None], *arguments: object) -> None:
        """Applies one edit. An edit that is refused raises `InputError`, and changes nothing."""
        draft = Draft(snapshot.problem, snapshot.design)
        edit(draft, *arguments)
        self._keep(replace(snapshot, design=draft.finished()), draft.notes)

    def _keep(self, snapshot: Snapshot, notes: list[str]) -> None:
        self._done.append(self.snapshot.light())
        self._undone.clear()
        self._show(snapshot, notes)

    def _is_cabinet(self, name: str) -> bool:
        return name in self._checked

    def move(self, name: str, lonlat: Array) -> None:
        snapshot, vertex = self.snapshot.with_place(
            lonlat, _SNAP_M, for_cabinet=self._is_cabinet(name)
        )
        self._step(
            snapshot,
            edits.move_cabinet if self._is_cabinet(name) else edits.move_terminal,
            name,
            vertex,
        )

    def add_cabinet(self, lonlat: Array) -> None:
        snapshot, vertex = self.snapshot.with_place(lonlat, _SNAP_M, for_cabinet=True)
        self._step(snapshot, edits.add_cabinet, vertex)

    def add_terminal(self, lonlat: Array) -> None:
        snapshot, vertex = self.snapshot.with_place(lonlat, _SNAP_M)
        self._step(snapshot, edits.add_terminal, vertex)

    def remove(self, name: str) -> None:
        snapshot, lonlat = self.snapshot, self.snapshot.problem.ground.lonlat
        if self._is_cabinet(name):
            removed = (*snapshot.removed_cabinets, lonlat[self._checked[name].area.vertex].tolist())
            self._step(replace(snapshot, removed_cabinets=removed), edits.remove_cabinet, name)
        else:
            own = (
                t.vertex for area in snapshot.design.areas for t in area.outlets if t.name == name
            )
            removed = (*snapshot.removed_terminals, *lonlat[list(own)].tolist())
            self._step(replace(snapshot, removed_terminals=removed), edits.remove_terminal, name)

    def give_home(self, building: str, box: str) -> None:
        self._step(self.snapshot, edits.give_home, self.snapshot.problem.ids.index(building), box)

    def give_terminal(self, name: str, cabinet: str) -> None:
        self._step(self.snapshot, edits.give_terminal, name, cabinet)

    def toggle_street(self, lonlat: Array) -> None:
        """Bars a street, or opens it.

        Opening a street may give a way round one that is still barred, so all are tried.
        """
        snapshot = self.snapshot.with_street_toggled(lonlat)
        design = off_barred_streets(
            snapshot.problem.ground.barred,
            lambda edges: Draft(snapshot.problem, snapshot.design, edges).finished(),
        )
        self._keep(replace(snapshot, design=design), [])
