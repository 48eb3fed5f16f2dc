"""Turns cables that are fed and tapped into those of a design, each a plain path with a size."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...base.text import tr
from ...plant.names import Namer
from ..catalogues import Catalogue
from ..design import CableTap, StreetCable
from ..fittings.splices import strands_in
from .feeding import Fed, Run
from .records import Box, DrawnCable, Findings


def unique_name(part: Box | DrawnCable, namer: Namer, findings: Findings) -> str:
    """Returns its own name if that is free. One with none is named with the rest of the design."""
    name = namer.unique(part.label) if part.label else ""
    if name != part.label:
        message = tr("Another part has the same name, so this one is called {0}.")
        findings.note(part, message.format(name), tr("Give each part a name of its own."))
    return name


def size_for(part: Box | DrawnCable, needed: int, sizes: Catalogue, findings: Findings) -> int:
    """Returns its size, unless it has none or that cannot be true."""
    if part.size and part.size >= needed:
        return part.size
    if part.size:
        size = needed
        message = tr(
            "Its size is {0}, but it needs {1}. It was given that size, and counts as full."
        )
        remedy = tr("Check its size, its connections, the architecture and the splits.")
        findings.note(part, message.format(part.size, needed), remedy)
    else:
        size = min((item.size for item in sizes if item.size >= needed), default=needed)
        message = tr("It has no size, and was given {0}, the least that will do.")
        findings.note(
            part, message.format(size), tr("Fill in its size, or choose the field that has it.")
        )
    return size


def _plain_paths(run: Run) -> list[tuple[list[int], list[int]]]:
    """Returns vertices and edges. Where a cable comes back to itself, it goes on as a branch."""
    paths, seen = [([run.vertices[0]], list[int]())], {run.vertices[0]}
    for before, vertex, edge in zip(run.vertices, run.vertices[1:], run.route):
        if vertex not in seen:
            if paths[-1][0][-1] != before:
                paths.append(([before], []))
            paths[-1][0].append(vertex)
            paths[-1][1].append(edge)
            seen.add(vertex)
    return paths


def street_cables(
    cables: Sequence[Fed],
    taps: Mapping[Fed, Sequence[CableTap]],
    targets: Sequence[int],
    sizes: Catalogue,
    namer: Namer,
    findings: Findings,
) -> tuple[StreetCable, ...]:
    """Lays the cables of one source. The `targets` are vertices."""
    laid, drawn, holder = list[StreetCable](), list[DrawnCable](), dict[Fed, dict[int, int]]()
    for fed in cables:
        cable, start = fed.run.cable, fed.run.vertices[0]
        own = holder[fed] = {}
        upstream = holder[fed.parent].get(start) if fed.parent else None
        paths = _plain_paths(fed.run)
        if len(paths) > 1 or fed.run.vertices[-1] != paths[0][0][-1]:
            message = tr("It comes back to a place that it has passed, and was opened there.")
            findings.note(
                cable, message, tr("Nothing, if it is a ring or a loop. Otherwise redraw it.")
            )
        for vertices, route in paths:
            parent = upstream if vertices[0] == start else own[vertices[0]]
            name = unique_name(cable, namer, Findings() if own else findings)
            own |= {vertex: len(laid) for vertex in vertices if vertex not in own}
            here = (tap for tap in taps.get(fed, ()) if own.get(targets[tap.target]) == len(laid))
            laid.append(StreetCable(0, vertices[0], tuple(route), parent, tuple(here), name))
            drawn.append(cable)
    parents = {fed.parent for fed in cables}
    for fed in (fed for fed in cables if fed not in parents and not taps.get(fed)):
        message = tr(
            "It feeds no box: it closes a ring, or is spare. It is kept, with all its fibers dark."
        )
        findings.note(fed.run.cable, message, tr("If it should feed one, lead it to that box."))
    return tuple(
        cable._replace(size=size_for(source, strands, sizes, findings))
        for cable, source, strands in zip(laid, drawn, strands_in(laid))
    )
