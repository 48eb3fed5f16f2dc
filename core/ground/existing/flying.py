"""Finds the aerial drops: the ways by which buildings may be fed from poles."""

from __future__ import annotations

from collections import Counter

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ..buildings.ways import Way, WayFinder
from ..roads.noding import Streets
from .placing import places_of, vertices_at

_NEAREST_POLES = 3
_TO_MIDDLE_M = 25.0  # a building's wall may be so much nearer to a pole than its point is
_STREET_CABLES = 2  # for which each pole keeps room
_SHORTEST_M = 0.1


def aerial_drops(streets: Streets, finder: WayFinder, xy: Array, best: list[Way]) -> list[Way]:
    """Offers each building its nearest poles, as long as they have room for its drop.

    `xy` are the vertices of the streets in use, and `best` are the ways that the buildings have.
    """
    if streets.laid is None or not streets.laid.poles:
        return []
    poles, longest_m = streets.laid.poles, streets.laid.inventory.max_aerial_drop_m
    places = places_of(streets, poles)
    room = np.array([pole.room - _STREET_CABLES for pole in poles])
    usable = np.flatnonzero((vertices_at(xy, places) >= 0) & (room > 0))
    site = np.array([way.site for way in best if finder.sites.may_choose[way.site]], int)
    if not (len(usable) and len(site)):
        return []
    away_m, nearest = cKDTree(places[usable]).query(
        finder.sites.xy[site], range(1, _NEAREST_POLES + 1), 0, 2, longest_m + _TO_MIDDLE_M
    )
    rows, rank = np.nonzero(np.isfinite(away_m))
    site, pole = site[rows], usable[nearest[rows, rank]]
    if not len(site):
        return []
    walls, is_clear = finder.through_the_air(site, places[pole])
    length_m = np.hypot(*(walls - places[pole]).T)
    offers = np.flatnonzero(is_clear & (length_m > _SHORTEST_M) & (length_m <= longest_m))
    feet = vertices_at(places, np.array([way.shape[0] for way in best])).tolist()
    flown_from, taken, ways = dict(zip((way.site for way in best), feet)), Counter(feet), []
    for row in offers[np.argsort(length_m[offers], kind="stable")].tolist():
        if taken[pole[row]] < room[pole[row]] and flown_from[site[row]] != pole[row]:
            taken[pole[row]] += 1
            ways.append(Way(int(site[row]), np.array([places[pole[row]], walls[row]])))
    return ways
