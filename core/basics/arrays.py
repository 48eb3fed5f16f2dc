"""Array types and helpers shared by the numerical code."""

from __future__ import annotations

import numpy as np
from numpy import ndarray as Array

__all__ = ["Array", "members", "pieces", "ragged_ranges"]


def ragged_ranges(starts: Array, counts: Array) -> Array:
    """The ranges `start .. start + count - 1`, one after another."""
    ends = np.cumsum(counts)
    return np.repeat(starts - ends + counts, counts) + np.arange(int(counts.sum()))


def members(labels: Array, count: int) -> list[Array]:
    """For each label below `count`, the positions that carry it."""
    order = np.argsort(labels, kind="stable")
    return pieces(order, np.searchsorted(labels[order], np.arange(count + 1)))


def pieces(rows: Array, bounds: Array) -> list[Array]:
    """The rows between each bound and the next. Like np.split, with less work for each."""
    cuts = bounds.tolist()
    return [rows[low:high] for low, high in zip(cuts, cuts[1:])]
