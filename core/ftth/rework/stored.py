"""Reads an FTTH design back from its layers, which a planner may have edited.

The names say what serves what, and the drawn cables say which way they run. Equipment that was
moved, added or removed is treated as the same edit would be in the editor.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...base.control import Watch
from ...base.geometry.plane import ground_m
from ...base.text import tr
from ...ground.sites.survey import Survey
from ...ground.siting import IN_PLACE_M, moved_onto_the_line
from ...plant.plant import Plant, grouped
from ...results.figures import IMPORTED_WITH
from ...results.layers.boxes import CABINETS, TERMINALS, Building, Terminal
from ...results.layers.lines import Cable, Tier
from ..access import anchors_of
from ..design import Area, CableTap, Design, Drop, Outlet, StreetCable, edges_of
from ..problem import Problem
from ..tiers.prices import Prices
from ..tiers.terminals import own_outlets
from . import edits
from .draft import Draft, off_barred_streets
from .drawn import Drawn, changed_though_built
from .snapshot import Snapshot

_NOWHERE = -1  # the vertex of what is off the roads, and the number of a target that is gone


class _NewBox(NamedTuple):
    vertex: int
    name: str  # empty if it has none of its own


class Stored:
    """`snapshot` has its cables made to follow. `is_edited` says whether they had to.

    `new_sites` are the buildings that the design does not know.
    """

    def __init__(
        self,
        plant: Plant,
        survey: Survey,
        problem: Problem,
        max_setback_m: float,
        watch: Watch,
        *,
        is_built: bool = False,
    ) -> None:
        """A design that `is_built` by now stays in its ducts and on its poles, however full."""
        self._is_built = is_built
        if IMPORTED_WITH in plant.run:
            problem = _as_imported(problem, plant)
        drawn = self._drawn = Drawn(
            plant, Snapshot(survey, problem, Design()), max_setback_m, watch
        )
        self._plant, self._problem = drawn.plant, drawn.snapshot.problem
        self._route_of = dict(zip(self._plant.cables, drawn.routes))
        self._site_of = {name: site for site, name in enumerate(problem.ids)}
        self._street_cables = grouped(
            self._plant.street_cables, lambda c: "" if c.tier is Tier.FEEDER else c.cabinet
        )
        self._new_cabinets, self._new_terminals = list[_NewBox](), list[_NewBox]()
        self._orphans, self._moved = list[Outlet](), list[Outlet]()
        watch.check_cancel()
        design, barred = self._design(), self._problem.ground.barred
        if barred:  # a trench that is marked as barred was dug there knowingly
            barred -= drawn.edges_under(plant.trenches.where(lambda own: own.barred).shapes())
        followed = off_barred_streets(barred, partial(self._followed, design))
        if self._problem.ground.closed and _shared_edges(followed) - _shared_edges(design):
            # The way round runs through another area, whose cabinet had better take those homes.
            freeing = partial(self._followed, design, frees_those_behind=True)
            followed = off_barred_streets(barred, freeing)
        self.snapshot = replace(drawn.snapshot, design=followed)
        self._as_drawn = design
        displaced = list(self._displaced())
        self.notes += moved_onto_the_line(displaced)
        is_changed = drawn.is_renamed or displaced or self._moved
        self.is_edited = bool(is_changed) or not _is_same(design, followed)

    def as_built(self) -> Snapshot:
        """Returns the design with the closures and chambers that it has, whatever today's rules."""
        drawn = self._as_drawn
        design = replace(self.snapshot.design, closures=drawn.closures, chambers=drawn.chambers)
        return replace(self.snapshot, design=design)

    def _displaced(self) -> Iterator[str]:
        """Names the boxes that do not stand where they were drawn."""
        outlets, lonlat = self.snapshot.design.outlets(), self._problem.ground.lonlat
        indoors = {t.name: t.vertex for t in outlets if t.drops and not t.drops[0].route}
        for layer, vertices in self._drawn.vertices.items():
            for box, vertex in zip(self._plant[layer], vertices):
                vertex = indoors.get(box.name, vertex) if layer is TERMINALS else vertex
                if (away_m := ground_m(box.shape, lonlat[vertex][None])[0]) > IN_PLACE_M:
                    yield f"{box.name or tr('a new feature')} ({away_m:.1f} m)"

    def _cables(self, cabinet: str, targets: list[str]) -> tuple[StreetCable, ...]:
        """Reads a cabinet's distribution, or with "" the feeders, each cable after its parent."""
        number = {name: place for place, name in enumerate(targets)}
        children = grouped(self._street_cables[cabinet], lambda cable: cable.parent)
        waiting: list[tuple[Cable, int | None]] = [(cable, None) for cable in children.pop("", [])]
        cables = []
        for place, (cable, parent) in enumerate(waiting):
            cables.append(self._cable(cable, parent, number))
            waiting += [(branch, place) for branch in children.pop(cable.name, [])]
        return tuple(cables)

    def _cable(self, cable: Cable, parent: int | None, number: dict[str, int]) -> StreetCable:
        """Reads one street cable. One that is off the roads starts nowhere, and so is laid anew."""
        match, taps = self._route_of[cable], self._plant.taps_on[cable.name]
        if cable.built and not match:
            raise changed_though_built(cable.name)
        for tap in taps:
            if tap.built and tap.target not in number:
                raise changed_though_built(tap.target)
        start, route = match or (_NOWHERE, ())
        own = tuple(CableTap(number.get(tap.target, _NOWHERE), tap.fibers, tap.age) for tap in taps)
        return StreetCable(cable.size, start, route, parent, own, cable.name.strip(), cable.age)

    def _buildings(self) -> list[tuple[int, Building]]:
        """Lists those that are still in the demand, with their sites, in the order of the ports."""
        by_id = {building.id.strip(): building for building in reversed(self._plant.buildings)}
        found = [(self._site_of[name], own) for name, own in by_id.items() if name in self._site_of]
        return sorted(found, key=lambda pair: (pair[1].port or np.inf, pair[0]))

    def _outdoor_drops(self) -> dict[str, list[Drop]]:
        """Returns the drops of each terminal."""
        problem, drops = self._problem, defaultdict(list)
        for site, building in self._buildings():
            if not problem.is_large(site):
                cables = self._plant.drops_to[building.id]
                route = match.route if cables and (match := self._route_of[cables[-1]]) else ()
                drops[building.terminal].append(
                    Drop(site, problem.homes[site], route, building.age)
                )
        return drops

    def _terminals(self) -> Iterator[tuple[str, Outlet]]:
        """Yields each with the name of its cabinet, and notes those that are new or moved."""
        problem, drops, seen = self._problem, self._outdoor_drops(), set[str]()
        stood = {  # where each terminal was when its drops were drawn
            cable.from_name: match.start if match else _NOWHERE
            for cable, match in self._route_of.items()
            if cable.tier is Tier.DROP
        }
        blocks = {problem.vertex_of[s]: s for s in problem.buildings if problem.is_large(s)}
        for terminal, vertex in zip(self._plant.terminals, self._drawn.vertices[TERMINALS]):
            name = terminal.name.strip()
            own = drops.pop(name, []) if name else []
            block = self._site_of.get(terminal.building, blocks.get(vertex))
            if terminal.building and block and problem.is_large(block) and name not in seen:
                vertex = problem.vertex_of[block]
                own = [Drop(block, terminal.used_ports, (), terminal.age)]
            if own or (terminal.built and not terminal.used_ports and name not in seen):
                outlet = Outlet(
                    vertex, terminal.ports, tuple(own), name, terminal.age, terminal.locked
                )._replace(least_fibers=self._idle_fibers_too(terminal))
                if stood.get(name, vertex) != vertex:
                    self._moved.append(outlet)
                yield terminal.cabinet.strip(), outlet
            elif name in seen or not (terminal.building or name in stood):
                self._new_terminals.append(_NewBox(vertex, "" if name in seen else name))
            seen.add(name)

    def _idle_fibers_too(self, terminal: Terminal) -> int:
        """Counts the fibers of a terminal that has more than its homes need, and is otherwise 0.

        Releases up to 1.2 gave every port a splitter, and their designs stay as they were.
        """
        rules, plant = self._problem.rules, self._plant
        fibers, homes = terminal.fibers, terminal.used_ports
        if terminal.built:
            fibers = sum(map(bool, plant.fiber_ages(terminal.name)))
            homes = sum(own.homes for own in plant.services_on[terminal.name] if own.building.built)
        return fibers if fibers > rules.architecture.fibers(homes, rules.terminal_split) else 0

    def _tubes(self) -> Iterator[tuple[str, Outlet]]:
        """Yields each with the name of its cabinet."""
        prices, anchors = Prices(self._problem), anchors_of(self._problem)
        for site, building in self._buildings():
            cables = sorted(self._plant.drops_to[building.id], key=lambda cable: -cable.used_fibers)
            for tube, cable in zip(own_outlets(prices, site, anchors[site]), cables):
                drops = tuple(drop._replace(age=building.age) for drop in tube.drops)
                cabinet = building.cabinet if len(cables) == 1 else cable.cabinet
                yield cabinet.strip(), tube._replace(drops=drops, name=cable.name, age=building.age)

    def _design(self) -> Design:
        """Returns the design as it is drawn. Its cables may not fit its boxes."""
        found = (
            self._terminals() if self._problem.rules.architecture.has_terminals else self._tubes()
        )
        outlets, areas, seen = defaultdict(list), [], set[str]()
        for name, outlet in sorted(found, key=lambda entry: -entry[1].age):
            outlets[name].append(outlet)
        for cabinet, vertex in zip(self._plant.cabinets, self._drawn.vertices[CABINETS]):
            name = cabinet.name.strip()
            is_idle = cabinet.built and not cabinet.used_ports and name not in seen
            if name and (name in outlets or is_idle):
                own = tuple(outlets.pop(name, ()))
                cables = self._cables(name, [outlet.name for outlet in own])
                starts = {cable.start for cable in cables if cable.parent is None}
                area = Area(vertex, cabinet.ports, own, cables, name, cabinet.age)
                areas.append(
                    area._replace(
                        locked=cabinet.locked or bool(starts - {vertex, _NOWHERE}),
                        frozen=cabinet.frozen,
                        built_ports=cabinet.built_ports or 0,
                        below_fill=cabinet.below_fill,
                    )
                )
            elif name in seen or not name or not self._street_cables[name]:
                self._new_cabinets.append(_NewBox(vertex, "" if name in seen else name))
            seen.add(name)
        for name, left in outlets.items():
            if any(outlet.is_built for outlet in left):
                raise changed_though_built(name)
            self._orphans += left
        areas.sort(key=lambda area: -area.age)
        feeders = self._cables("", [area.name for area in areas])
        return Design(tuple(areas), feeders, self._drawn.closures, tuple(self._drawn.chambers()))

    def _followed(
        self, drawn: Design, leaving: Collection[int], *, frees_those_behind: bool = False
    ) -> Design:
        """Makes the edits that the layers show, and lets the cables follow."""
        problem = self._problem
        if self._is_built and problem.ground.limited:
            unlimited = np.full(len(problem.ground.capacity), np.inf)
            problem = replace(problem, ground=replace(problem.ground, capacity=unlimited))
        draft, stranded = Draft(problem, drawn, leaving), set[int]()
        draft.touched.update(draft.areas)
        if not self._is_built:
            stranded = edits.off_blocked_plant(draft, with_those_behind=frees_those_behind)
        if self._orphans:  # a cabinet that was drawn in place of a deleted one is likely theirs
            for vertex, name in self._new_cabinets:
                draft.new_cabinet(vertex, name, locked=True)
            edits.adopt(draft, self._orphans)
        else:
            for vertex, name in self._new_cabinets:
                edits.add_cabinet(draft, vertex, name)
        for terminal in self._moved:
            if moved := draft.outlet_of.get(terminal.drops[0].site):
                edits.move_terminal(draft, moved, terminal.vertex)
        for vertex, name in self._new_terminals:
            edits.add_terminal(draft, vertex, name)
        homeless = [site for site in problem.buildings if site not in draft.outlet_of]
        # A building that lost its terminal gets no new one unasked. One that was added does.
        known = {
            site
            for site, building in self._buildings()
            if building.long_drop is not None and not problem.is_large(site)
        } - stranded
        edits.rehouse(draft, [site for site in homeless if site in known])
        self.new_sites = [site for site in homeless if site not in known]
        design = draft.finished()
        self.notes: list[str] = draft.notes
        return design


def _as_imported(problem: Problem, plant: Plant) -> Problem:
    """A built building keeps its terminals indoors or outdoors, however many homes it has."""
    blocks = {terminal.building for terminal in plant.terminals if terminal.indoors}
    built = {building.id for building in plant.buildings if building.built and building.terminal}
    indoors = {site: name in blocks for site, name in enumerate(problem.ids) if name in built}
    return replace(problem, is_imported=True, found_indoors=indoors)


def _shared_edges(design: Design) -> set[int]:
    """Finds the new trenches that hold the distribution of several cabinets."""
    areas = Counter(edge for area in design.areas for edge in edges_of(area.cables))
    return {edge for edge, count in areas.items() if count > 1} - design.built_trenches()


def _is_same(drawn: Design, followed: Design) -> bool:
    def feeders(design: Design) -> list[tuple[object, ...]]:
        return sorted((cable.name, cable.size, cable.route, cable.taps) for cable in design.feeders)

    return drawn.areas == followed.areas and feeders(drawn) == feeders(followed)
