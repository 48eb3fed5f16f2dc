"""Reads an FTTH design back from its layers, which a planner may have edited.

The names say what serves what, and the drawn cables say which way they run. Equipment that was
moved, added or removed is treated as the same edit would be in the editor.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...base.control import Watch
from ...base.errors import InputError
from ...base.geometry.plane import ground_m
from ...base.points import Point
from ...base.text import tr
from ...ground.routing.graph import Route
from ...ground.routing.matching import Match, Matcher
from ...ground.sites.survey import Survey
from ...ground.siting import IN_PLACE_M, moved_onto_the_line
from ...ground.splitting import nearest_spot
from ...plant.names import Namer
from ...reading.cells import as_text
from ...results.result import Result, Row
from ..access import anchors_of
from ..design import Area, CableTap, Design, Drop, Outlet, StreetCable
from ..problem import Problem
from ..tiers.prices import Prices
from ..tiers.terminals import own_outlets
from . import edits
from .draft import Draft, off_barred_streets
from .renaming import new_names, where_boxes_stood, with_names
from .snapshot import Snapshot


def stored_points(result: Result, layer: str, namer: Namer) -> list[Point]:
    """A feature that was added with no id, or with that of another, gets one."""
    table, points = result.tables.get(layer), []
    for number, (row, shape) in enumerate(zip(table.rows, table.shapes) if table else (), 1):
        name = namer.unique(as_text(row["id"]) or f"{layer}-{number}")
        if shape is None:
            raise _unplaced(layer, name)
        homes = 1 if layer != "demand" or row.get("homes") is None else row["homes"]
        if homes < 1:
            message = tr("Layer “{0}”: {1} has no homes. Give it some, or delete it.")
            raise InputError(message.format(layer, name))
        values = {"address": row["address"], "homes": homes} if layer == "demand" else {}
        values |= {name: row.get(name) for name in ("capacity", "price") if "central" in layer}
        points.append(Point(name, (float(shape[0, 0]), float(shape[0, 1])), values))
    return points


def _unplaced(layer: str, name: object) -> InputError:
    return InputError(
        tr("Layer “{0}”: {1} has no geometry. Draw or delete it.").format(layer, name)
    )


def _changed_though_built(name: object) -> InputError:
    message = tr(
        "{0} is built, but was moved or deleted, or does not lie on these roads. Put it back where "
        "its cables end, or extend the earlier design again. If you gave other roads, leave them "
        "out."
    )
    return InputError(message.format(name))


def _flags(row: Row, *names: str) -> dict[str, Any]:
    return {name: row.get(name) or 0 for name in names}


class Stored:
    """`snapshot` has its cables made to follow. `is_edited` says whether they had to.

    `new_sites` are the buildings that the design does not know.
    """

    def __init__(
        self, result: Result, survey: Survey, problem: Problem, max_setback_m: float, watch: Watch
    ) -> None:
        self.tables, self.notes = result.tables, list[str]()
        self.snapshot, self.watch = Snapshot(survey, problem, Design()), watch
        self._matcher = Matcher(problem.ground)
        self._vertices = {
            name: self._placed(name, max_setback_m) for name in ("cabinets", "terminals")
        }
        self._closure_names = self._closures()
        if self.snapshot.problem is not problem:
            self._matcher = Matcher(self.snapshot.problem.ground)
        watch.check_cancel()
        self._bar_streets()
        self._cable_routes = self._matcher.routes(self.tables["cables"].shapes)
        is_renamed = self._follow_names()
        self._read_routes()
        watch.check_cancel()
        self._site_of = {name: site for site, name in enumerate(problem.ids)}
        self._added: list[tuple[str, int, str]] = []  # (layer, vertex, name)
        self._orphans: list[Outlet] = []
        self._moved: list[Outlet] = []
        drawn = self._design()
        barred = self.snapshot.problem.ground.barred
        # A trench that is marked as barred was dug there knowingly.
        newly_barred = barred - self._barred_in("trenches") if barred else barred
        followed = off_barred_streets(newly_barred, partial(self._followed, drawn))
        self.snapshot = replace(self.snapshot, design=followed)
        is_displaced = self._note_displaced()
        self.is_edited = (
            is_renamed
            or is_displaced
            or bool(self._moved)
            or not _is_same(drawn, self.snapshot.design)
        )

    def _placed(self, layer: str, max_setback_m: float) -> list[int]:
        table = self.tables[layer]
        for row, shape in zip(table.rows, table.shapes):
            if shape is None:
                raise _unplaced(layer, row["name"])
        places = np.array([shape[0] for _, shape in table.drawn()])
        vertices = self._matcher.vertices_at(places)
        for number in (number for number, vertex in enumerate(vertices) if vertex < 0):
            name = table.rows[number]["name"] or tr("a new feature")
            away_m = nearest_spot(self.snapshot.problem.ground, places[number]).distance_m
            if away_m > max_setback_m:
                message = tr("Layer “{0}”: {1} is {2:.0f} m from the nearest road. Move it closer.")
                raise InputError(message.format(layer, name, away_m))
            self.snapshot, vertices[number] = self.snapshot.with_place(
                places[number], for_cabinet=layer == "cabinets"
            )
        return vertices

    def _note_displaced(self) -> bool:
        """Says which boxes do not stand where they were drawn, and returns whether any do not."""
        areas, lonlat = self.snapshot.design.areas, self.snapshot.problem.ground.lonlat
        indoors = {t.name: t.vertex for area in areas for t in area.outlets if not t.drops[0].route}
        displaced = []
        for layer, vertices in self._vertices.items():
            for (row, shape), vertex in zip(self.tables[layer].drawn(), vertices):
                vertex = indoors.get(row["name"], vertex) if layer == "terminals" else vertex
                if (away_m := ground_m(shape, lonlat[vertex][None])[0]) > IN_PLACE_M:
                    displaced.append(f"{row['name'] or tr('a new feature')} ({away_m:.1f} m)")
        self.notes += moved_onto_the_line(displaced)
        return bool(displaced)

    def _closures(self) -> dict[int, str]:
        """Their names by vertex. A cable may start at one that is no junction any more."""
        names = {}
        for row, shape in self.tables["closures"].drawn():
            (vertex,) = self._matcher.vertices_at(shape)
            if vertex < 0:
                self.snapshot, vertex = self.snapshot.with_place(shape[0])
            names[vertex] = as_text(row["name"])
        return names

    def _barred_in(self, layer: str) -> frozenset[int]:
        lines = self.tables[layer].where(lambda row: row.get("barred")).shapes
        return frozenset(e for match in self._matcher.routes(lines) if match for e in match.route)

    def _bar_streets(self) -> None:
        if barred := self._barred_in("streets"):
            self.snapshot = self.snapshot.with_barred(barred)

    def _follow_names(self) -> bool:
        """Renames the references to each box that was renamed, and returns whether any was.

        With the names settled, a built box that stands elsewhere has been moved, and is refused.
        """
        lonlat, is_renamed = self.snapshot.problem.ground.lonlat, False
        for layer, stood in where_boxes_stood(
            self.snapshot.problem, self.tables, self._cable_routes
        ).items():
            rows, vertices = self.tables[layer].rows, self._vertices[layer]
            names = new_names(rows, vertices, stood, lonlat)
            stood = {names.get(name, name): vertex for name, vertex in stood.items()}
            for row, vertex in zip(rows, vertices):
                if row["built"] and stood.get(row["name"], vertex) != vertex:
                    raise _changed_though_built(row["name"])
            self.tables, is_renamed = (
                with_names(self.tables, layer, names),
                is_renamed or bool(names),
            )
        return is_renamed

    def _read_routes(self) -> None:
        cables = self.tables["cables"]
        self._cables: dict[str | None, list[tuple[Row, Match | None]]] = defaultdict(list)
        self._drop_routes: dict[str, Match | None] = {}
        self._drops_start: dict[str, int] = {}  # where each terminal stood when they were drawn
        for row, match in zip(cables.rows, self._cable_routes):
            if row["tier"] == "drop":
                self._drop_routes[row["to_name"]] = match
                self._drops_start[row["from_name"]] = match.start if match else -1
            else:
                self._cables[row["cabinet"] if row["tier"] != "feeder" else None].append(
                    (row, match)
                )
        self._taps = defaultdict(list)
        for row in self.tables["cable_taps"].rows:
            self._taps[row["cable"]].append(row)

    def _tier(self, cabinet: str | None, targets: list[str]) -> tuple[StreetCable, ...]:
        """Each after its parent. One that is off the roads starts nowhere, and is laid anew."""
        number = {name: place for place, name in enumerate(targets)}
        children = defaultdict(list)
        for row, match in self._cables[cabinet]:
            children[row["parent"] or None].append((row, match))
        waiting = [(row, match, -1) for row, match in children.pop(None, [])]
        cables = []
        for place, (row, match, parent) in enumerate(waiting):
            taps = tuple(
                CableTap(number.get(tap["target"], -1), tap["fibers"] or 0, tap["built"] or 0)
                for tap in self._taps[row["name"]]
            )
            gone = (
                t["target"]
                for t in self._taps[row["name"]]
                if t["built"] and t["target"] not in number
            )
            if lost := row["name"] if row["built"] and not match else next(gone, None):
                raise _changed_though_built(lost)
            start, route = match or (-1, ())
            own = None if parent < 0 else parent
            cables.append(
                StreetCable(
                    row["size"] or 0,
                    start,
                    route,
                    own,
                    taps,
                    as_text(row["name"]),
                    row["built"] or 0,
                )
            )
            waiting += [(*child, place) for child in children.pop(row["name"], [])]
        return tuple(cables)

    def _buildings(self) -> Iterator[tuple[int, Row]]:
        """The rows of `demand` that still are buildings, in the order of their ports."""
        rows = {as_text(row["id"]): row for row in reversed(self.tables["demand"].rows)}
        found = ((self._site_of.get(name), row) for name, row in rows.items())
        pairs = [(site, row) for site, row in found if site is not None]
        return iter(sorted(pairs, key=lambda p: (p[1]["port"] or np.inf, p[0])))

    def _terminals(self) -> Iterator[tuple[str, Outlet]]:
        """With the name of the cabinet that each says that it has."""
        problem, drops, seen = self.snapshot.problem, defaultdict(list), set[str]()
        for site, row in self._buildings():
            if not problem.is_large(site):
                match = self._drop_routes.get(row["id"])
                route: Route = match.route if match else ()
                drops[row["terminal"]].append(
                    Drop(site, problem.homes[site], route, row["built"] or 0)
                )
        towers = {
            problem.vertex_of[site]: site for site in problem.buildings if problem.is_large(site)
        }
        for row, vertex in zip(self.tables["terminals"].rows, self._vertices["terminals"]):
            name, tower = as_text(row["name"]), self._site_of.get(row["building"])
            tower = towers.get(vertex) if tower is None and row["building"] else tower
            own = drops.pop(name, []) if name else []
            if tower is not None and problem.is_large(tower) and name not in seen:
                vertex = problem.vertex_of[tower]
                own = [Drop(tower, row["used_ports"] or 0, (), row["built"] or 0)]
            if own:
                terminal = Outlet(
                    vertex,
                    row["ports"] or 0,
                    tuple(own),
                    name,
                    row["built"] or 0,
                    **_flags(row, "locked"),
                )
                if self._drops_start.get(name, vertex) != vertex:
                    self._moved.append(terminal)
                yield as_text(row["cabinet"]), terminal
            elif name in seen or not (row["building"] or name in self._drops_start):
                self._added.append(("terminals", vertex, "" if name in seen else name))
            seen.add(name)

    def _tubes(self) -> Iterator[tuple[str, Outlet]]:
        problem, prices, names = (
            self.snapshot.problem,
            Prices(self.snapshot.problem),
            defaultdict(list),
        )
        anchors = anchors_of(problem)
        for row in self.tables["cables"].rows:
            if row["tier"] == "drop":
                names[row["to_name"]].append(row)
        for site, row in self._buildings():
            cables = sorted(names[row["id"]], key=lambda cable: -(cable["size"] or 0))
            for tube, cable in zip(own_outlets(prices, site, anchors[site]), cables):
                age = row["built"] or 0
                drops = tuple(drop._replace(age=age) for drop in tube.drops)
                cabinet = row["cabinet"] if len(cables) == 1 else cable["cabinet"]
                yield (
                    as_text(cabinet),
                    tube._replace(drops=drops, name=cable["name"], age=age),
                )

    def _design(self) -> Design:
        terminals = defaultdict(list)
        found = (
            self._terminals()
            if self.snapshot.problem.rules.architecture.has_terminals
            else self._tubes()
        )
        for cabinet, terminal in sorted(found, key=lambda entry: -entry[1].age):
            terminals[cabinet].append(terminal)
        areas, seen = [], set[str]()
        for row, vertex in zip(self.tables["cabinets"].rows, self._vertices["cabinets"]):
            name = as_text(row["name"])
            if name and name in terminals:
                own = tuple(terminals.pop(name))
                cables = self._tier(name, [terminal.name for terminal in own])
                flags = _flags(row, "locked", "frozen", "built_ports")
                flags["locked"] |= any(
                    c.parent is None and c.start not in (vertex, -1) for c in cables
                )
                areas.append(
                    Area(vertex, row["ports"] or 0, own, cables, name, row["built"] or 0, **flags)
                )
            elif name in seen or not name or not self._cables[name]:
                self._added.append(("cabinets", vertex, "" if name in seen else name))
            seen.add(name)
        self._orphans = [terminal for own in terminals.values() for terminal in own]
        for cabinet, left in terminals.items():
            if any(terminal.is_built for terminal in left):
                raise _changed_though_built(cabinet)
        areas.sort(key=lambda area: -area.age)
        feeders = self._tier(None, [area.name for area in areas])
        return Design(tuple(areas), feeders, self._closure_names)

    def _followed(self, drawn: Design, leaving: Collection[int]) -> Design:
        draft = Draft(self.snapshot.problem, drawn, leaving)
        draft.touched.update(draft.areas)
        new_cabinets = [
            (vertex, name) for layer, vertex, name in self._added if layer == "cabinets"
        ]
        if self._orphans:  # a cabinet that was drawn in place of a deleted one is likely theirs
            for vertex, name in new_cabinets:
                draft.new_cabinet(vertex, name, locked=True)
            edits.adopt(draft, self._orphans)
        else:
            for vertex, name in new_cabinets:
                edits.add_cabinet(draft, vertex, name)
        for terminal in self._moved:
            if moved := draft.outlet_of.get(terminal.drops[0].site):
                edits.move_terminal(draft, moved, terminal.vertex)
        for layer, vertex, name in self._added:
            if layer == "terminals":
                edits.add_terminal(draft, vertex, name)
        homeless = [site for site in self.snapshot.problem.buildings if site not in draft.outlet_of]
        # A building that lost its terminal gets no new one unasked. One that was added does.
        known = {
            site
            for site, row in self._buildings()
            if row["long_drop"] is not None and not self.snapshot.problem.is_large(site)
        }
        edits.rehouse(draft, [site for site in homeless if site in known])
        self.new_sites = [site for site in homeless if site not in known]
        design = draft.finished()
        self.notes = draft.notes
        return design


def _is_same(drawn: Design, followed: Design) -> bool:
    def feeders(design: Design) -> list[tuple[object, ...]]:
        return sorted((cable.name, cable.size, cable.route, cable.taps) for cable in design.feeders)

    return drawn.areas == followed.areas and feeders(drawn) == feeders(followed)
