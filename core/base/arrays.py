"""Array types and helpers shared by the numerical code."""

from __future__ import annotations

import numpy as np
from numpy import ndarray as Array

__all__ = ["Array", "cheapest_runs", "members", "pieces", "ragged_ranges"]


def ragged_ranges(starts: Array, counts: Array) -> Array:
    """Returns the ranges `start .. start + count - 1`, one after another."""
    ends = np.cumsum(counts)
    return np.repeat(starts - ends + counts, counts) + np.arange(int(counts.sum()))


def members(labels: Array, count: int) -> list[Array]:
    """Returns, for each label below `count`, the positions that carry it."""
    order = np.argsort(labels, kind="stable")
    return pieces(order, np.searchsorted(labels[order], np.arange(count + 1)))


def pieces(rows: Array, bounds: Array) -> list[Array]:
    """Cuts the rows at the bounds, like np.split but with less work for each piece."""
    cuts = bounds.tolist()
    return [rows[low:high] for low, high in zip(cuts, cuts[1:])]


def cheapest_runs(cost: Array) -> list[tuple[int, int]]:
    """Cuts a sequence into (first, size) runs of least total cost, from [first, size - 1] costs.

    This is a shortest path along the sequence, worked out from its end.
    """
    count, widest = cost.shape
    rest = np.append(np.zeros(count + 1), np.full(widest, np.inf))
    sizes = [1] * count
    for first in reversed(range(count)):
        totals = cost[first] + rest[first + 1 : first + 1 + widest]
        sizes[first] = 1 + int(totals.argmin())
        rest[first] = totals[sizes[first] - 1]
    runs, first = [], 0
    while first < count:
        runs.append((first, sizes[first]))
        first += sizes[first]
    return runs


def firsts(labels: Array) -> Array:
    """Returns the position at which each label occurs first."""
    return np.unique(labels, return_index=True)[1]
