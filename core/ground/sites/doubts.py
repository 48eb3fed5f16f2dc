"""What a design assumed about the roads, and an engineer might not expect."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...base.arrays import Array
from ...base.geometry.segments import SegmentIndex
from ...base.points import Point, places
from ...base.text import listing, tr
from ..roads.approach import Approach
from ..roads.noding import Streets

_DETOUR_M = 25.0  # a way in this much longer than the way to the nearest road crosses other plots
_LONG_SETBACK_M = 150.0
_VISIBLE_GAP_M = 0.25  # smaller ones are rounding
_KERB_M = 1.0  # from a side to the edge of the carriageway
_EXAMPLES = 3


def doubts(
    streets: Streets, way: Approach, sites: Sequence[Point], max_setback_m: float
) -> list[str]:
    """Returns a sentence for each kind of doubt about the data. `way` starts with the `sites`."""
    setback_m, nearest_m = way.setback_m[: len(sites)], way.nearest_road_m[: len(sites)]
    longest_first = np.argsort(-setback_m, kind="stable")
    off_network = (
        (setback_m > nearest_m + _DETOUR_M) & (nearest_m <= max_setback_m) & np.isfinite(setback_m)
    )
    cut_off = longest_first[off_network[longest_first]]
    far = longest_first[
        ((setback_m > _LONG_SETBACK_M) & (setback_m <= max_setback_m) & ~off_network)[longest_first]
    ]
    found = []
    if len(cut_off):
        # Those that are served come first: nothing else draws the eye to them.
        cut_off = cut_off[np.argsort(setback_m[cut_off] > max_setback_m, kind="stable")]
        found.append(_cut_off(streets, way, sites, cut_off))
    if len(far):
        message = tr("Points with a drop of over {0:g} m, since no road comes closer ({1}): {2}.")
        names = (f"{sites[site].id} ({setback_m[site]:.0f} m)" for site in far)
        found.append(message.format(_LONG_SETBACK_M, len(far), listing(names, _EXAMPLES)))
    found += _in_carriageways(streets, sites[way.centrals :])
    gap_m = np.hypot(*(streets.closed_gaps[:, 0] - streets.closed_gaps[:, 1]).T)
    gaps = [gap for gap in np.argsort(-gap_m, kind="stable") if gap_m[gap] > _VISIBLE_GAP_M]
    if gaps:
        names = (_gap(streets, streets.closed_gaps[gap, 0], gap_m[gap]) for gap in gaps)
        message = tr("Gaps between roads that were closed ({0}): {1}.")
        found.append(message.format(len(gaps), listing(names, _EXAMPLES)))
    return found


def _in_carriageways(streets: Streets, points: Sequence[Point]) -> list[str]:
    roads = streets.surroundings.carriageways
    if roads is None or not points:
        return []
    point, segment, _, away_m = roads.index.within(
        streets.plane.project(places(points)), roads.half_m.max()
    )
    road = roads.segments.line[segment]
    inside = np.unique(point[(away_m < roads.half_m[road] - _KERB_M) & (roads.level[road] == 0)])
    message = tr(
        "Points that lie in a carriageway join its nearer side ({0}): {1}. If they are in the "
        "right place, check the road's width."
    )
    ids = listing((points[number].id for number in inside), _EXAMPLES)
    return [message.format(len(inside), ids)] if len(inside) else []


def _cut_off(streets: Streets, way: Approach, sites: Sequence[Point], which: Array) -> str:
    islands, examples = streets.islands(), dict[int, str]()
    for site in which.tolist():
        island = int(way.nearest_island[site])
        if island not in examples and len(examples) < _EXAMPLES:
            message = tr(
                "Point {id} is {near:.0f} m from its road but {far:.0f} m from the network: its "
                "road is cut off by a gap of {gap}."
            )
            examples[island] = message.format(
                id=sites[site].id,
                near=way.nearest_road_m[site],
                far=way.setback_m[site],
                gap=_gap(
                    streets,
                    *_narrowest_gap(streets, islands == island, np.isin(islands, way.islands)),
                ),
            )
    message = tr(
        "Points beside a road that is not joined to the central's network get a long drop, or "
        "none ({count}): {ids}. {examples} Join the roads, or raise “Close gaps up to”."
    )
    ids = listing(sites[site].id for site in which)
    return message.format(count=len(which), ids=ids, examples=" ".join(examples.values()))


def _narrowest_gap(streets: Streets, first: Array, second: Array) -> tuple[Array, float]:
    """Finds where two sets of segments come closest, and how close. That is at a vertex of one."""
    options = []
    for own, other in ((first, second), (second, first)):
        xy = streets.segments.xy[np.unique(streets.segments.ends[own])]
        index = SegmentIndex(streets.segments.only(other))
        xy = xy[index.may_be_nearest(xy)]
        distance = index.nearest(xy)[2]
        options.append((xy[np.argmin(distance)], float(distance.min())))
    return min(options, key=lambda option: option[1])


def _gap(streets: Streets, xy: Array, length_m: float) -> str:
    lon, lat = streets.plane.lonlat(xy[None])[0]
    return tr("{0:.1f} m at latitude {1:.5f}, longitude {2:.5f}").format(length_m, lat, lon)
