"""Bundles fibers into catalogue cables. It follows rules, and optimises nothing.

A strand is one fiber of one link. The strands that leave one site share a cable for as long as
they share a route. At a fork the cable goes on uncut with most of them, and the rest are spliced
to a branch in a closure. So every strand lies in exactly one cable on each edge of its route.
"""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..base.points import places
from ..base.text import tr
from ..ground.ground import Ground
from ..ground.routing.graph import Route
from ..ground.sites.survey import Survey
from ..plant.names import Namer
from ..results.figures import ResultKind
from ..results.layers.boxes import CLOSURES, Closure, ClosureKind
from ..results.layers.lines import CABLES, LINK_FIBERS, Cable, CableKind, LinkFiber
from ..results.table import Table
from .links import Planned

_TAPER = 4  # a cable ends once it carries this many times fewer fibers than it began with
_TAPER_ABOVE = 24  # for a cable of fewer fibers, the closure would cost more than it saves


@dataclass(frozen=True)
class CableRules:
    sizes: tuple[int, ...] = (2, 4, 12, 24, 48, 96, 144, 288)
    spare_percent: float = 20.0
    slack_percent: float = 3.0

    def __post_init__(self) -> None:
        if not self.sizes or min(self.sizes) < 1 or self.most_used < 1:
            raise InputError(tr("No cable size holds a fiber and its spare. Add a larger size."))

    @property
    def most_used(self) -> int:
        return int(max(self.sizes) / (1 + self.spare_percent / 100) + 1e-9)

    def size_for(self, used: int) -> int:
        needed = math.ceil(used * (1 + self.spare_percent / 100) - 1e-9)
        return min(size for size in self.sizes if size >= needed)


Strand = tuple[int, int]  # a link, and which of its fibers


class _Start(NamedTuple):
    """Where a cable begins: at this vertex, so many edges along the routes of its strands."""

    strands: list[Strand]
    step: int
    vertex: int


class _Bundler:
    def __init__(self, survey: Survey, links: Sequence[Planned], rules: CableRules) -> None:
        self.survey, self.links, self.rules = survey, links, rules
        self.lonlat, self.namer = places(survey.sites), Namer()
        self.cables, self.fibers = list[Cable](), list[LinkFiber]()
        self.closure_at: dict[int, Closure] = {}

    def add_cable(
        self, strands: list[Strand], shape: Array, kind: CableKind, start: str, lengths: list[float]
    ) -> None:
        name, length_m = self.namer.at("K", shape[:: len(shape) - 1]), max(lengths)
        cable = Cable(
            shape,
            name=name,
            kind=kind,
            size=self.rules.size_for(len(strands)),
            used_fibers=len(strands),
            from_name=start,
            length_m=length_m,
            slack_m=length_m * self.rules.slack_percent / 100,
            fiber_m=math.fsum(lengths),
        )
        self.cables.append(cable)
        self.fibers += [
            LinkFiber(link=link + 1, strand=strand + 1, at=start, cable=name, fiber=fiber)
            for fiber, (link, strand) in enumerate(strands, 1)
        ]

    def closure(self, vertex: int, lonlat: Array, splices: int, *, tap: bool) -> str:
        if vertex not in self.closure_at:
            name = self.namer.at("M", lonlat)
            self.closure_at[vertex] = Closure(lonlat, name=name, kind=ClosureKind.TAP)
        closure = self.closure_at[vertex]
        closure.splices += splices
        closure.kind = closure.kind if tap else ClosureKind.BRANCH
        return closure.name

    def straight(self, strands: list[Strand]) -> None:
        link = self.links[strands[0][0]]
        length_m = float(
            self.survey.distances.pairs(np.array([link.start]), np.array([link.end]))[0]
        )
        if length_m:
            shape, start = self.lonlat[[link.start, link.end]], self.survey.sites[link.start].id
            self.add_cable(strands, shape, CableKind.STREET, start, [length_m] * len(strands))

    def along_streets(self, strands: list[Strand], ground: Ground) -> None:
        """Lays the strands of one site: a cable for each street, and then one for each branch."""
        site = self.links[strands[0][0]].start
        vertex = int(ground.site_vertex[site])
        waiting = [_Start(group, 0, vertex) for _, group in self._forks(ground, strands, 0)]
        for start in waiting:
            edges, leaves_after, branches = self._follow(ground, start)
            waiting += branches
            name = self.survey.sites[site].id
            if start.step:
                is_tap = ground.is_way_in.item(edges[0])
                place = ground.lonlat[start.vertex]
                name = self.closure(start.vertex, place, len(start.strands), tap=is_tap)
            # The strands that go furthest take the first fibers.
            ordered = sorted(start.strands, key=lambda strand: -leaves_after[strand])
            walked = list(itertools.accumulate(map(ground.length_m.item, edges)))
            lengths = [walked[leaves_after[strand] - 1] for strand in ordered]
            kind = CableKind.DROP if all(map(ground.is_way_in.item, edges)) else CableKind.STREET
            self.add_cable(ordered, ground.shape_of(start.vertex, edges), kind, name, lengths)

    def _follow(
        self, ground: Ground, start: _Start
    ) -> tuple[list[int], dict[Strand, int], list[_Start]]:
        """Returns one cable's edges, after how many each strand leaves it, and its branches."""
        edges, leaves_after, branches = list[int](), dict[Strand, int](), list[_Start]()
        vertex, going, count = start.vertex, start.strands, len(start.strands)
        while going:
            edges.append(self._route(going[0])[start.step + len(edges)])
            vertex, step = sum(ground.end_list[edges[-1]]) - vertex, start.step + len(edges)
            leaves_after |= dict.fromkeys(going, len(edges))
            forks, going = self._forks(ground, going, step), []
            if forks:
                edge, busiest = forks[0]
                is_thin = count > _TAPER_ABOVE and _TAPER * len(busiest) <= count
                only_drops_left = ground.is_way_in.item(edge) and count > 1
                if not is_thin and not only_drops_left:
                    going = forks.pop(0)[1]
            branches += [_Start(group, step, vertex) for _, group in forks]
        return edges, leaves_after, branches

    def _forks(
        self, ground: Ground, strands: list[Strand], step: int
    ) -> list[tuple[int, list[Strand]]]:
        """Groups the strands by the edge that they take at that step, the busiest street first."""
        by_edge = defaultdict(list)
        for strand in strands:
            if step < len(route := self._route(strand)):
                by_edge[route[step]].append(strand)
        is_way_in = ground.is_way_in.item
        return sorted(by_edge.items(), key=lambda fork: (is_way_in(fork[0]), -len(fork[1])))

    def _route(self, strand: Strand) -> Route:
        return self.links[strand[0]].route or ()


def cable_tables(
    survey: Survey, links: Sequence[Planned], rules: CableRules, problem: ResultKind
) -> list[Table[Any]]:
    """Returns the cables, the closures, and each link's fibers, cable by cable in order."""
    bundler = _Bundler(survey, links, rules)
    groups: dict[object, list[Strand]] = defaultdict(list)
    for number, (start, _, link, _) in enumerate(links):
        # Cables of an earlier phase are in the ground, and take no new fibers.
        key = start, link.phase, None if survey.ground else number
        groups[key] += [(number, strand) for strand in range(link.fibers)]
    for strands in groups.values():
        strands.sort(key=lambda strand: links[strand[0]].route or ())
        for first in range(0, len(strands), rules.most_used):
            part = strands[first : first + rules.most_used]
            if survey.ground:
                bundler.along_streets(part, survey.ground)
            else:
                bundler.straight(part)
    return [
        CABLES.table(bundler.cables, problem),
        CLOSURES.table(bundler.closure_at.values(), problem),
        LINK_FIBERS.table(bundler.fibers, problem),
    ]
