"""Inspects a feature of a green-field or a copper-field design, by its links."""

from __future__ import annotations

from collections import defaultdict

from ...base.points import CENTRAL_ID
from ...base.text import tr
from ...results.columns import Feature
from ...results.layers.boxes import NAME, Building, Cabinet, Closure
from ...results.layers.lines import Cable, Link, LinkKind
from ..fibers.strands import spans
from ..plant import Plant
from .inspection import Inspection, add_losses


def _links_to_central(plant: Plant, point: Building) -> list[Link]:
    """Lists the links that carry the point's light. A cabinet is fed from both sides."""
    into = defaultdict(list)
    for link in plant.links:
        into[link.to_name].append(link)
        if link.kind is LinkKind.RING and link.from_name != CENTRAL_ID:
            into[link.from_name].append(link)
    waiting = [point.id, point.splitter]
    waiting += [cabinet.name for cabinet in plant.cabinets if cabinet.id == point.served_by]
    found: list[Link] = []
    for name in waiting:
        links = [] if name in ("", CENTRAL_ID) else into.pop(name, [])
        found += links
        waiting += [end for link in links for end in (link.from_name, link.to_name)]
    return list(dict.fromkeys(found))


def _onward(plant: Plant, name: str) -> list[Link]:
    return [link for link in plant.links_from[name] if link.kind is not LinkKind.RING]


def inspect_links(plant: Plant, part: Feature) -> Inspection:
    if isinstance(part, Building):
        return _point(plant, part)
    found, name = Inspection(part[NAME]), part[NAME]
    if isinstance(part, (Cable, Closure)):
        numbers = defaultdict(list)
        for step in (step for step in plant.link_fibers if name in (step.cable, step.at)):
            numbers[step.link].append(step.fiber)
        links = [link for link in plant.links if link.link in numbers]
        found.columns = [tr("Fibers"), tr("Serves")]
        found.cells = [[spans(numbers[link.link]), link.to_name] for link in links]
    else:
        links = _onward(plant, name)
        found.columns = [tr("Port"), tr("Serves"), tr("Fibers")]
        found.cells = [[str(n.from_port or ""), n.to_name, str(n.fibers)] for n in links]
    reached = {name}
    for link in links:
        links += [] if link.to_name in reached else _onward(plant, link.to_name)
        reached.add(link.to_name)
    site = part.id if isinstance(part, Cabinet) else None
    served = plant.buildings.where(
        lambda point: point.id in reached or point.splitter in reached or point.served_by == site
    )
    found.fact(tr("Points served"), len(served))
    found.lines, found.points = plant.links.holding(links).shapes(), served.shapes()
    return found


def _point(plant: Plant, point: Building) -> Inspection:
    lines = plant.links.holding(_links_to_central(plant, point)).shapes()
    found = Inspection(point.known_as, lines=lines)
    found.fact(tr("Fed by"), point.splitter or point.served_by)
    if point.service:
        found.fact(tr("Service"), point.service.value)
        found.fact(tr("Distance, m"), point.distance_m)
    elif point.loss_db is not None:
        splitters, passed, name = (
            dict(plant.splitter_named),
            list[tuple[str, int]](),
            point.splitter,
        )
        while splitter := splitters.pop(name, None):
            passed.insert(0, (name, splitter.ports))
            name = splitter.fed_by
        add_losses(found, point, plant.run, passed)
    return found
