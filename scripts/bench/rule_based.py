"""The yardstick for buildable designs: clusters of 32 homes, and shortest paths to the central."""

from __future__ import annotations

import numpy as np

from fiberplan.core.ground.distances.along_roads import RoadDistances
from fiberplan.core.ground.routing.rooted import tree_edges
from fiberplan.core.paper.greenfield.problem import CENTRAL, Design, Problem, Service, Splitter
from fiberplan.core.paper.greenfield.street.paths import TrenchPaths

CLUSTER = 32


def rule_based_design(problem: Problem, roads: RoadDistances) -> Design:
    """Lays all fiber along the shortest path tree.

    A cluster ends early where its last links must.
    """
    ground, candidates = roads.ground, np.array(problem.candidates)
    paths = TrenchPaths(ground, tree_edges(roads.graph, ground.site_vertex[0]), ground.length_m)
    kind = next(kind for kind in problem.optics.splitters if kind.ports == CLUSTER)
    waiting = sorted(problem.points, key=paths.rank.item)
    splitters: list[Splitter] = []
    services = []
    while waiting:
        link_m = paths.between(candidates, np.array(waiting[:CLUSTER]))
        fits = np.maximum.accumulate(link_m, axis=1) <= problem.max_last_link_m
        size = int(fits.any(0).sum())
        cost = np.where(
            fits[:, size - 1], link_m[:, :size].sum(1) + paths.depth_m[candidates], np.inf
        )
        site = int(candidates[np.argmin(cost)])
        services += [
            Service(home, len(splitters), 1, paths.route(site, home)) for home in waiting[:size]
        ]
        splitters.append(Splitter(site, kind, CENTRAL, paths.route(0, site)))
        del waiting[:size]
    return Design(tuple(splitters), tuple(services))
