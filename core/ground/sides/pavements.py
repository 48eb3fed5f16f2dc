"""Pavements that are mapped as lines of their own. Each is a side of the street that it follows."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.arrays import Array, members
from ...base.geometry.alongside import Parted, Pieces, alongside
from ...base.geometry.segments import SegmentIndex, Segments, components
from ..roads.line import Line
from ..roads.noding import Streets
from ..works import Lie
from .carriageways import LEAST_HALF_M, Carriageways

_CLASSES = ("footway", "cycleway", "path", "sidewalk", "pavement")
_BESIDE_KERB_M = 4.0  # a path that lies further out is a way of its own
_LEAST_RUN_M = 15.0
_FROM_KERB_M = 0.5
_CLOSEST_SHARE = 0.2  # the quantile of a pavement's distances that decides its street's width


def _is_footway(line: Line) -> bool:
    return not line.width_m and not line.level and line.kind.lower() in _CLASSES


def narrowed(streets: Streets) -> Streets:
    """Narrows each street that would otherwise cover a pavement along most of its length."""
    paths = streets.segments.only(streets.of_segments(_is_footway))
    roads = streets.segments.only(
        streets.of_segments(lambda own: own.width_m and not own.level) > 0
    )
    if not (len(paths.ends) and len(roads.ends)):
        return streets
    pieces, lines = Pieces.near(roads, paths).segments, list(streets.lines)
    away_m, length_m = alongside(pieces, paths)[1], pieces.length_m()
    for number, own in enumerate(members(pieces.line, len(lines))):
        is_covered = (away_m[own] > LEAST_HALF_M) & (
            away_m[own] < lines[number].width_m / 2 + _FROM_KERB_M
        )
        if length_m[own[is_covered]].sum() > length_m[own].sum() / 2:
            half_m = np.quantile(away_m[own[is_covered]], _CLOSEST_SHARE) - _FROM_KERB_M
            width_m = round(2 * max(LEAST_HALF_M, float(half_m)), 1)
            lines[number] = replace(lines[number], width_m=min(width_m, lines[number].width_m))
    return replace(streets, lines=lines)


def in_place_of_kerbs(streets: Streets, roads: Carriageways) -> Streets:
    """Takes a side out where a pavement runs beside it, and leads its ends to that pavement."""
    is_path = streets.of_segments(_is_footway)
    is_kerb = streets.of_segments(lambda line: line.works.lie is Lie.SIDE and not line.level)
    if not (is_path.any() and is_kerb.any()):
        return streets
    paths, kerbs = streets.segments.only(is_path), streets.segments.only(is_kerb)

    def are_parted(starts: Array, ends: Array) -> Array:
        return np.isin(np.arange(len(starts)), roads.index.crossed_by(starts, ends)[0])

    pieces = Pieces.near(kerbs, paths)
    is_replaced = _long_runs(pieces.segments, alongside(pieces.segments, paths, are_parted)[1])
    if not is_replaced.any():
        return streets
    gone, left = pieces.segments.only(is_replaced), pieces.only(~is_replaced)
    pavements, lines = _as_sides(streets, paths, gone, are_parted)
    tips = np.flatnonzero((gone.degree() > 0) & (left.segments.degree() > 0))
    kerb_line = np.zeros(len(gone.xy), int)
    kerb_line[gone.ends] = gone.line[:, None]
    path, share, _ = SegmentIndex(pavements).nearest(gone.xy[tips])
    feet = pavements.at(path, share)
    segments = streets.segments.only(~is_path & ~is_kerb).plus(
        left.rejoined(left.segments.line),
        pavements.cut(path, share, feet),
        Segments.between(gone.xy[tips], feet, kerb_line[tips]),
    )
    return replace(streets, lines=lines, segments=segments)


def _long_runs(pieces: Segments, away_m: Array) -> Array:
    """Marks the pieces that have a pavement beside them for long enough."""
    is_beside = away_m <= _BESIDE_KERB_M
    run = components(len(pieces.xy), pieces.ends[is_beside])[pieces.ends[:, 0]]
    return is_beside & (np.bincount(run, is_beside * pieces.length_m())[run] >= _LEAST_RUN_M)


def _as_sides(
    streets: Streets, paths: Segments, kerbs: Segments, are_parted: Parted
) -> tuple[Segments, list[Line]]:
    """Makes sides of the paths that run beside these kerbs, under the names of their streets."""
    pieces = Pieces.near(paths, kerbs)
    kerb, away_m = alongside(pieces.segments, kerbs, are_parted)
    is_side, line = away_m <= _BESIDE_KERB_M, pieces.segments.line.copy()
    pairs = np.column_stack([line, kerbs.line[kerb]])[is_side]
    distinct, twin = np.unique(pairs, axis=0, return_inverse=True)
    line[is_side] = len(streets.lines) + twin.ravel()
    twins = [
        replace(path, name=street.name, works=path.works._replace(lie=Lie.SIDE))
        for path, street in ((streets.lines[a], streets.lines[b]) for a, b in distinct.tolist())
    ]
    return pieces.rejoined(line), [*streets.lines, *twins]
