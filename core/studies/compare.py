"""Compares two designs, as Table 7 of the paper does."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Union

import numpy as np
from scipy.spatial import cKDTree

from ..base.geometry.plane import Plane, middle
from ..base.geometry.segments import SegmentIndex, Segments
from ..plant.plant import Plant
from ..results.figures import (
    COMMON_PERCENT,
    LINKS_ADDED,
    LINKS_KEPT,
    LINKS_REMOVED,
    PROBLEM,
    ResultKind,
)
from ..results.layers import studies as layers
from ..results.layers.boxes import Cabinet, Terminal
from ..results.layers.lines import LINKS
from ..results.layers.studies import BoxChange, Change, FigureChange, RouteChange
from ..results.reports.summary import comparable
from ..results.result import Result
from ..results.run import Figures, Run

_SAME_PLACE_M = 0.5
_Boxes = Union[Sequence[Cabinet], Sequence[Terminal]]


def _link_changes(first: Plant, second: Plant) -> tuple[list[RouteChange], float]:
    """Returns the changes and the share in common. Links that join the same ids are the same."""
    before, after = (
        {frozenset((link.from_id, link.to_id)): link for link in plant.links}
        for plant in (first, second)
    )
    changes = []
    for key, link in (before | after).items():
        own = RouteChange(
            link.shape, from_id=link.from_id, to_id=link.to_id, length_m=link.length_m
        )
        if key not in before or key not in after:
            own.change = Change.ADDED if key in after else Change.REMOVED
        changes.append(own)
    return changes, len(before.keys() & after.keys()) / max(len(before), len(after), 1)


def _route_changes(first: Plant, second: Plant) -> tuple[list[RouteChange], float]:
    """Finds the routes that only one design has.

    Equipment that moves keeps its name, so FTTH designs are compared by where they dig.
    """
    before, after = first.trenches.shapes(), second.trenches.shapes()
    changes, plane = list[RouteChange](), Plane(middle(np.vstack(before + after)))
    old, new = (Segments.of_lines(plane.project_lines(lines)) for lines in (before, after))
    for own, other, absent in ((new, old, Change.ADDED), (old, new, Change.REMOVED)):
        middles = own.at(np.arange(len(own.ends)), np.full(len(own.ends), 0.5))
        is_kept, length_m = SegmentIndex(other).nearest(middles)[2] <= _SAME_PLACE_M, own.length_m()
        lonlat = plane.lonlat(own.xy)
        cuts = np.flatnonzero(np.diff(own.line, prepend=-1) | np.diff(is_kept, prepend=False))
        for low, high in zip(cuts.tolist(), [*cuts[1:].tolist(), len(is_kept)]):
            if own is new or not is_kept[low]:
                shape = lonlat[own.ends[low, 0] : own.ends[high - 1, 1] + 1]
                change = Change.KEPT if is_kept[low] else absent
                metres = float(length_m[low:high].sum())
                changes.append(RouteChange(shape, length_m=metres, change=change))
    kept_m = sum(own.length_m for own in changes if own.change is Change.KEPT)
    return changes, kept_m / max(old.length_m().sum(), new.length_m().sum())


def _pairs(before: _Boxes, after: _Boxes) -> dict[int, int]:
    """Finds for each box that stays its position afterwards.

    Several may stand at one place, so each is paired once: by its name, or else by its size.
    """
    if not before or not after:
        return {}
    plane = Plane(before[0].place)
    old, new = (
        cKDTree(plane.project(np.array([box.place for box in boxes]))) for boxes in (before, after)
    )
    near = [(a, b) for a, own in enumerate(old.query_ball_tree(new, _SAME_PLACE_M)) for b in own]

    def differences(pair: tuple[int, int]) -> list[bool]:
        one, other = before[pair[0]], after[pair[1]]
        return [one.name != other.name, one.ports != other.ports]

    pairs, taken = dict[int, int](), set[int]()
    for a, b in sorted(near, key=differences):
        if a not in pairs and b not in taken:
            pairs[a] = b
            taken.add(b)
    return pairs


def _box_changes(kind: str, before: _Boxes, after: _Boxes) -> Iterator[BoxChange]:
    """Yields the boxes that only one design has, or that differ in their ports."""
    pairs = _pairs(before, after)
    earlier = {b: before[a].ports for a, b in pairs.items()}
    for number in range(len(after)):
        box, was = after[number], earlier.get(number)
        if was is None or (was and box.ports and was != box.ports):
            own = BoxChange(box.shape, name=box.name, kind=kind, ports_after=box.ports or None)
            own.change, own.ports_before = Change.RESIZED if was else Change.ADDED, was
            yield own
    for box in (before[number] for number in range(len(before)) if number not in pairs):
        own = BoxChange(box.shape, name=box.name, kind=kind, ports_before=box.ports or None)
        own.change = Change.REMOVED
        yield own


def _figure_changes(first: Run, second: Run) -> Iterator[FigureChange]:
    for figure in comparable():
        old, new = first.get(figure), second.get(figure)
        if isinstance(old, (int, float)) and isinstance(new, (int, float)) and (old or new):
            yield FigureChange(indicator=figure.name, first=old, second=new, change=new - old)


def compare(first: Plant, second: Plant) -> Result:
    """Works out what it takes to get from the first design to the second."""
    has_links = LINKS in first and LINKS in second
    routes, common = (_link_changes if has_links else _route_changes)(first, second)
    count = Counter(route.change for route in routes)
    run: Figures = {
        PROBLEM: ResultKind.COMPARISON,
        COMMON_PERCENT: 100 * common,
        LINKS_KEPT: count[Change.KEPT],
        LINKS_ADDED: count[Change.ADDED],
        LINKS_REMOVED: count[Change.REMOVED],
    }
    result = Result([layers.ROUTE_CHANGES.table(routes)], Run(run))
    result.add(layers.FIGURE_CHANGES.table(_figure_changes(first.run, second.run)))
    if not has_links:
        cabinets = _box_changes("cabinet", first.cabinets.drawn(), second.cabinets.drawn())
        terminals = _box_changes("terminal", first.terminals.drawn(), second.terminals.drawn())
        result.add(layers.BOX_CHANGES.table([*cabinets, *terminals]))
    return result
