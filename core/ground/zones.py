"""The operator's own serving areas, which the code calls zones."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely import ops, wkb
from shapely.geometry import Point as Place
from shapely.prepared import prep

from ..base.arrays import Array
from ..base.geometry.plane import Plane, middle
from ..base.geometry.segments import SAME_PLACE_M

NO_ZONE = -1
NEAR_M = 10.0  # a building this close to a zone counts as in it, since outlines are drawn by hand


@dataclass(frozen=True)
class Zones:
    names: Sequence[str] = ()
    shapes: Sequence[bytes] = ()  # areas in degrees, as WKB

    def __bool__(self) -> bool:
        return bool(self.names)

    def at(self, lonlat: Array, within_m: float = 0.0) -> Array:
        """Returns the zone of each place: the smallest that holds it, or else the nearest.

        Of equal ones the first counts, so that rounding in a stored design changes nothing.
        """
        found, away_m = np.full(len(lonlat), NO_ZONE), np.full(len(lonlat), np.inf)
        if not (self and len(lonlat)):
            return found
        plane = Plane(middle(lonlat))
        xy = plane.project(lonlat)
        areas = [
            ops.transform(lambda x, y: tuple(plane.project(np.column_stack([x, y])).T), shape)
            for shape in map(wkb.loads, self.shapes)
        ]
        sizes = [round(math.log1p(area.area), 2) for area in areas]
        for zone in sorted(range(len(areas)), key=sizes.__getitem__):
            area, covers = areas[zone], prep(areas[zone]).intersects
            low, high = np.reshape(area.bounds, (2, 2))
            is_near = ((xy >= low - within_m) & (xy <= high + within_m)).all(1)
            for number in np.flatnonzero(is_near & (away_m > 0)).tolist():
                place = Place(*xy[number])
                metres = 0.0 if covers(place) else area.distance(place) if within_m else np.inf
                if metres <= within_m and metres < away_m[number] - SAME_PLACE_M:
                    found[number], away_m[number] = zone, metres
        return found
