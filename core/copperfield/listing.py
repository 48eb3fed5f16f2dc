"""Lists every fiber ring that H allows, where there are few enough."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..control import Watch
from ..distances import shortest_chains
from .costs import Costs, Offer

_MOST_CELLS = 35_000_000  # rings × sites, in single precision
_BLOCK = 20_000


@dataclass(frozen=True)
class RingList:
    cabinets: Array  # one ring a row, padded with 0
    cost: Array
    service: Array  # what serving each site from the ring costs; infinite where H forbids it


def ways_round(length_m: Array, rings: Array) -> tuple[Array, Array]:
    """For padded rings: each cabinet's longer way to the central, and each ring's length."""
    closed = np.pad(rings, ((0, 0), (1, 1)))
    walked = length_m[closed[:, :-1], closed[:, 1:]].cumsum(1)
    ways = np.maximum(walked, walked[:, -1:] - walked)[:, :-1]
    return np.where(rings > 0, ways, np.inf), walked[:, -1]


def list_rings(costs: Costs, tables: Offer, watch: Watch) -> RingList | None:
    """None if there are too many, or if time runs out."""
    rings = _feasible_rings(costs, tables.length_m, watch)
    if rings is None:
        return None
    cost, service = np.empty(len(rings)), np.empty((len(rings), costs.size), np.float32)
    single = tables.cost.astype(np.float32)
    for first in range(0, len(rings), _BLOCK):
        if watch.expired():
            return None
        part = slice(first, first + _BLOCK)
        ways, length_m = ways_round(tables.length_m, rings[part])
        cost[part] = costs.problem.cable_cost_per_m * length_m
        cost[part] += costs.problem.cabinet_cost * (rings[part] > 0).sum(1)
        service[part] = np.inf
        for cabinet, way in zip(rings[part].T, ways.T):
            allowed = tables.room_m[cabinet] >= way[:, None]
            np.minimum(service[part], single[cabinet], out=service[part], where=allowed)
    return RingList(rings, cost, service)


def _feasible_rings(costs: Costs, length_m: Array, watch: Watch) -> Array | None:
    counts, limit_m, most = costs.problem.counts, costs.limit_m, _MOST_CELLS // costs.size
    home_m = shortest_chains(length_m)
    paths = 1 + np.flatnonzero(length_m[0, 1:] <= limit_m)[:, None].astype(np.int16)
    walked = length_m[0, paths[:, 0]]
    rings = [np.zeros((0, counts[-1]), np.int16)]
    for size in range(2, counts[-1] + 1):
        longer, longer_m = [np.zeros((0, size), np.int16)], [np.zeros(0)]
        for first in range(0, len(paths), _BLOCK):
            block = paths[first : first + _BLOCK]
            reach = walked[first : first + _BLOCK, None] + length_m[block[:, -1]]
            # The first cabinet's way back runs through all the others.
            fits = (reach <= limit_m) & (reach - length_m[0, block[:, :1]] + home_m <= limit_m)
            fits[:, 0] = False
            np.put_along_axis(fits, block.astype(int), False, 1)
            if size == counts[-1]:
                fits &= np.arange(costs.size) > block[:, :1]
            path, site = np.nonzero(fits)
            longer.append(np.column_stack([block[path], site.astype(np.int16)]))
            longer_m.append(reach[path, site])
            if sum(map(len, longer_m)) > 2 * most or watch.expired():
                return None
        paths, walked = np.vstack(longer), np.concatenate(longer_m)
        if size in counts or size + 2 <= counts[-1]:
            back_m = walked - length_m[0, paths[:, 0]] + length_m[0, paths[:, -1]]
            closed = paths[(paths[:, 0] < paths[:, -1]) & (back_m <= limit_m)]
            rings.append(np.pad(closed, ((0, 0), (0, counts[-1] - size))))
        if sum(map(len, rings)) > most:
            return None
    return np.vstack(rings)
