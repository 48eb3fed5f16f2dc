"""From terminals to a whole design: cabinets, their distribution, and the feeders."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ...base.control import Watch
from ...base.errors import NoDesignInTimeError
from ...base.text import tr
from ..access import Anchor
from ..design import Area, CableTap, Design, Outlet
from .cabinets import Cluster, TooFewSitesError, place_cabinets
from .cabling import lay_cables
from .feeders import feeders_of
from .prices import Prices, fitting
from .terminals import Tuning, place_terminals
from .tree import Tree
from .trenches import Trenches

_REPAIRS = 4  # rounds in which cabinets move up from homes that they put out of reach


def area_of(prices: Prices, tree: Tree, vertex: int, outlets: Sequence[Outlet]) -> Area:
    """Cables the outlets to a cabinet at the vertex.

    It takes the smallest cabinet that will do, or else the largest.
    """
    taps = defaultdict(list)
    for number, outlet in enumerate(outlets):
        taps[outlet.vertex].append(CableTap(number, prices.strands(outlet)))
    cables = lay_cables(tree.seen_from(vertex, taps), taps, taps, prices.distribution)
    size = fitting(prices.cabinets, min(prices.ports_taken(outlets), prices.rules.cabinet_room))
    locked = vertex in prices.problem.locks.cabinets
    return Area(vertex, size.size, tuple(outlets), tuple(cables), locked=locked)


def out_of_reach(prices: Prices, tree: Tree, cluster: Cluster | Area) -> Iterator[int]:
    """Yields the buildings whose path by way of this cabinet is too long."""
    seen = tree.seen_from(cluster.vertex, (outlet.vertex for outlet in cluster.outlets))
    left_m = prices.rules.reach_m - tree.depth_m[cluster.vertex] + 1e-7
    for outlet in cluster.outlets:
        for drop in outlet.drops:
            drop_m = sum(map(tree.edge_m.__getitem__, drop.route))
            if seen.depth_m[outlet.vertex] + drop_m > left_m:
                yield drop.site


def assemble(
    prices: Prices, trenches: Trenches, outlets: Sequence[Outlet], watch: Watch
) -> tuple[Design | None, list[int]]:
    """Places the cabinets and lays the cables.

    It returns a design, or else None and the buildings that stay out of reach.

    A path is longer than its building's depth only where distribution runs up the tree. So where
    one is too long, that is forbidden: on the way to that cabinet, and in the end everywhere.
    """
    vertices, locks = [outlet.vertex for outlet in outlets], prices.problem.locks
    tree = Tree.of(prices.problem, trenches.up, [*vertices, *locks.vertices(), *trenches.spurs])
    undug = tree.depth_m.keys() - trenches.tree.depth_m.keys()
    downward_only: set[int] = set()
    too_far: list[int] = []
    for repair in range(_REPAIRS + 2):
        try:
            clusters = place_cabinets(
                prices, tree, outlets, undug, downward_only, watch, locks.taken_edges
            )
        except TooFewSitesError:
            if not too_far:
                raise
            break
        too_far = []
        for cluster in clusters:
            if sites := list(out_of_reach(prices, tree, cluster)):
                too_far += sites
                downward_only.update(
                    tree.way_up(cluster.vertex) if repair < _REPAIRS else tree.above
                )
        if not too_far:
            areas = [
                *locks.areas,
                *(area_of(prices, tree, c.vertex, c.outlets) for c in clusters),
            ]
            return Design(tuple(areas), feeders_of(prices, tree, areas, watch)), []
        downward_only -= undug  # a cabinet on a spur has no other way out
    return None, too_far


def first_outlets(
    prices: Prices, trenches: Trenches, anchors: Mapping[int, Anchor], taken: set[int], watch: Watch
) -> list[Outlet] | None:
    """Places the terminals of a first design.

    If they can, they keep off the `taken` edges, where they would be cut off from cabinets.
    """
    problem = prices.problem
    clear = problem.ground.terminal_sites.copy()
    clear[problem.ground.ends[list(taken)]] = False
    for sites in (clear, problem.ground.terminal_sites)[not taken :]:
        outlets = place_terminals(
            prices, trenches.tree, anchors, sites.item, Tuning(), problem.rules.reach_m, watch
        )
        if outlets is not None:
            return outlets
    return None


def no_terminal_sites() -> NoDesignInTimeError:
    return NoDesignInTimeError(
        tr("The allowed sites leave no place for some terminal. Bar fewer, or allow longer drops.")
    )
