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

IN_PLACE_M = 0.5  # a box that ends up further from where it was drawn is said to have been moved


def moved_onto_the_line(boxes: Sequence[str]) -> list[str]:
    """Returns a warning that lists the boxes, or nothing if there are none."""
    message = tr(
        "A box stands on the road's line, on an offered site, or in the large building that it "
        "serves. These were moved there from where you put them: {0}. To keep such a place, draw "
        "a way to it in the layer “streets”."
    )
    return [message.format(listing(boxes))] if boxes else []


@dataclass(frozen=True)
class Siting:
    """The rules for where boxes stand, beyond what follows from the kind of a vertex."""

    offered: Sequence[int] | None = None  # the only sites for cabinets; None: all along the streets
    barred: Sequence[bytes] = ()  # areas in degrees, as WKB
    no_cabinets: frozenset[int] = frozenset()  # vertices
    no_terminals: frozenset[int] = frozenset()

    def is_open(self, lonlat: Array) -> Array:
        """Returns whether each place lies outside all the barred areas."""
        found = np.ones(len(lonlat), bool)
        for area in map(wkb.loads, self.barred):
            boxed = ((lonlat >= area.bounds[:2]) & (lonlat <= area.bounds[2:])).all(1)
            covers = prep(area).intersects
            for number in np.flatnonzero(boxed & found).tolist():
                found[number] = not covers(Place(*lonlat[number]))
        return found
