"""Runs HiGHS in this process. It releases the GIL, so two can run side by side."""

from __future__ import annotations

import math
from typing import Any

import highspy
import numpy as np

from ..arrays import Array
from ..control import Request, Watch
from .model import LpAnswer, MipAnswer, Program, Rows

_Status = highspy.HighsModelStatus
_WEIGHTS, _DEVEX, _STEEPEST_EDGE = "simplex_dual_edge_weight_strategy", 1, 2
_LONG_SOLVE = 0.08  # pivots a row
_SLICE_ITERATIONS = 1000  # between two looks at the watch


def _new(**options: Any) -> Any:
    highs = highspy.Highs()
    for name, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def _add_columns(highs: Any, cost: Array, lower: Array, upper: Array, block: Any) -> None:
    block = block.tocsc()
    highs.addCols(
        len(cost), cost, lower, upper, block.nnz, block.indptr[:-1], block.indices, block.data
    )


def _add_rows(highs: Any, rows: Rows, block: Any) -> None:
    upper = np.where(rows.equal, rows.rhs, math.inf)
    highs.addRows(
        len(rows), rows.rhs, upper, block.nnz, block.indptr[:-1], block.indices, block.data
    )


def _load(highs: Any, program: Program) -> None:
    highs.addVars(len(program.cost), program.lower, program.upper)
    highs.changeColsCost(len(program.cost), _span(len(program.cost)), program.cost)
    _add_rows(highs, program.rows, program.rows.matrix)


def _span(count: int) -> Array:
    return np.arange(count, dtype=np.int32)


class HighsLp:
    """One LP that is edited in place, so that each solve starts from the last basis."""

    def __init__(self, program: Program) -> None:
        self._highs = _new(presolve="off", **{_WEIGHTS: _DEVEX})
        self._rule, self._usual_pivots, self._solved = _DEVEX, 0.0, False
        _load(self._highs, program)
        self._lower, self._upper = program.lower.copy(), program.upper.copy()

    def copy_basis(self, other: HighsLp) -> None:
        self._highs.setBasis(other._highs.getBasis())

    def basic_rows(self) -> Array:
        """Returns the rows that can go without spoiling the basis."""
        basic = self._highs.getBasicVariables()[1]
        return -1 - basic[basic < 0]

    def add_columns(self, part: Program) -> None:
        _add_columns(self._highs, part.cost, part.lower, part.upper, part.rows.matrix)
        self._lower = np.concatenate([self._lower, part.lower])
        self._upper = np.concatenate([self._upper, part.upper])

    def add_rows(self, rows: Rows) -> None:
        _add_rows(self._highs, rows, rows.matrix)

    def drop_columns(self, positions: Array) -> None:
        self._highs.deleteCols(len(positions), positions.astype(np.int32))
        self._lower = np.delete(self._lower, positions)
        self._upper = np.delete(self._upper, positions)

    def drop_rows(self, positions: Array) -> None:
        self._highs.deleteRows(len(positions), positions.astype(np.int32))

    def set_bounds(self, lower: Array, upper: Array) -> None:
        moved = np.flatnonzero((lower != self._lower) | (upper != self._upper)).astype(np.int32)
        if len(moved):
            self._highs.changeColsBounds(len(moved), moved, lower[moved], upper[moved])
            self._lower, self._upper = lower.copy(), upper.copy()

    def solve(self, watch: Watch, cutoff: float = math.inf) -> LpAnswer:
        """Gives up once the cost passes `cutoff`. If infeasible, the duals are a ray."""
        # Exact edge weights save pivots, but cost a pass over the rows after every change.
        long = self._usual_pivots > _LONG_SOLVE * self._highs.getNumRow()
        self._weigh_by(_STEEPEST_EDGE if long else _DEVEX)
        iterations, restarted = 0, False
        while True:
            status = self._run(cutoff, max(_SLICE_ITERATIONS, iterations // 4))
            iterations += self._highs.getInfoValue("simplex_iteration_count")[1]
            if status in (_Status.kOptimal, _Status.kObjectiveBound, _Status.kInfeasible):
                break
            if status != _Status.kIterationLimit:
                if restarted:
                    break
                self._highs.clearSolver()  # numerical trouble: start from a slack basis
                restarted = True
            if watch.expired():
                break
        if self._solved:
            self._usual_pivots += 0.3 * (iterations - self._usual_pivots)
        self._solved = True
        solution = self._highs.getSolution()
        duals = np.array(solution.row_dual, float)
        if status == _Status.kInfeasible:
            return LpAnswer(None, np.array(self._highs.getDualRay()[2]), True, iterations)
        x = np.array(solution.col_value) if status == _Status.kOptimal else None
        return LpAnswer(x, duals, False, iterations)

    def _run(self, cutoff: float, iterations: int) -> Any:
        self._highs.setOptionValue("objective_bound", float(cutoff))
        self._highs.setOptionValue("simplex_iteration_limit", iterations)
        self._highs.run()
        return self._highs.getModelStatus()

    def probe(
        self, trials: list[tuple[int, float, float]], cutoff: float, iterations: int
    ) -> list[float]:
        """Estimates the cost under each (position, lower, upper), by a few pivots."""
        basis = self._highs.getBasis()
        estimates = []
        self._weigh_by(_DEVEX)
        for position, lower, upper in trials:
            self._highs.changeColBounds(position, lower, upper)
            dead = self._run(cutoff, iterations) in (_Status.kInfeasible, _Status.kObjectiveBound)
            estimates.append(cutoff if dead else min(cutoff, self._highs.getObjectiveValue()))
            self._highs.changeColBounds(position, self._lower[position], self._upper[position])
            self._highs.setBasis(basis)
        return estimates

    def _weigh_by(self, rule: int) -> None:
        """Sets the rule by which the simplex method weighs its pivots.

        HiGHS reads this option only when its solver starts afresh.
        """
        if rule != self._rule:
            self._rule, basis = rule, self._highs.getBasis()
            self._highs.setOptionValue(_WEIGHTS, rule)
            self._highs.clearSolver()
            if basis.valid:
                self._highs.setBasis(basis)


def solve_mip(program: Program, watch: Watch, cutoff: float, node_limit: int | None) -> MipAnswer:
    """Looks for solutions below `cutoff`."""
    highs = _new(
        mip_rel_gap=1e-7, objective_bound=float(cutoff), time_limit=max(watch.remaining_s(), 0.01)
    )
    if node_limit is not None:
        highs.setOptionValue("mip_max_nodes", node_limit)
    _load(highs, program)
    count = len(program.cost)
    highs.changeColsIntegrality(count, _span(count), program.integer.astype(np.uint8))

    def stop_if_asked(event: Any) -> None:
        if watch.request() is not Request.CONTINUE:
            event.interrupt()

    highs.cbMipInterrupt.subscribe(stop_if_asked)
    highs.run()
    watch.check_cancel()
    x = np.array(highs.getSolution().col_value) if highs.getSolution().value_valid else None
    if x is not None and not program.admits(x):
        x = None
    cost = cutoff if x is None else min(cutoff, float(program.cost @ x))
    if highs.getModelStatus() in (_Status.kOptimal, _Status.kInfeasible, _Status.kObjectiveBound):
        return MipAnswer(x, cost, True)
    if highs.getModelStatus() == _Status.kTimeLimit or watch.request() is Request.OUT_OF_TIME:
        watch.note_cut_short()
    bound = highs.getInfo().mip_dual_bound
    return MipAnswer(x, bound if bound < cost else -math.inf, False)
