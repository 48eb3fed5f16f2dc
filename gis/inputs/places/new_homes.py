"""Tells new points from those of an earlier design, by their places."""

from __future__ import annotations

from collections.abc import Sequence

from scipy.spatial import cKDTree

from ....core.base.geometry.plane import Plane, middle
from ....core.base.points import Point, homes_of, places
from ....core.base.text import listing, tr
from ....core.plant.names import Namer
from ....core.settings.inputs import DEMAND
from .site import Site

_SAME_BUILDING_M = 0.5
_SAME_ID_M = 5.0  # a newer address file moves its points a little


def _standing_at(
    points: Sequence[Point], known: Sequence[Point], within_m: float = _SAME_BUILDING_M
) -> list[list[int]]:
    plane = Plane(middle(places(known)))
    index = cKDTree(plane.project(places(known)))
    return list(index.query_ball_point(plane.project(places(points)), within_m))


def elsewhere(points: list[Point], known: list[Point]) -> list[Point]:
    return (
        [p for p, near in zip(points, _standing_at(points, known)) if not near] if known else points
    )


def new_points(site: Site, built: list[Point], namer: Namer) -> list[Point]:
    """Reads the points that are not built yet.

    The demand may hold the new homes alone, or the built ones too. They are told by place, which
    may be a few metres off if the id is the same.
    """
    left, matched = dict(enumerate(built)), dict[int, Point]()
    for by_id, within_m in (
        (True, _SAME_BUILDING_M),
        (False, _SAME_BUILDING_M),
        (True, _SAME_ID_M),
    ):
        standing = _standing_at(site.points, built, within_m)
        for number, (point, near) in enumerate(zip(site.points, standing)):
            same = (n for n in near if n in left and (not by_id or left[n].id == point.id))
            if number not in matched and (found := next(same, None)) is not None:
                matched[number] = left.pop(found)
    new, renamed = [], []
    for number, point in enumerate(site.points):
        more = homes_of(point) - (homes_of(matched[number]) if number in matched else 0)
        if more > 0:
            new.append(Point(namer.unique(point.id), point.lonlat, {**point.values, "homes": more}))
            renamed += [f"{point.id} → {new[-1].id}"] * (new[-1].id != point.id)
    others = [site.points[n].id for n, point in matched.items() if point.id != site.points[n].id]
    for names, message in (
        (others, tr("Points at the place of a served building count as that building ({0}): {1}.")),
        (renamed, tr("New points whose id is taken were renamed ({0}): {1}.")),
    ):
        if names:
            site.warnings.append(
                site.values[DEMAND].says(message.format(len(names), listing(names)))
            )
    return new
