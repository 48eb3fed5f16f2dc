"""Bundles fibers into catalogue cables.

The fibers that leave one site share a cable for as long as they share a route. At a fork the
cable follows most of them, uncut, and the rest are spliced to a branch in a closure.
"""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Array
from ..basics.errors import InputError
from ..basics.points import places
from ..basics.text import tr
from ..results.result import LINE, POINT, Table
from ..sites.survey import Survey
from .links import Link
from .names import Namer

_TAPER = 4  # a cable ends once it carries this many times fewer fibers than it began with
_TAPER_ABOVE = 24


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


class _Bundler:
    def __init__(self, survey: Survey, links: Sequence[Link], rules: CableRules) -> None:
        self.survey, self.links, self.rules = survey, links, rules
        self.lonlat, self.namer = places(survey.sites), Namer()
        ends = {"name": str, "kind": str, "size": int, "used_fibers": int, "from_name": str}
        self.cables = Table(LINE, ends | {"length_m": float, "slack_m": float, "fiber_m": float})
        self.closures = Table(POINT, {"name": str, "kind": str, "splices": int})
        self.fibers = Table(
            None, {"link": int, "strand": int, "at": str, "cable": str, "fiber": int}
        )
        self._closure_at: dict[int, int] = {}

    def add_cable(
        self, strands: list[Strand], shape: Array, kind: str, start: str, lengths: list[float]
    ) -> None:
        name, length_m = self.namer.at("K", shape[:: len(shape) - 1]), max(lengths)
        self.cables.add(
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
        for fiber, (link, strand) in enumerate(strands, 1):
            self.fibers.add(link=link + 1, strand=strand + 1, at=start, cable=name, fiber=fiber)

    def closure(self, vertex: int, lonlat: Array, splices: int, *, tap: bool) -> str:
        if vertex not in self._closure_at:
            self._closure_at[vertex] = len(self.closures.rows)
            self.closures.add(lonlat, name=self.namer.at("M", lonlat), kind="tap", splices=0)
        row = self.closures.rows[self._closure_at[vertex]]
        row["splices"] += splices
        row["kind"] = row["kind"] if tap else "branch"
        return str(row["name"])

    def straight(self, strands: list[Strand]) -> None:
        link = self.links[strands[0][0]]
        length_m = float(
            self.survey.distances.pairs(np.array([link.start]), np.array([link.end]))[0]
        )
        if length_m:
            shape, start = self.lonlat[[link.start, link.end]], self.survey.sites[link.start].id
            self.add_cable(strands, shape, "street", start, [length_m] * len(strands))

    def along_streets(self, strands: list[Strand]) -> None:
        network, site = self.survey.network, self.links[strands[0][0]].start
        if network is None:
            return
        ends, drops = network.end_list, network.is_drop.item
        route = {link: self.links[link].route or () for link, _ in strands}

        def forks(group: list[Strand], step: int) -> list[tuple[int, list[Strand]]]:
            """The edges that the group takes next; the busiest street comes first."""
            by_edge = defaultdict(list)
            for strand in group:
                if step < len(route[strand[0]]):
                    by_edge[route[strand[0]][step]].append(strand)
            return sorted(by_edge.items(), key=lambda fork: (drops(fork[0]), -len(fork[1])))

        waiting = [(group, 0, int(network.site_vertex[site])) for _, group in forks(strands, 0)]
        for group, first, start in waiting:
            edges, vertex, left_at, going = list[int](), start, dict[Strand, int](), group
            is_drop = first > 0 and drops(route[group[0][0]][first])
            while going:
                edges.append(route[going[0][0]][first + len(edges)])
                vertex, step = sum(ends[edges[-1]]) - vertex, first + len(edges)
                left_at |= dict.fromkeys(going, len(edges))
                options = forks(going, step)
                thin = bool(options) and _TAPER * len(options[0][1]) <= len(group) > _TAPER_ABOVE
                tapped = bool(options) and drops(options[0][0]) and len(group) > 1
                going = options.pop(0)[1] if options and not thin and not tapped else []
                waiting += [(branch, step, vertex) for _, branch in options]
            walked = list(itertools.accumulate(map(network.length_m.item, edges)))
            name = self.survey.sites[site].id
            if first:
                name = self.closure(start, network.lonlat[start], len(group), tap=is_drop)
            group.sort(key=lambda strand: -left_at[strand])
            lengths = [walked[left_at[strand] - 1] for strand in group]
            kind = "drop" if all(map(drops, edges)) else "street"
            self.add_cable(group, network.shape_of(start, edges), kind, name, lengths)


def cable_tables(survey: Survey, links: Sequence[Link], rules: CableRules) -> dict[str, Table]:
    """`cables`, `closures`, and `cable_fibers`: each link's fibers, cable by cable in order."""
    bundler = _Bundler(survey, links, rules)
    groups: dict[object, list[Strand]] = defaultdict(list)
    for number, link in enumerate(links):
        # Cables of an earlier phase are in the ground, and take no new fibers.
        key = link.start, link.values.get("phase"), None if survey.network else number
        groups[key] += [(number, strand) for strand in range(link.fibers)]
    for strands in groups.values():
        strands.sort(key=lambda strand: links[strand[0]].route or ())
        for first in range(0, len(strands), rules.most_used):
            part = strands[first : first + rules.most_used]
            (bundler.along_streets if survey.network else bundler.straight)(part)
    return {"cables": bundler.cables, "closures": bundler.closures, "cable_fibers": bundler.fibers}
