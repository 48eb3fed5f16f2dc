"""Array types and helpers shared by the numerical code."""

from __future__ import annotations

import numpy as np
from numpy import ndarray as Array

__all__ = ["Array", "members", "ragged_ranges"]


def ragged_ranges(starts: Array, counts: Array) -> Array:
    """The ranges `start .. start + count - 1`, one after another."""
    ends = np.cumsum(counts)
    return np.repeat(starts - ends + counts, counts) + np.arange(int(counts.sum()))


def members(labels: Array, count: int) -> list[Array]:
    """For each label below `count`, the positions that carry it."""
    order = np.argsort(labels, kind="stable")
    bounds = np.searchsorted(labels[order], np.arange(count + 1))
    return [order[low:high] for low, high in zip(bounds, bounds[1:])]
