"""Straight segments in the plane: an index over them, and splitting them at new vertices.

shapely's STRtree answers for many points at once only from version 2, and QGIS ships 1.7 and 1.8
too. So the index is scipy's k-d tree.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ..arrays import Array, firsts, ragged_ranges

SAME_PLACE_M = 0.02  # what seven decimals of a degree can tell apart
_PIECE_M = 20.0
_MOST_PIECES = 2_000_000
_LINES_AT_ONCE = 20_000


def components(count: int, pairs: Array) -> Array:
    """Labels `count` things so that the two of each pair share a label."""
    graph = sparse.coo_matrix((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), (count, count))
    return csgraph.connected_components(graph, directed=False)[1]


def crossing_shares(a: Array, b: Array, c: Array, d: Array) -> Array:
    """Returns how far along a to b and along c to d each pair meets, or NaN if parallel."""

    def cross(first: Array, second: Array) -> Array:
        return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]

    with np.errstate(divide="ignore", invalid="ignore"):
        shares = np.column_stack([cross(c - a, d - c), cross(c - a, b - a)])
        shares /= cross(b - a, d - c)[:, None]
    return np.where(np.isfinite(shares), shares, np.nan)


def _quick_tree(xy: Array) -> cKDTree:
    """Builds a search tree without balancing it, which does not pay for one or two uses."""
    return cKDTree(xy, balanced_tree=False, compact_nodes=False)


def merge_places(xy: Array) -> tuple[Array, Array]:
    """Returns the distinct places among `xy`, and for each row the place that it is at."""
    _, first, exact = np.unique(xy[:, 0] + 1j * xy[:, 1], return_index=True, return_inverse=True)
    close = _quick_tree(xy[first]).query_pairs(SAME_PLACE_M, output_type="ndarray")
    label = components(len(first), close)[exact]
    return xy[firsts(label)], label


@dataclass(frozen=True)
class Segments:
    xy: Array
    ends: Array  # two vertices for each segment
    line: Array  # the input line that each came from

    @staticmethod
    def tidy(xy: Array, ends: Array, line: Array) -> tuple[Segments, Array]:
        """Merges vertices, and drops empty and doubled segments; the lowest line stays.

        Also returns the new number of each old vertex.
        """
        xy, vertex = merge_places(xy)
        order = np.argsort(line, kind="stable")
        ends, line = np.sort(vertex[ends[order]], axis=1).astype(np.int64), line[order]
        keep = firsts(ends[:, 0] * len(xy) + ends[:, 1])
        keep = keep[ends[keep, 0] != ends[keep, 1]]
        return Segments(xy, ends[keep], line[keep]), vertex

    @staticmethod
    def of_lines(lines: Sequence[Array]) -> Segments:
        """Makes segments of lines, each with vertices of its own.

        Steps of no length are left out.
        """
        xy, owner = (
            np.vstack(lines),
            np.repeat(np.arange(len(lines)), [len(line) for line in lines]),
        )
        kept = np.append(True, np.diff(xy, axis=0).any(1) | (np.diff(owner) > 0))
        xy, owner = xy[kept], owner[kept]
        starts = np.flatnonzero(owner[1:] == owner[:-1])
        return Segments(xy, np.column_stack([starts, starts + 1]), owner[starts])

    @staticmethod
    def between(starts: Array, ends: Array, line: Array) -> Segments:
        """Makes one segment from each start to its end."""
        xy = np.stack([starts, ends], axis=1).reshape(-1, 2)
        return Segments(xy, np.arange(len(xy)).reshape(-1, 2), line)

    def only(self, which: Array) -> Segments:
        return Segments(self.xy, self.ends[which], self.line[which])

    def plus(self, *others: Segments) -> Segments:
        """Returns all the segments together, joined wherever their vertices coincide."""
        parts = (self, *others)
        offsets = np.cumsum([0, *(len(part.xy) for part in parts)])
        return Segments.tidy(
            np.vstack([part.xy for part in parts]),
            np.vstack([part.ends + offset for part, offset in zip(parts, offsets)]),
            np.concatenate([part.line for part in parts]),
        )[0]

    def middles(self) -> Array:
        return self.xy[self.ends].mean(1)

    def length_m(self) -> Array:
        return np.hypot(*(self.xy[self.ends[:, 0]] - self.xy[self.ends[:, 1]]).T)

    def headings(self) -> Array:
        """Returns the unit vector along each segment."""
        return (self.xy[self.ends[:, 1]] - self.xy[self.ends[:, 0]]) / self.length_m()[:, None]

    def degree(self) -> Array:
        return np.bincount(self.ends.ravel(), minlength=len(self.xy))

    def at(self, segment: Array, share: Array) -> Array:
        start, end = self.xy[self.ends[segment, 0]], self.xy[self.ends[segment, 1]]
        return start + share[:, None] * (end - start)

    def pieces(self, longest_m: float) -> tuple[Array, Array]:
        """Cuts the segments into equal pieces.

        It returns the segment and share of each piece's middle.
        """
        counts = np.ceil(self.length_m() / longest_m).astype(int)
        segment = np.repeat(np.arange(len(counts)), counts)
        return segment, (ragged_ranges(np.zeros_like(counts), counts) + 0.5) / counts[segment]

    def foot(self, points: Array, segment: Array) -> tuple[Array, Array]:
        """Returns how far along its segment each point lies (0 to 1), and how far off."""
        start, end = self.xy[self.ends[segment, 0]], self.xy[self.ends[segment, 1]]
        along = end - start
        ahead, squared = (np.einsum("ij,ij->i", other, along) for other in (points - start, along))
        share = np.clip(ahead / squared, 0, 1)
        return share, np.hypot(*(start + share[:, None] * along - points).T)

    def split(self, segment: Array, share: Array, xy: Array) -> tuple[Segments, Array]:
        """Cuts the segments as `cut` does and tidies them. It also returns the new vertices."""
        cut = self.cut(segment, share, xy)
        result, renumbered = self.tidy(cut.xy, cut.ends, cut.line)
        return result, renumbered[len(self.xy) :]

    def cut(self, segment: Array, share: Array, xy: Array) -> Segments:
        """Appends a vertex at each `xy`, and leads its segment through it."""
        count, every = len(self.xy), np.arange(len(self.ends))
        owner = np.concatenate([every, segment, every])
        place = np.concatenate([np.full(len(every), -1.0), share, np.full(len(every), 2.0)])
        vertex = np.concatenate([self.ends[:, 0], count + np.arange(len(xy)), self.ends[:, 1]])
        order = np.lexsort((place, owner))
        owner, vertex = owner[order], vertex[order]
        joined = owner[1:] == owner[:-1]
        ends = np.column_stack([vertex[:-1], vertex[1:]])[joined]
        return Segments(np.vstack([self.xy, xy]), ends, self.line[owner[1:][joined]])


class SegmentIndex:
    """Cuts segments into short pieces, and keeps the pieces' middles in a k-d tree."""

    def __init__(self, segments: Segments) -> None:
        self.segments = segments
        self._piece_m = max(_PIECE_M, segments.length_m().sum() / _MOST_PIECES)
        self._owner, share = segments.pieces(self._piece_m)
        self._tree = _quick_tree(segments.at(self._owner, share))

    def near_pairs(self) -> Array:
        """Pairs of segments, among them every pair that crosses."""
        pairs = self._owner[self._tree.query_pairs(self._piece_m * 1.001, output_type="ndarray")]
        count = len(self.segments.ends)
        low, high = pairs[pairs[:, 0] != pairs[:, 1]].T  # the tree gives them in this order
        return np.column_stack(np.divmod(np.unique(low * count + high), count))

    def within(self, points: Array, radius_m: Array | float) -> tuple[Array, Array, Array, Array]:
        """Finds every segment within the radius of each point.

        It returns arrays of point, segment, share and distance, with each point's nearest first.
        """
        found = self._tree.query_ball_point(points, radius_m + self._piece_m / 2 + 1e-6)
        point = np.repeat(np.arange(len(points)), [len(pieces) for pieces in found])
        segment = self._owner[np.fromiter(itertools.chain.from_iterable(found), int, len(point))]
        share, distance = self.segments.foot(points[point], segment)
        order = np.lexsort((segment, np.round(distance, 6), point))
        order = order[(distance <= np.broadcast_to(radius_m, len(points))[point])[order]]
        return point[order], segment[order], share[order], distance[order]

    def crossed_by(self, starts: Array, ends: Array) -> tuple[Array, Array, Array]:
        """Finds where straight lines cross or touch the segments.

        It returns the line, the segment, and the shares along both, in order along each line.
        """
        found = [(np.zeros(0, int), np.zeros(0, int), np.zeros((0, 2)))]
        for first in range(0, len(starts), _LINES_AT_ONCE):
            a, b = starts[first : first + _LINES_AT_ONCE], ends[first : first + _LINES_AT_ONCE]
            line, segment, _, _ = self.within((a + b) / 2, np.hypot(*(b - a).T) / 2 + 1e-6)
            c, d = self.segments.xy[self.segments.ends[segment].T]
            shares = crossing_shares(a[line], b[line], c, d)
            hits = np.flatnonzero(((shares >= -1e-6) & (shares <= 1 + 1e-6)).all(1))
            hits = hits[np.lexsort((shares[hits, 0], line[hits]))]
            found.append((first + line[hits], segment[hits], shares[hits]))
        line, segment, shares = map(np.concatenate, zip(*found))
        return line, segment, shares

    def may_be_within(self, points: Array, radius_m: float) -> Array:
        """Marks some of the points, among them all that are in range of a segment."""
        return self._tree.query(points)[0] <= radius_m + self._piece_m / 2

    def may_be_nearest(self, points: Array) -> Array:
        """Marks a few of the points, among them the one nearest to the segments."""
        to_middle_m = self._tree.query(points)[0]
        return to_middle_m <= to_middle_m.min() + self._piece_m / 2

    def nearest(self, points: Array) -> tuple[Array, Array, Array]:
        """Returns the segment, the share and the distance of the nearest place to each point."""
        point, *found = self.within(points, self._tree.query(points)[0] * (1 + 1e-9) + 1e-6)
        first = firsts(point)
        return found[0][first], found[1][first], found[2][first]
