"""Places the fewest chambers by which no cable runs further than the spacing.

Every stretch of a cable that is as long as the spacing must hold a chamber. Seen from the central,
each such stretch has a highest place. The search takes the stretch whose highest place is lowest,
and puts a chamber there. On a tree of trenches no choice does better: any other stretch that meets
this one also passes that place. Where trenches form rings, or where a road or a bridge is in the
way, the result still holds the spacing, and has no chamber that could be left out.

Only metres in a trench count, and not those in ducts or on poles.
"""

from __future__ import annotations

import heapq
import itertools
from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...ground.ground import Node
from ...ground.routing.graph import Route
from ...ground.works import Method
from ..design import Design, PlacedChamber, edges_of
from ..problem import Problem

# A chamber is set a little short of the limit, and stays if it is found a little beyond. So a
# stored design, whose lengths are measured again, keeps its chambers.
_SHORT_M, _BEYOND_M = 0.01, 0.035


class _Run:
    """One cable. `stops` are the metres along it of its ends, and of the places that open it."""

    def __init__(self, problem: Problem, start: int, route: Route) -> None:
        self.vertices, works = problem.walk(start, route), problem.ground.works
        self.route = route[: len(self.vertices) - 1]
        dug_m = (problem.edge_m[e] * (works[e].method is Method.TRENCH) for e in self.route)
        self.metres = [0.0, *itertools.accumulate(dug_m)]  # to each vertex
        self.stops = [0.0, self.metres[-1]]

    def around(self, metres: float) -> tuple[float, float]:
        """Returns the stops before and after a place."""
        place = min(max(bisect_left(self.stops, metres), 1), len(self.stops) - 1)
        return self.stops[place - 1], self.stops[place]


class _Search:
    def __init__(self, problem: Problem, design: Design) -> None:
        self.problem, self.ground = problem, problem.ground
        self.spacing_m, edge_m = problem.rules.chamber_spacing_m, problem.edge_m
        self.runs = [
            _Run(problem, start, route)
            for start, route, _ in problem.new_cables(design)
            if sum(map(edge_m.__getitem__, route)) > self.spacing_m
        ]
        self._at: dict[int, list[tuple[_Run, int]]] = defaultdict(list)  # each vertex, and each
        self._on: dict[int, list[tuple[_Run, int]]] = defaultdict(list)  # edge: runs and steps
        for run in self.runs:
            for step, vertex in enumerate(run.vertices):
                self._at[vertex].append((run, step))
            for step, edge in enumerate(run.route):
                self._on[edge].append((run, step))
        self._depth_m = self._depths(edges_of(design.cables()) | self._on.keys())
        for vertex in {area.vertex for area in design.areas} | problem.owners_housings(design):
            self.add(PlacedChamber(vertex))

    def _depths(self, edges: Iterable[int]) -> dict[int, float]:
        """Measures along the edges from the centrals, or from anywhere if they do not join one."""
        onward, depth_m = defaultdict(list), dict[int, float]()
        for edge in sorted(edges):
            for here, there in itertools.permutations(self.ground.end_list[edge]):
                onward[here].append((there, self.problem.edge_m[edge]))
        for start in (*self.problem.roots, *onward):
            reached = [start] * (start not in depth_m)
            depth_m.setdefault(start, 0.0)
            for vertex in reached:
                for other, length_m in onward.get(vertex, ()):
                    if other not in depth_m:
                        depth_m[other] = depth_m[vertex] + length_m
                        reached.append(other)
        return depth_m

    def _passing(self, chamber: PlacedChamber) -> Iterator[tuple[_Run, float]]:
        """Yields the runs through the chamber, each with the metres along it."""
        yield from ((run, run.metres[step]) for run, step in self._at.get(chamber.vertex, ()))
        for run, step in self._on.get(chamber.edge, ()):
            is_forward = run.vertices[step] == self.ground.end_list[chamber.edge][0]
            before, after = run.metres[step : step + 2]
            metres = before + chamber.at_m if is_forward else after - chamber.at_m
            yield run, min(max(metres, before), after)

    def add(self, chamber: PlacedChamber) -> None:
        for run, metres in self._passing(chamber):
            insort(run.stops, metres)

    def take_out(self, chamber: PlacedChamber) -> dict[_Run, tuple[float, float]]:
        """Removes a chamber, and returns the stretches that are too long without it."""
        too_long = {}
        for run, metres in self._passing(chamber):
            run.stops.remove(metres)
            before, after = run.around(metres)
            if after - before > self.spacing_m + _BEYOND_M:
                too_long[run] = before, after
        return too_long

    def missing(self) -> list[PlacedChamber]:
        """Adds chambers until every run holds the spacing, and returns them."""
        found, waiting = [], [(-float("inf"), number) for number in range(len(self.runs))]
        while waiting:
            promise, number = heapq.heappop(waiting)
            lowest = max(self._highest_places(self.runs[number]), default=None)
            if lowest is None:
                continue
            depth_m, chamber = lowest
            if -depth_m <= promise:  # no other run has a lower place
                self.add(chamber)
                found.append(chamber)
            heapq.heappush(waiting, (-depth_m, number))
        return found

    def _highest_places(self, run: _Run) -> Iterator[tuple[float, PlacedChamber]]:
        """Yields the highest place within the spacing of each end of each overlong stretch."""
        reach_m = self.spacing_m - _SHORT_M
        for before, after in zip(run.stops, run.stops[1:]):
            if after - before > self.spacing_m + _BEYOND_M:
                for stop, limit in ((before, before + reach_m), (after, after - reach_m)):
                    vertices = self._vertices(run, *sorted((stop, limit)))
                    places = [(self._depth_m[v], PlacedChamber(v)) for v, _ in vertices]
                    depth_m, furthest = self._place_at(run, limit)
                    if not places or self._is_open(furthest.edge):
                        places.append((depth_m, furthest))
                    yield min(places)

    def _vertices(self, run: _Run, low_m: float, high_m: float) -> Iterator[tuple[int, float]]:
        """Yields the vertices in between at which a chamber may lie, with their metres."""
        first = bisect_right(run.metres, low_m + _SHORT_M)
        for step in range(first, bisect_left(run.metres, high_m - _SHORT_M)):
            vertex = run.vertices[step]
            is_clear = not self.ground.is_in_carriageway[vertex]
            is_outdoors = self.ground.kind[vertex] != Node.BUILDING
            if is_clear and is_outdoors and any(map(self._is_open, run.route[step - 1 : step + 1])):
                yield vertex, run.metres[step]

    def _is_open(self, edge: int) -> bool:
        """Tells whether the edge is a trench that passes no road, bridge, tunnel or barrier."""
        ground, works = self.ground, self.ground.works[edge]
        is_passage = works.structure or ground.is_across[edge] or edge in ground.over_barriers
        return works.method is Method.TRENCH and not is_passage

    def _place_at(self, run: _Run, metres: float) -> tuple[float, PlacedChamber]:
        step = bisect_right(run.metres, metres) - 1
        edge, from_m = run.route[step], metres - run.metres[step]
        length_m, (first, second) = self.problem.edge_m[edge], self.ground.end_list[edge]
        at_m = from_m if run.vertices[step] == first else length_m - from_m
        depth_m = min(self._depth_m[first] + at_m, self._depth_m[second] + length_m - at_m)
        return depth_m, PlacedChamber(edge=edge, at_m=at_m)

    def evened(
        self, chamber: PlacedChamber, too_long: dict[_Run, tuple[float, float]]
    ) -> PlacedChamber:
        """Finds a place for a chamber that was taken out, from which the pulls are most even.

        That is a junction or a tie-in, which a crew finds more easily than a place in between.
        """
        run, (before, after) = next(iter(too_long.items()))
        options = []
        for vertex, _ in self._vertices(run, after - self.spacing_m, before + self.spacing_m):
            metres = dict(self._passing(PlacedChamber(vertex)))
            if too_long.keys() <= metres.keys():
                pulls = (max(metres[own] - a, b - metres[own]) for own, (a, b) in too_long.items())
                options.append((max(pulls), vertex))
        longest_m, vertex = min(options, default=(float("inf"), -1))
        return PlacedChamber(vertex) if longest_m <= self.spacing_m else chamber


def pulling_chambers(
    problem: Problem, design: Design, given: Sequence[PlacedChamber], kept: Sequence[PlacedChamber]
) -> list[PlacedChamber]:
    """Returns the chambers that are needed besides the `given` ones.

    The `kept` ones stay where they are for as long as they are needed, so an edit moves few.
    """
    search, needed = _Search(problem, design), []
    for chamber in (*given, *kept):
        search.add(chamber)
    new = search.missing()
    for number, chamber in enumerate((*kept, *reversed(new))):
        if too_long := search.take_out(chamber):
            needed.append(chamber if number < len(kept) else search.evened(chamber, too_long))
            search.add(needed[-1])
    # A chamber that was moved to even its pulls may have taken over those of an earlier one.
    for chamber in list(needed) if new else ():
        if search.take_out(chamber):
            search.add(chamber)
        else:
            needed.remove(chamber)
    return needed
