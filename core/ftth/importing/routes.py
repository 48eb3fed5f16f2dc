"""Makes streets of the lines along which built cables lie, whether or not a road runs there."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, members
from ...base.geometry.plane import Plane, middle
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments
from ...ground.ground import Ground, Node
from ...ground.roads.line import Line
from ...ground.roads.noding import EarlierWay, Streets, with_segments
from ...ground.routing.matching import Match, Matcher
from ...ground.sides.two_sides import priced_as_crossings
from ...ground.works import Lie, Works
from ...plant.plant import Plant
from ...results.layers.lines import TrenchKind

IMPORTED = Works(road_class="imported")
_LINK = IMPORTED._replace(takes_drops=False)
_SAMPLE_M = 2.0
_FAR_AWAY_M = 1e9
_LONGEST_LINK_M = 100.0


def tree_of(*places: Array) -> cKDTree:
    """Returns a search tree of places in the plane, of which there may be none."""
    return cKDTree(np.vstack([*places, np.full((2, 2), _FAR_AWAY_M)]))


def is_on(segments: Segments, xy: Array) -> Array:
    return SegmentIndex(segments).nearest(xy)[2] <= SAME_PLACE_M


def with_built_lines(roads: Streets, lines: Sequence[Array], boxes: Array) -> Streets:
    """Adds the lines where no road runs, and a way to the roads from each box that is off them."""
    if not len(lines):
        return roads
    drawn = Segments.of_lines(roads.plane.project_lines(lines))
    drawn = Segments.tidy(drawn.xy, drawn.ends, np.zeros_like(drawn.line))[0]
    step, share = drawn.pieces(_SAMPLE_M)
    is_off = ~is_on(roads.segments, drawn.xy)[drawn.ends].all(1)
    is_off[step[~is_on(roads.segments, drawn.at(step, share))]] = True
    is_off |= drawn.length_m() <= 4 * SAME_PLACE_M  # it may be all that joins two streets
    if not is_off.any():
        return roads
    own, xy = drawn.only(is_off), roads.plane.project(boxes)
    xy = xy[is_on(own, xy)]
    level = roads.segments.only(roads.of_segments(lambda line: not line.level))
    if len(xy) and len(level.ends):
        step, share, away_m = SegmentIndex(level).nearest(xy)
        apart = (away_m > SAME_PLACE_M) & (away_m <= _LONGEST_LINK_M)
        feet = level.at(step, share)[apart]
        own = own.plus(Segments.between(xy[apart], feet, np.ones(len(feet), int)))
    kinds = [Line(lines[0], works=works) for works in (IMPORTED, _LINK)]
    return priced_as_crossings(with_segments(roads, kinds, own))


def along_streets(streets: Streets) -> Segments:
    """Leaves out the crossings. One that is offered to a building may pass right through it."""
    is_along = streets.of_segments(lambda line: line.works.lie is not Lie.ACROSS)
    return streets.segments.only(is_along) if is_along.any() else streets.segments


def with_sites_on_lines(streets: Streets, lonlat: Array) -> Streets:
    """Lets each of these sites that lies on a line stay there, even under a carriageway."""
    plane, ways = streets.plane, list(streets.earlier_ways_in or ())
    is_staying = is_on(streets.segments, plane.project(lonlat))
    if ways:
        tips = plane.project(np.array([way.site for way in ways]))
        is_off = ~is_on(along_streets(streets), tips)
        ways = list(itertools.compress(ways, is_off))
        is_staying &= tree_of(tips[is_off]).query(plane.project(lonlat))[0] > SAME_PLACE_M
    ways += [EarlierWay(place, np.array([place, place])) for place in lonlat[is_staying]]
    return replace(streets, earlier_ways_in=ways)


def with_routes_of(streets: Streets, plant: Plant, *, are_new: bool) -> Streets:
    """Fits the streets to an imported network. Roads that `are_new` lack its trenches."""
    sites = np.array([own.place for own in (*plant.centrals.drawn(), *plant.buildings.drawn())])
    if are_new:
        standing = (plant.centrals, plant.cabinets, plant.terminals, plant.closures)
        boxes = np.array([box.place for table in standing for box in table.drawn()])
        lines = [own.shape for own in plant.trenches.drawn() if own.kind is not TrenchKind.WAY_IN]
        # With no roads, the last step to a site that stands on one was taken for its way in.
        ways = [own.shape for own in plant.trenches.drawn() if own.kind is TrenchKind.WAY_IN]
        if ways:
            tips = streets.plane.project(np.array([way[-1] for way in ways]))
            lines += itertools.compress(ways, is_on(along_streets(streets), tips))
        streets = with_built_lines(streets, lines, boxes)
    return with_sites_on_lines(streets, sites)


def matched(ground: Ground, lines: Sequence[Array | None]) -> list[Match | None]:
    """Matches lines to edges, also those that run straight through many junctions."""
    matcher = Matcher(ground)
    found = matcher.routes(lines)
    lost = {n: line for n, line in enumerate(lines) if line is not None and not found[n]}
    if lost:
        plane = Plane(middle(ground.lonlat))
        streets = plane.project(ground.lonlat[ground.kind != Node.BUILDING])
        again = _with_corners_at(plane.project_lines(list(lost.values())), streets)
        for number, match in zip(lost, matcher.routes(plane.lonlat_lines(again))):
            found[number] = match
    return found


def _with_corners_at(lines: list[Array], xy: Array) -> list[Array]:
    steps = Segments.of_lines(lines)
    point, step, share, _ = SegmentIndex(steps).within(xy, SAME_PLACE_M)
    cut = steps.cut(step, share, xy[point])
    return [
        cut.xy[np.append(cut.ends[own, 0], cut.ends[own[-1], 1])] if len(own) else line
        for own, line in zip(members(cut.line, len(lines)), lines)
    ]
