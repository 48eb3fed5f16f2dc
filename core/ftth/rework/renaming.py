"""Recognises the boxes of a stored design that were given other names in QGIS.

Only a box's own feature shows its new name. Every other one still refers to the old one.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Union

import numpy as np

from ...base.arrays import Array
from ...ground.routing.matching import Match
from ...plant.plant import Plant
from ...results.columns import Column, F
from ...results.layers.boxes import BUILDINGS, CABINETS, TERMINALS, Building, Cabinet, Terminal
from ...results.layers.lines import CABLES, TAPS, Cable, Tap, Tier
from ...results.table import Layer, Table
from ..problem import Problem

Box = Union[Cabinet, Terminal]
# For each layer of boxes, the fields of other layers that name one of them.
_REFERENCES: dict[Layer[Any], dict[Layer[Any], list[Column[str]]]] = {
    CABINETS: {
        TERMINALS: [Terminal.cabinet],
        BUILDINGS: [Building.cabinet],
        CABLES: [Cable.cabinet, Cable.from_name],
        TAPS: [Tap.target],
    },
    TERMINALS: {BUILDINGS: [Building.terminal], CABLES: [Cable.from_name], TAPS: [Tap.target]},
}


def where_boxes_stood(
    problem: Problem, plant: Plant, routes: Sequence[Match | None]
) -> dict[Layer[Any], dict[str, int]]:
    """Finds the vertex of each old name in each layer of boxes, from the cables' `routes`.

    A box stood where its own cables start, or else where a cable is tapped for it.
    """
    cabinets, terminals = dict[str, int](), dict[str, int]()
    for cable, match in zip(plant.cables, routes):
        if match and cable.tier is not Tier.FEEDER and not cable.parent:
            own = cabinets if cable.from_name == cable.cabinet else terminals
            own[cable.from_name] = match.start
    route_of = {cable.name: match for cable, match in zip(plant.cables, routes)}
    for tap in plant.taps:
        if match := route_of.get(tap.cable):
            own = cabinets if plant.cable_named[tap.cable].tier is Tier.FEEDER else terminals
            if tap.target not in own:
                along_m = np.cumsum([0, *map(problem.edge_m.__getitem__, match.route)])
                own[tap.target] = problem.walk(*match)[np.abs(along_m - tap.at_m).argmin()]
    for terminal in plant.terminals:  # with no cable, they all stand at the cabinet
        if terminal.name in terminals:
            cabinets.setdefault(terminal.cabinet, terminals[terminal.name])
    return {CABINETS: cabinets, TERMINALS: terminals}


def new_names(
    boxes: Sequence[Box], vertices: Sequence[int], stood: Mapping[str, int], lonlat: Array
) -> dict[str, str]:
    """Returns {old name: new name}, given each box's vertex, and where the cables say it `stood`.

    A box that stands where another name did has taken that one over, which also covers a swap. A
    box that was both renamed and moved is the nearest one whose name is gone.
    """
    named = {box.name.strip(): (box, vertex) for box, vertex in zip(boxes, vertices)}
    # A box that was drawn has no figures yet, and is new whatever it is called.
    strays = {
        name: vertex
        for name, (box, vertex) in named.items()
        if name and box.used_ports and stood.get(name) != vertex
    }
    vacant = {name: at for name, at in stood.items() if name in strays or name not in named}
    found = {}
    for name, vertex in list(strays.items()):
        if old := next((old for old, at in vacant.items() if at == vertex), None):
            found[old] = name
            del vacant[old], strays[name]
    gone = {old: at for old, at in vacant.items() if old not in named}
    for name in (name for name in strays if name not in stood):
        away = {old: np.hypot(*(lonlat[at] - lonlat[strays[name]])) for old, at in gone.items()}
        if away:
            old = min(away, key=away.__getitem__)
            found[old] = name
            del gone[old]
    return found


def with_names(plant: Plant, layer: Layer[Any], names: Mapping[str, str]) -> Plant:
    """Returns the plant with every reference to those boxes of the layer under their new names."""
    references = _REFERENCES[layer].items()
    return Plant.of(plant, *(_renamed(plant[own], columns, names) for own, columns in references))


def _renamed(table: Table[F], columns: list[Column[str]], names: Mapping[str, str]) -> Table[F]:
    copies = table.holding(map(replace, table))
    for part in copies:
        for column in columns:
            part[column] = names.get(part[column], part[column])
    return copies
