"""The ways by which each site may join the streets: its best one, and others to choose from."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, firsts
from ...base.control import Watch
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments, components
from ..roads.noding import Streets
from ..works import Trespass
from .detours import Detours
from .obstacles import Enclosures, Obstacles

_LONGEST_DETOUR_M = 60.0  # more than the straight way
# No way runs at less than 60° to its street, or it would be a street trench through the gardens.
_MOST_SLANT = 0.5
_MOST_WAYS = 12  # for one site
_SAME_FOOT_M = 0.5  # a tie-in this close to a vertex of the streets is moved there


class Way(NamedTuple):
    """A trench from its foot on the streets to a site, or to the wall of its building."""

    site: int
    shape: Array  # in the plane
    trespass: Trespass | None = None


@dataclass(frozen=True)
class Sites:
    """Distinct places in the plane, and what each may do."""

    xy: Array
    ends_at_wall: Array
    may_choose: Array


class WayFinder:
    """`open_to_drops` are the segments that a way may start from."""

    def __init__(
        self, streets: Streets, open_to_drops: Segments, sites: Sites, watch: Watch
    ) -> None:
        self.sites, self.watch, self._streets = sites, watch, open_to_drops
        self._obstacles = Obstacles(streets, sites.xy)

    def best_ways(self, site: Array, feet: Array) -> list[Way]:
        """Returns a way for each of these sites, whose nearest places on the streets are `feet`.

        It is the straight one, unless that runs through other people's buildings or plots. Then
        it goes round both, or else round the buildings, or else through as little as it can.
        """
        obstacles, ends = self._obstacles, self._entries(site, feet)
        ways = [Way(own, line) for own, line in zip(site.tolist(), np.stack([feet, ends], axis=1))]
        both = [own for own in (obstacles.buildings, obstacles.plots) if own]
        in_building, in_plot = (
            _foreign_m(own, site, feet, ends) > 0 for own in (obstacles.buildings, obstacles.plots)
        )
        left = self._go_round(ways, np.flatnonzero(in_building | in_plot), both)
        for number in left:
            ways[number] = ways[number]._replace(trespass=Trespass.PLOT)
        left = left[in_building[left]]
        if obstacles.buildings and obstacles.plots:
            left = self._go_round(ways, left, [obstacles.buildings])
        if obstacles.buildings and len(left):
            least_bad = self._least_bad(obstacles.buildings, site[left], feet[left])
            for number, way in zip(left, least_bad):
                ways[number] = way
        return ways

    def _entries(self, site: Array, feet: Array) -> Array:
        """Returns where the straight way from each foot ends: at its own wall, or at the site."""
        xy, buildings = self.sites.xy[site], self._obstacles.buildings
        if buildings is None:
            return xy
        share = buildings.to_own_wall(site, feet, xy)
        is_cut = self.sites.ends_at_wall[site] & (share < 1)
        return np.where(is_cut[:, None], feet + share[:, None] * (xy - feet), xy)

    def through_the_air(self, site: Array, poles: Array) -> tuple[Array, Array]:
        """Returns where the straight line from each pole ends, and whether nothing is in its way.

        It may pass over streets and plots, and over no other building and no barrier.
        """
        walls, barriers = self._entries(site, poles), self._obstacles.streets.barriers
        is_clear = _foreign_m(self._obstacles.buildings, site, poles, walls) == 0
        return walls, is_clear & ~barriers.block(poles, walls) if barriers else is_clear

    def _go_round(self, ways: list[Way], blocked: Array, enclosures: list[Enclosures]) -> Array:
        """Replaces each of the `blocked` ways by a detour, and returns those that have none."""
        if not len(blocked):
            return blocked
        detours = Detours(self._obstacles, SegmentIndex(self._streets), enclosures)
        found = {}
        for number in blocked.tolist():
            self.watch.check_cancel()
            site, foot = ways[number].site, ways[number].shape[0]
            straight_m = float(np.hypot(*(self.sites.xy[site] - foot)))
            if (shape := detours.way(site, straight_m + _LONGEST_DETOUR_M)) is not None:
                found[number] = ways[number]._replace(shape=shape)
        for number, way in zip(found, self._ended_at_walls(list(found.values()))):
            ways[number] = way
        return np.setdiff1d(blocked, list(found)).astype(int)

    def _ended_at_walls(self, ways: list[Way]) -> Iterator[Way]:
        """Cuts each way where it first meets a wall of its own building."""
        buildings = self._obstacles.buildings
        if buildings is None or not ways:
            yield from ways
            return
        legs = Segments.of_lines([way.shape for way in ways])
        site = np.array([way.site for way in ways])[legs.line]
        share = buildings.to_own_wall(site, *legs.xy[legs.ends.T])
        share[~self.sites.ends_at_wall[site]] = 1
        tips, bounds = (
            legs.at(np.arange(len(share)), share),
            np.searchsorted(legs.line, range(len(ways) + 1)),
        )
        for way, first, after in zip(ways, bounds, bounds[1:]):
            last = next((leg for leg in range(first, after) if share[leg] < 1), after - 1)
            yield way._replace(shape=np.vstack([way.shape[:1], tips[first : last + 1]]))

    def _least_bad(self, buildings: Enclosures, site: Array, feet: Array) -> Iterator[Way]:
        """Yields for each site the straight way that runs least far through other buildings."""
        nearest_m = np.hypot(*(self.sites.xy[site] - feet).T)
        others, more_feet = self._straight_ways(
            site, nearest_m + _LONGEST_DETOUR_M / 2, self._streets
        )
        owner, feet = np.append(site, others), np.vstack([feet, more_feet])
        ends = self._entries(owner, feet)
        inside_m = buildings.foreign_m(owner, feet, ends)
        order = np.lexsort((np.hypot(*(ends - feet).T), np.round(inside_m, 1), owner))
        best = dict(zip(owner[order[firsts(owner[order])]].tolist(), order[firsts(owner[order])]))
        in_plot = _foreign_m(self._obstacles.plots, owner, feet, ends) > 0
        for own in site.tolist():
            row = best[own]
            trespass = (
                Trespass.BUILDING if inside_m[row] else Trespass.PLOT if in_plot[row] else None
            )
            yield Way(own, np.array([feet[row], ends[row]]), trespass)

    def _straight_ways(
        self, site: Array, radius_m: Array, streets: Segments
    ) -> tuple[Array, Array]:
        """Finds the nearest place of each stretch within a site's radius, as site and foot.

        A stretch is a run of segments with the same `line`. A way that passes another street or a
        barrier is left out. Each site's nearest come first.
        """
        point, segment, share, _ = SegmentIndex(streets).within(self.sites.xy[site], radius_m)
        rows = np.sort(firsts(point * (streets.line.max() + 1) + streets.line[segment]))
        site, feet = site[point[rows]], streets.at(segment[rows], share[rows])
        is_free = ~self._obstacles.passes_a_line(feet, self.sites.xy[site])
        return site[is_free], feet[is_free]

    def other_ways(self, best: list[Way], choice_m: float) -> list[Way]:
        """Returns more straight ways, to each stretch that is at most `choice_m` further away.

        The stretches run between the junctions and the feet of the `best` ways. So a building may
        also join where a neighbour does, or at the end of a crossing.
        """
        choosing = [way for way in best if self.sites.may_choose[way.site]]
        if not choosing:
            return []
        site, own_foot = np.array([way.site for way in choosing]), np.zeros_like(self.sites.xy)
        own_foot[site] = [way.shape[0] for way in choosing]
        stretches, stops = self._cut_at(np.array([way.shape[0] for way in best]))
        nearest_m = SegmentIndex(stretches).nearest(self.sites.xy[site])[2]
        site, feet = self._straight_ways(site, nearest_m + choice_m, stretches)
        self.watch.check_cancel()
        feet = _snapped(feet, stops)
        ends, obstacles = self._entries(site, feet), self._obstacles
        is_new = np.hypot(*(feet - own_foot[site]).T) > _SAME_FOOT_M
        is_new &= np.hypot(*(ends - feet).T) > SAME_PLACE_M
        is_new &= _slants(stretches, feet, self.sites.xy[site]) <= _MOST_SLANT
        for enclosures in (obstacles.buildings, obstacles.plots):
            is_new &= _foreign_m(enclosures, site, feet, ends) == 0
        rows = np.flatnonzero(is_new)
        keys = np.column_stack([site[rows], np.round(feet[rows] / SAME_PLACE_M)])
        rows = rows[np.sort(np.unique(keys, axis=0, return_index=True)[1])]
        rank = np.arange(len(rows)) - np.searchsorted(site[rows], site[rows])
        rows = rows[rank < _MOST_WAYS - 1]
        shapes = np.stack([feet[rows], ends[rows]], axis=1)
        return [Way(own, shape) for own, shape in zip(site[rows].tolist(), shapes)]

    def _cut_at(self, feet: Array) -> tuple[Segments, Array]:
        """Returns the streets with a `line` for each stretch, and the places where those end."""
        segment, share, _ = SegmentIndex(self._streets).nearest(feet)
        cut, ties = self._streets.split(segment, share, self._streets.at(segment, share))
        is_stop = cut.degree() != 2
        is_stop[ties] = True
        every = self._obstacles.streets.segments
        forks = cKDTree(every.xy[every.degree() > 2]) if (every.degree() > 2).any() else None
        if forks:
            is_stop |= forks.query(cut.xy)[0] <= SAME_PLACE_M
        origin = cut.ends.ravel()
        order = np.argsort(origin, kind="stable")
        pairs = order[~is_stop[origin[order]]].reshape(-1, 2) // 2
        return replace(cut, line=components(len(cut.ends), pairs)), cut.xy[
            is_stop & (cut.degree() > 0)
        ]


def _foreign_m(enclosures: Enclosures | None, site: Array, feet: Array, ends: Array) -> Array:
    return enclosures.foreign_m(site, feet, ends) if enclosures else np.zeros(len(site))


def _slants(streets: Segments, feet: Array, sites: Array) -> Array:
    """Returns the cosine of the sharpest angle between each way and a street at its foot."""
    way, segment, _, _ = SegmentIndex(streets).within(feet, SAME_PLACE_M)
    slants = np.zeros(len(feet))
    for ends in streets.xy[streets.ends[segment].T]:
        street, to_site = ends - feet[way], (sites - feet)[way]
        lengths = np.hypot(*street.T) * np.hypot(*to_site.T)
        leaves = np.hypot(*street.T) > SAME_PLACE_M
        np.maximum.at(slants, way[leaves], (street * to_site).sum(1)[leaves] / lengths[leaves])
    return slants


def _snapped(feet: Array, stops: Array) -> Array:
    away_m, nearest = cKDTree(stops).query(feet)
    return np.where((away_m <= _SAME_FOOT_M)[:, None], stops[nearest], feet)
