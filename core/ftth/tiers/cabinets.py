"""Cuts a tree of terminals into serving areas, and places a cabinet in each.

It is dynamic programming from the leaves up. An edge carries the distribution of one cabinet at
most, so a subtree shows the rest of the tree one of two things:

- `need[k]`: the least cost, if k ports of a cabinet above must serve it;
- `give[j]`: the least cost, if j ports of its own cabinet serve others. Those are paid for already.

Ports are counted in the largest blocks that divide what every terminal takes.

Two branches merge by min-plus convolution, in which at most one of them gives. The number on an
edge settles its distribution cable, and also its feeder, which serves all the other terminals
below. So cabinets are exact, and so are splitters, OLT ports and cable sizes if every block has as
many fibers. Splices are estimated.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...base.control import Watch
from ...base.errors import NoDesignInTimeError
from ...base.ranking import outweighing
from ...base.text import tr
from ...ground.ground import Ground
from ..design import Outlet
from .prices import Prices
from .stages import Cluster, Fork, Outlets, Site, Stage, Stretch, Tables
from .tree import Tree

_GROWTH, _HALVINGS = 4.0, 4  # of the surcharge, and of the range in which it is then sought
_FAR_ABOVE = 50.0  # times a cabinet's price: beyond that, the number alone counts


class TooFewSitesError(NoDesignInTimeError):
    def __init__(self, ground: Ground, vertex: int) -> None:
        message = tr(
            "The allowed sites cannot serve the homes beyond {street} (latitude {lat:.5f}, "
            "longitude {lon:.5f}), with each cabinet in a whole area of its own. Add a cabinet "
            "site there, bar fewer, or add a larger cabinet."
        )
        lon, lat = ground.lonlat[vertex]
        street = ground.street_at(vertex) or tr("a street with no name")
        super().__init__(message.format(street=street, lat=lat, lon=lon))


class TooManyCabinetsError(NoDesignInTimeError):
    def __init__(self, most: float, fewest: int) -> None:
        message = tr(
            "No design was found with at most {0:.0f} cabinets (MAX_CABINETS). The fewest that was "
            "found is {1}. Allow that many, or add a larger cabinet."
        )
        super().__init__(message.format(most, fewest))
        self.fewest = fewest


class Terrain(NamedTuple):
    """Where cabinets may stand, and where their distribution may run.

    The `undug` vertices lie on spurs that only a cabinet would need. No distribution runs up the
    edge above a vertex that is `downward_only`, and none at all along the `taken` edges.
    """

    tree: Tree
    undug: Collection[int] = ()
    downward_only: Collection[int] = ()
    taken: Collection[int] = ()
    locked: Collection[int] = ()  # vertices at which a cabinet must stand


def place_cabinets(
    prices: Prices,
    terrain: Terrain,
    outlets: Sequence[Outlet],
    watch: Watch,
    most: float = math.inf,
) -> list[Cluster]:
    """Groups the outlets into the cheapest serving areas.

    Before the cost, in this order, it opens every locked cabinet, keeps to the `most` cabinets, and
    gives each the least fill, all as far as it can. It raises `TooFewSitesError` if the allowed
    sites cannot serve the outlets.

    The number is held down by a surcharge on each cabinet, of which it seeks the least that will
    do. The result is then the cheapest with its own number of cabinets.
    """
    if not outlets:
        return []
    tables = Tables(prices, outlets)
    dearest = _dearest(prices, tables, terrain.tree, outlets)
    unsurcharged = tables.cabinet + dearest * tables.is_below_fill
    highest = outweighing(dearest * (1 + len(outlets) * tables.is_below_fill[1:].any()))

    def with_surcharge(surcharge: float) -> list[Cluster]:
        tables.cabinet = unsurcharged + surcharge
        reward = _dearest(prices, tables, terrain.tree, outlets) if terrain.locked else 0.0
        return _cheapest_areas(prices, tables, terrain, outlets, reward, watch)

    low, high = 0.0, prices.surcharge if math.isfinite(most) else 0.0
    best, is_known = with_surcharge(high), True
    while len(best) > most and high < highest:
        low, is_known = high, False
        high = highest if high > _FAR_ABOVE * prices.cabinets[-1].price else _next(prices, high)
        best = with_surcharge(high)
    for _ in range(0 if is_known else _HALVINGS):
        if len(best) >= most or watch.expired():
            break
        middle = math.sqrt(low * high) or high / 2
        found = with_surcharge(middle)
        low, high, best = (middle, high, best) if len(found) > most else (low, middle, found)
    prices.surcharge = high if len(best) <= most else 0.0
    return best


def _next(prices: Prices, surcharge: float) -> float:
    return _GROWTH * surcharge or prices.cabinets[-1].price / _GROWTH + 1


def _cheapest_areas(
    prices: Prices,
    tables: Tables,
    terrain: Terrain,
    outlets: Sequence[Outlet],
    lock_reward: float,
    watch: Watch,
) -> list[Cluster]:
    (tree, undug, downward_only, taken, _), found = terrain, list[Cluster]()
    standing = defaultdict(list)
    for outlet in outlets:
        standing[outlet.vertex].append(outlet)
    below_taken = {vertex for vertex, edge in tree.edge.items() if edge in taken}
    locked = set(terrain.locked)
    allowed = prices.problem.ground.cabinet_sites.tolist()
    # Besides terminals and forks, the ends of each allowed or taken stretch are worth trying.
    borders = _borders(tree, allowed.__getitem__) | _borders(tree, below_taken.__contains__)
    # A large building holds its cabinet indoors if that is locked there, or has no way in.
    for vertex in standing.keys() & (locked | below_taken):
        allowed[vertex] |= any(prices.problem.is_large(t.drops[0].site) for t in standing[vertex])

    chambers = prices.problem.ground.existing.chambers.keys()
    skeleton = tree.skeleton(standing.keys() | borders | locked | chambers)
    stages: dict[int, Stage] = {}
    for vertex, below in reversed(skeleton.items()):
        watch.check_cancel()
        parts: list[Stage] = [
            Stretch(
                tables,
                stages.pop(child),
                tree.depth_m[child] - tree.depth_m[vertex],
                _digging(prices, tree, child, vertex, undug),
                _crowding(prices, tree, child, vertex),
                may_give=child not in downward_only and child not in below_taken,
                may_need=child not in below_taken,
            )
            for child in below
        ]
        liking = prices.preference(vertex)
        if allowed[vertex] and len(parts) + (vertex in standing) > 1:
            parts = [Site(tables, part, vertex, sends=False, reward=liking) for part in parts]
        if vertex in standing or not parts:
            parts.append(_own_outlets(tables, vertex, standing[vertex], found))
            locked -= {cluster.vertex for cluster in found[-1:]}  # a full one may stand here now
        stage = parts.pop()
        for part in parts:
            stage = Fork(tables, stage, part)
        if allowed[vertex]:
            reward = lock_reward if vertex in locked else liking
            stage = Site(tables, stage, vertex, sends=True, reward=reward)
        stages[vertex] = stage
        usable = slice(None if vertex in tree.above else 1)  # nothing passes a root
        if min(stage.need[usable].min(), stage.give[usable].min()) == np.inf:
            raise TooFewSitesError(prices.problem.ground, vertex)
    return _retraced(stages.values(), found)


def _borders(tree: Tree, holds: Callable[[int], bool]) -> set[int]:
    """Finds both ends of each edge at which a property of the vertices changes."""
    return {v for pair in tree.above.items() if holds(pair[0]) != holds(pair[1]) for v in pair}


def _dearest(prices: Prices, tables: Tables, tree: Tree, outlets: Sequence[Outlet]) -> float:
    """Returns a weight above the cost of the dearest possible areas."""
    edges, problem = list(tree.edge.values()), prices.problem
    dearest_per_m = tables.cable_per_m.max() + tables.feeder_per_m.max()
    return outweighing(
        len(outlets) * tables.cabinet[1:].max(),
        len(edges) * tables.splices.max(),
        dearest_per_m * problem.ground.length_m[edges],
        problem.dig_weight[edges],
    )


def _retraced(roots: Iterable[Stage], found: list[Cluster]) -> list[Cluster]:
    """Follows the cheapest choices down from the roots, and adds their cabinets to `found`."""
    steps = [(root, bool(root.give[0] < root.need[0]), 0, Cluster()) for root in roots]
    while steps:
        stage, gives, count, cluster = steps.pop()
        steps += stage.undo(gives, count, cluster, found)
    return found


def _digging(prices: Prices, tree: Tree, low: int, high: int, undug: Collection[int]) -> float:
    cost, vertex = 0.0, low
    while vertex != high and vertex in undug:
        cost, vertex = cost + prices.problem.dig_weight[tree.edge[vertex]], tree.above[vertex]
    return cost


def _crowding(prices: Prices, tree: Tree, low: int, high: int) -> float:
    """Prices a trench beside the ducts on the way that take only one cable."""
    limited, length_m, vertex = prices.problem.ground.limited, 0.0, low
    while limited and vertex != high:
        edge, vertex = tree.edge[vertex], tree.above[vertex]
        length_m += tree.edge_m[edge] * (limited.get(edge) == 1)
    return length_m and length_m * prices.problem.ground.usual_price_per_m


def _own_outlets(tables: Tables, vertex: int, outlets: list[Outlet], found: list[Cluster]) -> Stage:
    """Returns the part that consists of the outlets at one vertex.

    Where more stand than one cabinet can serve, as in a tower block, cabinets join them.
    """
    here, count = Cluster(vertex), 0
    for outlet in outlets:
        if count + tables.blocks_of([outlet]) > tables.most:
            found.append(here)
            here, count = Cluster(vertex), 0
        here.outlets.append(outlet)
        count += tables.blocks_of([outlet])
    return Outlets(tables, here.outlets, count, tables.blocks_of(outlets))
