"""What stands in the way of a trench from the street to a building."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...base.arrays import Array, firsts
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments
from ..roads.noding import Streets
from .outlines import Outlines

_AT_THE_END_M = 2 * SAME_PLACE_M  # a way that only ends on a line does not pass it
_SAMPLE_M = 10.0


class Enclosures:
    """Buildings or plots as each of the sites sees them: its own ones, and other people's."""

    def __init__(self, outlines: Outlines, sites: Array, public: Array | None = None) -> None:
        self.outlines = outlines
        site, outline = outlines.at(sites)
        self._own = np.unique(site * len(outlines) + outline)
        self._is_public = np.zeros(len(outlines), bool)
        if public is not None:
            self._is_public[outlines.holding(public)[1]] = True

    def is_own(self, site: Array, outline: Array) -> Array:
        return np.isin(site * len(self.outlines) + outline, self._own)

    def is_foreign(self, site: Array, outline: Array) -> Array:
        return ~self.is_own(site, outline) & ~self._is_public[outline]

    def to_own_wall(self, site: Array, starts: Array, ends: Array) -> Array:
        """Returns the share of each line that lies before the first wall of its site's own."""
        line, wall, shares = self.outlines.index.crossed_by(starts, ends)
        rows = np.flatnonzero(self.is_own(site[line], self.outlines.walls.line[wall]))
        rows, share = rows[firsts(line[rows])], np.ones(len(site))
        share[line[rows]] = shares[rows, 0].clip(0, 1)
        inside, outline = self.outlines.holding(starts)
        share[inside[self.is_own(site[inside], outline)]] = 0
        return share

    def foreign_m(self, site: Array, starts: Array, ends: Array) -> Array:
        """Measures how far each line runs from the first foreign wall that it passes to the last.

        A line that passes an odd number of them ends inside, and is measured to its end.
        """
        length_m = np.hypot(*(ends - starts).T)
        line, wall, shares = self.outlines.index.crossed_by(starts, ends)
        at_m = shares[:, 0] * length_m[line]
        counts = self.is_foreign(site[line], self.outlines.walls.line[wall])
        counts &= at_m < length_m[line] - _AT_THE_END_M
        line, at_m = line[counts], at_m[counts]
        first_m, last_m = np.full(len(site), np.inf), np.zeros(len(site))
        np.minimum.at(first_m, line, at_m)
        np.maximum.at(last_m, line, at_m)
        passed = np.bincount(line, minlength=len(site))
        last_m = np.where(passed % 2, length_m, last_m)
        return np.where(passed > 0, np.maximum(last_m - first_m, _AT_THE_END_M), 0.0)


class Obstacles:
    """The buildings, plots, streets and barriers around some sites, which are places in the plane.

    A plot is public if a street runs through it.
    """

    def __init__(self, streets: Streets, sites: Array) -> None:
        self.streets, self.sites, around = streets, sites, streets.surroundings
        self.buildings = Enclosures(around.buildings, sites) if around.buildings else None
        roads = around.carriageways.segments if around.carriageways else streets.segments
        self.plots = (
            Enclosures(around.plots, sites, roads.at(*roads.pieces(_SAMPLE_M)))
            if around.plots
            else None
        )

    @cached_property
    def lines(self) -> SegmentIndex:
        """The streets and barriers, which no way in may pass."""
        streets = self.streets
        is_in_the_way = streets.of_segments(lambda own: not (own.level or own.off_road))
        parts: list[Segments] = [streets.segments.only(is_in_the_way)]
        parts += [streets.barriers.segments] if streets.barriers else []
        if roads := streets.surroundings.carriageways:
            parts.append(roads.on_level(0))
        return SegmentIndex(parts[0].plus(*parts[1:]))

    def passes_a_line(self, feet: Array, ends: Array) -> Array:
        """Tells whether each way meets a street or a barrier after it has left its foot."""
        way, _, shares = self.lines.crossed_by(feet, ends)
        is_past_foot = shares[:, 0] * np.hypot(*(ends - feet).T)[way] > _AT_THE_END_M
        return np.isin(np.arange(len(feet)), way[is_past_foot])
