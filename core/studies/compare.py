"""Compares two designs, as Table 7 of the paper does."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import Array
from ..base.geometry.plane import Plane, middle
from ..base.geometry.segments import SegmentIndex, Segments
from ..results.figures import (
    COMMON_PERCENT,
    LINKS_ADDED,
    LINKS_KEPT,
    LINKS_REMOVED,
    PROBLEM,
    ResultKind,
)
from ..results.reports.summary import comparable
from ..results.result import LINE, POINT, Result, Row, Table
from ..results.run import Figures, Run

_SAME_PLACE_M = 0.5
_FIELDS: dict[str, type] = {"from_id": str, "to_id": str, "length_m": float, "change": str}
_BOX_FIELDS: dict[str, type] = {"name": str, "kind": str, "change": str}
_BOX_FIELDS |= {"ports_before": int, "ports_after": int}
_Box = tuple[Row, Array]


def _link_changes(first: Result, second: Result) -> tuple[Table, float]:
    """Two links are the same if they join the same two ids. Also the share in common."""
    before, after = (
        {
            frozenset((row["from_id"], row["to_id"])): (row, shape)
            for row, shape in zip(links.rows, links.shapes)
        }
        for links in (first.tables["fiber_links"], second.tables["fiber_links"])
    )
    links = Table(LINE, dict(_FIELDS))
    for key, (row, shape) in (before | after).items():
        change = "added" if key not in before else "kept" if key in after else "removed"
        links.add(
            shape,
            from_id=row["from_id"],
            to_id=row["to_id"],
            length_m=row["length_m"],
            change=change,
        )
    return links, links.column("change").count("kept") / max(len(before), len(after), 1)


def _route_changes(first: Result, second: Result) -> tuple[Table, float]:
    """Equipment that moves keeps its name, so FTTH designs are compared by where they dig."""
    before, after = ([shape for _, shape in r.tables["trenches"].drawn()] for r in (first, second))
    table, plane = Table(LINE, dict(_FIELDS)), Plane(middle(np.vstack(before + after)))
    old, new = (Segments.of_lines(plane.project_lines(lines)) for lines in (before, after))
    for own, other, absent in ((new, old, "added"), (old, new, "removed")):
        middles = own.at(np.arange(len(own.ends)), np.full(len(own.ends), 0.5))
        is_kept, length_m = SegmentIndex(other).nearest(middles)[2] <= _SAME_PLACE_M, own.length_m()
        lonlat = plane.lonlat(own.xy)
        cuts = np.flatnonzero(np.diff(own.line, prepend=-1) | np.diff(is_kept, prepend=False))
        for low, high in zip(cuts.tolist(), [*cuts[1:].tolist(), len(is_kept)]):
            if own is new or not is_kept[low]:
                shape = lonlat[own.ends[low, 0] : own.ends[high - 1, 1] + 1]
                change = "kept" if is_kept[low] else absent
                table.add(shape, length_m=float(length_m[low:high].sum()), change=change)
    kept_m = sum(row["length_m"] for row in table.rows if row["change"] == "kept")
    return table, kept_m / max(old.length_m().sum(), new.length_m().sum())


def _pairs(before: list[_Box], after: list[_Box]) -> dict[int, int]:
    """For each box that stays, its number afterwards.

    Several may stand at one place, so each is paired once: by its name, or else by its size.
    """
    if not before or not after:
        return {}
    plane = Plane(before[0][1][0])
    old, new = (
        cKDTree(plane.project(np.array([shape[0] for _, shape in boxes])))
        for boxes in (before, after)
    )
    near = [(a, b) for a, own in enumerate(old.query_ball_tree(new, _SAME_PLACE_M)) for b in own]

    def differences(pair: tuple[int, int]) -> list[bool]:
        one, other = before[pair[0]][0], after[pair[1]][0]
        return [one.get(field) != other.get(field) for field in ("name", "ports")]

    pairs, taken = dict[int, int](), set[int]()
    for a, b in sorted(near, key=differences):
        if a not in pairs and b not in taken:
            pairs[a] = b
            taken.add(b)
    return pairs


def _box_changes(first: Result, second: Result) -> Table:
    """The cabinets and terminals that only one design has, or that differ in their ports."""
    table = Table(POINT, dict(_BOX_FIELDS))

    def add(layer: str, box: _Box, change: str, **ports: int | None) -> None:
        table.add(box[1], name=box[0]["name"], kind=layer[:-1], change=change, **ports)

    for layer in ("cabinets", "terminals"):
        before, after = (
            r.tables[layer].drawn() if layer in r.tables else [] for r in (first, second)
        )
        pairs = _pairs(before, after)
        earlier = {b: before[a][0].get("ports") for a, b in pairs.items()}
        for number, box in enumerate(after):
            ports = box[0].get("ports")
            if number not in earlier:
                add(layer, box, "added", ports_after=ports)
            elif ports and earlier[number] not in (None, ports):
                add(layer, box, "resized", ports_before=earlier[number], ports_after=ports)
        for number, box in enumerate(before):
            if number not in pairs:
                add(layer, box, "removed", ports_before=box[0].get("ports"))
    return table


def compare(first: Result, second: Result) -> Result:
    """What it takes to get from the first design to the second."""
    has_links = all("fiber_links" in result.tables for result in (first, second))
    links, common = (_link_changes if has_links else _route_changes)(first, second)
    changes = Table(None, {"indicator": str, "first": float, "second": float, "change": float})
    for figure in comparable():
        old, new = first.run.get(figure), second.run.get(figure)
        if isinstance(old, (int, float)) and isinstance(new, (int, float)) and (old or new):
            changes.add(indicator=figure.name, first=old, second=new, change=new - old)
    count = links.column("change").count
    run: Figures = {
        PROBLEM: ResultKind.COMPARISON,
        COMMON_PERCENT: 100 * common,
        LINKS_KEPT: count("kept"),
        LINKS_ADDED: count("added"),
        LINKS_REMOVED: count("removed"),
    }
    tables = {"link_changes": links, "changes": changes}
    return Result(
        tables | ({} if has_links else {"box_changes": _box_changes(first, second)}), Run(run)
    )
