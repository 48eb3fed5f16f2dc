"""Tidies an owner's ducts into sections, each from one chamber or end to the next."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import LineString

from ...base.arrays import Array, firsts
from ...base.geometry.segments import SegmentIndex, Segments, components
from .inventory import Duct

_ON_NODE_M = 0.3  # a corner that is this close to the end of its section is left out


class Section(NamedTuple):
    first: int  # a node
    corners: Array  # those in between, in the plane
    last: int
    duct: Duct

    def shape(self, nodes: Array) -> Array:
        return np.vstack([nodes[self.first], self.corners, nodes[self.last]])


def sections_of(
    ducts: Sequence[Duct], shapes: Sequence[Array], chambers: Array, tolerance_m: float
) -> tuple[Array, list[Section]]:
    """Returns the places of the nodes, of which the `chambers` are the first, and the sections.

    An end goes to the nearest chamber within the tolerance, or else joins the other ends there.
    Ducts that merely cross or touch are not joined, since no cable passes from one to the other.
    """
    nodes, ends = _nodes(shapes, chambers, tolerance_m)
    passed, sections = _chambers_along(shapes, chambers, tolerance_m), list[Section]()
    for number, (duct, shape) in enumerate(zip(ducts, shapes)):
        first, last = ends[number]
        on_the_way = sorted(stop for stop in passed[number] if stop[1] not in (first, last))
        stops = [(0.0, first), *on_the_way, (len(shape) - 1.0, last)]
        for (start, one), (end, other) in zip(stops, stops[1:]):
            corners = shape[int(start) + 1 : int(np.ceil(end))]
            away_m = np.hypot(*(corners[:, None] - nodes[[one, other]]).T).min(0, initial=np.inf)
            if one != other:
                sections.append(Section(one, corners[away_m > _ON_NODE_M], other, duct))
    return nodes, list(_without_twins(sections, nodes, tolerance_m))


def _nodes(
    shapes: Sequence[Array], chambers: Array, tolerance_m: float
) -> tuple[Array, list[list[int]]]:
    """Returns the nodes' places, and the two nodes of each line."""
    tips = np.array([shape[[0, -1]] for shape in shapes]).reshape(-1, 2)
    node = np.full(len(tips), -1)
    if len(chambers):
        away_m, nearest = cKDTree(chambers).query(tips)
        node[away_m <= tolerance_m] = nearest[away_m <= tolerance_m]
    loose = np.flatnonzero(node < 0)
    if not len(loose):
        return chambers, node.reshape(-1, 2).tolist()
    pairs = cKDTree(tips[loose]).query_pairs(tolerance_m, output_type="ndarray")
    group = components(len(loose), pairs)
    node[loose] = len(chambers) + group
    return np.vstack([chambers, tips[loose[firsts(group)]]]), node.reshape(-1, 2).tolist()


def _chambers_along(
    shapes: Sequence[Array], chambers: Array, tolerance_m: float
) -> dict[int, list[tuple[float, int]]]:
    """Lists for each line the chambers that it passes, each with its place, counted in corners."""
    found: dict[int, list[tuple[float, int]]] = defaultdict(list)
    if len(chambers):
        steps = Segments.of_lines(shapes)
        chamber, step, share, _ = SegmentIndex(steps).within(chambers, tolerance_m)
        line = steps.line[step]
        place = step - np.searchsorted(steps.line, line) + share
        for row in firsts(chamber * len(shapes) + line).tolist():
            found[int(line[row])].append((float(place[row]), int(chamber[row])))
    return found


def _without_twins(sections: list[Section], nodes: Array, tolerance_m: float) -> Iterator[Section]:
    """Keeps one of the sections that take the same course between the same nodes.

    A duct that is listed twice has the smaller of its capacities. Of ducts side by side, the one
    with the most room is used.
    """
    courses: dict[frozenset[int], list[list[Section]]] = defaultdict(list)
    for section in sections:
        known, line = courses[frozenset((section.first, section.last))], section.shape(nodes)
        for twins in known:
            apart_m = LineString(line).hausdorff_distance(LineString(twins[0].shape(nodes)))
            if apart_m <= tolerance_m:
                twins.append(section)
                break
        else:
            known.append([section])
    for twins in (twins for known in courses.values() for twins in known):
        fullest = {own.duct.name: own for own in sorted(twins, key=lambda own: -own.duct.room)}
        yield min(fullest.values(), key=lambda own: (-own.duct.room, own.duct.rent or 0.0))
