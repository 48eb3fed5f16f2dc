"""Follows a result's links from demand points back to the central."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from .results import Result


def links_to_central(result: Result, ids: Collection[str]) -> list[int]:
    """The rows of `fiber_links` that carry these points' light."""
    links = result.tables["fiber_links"].rows
    into = defaultdict(list)
    for number, link in enumerate(links):
        into[link["to_name"]].append(number)
    demand = [row for row in result.tables["demand"].rows if row["id"] in ids]
    waiting = [name for row in demand for name in (row["id"], row.get("splitter"))]
    found: list[int] = []
    for name in waiting:
        numbers = into.pop(name, [])
        found += numbers
        waiting += [links[number]["from_name"] for number in numbers]
    return found
