"""The one way to hand a whole integer program to a solver."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from ..control import Engine, Watch
from . import cbc
from .model import MipAnswer, Program

_NODES_PER_STEP = 100


def solve_mip(
    program: Program,
    engine: Engine,
    watch: Watch,
    cutoff: float = math.inf,
    node_limit: int | None = None,
    first: Array | None = None,
) -> MipAnswer:
    """Looks for solutions below `cutoff`. `first` marks the columns best branched on."""
    if watch.expired():
        return MipAnswer(None, -math.inf, False)
    if node_limit is None and watch.effort is not None:
        node_limit = 1 + _NODES_PER_STEP * watch.effort
    live = np.flatnonzero(program.upper > 0)
    part = program.on(live)
    empty = np.diff(part.rows.matrix.indptr) == 0
    if (empty & np.where(part.rows.equal, part.rows.rhs != 0, part.rows.rhs > 0)).any():
        return MipAnswer(None, cutoff, True)
    part = part.with_rows(part.rows.take(np.flatnonzero(~empty)))
    if engine is Engine.HIGHS:
        from . import highs

        answer = highs.solve_mip(part, watch, cutoff, node_limit)
    else:
        positions = None if first is None else np.flatnonzero(first[live] & part.integer)
        answer = cbc.solve_mip_in_steps(part, watch, cutoff, node_limit, positions)
    if answer.x is None:
        return answer
    x = np.zeros(len(program.cost))
    x[live] = answer.x
    return MipAnswer(x, answer.bound, answer.finished)
