"""The arcs of the layered graph, as parallel arrays.

A vertex is a point at a level: `point * level_count + level`. An arc runs from its `tail`, a hub
whose fibers leave at `level`, to its `head`, which plays a `role`. An arc into a hub ends at the
vertex of that hub's own output level. An arc into a leaf has no head vertex (-1).

Arcs are left out only where the shortest path breaks the reach, or where a fiber straight from
the central is as short and as cheap. So some best tree uses none of those.
"""

from __future__ import annotations

import numpy as np

from ....base.arrays import members
from ....plant.optics.levels import Step
from ..trees import LEAF, Area, Catalogue

_NEAR = 5  # neighbours whose arcs the first LP holds


def most_arcs(catalogue: Catalogue, size: int) -> int:
    return size * size * (len(catalogue.levels) + len(catalogue.levels.steps))


class Arcs:
    """Role 0 is a leaf, and role r is a hub that takes step r - 1 between levels."""

    def __init__(self, area: Area) -> None:
        catalogue, levels = area.catalogue, area.catalogue.levels
        self.size, self.level_count = area.size, len(levels)
        self.roles = [Step(-1, LEAF, -1), *levels.steps]
        self.role_kind = np.array([role.kind for role in self.roles])
        self.role_level = np.array([role.target for role in self.roles])
        self.role_ports = catalogue.ports[self.role_kind]
        self.role_least = np.array([0] + [catalogue.least_children(s.kind) for s in levels.steps])
        self._connect(area)
        self.length_m = area.length_m[self.tail, self.head]
        self.cost = area.cost[self.tail, self.head] + catalogue.price[self.role_kind[self.role]]
        own_level = np.where(self.role > 0, self.role_level[self.role], self.level)
        self.reach_m = levels.reach_m[own_level]
        self.longest_m = float(min(levels.reach_m[0], area.length_m.max() * len(levels)))
        self.tail_vertex = self.tail * len(levels) + self.level
        self.head_vertex = np.where(self.role > 0, self.head * len(levels) + own_level, -1)
        self.leaving = members(self.tail_vertex, area.size * len(levels))
        self.entering = members(self.head_vertex, area.size * len(levels))
        self.role_possible = np.zeros((area.size, len(self.roles)))
        self.role_possible[self.head, self.role] = 1
        # The most points that the arc's fiber could serve, and that it can in its head's role.
        capacity = np.array(levels.capacity)
        self.offered = capacity[self.level]
        self.served = 1 + self.role_ports[self.role] * capacity[own_level]
        closeness = np.argsort(np.argsort(area.length_m, axis=0, kind="stable"), axis=0)
        self.near = (self.tail == 0) | (closeness[self.tail, self.head] <= _NEAR)

    def _connect(self, area: Area) -> None:
        levels = area.catalogue.levels
        useful = ~area.needless
        useful[0, 1:] = True
        np.fill_diagonal(useful, False)
        path_m = area.nearest_m[:, None] + area.length_m
        hub_at = np.zeros((len(levels), area.size), bool)
        hub_at[0, 0] = True
        parts = []
        for level in range(len(levels)):
            for role, step in enumerate(self.roles):
                if role and step.source != level:
                    continue
                within = path_m <= levels.reach_m[step.target if role else level]
                tail, head = np.nonzero(useful & within & hub_at[level][:, None])
                if role:
                    hub_at[step.target, head] = True
                parts.append([tail, head, np.full(len(tail), level), np.full(len(tail), role)])
        self.tail, self.head, self.level, self.role = np.concatenate(parts, axis=1)
