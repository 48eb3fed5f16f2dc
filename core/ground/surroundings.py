"""What lies around the routes: carriageways, buildings and plots. Boxes keep clear of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..base.arrays import Array
from ..base.geometry.plane import Plane

if TYPE_CHECKING:
    from .buildings.outlines import Outlines
    from .sides.carriageways import Carriageways


@dataclass(frozen=True)
class Surroundings:
    """Each is in the `plane`, or None where the run does not have it."""

    plane: Plane | None = None
    carriageways: Carriageways | None = None
    buildings: Outlines | None = None
    plots: Outlines | None = None

    def is_in_carriageway(self, lonlat: Array) -> Array:
        if self.plane is None or self.carriageways is None:
            return np.zeros(len(lonlat), bool)
        return self.carriageways.holds(self.plane.project(lonlat))

    def pass_centre_lines(self, lines: Sequence[Array]) -> Array:
        """Finds the lines that cross or touch a centre line on the ground."""
        if self.plane is None or self.carriageways is None or not lines:
            return np.zeros(0, int)
        return self.carriageways.passed_by(self.plane.project_lines(lines))

    def is_at_junction(self, lonlat: Array) -> Array:
        if self.plane is None or self.carriageways is None:
            return np.zeros(len(lonlat), bool)
        return self.carriageways.is_at_junction(self.plane.project(lonlat))

    def is_in_building(self, lonlat: Array) -> Array:
        if self.plane is None or self.buildings is None:
            return np.zeros(len(lonlat), bool)
        return np.isin(np.arange(len(lonlat)), self.buildings.at(self.plane.project(lonlat))[0])
