"""From terminals to a whole design: cabinets, their distribution, and the feeders."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ...base.control import Watch
from ...base.errors import NoDesignInTimeError
from ...base.text import tr
from ..access import Anchor
from ..design import Area, CableTap, Design, Outlet, edges_of
from ..fittings.fitted import fitted
from ..fittings.splices import SpliceRoom, splices_of
from ..problem import Problem
from .cabinets import Terrain, TooFewSitesError, TooManyCabinetsError, place_cabinets
from .cabling import lay_cables
from .feeders import feeders_of
from .prices import Prices
from .stages import Cluster
from .terminals import EVER_FULLER, Tuning, place_terminals
from .tree import Tree
from .trenches import Trenches

_REPAIRS = 4  # rounds in which cabinets move up from homes that they put out of reach


def area_of(
    prices: Prices,
    tree: Tree,
    vertex: int,
    outlets: Sequence[Outlet],
    room: SpliceRoom | None = None,
) -> Area:
    """Cables the outlets to a cabinet at the vertex, within the `room` that other areas leave."""
    taps = defaultdict(list)
    for number, outlet in enumerate(outlets):
        taps[outlet.vertex].append(CableTap(number, prices.strands(outlet)))
    room = (room or SpliceRoom.beside(prices.rules, Design())).with_terminals(taps)
    seen = tree.seen_from(vertex, taps)
    cable_room = _room_beside_a_feeder(prices.problem, seen, outlets)
    cables = lay_cables(seen, taps, taps, prices.distribution, room, cable_room)
    taken, locked = prices.ports_taken(outlets), vertex in prices.problem.locks.cabinets
    ports = prices.cabinet_for(taken).size
    area = Area(vertex, ports, tuple(outlets), tuple(cables), locked=locked)
    return area._replace(below_fill=prices.rules.is_below_fill(ports, taken))


def _room_beside_a_feeder(
    problem: Problem, tree: Tree, outlets: Sequence[Outlet]
) -> dict[int, float]:
    """Counts the distribution cables that each limited edge of the tree should get at most."""
    limited, poles = problem.ground.limited, problem.ground.existing.poles
    if not limited:
        return {}
    drops = Counter(edge for outlet in outlets for drop in outlet.drops for edge in drop.route)
    return {
        edge: 1 if poles.keys() & problem.ground.end_list[edge] else limited[edge] - drops[edge] - 1
        for edge in tree.edge.values()
        if edge in limited
    }


def cabled(
    prices: Prices, clusters: Iterable[tuple[Tree, Cluster]], beside: Sequence[Area] = ()
) -> list[Area]:
    """Cables each cluster on its tree in turn, so that none overfills a closure that it shares."""
    room, areas = SpliceRoom.beside(prices.rules, Design(tuple(beside))), []
    for tree, cluster in clusters:
        areas.append(area_of(prices, tree, cluster.vertex, cluster.outlets, room))
        room = room.after(splices_of(areas[-1].cables))
    return areas


def completed(prices: Prices, tree: Tree, areas: Sequence[Area], watch: Watch) -> Design:
    """Makes a design of the areas, with feeders, closures and chambers."""
    return fitted(prices.problem, Design(tuple(areas), feeders_of(prices, tree, areas, watch)))


def out_of_reach(prices: Prices, area: Area, feeder_m: float) -> Iterator[int]:
    """Yields the buildings whose path is too long, if the way to their cabinet is `feeder_m`."""
    left_m = prices.rules.reach_m - feeder_m + 1e-7
    for outlet, path_m in zip(area.outlets, prices.from_cabinet_m(area)):
        yield from (drop.site for drop in outlet.drops if path_m + prices.drop_m(drop) > left_m)


def assemble(
    prices: Prices,
    trenches: Trenches,
    outlets: Sequence[Outlet],
    watch: Watch,
    of_zones: Sequence[Area] = (),
) -> tuple[Design | None, list[int]]:
    """Places cabinets beside the locked areas and those `of_zones`, and lays the cables.

    It returns a design, or else None and the buildings that stay out of reach.

    A path is longer than its building's depth only where distribution runs up the tree. So where
    one is too long, that is forbidden: on the way to that cabinet, and in the end everywhere.
    """
    locks, most = prices.problem.locks, prices.rules.most_cabinets
    settled = [*locks.areas, *of_zones]
    vertices = [outlet.vertex for outlet in outlets] + [area.vertex for area in of_zones]
    tree = Tree.of(prices.problem, trenches.up, [*vertices, *locks.vertices(), *trenches.spurs])
    undug, downward_only = tree.depth_m.keys() - trenches.tree.depth_m.keys(), set[int]()
    taken = edges_of(Design(tuple(settled)).cables())
    locked = locks.cabinets - {area.vertex for area in of_zones}
    terrain, too_far = Terrain(tree, undug, downward_only, taken, locked), list[int]()
    for repair in range(_REPAIRS + 2):
        try:
            clusters = _clusters(prices, terrain, outlets, watch, most - len(settled))
        except TooFewSitesError:
            if not too_far:
                raise
            break
        if len(settled) + len(clusters) > most:
            if not too_far:
                raise TooManyCabinetsError(most, len(settled) + len(clusters))
            break
        areas = [*settled, *cabled(prices, ((tree, own) for own in clusters), settled)]
        design = None
        beyond = _beyond_reach(prices, areas, [tree.depth_m[area.vertex] for area in areas])
        if not beyond:  # only the feeders as laid tell how many loops they have
            design = completed(prices, tree, areas, watch)
            beyond = _beyond_reach(prices, areas, prices.from_central_m(design))
        if not beyond:
            return design, []
        too_far = [site for sites in beyond.values() for site in sites]
        for vertex in beyond:
            downward_only.update(tree.way_up(vertex) if repair < _REPAIRS else tree.above)
        downward_only -= undug  # a cabinet on a spur has no other way out
    return None, too_far


def _clusters(
    prices: Prices, terrain: Terrain, outlets: Sequence[Outlet], watch: Watch, most: float
) -> list[Cluster]:
    """Places the cabinets. Their areas share trenches with those of zones only if they must."""
    try:
        clusters = place_cabinets(prices, terrain, outlets, watch, most)
        if len(clusters) <= most or not prices.problem.zones:
            return clusters
    except TooFewSitesError:
        if not prices.problem.zones:
            raise
    sharing = terrain._replace(taken=prices.problem.locks.taken_edges)
    return place_cabinets(prices, sharing, outlets, watch, most)


def _beyond_reach(
    prices: Prices, areas: Sequence[Area], feeders_m: Sequence[float]
) -> dict[int, list[int]]:
    """Lists the buildings that are out of reach, by the vertex of their cabinet."""
    found = defaultdict(list)
    for area, feeder_m in zip(areas, feeders_m):
        for site in () if area.frozen else out_of_reach(prices, area, feeder_m):
            found[area.vertex].append(site)
    return found


def first_outlets(
    prices: Prices,
    trenches: Trenches,
    anchors: Mapping[int, Anchor],
    taken: set[int],
    watch: Watch,
    tuning: Tuning = EVER_FULLER[0],
) -> list[Outlet] | None:
    """Places the terminals of a first design.

    If they can, they keep off the `taken` edges, where they would be cut off from cabinets.
    """
    problem = prices.problem
    clear = problem.ground.terminal_sites.copy()
    clear[problem.ground.ends[list(taken)]] = False
    for sites in (clear, problem.ground.terminal_sites)[not taken :]:
        outlets = place_terminals(
            prices, trenches.tree, anchors, sites.item, tuning, problem.rules.reach_m, watch
        )
        if outlets is not None:
            return outlets
    return None


def no_terminal_sites() -> NoDesignInTimeError:
    return NoDesignInTimeError(
        tr("The allowed sites leave no place for some terminal. Bar fewer, or allow longer drops.")
    )
