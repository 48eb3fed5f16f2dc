"""Reads demand points, the central and roads."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from ...core import limits
from ...core.cells import as_text, yes_or_no
from ...core.control import Watch
from ...core.numerals import as_number
from ...core.roads.noding import Line
from ...core.roads.survey import CENTRAL_ID, Point
from ...core.text import listing, tr
from ..compat import plain
from .geometry import Locator
from .source import Source

_GROUND_TUNNELS = {"building_passage", "passage", "covered", "arcade"}


def read_points(
    source: Source, id_field: str | None, fields: Mapping[str, str], watch: Watch
) -> list[Point]:
    """Every feature, with the values of `fields` under their keys."""
    locator = Locator(source)
    source.check_size(source.count, limits.MOST_POINTS, tr("points"))
    id_column = source.field(id_field) if id_field else None
    columns = {key: source.field(name) for key, name in fields.items()}
    points = []
    for feature in sorted(source.features(), key=lambda feature: feature.id()):
        watch.check_cancel()
        row = feature.attributes()
        name = str(feature.id()) if id_column is None else as_text(plain(row[id_column]))
        if not name:
            raise source.error(
                tr("Feature {0} has no id in field “{1}”. Fill it in, or use no id field.").format(
                    feature.id(), id_field
                )
            )
        values = {key: plain(row[column]) for key, column in columns.items()}
        points.append(Point(name, locator.point(feature.geometry(), name), values))
    source.check_size(len(points), limits.MOST_POINTS, tr("points"))
    _check_ids(source, points)
    return points


def _check_ids(source: Source, points: list[Point]) -> None:
    if not points:
        raise source.error(tr("It is empty. Choose another layer, or clear its filter."))
    repeated = [name for name, count in Counter(point.id for point in points).items() if count > 1]
    if repeated:
        raise source.error(
            tr("These ids are duplicates: {0}. Make them unique, or use no id field.").format(
                listing(repeated)
            )
        )
    if any(point.id == CENTRAL_ID for point in points):
        raise source.error(
            tr("The id “central” is reserved for the central station. Rename that point.")
        )


def read_central(source: Source, watch: Watch) -> Point:
    points = read_points(source, None, {}, watch)
    if len(points) > 1:
        raise source.error(
            tr(
                "It has {0} features, and there is one central. Select one and tick “Selected "
                "only”, or click the central on the map."
            ).format(len(points))
        )
    if points[0].lonlat is None:
        raise source.error(
            tr("Feature {0} has no geometry. Draw the central.").format(points[0].id)
        )
    return Point(CENTRAL_ID, points[0].lonlat)


def read_lines(
    source: Source, watch: Watch, cost_field: str | None = None
) -> tuple[list[Line], list[int]]:
    """The lines that are not barred, and the features that have none."""
    locator = Locator(source)
    columns = [source.find_field(name) for name in ("name", "layer", "bridge", "tunnel")]
    lines, skipped, vertices = [], [], 0
    cost_column = source.field(cost_field) if cost_field else None
    what = tr("vertices")
    source.check_size(2 * source.count, limits.MOST_LINE_VERTICES, what)
    for feature in source.features():
        watch.check_cancel()
        row = feature.attributes()
        name, *levels = (
            "" if column is None else as_text(plain(row[column])) for column in columns
        )
        parts = locator.lines(feature.geometry(), feature.id())
        parts = [part for part in parts if (part != part[0]).any()]
        factor = (
            1.0
            if cost_column is None
            else _dig_factor(source, feature.id(), plain(row[cost_column]))
        )
        lines += [Line(part, _level(*levels), name, factor) for part in parts if factor >= 0]
        vertices += sum(map(len, parts))
        source.check_size(vertices, limits.MOST_LINE_VERTICES, what)
        if not parts:
            skipped.append(feature.id())
    if not lines:
        message = tr("Every road is barred. Choose another road cost field.")
        raise source.error(
            message if vertices else tr("It is empty. Choose another layer, or clear its filter.")
        )
    return lines, skipped


def _dig_factor(source: Source, feature: int, value: object) -> float:
    """Negative for a barred road."""
    factor = {"": 1.0, "barred": -1.0}.get(as_text(value).lower(), as_number(value))
    if factor is None:
        message = tr("Feature {0} has the road cost “{1}”. Give a number, or “barred”.")
        raise source.error(message.format(feature, value))
    return factor


def _level(layer: str, bridge: str, tunnel: str) -> int:
    """As in OpenStreetMap. Any other `layer`, such as a CAD layer's name, says nothing."""
    if layer.lstrip("+-") in ("1", "2", "3", "4", "5"):
        return int(layer[-2:])
    if yes_or_no(bridge) is not False:
        return 1
    return -1 if yes_or_no(tunnel) is not False and tunnel.lower() not in _GROUND_TUNNELS else 0
