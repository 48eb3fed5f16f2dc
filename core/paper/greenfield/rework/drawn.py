"""Reads a design back from result layers that an engineer may have edited.

The links say what feeds what: by their names, by their ids, or else by where they end.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ....base.arrays import Array
from ....base.geometry.plane import Plane, ground_m, middle
from ....base.geometry.segments import SegmentIndex, Segments
from ....base.points import CENTRAL_ID, Point
from ....base.text import tr
from ....base.violations import Violation
from ....ground.ground import Ground
from ....ground.routing.graph import Route
from ....plant.optics.rules import Optics, SplitterType
from ....reading.cells import as_text
from ....results.result import Result, Row
from ....settings.paper.green import SPLITTER_SITES
from ..problem import CENTRAL, Built, Design, Service, Splitter

TOUCH_M = 1.0


def _place(shape: Array | None) -> tuple[float, float] | None:
    return None if shape is None else (float(shape[0, 0]), float(shape[0, 1]))


class Drawn:
    """`links[k]` is the row of `fiber_links` that feeds `design.fed()[k]`, if any does."""

    def __init__(self, result: Result, optics: Optics) -> None:
        self.tables = tables = result.tables
        self.violations: list[Violation] = []
        self.sites = [Point(CENTRAL_ID, _place(tables["central"].shapes[0]))]
        for row, shape in zip(tables["demand"].rows, tables["demand"].shapes):
            self.sites.append(Point(as_text(row["id"]), _place(shape), row))
        self.point_count = len(self.sites) - 1
        self._site_of = {site.id: number for number, site in enumerate(self.sites)}
        self.rows = tables["splitters"].rows
        self.names = [as_text(row["name"]) or f"S-new{n + 1}" for n, row in enumerate(self.rows)]
        self._named = {name: number for number, name in enumerate(self.names)}
        self.standing = [self._site_for(number) for number in range(len(self.rows))]
        self._first_at = {site: n for n, site in reversed(list(enumerate(self.standing)))}
        self.design, self.links = self._connect(optics, bool(result.run.get(SPLITTER_SITES)))

    def _site_for(self, splitter: int) -> int:
        name = as_text(self.rows[splitter]["id"]) or self.names[splitter]
        if name not in self._site_of:
            self._site_of[name] = len(self.sites)
            self.sites.append(Point(name, _place(self.tables["splitters"].shapes[splitter])))
        return self._site_of[name]

    def _splitter(self, site_id: object, name: object, end: Array) -> int | None:
        site, named = self._site_of.get(as_text(site_id)), self._named.get(as_text(name))
        if named is not None and (not as_text(site_id) or self.standing[named] == site):
            return named
        if as_text(site_id) or as_text(name):
            renamed = site is not None and (
                named is not None or not as_text(name) or name == CENTRAL_ID
            )
            return self._first_at.get(site) if site is not None and renamed else None
        return _touched(self.tables["splitters"].shapes, end)

    def _ends(self, link: Row, shape: Array) -> tuple[int | None, int | None, int | None]:
        """The feeder, and the splitter or else the point that is fed."""
        source = as_text(link["from_id"]) or as_text(link["from_name"])
        at_central = not source and _touched(self.tables["central"].shapes, shape[0]) == 0
        feeder = (
            CENTRAL
            if source == CENTRAL_ID or at_central
            else self._splitter(link["from_id"], link["from_name"], shape[0])
        )
        splitter = (
            None
            if link["kind"] == "drop"
            else self._splitter(link["to_id"], link["to_name"], shape[-1])
        )
        point = self._site_of.get(as_text(link["to_id"]) or as_text(link["to_name"]))
        if point is None and splitter is None and not link["to_id"]:
            touched = _touched(self.tables["demand"].shapes, shape[-1])
            point = None if touched is None else touched + 1
        return feeder, splitter, point if point and point <= self.point_count else None

    def _connect(self, optics: Optics, buildable: bool) -> tuple[Design, list[int | None]]:
        kinds = {kind.ports: kind for kind in optics.splitters}
        feeds: dict[int, tuple[int, int]] = {}
        services: list[tuple[Service, int | None]] = []
        table = self.tables["fiber_links"]
        for number, (link, shape) in enumerate(zip(table.rows, table.shapes)):
            feeder, splitter, point = (
                (None, None, None) if shape is None else self._ends(link, shape)
            )
            site = point if splitter is None else self.standing[splitter]
            if feeder is None or site is None or splitter in feeds:
                message = tr(
                    "The link from {0} to {1} has no line, no source or no target, or feeds a "
                    "splitter twice. Draw it, or make its names match the equipment's."
                )
                where = site or self._site_of.get(as_text(link["from_id"]), 0)
                self.violations.append(
                    Violation(where, message.format(link["from_name"], link["to_name"]))
                )
            elif splitter is not None:
                feeds[splitter] = feeder, number
            else:
                services.append(
                    (Service(site, feeder, link["fibers"] or 1, None, _built(link, "")), number)
                )
        splitters = []
        for number, (row, site) in enumerate(zip(self.rows, self.standing)):
            feeder, link_row = feeds.get(number, (number, None))  # with no feed it is dark
            kind = kinds.get(row["ports"]) or SplitterType(max(2, row["ports"] or 2), 0, 0)
            built = _built({} if link_row is None else table.rows[link_row], self.names[number])
            splitters.append(Splitter(site, kind, feeder, None, built))
            if not buildable and site <= self.point_count:
                services.append((Service(site, number), None))
        links = [feeds[n][1] if n in feeds else None for n in range(len(splitters))]
        design = Design(tuple(splitters), tuple(service for service, _ in services))
        return design, links + [link for _, link in services]

    def place_of(self, splitter: int) -> Array | None:
        layer, row = ("central", 0) if splitter == CENTRAL else ("splitters", splitter)
        return self.tables[layer].shapes[row]

    def locked(self, everything: bool) -> list[int]:
        """Positions in `design.fed()`. A lock holds the whole path back to the central."""
        fed, rows = self.design.fed(), self.tables["fiber_links"].rows
        waiting = [
            n
            for n, link in enumerate(self.links)
            if everything or (link is not None and rows[link]["locked"])
        ]
        waiting += [n for n, row in enumerate(self.rows) if row["locked"]]
        found: set[int] = set()
        for number in waiting:
            if number != CENTRAL and number not in found:
                found.add(number)
                waiting.append(fed[number].feeder)
        return sorted(found)


def _built(link: Row, name: str) -> Built:
    return Built(name, link.get("from_port") or 1, link.get("phase") or 1)


def _touched(shapes: Sequence[Array | None], place: Array) -> int | None:
    present = [number for number, shape in enumerate(shapes) if shape is not None]
    gaps = (
        ground_m(np.array([shapes[number] for number in present]), place)
        if present
        else np.zeros(0)
    )
    return present[int(np.argmin(gaps))] if (gaps <= TOUCH_M).any() else None


def routes_under(
    ground: Ground, design: Design, shapes: Sequence[Array | None]
) -> list[Route | None]:
    """For each link of the design, the way along its drawn line; None if that does not arrive."""
    lines = [ground.lonlat[:1] if shape is None else shape for shape in shapes]
    return [
        _route_along(ground, edges, design.site_of(item.feeder), item.site)
        for item, edges in zip(design.fed(), _edges_under(ground, lines))
    ]


def _edges_under(ground: Ground, lines: Sequence[Array]) -> list[set[int]]:
    """For each line, the edges of the network that it runs along."""
    plane, found = Plane(middle(ground.lonlat)), [set[int]() for _ in lines]
    segments = Segments.of_lines(plane.project_lines(lines)) if lines else None
    if segments and len(segments.ends):
        shapes = plane.project_lines(ground.shapes)
        middles = np.array(
            [shape[len(shape) // 2 - 1 : len(shape) // 2 + 1].mean(0) for shape in shapes]
        )
        edge, segment, _, _ = SegmentIndex(segments).within(middles, 0.1)
        for line, under in zip(segments.line[segment].tolist(), edge.tolist()):
            found[line].add(under)
    return found


def _route_along(ground: Ground, edges: set[int], start: int, end: int) -> Route | None:
    """The way between two sites over these edges alone."""
    onward = defaultdict(list)
    for edge, (first, second) in zip(edges, ground.ends[np.fromiter(edges, int)].tolist()):
        onward[first].append((second, edge))
        onward[second].append((first, edge))
    waiting = [int(ground.site_vertex[start])]
    routes: dict[int, Route] = {waiting[0]: ()}
    for vertex in waiting:
        for other, edge in onward[vertex]:
            if other not in routes:
                routes[other] = (*routes[vertex], edge)
                waiting.append(other)
    return routes.get(int(ground.site_vertex[end]))
