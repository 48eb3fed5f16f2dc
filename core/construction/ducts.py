"""Existing ducts and pole lines. They make roads beside them cheap, and are routes elsewhere."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..basics.arrays import Array, ragged_ranges
from ..geometry.plane import Plane, middle
from ..geometry.segments import SegmentIndex, Segments
from ..roads.noding import Line
from ..roads.works import Method, Works

BESIDE_M = 5.0
_PIECE_M = 5.0
_PARALLEL = 0.8  # the least cosine between a duct and a road that it runs along


def with_ducts(
    roads: Sequence[Line], ducts: Sequence[Line], factor: float, method: Method = Method.DUCT
) -> list[Line]:
    plane = Plane(middle(np.vstack([line.lonlat for line in roads])))
    road_index, duct_index = (
        SegmentIndex(Segments.of_lines(plane.project_lines([line.lonlat for line in lines])))
        for lines in (roads, ducts)
    )
    lines = []
    for road in roads:
        runs = _runs(plane.project(road.lonlat), duct_index)
        cheap = replace(road, dig_factor=factor, works=road.works._replace(method=method))
        if factor <= road.dig_factor and any(beside for _, beside in runs):
            lines += [
                replace(cheap if beside else road, lonlat=plane.lonlat(xy)) for xy, beside in runs
            ]
        else:
            lines.append(road)
    for duct in ducts:
        for xy, beside in _runs(plane.project(duct.lonlat), road_index):
            if not beside:
                segment, share, distance = road_index.nearest(xy[[0, -1]])
                feet = np.where(
                    distance[:, None] <= 2 * BESIDE_M,
                    road_index.segments.at(segment, share),
                    xy[[0, -1]],
                )
                lines.append(
                    Line(
                        plane.lonlat(np.vstack([feet[0], xy, feet[1]])),
                        dig_factor=factor,
                        works=Works(method),
                    )
                )
    return lines


def _runs(xy: Array, others: SegmentIndex) -> list[tuple[Array, bool]]:
    """Cuts a line into the parts that run beside the other lines, and the parts that do not."""
    steps = np.diff(xy, axis=0)
    counts = np.ceil(np.hypot(*steps.T) / _PIECE_M).astype(int)
    owner = np.repeat(np.arange(len(steps)), counts)
    rank = ragged_ranges(np.zeros_like(counts), counts)
    pieces = steps[owner] / counts[owner, None]
    points = np.vstack([xy[owner] + rank[:, None] * pieces, xy[-1]])
    piece, segment, _, _ = others.within(points[:-1] + pieces / 2, BESIDE_M)
    along = np.diff(others.segments.xy[others.segments.ends[segment]], axis=1)[:, 0]
    cosine = (
        np.abs((along * pieces[piece]).sum(1)) / np.hypot(*along.T) / np.hypot(*pieces[piece].T)
    )
    beside = np.isin(np.arange(len(pieces)), piece[cosine > _PARALLEL])
    bounds = [0, *(1 + np.flatnonzero(np.diff(beside))), len(pieces)]
    return [
        (
            points[[low, *(low + 1 + np.flatnonzero(rank[low + 1 : high] == 0)), high]],
            bool(beside[low]),
        )
        for low, high in zip(bounds, bounds[1:])
    ]
