"""The layer of chambers, each with its place, its package and its name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ...base.arrays import Array
from ...base.geometry.plane import ground_m
from ...ground.ground import Ground
from ...plant.plant import grouped
from ...results.layers.boxes import Chamber, ChamberKind
from ..design import Design, PlacedChamber, edges_of
from ..naming import closures_of, driving_order, numbered
from ..problem import Problem


def place_of(ground: Ground, chamber: PlacedChamber) -> Array:
    if chamber.edge < 0:
        return ground.lonlat[chamber.vertex]
    shape = ground.shapes[chamber.edge]
    along_m = np.append(0.0, np.cumsum(ground_m(shape[:-1], shape[1:])))
    at_m = chamber.at_m * along_m[-1] / ground.length_m[chamber.edge]
    lon = np.interp(at_m, along_m, np.degrees(np.unwrap(np.radians(shape[:, 0]))))
    return np.array([(lon + 180) % 360 - 180, np.interp(at_m, along_m, shape[:, 1])])


def chambers_of(problem: Problem, design: Design, owners: Mapping[int, str]) -> list[Chamber]:
    """Makes the chambers. `owners` names the cabinet whose package holds each edge's trench."""
    ground, closures = problem.ground, closures_of(problem, design)
    meeting, vertices = defaultdict(list), {chamber.vertex for chamber in design.chambers}
    cabled = edges_of(design.cables())
    for edge in sorted(design.dug(), key=lambda edge: (edge not in cabled, edge)):
        for vertex in vertices.intersection(ground.end_list[edge]):
            meeting[vertex].append(edge)
    chambers = []
    for placed in design.chambers:
        edges = meeting[placed.vertex] if placed.edge < 0 else [placed.edge]
        cabinets = (owners[edge] for edge in edges if edge in owners)
        closure, cabinet = closures.get(placed.vertex, ("", next(cabinets, "")))
        chamber = Chamber(place_of(ground, placed), name=placed.name, closure=closure)
        chamber.kind = ChamberKind.CLOSURE if placed.for_closure else ChamberKind.PULL
        chamber.street = next((ground.names[edge] for edge in edges if ground.names[edge]), "")
        chamber.cabinet, chamber.built, chamber.route = cabinet, placed.is_built, tuple(edges)
        chambers.append(chamber)
    _name(problem, design, chambers)
    return sorted(chambers, key=lambda chamber: chamber.name)


def _name(problem: Problem, design: Design, chambers: list[Chamber]) -> None:
    """Numbers the chambers that have no name yet, in the order in which a crew drives."""
    rank = driving_order(problem, problem.roots, design.cables())
    in_use, end_list = [chamber.name for chamber in chambers], problem.ground.end_list
    for cabinet, own in grouped(chambers, lambda chamber: chamber.cabinet).items():
        ends = ([v for edge in chamber.route for v in end_list[edge]] for chamber in own)
        ranks = [max((rank.get(vertex, 0) for vertex in near), default=0) for near in ends]
        names = numbered(f"{cabinet or 'F'}-H", [chamber.name for chamber in own], ranks, in_use)
        for chamber, name in zip(own, names):
            chamber.name = name
