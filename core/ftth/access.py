"""How each building can reach a terminal at all, and why some cannot."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..base.text import tr
from ..ground.routing.graph import Graph, Route
from ..ground.sites.survey import Survey
from .problem import Problem


class Anchor(NamedTuple):
    """The nearest place for a building's terminal. Any other is reached by way of it."""

    vertex: int
    route: Route  # from there to the building
    length_m: float


def anchors_of(problem: Problem) -> dict[int, Anchor]:
    """Finds the nearest place for the terminal of each building that is not locked.

    That is its tie-in, unless no box may stand there. A building with no place in reach is left
    out.
    """
    anchors, blocked = {}, []
    for site in problem.open_buildings:
        vertex, tie = problem.vertex_of[site], problem.tie_in(site)
        if problem.is_large(site):
            anchors[site] = Anchor(vertex, (), 0.0)
        elif problem.ground.terminal_sites[tie] or problem.has_own_outlets(site):
            route: Route = () if tie == vertex else (problem.way_in[vertex],)
            anchors[site] = Anchor(tie, route, problem.setback_m(site))
        else:
            blocked.append(site)
    allowed = np.flatnonzero(problem.ground.terminal_sites)
    if blocked and len(allowed):
        graph = problem.ground.graph_for_drops(with_limited=False)
        length_m, previous, nearest = graph.tree(allowed, problem.rules.max_drop_m)
        for site in blocked:
            vertex = problem.vertex_of[site]
            if np.isfinite(length_m[vertex]):
                route = graph.route_in(previous, vertex)
                anchors[site] = Anchor(int(nearest[vertex]), route, float(length_m[vertex]))
    return anchors


def _by_way_of_a_cabinet_m(problem: Problem) -> Array:
    """Measures to each vertex the shortest path from a central by way of a cabinet site."""
    ground, sites = problem.ground, np.flatnonzero(problem.ground.cabinet_sites)
    start = len(ground.lonlat)  # a new vertex, as far from each site as the central is
    ends = np.vstack([ground.ends, np.column_stack([np.full(len(sites), start), sites])])
    lengths = np.append(ground.length_m, problem.from_central_m[sites])
    return Graph(start + 1, ends, lengths).tree(start)[0]


def ruled_out(problem: Problem) -> dict[int, str]:
    """Returns the buildings that cannot be served, each with the reason."""
    rules, anchors, reasons = problem.rules, anchors_of(problem), {}
    path_m = _by_way_of_a_cabinet_m(problem)
    for site in problem.open_buildings:
        anchor = anchors.get(site)
        if anchor is None:
            message = tr("Every site for a terminal within {0:g} m of drop cable is barred.")
            reasons[site] = message.format(rules.max_drop_m)
        elif math.isinf(path_m[anchor.vertex]):
            reasons[site] = tr("No site for a cabinet is within reach.")
        elif (needed_m := path_m[anchor.vertex] + anchor.length_m) > rules.reach_m:
            message = (
                tr("Its fiber path is at least {0:.0f} m, and the reach is {1:.0f} m.")
                if rules.reach_m >= rules.optics.max_reach_m
                else tr(
                    "Its fiber path is at least {0:.0f} m, and the loss budget allows {1:.0f} m."
                )
            )
            reasons[site] = message.format(needed_m, rules.reach_m)
    return reasons


def without(survey: Survey, problem: Problem, reasons: Mapping[int, str]) -> tuple[Survey, Problem]:
    """Moves these buildings to the unserved. It raises an error if none would be left."""
    homes = tuple(0 if site in reasons else count for site, count in enumerate(problem.homes))
    lost = [(survey.sites[site], reason) for site, reason in reasons.items()]
    if not any(homes):
        message = tr("No building can be served. Point {id}: {reason} Ease that limit.")
        raise InputError(message.format(id=lost[0][0].id, reason=lost[0][1]))
    return replace(survey, unserved=(*survey.unserved, *lost)), replace(problem, homes=homes)
