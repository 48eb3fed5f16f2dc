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
from ....plant.streets import street_table
from ....results.result import Result
from ....settings.building import CABLE_COST, DROP_TRENCH_COST, TRENCH_COST
from ....settings.inputs import MAX_DROP
from ....settings.values import Values
from ...layers import crossing_table, trench_table
from .drawn import TOUCH_M

_LEAST_RATE = 1e-3


def follow_splitters(
    result: Result, streets: Streets, values: Values, crossing_prices: Mapping[Obstacle, float]
) -> list[str]:
    """Changes the result's splitters, links and trenches. A re-check then works out the rest.

    Returns warnings.
    """
    tables, displaced = result.tables, _settle_moved(result, streets, values[MAX_DROP])
    place_of = {
        row["id"]: shape[0]
        for name in ("splitters", "demand", "central")
        for row, shape in tables[name].drawn()
    }
    ground = tie_in(streets, None, np.array(list(place_of.values())))
    ground = replace(ground, crossings=find_crossings(ground, streets, crossing_prices))
    vertex_of, links = dict(zip(place_of, ground.site_vertex.tolist())), tables["fiber_links"]
    ground = ground.priced(values[TRENCH_COST], values[DROP_TRENCH_COST])
    matches = Matcher(ground).routes(links.shapes)
    digging = ground.with_dug(edge for match in matches if match for edge in match.route).dig_cost
    weight = digging + max(values[CABLE_COST], _LEAST_RATE) * ground.length_m
    graph, fibers = ground.graph(weight), Counter[int]()
    for number, (link, match) in enumerate(zip(links.rows, matches)):
        start, end = vertex_of.get(link["from_id"]), vertex_of.get(link["to_id"])
        if (
            start is None or end is None
        ):  # drawn by hand with no ids: the re-check takes it as it is
            continue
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
                raise InputError(message.format(link["from_name"], link["to_name"]))
            route = graph.route_in(previous, end)
        links.shapes[number] = ground.shape_of(start, route)
        fibers.update(dict.fromkeys(route, link["fibers"] or 1))
    tables["trenches"] = trench_table(ground, fibers)
    tables["crossings"] = crossing_table(ground, fibers)
    tables["streets"] = street_table(ground, around=list(fibers))
    return moved_onto_the_line(displaced)


def _settle_moved(result: Result, streets: Streets, max_setback_m: float) -> list[str]:
    """A splitter that its link no longer reaches goes onto the street, as a site of its own.

    Returns those that were drawn beside it, each with how far.
    """
    displaced = []
    splitters, links, demand = (result.tables[n] for n in ("splitters", "fiber_links", "demand"))
    ends = {row["to_name"]: shape[[0, -1]] for row, shape in links.drawn() if row["kind"] != "drop"}
    namer, index = (
        Namer(splitters.column("id") + demand.column("id")),
        SegmentIndex(streets.segments),
    )
    for number, (row, shape) in enumerate(zip(splitters.rows, splitters.shapes)):
        name = row["name"]
        if shape is None or name not in ends or ground_m(shape, ends[name]).min() <= TOUCH_M:
            continue
        segment, share, away_m = index.nearest(streets.plane.project(shape))
        if away_m[0] > max_setback_m:
            message = tr("Layer “{0}”: {1} is {2:.0f} m from the nearest road. Move it closer.")
            raise InputError(message.format("splitters", name, away_m[0]))
        displaced += [f"{name} ({away_m[0]:.1f} m)"] if away_m[0] > IN_PLACE_M else []
        place = splitters.shapes[number] = streets.plane.lonlat(streets.segments.at(segment, share))
        row["id"] = namer.at("J", place)
        for link in links.rows:
            link |= {
                f"{end}_id": row["id"] for end in ("from", "to") if link[f"{end}_name"] == name
            }
        for point in demand.rows:
            point["served_by"] = row["id"] if point["splitter"] == name else point["served_by"]
    return displaced
