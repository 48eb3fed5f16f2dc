"""What an engineer should look at in the data before solving."""

from __future__ import annotations

import numpy as np

from ..base.geometry.plane import ground_m
from ..base.points import Point
from ..ground.roads.noding import Streets
from ..ground.roads.tie_ins import Approach, stretches
from ..ground.sites.survey import out_of_reach
from ..results.figures import CLOSED_GAP_COUNT, ISLAND_COUNT, LONG_DROP_COUNT, PROBLEM, ResultKind
from ..results.result import LINE, POINT, Result, Table
from ..results.run import Figures, Run


def inspect(
    streets: Streets, way: Approach, sites: list[Point], max_setback_m: float, long_drop_m: float
) -> Result:
    gaps = Table(POINT, {"length_m": float})
    for ends in streets.closed_gaps:
        gaps.add(streets.plane.lonlat(ends[:1]), length_m=float(np.hypot(*(ends[0] - ends[1]))))
    drops = Table(LINE, {"id": str, "length_m": float})
    unserved = Table(POINT, {"id": str, "reason": str})
    for number, site in enumerate(sites):
        reason = out_of_reach(way, number, max_setback_m)
        if reason:
            unserved.add(site.lonlat, id=site.id, reason=reason)
        elif way.setback_m[number] > long_drop_m:
            drops.add([site.lonlat, way.foot[number]], id=site.id, length_m=way.setback_m[number])
    islands = _islands(streets, way.islands)
    run: Figures = {
        PROBLEM: ResultKind.CHECK,
        ISLAND_COUNT: len(set(islands.column("island"))),
        CLOSED_GAP_COUNT: len(gaps.rows),
        LONG_DROP_COUNT: len(drops.rows),
    }
    return Result(
        {"unserved": unserved, "closed_gaps": gaps, "long_drops": drops, "islands": islands},
        Run(run),
    )


def _islands(streets: Streets, used: list[int]) -> Table:
    """The roads that are not joined to the network in use."""
    table, labels = (
        Table(LINE, {"island": int, "length_m": float, "street": str}),
        streets.islands(),
    )
    unused = ~np.isin(labels, used)
    others = streets.segments.only(unused)
    number = np.zeros(len(others.xy), int)
    number[others.ends] = 1 + np.unique(labels[unused], return_inverse=True)[1][:, None]
    lonlat = streets.plane.lonlat(others.xy)
    # Stopping at one end of every line keeps an island that is a bare loop.
    stops = others.ends[np.unique(others.line, return_index=True)[1]].ravel()
    for chain, line in zip(*stretches(others, streets, stops)):
        shape = lonlat[chain]
        length_m = ground_m(shape[:-1], shape[1:]).sum()
        table.add(
            shape, island=number[chain[0]], length_m=length_m, street=streets.lines[line].name
        )
    return table
