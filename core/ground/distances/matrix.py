"""Distances that are given, or worked out once, for every pair of sites."""

from __future__ import annotations

import math

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base.arrays import Array
from ...base.errors import InputError
from ...base.text import tr
from ..routing.graph import TINY_M


class MatrixDistances:
    """Distances from a full symmetric table. They need not obey the triangle inequality."""

    def __init__(self, length_m: Array) -> None:
        self.length_m = np.array(length_m, float)
        square = self.length_m.ndim == 2 and np.array_equal(self.length_m, self.length_m.T)
        if not square or not np.isfinite(self.length_m).all() or (self.length_m < 0).any():
            raise InputError(tr("Distances must be a symmetric table of lengths of 0 or more."))
        self.length_m.flags.writeable = False

    def __len__(self) -> int:
        return len(self.length_m)

    def between(self, sources: Array, targets: Array, limit_m: float = math.inf) -> Array:
        return self.length_m[np.ix_(sources, targets)]

    def among(self, sites: Array) -> Array:
        return self.between(sites, sites)

    sketch = among

    def from_central(self) -> Array:
        return shortest_chains(self.length_m)

    def neighbours(self) -> sparse.csr_matrix:
        weights = np.maximum(self.length_m, TINY_M)
        np.fill_diagonal(weights, 0.0)
        near = np.argsort(weights, axis=1, kind="stable")[:, 1:7]
        rows = np.repeat(np.arange(len(self)), near.shape[1])
        graph = sparse.csr_matrix(
            (weights[rows, near.ravel()], (rows, near.ravel())), shape=weights.shape
        )
        graph = graph.maximum(csgraph.minimum_spanning_tree(sparse.csr_matrix(weights)))
        return graph.maximum(graph.T).tocsr()

    def pairs(self, starts: Array, ends: Array) -> Array:
        return self.length_m[starts, ends]

    def closest(self, site: int, among: Array) -> tuple[int, float]:
        other = int(np.argmin(np.where(among, self.length_m[site], np.inf)))
        return other, float(self.length_m[site, other])

    def around(self, site: int, most: int) -> tuple[list[int], list[float], float]:
        order = np.argsort(self.length_m[site], kind="stable")
        sites = order[order != site][:most]
        return sites.tolist(), self.length_m[site, sites].tolist(), self.length_m[site, sites[-1]]


def shortest_chains(length_m: Array) -> Array:
    """Measures the shortest paths from site 0 through a full table."""
    reach = length_m[0].copy()
    while True:
        shorter = (reach[:, None] + length_m).min(0)
        if (shorter >= reach).all():
            return reach
        reach = np.minimum(reach, shorter)
