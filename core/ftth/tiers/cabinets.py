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
from dataclasses import dataclass, field

import numpy as np
from numpy.lib.stride_tricks import as_strided

from ...base.arrays import Array
from ...base.control import Watch
from ...base.errors import NoDesignInTimeError
from ...base.ranking import outweighing
from ...base.text import tr
from ...ground.ground import Ground
from ..design import Outlet
from .prices import Prices, fitting
from .tree import Tree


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


@dataclass
class Cluster:
    vertex: int = -1  # of its cabinet
    outlets: list[Outlet] = field(default_factory=list)


class _Tables:
    """Costs by the number of blocks of ports, from 0 to the `most` that one cabinet has."""

    def __init__(self, prices: Prices, outlets: Sequence[Outlet]) -> None:
        self._prices, rules = prices, prices.rules
        self.block = math.gcd(*(prices.ports_taken([outlet]) for outlet in outlets))
        total = self.blocks_of(outlets)
        self.most = self._most_blocks(outlets, total)
        self.counts = counts = np.arange(self.most + 1)
        self.never = np.full(self.most + 1, np.inf)
        # Terminals differ in their fibers, and tubes in their homes. The averages will do.
        fibers_in_block = sum(map(prices.outputs, outlets)) / total
        strands_in_block = sum(map(prices.strands, outlets)) / total

        def feeder_fibers(blocks: Array) -> Array:
            return np.ceil(blocks * fibers_in_block / rules.cabinet_split - 1e-9).astype(int)

        # A cabinet comes with a splitter, an OLT port and a splice for each feeder fiber.
        ports = np.minimum(counts * self.block, rules.cabinet_room)
        boxes = np.array([fitting(prices.cabinets, taken).price for taken in ports], float)
        per_fiber = prices.per_feeder_fiber + prices.feeder.splice
        self.cabinet = boxes + feeder_fibers(counts) * per_fiber
        self.cabinet[0] = np.inf

        strands = counts * strands_in_block
        sheath_per_m = prices.distribution.per_m(np.ceil(strands - 1e-9).astype(int))
        self.cable_per_m = sheath_per_m + prices.distribution.per_strand_m * strands

        # A feeder serves the blocks below it, and those that a cabinet there sends back up.
        self.feeder_per_m = prices.feeder.per_m(feeder_fibers(np.arange(total + self.most + 1)))

        # Where two branches part, the smaller is spliced off. The first table is by the blocks of
        # each branch, and the second by those of one branch and of both.
        one, both = counts[:, None], counts[None, :]
        splice = prices.distribution.splice * strands_in_block
        self.splices = splice * np.minimum.outer(counts, counts)
        self.splices_in_sum = splice * np.minimum(one, both - one).clip(0)

    def blocks_of(self, outlets: Iterable[Outlet]) -> int:
        return self._prices.ports_taken(outlets) // self.block

    def _most_blocks(self, outlets: Sequence[Outlet], total: int) -> int:
        """Counts the blocks of the fullest cabinet. It can always serve any one outlet."""
        prices, homes_in_block = self._prices, sum(outlet.homes for outlet in outlets) / total
        most = min(
            total, prices.rules.cabinet_room // self.block, prices.most_homes / homes_in_block
        )
        return max(int(most), *(self.blocks_of([outlet]) for outlet in outlets))

    def _shifted(self, padded: Array) -> Array:
        """Returns the matrix whose entry [k, j] is padded[k + j], without a copy."""
        return as_strided(padded, (self.most + 1,) * 2, padded.strides * 2)

    def taken_from(self, give: Array, need: Array, *, spliced: bool) -> Array:
        """Returns for each j the least of give[j + k] + need[k]."""
        counts = np.flatnonzero(need < np.inf)
        if not len(counts) or give is self.never:
            return self.never
        costs = self._shifted(np.concatenate([give, self.never]))[counts] + need[counts, None]
        return (costs + self.splices[counts] if spliced else costs).min(0)

    def summed(self, first: Array, second: Array) -> Array:
        """Returns for each n the least of first[n - k] + second[k]."""
        counts = np.flatnonzero(second < np.inf)
        if not len(counts):
            return self.never
        costs = self._shifted(np.concatenate([self.never[1:], first]))[self.most - counts]
        return (costs + second[counts, None] + self.splices_in_sum[counts]).min(0)


class _Stage:
    """A part of the tree. `undo` retraces one of its costs, and says what its own parts did."""

    need: Array
    give: Array
    total: int  # the blocks that all its terminals take

    def undo(self, gives: bool, count: int, cluster: Cluster, found: list[Cluster]) -> list[_Step]:
        raise NotImplementedError


_Step = tuple[_Stage, bool, int, Cluster]


class _Outlets(_Stage):
    def __init__(self, tables: _Tables, outlets: list[Outlet], count: int, total: int) -> None:
        self.outlets, self.total = outlets, total
        self.need, self.give = np.where(tables.counts == count, 0.0, np.inf), tables.never

    def undo(self, gives: bool, count: int, cluster: Cluster, found: list[Cluster]) -> list[_Step]:
        cluster.outlets += self.outlets
        return []


class _Fork(_Stage):
    def __init__(self, tables: _Tables, first: _Stage, second: _Stage) -> None:
        self.tables, self.first, self.second = tables, first, second
        self.total = first.total + second.total
        self.need = tables.summed(second.need, first.need)
        self.give = np.minimum(
            tables.taken_from(first.give, second.need, spliced=True),
            tables.taken_from(second.give, first.need, spliced=True),
        )

    def undo(self, gives: bool, count: int, cluster: Cluster, found: list[Cluster]) -> list[_Step]:
        first, second, tables = self.first, self.second, self.tables
        if not gives:
            costs = first.need[: count + 1] + second.need[count::-1]
            own = int(np.argmin(costs + tables.splices_in_sum[: count + 1, count]))
            return [(first, False, own, cluster), (second, False, count - own, cluster)]
        room = tables.most + 1 - count
        pairs = (first, second), (second, first)
        costs = [a.give[count:] + b.need[:room] + tables.splices[:room, count] for a, b in pairs]
        which, taken = divmod(int(np.argmin(costs)), room)
        giver, taker = pairs[which]
        return [(giver, True, count + taken, cluster), (taker, False, taken, cluster)]


class _Site(_Stage):
    """A cabinet may stand at the top of the part. Unless it `sends`, it serves that part alone."""

    def __init__(
        self, tables: _Tables, part: _Stage, vertex: int, *, sends: bool, reward: float = 0.0
    ) -> None:
        self.tables, self.part, self.vertex, self.total = tables, part, vertex, part.total
        self.need, self.give = part.need, part.give
        if sends:
            opened = tables.taken_from(tables.cabinet, part.need, spliced=False)
            self.give = np.minimum(part.give, opened - reward)
        else:
            self.need = np.append(
                min(part.need[0], (part.need + tables.cabinet).min()), part.need[1:]
            )

    def undo(self, gives: bool, count: int, cluster: Cluster, found: list[Cluster]) -> list[_Step]:
        own, inner = (self.give, self.part.give) if gives else (self.need, self.part.need)
        if own[count] == inner[count]:
            return [(self.part, gives, count, cluster)]
        cluster = cluster if gives else Cluster()
        cluster.vertex = self.vertex
        found.append(cluster)
        costs = self.tables.cabinet[count:] + self.part.need[: self.tables.most + 1 - count]
        return [(self.part, False, int(np.argmin(costs)), cluster)]


class _Stretch(_Stage):
    """The way up from a part. `digging` is paid only if a cabinet below needs the way at all."""

    def __init__(
        self,
        tables: _Tables,
        part: _Stage,
        length_m: float,
        digging: float,
        *,
        may_give: bool,
        may_need: bool,
    ) -> None:
        self.part, self.total = part, part.total
        served_below = (part.total - tables.counts).clip(0)
        self.need = part.need + length_m * (tables.cable_per_m + tables.feeder_per_m[served_below])
        self.give = part.give
        if part.give is not tables.never:
            feeder_per_m = tables.feeder_per_m[part.total : part.total + tables.most + 1]
            self.give = part.give + length_m * (tables.cable_per_m + feeder_per_m) + digging
        # A cabinet that sends nothing out closes its area, and the edge is free of distribution.
        self.closes = self.give[0] < self.need[0]
        self.need[0] = min(self.need[0], self.give[0])
        self.give = self.give if may_give else tables.never
        if not may_need:
            self.need[1:] = np.inf

    def undo(self, gives: bool, count: int, cluster: Cluster, found: list[Cluster]) -> list[_Step]:
        if count == 0 and (gives or self.closes):
            return [(self.part, True, 0, cluster if gives else Cluster())]
        return [(self.part, gives, count, cluster)]


def place_cabinets(
    prices: Prices,
    tree: Tree,
    outlets: Sequence[Outlet],
    undug: Collection[int],
    downward_only: Collection[int],
    watch: Watch,
    taken: Collection[int] = (),
) -> list[Cluster]:
    """Groups the outlets into the cheapest serving areas that open every locked cabinet they can.

    The `undug` vertices lie on spurs that only a cabinet would need. No distribution runs up the
    edge above a vertex that is `downward_only`, and none at all along the `taken` edges. It raises
    `TooFewSitesError` if the allowed sites cannot serve the outlets.
    """
    if not outlets:
        return []
    tables, found = _Tables(prices, outlets), list[Cluster]()
    standing = defaultdict(list)
    for outlet in outlets:
        standing[outlet.vertex].append(outlet)
    below_taken = {vertex for vertex, edge in tree.edge.items() if edge in taken}
    locked = set(prices.problem.locks.cabinets)
    lock_reward = _lock_reward(prices, tables, tree, outlets) if locked else 0.0
    allowed = prices.problem.ground.cabinet_sites.tolist()
    # Besides terminals and forks, the ends of each allowed or taken stretch are worth trying.
    borders = _borders(tree, allowed.__getitem__) | _borders(tree, below_taken.__contains__)
    # A large building holds its cabinet indoors if that is locked there, or has no way in.
    for vertex in standing.keys() & (locked | below_taken):
        allowed[vertex] |= any(prices.problem.is_large(t.drops[0].site) for t in standing[vertex])

    skeleton = tree.skeleton(standing.keys() | borders | locked)
    stages: dict[int, _Stage] = {}
    for vertex, below in reversed(skeleton.items()):
        watch.check_cancel()
        parts: list[_Stage] = [
            _Stretch(
                tables,
                stages.pop(child),
                tree.depth_m[child] - tree.depth_m[vertex],
                _digging(prices, tree, child, vertex, undug),
                may_give=child not in downward_only and child not in below_taken,
                may_need=child not in below_taken,
            )
            for child in below
        ]
        if allowed[vertex] and len(parts) + (vertex in standing) > 1:
            parts = [_Site(tables, part, vertex, sends=False) for part in parts]
        if vertex in standing or not parts:
            parts.append(_own_outlets(tables, vertex, standing[vertex], found))
            locked -= {cluster.vertex for cluster in found[-1:]}  # a full one may stand here now
        stage = parts.pop()
        for part in parts:
            stage = _Fork(tables, stage, part)
        if allowed[vertex]:
            reward = lock_reward if vertex in locked else 0.0
            stage = _Site(tables, stage, vertex, sends=True, reward=reward)
        stages[vertex] = stage
        usable = slice(None if vertex in tree.above else 1)  # nothing passes a root
        if min(stage.need[usable].min(), stage.give[usable].min()) == np.inf:
            raise TooFewSitesError(prices.problem.ground, vertex)
    return _retraced(stages.values(), found)


def _borders(tree: Tree, holds: Callable[[int], bool]) -> set[int]:
    """Finds both ends of each edge at which a property of the vertices changes."""
    return {v for pair in tree.above.items() if holds(pair[0]) != holds(pair[1]) for v in pair}


def _lock_reward(prices: Prices, tables: _Tables, tree: Tree, outlets: Sequence[Outlet]) -> float:
    """Returns a reward for opening a locked cabinet that outweighs the dearest possible areas."""
    edges, problem = list(tree.edge.values()), prices.problem
    dearest_per_m = tables.cable_per_m.max() + tables.feeder_per_m.max()
    return outweighing(
        len(outlets) * tables.cabinet[1:].max(),
        len(edges) * tables.splices.max(),
        dearest_per_m * problem.ground.length_m[edges],
        problem.dig_weight[edges],
    )


def _retraced(roots: Iterable[_Stage], found: list[Cluster]) -> list[Cluster]:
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


def _own_outlets(
    tables: _Tables, vertex: int, outlets: list[Outlet], found: list[Cluster]
) -> _Stage:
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
    return _Outlets(tables, here.outlets, count, tables.blocks_of(outlets))
