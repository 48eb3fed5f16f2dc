"""Fits map sheets to the work: few of them, each at the largest round scale that shows its part."""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array

_SCALES = (1000, 1250, 1500, 1750, 2000, 2500, 3000, 3500, 4000, 5000, 6000, 7500)
_BORDER_MM = 10.0  # kept free on each side, for labels


class Sheet(NamedTuple):
    x: float  # of its centre, in metres
    y: float
    scale: float

    def half_m(self, size_mm: tuple[float, float]) -> Array:
        return np.array(size_mm) * self.scale / 2000

    def offset(self, xy: Array, size_mm: tuple[float, float]) -> Array:
        """Returns how far out each point lies: 0 at the centre, and 1 on the frame."""
        return (np.abs(xy - (self.x, self.y)) / self.half_m(size_mm)).max(1)


def sheet_around(xy: Array, size_mm: tuple[float, float], smallest: float = np.inf) -> Sheet:
    needed = 1000 * (np.ptp(xy, axis=0) / (np.array(size_mm) - 2 * _BORDER_MM)).max()
    scales = (step * 10**power for power in itertools.count() for step in _SCALES)
    scale = min(smallest, next(scale for scale in scales if scale >= needed))
    x, y = ((xy.min(0) + xy.max(0)) / 2).tolist()
    return Sheet(x, y, scale)


def sheets_over(xy: Array, size_mm: tuple[float, float], scale: float) -> list[Sheet]:
    """Covers the points with sheets, in reading order.

    None is of a smaller scale than 1:`scale`.
    """
    window_m = (np.array(size_mm) - 2 * _BORDER_MM) * scale / 1000
    sweeps = (_sweep(sign * xy, window_m, axis) for sign in (1, -1) for axis in (0, 1))
    sheets = [sheet_around(xy[part], size_mm, scale) for part in min(sweeps, key=len)]
    return sorted(sheets, key=lambda sheet: (-round(sheet.y / window_m[1]), sheet.x))


def _sweep(xy: Array, window_m: Array, axis: int) -> list[Array]:
    """Groups the points into windows.

    Each window starts at the first point that is left, and slides sideways to hold the most.
    """
    left, parts, other = np.argsort(xy[:, axis], kind="stable"), [], 1 - axis
    while len(left):
        first = xy[left[0]]
        strip = left[xy[left, axis] <= first[axis] + window_m[axis]]
        across = np.sort(xy[strip, other])
        starts = across[(across <= first[other]) & (across + window_m[other] >= first[other])]
        held = np.searchsorted(across, starts + window_m[other], "right")
        start = starts[(held - np.searchsorted(across, starts)).argmax()]
        parts.append(
            strip[(xy[strip, other] >= start) & (xy[strip, other] <= start + window_m[other])]
        )
        left = left[~np.isin(left, parts[-1])]
    return parts
