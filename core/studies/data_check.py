"""What an engineer should look at in the data before solving."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..base.arrays import firsts
from ..base.geometry.plane import ground_m
from ..base.points import Point
from ..ground.existing.inventory import Laid
from ..ground.roads.approach import Approach
from ..ground.roads.noding import Streets
from ..ground.roads.stretches import stretches
from ..ground.sites.survey import out_of_reach
from ..results.figures import (
    CLOSED_GAP_COUNT,
    ISLAND_COUNT,
    LONE_POLE_COUNT,
    LONG_DROP_COUNT,
    LOOSE_END_COUNT,
    PROBLEM,
    ResultKind,
)
from ..results.layers import studies as layers
from ..results.layers.boxes import UNSERVED, Unserved
from ..results.result import Result
from ..results.run import Figures, Run


def inspect(
    streets: Streets, way: Approach, sites: list[Point], max_setback_m: float, long_drop_m: float
) -> Result:
    gaps = layers.CLOSED_GAPS.table(
        layers.ClosedGap(streets.plane.lonlat(ends[:1]), length_m=np.hypot(*(ends[0] - ends[1])))
        for ends in streets.closed_gaps
    )
    long_ones, unserved = layers.LONG_WAYS_IN.table(), UNSERVED.table()
    for number, site in enumerate(sites):
        if reason := out_of_reach(way, number, max_setback_m):
            unserved.append(Unserved(site.lonlat, id=site.id, reason=reason))
        elif (length_m := way.setback_m[number]) > long_drop_m:
            line = [site.lonlat, way.foot[number]]
            long_ones.append(layers.LongWayIn(line, id=site.id, length_m=length_m))
    islands = layers.ISLANDS.table(_islands(streets, way.islands))
    run: Figures = {
        PROBLEM: ResultKind.CHECK,
        ISLAND_COUNT: len({road.island for road in islands}),
        CLOSED_GAP_COUNT: len(gaps),
        LONG_DROP_COUNT: len(long_ones),
    }
    result = Result([unserved, gaps, long_ones, islands], Run(run))
    if streets.laid:
        _add_strays(result, streets.laid)
    return result


def _add_strays(result: Result, laid: Laid) -> None:
    for given, strays, layer, figure in (
        (laid.inventory.ducts, laid.loose_ends, layers.LOOSE_ENDS, LOOSE_END_COUNT),
        (laid.inventory.poles, laid.lone_poles, layers.LONE_POLES, LONE_POLE_COUNT),
    ):
        if given:
            result.add(layer.table(layers.StrayAsset(own.lonlat, name=own.name) for own in strays))
            result.run[figure] = len(strays)


def _islands(streets: Streets, used: list[int]) -> Iterator[layers.IslandRoad]:
    """Yields the roads that are not joined to the network in use."""
    labels = streets.islands()
    unused = ~np.isin(labels, used)
    others = streets.segments.only(unused)
    number = np.zeros(len(others.xy), int)
    number[others.ends] = 1 + np.unique(labels[unused], return_inverse=True)[1][:, None]
    lonlat = streets.plane.lonlat(others.xy)
    # Stopping at one end of every line keeps an island that is a bare loop.
    stops = others.ends[firsts(others.line)].ravel()
    for chain, line in zip(*stretches(others, streets.lines, stops)):
        shape = lonlat[chain]
        length_m, name = ground_m(shape[:-1], shape[1:]).sum(), streets.lines[line].name
        yield layers.IslandRoad(shape, island=number[chain[0]], length_m=length_m, street=name)
