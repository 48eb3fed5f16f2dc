"""Turns elements into points, lines and areas, and invents no line where nodes are missing."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array
from ...base.geometry.plane import ground_m
from . import features
from .addresses import numbers_between, street_of
from .elements import NODE, RELATION, WAY, Element, Key, Tags
from .files import MapData


@dataclass
class Shape:
    key: Key
    tags: Tags
    lines: list[Array]  # the stretches whose nodes are all known
    points: Array  # every place that is known of it
    is_whole: bool

    @property
    def is_area(self) -> bool:
        return self.is_whole and bool(self.lines) and all(map(is_ring, self.lines))


def is_ring(line: Array) -> bool:
    return len(line) > 3 and line[0].tolist() == line[-1].tolist()


def shapes_in(data: MapData) -> Iterator[Shape]:
    places = data.places()
    _name_streets(data.elements)
    _settle_outer_ways(data.elements)
    for key, element in data.elements.items():
        if not features.is_of_use(element.tags):
            continue
        if key.kind != RELATION:
            parts = [places[key]]
        elif element.tags.get("type") == "multipolygon":
            ways = dict.fromkeys(member for member, _ in element.members if member.kind == WAY)
            parts = [places.get(way, np.empty((0, 2))) for way in ways]
        else:
            continue
        points = parts[0] if len(parts) == 1 else np.concatenate([np.empty((0, 2)), *parts])
        is_whole = bool(parts) and all(map(len, parts)) and not np.isnan(points).any()
        if not is_whole:
            parts = [stretch for part in parts for stretch in _known_stretches(part)]
            points = np.reshape(element.centre or points[~np.isnan(points[:, 0])], (-1, 2))
        lines = [part for part in parts if len(part) > 1]
        lines = _joined(lines) if key.kind == RELATION else lines
        yield Shape(key, element.tags, lines, points, is_whole)


def _known_stretches(places: Array) -> list[Array]:
    gaps = [-1, *np.flatnonzero(np.isnan(places[:, 0])).tolist(), len(places)]
    return [places[start + 1 : end] for start, end in zip(gaps, gaps[1:])]


def _joined(lines: Sequence[Array]) -> list[Array]:
    """Joins lines end to end, into rings where they close.

    Members come in any order and direction.
    """
    left, at_end, joined = dict(enumerate(lines)), defaultdict(list), []
    for number, line in left.items():
        at_end[tuple(line[0])].append((number, line))
        at_end[tuple(line[-1])].append((number, line[::-1]))
    while left:
        chain = [left.pop(next(iter(left)))]
        while (end := tuple(chain[-1][-1])) != tuple(chain[0][0]):
            following = next((found for found in at_end[end] if found[0] in left), None)
            if following is None:
                break
            del left[following[0]]
            chain.append(following[1][1:])
        joined.append(np.concatenate(chain))
    return joined


def _name_streets(elements: dict[Key, Element]) -> None:
    """Gives the members of a street's relation or of a line of addresses the street they lack."""
    for group in elements.values():
        if group.tags.get("type") in features.STREET_RELATIONS:
            keys, names = [key for key, _ in group.members], [group.tags.get("name")]
        elif "addr:interpolation" in group.tags:
            keys, names = [Key(NODE, number) for number in group.nodes], []
        else:
            continue
        members = [elements[key].tags for key in keys if key in elements]
        names += [street_of(group.tags), *(t.get("name") for t in members if "highway" in t)]
        for tags in members:
            if any(names) and not street_of(tags):
                tags["addr:street"] = next(filter(None, names))


def _settle_outer_ways(elements: dict[Key, Element]) -> None:
    """Keeps one of a multipolygon and its outer ways, where they describe one building or lake.

    An outer way that is something else, such as a house round a lawn, stays what it is.
    """
    for relation in elements.values():
        if relation.tags.get("type") != "multipolygon":
            continue
        keys = dict.fromkeys(key for key, role in relation.members if role != "inner")
        outers = [elements[key] for key in keys if key.kind == WAY and key in elements]
        for is_kind in (features.is_building, features.is_water):
            if not (outers and all(is_kind(way.tags) for way in outers)):
                continue
            if not (is_kind(relation.tags) or features.is_bare_multipolygon(relation.tags)):
                continue
            if len(outers) > 1 and all(len(w.nodes) and w.nodes[0] == w.nodes[-1] for w in outers):
                relation.tags = {}
                break
            for way in outers:
                relation.tags, way.tags = way.tags | relation.tags, {}


def interpolated(shape: Shape, data: MapData) -> list[tuple[Tags, Array]] | None:
    """Spaces addresses evenly between the numbered nodes of an `addr:interpolation` line.

    None if the numbers do not fit the line's rule, or if it only says which numbers could exist.
    """
    nodes = (data.elements.get(Key(NODE, n)) for n in data.elements[shape.key].nodes)
    ends = [(n, e.tags) for n, e in enumerate(nodes) if e and "addr:housenumber" in e.tags]
    if len(ends) < 2 or not shape.is_whole or shape.tags.get("addr:inclusion") == "potential":
        return None
    line, found = shape.points, list[tuple[Tags, Array]]()
    along_m = np.array([0, *itertools.accumulate(ground_m(line[:-1], line[1:]))])
    for (start, first), (end, last) in zip(ends, ends[1:]):
        rule = shape.tags["addr:interpolation"]
        numbers = numbers_between(first["addr:housenumber"], last["addr:housenumber"], rule)
        if numbers is None:
            return None
        street = street_of(first) or street_of(last) or street_of(shape.tags)
        spaced_m = np.linspace(along_m[start], along_m[end], len(numbers) + 2)[1:-1]
        for number, at_m in zip(numbers, spaced_m):
            place = np.array([np.interp(at_m, along_m, column) for column in line.T])
            found.append(({"addr:street": street, "addr:housenumber": number}, place))
    return found
