"""Compares two designs, as Table 7 of the paper does."""

from __future__ import annotations

from ..results.figures import (
    COMMON_PERCENT,
    LINKS_ADDED,
    LINKS_KEPT,
    LINKS_REMOVED,
    PROBLEM,
    ResultKind,
)
from ..results.result import LINE, Result, Table
from ..results.run import Figures, Run
from ..results.summary import comparable


def compare(first: Result, second: Result) -> Result:
    """Two links are the same if they join the same two ids."""
    before, after = (
        {
            frozenset((row["from_id"], row["to_id"])): (row, shape)
            for row, shape in zip(links.rows, links.shapes)
        }
        for links in (first.tables["fiber_links"], second.tables["fiber_links"])
    )
    links = Table(LINE, {"from_id": str, "to_id": str, "length_m": float, "change": str})
    for key, (row, shape) in (before | after).items():
        change = "added" if key not in before else "kept" if key in after else "removed"
        links.add(
            shape,
            from_id=row["from_id"],
            to_id=row["to_id"],
            length_m=row["length_m"],
            change=change,
        )
    changes = Table(None, {"indicator": str, "first": float, "second": float, "change": float})
    for figure in comparable():
        old, new = first.run.get(figure), second.run.get(figure)
        if isinstance(old, (int, float)) and isinstance(new, (int, float)) and (old or new):
            changes.add(indicator=figure.name, first=old, second=new, change=new - old)
    count = links.column("change").count
    run: Figures = {
        PROBLEM: ResultKind.COMPARISON,
        COMMON_PERCENT: 100 * count("kept") / max(len(before), len(after), 1),
        LINKS_KEPT: count("kept"),
        LINKS_ADDED: count("added"),
        LINKS_REMOVED: count("removed"),
    }
    return Result({"link_changes": links, "changes": changes}, Run(run))
