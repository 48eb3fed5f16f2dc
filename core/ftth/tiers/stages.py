"""The parts of the dynamic program of `cabinets.py`: its tables of costs, and its kinds of step."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.lib.stride_tricks import as_strided

from ...base.arrays import Array
from ..design import Outlet
from .prices import Prices


@dataclass
class Cluster:
    vertex: int = -1  # of its cabinet
    outlets: list[Outlet] = field(default_factory=list)


class Tables:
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
        sizes = [prices.cabinet_for(taken) for taken in ports.tolist()]
        self.is_below_fill = np.array(
            [rules.is_below_fill(s.size, n) for s, n in zip(sizes, ports)]
        )
        per_fiber = prices.per_feeder_fiber + prices.feeder.splice
        self.cabinet = (
            np.array([size.price for size in sizes], float) + feeder_fibers(counts) * per_fiber
        )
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


class Stage:
    """A part of the tree. `undo` retraces one of its costs, and says what its own parts did."""

    need: Array
    give: Array
    total: int  # the blocks that all its terminals take

    def undo(self, gives: bool, count: int, cluster: Cluster, found: list[Cluster]) -> list[_Step]:
        raise NotImplementedError


_Step = tuple[Stage, bool, int, Cluster]


class Outlets(Stage):
    def __init__(self, tables: Tables, outlets: list[Outlet], count: int, total: int) -> None:
        self.outlets, self.total = outlets, total
        self.need, self.give = np.where(tables.counts == count, 0.0, np.inf), tables.never

    def undo(self, gives: bool, count: int, cluster: Cluster, found: list[Cluster]) -> list[_Step]:
        cluster.outlets += self.outlets
        return []


class Fork(Stage):
    def __init__(self, tables: Tables, first: Stage, second: Stage) -> None:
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


class Site(Stage):
    """A cabinet may stand at the top of the part. Unless it `sends`, it serves that part alone."""

    def __init__(
        self, tables: Tables, part: Stage, vertex: int, *, sends: bool, reward: float = 0.0
    ) -> None:
        self.tables, self.part, self.vertex, self.total = tables, part, vertex, part.total
        self.need, self.give = part.need, part.give
        if sends:
            opened = tables.taken_from(tables.cabinet, part.need, spliced=False)
            self.give = np.minimum(part.give, opened - reward)
        else:
            self.need = np.append(
                min(part.need[0], (part.need + tables.cabinet).min() - reward), part.need[1:]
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


class Stretch(Stage):
    """The way up from a part. `digging` is paid only if a cabinet below needs the way at all.

    `crowding` is paid if it holds both a feeder and distribution, for which a duct has no room.
    """

    def __init__(
        self,
        tables: Tables,
        part: Stage,
        length_m: float,
        digging: float,
        crowding: float,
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
        if crowding:
            self.need[1 : part.total] += crowding
            self.give = self.give + crowding * (tables.counts > 0)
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
