"""Where cabinets and terminals may stand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely import wkb
from shapely.geometry import Point as Place
from shapely.prepared import prep

from ..base.arrays import Array
from ..base.text import listing, tr
from .ground import Ground

IN_PLACE_M = 0.5  # a box that ends up further from where it was drawn is said to have been moved


def moved_onto_the_line(boxes: Sequence[str]) -> list[str]:
    """A warning, if there are any. Each comes with how far it was moved."""
    message = tr(
        "A box stands on the road's line, on an offered site, or in the large building that it "
        "serves. These were moved there from where you put them: {0}. To keep such a place, draw "
        "a way to it in the layer “streets”."
    )
    return [message.format(listing(boxes))] if boxes else []


@dataclass(frozen=True)
class Siting:
    offered: Sequence[int] | None = None  # the sites for cabinets; None: all along the streets
    barred: Sequence[bytes] = ()  # areas in degrees, as WKB

    def allowed(self, ground: Ground) -> tuple[Array, Array]:
        """For each vertex, whether a cabinet may stand there, and whether a terminal may."""
        on_street = np.ones(len(ground.lonlat), bool)
        on_street[ground.ends[ground.is_way_in, 1]] = False
        for_cabinets, is_open = on_street, self.is_open(ground.lonlat)
        if self.offered is not None:
            for_cabinets = np.zeros_like(on_street)
            for_cabinets[ground.site_vertex[list(self.offered)]] = True
        return for_cabinets & is_open, on_street & is_open

    def is_open(self, lonlat: Array) -> Array:
        found = np.ones(len(lonlat), bool)
        for area in map(wkb.loads, self.barred):
            boxed = ((lonlat >= area.bounds[:2]) & (lonlat <= area.bounds[2:])).all(1)
            covers = prep(area).intersects
            for number in np.flatnonzero(boxed & found).tolist():
                found[number] = not covers(Place(*lonlat[number]))
        return found
