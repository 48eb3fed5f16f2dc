"""A fiber link of any design, ready to be laid."""

from __future__ import annotations

from dataclasses import dataclass

from ..ground.routing.graph import Route
from ..results.result import Row


@dataclass(frozen=True)
class Link:
    start: int
    end: int
    fibers: int
    values: Row
    route: Route | None = None  # None: the shortest path, or a straight line without roads
