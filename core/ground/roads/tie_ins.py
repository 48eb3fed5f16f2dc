"""Makes the ground: the streets as edges, with every site tied into them by a way in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array, pieces
from ...base.control import Watch
from ...base.geometry.plane import ground_m
from ...base.geometry.segments import SAME_PLACE_M, SegmentIndex, Segments, components, merge_places
from ..buildings.ways import Sites, Way, WayFinder
from ..existing.flying import aerial_drops
from ..existing.placing import stops_of, vertices_at, with_existing
from ..ground import Ground, Node, Ways
from ..works import Trespass, Works
from .approach import earlier_ways, nearest_ties
from .noding import Streets
from .stretches import stretches

_SAME_ENTRY_M = 0.5  # addresses in one building whose ways end this close together share one
_WAY_WORKS = {trespass: Works(trespass=trespass) for trespass in (None, *Trespass)}


@dataclass(frozen=True)
class Tying:
    """How the sites are tied in. The masks have an entry for each site."""

    is_building: Array  # it may choose its way, and that ends at its wall
    is_box: Array  # its way leads right up to it, even indoors
    choice_m: float = 0.0


def tie_in(
    streets: Streets,
    islands: Sequence[int] | None,
    lonlat: Array,
    tying: Tying | None = None,
    watch: Watch | None = None,
) -> Ground:
    """Joins each site to the islands' streets, or to any, by its nearest way that is clear."""
    own = streets.segments
    own = own if islands is None else own.only(np.isin(streets.islands(), islands))
    places, place_of = merge_places(streets.plane.project(lonlat))
    segment, share, _ = nearest_ties(streets, own, places)
    feet = own.at(segment, share)
    ways = [Way(place, line) for place, line in enumerate(np.stack([feet, places], axis=1))]
    earlier = earlier_ways(streets, SegmentIndex(own), places)
    for place, (shape, trespass) in earlier.items():
        ways[place] = Way(place, shape, trespass)
    others: list[Way] = []
    around = streets.surroundings
    has_a_choice = bool(tying and (tying.choice_m or (streets.laid and streets.laid.poles)))
    if tying and (has_a_choice or around.buildings or around.plots):
        sites = Sites(
            places,
            ends_at_wall=np.bincount(place_of, tying.is_box) == 0,
            may_choose=np.bincount(place_of, ~tying.is_building) == 0,
        )
        is_open = streets.of_segments(lambda line: line.works.takes_drops, own)
        finder = WayFinder(
            replace(streets, segments=streets.without_roles(streets.segments)),
            own.only(is_open) if is_open.any() else own,
            sites,
            watch or Watch(),
        )
        fresh = np.setdiff1d(
            np.flatnonzero(np.hypot(*(places - feet).T) > SAME_PLACE_M), list(earlier)
        ).astype(int)
        for way in finder.best_ways(fresh, feet[fresh]):
            ways[way.site] = way
        sharing = _sharing(ways, list(earlier))
        sites.may_choose[np.bincount(sharing, minlength=len(ways)) != 1] = False
        sites.may_choose[[_length_m(way) <= SAME_PLACE_M for way in ways]] = False
        ways, place_of = [ways[place] for place in np.unique(sharing)], sharing[place_of]
        others = finder.other_ways(ways, tying.choice_m) if tying.choice_m else []
        others += aerial_drops(streets, finder, own.xy[own.degree() > 0], ways)
    ground = with_existing(_ground_of(streets, own, ways, others, place_of), streets)
    return ground if has_a_choice else replace(ground, ways=None)


def _length_m(way: Way) -> float:
    return float(np.hypot(*np.diff(way.shape, axis=0).T).sum())


def _sharing(ways: list[Way], built: list[int]) -> Array:
    """Returns for each place the one whose way it takes: its own, unless two end together."""
    entries = np.array([way.shape[-1] for way in ways])
    feet = np.array([way.shape[0] for way in ways])
    pairs = cKDTree(entries).query_pairs(_SAME_ENTRY_M, output_type="ndarray")
    is_off_street = np.hypot(*(entries - feet).T) > SAME_PLACE_M
    group = components(len(ways), pairs[is_off_street[pairs].all(1)])
    leader = np.zeros(group.max() + 1, int)
    leader[group[::-1]] = np.arange(len(ways))[::-1]
    leader[group[built]] = built
    return leader[group]


def _cut_at(streets: Streets, own: Segments, feet: Array) -> tuple[Segments, Array]:
    """Returns the streets with a vertex at each foot, and those vertices.

    A foot is at a pole, or else on a street, however close to that a duct runs.
    """
    segment, share, _ = SegmentIndex(own).nearest(feet)
    if streets.laid:
        is_street = streets.of_segments(lambda line: not line.works.role, own)
        on_street = vertices_at(own.xy[stops_of(streets, own.xy)], feet) < 0
        if on_street.any():
            other, share[on_street], _ = SegmentIndex(own.only(is_street)).nearest(feet[on_street])
            segment[on_street] = np.flatnonzero(is_street)[other]
    return own.split(segment, share, own.at(segment, share))


def _ground_of(
    streets: Streets, own: Segments, ways: list[Way], others: list[Way], place_of: Array
) -> Ground:
    """Cuts the streets at the foot of every way. Each place gets its own way, and no other, dug."""
    every = [*ways, *others]
    feet, tips = (np.array([way.shape[end] for way in every]) for end in (0, -1))
    own, ties = _cut_at(streets, own, feet)
    is_bent = np.array([len(way.shape) > 2 for way in every])
    rows = np.flatnonzero((np.hypot(*(tips - feet).T) > SAME_PLACE_M) | is_bent)
    set_back = rows[rows < len(ways)]
    along, lines = stretches(own, streets.lines, np.append(ties, stops_of(streets, own.xy)))
    beyond_feet = [every[row].shape[1:] for row in rows]
    points = streets.plane.lonlat(np.vstack([own.xy, *beyond_feet]))
    # Each chain lists its rows of `points`.
    firsts = len(own.xy) + np.cumsum([0, *map(len, beyond_feet)])
    chains = along + [[ties[row], *range(a, b)] for row, a, b in zip(rows, firsts, firsts[1:])]
    flat = np.concatenate([np.zeros(0, int), *chains]).astype(int)
    bounds = np.cumsum([0] + [len(chain) for chain in chains])
    walked = np.concatenate([[0.0], np.cumsum(ground_m(points[flat[:-1]], points[flat[1:]]))])
    ends = np.column_stack([flat[bounds[:-1]], flat[bounds[1:] - 1]])
    length_m, shapes = walked[bounds[1:] - 1] - walked[bounds[:-1]], pieces(points[flat], bounds)
    works = [streets.lines[n].works for n in lines] + [
        _WAY_WORKS[every[row].trespass] for row in rows
    ]

    count = len(along) + len(set_back)  # of the edges; the other chains are ways to choose from
    vertex_at = np.zeros(place_of.max() + 1, int)
    vertex_at[[way.site for way in ways]] = ties[: len(ways)]
    vertex_at[[ways[row].site for row in set_back]] = ends[len(along) : count, 1]
    kept = np.union1d(np.append(ends[:count], ties), vertex_at[place_of])
    edge_at = np.zeros(len(vertex_at), int)
    edge_at[[ways[row].site for row in set_back]] = np.arange(len(along), count)
    edge = edge_at[[every[row].site for row in rows]]
    return Ground(
        lonlat=points[kept],
        kind=np.where(kept < len(own.xy), Node.STREET, Node.BUILDING),
        ends=np.searchsorted(kept, ends[:count]),
        length_m=length_m[:count],
        is_way_in=np.arange(count) >= len(along),
        dig_factor=np.array([streets.lines[n].dig_factor for n in lines] + [1.0] * len(set_back)),
        price_per_m=np.zeros(count),
        capacity=np.full(count, np.inf),
        names=[streets.lines[n].name for n in lines] + [""] * len(set_back),
        shapes=shapes[:count],
        site_vertex=np.searchsorted(kept, vertex_at[place_of]),
        works=works[:count],
        surroundings=streets.surroundings,
        ways=Ways(
            edge,
            np.searchsorted(kept, ends[len(along) :, 0]),
            length_m[len(along) :],
            shapes[len(along) :],
            works[len(along) :],
        ),
    )
