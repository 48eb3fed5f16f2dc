"""Minimum cuts for separation, many at a time."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..arrays import Array

_UNIT = 100_000  # scipy's maximum flow takes whole capacities


def sink_sides(tail: Array, head: Array, capacity: Array, sources: Array, sinks: Array) -> Array:
    """Marks the vertices on the sink's side of the minimum cut nearest to the sink.

    The graph is a union of separate networks, each with one source and one sink. One call
    solves them all, which costs far less than one call each.
    """
    count = int(max(tail.max(initial=0), head.max(initial=0), sources.max(), sinks.max())) + 1
    start, end = count, count + 1
    graph = sparse.csr_matrix(
        (
            np.concatenate([capacity * _UNIT, np.full(2 * len(sinks), 4 * _UNIT)]).astype(np.int32),
            (
                np.concatenate([tail, np.full(len(sources), start), sinks]).astype(np.int32),
                np.concatenate([head, sources, np.full(len(sinks), end)]).astype(np.int32),
            ),
        ),
        shape=(count + 2, count + 2),
    )
    result = csgraph.maximum_flow(graph, start, end)
    flow = result.flow if hasattr(result, "flow") else result.residual  # renamed in scipy 1.8
    spare = ((graph - flow) > 0).T.tocsr()
    side = np.zeros(count + 2, bool)
    side[csgraph.breadth_first_order(spare, end, return_predecessors=False)] = True
    return side[:count]
