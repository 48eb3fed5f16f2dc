"""Puts each building on its terminal: by its field, by its drop cable, or else by nearness."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ...base.text import tr
from ...ground.routing.graph import Route
from ...plant.plant import grouped
from ...results.layers.findings import Subject
from ..checks.tracing import walk
from ..design import Drop
from ..problem import Problem
from .records import Box, Patch, owner_in
from .routes import matched
from .sketch import DrawnDrop, Sketch

_USUAL_DROP_M = 150.0  # where the rules set no limit
_STRETCH = 2.0  # times the longest drop, up to which a terminal counts as near
_CHOICES = 8  # terminals, for each building

_LONG_DROP_M = 300.0


class Housing:
    """`drops` are those of each terminal, and `reasons` say why a building has none.

    `indoors` tells for each building that is served whether its terminals serve it alone, inside.
    """

    def __init__(self, sketch: Sketch, problem: Problem, terminals: Mapping[Box, int]) -> None:
        """The `terminals` are those that get light, with their vertices."""
        self._sketch, self._problem, self._vertex = sketch, problem, terminals
        self._network, self._at = sketch.network, grouped(terminals, terminals.__getitem__)
        self._labelled = grouped(terminals, lambda box: box.label)
        self._every_label = {box.label for box in self._network.boxes_of(Subject.TERMINAL)} - {""}
        self._site_of = {name: site for site, name in enumerate(problem.ids)}
        self.drops: dict[Box, list[Drop]] = {box: [] for box in terminals}
        self.reasons, self.indoors = dict[int, str](), dict[int, bool]()
        self.guessed = 0  # buildings
        self._drawn = self._drawn_drops()
        inside = self._inside()
        told = {site: self._told(site, inside[site]) for site in problem.buildings}
        for site in sorted(told, key=lambda site: (len(told[site]), -problem.homes[site])):
            if told[site] and told[site] != inside[site]:
                self._connect(site, told[site])
        for site in (site for site in told if told[site] and told[site] == inside[site]):
            self._house(site, inside[site])
        self._by_nearness([s for s in told if not told[s] and s not in self.reasons])
        for drops in self.drops.values():
            drops.sort(key=lambda drop: self._port(drop.site))

    def _patch(self, site: int) -> Patch:
        return self._network.patches.get(self._problem.ids[site], Patch())

    def _port(self, site: int) -> tuple[float, int, str]:
        label = self._drawn[site][0].cable.label if site in self._drawn else ""
        return self._patch(site).port or math.inf, len(label), label

    def _drawn_drops(self) -> dict[int, tuple[DrawnDrop, int, Route]]:
        """Returns each building's drop, with the vertex at which it starts and its route."""
        sketch, problem, found = (
            self._sketch,
            self._problem,
            dict[int, tuple[DrawnDrop, int, Route]](),
        )
        if not sketch.drops:
            return found
        lines = sketch.plane.lonlat_lines([drop.xy for drop in sketch.drops])
        near = cKDTree(sketch.plane.project(problem.ground.lonlat))
        for drop, match in zip(sketch.drops, matched(problem.ground, lines)):
            point = self._network.buildings[drop.building]
            if (site := self._site_of.get(point.id)) is None:
                continue
            # Addresses at one place each have a drop, and the lines cannot tell whose.
            if site in found and problem.buildings_at[problem.vertex_of[site]] > 1:
                twins = (
                    s for s in problem.buildings if problem.vertex_of[s] == problem.vertex_of[site]
                )
                site = next((twin for twin in twins if twin not in found), site)
            if site in found:
                self._network.findings.note(
                    drop.cable,
                    tr("Building {0} has another drop cable, so this one is left out.").format(
                        point.id
                    ),
                    tr("Delete it, or add its building to the demand."),
                )
                continue
            gap_m, start = near.query(drop.xy[0])
            start = int(start) if gap_m <= sketch.within_m else -1
            found[site] = (drop, match.start, match.route) if match else (drop, start, ())
        return found

    def _inside(self) -> dict[int, list[Box]]:
        """Finds the terminals that stand in each building."""
        problem, found = self._problem, defaultdict[int, list[Box]](list)
        sites_at = grouped(problem.buildings, problem.vertex_of.__getitem__)
        xy = self._sketch.plane.project(problem.ground.lonlat)
        near = cKDTree(xy[[problem.vertex_of[site] for site in problem.buildings]])
        feeding = {start for _, start, _ in self._drawn.values()}
        for box, vertex in self._vertex.items():
            gap_m, nearest = near.query(xy[vertex])
            site = self._site_of.get(box.building, problem.buildings[nearest])
            if box.building not in self._site_of:
                here = sites_at.get(problem.vertex_of[site], [site])
                named = [own for own in here if self._patch(own).terminal == box.label != ""]
                site = max(
                    named or here, key=lambda own: problem.homes[own] - self._room(found[own])
                )
            is_at = problem.vertex_of[site] == vertex
            is_close = (
                gap_m <= self._sketch.within_m and problem.is_large(site) and vertex not in feeding
            )
            if is_at or is_close or box.building in self._site_of:
                found[site].append(box)
        return found

    def _told(self, site: int, inside: list[Box]) -> list[Box]:
        """Lists the terminals that the files allow for the building."""
        label, at_start = self._patch(site).terminal, list[Box]()
        if label and label not in self._every_label:
            alike = [own for own in self._every_label if own.casefold() == label.casefold()]
            label = alike[0] if len(alike) == 1 else label
        if site in self._drawn:
            drop, start, _ = self._drawn[site]
            names = {*drop.cable.ends, owner_in(drop.cable.label, self._labelled)} - {""}
            at_start = [box for box in self._at[start] if box.label in names] or self._at[start]
            if not at_start and not label:
                self.reasons[site] = tr("Its terminal is not joined to a central.")
        if not label:
            return at_start if site in self._drawn else inside
        named = [box for box in at_start if box.label == label] or self._labelled[label]
        if any(box in inside for box in named):
            return inside
        if at_start and set(named).isdisjoint(at_start):
            message = tr("Its field names the terminal {0}, but its drop cable comes from {1}.")
            self._note(
                site,
                message.format(label, at_start[0].label),
                tr("The cable was followed. Correct the field or the cable."),
            )
            return at_start
        if not named and label in self._every_label:
            self.reasons[site] = tr("Its terminal is not joined to a central.")
        elif not named and not inside:
            self.reasons[site] = tr("There is no terminal called {0}.").format(label)
        place = self._problem.ground.lonlat[self._problem.vertex_of[site]]
        return sorted(named, key=lambda box: float(np.abs(box.lonlat - place).sum())) or inside

    def _note(self, site: int, message: str, remedy: str) -> None:
        name = self._problem.ids[site]
        point = next(own for own in self._network.buildings if own.id == name)
        self._network.findings.note(point, message, remedy)

    def _doubt_if_long(self, site: int, box: Box, route: Route) -> None:
        """A drop that nobody drew, and that is longer than any we plan, may be a slip of a name."""
        problem, length_m = self._problem, sum(map(self._problem.edge_m.__getitem__, route))
        longest_m = max(min(problem.rules.max_drop_m, _LONG_DROP_M), problem.setback_m(site))
        if site not in self._drawn and length_m > longest_m + self._sketch.within_m:
            message = tr("Its terminal {0} is {1:.0f} m away, and no drop cable is drawn.")
            remedy = tr("It was connected there. Check the name of its terminal.")
            self._note(site, message.format(box.label, length_m), remedy)

    def _room(self, boxes: Sequence[Box]) -> float:
        return sum((b.size or math.inf) - sum(d.homes for d in self.drops[b]) for b in boxes)

    def _connect(self, site: int, boxes: Sequence[Box]) -> None:
        homes = self._problem.homes[site]
        box = next((box for box in boxes if self._room([box]) >= homes), None)
        if box is None:
            message = tr("Its terminal {0} has too few ports for its {1} homes.")
            self.reasons[site] = message.format(boxes[0].label, homes)
        elif (route := self._route(self._vertex[box], site)) is None:
            self.reasons[site] = tr("No way leads to it from its terminal {0}.").format(box.label)
        else:
            self.drops[box].append(Drop(site, homes, route))
            self.indoors[site] = False
            self._doubt_if_long(site, box, route)

    def _route(self, vertex: int, site: int) -> Route | None:
        """Follows the drawn drop if it is a plain path, and else takes the shortest way."""
        problem, end = self._problem, self._problem.vertex_of[site]
        if site in self._drawn:
            _, start, route = self._drawn[site]
            if start == vertex and list(walk(problem, start, route) or [-1])[-1] == end:
                return route
        metres, previous = problem.graph.tree_until(vertex, _USUAL_DROP_M, lambda found: found[end])
        return problem.graph.route_in(previous, end) if np.isfinite(metres[end]) else None

    def _house(self, site: int, boxes: list[Box]) -> None:
        """Shares a building's homes among its own terminals, as the files say or as we would."""
        problem, left = self._problem, self._problem.homes[site]
        own = [b for b in boxes if not self.drops[b] and self._vertex[b] == problem.vertex_of[site]]
        is_block = problem.is_large(site) or self._room(boxes[:1]) < left
        if not is_block or self._room(own) < left:
            self._connect(site, boxes)
            return
        shares = dict.fromkeys(own, 0)
        for with_spares in (False, True):
            for box in own:
                size = box.size or left + shares[box]
                usual = (
                    problem.rules.after_spares(size) if box.used is None else min(box.used, size)
                )
                more = min(left, (size if with_spares else usual) - shares[box])
                shares[box], left = shares[box] + more, left - more
        for box in filter(shares.__getitem__, own):
            self.drops[box].append(Drop(site, shares[box], ()))
        self.indoors[site] = True

    def _by_nearness(self, sites: list[int]) -> None:
        """Deals the homes to the terminals of which the files name no building."""
        problem = self._problem
        longest_m = (
            problem.rules.max_drop_m if math.isfinite(problem.rules.max_drop_m) else _USUAL_DROP_M
        )
        is_told = bool(self._drawn) or any(p.terminal for p in self._network.patches.values())
        blocks = {b for b, drops in self.drops.items() if drops and self.indoors[drops[0].site]}
        open_ones = [
            b for b, drops in self.drops.items() if not (drops and is_told) and b not in blocks
        ]
        ties, offers = np.array([problem.tie_in(site) for site in sites], int), defaultdict(list)
        for box in open_ones if sites else ():
            metres = problem.graph.tree(self._vertex[box], _STRETCH * longest_m)[0][ties]
            for number in np.flatnonzero(np.isfinite(metres)).tolist():
                is_long = metres[number] + problem.setback_m(sites[number]) > longest_m
                offers[sites[number]].append((metres[number] + longest_m * is_long, box))
        near = {site: sorted(own, key=lambda o: o[0])[:_CHOICES] for site, own in offers.items()}
        dealt = self._dealt(near, 10 * _STRETCH * longest_m) if near else {}
        for site in sorted(near, key=lambda site: (site not in dealt, -problem.homes[site])):
            self._connect(site, [*dealt.get(site, ()), *(box for _, box in near[site])])
        self.guessed = sum(site in self.indoors for site in sites)
        for site in (site for site in sites if site not in self.indoors):
            self.reasons[site] = (
                tr("No drop cable and no field joins it to a terminal.")
                if is_told
                else tr("No terminal within {0:g} m has free ports for its homes.").format(
                    _STRETCH * longest_m
                )
            )

    def _dealt(
        self, near: Mapping[int, list[tuple[float, Box]]], left_out_m: float
    ) -> dict[int, list[Box]]:
        """Matches homes to ports with the least cable. A building's homes may get several boxes."""
        homes, ports, owners = self._problem.homes, dict[Box, range](), list[Box]()
        for box in dict.fromkeys(box for own in near.values() for _, box in own):
            room = int(
                min(
                    self._room([box]),
                    max(self._problem.rules.terminals).size if not box.size else math.inf,
                )
            )
            ports[box] = range(len(owners), len(owners) + room)
            owners += [box] * room
        rows = [site for site in near for _ in range(homes[site])]
        cells = [(row, len(owners) + row, left_out_m) for row in range(len(rows))]
        cells += [
            (row, port, metres / homes[site])
            for row, site in enumerate(rows)
            for metres, box in near[site]
            for port in ports[box]
        ]
        row, column, metres = np.array(cells).T
        # With whole weights the matching cannot cycle on rounding errors.
        weights = sparse.csr_matrix((np.round(metres) + 1, (row.astype(int), column.astype(int))))
        dealt = defaultdict(list)
        for home, port in zip(*csgraph.min_weight_full_bipartite_matching(weights)):
            if port < len(owners):
                dealt[rows[home]].append(owners[port])
        return {site: sorted(own, key=own.count, reverse=True) for site, own in dealt.items()}
