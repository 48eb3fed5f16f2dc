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
from ....plant.plant import Plant
from ....plant.sites import lonlat_of
from ....results.columns import Feature
from ....results.layers.lines import Link, LinkKind
from ....settings.paper.green import SPLITTER_SITES
from ..problem import CENTRAL, Built, Design, Service, Splitter

TOUCH_M = 1.0


class Drawn:
    """`links[k]` is the link that feeds `design.fed()[k]`, if any does."""

    def __init__(self, plant: Plant, optics: Optics) -> None:
        self.plant = plant
        self.violations: list[Violation] = []
        self.sites = [Point(CENTRAL_ID, lonlat_of(plant.centrals[0]))]
        self.sites += [
            Point(
                point.id.strip(), lonlat_of(point), {"address": point.address, "homes": point.homes}
            )
            for point in plant.buildings
        ]
        self.point_count = len(self.sites) - 1
        self._site_of = {site.id: number for number, site in enumerate(self.sites)}
        self.names = [own.name.strip() or f"S-new{n}" for n, own in enumerate(plant.splitters, 1)]
        self._named = {name: number for number, name in enumerate(self.names)}
        self.standing = [self._site_for(number) for number in range(len(self.names))]
        self._first_at = {site: n for n, site in reversed(list(enumerate(self.standing)))}
        self.design, self.links = self._connect(optics, bool(plant.run.get(SPLITTER_SITES)))

    def _site_for(self, number: int) -> int:
        splitter = self.plant.splitters[number]
        name = splitter.id.strip() or self.names[number]
        if name not in self._site_of:
            self._site_of[name] = len(self.sites)
            self.sites.append(Point(name, lonlat_of(splitter)))
        return self._site_of[name]

    def _splitter(self, site_id: str, name: str, end: Array) -> int | None:
        site, named = self._site_of.get(site_id), self._named.get(name)
        if named is not None and (not site_id or self.standing[named] == site):
            return named
        if not (site_id or name):
            return _touched(self.plant.splitters, end)
        is_renamed = named is not None or name in ("", CENTRAL_ID)
        return self._first_at.get(site) if site is not None and is_renamed else None

    def _ends(self, link: Link) -> tuple[int | None, int | None, int | None]:
        """Returns the link's feeder, and the splitter or else the point that it feeds."""
        if link.shape is None:
            return None, None, None
        from_id, from_name = link.from_id.strip(), link.from_name.strip()
        to_id, to_name = link.to_id.strip(), link.to_name.strip()
        source, start, end = from_id or from_name, link.shape[0], link.shape[-1]
        at_central = not source and _touched(self.plant.centrals, start) == 0
        is_feeder = source == CENTRAL_ID or at_central
        feeder = CENTRAL if is_feeder else self._splitter(from_id, from_name, start)
        splitter = None if link.kind is LinkKind.DROP else self._splitter(to_id, to_name, end)
        point = self._site_of.get(to_id or to_name)
        if point is None and splitter is None and not to_id:
            touched = _touched(self.plant.buildings, end)
            point = None if touched is None else touched + 1
        return feeder, splitter, point if point and point <= self.point_count else None

    def _connect(self, optics: Optics, buildable: bool) -> tuple[Design, list[Link | None]]:
        kinds = {kind.ports: kind for kind in optics.splitters}
        feeds: dict[int, tuple[int, Link]] = {}
        services: list[tuple[Service, Link | None]] = []
        for link in self.plant.links:
            feeder, splitter, point = self._ends(link)
            site = point if splitter is None else self.standing[splitter]
            if feeder is None or site is None or splitter in feeds:
                message = tr(
                    "The link from {0} to {1} has no line, no source or no target, or feeds a "
                    "splitter twice. Draw it, or make its names match the equipment's."
                )
                where = site or self._site_of.get(link.from_id.strip(), 0)
                names = (name or "?" for name in (link.from_name, link.to_name))
                self.violations.append(Violation(where, message.format(*names)))
            elif splitter is not None:
                feeds[splitter] = feeder, link
            else:
                service = Service(site, feeder, link.fibers or 1, None, _built(link, ""))
                services.append((service, link))
        splitters, links = [], []
        for number, (own, site) in enumerate(zip(self.plant.splitters, self.standing)):
            feeder, feed = feeds.get(number, (number, None))  # with no feed it is dark
            kind = kinds.get(own.ports) or SplitterType(max(2, own.ports), 0, 0)
            built = _built(feed or Link(), self.names[number])
            splitters.append(Splitter(site, kind, feeder, None, built))
            links.append(feed)
            if not buildable and site <= self.point_count:
                services.append((Service(site, number), None))
        design = Design(tuple(splitters), tuple(service for service, _ in services))
        return design, links + [link for _, link in services]

    def locked(self, everything: bool) -> list[int]:
        """Returns positions in `design.fed()`. A lock holds the whole path back to the central."""
        fed = self.design.fed()
        waiting = [n for n, link in enumerate(self.links) if everything or (link and link.locked)]
        waiting += [n for n, splitter in enumerate(self.plant.splitters) if splitter.locked]
        found: set[int] = set()
        for number in waiting:
            if number != CENTRAL and number not in found:
                found.add(number)
                waiting.append(fed[number].feeder)
        return sorted(found)


def _built(link: Link, name: str) -> Built:
    return Built(name, link.from_port or 1, link.phase or 1)


def _touched(parts: Sequence[Feature], place: Array) -> int | None:
    """Finds the position of the part that stands at the place, if any does."""
    present = [number for number, part in enumerate(parts) if part.shape is not None]
    if not present:
        return None
    gaps = ground_m(np.array([parts[number].shape for number in present]), place)
    return present[int(np.argmin(gaps))] if (gaps <= TOUCH_M).any() else None


def routes_under(
    ground: Ground, design: Design, shapes: Sequence[Array | None]
) -> list[Route | None]:
    """Finds the way along each link's drawn line, or None if that does not arrive."""
    lines = [ground.lonlat[:1] if shape is None else shape for shape in shapes]
    return [
        _route_along(ground, edges, design.site_of(item.feeder), item.site)
        for item, edges in zip(design.fed(), _edges_under(ground, lines))
    ]


def _edges_under(ground: Ground, lines: Sequence[Array]) -> list[set[int]]:
    """Finds for each line the edges that it runs along."""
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
    """Finds the way between two sites over these edges alone."""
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
