"""Compares two designs, as Table 7 of the paper does."""

from __future__ import annotations

from ..results.result import LINE, Result, Table
from ..results.summary import indicator_labels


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
    for name in (
        f"{name}{part}" for name in indicator_labels() for part in ("", "_min", "_avg", "_max")
    ):
        old, new = first.run.get(name), second.run.get(name)
        if isinstance(old, (int, float)) and isinstance(new, (int, float)) and (old or new):
            changes.add(indicator=name, first=old, second=new, change=new - old)
    run = {
        f"links_{change}": links.column("change").count(change)
        for change in ("kept", "added", "removed")
    }
    share = 100 * run["links_kept"] / max(len(before), len(after), 1)
    return Result(
        {"link_changes": links, "changes": changes},
        {"problem": "comparison", "common_percent": share, **run},
    )
