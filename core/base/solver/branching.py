"""Branch and cut on two cores, with reliability branching (Achterberg, Koch and Martin 2005).

Every solution lies below some open node, so the least bound of those nodes holds for all. The two
workers meet after a fixed number of simplex iterations, never after a fixed time, so a search
that runs to its end takes the same steps on any machine load.
"""

from __future__ import annotations

import heapq
import itertools
import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import Generic

import numpy as np

from ..arrays import Array
from ..control import Watch
from .incumbent import Formulation, Incumbent, PlanT
from .model import Rows
from .relaxation import Point, Relaxation

WORKERS = 2
_SHIFT_WORK = 2500  # simplex iterations between two meetings
_ROUNDING_WORK = 4000  # and between two tries to round a node to a plan
_PROBES = 8  # columns with no history that are tried out before a node branches
_PROBE_ITERATIONS = 40
_NODE_CUT_ROUNDS = 8
_LEAST_CUT_GAIN = 0.05  # of the gap: a round that gains less is the last


@dataclass(frozen=True)
class _Node:
    bound: float
    limits: tuple[tuple[int, float, float], ...] = ()  # (column, lower, upper)
    allowed: Array | None = None  # packed bits: the columns that reduced costs leave
    origin: tuple[int, int, float] | None = None  # (column, side, distance moved)


class _Worker(Generic[PlanT]):
    def __init__(
        self, formulation: Formulation[PlanT], root: Relaxation, number: int, watch: Watch
    ) -> None:
        self.formulation = formulation
        self.watch = watch
        self.relaxation = root.twin()
        self.node: _Node | None = None
        self.stuck_bound = math.inf  # of nodes whose LP could not be solved
        self.gain = np.zeros((len(root.program.cost), 2))
        self.seen = np.zeros_like(self.gain)
        self._seeds = itertools.count(watch.seed + number, WORKERS)
        self._next_rounding = 0

    def shift(
        self, nodes: list[_Node], upper: Array, best: PlanT | None, work: int
    ) -> tuple[list[_Node], PlanT | None]:
        """Dives from its current node and then from `nodes`. Returns the nodes left open."""
        found = Incumbent(self.watch.part(), best)
        until = self.relaxation.work + work
        while self.relaxation.work < until and not self.watch.expired():
            if self.node is None:
                if not nodes:
                    break
                nodes.sort(key=lambda node: -node.bound)
                self.node = nodes.pop()
            children = self._expand(self.node, upper, found)
            self.node = children[0] if children else None
            nodes += children[1:]
        return nodes, found.plan

    def _expand(self, node: _Node, upper: Array, found: Incumbent[PlanT]) -> list[_Node]:
        if node.bound >= found.cutoff or not self._enter(node, upper):
            return []
        relaxation, program = self.relaxation, self.relaxation.program
        point = relaxation.solve(self.watch, found.cutoff)
        if node.origin:
            column, side, moved = node.origin
            self._learn(column, side, (min(point.bound, found.cutoff) - node.bound) / moved)
        if node.limits:
            point = self._tighten(point, upper, found)
        bound = max(point.bound, node.bound)
        if point.x is None:
            if bound < found.cutoff:
                self.stuck_bound = min(self.stuck_bound, bound)
            return []
        x = point.x
        fractional = program.fractional(x)
        if len(fractional) == 0:
            outcome = self.formulation.check(x)
            if isinstance(outcome, Rows):
                relaxation.add_cuts(outcome)
                return [replace(node, bound=bound, origin=None)]
            found.offer(outcome)
            return []
        if node.limits and relaxation.work >= self._next_rounding:
            self._next_rounding = relaxation.work + _ROUNDING_WORK
            found.offer(self.formulation.round(x, next(self._seeds)))
        relaxation.tidy()
        allowed = np.packbits(relaxation.live(point, found.cutoff))
        column, gains = self._choose(x, fractional, point.bound, found.cutoff)
        low, high = math.floor(x[column]), math.ceil(x[column])
        sides = [
            ((column, relaxation.lower[column], low), x[column] - low),
            ((column, high, relaxation.upper[column]), high - x[column]),
        ]
        children = [
            _Node(bound, (*node.limits, limit), allowed, (column, side, moved))
            for side, (limit, moved) in enumerate(sides)
        ]
        return children if gains[0] < gains[1] else children[::-1]

    def _enter(self, node: _Node, upper: Array) -> bool:
        lower, upper = self.relaxation.program.lower.copy(), upper.copy()
        if node.allowed is not None:
            upper *= np.unpackbits(node.allowed)[: len(upper)]
        for column, low, high in node.limits:
            lower[column], upper[column] = max(lower[column], low), min(upper[column], high)
        self.relaxation.lower, self.relaxation.upper = lower, upper
        return bool((lower <= upper).all())

    def _tighten(self, point: Point, upper: Array, found: Incumbent[PlanT]) -> Point:
        for _ in range(_NODE_CUT_ROUNDS):
            if point.x is None:
                break
            self.relaxation.recall_cuts(point.x)
            cuts = self.formulation.cuts(point.x, upper > 0, thorough=False)
            self.relaxation.add_cuts(cuts)
            before, point = point.bound, self.relaxation.solve(self.watch, found.cutoff)
            if point.bound - before < _LEAST_CUT_GAIN * (found.cutoff - before):
                break
        return point

    def _learn(self, column: int, side: int, gain: float) -> None:
        if math.isfinite(gain):
            self.gain[column, side] += max(gain, 0.0)
            self.seen[column, side] += 1

    def _choose(
        self, x: Array, fractional: Array, bound: float, cutoff: float
    ) -> tuple[int, Array]:
        """Branches where past gains promise most, after probing the columns with no past."""
        rank = self.formulation.rank[fractional]
        columns = fractional[rank == rank.min()]
        moves = np.column_stack([x[columns] % 1, 1 - x[columns] % 1])

        def expected() -> Array:
            usual = (self.gain.sum(0) + 1e-6) / (self.seen.sum(0) + 1e-6)
            seen = self.seen[columns]
            gains = moves * np.where(seen > 0, self.gain[columns] / np.maximum(seen, 1), usual)
            return np.maximum(gains, 1e-6)

        order = np.argsort(-expected().prod(1), kind="stable")[: 3 * _PROBES]
        unsure = order[self.seen[columns[order]].min(1) < 2][:_PROBES]
        probed = self.relaxation.probe(x, columns[unsure], cutoff, _PROBE_ITERATIONS) - bound
        for position, gains in zip(unsure, probed):
            for side in (0, 1):
                self._learn(columns[position], side, gains[side] / moves[position, side])
        gains = expected()
        gains[unsure] = np.maximum(probed, 1e-6)
        best = int(np.argmax(gains.prod(1)))
        return int(columns[best]), gains[best]


def branch_and_cut(
    formulation: Formulation[PlanT],
    root: Relaxation,
    point: Point,
    best: Incumbent[PlanT],
    watch: Watch,
) -> None:
    """Searches below the solved `root` until `best` is proven or the time is up."""
    root.fix(point, best.cutoff)
    root.tidy()
    workers = [_Worker(formulation, root, number, watch) for number in range(WORKERS)]
    tickets = itertools.count()
    queue = [(point.bound, next(tickets), _Node(point.bound))]
    with ThreadPoolExecutor(WORKERS) as pool:
        for _ in watch.steps():
            if best.closed:
                break
            root.fix(point, best.cutoff)
            taken = [heapq.heappop(queue)[2] for _ in range(min(len(queue), 20 * WORKERS))]
            # A worker with no node would sit out the whole shift, so that one is kept short.
            idle = any(not w.node and number >= len(taken) for number, w in enumerate(workers))
            work = 1 if idle else _SHIFT_WORK
            shifts = [
                pool.submit(worker.shift, taken[number::WORKERS], root.upper, best.plan, work)
                for number, worker in enumerate(workers)
            ]
            for nodes, plan in [shift.result() for shift in shifts]:
                best.offer(plan)
                for node in nodes:
                    heapq.heappush(queue, (node.bound, next(tickets), node))
            _share_history(workers)
            pending = [w.node.bound for w in workers if w.node] + [row[0] for row in queue[:1]]
            best.rule_out_below(min([*pending, *(w.stuck_bound for w in workers)]))
            if min(pending, default=math.inf) >= best.cutoff:
                break


def _share_history(workers: list[_Worker[PlanT]]) -> None:
    richest = np.argmax([worker.seen for worker in workers], axis=0)
    gain = np.choose(richest, [worker.gain for worker in workers])
    seen = np.choose(richest, [worker.seen for worker in workers])
    for worker in workers:
        worker.gain, worker.seen = gain.copy(), seen.copy()
