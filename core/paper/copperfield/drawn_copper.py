"""The copper from drawn cables: rings, trees or stars.

Cables that cross, or run side by side in a street, are not connected. A cable joins another
only at one of its own ends.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, firsts
from ...base.geometry.plane import Plane, ground_m, middle
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments, components
from .copper import NO_COPPER, Copper


def copper_from_cables(
    lines: Sequence[Array], lonlat: Array, gap_m: float, drop_m: float
) -> tuple[Copper, list[int]]:
    """Makes the copper plant of drawn cables.

    It also returns the sites that lie on unconnected cables alike, and took the first of them.
    """
    plane, gap_m = Plane(middle(lonlat)), max(gap_m, SAME_PLACE_M)
    segments = Segments.of_lines(plane.project_lines(lines))
    tips = np.flatnonzero(segments.degree() == 1)  # 2k and 2k + 1 are the ends of line k
    index, xy = SegmentIndex(segments), plane.project(lonlat)
    meeting = cKDTree(segments.xy[tips]).query_pairs(gap_m, output_type="ndarray")
    loose = np.delete(np.arange(len(tips)), meeting.ravel())
    branch, on, share, _ = index.within(segments.xy[tips[loose]], gap_m)
    other = np.flatnonzero(segments.line[on] != loose[branch] // 2)
    other = other[firsts(branch[other])]

    site, segment, along, distance = index.within(xy[1:], drop_m)
    first = firsts(site)
    tied = distance <= distance[first][np.searchsorted(site[first], site)] + SAME_PLACE_M
    # Of cables that are equally near, one that ends here is meant, not one that passes by.
    ends_here = np.zeros(len(site), bool)
    for end in segments.ends[segment].T:
        gap = np.hypot(*(segments.xy[end] - segments.at(segment, along)).T)
        ends_here |= np.isin(end, tips) & (gap <= SAME_PLACE_M)
    order = np.lexsort((~ends_here, ~tied, site))
    chosen = order[firsts(site[order])]

    cuts = (
        np.concatenate([on[other], segment[chosen]]),
        np.concatenate([share[other], along[chosen]]),
    )
    cut = segments.cut(*cuts, segments.at(*cuts))
    made = len(segments.xy) + np.arange(len(cuts[0]))
    site_vertex = np.full(len(xy), NO_COPPER)
    site_vertex[1 + site[chosen]] = len(cut.xy) + 1 + site[chosen]
    ends = np.vstack(
        [
            cut.ends,
            tips[meeting],
            np.column_stack([tips[loose[branch[other]]], made[: len(other)]]),
            np.column_stack([made[len(other) :], site_vertex[1 + site[chosen]]]),
        ]
    )
    shapes = np.vstack([plane.lonlat(cut.xy), lonlat])[ends]
    copper = Copper(site_vertex, ends, ground_m(shapes[:, 0], shapes[:, 1]), list(shapes))

    part = components(len(cut.xy) + len(xy), ends)
    rival = tied & (part[segments.ends[segment, 0]] != part[site_vertex[1 + site]])
    rival &= ends_here | ~np.isin(site, site[chosen[ends_here[chosen]]])
    return copper, (1 + np.unique(site[rival])).tolist()
