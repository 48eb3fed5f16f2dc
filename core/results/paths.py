"""Follows a result's links from demand points back to the central."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from ..basics.points import CENTRAL_ID
from .result import Result


def links_to_central(result: Result, ids: Collection[str]) -> list[int]:
    """The rows of `fiber_links` that carry these points' light."""
    links = result.tables["fiber_links"].rows
    into = defaultdict(list)
    for number, link in enumerate(links):
        into[link["to_name"]].append(number)
        if link["kind"] == "ring" and link["from_name"] != CENTRAL_ID:
            into[link["from_name"]].append(number)  # a cabinet is fed from both sides
    rows = result.tables["cabinets"].rows if "cabinets" in result.tables else []
    cabinets = {row["id"]: row["name"] for row in rows}
    demand = [row for row in result.tables["demand"].rows if row["id"] in ids]
    waiting = [name for row in demand for name in (row["id"], row.get("splitter"))]
    waiting += [cabinets.get(row["served_by"]) for row in demand]
    found: list[int] = []
    for name in waiting:
        numbers = [] if name == CENTRAL_ID else into.pop(name, [])
        found += numbers
        waiting += [links[number][end] for number in numbers for end in ("from_name", "to_name")]
    return sorted(set(found))
