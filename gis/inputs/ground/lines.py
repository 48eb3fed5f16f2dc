"""Reads layers of lines: roads, with what their fields say, and plain ducts and cables."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ....core.base.arrays import Array
from ....core.base.control import Watch
from ....core.base.text import listing, tr
from ....core.ground.roads.barriers import Barrier
from ....core.ground.roads.line import Line
from ....core.ground.works import Obstacle, Works
from ....core.reading import limits, road_tags, road_widths
from ....core.reading.cells import as_text
from ....core.reading.numerals import as_number
from ....core.reading.obstacles import obstacle_of
from ....core.settings.building import ROAD_COST_FIELD
from ....core.settings.ground import LAST_RESORT, ROAD_CLASS_FIELD, ROAD_CLASSES, USE_ROAD_CLASSES
from ....core.settings.plant.prices import PRICE_LIST
from ....core.settings.road_classes import RoadClasses
from ....core.settings.streets import STREET_SIDES, STREET_WIDTH
from ....core.settings.values import Values
from ...base.compat import plain
from ..sources.geometry import Locator
from ..sources.source import Source

_END_SHIFT_DEGREES = 5e-7  # 5 cm for each level: more than joins two vertices, and too small to see


@dataclass(frozen=True)
class _Feature:
    id: int
    parts: list[Array]
    tags: road_tags.Tags
    cost: object
    road_class: str


class LineReader:
    """`skipped` gives each feature left out, and why. `barriers` are those that are in the way."""

    def __init__(self, source: Source, watch: Watch, warnings: list[str]) -> None:
        self.source, self.watch, self.warnings = source, watch, warnings
        self.skipped: list[tuple[int, str]] = []
        self.barriers: list[Barrier] = []

    def plain_lines(self) -> list[Line]:
        return [Line(part) for feature in self._features(None) for part in feature.parts]

    def roads(self, values: Values) -> list[Line]:
        """Returns the lines that are roads, and are not barred."""
        classes = RoadClasses(values[ROAD_CLASSES]) if values.get(USE_ROAD_CLASSES) else None
        features = self._only_roads(
            self._features(values[ROAD_COST_FIELD], values[ROAD_CLASS_FIELD])
        )
        lines, unread, has_list = [], dict[int, str](), bool(values[PRICE_LIST])
        for feature, height in zip(features, self._heights(features)):
            factor, tags = self._dig_factor(feature, classes), feature.tags
            if factor < 0:
                self._note_barrier(feature)
                continue
            # A level at one end only says how the line meets others there.
            takes_drops = not height.level or height.ends is not None
            works = Works(structure=road_tags.structure_of(tags))
            if classes:
                takes_drops &= factor < LAST_RESORT or bool(as_text(feature.cost))
            if classes or has_list:
                works = works._replace(
                    road_class=feature.road_class, surface=tags.get("surface", "")
                )
            width_m = _width_m(feature, values, unread)
            lines += [
                Line(
                    _kept_apart(part, height),
                    height.level,
                    tags.get("name", ""),
                    factor,
                    works._replace(takes_drops=takes_drops),
                    width_m=width_m,
                    kind=feature.road_class,
                    is_one_way=road_widths.is_one_way(tags),
                )
                for part in feature.parts
            ]
        if not lines:
            raise self.source.error(
                tr("Every road is barred. Check the road classes and the road cost field.")
            )
        costs = (as_number(feature.cost) for feature in features)
        if has_list and any(0 <= cost != 1 for cost in costs if cost is not None):
            self._warn(
                tr(
                    "With a price list, the road cost field only bars roads. Give the others their "
                    "prices in the list, by road_class, surface or street."
                )
            )
        if classes and classes.unknown and not has_list:
            message = tr(
                "These classes are not in “Road classes”, and cost the plain trench price: {0}."
            )
            self._warn(
                message.format(listing(f"{n} × {c}" for c, n in classes.unknown.most_common()))
            )
        if unread:
            message = tr(
                "Roads whose width or lanes could not be read take the width of their class "
                "({count}): {values}. They are the features {ids}."
            )
            texts = listing(f"“{text}”" for text in dict.fromkeys(unread.values()))
            self._warn(message.format(count=len(unread), values=texts, ids=listing(unread)))
        return lines

    def _warn(self, message: str) -> None:
        self.warnings.append(self.source.says(message))

    def _features(self, cost_field: str | None, class_field: str | None = None) -> list[_Feature]:
        source, things = self.source, tr("vertices")
        locator, columns = Locator(source), road_tags.columns_of(source.fields)
        cost_column = source.field(cost_field) if cost_field else None
        class_field = class_field or source.title_of("highway") or source.title_of("fclass")
        class_column = source.field(class_field) if class_field else None
        source.check_size(2 * source.count, limits.MOST_LINE_VERTICES, things)
        features, empty, vertices = [], [], 0
        for feature in locator.features():
            self.watch.check_cancel()
            parts = locator.lines(feature.geometry(), feature.id())
            parts = [part for part in parts if (part != part[0]).any()]
            vertices += sum(map(len, parts))  # curves have more once they are drawn out
            source.check_size(vertices, limits.MOST_LINE_VERTICES, things)
            row = feature.attributes()
            values = {name: plain(row[column]) for name, column in columns.items()}
            cost = None if cost_column is None else plain(row[cost_column])
            if parts:
                tags = road_tags.tags_of(values)
                given = tags.get("highway") if class_column is None else plain(row[class_column])
                features.append(_Feature(feature.id(), parts, tags, cost, as_text(given)))
            else:
                empty.append(feature.id())
        if not features:
            raise source.error(tr("It is empty. Choose another layer, or clear its filter."))
        if empty:
            self._warn(tr("Features with no line were skipped: {0}.").format(listing(empty)))
            self.skipped += [(number, tr("It has no line.")) for number in empty]
        return features

    def _only_roads(self, features: list[_Feature]) -> list[_Feature]:
        """Leaves out the lines that are no roads.

        A line with a road cost of its own is meant as a route, whatever it is.
        """
        among_highways = any("highway" in feature.tags for feature in features)
        others = {
            feature.id: kind
            for feature in features
            if not as_text(feature.cost)
            and (kind := road_tags.other_kind(feature.tags, among_highways=among_highways))
        }
        kinds = listing(f"{n} × {kind}" for kind, n in Counter(others.values()).most_common())
        if len(others) == len(features):
            self._warn(tr("None of its lines is a road ({0}), yet all were used.").format(kinds))
            return features
        if others:
            message = tr(
                "Lines that are no roads were left out ({count}): {kinds}. They are the features "
                "{ids}. To use one, give it a value in the road cost field."
            )
            self._warn(message.format(count=len(others), kinds=kinds, ids=listing(others)))
            self.skipped += [(n, tr("It is no road: {0}.").format(k)) for n, k in others.items()]
        for feature in (feature for feature in features if feature.id in others):
            self._note_barrier(feature)
        return [feature for feature in features if feature.id not in others]

    def _note_barrier(self, feature: _Feature) -> None:
        kind, name = obstacle_of(feature.tags), feature.tags.get("name", "")
        if kind and kind is not Obstacle.OTHER and not road_tags.structure_of(feature.tags):
            self.barriers += [Barrier(part, kind, name) for part in feature.parts]

    def _heights(self, features: list[_Feature]) -> list[road_tags.Height]:
        by_layer = road_tags.layer_is_height(self.source.fields, [f.tags for f in features])
        heights = [road_tags.height_of(feature.tags, by_layer=by_layer) for feature in features]
        for field in sorted(
            {h.field for h in heights if h.level and not road_tags.is_usual(h.field)}
        ):
            ids = [f.id for f, h in zip(features, heights) if h.level and h.field == field]
            message = tr(
                "Field “{field}” puts lines above or below the ground ({count}), so they do not "
                "join the roads that they cross: {ids}."
            )
            title = self.source.title_of(field) or field
            self._warn(message.format(field=title, count=len(ids), ids=listing(ids)))
        named = [
            feature.id
            for feature, height in zip(features, heights)
            if not by_layer and height != road_tags.height_of(feature.tags, by_layer=True)
        ]
        if named:
            message = tr(
                "Its layer field was taken for a drawing's layer names, not for heights, so these "
                "lines join what they cross: {0}. Mark flyovers in a field called bridge."
            )
            self._warn(message.format(listing(named)))
        return heights

    def _dig_factor(self, feature: _Feature, classes: RoadClasses | None) -> float:
        """Returns a road's price factor, which is negative if it is barred.

        Its own cost comes before that of its class.
        """
        if classes and not as_text(feature.cost):
            return classes.factor(feature.road_class, feature.tags.get("surface", ""))
        words = {"": 1.0, "barred": -1.0}
        factor = words.get(as_text(feature.cost).lower(), as_number(feature.cost))
        if factor is None:
            message = tr("Feature {0} has the road cost “{1}”. Give a number, or “barred”.")
            raise self.source.error(message.format(feature.id, feature.cost))
        return factor


def _width_m(feature: _Feature, values: Values, unread: dict[int, str]) -> float:
    """Returns the metres between a road's sides, or 0. It notes a width that is of no use."""
    if not values.get(STREET_SIDES) or road_widths.has_one_line(feature.road_class):
        return 0.0
    if given_m := values[STREET_WIDTH]:
        return given_m
    width_m, text = road_widths.width_of(feature.tags, feature.road_class)
    if text:
        unread[feature.id] = text
    return width_m


def _kept_apart(lonlat: Array, height: road_tags.Height) -> Array:
    """Shifts lines a little by their level.

    Such data ends lines at every crossing, and then only the ends of one level meet.
    """
    if height.ends is None:
        return lonlat
    shifted = np.array(lonlat)
    shifted[[0, -1]] += _END_SHIFT_DEGREES * np.array(height.ends)[:, None] * (0.7, 1)
    return shifted
