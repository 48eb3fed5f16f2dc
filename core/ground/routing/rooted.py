"""Trees in the road network. `up` holds each vertex's edge towards the root, or ROOT or OUTSIDE."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Array
from ..ground import Ground
from .graph import Graph

OUTSIDE, ROOT = -2, -1


def parents(ground: Ground, up: Array) -> Array:
    vertices = np.arange(len(up))
    if not len(ground.ends):
        return vertices
    return np.where(up >= 0, ground.ends[np.maximum(up, 0)].sum(1) - vertices, vertices)


def depths(ground: Ground, up: Array, per_edge: Array | None = None) -> Array:
    """Sums `per_edge`, or else the lengths, along each vertex's way to the root.

    Each pass doubles the steps that a vertex has summed, so log2(vertices) passes are enough.
    """
    per_edge = ground.length_m if per_edge is None else per_edge
    depth, above = np.append(per_edge, [0.0, 0.0])[up], parents(ground, up)
    for _ in range(len(up).bit_length()):
        depth, above = depth + depth[above], above[above]
    return depth


def tree_edges(graph: Graph, sources: Array | int) -> Array:
    """Returns the shortest path forest from `sources`, as `up`."""
    distance, previous, _ = graph.tree(sources)
    up = np.where(np.isfinite(distance), ROOT, OUTSIDE)
    below = np.flatnonzero(previous >= 0)
    up[below] = graph.edges_between(previous[below], below)
    return up
