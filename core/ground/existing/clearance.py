"""Keeps the vertices of ducts and poles a few centimetres off the streets and off each other.

Vertices that coincide are joined. Owners draw ducts right on the centre lines, and without this a
cable could enter one at any corner.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.segments import SegmentIndex

CLEAR_M = 0.06
_GOLDEN_ANGLE, _TRIES = 2.39996, 40


def moved_clear(xy: Array, streets: SegmentIndex, taken: Array, angle: float = 0.0) -> Array:
    """Moves each place along a spiral until it is clear. Of two that meet, the earlier stays.

    The spiral starts at the `angle`, so that poles and ducts on one centre line part too.
    """
    moved, left = xy.copy(), np.arange(len(xy))
    for turn in range(1, _TRIES):
        if not len(left):
            break
        every = np.vstack([taken, moved])
        meeting = cKDTree(every).query_pairs(CLEAR_M, output_type="ndarray").max(1) - len(taken)
        on_street = left[streets.nearest(moved[left])[2] < CLEAR_M]
        left = np.union1d(on_street, meeting[meeting >= 0])
        angle += _GOLDEN_ANGLE
        step = (0.1 + 0.004 * turn) * np.array([np.cos(angle), np.sin(angle)])
        moved[left] = xy[left] + step
    return moved


def thinned(xy: Array, apart_m: float, taken: Array) -> Array:
    """Picks, in their order, the places that are so far from the `taken` ones and each other."""
    if not len(xy):
        return np.zeros(0, int)
    tree, is_free, picked = cKDTree(xy), np.ones(len(xy), bool), []
    if len(taken):
        is_free &= cKDTree(taken).query(xy)[0] > apart_m
    for number in np.flatnonzero(is_free).tolist():
        if is_free[number]:
            picked.append(number)
            is_free[tree.query_ball_point(xy[number], apart_m)] = False
    return np.array(picked, int)
