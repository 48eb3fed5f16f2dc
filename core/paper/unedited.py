"""Cables, splices and losses follow from the links, so a design edited by hand is not packed."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array
from ..base.control import Status
from ..base.errors import InputError
from ..base.geometry.plane import ground_m, length_of
from ..base.text import tr
from ..results.figures import FIBER_M, HOME_COUNT, SPLITTER_MIX, STATUS
from ..results.result import Result
from ..settings.inputs import DISTANCES
from .greenfield.layers import splitter_mix
from .greenfield.rework.drawn import TOUCH_M


def refuse_unchecked(result: Result) -> None:
    if result.run[STATUS] is Status.INVALID or _values_differ(result) or _shapes_differ(result):
        raise InputError(
            tr(
                "This design was edited, or breaks a rule. "
                "Re-check it, and export the re-checked result."
            )
        )


def _values_differ(result: Result) -> bool:
    """Whether links or splitters were added, removed or changed since the run summed them up."""
    links, run = result.tables["fiber_links"].rows, result.run
    fiber_m = sum((link["length_m"] or 0) * (link["fibers"] or 0) for link in links)
    if abs(fiber_m - run[FIBER_M]) > 0.01 or any(link["link"] is None for link in links):
        return True
    if (
        HOME_COUNT in run
        and sum(filter(None, result.tables["demand"].column("homes"))) != run[HOME_COUNT]
    ):
        return True
    splitters = result.tables.get("splitters")
    return bool(splitters and splitter_mix(splitters.column("ports")) != (run[SPLITTER_MIX] or ""))


def _shapes_differ(result: Result) -> bool:
    """Whether a link is not as long as it says, or does not end at what it joins."""
    places: dict[str, list[Array | None]] = {}
    for name in ("central", "demand", "splitters", "cabinets"):
        if table := result.tables.get(name):
            for row, shape in zip(table.rows, table.shapes):
                places.setdefault(row["id"], []).append(shape)
    links, ends, standing = result.tables["fiber_links"], [], []
    drawn_straight = bool(result.run.get(DISTANCES))
    for link, shape in zip(links.rows, links.shapes):
        if shape is None:
            return True
        if not drawn_straight and abs(length_of(shape) - link["length_m"]) > TOUCH_M:
            return True
        for site, end in ((link["from_id"], shape[0]), (link["to_id"], shape[-1])):
            for place in places.get(site, [None]):
                if place is None:
                    return True
                ends.append(end)
                standing.append(place[0])
    return bool(ends) and bool((ground_m(np.array(ends), np.array(standing)) > TOUCH_M).any())
