"""The cables of one tier, as rows of the exact model, and read back from its solution.

A cable lies along a simple path. Its strands leave it at any vertex of that path: for a terminal
or a cabinet there, or to be spliced to a cable that starts there.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.solver.model import AT_LEAST, AT_MOST, EQUAL, Model
from ...ground.routing.graph import Route
from ..design import CableTap, StreetCable
from ..tiers.prices import CablePrices

Terms = list[tuple[object, object]]  # (columns, coefficients)


class Path(NamedTuple):
    vertices: tuple[int, ...]
    route: Route
    metres: tuple[float, ...]  # from its start to each vertex


class CableModel:
    def __init__(
        self,
        model: Model,
        paths: Sequence[Path],
        cable_prices: CablePrices,
        most: int,
    ) -> None:
        """Adds the columns for one tier of cables, which carry no more than `most` strands."""
        self.model, self.paths, self.cable_prices, self.most = model, paths, cable_prices, most
        enough = next(
            (n for n, size in enumerate(cable_prices.sizes) if size.room >= most),
            len(cable_prices.sizes),
        )
        self.sizes = cable_prices.sizes[: enough + 1]
        self.most_cables = 1 if self.sizes[0].room >= most else -(-most // self.sizes[0].room)
        lengths = [path.metres[-1] for path in paths]
        self.count = model.add_variables(
            np.outer(lengths, [s.price for s in self.sizes]), self.most_cables
        )
        # leaving[path][k]: the strands that leave it at its vertex k + 1
        self.leaving = [
            model.add_variables(cable_prices.per_strand_m * np.array(p.metres[1:]), most)
            for p in paths
        ]
        self.spliced: dict[int, Array] = {}
        rooms = [min(size.room, most) for size in self.sizes]
        for count, leaving in zip(self.count, self.leaving):
            model.add((count, rooms), (leaving, -1), sense=AT_LEAST, rhs=0)

    def balance(self, vertex: int, demand: Terms, is_source: Terms, has_box: Terms) -> None:
        """Adds the rows for one vertex.

        What arrives is used or spliced. Only the source adds strands, and only a box splices.
        """
        model = self.model
        arriving = [
            leaving[path.vertices.index(vertex) - 1]
            for path, leaving in zip(self.paths, self.leaving)
            if vertex in path.vertices[1:]
        ]
        starting = [
            (leaving, 1)
            for path, leaving in zip(self.paths, self.leaving)
            if path.vertices[0] == vertex
        ]
        spliced, sent, local = model.add_variables([self.cable_prices.splice, 0, 0], self.most)
        self.spliced[vertex] = spliced
        model.add(*starting, ([spliced, sent], -1), sense=EQUAL, rhs=0)
        model.add(*demand, (spliced, 1), (local, -1), (arriving, -1), sense=EQUAL, rhs=0)
        model.add(
            ([sent, local], 1), *((c, -self.most) for c, _ in is_source), sense=AT_MOST, rhs=0
        )
        if self.cable_prices.needs_box:
            model.add((spliced, 1), *((c, -self.most) for c, _ in has_box), sense=AT_MOST, rhs=0)

    def lie_in(self, edge: int, used: Array) -> None:
        """Lets no strand pass the edge unless the column `used` is 1."""
        passing = [
            (leaving[path.route.index(edge) :], 1)
            for path, leaving in zip(self.paths, self.leaving)
            if edge in path.route
        ]
        self.model.add(*passing, (used, -self.most), sense=AT_MOST, rhs=0)

    def cables(
        self, x: Array, sources: Sequence[int], taps: Mapping[int, Sequence[CableTap]]
    ) -> list[StreetCable] | None:
        """Reads the cables off a solution.

        It returns None if a cable would draw on two others, which only the model allows.
        """
        unfed = self._unfed(x)
        cables: list[StreetCable] = []
        spare: dict[int, dict[int, int]] = defaultdict(dict)  # [vertex][cable]: strands that end
        while unfed:
            for number, (cable, ends) in enumerate(unfed):
                strands, here = sum(ends.values()), spare[cable.start]
                parent = next((n for n in here if here[n] >= strands), None)
                if cable.start in sources or parent is not None:
                    if cable.start not in sources and parent is not None:
                        here[parent] -= strands
                        cable = cable._replace(parent=parent)
                    for vertex, count in ends.items():
                        spare[vertex][len(cables)] = count
                    cables.append(cable)
                    del unfed[number]
                    break
            else:
                return None
        for vertex, (target, needed, _) in (
            (v, tap) for v in taps if v not in sources for tap in taps[v]
        ):
            for number, left in spare[vertex].items():
                if taken := min(left, needed):
                    spare[vertex][number], needed = left - taken, needed - taken
                    cables[number] = cables[number]._replace(
                        taps=(*cables[number].taps, CableTap(target, taken))
                    )
        return cables

    def _unfed(self, x: Array) -> list[tuple[StreetCable, dict[int, int]]]:
        """Lists each cable without its parent, and the strands that leave it at each vertex."""
        found = []
        for path, counts, leaving in zip(self.paths, x[self.count], self.leaving):
            strands = np.repeat(path.vertices[1:], x[leaving]).tolist()
            for size in (size for size, count in zip(self.sizes, counts) for _ in range(count)):
                own, strands = strands[: size.room], strands[size.room :]
                if own:
                    cable = StreetCable(size.size, path.vertices[0], path.route, None, ())
                    found.append((cable, {vertex: own.count(vertex) for vertex in own}))
        return found
