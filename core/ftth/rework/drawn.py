"""Finds the boxes and cables of a stored plant on the ground, where they are drawn now."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...base.control import Watch
from ...base.errors import InputError
from ...base.geometry.plane import Plane, middle
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments
from ...base.text import tr
from ...ground.routing.matching import Matcher
from ...ground.splitting import nearest_spot, with_vertex
from ...plant.plant import Plant
from ...plant.sites import unplaced
from ...results.layers.boxes import CABINETS, TERMINALS, ChamberKind
from ...results.layers.ground import STREETS
from ...results.table import Layer
from ..design import PlacedChamber, PlacedClosure
from ..importing.routes import matched
from .renaming import new_names, where_boxes_stood, with_names
from .snapshot import Snapshot

_AT_VERTEX_M = 0.005


def changed_though_built(name: str) -> InputError:
    message = tr(
        "{0} is built, but was moved or deleted, or does not lie on these roads. Put it back where "
        "its cables end, or extend the earlier design again. If you gave other roads, leave them "
        "out."
    )
    return InputError(message.format(name))


def _with_built_places(snapshot: Snapshot, plant: Plant) -> Snapshot:
    """Gives a vertex to each imported box and end of a cable, which may lie anywhere on a line."""
    boxes: tuple[Any, ...] = (
        *plant.cabinets.drawn(),
        *plant.terminals.drawn(),
        *plant.closures.drawn(),
    )
    cables = (own for own in plant.street_cables if own.built and own.shape is not None)
    ends = (cable.shape[end] for cable in cables for end in (0, -1))
    places = np.array([*(box.place for box in boxes if box.built), *ends])
    ground, cut_from = snapshot.problem.ground, list(snapshot.cut_from)
    for place in places[np.array(Matcher(ground).vertices_at(places)) < 0]:
        spot = nearest_spot(ground, place, across_too=True)
        split = with_vertex(ground, spot)[0] if spot.distance_m <= SAME_PLACE_M else ground
        cut_from += [spot.edge] * (split is not ground)
        ground = split
    problem = replace(snapshot.problem, ground=ground)
    return replace(snapshot, problem=problem, cut_from=tuple(cut_from))


class Drawn:
    """The `snapshot` has no design yet, but a vertex for every box and the streets that are barred.

    `vertices` and `routes` are in the order of the plant's boxes and cables. A cable that is off
    the roads has no route. In the `plant`, every part knows a renamed box by its new name.
    """

    def __init__(
        self, plant: Plant, snapshot: Snapshot, max_setback_m: float, watch: Watch
    ) -> None:
        if snapshot.problem.is_imported:
            snapshot = _with_built_places(snapshot, plant)
        self.plant, self.snapshot, self.is_renamed = plant, snapshot, False
        self._matcher = Matcher(snapshot.problem.ground)
        self.vertices: dict[Layer[Any], list[int]] = {
            layer: self._placed(layer, max_setback_m) for layer in (CABINETS, TERMINALS)
        }
        self.closures = self._closures()
        if self.snapshot is not snapshot:
            self._matcher = Matcher(self.snapshot.problem.ground)
        watch.check_cancel()
        if barred := self.edges_under(plant[STREETS].where(lambda own: own.barred).shapes()):
            self.snapshot = self.snapshot.with_barred(barred)
        lines, problem = [cable.shape for cable in plant.cables], self.snapshot.problem
        self.routes = (
            matched(problem.ground, lines) if problem.is_imported else self._matcher.routes(lines)
        )
        self._follow_names()

    def edges_under(self, lines: Sequence[Any]) -> frozenset[int]:
        return frozenset(e for match in self._matcher.routes(lines) if match for e in match.route)

    def _placed(self, layer: Layer[Any], max_setback_m: float) -> list[int]:
        boxes = self.plant[layer]
        for box in boxes:
            if box.shape is None:
                raise unplaced(layer, box.name)
        vertices = self._matcher.vertices_at(np.array([box.place for box in boxes]))
        for number, box in enumerate(boxes):
            if vertices[number] >= 0:
                continue
            away_m = nearest_spot(self.snapshot.problem.ground, box.place).distance_m
            if away_m > max_setback_m:
                message = tr("Layer “{0}”: {1} is {2:.0f} m from the nearest road. Move it closer.")
                raise InputError(
                    message.format(layer.name, box.name or tr("a new feature"), away_m)
                )
            self.snapshot, vertices[number] = self.snapshot.with_place(
                box.place, for_cabinet=layer is CABINETS
            )
        return vertices

    def _closures(self) -> dict[int, PlacedClosure]:
        """Returns them by vertex. A cable may start at one that is at no junction any more."""
        closures = {}
        for closure in self.plant.closures.drawn():
            (vertex,) = self._matcher.vertices_at(closure.shape)
            if vertex < 0:
                self.snapshot, vertex = self.snapshot.with_place(closure.place)
            closures[vertex] = PlacedClosure(closure.size or 0, closure.name.strip(), closure.built)
        return closures

    def chambers(self) -> Iterator[PlacedChamber]:
        """Yields each chamber at the nearest place along the cables."""
        ground, drawn = self.snapshot.problem.ground, self.plant.chambers.drawn()
        drawn = drawn.where(lambda own: not own.existing and own.kind is not ChamberKind.BREAK_IN)
        edges = sorted({edge for match in self.routes if match for edge in match.route})
        if not (drawn and edges):
            return
        plane = Plane(middle(ground.lonlat))
        steps = Segments.of_lines(plane.project_lines([ground.shapes[edge] for edge in edges]))
        places = plane.project(np.array([chamber.place for chamber in drawn]))
        walked_m = np.append(0.0, np.cumsum(steps.length_m()))
        for chamber, step, share, _ in zip(drawn, *SegmentIndex(steps).nearest(places)):
            line, here_m = steps.line[step], np.interp(share, (0, 1), walked_m[step : step + 2])
            first_m, last_m = walked_m[np.searchsorted(steps.line, (line, line + 1))]
            edge, length_m = edges[line], ground.length_m.item(edges[line])
            at_m = float(length_m * (here_m - first_m) / (last_m - first_m))
            place = PlacedChamber(edge=edge, at_m=at_m)
            if min(at_m, length_m - at_m) <= _AT_VERTEX_M:
                place = PlacedChamber(ground.end_list[edge][at_m > length_m / 2])
            holds = chamber.kind is ChamberKind.CLOSURE
            yield place._replace(
                for_closure=holds, name=chamber.name.strip(), is_built=chamber.built
            )

    def _follow_names(self) -> None:
        """Matches the boxes to the stored ones by name.

        With the names settled, a built box that stands elsewhere has moved, and is refused.
        """
        problem = self.snapshot.problem
        for layer, stood in where_boxes_stood(problem, self.plant, self.routes).items():
            boxes, vertices = self.plant[layer], self.vertices[layer]
            names = new_names(boxes, vertices, stood, problem.ground.lonlat)
            stood = {names.get(name, name): vertex for name, vertex in stood.items()}
            for box, vertex in zip(boxes, vertices):
                if box.built and stood.get(box.name, vertex) != vertex:
                    raise changed_though_built(box.name)
            if names:
                self.plant, self.is_renamed = with_names(self.plant, layer, names), True
