"""Lays an owner's ducts and poles among the streets, as routes with their own lines.

Nothing joins them but at a chamber, a duct's end, a break-in or a pole, each of which has a short
trench to the street. No line is noded with another that it crosses.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments
from ..roads.line import Line
from ..roads.noding import Streets
from ..works import Lie, Method, Role, Works
from .clearance import CLEAR_M, moved_clear, thinned
from .inventory import Inventory, Laid, Post
from .sections import Section, sections_of
from .spans import passes_a_building, places_for_poles, spans_between

_LONGEST_LINK_M = 60.0
_BREAK_IN_EVERY_M, _BREAK_INS_APART_M = 40.0, 4.0
_SAME_POST_M = 0.8  # two chambers or two poles that are this close are one, listed twice
_FOUND_M = 1.5 * SAME_PLACE_M  # how closely a stored line is found again
_SPAN_SLACK = 1.001  # a span that is measured in another CRS is a little longer or shorter
_NOWHERE = np.zeros((0, 2))


class _Link(NamedTuple):
    role: Role
    place: Array  # on the duct, or of the pole
    foot: Array  # on the street
    capacity: float = np.inf


def with_inventory(streets: Streets, inventory: Inventory, sites: Array) -> Streets:
    """Adds the routes. Break-ins are offered near the `sites`, in longitude and latitude."""
    layer = _Layer(streets, inventory, streets.plane.project(sites))
    chambers, entries, loose_ends = layer.lay_ducts()
    poles, lone_poles = layer.lay_poles()
    laid = Laid(inventory, chambers, poles, streets.plane.lonlat(entries), loose_ends, lone_poles)
    return replace(layer.joined(), laid=laid)


class _Layer:
    def __init__(self, streets: Streets, inventory: Inventory, sites: Array) -> None:
        self._streets, self._plane, self._inventory = streets, streets.plane, inventory
        is_along = streets.of_segments(lambda line: line.works.lie is not Lie.ACROSS)
        is_open = is_along & streets.of_segments(lambda line: line.works.takes_drops)
        self._open = np.flatnonzero(is_open if is_open.any() else is_along)
        self._roads = SegmentIndex(streets.segments.only(self._open))
        self._along = SegmentIndex(streets.segments.only(is_along))
        self._lines, self._parts, self._links = list[Line](), list[Segments](), list[_Link]()
        self._sites, self._taken = sites, sites

    def _clear(self, xy: Array, angle: float = 0.0) -> Array:
        moved = moved_clear(xy, self._along, self._taken, angle)
        self._taken = np.vstack([self._taken, moved])
        return moved

    def _distinct(self, posts: Sequence[Post]) -> tuple[list[Post], Array]:
        """Of a post that is listed twice, the one with less room counts."""
        posts = sorted(posts, key=lambda post: post.room)
        xy = self._plane.project(np.array([post.lonlat for post in posts])) if posts else _NOWHERE
        kept = thinned(xy, _SAME_POST_M, _NOWHERE)
        kept = kept[np.lexsort(np.round(xy[kept], 1).T)]  # in an order that no survey changes
        return [posts[number] for number in kept], xy[kept]

    def _at(self, posts: Sequence[Post], xy: Array) -> list[Post]:
        return [post._replace(lonlat=at) for post, at in zip(posts, self._plane.lonlat(xy))]

    def _used(self, *roles: Role) -> Array:
        """Returns the two ends of each such line of the earlier design."""
        lines = [own.lonlat[[0, -1]] for own in self._inventory.used_lines if own.role in roles]
        return self._plane.project(np.vstack([_NOWHERE, *lines])).reshape(-1, 2, 2)

    def _add(self, segments: Segments, lines: Sequence[Line]) -> None:
        first = len(self._streets.lines) + len(self._lines)
        self._parts.append(replace(segments, line=first + segments.line))
        self._lines += lines

    def lay_ducts(self) -> tuple[list[Post], Array, list[Post]]:
        """Returns the chambers on the ducts, the places of all entries, and the loose ends."""
        inventory, ducts = self._inventory, self._inventory.ducts
        if not ducts:
            return [], _NOWHERE, []
        chambers, chamber_xy = self._distinct(inventory.chambers)
        shapes = self._plane.project_lines([duct.lonlat for duct in ducts])
        nodes, sections = sections_of(ducts, shapes, chamber_xy, inventory.tolerance_m)
        nodes, names = self._clear(nodes), _names_at_nodes(sections)
        loose = [node for node, own in names.items() if node >= len(chambers) and len(own) == 1]
        loose_ends = self._at([Post(nodes[node], names[node][0]) for node in loose], nodes[loose])
        corners = self._clear(np.vstack([_NOWHERE, *(own.corners for own in sections)]))
        bounds = np.cumsum([0, *(len(own.corners) for own in sections)])
        # A box may stand at the chamber of a duct that has since been closed.
        entered = cKDTree(nodes).query_ball_point(self._used(Role.ENTRY).reshape(-1, 2), _FOUND_M)
        held = {node for near in entered for node in near}
        sections = [
            own._replace(corners=corners[first:after])
            for own, first, after in zip(sections, bounds, bounds[1:])
            if own.duct.room
            or own.duct.name in inventory.used_ducts
            or held & {own.first, own.last}
        ]
        if not sections:
            return [], _NOWHERE, loose_ends
        # Where two parts of one duct meet, it has no end.
        in_use = sorted(_names_at_nodes(sections))
        entries = [n for n in in_use if n < len(chambers) or names[n] != [names[n][0]] * 2]
        self._link(Role.ENTRY, nodes[entries])
        steps = Segments.of_lines([own.shape(nodes) for own in sections])
        steps = self._with_break_ins(steps, nodes[entries])
        middles = np.array([nodes[[own.first, own.last]].mean(0) for own in sections])
        self._add(steps, list(map(_line_of, sections, self._names(middles))))
        on_ducts = [node for node in in_use if node < len(chambers)]
        return (
            self._at([chambers[n] for n in on_ducts], nodes[on_ducts]),
            nodes[entries],
            loose_ends,
        )

    def _with_break_ins(self, ducts: Segments, entries: Array) -> Segments:
        """Cuts the ducts where a break-in may pay: before buildings, at junctions, and between."""
        index, roads = SegmentIndex(ducts), self._roads.segments
        earlier = self._used(Role.BREAK_IN).reshape(-1, 2)
        places = _NOWHERE
        if len(earlier):  # where a duct crosses the street, the foot may lie on the duct too
            is_on_duct = index.nearest(earlier)[2] <= _FOUND_M
            places = earlier[is_on_duct & (self._along.nearest(earlier)[2] > _FOUND_M)]
        if self._inventory.may_break_in:
            segment, share, away_m = index.nearest(
                np.vstack([self._sites, roads.xy[roads.degree() > 2]])
            )
            near = ducts.at(segment, share)[away_m <= _LONGEST_LINK_M]
            offers = np.vstack([near, ducts.at(*ducts.pieces(_BREAK_IN_EVERY_M))])
            away_m = np.minimum(
                self._along.nearest(offers)[2], cKDTree(self._taken).query(offers)[0]
            )
            offers = offers[away_m >= CLEAR_M]
            picked = thinned(offers, _BREAK_INS_APART_M, np.vstack([entries, places]))
            places = np.vstack([places, offers[picked]])
        if not len(places):
            return ducts
        self._link(Role.BREAK_IN, places)
        self._taken = np.vstack([self._taken, places])
        return ducts.cut(*index.nearest(places)[:2], places)

    def lay_poles(self) -> tuple[list[Post], list[Post]]:
        """Returns the poles, and those of the owner's that no span reaches."""
        inventory = self._inventory
        poles, given = self._distinct(inventory.poles)
        if inventory.may_set_poles:
            safe = given[[bool(pole.room) for pole in poles]] if poles else _NOWHERE
            new = places_for_poles(self._streets, self._roads.segments, safe, inventory.max_span_m)
            new = new[thinned(new, 1.0, given)]
            poles, given = (
                poles + [Post(at, "", is_new=True) for at in new],
                np.vstack([given, new]),
            )
        if not poles:
            return [], []
        xy, room = self._clear(given, np.pi), np.array([pole.room for pole in poles])
        safe, is_new = np.flatnonzero(room), np.array([pole.is_new for pole in poles])
        longest_m = _SPAN_SLACK * inventory.max_span_m
        pairs = safe[
            spans_between(self._streets, self._roads, given[safe], is_new[safe], longest_m)
        ]
        lone = np.setdiff1d(safe[~is_new[safe]], pairs)
        away_m, ends = cKDTree(xy).query(self._used(Role.SPAN).reshape(-1, 2))
        pairs = np.vstack([pairs, ends.reshape(-1, 2)[away_m.reshape(-1, 2).max(1) <= _FOUND_M]])
        works = Works(Method.AERIAL, takes_drops=False, role=Role.SPAN)
        lines = [
            Line(_NOWHERE, name=name, works=works._replace(capacity=capacity))
            for name, capacity in zip(self._names(xy[pairs].mean(1)), room[pairs].min(1).tolist())
        ]
        self._add(Segments.between(xy[pairs[:, 0]], xy[pairs[:, 1]], np.arange(len(pairs))), lines)
        self._link(Role.RISER, xy, room)
        return self._at(poles, xy), self._at([poles[number] for number in lone], xy[lone])

    def _names(self, xy: Array) -> list[str]:
        """Names the street beside each place, if there is one."""
        if not len(xy):
            return []
        segment, _, away_m = self._roads.nearest(xy)
        lines = (self._streets.lines[line] for line in self._roads.segments.line[segment])
        return [line.name * bool(m <= _LONGEST_LINK_M) for line, m in zip(lines, away_m)]

    def _link(self, role: Role, places: Array, room: Array | None = None) -> None:
        """Joins each place to the nearest street. A chamber in a carriageway gets both sides."""
        if not len(places):
            return
        streets, roads = self._streets, self._roads.segments
        room = np.full(len(places), np.inf) if room is None else room
        post, feet = np.arange(len(places)), roads.at(*self._roads.nearest(places)[:2])
        if role is Role.ENTRY and (centre := streets.surroundings.carriageways):
            segment, share, away_m = centre.index.nearest(places)
            inside = np.flatnonzero(away_m < centre.half_m[centre.segments.line[segment]] / 2)
            if len(inside):
                opposite = 2 * centre.segments.at(segment, share)[inside] - feet[inside]
                feet = np.vstack([feet, roads.at(*self._roads.nearest(opposite)[:2])])
                post = np.append(post, inside)
        is_clear = (np.hypot(*(feet - places[post]).T) <= _LONGEST_LINK_M) & (room[post] > 0)
        is_clear &= ~passes_a_building(streets, places[post], feet)
        if streets.barriers:
            is_clear &= ~streets.barriers.block(places[post], feet)
        found = list(zip(post[is_clear], feet[is_clear]))
        if len(used := self._used(role)):  # either end of one may be its foot
            place, foot = used.reshape(-1, 2), used[:, ::-1].reshape(-1, 2)
            away_m, nearest = cKDTree(places).query(place)
            holds = (away_m <= _FOUND_M) & (self._roads.nearest(foot)[2] <= _FOUND_M)
            found += zip(nearest[holds], foot[holds])
        self._links += [_Link(role, places[n], foot, float(room[n])) for n, foot in found]

    def joined(self) -> Streets:
        """Returns the streets with the routes, and with the trenches that lead to those."""
        streets, segments = self._streets, self._streets.segments
        if self._links:
            places, feet = (np.array([link[n] for link in self._links]) for n in (1, 2))
            segment, share, _ = self._roads.nearest(feet)
            segment = self._open[segment]
            is_across = self._are_across(places, feet)
            lines = [
                _trench_for(link, streets.lines[line], across)
                for link, line, across in zip(self._links, segments.line[segment], is_across)
            ]
            self._add(Segments.between(places, feet, np.arange(len(lines))), lines)
            segments = segments.cut(segment, share, feet)
        lines = [*streets.lines, *self._lines]
        return replace(streets, lines=lines, segments=segments.plus(*self._parts))

    def _are_across(self, places: Array, feet: Array) -> Array:
        """Tells whether each trench starts in the middle of a carriageway, or passes under one."""
        centre = self._streets.surroundings.carriageways
        if centre is None:
            return np.zeros(len(places), bool)
        passing = centre.passed_by(list(np.stack([places, feet], axis=1)))
        return centre.holds(places) | np.isin(np.arange(len(places)), passing)


def _names_at_nodes(sections: Sequence[Section]) -> dict[int, list[str]]:
    names = defaultdict(list)
    for section in sections:
        for node in (section.first, section.last):
            names[node].append(section.duct.name)
    return names


def _line_of(section: Section, street: str) -> Line:
    duct = section.duct
    works = Works(Method.DUCT, takes_drops=False, role=Role.DUCT, asset=duct.name)
    return Line(duct.lonlat, name=street, works=works._replace(capacity=duct.room, rent=duct.rent))


def _trench_for(link: _Link, street: Line, is_across: bool) -> Line:
    """It is dug as its street is. Beside a street that has a duct in it, that is the usual way."""
    is_dug, lie = street.works.method is Method.TRENCH, Lie.ACROSS if is_across else Lie.LINE
    works = Works(Method.TRENCH, street.works.road_class, street.works.surface, None, False, lie)
    works = works._replace(role=link.role, capacity=link.capacity)
    return Line(_NOWHERE, 0, street.name, street.dig_factor if is_dug else 1.0, works)
