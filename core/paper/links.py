"""A fiber link of any design, ready to be laid."""

from __future__ import annotations

from typing import NamedTuple

from ..ground.routing.graph import Route
from ..results.layers.lines import Link


class Planned(NamedTuple):
    """The `link` has its kind, its names and its fibers, and gets its line when it is laid."""

    start: int
    end: int
    link: Link
    route: Route | None = None  # None: the shortest path, or a straight line without roads
