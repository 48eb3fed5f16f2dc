"""The LP relaxation of a large model, solved on the few rows and columns that matter.

Columns enter when their reduced cost is negative, and cuts when they are violated. The bound
is worked out here from the duals, over every column, so it holds whatever the solver did.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from ..arrays import Array
from ..control import Engine, Watch
from .cbc import CbcLp
from .model import Cuts, LpAnswer, Program, Rows

if TYPE_CHECKING:
    from .highs import HighsLp

_VIOLATION = 1e-4
_IDLE_CUT_SOLVES = 2  # a cut or column that is unused for longer leaves the LP
_IDLE_COLUMN_SOLVES = 60
_NEW_COLUMNS = 2000
_SPARE_COLUMNS = 100
_POOL_NONZEROS = 1_500_000


@dataclass(frozen=True)
class Point:
    """`x` is None if the bound passed the cutoff, or if the solve was interrupted."""

    bound: float
    x: Array | None
    reduced: Array
    duals: Array


class Relaxation:
    def __init__(self, program: Program, columns: Array, engine: Engine) -> None:
        self.program = program
        self.lower, self.upper = program.lower, program.upper
        self.rows = program.rows
        self.columns = columns
        self.work = 0  # simplex iterations: a clock that reads the same in every run
        self._row_names = np.arange(len(self.rows))
        self._next_name = len(self.rows)
        self._row_idle = np.zeros(len(self.rows), int)
        self._column_idle = np.zeros(len(columns), int)
        self._pool = Cuts(len(program.cost)).rows()
        self._cbc = CbcLp()
        self._highs: HighsLp | None = None
        if engine is Engine.HIGHS:
            from . import highs

            self._highs = highs.HighsLp(program.on(columns))

    def twin(self) -> Relaxation:
        """Returns an independent copy that goes on from the same basis."""
        twin = Relaxation(self.program, self.columns, Engine.HIGHS)
        twin.add_cuts(self.cuts())
        twin._pool = self._pool
        if twin._highs and self._highs:
            twin._highs.copy_basis(self._highs)
        return twin

    def live(self, point: Point, cutoff: float) -> Array:
        """Marks the columns that a solution below `cutoff` may use."""
        dear = self.program.integer & (self.lower == 0) & (point.bound + point.reduced >= cutoff)
        return (self.upper > 0) & ~dear

    def fix(self, point: Point, cutoff: float) -> None:
        """Sets to zero the columns that are not live, and those that the rows then force to it."""
        upper, rows = self.upper * self.live(point, cutoff), self.program.rows
        plus, minus = self._signed
        while (upper != self.upper).any():
            self.upper = upper
            at_most = plus @ upper - minus @ self.lower <= rows.rhs
            at_least = rows.equal & (plus @ self.lower - minus @ upper >= rows.rhs)
            upper = upper * ((minus.T @ at_most + plus.T @ at_least == 0) | (self.lower > 0))

    @cached_property
    def _signed(self) -> tuple[sparse.csr_matrix, sparse.csr_matrix]:
        matrix = self.program.rows.matrix
        return matrix.maximum(0), (-matrix).maximum(0)

    def current(self) -> Program:
        """Returns the program with the bounds and the cuts that are in force."""
        return replace(self.program, lower=self.lower, upper=self.upper, rows=self.rows)

    def cuts(self) -> Rows:
        return self.rows.take(np.arange(len(self.program.rows), len(self.rows)))

    def add_cuts(self, cuts: Rows) -> None:
        if self._highs:
            self._highs.add_rows(replace(cuts, matrix=cuts.matrix[:, self.columns]))
        self.rows = self.rows.plus(cuts)
        names = self._next_name + np.arange(len(cuts))
        self._row_names = np.concatenate([self._row_names, names])
        self._next_name += len(cuts)
        self._row_idle = np.concatenate([self._row_idle, np.zeros(len(cuts), int)])

    def recall_cuts(self, x: Array, most: int = 100) -> int:
        """Brings back the dropped cuts that `x` violates. Returns how many."""
        violation = self._pool.rhs - self._pool.matrix @ x
        worst = np.argsort(-violation, kind="stable")[:most]
        worst = worst[violation[worst] > 100 * _VIOLATION]
        if len(worst):
            self.add_cuts(self._pool.take(worst))
            self._pool = self._pool.take(np.delete(np.arange(len(self._pool)), worst))
        return len(worst)

    def solve(self, watch: Watch, cutoff: float = math.inf, *, rough: bool = False) -> Point:
        """Solves the relaxation, and brings in the columns that pay.

        A `rough` solve leaves the columns that it lacks for the next, which has new cuts too.
        """
        self._activate(np.flatnonzero(self.lower > 0))
        lp_cutoff = cutoff
        while True:
            answer = self._solve_loaded(watch, lp_cutoff)
            cost = np.zeros_like(self.program.cost) if answer.infeasible else self.program.cost
            bound, reduced = self._dual_bound(cost, answer.duals)
            if answer.infeasible:
                bound = math.inf if bound > 1e-6 else -math.inf
            if bound >= cutoff or watch.expired():
                return Point(bound, None, reduced, answer.duals)
            absent = self.upper > 0
            absent[self.columns] = False
            wanted = np.flatnonzero(absent & (reduced < -1e-6))
            if answer.x is not None and (rough or not len(wanted)):
                x = np.zeros(len(cost))
                x[self.columns] = answer.x
                self._age(x, reduced)
                self._price_in(absent, reduced, len(wanted))
                return Point(bound, x, reduced, answer.duals)
            if len(wanted):
                self._price_in(absent, reduced, len(wanted))
            elif answer.infeasible and absent.any():
                self._activate(np.flatnonzero(absent))
            elif answer.infeasible:
                return Point(math.inf, None, reduced, answer.duals)
            elif math.isfinite(lp_cutoff):
                lp_cutoff = math.inf  # the solver's early stop did not bear checking
            else:
                return Point(bound, None, reduced, answer.duals)

    def probe(self, x: Array, columns: Array, cutoff: float, iterations: int) -> Array:
        """Estimates the cost after rounding each column down and up.

        The estimates are not bounds.
        """
        if self._highs is None:
            raise NotImplementedError("only HiGHS solves LPs fast enough to probe")
        trials = []
        for column in columns:
            position = int(np.flatnonzero(self.columns == column)[0])
            trials.append((position, self.lower[column], math.floor(x[column])))
            trials.append((position, math.ceil(x[column]), self.upper[column]))
        if not trials:
            return np.zeros((0, 2))
        self.work += iterations * len(trials)
        return np.reshape(self._highs.probe(trials, cutoff, iterations), (-1, 2))

    def tidy(self) -> None:
        """Takes idle cuts and columns out of the LP. Call it right after a solve."""
        idle = self._row_idle > _IDLE_CUT_SOLVES
        idle[: len(self.program.rows)] = False
        if idle.sum() > 0.1 * len(idle):
            if self._highs:
                self._highs.drop_rows(np.flatnonzero(idle))
            pool = self.rows.take(np.flatnonzero(idle)).plus(self._pool)
            self._pool = pool.take(np.flatnonzero(pool.matrix.indptr[1:] <= _POOL_NONZEROS))
            self.rows = self.rows.take(np.flatnonzero(~idle))
            self._row_names, self._row_idle = self._row_names[~idle], self._row_idle[~idle]
        idle = self._column_idle > _IDLE_COLUMN_SOLVES
        idle |= (self._column_idle > 0) & (self.upper[self.columns] == 0)
        if self._highs and idle.sum() > 0.2 * len(idle):
            self._highs.drop_columns(np.flatnonzero(idle))
            self.columns, self._column_idle = self.columns[~idle], self._column_idle[~idle]

    def _solve_loaded(self, watch: Watch, cutoff: float) -> LpAnswer:
        if self._highs is None:
            return self._cbc.solve(
                self.current().on(self.columns), self.columns, self._row_names, watch
            )
        self._highs.set_bounds(self.lower[self.columns], self.upper[self.columns])
        answer = self._highs.solve(watch, cutoff + 1e-7 * abs(cutoff))
        self.work += answer.iterations + 20
        return answer

    def _dual_bound(self, cost: Array, duals: Array) -> tuple[float, Array]:
        if len(duals) != len(self.rows) or not np.isfinite(duals).all():
            duals = np.zeros(len(self.rows))
        duals = np.where(self.rows.equal, duals, np.maximum(duals, 0.0))
        reduced = cost - self.rows.matrix.T @ duals
        least = reduced * np.where(reduced > 0, self.lower, self.upper)
        return float((duals * self.rows.rhs).sum() + least.sum()), reduced

    def _price_in(self, absent: Array, reduced: Array, wanted: int) -> None:
        """Adds the wanted columns to the solver.

        The next cheapest come too: they cost no pivot now, and many once they are wanted.
        """
        if wanted:
            columns = np.flatnonzero(absent)
            count = min(wanted + _SPARE_COLUMNS, _NEW_COLUMNS)
            self._activate(columns[np.argsort(reduced[columns], kind="stable")[:count]])

    def _activate(self, columns: Array) -> None:
        columns = np.setdiff1d(columns, self.columns) if len(columns) else columns
        if len(columns):
            if self._highs:
                self._highs.add_columns(self.current().on(columns))
            self.columns = np.concatenate([self.columns, columns])
            self._column_idle = np.concatenate([self._column_idle, np.zeros(len(columns), int)])

    def _age(self, x: Array, reduced: Array) -> None:
        slack = self.rows.matrix @ x - self.rows.rhs > _VIOLATION
        if self._highs:
            slack[self._highs.basic_rows()] = True
        self._row_idle = np.where(slack, self._row_idle + 1, 0)
        costs = reduced[self.columns]
        dear = costs > max(1e-5, 0.5 * np.median(costs))
        self._column_idle = np.where(dear & (x[self.columns] == 0), self._column_idle + 1, 0)
