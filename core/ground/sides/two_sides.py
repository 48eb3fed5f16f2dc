"""Replaces each centre line that has a width by the two sides of its street.

Paths and other ways with one line end at the side that they reach. Whatever the centre lines
joined stays joined, if need be by a crossing.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import Point
from shapely.prepared import prep

from ...base.arrays import Array, firsts
from ...base.control import Watch
from ...base.geometry.segments import SegmentIndex, Segments, components
from ..roads.noding import Streets, with_segments
from ..roads.stretches import stretches
from ..works import Lie, Method
from . import pavements
from .carriageways import Carriageways
from .crossings import with_junction_crossings
from .kerbs import kerbs_of, paved_area

_PAST_WIDTH_M = 3.0  # how much further than its street is wide a loose end is led
_MOST_JOINING_ROUNDS = 8
_NEIGHBOURS = 40  # vertices among which a part that is cut off looks for the rest


def with_sides(streets: Streets, sites: Array, watch: Watch) -> Streets:
    """Returns the streets with sides, and with crossings at the junctions."""
    if not streets.of_segments(lambda line: line.width_m).any():
        return streets
    centred = pavements.narrowed(streets)
    roads, buildings = _carriageways(centred), streets.surroundings.buildings
    areas, kerbs = {}, []
    for level in np.unique(roads.level).tolist():
        watch.check_cancel()
        areas[level] = paved_area(roads, level, buildings, streets.plane.project(sites))
        kerbs.append(kerbs_of(roads, level, areas[level]))
    sides = _joined_between_levels(kerbs[0].plus(*kerbs[1:]), roads)
    watch.check_cancel()
    one_line = centred.segments.only(centred.of_segments(lambda line: not line.width_m))
    surroundings = replace(streets.surroundings, plane=streets.plane, carriageways=roads)
    streets = replace(centred, segments=one_line, surroundings=surroundings)
    streets = _outside(with_segments(streets, roads.derived(lie=Lie.SIDE), sides), areas)
    watch.check_cancel()
    streets = with_junction_crossings(pavements.in_place_of_kerbs(streets, roads), roads)
    return priced_as_crossings(_joined_as_before(streets, centred, roads))


def _carriageways(streets: Streets) -> Carriageways:
    own = streets.segments.only(streets.of_segments(lambda line: line.width_m > 0))
    chains, numbers = stretches(own, streets.lines, np.zeros(0, int), with_loops=True)
    shapes = streets.plane.lonlat_lines([own.xy[chain] for chain in chains])
    lines = [replace(streets.lines[n], lonlat=shape) for n, shape in zip(numbers, shapes)]
    return Carriageways(streets.plane, lines)


def _joined_between_levels(sides: Segments, roads: Carriageways) -> Segments:
    """Leads each side that ends where its street changes level to the nearest one that goes on."""
    loose, line_at = np.flatnonzero(sides.degree() == 1), np.zeros(len(sides.xy), int)
    line_at[sides.ends] = sides.line[:, None]
    reach_m = 2 * roads.half_m[line_at[loose]] + _PAST_WIDTH_M
    tip, side, share, _ = SegmentIndex(sides).within(sides.xy[loose], reach_m)
    meeting = {
        (first, second)
        for lines in _lines_at_joints(roads)
        for first in lines
        for second in lines
        if roads.level[first] != roads.level[second]
    }
    pairs = zip(line_at[loose[tip]].tolist(), sides.line[side].tolist())
    rows = np.flatnonzero([pair in meeting for pair in pairs])
    rows = rows[firsts(tip[rows])]
    tips, feet = loose[tip[rows]], sides.at(side[rows], share[rows])
    links = Segments.between(sides.xy[tips], feet, line_at[tips])
    return sides.cut(side[rows], share[rows], feet).plus(links)


def _lines_at_joints(roads: Carriageways) -> list[list[int]]:
    """Lists the carriageways that meet at each vertex where the level changes."""
    every = roads.segments
    raised = np.unique(every.ends[roads.level[every.line] != 0])
    found: dict[int, list[int]] = {vertex: [] for vertex in raised.tolist()}
    for segment, end in zip(*np.nonzero(np.isin(every.ends, raised))):
        found[every.ends.item(segment, end)].append(every.line.item(segment))
    return list(found.values())


def _outside(streets: Streets, areas: dict[int, Any]) -> Streets:
    """Takes out the parts of paths that lie in a carriageway of their own level."""
    is_line = streets.of_segments(lambda line: line.works.lie is Lie.LINE)
    levels, middles = streets.of_segments(lambda line: line.level), streets.segments.middles()
    is_kept = np.ones(len(levels), bool)
    for level, area in areas.items():
        holds = prep(area).contains
        for segment in np.flatnonzero(is_line & (levels == level)).tolist():
            is_kept[segment] = not holds(Point(*middles[segment]))
    return replace(streets, segments=streets.segments.only(is_kept))


def _joined_as_before(streets: Streets, centred: Streets, roads: Carriageways) -> Streets:
    """Joins the parts that the centre lines joined, each by its shortest link to another part."""
    used = np.unique(streets.segments.ends)
    xy, segments = streets.segments.xy[used], streets.segments
    island = _islands_of(xy, _levels_at(streets)[used], centred)
    away_m, other = cKDTree(xy).query(xy, min(_NEIGHBOURS, len(xy)))
    is_level = _levels_at(streets)[used]
    away_m = away_m + _PAST_WIDTH_M * (is_level[other] != is_level[:, None])
    ends, links = np.searchsorted(used, segments.ends), np.zeros((0, 2), int)
    for _ in range(_MOST_JOINING_ROUNDS):
        part = components(len(xy), np.vstack([ends, links]))
        vertex, rank = np.nonzero(
            (part[other] != part[:, None]) & (island[other] == island[:, None])
        )
        if not len(vertex):
            break
        order = np.lexsort((away_m[vertex, rank], part[vertex]))
        best = order[firsts(part[vertex[order]])]
        links = np.vstack([links, np.column_stack([vertex[best], other[vertex, rank][best]])])
    if not len(links):
        return streets
    starts, tips = xy[links.T]
    road = roads.segments.line[roads.owners((starts + tips) / 2, roads.segments)[0]]
    added = Segments.between(starts, tips, len(streets.lines) + road)
    lines = [*streets.lines, *roads.derived(lie=Lie.SIDE, takes_drops=False)]
    return replace(streets, lines=lines, segments=segments.plus(added))


def _levels_at(streets: Streets) -> Array:
    levels = np.zeros(len(streets.segments.xy), int)
    levels[streets.segments.ends] = streets.of_segments(lambda line: line.level)[:, None]
    return levels


def _islands_of(xy: Array, levels: Array, centred: Streets) -> Array:
    """Returns the connected part of the centre lines that each place has come from."""
    islands, level_of, found = (
        centred.islands(),
        centred.of_segments(lambda own: own.level),
        np.zeros(len(xy), int),
    )
    for level in np.unique(levels).tolist():
        own = np.flatnonzero(level_of == level)
        nearest = SegmentIndex(centred.segments.only(own)).nearest(xy[levels == level])[0]
        found[levels == level] = islands[own[nearest]]
    return found


def priced_as_crossings(streets: Streets) -> Streets:
    """Makes a crossing of whatever is dug across a centre line on the ground, such as a link."""
    roads, every = streets.surroundings.carriageways, streets.segments
    if roads is None:
        return streets
    is_dug = streets.of_segments(
        lambda line: line.works.lie is not Lie.ACROSS and line.works.method is Method.TRENCH
    )
    own = np.flatnonzero(is_dug & streets.of_segments(lambda line: line.level == 0))
    segment, centre, _ = roads.index.crossed_by(*every.xy[every.ends[own].T])
    road = roads.segments.line[centre]
    is_across = roads.level[road] == 0
    if not is_across.any():
        return streets
    line = every.line.copy()
    line[own[segment[is_across]]] = len(streets.lines) + road[is_across]
    lines = [*streets.lines, *roads.derived(lie=Lie.ACROSS, takes_drops=False)]
    return replace(streets, lines=lines, segments=replace(every, line=line))
