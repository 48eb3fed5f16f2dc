"""Makes the links of a green-field design follow its moved splitters, along the roads."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ....base.errors import InputError
from ....base.geometry.plane import ground_m
from ....base.geometry.segments import SegmentIndex
from ....base.text import tr
from ....ground.roads.crossings import find_crossings
from ....ground.roads.noding import Streets
from ....ground.roads.tie_ins import tie_in
from ....ground.routing.matching import Matcher
from ....ground.siting import IN_PLACE_M, moved_onto_the_line
from ....ground.works import Obstacle
from ....plant.names import Namer
from ....plant.plant import Plant
from ....results.figures import ResultKind
from ....results.layers.boxes import ID, SPLITTERS
from ....results.layers.lines import LinkKind
from ....settings.building import CABLE_COST, trench_prices
from ....settings.inputs import MAX_DROP
from ....settings.values import Values
from ...layers import add_trenches
from .drawn import TOUCH_M

_LEAST_RATE = 1e-3


def follow_splitters(
    plant: Plant, streets: Streets, values: Values, crossing_prices: Mapping[Obstacle, float]
) -> list[str]:
    """Changes the plant's splitters, links and trenches. A re-check then works out the rest.

    Returns warnings.
    """
    displaced = _settle_moved(plant, streets, values[MAX_DROP])
    sites = (*plant.splitters.drawn(), *plant.buildings.drawn(), *plant.centrals.drawn())
    place_of = {site[ID]: site.place for site in sites}
    ground = tie_in(streets, None, np.array(list(place_of.values())))
    ground = replace(ground, crossings=find_crossings(ground, streets, crossing_prices))
    vertex_of, links = dict(zip(place_of, ground.site_vertex.tolist())), plant.links
    ground = ground.priced(*trench_prices(values))
    matches = Matcher(ground).routes([link.shape for link in links])
    digging = ground.with_dug(edge for match in matches if match for edge in match.route).dig_cost
    weight = digging + max(values[CABLE_COST], _LEAST_RATE) * ground.length_m
    graph, fibers = ground.graph(weight), Counter[int]()
    for link, match in zip(links, matches):
        start, end = vertex_of.get(link.from_id), vertex_of.get(link.to_id)
        if start is None or end is None or not (link.from_id and link.to_id):
            continue  # it was drawn by hand with no ids, and the re-check takes it as it is
        if (
            match
            and match.start == start
            and ground.shape_of(*match)[-1].tolist() == ground.lonlat[end].tolist()
        ):
            route = match.route
        else:
            metres, previous, _ = graph.tree(start)
            if np.isinf(metres[end]):
                message = tr("No road joins {0} to {1}. Move the splitter onto the same network.")
                raise InputError(message.format(link.from_name, link.to_name))
            route = graph.route_in(previous, end)
        link.shape = ground.shape_of(start, route)
        fibers.update(dict.fromkeys(route, link.fibers or 1))
    add_trenches(plant, ground, fibers, ResultKind.GREEN_FIELD)
    return moved_onto_the_line(displaced)


def _settle_moved(plant: Plant, streets: Streets, max_setback_m: float) -> list[str]:
    """Settles the splitters that were moved.

    A splitter that its link no longer reaches goes onto the street, as a site of its own.

    Returns those that were drawn beside it, each with how far.
    """
    displaced, index = [], SegmentIndex(streets.segments)
    feeds = (link for link in plant.links.drawn() if link.kind is not LinkKind.DROP)
    ends = {link.to_name: link.shape[[0, -1]] for link in feeds}
    namer = Namer(site[ID] for site in (*plant.splitters, *plant.buildings))
    for splitter in plant.splitters.drawn():
        name = splitter.name
        if name not in ends or ground_m(splitter.shape, ends[name]).min() <= TOUCH_M:
            continue
        segment, share, away_m = index.nearest(streets.plane.project(splitter.shape))
        if away_m[0] > max_setback_m:
            message = tr("Layer “{0}”: {1} is {2:.0f} m from the nearest road. Move it closer.")
            raise InputError(message.format(SPLITTERS.name, name, away_m[0]))
        displaced += [f"{name} ({away_m[0]:.1f} m)"] if away_m[0] > IN_PLACE_M else []
        splitter.shape = streets.plane.lonlat(streets.segments.at(segment, share))
        splitter.id = namer.at("J", splitter.shape)
        for link in plant.links:
            link.from_id = splitter.id if link.from_name == name else link.from_id
            link.to_id = splitter.id if link.to_name == name else link.to_id
        for point in plant.buildings:
            point.served_by = splitter.id if point.splitter == name else point.served_by
    return displaced
