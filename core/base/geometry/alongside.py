"""Finds where lines run alongside each other, as a duct does beside a road's centre line."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, firsts
from .segments import SAME_PLACE_M, SegmentIndex, Segments, components

Parted = Callable[[Array, Array], Array]  # whether something lies between each pair of places
BESIDE_M = 15.0  # from a road's centre line to the far edge of a wide pavement
_PIECE_M = 5.0
_CUT_M = 0.1  # cuts lie on multiples of this, so that no piece is without length
_PARALLEL = 0.9  # the least cosine between two lines that run alongside
_ROUND_A_BEND = 0.8  # the sine of how far round a bend a line is followed: a little over 45°


@dataclass(frozen=True)
class Pieces:
    """Segments that were cut short, so that each can be judged by its middle."""

    segments: Segments
    owner: Array  # the segment that each was cut from

    @staticmethod
    def near(own: Segments, others: Segments) -> Pieces:
        """Cuts `own` wherever the `others` are close, and exactly abreast of their ends."""
        segment, share = own.pieces(_PIECE_M)
        is_near = SegmentIndex(others).may_be_within(own.at(segment, share), BESIDE_M + _PIECE_M)
        _, abreast, at, _ = SegmentIndex(own).within(others.xy[others.degree() == 1], BESIDE_M)
        segment, share = np.append(segment[is_near], abreast), np.append(share[is_near], at)
        steps = own.length_m() / _CUT_M
        segment, step = np.unique([segment, np.round(share * steps[segment]).astype(int)], axis=1)
        inside = (step > 0) & (step < steps[segment] - 1)
        segment, share = segment[inside], (step / steps[segment])[inside]
        cut = replace(own, line=np.arange(len(steps))).cut(segment, share, own.at(segment, share))
        return Pieces(replace(cut, line=own.line[cut.line]), cut.line)

    def only(self, which: Array) -> Pieces:
        return Pieces(self.segments.only(which), self.owner[which])

    def rejoined(self, line: Array) -> Segments:
        """Returns one segment for each unbroken run of pieces with one owner and `line`."""
        origin, owner = self.segments.ends.ravel(), self.owner
        order = np.argsort(origin, kind="stable")
        halves = order[self.segments.degree()[origin[order]] == 2].reshape(-1, 2)
        one, other = halves.T // 2
        halves = halves[(owner[one] == owner[other]) & (line[one] == line[other])]
        run = components(len(owner), halves // 2)
        outer = np.delete(np.arange(len(origin)), halves.ravel())
        outer = outer[np.lexsort((run[outer // 2], owner[outer // 2]))].reshape(-1, 2)
        used, ends = np.unique(origin[outer], return_inverse=True)
        return Segments(self.segments.xy[used], ends.reshape(-1, 2), line[outer[:, 0] // 2])


def alongside(
    pieces: Segments, others: Segments, are_parted: Parted | None = None
) -> tuple[Array, Array]:
    """Finds the nearest other segment that each piece runs alongside, and how far off it is.

    The distance is infinite where there is none. A piece follows a line round the outside of a
    bend, but not beyond the line's end, and not where the places abreast `are_parted`.
    """
    middles, headings = pieces.xy[pieces.ends].mean(1), others.headings()
    piece, other, share, distance = SegmentIndex(others).within(middles, BESIDE_M)
    parallel = np.abs((headings[other] * pieces.headings()[piece]).sum(1)) > _PARALLEL
    piece, other, share, distance = (found[parallel] for found in (piece, other, share, distance))
    feet = others.at(other, share)
    beyond_m = np.abs(((middles[piece] - feet) * headings[other]).sum(1))
    is_nearest = np.diff(piece, prepend=-1) > 0
    at_bend = others.degree()[others.ends[other, np.round(share).astype(int)]] > 1
    follows = is_nearest & at_bend & (beyond_m <= _ROUND_A_BEND * distance)
    rows = np.flatnonzero((beyond_m <= SAME_PLACE_M) | follows)
    if are_parted:
        rows = rows[~are_parted(middles[piece[rows]], feet[rows])]
    rows = rows[firsts(piece[rows])]
    nearest, distance_m = np.zeros(len(middles), int), np.full(len(middles), np.inf)
    nearest[piece[rows]], distance_m[piece[rows]] = other[rows], distance[rows]
    return nearest, distance_m
