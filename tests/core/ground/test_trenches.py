import itertools

import numpy as np
import pytest
from shapely.geometry import LineString
from support import survey_of

from fiberplan.core.base.control import Watch
from fiberplan.core.ground.digging.exchange import ExchangeWithinLimits
from fiberplan.core.ground.digging.trenches import Digging, choose_trenches
from fiberplan.core.ground.routing.graph import Graph
from fiberplan.core.ground.routing.rooted import OUTSIDE, depths, parents, tree_edges


def digging_on(lines, points, limit_of):
    ground = survey_of(lines, points).ground
    graph = Graph(len(ground.lonlat), ground.ends, ground.length_m)
    shortest = tree_edges(graph, int(ground.site_vertex[0]))
    pull = np.zeros(len(ground.lonlat))
    pull[ground.site_vertex[1:]] = 0.001
    nearest_m = depths(ground, shortest)
    limit_m = np.maximum(nearest_m, limit_of(nearest_m))
    return Digging(ground, 40 * ground.length_m, pull, limit_m), graph, shortest


def uneven_grid(seed):
    random = np.random.default_rng(seed)
    corners = np.mgrid[:7, :7].transpose(1, 2, 0) * 100 + random.uniform(-30, 30, (7, 7, 2))
    lines = [row.tolist() for row in itertools.chain(corners, corners.transpose(1, 0, 2))]
    points = [corners[0, 0].tolist(), *random.uniform(0, 600, (40, 2)).tolist()]
    return digging_on(lines, points, lambda nearest_m: nearest_m * random.uniform(1.05, 1.4))


def excess_m(digging, up):
    wanted = digging.pull > 0
    assert (up[wanted] != OUTSIDE).all()
    return (depths(digging.ground, up) - digging.limit_m)[wanted].max()


@pytest.mark.parametrize("seed", range(12))
def test_trenches_keep_every_limit(seed):
    digging, _, _ = uneven_grid(seed)
    free = Digging(digging.ground, digging.price, digging.pull, digging.limit_m + np.inf)
    assert excess_m(digging, choose_trenches(free, Watch())) > 1
    assert excess_m(digging, choose_trenches(digging, Watch())) <= 1e-5


@pytest.mark.parametrize("seed", range(12))
def test_exchanges_keep_track_of_the_room_below_each_vertex(seed):
    digging, graph, shortest = uneven_grid(seed)
    ground, limit_m = digging.ground, np.where(digging.pull > 0, digging.limit_m + 1e-6, np.inf)
    needed = np.zeros(len(shortest), bool)
    for vertex in np.flatnonzero(digging.pull):
        while not needed[vertex]:
            needed[vertex], vertex = True, parents(ground, shortest)[vertex]
    start = np.where(needed, shortest, OUTSIDE)
    used = ExchangeWithinLimits(ground, digging.price, start, digging.pull, limit_m)
    up = used.sweep(graph, Watch())
    fresh = ExchangeWithinLimits(ground, digging.price, up, digging.pull, limit_m)
    assert digging.cost(up) < digging.cost(start)
    assert np.array(used.deepest_m)[up >= 0] == pytest.approx(np.array(fresh.deepest_m)[up >= 0])


def test_a_home_just_too_far_gets_a_short_cut_and_not_its_shortest_path():
    """A street of 3,600 m with a home every 50 m. A lane of 200 m cuts off a bend of 600 m, and
    an empty bypass of 2,000 m cuts off nearly all."""
    street = [(0, 0), (0, 500), (900, 500), (900, 700), (1100, 700), (1100, 500), (2000, 500)]
    street += [(2000, 0), (2200, 0)]
    lines = [street, [(900, 500), (1100, 500)], [(0, 0), (2000, 0)]]
    points = [LineString(street).interpolate(along).coords[0] for along in range(0, 3601, 50)]
    digging, _, _ = digging_on(lines, points, lambda _: 3400)
    up = choose_trenches(digging, Watch())
    assert digging.ground.length_m[up[up >= 0]].sum() == pytest.approx(3600 + 200 - 50, rel=0.005)
    assert excess_m(digging, up) <= 0
