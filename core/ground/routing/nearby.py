"""The vertices within a short way of many others, without a search over the whole network."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ...base.arrays import Array, members
from ...base.control import Watch
from .graph import Graph

_TILE_M = 400.0  # the least side of a tile; smaller ones would be mostly margin
_CELLS_PER_CALL = 2_000_000  # keeps each native call short


def within(
    graph: Graph, xy: Array, sources: Array, limit_m: Array, wanted: Array, watch: Watch
) -> tuple[Array, Array, Array]:
    """Finds each `wanted` vertex within a source's limit.

    It returns arrays of the position in `sources`, the vertex and the metres.

    The sources of one tile search only the vertices around it. That loses nothing, since no
    way is shorter than the straight line.
    """
    side_m, index = max(_TILE_M, 2 * limit_m.max(initial=0)), cKDTree(xy)
    tiles, tile_of = np.unique(xy[sources] // side_m, axis=0, return_inverse=True)
    found = [(np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))]
    for tile, own in zip(tiles, members(tile_of.ravel(), len(tiles))):
        longest_m = limit_m[own].max()
        margin_m = 1.01 * longest_m + 1  # the plane stretches lengths a little
        near = index.query_ball_point((tile + 0.5) * side_m, side_m / 2 + margin_m, p=np.inf)
        near = np.sort(near)
        part = graph.matrix[near][:, near]
        for rows in np.array_split(own, 1 + len(own) * len(near) // _CELLS_PER_CALL):
            watch.check_cancel()
            starts = np.searchsorted(near, sources[rows])
            metres = csgraph.dijkstra(part, True, starts, limit=longest_m + 1e-6)
            row, column = np.nonzero((metres <= limit_m[rows, None] + 1e-6) & wanted[near])
            found.append(
                (rows[row].astype(np.int32), near[column].astype(np.int32), metres[row, column])
            )
    source, vertex, metres = map(np.concatenate, zip(*found))
    return source, vertex, metres
