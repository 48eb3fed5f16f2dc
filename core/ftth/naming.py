"""Names that show the hierarchy, in the order in which a crew drives.

Cabinet C07 has the terminals C07-T01, C07-T02, … and the cables C07-D01, …. Feeders are F01, ….
What has a name already keeps it.
"""

from __future__ import annotations

import itertools
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from .design import Area, Design, StreetCable
from .problem import Problem


def driving_order(
    problem: Problem, starts: Sequence[int], cables: Iterable[StreetCable]
) -> dict[int, int]:
    """Ranks the vertices on a tour along the cables. Side streets come before the way on."""
    onward = defaultdict(list)
    for edge in sorted({edge for cable in cables for edge in cable.route}):
        first, second = problem.ground.end_list[edge]
        onward[first].append((second, edge))
        onward[second].append((first, edge))
    order, below = list(dict.fromkeys(starts)), defaultdict(list)
    beyond_m = dict.fromkeys(order, 0.0)  # how far the cables go on behind each vertex
    for vertex in order:
        for other, edge in onward[vertex]:
            if other not in beyond_m:
                beyond_m[other] = problem.edge_m[edge]
                below[vertex].append(other)
                order.append(other)
    for vertex in reversed(order):
        beyond_m[vertex] += max((beyond_m[other] for other in below[vertex]), default=0.0)
    rank: dict[int, int] = {}
    waiting = list(dict.fromkeys(starts))[::-1]
    while waiting:
        vertex = waiting.pop()
        rank[vertex] = len(rank)
        waiting += sorted(below[vertex], key=lambda other: -beyond_m[other])
    return rank


def numbered(
    prefix: str, names: Sequence[str], ranks: Sequence[int], elsewhere: Iterable[str] = ()
) -> list[str]:
    """Fills the empty names, by rank, with the numbers after the highest one in use, here or
    `elsewhere`: the parts of a cabinet that was renamed keep their old prefix."""
    in_use = itertools.chain(names, elsewhere)
    tails = (name.removeprefix(prefix) for name in in_use if name.startswith(prefix))
    numbers = itertools.count(1 + max((int(tail) for tail in tails if tail.isdecimal()), default=0))
    digits, filled = max(2, len(str(len(names)))), list(names)
    for place in sorted(range(len(names)), key=ranks.__getitem__):
        filled[place] = names[place] or f"{prefix}{next(numbers):0{digits}}"
    return filled


def _named_cables(
    problem: Problem,
    prefix: str,
    cables: Sequence[StreetCable],
    rank: dict[int, int],
    elsewhere: Iterable[str] = (),
) -> tuple[StreetCable, ...]:
    def first_step(cable: StreetCable) -> int:
        ends = problem.ground.end_list[cable.route[0]] if cable.route else [cable.start]
        return max(rank.get(vertex, 0) for vertex in ends)

    names = numbered(
        prefix, [cable.name for cable in cables], list(map(first_step, cables)), elsewhere
    )
    return tuple(cable._replace(name=name) for cable, name in zip(cables, names))


def _named_area(problem: Problem, area: Area, name: str, in_use: Collection[str]) -> Area:
    """Names the parts of an area.

    With microduct the tubes are named, B01 and on, in place of terminals.
    """
    if area.name and all(t.name for t in area.outlets) and all(c.name for c in area.cables):
        return area
    rank = driving_order(problem, [area.vertex], area.cables)
    letter = problem.rules.architecture.outlet_letter
    ranks = [rank.get(outlet.vertex, 0) for outlet in area.outlets]
    names = numbered(f"{name}-{letter}", [outlet.name for outlet in area.outlets], ranks, in_use)
    return area._replace(
        name=name,
        outlets=tuple(t._replace(name=own) for t, own in zip(area.outlets, names)),
        cables=_named_cables(problem, f"{name}-D", area.cables, rank, in_use),
    )


def named(problem: Problem, design: Design) -> Design:
    has_names = all(a.name for a in design.areas) and all(c.name for c in design.feeders)
    rank = {} if has_names else driving_order(problem, problem.roots, design.feeders)
    ranks = [rank.get(area.vertex, 0) for area in design.areas]
    names = numbered("C", [area.name for area in design.areas], ranks)
    in_use = [outlet.name for area in design.areas for outlet in area.outlets if outlet.name]
    in_use += [cable.name for cable in design.cables() if cable.name]
    return replace(
        design,
        areas=tuple(
            _named_area(problem, area, name, in_use) for area, name in zip(design.areas, names)
        ),
        feeders=_named_cables(problem, "F", design.feeders, rank),
    )


def closures_of(problem: Problem, design: Design) -> dict[int, tuple[str, str]]:
    """Returns the name and the cabinet of each closure, by vertex.

    It belongs to the first cabinet that splices in it, or else to the feeders. It keeps its name,
    unless that is one of another cabinet's.
    """
    left, in_use = set(design.closures), [own.name for own in design.closures.values()]
    found: dict[int, tuple[str, str]] = {}
    is_built = any(area.is_built for area in design.areas)
    spliced_areas = () if problem.rules.architecture.has_tubes else design.areas
    owners = [(area.name, [area.vertex], area.cables) for area in spliced_areas]
    owners.append(("", problem.roots, design.feeders))
    prefixes = {f"{cabinet or 'F'}-M" for cabinet, _, _ in owners}
    for cabinet, starts, cables in owners:
        vertices = sorted({cable.start for cable in cables if cable.parent is not None} & left)
        vertices = vertices if cabinet else sorted(left)
        left -= set(vertices)
        names, prefix = [design.closures[v].name for v in vertices], f"{cabinet or 'F'}-M"
        foreign = tuple(prefixes - {prefix})
        names = ["" if name.startswith(foreign) and not is_built else name for name in names]
        if not all(names):
            rank = driving_order(problem, starts, cables)
            ranks = [rank.get(vertex, 0) for vertex in vertices]
            names = numbered(prefix, names, ranks, in_use)
        found |= {vertex: (name, cabinet) for vertex, name in zip(vertices, names)}
    return found


def named_after(design: Design, earlier: Design) -> Design:
    """Passes the names of an earlier design on.

    A cabinet takes the name of the one that served most of its homes, and a terminal or a cable
    that of one at its place in the same area.
    """
    was_in = {d.site: a.name for a in earlier.areas for t in a.outlets for d in t.drops}
    stood = [(area.vertex, area.name) for area in earlier.areas if area.locked or area.frozen]
    shared = Counter(
        (number, was_in[drop.site])
        for number, area in enumerate(design.areas)
        for drop in Design((area,)).drops()
        if drop.site in was_in
    )
    pairs = [(n, name) for n, a in enumerate(design.areas) for at, name in stood if at == a.vertex]
    pairs += [pair for pair, _ in shared.most_common()]
    free = {area.name: area for area in earlier.areas}
    areas = [area._replace(name="") for area in design.areas]
    for number, name in pairs:
        if name in free and not areas[number].name:
            areas[number] = areas[number]._replace(name=name)
            del free[name]
    before = {area.name: area for area in earlier.areas}
    for number, area in enumerate(areas):
        old, at = before.get(area.name, Area(-1, 0, (), ())), defaultdict(list)
        for outlet in reversed(old.outlets):
            at[outlet.vertex].append(outlet.name)
        outlets = (t._replace(name=(at[t.vertex] or [""]).pop()) for t in area.outlets)
        cables = cables_named_after(area.cables, old.cables)
        areas[number] = area._replace(outlets=tuple(outlets), cables=cables)
    feeders = cables_named_after(design.feeders, earlier.feeders)
    return replace(design, areas=tuple(areas), feeders=feeders)


def cables_named_after(
    cables: Sequence[StreetCable], earlier: Iterable[StreetCable]
) -> tuple[StreetCable, ...]:
    """Gives each cable the name of the earlier one with which it shares the most edges."""
    along = defaultdict(list)
    for cable in earlier:
        for edge in () if cable.is_built else cable.route:
            along[edge].append(cable.name)
    shared = Counter(
        (number, name)
        for number, cable in enumerate(cables)
        for edge in (() if cable.is_built else cable.route)
        for name in along[edge]
    )
    names, given = [cable.name if cable.is_built else "" for cable in cables], set()
    for (number, name), _ in shared.most_common():
        if not names[number] and name not in given:
            names[number] = name
            given.add(name)
    return tuple(cable._replace(name=name) for cable, name in zip(cables, names))
