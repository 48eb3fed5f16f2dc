"""Makes the ground of a built network: its cables' lines, any roads, and the ways in."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.control import Watch
from ...base.errors import InputError
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments, merge_places
from ...base.text import tr
from ...ground.roads.line import Line
from ...ground.roads.noding import EarlierWay, Streets, join_lines, with_lines
from ...plant.plant import grouped
from ...results.layers.lines import Tier
from .routes import IMPORTED, along_streets, is_on, tree_of, with_built_lines
from .sketch import Sketch

_SMALL_SHARE = 0.2  # of the largest network, below which a central's would be taken for a stub


class Layout:
    """Divides the cables' lines into `streets` and `ways` in, of which each place has one."""

    def __init__(self, sketch: Sketch, roads: Streets | None, longest_way_m: float) -> None:
        self._sketch, self._longest_m, self._given = sketch, longest_way_m, roads
        self._roads = None
        if roads:
            xy = sketch.plane.project(roads.plane.lonlat(roads.segments.xy))
            self._roads = replace(along_streets(roads), xy=xy)
        self._places, place_of = merge_places(np.vstack([sketch.centrals, sketch.buildings]))
        self._place_of = place_of[len(sketch.centrals) :]
        self._lines, self._ways = list(sketch.street.values()), dict[int, Array]()
        if not self._lines:
            raise InputError(
                tr("No cable is a feeder or a distribution cable. Choose a layer that has them.")
            )
        self._cut_off_cable_ends()
        self._add_drops()

    def _is_on_road(self, xy: Array) -> Array:
        return is_on(self._roads, xy) if self._roads else np.zeros(len(xy), bool)

    def _cut_off_cable_ends(self) -> None:
        """The last step of the street cables that enter a building together is its way in."""
        lines, sketch = self._lines, self._sketch
        steps = Segments.of_lines(lines)
        place, step, _, _ = SegmentIndex(steps).within(self._places, SAME_PLACE_M)
        inner = tree_of(*(line[1:-1] for line in lines))
        stops = cKDTree(sketch.stops())
        starts = tree_of(*(drop.xy[0] for drop in sketch.drops))
        is_on_road, cut = self._is_on_road(self._places), set[tuple[int, int]]()
        for own, rows in grouped(range(len(place)), place.item).items():
            site, numbers = self._places[own], np.unique(steps.line[step[rows]]).tolist()
            ends = [(n, e) for n in numbers for e in (0, -1) if _is_same(lines[n][e], site)]
            if (
                is_on_road[own]
                or len(ends) != len(numbers)
                or starts.query(site)[0] <= SAME_PLACE_M
            ):
                continue
            foot, *feet = (lines[n][1 if end == 0 else -2] for n, end in ends)
            length_m = float(np.hypot(*(site - foot)))
            if not (
                SAME_PLACE_M < length_m < self._longest_m and all(_is_same(foot, f) for f in feet)
            ):
                continue
            between = stops.data[
                stops.query_ball_point((site + foot) / 2, length_m / 2 - SAME_PLACE_M)
            ]
            way = np.array([foot, site])
            is_bare = not (len(between) and is_on(Segments.of_lines([way]), between).any())
            if is_bare and (
                inner.query(foot)[0] <= SAME_PLACE_M or self._is_on_road(foot[None])[0]
            ):
                self._ways[own] = way
                cut.update(ends)
        shortened = (xy[(n, 0) in cut : len(xy) - ((n, -1) in cut)] for n, xy in enumerate(lines))
        self._lines = [line for line in shortened if len(line) > 1]
        if not self._lines:
            self._lines, self._ways = lines, {}

    def _add_drops(self) -> None:
        """A drop's way in starts where it leaves the roads, or with none at its last corner."""
        drops, cables = self._sketch.drops, Segments.of_lines(self._lines)
        if not drops:
            return
        corners = np.vstack([drop.xy for drop in drops])
        is_on_street = is_on(cables, corners) | self._is_on_road(corners)
        passed = [drop.xy[: drop.last_corner + 1] for drop in drops]
        is_passed = is_on(Segments.of_lines([*self._lines, *passed]), self._places)
        is_passed |= self._is_on_road(self._places)
        bounds = np.cumsum([0, *(len(drop.xy) for drop in drops)])
        for drop, first, after in zip(drops, bounds, bounds[1:]):
            place, foot = self._place_of.item(drop.building), drop.last_corner
            if self._roads or self._sketch.has_tubes:
                foot = int(np.flatnonzero(is_on_street[first : after - 1]).max(initial=0))
            is_far = np.hypot(*(drop.xy[foot] - drop.xy[-1])) >= self._longest_m
            if place not in self._ways and (is_passed[place] or is_far):
                foot = len(drop.xy) - 1
            else:
                self._ways.setdefault(place, drop.xy[foot:])
            if (foot and not self._sketch.has_tubes) or foot == len(drop.xy) - 1:
                self._lines.append(drop.xy[: foot + 1])

    def _ways_to_bundles(self) -> dict[int, Array]:
        """A tube leaves its bundle at the nearest place, even if a road is nearer."""
        bundles = [xy for own, xy in self._sketch.street.items() if own.tier is not Tier.FEEDER]
        if not (bundles and self._sketch.has_tubes) or self._sketch.has_drops:
            return {}
        steps, places = Segments.of_lines(bundles), np.unique(self._place_of)
        step, share, away_m = SegmentIndex(steps).nearest(self._places[places])
        ways = np.stack([steps.at(step, share), self._places[places]], axis=1)
        return dict(zip(places[away_m > SAME_PLACE_M].tolist(), ways[away_m > SAME_PLACE_M]))

    def streets(self, watch: Watch) -> Streets:
        plane = self._sketch.plane
        lines = plane.lonlat_lines(self._lines)
        if self._given:
            streets = with_built_lines(self._given, lines, plane.lonlat(self._sketch.boxes))
        else:
            streets = join_lines([Line(line, works=IMPORTED) for line in lines], 0.0, watch)
        ways = list((self._ways_to_bundles() | self._ways).values())
        shapes = plane.lonlat_lines(ways) if ways else []
        streets = replace(streets, earlier_ways_in=[EarlierWay(way[-1], way) for way in shapes])
        return self._with_small_networks_linked(streets)

    def _with_small_networks_linked(self, streets: Streets) -> Streets:
        """Links the small network of a central to the largest, so that it is no stub beside it."""
        islands, segments = streets.islands(), streets.segments
        size_m = np.bincount(islands, segments.length_m())
        centrals = self._sketch.plane.lonlat(self._sketch.centrals)
        step, share, _ = SegmentIndex(segments).nearest(streets.plane.project(centrals))
        starts = segments.at(step, share)[size_m[islands[step]] < _SMALL_SHARE * size_m.max()]
        if not len(starts):
            return streets
        largest = segments.only(islands == size_m.argmax())
        ends = largest.at(*SegmentIndex(largest).nearest(starts)[:2])
        links = streets.plane.lonlat_lines(list(np.stack([starts, ends], axis=1)))
        works = IMPORTED._replace(takes_drops=False)
        return with_lines(streets, [Line(link, works=works) for link in links])


def _is_same(first: Array, second: Array) -> bool:
    return bool(np.hypot(*(first - second)) <= SAME_PLACE_M)
