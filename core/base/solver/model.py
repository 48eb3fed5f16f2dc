"""PuLP models, and the matrix form in which rows and columns are added and dropped."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pulp
from scipy import sparse

from ..arrays import Array

AT_MOST, EQUAL, AT_LEAST = pulp.LpConstraintLE, pulp.LpConstraintEQ, pulp.LpConstraintGE
_COMPARISONS = {AT_MOST: operator.le, EQUAL: operator.eq, AT_LEAST: operator.ge}
_PULP_4 = hasattr(pulp.LpAffineExpression, "from_list")
_expression = pulp.LpAffineExpression.from_list if _PULP_4 else pulp.LpAffineExpression


def _constraint(terms: list[tuple[Any, float]], sense: int, rhs: float) -> Any:
    if _PULP_4:
        return _COMPARISONS[sense](_expression(terms), rhs)
    return pulp.LpConstraint(terms, sense, rhs=rhs)  # a comparison would copy the terms twice


@dataclass(frozen=True)
class Rows:
    """Constraints `matrix @ x >= rhs`; those marked `equal` hold with equality."""

    matrix: sparse.csr_matrix
    rhs: Array
    equal: Array

    def __len__(self) -> int:
        return len(self.rhs)

    def take(self, which: Array) -> Rows:
        return Rows(self.matrix[which], self.rhs[which], self.equal[which])

    def plus(self, other: Rows) -> Rows:
        return Rows(
            sparse.vstack([self.matrix, other.matrix], format="csr"),
            np.concatenate([self.rhs, other.rhs]),
            np.concatenate([self.equal, other.equal]),
        )


class Cuts:
    """Collects inequalities, each given as groups of (columns, coefficients)."""

    def __init__(self, width: int) -> None:
        self._width = width
        self._columns: list[Array] = [np.zeros(0, int)]
        self._values: list[Array] = [np.zeros(0)]
        self._ends = [0]
        self._rhs: list[float] = []

    def __len__(self) -> int:
        return len(self._rhs)

    def at_least(self, rhs: float, *groups: tuple[Any, Any]) -> None:
        end = self._ends[-1]
        for columns, values in groups:
            self._columns.append(np.asarray(columns, int).ravel())
            self._values.append(np.zeros(len(self._columns[-1])) + values)
            end += len(self._columns[-1])
        self._ends.append(end)
        self._rhs.append(rhs)

    def rows(self) -> Rows:
        matrix = sparse.csr_matrix(
            (np.concatenate(self._values), np.concatenate(self._columns), self._ends),
            shape=(len(self), self._width),
        )
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        return Rows(matrix, np.array(self._rhs, float), np.zeros(len(self), bool))


class Model:
    """A PuLP minimisation whose variables are addressed by column number."""

    def __init__(self) -> None:
        self.problem = pulp.LpProblem("fiberplan", pulp.LpMinimize)
        self.variables: list[Any] = []
        self._cost: list[float] = []
        self._constraints: list[Any] = []

    def add_variables(
        self,
        cost: Any,
        upper: Any = 1.0,
        *,
        lower: Any = 0.0,
        integer: Any = True,
        names: Sequence[str] | None = None,
    ) -> Array:
        """Adds a variable for each entry of `cost`, and returns their columns in that shape."""
        cost = np.asarray(cost, float)
        first = len(self.variables)
        create = getattr(self.problem, "add_variable", pulp.LpVariable)
        lows, highs, wholes = (
            np.broadcast_to(values, cost.shape).ravel().tolist()
            for values in (lower, upper, integer)
        )
        self.variables += [
            create(name, low, high, pulp.LpInteger if whole else pulp.LpContinuous)
            for name, low, high, whole in zip(
                names or (f"c{first + offset}" for offset in range(cost.size)), lows, highs, wholes
            )
        ]
        self._cost += cost.ravel().tolist()
        return np.arange(first, len(self.variables)).reshape(cost.shape)

    def add(
        self, *groups: tuple[Any, Any], sense: int, rhs: float, name: str | None = None
    ) -> None:
        """Adds one constraint from groups of (columns, coefficients). No column may repeat."""
        terms: list[tuple[Any, float]] = []
        for columns, values in groups:
            flat = np.asarray(columns, int).ravel().tolist()
            each = np.full(len(flat), values, float).tolist()
            terms += zip(map(self.variables.__getitem__, flat), each)
        constraint = _constraint(terms, sense, float(rhs))
        self.problem.addConstraint(constraint, name or f"r{len(self._constraints)}")
        self._constraints.append(constraint)

    def finished(self) -> Any:
        """Returns the PuLP problem, with its objective set."""
        self.problem.setObjective(_expression(list(zip(self.variables, self._cost))))
        return self.problem

    def program(self) -> Program:
        column_of = {variable.name: column for column, variable in enumerate(self.variables)}
        terms = [list(constraint.items()) for constraint in self._constraints]
        sense = np.array([constraint.sense for constraint in self._constraints])
        sign, lengths = np.where(sense == AT_MOST, -1.0, 1.0), list(map(len, terms))
        matrix = sparse.csr_matrix(
            (
                np.repeat(sign, lengths) * [value for row in terms for _, value in row],
                [column_of[variable.name] for row in terms for variable, _ in row],
                np.cumsum([0, *lengths]),
            ),
            shape=(len(terms), len(self.variables)),
        )
        matrix.sort_indices()
        matrix.eliminate_zeros()
        rhs = -sign * [constraint.constant for constraint in self._constraints]
        return Program(
            np.array(self._cost),
            np.array([variable.lowBound for variable in self.variables], float),
            np.array([variable.upBound for variable in self.variables], float),
            np.array([variable.cat == pulp.LpInteger for variable in self.variables]),
            Rows(matrix, rhs, sense == EQUAL),
        )


@dataclass(frozen=True)
class Program:
    """A model in matrix form. Every variable has finite bounds."""

    cost: Array
    lower: Array
    upper: Array
    integer: Array
    rows: Rows

    def on(self, columns: Array) -> Program:
        """Returns the program with every other column fixed at zero."""
        return Program(
            self.cost[columns],
            self.lower[columns],
            self.upper[columns],
            self.integer[columns],
            replace(self.rows, matrix=self.rows.matrix[:, columns]),
        )

    def with_rows(self, rows: Rows) -> Program:
        return replace(self, rows=rows)

    def fractional(self, x: Array) -> Array:
        """Returns the columns that should be whole in `x`, and are not."""
        return np.flatnonzero(self.integer & (np.abs(x - np.round(x)) > 1e-5))

    def admits(self, x: Array) -> bool:
        """Tells whether `x` is whole where it must be, and meets every row."""
        slack = (self.rows.matrix @ x - self.rows.rhs) / (1.0 + np.abs(self.rows.rhs))
        return bool(
            (np.abs(x - np.round(x))[self.integer] < 1e-4).all()
            and (np.where(self.rows.equal, -np.abs(slack), slack) > -1e-3).all()
        )

    def model(
        self, column_names: Sequence[str] | None = None, row_names: Sequence[str] | None = None
    ) -> Model:
        model = Model()
        model.add_variables(
            self.cost, self.upper, lower=self.lower, integer=self.integer, names=column_names
        )
        matrix = self.rows.matrix
        for row, (start, end) in enumerate(zip(matrix.indptr, matrix.indptr[1:])):
            model.add(
                (matrix.indices[start:end], matrix.data[start:end]),
                sense=EQUAL if self.rows.equal[row] else AT_LEAST,
                rhs=self.rows.rhs[row],
                name=row_names[row] if row_names else None,
            )
        return model


@dataclass(frozen=True)
class LpAnswer:
    """`x` is None unless the LP was solved. `duals` bound the cost whatever their origin."""

    x: Array | None
    duals: Array
    infeasible: bool = False
    iterations: int = 0


@dataclass(frozen=True)
class MipAnswer:
    """`bound` holds for every solution; `finished` says that the search ran to its end."""

    x: Array | None
    bound: float
    finished: bool
