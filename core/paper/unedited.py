"""Cables, splices and losses follow from the links, so a design edited by hand is not packed."""

from __future__ import annotations

import numpy as np

from ..base.control import Status
from ..base.errors import InputError
from ..base.geometry.plane import ground_m, length_of
from ..base.text import tr
from ..plant.plant import Plant, grouped
from ..results.figures import FIBER_M, HOME_COUNT, SPLITTER_MIX, STATUS
from ..results.layers.boxes import ID
from ..settings.inputs import DISTANCES
from .greenfield.layers import splitter_mix
from .greenfield.rework.drawn import TOUCH_M


def refuse_unchecked(plant: Plant) -> None:
    if plant.run[STATUS] is Status.INVALID or _values_differ(plant) or _shapes_differ(plant):
        raise InputError(
            tr(
                "This design was edited, or breaks a rule. "
                "Re-check it, and export the re-checked result."
            )
        )


def _values_differ(plant: Plant) -> bool:
    """Tells whether links or splitters have changed since the run summed them up."""
    run, fiber_m = plant.run, sum(link.length_m * link.fibers for link in plant.links)
    if abs(fiber_m - run[FIBER_M]) > 0.01 or not all(link.link for link in plant.links):
        return True
    if HOME_COUNT in run and sum(point.homes for point in plant.buildings) != run[HOME_COUNT]:
        return True
    return splitter_mix(plant.splitters) != (run.get(SPLITTER_MIX) or "")


def _shapes_differ(plant: Plant) -> bool:
    """Tells whether a link is not as long as it says, or does not end at what it joins."""
    parts = *plant.centrals, *plant.buildings, *plant.splitters, *plant.cabinets
    at_site, ends, standing = grouped(parts, lambda part: part[ID]), [], []
    drawn_straight = bool(plant.run.get(DISTANCES))
    for link in plant.links:
        if link.shape is None:
            return True
        if not drawn_straight and abs(length_of(link.shape) - link.length_m) > TOUCH_M:
            return True
        for site, end in ((link.from_id, link.shape[0]), (link.to_id, link.shape[-1])):
            if not at_site[site] or any(part.shape is None for part in at_site[site]):
                return True
            ends += [end] * len(at_site[site])
            standing += [part.place for part in at_site[site]]
    return bool(ends) and bool((ground_m(np.array(ends), np.array(standing)) > TOUCH_M).any())
