"""A lower bound on the cost of trenches, plus the prizes of the vertices that they miss.

It is the dual ascent of `trench_bound.py`, except that a vertex pays for the cuts round it out of
its prize, and stops when that is spent. So the bound also holds with what each has paid in place of
its prize.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from typing import Any

from ...base.control import Watch
from .trench_bound import Arcs

_MAY_EXCEED = 2.0  # how much larger than the next a cut may grow
_ROUNDING = 1e-9


class PrizeAscent:
    """`left` is what remains of each prize. The arcs are used up as it goes."""

    def __init__(self, into: Arcs, roots: list[int], prizes: dict[int, float]) -> None:
        self.into = into
        self.roots, self.left, self.total = set(roots), dict(prizes), 0.0
        self.active = prizes.keys() - self.roots
        self.waiting = [(0, vertex) for vertex in sorted(self.active)]
        # Those that a vertex reaches for free. They go on when its prize is spent.
        self.behind: dict[int, list[int]] = defaultdict(list)

    def run(self, watch: Watch) -> float:
        while self.waiting and not watch.expired():
            start = heapq.heappop(self.waiting)[1]
            self._grow(start, _MAY_EXCEED * self.waiting[0][0] + 2 if self.waiting else math.inf)
        return self.total

    def _grow(self, payer: int, most_arcs: float) -> None:
        """Grows the cuts of one vertex.

        Every cut holds the vertex that pays for it, and no root.
        """
        inside, arcs, fresh = {payer}, list[list[Any]](), [payer]
        while True:
            for vertex in fresh:
                if vertex in self.roots or (vertex != payer and vertex in self.active):
                    self.active.discard(payer)
                    self.behind[vertex].append(payer)
                    return
                for arc in self.into[vertex]:
                    if arc[0] not in inside:
                        if arc[1] <= _ROUNDING:
                            inside.add(arc[0])
                            fresh.append(arc[0])
                        else:
                            arcs.append(arc)
            arcs = [arc for arc in arcs if arc[0] not in inside]
            if len(arcs) > most_arcs:
                heapq.heappush(self.waiting, (len(arcs), payer))
                return
            step = min([self.left[payer], *(arc[1] for arc in arcs)])
            self.total += step
            self.left[payer] -= step
            for arc in arcs:
                arc[1] -= step
            fresh = sorted({arc[0] for arc in arcs if arc[1] <= _ROUNDING})
            if self.left[payer] <= _ROUNDING:
                self.active.discard(payer)
                others = self.behind.pop(payer, [])
                if not others:
                    return
                self.active.update(others)
                payer = others.pop()
                fresh += [] if payer in inside or payer in fresh else [payer]
                for other in others:
                    heapq.heappush(self.waiting, (len(arcs), other))
            inside.update(fresh)
