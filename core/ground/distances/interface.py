"""Cable lengths between sites. Site 0 is the central station."""

from __future__ import annotations

import math
from typing import Protocol

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base.arrays import Array
from ..routing.graph import TINY_M


class Distances(Protocol):
    def __len__(self) -> int: ...

    def between(self, sources: Array, targets: Array, limit_m: float = math.inf) -> Array:
        """Returns the metres from each source to each target.

        Beyond the limit they may be infinite.
        """

    def among(self, sites: Array) -> Array:
        """Returns a quick symmetric table for one district. A long link may come out too long."""

    def sketch(self, sites: Array) -> Array:
        """Returns a table like `among`, but far quicker. Any link may come out too long."""

    def from_central(self) -> Array:
        """Measures for each site the shortest chain of links from the central."""

    def neighbours(self) -> sparse.csr_matrix:
        """Returns a sparse graph of near sites that holds a minimum spanning tree."""

    def pairs(self, starts: Array, ends: Array) -> Array:
        """Returns the length of each link `starts[k]` to `ends[k]`."""

    def closest(self, site: int, among: Array) -> tuple[int, float]:
        """Returns the nearest site that `among` marks, and its distance.

        Of equals it is the first.
        """

    def around(self, site: int, most: int) -> tuple[list[int], list[float], float]:
        """Returns up to `most` nearest sites, their distances, and how far the rest are."""


def spanning_tree_m(distances: Distances) -> float:
    """Measures the minimum spanning tree. No network that joins every site is shorter."""
    tree = csgraph.minimum_spanning_tree(distances.neighbours())
    return float(tree.data[tree.data > 10 * TINY_M].sum())


def full_matrix(distances: Distances) -> Array:
    sites = np.arange(len(distances))
    return symmetric(distances.between(sites, sites))


def symmetric(length_m: Array) -> Array:
    """Removes the rounding differences between the two directions of a path."""
    return np.minimum(length_m, length_m.T)
