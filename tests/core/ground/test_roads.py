import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csgraph
from support import grid_lines, lonlat, scattered, survey_of

from fiberplan.core.base.errors import InputError
from fiberplan.core.base.geometry.plane import ground_m
from fiberplan.core.ground.distances.interface import full_matrix, spanning_tree_m
from fiberplan.core.ground.distances.matrix import MatrixDistances
from fiberplan.core.ground.roads.line import Line


def metres(lines, *points, **more):
    return full_matrix(survey_of(lines, points, **more).distances)


def test_points_join_along_a_road_and_their_drops_count():
    assert metres([[(0, 0), (1000, 0)]], (100, 30), (700, -40))[0, 1] == pytest.approx(670)


def test_points_at_one_place_are_no_distance_apart():
    found = metres([[(0, 0), (1000, 0)]], (0, 0), (500, 20), (500, 20), (0, 0), (1000, 0))
    assert found[0] == pytest.approx([0, 520, 520, 0, 1000])
    assert found[1, 2] == 0


def test_a_grid_with_no_shared_vertices_routes_along_its_streets():
    assert metres(grid_lines(4), (0, 0), (300, 250))[0, 1] == pytest.approx(550)


@pytest.mark.parametrize(
    ("level", "expected"), [(0, (120.71, 191.42)), (1, (150, 250)), (-1, (150, 250))]
)
def test_a_bridge_or_a_tunnel_is_not_joined_to_what_it_crosses(level, expected):
    diagonal = Line(lonlat((50, 0), (250, 200)), level)
    found = metres([*grid_lines(3), diagonal], (50, 0), (100, 100), (200, 100))
    assert found[0, 1:] == pytest.approx(expected, abs=0.01)


def test_a_road_that_ends_under_a_bridge_does_not_climb_onto_it():
    lines = [Line(lonlat((0, 0), (2000, 0)), 1), [(1000, 0.5), (1000, 900)]]
    survey = survey_of(lines, [(0, 0), (100, 0), (1000, 900)])
    assert [point.id for point, _ in survey.unserved] == ["2"]


@pytest.mark.parametrize(
    ("gap", "tolerance", "joined"), [(0.8, 1, True), (1.5, 1, False), (1.5, 2, True), (0, 0, True)]
)
def test_gaps_close_within_the_tolerance(gap, tolerance, joined):
    lines = [[(0, 0), (2000, 0)], [(1000, gap), (1000, 900)]]
    survey = survey_of(lines, [(0, 0), (100, 0), (1000, 900)], gap_m=tolerance)
    assert (not survey.unserved) == joined
    if joined:
        assert survey.distances.from_central()[2] == pytest.approx(1900)


def test_a_point_beside_a_stub_uses_the_real_network():
    lines = [[(0, 0), (1000, 0)], [(400, 100), (600, 100)]]
    assert metres(lines, (0, 0), (500, 110))[0, 1] == pytest.approx(610)


def test_a_central_beside_a_stub_uses_the_real_network():
    lines = [[(0, 0), (2000, 0)], [(-20, 100), (20, 100)]]
    assert metres(lines, (0, 110), (1500, 0))[0, 1] == pytest.approx(1610)


def test_points_out_of_reach_are_unserved_with_their_reason():
    lines = [[(0, 0), (1000, 0)], [(0, 3000), (1000, 3000)]]
    survey = survey_of(lines, [(0, 0), (500, 10), (500, 700), (500, 3010)])
    reasons = {point.id: reason for point, reason in survey.unserved}
    assert survey.ids == ("central", "1")
    assert "nearest road is 700 m" in reasons["2"]
    assert "not joined" in reasons["3"]


def test_a_central_far_from_any_road_is_refused():
    with pytest.raises(InputError, match="central is 900 m"):
        survey_of([[(0, 0), (1000, 0)]], [(0, 900), (500, 10)])


def test_loops_and_doubled_segments_change_nothing():
    ring = [(0, 0), (400, 0), (400, 0), (400, 400), (0, 400), (0, 0)]
    lines = [ring, ring[::-1], [(100, 0), (300, 0)], [(50, 50), (50, 50)]]
    assert metres(lines, (0, 100), (400, 100), (400, 350))[0] == pytest.approx([0, 600, 750])


def test_the_sparse_neighbour_graph_holds_a_minimum_spanning_tree():
    points = scattered(60, 6)
    distances = survey_of(grid_lines(6), points + points[:3]).distances
    assert spanning_tree_m(distances) == pytest.approx(
        spanning_tree_m(MatrixDistances(full_matrix(distances)))
    )


def test_a_district_table_never_understates_a_link():
    points = scattered(80, 8)
    distances = survey_of(grid_lines(8), points + points[:3]).distances
    sites = np.array([*range(1, 25), 81, 82])
    exact = distances.between(sites, sites)
    for table in (distances.among(sites), distances.sketch(sites)):
        assert (table >= exact - 1e-6).all()
        assert table.sum() < 1.5 * exact.sum()


def test_searches_that_outgrow_the_neighbourhood_stay_exact(monkeypatch):
    monkeypatch.setattr("fiberplan.core.ground.routing.graph._LOCAL_STEPS", 3)
    distances = survey_of(grid_lines(8), scattered(40, 8)).distances
    exact, sites = full_matrix(distances), np.arange(40)
    for step in (1, 7, 19):
        ends = (sites + step) % 40
        assert distances.pairs(sites, ends) == pytest.approx(exact[sites, ends])
        for site in sites:
            among = (sites % step == 0) & (sites != site)
            other, length_m = distances.closest(site, among)
            assert [length_m, exact[site, other]] == pytest.approx([exact[site, among].min()] * 2)


STRAIGHT = st.tuples(st.booleans(), st.integers(0, 5), st.integers(0, 4), st.integers(1, 5))


@given(st.lists(STRAIGHT, min_size=1, max_size=12), st.data())
def test_random_streets_match_a_walk_on_their_unit_grid(streets, data):
    lines, walk = [], np.zeros((100, 100))
    for flip, row, start, length in streets:
        cells = [(k, row)[:: -1 if flip else 1] for k in range(start, start + length + 1)]
        lines.append([(100 * x, 100 * y) for x, y in (cells[0], cells[-1])])
        for (a, b), (c, d) in zip(cells, cells[1:]):
            walk[10 * a + b, 10 * c + d] = 100
    expected = csgraph.dijkstra(walk, directed=False)
    joined = np.flatnonzero(np.isfinite(expected[np.nonzero(walk)[0][0]])).tolist()
    cells = data.draw(st.lists(st.sampled_from(joined), min_size=2, max_size=12))
    survey = survey_of(
        lines, [(100 * (cell // 10), 100 * (cell % 10)) for cell in cells], max_setback_m=10
    )
    found = full_matrix(survey.distances)
    assert found == pytest.approx(expected[np.ix_(cells, cells)], abs=0.01)
    starts, ends = np.array(list(itertools.combinations(range(len(cells)), 2))).T
    for start, end, route in zip(starts, ends, survey.distances.routes(starts, ends)):
        shape = survey.ground.shape_of(survey.ground.site_vertex[start], route)
        assert ground_m(shape[:-1], shape[1:]).sum() == pytest.approx(found[start, end], abs=0.01)
