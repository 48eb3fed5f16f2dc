"""Tidies the drawn cables: joins their pieces, tells the drops, and leads the ends to the boxes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.plane import Plane, middle
from ...base.geometry.segments import (
    SAME_PLACE_M,
    SegmentIndex,
    Segments,
    components,
    merge_places,
)
from ...base.points import homes_of, places
from ...base.text import tr
from ...plant.plant import grouped
from ...results.layers.findings import Subject
from ...results.layers.lines import Tier
from ..rules import Rules
from .records import DrawnCable, Network, owner_in
from .routes import tree_of

# From a building's point to its wall: of any building, of a usual one, and of a very large one.
_TO_NEAR_WALL_M, _TO_WALL_M, _TO_FAR_WALL_M = 10.0, 30.0, 80.0
_USUAL_DROPS = 0.1  # of the buildings
_LARGEST_DROP = 4  # fibers; a larger cable is a drop only if its building has the homes for it


class DrawnDrop(NamedTuple):
    cable: DrawnCable
    building: int  # a position among the network's
    xy: Array  # from its box to the building's point
    last_corner: int  # where its last drawn step starts


class Sketch:
    """`street` has the line of each feeder and distribution cable. All lines are in the `plane`."""

    def __init__(self, network: Network, rules: Rules, within_m: float) -> None:
        self.network, self.has_tubes = network, rules.architecture.has_tubes
        self.within_m = max(within_m, SAME_PLACE_M)
        self.plane = plane = Plane(middle(places(network.buildings)))
        self.buildings = plane.project(places(network.buildings))
        self.centrals = plane.project(places(network.centrals))
        self._near_building = cKDTree(self.buildings)
        self._index_boxes()
        self._labels = [own.id for own in network.centrals] + [b.label for b in network.boxes]
        self._numbered = {point.id: number for number, point in enumerate(network.buildings)}
        source = Subject.CABINET if self.has_tubes else Subject.TERMINAL
        self._is_source = [False] * len(self.centrals) + [b.kind is source for b in network.boxes]
        self._terminals = {box.label for box in network.boxes_of(Subject.TERMINAL)}
        lines = dict(self._whole(network.cables))
        self.drops, self.street = list[DrawnDrop](), dict[DrawnCable, Array]()
        self._tell_drops(lines)
        self._lead_ends_to_boxes()
        if self.street:
            self._lead_indoors(rules)
            self._lead_lines_through_places()

    def _whole(self, cables: Sequence[DrawnCable]) -> Iterator[tuple[DrawnCable, Array]]:
        """Joins the parts of a feature, and the pieces of one name and size, end to end."""
        drawn = self.plane.project_lines([cable.lonlat for cable in cables]) if cables else []
        line_of = dict(zip(cables, drawn))
        for alike in grouped(cables, self._kinship).values():
            for first, line in _chained([line_of[cable] for cable in alike], 2 * self.within_m):
                yield replace(alike[first], lonlat=self.plane.lonlat(line)), line

    def _kinship(self, cable: DrawnCable) -> object:
        """Drops of one name meet at their terminal, and are separate cables all the same."""
        may_be_drop = cable.tier is Tier.DROP or (
            cable.tier is None and (cable.size or 1) <= _LARGEST_DROP
        )
        return (
            cable.feature
            if may_be_drop or not cable.label
            else (cable.label, cable.size, cable.tier)
        )

    def _tell_drops(self, lines: dict[DrawnCable, Array]) -> None:
        corners = tree_of(*(line[1:-1] for line in lines.values()))
        tips = tree_of(*(line[[0, -1]] for line in lines.values()))
        for cable, line in lines.items():
            is_joint = (corners.query(line[[0, -1]])[0] <= SAME_PLACE_M) | (
                tips.query(line[[0, -1]], 2)[0][:, 1] <= SAME_PLACE_M
            )
            ways = (
                self._as_drop(cable, line, is_joint[1]),
                self._as_drop(cable, line[::-1], is_joint[0]),
            )
            if found := min(filter(None, ways), key=lambda way: way[0], default=None):
                self.drops.append(found[1])
            elif cable.tier is Tier.DROP:
                self.network.findings.note(
                    cable,
                    tr("This drop cable does not lead from a box to a building, and is left out."),
                    tr("Move its ends, or add the building to the demand."),
                )
            else:
                self.street[cable] = line

    def _as_drop(
        self, cable: DrawnCable, line: Array, ends_on_cable: bool
    ) -> tuple[float, DrawnDrop] | None:
        """Reads the line as a drop in this direction, with the metres by which it misses."""
        if cable.tier not in (None, Tier.DROP):
            return None
        near = self._near_box.query_ball_point(line[0], self.within_m)
        if not (sources := [box for box in near if self._is_source[box]]):
            return None
        names = {*cable.ends, owner_in(cable.label, self._terminals)} - {""}
        box = min(
            sources, key=lambda n: (self._labels[n] not in names, _gap_m(self.boxes[n], line[0]))
        )
        if (building := self._building_at(cable, line)) is None:
            return None
        away_m = _gap_m(self.buildings[building], line[-1])
        if cable.tier is None and not self._is_like_a_drop(cable, line, building, ends_on_cable):
            return None
        drawn = line[1:] if away_m > self.within_m else line[1:-1]
        xy = np.vstack([self.boxes[box], drawn, self.buildings[building]])
        missed_m = away_m + _gap_m(self.boxes[box], line[0])
        return missed_m, DrawnDrop(cable, int(building), xy, len(line) - 2)

    def _is_like_a_drop(
        self, cable: DrawnCable, line: Array, building: int, ends_on_cable: bool
    ) -> bool:
        """Judges a cable with no tier, which leads from a box to near the building."""
        homes, size = homes_of(self.network.buildings[building]), cable.size or 1
        place = self.buildings[building]
        away_m, to_box_m = _gap_m(place, line[-1]), self._near_box.query(line[-1])[0]
        is_at, is_thin = away_m <= SAME_PLACE_M, size <= max(homes, 2)
        arrives = is_at or (away_m <= self.within_m and not ends_on_cable)
        aims = bool(_is_ahead(line, place[None])[0])
        if to_box_m <= SAME_PLACE_M:
            return is_at and size <= 2 and cable.size is not None
        if self.has_tubes:  # a bundle ends where the last drop leaves it
            return size <= 2 or (size == homes and (arrives or aims))
        if to_box_m <= min(self.within_m, away_m):
            return is_thin and (aims or bool(owner_in(cable.label, self._terminals)))
        return arrives or is_thin or size <= _LARGEST_DROP

    def _building_at(self, cable: DrawnCable, line: Array) -> int | None:
        """Finds the building at the line's end: one that it names or points at, or the nearest."""
        away_m, nearest = self._near_building.query(line[-1])
        around = self._near_building.query_ball_point(line[-1], _TO_FAR_WALL_M)
        named = [self._numbered[end] for end in cable.ends if self._numbered.get(end) in around]
        if not named and away_m > SAME_PLACE_M:
            named = np.array(around, int)[_is_ahead(line, self.buildings[around])].tolist()
        if named:
            return min(named, key=lambda own: _gap_m(self.buildings[own], line[-1]))
        reach_m = _TO_FAR_WALL_M if cable.tier is Tier.DROP else _TO_WALL_M
        return int(nearest) if away_m <= reach_m else None

    def _lead_indoors(self, rules: Rules) -> None:
        """Leads the cables that end at the wall of a central or of a block of flats to its point.

        The boxes at such an end go along, and so stand in the building.
        """
        tips = [(cable, way) for cable in self.street for way in (1, -1)]
        near_tip = tree_of(*(self.street[cable][::way][-1] for cable, way in tips))
        lines = SegmentIndex(Segments.of_lines(list(self.street.values())))
        moves = {}  # where each tip goes
        for central in self.centrals[lines.nearest(self.centrals)[2] > self.within_m]:
            away_m, tip = near_tip.query(central)
            if away_m <= _TO_FAR_WALL_M:
                moves[tip] = central
        with_drop = {drop.building for drop in self.drops}
        starts = tree_of(*(drop.xy[0] for drop in self.drops))
        for box, xy in zip(self.network.boxes, self.boxes[len(self.centrals) :]):
            away_m, tip = near_tip.query(xy)
            is_feeding = starts.query(xy)[0] <= SAME_PLACE_M
            if box.kind is not Subject.TERMINAL or away_m > SAME_PLACE_M or is_feeding:
                continue
            cable, way = tips[tip]
            line = self.street[cable][::way]
            block = self._building_at(replace(cable, ends=(box.building,)), line)
            if block is not None and block not in with_drop:
                point, place = self.network.buildings[block], self.buildings[block]
                is_close = _is_ahead(line, place[None])[0] or _gap_m(place, xy) <= _TO_NEAR_WALL_M
                if point.id == box.building or (is_close and rules.is_large(homes_of(point))):
                    moves[tip] = place
        for tip, place in moves.items():
            for cable, way in (
                tips[n] for n in near_tip.query_ball_point(near_tip.data[tip], SAME_PLACE_M)
            ):
                line = self.street[cable][::way]
                if _gap_m(line[-1], place) > SAME_PLACE_M:
                    kept = line[:-1] if _is_ahead(line, place[None])[0] else line
                    self.street[cable] = np.vstack([kept, place])[::way]
            for number in self._near_box.query_ball_point(near_tip.data[tip], SAME_PLACE_M):
                if number >= len(self.centrals):
                    self.network.boxes[number - len(self.centrals)].lonlat = self.plane.lonlat(
                        place[None]
                    )[0]
        self._index_boxes()

    def _index_boxes(self) -> None:
        network = self.network
        standing = np.vstack([places(network.centrals), *(box.lonlat for box in network.boxes)])
        self.boxes = self.plane.project(standing)
        self._near_box = cKDTree(self.boxes)

    def _lead_ends_to_boxes(self) -> None:
        """Bundles branch and end in no box, but at a corner of the drops that are blown in them."""
        blown = tree_of(*(drop.xy[1:-1] for drop in self.drops if self.has_tubes))
        corners = tree_of(*(line[1:-1] for line in self.street.values() if self.has_tubes))
        for cable, drawn in list(self.street.items()):
            line = drawn.copy()
            for end in (0, -1):
                gap_m, box = self._near_box.query(line[end])
                to_drop_m, corner = blown.query(line[end])
                is_placed = min(to_drop_m, corners.query(line[end])[0]) <= SAME_PLACE_M < gap_m
                if gap_m <= self.within_m and not is_placed:
                    line[end] = self.boxes[box]
                elif to_drop_m <= self.within_m and not is_placed and self._is_outdoors(line[end]):
                    line[end] = blown.data[corner]
            if np.hypot(*(line - line[0]).T).max() > SAME_PLACE_M:
                self.street[cable] = line

    def _is_outdoors(self, xy: Array) -> bool:
        return bool(self._near_building.query(xy)[0] > SAME_PLACE_M)

    @property
    def has_drops(self) -> bool:
        """Tells whether drops are drawn as a rule, so that a building with none is not served."""
        return len(self.drops) >= _USUAL_DROPS * len(self.buildings)

    def stops(self) -> Array:
        """Returns each place at which a box stands, or a street cable ends."""
        return merge_places(np.vstack([self.boxes, *(xy[[0, -1]] for xy in self.street.values())]))[
            0
        ]

    def stops_on_cables(self) -> Array:
        """Returns the longitude and latitude of those stops that a street cable reaches."""
        stops, steps = self.stops(), Segments.of_lines(list(self.street.values()))
        return self.plane.lonlat(stops[SegmentIndex(steps).nearest(stops)[2] <= SAME_PLACE_M])

    def _lead_lines_through_places(self) -> None:
        """Bends the cables to each box or loose end that would otherwise be cut off.

        One that is joined already bends nothing, since other cables may merely pass close by.
        """
        cables, stops = list(self.street), self.stops()
        steps = Segments.of_lines(list(self.street.values()))
        stop, step, share, gap_m = SegmentIndex(steps).within(stops, self.within_m)
        pairs = np.column_stack([stop, len(stops) + steps.line[step]])
        part = components(len(stops) + len(cables), pairs[gap_m <= SAME_PLACE_M])
        # Of a box and a loose end that are as close to each other's cables, the box comes first.
        is_loose = self._near_box.query(stops)[0] > SAME_PLACE_M
        rows_of, bends = grouped(range(len(stop)), stop.item), defaultdict(list)
        for row in np.lexsort((gap_m, is_loose[stop])).tolist():
            if part[pairs[row, 0]] == part[pairs[row, 1]]:
                continue
            for line, rows in grouped(rows_of[stop[row]], lambda n: steps.line[step[n]]).items():
                if gap_m[rows[0]] > SAME_PLACE_M:
                    bends[line].append((step[rows[0]] + share[rows[0]], stops[stop[row]]))
                    part[part == part[len(stops) + line]] = part[stop[row]]
        for line, own in bends.items():
            numbers = np.flatnonzero(steps.line == line)
            corners = [(float(n), steps.xy[steps.ends[n, 0]]) for n in numbers]
            last = numbers[-1] + 1.0, steps.xy[steps.ends[numbers[-1], 1]]
            before = [bend for bend in own if bend[0] <= numbers[0]]
            after = [bend for bend in own if bend[0] > numbers[0]]
            ordered = sorted([*before, *corners, last, *after], key=lambda corner: corner[0])
            self.street[cables[line]] = np.array([xy for _, xy in ordered])


def _gap_m(first: Array, second: Array) -> float:
    return float(np.hypot(*(first - second)))


def _is_ahead(line: Array, xy: Array) -> Array:
    """Tells whether each place lies straight on from the line's last step."""
    east, north = (line[-1] - line[-2]) / max(_gap_m(line[-1], line[-2]), SAME_PLACE_M)
    x, y = (xy - line[-1]).T
    return (x * east + y * north >= 0) & (np.abs(x * north - y * east) <= SAME_PLACE_M)


def _chained(lines: list[Array], within_m: float) -> Iterator[tuple[int, Array]]:
    """Joins lines whose ends meet, the closest first. It yields each chain with its first line."""
    if len(lines) == 1:
        yield 0, lines[0]
        return
    tips = np.vstack([line[[0, -1]] for line in lines])  # those of line n are 2n and 2n + 1
    pairs = sorted(cKDTree(tips).query_pairs(within_m), key=lambda p: (_gap_m(*tips[list(p)]), p))
    chain_of, joined = np.arange(len(lines)), dict[int, int]()
    for first, second in pairs:
        own, other = chain_of[first // 2], chain_of[second // 2]
        if own != other and first not in joined and second not in joined:
            joined |= {first: second, second: first}
            chain_of[chain_of == other] = own
    done = set[int]()
    for start in range(len(tips)):
        if start not in joined and chain_of[start // 2] not in done:
            done.add(chain_of[start // 2])
            parts, tip = list[Array](), start
            while tip >= 0:
                part = lines[tip // 2][:: -1 if tip % 2 else 1]
                if parts:
                    parts[-1], part = (
                        parts[-1][:-1],
                        np.vstack([(parts[-1][-1] + part[0]) / 2, part[1:]]),
                    )
                parts.append(part)
                tip = joined.get(tip ^ 1, -1)
            yield start // 2, np.vstack(parts)
